"""Starting from a solution with --initial, and resuming from the output file."""

import json
import os
import unittest

from support.command import (FIRST_SOLUTIONS, HARD_TO_PROVE, PATIENCE, SMALL, SMALL_ANSWER,
                             FileTest, lines_of)

HUGE = 10 ** 30
# Each format, with one optimum that is no solution of the others.
INSTANCES = {
    "opb": SMALL,
    "named": f'max: -{HUGE} "a b" +3 "c\\d" -1 größe +2 "𝑥:1" ;\n+1 "a b" -1 v[1,2] >= 1 ;\n',
    "wbo": "soft: 6 ;\n[2] +1 x1 >= 1 ;\n[3] +1 x2 >= 1 ;\n-1 x1 -1 x2 >= -1 ;\n",
    "wcnf": "h 1 2 0\n3 -1 0\n2 -2 0\n",
    "longer wcnf": "h 1 2 3 7 0\n6 -1 0\n5 -2 0\n8 -3 0\n7 -7 0\n",
    "dearer wcnf": "h 1 2 0\n30 -1 0\n20 -2 0\n",
    "cnf": "p cnf 3 3\n1 0\n-2 0\n-1 3 0\n",
    "other cnf": "p cnf 3 3\n-1 0\n2 0\n3 0\n",
}


class Initial(FileTest):
    def test_a_whole_solution_is_the_first(self):
        result = self.solve(SMALL, "--initial", self.write("v x1 x2 x3\n", "start"))
        self.assert_answer(result, SMALL, "OPTIMUM FOUND", 3)
        self.assertEqual(lines_of("o", result.stdout)[0], "7")

    def test_a_partial_solution_from_standard_input(self):
        result = self.run_pbopt(self.write(SMALL), "--initial=-", stdin=b"v -x2\n")
        self.assert_answer(result, SMALL, "OPTIMUM FOUND", 3)
        self.assertEqual(lines_of("o", result.stdout)[0], "4")

    def test_values_that_fit_no_solution_get_a_warning(self):
        result = self.solve(SMALL, "--initial", self.write("v -x1 -x2 -x3\n", "start"))
        self.assertRegex(result.stderr, r"\Apbopt: .*initial")
        self.assertEqual((result.returncode, lines_of("o", result.stdout)[-1]), (30, "3"))

    def test_the_last_solution_of_print_each(self):
        log = self.solve(HARD_TO_PROVE, *FIRST_SOLUTIONS, "--print-each").stdout
        again = self.solve(HARD_TO_PROVE, *FIRST_SOLUTIONS, "--initial", self.write(log, "log"))
        self.assertEqual(lines_of("o", again.stdout)[0], lines_of("o", log)[-1])

    def test_mistakes_are_reported_before_reading(self):
        for path, pattern in ((self.answer, "answer: "), ("-", "both")):
            process = self.start("--initial", path)
            process.wait(PATIENCE)
            self.assert_refused(self.finish(process), pattern)

    def test_one_command_starts_and_resumes(self):
        words = (*FIRST_SOLUTIONS, "--initial", self.answer, "-o", self.answer)
        self.solve(HARD_TO_PROVE, *words)
        cost = self.saved_cost(HARD_TO_PROVE)
        self.solve(HARD_TO_PROVE, *words, "-t0")
        self.assertEqual(self.saved_cost(HARD_TO_PROVE), cost)
        result = self.solve(HARD_TO_PROVE, *words)
        self.assertEqual(lines_of("o", result.stdout)[0], str(cost))
        self.assertLessEqual(self.saved_cost(HARD_TO_PROVE), cost)

    def test_an_empty_checkpoint(self):
        self.answer.touch()
        self.solve(SMALL, "--initial", self.answer, "-o", self.answer)
        self.assertEqual(self.answer.read_text(), SMALL_ANSWER)

    def test_the_instance_is_refused(self):
        path = self.write(SMALL)
        self.assert_refused(self.run_pbopt(path, "--initial", f"{self.folder}/./instance.opb"),
                            "it is the instance")
        self.assert_refused(self.run_pbopt("--initial=/dev/stdin"), "it is the instance")

    def test_the_warning_names_what_is_violated(self):
        for instance, values, fault in (
            (SMALL, "x1 -x2 -x3", "the constraint on line 3"),
            (SMALL, "-x2 -x1", "the constraint on line 2"),
            ("+1 x3 >= 0 ;\n* note\n@cap +2 x1\n+2 x2 <= 3 ;\n", "x1 x2",
             "the constraint 'cap' on line 3"),
            ("+1 x1 x2 +1 x3 x4 = 2 ;\n", "-x4", "the constraint on line 1"),
            ("+1 x1 -1 x2 < 1 ;\n+1 x1 +1 x2 != 2 ;\n", "x1 x2", "the constraint on line 2"),
            ("c note\n5 1 0\nh 1 2 0\n", "00", "the constraint on line 3"),
            ("p cnf 2 2\n1 2 0\n-1 2 0\n", "1 -2 0", "the constraint on line 3"),
            ("soft: 5 ;\n[2] +1 x1 >= 1 ;\n[3] +1 x2 >= 1 ;\n", "-x1 -x2",
             "the cost limit 'soft: 5'"),
            ("+1 x1 +1 x2 >= 1 ;\n+1 ~x2 +1 x3 >= 1 ;\n", "-x1 -x3", None),
        ):
            with self.subTest(instance):
                result = self.run_pbopt(self.write(instance, "instance"), "--initial=-",
                                        stdin=f"v {values}\n".encode())
                self.assertEqual(result.stderr, "pbopt: the initial values fit no solution; they "
                                 "only guide the search"
                                 + (f". They violate {fault}\n" if fault else "\n"))
                self.assertIn(result.returncode, (10, 30))


