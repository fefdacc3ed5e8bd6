"""Has pbopt write proofs, and pbopt-check check them."""

import gzip
import itertools
import os
import signal
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, MODES, PATIENCE, PBOPT, SMALL,
                             CommandTest, file_size_limit, lines_of, statistics, vertex_cover)

CHECK = os.environ.get("PBOPT_CHECK", str(Path(PBOPT).with_name("pbopt-check")))
OLD = "an earlier proof\n"
UNBOUNDED = "Maximize\n gain: n\nSubject To\n low: n >= 1\nGeneral\n n\nEnd\n"
HUGE = 10 ** 40
COVER = vertex_cover(24, 60)
WORK = "--conflict-limit=1500"  # on HARD_TO_DECIDE, more proof than a pipe or the buffer holds


def triangle(a, b, c):
    """Its optimum is 5, and core-guided search needs a new variable for it."""
    return (f"min: +2 {a} +3 {b} +4 {c} ;\n+1 {a} +1 {b} +1 {c} >= 1 ;\n"
            f"+1 {a} +1 {b} >= 1 ;\n+1 {b} +1 {c} >= 1 ;\n+1 {a} +1 {c} >= 1 ;\n")


class ProofTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.proof = self.folder / "proof"
        self.instance = self.folder / "instance"

    def prove(self, instance, *arguments, proof=None, **options):
        return self.run_pbopt(self.write(instance, "instance"), f"--proof={proof or self.proof}",
                              *arguments, **options)

    def checked(self, result, instance=None):
        """The last line of the checker, which must accept the answer and its proof."""
        for flags in [], ["--strict"]:
            check = subprocess.run(
                [CHECK, *flags, instance or self.instance, "-", f"--proof={self.proof}"],
                input=result.stdout, capture_output=True, text=True, timeout=PATIENCE, check=False)
            self.assertEqual(check.returncode, 0, check.stderr)
        return check.stdout.splitlines()[-1]

    def assert_shows(self, instance, claim, *arguments):
        with self.subTest(instance=instance[:200], arguments=arguments):
            self.assertEqual(self.checked(self.prove(instance, *arguments)),
                             f"the proof shows that {claim}")

    def assert_optimum(self, instance, optimum):
        for mode in MODES:
            self.assert_shows(instance, f"the optimum is {optimum}", f"--mode={mode}")

    def conclusion(self):
        return self.proof.read_text().splitlines()[-2]


