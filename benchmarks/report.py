"""Writes the outcome of a race as Markdown."""
import shlex
from collections.abc import Sequence

from race import Race
from scores import (LEAST_SECONDS_FOR_A_SPEED_UP, Average, Contest, median_rate,
                    median_rate_ratio, speed_up, standing)


def table(header: list[str], rows: list[list[str]], text_columns: int = 1) -> str:
    """Padded, so that it also reads well in a terminal."""
    cells = [[cell.replace("|", r"\|") for cell in row] for row in [header, *rows]]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * (width - 1) + ("-" if column < text_columns else ":")
                     for column, width in enumerate(widths)])
    return "\n".join(
        "| " + " | ".join((cell.ljust if column < text_columns else cell.rjust)(widths[column])
                          for column, cell in enumerate(row)) + " |"
        for row in cells)


def standings_table(contests: Sequence[Contest], names: list[str]) -> str:
    rows = []
    for name in names:
        row = standing(contests, name)
        score = "-" if row.anytime_score is None else f"{row.anytime_score:.3f}"
        rows.append([name, str(row.solved), f"{row.par2:.2f}", str(row.best_cost), score,
                     f"{row.peak_kib / 1024:.0f}", f"{row.latest:.2f}", str(row.wrong)])
    return table(["solver", "solved", "PAR-2", "best cost", "anytime score", "peak MiB",
                  "latest (s)", "wrong"], rows)


def rates_table(contests: Sequence[Contest], names: list[str]) -> str:
    def cell(median: Average, style: str) -> str:
        return "-" if median.value is None else f"{median.value:{style}} ({median.instances})"

    groups = contests, [contest for contest in contests if contest.clausal]
    first = names[0]
    rows = [[name, *(cell(median_rate(group, name), ",.0f") for group in groups),
             *("" if name == first else cell(median_rate_ratio(group, first, name), ".2f")
               for group in groups)] for name in names]
    return table(["solver", "all", "clausal", f"{first} / solver, all",
                  f"{first} / solver, clausal"], rows)


def speed_up_section(contests: Sequence[Contest], names: list[str]) -> list[str]:
    first, *others = names
    rows = []
    for other in others:
        mean = speed_up(contests, first, other)
        rows.append([other, "-" if mean.value is None else f"{mean.value:.2f}",
                     str(mean.instances)])
    return [f"## Speed-up of {first}",
            "Geometric means, over the instances that both solve and the other solver needs more "
            f"than {LEAST_SECONDS_FOR_A_SPEED_UP:g} s for.",
            table(["over", "speed-up", "instances"], rows)] if rows else []


def bullet_section(title: str, items: list[str]) -> list[str]:
    return [f"## {title}", "\n".join(f"- {item}" for item in items)] if items else []


def method(race: Race, contests: Sequence[Contest]) -> str:
    settings = race.settings
    text = (f"{len(contests)} instances, {settings.timeout:g} s of wall clock each, "
            f"{settings.jobs} at a time, {'original' if settings.original else 'strict'} files.")
    if left_out := len(race.entries) - len(contests):
        text += f" Left out for lack of a run by every solver: {left_out} more."
    if checked := sum(run.checked_outside for each in contests for run in each.runs.values()):
        text += f" The outside checker saw {checked} answers."
    return text


def trouble_sections(contests: Sequence[Contest]) -> list[str]:
    runs = [(contest, run) for contest in contests for run in contest.runs.values()]
    wrong = [f"{run.solver} on {run.instance}: {fault}"
             for contest, run in runs if (fault := contest.fault(run.solver))]
    failed = [f"{run.solver} on {run.instance}: exit status {run.exit_status}"
              for _, run in runs if run.broke_down()]
    return [*bullet_section("Wrong answers", wrong),
            *bullet_section("Crashes, and runs that ended early without an answer", failed)]


def summary(race: Race, contests: Sequence[Contest]) -> str:
    names = [solver.name for solver in race.solvers]
    return "\n\n".join([
        "# Benchmark results", method(race, contests), standings_table(contests, names),
        *speed_up_section(contests, names),
        "## Conflicts a second", "Medians, with the number of instances in brackets.",
        rates_table(contests, names), *trouble_sections(contests),
        *bullet_section("Commands", [f"{solver.name}: `{shlex.join(solver.words)}`"
                                     for solver in race.solvers])])


def instances_section(contests: Sequence[Contest], names: list[str]) -> str:
    def cell(contest: Contest, name: str) -> str:
        run = contest.runs[name]
        status = "WRONG" if contest.fault(name) else run.status
        cost = "" if run.cost is None else f" {run.cost}"
        return status + cost + (f", {run.seconds:.2f} s" if contest.solved(name) else "")

    rows = [[contest.instance, "" if contest.best_known is None else str(contest.best_known),
             *(cell(contest, name) for name in names)] for contest in contests]
    return "## Instances\n\n" + table(["instance", "best known", *names], rows)
