"""Copies of the library's answers, which stay valid whatever becomes of the model."""
from __future__ import annotations

import enum
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from ._errors import InputError, StateError
from ._expressions import (Catalog, Literal, Operand, Variable, common_catalog, literals_of, pairs,
                           require_expression)
from ._numbers import Number, exact, simplest


class Status(str, enum.Enum):
    """What is known about a model. Each equals its name in lower case."""

    UNKNOWN = "unknown"
    SATISFIABLE = "satisfiable"
    UNSATISFIABLE = "unsatisfiable"
    OPTIMUM = "optimum"

    def __str__(self) -> str:
        return str(self.value)


@dataclass(eq=False)
class Values:
    """Of a model's variables, by number."""

    catalog: Catalog
    truths: bytes  # from 0, which is no variable
    general: Mapping[int, Number]  # those that are not 0/1

    def of(self, literal: int) -> Number:
        if abs(literal) >= len(self.truths):
            raise InputError(f"'{self.catalog[abs(literal)].name}' was added after this solution "
                             "was found")
        if literal < 0:
            return 1 - self.truths[-literal]
        return self.general.get(literal, self.truths[literal])


class Solution:
    """Values for all variables: solution[x], or solution[x + 2 * y].

    objective   its objective value, or the first of several; None without an objective
    objectives  its value under each objective
    bound       what no solution beats, as far as was proved when this was found; or None
    gap         |objective - bound| / max(|objective|, |bound|); infinite while one is missing
    """

    # Or else Python would iterate by asking for the values of 0, 1, 2 and so on.
    __iter__ = None

    def __init__(self, values: Values | None, objectives: tuple[Number, ...], bound: Number | None,
                 gap: float) -> None:
        self._values = values
        self.objective = objectives[0] if objectives else None
        self.objectives = objectives
        self.bound = bound
        self.gap = gap

    def _require_values(self) -> Values:
        if self._values is None:
            raise StateError("there is no solution to take a value from")
        return self._values

    def __getitem__(self, operand: Operand) -> Number:
        values = self._require_values()
        if isinstance(operand, Variable) and operand._catalog is values.catalog:
            return values.of(operand._number)
        expression = require_expression(operand)
        common_catalog(values.catalog, expression._catalog)
        total = expression._constant
        for coefficient, factor in pairs(expression._terms[:expression._size]):
            value: Number = 1
            for literal in literals_of(factor):
                value *= values.of(literal)
            if value:
                total += exact(coefficient) * value
        return simplest(total)

    def __repr__(self) -> str:
        return f"<Solution objectives={self.objectives}>"


class LiteralSet(Set[Literal]):
    """In order, as a tuple is, but `in` works: it would take == for a constraint."""

    def __init__(self, literals: Any = ()) -> None:
        self._literals = dict.fromkeys(literals)

    def __contains__(self, literal: object) -> bool:
        return literal in self._literals

    def __iter__(self) -> Iterator[Literal]:
        return iter(self._literals)

    def __len__(self) -> int:
        return len(self._literals)

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}"


class Result(Solution):
    """The end of a solve, with the best solution if there is one.

    status              what is known
    core                if unsatisfiable, the assumptions that cannot all hold
    solutions           those that were listed, or the points of the Pareto front
    solutions_complete  whether it is proved that there are no others
    interrupted         whether Ctrl-C or Model.interrupt() cut the solve short
    resumed             whether the solve started from a checkpoint
    """

    def __init__(self, best: Solution, status: Status, core: Set[Literal],
                 solutions: Sequence[Solution], solutions_complete: bool,
                 counter_names: Sequence[str], counters: Sequence[int]) -> None:
        super().__init__(best._values, best.objectives, best.bound, best.gap)
        self.status = status
        self.core = core
        self.solutions = solutions
        self.solutions_complete = solutions_complete
        self.interrupted = False
        self.resumed = False
        self._counter_names = counter_names
        self._counters = counters

    @property
    def has_solution(self) -> bool:
        return self._values is not None

    @property
    def statistics(self) -> dict[str, int]:
        """The counters over all the model's solves up to this one, "conflicts" among them."""
        return dict(zip(self._counter_names, self._counters))

    def __repr__(self) -> str:
        return f"<Result {self.status} objective={self.objective} bound={self.bound}>"


@dataclass(frozen=True)
class ConstraintInfo:
    """A constraint of a model, by the number that adding it returned."""

    number: int
    name: str | None
    line: int | None  # if a file gave it
    weight: Number | None  # if it is soft


@dataclass(frozen=True)
class Explanation:
    """Without a solution, constraints that conflict. With one, the violated soft constraints."""

    conflict: tuple[ConstraintInfo, ...]
    is_minimal: bool  # it is proved that the conflict needs each; a range's two sides are one
    violated: tuple[ConstraintInfo, ...]
