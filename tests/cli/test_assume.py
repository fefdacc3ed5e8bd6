"""The options --assume and --target."""

import unittest

from support.command import HARD_TO_PROVE, SMALL, SMALL_ANSWER, CommandTest, FileTest, lines_of
from support.mip_files import ODD_NAMES, SHOP
from support.small_problems import Problem, events, point_of, values_of

WITHOUT_X2 = "o 4\ns OPTIMUM FOUND\nv x1 -x2 x3\n"


def core_of(output):
    (line,) = [line for line in lines_of("c", output) if line.split()[0] == "core"]
    return line.split()[1:]


class Assume(CommandTest):
    def ask(self, text, name, *arguments):
        result = self.run_pbopt(self.write(text, name), "-q", *arguments)
        self.assertEqual(result.stderr, "")
        return result.stdout

    def test_answers_and_cores_agree_with_brute_force(self):
        statuses = set()
        for seed in range(40):
            problem = Problem(seed, rows=4, objectives=1)
            assumed = problem.literals(3)
            result = self.solve(str(problem), "-q", "--assume", " ".join(assumed))
            statuses.add(result.returncode)
            with self.subTest(seed):
                if optima := problem.optima(assumed):
                    self.assertEqual(result.returncode, 30)
                    self.assertIn(point_of(result.stdout), optima)
                    self.assertEqual(lines_of("c", result.stdout), [])
                else:
                    self.assertEqual(result.returncode, 20)
                    self.assertLessEqual(set(core_of(result.stdout)), set(assumed))
                    self.assertEqual(problem.solutions(core_of(result.stdout)), [])
        self.assertEqual(statuses, {20, 30})

    def test_spellings(self):
        for words in (["--assume=-x2"], ["--assume", "-x2"], ["--assume=~x2"], ["--assume=x2=0"],
                      ["--assume= +x1\tx3=1\n-x2 -x2 "], ['--assume=-"x2"'],
                      ["--assume=-x2", "--assume=", "--assume=x1"]):
            self.assertTrue(self.ask(SMALL, "a.opb", *words).endswith(WITHOUT_X2), words)
        self.assertTrue(self.ask(SMALL, "a.opb", "--assume=").endswith(SMALL_ANSWER))

    def test_repeated_options_add_up(self):
        output = self.ask(SMALL, "a.opb", "--assume=~x1", "--assume=x2=0")
        self.assertEqual(sorted(core_of(output)), ["-x1", "-x2"])
        output = self.ask(SMALL, "a.opb", "--assume=x3", "--assume=-x3")
        self.assertEqual(sorted(core_of(output)), ["-x3", "x3"])

    def test_an_empty_core_means_no_solution_at_all(self):
        self.assertEqual(self.ask("x1 >= 2 ;\nx2 >= 0 ;\n", "a.opb", "--assume=x2"),
                         "s UNSATISFIABLE\nc core\n")

    def test_brackets_and_quotes(self):
        text = 'work[ann,mon] + "two words" + "a+b" >= 1 ;\n'
        words = ['-"a+b"', '-"two words"', "-work[ann,mon]"]
        for assumed in " ".join(words), 'a+b=0 "two words"=0 ~"work[ann,mon]"':
            (result,) = events(self.ask(text, "a.opb", "--json", "--assume", assumed))
            self.assertEqual(sorted(result["core"]), words)

    def test_dimacs_numbers(self):
        text = "p cnf 9 2\n3 9 0\n-3 -9 0\n"
        for assumed in "-3", "9 0", "x9", "3=0":
            self.assertEqual(point_of(self.ask(text, "a.cnf", "--assume", assumed))["9"], 1)
        self.assertEqual(sorted(core_of(self.ask(text, "a.cnf", "--assume=9 3"))), ["3", "9"])
        self.assertTrue(self.ask("h 1 2 0\n3 -1 0\n5 -2 0\n", "a.wcnf", "--assume=-1")
                        .endswith("o 5\ns OPTIMUM FOUND\nv 01\n"))

    def test_a_model_with_integers(self):
        for assumed in "saw=0", "-saw":
            self.assertTrue(self.ask(SHOP, "a.lp", "--assume", assumed).endswith(
                "o 125\ns OPTIMUM FOUND\nv chairs=10\nv tables=0\nv saw=0\n"))
        text = SHOP.replace("Bounds", " order: tables >= 1\nBounds")
        self.assertEqual(core_of(self.ask(text, "a.lp", "--assume=saw=0")), ["-saw"])

    def test_a_name_with_an_equals_sign_reads_back_from_the_core(self):
        text = ODD_NAMES.replace("a=1       2", "a=1       1")
        self.assertIn("v a=1=1\nv \"q\\=3\nv a=0\n", self.ask(text, "a.mps", "--assume=a=0"))
        output = self.ask(text, "a.mps", "--assume=a=1 a=1=1 -a=1")
        self.assertEqual(sorted(core_of(output)), ["a=1=0", "a=1=1"])

    def test_json(self):
        result = events(self.ask(SMALL, "a.opb", "--json", "--assume=-x2"))[-1]
        self.assertEqual((result["objective"], result["core"]), ("4", None))
        self.assertNotIn("core", events(self.ask(SMALL, "a.opb", "--json"))[-1])

    def test_mistakes(self):
        for assumed, pattern in {"x1 x9": "'x9': the instance has no such variable",
                                 "-": "'-': the instance has no", "0": "no such variable",
                                 "=1": "no such variable", '"x1': "no such variable",
                                 "x1,-x2": "put blanks between", "x1=2": "must be 0 or 1",
                                 "x1=": "must be 0 or 1", "x1=10": "must be 0 or 1"}.items():
            self.assert_refused(self.solve(SMALL, "--assume", assumed), pattern)
        self.assert_refused(self.run_pbopt(self.write(SHOP, "a.lp"), "--assume=chairs=1"),
                            "'chairs=1': it is not a 0/1 variable")
        self.assert_refused(self.solve(SMALL, "--assume"), "needs a value")
        self.assert_refused(self.solve(SMALL, "--assume=x1", "--proof", self.folder / "proof"),
                            "--proof with --assume")
        self.assertFalse((self.folder / "proof").exists())

    def test_write_says_what_it_ignores(self):
        for option in "--assume=x1", "--target=3", "--solutions=2", "--project=x1", "--explain":
            result = self.solve(SMALL, "--write=-", option)
            self.assertIn(f"ignoring {option.partition('=')[0]},", result.stderr)
            self.assertEqual(result.returncode, 0)


