"""Runs every solver on every instance, checks each answer and records it.

A worker takes one instance and does everything for it in turn, so that the instance is parsed
once and no more than `jobs` processes are ever busy.
"""
import hashlib
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from answer import CONFLICTS_LINE, TICKS_LINE, Answer, improvements_in
from costs import shown
from prepare import Prepared
from process import run_limited
from results import Run, append_run, open_results, read_runs
from scores import Contest
from sets import MIP_FORMATS, Entry, digest_of, format_of
from solvers import Solver
from spelling import Unsupported
from workers import COMMAND_NAME, SharedCounter, share_out


@dataclass(frozen=True)
class Settings:
    timeout: float
    grace: float
    jobs: int
    original: bool
    cache: Path
    output: Path
    keep_outputs: bool
    checker: list[str]
    checked_solvers: list[str]


def prepare_or_warn(entry: Entry, cache: Path) -> Prepared | None:
    try:
        return Prepared(entry.path, cache)
    except Unsupported as reason:
        print(f"{COMMAND_NAME}: skipping {entry.name}: {reason}", file=sys.stderr)
        return None


def outside_fault(checker: list[str], instance: Path, answer: Path) -> str:
    result = subprocess.run([*checker, str(instance), str(answer)], stdin=subprocess.DEVNULL,
                            capture_output=True, text=True, errors="replace", check=False)
    if result.returncode == 0:
        return ""
    message = " ".join((result.stderr or result.stdout).split())[-200:]
    return f"the outside checker exits {result.returncode}: {message}"


