"""Checks what comes with the library: its example programs and its manual."""

import os
import re
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("PBOPT", ROOT / "build/release/pbopt")).parent

# Patterns, because a core comes in no set order.
EXAMPLE_OUTPUTS = {
    "knapsack": "best load: stove camera rope book, worth 20\n"
    "with the tent: tent camera, worth 19\n"
    "with tent and stove: impossible because of (tent stove|stove tent)\n"
    "camera and stove apart: tent camera, worth 19\n",
    "cover": "a path: 1 3, cost 4\n"
    "without node 3: 2 4, cost 6\n"
    "node 1 at cost 10: 2 3, cost 5\n"
    "a ring: 2 4, cost 6\n",
}


def declarations(text):
    """The prototypes of API functions in C text, by name, without their white space."""
    code = re.sub(r"//.*", "", text)
    found = re.findall(r"^(\w[\w *]*\b((?:pbopt|ipamir)_\w+)\([^;]*\);)", code, re.MULTILINE)
    return {name: "".join(prototype.split()) for prototype, name in found}


def header(name):
    return (ROOT / "include" / name).read_text()


class Examples(unittest.TestCase):
    def test_every_program_prints_its_answers(self):
        self.assertEqual({path.stem for path in ROOT.glob("examples/*.c")}, set(EXAMPLE_OUTPUTS))
        for name, expected in EXAMPLE_OUTPUTS.items():
            with self.subTest(name):
                output = subprocess.check_output([BUILD / "examples" / name], text=True)
                self.assertRegex(output, rf"\A{expected}\Z")


class Manual(unittest.TestCase):
    def setUp(self):
        self.manual = (ROOT / "man/pbopt.3").read_text()
        self.api = header("pbopt.h")

    def test_it_has_the_prototypes_of_the_headers(self):
        declared = declarations(self.api + header("ipamir.h"))
        self.assertLessEqual({"pbopt_new", "pbopt_add_constraint", "ipamir_solve"}, set(declared))
        self.maxDiff = None
        self.assertEqual(declarations(self.manual), declared)

    def test_it_describes_every_function(self):
        described = re.findall(r"^\.BR (\w+) \(\)", self.manual, re.MULTILINE)
        self.assertEqual(set(described), set(declarations(self.api + header("ipamir.h"))))

    def test_it_has_every_type_and_constant(self):
        def names(text):
            return set(re.findall(r"\b(?:PBOPT_|Pbopt)\w+", text)) - {"PBOPT_H"}

        self.assertEqual(names(self.manual), names(self.api))


if __name__ == "__main__":
    unittest.main()
