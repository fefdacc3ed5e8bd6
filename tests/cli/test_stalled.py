"""A reader that stalls does not defeat the timeout or a signal, and a slow one loses nothing."""

import gzip
import json
import os
import pty
import signal
import socket
import subprocess
import time
import unittest
from contextlib import suppress

from support.command import (HARD_TO_DECIDE, HARD_TO_PROVE, PATIENCE, SMALL, FileTest, lines_of,
                             many_values, vertex_cover)

STALLED = "its reader has stalled"
LONG_PAUSE = 1.6  # seconds; more than the command waits after a stop
MANY = many_values()


def fill(descriptor):
    """Leaves no room for another byte."""
    os.set_blocking(descriptor, False)
    with suppress(BlockingIOError):
        while True:
            os.write(descriptor, b"." * 4096)
    os.set_blocking(descriptor, True)


class StallTest(FileTest):
    def keep(self, *descriptors):
        for descriptor in descriptors:
            self.addCleanup(os.close, descriptor)
        return descriptors

    def full_pipe(self):
        writer = self.keep(*os.pipe())[1]
        fill(writer)
        return writer

    def full_fifo(self, name):
        path = self.folder / name
        os.mkfifo(path)
        self.keep(os.open(path, os.O_RDONLY | os.O_NONBLOCK))
        with open(path, "wb") as writer:
            fill(writer.fileno())
        return path

    def await_saved(self):
        deadline = time.monotonic() + PATIENCE
        while not self.answer.exists():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def assert_given_up(self, process, stream):
        process.wait(PATIENCE)
        result = self.finish(process)
        self.assertRegex(result.stderr, rf"\Apbopt: cannot write .*{stream}: {STALLED}.*\n\Z")
        self.assertEqual(result.returncode, 2)
        return result


class Stalled(StallTest):
    def test_standard_output_under_each_signal_and_form(self):
        path = self.write(HARD_TO_PROVE)
        for number, words in ((signal.SIGTERM, ["--print-each"]), (signal.SIGALRM, []),
                              (signal.SIGINT, ["--json", "--print-each"])):
            with self.subTest(words):
                process = self.start(path, "-q", *words, "-o", self.answer, stdout=self.full_pipe())
                self.await_saved()
                process.send_signal(number)
                self.assert_given_up(process, "standard output")
                self.saved_cost(HARD_TO_PROVE)
                self.answer.unlink()

    def test_a_long_answer_to_each_kind_of_stream(self):
        path = self.write(MANY)
        sockets = [self.enterContext(end) for end in socket.socketpair()]
        sockets[1].setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 4096)
        non_blocking = self.keep(*os.pipe())[1]
        os.set_blocking(non_blocking, False)
        streams = self.keep(*os.pipe())[1], non_blocking, self.keep(*pty.openpty())[1], sockets[1]
        runs = []
        for number, stream in enumerate(streams):
            self.answer = self.folder / f"answer{number}"
            runs.append(self.start(path, "-o", self.answer, stdout=stream))
            self.await_saved()
            runs[-1].terminate()
        for process in runs:
            self.assert_given_up(process, "standard output")

    def test_both_standard_streams_under_the_timeout(self):
        pipe = self.full_pipe()
        process = self.start(self.write(HARD_TO_PROVE), "-t0.2", stdout=pipe, stderr=pipe)
        self.assertEqual(process.wait(PATIENCE), 2)

    def test_standard_error_costs_only_its_warnings(self):
        process = self.start("-ansi", self.write(HARD_TO_DECIDE), "-t0.2", stderr=self.full_pipe())
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertIn(b"\ns UNKNOWN\n", process.stdout.read())

    def test_the_proof_in_each_compression(self):
        names = ["proof", "proof.gz"]
        if os.environ.get("PBOPT_HAVE_ZSTD", "yes") == "yes":
            names.append("proof.zst")
        path = self.write(HARD_TO_PROVE)
        for name in names:
            with self.subTest(name):
                process = self.start(path, f"--proof={self.full_fifo(name)}", "-o", self.answer)
                self.await_saved()
                process.terminate()
                result = self.assert_given_up(process, name)
                result.returncode, result.stderr = 10, ""
                self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE",
                                   self.saved_cost(HARD_TO_PROVE))
                self.answer.unlink()

    def test_the_proof_at_each_stage_under_the_timeout(self):
        proof = f"--proof={self.full_fifo('proof')}"
        stages = [], [self.write(HARD_TO_DECIDE)], [self.write(SMALL, "small")]
        for process in [self.start(*words, proof, "-t0.5") for words in stages]:
            self.assertEqual(len(lines_of("s", self.assert_given_up(process, "proof").stdout)), 1)

    def test_a_pipe_as_the_output_file(self):
        process = self.start(self.write(SMALL), "-t0.5", "-o", self.full_fifo("pipe"))
        self.assertEqual(len(lines_of("s", self.assert_given_up(process, "pipe").stdout)), 1)

    def test_initial_values_that_never_come(self):
        os.mkfifo(self.answer)
        for source in "-", self.answer:
            process = self.start(self.write(SMALL), "-t0.2", "--initial", source)
            process.wait(PATIENCE)
            self.assert_answer(self.finish(process), "", "UNKNOWN")

    def test_the_plain_instance(self):
        path = self.write(HARD_TO_PROVE)
        for process in (self.start(path, "-t0.5", "--write=-", stdout=self.full_pipe()),
                        self.start(path, "-t0.5", f"--write={self.full_fifo('pipe')}")):
            self.assert_refused(self.finish(process), "cannot write", status=2)


