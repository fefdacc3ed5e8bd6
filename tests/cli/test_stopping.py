"""Stops the pbopt command by a timeout, a signal or a failure of its output."""

import fcntl
import os
import signal
import time
import unittest

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, PATIENCE, SMALL, CommandTest,
                             file_size_limit, lines_of, many_values, statistics)

STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT, signal.SIGUSR1, signal.SIGXCPU)


class Stopping(CommandTest):
    def start_on_stalled_input(self):
        process = self.start()
        # More than a pipe holds: once this returns, the command is reading and has its handlers.
        with open(process.stdin.fileno(), "wb", closefd=False) as pipe:
            pipe.write(b"+1 x1 +1 x2 >= 1 ;\n" * 100000 + b"+1 x")
        return process

    def test_timeout_gives_the_best_solution(self):
        result = self.solve(HARD_TO_PROVE, "--timeout=1", "--stats")
        found = lines_of("o", result.stdout)
        self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE" if found else "UNKNOWN")
        self.assertGreaterEqual(float(statistics(result.stdout)["seconds"]), 0.999)

    def test_timeout_without_a_solution(self):
        for timeout in ("0", "0.3", "0.005m", "0.0001h"):
            self.assert_answer(self.solve(HARD_TO_DECIDE, "-t", timeout), "", "UNKNOWN")

    def test_timeout_while_input_stalls(self):
        process = self.start("-t", "0.2", "--stats")
        process.wait(PATIENCE)
        self.assert_answer(self.finish(process), "", "UNKNOWN")

    def test_timeout_on_a_named_pipe_without_a_writer(self):
        os.mkfifo(self.folder / "pipe")
        self.assert_answer(self.run_pbopt("-t", "0.2", self.folder / "pipe"), "", "UNKNOWN")

    def test_each_signal_once_and_twice(self):
        for number in STOP_SIGNALS:
            for times in (1, 2):
                with self.subTest(signal=number.name, times=times):
                    process, head = self.start_and_await_solution()
                    for _ in range(times):
                        process.send_signal(number)
                    self.assert_answer(self.finish(process, head), HARD_TO_PROVE, "SATISFIABLE")

    def test_an_abort_from_outside(self):
        for words in [], ["--threads=2"], ["--exit-zero"]:
            process, head = self.start_and_await_solution(*words)
            process.send_signal(signal.SIGABRT)
            result = self.finish(process, head)
            self.assertRegex(result.stderr, r"\Apbopt: aborted by SIGABRT from another.*\n\Z")
            self.assertEqual(result.returncode, 2)
            result.returncode, result.stderr = 10, ""
            self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE")

    def test_signal_without_a_solution(self):
        for number in STOP_SIGNALS:
            process = self.start(self.write(HARD_TO_DECIDE), "-v")
            head = self.read_until(process, rb"conflicts")
            process.send_signal(number)
            self.assert_answer(self.finish(process, head), "", "UNKNOWN")

    def test_signal_that_the_parent_blocked(self):
        process, head = self.start_and_await_solution(
            preexec_fn=lambda: signal.pthread_sigmask(signal.SIG_BLOCK, STOP_SIGNALS))
        process.terminate()
        self.assert_answer(self.finish(process, head), HARD_TO_PROVE, "SATISFIABLE")

    def test_signal_while_input_stalls(self):
        for number in STOP_SIGNALS:
            process = self.start_on_stalled_input()
            time.sleep(0.1)
            process.send_signal(number)
            process.wait(PATIENCE)
            self.assert_answer(self.finish(process), "", "UNKNOWN")

    def test_signals_while_printing(self):
        instance = many_values()
        process = self.start(self.write(instance))
        head = self.read_until(process, rb"^s ")
        # Reading nothing at first interrupts a blocked write, and then reading cuts writes short.
        for turn in range(60):
            process.send_signal(STOP_SIGNALS[turn % len(STOP_SIGNALS)])
            time.sleep(0.002)
            if turn >= 10:
                head += process.stdout.read(5000)
        self.assert_answer(self.finish(process, head), instance, "SATISFIABLE")


class Output(CommandTest):
    def test_non_blocking_pipe(self):
        instance = many_values()
        process = self.start(self.write(instance),
                             preexec_fn=lambda: fcntl.fcntl(1, fcntl.F_SETFL, os.O_NONBLOCK))
        head = self.read_until(process, rb"^s ")
        time.sleep(0.1)
        self.assert_answer(self.finish(process, head), instance, "SATISFIABLE")

    def test_closed_pipe_ends_the_search(self):
        reader, writer = os.pipe()
        os.close(reader)
        result = self.run_pbopt(self.write(HARD_TO_PROVE), "-q", stdout=writer)
        os.close(writer)
        self.assert_refused(result, "cannot write to standard output", status=2)

    def test_closed_pipe_ends_a_search_that_prints_nothing(self):
        process = self.start(self.write(HARD_TO_DECIDE))
        self.read_until(process, rb"constraints")
        process.stdout.close()
        self.assertEqual(process.wait(PATIENCE), 2)
        process = self.start(self.write(HARD_TO_DECIDE), "-q")
        process.stdout.close()
        self.assertEqual(process.wait(PATIENCE), 2)
        self.assertIn(b"cannot write to standard output", process.stderr.read())

    def test_no_room_for_the_output(self):
        for argument in (self.write(SMALL), "--help"):
            with open(self.folder / "answer", "wb") as answer:
                result = self.run_pbopt("-q", argument, stdout=answer,
                                        preexec_fn=file_size_limit(10))
            self.assert_refused(result, "cannot write to standard output", status=2)


if __name__ == "__main__":
    unittest.main(verbosity=2)
