"""Runs the pbopt command as a user would. PBOPT names the program to test."""

import fcntl
import gzip
import lzma
import os
import random
import re
import resource
import select
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PBOPT = os.environ.get("PBOPT", str(ROOT / "build/release/pbopt"))
HAVE_LZMA = os.environ.get("PBOPT_HAVE_LZMA", "yes") == "yes"

PATIENCE = 60  # seconds; only a hang takes this long
MODES = ("linear", "core", "hybrid")
STOP_SIGNALS = (signal.SIGTERM, signal.SIGINT, signal.SIGXCPU)
EXIT_STATUSES = {"OPTIMUM FOUND": 30, "UNSATISFIABLE": 20, "SATISFIABLE": 10, "UNKNOWN": 0}
EXAMPLE_OPTIMA = {"knapsack": -255, "roster": 11, "upgrade": 1061}

SMALL = "min: +2 x1 +3 x2 +2 x3 ;\n+1 x1 +1 x2 >= 1 ;\n+1 x2 +1 x3 >= 1 ;\n"


def vertex_cover(vertices=1500, edges=7500):
    """Any solver finds a cover at once, and none proves the best one."""
    rng = random.Random(1)
    objective = " ".join(f"+{rng.randint(20, 99)} x{v}" for v in range(1, vertices + 1))
    pairs = (rng.sample(range(1, vertices + 1), 2) for _ in range(edges))
    return f"min: {objective} ;\n" + "".join(f"+1 x{a} +1 x{b} >= 1 ;\n" for a, b in pairs)


def random_clauses(variables=1000, clauses=5000):
    """Far too dense to have a solution, and far too large to refute."""
    rng = random.Random(2)
    rows = (rng.sample(range(1, variables + 1), 3) for _ in range(clauses))
    return "".join(
        " ".join(f"+1 {rng.choice(('', '~'))}x{v}" for v in row) + " >= 1 ;\n" for row in rows
    )


def many_values(variables=60000):
    """Easy, with an answer that is larger than a pipe and than the command's buffer."""
    return "".join(f"+1 x{v} +1 x{v + 1} >= 1 ;\n" for v in range(1, variables, 2))


HARD_TO_PROVE = vertex_cover()
HARD_TO_DECIDE = random_clauses()


def evaluate(terms, values):
    pairs = re.findall(r"([+-]?\d+) (~?)(\w+)", terms)
    return sum(int(weight) for weight, negated, name in pairs if values[name] != bool(negated))


def lines_of(kind, output):
    return [line[2:] for line in output.splitlines() if line[0] == kind]


def statistics(output):
    return dict(re.findall(r"^c ([a-z][a-z0-9-]*) ([\d.]+)$", output, re.MULTILINE))


