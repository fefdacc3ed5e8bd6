#!/usr/bin/env python3
"""Runs pbopt with --proof, checks each strictly, and measures what logging and checking cost."""
import argparse
import hashlib
import json
import math
import shlex
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from statistics import median

import command
from proof_trial import Bench, Method, Trial
from report import bullet_section, table
from sets import Entry, digest_of
from solvers import split_command
from workers import share_out

LONG_RUN_SECONDS = 1.0
MIB = 1 << 20

# Each has its title, its style, and its value for an accepted trial, or None.
FIGURES: list[tuple[str, str, Callable[[Trial], float | None]]] = [
    ("logging cost", "+.1%", lambda trial: (trial.logging_seconds / trial.plain_seconds - 1
                                            if trial.plain_seconds else None)),
    ("checking / solving", ".2f", lambda trial: trial.check_seconds / trial.solve_seconds),
    ("proof MiB", ".1f", lambda trial: trial.proof_bytes / MIB),
    ("checker's peak MiB", ".0f", lambda trial: trial.check_peak_kib / 1024),
]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--pbopt", default="pbopt", metavar="COMMAND",
        help="the program, and any options for every run (pbopt)")
    add("--checker", metavar="COMMAND",
        help="the checker, which is given --strict (the pbopt-check beside pbopt)")
    add("--check-timeout", type=float, default=600.0, metavar="SECONDS",
        help="wall clock a check (600)")
    add("--repeats", type=int, default=1, metavar="N",
        help="pairs of runs, with and without a proof, that time the logging; 0 for none (1)")
    add("--repeat-for", type=float, default=0.0, metavar="SECONDS",
        help="add pairs until they have taken this long, which steadies the short runs (0)")
    add("--per-tick", action="store_true",
        help="compare seconds a tick, for runs that do not repeat, as with threads")
    add("--compression", choices=("gz", "zst"), help="compress the proofs")
    command.add_set_options(parser, output="bench-results/proofs")
    arguments = command.parse_set_options(parser)
    if arguments.repeats < 0 or not 0 < arguments.check_timeout < math.inf:
        parser.error("--check-timeout must be positive, and --repeats not negative")
    if not 0 <= arguments.repeat_for < math.inf:
        parser.error("--repeat-for must be finite and not negative")
    return arguments


def method_of(arguments: argparse.Namespace) -> Method:
    pbopt = split_command(arguments.pbopt)
    beside = shlex.quote(str(Path(pbopt[0]).with_name("pbopt-check")))
    return Method(pbopt, split_command(arguments.checker or beside), arguments.timeout,
                  arguments.grace, arguments.check_timeout, arguments.repeats,
                  f"proof.{arguments.compression or 'pbp'}", arguments.repeat_for,
                  arguments.per_tick)


class Record:
    """One JSON object a trial, only ever appended to."""

    def __init__(self, folder: Path, entries: list[Entry], method: Method, jobs: int) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.path, self.method = folder / "proofs.jsonl", method
        self.programs = self.program_digests()
        self.setups = {
            entry: hashlib.sha256(repr((entry.name, digest_of(entry.path), method, self.programs,
                                        jobs)).encode()).hexdigest()[:16] for entry in entries}
        with self.path.open("a+b") as stream:
            stream.seek(0)
            stream.truncate(stream.read().rfind(b"\n") + 1)

    def program_digests(self) -> list[str]:
        return [digest_of(Path(words[0])) for words in (self.method.pbopt, self.method.checker)]

    def trials(self) -> dict[Entry, Trial]:
        rows = map(json.loads, self.path.read_bytes().splitlines())
        by_setup = {row["setup"]: row["trial"] for row in rows}
        return {entry: Trial(**by_setup[setup]) for entry, setup in self.setups.items()
                if setup in by_setup}

    def add(self, entry: Entry, trial: Trial) -> None:
        if self.program_digests() != self.programs:
            raise OSError("pbopt or its checker changed during the runs")
        row = {"instance": entry.name, "setup": self.setups[entry], "trial": asdict(trial)}
        with self.path.open("ab", buffering=0) as stream:
            stream.write(json.dumps(row).encode() + b"\n")


