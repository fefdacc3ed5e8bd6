"""--checkpoint: what survives a kill, and which files and options are refused."""

import json
import os
import random
import re
import time
import unittest
import zlib

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, PATIENCE, SMALL, SMALL_ANSWER,
                             CommandTest, file_size_limit, lines_of, statistics, vertex_cover)
from support.mip_files import SHOP, SHOP_ANSWER, integer_cover

BRIEFLY = ("--conflict-limit=30", "--lp=off", "--stats")
PIGEONS = "".join(
    [" ".join(f"+1 x{7 * p + h + 1}" for h in range(7)) + " >= 1 ;\n" for p in range(8)]
    + [f"+1 ~x{7 * p + h + 1} +1 ~x{7 * q + h + 1} >= 1 ;\n"
       for h in range(7) for p in range(8) for q in range(p)])


def sealed(text):
    body = text[:text.rindex("checksum ")]
    return f"{body}checksum {zlib.crc32(body.encode()):08x}\n"


class CheckpointTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.file = self.folder / "run.checkpoint"
        self.option = f"--checkpoint={self.file}"

    def saved(self, word):
        text = self.file.read_text() if self.file.exists() else ""
        return next(iter(re.findall(rf"^{word} (.*)", text, re.MULTILINE)), None)

    def events(self, instance, *arguments):
        result = self.solve(instance, self.option, "--json", *arguments)
        self.assertEqual(result.stderr, "")
        return [json.loads(line) for line in result.stdout.splitlines()]

    def start_and_await(self, word):
        process = self.start(self.write(HARD_TO_PROVE), self.option, "-q")
        deadline = time.monotonic() + PATIENCE
        while not self.saved(word) and time.monotonic() < deadline:
            time.sleep(random.uniform(0, 0.1))
        return process

    def assert_kept(self, instance, cause, *arguments):
        before = self.file.read_bytes(), self.file.stat().st_ino
        result = self.solve(instance, self.option, *arguments)
        self.assert_refused(result, f"cannot resume from {self.file}.*{cause}.*left as it is")
        self.assertEqual((self.file.read_bytes(), self.file.stat().st_ino), before)


