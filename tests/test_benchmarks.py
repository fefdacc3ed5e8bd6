"""Tests the benchmark runner with mock solvers, and the generators against brute force."""
import gzip
import io
import lzma
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random

BENCHMARKS = Path(__file__).resolve().parent.parent / "benchmarks"
sys.path.insert(0, str(BENCHMARKS))

from generate import write_set  # noqa: E402
from instance import BLOCK_BYTES, Instance, WrongModel  # noqa: E402
from plots import can_plot  # noqa: E402
from process import run_limited  # noqa: E402
from results import Run, read_runs  # noqa: E402
from scores import Contest, Median, median_rate, median_rate_ratio, standing  # noqa: E402
from sets import Known, read_set  # noqa: E402
from solvers import parse_solver  # noqa: E402
from spelling import Unsupported, make_strict  # noqa: E402

TWO_OF_THREE = b"min: +1 x1 +2 x2 +4 x3 ;\n+1 x1 +1 x2 +1 x3 >= 2 ;\n"
OPTIMUM = "o 3\ns OPTIMUM FOUND\nv x1 x2 -x3\n"
FALSE_OPTIMUM = "o 5\ns OPTIMUM FOUND\nv x1 -x2 x3\n"

needs_linux = unittest.skipUnless(sys.platform == "linux", "the runner needs Linux")


def parse(text: bytes) -> Instance:
    return Instance(io.BytesIO(make_strict(text).body))


def solution_costs(instance: Instance) -> list[int | None]:
    costs = []
    for model in product(*((number, -number) for number in range(1, instance.variables + 1))):
        try:
            costs.append(instance.cost_of(set(model)))
        except WrongModel:
            pass
    return costs


def printing(text: str) -> str:
    return f"printf '%s' '{text}'\n"


class InScratchFolder(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)


class SpellingTest(unittest.TestCase):
    def test_strict_text_only_loses_its_comments(self) -> None:
        self.assertEqual(make_strict(b"* #variable= 3\n* a; b\n" + TWO_OF_THREE).body, TWO_OF_THREE)

    def test_other_spellings(self) -> None:
        strict = make_strict(b"max: 2*v7 -1*b;\r\n* note\r\n@c 1 b + 3 ~v7\n<= +2; 1 b > 0; 1 b<1;"
                             b"1 b == 1; >= 0;")
        self.assertEqual(strict.body, b"min: -2 x1 +1 x2 ;\n-1 x2 -3 ~x1 >= -2 ;\n+1 x2 >= 1 ;\n"
                                      b"-1 x2 >= 0 ;\n+1 x2 = 1 ;\n+0 x1 >= 0 ;\n")
        self.assertEqual((strict.original_names, strict.maximises), (["v7", "b"], True))

    def test_refuses_what_is_not_linear_opb(self) -> None:
        for text in (b"+1 x1 x2 >= 1 ;\n", b"+1 x1 >= 1", b"p cnf 1 1\n1 0\n", b"+1 x1 != 1 ;\n",
                     b"soft: 4 ;\n", b"+1.5 x1 >= 1 ;\n", b"min: +1 x1 ;\nmin: +1 x2 ;\n"):
            with self.subTest(text), self.assertRaises(Unsupported):
                make_strict(text)


