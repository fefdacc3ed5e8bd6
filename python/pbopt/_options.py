"""Keeps the library's options at what the model and the present call ask for."""
from __future__ import annotations

import math
from collections.abc import Mapping
from decimal import Decimal, localcontext
from itertools import count
from typing import Union

from ._errors import InputError
from ._library import library
from ._numbers import Numeric, as_number, to_text
from ._packing import pack_literals, pack_text
from ._solver import Solver

OptionValue = Union[str, bool, Numeric, None]

_DIGITS_OF_A_QUOTIENT = 40


def _read_defaults() -> dict[str, bytes]:
    defaults = {}
    for index in count():
        option = library.option(index)
        if not option:
            break
        defaults[option.contents.name.decode()] = option.contents.default_value
    return defaults


_DEFAULTS = _read_defaults()


def _spell(name: str, value: OptionValue) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "on" if value else "off"
    if name != "target" and isinstance(value, float) and value == math.inf:
        return "none"
    number = as_number(value, f"the option '{name}'")
    if name == "target" or isinstance(number, int):
        return to_text(number)
    with localcontext() as context:
        context.prec = _DIGITS_OF_A_QUOTIENT
        return format(Decimal(number.numerator) / number.denominator, "f")


def spell_options(keywords: Mapping[str, OptionValue]) -> dict[str, bytes]:
    """As the library names and takes them. None is as good as leaving one out."""
    spelt = {}
    for keyword, value in keywords.items():
        name = keyword.replace("_", "-")
        if name not in _DEFAULTS:
            raise InputError(f"unknown option '{keyword}'")
        if value is not None:
            spelt[name] = pack_text(_spell(name, value))
    return spelt


class Options:
    """A call's options are undone only when the next call does not repeat them, because a change of
    some, such as the seed, costs what the search has learnt.
    """

    def __init__(self, solver: Solver, lasting: Mapping[str, OptionValue]) -> None:
        self._solver = solver
        self._lasting = spell_options(lasting)
        self._applied: dict[str, bytes] = {}
        self._is_settled = True  # unless an option was refused, halfway through the others
        self._has_projection = False
        self.apply({})

    def apply(self, given: dict[str, bytes]) -> None:
        """The order counts, as `preset` overrides the options before it."""
        wanted = {name: text for name, text in self._lasting.items() if name not in given} | given
        if self._is_settled and list(wanted.items()) == list(self._applied.items()):
            return
        self._is_settled = False
        for name in self._applied.keys() - wanted.keys():
            self._set(name, _DEFAULTS[name])
            del self._applied[name]
        for name, text in wanted.items():
            self._set(name, text)
            self._applied.pop(name, None)
            self._applied[name] = text
        self._is_settled = True

    def apply_with_projection(self, given: dict[str, bytes], variables: list[int] | None) -> None:
        """A projection replaces the option `project`, which is set again once it is gone."""
        solver = self._solver
        if self._has_projection:
            solver.check(library.set_projection(solver.handle, None, 0))
            self._has_projection = False
            self._applied.pop("project", None)
        self.apply(given)
        if variables is not None:
            solver.check(library.set_projection(solver.handle, pack_literals(variables),
                                                len(variables)))
            self._has_projection = True

    def is_listing(self) -> bool:
        return (self._applied.get("solutions", b"none") != b"none"
                or self._applied.get("objectives") == b"pareto")

    def end_call(self, given: dict[str, bytes]) -> None:
        """The one option that acts between calls too cannot wait."""
        if "memory" in given:
            self.apply({name: text for name, text in self._applied.items() if name != "memory"})

    def _set(self, name: str, text: bytes) -> None:
        self._solver.check(library.set_option(self._solver.handle, name.encode(), text))