class Resuming(CheckpointTest):
    def test_a_killed_run_starts_at_the_bound_last_saved_and_ends_at_the_optimum(self):
        instance = vertex_cover(130, 450)
        best = lines_of("o", self.solve(instance).stdout)[-1]
        rng = random.Random(os.environ.get("PBOPT_TEST_SEED"))
        # Linear search with clauses alone takes far longer than it is given.
        slowly = ("--mode=linear", "--analysis=resolution", "--lp=off", "--components=off")
        self.solve(instance, self.option, "--gap=0.3")
        for threads in (1, 2, 1):
            before = int(self.saved("bound"))
            process = self.start(self.write(instance), self.option, f"--threads={threads}", *slowly)
            time.sleep(rng.uniform(0, 0.6))
            process.kill()
            process.wait(PATIENCE)
            self.assertGreaterEqual(int(self.saved("bound")), before)
        bound = self.saved("bound")
        self.assertGreater(int(bound), 0)
        events = self.events(instance)
        self.assertEqual(events[0]["bound"], bound)
        self.assertEqual([events[-1][key] for key in ("status", "objective", "resumed")],
                         ["optimum", best, True])

    def test_the_file_follows_a_run_that_is_killed(self):
        process = self.start_and_await("core")
        process.kill()
        process.wait(PATIENCE)
        bound = self.saved("bound")
        events = self.events(HARD_TO_PROVE, *BRIEFLY)
        self.assertEqual(events[0]["bound"], bound)
        self.assertGreater(events[-1]["statistics"]["resumed-cores"], 0)
        self.assertGreaterEqual(int(self.saved("bound")), int(bound))

    def test_a_run_that_a_signal_stops_is_resumed(self):
        process = self.start_and_await("solution")
        process.terminate()
        stopped = self.finish(process)
        self.assert_answer(stopped, HARD_TO_PROVE, "SATISFIABLE")
        resumed = self.solve(HARD_TO_PROVE, self.option, "--conflict-limit=0")
        self.assert_answer(resumed, HARD_TO_PROVE, "SATISFIABLE")
        self.assertIn(lines_of("o", resumed.stdout)[0], lines_of("o", stopped.stdout))
        self.assertIn("resuming from the checkpoint", lines_of("c", resumed.stdout))

    def test_a_missing_file_starts_a_run_and_a_finished_one_needs_no_search(self):
        for instance, answer in ((SMALL, SMALL_ANSWER), (SHOP, SHOP_ANSWER),
                                 (PIGEONS, "s UNSATISFIABLE\n"), ("+1 x1 >= 1 ;\n", "v x1\n"),
                                 ("soft: 9 ;\n[2] +1 x1 x2 >= 1 ;\n[3] +1 ~x1 >= 1 ;\n", "o 2\n")):
            with self.subTest(answer):
                self.file.unlink(missing_ok=True)
                first = self.events(instance)[-1]
                self.assertEqual((first["checkpoint"], first["resumed"]), (str(self.file), False))
                again = self.solve(instance, self.option, "-q", "--stats")
                self.assertIn(answer, again.stdout)
                self.assertEqual(statistics(again.stdout)["conflicts"], "0")

    def test_the_saved_bound_counts_for_the_gap(self):
        first = self.events(HARD_TO_PROVE, "--gap=0.3")[-1]
        again = self.events(HARD_TO_PROVE, "--gap=0.3", "--stats")[-1]
        self.assertEqual((again["objective"], again["bound"], again["statistics"]["conflicts"]),
                         (first["objective"], first["bound"], 0))

    def test_constraints_survive_in_a_decision_problem_and_under_other_options(self):
        self.solve(HARD_TO_DECIDE, self.option, "--conflict-limit=500")
        for arguments in (["--threads=2"], ["--memory=40"], ["--seed=5", "--presolve=off"]):
            result = self.solve(HARD_TO_DECIDE, self.option, *BRIEFLY, *arguments)
            self.assertGreater(int(statistics(result.stdout)["resumed-constraints"]), 100)

    def test_initial_values_count_if_they_are_better(self):
        initial = self.folder / "initial"
        self.solve(HARD_TO_PROVE, self.option, "--conflict-limit=1", "--greedy=off")
        good = self.solve(HARD_TO_PROVE, f"--output={initial}", *BRIEFLY)
        result = self.solve(HARD_TO_PROVE, self.option, f"--initial={initial}",
                            "--conflict-limit=0")
        self.assertEqual(lines_of("o", result.stdout)[0], lines_of("o", good.stdout)[-1])

    def test_assumptions_are_part_of_the_question(self):
        self.assertIn("o 4\n", self.solve(SMALL, self.option, "--assume=-x2 x1").stdout)
        self.assertEqual(self.events(SMALL, "--assume=x1 -x2")[-1]["objective"], "4")
        self.assert_kept(SMALL, "other assumptions")
        self.assert_kept(SMALL, "other assumptions", "--assume=x2")
        self.file.unlink()
        for _ in range(2):
            self.assertEqual(sorted(self.events(SMALL, "--assume=-x1 -x2 x3")[-1]["core"]),
                             ["-x1", "-x2"])

    def test_another_encoding_keeps_the_solution_and_the_bound(self):
        self.solve(HARD_TO_PROVE, self.option, *BRIEFLY)
        self.file.write_text(sealed(re.sub(r"encoding \w+", "encoding " + 16 * "1",
                                           self.file.read_text())))
        counters = statistics(self.solve(HARD_TO_PROVE, self.option, *BRIEFLY).stdout)
        self.assertEqual([counters[f"resumed-{name}"] for name in ("solutions", "bounds", "cores")],
                         ["1", "1", "0"])

    def test_a_write_that_fails_leaves_the_file(self):
        self.solve(HARD_TO_PROVE, self.option, *BRIEFLY)
        before = self.file.read_bytes()
        result = self.run_pbopt(self.write(HARD_TO_PROVE), self.option, *BRIEFLY,
                                preexec_fn=file_size_limit(100))
        self.assertRegex(result.stderr, r"\Apbopt: cannot write the checkpoint .*too large\n\Z")
        self.assertEqual((result.returncode, lines_of("s", result.stdout)), (2, ["SATISFIABLE"]))
        self.assertEqual((self.file.read_bytes(), len(list(self.folder.iterdir()))), (before, 2))


