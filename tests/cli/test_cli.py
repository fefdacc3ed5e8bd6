"""The pbopt command's answers, options and help."""

import gzip
import re
import unittest

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, MODES, ROOT, SMALL, CommandTest,
                             lines_of, many_values, progress_lines, statistics)

EXAMPLE_OPTIMA = {"knapsack": -255, "roster": 11, "upgrade": 1061}
# test_questions_page.py runs these.
EXAMPLE_QUESTIONS = {"journey", "masts", "talks"}


class Answers(CommandTest):
    def test_examples_in_every_mode_and_propagation(self):
        self.assertEqual({path.stem for path in ROOT.glob("examples/*.opb")},
                         {*EXAMPLE_OPTIMA, *EXAMPLE_QUESTIONS})
        for name, optimum in EXAMPLE_OPTIMA.items():
            path = ROOT / "examples" / f"{name}.opb"
            self.assertIn(f"optimum is {optimum}", path.read_text())
            for mode in MODES:
                for propagation in ("auto", "counter", "watched"):
                    with self.subTest(name=name, mode=mode, propagation=propagation):
                        result = self.run_pbopt(path, "--mode", mode, "--propagation", propagation)
                        self.assert_answer(result, path.read_text(), "OPTIMUM FOUND", optimum)

    def test_decision_instance_has_no_o_line(self):
        instance = "+2 x1 +3 x2 +4 x3 = 6 ;\n"
        self.assert_answer(self.solve(instance), instance, "SATISFIABLE")

    def test_unsatisfiable(self):
        for objective in ("", "min: +1 x1 ;\n"):
            instance = objective + "+2 x1 +3 x2 +4 x3 = 8 ;\n"
            for mode in MODES:
                self.assert_answer(self.solve(instance, "--mode", mode), instance, "UNSATISFIABLE")

    def test_empty_objective(self):
        instance = "min: ;\n+1 x1 >= 1 ;\n"
        self.assert_answer(self.solve(instance), instance, "OPTIMUM FOUND", 0)

    def test_big_numbers_lose_no_digit(self):
        big = 10**400
        instance = f"min: +{big + 1} x1 +{big + 2} x2 ;\n+1 x1 +1 x2 >= 1 ;\n"
        result = self.solve(instance)
        self.assert_answer(result, instance, "OPTIMUM FOUND", big + 1)
        self.assertIn(f"best {big + 1}  bound {big + 1}  gap 0%", result.stdout)

    def test_values_are_wrapped(self):
        instance = many_values()
        result = self.solve(instance)
        self.assert_answer(result, instance, "SATISFIABLE")
        self.assertLessEqual(max(map(len, result.stdout.splitlines())), 80)

    def test_names_around_the_width_of_a_line(self):
        instance = "".join(f"+1 x{'1' * digits} = 0 ;\n+1 x{'2' * digits} = 1 ;\n"
                           for digits in (1, *range(74, 82), 2, 200))
        self.assert_answer(self.solve(instance), instance, "SATISFIABLE")


class Input(CommandTest):
    def test_file_named_like_an_option(self):
        self.write(SMALL, "-q")
        self.assert_answer(self.run_pbopt("--", "-q", cwd=self.folder), SMALL, "OPTIMUM FOUND")

    def test_malformed(self):
        self.assert_refused(self.solve("+1 x1 >= 1 ;\n+1 x2 >= ? ;\n"), r"instance\.opb:2:10: \w")

    def test_cut_off(self):
        self.assert_refused(self.solve(SMALL[:-6]), r"instance\.opb:3:\d+: \w")
        self.assert_refused(self.solve(gzip.compress(SMALL.encode())[:-12]), r"instance\.opb")

    def test_missing_file_and_folder(self):
        self.assert_refused(self.run_pbopt(self.folder / "absent.opb"), r"absent\.opb: ")
        self.assert_refused(self.run_pbopt(self.folder), self.folder.name)


