"""The simulation of several workers."""

import subprocess
import unittest
from pathlib import Path

from support.command import HARD_TO_PROVE, PATIENCE, PBOPT, CommandTest, lines_of, vertex_cover

SCALING = Path(PBOPT).parent / "benchmarks" / "scaling"


class Scaling(CommandTest):
    def simulate(self, instance, *arguments):
        result = subprocess.run([SCALING, self.write(instance), *arguments], capture_output=True,
                                text=True, timeout=PATIENCE, check=True)
        return dict(line.split() for line in result.stdout.splitlines())

    def test_a_run_repeats_and_has_the_optimum(self):
        instance = vertex_cover(70, 240)
        optimum = lines_of("o", self.solve(instance).stdout)[-1]
        for workers in "1", "6":
            figures = self.simulate(instance, workers)
            self.assertEqual((figures["status"], figures["cost"]), ("OPT", optimum))
            self.assertEqual(figures, self.simulate(instance, workers))

    def test_all_clocks_run_to_the_limit(self):
        figures = self.simulate(HARD_TO_PROVE, "3", "0", "20000000")
        self.assertNotIn("busiest", figures)
        self.assertGreater(int(figures["ticks"]), 2 * 20000000)
        self.assertGreater(int(figures["imported-solutions"]), 0)


if __name__ == "__main__":
    unittest.main(verbosity=2)
