"""pbopt as PuLP's solver."""

import contextlib
import io
import math
import os
import random
import unittest
from itertools import product

import pulp

from package import TestCase, pbopt

PBOPT = pbopt.pulp.PBOPT
QUIET = PBOPT(msg=False)


def vertex_cover():
    rng = random.Random(1)
    problem = pulp.LpProblem("cover")
    x = [pulp.LpVariable(f"x{i}", cat="Binary") for i in range(400)]
    problem += pulp.lpSum(rng.randint(20, 99) * each for each in x)
    for _ in range(2400):
        problem += pulp.lpSum(rng.sample(x, 2)) >= 1
    return problem


def workshop():
    problem = pulp.LpProblem("workshop", pulp.LpMaximize)
    chairs, tables = (pulp.LpVariable(name, 0, cat="Integer") for name in ("chairs", "tables"))
    problem += 12.5 * chairs + 30 * tables - 20
    problem += 2 * chairs + 7.5 * tables <= 41, "wood"
    problem += chairs + 1.5 * tables <= 11, "hours"
    return problem, chairs, tables


class Pulp(TestCase):
    def test_random_models_against_brute_force(self):
        names = ["a", "x_(1,_'b')", "größe", "$cash", "1st", "a*b", "RHS", "MARKER", "'MARKER'",
                 "~0", "e1", "inf", "ENDATA", "x" * 300, "UP", "tab\tbed"]
        for seed in range(80):
            rng = random.Random(seed)
            problem = pulp.LpProblem("a/b", rng.choice([pulp.LpMinimize, pulp.LpMaximize]))
            bounds = [sorted((rng.randint(-3, 3), rng.randint(-3, 3))) for _ in range(3)]
            x = [pulp.LpVariable(name, *each, cat="Integer")
                 for name, each in zip(rng.sample(names, 3), bounds)]

            def random_sum():
                return pulp.lpSum(rng.randint(1, 9) / rng.choice([-4, 1]) * each for each in x) + 1

            problem += random_sum()
            for name in rng.sample(names, 2):
                sense = rng.choice([-1, -1, 0, 1, 1])
                problem += pulp.LpConstraint(random_sum(), sense, name, rng.randint(-3, 3))
            objectives = []
            for point in product(*(range(lower, upper + 1) for lower, upper in bounds)):
                for variable, value in zip(x, point):
                    variable.varValue = value
                if problem.valid():
                    objectives.append(problem.sense * problem.objective.value())
            status = problem.solve(QUIET)
            if objectives:
                self.assertEqual((status, problem.sol_status, problem.valid()), (1, 1, True), seed)
                self.assertEqual(problem.sense * problem.objective.value(), min(objectives), seed)
            else:
                self.assertEqual((status, problem.sol_status, x[0].varValue), (-1, -1, None), seed)

    def test_values_slacks_and_messages(self):
        problem, chairs, tables = workshop()
        with contextlib.redirect_stdout(io.StringIO()) as output:
            self.assertEqual(problem.solve(PBOPT(timeLimit=100)), pulp.LpStatusOptimal)
        self.assertEqual((repr(chairs.varValue), tables.varValue), ("5.0", 4))
        self.assertEqual([row.slack for row in problem.constraints.values()], [1, 0])
        self.assertRegex(output.getvalue(), r"pbopt: objective 162.5\npbopt: optimum\n\Z")
        problem += tables <= 3
        problem.solver.msg = False
        self.assertEqual((problem.resolve(), chairs.varValue), (1, 6))

    def test_no_digit_is_lost(self):
        problem = pulp.LpProblem("digits", pulp.LpMaximize)
        n = pulp.LpVariable("n", 10**25, 10**25 + 9, cat="Integer")
        b = pulp.LpVariable("b", cat="Binary")
        problem += n + b
        problem += n <= 10**25 + 7
        problem += 1.000000000000001 * b <= 1
        problem.solve(QUIET)
        self.assertEqual((n.varValue, b.varValue), (10**25 + 7, 0))

    def test_without_an_objective_or_with_a_constant_one(self):
        for objective in None, 7:
            problem, chairs, tables = workshop()
            problem.objective = objective and pulp.LpAffineExpression(objective)
            problem += chairs + tables == 11
            for _ in range(2):
                self.assertEqual((problem.solve(QUIET), problem.sol_status), (1, 1))
                self.assertEqual((chairs.varValue, pulp.value(problem.objective) if objective
                                  else None), (11, objective))
        self.assertEqual(pulp.LpProblem().solve(QUIET), 1)

    def test_rows_without_variables_and_empty_domains(self):
        for side, status in (0, 1), (1, -1):
            problem, _, _ = workshop()
            problem += pulp.lpSum([]) >= side
            self.assertEqual(problem.solve(QUIET), status)
        for lower, upper in (3, 2), (0.25, 0.75):
            problem, chairs, _ = workshop()
            chairs.bounds(lower, upper)
            self.assertEqual(problem.solve(QUIET), pulp.LpStatusInfeasible)

    def test_continuous_variables(self):
        problem = pulp.LpProblem("jobs")
        start, end = pulp.LpVariable("start", 0.25, math.inf), pulp.LpVariable("end")
        rush = pulp.LpVariable("rush", cat="Binary")
        problem += end + 0.5 * rush
        problem += end - start >= 2.5 - rush
        problem += start <= math.inf
        self.assertEqual(problem.solve(QUIET), 1)
        self.assertEqual((start.varValue, end.varValue, rush.varValue), (0.25, 1.75, 1))

    def test_mip_false_relaxes(self):
        problem = pulp.LpProblem("half", pulp.LpMaximize)
        n = pulp.LpVariable("n", 0, 5, cat="Integer")
        problem += n
        problem += 2 * n <= 5
        for mip, value in (False, 2.5), (True, 2):
            problem.solve(PBOPT(mip, False))
            self.assertEqual(n.varValue, value)

    def test_ordered_sets(self):
        for kind, best in ("sos1", 5), ("sos2", 7):
            problem = pulp.LpProblem("sets", pulp.LpMaximize)
            x = [pulp.LpVariable(f"x{i}", 0, upper, "Integer") for i, upper in enumerate((5, 2, 4))]
            problem += pulp.lpSum(x)
            getattr(problem, kind)["set"] = {each: i + 1 for i, each in enumerate(x)}
            problem.solve(QUIET)
            self.assertEqual(problem.objective.value(), best)

    def test_a_refusal_names_the_variable(self):
        problem = pulp.LpProblem("open", pulp.LpMaximize)
        problem += pulp.LpVariable("sky", 0, cat="Integer")
        self.assertRaisesRegex(pulp.PulpSolverError, r"\Apbopt: [^/]*sky", problem.solve, QUIET)
        self.assertRaisesRegex(pulp.PulpSolverError, "unknown option 'fast'", workshop()[0].solve,
                               PBOPT(options=["fast"]))

    def test_a_solution_that_is_not_proved(self):
        problem = vertex_cover()
        for arguments in ({"gapRel": 0.9}, {"gapAbs": 10**6}, {"conflict_limit": 10, "threads": 2},
                          {"options": ["--target=1e6", "seed 3", "lp"]}):
            problem.solve(PBOPT(msg=False, **arguments).copy())
            self.assertEqual((problem.status, problem.sol_status, problem.valid()),
                             (pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible, True))

    def test_no_solution_in_time(self):
        rng = random.Random(2)
        problem = pulp.LpProblem("dense")
        x = [pulp.LpVariable(f"x{i}", cat="Binary") for i in range(600)]
        for _ in range(3000):
            problem += pulp.lpSum(rng.choice((each, 1 - each)) for each in rng.sample(x, 3)) >= 1
        problem.solve(PBOPT(msg=False, timeLimit=0.05))
        self.assertEqual((problem.status, problem.sol_status, x[0].varValue),
                         (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound, None))

    def test_a_warm_start_a_log_and_a_kept_file(self):
        problem, chairs, tables = workshop()
        chairs.setInitialValue(1.0000001)
        tables.setInitialValue(2)
        problem.name = "kept"
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        problem.solve(PBOPT(warmStart=True, logPath="log", keepFiles=True, polish=False))
        self.assertRegex((self.folder / "log").read_text(), r"\Apbopt: objective 52.5\n")
        self.assertEqual(pbopt.read("kept-pulp.mps").solve().objective, 162.5)

    def test_pulp_finds_it_by_name(self):
        solver = pulp.getSolverFromDict(PBOPT(msg=False, timeLimit=90, seed=3).toDict())
        self.assertEqual((type(solver), solver.timeLimit, solver.optionsDict["seed"]),
                         (PBOPT, 90, 3))
        self.assertEqual(workshop()[0].solve(solver), pulp.LpStatusOptimal)

    def test_the_package_does_not_need_pulp(self):
        self.assertEqual(self.python("-c", """
import sys
sys.modules["pulp"] = None
import pbopt
try:
    pbopt.pulp
except ImportError as error:
    print(pbopt.Model().solve().status, error)
"""), "satisfiable pbopt.pulp needs PuLP (on Debian, install python3-pulp)\n")


if __name__ == "__main__":
    unittest.main()