class InstanceTest(unittest.TestCase):
    def test_agrees_with_direct_evaluation_at_every_width(self) -> None:
        random = Random(1)
        for bits in (2, 31, 53, 63, 200) * 20:
            model = {random.choice((number, -number)) for number in range(1, 6)}
            terms = [(random.randint(-2**bits, 2**bits), random.choice((1, -1)) * number)
                     for number in random.choices(range(1, 6), k=6)]
            text = " ".join(f"{c} {'~' * (literal < 0)}x{abs(literal)}" for c, literal in terms)
            value = sum(c for c, literal in terms if literal in model)
            holds = f"min: {text} ;\n{text} = {value} ;\n{text} >= {value - 1} ;\n"
            self.assertEqual(parse(holds.encode()).cost_of(model), value)
            for fails in f">= {value + 1}", f"= {value + 1}", f"= {value - 1}":
                with self.assertRaisesRegex(WrongModel, "constraint 3 "):
                    parse(f"{holds}{text} {fails} ;\n".encode()).cost_of(model)

    def test_checks_beyond_the_first_block(self) -> None:
        rows = BLOCK_BYTES // 10
        with self.assertRaisesRegex(WrongModel, f"constraint {rows + 1} "):
            parse(b"+1 x1 >= 1 ;\n" * rows + b"+1 x3 >= 1 ;\n").cost_of({1, -3})

    def test_tells_clauses(self) -> None:
        for text, clausal in [(b"+1 x1 -1 x2 >= 0", True), (b"+3 x1 +2 ~x2 >= 2", True),
                              (b"+1 x1 +1 x2 = 1", True), (b"+1 x1 +1 x1 +2 x2 >= 2", True),
                              (b"+1 x1 +1 x2 +1 x3 = 1", False), (b"+2 x1 +1 x2 +1 x3 >= 2", False),
                              (b"-1 x1 -1 x2 -1 x3 >= -1", False)]:
            self.assertEqual(parse(text + b" ;\n").is_clausal(), clausal, text)

    def test_least_cost(self) -> None:
        self.assertEqual(parse(b"min: -3 x1 +2 x2 -4 ~x3 ;\n").least_cost(), -7)
        self.assertIsNone(parse(b"+1 x1 >= 1 ;\n").least_cost())


class GeneratorTest(InScratchFolder):
    def test_known_results_agree_with_brute_force(self) -> None:
        requests = [("pigeonhole", 2), ("pigeonhole", 3), ("knapsack", 2), ("knapsack", 9),
                    ("covering", 7), ("tseitin", 2), ("tseitin", 5), ("tseitin-even", 5)]
        for seed in range(3):
            for entry in read_set(write_set(self.folder, requests, seed)):
                with self.subTest(entry.name):
                    costs = solution_costs(parse(entry.path.read_bytes()))
                    self.assertEqual(not costs, entry.known.status == "UNSAT")
                    if entry.name.startswith("knapsack"):
                        self.assertEqual(entry.known, Known("OPT", min(c or 0 for c in costs)))

    def test_the_seed_decides_the_instance(self) -> None:
        first, again, other = (
            read_set(write_set(self.folder, [("covering", 30)], seed))[0].path.read_bytes()
            for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)


class ScoresTest(unittest.TestCase):
    @staticmethod
    def contest(known: Known, least_cost: int | None,
                *outcomes: tuple[str, int | None, float, int | None]) -> Contest:
        blank = Run("i", "", "", None, 0, 0, 0, None, 0, False, least_cost, False, "", "")
        return Contest(known, {
            name: replace(blank, status=status, cost=cost, seconds=seconds, conflicts=conflicts,
                          peak_kib=int(100 * seconds))
            for name, (status, cost, seconds, conflicts) in zip("ab", outcomes)}, timeout=10)

    def setUp(self) -> None:
        self.contests = [
            self.contest(Known("OPT", -5), -9, ("OPT", -5, 2, 600), ("SAT", 0, 10, 1000)),
            self.contest(Known("BEST", 9), 0, ("OPT", 3, 10.5, 2100), ("SAT", 3, 10, 2000)),
            self.contest(Known("BEST", 1), 0, ("SAT", 3, 10, 4000), ("UNKNOWN", None, 10, 500)),
            self.contest(Known(), None, ("SAT", None, 0.5, 900), ("UNSAT", None, 1, 70)),
            self.contest(Known("UNSAT"), 0, ("UNSAT", None, 1.5, None), ("UNSAT", None, 4, 40))]

    def test_standings(self) -> None:
        a, b = standing(self.contests, "a"), standing(self.contests, "b")
        self.assertEqual((a.solved, a.best_cost, a.wrong, a.peak_kib), (3, 3, 0, 1050))
        self.assertEqual((b.solved, b.best_cost, b.wrong, b.peak_kib), (1, 1, 1, 1000))
        self.assertAlmostEqual(a.par2, (2 + 20 + 20 + 0.5 + 1.5) / 5)
        self.assertAlmostEqual(b.par2, (4 * 20 + 4) / 5)
        self.assertAlmostEqual(a.anytime_score or 0, (1 + 1 + 2 / 4) / 3)
        self.assertAlmostEqual(b.anytime_score or 0, (5 / 10 + 1 + 0) / 3)

    def test_conflict_rates(self) -> None:
        self.assertEqual(median_rate(self.contests, "a"), Median(300, 3))
        self.assertEqual(median_rate(self.contests, "b"), Median(70, 5))
        self.assertEqual(median_rate_ratio(self.contests, "a", "b"), Median(3, 3))

    def test_a_model_that_contradicts_the_set_is_reported(self) -> None:
        for known in Known("UNSAT"), Known("OPT", 4):
            self.assertIn("the set", self.contest(known, 0, ("SAT", 3, 1, None)).fault("a"))


