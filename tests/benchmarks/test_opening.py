"""Tests the instances and the greedy costs that the opening is timed against."""
import subprocess
import sys
import unittest
from random import Random

from support.benchmarks import BENCHMARKS
from support.command import PATIENCE, PBOPT, CommandTest, lines_of

from opening import KINDS


class Opening(CommandTest):
    def test_a_greedy_cost_is_near_the_optimum_and_no_better(self):
        for kind, generate in KINDS.items():
            path = self.folder / kind
            with path.open("w") as stream:
                greedy = generate(100, Random(1), stream)
            result = self.run_pbopt(str(path))
            self.assertEqual(result.returncode, 30)
            optimum = int(lines_of("o", result.stdout)[-1])
            self.assertTrue(optimum <= greedy <= optimum + abs(optimum) / 2, (kind, greedy))

    def test_every_kind_is_matched(self):
        table = subprocess.check_output(
            [sys.executable, BENCHMARKS / "opening.py", PBOPT, "--terms=2000", "--runs=1"],
            text=True, timeout=PATIENCE)
        rows = [line.split("\t") for line in table.splitlines()[1:]]
        self.assertEqual([row[0] for row in rows], list(KINDS))
        self.assertNotIn("inf", table)


if __name__ == "__main__":
    unittest.main()
