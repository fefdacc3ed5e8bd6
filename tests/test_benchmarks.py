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
from collections import Counter
from dataclasses import replace
from itertools import product
from pathlib import Path
from random import Random
from unittest import mock
from xml.etree import ElementTree

BENCHMARKS = Path(__file__).resolve().parent.parent / "benchmarks"
sys.path.insert(0, str(BENCHMARKS))

from configurations import Option, parse_help  # noqa: E402
from generate import write_set  # noqa: E402
from instance import BLOCK_BYTES, Instance, WrongModel  # noqa: E402
from plots import can_plot  # noqa: E402
from process import run_limited  # noqa: E402
from results import Run, open_results, read_runs  # noqa: E402
from scores import (Average, Contest, median_rate, median_rate_ratio, speed_up,  # noqa: E402
                    standing)
from sets import Known, read_set  # noqa: E402
from solvers import parse_solver  # noqa: E402
from spelling import Unsupported, make_strict  # noqa: E402
from worth import Row  # noqa: E402

TWO_OF_THREE = b"min: +1 x1 +2 x2 +4 x3 ;\n+1 x1 +1 x2 +1 x3 >= 2 ;\n"
OPTIMUM = "o 3\ns OPTIMUM FOUND\nv x1 x2 -x3\n"
FALSE_OPTIMUM = "o 5\ns OPTIMUM FOUND\nv x1 -x2 x3\n"
HELP = """Usage: pbopt [OPTIONS] [FILE]

Search:
  -t, --timeout=SECONDS   stop
      --mode=linear|core  the loop (default: core)
"""
STRATEGY_HELP = """
Strategies:
      --preset=default|sat4j
                          a paper's choices
      --bump=auto|all|
          falsified       which variables (default:
                          auto)
      --extended-resolution[=off|on]
                          unlike --bump=none|some, it adds variables (default: off)

Exit status: 30 optimum
"""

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
                    ("covering", 7), ("tseitin", 2), ("tseitin", 5), ("tseitin-even", 5),
                    ("urquhart", 2), ("urquhart", 3)]
        for seed in range(3):
            for entry in read_set(write_set(self.folder, requests, seed)):
                with self.subTest(entry.name):
                    costs = solution_costs(parse(entry.path.read_bytes()))
                    self.assertEqual(not costs, entry.known.status == "UNSAT")
                    if entry.name.startswith("knapsack"):
                        self.assertEqual(entry.known, Known("OPT", min(c or 0 for c in costs)))

    def test_urquhart_formulas_are_odd_parities_on_a_graph_of_bounded_degree(self) -> None:
        entries = read_set(write_set(self.folder, [("urquhart", 9)], 3, count=4))
        self.assertEqual([entry.name for entry in entries],
                         [f"urquhart-9-seed{seed}.opb" for seed in (3, 4, 5, 6)])
        for entry in entries:
            self.assertTrue(parse(entry.path.read_bytes()).is_clausal())
            clauses = entry.path.read_text().splitlines()[1:]
            charges = {tuple(re.findall(r"x\d+", clause)): (clause.count("-1 x") + 1) % 2
                       for clause in clauses}
            self.assertEqual((len(charges), sum(charges.values()) % 2), (18, 1))
            self.assertEqual(len(set(clauses)), sum(2 ** (len(edges) - 1) for edges in charges))
            self.assertLessEqual(max(map(len, charges)), 7)
            self.assertEqual(Counter(edge for edges in charges for edge in edges),
                             {f"x{number}": 2 for number in range(1, 44)})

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
        blank = Run("i", "", "", None, 0, 0, 0, None, None, 0, False, least_cost, False, "", "")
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
        self.assertEqual(median_rate(self.contests, "a"), Average(300, 3))
        self.assertEqual(median_rate(self.contests, "b"), Average(70, 5))
        self.assertEqual(median_rate_ratio(self.contests, "a", "b"), Average(3, 3))

    def test_speed_up_counts_what_both_solve_and_the_other_finds_hard(self) -> None:
        contests = [self.contest(Known(), None, ("UNSAT", None, own, 0), ("UNSAT", None, other, 0))
                    for own, other in [(2, 4), (1, 8), (0.1, 2), (11, 5), (1, 11)]]
        self.assertAlmostEqual(speed_up(contests, "a", "b").value, 4)
        self.assertEqual(speed_up(contests, "a", "b").instances, 2)
        self.assertEqual(speed_up(contests, "b", "a"), Average(None, 0))

    def test_a_virtual_best_takes_the_fastest_right_answer(self) -> None:
        contests = [self.contest(Known("SAT"), None, *outcomes) for outcomes in [
            (("SAT", None, 8, 10), ("SAT", None, 2, 90)),
            (("SAT", None, 1, 0), ("UNSAT", None, 0.5, 5)),
            (("UNKNOWN", None, 10, 7), ("SAT", None, 3, 7))]]
        for contest in contests:
            contest.runs["base"] = contest.runs.pop("a")
        best = Row("", "", ("base", "b"))
        self.assertEqual((best.solved(contests), best.par2(contests)), (3, 2))
        self.assertAlmostEqual(best.ratio(contests, "seconds").value, 0.5)
        self.assertAlmostEqual(best.ratio(contests, "conflicts").value, 3)
        self.assertEqual(best.ratio(contests, "ticks"), Average(None, 0))

    def test_a_model_that_contradicts_the_set_is_reported(self) -> None:
        for known in Known("UNSAT"), Known("OPT", 4):
            self.assertIn("the set", self.contest(known, 0, ("SAT", 3, 1, None)).fault("a"))