class Refusals(CheckpointTest):
    def test_every_truncation_and_every_changed_byte(self):
        self.solve(SMALL, self.option)
        whole = self.file.read_bytes()
        for size in range(len(whole)):
            self.file.write_bytes(whole[:size])
            self.assert_kept(SMALL, "(empty|cut short)")
            self.file.write_bytes(whole[:size] + bytes([whole[size] ^ 1 << size % 8])
                                  + whole[size + 1:])
            self.assert_kept(SMALL, "(damaged|not a checkpoint|not version 1)")

    def test_a_file_with_a_good_checksum_is_checked_too(self):
        self.solve(SMALL, self.option)
        whole = self.file.read_text()
        knowledge = f"encoding {16 * '1'} 3\nfrozen 0\n%s\nchecksum"
        for old, new, cause in (
            ("checkpoint 1", "checkpoint 2", "not version 1"),
            ("\n", "\r\n", "line ends"),
            ("solution 010", "solution 100", "violates"),
            ("solution 010", "solution 0100", "violates"),
            ("bound 3", "bound 4", "beats its bound"),
            ("bound 3", "bound", ":3: a number is missing"),
            ("checksum", "more\nchecksum", ":5: this line is unknown"),
            ("checksum", knowledge % "learnt 0 0 1 4", ":7: a number is out of range"),
            ("checksum", knowledge % "learnt 0 0 1 1 -1", "twice"),
            ("checksum", knowledge % "symmetry 1 5", "out of range"),
            ("checksum", knowledge % "core 2 1 1 2", "too few"),
        ):
            with self.subTest(new):
                self.file.write_bytes(sealed(whole.replace(old, new)).encode())
                self.assert_kept(SMALL, cause)

    def test_another_instance(self):
        self.solve(SMALL, self.option)
        for old, new in (("+3 x2", "+4 x2"), ("min", "max"), ("x3 >= 1", "x3 = 1"),
                         ("+1 x1", "+1 ~x1"), ("+1 x3 >= 1 ;", "+1 x3 >= 1 ;\n+1 x2 >= 1 ;")):
            self.assert_kept(SMALL.replace(old, new), "another instance")

    def test_another_integer_encoding(self):
        instance = integer_cover(30, 60)
        self.solve(instance, self.option, "--integer-encoding=order", *BRIEFLY)
        self.assert_kept(instance, "integer encoding", "--integer-encoding=binary")

    def test_paths_that_have_another_use(self):
        instance = self.write(SMALL)
        for option in ("output", "sol", "initial", "proof"):
            result = self.run_pbopt(instance, self.option, f"--{option}={self.file}")
            self.assert_refused(result, f"--{option}")
        for path, cause in ((instance, "the instance"), ("-", "standard output"),
                            (self.folder, "regular file"), (self.folder / "a/b", "No such")):
            self.assert_refused(self.run_pbopt(instance, f"--checkpoint={path}"), cause)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], [SMALL])

    def test_questions_that_it_cannot_cover(self):
        for option in (f"--proof={self.folder / 'proof'}", "--solutions=2", "--objectives=pareto",
                       "--objectives=lexicographic"):
            self.assert_refused(self.solve(SMALL, self.option, option),
                                "--checkpoint with .*" + option.split("=")[0])
        self.assertFalse(self.file.exists())


if __name__ == "__main__":
    unittest.main()