class Inputs(ProofTest):
    def test_nothing_is_off(self):
        self.assertNotIn("c off", self.prove(SMALL).stdout)

    @unittest.skipUnless(os.environ.get("PBOPT_HAVE_NAUTY", "yes") == "yes", "needs nauty")
    def test_symmetries_are_broken_as_without_a_proof(self):
        holes = range(10)
        pigeons = [[10 * pigeon + hole + 1 for hole in holes] for pigeon in range(11)]
        clauses = pigeons + [[-one[hole], -other[hole]] for hole in holes
                             for one, other in itertools.combinations(pigeons, 2)]
        instance = f"p cnf 110 {len(clauses)}\n" + "".join(
            " ".join(map(str, clause)) + " 0\n" for clause in clauses)
        options = "--stats", "--analysis=resolution", "--lp=off"
        result = self.prove(instance, *options)
        self.assertEqual(self.checked(result), "the proof shows that there is no solution")
        self.assertRegex(self.proof.read_text(), r"\A.*\nf \d+ ;\ndef_order ")
        proved, plain = map(statistics, (result.stdout,
                                         self.run_pbopt(self.instance, *options).stdout))
        self.assertNotEqual(proved["symmetry-clauses"], "0")
        for counter in "symmetry-clauses", "conflicts", "ticks":
            self.assertEqual(proved[counter], plain[counter])

    def test_opb(self):
        for instance, optimum in {
            SMALL: 3,
            "min: +2 x1 +3 x2 +4 x3 ;\n+1 x1 +1 x2 +1 x3 = 2 ;\n@a @b +1 x1 -1 x3 = 0 ;\n": 6,
            "min: +6 x1 -9 ~x2 -4 ;\n+1 x1 +1 x2 > 0 ;\n+1 x1 +1 x2 < 2 ;\n": -7,
            "min: +3 x1 -1 x1 +2 ~x1 +1 x2 ;\n+1 x2 +1 x2 -1 ~x2 >= 1 ;\n": 3,
            "min: +1 x1 ;\nx2 ==> +1 x1 >= 1 ;\n+0 x3 >= 0 ;\n+1 x2 >= 1 ;\n": 1,
            "max: +5 ;\n": 5,
            f"min: +{HUGE} x1 +{HUGE + 1} x2 +{HUGE + 3} x3 ;\n"
            f"+{HUGE} x1 +{HUGE + 2} x2 +{HUGE + 4} x3 >= {2 * HUGE + 3} ;\n": 2 * HUGE + 3,
        }.items():
            self.assert_optimum(instance, optimum)

    def test_products_soft_constraints_and_unequal_sides(self):
        plain = self.folder / "plain.opb"
        for instance, optimum in {
            "min: +2 x1 x2 -3 x1 ~x3 +2 x1 ;\n+1 x2 x3 +1 ~x1 ~x2 +1 x1 x2 >= 1 ;\n": 0,
            "min: +1 x1 +2 x2 +4 x3 ;\n+2 x1 +2 x2 +2 x3 != 0 ;\n+1 x1 +1 x3 != 1 ;\n": 2,
            "soft: 6 ;\n[2] +1 x1 +1 x2 = 2 ;\n[3] +2 x1 +2 x2 < 3 ;\n[4] +1 x1 x2 != 0 ;\n": 3,
        }.items():
            self.assert_optimum(instance, optimum)
            self.run_pbopt(self.instance, f"--write={plain}")
            self.assertEqual(subprocess.check_output(
                [CHECK, "--strict", plain, f"--proof={self.proof}"], text=True, timeout=PATIENCE),
                f"the proof shows that the optimum is {optimum}\n")
        self.assert_shows("soft: 2 ;\n[2] +1 x1 +1 x2 > 1 ;\n[3] +1 x1 +1 x2 < 2 ;\n",
                          "there is no solution")

    def test_a_false_claim_about_soft_constraints_is_rejected(self):
        instance = "soft: ;\n[2] +1 x1 +1 x2 = 2 ;\n[3] +1 x1 x2 != 1 ;\n"
        answer = self.prove(instance).stdout
        proof = self.proof.read_text()
        for given, text, cause in (
                ("o 3\ns OPTIMUM FOUND\nv x1 x2\n", proof, "the answer's solution only 3"),
                (answer, proof.replace(" missed_c1 ", " ~missed_c1 "), "proof:"),
                (answer, proof.replace("BOUNDS 2", "BOUNDS 3"), "proof:")):
            self.proof.write_text(text)
            check = subprocess.run(
                [CHECK, "--strict", self.instance, "-", f"--proof={self.proof}"], input=given,
                capture_output=True, text=True, timeout=PATIENCE, check=False)
            self.assertEqual(check.returncode, 1)
            self.assertIn(cause, check.stderr)

    def test_a_maximum_is_the_minimum_of_the_negation(self):
        self.assert_optimum("max: +4 x1 +6 x2 +8 x3 +1 ;\n+2 x1 +3 x2 +4 x3 <= 6 ;\n", 13)
        self.assertRegex(self.conclusion(), r"^conclusion BOUNDS -13 : \d+ -13 : x1 ~x2 x3 ;$")

    def test_names_of_every_length(self):
        for length in 11, 12, 13, 14, 15, 5000:
            names = (letter * length for letter in "abc")
            self.assert_shows(triangle(*names), "the optimum is 5", "--mode=core")
        self.assert_optimum(triangle("a[1][2]", "b{c}^2", "_d"), 5)

    def test_names_that_veripb_cannot_read(self):
        for names in ("a", "assign[ann,mon]", '"b c"'), ("größe", "_v1", "_v1_1"):
            self.assert_optimum(triangle(*names), 5)
            self.assertRegex(self.conclusion(), r" : _v1\S* _v\S+ ~_v\S+ ;$")

    def test_new_variables_avoid_the_names_of_the_input(self):
        for names in ("_y1", "_y2", "_y3"), ("_y", "_yy1", "_yyz1"), ("_yy1", "_yz1", "_y1"):
            self.assert_shows(triangle(*names), "the optimum is 5", "--mode=core", "--presolve=off")
            defined = {line.split()[-4] for line in self.proof.read_text().splitlines()
                       if line.startswith("red ")}
            self.assertTrue(defined)
            self.assertTrue(defined.isdisjoint(names), defined)

    def test_satisfiable(self):
        for instance in ("+2 x1 +1 x2 +1 x3 = 2 ;\n", "p cnf 3 0\n", "p cnf 0 0\n",
                         "p cnf 9 3\n1 -1 0\n2 2 0\n-2 7 -2 0\n"):
            self.assert_shows(instance, "there is a solution")
            self.assertRegex(self.conclusion(), "^conclusion SAT ")

    def test_unsatisfiable(self):
        for instance, conclusion in {
            "+2 x1 +2 x2 +2 x3 = 3 ;\n": "UNSAT",
            "p cnf 2 4\n1 2 0\n1 -2 1 0\n-1 2 0\n-1 -2 0\n": "UNSAT",
            "p cnf 1 2\n1 0\n0\n": "UNSAT",
            SMALL + "+1 x1 +1 x2 <= 0 ;\n": r"BOUNDS INF : \d+ INF",
            "h 1 0\n3 2 0\nh -1 0\n": r"BOUNDS INF : \d+ INF",
        }.items():
            self.assert_shows(instance, "there is no solution")
            self.assertRegex(self.conclusion(), f"^conclusion {conclusion} ")

    def test_each_kind_of_soft_clause_in_both_forms_of_wcnf(self):
        for soft, optimum in {
            "": 0,
            "3 -1 0\n4 -2 0\n5 1 0\n": 3,
            "3 0\n2 0\n": 5,
            "3 -1 -1 0\n4 -2 -2 -2 0\n": 3,
            "3 1 -1 0\n4 -1 0\n5 -2 0\n": 4,
            "0 -1 0\n0 -1 -2 0\n0 0\n6 -1 3 0\n7 -2 0\n8 -3 0\n": 6,
            "2 -1 3 0\n2 -1 3 0\n5 -2 3 0\n9 -3 0\n": 4,
        }.items():
            self.assert_shows(f"h 1 2 0\n{soft}", f"the optimum is {optimum}", "--mode=core")
            self.assert_shows(f"p wcnf 4 {soft.count(chr(10)) + 1} 99\n{soft}99 1 2 0\n",
                              f"the optimum is {optimum}")

    def test_an_empty_soft_clause_is_a_constant(self):
        self.assert_optimum("h 1 2 0\n3 0\n", 3)
        self.assertIn("\nf 1 ;\n", self.proof.read_text())
        self.assertNotIn("_b", self.proof.read_text())
        self.assert_optimum("p wcnf 0 1 9\n3 0\n", 3)

    def test_a_repeated_literal_may_count_once_or_twice(self):
        result = self.prove("p cnf 3 2\n-1 0\n1 1 2 3 0\n")
        steps = self.proof.read_text()
        end = steps.index("\n", steps.index("\npol 2 ") + 1)
        self.proof.write_text(f"{steps[:end]} e 1 x2 1 x3 >= 1 : -1 ;{steps[end:]}")
        self.assertEqual(self.checked(result), "the proof shows that there is a solution")

    def test_a_solution_without_variables_is_logged(self):
        self.assert_shows("p cnf 0 0\n", "there is a solution")
        self.assertIn("\nsol ;\n", self.proof.read_text())

    def test_a_relaxation_is_numbered_among_all_clauses(self):
        self.assert_optimum("h 1 0\n0 1 2 0\n3 -2 0\nh -2 0\n5 -1 2 0\n", 5)
        self.assertIn("\nf 4 ;\n", self.proof.read_text())
        self.assertRegex(self.conclusion(), " x1 ~x2 _b2 ~_b5 ;$")


