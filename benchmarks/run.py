#!/usr/bin/env python3
"""Races solvers on linear OPB instances, checks every answer, and writes a table and plots."""
import argparse
import math
import os
import re
import signal
import sys
import tempfile
from pathlib import Path

import plots
import report
from race import Race, Settings, prepare_or_warn
from scores import Contest
from sets import Entry, collect
from solvers import KNOWN_SOLVERS, Solver, parse_solver, split_command
from workers import share_out

EXIT_WRONG_OR_MISSING = 1
EXIT_FAILURE = 2
EXIT_INTERRUPTED = 130


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sources", nargs="+", type=Path, metavar="SET", help="a set file, or a folder of instances")
    add("--solver", action="append", default=[], metavar="NAME=COMMAND",
        help="once for each solver: a command with {file} and perhaps {timeout}, or only the "
             f"program for {', '.join(KNOWN_SOLVERS)}")
    add("--timeout", type=float, default=10.0, metavar="SECONDS", help="wall clock a run (10)")
    add("--grace", type=float, default=2.0, metavar="SECONDS", help="from SIGTERM to SIGKILL (2)")
    add("--jobs", type=int, default=2, metavar="N", help="processes busy at a time (2)")
    add("--output", type=Path, default=Path("bench-results"), metavar="FOLDER",
        help="for the rows, the report and the plots (bench-results)")
    add("--filter", default="", metavar="REGEX", help="only instances whose name has a match")
    add("--instances", type=Path, metavar="FOLDER",
        help="where a set's instances are (../instances from its folder)")
    add("--cache", type=Path, metavar="FOLDER", help="for the strict copies (a temporary folder)",
        default=Path(tempfile.gettempdir()) / f"pbopt-bench-{os.getuid()}")
    add("--original", action="store_true", help="give solvers the original, not the strict copy")
    add("--checker", metavar="COMMAND", help="also run COMMAND INSTANCE OUTPUT on each answer")
    add("--checker-for", action="append", default=[], metavar="NAME",
        help="run that checker only on this solver's answers")
    add("--keep-outputs", action="store_true", help="keep all outputs, not only the faulty ones")
    add("--plots", choices=("svg", "png", "none"), default="svg", help="the plots' format (svg)")
    stage = parser.add_mutually_exclusive_group().add_argument
    stage("--prepare-only", action="store_true", help="fill the cache and stop")
    stage("--report-only", action="store_true", help="report on the runs made so far")
    arguments = parser.parse_args()
    if not (0 < arguments.timeout < math.inf and 0 <= arguments.grace < math.inf):
        parser.error("--timeout must be positive, and --grace not negative")
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")
    if not arguments.solver and not arguments.prepare_only:
        parser.error("give at least one --solver")
    if arguments.checker_for and not arguments.checker:
        parser.error("--checker-for needs --checker")
    return arguments


def chosen_entries(arguments: argparse.Namespace) -> list[Entry]:
    entries = [entry for entry in collect(arguments.sources, arguments.instances)
               if re.search(arguments.filter, entry.name)]
    if not entries:
        raise ValueError("no instances to run")
    return entries


def settings_for(arguments: argparse.Namespace, solvers: list[Solver]) -> Settings:
    names = [solver.name for solver in solvers]
    if len(set(names)) < len(names):
        raise ValueError("two solvers have the same name")
    if strangers := set(arguments.checker_for) - set(names):
        raise ValueError(f"--checker-for {min(strangers)}: no solver has that name")
    checker = split_command(arguments.checker) if arguments.checker else []
    return Settings(timeout=arguments.timeout, grace=arguments.grace, jobs=arguments.jobs,
                    original=arguments.original, cache=arguments.cache, output=arguments.output,
                    keep_outputs=arguments.keep_outputs, checker=checker,
                    checked_solvers=(arguments.checker_for or names) if checker else [])


def write_report(race: Race, contests: list[Contest], plot_format: str) -> None:
    settings, names = race.settings, [solver.name for solver in race.solvers]
    method = (f"{len(contests)} instances, {settings.timeout:g} s of wall clock each, "
              f"{settings.jobs} at a time, {'original' if settings.original else 'strict'} files.")
    if left_out := len(race.entries) - len(contests):
        method += f" Left out for lack of a run by every solver: {left_out} more."
    summary = report.summary(contests, race.solvers, method)
    print(summary)
    pictures = []
    if plot_format != "none":
        if plots.can_plot():
            pictures = plots.draw_all(contests, names, settings.output, plot_format)
        else:
            print(f"run.py: no plots, as {sys.executable} lacks matplotlib", file=sys.stderr)
    sections = [summary, *(f"![{picture.stem}]({picture.name})" for picture in pictures),
                report.instances_section(contests, names)]
    path = settings.output / "report.md"
    path.write_text("\n\n".join(sections) + "\n", encoding="utf-8")
    print(f"\nThe whole report is in {path}")


def benchmark(arguments: argparse.Namespace) -> int:
    entries = chosen_entries(arguments)
    arguments.cache.mkdir(parents=True, exist_ok=True)
    if arguments.prepare_only:
        def prepare(entry: Entry) -> None:
            if prepared := prepare_or_warn(entry, arguments.cache):
                sys.stdout.write(f"{entry.name}\t{prepared.path}\n")

        share_out(entries, prepare, arguments.jobs)
        return 0

    solvers = [parse_solver(text) for text in arguments.solver]
    race = Race(entries, solvers, settings_for(arguments, solvers))
    if not arguments.report_only:
        race.run_missing()
    contests = [Contest(entry.known, runs, arguments.timeout)
                for entry, runs in race.recorded().items() if len(runs) == len(solvers)]
    if not contests:
        raise ValueError("no instance has a run by every solver with these programs and options")
    write_report(race, contests, arguments.plots)
    any_wrong = any(contest.fault(solver.name) for contest in contests for solver in solvers)
    return EXIT_WRONG_OR_MISSING if any_wrong or len(contests) < len(entries) else 0


def main() -> int:
    sys.set_int_max_str_digits(0)
    for number in signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, signal.default_int_handler)
    try:
        return benchmark(parse_arguments())
    except KeyboardInterrupt:
        print("run.py: interrupted; the same command resumes", file=sys.stderr)
        return EXIT_INTERRUPTED
    except (OSError, ValueError, re.error) as error:
        print(f"run.py: {error}", file=sys.stderr)
        return EXIT_FAILURE


if __name__ == "__main__":
    sys.exit(main())