def run_missing(record: Record, jobs: int) -> None:
    def try_instance(task: tuple[int, Entry]) -> None:
        index, entry = task
        with tempfile.TemporaryDirectory(dir=record.path.parent) as scratch:
            bench = Bench(record.method, entry.path, Path(scratch))
            trial = bench.trial(proof_first=index % 2 == 1)
        record.add(entry, trial)
        sys.stderr.write(f"{trial.verdict:9} {trial.status:7} {trial.solve_seconds:7.2f} s, checked"
                         f" in {trial.check_seconds:7.2f} s  {entry.name}  {trial.note}\n")

    done = record.trials()
    tasks = [(index, entry) for index, entry in enumerate(record.setups) if entry not in done]
    print(f"{len(tasks)} instances to run, {len(done)} on record", file=sys.stderr)
    share_out(tasks, try_instance, jobs)


def figures_table(accepted: list[Trial]) -> str:
    long_runs = [trial for trial in accepted if trial.solve_seconds >= LONG_RUN_SECONDS]
    rows = []
    for title, style, figure in FIGURES:
        row = [title]
        for group in accepted, long_runs:
            values = [value for value in map(figure, group) if value is not None]
            row += ([f"{median(values):{style}} ({len(values)})", f"{max(values):{style}}"]
                    if values else ["-", "-"])
        rows.append(row)
    return table(["", "median", "largest", f"median, from {LONG_RUN_SECONDS:g} s", "largest"], rows)


def summary(trials: dict[Entry, Trial], record: Record, jobs: int) -> str:
    verdicts = Counter(trial.verdict for trial in trials.values())
    verdicts["not run"] = len(record.setups) - len(trials)
    return "\n\n".join([
        "# Proofs",
        f"{len(record.setups)} instances, {record.method.timeout:g} s of wall clock each, {jobs} "
        f"at a time, by `{shlex.join(record.method.pbopt)}`: "
        + ", ".join(f"{count} {verdict}" for verdict, count in verdicts.most_common() if count)
        + ".",
        "The figures are over the accepted proofs, with their number in brackets: first over all, "
        f"then over the runs of {LONG_RUN_SECONDS:g} s or more.",
        figures_table([trial for trial in trials.values() if trial.verdict == "accepted"]),
        *bullet_section("Notes", [f"{entry.name}: {trial.verdict}; {trial.note}"
                                  for entry, trial in trials.items() if trial.note])])


def instances_table(trials: dict[Entry, Trial]) -> str:
    def cells(trial: Trial) -> list[str]:
        values = ((figure(trial) if trial.verdict == "accepted" else None, style)
                  for _, style, figure in FIGURES)
        return ["-" if value is None else f"{value:{style}}" for value, style in values]

    return table(["instance", "verdict", "answer", "seconds", *(title for title, _, _ in FIGURES)],
                 [[entry.name, trial.verdict, trial.status, f"{trial.solve_seconds:.2f}",
                   *cells(trial)] for entry, trial in trials.items()], text_columns=3)


def prove_all() -> int:
    arguments = parse_arguments()
    entries = command.chosen_entries(arguments)
    record = Record(arguments.output, entries, method_of(arguments), arguments.jobs)
    if not arguments.report_only:
        run_missing(record, arguments.jobs)
    trials = record.trials()
    text, path = summary(trials, record, arguments.jobs), arguments.output / "proofs.md"
    path.write_text(f"{text}\n\n## Instances\n\n{instances_table(trials)}\n", encoding="utf-8")
    print(f"{text}\n\nThe whole report is in {path}")
    sound = sum(trial.verdict == "accepted" for trial in trials.values())
    return 0 if sound == len(entries) else command.EXIT_WRONG_OR_MISSING


if __name__ == "__main__":
    sys.exit(command.run_command(prove_all))
