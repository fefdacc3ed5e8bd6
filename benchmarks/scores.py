"""Judges the runs on an instance against each other and the record, and scores the solvers."""
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean, geometric_mean, mean, median

from costs import Cost, is_below, primal_gap, shown
from results import Improvements, Run
from sets import Known

LEAST_SECONDS_FOR_A_RATE = 1.0
LEAST_SECONDS_FOR_A_SPEED_UP = 2.0  # so that start-up, such as Java's, does not decide it
SHORTEST_SECONDS = 0.01  # anything faster counts as this: below it, noise is all there is


class Contest:
    """Every solver's run on one instance."""

    def __init__(self, known: Known, runs: dict[str, Run], timeout: float) -> None:
        some_run = next(iter(runs.values()))
        if some_run.mip_sense == "max" and known.cost is not None:
            known = replace(known, cost=-known.cost)
        self.known, self.runs, self.timeout = known, runs, timeout
        self.instance, self.clausal = some_run.instance, some_run.clausal
        self.least_cost, self.is_mip = some_run.least_cost, bool(some_run.mip_sense)
        solutions = [run for run in runs.values() if run.status in ("OPT", "SAT") and not run.fault
                     and not (run.is_believed() and self._conflict_with_set(run))]
        self.feasible = bool(solutions) or known.status in ("OPT", "BEST", "SAT")
        # Each with whether it may be rounded.
        self.costs = [(run.cost, run.is_believed()) for run in solutions if run.cost is not None]
        if known.cost is not None:
            self.costs.append((known.cost, self.is_mip))
        self.best_known = min((cost for cost, _ in self.costs), default=None)

    def _conflict_with_set(self, run: Run) -> str:
        known = self.known
        claim = "claims a solution" if run.is_believed() else "has a checked model"
        if run.status in ("OPT", "SAT") and known.status == "UNSAT":
            return f"{claim}, but the set says UNSAT"
        if known.status == "OPT" and known.cost is not None and run.cost is not None \
                and is_below(run.cost, known.cost, self.is_mip):
            return f"{claim} of {shown(run.cost)}, but the set's optimum is {shown(known.cost)}"
        return ""

    def fault(self, solver: str) -> str:
        """Why the solver's answer is wrong, or nothing."""
        run = self.runs[solver]
        if run.fault:
            return run.fault
        if run.status == "UNSAT" and self.feasible:
            return "claims UNSAT, but there is a solution"
        if run.status == "OPT" and run.cost is not None and any(
                is_below(cost, run.cost, rounded or run.is_believed())
                for cost, rounded in self.costs):
            return (f"claims the optimum {shown(run.cost)}, but there is a solution of "
                    f"{shown(self.best_known)}")
        return self._conflict_with_set(run)

    def solved(self, solver: str) -> bool:
        run = self.runs[solver]
        has_objective = run.cost is not None if self.is_mip else self.least_cost is not None
        final = run.status in ("OPT", "UNSAT") or (run.status == "SAT" and not has_objective)
        return final and run.seconds <= self.timeout and not self.fault(solver)

    def par2(self, solver: str) -> float:
        return self.runs[solver].seconds if self.solved(solver) else 2 * self.timeout

    def cost(self, solver: str) -> Cost | None:
        return None if self.fault(solver) else self.runs[solver].cost

    def beats(self, solver: str, other: str) -> bool:
        """By the final costs, of which none at all is the worst."""
        own, theirs = self.cost(solver), self.cost(other)
        rounded = self.runs[solver].is_believed() or self.runs[other].is_believed()
        return own is not None and (theirs is None or is_below(own, theirs, rounded))

    def has_best_cost(self, solver: str) -> bool:
        return self.cost(solver) is not None and not any(
            self.beats(other, solver) for other in self.runs)

    def record(self) -> Cost | None:
        return self.known.cost if self.known.status in ("OPT", "BEST") else None

    def reaches_record(self, solver: str) -> bool:
        cost, record = self.cost(solver), self.record()
        return cost is not None and record is not None and not is_below(record, cost, self.is_mip)

    def improvements(self, solver: str) -> Improvements:
        return () if self.fault(solver) else self.runs[solver].improvements

    def lacks_times(self, solver: str) -> bool:
        return self.cost(solver) is not None and not self.improvements(solver)

    def cost_at(self, solver: str, seconds: float) -> Cost | None:
        """From the limit on it is the checked cost, which may have come during the grace."""
        if seconds >= self.timeout:
            return self.cost(solver)
        return min((cost for time, cost in self.improvements(solver) if time <= seconds),
                   default=None)

    def _target(self) -> Cost | None:
        """The best known cost, unless there is no objective."""
        return self.best_known if self.least_cost is not None or self.is_mip else None

    def anytime_score(self, solver: str, seconds: float = math.inf) -> float | None:
        """None when there is no objective, or no solution is known."""
        if (best := self._target()) is None:
            return None
        cost = self.cost_at(solver, seconds)
        if cost is None:
            return 0.0
        if self.least_cost is None:
            return 1 - primal_gap(cost, best)
        return float((1 + best - self.least_cost) / (1 + cost - self.least_cost))

    def primal_integral(self, solver: str) -> float | None:
        """The mean of the primal gap over the time limit. None where the anytime score is."""
        if (best := self._target()) is None:
            return None
        area, since, gap = 0.0, 0.0, 1.0
        for seconds, cost in self.improvements(solver):
            if seconds < self.timeout:
                area += gap * (seconds - since)
                since, gap = seconds, primal_gap(cost, best)
        return (area + gap * (self.timeout - since)) / self.timeout

    def conflict_rate(self, solver: str) -> float | None:
        run = self.runs[solver]
        if run.conflicts is None or run.seconds < LEAST_SECONDS_FOR_A_RATE:
            return None
        return run.conflicts / run.seconds


