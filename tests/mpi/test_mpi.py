"""pbopt-mpi under mpirun, on this machine. PBOPT_MPI and PBOPT_MPI_RANDOM name the programs."""

import os
import shutil
import signal
import subprocess
import unittest
from contextlib import suppress
from pathlib import Path

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, PATIENCE, PBOPT, SMALL, CommandTest,
                             lines_of, many_values, statistics, vertex_cover)
from support.mip_files import SHOP, SHOP_ANSWER, SHOP_SOL

PBOPT_MPI = os.environ.get("PBOPT_MPI")
# Shared memory only, and no word from mpirun about exit statuses. Open MPI leaks by design.
ENVIRONMENT = dict(os.environ, OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                   OMPI_MCA_plm="isolated", OMPI_MCA_pml="ob1", OMPI_MCA_btl="self,vader",
                   OMPI_MCA_btl_vader_single_copy_mechanism="none",
                   OMPI_MCA_odls_base_sigkill_timeout="0", ASAN_OPTIONS="detect_leaks=0")
MPIRUN = ["mpirun", "--quiet", "--oversubscribe", "--bind-to", "none"]


def process_of_rank(launcher, rank):
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if (f"\nPPid:\t{launcher.pid}\n" in (folder / "status").read_text()
                    and b"OMPI_COMM_WORLD_RANK=%d\0" % rank in (folder / "environ").read_bytes()):
                return int(folder.name)
    raise LookupError(f"no rank {rank}")