class PlainInstances(ProofTest):
    """The patterns are the lines that VeriPB's parsers take."""

    TERMS = r"([+-]\d+ ~?[A-Za-z_][\w\[\]{}^-]+ )*"
    LINES = {"opb": rf"\*.*|(min|max): {TERMS}([+-]\d+ )?;|{TERMS}>?= -?\d+ ;",
             "wcnf": r"(h|\d+) (-?[1-9]\d* )*0",
             "cnf": r"p cnf \d+ \d+|(-?[1-9]\d* )*0"}

    def test_the_proof_of_any_spelling_holds_for_the_written_file(self):
        for instance, form, claim in (
                ("min: 2 assign[ann,mon]\n + 3 b ;\nassign[ann,mon] + b\n> 0 ;\n", "opb", "is 2"),
                ("max: 3 a.b + c(1) + 2 d:e ;\nrow: a.b <= c(1) ;\n2 <= a.b + c(1) + d:e <= 2 ;\n",
                 "opb", "is 4"),
                ("* #variable= 4 #constraint= 1\nmin: +2 x1 +1 x3 ;\n+1 x1 +1 x3 >= 1 ;\n",
                 "opb", "is 1"),
                ("p wcnf 2 4 9\n9 1 2 0\n3 0\n2 -1 0\n4 -2 -2 0\n", "wcnf", "is 5"),
                ("p wcnf+ 3 4 10\n2 1 0\n3 2 0\n4 3 0\n4 1 2 3 <= 1\n", "opb", "is 4"),
                ("p cnf+ 4 3\n1 2 0\n3 4 0\n1 2 3 4 <= 1\n", "opb", "no solution"),
                ("p knf 3 2\nk 2 1 2 3 0\n-1 -2 0\n", "opb", "a solution"),
                ("p cnf 2 1\n1\n-2 0\n%\n0\n", "cnf", "a solution")):
            with self.subTest(instance):
                result = self.prove(instance)
                self.assertRegex(self.checked(result), f"{claim}$")
                plain = self.folder / f"plain.{form}"
                self.assertEqual(self.run_pbopt(self.instance, f"--write={plain}").returncode, 0)
                for line in plain.read_text().splitlines():
                    self.assertRegex(line, rf"(?a)\A({self.LINES[form]})\Z")
                result.stdout = "s UNKNOWN\n"
                self.assertRegex(self.checked(result, plain), f"{claim}$")


