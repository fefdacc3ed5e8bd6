"""Writes the outcome of a race as Markdown."""
import shlex
from collections.abc import Sequence
from itertools import combinations

from costs import shown
from race import Race
from scores import (Average, Contest, best_of, head_to_head, mean_anytime_score,
                    mean_primal_integral, median_rate, median_rate_ratio, records_reached,
                    solved_by_both, speed_up, standing, total_seconds)

ANYTIME_SECONDS = 1.0, 10.0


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


def score_cell(score: float | None) -> str:
    return "-" if score is None else f"{score:.3f}"


def standings_table(contests: Sequence[Contest], names: list[str]) -> str:
    rows = []
    for name in names:
        row = standing(contests, name)
        rows.append([name, str(row.solved), f"{row.par2:.2f}", str(row.best_cost),
                     score_cell(row.anytime_score), f"{row.peak_kib / 1024:.0f}",
                     f"{row.latest:.2f}", str(row.wrong)])
    if len(names) > 2:
        solved, par2 = best_of(contests, names[1:])
        rows.append([f"best but {names[0]}", str(solved), f"{par2:.2f}", *[""] * 5])
    return table(["solver", "solved", "PAR-2", "best cost", "anytime score", "peak MiB",
                  "latest (s)", "wrong"], rows)


def anytime_section(contests: Sequence[Contest], names: list[str]) -> list[str]:
    if mean_anytime_score(contests, names[0]) is None:
        return []
    limit = contests[0].timeout
    times = [*(seconds for seconds in ANYTIME_SECONDS if seconds < limit), limit]
    rows = [[name, *(score_cell(mean_anytime_score(contests, name, seconds)) for seconds in times)]
            for name in names]
    return ["## Anytime score",
            "Before the limit, a cost counts from when it is printed, and is not checked.",
            table(["solver", *(f"at {seconds:g} s" for seconds in times)], rows)]


def records_section(contests: Sequence[Contest], names: list[str]) -> list[str]:
    def cell(group: Sequence[Contest], name: str) -> str:
        reached, records = records_reached(group, name)
        return f"{reached} of {records}"

    if mean_anytime_score(contests, names[0]) is None:
        return []
    rows = [[name, cell(contests, name),
             cell([contest for contest in contests if not contest.solved(name)], name),
             score_cell(mean_primal_integral(contests, name))] for name in names]
    return ["## Records and primal integral",
            "A record is the cost in the set. The integral runs from 0, the best, to 1.",
            table(["solver", "record reached", "where not proved", "primal integral"], rows)]


def head_to_head_section(contests: Sequence[Contest], names: list[str]) -> list[str]:
    first, *others = names
    rows = []
    for other in others:
        tally = head_to_head(contests, first, other)
        share = tally.share_at_least_as_good()
        rows.append([first, other, str(tally.better), str(tally.equal), str(tally.worse),
                     "-" if share is None else f"{share:.1%}"])
    if not rows or mean_anytime_score(contests, first) is None:
        return []
    return ["## Final cost, head to head",
            "No solution is the worst cost. Instances on which neither has a cost are left out.",
            table(["solver", "against", "better", "equal", "worse", "at least as good"], rows,
                  text_columns=2)]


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


def speed_up_section(contests: Sequence[Contest], names: list[str],
                     least_seconds: float) -> list[str]:
    first, *others = names
    rows = []
    for other in others:
        mean = speed_up(contests, first, other, least_seconds)
        rows.append([other, "-" if mean.value is None else f"{mean.value:.2f}",
                     str(mean.instances)])
    return [f"## Speed-up of {first}",
            "Geometric means, over the instances that both solve and the other solver needs more "
            f"than {least_seconds:g} s for.",
            table(["over", "speed-up", "instances"], rows)] if rows else []


def total_time_section(contests: Sequence[Contest], names: list[str]) -> list[str]:
    rows = []
    for pair in combinations(names, 2):
        both = solved_by_both(contests, *pair)
        first, second = (total_seconds(both, name) for name in pair)
        rows.append([*pair, str(len(both)), f"{first:.2f}", f"{second:.2f}",
                     f"{first / second:.2f}" if second else "-"])
    return ["## Total time on the instances that both solve",
            table(["first", "second", "both solve", "first (s)", "second (s)", "first / second"],
                  rows, text_columns=2)] if rows else []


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


def summary(race: Race, contests: Sequence[Contest], speed_up_from: float) -> str:
    names = [solver.name for solver in race.solvers]
    return "\n\n".join([
        "# Benchmark results", method(race, contests), standings_table(contests, names),
        *anytime_section(contests, names), *records_section(contests, names),
        *head_to_head_section(contests, names),
        *total_time_section(contests, names), *speed_up_section(contests, names, speed_up_from),
        "## Conflicts a second", "Medians, with the number of instances in brackets.",
        rates_table(contests, names), *trouble_sections(contests),
        *bullet_section("Commands", [f"{solver.name}: `{shlex.join(solver.words)}`"
                                     for solver in race.solvers])])


def instances_section(contests: Sequence[Contest], names: list[str]) -> str:
    def cell(contest: Contest, name: str) -> str:
        run = contest.runs[name]
        status = "WRONG" if contest.fault(name) else run.status
        cost = "" if run.cost is None else f" {shown(run.cost)}"
        return status + cost + (f", {run.seconds:.2f} s" if contest.solved(name) else "")

    rows = [[contest.instance, shown(contest.best_known),
             *(cell(contest, name) for name in names)] for contest in contests]
    return "## Instances\n\n" + table(["instance", "best known", *names], rows)