class Checkpoint(FileTest):
    def resume(self, instance, *arguments):
        return self.run_pbopt(self.write(instance, "instance"), "--initial", self.answer,
                              "-o", self.answer, *arguments)

    def assert_kept(self, instance, cause):
        before = self.answer.read_bytes()
        self.assert_refused(self.resume(instance), f"answer.*{cause}.*left as it is")
        self.assertEqual(self.answer.read_bytes(), before)

    def test_only_its_own_instance_resumes_from_it(self):
        for owner, instance in INSTANCES.items():
            self.answer.unlink(missing_ok=True)
            self.resume(instance)
            saved = self.answer.read_text()
            for name, other in INSTANCES.items():
                with self.subTest(owner=owner, instance=name):
                    if name != owner:
                        self.assert_kept(other, "not a solution of this instance")
                    else:
                        self.assertEqual(self.resume(other).stderr, "")
                        self.assertEqual(self.answer.read_text(), saved)

    def test_each_cause_is_named(self):
        for name, text, cause in (
            ("opb", "o 3\nv -x1 x2 -x3 x4\n", "no variable 'x4'"),
            ("opb", "s SATISFIABLE\nv -x1 x2\n", "no value to the variable 'x3'"),
            ("opb", "o 2\nv -x1 x2 -x3\n", "claims the value '2', but here it has '3'"),
            ("opb", "v -x1 x2 -x3\no 2\n", "claims the value '2'"),
            ("opb", "v -x1 -x2\n", "violates the constraint on line 2"),
            ("opb", "my notes\n", "no variable 'my'"),
            ("opb", '{"x1": true}\n', "gives no values"),
            ("opb", "v x1 -x1\n", "both values"),
            ("opb", '{"objective":"4","assignment":{"x1":false,"x2":true,"x3":false}}', "'4'"),
            ("wcnf", "v 010\n", "3 values, but the instance's variables end at 2"),
            ("wcnf", "o 2\nv -1 2 -3\n", "no variable '3'"),
            ("longer wcnf", "v 01\n", "no value to the variable '3'"),
        ):
            with self.subTest(text):
                self.answer.write_text(text)
                self.assert_kept(INSTANCES[name], cause)

    def test_what_loses_nothing_is_replaced(self):
        for text in ("v x2\n", "s UNKNOWN\n", "s UNSATISFIABLE\nc note\n",
                     '{"event":"result","status":"unknown","assignment":null}\n',
                     "o 7\nv x1 x2 x3\no 4\nv x1 -x2 x3\no 3\n"):
            with self.subTest(text):
                self.answer.write_text(text)
                self.assertEqual(self.resume(SMALL).returncode, 30)
                self.assertEqual(self.answer.read_text(), SMALL_ANSWER)

    def test_a_variable_without_a_term_may_be_missing(self):
        self.answer.write_text("s SATISFIABLE\nv 1 0\n")
        result = self.resume("p cnf 2 1\n1 0\n")
        self.assertEqual((result.returncode, result.stderr), (10, ""))

    def test_literals_for_wcnf(self):
        for _ in ("starts", "resumes"):
            result = self.resume(INSTANCES["longer wcnf"], "--literals")
            self.assertEqual((result.returncode, result.stderr), (30, ""))

    def test_it_is_never_replaced_by_a_worse_solution(self):
        self.resume(HARD_TO_PROVE, "--conflict-limit=300")
        cost = self.saved_cost(HARD_TO_PROVE)
        for limit in "--conflict-limit=1", "-t0.02", "-t0.05", "--memory=1":
            self.resume(HARD_TO_PROVE, "--conflict-limit=1000", limit)
            self.assertLessEqual(self.saved_cost(HARD_TO_PROVE), cost)

    def test_one_file_under_any_two_names(self):
        path = self.write(SMALL)
        (self.folder / "inner").mkdir()
        os.symlink("../answer", self.folder / "inner/link")
        os.symlink(".", self.folder / "here")
        for name in "./answer", self.answer, "inner/../answer", "inner/link", "here/answer":
            for first, second in (name, "answer"), ("answer", name):
                with self.subTest(initial=first, output=second):
                    words = (path, "--initial", first, "-o", second)
                    self.answer.unlink(missing_ok=True)
                    self.assertEqual(self.run_pbopt(*words, cwd=self.folder).returncode, 30)
                    self.assertEqual(self.answer.read_text(), SMALL_ANSWER)
                    self.answer.write_text("v y1\n")
                    self.assert_refused(self.run_pbopt(*words, cwd=self.folder), "left as it is")
        self.answer.unlink()
        self.assert_refused(self.run_pbopt(path, "--initial=inner/answer", "-o", "answer",
                                           cwd=self.folder), "No such file")
        self.assert_refused(self.run_pbopt(path, "--proof=inner/link", "-o", "./answer",
                                           cwd=self.folder), "the file of --output")
        self.assertFalse(self.answer.exists())

    def test_another_output_file_makes_it_a_warning(self):
        self.answer.write_text("o 5\ns OPTIMUM FOUND\nv 0100\n")
        result = self.run_pbopt(self.write(INSTANCES["wcnf"], "instance"), "--initial", self.answer,
                                "-o", self.folder / "other")
        self.assertRegex(result.stderr, r"\Apbopt: .*4 values.*\n\Z")
        self.assertEqual(result.returncode, 30)