@unittest.skipUnless(PBOPT_MPI and shutil.which("mpirun"), "needs Open MPI")
class Ranks(CommandTest):
    ranks = 3
    environment = ENVIRONMENT

    def launch(self, *words):
        process = subprocess.Popen([*MPIRUN, *words], bufsize=0, env=self.environment,
                                   stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.terminate)
        return process

    def start(self, *arguments):
        return self.launch("-n", str(self.ranks), PBOPT_MPI, *arguments)

    def test_a_checkpoint_is_resumed(self):
        instance, option = vertex_cover(130, 450), f"--checkpoint={self.folder / 'checkpoint'}"
        best = int(lines_of("o", self.solve(instance).stdout)[-1])
        self.solve(instance, option, "--conflict-limit=30", "--lp=off")
        result = self.solve(instance, option, "--stats")
        self.assert_answer(result, instance, "OPTIMUM FOUND", best)
        self.assertEqual(statistics(result.stdout)["resumed-solutions"], "1")

    def test_the_random_test_passes_on_three_ranks(self):
        process = self.launch("-n", "3", os.environ["PBOPT_MPI_RANDOM"])
        output, errors = process.communicate(timeout=10 * PATIENCE)
        self.assertEqual(process.returncode, 0, output + errors)
        self.assertIn(b"[       OK ]", output)

    def test_any_number_gives_the_optimum_of_pbopt(self):
        instance = vertex_cover(90, 300)
        alone = subprocess.run([PBOPT, self.write(instance)], text=True, capture_output=True)
        optimum = int(lines_of("o", alone.stdout)[-1])
        for self.ranks, threads in (1, 1), (2, 2), (5, 1):
            result = self.solve(instance, f"--threads={threads}")
            self.assert_answer(result, instance, "OPTIMUM FOUND", optimum)

    def test_a_model_with_integers_gets_its_own_values(self):
        result = self.run_pbopt(self.write(SHOP, "shop.lp"), "-q", "--sol", self.folder / "sol")
        self.assertTrue(result.stdout.endswith(SHOP_ANSWER), result)
        self.assertEqual((result.returncode, (self.folder / "sol").read_text()), (30, SHOP_SOL))

    def test_only_rank_0_has_the_input_and_the_options(self):
        # A file, as Open MPI 4's mpirun now and then crashes while it forwards a long input.
        process = self.launch("-n", "1", PBOPT_MPI, "--stats", "--conflict-limit=20000",
                              self.write(HARD_TO_DECIDE), ":", "-n", "2", PBOPT_MPI, "missing.opb")
        result = self.finish(process)
        self.assert_answer(result, HARD_TO_DECIDE, "UNKNOWN")
        self.assertGreater(int(statistics(result.stdout)["relayed-bytes"]), 2 * 5000 * 3)

    def test_rank_0_reads_standard_input(self):
        # Short enough for mpirun to forward in one piece.
        instance = vertex_cover(20, 40)
        alone = subprocess.run([PBOPT], input=instance, text=True, capture_output=True)
        optimum = int(lines_of("o", alone.stdout)[-1])
        result = self.run_pbopt(stdin=instance.encode())
        self.assert_answer(result, instance, "OPTIMUM FOUND", optimum)

    def test_a_timeout_gives_the_usual_answer(self):
        self.assert_answer(self.solve(HARD_TO_DECIDE, "-t", "1"), HARD_TO_DECIDE, "UNKNOWN")

    def test_a_signal_at_any_rank_gives_the_usual_answer(self):
        for rank in 0, 2:
            process, head = self.start_and_await_solution()
            os.kill(process_of_rank(process, rank), signal.SIGTERM)
            self.assert_answer(self.finish(process, head), HARD_TO_PROVE, "SATISFIABLE")

    def test_a_signal_to_mpirun_gives_the_whole_answer(self):
        # Three times the usual second until SIGKILL, for a machine that is busy.
        self.environment = dict(ENVIRONMENT, OMPI_MCA_odls_base_sigkill_timeout="3")
        self.ranks = 2
        instance = HARD_TO_PROVE + many_values(30000)
        process = self.start(self.write(instance))
        head = self.read_until(process, rb"^o \d+\n")
        process.terminate()
        result = self.finish(process, head)
        self.assertEqual(result.returncode, 1)
        result.returncode = 10
        self.assert_answer(result, instance, "SATISFIABLE")

    def test_an_abort_at_any_rank_gives_the_answer_and_status_2(self):
        for rank in 0, 2:
            process, head = self.start_and_await_solution("--exit-zero")
            os.kill(process_of_rank(process, rank), signal.SIGABRT)
            result = self.finish(process, head)
            self.assertRegex(result.stderr, r"\Apbopt: aborted by SIGABRT.*\n\Z")
            self.assertEqual(result.returncode, 2)
            result.returncode, result.stderr = 10, ""
            self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE")

    def test_after_a_rank_dies_the_output_file_resumes(self):
        for rank in 0, 1:
            saved = self.folder / f"best{rank}.sol"
            process, head = self.start_and_await_solution("--output", saved)
            os.kill(process_of_rank(process, rank), signal.SIGKILL)
            self.assertNotEqual(self.finish(process, head).returncode, 0)
            kept = subprocess.CompletedProcess([], 10, saved.read_text(), "")
            self.assert_answer(kept, HARD_TO_PROVE, "SATISFIABLE")
            resumed = self.solve(HARD_TO_PROVE, "--initial", saved, "--conflict-limit=100")
            self.assert_answer(resumed, HARD_TO_PROVE, "SATISFIABLE")
            self.assertEqual(lines_of("o", resumed.stdout)[0], lines_of("o", kept.stdout)[0])

    def test_errors_are_told_once(self):
        self.assert_refused(self.solve("+1 x1 >= ;\n"), "instance.opb:1:")
        self.assert_refused(self.solve(SMALL, f"--proof={self.folder / 'proof'}"), "one process")

    def test_a_target_stops_all_ranks(self):
        result = self.solve(HARD_TO_PROVE, "--target=1000000")
        self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE")

    def test_further_questions_need_a_single_rank(self):
        self.ranks = 2
        options = "--assume=-x2", "--solutions=all", "--objectives=pareto", "--explain"
        for option in options:
            self.assert_refused(self.solve(SMALL, option),
                                f"{option.partition('=')[0]} with more than one rank")
        self.ranks = 1
        self.assertTrue(self.solve(SMALL, "-q", *options).stdout.endswith(
            "o 4\nv x1 -x2 x3\ns OPTIMUM FOUND\nc solutions 1 complete\n"))

    @unittest.skipUnless(shutil.which("readelf"), "needs readelf")
    def test_plain_pbopt_does_not_link_mpi(self):
        self.assertIn("libmpi", subprocess.check_output(["readelf", "-d", PBOPT_MPI], text=True))
        self.assertNotIn("libmpi", subprocess.check_output(["readelf", "-d", PBOPT], text=True))


if __name__ == "__main__":
    unittest.main(verbosity=2)
