"""pbopt: an exact solver for problems over 0/1 variables and integers.

    model = pbopt.Model()
    x, y = model.bool_var("x"), model.int_var(0, 5, "y")
    model.add(3 * x + 2 * y <= 9)
    model.maximize(4 * x + y)
    result = model.solve(timeout=5)
    print(result.status, result.objective, result[y])

`pbopt.pulp.PBOPT` is a solver for PuLP.
"""
from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from ._errors import Error, InputError, InternalError, ResourceError, SolverWarning, StateError
from ._expressions import Constraint, Expression, Literal, Negation, Variable, quicksum
from ._library import library as _library_calls
from ._model import Model, read
from ._numbers import Number
from ._results import ConstraintInfo, Explanation, Result, Solution, Status

__all__ = [
    "Constraint", "ConstraintInfo", "Error", "Explanation", "Expression", "InputError",
    "InternalError", "Literal", "Model", "Negation", "Number", "ResourceError", "Result",
    "Solution", "SolverWarning", "StateError", "Status", "Variable", "quicksum", "read",
]
__version__: str = _library_calls.version().decode()

# Tracebacks should name them as users do.
for _exception in Error, InputError, InternalError, ResourceError, SolverWarning, StateError:
    _exception.__module__ = __name__

if _TYPE_CHECKING:
    from . import pulp as pulp  # noqa: F401
else:
    def __getattr__(name: str) -> object:
        """PuLP is imported only for those who use it."""
        if name == "pulp":
            return _import_module(".pulp", __name__)
        raise AttributeError(f"module 'pbopt' has no attribute {name!r}")