def progress_lines(output):
    return [line for line in lines_of("c", output) if "  conflicts " in line]


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, content, name="instance.opb"):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    def start(self, *arguments, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen([PBOPT, *arguments], bufsize=0, **{**pipes, **options})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, head=b"", stdin=None):
        output, errors = process.communicate(stdin, timeout=PATIENCE)
        output = (head + (output or b"")).decode()
        return subprocess.CompletedProcess(process.args, process.returncode, output,
                                           errors.decode())

    def run_pbopt(self, *arguments, stdin=b"", **options):
        return self.finish(self.start(*arguments, **options), stdin=stdin)

    def solve(self, instance, *arguments):
        return self.run_pbopt(self.write(instance), *arguments)

    def help_values(self):
        """What the help shows after each option's name. A long list wraps after a bar."""
        text = re.sub(r"\|\n +", "|", self.run_pbopt("--help=all").stdout)
        return dict(re.findall(r"^  (?:-\w,|   ) --([a-z-]+)\[?=?([^\s\]]*)", text, re.MULTILINE))

    def read_until(self, process, pattern):
        """Reads the output of a running process as far as the pattern."""
        head = b""
        while not re.search(pattern, head, re.MULTILINE):
            self.assertTrue(select.select([process.stdout], [], [], PATIENCE)[0], head)
            chunk = process.stdout.read(256)
            self.assertTrue(chunk, head)
            head += chunk
        return head

    def assert_answer(self, result, instance, status, cost=None):
        """Checks the form of the output, and replays the solution against the instance."""
        self.assertEqual(result.stderr, "")
        self.assertEqual(lines_of("s", result.stdout), [status])
        self.assertEqual(result.returncode, EXIT_STATUSES[status])
        self.assertRegex(result.stdout, r"\A([cosv]( .*)?\n)+\Z")
        costs = [int(line) for line in lines_of("o", result.stdout)]
        self.assertEqual(costs, sorted(set(costs), reverse=True))
        literals = " ".join(lines_of("v", result.stdout)).split()
        if status in ("UNKNOWN", "UNSATISFIABLE"):
            self.assertEqual((costs, literals), ([], []))
            return
        statements = re.sub(r"^\*.*", "", instance, flags=re.MULTILINE)
        self.assertEqual(sorted(literal.lstrip("-") for literal in literals),
                         sorted(set(re.findall(r"x\d+", statements))))
        values = {literal.lstrip("-"): literal[0] != "-" for literal in literals}
        for terms, relation, side in re.findall(r"^(.*?)(>?=) (\S+) ;", statements, re.MULTILINE):
            slack = evaluate(terms, values) - int(side)
            self.assertTrue(slack == 0 if relation == "=" else slack >= 0, terms)
        objective = re.findall(r"min:(.*);", statements)
        self.assertEqual(costs[-1:], [evaluate(terms, values) for terms in objective])
        if cost is not None:
            self.assertEqual(costs[-1], cost)

    def assert_refused(self, result, pattern, status=1):
        self.assertRegex(result.stderr, rf"\Apbopt: .*{pattern}.*\n\Z")
        self.assertEqual(result.returncode, status)
        self.assertEqual(lines_of("s", result.stdout), [])


class Answers(CommandTest):
    def test_examples_in_every_mode_and_propagation(self):
        self.assertEqual({path.stem for path in ROOT.glob("examples/*.opb")}, set(EXAMPLE_OPTIMA))
        for name, optimum in EXAMPLE_OPTIMA.items():
            path = ROOT / "examples" / f"{name}.opb"
            self.assertIn(f"optimum is {optimum}", path.read_text())
            for mode in MODES:
                for propagation in ("auto", "counter", "watched"):
                    with self.subTest(name=name, mode=mode, propagation=propagation):
                        result = self.run_pbopt(path, "--mode", mode, "--propagation", propagation)
                        self.assert_answer(result, path.read_text(), "OPTIMUM FOUND", optimum)

    def test_decision_instance_has_no_o_line(self):
        instance = "+2 x1 +3 x2 +4 x3 = 6 ;\n"
        self.assert_answer(self.solve(instance), instance, "SATISFIABLE")

    def test_unsatisfiable(self):
        for objective in ("", "min: +1 x1 ;\n"):
            instance = objective + "+2 x1 +3 x2 +4 x3 = 8 ;\n"
            for mode in MODES:
                self.assert_answer(self.solve(instance, "--mode", mode), instance, "UNSATISFIABLE")

    def test_empty_objective(self):
        instance = "min: ;\n+1 x1 >= 1 ;\n"
        self.assert_answer(self.solve(instance), instance, "OPTIMUM FOUND", 0)

    def test_big_numbers_lose_no_digit(self):
        big = 10**400
        instance = f"min: +{big + 1} x1 +{big + 2} x2 ;\n+1 x1 +1 x2 >= 1 ;\n"
        result = self.solve(instance)
        self.assert_answer(result, instance, "OPTIMUM FOUND", big + 1)
        self.assertIn(f"best {big + 1}  bound {big + 1}  gap 0%", result.stdout)

    def test_values_are_wrapped(self):
        instance = many_values()
        result = self.solve(instance)
        self.assert_answer(result, instance, "SATISFIABLE")
        self.assertLessEqual(max(map(len, result.stdout.splitlines())), 80)

    def test_names_around_the_width_of_a_line(self):
        instance = "".join(f"+1 x{'1' * digits} = 0 ;\n+1 x{'2' * digits} = 1 ;\n"
                           for digits in (1, *range(74, 82), 2, 200))
        self.assert_answer(self.solve(instance), instance, "SATISFIABLE")


