"""What the tests of benchmarks/ share. Importing it makes the modules there importable."""
import sys
import tempfile
import unittest
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"
sys.path.insert(0, str(BENCHMARKS))

TWO_OF_THREE = b"min: +1 x1 +2 x2 +4 x3 ;\n+1 x1 +1 x2 +1 x3 >= 2 ;\n"
OPTIMUM = "o 3\ns OPTIMUM FOUND\nv x1 x2 -x3\n"
FALSE_OPTIMUM = "o 5\ns OPTIMUM FOUND\nv x1 -x2 x3\n"
needs_linux = unittest.skipUnless(sys.platform == "linux", "the runner needs Linux")


class InScratchFolder(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
