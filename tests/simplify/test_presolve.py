"""Runs the pbopt command on instances that need presolve, and checks its proofs."""

import itertools
import os
import random
import subprocess
import unittest
from pathlib import Path

from support.command import PATIENCE, PBOPT, CommandTest

CHECK = os.environ.get("PBOPT_CHECK", str(Path(PBOPT).with_name("pbopt-check")))


def clause(literals):
    return "".join(f"+1 {'~' * (v < 0)}x{abs(v)} " for v in literals) + ">= 1 ;\n"


def crowded_holes(holes, capacity):
    """One pigeon too many, in clauses alone."""
    grid = [range(pigeon * holes + 1, (pigeon + 1) * holes + 1)
            for pigeon in range(holes * capacity + 1)]
    crowds = (crowd for hole in zip(*grid) for crowd in itertools.combinations(hole, capacity + 1))
    return "".join([*map(clause, grid), *(clause(-v for v in crowd) for crowd in crowds)])


def laddered_holes(holes):
    """One pigeon too many, each with its own choice of holes, and a ladder for each hole."""
    rng = random.Random(1)
    choices = [[pigeon * holes + hole + 1 for hole in rng.sample(range(holes), holes // 2)]
               for pigeon in range(holes + 1)]
    clauses, rungs = list(choices), itertools.count((holes + 1) * holes + 1)
    for hole in range(holes):
        rung, *others = [v for choice in choices for v in choice if (v - 1) % holes == hole]
        for literal, higher in zip(others, rungs):
            clauses += [-rung, -literal], [-rung, higher], [-literal, higher]
            rung = higher
    return "".join(map(clause, clauses))


def half_coloured(vertices, has_slack):
    """Three of each vertex's six edges are chosen, which an odd number of vertices cannot do."""
    order = list(range(vertices))
    edges = [[] for _ in order]
    for cycle in range(3):
        random.Random(cycle).shuffle(order)
        for i, vertex in enumerate(order):
            for end in vertex, order[i - 1]:
                edges[end].append(f"+1 x{cycle * vertices + i + 1} ")
    slacks = [f"+1 x{3 * vertices + v + 1} " * has_slack for v in range(vertices)]
    rows = "".join(f"{slack}{''.join(ends)}= 3 ;\n" for slack, ends in zip(slacks, edges))
    return f"min: {''.join(slacks)};\n" * has_slack + rows


class Presolve(CommandTest):
    def assert_proved(self, path, *arguments):
        proof = str(self.folder / "proof")
        result = self.run_pbopt(path, f"--proof={proof}", *arguments)
        answer = self.write(result.stdout, "answer")
        checked = subprocess.run([CHECK, "--strict", path, answer, "--proof", proof],
                                 capture_output=True, text=True, timeout=PATIENCE, check=False)
        self.assertEqual(checked.returncode, 0, checked.stdout + checked.stderr)
        return result

    def test_recovered_cardinalities_refute_the_pigeonhole(self):
        for holes, capacity in ((13, 1), (7, 2), (5, 3)):
            with self.subTest(capacity=capacity):
                instance = crowded_holes(holes, capacity)
                result = self.assert_proved(self.write(instance), "--conflict-limit=100000")
                self.assert_answer(result, instance, "UNSATISFIABLE")

    def test_decoded_ladders_refute_the_pigeonhole(self):
        instance = laddered_holes(30)
        path = self.write(instance)
        self.assert_answer(self.assert_proved(path, "--conflict-limit=30000"), instance,
                           "UNSATISFIABLE")
        without = self.run_pbopt(path, "--conflict-limit=30000", "--cardinality-recovery=off")
        self.assertIn("s UNKNOWN", without.stdout)

    def test_parity_refutes_equalities_or_bounds_their_cost(self):
        for has_slack, status in (False, "UNSATISFIABLE"), (True, "OPTIMUM FOUND"):
            with self.subTest(status=status):
                instance = half_coloured(151, has_slack)
                result = self.assert_proved(self.write(instance), "--conflict-limit=100000",
                                            "--stats")
                self.assert_answer(result, instance, status)
                self.assertRegex(result.stdout, r"c parity-clauses [1-9]")


if __name__ == "__main__":
    unittest.main()
