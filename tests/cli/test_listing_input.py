"""A text listing as the input of --initial and of pbopt-check."""

import unittest

from support.command import FileTest, lines_of, many_values
from support.small_problems import listed

TIE = "min: x1 + x2 ;\nx1 + x2 >= 1 ;\n"
ONE_OF_THREE = "x1 + x2 + x3 = 1 ;\n"
INSTANCES = (
    (TIE, "a.opb", 2), (many_values(80), "b.opb", 5), ("p cnf 2 2\n1 2 0\n-1 -2 0\n", "a.cnf", 2),
    ("h 1 2 0\n1 -1 0\n1 -2 0\n", "a.wcnf", 2),
    ("Minimize\n 0.5 a + 0.5 b\nSubject To\n a + b >= 3\nGeneral\n a b\nEnd\n", "a.lp", 4))


class Listings(FileTest):
    def start_from(self, instance, text, *words):
        self.answer.write_text(text)
        return self.run_pbopt(instance, "-q", "--initial", self.answer, *words)

    def test_both_read_what_pbopt_lists(self):
        for text, name, count in INSTANCES:
            with self.subTest(name):
                instance = self.write(text, name)
                listing = self.run_pbopt(instance, "--solutions=5").stdout
                result = self.start_from(instance, listing)
                self.assertEqual((result.stderr, lines_of("v", result.stdout)),
                                 ("", lines_of("v", listed(listing)[-1])))
                result = self.check_answer(instance, listing)
                self.assertEqual((result.returncode, result.stderr), (0, ""))
                self.assertIn(f"each of the {count} solutions satisfies", result.stdout)

    def test_the_check_finds_a_fault_in_any_solution(self):
        instance = self.write(TIE)
        for fault, cause in (("x1 x2", "says 1, but the value of the solution is 2"),
                             ("-x1 -x2", "violates this constraint"), ("x1", "gives no value")):
            for place in range(3):
                listing = "o 1\n" + "".join(
                    f"c solution {k + 1}\nv {fault if k == place else '-x1 x2'}\n"
                    for k in range(3))
                result = self.check_answer(instance, listing + "s OPTIMUM FOUND\n")
                self.assertEqual((result.returncode, result.stdout), (1, ""))
                self.assertRegex(result.stderr, rf"{cause}.*\n.*<stdin>:{3 + 2 * place}: this is")

    def test_a_listing_may_start_late_and_end_early(self):
        instance = self.write(ONE_OF_THREE)
        listing = ("c solution 7\r\nv x1 -x2 -x3\r\nc solution 9\r\nv -x1\r\nv x2 -x3\r\n"
                   "c solution 10")
        self.assertEqual(self.start_from(instance, listing).stdout, "s SATISFIABLE\nv -x1 x2 -x3\n")
        self.assertIn("each of the 2 ", self.check_answer(instance, listing).stdout)

    def test_other_comments_part_nothing(self):
        instance = self.write(ONE_OF_THREE)
        others = ("solution", "solution 2 follows", "solutions 2", "solution 2x", "solution 1",
                  "solution 0", "solution " + "9" * 30)
        for head, comment in [("", "solution 2"), *(("c solution 1\n", text) for text in others)]:
            with self.subTest(comment):
                answer = f"{head}s SATISFIABLE\nv -x1 x2\nc {comment}\nv -x3\n"
                self.assertEqual(self.check_answer(instance, answer).stdout,
                                 "the solution satisfies every constraint\n")
                result = self.start_from(instance, answer, "--output", self.answer)
                self.assertEqual((result.stderr, lines_of("v", result.stdout)),
                                 ("", ["-x1 x2 -x3"]))

    def test_a_solution_that_a_better_one_supersedes_is_not_checked(self):
        answer = "c solution 1\no 2\nv x1\nc solution 2\no 1\nv x1 -x2\n"
        self.assertEqual(self.check_answer(self.write(TIE), answer).returncode, 0)

    def test_several_values_need_several_objectives(self):
        both = self.write(TIE.replace("\n", "\nmin: x1 ;\n", 1), "both.opb")
        for words in ["--objectives=pareto"], ["--objectives=lexicographic", "--solutions=all"]:
            listing = self.run_pbopt(both, "-q", *words).stdout
            result = self.start_from(both, listing, *words)
            self.assertEqual((result.returncode, result.stderr), (30, ""))
            for instance in TIE, TIE.replace("min: x1", "min: 1.0 x1 + 0.5 x3"):
                one = self.write(instance)
                self.assert_refused(self.start_from(one, listing), "values of several objectives")
                result = self.check_answer(one, listing)
                self.assertEqual(result.returncode, 1)
                self.assertIn("values of several objectives", result.stderr)

    def test_outside_a_listing_a_start_may_have_more_after_its_cost(self):
        result = self.start_from(self.write(TIE), "o 1 0.25\nv x1 -x2\n")
        self.assertEqual((result.stderr, lines_of("v", result.stdout)), ("", ["x1 -x2"]))


if __name__ == "__main__":
    unittest.main(verbosity=2)
