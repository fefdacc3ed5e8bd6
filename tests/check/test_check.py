"""The pbopt-check command: answers in each convention, and how a proof must back them."""

import gzip
import os
import select
import subprocess
import time
import unittest
from pathlib import Path

from support.command import PATIENCE, PBOPT, ROOT, SMALL, CommandTest

CHECK = os.environ.get("PBOPT_CHECK", str(Path(PBOPT).with_name("pbopt-check")))

HEADER = "pseudo-Boolean proof version 3.0\n"
ONE_OF_TWO = "min: +2 x1 +3 x2 ;\n@some @few +1 x1 +1 x2 = 1 ;\n"
BEST = "o 2\ns OPTIMUM FOUND\nv x1 -x2\n"
SECOND = "o 3\ns SATISFIABLE\nv -x1 x2\n"
WCNF = "h 1 2 0\nh 2 3 0\n2 -1 0\n5 -2 0\n2 -3 0\n"
CNF = "p cnf 3 2\n1 2 0\nc note\n-1 3 0\n"


def proof(steps, conclusion):
    return (f"{HEADER}{steps}\noutput NONE ;\nconclusion {conclusion} ;\n"
            "end pseudo-Boolean proof ;\n")


OPTIMALITY = proof("f 2 ; soli x1 ; pol @some 2 * -1 + ; e 1 ~x1 1 ~x2 >= 1 : @few ;", "BOUNDS 2 2")