class SolversTest(InScratchFolder):
    def test_known_solvers_need_only_their_program(self) -> None:
        def arguments(text: str) -> str:
            return " ".join(parse_solver(text).command(Path("f"), 10)[1:])

        self.assertEqual(arguments("pbopt-2=sh --seed=2"), "--seed=2 --stats --timeout 10 f")
        self.assertEqual(arguments("SCIP=sh"), "-t 13 -f f")
        self.assertIn("usc", arguments("clasp-usc=sh"))
        self.assertEqual(arguments("mine=sh -t{timeout} {file}"), "-t10 f")
        with self.assertRaises(ValueError):
            parse_solver("mine=sh")

    def test_a_jar_is_run_by_java(self) -> None:
        java, jar = self.folder / "java", self.folder / "pb.jar"
        java.touch(0o755)
        jar.touch()
        with mock.patch.dict(os.environ, PATH=str(self.folder)):
            solver = parse_solver(f"sat4j={jar}")
            with self.assertRaisesRegex(ValueError, "missing.jar"):
                parse_solver("sat4j=missing.jar")
        self.assertEqual(solver.command(Path("f"), 10),
                         [str(java), "-jar", str(jar), "CuttingPlanes", "f"])
        self.assertEqual(solver.program, jar)

    def test_pbopt_may_be_named_after_a_preset(self) -> None:
        (self.folder / "pbopt").touch(0o755)
        self.assertIn("--stats", parse_solver(f"sat4j-best={self.folder}/pbopt").words)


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
                   "clasp": printing(OPTIMUM + "c Conflicts      : 34    (Analyzed: 33)\n"),
                   "sat4j": printing("c conflicts\t\t: 56\n" + OPTIMUM),
                   "pbopt": printing(OPTIMUM + "c conflicts 7\nc ticks 89\nc linear-ticks 1\n")})
        self.assertEqual([(run.cost, run.conflicts, run.ticks) for run in self.runs()],
                         [(5, 12, None), (3, 34, None), (3, 56, None), (3, 7, 89)])

    def test_only_a_race_of_several_reports_a_speed_up(self) -> None:
        self.assertNotIn("Speed-up", self.race({"s": printing(OPTIMUM)}))
        self.assertIn("Speed-up of s", self.race({"s": printing(OPTIMUM), "t": printing(OPTIMUM)}))

    def test_rows_without_ticks_are_kept(self) -> None:
        self.race({"s": printing(OPTIMUM)})
        runs, path = self.runs(), self.folder / "out/runs.tsv"
        path.write_text(re.sub(r"(?m)^((?:[^\t]*\t){8})[^\t]*\t", r"\1", path.read_text()))
        self.assertNotIn("ticks", path.read_text())
        open_results(path)
        self.assertEqual(self.runs(), runs)
        path.write_text("instance\tother\n")
        with self.assertRaisesRegex(ValueError, "other columns"):
            open_results(path)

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


