"""Writes a PuLP problem as MPS. PuLP's own writers round to 12 digits and drop constants."""
from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ._errors import InputError
from ._numbers import as_coefficient, to_text

_ROW_TYPES = {-1: "L", 0: "E", 1: "G"}
# What the format cannot mistake for something else.
_PLAIN_NAME = re.compile(r"\w[\w(),.'#@&%:]{0,254}", re.ASCII)
_OBJECTIVE = "~objective"


def _text(value: object) -> str:
    number = as_coefficient(value)
    if number is None:
        raise InputError(f"{value!r} is not a number")
    return to_text(number)


def _side(value: Any) -> str:
    return str(float(value)) if value in (math.inf, -math.inf) else _text(value)


def file_names(names: Sequence[object]) -> list[str]:
    """PuLP's own where possible, as pbopt's messages quote them."""
    chosen: dict[str, None] = {}
    for index, name in enumerate(map(str, names)):
        chosen[name if _PLAIN_NAME.fullmatch(name) and name not in chosen else f"~{index}"] = None
    return list(chosen)


def mps_lines(problem: Any, variables: Sequence[Any], names: Sequence[str],
              keeps_integers: bool) -> Iterator[str]:
    rows = dict(zip(file_names(list(problem.constraints)), problem.constraints.values()))
    yield f"NAME pulp\nOBJSENSE\n {'MAX' if problem.sense < 0 else 'MIN'}\nROWS\n N {_OBJECTIVE}\n"
    for name, row in rows.items():
        yield f" {_ROW_TYPES[row.sense]} {name}\n"
    objective = {} if problem.objective is None else problem.objective
    if problem.objective is not None:
        rows[_OBJECTIVE] = objective

    entries: dict[int, list[str]] = {id(variable): [] for variable in variables}
    for name, row in rows.items():
        for variable, coefficient in row.items():
            entries[id(variable)].append(f"{name} {_text(coefficient)}\n")
    yield "COLUMNS\n"
    for name, variable in zip(names, variables):
        column = "".join(f" {name} {entry}"
                         for entry in entries[id(variable)] or [f"{_OBJECTIVE} 0\n"])
        if keeps_integers and variable.cat != "Continuous":
            column = f" ~ 'MARKER' 'INTORG'\n{column} ~ 'MARKER' 'INTEND'\n"
        yield column

    yield "RHS\n"
    for name, row in rows.items():
        if row.constant:
            yield f" ~side {name} {_side(-row.constant)}\n"
    yield "BOUNDS\n"
    for name, variable in zip(names, variables):
        lower, upper = variable.lowBound, variable.upBound
        yield f" LO ~bound {name} {'-inf' if lower is None else _side(lower)}\n"
        yield f" UP ~bound {name} {'inf' if upper is None else _side(upper)}\n"
    yield from _ordered_sets(problem, dict(zip(map(id, variables), names)))
    yield "ENDATA\n"


def _ordered_sets(problem: Any, names: dict[int, str]) -> Iterator[str]:
    if problem.sos1 or problem.sos2:
        yield "SOS\n"
    for kind, sets in ("S1", problem.sos1), ("S2", problem.sos2):
        for index, weights in enumerate(sets.values()):
            yield f" {kind} SOS {kind}_{index}\n"
            for variable, weight in weights.items():
                yield f" {names[id(variable)]} {_text(weight)}\n"
