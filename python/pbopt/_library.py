"""Finds libpbopt and declares what pbopt.h has."""
from __future__ import annotations

import ctypes
import os
from ctypes import c_bool, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_uint64, c_void_p
from typing import Any

OK, INTERRUPTED, BAD_INPUT, BAD_CALL, SYSTEM_ERROR, INTERNAL_ERROR = range(6)
AT_LEAST, AT_MOST, EQUAL, GREATER, LESS, NOT_EQUAL = range(6)
MINIMIZE, MAXIMIZE = range(2)
EVENT_LOADED, EVENT_SOLUTION, EVENT_BOUND, EVENT_PROGRESS, EVENT_LISTED = range(5)
KINDS = ("none", "binary", "integer", "continuous", "semi-integer", "semi-continuous")

EventCallback = ctypes.CFUNCTYPE(None, c_void_p, c_int)
WarningCallback = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)
LazyCallback = ctypes.CFUNCTYPE(c_bool, c_void_p)


class Option(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("values", c_char_p), ("default_value", c_char_p)]


_SOLVER = _POINTER = c_void_p
_ARRAY = (_POINTER, c_size_t)

# Without "pbopt_": the result, and then the arguments.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "new": (_SOLVER,),
    "delete": (None, _SOLVER),
    "error_message": (c_char_p, _SOLVER),
    "option": (ctypes.POINTER(Option), c_size_t),
    "set_option": (c_int, _SOLVER, c_char_p, c_char_p),
    "set_event_callback": (None, _SOLVER, _POINTER, _POINTER),
    "set_warning_callback": (None, _SOLVER, _POINTER, _POINTER),
    "set_lazy_callback": (None, _SOLVER, _POINTER, _POINTER),
    "read_file": (c_int, _SOLVER, c_char_p),
    "write_file": (c_int, _SOLVER, c_char_p),
    "add_variable": (c_int, _SOLVER, c_char_p, _POINTER),
    "add_big_integer_variable": (c_int, _SOLVER, c_char_p, c_char_p, c_char_p, _POINTER),
    "add_product": (c_int, _SOLVER, *_ARRAY, _POINTER),
    "variable_count": (c_int32, _SOLVER),
    "constraint_count": (c_size_t, _SOLVER),
    "variable_name": (c_char_p, _SOLVER, c_int32),
    "find_variable": (c_int32, _SOLVER, c_char_p),
    "variable_kind": (c_int, _SOLVER, c_int32),
    "variable_bounds": (c_int, _SOLVER, c_int32, _POINTER, _POINTER),
    "add_clause": (c_int, _SOLVER, *_ARRAY),
    "add_constraint": (c_int, _SOLVER, *_ARRAY, c_int, c_int64),
    "add_big_constraint": (c_int, _SOLVER, *_ARRAY, c_int, c_char_p),
    "add_soft_constraint": (c_int, _SOLVER, *_ARRAY, c_int, c_int64, c_int64),
    "add_big_soft_constraint": (c_int, _SOLVER, *_ARRAY, c_int, c_char_p, c_char_p),
    "add_range": (c_int, _SOLVER, *_ARRAY, c_int64, c_int64),
    "add_big_range": (c_int, _SOLVER, *_ARRAY, c_char_p, c_char_p),
    "add_indicator_constraint": (c_int, _SOLVER, c_int32, *_ARRAY, c_int, c_int64),
    "add_big_indicator_constraint": (c_int, _SOLVER, c_int32, *_ARRAY, c_int, c_char_p),
    "set_objective": (c_int, _SOLVER, c_int, *_ARRAY, c_int64),
    "set_big_objective": (c_int, _SOLVER, c_int, *_ARRAY, c_char_p),
    "add_objective": (c_int, _SOLVER, c_int, *_ARRAY, c_int64),
    "add_big_objective": (c_int, _SOLVER, c_int, *_ARRAY, c_char_p),
    "clear_objective": (c_int, _SOLVER),
    "set_constraint_name": (c_int, _SOLVER, c_size_t, c_char_p),
    "constraint_name": (c_char_p, _SOLVER, c_size_t),
    "constraint_line": (c_uint64, _SOLVER, c_size_t),
    "constraint_weight": (c_char_p, _SOLVER, c_size_t),
    "set_initial_values": (c_int, _SOLVER, *_ARRAY),
    "read_initial": (c_int, _SOLVER, c_char_p),
    "solve_assuming": (c_int, _SOLVER, *_ARRAY),
    "interrupt": (None, _SOLVER),
    "withdraw_interrupt": (None, _SOLVER),
    "set_checkpoint": (c_int, _SOLVER, c_char_p),
    "has_resumed": (c_bool, _SOLVER),
    "open_proof": (c_int, _SOLVER, c_char_p),
    "close_proof": (c_int, _SOLVER),
    "status": (c_int, _SOLVER),
    "variable_value": (c_bool, _SOLVER, c_int32),
    "variable_text": (c_char_p, _SOLVER, c_int32),
    "core": (ctypes.POINTER(c_int32), _SOLVER, _POINTER),
    "objective_text": (c_char_p, _SOLVER),
    "objective_text_at": (c_char_p, _SOLVER, c_size_t),
    "bound_text": (c_char_p, _SOLVER),
    "gap": (c_double, _SOLVER),
    "set_projection": (c_int, _SOLVER, *_ARRAY),
    "is_listing_complete": (c_bool, _SOLVER),
    "explain": (c_int, _SOLVER),
    "conflict": (ctypes.POINTER(c_size_t), _SOLVER, _POINTER),
    "is_conflict_minimal": (c_bool, _SOLVER),
    "violated": (ctypes.POINTER(c_size_t), _SOLVER, _POINTER),
    "statistic": (c_bool, _SOLVER, c_size_t, _POINTER, _POINTER),
}
# These release the interpreter's lock. The rest keep it, as winning it back from a busy thread
# would take thousands of times longer than they do.
_SLOW = {"delete", "read_file", "write_file", "read_initial", "solve_assuming", "open_proof",
         "close_proof", "explain"}
# Called for each variable or counter of each answer, where converting the arguments would double
# the time. They are given ctypes objects, and plain integers only for 32 bits.
_UNCONVERTED = {"variable_value", "statistic"}


def _path() -> str:
    bundled = os.path.join(os.path.dirname(__file__), "libpbopt.so")
    return os.environ.get("PBOPT_LIBRARY") or (bundled if os.path.exists(bundled)
                                               else "libpbopt.so.0")


class _Library:
    """Has each function of SIGNATURES as an attribute, bound when it is first used."""

    def __init__(self, path: str) -> None:
        try:
            self._releasing, self._holding = ctypes.CDLL(path), ctypes.PyDLL(path)
        except OSError as error:
            raise ImportError(f"cannot load libpbopt: {error}. Install pbopt with pip on this "
                              "system, or set PBOPT_LIBRARY to the library's path") from None

    def __getattr__(self, name: str) -> Any:
        function = getattr(self._releasing if name in _SLOW else self._holding, "pbopt_" + name)
        function.restype, *arguments = SIGNATURES[name]
        if name not in _UNCONVERTED:
            function.argtypes = arguments
        setattr(self, name, function)
        return function


library = _Library(_path())
