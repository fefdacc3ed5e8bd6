"""Hands variables, constraints and objectives to the library, one at a time."""
from __future__ import annotations

import ctypes
import struct
from collections.abc import Iterable, Sequence
from typing import Any

from ._errors import InputError, StateError
from ._expressions import Catalog, Literal, Negation, Terms, Variable, common_catalog
from ._library import KINDS, library
from ._numbers import Number, from_optional_text
from ._packing import (WORD_LIMIT, pack_big_terms, pack_literals, pack_name, pack_number,
                       pack_pairs, unpack_text)
from ._solver import Solver

_BINARY = ("binary", 0, 1)


class Problem:
    """The library's problem, and what Python keeps about it. Callers hold the solver's lock."""

    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._handle = solver.handle
        # A file's variables enter it when they are first asked for.
        self.catalog: Catalog = {}
        self._general: list[int] = []
        self._sorted_count = 0
        self._products: dict[tuple[int, ...], int] = {}

    def general_variables(self) -> list[int]:
        """Those that are not 0/1."""
        count = library.variable_count(self._handle)
        if count > self._sorted_count:
            self._general += [number for number in range(self._sorted_count + 1, count + 1)
                              if KINDS[library.variable_kind(self._handle, number)] != "binary"]
            self._sorted_count = count
        return self._general

    def variable(self, number: int) -> Variable:
        if number not in self.catalog:
            name = unpack_text(library.variable_name(self._handle, number))
            self.catalog[number] = Variable(self.catalog, number, name, self._domain(number))
        return self.catalog[number]

    def _domain(self, number: int) -> tuple[str, Number | None, Number | None]:
        kind = KINDS[library.variable_kind(self._handle, number)]
        if kind == "binary":
            return _BINARY
        lower, upper = ctypes.c_char_p(), ctypes.c_char_p()
        self._solver.check(library.variable_bounds(self._handle, number, ctypes.byref(lower),
                                                   ctypes.byref(upper)))
        return kind, from_optional_text(lower.value), from_optional_text(upper.value)

    def literal(self, number: int) -> Literal:
        return self.variable(number) if number > 0 else ~self.variable(-number)

    def numbers_of(self, literals: Iterable[Literal]) -> list[int]:
        numbers = []
        for literal in literals:
            if not isinstance(literal, (Variable, Negation)):
                raise TypeError(f"expected a variable or its negation, not {literal!r}")
            if literal._catalog is not self.catalog:
                common_catalog(self.catalog, literal._catalog)
            numbers.append(literal._number)
        return numbers

    def _free_name(self, number: int) -> str:
        name = f"_x{number}"
        while library.find_variable(self._handle, name.encode()):
            name += "_"
        return name

    def add_variable(self, name: str | None,
                     bounds: tuple[Number | None, Number | None] | None) -> Variable:
        number = library.variable_count(self._handle) + 1
        name = self._free_name(number) if name is None else name
        if bounds is None:
            self._solver.check(library.add_variable(self._handle, pack_name(name), None))
        else:
            self._solver.check(library.add_big_integer_variable(
                self._handle, pack_name(name), *map(pack_number, bounds), None))
        domain = _BINARY if bounds is None else self._domain(number)
        variable = self.catalog[number] = Variable(self.catalog, number, name, domain)
        return variable

    def _product(self, literals: tuple[int, ...]) -> int:
        if literals not in self._products:
            product = ctypes.c_int32()
            self._solver.check(library.add_product(self._handle, pack_literals(literals),
                                                   len(literals), ctypes.byref(product)))
            self._products[literals] = product.value
        return self._products[literals]

    def state(self, function: str, catalog: Catalog | None, before: tuple[int, ...], terms: Terms,
              after: tuple[int, ...], numbers: Sequence[Number]) -> None:
        """Calls the function with (before, terms, after, numbers), or its namesake for texts."""
        if catalog is not self.catalog:
            common_catalog(self.catalog, catalog)
        size = len(terms) // 2
        words = _as_words(terms, numbers)
        if words is None and tuple in map(type, terms[1::2]):
            terms = [self._product(entry) if type(entry) is tuple else entry for entry in terms]
            words = _as_words(terms, numbers)
        if words is not None:
            result = getattr(library, function)(self._handle, *before, words, size, *after,
                                                *numbers)
        else:
            big_terms, _texts = pack_big_terms(terms)
            result = getattr(library, function.replace("_", "_big_", 1))(
                self._handle, *before, big_terms, size, *after, *map(pack_number, numbers))
        if result:
            self._solver.check(result)

    def admit_name(self, name: str) -> bytes:
        """Before the constraint is added, so that a failure changes nothing."""
        if self._solver.call:
            raise StateError("a callback may not name a constraint")
        return pack_name(name)

    def name_constraint(self, number: int, name: bytes) -> None:
        self._solver.check(library.set_constraint_name(self._handle, number, name))

    def initial_values(self, values: Iterable[tuple[int, Number]]) -> list[int]:
        """As PboptValues. A start may be partial, so what those cannot hold is left out."""
        entries: list[int] = []
        for number, value in values:
            if not isinstance(value, int):
                variable = self.variable(number)
                if "continuous" not in variable.kind:
                    raise InputError(f"'{variable.name}' is an integer, so it cannot be {value}")
            elif -WORD_LIMIT <= value < WORD_LIMIT:
                entries += (value, number)
        return entries


def _as_words(terms: Terms, numbers: Sequence[Any]) -> bytes | None:
    for number in numbers:
        if type(number) is not int or not -WORD_LIMIT <= number < WORD_LIMIT:
            return None
    try:
        return pack_pairs(terms)
    except struct.error:
        return None