@needs_linux
class AblationTest(InScratchFolder):
    def setUp(self) -> None:
        super().setUp()
        for name in "one", "two":
            (self.folder / name).mkdir()
            (self.folder / name / f"{name}.opb").write_bytes(TWO_OF_THREE)
        (self.folder / "pbopt").write_text(f"""#!/bin/sh
            case "$*" in
            --help) echo "{HELP}";;
            --help=all) echo "{HELP}{STRATEGY_HELP}";;
            *--bump=auto*) echo "s UNKNOWN";;
            *--bump=all*) echo "{OPTIMUM}c conflicts 5\nc ticks 300";;
            *--mode=linear*--preset=sat4j*) echo "{FALSE_OPTIMUM}";;
            *) echo "{OPTIMUM}c conflicts 10\nc ticks 100";;
            esac""")
        (self.folder / "pbopt").chmod(0o755)

    def ablate(self, *options: str, exit_status: int = 0) -> str:
        result = subprocess.run(
            [sys.executable, "-B", str(BENCHMARKS / "ablate.py"), "one", "two", "--pbopt=./pbopt",
             "--base=--bump=falsified", "--cache=cache", "--output=out", "--timeout=60", *options],
            cwd=self.folder, text=True, capture_output=True, check=False)
        self.assertEqual(result.returncode, exit_status, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def table(self) -> list[dict[str, str]]:
        header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]]
                            for line in (self.folder / "out/ablation.md").read_text().splitlines()
                            if line.startswith("|"))
        return [dict(zip(header, row)) for row in rows]

    def values(self) -> list[str]:
        return [row["value"] for row in self.table()]

    def test_reads_wrapped_and_optional_values_from_the_help(self) -> None:
        self.assertEqual(parse_help(HELP + STRATEGY_HELP), {
            "timeout": Option([], None), "mode": Option(["linear", "core"], "core"),
            "preset": Option(["default", "sat4j"], None),
            "bump": Option(["auto", "all", "falsified"], "auto"),
            "extended-resolution": Option(["off", "on"], "off")})

    def test_varies_one_choice_at_a_time_and_runs_nothing_twice(self) -> None:
        self.assertEqual(self.ablate("--list").splitlines(), [
            "default\t", "base\t--bump=falsified", "bump=auto\t--bump=auto", "bump=all\t--bump=all",
            "extended-resolution=on\t--bump=falsified --extended-resolution=on",
            "preset=sat4j\t--preset=sat4j"])

    def test_report(self) -> None:
        self.assertIn("12 runs to make", self.ablate())
        self.assertEqual(self.values(), [
            "default", "base", "*virtual best of all*",
            "auto", "all", "falsified (base)", "*virtual best*",
            "off (base)", "on", "*virtual best*", "default", "sat4j", "*virtual best*"])
        columns = "option", "solved", "conflicts", "ticks", "both solve"
        self.assertEqual([[row[name] for name in columns] for row in self.table()[3:5]],
                         [["`--bump`", "0", "-", "-", "0"], ["", "2", "0.50", "3.00", "2"]])
        self.assertEqual(self.table()[3]["two (1)"], "0, 120.00")
        self.assertIn("--bump", ElementTree.parse(self.folder / "out/ablation.svg").getroot()
                      .itertext())

    def test_later_commands_add_to_the_report(self) -> None:
        self.assertIn("4 runs to make", self.ablate("--only=bump=all"))
        self.assertIn("2 runs to make", self.ablate("--only==on"))
        self.assertLessEqual({"all", "on"}, set(self.values()))
        self.ablate("--report-only", "--only==on")
        self.assertNotIn("all", self.values())
        self.ablate("--report-only")
        self.assertLessEqual({"all", "on"}, set(self.values()))
        self.assertIn("6 runs to make", self.ablate())

    def test_checks_every_answer(self) -> None:
        self.assertIn("preset=sat4j on one.opb: claims the optimum 5",
                      self.ablate("--pbopt=./pbopt --mode=linear", "--only=sat4j", exit_status=1))

    def test_refuses_a_slip_before_any_run(self) -> None:
        for option, message in [("--base=--bump=none", "does not list --bump=none"),
                                ("--base=--other=1", "does not list --other=1"),
                                ("--base=--bump all", "expected --NAME=VALUE"),
                                ("--only=nothing", "no configuration"),
                                ("--pbopt=false", "--help=all exits 1")]:
            self.assertIn(message, self.ablate(option, exit_status=2))
        self.assertFalse((self.folder / "out").exists())


if __name__ == "__main__":
    unittest.main()
