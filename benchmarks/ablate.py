#!/usr/bin/env python3
"""Measures what each of pbopt's strategies is worth, by varying one choice at a time."""
import argparse
import re
import shlex
import sys
from pathlib import Path

import command
import report
from configurations import BASE, Configuration, list_configurations
from race import Race
from scores import Contest
from sets import collect
from solvers import KNOWN_SOLVERS, Solver, split_command
from worth import group_rows, worth_table
from worth_plot import draw_worth

USUAL_BASE = "--analysis=partial --bump=falsified --bump-count=once --reduce=lbd-f --restart=luby"
SETS_LEGEND = " A set's column has solved, then PAR-2."
LEGEND = ("Seconds, conflicts and ticks are geometric means of the ratio to the base, over the "
          "instances that both solve. A virtual best takes the fastest run on each instance.")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--pbopt", default="pbopt", metavar="COMMAND",
        help="the program, and any options for every run (pbopt)")
    add("--base", default=USUAL_BASE, metavar="OPTIONS",
        help=f"the configuration to vary, given as --base='OPTIONS' ({USUAL_BASE})")
    add("--only", default="", metavar="REGEX",
        help="besides the base, only configurations whose name, such as bump=all, has a match")
    add("--list", action="store_true", help="print the configurations and stop")
    command.add_race_options(parser, output="bench-results/ablation")
    return command.parse_race_options(parser)


def solver_for(configuration: Configuration, pbopt: list[str]) -> Solver:
    habits = KNOWN_SOLVERS["pbopt"]
    words = (*pbopt, *configuration.arguments, *habits.arguments.split())
    return Solver(configuration.solver, words, habits, Path(pbopt[0]))


def chosen_names(configurations: list[Configuration], only: str) -> set[str]:
    if names := {each.solver for each in configurations if re.search(only, each.name)}:
        return names | {BASE}
    raise ValueError(f"--only {only}: no configuration has a match; see --list")


def reported_names(race: Race, chosen: set[str], report_only: bool) -> set[str]:
    recorded = race.recorded().values()
    if report_only:
        return {BASE} | {name for runs in recorded for name in runs if name in chosen}
    # What earlier commands ran joins in, unless that would leave an instance out.
    return chosen | {solver.name for solver in race.solvers
                     if all(solver.name in runs for runs in recorded if runs.keys() >= chosen)}


def contests_by_set(arguments: argparse.Namespace,
                    contests: list[Contest]) -> dict[str, list[Contest]]:
    """Nothing when there is only one set, whose column would repeat the totals."""
    stems = [source.stem for source in arguments.sources]
    sets = {}
    for source, stem in zip(arguments.sources, stems):
        members = {entry.name for entry in collect([source], arguments.instances)}
        if part := [contest for contest in contests if contest.instance in members]:
            sets[stem if stem and stems.count(stem) == 1 else str(source)] = part
    return sets if len(sets) > 1 else {}


def write_report(arguments: argparse.Namespace, race: Race, configurations: list[Configuration],
                 contests: list[Contest]) -> None:
    groups, sets = group_rows(configurations), contests_by_set(arguments, contests)
    base = next(each for each in configurations if each.name == BASE)
    summary = "\n\n".join([
        "# What each strategy is worth", report.method(race, contests),
        f"The base is `{shlex.join([*shlex.split(arguments.pbopt), *base.arguments])}`.",
        worth_table(groups, contests, sets), LEGEND + (SETS_LEGEND if sets else ""),
        *report.trouble_sections(contests)])
    picture, path = arguments.output / "ablation.svg", arguments.output / "ablation.md"
    picture.write_text(draw_worth(list(groups.values()), contests), encoding="utf-8")
    path.write_text(f"{summary}\n\n![{picture.stem}]({picture.name})\n", encoding="utf-8")
    print(f"{summary}\n\nThe report is in {path}")


def ablate() -> int:
    arguments = parse_arguments()
    pbopt = split_command(arguments.pbopt)
    configurations = list_configurations(pbopt[0], arguments.base)
    chosen = chosen_names(configurations, arguments.only)
    distinct = [each for each in configurations if each.name == each.solver]
    if arguments.list:
        for each in distinct:
            if each.name in chosen:
                print(f"{each.name}\t{shlex.join(each.arguments)}")
        return 0

    solvers = [solver_for(each, pbopt) for each in distinct]
    race = Race(command.chosen_entries(arguments), solvers,
                command.settings_for(arguments, solvers))
    if not arguments.report_only:
        race.run_missing([solver for solver in solvers if solver.name in chosen])
    names = reported_names(race, chosen, arguments.report_only)
    contests = command.finished_contests(race, sorted(names))
    write_report(arguments, race, [each for each in configurations if each.solver in names],
                 contests)
    return command.exit_status(race, contests)


if __name__ == "__main__":
    sys.exit(command.run_command(ablate))