class CheckTest(CommandTest):
    def run_check(self, *arguments, stdin="", **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.run([CHECK, *arguments], input=stdin, text=True, timeout=PATIENCE,
                              check=False, **options)

    def check(self, instance, answer, steps=None, flags=("--strict",)):
        extra = [] if steps is None else [*flags, "--proof=" + self.write(steps, "proof")]
        paths = self.write(instance, "instance"), self.write(answer, "answer")
        return self.run_check(*paths, *extra)

    def assert_holds(self, result, text):
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertIn(text, result.stdout)

    def assert_fault(self, result, text, status=1):
        self.assertRegex(result.stderr, r"\Apbopt-check: .*\n\Z")
        self.assertIn(text, result.stderr)
        self.assertEqual(result.returncode, status)


class AnswerTest(CheckTest):
    def test_answers_of_pbopt_hold_in_every_format(self):
        for instance in (SMALL, WCNF, CNF, "p cnf 12 1\n10 0\n", "p cnf 0 0\n", "h 11 0\n1 -1 0\n",
                         'max: +2 "a b" größe +5 ;\n+1 größe +1 v != 2 ;\n',
                         "soft: 6 ;\n[2] +1 x1 >= 1 ;\n[3] +1 x2 >= 1 ;\n-1 x1 -1 x2 >= -1 ;\n"):
            with self.subTest(instance):
                path = self.write(instance, "instance")
                answer = self.run_pbopt(path, "--print-each").stdout
                self.assert_holds(self.run_check(path, "-", stdin=answer), "satisfies every")

    def test_conventions(self):
        for instance, answer in (
                (SMALL, "hello\nc s\nv x1 x2 x3\no 7\nv ~x1 +x2\nc\nv -x3 x4\no 3\ns SATISFIABLE"),
                (SMALL, "s  OPTIMUM FOUND \r\nv -x1 x2 -x3\r\n"), (SMALL, "v -x1 x2 -x3\n"),
                (SMALL, gzip.compress(b"o +3\ns UNKNOWN\nv -x1 x2 -x3\n")),
                (WCNF, "o 4\ns OPTIMUM FOUND\nv 101\n"), (WCNF, "o 4\nv 1 0\nv 1\n"),
                (WCNF, "o 4\nv 1 -2 3\n"), (WCNF, "o 4\nv x1 -x2 x3\n"),
                (CNF, "s SATISFIABLE\nv 1 -2\nv 3 0\n"), ("p cnf 9 1\n1 0\n", "v 1 0\n")):
            with self.subTest(answer):
                self.assert_holds(self.check(instance, answer), "satisfies every constraint")

    def test_it_says_what_was_not_checked(self):
        self.assert_holds(self.check(ONE_OF_TWO, BEST), "value is 2\noptimality was NOT checked")
        self.assert_holds(self.check(SMALL, "s UNSATISFIABLE\n"), "unsatisfiability was NOT")
        self.assert_holds(self.check(SMALL, "o 5\ns UNKNOWN\n"), "claims nothing")
        self.assertNotIn("NOT", self.check(ONE_OF_TWO, SECOND).stdout)

    def test_wrong_answers(self):
        for instance, answer, cause in (
                (SMALL, "v x1 -x2 -x3\n", "instance:3: the solution violates this constraint"),
                (CNF, "v 1 2 -3 0\n", "instance:4: the solution violates"),
                (WCNF, "o 2\nv 100\n", "instance:2: the solution violates"),
                ("soft: 2 ;\n[2] +1 x1 >= 1 ;\n", "v -x1\n", "costs 2, but must cost less than 2"),
                (SMALL, "o 3\no 2\nv -x1 x2 -x3\n", "answer:2: the last 'o' line says 2, but"),
                (WCNF, "v 101\n", "needs an 'o' line"),
                (SMALL, "c\nv x2\n", "answer:2: this solution gives no value to the variable 'x1'"),
                (WCNF, "o 5\nv 01\n", "no value to the variable '3'"),
                ("p cnf 2 1\n1 -2 0\n", "v 1 0\n", "no value to the variable '2'"),
                (SMALL, "v x1 x2 x3 -x2\n", "gives 'x2' both values"),
                (SMALL, "v x1 x2 x3", "cut off"), (SMALL, "v x1 x2 - x3\n", "after the sign"),
                (SMALL, "s OPTIMUM FOUND\no 3\n", "needs a solution"),
                (SMALL, "s UNSATISFIABLE\nv x1 x2 x3\n", "yet reports a solution"),
                (SMALL, "s UNKNOWN\ns UNSATISFIABLE\n", "one 's' line"),
                (SMALL, "s OPTIMUM\n", "expected FOUND"), (SMALL, "s SAT\n", "found 'SAT'"),
                (SMALL, "o 2.5\ns UNKNOWN\n", "answer:1:"), (SMALL, "o\n", "expected an integer")):
            with self.subTest(answer):
                self.assert_fault(self.check(instance, answer), cause)

    def test_unknown_names_give_a_warning(self):
        result = self.check(SMALL, "v x1 x2 x3 y1 y2\n")
        self.assertRegex(result.stderr, r"\Apbopt-check: warning: .*'y1'.*\n\Z")
        self.assertEqual(result.returncode, 0)


class ProofTest(CheckTest):
    def test_conclusions_that_back_the_answer(self):
        for answer, steps, text in (
                (BEST, OPTIMALITY, "the proof shows that the optimum is 2\n"),
                (BEST, gzip.compress(OPTIMALITY.encode()), "the optimum is 2\n"),
                (SECOND, proof("soli x2 ;", "BOUNDS 1 3"), "is between 1 and 3\n"),
                (SECOND, proof("", "BOUNDS 0 3 : ~x1 x2"), "is between 0 and 3\n"),
                ("s UNKNOWN\n", proof("", "BOUNDS 1 INF"), "no solution is below 1\n"),
                ("s UNKNOWN\n", proof("", "NONE"), "concludes nothing\n")):
            with self.subTest(text):
                self.assert_holds(self.check(ONE_OF_TWO, answer, steps), text)
        self.assert_holds(self.check("+1 x1 >= 2 ;\n", "s UNSATISFIABLE\n", proof("", "UNSAT")),
                          "there is no solution\n")
        self.assert_holds(self.check("max: +2 x1 +3 x2 +1 ;\n", "o 3\ns SATISFIABLE\nv x1 -x2\n",
                                     proof("soli x1 ~x2 ;", "BOUNDS -6 -3")), "between 3 and 6\n")

    def test_conclusions_that_do_not(self):
        false_optimum = SECOND.replace("SATISFIABLE", "OPTIMUM FOUND")
        for answer, steps, cause in (
                (false_optimum, OPTIMALITY, "reaches 2, but the answer's solution only 3"),
                (SECOND, OPTIMALITY, "the proof reaches 2"),
                (false_optimum, proof("soli x2 ;", "BOUNDS 1 3"), "has the bounds 1 and 3"),
                (BEST, proof("pol 1 2 * ;", "BOUNDS 2 INF"), "has the bounds 2 and INF"),
                (BEST, proof("", "NONE"), "concludes no bounds"),
                ("s UNSATISFIABLE\n", OPTIMALITY, "does not conclude that")):
            with self.subTest(cause):
                self.assert_fault(self.check(ONE_OF_TWO, answer, steps), cause)

    def test_only_strict_rejects_what_is_sound_but_not_for_veripb(self):
        for steps, text, cause in (
                (proof("", "SAT : x1"), "there is a solution", "proof:4: expected NONE or BOUNDS"),
                (proof("red 1 yy 1 zz >= 1 : yy 1 ; soli x2 ;", "BOUNDS 0 3"), "between 0 and 3",
                 "proof:2: the solution does not satisfy constraint 3")):
            self.assert_holds(self.check(ONE_OF_TWO, SECOND, steps, flags=()), text)
            self.assert_fault(self.check(ONE_OF_TWO, SECOND, steps), cause)

    def test_a_proof_for_another_instance(self):
        self.assert_fault(self.check(ONE_OF_TWO + "+1 x1 >= 0 ;\n", BEST, OPTIMALITY),
                          "proof:2: the proof is for an instance of 2 constraints")
        self.assert_fault(self.check(ONE_OF_TWO.replace("+3", "+1"), BEST, OPTIMALITY),
                          "no constraint shows the lower bound")

    def test_a_cut_off_proof(self):
        self.assert_fault(self.check(ONE_OF_TWO, BEST, OPTIMALITY[:-20]), "cut off")
        self.assert_fault(self.check(ONE_OF_TWO, BEST, gzip.compress(OPTIMALITY.encode())[:-4]),
                          "cut off")

    def test_labels_of_a_reification(self):
        steps = proof("e 1 x1 1 ~x2 >= 1 : @if ; e 1 ~x1 1 x2 >= 1 : @only ;", "NONE")
        self.assert_holds(self.check("@if @only x2 <==> +1 x1 >= 1 ;\n", "s UNKNOWN\n", steps),
                          "valid")

    def test_refusals(self):
        self.assert_fault(self.check(ONE_OF_TWO, BEST, proof("obju new ;", "NONE")),
                          "proof:2: the rule 'obju' is not supported", 2)

    def test_a_long_proof_shows_progress(self):
        arguments = [CHECK, self.write(ONE_OF_TWO), self.write(BEST, "answer"), "--proof", "-"]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with subprocess.Popen(arguments, text=True, **pipes) as process:
            process.stdin.write(HEADER)
            deadline = time.monotonic() + PATIENCE
            while not select.select([process.stderr], [], [], 0.2)[0]:
                self.assertLess(time.monotonic(), deadline)
                process.stdin.write("% note\n" * 20000)
            output, errors = process.communicate(OPTIMALITY[len(HEADER):], timeout=PATIENCE)
        self.assertRegex(errors, r"\A(pbopt-check: at line \d+ of the proof, .*\n)+\Z")
        self.assertIn("the optimum is 2", output)


class UsageTest(CheckTest):
    def test_what_cannot_be_checked(self):
        instance, answer = self.write(ONE_OF_TWO), self.write(BEST, "answer")
        absent = str(self.folder / "absent")
        for arguments, cause in (
                ((instance,), "expected an instance and an answer"),
                ((instance, answer, answer), "one file too many"), (("-", "-"), "only one"),
                ((instance, answer, "--prove"), "unknown option --prove"),
                ((instance, answer, "--proof"), "needs a file"),
                ((instance, answer, "--proof=a", "--proof=b"), "twice"),
                ((absent, answer), "absent: "), ((instance, absent), "absent: "),
                ((instance, answer, "--proof", absent), "absent: "),
                ((self.write("+1 x1 >= ;", "bad"), answer), "bad:1:"),
                (("--", instance, instance), "no answer here")):
            with self.subTest(arguments):
                self.assert_fault(self.run_check(*arguments), cause, 2)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_failed_write(self):
        with open("/dev/full", "w", encoding="ascii") as full:
            self.assert_fault(self.run_check("--help", stdout=full), "cannot write", 2)

    def test_help_and_manual(self):
        manual = (ROOT / "man/pbopt-check.1").read_text().replace("\\-", "-")
        for option in ("--proof", "--strict", "--help", "--version"):
            self.assert_holds(self.run_check("-h"), option)
            self.assertIn(option, manual)
        self.assertEqual(self.run_check("--version").stdout.split()[1],
                         self.run_pbopt("--version").stdout.split()[1])


if __name__ == "__main__":
    unittest.main()
