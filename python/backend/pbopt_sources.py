"""Finds the sources and builds libpbopt from them, apart from whatever else is in their tree."""
from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

_FILES = ("LICENSE", "README.md", "Makefile.am", "configure.ac", "library.mk", "pyproject.toml",
          "tools/list-sources")
# The library needs few of them, but Automake reads or lists them all.
_FOLDERS = ("benchmarks", "check", "cli", "docs", "examples", "include", "mpi", "opt", "python",
            "src", "tests")
_SUFFIXES = {".c", ".cpp", ".h", ".inc", ".md", ".mk", ".py", ".typed"}
_PACKAGES = ("gcc g++ make autoconf automake binutils libgmp-dev libmpfr-dev zlib1g-dev "
             "liblzma-dev libbz2-dev libzstd-dev libnauty2-dev coinor-libclp-dev")
_LINES_OF_A_FAILURE = 30


def version() -> str:
    found = re.search(r"AC_INIT\(\[pbopt\], \[(.+?)\]", (ROOT / "configure.ac").read_text("utf-8"))
    assert found
    return found[1]


def source_files() -> list[Path]:
    """From the root. Nothing that a build makes is among them."""
    found = (path.relative_to(ROOT) for folder in _FOLDERS for path in (ROOT / folder).rglob("*")
             if path.suffix in _SUFFIXES and path.is_file())
    return sorted([*map(Path, _FILES),
                   *(path for path in found if not any(part[0] == "." for part in path.parts))])


def _give_up(cause: str) -> SystemExit:
    return SystemExit(f"pbopt: cannot build libpbopt: {cause}\n"
                      f"On Debian, this installs all that it needs:\n  apt-get install {_PACKAGES}")


def _require_tools() -> None:
    compilers = shlex.split(os.environ.get("CC", ""))[:1] or ["gcc", "cc", "clang"]
    missing = [tool for tool in ("make", "autoreconf", "automake") if not shutil.which(tool)]
    if not any(map(shutil.which, compilers)):
        missing.insert(0, f"a C compiler ({compilers[0]})")
    if missing:
        raise _give_up("it needs " + ", ".join(missing))


def _run(folder: Path, *command: str) -> None:
    print("pbopt:", shlex.join(command), flush=True)
    # A make that runs pip must not pass its own variables down.
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    run = subprocess.run(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    lines = run.stdout.splitlines()
    if run.returncode:
        raise _give_up(f"{command[0]} failed:\n" + "\n".join(lines[-_LINES_OF_A_FAILURE:]))
    for line in lines:
        if "WARNING" in line:
            print(line, file=sys.stderr)


def build_library(folder: Path) -> Path:
    """In an empty folder. Configure takes CC, CFLAGS and the like from the environment."""
    _require_tools()
    for path in source_files():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, folder / path)
    library = f"libpbopt.so.{version()}"
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    _run(folder, "autoreconf", "--install")
    _run(folder, "./configure", "--quiet", "--enable-library", "--without-mpi",
         "--disable-dependency-tracking")
    _run(folder, "make", f"-j{os.environ.get('JOBS') or cores or 1}", library)
    return folder / library
