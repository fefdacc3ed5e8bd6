"""Builds the package with pip, and uses it in a fresh virtual environment outside the checkout.

tests/run-all runs this. The library is built once, on the way from the sdist to the wheel.
"""

import os
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

from pages import EXAMPLE_OUTPUTS, code_blocks

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python/backend"))

import pbopt_backend  # noqa: E402
import pbopt_sources  # noqa: E402

# Nothing may lead to the checkout, or to another build.
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if name not in ("PYTHONPATH", "PBOPT_LIBRARY", "LD_LIBRARY_PATH")}
OFFLINE = ("--no-index", "--no-cache-dir", "--disable-pip-version-check")


class Installed(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        directory = tempfile.TemporaryDirectory()
        cls.addClassCleanup(directory.cleanup)
        cls.folder = Path(directory.name)
        cls.sdist = cls.folder / pbopt_backend.build_sdist(directory.name)
        cls.python = cls.folder / "venv/bin/python"
        subprocess.run([sys.executable, "-m", "venv", cls.folder / "venv"], check=True)

    def run_python(self, *arguments, succeeds=True, **variables):
        run = subprocess.run([self.python, *arguments], cwd=self.folder, text=True,
                             env=ENVIRONMENT | variables, stdout=subprocess.PIPE,
                             stderr=subprocess.STDOUT)
        self.assertEqual(run.returncode == 0, succeeds, run.stdout)
        return run.stdout

    def test_the_wheel_brings_the_library(self):
        self.run_python("-m", "pip", "wheel", *OFFLINE, "--no-build-isolation", self.sdist)
        (wheel,) = self.folder.glob(f"pbopt-{pbopt_sources.version()}-py3-none-linux_*.whl")
        with zipfile.ZipFile(wheel) as archive:
            self.assertLess({"pbopt/py.typed", "pbopt/libpbopt.so"}, set(archive.namelist()))
        self.run_python("-m", "pip", "install", *OFFLINE, wheel)

        first_example = code_blocks(ROOT / "docs/python.md")[0]
        self.assertEqual(self.run_python("-c", first_example), "optimum 8 0\n")
        maps = self.run_python("-c", "import pbopt; print(open('/proc/self/maps').read())")
        self.assertRegex(maps, r"/venv/.*/pbopt/libpbopt\.so")

        # Only now does it see the system's PuLP.
        subprocess.run([sys.executable, "-m", "venv", "--system-site-packages", "--without-pip",
                        self.folder / "venv"], check=True)
        for name, output in EXAMPLE_OUTPUTS.items():
            code = (ROOT / f"examples/{name}.py").read_text()
            self.assertEqual(self.run_python("-c", code), output)

    def test_a_missing_compiler_is_named(self):
        output = self.run_python("-m", "pip", "wheel", *OFFLINE, ROOT, succeeds=False, CC="no-cc")
        self.assertRegex(output, r"it needs a C compiler \(no-cc\)(?s:.*)apt-get install gcc")

    def test_a_missing_header_is_named(self):
        (self.folder / "gmp.h").write_text("#error not here\n")
        output = self.run_python("-m", "pip", "wheel", *OFFLINE, self.sdist, succeeds=False,
                                 CPPFLAGS=f"-I{self.folder}")
        self.assertIn("pbopt needs libgmp and gmp.h (on Debian, install libgmp-dev)", output)


if __name__ == "__main__":
    unittest.main()
