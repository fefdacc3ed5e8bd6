"""Writes the outcome of a race as Markdown."""
import shlex
from collections.abc import Sequence

from scores import Contest, Median, median_rate, median_rate_ratio, standing
from solvers import Solver


def table(header: list[str], rows: list[list[str]]) -> str:
    """Padded, so that it also reads well in a terminal."""
    cells = [[cell.replace("|", r"\|") for cell in row] for row in [header, *rows]]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    return "\n".join(
        "| " + " | ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) + " |"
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
    def cell(median: Median, style: str) -> str:
        return "-" if median.value is None else f"{median.value:{style}} ({median.instances})"

    groups = contests, [contest for contest in contests if contest.clausal]
    first = names[0]
    rows = [[name, *(cell(median_rate(group, name), ",.0f") for group in groups),
             *("" if name == first else cell(median_rate_ratio(group, first, name), ".2f")
               for group in groups)] for name in names]
    return table(["solver", "all", "clausal", f"{first} / solver, all",
                  f"{first} / solver, clausal"], rows)


def bullet_section(title: str, items: list[str]) -> list[str]:
    return [f"## {title}", "\n".join(f"- {item}" for item in items)] if items else []


def summary(contests: Sequence[Contest], solvers: list[Solver], method: str) -> str:
    names = [solver.name for solver in solvers]
    runs = [(contest, contest.runs[name]) for contest in contests for name in names]
    wrong = [f"{run.solver} on {run.instance}: {fault}"
             for contest, run in runs if (fault := contest.fault(run.solver))]
    failed = [f"{run.solver} on {run.instance}: exit status {run.exit_status}"
              for _, run in runs if run.broke_down()]
    if checked_outside := sum(run.checked_outside for _, run in runs):
        method += f" The outside checker saw {checked_outside} answers."
    return "\n\n".join([
        "# Benchmark results", method, standings_table(contests, names),
        "## Conflicts a second", "Medians, with the number of instances in brackets.",
        rates_table(contests, names),
        *bullet_section("Wrong answers", wrong),
        *bullet_section("Crashes, and runs that ended early without an answer", failed),
        *bullet_section("Commands", [f"{solver.name}: `{shlex.join(solver.words)}`"
                                     for solver in solvers])])


def instances_section(contests: Sequence[Contest], names: list[str]) -> str:
    def cell(contest: Contest, name: str) -> str:
        run = contest.runs[name]
        status = "WRONG" if contest.fault(name) else run.status
        cost = "" if run.cost is None else f" {run.cost}"
        return status + cost + (f", {run.seconds:.2f} s" if contest.solved(name) else "")

    rows = [[contest.instance, "" if contest.best_known is None else str(contest.best_known),
             *(cell(contest, name) for name in names)] for contest in contests]
    return "## Instances\n\n" + table(["instance", "best known", *names], rows)