class EarlyEnds(ProofTest):
    def assert_certifies_its_best(self, result, instance=None):
        self.assertEqual(result.returncode, 10)
        self.assertRegex(self.checked(result, instance),
                         rf"between \d+ and {lines_of('o', result.stdout)[-1]}$")

    def test_signal(self):
        process, head = self.start_and_await_solution(f"--proof={self.proof}")
        process.send_signal(signal.SIGTERM)
        self.assert_certifies_its_best(self.finish(process, head), self.folder / "instance.opb")

    def test_timeout(self):
        self.assertIn("concludes nothing", self.checked(self.prove(HARD_TO_DECIDE, "-t", "0.2")))

    def test_timeout_while_reading(self):
        process = self.start("-t", "0.1", f"--proof={self.proof}")
        process.wait(PATIENCE)
        self.assertIn("concludes nothing", self.checked(self.finish(process), self.write(SMALL)))

    def test_no_solution_yet(self):
        self.assert_shows("min: +2 x1 -3 x2 ;\n" + HARD_TO_DECIDE, "no solution is below -3",
                          "--conflict-limit=20", "--mode=linear")

    def test_gap(self):
        result = self.prove(vertex_cover(100, 400), "--gap=30%", "--mode=core")
        self.assert_certifies_its_best(result)
        bound, best = map(int, self.checked(result).split()[-3::2])
        self.assertLessEqual(best - bound, 0.3 * best)

    def test_memory_running_out_at_any_stage(self):
        statuses = set()
        for mib in 1, 2, 3:
            result = self.prove(HARD_TO_PROVE, f"--memory={mib}", "--conflict-limit=300")
            self.assertRegex(self.checked(result), "concludes nothing|below|between")
            if "out of memory" in result.stderr:
                statuses.add(result.returncode)
        self.assertIn(10, statuses)

    def test_initial_values(self):
        for values in "x1 x2 x3", "-x1 x2 -x3", "x1", "-x1 -x2":
            self.assert_shows(SMALL, "the optimum is 3",
                              "--initial", self.write(f"v {values}\n", "start"))


class Destinations(ProofTest):
    def plain_proof(self):
        self.prove(HARD_TO_DECIDE, WORK, proof=self.folder / "plain")
        return (self.folder / "plain").read_bytes()

    def test_the_search_is_the_same_without_a_proof(self):
        self.assertEqual(self.prove(COVER, "-q").stdout, self.solve(COVER, "-q").stdout)

    def test_a_longer_file_is_replaced(self):
        self.proof.write_text(OLD * 10000)
        self.assert_shows(SMALL, "the optimum is 3")
        self.assertNotIn(OLD, self.proof.read_text())

    def test_gzip(self):
        self.proof = self.folder / "proof.gz"
        self.checked(self.prove(HARD_TO_DECIDE, WORK))
        self.assertEqual(gzip.decompress(self.proof.read_bytes()), self.plain_proof())

    def test_zstd(self):
        self.proof = self.folder / "proof.zst"
        if os.environ.get("PBOPT_HAVE_ZSTD", "yes") != "yes":
            self.assert_refused(self.prove(SMALL), "without zstd")
            return
        self.checked(self.prove(HARD_TO_DECIDE, WORK))
        self.assertEqual(self.proof.read_bytes()[:4], b"\x28\xb5\x2f\xfd")

    def test_named_pipe(self):
        os.mkfifo(self.proof)
        with ThreadPoolExecutor() as pool:
            received = pool.submit(self.proof.read_bytes)
            self.assertEqual(self.prove(HARD_TO_DECIDE, WORK).returncode, 0)
        self.assertEqual(received.result(), self.plain_proof())
        self.assertGreater(len(received.result()), 1 << 17)

    def test_a_timeout_ends_the_wait_for_a_reader(self):
        os.mkfifo(self.proof)
        for timeout in "0", "0.1":
            self.assert_refused(self.prove(SMALL, "-t", timeout), "nothing reads from this pipe")
        self.assertTrue(self.proof.is_fifo())


