"""The command with several threads."""

import os
import signal
import unittest

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, MODES, SMALL, FileTest, statistics,
                             vertex_cover)


class Threads(FileTest):
    def test_any_number_gives_the_optimum_of_one(self):
        instance = vertex_cover(70, 240)
        alone = self.solve(instance, "--stats")
        self.assertEqual(statistics(alone.stdout)["helper-threads"], "0")
        optimum = min(int(line[2:]) for line in alone.stdout.splitlines() if line[0] == "o")
        for threads, mode in zip((2, 3, 8, 13), ("hybrid", *MODES)):
            result = self.solve(instance, f"--threads={threads}", f"--mode={mode}", "--stats")
            self.assert_answer(result, instance, "OPTIMUM FOUND", optimum)
            self.assertEqual(statistics(result.stdout)["helper-threads"], str(threads - 1))

    def test_a_signal_ends_with_one_answer(self):
        process, head = self.start_and_await_solution("--threads=4")
        process.send_signal(signal.SIGUSR1)
        self.assert_answer(self.finish(process, head), HARD_TO_PROVE, "SATISFIABLE")

    def test_a_timeout_and_a_conflict_limit_end_all(self):
        for limit in "--timeout=0.5", "--conflict-limit=3000":
            result = self.solve(HARD_TO_DECIDE, "--threads=4", limit)
            self.assert_answer(result, HARD_TO_DECIDE, "UNKNOWN")

    @unittest.skipUnless(hasattr(os, "sched_setaffinity"), "needs CPU affinity")
    def test_auto_keeps_to_the_affinity(self):
        allowed = sorted(os.sched_getaffinity(0))
        for cpus in allowed[:1], allowed[:2]:
            result = self.run_pbopt(self.write(SMALL), "--threads=auto", "--stats",
                                    preexec_fn=lambda: os.sched_setaffinity(0, cpus))
            self.assert_answer(result, SMALL, "OPTIMUM FOUND", 3)
            self.assertLess(int(statistics(result.stdout)["helper-threads"]), len(cpus))

    def test_fewer_start_if_memory_is_short(self):
        result = self.solve(HARD_TO_PROVE, "--threads=64", "--memory=8", "--stats",
                            "--conflict-limit=100")
        self.assertEqual(result.stderr.count("allows fewer threads"), 1)
        self.assertIn(int(statistics(result.stdout)["helper-threads"]), range(1, 16))
        self.assertIn("\ns SATISFIABLE\n", result.stdout)

    def test_threads_write_one_proof(self):
        proof = self.folder / "proof.pbp"
        instance = vertex_cover(200, 900)
        for threads in "auto", "3":
            result = self.solve(instance, f"--threads={threads}", f"--proof={proof}",
                                "--stats", "--conflict-limit=2000")
            self.assertNotIn("off under", result.stdout)
            check = self.check_answer(self.write(instance), result.stdout, "--strict",
                                      f"--proof={proof}")
            self.assertEqual(check.returncode, 0, check.stdout + check.stderr)
        self.assertEqual(statistics(result.stdout)["helper-threads"], "2")

    def test_bad_counts_are_refused(self):
        for count in "0", "1025", "-1", "all", "":
            self.assert_refused(self.solve(SMALL, f"--threads={count}"), "from 1 to 1024, or auto")


if __name__ == "__main__":
    unittest.main(verbosity=2)
