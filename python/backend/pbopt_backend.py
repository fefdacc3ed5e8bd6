"""The build backend that pip calls (PEP 517): a wheel with libpbopt in it, and an sdist.

Debian's setuptools cannot make a wheel in a fresh virtual environment without a download, and it
leaves its files in the source tree.
"""
from __future__ import annotations

import base64
import hashlib
import io
import re
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

from pbopt_sources import ROOT, build_library, source_files, version

_PACKAGE = ROOT / "python/pbopt"


def _stem() -> str:
    return f"pbopt-{version()}"


def _tag() -> str:
    """ctypes suits any Python 3, but the library suits only this kind of machine."""
    return "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())


def _metadata() -> bytes:
    return f"""\
Metadata-Version: 2.2
Name: pbopt
Version: {version()}
Summary: An exact solver for optimisation over 0/1 variables and integers
Classifier: Topic :: Scientific/Engineering :: Mathematics
Classifier: Typing :: Typed
Requires-Python: >=3.9
Provides-Extra: pulp
Requires-Dist: pulp>=2.6; extra == "pulp"
Description-Content-Type: text/markdown

""".encode() + (ROOT / "docs/python.md").read_bytes()


def _dist_info() -> dict[str, bytes]:
    wheel = f"Wheel-Version: 1.0\nGenerator: pbopt\nRoot-Is-Purelib: false\nTag: {_tag()}\n"
    files = {"METADATA": _metadata(), "WHEEL": wheel.encode(),
             "LICENSE": (ROOT / "LICENSE").read_bytes()}
    return {f"{_stem()}.dist-info/{name}": content for name, content in files.items()}


def _record(files: dict[str, bytes], own_name: str) -> bytes:
    def digest(content: bytes) -> str:
        return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")

    lines = [f"{name},sha256={digest(content)},{len(content)}\n" for name, content in files.items()]
    return "".join([*lines, f"{own_name},,\n"]).encode()


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: object = None) -> str:
    for name, content in _dist_info().items():
        path = Path(metadata_directory, name)
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
    return f"{_stem()}.dist-info"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    files = {f"pbopt/{path.name}": path.read_bytes()
             for path in [*sorted(_PACKAGE.glob("[!.]*.py")), _PACKAGE / "py.typed"]}
    with tempfile.TemporaryDirectory() as folder:
        files["pbopt/libpbopt.so"] = build_library(Path(folder)).read_bytes()
    files.update(_dist_info())
    record = f"{_stem()}.dist-info/RECORD"
    files[record] = _record(files, record)

    wheel_name = f"{_stem()}-{_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel_name), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name.endswith(".so") else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {path.as_posix(): (ROOT / path).read_bytes() for path in source_files()}
    files["PKG-INFO"] = _metadata()
    sdist_name = f"{_stem()}.tar.gz"
    with tarfile.open(Path(sdist_directory, sdist_name), "w:gz") as sdist:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{_stem()}/{name}")
            entry.size, entry.mtime = len(content), int((ROOT / "configure.ac").stat().st_mtime)
            entry.mode = 0o755 if content.startswith(b"#!") else 0o644
            sdist.addfile(entry, io.BytesIO(content))
    return sdist_name