class Options(CommandTest):
    def test_spellings(self):
        for words in ("-t 600", "-t600", "-t=600", "--timeout 600.5", "--timeout=600s", "-t 10m",
                      "-t .5h", "-t " + "9" * 400, "--mode=core", "--seed 18446744073709551615",
                      "--conflict-limit=none", "--quiet", "--verbose"):
            with self.subTest(words):
                result = self.run_pbopt(*words.split(), self.write(SMALL))
                self.assert_answer(result, SMALL, "OPTIMUM FOUND", 3)

    def test_mistakes(self):
        for words, pattern in {
            "--frobnicate": "unknown option '--frobnicate'",
            "--time=1": "unknown option",
            "-x": "unknown option '-x'",
            "--mode=fast": r"'fast'.*linear\|core\|hybrid",
            "--mode=": r"linear\|core\|hybrid",
            "--propagation=lazy": r"auto\|counter\|watched",
            "--mode": "needs a value",
            "-t": "needs a value",
            "--seed=-1": "whole number",
            "--seed=18446744073709551616": "whole number",
            "--conflict-limit=1e3": "whole number",
            "--stats=yes": "takes no value",
            "--json=1": "takes no value",
            "-o": "needs a value",
            "--output=": "needs a file name",
            "--initial=": "needs a file name",
            "--format=xml": r"opb\|wbo\|wcnf\|cnf",
            "--gap=-1": "gap",
            "--memory=lots": "memory",
            "--help=me": "--help=all",
            "second.opb": "more than one file",
            **{f"--timeout={value}": "invalid timeout"
               for value in ("", ".", "s", "-1", "nan", "0x10", "5ms", "1d", "1,5")},
        }.items():
            with self.subTest(words):
                self.assert_refused(self.solve(SMALL, words), pattern)

    def test_version(self):
        result = self.run_pbopt("--version")
        self.assertRegex(result.stdout, r"\Apbopt \d+\.\d+\.\d+\n\Z")
        self.assertEqual(result.returncode, 0)

    def test_help(self):
        everyday, everything = self.run_pbopt("--help"), self.run_pbopt("--help=all")
        self.assertEqual((everyday.returncode, everything.returncode), (0, 0))
        self.assertIn("--mode=linear|core|hybrid", everyday.stdout)
        self.assertEqual(everything.stdout.count("--timeout="), 1)
        self.assertNotIn("--propagation", everyday.stdout)
        self.assertIn("--propagation=auto|counter|watched", everything.stdout)
        self.assertEqual(self.run_pbopt("-h").stdout, everyday.stdout)
        self.assertEqual(self.run_pbopt("--help", "all").stdout, everything.stdout)
        self.assertLessEqual(max(map(len, everything.stdout.splitlines())), 80)

    def test_manual_has_the_options_of_the_help(self):
        manual = (ROOT / "man/pbopt.1").read_text().replace("\\-", "-")
        documented = dict(re.findall(r"^\.TP\n.*(--[a-z-]+)(.*)", manual, re.MULTILINE))
        listed = self.help_values()
        self.assertEqual({f"--{name}" for name in listed}, set(documented))
        for name, values in listed.items():
            words = re.findall(r"[\w-]+", documented[f"--{name}"].replace("\\fI", ""))
            self.assertLessEqual(set(values.split("|")) - {""}, set(words), name)

    def test_manual_states_the_limits(self):
        manual = (ROOT / "man/pbopt.1").read_text().partition(".SH LIMITS")[2]
        limits = re.findall(r"MAX_\w+ = (\d+)[, ]", (ROOT / "src/base/limits.h").read_text())
        self.assertTrue(limits)
        for limit in limits:
            self.assertIn(f"{int(limit):,}", manual)

    def test_verbosity(self):
        quiet, normal, verbose = (self.solve(SMALL, *flag).stdout for flag in (["-q"], [], ["-v"]))
        self.assertEqual(lines_of("c", quiet), [])
        self.assertRegex(progress_lines(normal)[-1],
                         r"^[\d.]+s  best 3  bound 3  gap 0%  conflicts \d+$")
        self.assertGreaterEqual(len(progress_lines(verbose)), 2)

    def test_progress_is_rate_limited(self):
        output = self.solve(HARD_TO_PROVE, "-t", "1.5").stdout
        moments = [float(line.split("s")[0]) for line in progress_lines(output)]
        self.assertLessEqual(len(moments), moments[-1] + 1)

    def test_statistics(self):
        self.assertEqual(statistics(self.solve(SMALL).stdout), {})
        output = self.solve(SMALL, "-q", "--stats").stdout
        figures = statistics(output)
        self.assertEqual(len(figures), len(lines_of("c", output)))
        for name in ("conflicts", "read-seconds", "load-seconds", "seconds"):
            self.assertIn(name, figures)
        self.assertGreater(float(figures["peak-memory-mib"]), 0)

    def test_conflict_limit(self):
        result = self.solve(HARD_TO_DECIDE, "--conflict-limit=500", "--stats")
        self.assert_answer(result, HARD_TO_DECIDE, "UNKNOWN")
        self.assertEqual(statistics(result.stdout)["conflicts"], "500")

    def search_of(self, *arguments):
        output = self.solve(HARD_TO_PROVE, "-q", "--conflict-limit=300", "--stats", *arguments)
        counters = {name: value for name, value in statistics(output.stdout).items()
                    if "." not in value}
        return lines_of("o", output.stdout), lines_of("v", output.stdout), counters

    def test_a_seed_repeats_the_search_and_another_changes_it(self):
        for mode in MODES:
            with self.subTest(mode):
                first = self.search_of("--mode", mode, "--seed=1")
                self.assertEqual(first, self.search_of("--mode", mode, "--seed=1"))
                self.assertNotEqual(first, self.search_of("--mode", mode, "--seed=2"))

    def test_mode_changes_the_search(self):
        self.assertNotEqual(self.search_of("--mode=linear"), self.search_of("--mode=core"))


if __name__ == "__main__":
    unittest.main(verbosity=2)
