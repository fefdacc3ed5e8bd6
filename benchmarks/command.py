"""What the commands that run a race share: options, signals and exit statuses."""
import argparse
import math
import os
import re
import signal
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from race import Race, Settings
from scores import Contest
from sets import Entry, collect
from solvers import Solver, split_command
from workers import COMMAND_NAME

EXIT_WRONG_OR_MISSING = 1
EXIT_FAILURE = 2
EXIT_INTERRUPTED = 130


def add_set_options(parser: argparse.ArgumentParser, output: str) -> None:
    add = parser.add_argument
    add("sources", nargs="+", type=Path, metavar="SET", help="a set file, or a folder of instances")
    add("--timeout", type=float, default=10.0, metavar="SECONDS", help="wall clock a run (10)")
    add("--grace", type=float, default=2.0, metavar="SECONDS", help="from SIGTERM to SIGKILL (2)")
    add("--jobs", type=int, default=2, metavar="N", help="processes busy at a time (2)")
    add("--output", type=Path, default=Path(output), metavar="FOLDER",
        help=f"for the rows and the report ({output})")
    add("--filter", default="", metavar="REGEX", help="only instances whose name has a match")
    add("--instances", type=Path, metavar="FOLDER",
        help="where a set's instances are (../instances from its folder)")
    add("--report-only", action="store_true", help="report on the runs made so far")


def add_race_options(parser: argparse.ArgumentParser, output: str) -> None:
    add_set_options(parser, output)
    add = parser.add_argument
    add("--cache", type=Path, metavar="FOLDER", help="for the strict copies (a temporary folder)",
        default=Path(tempfile.gettempdir()) / f"pbopt-bench-{os.getuid()}")
    add("--original", action="store_true", help="give solvers the original, not the strict copy")
    add("--checker", metavar="COMMAND", help="also run COMMAND INSTANCE OUTPUT on each answer")
    add("--checker-for", action="append", default=[], metavar="NAME",
        help="run that checker only on this solver's answers")
    add("--keep-outputs", action="store_true", help="keep all outputs, not only the faulty ones")


def parse_set_options(parser: argparse.ArgumentParser) -> argparse.Namespace:
    arguments = parser.parse_args()
    if not (0 < arguments.timeout < math.inf and 0 <= arguments.grace < math.inf):
        parser.error("--timeout must be positive, and --grace not negative")
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")
    return arguments


def parse_race_options(parser: argparse.ArgumentParser) -> argparse.Namespace:
    arguments = parse_set_options(parser)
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


def finished_contests(race: Race, names: list[str]) -> list[Contest]:
    if contests := race.contests(names):
        return contests
    raise ValueError("no instance has a run by every solver with these programs and options")


def exit_status(race: Race, contests: list[Contest]) -> int:
    any_wrong = any(contest.fault(name) for contest in contests for name in contest.runs)
    return EXIT_WRONG_OR_MISSING if any_wrong or len(contests) < len(race.entries) else 0


def run_command(work: Callable[[], int]) -> int:
    sys.set_int_max_str_digits(0)
    for number in signal.SIGTERM, signal.SIGHUP:
        if signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, signal.default_int_handler)
    try:
        return work()
    except KeyboardInterrupt:
        print(f"{COMMAND_NAME}: interrupted; the same command resumes", file=sys.stderr)
        return EXIT_INTERRUPTED
    except (OSError, ValueError, re.error) as error:
        print(f"{COMMAND_NAME}: {error}", file=sys.stderr)
        return EXIT_FAILURE