class Slow(StallTest):
    def trickle(self, stream):
        """Takes too little to free a page of the pipe, for longer than the command's patience."""
        head = b""
        for _ in range(32):
            time.sleep(LONG_PAUSE / 32)
            head += stream.read(10)
        return head

    def test_standard_output_after_a_signal(self):
        process = self.start(self.write(MANY))
        head = self.read_until(process, rb"^s ")
        process.terminate()
        head += self.trickle(process.stdout)
        self.assert_answer(self.finish(process, head), MANY, "SATISFIABLE")

    def test_the_proof_after_a_signal(self):
        path, proof = self.write(HARD_TO_PROVE), self.full_fifo("proof.gz")
        process = self.start(path, f"--proof={proof}")
        with open(proof, "rb", buffering=0) as reader:
            head = self.read_until(process, rb"^o \d+\n")
            process.terminate()
            received = self.trickle(reader) + reader.read()
        result = self.finish(process, head)
        self.assert_answer(result, HARD_TO_PROVE, "SATISFIABLE")
        plain = self.write(gzip.decompress(received.lstrip(b".")), "plain")
        check = self.check_answer(path, result.stdout, "--strict", f"--proof={plain}")
        self.assertIn("between", check.stdout)

    def test_a_long_pause_without_a_stop(self):
        process = self.start(self.write(MANY), "--json", "-t", "1h")
        head = self.read_until(process, rb"result")
        time.sleep(LONG_PAUSE)
        result = self.finish(process, head)
        self.assertEqual((result.returncode, result.stderr), (10, ""))
        self.assertEqual(len(json.loads(result.stdout.splitlines()[-1])["assignment"]), 60000)

    def test_a_gap_is_no_reason_to_give_up_the_proof(self):
        path, proof = self.write(vertex_cover(3000, 3000)), self.full_fifo("proof")
        process = self.start(path, "--gap=100%", f"--proof={proof}", stdout=subprocess.DEVNULL)
        with open(proof, "rb", buffering=0) as reader:
            time.sleep(LONG_PAUSE)
            received = reader.read()
        self.assertIn(process.wait(PATIENCE), (10, 30))
        self.assertTrue(received.endswith(b"end pseudo-Boolean proof ;\n"))


if __name__ == "__main__":
    unittest.main(verbosity=2)