class SolversTest(unittest.TestCase):
    def test_known_solvers_need_only_their_program(self) -> None:
        def arguments(text: str) -> str:
            return " ".join(parse_solver(text).command(Path("f"), 10)[1:])

        self.assertEqual(arguments("pbopt-2=sh --seed=2"), "--seed=2 --stats --timeout 10 f")
        self.assertEqual(arguments("SCIP=sh"), "-t 13 -f f")
        self.assertIn("usc", arguments("clasp-usc=sh"))
        self.assertEqual(arguments("mine=sh -t{timeout} {file}"), "-t10 f")
        with self.assertRaises(ValueError):
            parse_solver("mine=sh")


@needs_linux
class ProcessTest(InScratchFolder):
    def test_one_sigterm_and_then_sigkill(self) -> None:
        script = "trap 'echo term' TERM; while :; do sleep 0.05; done"
        measured = run_limited(["sh", "-c", script], self.folder / "out", self.folder / "err", 1, 1)
        self.assertEqual(measured.exit_status, -signal.SIGKILL)
        self.assertGreaterEqual(measured.seconds, 2)
        self.assertEqual((self.folder / "out").read_text(), "term\n")

    def test_peak_memory_is_the_commands_own(self) -> None:
        ballast = b"x" * (64 << 20)
        measured = run_limited(["true"], self.folder / "out", self.folder / "err", 60, 1)
        self.assertLess(measured.peak_kib, len(ballast) // 1024 // 2)


@needs_linux
class RunnerTest(InScratchFolder):
    def setUp(self) -> None:
        super().setUp()
        for part in "instances", "sets":
            (self.folder / part).mkdir()
        self.write_instances({"a.opb.xz": lzma.compress(TWO_OF_THREE)})

    def write_instances(self, files: dict[str, bytes], known: str = "?\t") -> None:
        for name, data in files.items():
            (self.folder / "instances" / name).write_bytes(data)
        rows = "".join(f"{name}\t{known}\n" for name in files)
        (self.folder / "sets/set.tsv").write_text("instance\tstatus\tcost\n" + rows)

    def command(self, scripts: dict[str, str], *options: str) -> list[str]:
        command = [sys.executable, "-B", str(BENCHMARKS / "run.py"), "sets/set.tsv",
                   "--cache=cache", "--output=out", "--timeout=60", "--plots=none", *options]
        for name, script in scripts.items():
            (self.folder / name).write_text("#!/bin/sh\n" + script)
            (self.folder / name).chmod(0o755)
            command.append(f"--solver={name}=./{name} {{file}}")
        return command

    def race(self, scripts: dict[str, str], *options: str, exit_status: int = 0) -> str:
        result = subprocess.run(self.command(scripts, *options), cwd=self.folder, text=True,
                                capture_output=True, check=False)
        self.assertEqual(result.returncode, exit_status, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def runs(self) -> list[Run]:
        return read_runs(self.folder / "out/runs.tsv")

    def test_catches_each_kind_of_wrong_answer(self) -> None:
        cases = {"model": ("o 1\ns SATISFIABLE\nv x1 -x2 -x3\n", "constraint 1 is violated"),
                 "cost": ("o 4\ns SATISFIABLE\nv x1 -x2 x3\n", "the model costs 5, but the stated"),
                 "costless": ("s SATISFIABLE\nv x1 -x2 x3\n", "the model costs 5, but no cost"),
                 "partial": ("o 3\ns SATISFIABLE\nv x1 x2\n", "no value for x3"),
                 "both": (OPTIMUM + "v x3\n", "a variable has both values"),
                 "garbled": (OPTIMUM + "v ?\n", "a v line holds"),
                 "twice": (OPTIMUM + "s OPTIMUM FOUND\n", "2 s lines"),
                 "optimum": (FALSE_OPTIMUM, "claims the optimum 5"),
                 "unsat": ("s UNSATISFIABLE\n", "claims UNSAT")}
        scripts = {name: printing(output) for name, (output, _) in cases.items()}
        report = self.race({"right": printing(OPTIMUM), **scripts}, exit_status=1)
        self.assertRegex(report, r"\| right +\| +1 \| +[\d.]+ \| +1 \| +1.000 \|.* 0 \|\n")
        for name, (_, fault) in cases.items():
            self.assertIn(f"- {name} on a.opb.xz: {fault}", report)
            self.assertRegex(report, rf"\| {name} +\| +0 \| +120.00 \| +0 \| +0.000 \|.* 1 \|\n")

    def test_known_results_refute_a_lone_solver(self) -> None:
        self.write_instances({"a.opb": TWO_OF_THREE}, known="BEST\t3")
        for output in FALSE_OPTIMUM, "s UNSATISFIABLE\n":
            self.assertIn("a.opb: claims", self.race({"s": printing(output)}, exit_status=1))

    def test_answers_at_the_limit(self) -> None:
        wait = "while :; do sleep 0.05; done\n"
        report = self.race({
            "late": f'answer() {{ {printing(OPTIMUM)} exit; }}; trap answer TERM\n{wait}',
            "cut": printing("o 3\ns SATISFIABLE\nv x1 x2\nv x") + wait}, "--timeout=1")
        late, cut = self.runs()
        self.assertEqual((late.status, late.cost, cut.status), ("OPT", 3, "UNKNOWN"))
        self.assertGreater(late.late, 0)
        self.assertRegex(report, r"\| late +\| +0 \| +2.00 \| +1 \| +1.000 \|")

    def test_reads_the_habits_of_known_solvers(self) -> None:
        self.race({"roundingsat": printing("c bounds 6 >= 0 @ 1\nc bounds 5 >= 1 @ 2\n"
                                           "c conflicts 12\ns SATISFIABLE\nv x1 -x2 x3\n"),
                   "clasp": printing(OPTIMUM + "c Conflicts      : 34    (Analyzed: 33)\n")})
        self.assertEqual([(run.cost, run.conflicts) for run in self.runs()], [(5, 12), (3, 34)])

    def test_only_roundingsat_is_forgiven_its_faults(self) -> None:
        stopped = printing("o 5\ns SATISFIABLE\nv x1 -x2 x3\ns UNKNOWN\n")
        shortened = printing("o 3\ns OPTIMUM FOUND\nv x1\n")
        self.race({"roundingsat-a": stopped, "roundingsat-b": shortened,
                   "other-a": stopped, "other-b": shortened}, exit_status=1)
        self.assertEqual([(run.status, run.cost) for run in self.runs() if not run.fault],
                         [("SAT", 5), ("OPT", 3)])

    def test_a_crash_is_listed_and_its_output_kept(self) -> None:
        self.assertIn("s on a.opb.xz: exit status 3", self.race({"s": "echo why >&2; exit 3"}))
        self.assertEqual((self.folder / "out/outputs/s/a.opb.xz.err").read_text(), "why\n")

    def test_solvers_get_the_strict_copy_or_the_original(self) -> None:
        original = gzip.compress(b"* old\nmax: +2*b +3*a;\n+1*a +1*b <= 1;\n")
        self.write_instances({"a.opb.gz": original})
        self.race({"s": 'cp "$1" seen\n' + printing("o -3\ns OPTIMUM FOUND\nv -x1 x2\n")})
        self.assertEqual((self.folder / "seen").read_text(), "* #variable= 2 #constraint= 1\n"
                         "min: -2 x1 -3 x2 ;\n-1 x2 -1 x1 >= -1 ;\n")
        self.race({"s": 'cp "$1" seen\n' + printing("o 3\ns OPTIMUM FOUND\nv a -b\n")},
                  "--original")
        self.assertEqual((self.folder / "seen").read_bytes(), original)
        self.assertEqual([run.cost for run in self.runs()], [-3, -3])

    def test_an_unreadable_instance_is_left_out_loudly(self) -> None:
        self.write_instances({"a.opb": TWO_OF_THREE, "b.opb.xz": lzma.compress(TWO_OF_THREE)[:30]})
        self.assertIn("skipping b.opb.xz", self.race({"s": printing(OPTIMUM)}, exit_status=1))

    def test_outside_checker(self) -> None:
        scripts = {"s": printing(OPTIMUM), "t": printing(OPTIMUM)}
        report = self.race(scripts, """--checker=sh -c 'grep ^min "$0"; grep ^o "$1"; exit 7'""",
                           "--checker-for=t", exit_status=1)
        self.assertIn("t on a.opb.xz: the outside checker exits 7: min: +1 x1 +2 x2 +4 x3 ; o 3",
                      report)
        self.assertEqual([run.checked_outside for run in self.runs()], [False, True])

    def test_the_order_of_solvers_rotates(self) -> None:
        self.write_instances({"a.opb": TWO_OF_THREE, "b.opb": TWO_OF_THREE})
        self.race({"s": printing(OPTIMUM), "t": printing(OPTIMUM)}, "--jobs=1")
        self.assertEqual([run.solver for run in self.runs()], list("stts"))

    def test_only_runs_with_the_same_setup_are_reused(self) -> None:
        self.write_instances({"a.opb": TWO_OF_THREE, "b.opb": TWO_OF_THREE})
        scripts = {"s": printing(OPTIMUM), "t": printing(OPTIMUM)}
        self.assertIn("2 runs to make", self.race(scripts, "--filter=^a"))
        with (self.folder / "out/runs.tsv").open("a") as stream:
            stream.write("b.opb\ts\tOP")
        self.assertIn("2 runs to make", self.race(scripts))
        self.assertIn("0 runs to make", self.race(scripts))
        self.assertIn("4 runs to make", self.race(scripts, "--timeout=50"))
        report = self.race({**scripts, "t": printing("s UNKNOWN\n")})
        self.assertIn("2 runs to make", report)
        self.assertEqual(re.findall(r"\| ([st]) +\| +(\d) \|", report), [("s", "2"), ("t", "0")])

    def test_an_interrupt_ends_the_solver_and_the_race_resumes(self) -> None:
        hangs_once = "[ -e pid ] || { echo $$ >new; mv new pid; exec sleep 60; }\n"
        scripts = {"s": printing(OPTIMUM), "t": hangs_once + printing(OPTIMUM)}
        with subprocess.Popen(self.command(scripts), cwd=self.folder,
                              stderr=subprocess.DEVNULL) as runner:
            while not (self.folder / "pid").exists() and runner.poll() is None:
                time.sleep(0.02)
            runner.terminate()
        self.assertEqual(runner.returncode, 130)
        with self.assertRaises(ProcessLookupError):
            os.kill(int((self.folder / "pid").read_text()), 0)
        self.assertIn("1 runs to make, 1 on record", self.race(scripts))

    @unittest.skipUnless(can_plot(), "the plots need matplotlib")
    def test_plots(self) -> None:
        self.race({"s": printing(OPTIMUM), "t": printing("s UNKNOWN\n")}, "--plots=svg")
        for name in "cactus.svg", "scatter-t.svg":
            self.assertIn(name, (self.folder / "out/report.md").read_text())
            self.assertIn("<svg", (self.folder / "out" / name).read_text())


if __name__ == "__main__":
    unittest.main()
