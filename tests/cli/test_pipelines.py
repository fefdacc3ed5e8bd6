"""The pbopt command among other programs: JSON, limits, exit statuses and clients."""

import json
import os
import re
import subprocess
import unittest

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, PATIENCE, PBOPT, ROOT, SMALL,
                             CommandTest, evaluate, lines_of, vertex_cover)

FIGURES = {"event", "objective", "bound", "gap", "seconds"}
COVER = vertex_cover(60, 150)


def cost_of(instance, values):
    return evaluate(instance.partition(";")[0], values)


class Json(CommandTest):
    def events_of(self, instance, *arguments):
        result = self.solve(instance, "--json", *arguments)
        lines = result.stdout.split("\n")[:-1]
        events = [json.loads(line, parse_constant=self.fail) for line in lines]
        self.assertEqual([event["event"] for event in events].index("result"), len(events) - 1)
        for event in events:
            self.assertEqual(set(event) - {"status", "assignment", "statistics"}, FIGURES)
        return events

    def test_an_optimum(self):
        *events, result = self.events_of(SMALL, "-v")
        self.assertGreaterEqual(result.pop("seconds"), 0)
        self.assertEqual(result, {"event": "result", "status": "optimum", "objective": "3",
                                  "bound": "3", "gap": 0,
                                  "assignment": {"x1": False, "x2": True, "x3": False}})
        self.assertEqual([event["objective"] for event in events if event["event"] == "solution"],
                         lines_of("o", self.solve(SMALL).stdout))
        self.assertEqual({frozenset(event) for event in events}, {frozenset(FIGURES)})

    def test_the_other_statuses(self):
        for instance, status, assignment in (("+1 x1 >= 1 ;", "satisfiable", {"x1": True}),
                                             ("min: +1 x1 ;\n+1 x1 >= 2 ;", "unsatisfiable", None),
                                             (HARD_TO_DECIDE, "unknown", None)):
            result = self.events_of(instance, "--conflict-limit=10")[-1]
            self.assertEqual([result[key] for key in ("status", "assignment", "objective", "gap")],
                             [status, assignment, None, None])

    def test_big_integers_are_strings(self):
        big = -10**400 - 1
        result = self.events_of(f"min: {big} x1 ;\n")[-1]
        self.assertEqual((result["objective"], result["bound"]), (str(big), str(big)))

    def test_names_stay_text(self):
        self.assertEqual(self.events_of("h 9 0\n1 -2 0\n")[-1]["assignment"],
                         {"2": False, "9": True})
        names = ("007", "true", "a b", "-x", "back\\slash", "\u00e9\u20ac\U0001f600")
        instance = "".join(f'+1 "{name}" = 1 ;\n' for name in names)
        self.assertEqual(self.events_of(instance)[-1]["assignment"], dict.fromkeys(names, True))

    def test_no_name_can_make_the_output_invalid(self):
        for name in (b"caf\xe9", b"\xc0\x80", b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"a\xe2\x82",
                     b"a\tb", b"a\x01"):
            for spelling in (name, b'"%s"' % name):
                result = self.solve(b"+1 %s = 1 ;\n" % spelling, "--json")
                self.assertIn(result.returncode, (1, 10))
                for line in result.stdout.splitlines():
                    self.assertIn("event", json.loads(line))

    def test_each_solution_has_its_assignment(self):
        events = self.events_of(COVER, "--print-each", "--mode=linear")
        solutions = [event for event in events if event["event"] == "solution"]
        self.assertGreater(len(solutions), 1)
        for event in solutions:
            self.assertEqual(event["objective"], str(cost_of(COVER, event["assignment"])))

    def test_bounds_rise_and_are_rate_limited(self):
        *events, result = self.events_of(HARD_TO_PROVE, "--mode=core", "--conflict-limit=3000")
        bounds = [int(event["bound"]) for event in events if event["event"] == "bound"]
        self.assertEqual(bounds, sorted(set(bounds)))
        self.assertTrue(1 <= len(bounds) <= 10 * result["seconds"] + 2, bounds)

    def test_statistics(self):
        figures = self.events_of(HARD_TO_DECIDE, "--stats", "--conflict-limit=50")[-1]["statistics"]
        self.assertEqual(figures["conflicts"], 50)
        self.assertIn("seconds", self.events_of(SMALL, "--stats", "-t0")[-1]["statistics"])

    def test_an_error_prints_nothing(self):
        result = self.solve("+1 x1 >= ;", "--json")
        self.assertEqual((result.returncode, result.stdout), (1, ""))