class Race:
    def __init__(self, entries: list[Entry], solvers: list[Solver], settings: Settings) -> None:
        self.entries, self.solvers, self.settings = entries, solvers, settings
        self.results_path = settings.output / "runs.tsv"
        self.program_digests = {solver.name: digest_of(solver.program) for solver in solvers}
        self.instance_digests = {entry: digest_of(entry.path) for entry in entries}
        self.finished_count = SharedCounter()
        self.pending_count = 0
        for folder in settings.cache, settings.output:
            folder.mkdir(parents=True, exist_ok=True)
        open_results(self.results_path)

    def setup(self, entry: Entry, solver: Solver) -> str:
        settings = self.settings
        parts = (entry.name, self.instance_digests[entry], solver.name, solver.words,
                 self.program_digests[solver.name], settings.timeout, settings.grace, settings.jobs,
                 settings.original)
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]

    def recorded(self) -> dict[Entry, dict[str, Run]]:
        """By instance and solver name, the runs that were made with the present setup."""
        by_setup = {run.setup: run for run in read_runs(self.results_path)}
        return {entry: {solver.name: by_setup[setup] for solver in self.solvers
                        if (setup := self.setup(entry, solver)) in by_setup}
                for entry in self.entries}

    def contests(self, names: list[str]) -> list[Contest]:
        """The instances that have a run by each of these solvers."""
        return [Contest(entry.known, {name: runs[name] for name in names}, self.settings.timeout)
                for entry, runs in self.recorded().items() if runs.keys() >= set(names)]

    def run_missing(self, solvers: list[Solver]) -> None:
        if not self.settings.checker and any(format_of(entry.path) in MIP_FORMATS
                                             for entry in self.entries):
            raise ValueError("answers on MPS and LP need a checker, as in --checker pbopt-check")
        tasks = []
        for index, (entry, runs) in enumerate(self.recorded().items()):
            first = index % len(solvers)  # each solver takes each place equally often
            order = solvers[first:] + solvers[:first]
            if missing := [solver for solver in order if solver.name not in runs]:
                tasks.append((entry, missing))
        self.pending_count = sum(len(missing) for _, missing in tasks)
        reused = len(self.entries) * len(solvers) - self.pending_count
        print(f"{self.pending_count} runs to make, {reused} on record", file=sys.stderr)
        share_out(tasks, lambda task: self._run_instance(*task), self.settings.jobs)

    def _run_instance(self, entry: Entry, solvers: list[Solver]) -> None:
        prepared = prepare_or_warn(entry, self.settings.cache)
        if prepared is None:
            return
        for solver in solvers:
            with tempfile.TemporaryDirectory(dir=self.settings.cache) as scratch:
                run = self._run_solver(entry, prepared, solver, Path(scratch))
            append_run(self.results_path, run)
            self._show_progress(run)

    def _run_solver(self, entry: Entry, prepared: Prepared, solver: Solver, scratch: Path) -> Run:
        settings = self.settings
        setup = self.setup(entry, solver)
        if prepared.mip_sense:
            solver = solver.on_mip()
        strict_copy = prepared.old_path if solver.habits.wants_old_wcnf else prepared.path
        file = (entry.path if settings.original else strict_copy).absolute()
        # Reading both files here also spares whichever solver goes first a cold disk.
        digest_of(file)
        if digest_of(solver.program) != self.program_digests[solver.name]:
            raise OSError(f"{solver.program} changed during the race")
        output, errors = scratch / "out", scratch / "err"
        measured = run_limited(solver.command(file, settings.timeout), output, errors,
                               settings.timeout, settings.grace,
                               warns=not solver.habits.dies_on_sigterm)

        printed = output.read_bytes()
        offset = solver.habits.cost_offset(prepared.facts.least_cost)
        answer = Answer(printed, solver.habits, cut_off=measured.exit_status < 0, offset=offset)
        verdict = answer.check(prepared, settings.original)
        status, fault = verdict.status, verdict.fault
        if status == "ERROR" and measured.seconds >= settings.timeout:
            status = "UNKNOWN"
        check_outside = not fault and self._is_for_checker(prepared, solver, answer, status)
        if check_outside:
            (scratch / "answer").write_bytes(answer.text.strip() + b"\n")
            fault = outside_fault(settings.checker, file, scratch / "answer")
        sign = prepared.facts.cost_sign(settings.original or bool(prepared.mip_sense))
        improvements = () if verdict.cost is None else improvements_in(
            printed, measured.growth, solver.habits, sign, verdict.cost, offset)
        run = Run(entry.name, solver.name, status, verdict.cost, round(measured.seconds, 4),
                  round(max(0.0, measured.seconds - settings.timeout), 4), measured.peak_kib,
                  answer.counter(CONFLICTS_LINE), answer.counter(TICKS_LINE), measured.exit_status,
                  prepared.facts.clausal, prepared.facts.least_cost, check_outside, fault,
                  setup, prepared.mip_sense, improvements)
        if settings.keep_outputs or fault or run.broke_down():
            self._keep(entry, solver, [output, errors])
        return run

    def _is_for_checker(self, prepared: Prepared, solver: Solver, answer: Answer,
                        status: str) -> bool:
        if solver.name not in self.settings.checked_solvers:
            return False
        if prepared.mip_sense:
            return status in ("OPT", "SAT") and (solver.is_pbopt() or answer.has_values())
        return status in ("OPT", "SAT", "UNSAT")

    def _keep(self, entry: Entry, solver: Solver, files: list[Path]) -> None:
        folder = self.settings.output / "outputs" / solver.name
        folder.mkdir(parents=True, exist_ok=True)
        for file in files:
            shutil.copyfile(file, folder / f"{quote(entry.name, safe='')}.{file.name}")

    def _show_progress(self, run: Run) -> None:
        total = str(self.pending_count)
        width = max(len(solver.name) for solver in self.solvers)
        cost = shown(run.cost)
        fault = f"  WRONG: {run.fault}" if run.fault else ""
        sys.stderr.write(f"[{self.finished_count.take() + 1:{len(total)}}/{total}] "
                         f"{run.solver:{width}} {run.status:7} {cost:>12} {run.seconds:7.2f} s  "
                         f"{run.instance}{fault}\n")