class Input(CommandTest):
    def check_every_way_in(self, content):
        for result in (self.run_pbopt(self.write(content)), self.run_pbopt(stdin=content),
                       self.run_pbopt("-", stdin=content)):
            self.assert_answer(result, SMALL, "OPTIMUM FOUND", 3)

    def test_plain(self):
        self.check_every_way_in(SMALL.encode())

    def test_gzip(self):
        self.check_every_way_in(gzip.compress(SMALL.encode()))

    def test_xz(self):
        content = lzma.compress(SMALL.encode())
        if HAVE_LZMA:
            self.check_every_way_in(content)
        else:
            self.assert_refused(self.solve(content), "xz")

    def test_file_named_like_an_option(self):
        self.write(SMALL, "-q")
        self.assert_answer(self.run_pbopt("--", "-q", cwd=self.folder), SMALL, "OPTIMUM FOUND")

    def test_malformed(self):
        self.assert_refused(self.solve("+1 x1 >= 1 ;\n+1 x2 >= ? ;\n"), r"instance\.opb:2:10: \w")

    def test_cut_off(self):
        self.assert_refused(self.solve(SMALL[:-6]), r"instance\.opb:3:\d+: \w")
        self.assert_refused(self.solve(gzip.compress(SMALL.encode())[:-12]), r"instance\.opb")

    def test_missing_file_and_folder(self):
        self.assert_refused(self.run_pbopt(self.folder / "absent.opb"), r"absent\.opb: ")
        self.assert_refused(self.run_pbopt(self.folder), self.folder.name)