class Options(CommandTest):
    def test_print_each(self):
        output = self.solve(COVER, "-q", "--print-each", "--mode=linear").stdout
        self.assertRegex(output, r"\A(o .*\n(v .*\n)+){2,}s OPTIMUM FOUND\n(v .*\n)+\Z")
        for cost, lines in re.findall(r"o (.*)\n((?:v .*\n)+)", output):
            values = {name: not sign for sign, name in re.findall(r"(-?)(x\d+)", lines)}
            self.assertEqual(int(cost), cost_of(COVER, values))

    def test_print_each_without_an_objective(self):
        self.assertEqual(self.solve("+1 x1 >= 1 ;", "-q", "--print-each").stdout,
                         "s SATISFIABLE\nv x1\n")

    def test_gap(self):
        result = self.solve(HARD_TO_PROVE, "--gap=0.6")
        self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE")
        best, bound = map(int, re.findall(r"best (\d+)  bound (\d+)", result.stdout)[-1])
        self.assertLessEqual(best - bound, 0.6 * best)

    def test_memory(self):
        self.assert_answer(self.solve(SMALL, "--memory=4000"), SMALL, "OPTIMUM FOUND", 3)
        # As the limit grows it is met while reading, and then while loading or searching.
        instance = vertex_cover(20000, 60000)
        for limit in range(1, 100):
            result = self.solve(instance, f"--memory={limit}", "--conflict-limit=10")
            self.assertRegex(result.stderr, rf"\Apbopt: .*out of memory.* limit of {limit} MiB")
            if result.returncode != 2:
                break
        self.assertGreater(limit, 1)
        self.assertIn(lines_of("s", result.stdout), (["UNKNOWN"], ["SATISFIABLE"]))

    def test_exit_zero(self):
        for instance, status in ((SMALL, 0), ("+1 x1 >= 1 ;", 0), ("+1 x1 >= 2 ;", 0), ("+ ;", 1)):
            self.assertEqual(self.solve(instance, "--exit-zero").returncode, status)


class Clients(CommandTest):
    def read_like_packup(self, output):
        """It takes every line that starts with v, and stops at a word that is not a number."""
        self.assertRegex(output, r"\A(([^v].*|v( -?x?\d+)+)\n)+\Z")
        return [int(word.replace("x", "")) for word in " ".join(lines_of("v", output)).split()]

    def test_packup(self):
        instance = ("* #variable= 4 #constraint= 2\nmin: -1*x4 +1*x2;\n"
                    "-1*x1 -1*x2  >= -1;\n+1*x1 -1*x4  >= 0;\n")
        self.assertEqual(self.read_like_packup(self.solve(instance).stdout), [1, -2, -3, 4])

    def test_packup_with_a_maxsat_solver(self):
        result = self.solve("p wcnf 3 3 9\n9 1 3 0\n2 -1 0\n1 -3 0\n", "--literals")
        self.assertEqual(self.read_like_packup(result.stdout), [-1, -2, 3])

    def test_options_of_other_solvers_are_ignored(self):
        words = ("-ansi", "-cs", "-of", "-v0", "--print-sol=1")
        result = self.run_pbopt(*words, self.write(SMALL), cwd=self.folder)
        self.assertEqual(re.findall(r"ignoring '(.*?)'", result.stderr), list(words))
        self.assertEqual((result.returncode, os.listdir(self.folder)), (30, ["instance.opb"]))

    def test_the_example_pipeline(self):
        for capacity, status, output in (("10", 0, "worth 46\ntake tent\ntake rope\n"),
                                         ("-1", 1, "")):
            result = subprocess.run(["sh", ROOT / "examples/pipeline.sh", capacity], text=True,
                                    capture_output=True, timeout=PATIENCE,
                                    env={**os.environ, "PBOPT": PBOPT})
            self.assertEqual((result.returncode, result.stdout), (status, output))


if __name__ == "__main__":
    unittest.main(verbosity=2)
