"""Runs the examples, the code in the pages, and the benchmark."""

import unittest

from package import ROOT, TestCase
from pages import EXAMPLE_OUTPUTS, code_blocks, promised_output


class Examples(TestCase):
    def test_the_examples(self):
        """test_lazy.py runs the tour."""
        self.assertEqual({path.stem for path in ROOT.glob("examples/*.py")},
                         {*EXAMPLE_OUTPUTS, "tour"})
        for name, output in EXAMPLE_OUTPUTS.items():
            self.assertEqual(self.python(ROOT / f"examples/{name}.py"), output)

    def test_the_blocks_of_the_page_run_in_turn(self):
        code = "".join(code_blocks(ROOT / "docs/python.md"))
        self.assertIn("optimum 8 0\n", promised_output(code))
        self.assertEqual(self.python("-c", code), promised_output(code))

    def test_the_blocks_of_the_readme_run_in_turn(self):
        code = "".join(code_blocks(ROOT / "README.md"))
        output = self.python("-c", code)
        for line in promised_output(code).splitlines():
            self.assertIn(line, output.splitlines())

    def test_the_benchmark_runs(self):
        output = self.python(ROOT / "benchmarks/python_building.py", "--terms=1000", "--runs=1")
        self.assertRegex(output, r"\| rows of 3 (\| [\d.]+ s ){3}\|\n(?s:.*)A re-solve of 10 ")


if __name__ == "__main__":
    unittest.main()
