"""Tests the benchmark runner, with mock solvers."""
import gzip
import lzma
import os
import re
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path
from unittest import mock

from support.benchmarks import (BENCHMARKS, FALSE_OPTIMUM, OPTIMUM, TWO_OF_THREE, InScratchFolder,
                                needs_linux)

from plots import can_plot
from process import run_limited
from results import Run, open_results, read_runs
from sets import read_folder
from solvers import parse_solver


def printing(text: str) -> str:
    return f"printf '%s' '{text}'\n"


class SolversTest(InScratchFolder):
    def test_known_solvers_need_only_their_program(self) -> None:
        def arguments(text: str) -> str:
            return " ".join(parse_solver(text).command(Path("f"), 10)[1:])

        self.assertEqual(arguments("pbopt-2=sh --seed=2"), "--seed=2 --stats --timeout 10 f")
        self.assertEqual(arguments("SCIP=sh"), "-t 13 -f f")
        self.assertEqual(arguments("nupbo=sh"), "f 1")
        self.assertEqual(arguments("spb-maxsat-c=sh"), "f")
        self.assertIn("usc", arguments("clasp-usc=sh"))
        self.assertEqual(arguments("mine=sh -t{timeout} {file}"), "-t10 f")
        with self.assertRaises(ValueError):
            parse_solver("mine=sh")

    def test_on_mip_a_peer_gets_the_plain_limit_and_no_sigterm(self) -> None:
        solver = parse_solver("scip=sh {file} {timeout}").on_mip()
        self.assertEqual(solver.command(Path("f"), 10)[1:], ["f", "10"])
        self.assertTrue(solver.habits.dies_on_sigterm)
        self.assertFalse(parse_solver("exact=sh").on_mip().habits.dies_on_sigterm)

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
        self.assertEqual([size for _, size in measured.growth], [5])
        self.assertTrue(1 <= measured.growth[0][0] <= measured.seconds)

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

    def test_scip_stops_by_itself_and_may_add_indicators(self) -> None:
        self.race({"scip": "sleep 0.5\n" + printing(OPTIMUM + "v -indicatorvar0\n")},
                  "--timeout=0.1", "--grace=60")
        self.assertEqual([(run.status, run.cost, run.fault) for run in self.runs()],
                         [("OPT", 3, "")])

    def test_reads_the_maxsat_conventions(self) -> None:
        self.write_instances({"a.wcnf": b"h 1 2 0\n3 -1 0\n4 -2 0\n1 3 0\n"})
        values = {"string": "101", "lines": "10\nv 1", "list": "1 -2 3", "closed": "1 -2 3 0",
                  "short": "10", "hard": "001", "cost": "011", "digit": "121"}
        self.race({name: printing(f"o 3\ns OPTIMUM FOUND\nv {text}\n")
                   for name, text in values.items()}, exit_status=1)
        self.assertEqual([run.fault or run.cost for run in self.runs()], [
            3, 3, 3, 3, "no value for x3", "constraint 1 is violated",
            "the model costs 4, but the stated cost is 3", "no value for x1"])

    def test_reads_the_sat_convention(self) -> None:
        self.write_instances({"a.cnf.xz": lzma.compress(b"p cnf 2 2\n1 2 0\n-1 0\n")})
        self.race({}, "--prepare-only")  # so that the check reads the cached copy
        values = {"cadical": "-1\nv 2 0\nc conflicts:   12   3.5  per second", "open": "-1 2",
                  "string": "01", "more": "-1 0 2 0", "clause": "1 2 0"}
        report = self.race({name: printing(f"s SATISFIABLE\nv {text}\n")
                            for name, text in values.items()}, exit_status=1)
        self.assertEqual([run.fault or run.conflicts for run in self.runs()], [
            12, "the v lines have no closing 0", "the v lines have no closing 0",
            "the v lines go on after their closing 0", "constraint 2 is violated"])
        self.assertRegex(report, r"\| cadical +\| +1 \|")

    def test_each_solver_gets_the_wcnf_that_it_reads(self) -> None:
        self.write_instances({"a.wcnf": b"p wcnf 1 2 9\n9 1 0\n2 -1 0\n"})
        script = 'cp "$1" "$0.seen"\n' + printing("o 2\ns OPTIMUM FOUND\nv 1\n")
        self.race({"clasp-usc": script, "exact": script})
        self.assertEqual((self.folder / "exact.seen").read_text(), "h 1 0\n2 -1 0\n")
        self.assertEqual((self.folder / "clasp-usc.seen").read_text(),
                         "p wcnf 1 2 3\n3 1 0\n2 -1 0\n")

    def test_a_strict_copy_keeps_the_suffix_of_its_format(self) -> None:
        self.write_instances({"a.WBO.gz": gzip.compress(b"soft: ;\n"), "b.cnf": b"", "c.wcnf": b"",
                              "d.opb": b""})
        (self.folder / "instances/notes.txt").touch()
        self.assertEqual([entry.name for entry in read_folder(self.folder / "instances")],
                         ["a.WBO.gz", "a.opb.xz", "b.cnf", "c.wcnf", "d.opb"])
        self.assertEqual(re.findall(r"\t.*\.(\w+)", self.race({}, "--prepare-only", "--jobs=1")),
                         ["wbo", "cnf", "wcnf", "opb"])

    def race_on_mip(self, outputs: dict[str, str], exit_status: int) -> str:
        """The checker accepts only the values a=1."""
        (self.folder / "check").write_text('#!/bin/sh\ngrep -q "^v a=1$" "$2"\n')
        (self.folder / "check").chmod(0o755)
        scripts = {name: 'cp "$1" "$0.seen"\n' + printing(text) for name, text in outputs.items()}
        return self.race(scripts, "--checker=./check", exit_status=exit_status)

    def test_rounded_costs_on_a_maximised_lp(self) -> None:
        text = b"\\ min\nMaximize\n obj: 1.23456789012 a\nSubject To\nBinary\n a\nEnd\n"
        self.write_instances({"a.lp.xz": lzma.compress(text)}, known="OPT\t1.23456789")
        self.assertIn("--checker", self.race({"pbopt": ""}, exit_status=2))
        report = self.race_on_mip({"pbopt": "o 0\no 1.23456789012\ns OPTIMUM FOUND\nv a=1\n",
                                   "scip": "o 1.234567891\ns OPTIMUM FOUND\n",
                                   "slow": "o 5e-01\ns SATISFIABLE\n"}, exit_status=0)
        self.assertEqual((self.folder / "scip.seen").read_bytes(), text)
        for name in "pbopt", "scip":
            self.assertRegex(report, rf"\| {name} +\| +1 \| +[\d.]+ \| +1 \| +1.000 \|")
        self.assertRegex(report, r"\| slow +\| +0 \| +120.00 \| +0 \| +0.405 \|")
        self.assertEqual([run.checked_outside for run in self.runs()], [True, False, False])

    def test_wrong_answers_on_mps(self) -> None:
        self.write_instances({"a.mps": b"NAME\nROWS\n"}, known="OPT\t2.5")
        report = self.race_on_mip({"right": "o 2.5\ns OPTIMUM FOUND\nv a=1\n",
                                   "close": "o 2.50000000001\ns OPTIMUM FOUND\nv a=1\n",
                                   "values": "o 2.5\ns OPTIMUM FOUND\nv a=0\n",
                                   "pbopt": "o 2.5\ns OPTIMUM FOUND\n",
                                   "low": "o 2.4999\ns SATISFIABLE\n",
                                   "costless": "s OPTIMUM FOUND\n"}, exit_status=1)
        self.assertEqual(dict(re.findall(r"- (\w+) on a.mps: (\w+ \w+ \w+)", report)), {
            "close": "claims the optimum", "values": "the outside checker",
            "pbopt": "the outside checker", "low": "claims a solution", "costless": "no cost is"})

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
        self.assertEqual(([cost for _, cost in late.improvements], cut.improvements), ([3], ()))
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

    def test_rows_without_improvements_are_kept_and_not_scored_early(self) -> None:
        self.race({"s": printing(OPTIMUM)})
        path = self.folder / "out/runs.tsv"
        path.write_text(re.sub(r"\t[^\t\n]*\n", "\n", path.read_text()))
        report = self.race({"s": printing(OPTIMUM)})
        self.assertRegex(report, r"\| s +\| +- \| +- \| +1.000 \|")
        self.assertRegex(report, r"\| s +\| +0 of 0 \| +0 of 0 \| +- \|")

    def test_reports_records_integrals_and_the_head_to_head(self) -> None:
        self.write_instances({"a.opb": TWO_OF_THREE}, known="BEST\t3")
        report = self.race({"s": printing(OPTIMUM), "t": printing("s UNKNOWN\n")})
        self.assertRegex(report, r"\| s +\| +1 of 1 \| +0 of 0 \| +0.\d+ \|")
        self.assertRegex(report, r"\| t +\| +0 of 1 \| +0 of 1 \| +1.000 \|")
        self.assertRegex(report, r"\| s +\| t +\| +1 \| +0 \| +0 \| +100.0% \|")

    def test_only_roundingsat_is_forgiven_its_faults(self) -> None:
        stopped = printing("o 5\ns SATISFIABLE\nv x1 -x2 x3\ns UNKNOWN\n")
        shortened = printing("o 3\ns OPTIMUM FOUND\nv x1\n")
        self.race({"roundingsat-a": stopped, "roundingsat-b": shortened,
                   "other-a": stopped, "other-b": shortened}, exit_status=1)
        self.assertEqual([(run.status, run.cost) for run in self.runs() if not run.fault],
                         [("SAT", 5), ("OPT", 3)])

    def test_a_stopped_roundingsat_need_not_state_its_cost(self) -> None:
        self.race({"roundingsat-a": printing("s SATISFIABLE\nv x1 -x2 x3\n"),
                   "roundingsat-b": printing("s SATISFIABLE\nv x1 -x2 -x3\n"),
                   "roundingsat-c": printing("s OPTIMUM FOUND\nv x1 x2 -x3\n")},
                  """--checker=sh -c 'grep -qx "o 5" "$1"'""", exit_status=1)
        self.assertEqual([run.fault or run.cost for run in self.runs()], [
            5, "constraint 1 is violated", "the model costs 3, but no cost is stated"])

    def test_spb_maxsat_may_be_stopped_before_it_states_its_last_cost(self) -> None:
        self.write_instances({"a.wcnf": b"h 1 2 0\n3 -1 0\n4 -2 0\n"})
        self.race({name: printing(f"o 7\ns SATISFIABLE\no {cost}\nv 10\n") for name, cost in
                   {"spb-maxsat-c": 3, "spb-maxsat-c-old": 4, "spb-maxsat-c-low": 2,
                    "other": 4}.items()}, exit_status=1)
        self.assertEqual([run.fault or run.cost for run in self.runs()], [
            3, 3, "the model costs 3, but the stated cost is 2",
            "the model costs 3, but the stated cost is 4"])

    def test_nupbo_gives_bits_on_its_s_line_and_counts_from_the_least_cost(self) -> None:
        self.write_instances({"a.opb": b"min: -5 x1 +2 x2 +4 x3 ;\n+1 x2 +1 x3 >= 1 ;\n"})
        outputs = {"nupbo": "4 1 3\no 2\ns 1 1 0 \n", "nupbo-cost": "o 1\ns 1 1 0 \n",
                   "nupbo-model": "o 0\ns 1 0 0 \n", "nupbo-short": "o 2\ns 1 1 \n",
                   "nupbo-none": "4 1 3\nno feasible solution found\n", "nupbo-refusal": "what?\n",
                   "other": "o -3\ns 1 1 0 \n"}
        self.race({name: printing(text) for name, text in outputs.items()},
                  """--checker=sh -c 'grep -qx "o -3" "$1" && grep -qx "v x1 x2 -x3" "$1"'""",
                  exit_status=1)
        self.assertEqual([run.fault or (run.status, run.cost) for run in self.runs()], [
            ("SAT", -3), "the model costs -3, but the stated cost is -4",
            "constraint 1 is violated", "no value for x3", ("UNKNOWN", None), ("ERROR", None),
            ("UNKNOWN", None)])
        self.assertEqual([cost for _, cost in self.runs()[0].improvements], [-3])

    def test_only_exact_may_give_its_model_under_unknown(self) -> None:
        stopped = printing("o 5\ns UNKNOWN\nv x1 -x2 x3\n")
        self.race({"exact-a": stopped, "exact-b": printing("s UNKNOWN\n"), "other": stopped})
        self.assertEqual([(run.status, run.cost) for run in self.runs()],
                         [("SAT", 5), ("UNKNOWN", None), ("UNKNOWN", None)])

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
        self.assertEqual([run.improvements[0][1] for run in self.runs()], [-3, -3])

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
        self.assertEqual(re.findall(r"\n\| ([st]) +\| +(\d) \|", report), [("s", "2"), ("t", "0")])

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
        for name in "cactus.svg", "scatter-t.svg", "anytime.svg", "costs.svg":
            self.assertIn(name, (self.folder / "out/report.md").read_text())
            self.assertIn("<svg", (self.folder / "out" / name).read_text())


if __name__ == "__main__":
    unittest.main()
