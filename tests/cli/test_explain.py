"""The option --explain."""

import random
import re
import signal
import unittest

from support.command import HARD_TO_DECIDE, HARD_TO_PROVE, SMALL, CommandTest, evaluate, lines_of
from support.small_problems import Problem, events, point_of

SOFT = "soft: ;\n[2] early: x1 >= 1 ;\n[3.5] x2 >= 1 ;\n[9] late: x3 >= 1 ;\nx1 + x2 = 0 ;\n"


def market_split(rows=8, columns=60):
    """Modulo 2 the rows add up to 0 = 1. Whether they can hold without one is far harder."""
    rng = random.Random(3)
    matrix = [[rng.randint(2, 99) for _ in range(columns)] for _ in range(rows - 1)]
    matrix.append([sum(column) % 2 + 2 * rng.randint(1, 49) for column in zip(*matrix)])
    sides = [sum(row) // 2 for row in matrix]
    sides[0] += 1 - sum(sides) % 2
    return "".join(" ".join(f"+{weight} x{v}" for v, weight in enumerate(row, 1)) + f" = {side} ;\n"
                   for row, side in zip(matrix, sides))


def comments(kind, output):
    return re.findall(rf"^c {kind} (.*)", output, re.MULTILINE)


class Conflicts(CommandTest):
    def test_conflicts_are_minimal_by_brute_force(self):
        sizes = set()
        for seed in range(40):
            problem = Problem(seed, rows=10)
            assumed = problem.literals(seed % 3)
            if problem.solutions(assumed):
                continue
            result = self.solve(str(problem), "--explain", "--assume", " ".join(assumed))
            places = [place.split() for place in comments("conflict", result.stdout)]
            rows = [int(line) - 2 for line, _ in places]
            sizes.add(len(rows))
            with self.subTest(seed):
                self.assertEqual(result.returncode, 20)
                self.assertEqual(comments("minimal", result.stdout), ["yes"])
                self.assertEqual([label for _, label in places], [f"r{row}" for row in rows])
                self.assertEqual(problem.solutions(assumed, rows), [])
                for row in rows:
                    self.assertTrue(problem.solutions(assumed, set(rows) - {row}))
        self.assertGreaterEqual(len(sizes), 3)

    def test_lines_and_labels(self):
        text = '* A comment\nneed: x1 + x2\n >= 2 ;\nx3 >= 1 ;\nx1 + x4 <= 1 ;\n"a b": x4 = 1 ;\n'
        self.assertEqual(self.solve(text, "-q", "--explain").stdout,
                         's UNSATISFIABLE\nc conflict 2 need\nc conflict 5 -\nc conflict 6 "a b"\n'
                         "c minimal yes\n")
        (result,) = events(self.solve(text, "--json", "--explain").stdout)
        self.assertEqual(result["conflict"], [{"line": 2, "label": "need"},
                                              {"line": 5, "label": None},
                                              {"line": 6, "label": "a b"}])
        self.assertEqual((result["minimal"], result["violated"]), (True, None))

    def test_a_range_appears_once(self):
        mps = ("NAME\nROWS\n N cost\n G odd\n G other\nCOLUMNS\n M 'MARKER' 'INTORG'\n"
               " x odd 4 other 1\n M 'MARKER' 'INTEND'\nRHS\n R odd 5\nRANGES\n R odd 2 other 9\n"
               "BOUNDS\n UP B x 9\nENDATA\n")
        for text, name, place in (("x3 >= 1 ;\nodd: 1 <= 3 x1 + 3 x2 <= 2 ;\n", "a.opb", "2 odd"),
                                  (mps, "a.mps", "4 odd")):
            result = self.run_pbopt(self.write(text, name), "--explain")
            self.assertEqual(comments("conflict", result.stdout), [place])

    def assert_conflict(self, text, name, places):
        output = self.run_pbopt(self.write(text, name), "--explain").stdout
        self.assertEqual((comments("conflict", output), comments("minimal", output)),
                         (places, ["yes"]), text)

    def test_a_statement_that_fails_alone_is_the_whole_conflict(self):
        """The other row conflicts with one side of it, and comes before or after."""
        for step in 1, -1:
            place = [f"{2 if step > 0 else 1} r"]
            for rows in (["b: x + y <= 0 ;\n", "r: 1 <= 3 x + 3 y <= 2 ;\n"],
                         ["b: x + y >= 2 ;\n", "r: 1 <= 3 x + 3 y <= 2 ;\n"]):
                self.assert_conflict("".join(rows[::step]), "a.opb", place)
            rows = [" b: x + y <= 0\n", " r: 1 <= 3 x + 3 y <= 2\n"][::step]
            self.assert_conflict(f"Minimize\n x\nSubject To\n{''.join(rows)}Binary\n x y\nEnd\n",
                                 "a.lp", [f"{4 + (step > 0)} r"])
            rows = [" L b\n", " G r\n"][::step]
            self.assert_conflict(f"NAME\nROWS\n N cost\n{''.join(rows)}COLUMNS\n x b 1 r 3\n"
                                 " y b 1 r 3\nRHS\n R r 1\nRANGES\n R r 1\nBOUNDS\n BV B x\n"
                                 " BV B y\nENDATA\n", "a.mps", [f"{4 + (step > 0)} r"])

    def test_statements_on_one_line_stay_apart(self):
        self.assert_conflict("b: x+y<=0; r: 1<=3x+3y<=2;\n", "a.opb", ["1 r"])
        self.assert_conflict("x + y >= 1 ; z >= 1 ; x + y <= 0 ;\n", "a.opb", ["1 -", "1 -"])
        self.assert_conflict("a: x >= 1 ; a: x + y <= 0 ; a: y <= 1 ;\n", "a.opb", ["1 a", "1 a"])

    def test_an_equivalence_is_one_statement(self):
        self.assert_conflict("@on @off z <==> x >= 1 ;\nz + x = 1 ;\n", "a.opb", ["1 on", "2 -"])

    def test_a_soft_range_is_one_statement(self):
        self.assert_conflict("soft: 2 ;\n[2] r: 1 <= 3 x + 3 y <= 2 ;\nb: x + y <= 0 ;\n", "a.wbo",
                             ["2 r"])

    def test_assumptions_that_contradict_each_other_need_no_constraint(self):
        (result,) = events(self.solve(SMALL, "--json", "--explain", "--assume=x1 -x1").stdout)
        self.assertEqual((result["conflict"], result["minimal"]), ([], True))

    def test_a_proof_is_written_too(self):
        proof = self.folder / "proof"
        result = self.solve("x1 >= 1 ;\nx2 >= 1 ;\nx1 <= 0 ;\n", "--explain", "--proof", proof)
        self.assertEqual(comments("conflict", result.stdout), ["1 -", "3 -"])
        self.assertIn("conclusion UNSAT", proof.read_text())

    def test_a_stop_leaves_the_smallest_conflict_so_far(self):
        for number, status in (signal.SIGTERM, 20), (signal.SIGABRT, 2):
            process = self.start(self.write(market_split()), "-v", "--explain")
            head = self.read_until(process, rb"  suspects 8  ")
            process.send_signal(number)
            result = self.finish(process, head)
            self.assertEqual((result.returncode, lines_of("s", result.stdout)),
                             (status, ["UNSATISFIABLE"]))
            self.assertEqual(comments("conflict", result.stdout), [f"{n} -" for n in range(1, 9)])
            self.assertEqual(comments("minimal", result.stdout), ["unknown"])

    def test_an_unknown_answer_has_no_explanation(self):
        words = "--explain", "--conflict-limit=10"
        self.assertEqual(self.solve(HARD_TO_DECIDE, "-q", *words).stdout, "s UNKNOWN\n")
        (result,) = events(self.solve(HARD_TO_DECIDE, "--json", *words).stdout)
        self.assertEqual([result[key] for key in ("conflict", "minimal", "violated")], [None] * 3)


class Violated(CommandTest):
    def test_soft_constraints_come_with_their_weights(self):
        self.assertTrue(self.solve(SOFT, "-q", "--explain").stdout.endswith(
            "o 5.5\ns OPTIMUM FOUND\nv -x1 -x2 x3\nc violated 2 early 2\nc violated 3 - 3.5\n"))
        result = events(self.solve(SOFT, "--json", "--explain").stdout)[-1]
        self.assertEqual(result["violated"], [{"line": 2, "label": "early", "weight": "2"},
                                              {"line": 3, "label": None, "weight": "3.5"}])
        self.assertEqual((result["conflict"], result["minimal"]), (None, None))

    def test_without_soft_constraints_nothing_is_added(self):
        self.assertEqual(self.solve(SMALL, "-q", "--explain").stdout,
                         self.solve(SMALL, "-q").stdout)
        self.assertEqual(events(self.solve(SMALL, "--json", "--explain").stdout)[-1]["violated"],
                         [])

    def test_the_solution_of_a_stopped_run_is_explained(self):
        objective, _, rows = HARD_TO_PROVE.partition("\n")
        costs = re.findall(r"(\d+) (x\d+)", objective)
        text = "soft: ;\n" + "".join(f"[{cost}] +1 ~{name} >= 1 ;\n" for cost, name in costs) + rows
        process = self.start(self.write(text), "--explain")
        head = self.read_until(process, rb"^o \d+\n")
        process.send_signal(signal.SIGTERM)
        result = self.finish(process, head)
        self.assertEqual((result.returncode, result.stderr), (10, ""))
        point = point_of(result.stdout)
        self.assertEqual(comments("violated", result.stdout),
                         [f"{line} - {cost}" for line, (cost, name) in enumerate(costs, 2)
                          if point[name]])
        self.assertEqual(int(lines_of("o", result.stdout)[-1]), evaluate(objective, point))


if __name__ == "__main__":
    unittest.main(verbosity=2)