class Json(FileTest):
    def start_from(self, path, text):
        return self.run_pbopt(path, "-q", *FIRST_SOLUTIONS, "--initial=-", stdin=text.encode())

    def test_both_commands_read_it_for_every_format(self):
        for name, instance in INSTANCES.items():
            path = self.write(instance, "instance")
            answer = self.run_pbopt(path, "-q").stdout
            optimum = lines_of("o", answer)[-1:]
            whole = self.run_pbopt(path, "--json", "--stats").stdout
            each = self.run_pbopt(path, "--json", "--print-each").stdout
            laid_out = json.dumps(json.loads(whole.splitlines()[-1]), indent=2, sort_keys=True)
            for text in whole, each, each.rsplit("{\"event\":\"result", 1)[0], laid_out:
                with self.subTest(name, text=text):
                    result = self.start_from(path, text)
                    self.assertEqual(result.stderr, "")
                    self.assertEqual(lines_of("o", result.stdout), optimum)
                    check = self.check_answer(path, text)
                    self.assertEqual((check.returncode, check.stderr), (0, ""))
                    self.assertIn(f"its value is {optimum[0]}" if optimum else "satisfies every",
                                  check.stdout)

    def test_a_cut_off_last_line(self):
        path = self.write(HARD_TO_PROVE)
        lines = self.run_pbopt(path, *FIRST_SOLUTIONS, "--json", "--print-each").stdout.splitlines()
        first, second = [line for line in lines if "assignment" in line][:2]
        cut = f"{first}\n{second[:-100]}"
        result = self.start_from(path, cut)
        self.assertRegex(result.stderr, r"\Apbopt: <stdin>:2:1: .*cut off.*\n\Z")
        self.assertEqual(lines_of("o", result.stdout)[0], json.loads(first)["objective"])
        self.assert_refused(self.start_from(path, first[:-1]), ":1:1: .*cut off")
        check = self.check_answer(path, cut)
        self.assertEqual(check.returncode, 1)
        self.assertRegex(check.stderr, ":2:1: .*cut off")

    def test_the_checker_judges_what_it_claims(self):
        path, proof = self.write(SMALL), f"--proof={self.folder / 'proof'}"
        text = self.run_pbopt(path, "--json", proof).stdout
        self.assertIn("the optimum is 3", self.check_answer(path, text, proof, "--strict").stdout)
        self.assertIn("optimality was NOT checked", self.check_answer(path, text).stdout)
        for wrong, fault in ((text.replace('"x2":true', '"x2":false'), ":2: .*violates"),
                             (text.replace('"objective":"3"', '"objective":"2"'), "says 2"),
                             (text.replace('"x2":true,', ""), "no value to the variable 'x2'"),
                             (text.replace("optimum", "unsatisfiable"), "yet reports"),
                             (text.replace('"x3"', '"x2"'), "both values"),
                             (text + text, "one status")):
            check = self.check_answer(path, wrong)
            self.assertEqual(check.returncode, 1, wrong)
            self.assertRegex(check.stderr, fault)

    def test_beside_lines_of_text_it_is_a_comment(self):
        path = self.write(SMALL)
        answer = "o 7\ns SATISFIABLE\nv x1 x2 x3\n"
        events = self.run_pbopt(path, "--json").stdout
        for text in answer + events, answer + '{"event":."x"}\n':
            self.assertEqual(lines_of("o", self.start_from(path, text).stdout)[0], "7")
            self.assertIn("its value is 7", self.check_answer(path, text).stdout)
        self.assertIn("its value is 7", self.check_answer(path, events + answer).stdout)

    def test_an_answer_without_a_solution(self):
        path = self.write("+1 x1 >= 2 ;\n")
        check = self.check_answer(path, self.run_pbopt(path, "--json").stdout)
        self.assertEqual(check.returncode, 0)
        self.assertIn("unsatisfiability was NOT checked", check.stdout)


if __name__ == "__main__":
    unittest.main(verbosity=2)