class Options(CommandTest):
    def test_spellings(self):
        for words in ("-t 600", "-t600", "-t=600", "--timeout 600.5", "--timeout=600s", "-t 10m",
                      "-t .5h", "-t " + "9" * 400, "--mode=core", "--seed 18446744073709551615",
                      "--conflict-limit=none", "--quiet", "--verbose"):
            with self.subTest(words):
                result = self.run_pbopt(*words.split(), self.write(SMALL))
                self.assert_answer(result, SMALL, "OPTIMUM FOUND", 3)

    def test_mistakes(self):
        for words, pattern in {
            "--frobnicate": "unknown option '--frobnicate'",
            "--time=1": "unknown option",
            "-x": "unknown option '-x'",
            "--mode=fast": r"'fast'.*linear\|core\|hybrid",
            "--mode=": r"linear\|core\|hybrid",
            "--propagation=lazy": r"auto\|counter\|watched",
            "--mode": "needs a value",
            "-t": "needs a value",
            "--seed=-1": "whole number",
            "--seed=18446744073709551616": "whole number",
            "--conflict-limit=1e3": "whole number",
            "--stats=yes": "takes no value",
            "--help=me": "--help=all",
            "second.opb": "more than one file",
            **{f"--timeout={value}": "invalid timeout"
               for value in ("", ".", "s", "-1", "nan", "0x10", "5ms", "1d", "1,5")},
        }.items():
            with self.subTest(words):
                self.assert_refused(self.solve(SMALL, words), pattern)

    def test_version(self):
        result = self.run_pbopt("--version")
        self.assertRegex(result.stdout, r"\Apbopt \d+\.\d+\.\d+\n\Z")
        self.assertEqual(result.returncode, 0)

    def test_help(self):
        everyday, everything = self.run_pbopt("--help"), self.run_pbopt("--help=all")
        self.assertEqual((everyday.returncode, everything.returncode), (0, 0))
        self.assertIn("--mode=linear|core|hybrid", everyday.stdout)
        self.assertNotIn("--propagation", everyday.stdout)
        self.assertIn("--propagation=auto|counter|watched", everything.stdout)
        self.assertEqual(self.run_pbopt("-h").stdout, everyday.stdout)
        self.assertEqual(self.run_pbopt("--help", "all").stdout, everything.stdout)
        self.assertLessEqual(max(map(len, everything.stdout.splitlines())), 80)

    def test_manual_has_the_options_of_the_help(self):
        manual = (ROOT / "man/pbopt.1").read_text().replace("\\-", "-")
        documented = dict(re.findall(r"^\.TP\n.*(--[a-z-]+)(.*)", manual, re.MULTILINE))
        listed = self.help_values()
        self.assertEqual({f"--{name}" for name in listed}, set(documented))
        for name, values in listed.items():
            words = re.findall(r"[\w-]+", documented[f"--{name}"].replace("\\fI", ""))
            self.assertLessEqual(set(values.split("|")) - {""}, set(words), name)

    def test_verbosity(self):
        quiet, normal, verbose = (self.solve(SMALL, *flag).stdout for flag in (["-q"], [], ["-v"]))
        self.assertEqual(lines_of("c", quiet), [])
        self.assertRegex(progress_lines(normal)[-1],
                         r"^[\d.]+s  best 3  bound 3  gap 0%  conflicts \d+$")
        self.assertGreaterEqual(len(progress_lines(verbose)), 2)

    def test_progress_is_rate_limited(self):
        output = self.solve(HARD_TO_PROVE, "-t", "1.5").stdout
        moments = [float(line.split("s")[0]) for line in progress_lines(output)]
        self.assertLessEqual(len(moments), moments[-1] + 1)

    def test_statistics(self):
        self.assertEqual(statistics(self.solve(SMALL).stdout), {})
        output = self.solve(SMALL, "-q", "--stats").stdout
        figures = statistics(output)
        self.assertEqual(len(figures), len(lines_of("c", output)))
        for name in ("conflicts", "read-seconds", "load-seconds", "seconds"):
            self.assertIn(name, figures)
        self.assertGreater(float(figures["peak-memory-mib"]), 0)

    def test_conflict_limit(self):
        result = self.solve(HARD_TO_DECIDE, "--conflict-limit=500", "--stats")
        self.assert_answer(result, HARD_TO_DECIDE, "UNKNOWN")
        self.assertEqual(statistics(result.stdout)["conflicts"], "500")

    def search_of(self, *arguments):
        output = self.solve(HARD_TO_PROVE, "-q", "--conflict-limit=300", "--stats", *arguments)
        counters = {name: value for name, value in statistics(output.stdout).items()
                    if "." not in value}
        return lines_of("o", output.stdout), lines_of("v", output.stdout), counters

    def test_a_seed_repeats_the_search_and_another_changes_it(self):
        for mode in MODES:
            with self.subTest(mode):
                first = self.search_of("--mode", mode, "--seed=1")
                self.assertEqual(first, self.search_of("--mode", mode, "--seed=1"))
                self.assertNotEqual(first, self.search_of("--mode", mode, "--seed=2"))

    def test_mode_changes_the_search(self):
        self.assertNotEqual(self.search_of("--mode=linear"), self.search_of("--mode=core"))


class Stopping(CommandTest):
    def start_and_await_solution(self, *arguments, **options):
        process = self.start(self.write(HARD_TO_PROVE), *arguments, **options)
        return process, self.read_until(process, rb"^o \d+\n")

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

    def test_no_room_for_the_output(self):
        for argument in (self.write(SMALL), "--help"):
            with open(self.folder / "answer", "wb") as answer:
                result = self.run_pbopt(
                    "-q", argument, stdout=answer,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)))
            self.assert_refused(result, "cannot write to standard output", status=2)


if __name__ == "__main__":
    unittest.main(verbosity=2)