class Refusals(ProofTest):
    def assert_refused_harmlessly(self, instance, pattern, *arguments):
        with self.subTest(instance=instance, arguments=arguments):
            result = self.prove(instance, *arguments)
            self.assert_refused(result, pattern)
            self.assertEqual(lines_of("o", result.stdout), [])
            self.assertFalse(self.proof.exists())
            self.proof.write_text(OLD)
            self.assert_refused(self.prove(instance, *arguments), pattern)
            self.assertEqual(self.proof.read_text(), OLD)
            self.proof.unlink()

    def test_a_model_without_a_translation(self):
        self.assert_refused_harmlessly(UNBOUNDED, "no upper bound")

    def test_bad_input(self):
        self.assert_refused_harmlessly(SMALL + "+1 x1 >= ;\n", "instance:4:")
        self.assert_refused_harmlessly(SMALL, "start", "--initial", self.folder / "start")

    def test_no_file_is_left_behind_a_link(self):
        self.proof.symlink_to("target")
        self.assert_refused(self.prove(UNBOUNDED), "no upper bound")
        self.assertEqual(sorted(os.listdir(self.folder)), ["instance", "proof"])

    def test_a_path_that_cannot_be_written(self):
        for name, pattern in {"no/proof": "No such file", ".": "directory",
                              "proof.xz": ".gz or .zst only"}.items():
            self.assert_refused(self.prove(SMALL, proof=self.folder / name), pattern)
        self.assertEqual(os.listdir(self.folder), ["instance"])

    def test_the_instance_under_any_name(self):
        self.proof.symlink_to("instance")
        for path in self.instance, self.proof:
            self.assert_refused(self.prove(SMALL, proof=path), "it is the instance")
            self.assertEqual(self.instance.read_text(), SMALL)
        with self.instance.open() as stdin:
            process = self.start(f"--proof={self.proof}", stdin=stdin)
            self.assert_refused(self.finish(process), "it is the instance")
        self.assertEqual(self.instance.read_text(), SMALL)

    def test_the_file_of_another_option(self):
        self.assert_refused_harmlessly(SMALL, "the file of --output", "--output", self.proof)
        self.proof.write_text("v x2\n")
        self.assert_refused(self.prove(SMALL, "--initial", self.proof), "the file of --initial")
        self.assertEqual(self.proof.read_text(), "v x2\n")

    def test_the_standard_streams(self):
        for path, stream in (("-", "output"), (self.link_to("stdout"), "output"),
                             (self.link_to("stderr"), "error")):
            self.assert_refused(self.prove(SMALL, proof=path), f"it is standard {stream}")


class FailedWrites(ProofTest):
    def assert_failed(self, result, cause):
        self.assertRegex(result.stderr, rf"\Apbopt: cannot write the proof to .*: {cause}.*\n\Z")
        self.assertEqual(result.returncode, 2)
        self.assertEqual(len(lines_of("s", result.stdout)), 1)

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_device_at_the_end_and_in_an_endless_search(self):
        for instance in SMALL, HARD_TO_DECIDE:
            self.assert_failed(self.prove(instance, "--exit-zero", proof="/dev/full"), "No space")

    def test_a_size_limit_leaves_no_file(self):
        for instance, name in ((SMALL, "proof"), (HARD_TO_DECIDE, "proof"), (SMALL, "proof.gz"),
                               (HARD_TO_DECIDE, "proof.gz")):
            self.write(OLD, name)
            self.assert_failed(self.prove(instance, proof=self.folder / name,
                                          preexec_fn=file_size_limit(60)), "File too large")
            self.assertEqual(os.listdir(self.folder), ["instance"])

    def test_a_reader_that_leaves(self):
        os.mkfifo(self.proof)
        process = self.start(self.write(HARD_TO_DECIDE), f"--proof={self.proof}")
        self.proof.open().close()
        self.assert_failed(self.finish(process), "Broken pipe")
        self.assertTrue(self.proof.is_fifo())


if __name__ == "__main__":
    unittest.main()