class Files(FileTest):
    def test_an_optimum_under_assumptions_is_not_stored_as_the_instances(self):
        self.assertEqual(self.solve(SMALL, "--assume=-x2", "-o", self.answer).returncode, 30)
        self.assertEqual(self.saved_cost(SMALL), 4)

    def test_a_core_is_not_stored_as_a_refutation(self):
        self.answer.write_text(SMALL_ANSWER)
        sol = self.folder / "sol"
        result = self.solve(SMALL, "--assume=x1 -x1", "-o", self.answer, "--sol", sol)
        self.assertEqual(result.returncode, 20)
        self.assertRegex(self.answer.read_text(), r"\As UNKNOWN\nc core -?x1 -?x1\n"
                         r"c earlier o 3\nc earlier v -x1 x2 -x3\n\Z")
        self.assertEqual(sol.read_text(), "no solution available\n")

    def test_a_checkpoint_is_refused_and_kept(self):
        self.answer.write_text(SMALL_ANSWER)
        for option in "--output", "--sol":
            result = self.solve(SMALL, "--assume=-x2", "--initial", self.answer, option,
                                self.answer)
            self.assert_refused(result, "under --assume")
        self.assertEqual(self.answer.read_text(), SMALL_ANSWER)

    def test_an_initial_solution_does_not_override_assumptions(self):
        self.answer.write_text(SMALL_ANSWER)
        result = self.solve(SMALL, "-q", "--assume=-x2", "--initial", self.answer)
        self.assertTrue(result.stdout.endswith(WITHOUT_X2), result)


class Target(CommandTest):
    def test_the_search_stops_at_the_first_solution_that_is_good_enough(self):
        costs = values_of(self.solve(HARD_TO_PROVE, "--conflict-limit=300").stdout)
        (target,) = costs[len(costs) // 2]
        result = self.solve(HARD_TO_PROVE, f"--target={target}")
        self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE")
        self.assertEqual([cost <= target for (cost,) in values_of(result.stdout)[-2:]],
                         [False, True])

    def test_a_target_out_of_reach_gives_the_optimum(self):
        result = events(self.solve(SMALL, "--json", "--target", "-2.5").stdout)[-1]
        self.assertEqual([result[key] for key in ("status", "objective", "target")],
                         ["optimum", "3", "-2.5"])
        self.assertNotIn("target", events(self.solve(SMALL, "--json").stdout)[-1])

    def test_mistakes(self):
        self.assert_refused(self.solve(SMALL, "--target=low"), "target")


if __name__ == "__main__":
    unittest.main(verbosity=2)
