"""The pbopt command on a terminal."""

import fcntl
import os
import pty
import re
import select
import struct
import termios
import unittest

from support.command import HARD_TO_PROVE, PATIENCE, SMALL, CommandTest

ERASE = "\r\x1b[K"


class Terminal(CommandTest):
    def start_on_terminal(self, streams, *arguments, columns=80, term="xterm"):
        self.screen, device = pty.openpty()
        self.addCleanup(os.close, self.screen)
        fcntl.ioctl(device, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        process = self.start(*arguments, env={**os.environ, "TERM": term},
                             **dict.fromkeys(streams, device))
        os.close(device)
        return process

    def read_screen(self, enough=lambda text: False):
        text = ""
        while not enough(text):
            self.assertTrue(select.select([self.screen], [], [], PATIENCE)[0], text)
            try:
                chunk = os.read(self.screen, 4096)
            except OSError:  # how Linux says that the other end is closed
                chunk = b""
            if not chunk:
                break
            text += chunk.decode()
        return text

    def watch_search(self, streams, instance=HARD_TO_PROVE, **options):
        process = self.start_on_terminal(streams, self.write(instance), **options)
        text = self.read_screen(lambda text: len(re.findall(r"\[K[\d.]+s  best \d", text)) >= 3)
        process.terminate()
        return process, text + self.read_screen()

    def test_the_status_line_is_redrawn_in_place_and_erased(self):
        process, text = self.watch_search(["stderr"])
        self.assertRegex(text, r"s  best \d+  bound \S+  gap \S+  conflicts \d+\r")
        self.assertNotIn("\n", text)
        self.assertTrue(text.endswith(ERASE))
        self.assertNotIn(b"\x1b", process.stdout.read())

    def test_it_fits_the_width(self):
        _, text = self.watch_search(["stderr"], columns=30)
        self.assertLess(max(map(len, text.split(ERASE))), 30)

    def test_long_numbers_are_shortened(self):
        _, text = self.watch_search(["stderr"], HARD_TO_PROVE.replace("min:", f"min: {10**90}"))
        self.assertIn("best 1.00000e90  ", text)

    def test_it_leaves_no_trace_among_the_output(self):
        process, text = self.watch_search(["stdout", "stderr"])
        for piece in text.split(ERASE):
            self.assertRegex(piece, r"\A(([cosv] .*\r\n)*|(reading|loading|\d)[^\n]*)\Z")
        self.assertEqual(process.wait(PATIENCE), 10)

    def test_it_is_erased_before_an_error(self):
        self.start_on_terminal(["stderr"], self.write("+1 x1 >= ;\n"))
        self.assertRegex(self.read_screen(), rf"reading{re.escape(ERASE)}pbopt: .*\r\n\Z")

    def test_none_when_quiet_or_dumb(self):
        for words, term in ((["-q"], "xterm"), ([], "dumb"), ([], "")):
            process = self.start_on_terminal(["stderr"], self.write(SMALL), *words, term=term)
            self.assertEqual((self.read_screen(), process.wait(PATIENCE)), ("", 30))

    def test_usage_in_place_of_waiting_for_the_keyboard(self):
        result = self.finish(self.start_on_terminal(["stdin"], "-t", "600"))
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, r"\AUsage: pbopt (?s:.*)--help")

    def test_a_dash_reads_the_keyboard(self):
        process = self.start_on_terminal(["stdin"], "-")
        os.write(self.screen, SMALL.encode() + b"\x04")
        self.assert_answer(self.finish(process), SMALL, "OPTIMUM FOUND", 3)


if __name__ == "__main__":
    unittest.main(verbosity=2)