@dataclass(frozen=True)
class Standing:
    """One solver's row of the table."""
    solved: int
    par2: float
    best_cost: int
    anytime_score: float | None
    peak_kib: int
    latest: float
    wrong: int


@dataclass(frozen=True)
class Average:
    """A median or a mean, and how many instances it is over."""
    value: float | None
    instances: int


@dataclass(frozen=True)
class HeadToHead:
    """On how many instances one solver's final cost compares so with another's."""
    better: int
    equal: int
    worse: int

    def share_at_least_as_good(self) -> float | None:
        total = self.better + self.equal + self.worse
        return (self.better + self.equal) / total if total else None


def mean_anytime_score(contests: Sequence[Contest], solver: str,
                       seconds: float = math.inf) -> float | None:
    """None without a scored instance, or if it would need the times that a row lacks."""
    if any(seconds < contest.timeout and contest.lacks_times(solver) for contest in contests):
        return None
    scores = [score for contest in contests
              if (score := contest.anytime_score(solver, seconds)) is not None]
    return fmean(scores) if scores else None


def mean_primal_integral(contests: Sequence[Contest], solver: str) -> float | None:
    """None without a scored instance, or if a row lacks its times."""
    if any(contest.lacks_times(solver) for contest in contests):
        return None
    integrals = [integral for contest in contests
                 if (integral := contest.primal_integral(solver)) is not None]
    return fmean(integrals) if integrals else None


def records_reached(contests: Sequence[Contest], solver: str) -> tuple[int, int]:
    """How many records the solver reaches, and how many there are."""
    return (sum(contest.reaches_record(solver) for contest in contests),
            sum(contest.record() is not None for contest in contests))


def head_to_head(contests: Sequence[Contest], solver: str, other: str) -> HeadToHead:
    """Over the instances on which at least one of the two has a cost."""
    counted = sum(contest.cost(solver) is not None or contest.cost(other) is not None
                  for contest in contests)
    better = sum(contest.beats(solver, other) for contest in contests)
    worse = sum(contest.beats(other, solver) for contest in contests)
    return HeadToHead(better, counted - better - worse, worse)


def standing(contests: Sequence[Contest], solver: str) -> Standing:
    return Standing(solved=sum(contest.solved(solver) for contest in contests),
                    par2=mean(contest.par2(solver) for contest in contests),
                    best_cost=sum(contest.has_best_cost(solver) for contest in contests),
                    anytime_score=mean_anytime_score(contests, solver),
                    peak_kib=max(contest.runs[solver].peak_kib for contest in contests),
                    latest=max(contest.runs[solver].late for contest in contests),
                    wrong=sum(bool(contest.fault(solver)) for contest in contests))


def best_of(contests: Sequence[Contest], solvers: list[str]) -> tuple[int, float]:
    """The number solved and the PAR-2 of an oracle that picks among them for each instance."""
    return (sum(any(map(contest.solved, solvers)) for contest in contests),
            mean(min(map(contest.par2, solvers)) for contest in contests))


def median_of(values: list[float]) -> Average:
    return Average(median(values) if values else None, len(values))


def median_rate(contests: Sequence[Contest], solver: str) -> Average:
    rates = [contest.conflict_rate(solver) for contest in contests]
    return median_of([rate for rate in rates if rate is not None])


def median_rate_ratio(contests: Sequence[Contest], solver: str, other: str) -> Average:
    pairs = [(contest.conflict_rate(solver), contest.conflict_rate(other)) for contest in contests]
    return median_of([own / theirs for own, theirs in pairs if own is not None and theirs])


def geometric_mean_of(values: list[float]) -> Average:
    return Average(geometric_mean(values) if values else None, len(values))


def solved_by_both(contests: Sequence[Contest], solver: str, other: str) -> list[Contest]:
    return [contest for contest in contests if contest.solved(solver) and contest.solved(other)]


def total_seconds(contests: Sequence[Contest], solver: str) -> float:
    return sum(contest.runs[solver].seconds for contest in contests)


def speed_up(contests: Sequence[Contest], solver: str, other: str,
             least_seconds: float = LEAST_SECONDS_FOR_A_SPEED_UP) -> Average:
    return geometric_mean_of([
        contest.runs[other].seconds / max(SHORTEST_SECONDS, contest.runs[solver].seconds)
        for contest in solved_by_both(contests, solver, other)
        if contest.runs[other].seconds > least_seconds])
