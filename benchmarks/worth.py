"""Works out what each configuration of an ablation is worth against the base, as a table."""
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import mean

from configurations import BASE, Configuration
from report import table
from results import Run
from scores import SHORTEST_SECONDS, Average, Contest, geometric_mean_of

VIRTUAL_BEST = "virtual best"

# The floors keep a run without a conflict, or one too short to time, from deciding a mean.
EFFORTS: dict[str, Callable[[Run], float | None]] = {
    "seconds": lambda run: max(SHORTEST_SECONDS, run.seconds),
    "conflicts": lambda run: None if run.conflicts is None else max(1, run.conflicts),
    "ticks": lambda run: None if run.ticks is None else max(1, run.ticks),
}


@dataclass(frozen=True)
class Row:
    """On each instance, a row takes the fastest of its solvers. Only a virtual best has several."""
    option: str
    value: str
    solvers: tuple[str, ...]

    def pick(self, contest: Contest) -> str:
        return min(self.solvers, key=contest.par2)

    def solved(self, contests: Sequence[Contest]) -> int:
        return sum(contest.solved(self.pick(contest)) for contest in contests)

    def par2(self, contests: Sequence[Contest]) -> float:
        return mean(contest.par2(self.pick(contest)) for contest in contests)

    def ratio(self, contests: Sequence[Contest], effort: str) -> Average:
        """Its effort over the base's, on the instances that both solve."""
        measure = EFFORTS[effort]
        pairs = [(measure(contest.runs[name]), measure(contest.runs[BASE])) for contest in contests
                 if contest.solved(name := self.pick(contest)) and contest.solved(BASE)]
        return geometric_mean_of([own / base for own, base in pairs if own and base])

    @property
    def label(self) -> str:
        return f"{self.value} (base)" if self.option and self.solvers == (BASE,) else self.value


BASE_ROW = Row("", BASE, (BASE,))


def group_rows(configurations: list[Configuration]) -> dict[str, list[Row]]:
    """By option, each with its virtual best. The first group has the virtual best of all."""
    groups: dict[str, list[Row]] = {}
    for each in configurations:
        groups.setdefault(each.option, []).append(Row(each.option, each.value, (each.solver,)))
    for option, rows in groups.items():
        solvers = dict.fromkeys(each.solver for each in configurations
                                if option in ("", each.option))
        if len(solvers) > 1:
            rows.append(Row(option, VIRTUAL_BEST if option else f"{VIRTUAL_BEST} of all",
                            tuple(solvers)))
    # An option of which only the base's value was run says nothing.
    return {option: rows for option, rows in groups.items()
            if not option or any(row.solvers != (BASE,) for row in rows)}


def worth_table(groups: dict[str, list[Row]], contests: Sequence[Contest],
                sets: dict[str, list[Contest]]) -> str:
    def cells(row: Row, first: bool) -> list[str]:
        ratios = [row.ratio(contests, effort) for effort in EFFORTS]
        return [f"`--{row.option}`" if row.option and first else "",
                f"*{row.label}*" if len(row.solvers) > 1 else row.label,
                str(row.solved(contests)), f"{row.par2(contests):.2f}",
                *(f"{row.solved(part)}, {row.par2(part):.2f}" for part in sets.values()),
                *("-" if ratio.value is None else f"{ratio.value:.2f}" for ratio in ratios),
                str(ratios[0].instances)]

    header = ["option", "value", "solved", "PAR-2",
              *(f"{name} ({len(part)})" for name, part in sets.items()), *EFFORTS, "both solve"]
    return table(header, [cells(row, row is rows[0]) for rows in groups.values() for row in rows],
                 text_columns=2)
