"""Imports the package of this tree, over the library that PBOPT_LIBRARY names. Import it first."""

import os
import random
import re
import subprocess
import sys
import tempfile
import unittest
from itertools import combinations
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 120  # seconds; only a hang takes this long
SKIPPED = 77


def skip_all(reason):
    print("skipped:", reason)
    sys.exit(SKIPPED)


def start_again_under_sanitizer(library):
    """ASan has to be loaded before anything else, and must find C++'s exceptions then."""
    if "libasan" in os.environ.get("LD_PRELOAD", ""):
        return
    if not re.search(b"__[at]san_init", Path(library).read_bytes()):
        return
    needed = subprocess.check_output(["ldd", library], text=True)
    runtimes = re.findall(r"=> (\S+/libasan\.\S+)", needed)
    if not runtimes:
        skip_all("of the sanitizers, only GCC's ASan can be loaded into Python")
    os.environ["LD_PRELOAD"] = " ".join(runtimes + re.findall(r"=> (\S+/libstdc\S+)", needed))
    # The interpreter does not free all that it has.
    os.environ["ASAN_OPTIONS"] = os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0"
    os.execv(sys.executable, [sys.executable, "-B", *sys.argv])


if "PBOPT_LIBRARY" not in os.environ:
    skip_all("PBOPT_LIBRARY does not name a build's libpbopt.so")
start_again_under_sanitizer(os.environ["PBOPT_LIBRARY"])
sys.path.insert(0, str(ROOT / "python"))

import pbopt  # noqa: E402


def python_command(*arguments):
    return {"args": [sys.executable, "-B", *map(str, arguments)], "text": True,
            "env": dict(os.environ, PYTHONPATH=f"{ROOT}/python:{ROOT}/tests/python")}


def vertex_cover(vertices=400, edges=2400):
    """A cover is found at once, and the best is never proved."""
    rng = random.Random(1)
    model = pbopt.Model()
    x = [model.bool_var() for _ in range(vertices)]
    for _ in range(edges):
        model.add_clause(rng.sample(x, 2))
    cost = pbopt.quicksum(rng.randint(20, 99) * each for each in x)
    model.minimize(cost)
    return model, cost


def pick(count, least):
    """The optimum takes the first `least` variables, which cost 1, 2, 3 and so on."""
    model = pbopt.Model()
    x = [model.bool_var(f"x{i}") for i in range(count)]
    model.add(sum(x) >= least)
    model.minimize(sum((i + 1) * each for i, each in enumerate(x)))
    return model, x


def subsets(count, size):
    return sorted(tuple(int(i in chosen) for i in range(count))
                  for chosen in combinations(range(count), size))


def values(solution, variables):
    return tuple(solution[variable] for variable in variables)


class TestCase(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.folder = Path(directory.name)

    def file(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def python(self, *arguments):
        """What it prints. It must succeed, and have no complaints."""
        run = subprocess.run(**python_command(*arguments), cwd=self.folder, capture_output=True,
                             timeout=PATIENCE)
        self.assertEqual((run.returncode, run.stderr), (0, ""), run.stdout)
        return run.stdout
