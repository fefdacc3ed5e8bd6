"""Reads the library's answer, which lasts only until the search goes on or the model changes."""
from __future__ import annotations

import ctypes
from collections.abc import Sequence
from itertools import count, repeat, takewhile
from typing import Any

from ._expressions import Catalog
from ._library import library
from ._numbers import from_optional_text, from_text
from ._packing import unpack_text
from ._results import ConstraintInfo, Explanation, Solution, Status, Values

_STATUSES = {0: Status.UNKNOWN, 10: Status.SATISFIABLE, 20: Status.UNSATISFIABLE,
             30: Status.OPTIMUM}


def read_status(handle: ctypes.c_void_p) -> Status:
    return _STATUSES[library.status(handle)]


def read_values(handle: ctypes.c_void_p, catalog: Catalog, general: Sequence[int]) -> Values:
    numbers = range(library.variable_count(handle) + 1)
    return Values(catalog, bytes(map(library.variable_value, repeat(handle), numbers)),
                  {number: from_text(library.variable_text(handle, number)) for number in general})


def read_solution(handle: ctypes.c_void_p, values: Values | None) -> Solution:
    texts = takewhile(bool, map(library.objective_text_at, repeat(handle), count()))
    return Solution(values, tuple(map(from_text, texts)),
                    from_optional_text(library.bound_text(handle)), library.gap(handle))


def read_array(handle: ctypes.c_void_p, function: Any) -> list[int]:
    size = ctypes.c_size_t()
    entries = function(handle, ctypes.byref(size))
    return list(entries[:size.value]) if size.value else []


def read_constraint(handle: ctypes.c_void_p, number: int) -> ConstraintInfo:
    name = library.constraint_name(handle, number)
    return ConstraintInfo(number, name and unpack_text(name),
                          library.constraint_line(handle, number) or None,
                          from_optional_text(library.constraint_weight(handle, number)))


def read_explanation(handle: ctypes.c_void_p) -> Explanation:
    conflict, violated = (tuple(read_constraint(handle, number)
                                for number in read_array(handle, function))
                          for function in (library.conflict, library.violated))
    return Explanation(conflict, library.is_conflict_minimal(handle), violated)


class Counters:
    """Every solve reads them all, so their names and the arguments for that are made once."""

    def __init__(self, handle: ctypes.c_void_p) -> None:
        name, value = ctypes.c_char_p(), ctypes.c_uint64()
        self._name = ctypes.byref(name)
        self._indices: list[ctypes.c_size_t] = []
        self.names: list[str] = []
        for index in map(ctypes.c_size_t, count()):
            if not library.statistic(handle, index, self._name, ctypes.byref(value)):
                break
            self._indices.append(index)
            self.names.append((name.value or b"").decode())
        self._values = (ctypes.c_uint64 * len(self.names))()
        self._places = [ctypes.byref(self._values, ctypes.sizeof(value) * index)
                        for index in range(len(self.names))]

    def read(self, handle: ctypes.c_void_p) -> Sequence[int]:
        known = all(map(library.statistic, repeat(handle), self._indices, repeat(self._name),
                        self._places))
        return memoryview(bytes(self._values)).cast("Q") if known else ()
