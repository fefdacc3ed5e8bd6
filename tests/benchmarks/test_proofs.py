"""Tests benchmarks/proofs.py, with the real programs and with mocks that misbehave."""

import json
import os
import subprocess
import sys
import unittest

from support.command import PATIENCE, PBOPT, ROOT, SMALL, CommandTest

WRITE_PROOF = 'for word; do case $word in --proof=*) echo steps >"${word#*=}";; esac; done\n'
LOG_OPTIONS = 'echo "$*" | sed "s/--proof=[^ ]*/--proof/; s| /.*||" >>log\n'
ANSWER = "printf 's UNKNOWN\\nc conflicts 42\\nc ticks 7\\n'\n"


@unittest.skipUnless(sys.platform == "linux", "the runner needs Linux")
class ProofRuns(CommandTest):
    def setUp(self):
        super().setUp()
        (self.folder / "set").mkdir()
        self.write(SMALL, "set/a.opb")

    def mock(self, pbopt, checker="exit 0\n"):
        for name, script in ("pbopt", pbopt), ("pbopt-check", checker):
            os.chmod(self.write("#!/bin/sh\n" + script, name), 0o755)

    def run_set(self, *options, status=0):
        result = subprocess.run(
            [sys.executable, "-B", ROOT / "benchmarks/proofs.py", "set", "--pbopt=./pbopt",
             "--output=out", "--jobs=1", f"--timeout={PATIENCE}", *options],
            cwd=self.folder, text=True, capture_output=True, check=False)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def rows(self):
        return list(map(json.loads, (self.folder / "out/proofs.jsonl").read_text().splitlines()))

    def test_real_proofs_are_checked_timed_and_deleted(self):
        self.write("p cnf 1 2\n1 0\n-1 0\n", "set/b.cnf")
        self.write("+1 x1 x2 >= 1 ;\n", "set/c.opb")
        report = self.run_set(f"--pbopt={os.path.abspath(PBOPT)}", "--compression=gz")
        self.assertIn(": 3 accepted.", report)
        self.assertRegex(report, r"logging cost +\| +[+-][\d.]+% \(3\)")
        self.assertEqual([row["trial"]["status"] for row in self.rows()], ["OPT", "UNSAT", "SAT"])
        self.assertEqual(sorted(os.listdir(self.folder / "out")), ["proofs.jsonl", "proofs.md"])

    def test_a_stopped_run_is_repeated_by_its_conflicts_in_alternating_order(self):
        self.write(SMALL, "set/b.opb")
        self.mock(LOG_OPTIONS + WRITE_PROOF + ANSWER + 'case "$*" in *limit*) exit;; esac\n'
                  "trap 'exit 0' TERM; while :; do sleep 0.05; done\n")
        self.run_set("--timeout=1", f"--grace={PATIENCE}", "--repeats=2")
        timed, plain = "--stats --proof", "--stats --conflict-limit=42"
        logging = plain + " --proof"
        self.assertEqual((self.folder / "log").read_text().splitlines(),
                         [timed, *[plain, logging] * 2, timed, *[logging, plain] * 2])

    def test_what_a_proof_switches_off_is_off_in_both_repeats(self):
        self.mock(LOG_OPTIONS + WRITE_PROOF + ANSWER
                  + 'echo "c off under --proof: symmetry threads"\n')
        self.run_set()
        plain = "--stats --symmetry=off --threads=1"
        self.assertEqual((self.folder / "log").read_text().splitlines(),
                         ["--stats --proof", plain, plain + " --proof"])

    def test_the_check_is_strict(self):
        self.mock(WRITE_PROOF + ANSWER, 'test "$1" = --strict\n')
        self.assertIn(": 1 accepted.", self.run_set())

    def test_searches_that_differ_are_not_compared(self):
        self.mock(WRITE_PROOF + 'echo "c ticks $#"\n')
        self.assertRegex(self.run_set(), r"(?s)logging cost +\| +- .*repeats differ")

    def test_searches_that_differ_can_be_compared_by_the_tick(self):
        self.mock(WRITE_PROOF + 'case "$*" in *--threads=2*--proof*) echo c ticks 1000000000;; '
                  "*) echo c ticks 1;; esac\n")
        report = self.run_set("--pbopt=./pbopt --threads=2", "--per-tick")
        self.assertRegex(report, r"logging cost +\| +-100.0% \(1\)")

    def test_short_runs_are_repeated_in_whole_pairs(self):
        self.mock(LOG_OPTIONS + WRITE_PROOF + ANSWER)
        self.run_set("--repeat-for=0.5")
        repeats = (self.folder / "log").read_text().splitlines()[1:]
        self.assertEqual(repeats, ["--stats", "--stats --proof"] * max(1, len(repeats) // 2))
        self.assertIn("not negative", self.run_set("--repeat-for=-1", status=2))

    def test_each_failure_is_named(self):
        for pbopt, checker, note in [
            (WRITE_PROOF, "echo busy >&2; echo bad step >&2; exit 1", "rejected; bad step"),
            (WRITE_PROOF, "exit 2", "unchecked; exit status 2"),
            ("echo disk full >&2; exit 2", "", "failed; disk full"),
            (ANSWER, "", "failed; no proof was written"),
        ]:
            self.mock(pbopt, checker)
            self.assertIn(f"- a.opb: {note}\n", self.run_set(status=1))
        self.mock(WRITE_PROOF, f"exec sleep {PATIENCE}")
        self.assertIn("stopped after 0.1 s", self.run_set("--check-timeout=0.1", status=1))

    def test_it_resumes_and_reports_medians(self):
        self.mock(WRITE_PROOF + ANSWER)
        self.assertIn("1 not run", self.run_set("--report-only", status=1))
        self.run_set()
        for name in "bc":
            self.write(SMALL, f"set/{name}.opb")
        self.assertIn("2 instances to run, 1 on record", self.run_set())
        rows = self.rows()
        for row, seconds, logging, check in zip(rows, (0.5, 2, 4), (1.5, 1.02, 1.04), (4, 1, 3)):
            row["trial"].update(solve_seconds=seconds, plain_seconds=1, logging_seconds=logging,
                                check_seconds=check)
        self.write("".join(json.dumps(row) + "\n" for row in rows) + '{"cut', "out/proofs.jsonl")
        report = " ".join(self.run_set().split())
        self.assertIn("logging cost | +4.0% (3) | +50.0% | +3.0% (2) | +4.0% |", report)
        self.assertIn("checking / solving | 0.75 (3) | 8.00 | 0.62 (2) | 0.75 |", report)


if __name__ == "__main__":
    unittest.main()
