"""The model: what users build, solve and ask."""
from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Union

from ._answers import read_explanation
from ._expressions import (Constraint, Expression, Literal, Operand, Variable, common_catalog,
                           require_expression)
from ._library import AT_LEAST, MAXIMIZE, MINIMIZE, library
from ._numbers import Number, Numeric, as_number
from ._options import Options, OptionValue, spell_options
from ._packing import FilePath, pack_literals, pack_path, pack_text
from ._problem import Problem
from ._results import Explanation, Result, Solution
from ._search import Request, Search
from ._solver import Solver

# A comparison of sums that happen to have no variables is a bool.
Condition = Union[Constraint, bool]
LazyConstraints = Callable[[Solution], Union[Constraint, Iterable[Condition], None]]
Initial = Union[Mapping[Variable, Numeric], Solution, FilePath]


class Model:
    """Variables, constraints and objectives. It can be changed and solved again and again.

    The keywords are options that hold for all its solves, such as threads=4.
    """

    def __init__(self, **options: OptionValue) -> None:
        self._solver = Solver()
        self._handle = self._solver.handle
        self._lock = self._solver.lock
        self._problem = Problem(self._solver)
        self._options = Options(self._solver, options)
        self._search = Search(self._solver, self._problem, self._options)

    # Variables

    def bool_var(self, name: str | None = None) -> Variable:
        """Adds a 0/1 variable. Its name must not be in use."""
        with self._lock:
            return self._problem.add_variable(name, None)

    def int_var(self, lower: Numeric | None, upper: Numeric | None,
                name: str | None = None) -> Variable:
        """Adds an integer. A solve derives a bound that is None, or else refuses the model."""
        bounds = (None if lower is None else as_number(lower, "a bound"),
                  None if upper is None else as_number(upper, "a bound"))
        with self._lock:
            return self._problem.add_variable(name, bounds)

    def variable(self, name: str) -> Variable:
        """Finds a variable by its name, or raises KeyError."""
        with self._lock:
            number = library.find_variable(self._handle, pack_text(name))
            if not number:
                raise KeyError(name)
            return self._problem.variable(number)

    def variables(self) -> list[Variable]:
        with self._lock:
            count = library.variable_count(self._handle)
            return [self._problem.variable(number) for number in range(1, count + 1)]

    # Constraints

    def add(self, constraint: Condition, name: str | None = None) -> int:
        """Adds a constraint that must hold. Returns its number, as do the methods below."""
        return self._add("add_constraint", (), constraint, (), name)

    def add_soft(self, constraint: Condition, weight: Numeric = 1, name: str | None = None) -> int:
        """Violating the constraint worsens the first objective by the weight, once."""
        return self._add("add_soft_constraint", (), constraint, (as_number(weight, "a weight"),),
                         name)

    def add_indicator(self, condition: Literal, constraint: Condition,
                      name: str | None = None) -> int:
        """The constraint has to hold only if the literal is true."""
        return self._add("add_indicator_constraint", (*self._problem.numbers_of([condition]),),
                         constraint, (), name)

    def _add(self, function: str, before: tuple[int, ...], constraint: Condition,
             weights: tuple[Number, ...], name: str | None) -> int:
        if not isinstance(constraint, Constraint):
            constraint = _constant_constraint(constraint)
        with self._lock:
            label = None if name is None else self._problem.admit_name(name)
            self._problem.state(function, constraint._catalog, before, constraint._terms,
                                (constraint._relation,), (constraint._right_side, *weights))
            return self._name_last(label)

    def add_clause(self, literals: Iterable[Literal], name: str | None = None) -> int:
        """At least one of the literals must be true."""
        numbers = self._problem.numbers_of(literals)
        with self._lock:
            label = None if name is None else self._problem.admit_name(name)
            self._solver.check(library.add_clause(self._handle, pack_literals(numbers),
                                                  len(numbers)))
            return self._name_last(label)

    def add_range(self, lower: Numeric, expression: Operand, upper: Numeric,
                  name: str | None = None) -> tuple[int, int]:
        """Adds lower <= expression and expression <= upper, as two constraints of one name."""
        middle = require_expression(expression)
        sides = [as_number(side, "a side of a range") - middle._constant for side in (lower, upper)]
        with self._lock:
            label = None if name is None else self._problem.admit_name(name)
            self._problem.state("add_range", middle._catalog, (), middle._terms[:middle._size], (),
                                sides)
            if label:
                self._problem.name_constraint(self.constraint_count - 1, label)
            last = self._name_last(label)
            return last - 1, last

    def _name_last(self, label: bytes | None) -> int:
        number: int = library.constraint_count(self._handle)
        if label:
            self._problem.name_constraint(number, label)
        return number

    @property
    def constraint_count(self) -> int:
        with self._lock:
            return int(library.constraint_count(self._handle))

    # Objectives

    def minimize(self, expression: Operand) -> None:
        """Replaces all objectives. Soft constraints stay."""
        self._aim("set_objective", MINIMIZE, expression)

    def maximize(self, expression: Operand) -> None:
        """Replaces all objectives. Soft constraints stay."""
        self._aim("set_objective", MAXIMIZE, expression)

    def also_minimize(self, expression: Operand) -> None:
        """Adds an objective after those that there are; see `objectives` in solve()."""
        self._aim("add_objective", MINIMIZE, expression)

    def also_maximize(self, expression: Operand) -> None:
        """Adds an objective after those that there are; see `objectives` in solve()."""
        self._aim("add_objective", MAXIMIZE, expression)

    def _aim(self, function: str, sense: int, operand: Operand) -> None:
        goal = require_expression(operand)
        with self._lock:
            self._problem.state(function, goal._catalog, (sense,), goal._terms[:goal._size], (),
                                (goal._constant,))

    def clear_objectives(self) -> None:
        """Soft constraints stay."""
        with self._lock:
            self._solver.check(library.clear_objective(self._handle))

    # Solving

    def solve(self, *, timeout: Numeric | None = None, assume: Iterable[Literal] = (),
              target: Numeric | None = None, solutions: int | str | None = None,
              project: Iterable[Variable] | str | None = None, objectives: str | None = None,
              initial: Initial | None = None, proof: FilePath | None = None,
              checkpoint: FilePath | None = None,
              on_solution: Callable[[Solution], object] | None = None,
              on_listed: Callable[[Solution], object] | None = None,
              on_bound: Callable[[Number], object] | None = None,
              lazy: LazyConstraints | None = None, **options: OptionValue) -> Result:
        """Searches, with what earlier solves have learnt. Each argument is for this call only.

        timeout      in seconds. Like Ctrl-C, it ends the solve with the best solution so far
        assume       literals that must be true
        target       stops at the first solution that is this good
        solutions    lists this many optimal solutions, or "all"
        project      the variables in which those must differ, or globs for their names
        objectives   how to treat several: "lexicographic" or "pareto"
        initial      values to start from: a dict by variable, a solution, or a solution's file
        proof        the file for a VeriPB proof
        checkpoint   a file that keeps the search, and that it resumes from if it exists
        on_solution  is called with each better solution
        on_listed    is called with each solution of a listing
        on_bound     is called with the proved bound when it moves
        lazy         is called with each candidate, and returns or yields constraints to add. The
                     candidate counts only if it satisfies them
        options      any other of the library's, such as threads=4 or local_search=False

        An exception in a callback stops the solve, and is raised from here.
        """
        problem = self._problem
        projection = None
        if isinstance(project, str):
            options["project"] = project
        elif project is not None:
            projection = [abs(number) for number in problem.numbers_of(project)]
        for name, value in (("timeout", timeout), ("target", target), ("solutions", solutions),
                            ("objectives", objectives)):
            if value is not None:
                options[name] = value
        return self._search.run(Request(
            spell_options(options), problem.numbers_of(assume), projection,
            None if initial is None else self._initial(initial),
            None if proof is None else pack_path(proof),
            None if checkpoint is None else pack_path(checkpoint), on_solution, on_listed, on_bound,
            None if lazy is None else partial(self._add_lazily, lazy)))

    def _initial(self, initial: Initial) -> list[int] | bytes:
        if isinstance(initial, (str, bytes, os.PathLike)):
            return pack_path(initial)
        if isinstance(initial, Solution):
            found = initial._require_values()
            common_catalog(self._problem.catalog, found.catalog)
            values = [(number, found.of(number)) for number in range(1, len(found.truths))]
        else:
            numbers = self._problem.numbers_of(initial.keys())
            given = (as_number(value, "an initial value") for value in initial.values())
            values = [(number, value) if number > 0 else (-number, 1 - value)
                      for number, value in zip(numbers, given)]
        with self._lock:
            return self._problem.initial_values(values)

    def _add_lazily(self, lazy: LazyConstraints, candidate: Solution) -> None:
        found = lazy(candidate)
        if isinstance(found, Constraint):
            self.add(found)
        elif isinstance(found, Iterable):
            for constraint in found:
                self.add(constraint)
        elif found is not None:
            raise TypeError(f"a lazy callback must return constraints or None, not {found!r}")

    def interrupt(self) -> None:
        """Stops the solve or explanation that is running, if any. Any thread may call it."""
        self._solver.interrupt()

    def explain(self, *, timeout: Numeric | None = None, **options: OptionValue) -> Explanation:
        """Explains the last solve's answer, which a change of the model drops.

        A timeout or Ctrl-C leaves the smallest conflict so far.
        """
        given = spell_options({**options, "timeout": timeout})
        with self._solver.long_call() as call:
            try:
                self._options.apply(given)
                self._solver.listen(call)
                self._solver.check(library.explain(self._handle))
                explanation = read_explanation(self._handle)
            finally:
                self._options.end_call(given)
        if call.saw_ctrl_c and (explanation.is_minimal or not explanation.conflict):
            raise KeyboardInterrupt
        return explanation

    # Files

    def write(self, path: FilePath) -> None:
        """Writes .lp, .mps, .opb, .wcnf or .cnf, by the name, which may go on with .gz or .zst."""
        self._use_file(library.write_file, path)

    def _use_file(self, function: Callable[..., int], path: FilePath) -> None:
        packed = pack_path(path)
        with self._solver.long_call() as call:
            self._options.apply({})
            self._solver.check(function(self._handle, packed))
        if call.saw_ctrl_c:
            raise KeyboardInterrupt


def read(path: FilePath, **options: OptionValue) -> Model:
    """Reads OPB, WBO, WCNF, CNF, MPS or LP, plain or compressed. The options are as for Model."""
    model = Model(**options)
    model._use_file(library.read_file, path)
    return model


def _constant_constraint(truth: object) -> Constraint:
    is_numpy_bool = getattr(truth, "shape", None) == () and getattr(truth, "dtype", None) == bool
    if isinstance(truth, bool) or is_numpy_bool:
        return Constraint(None, (), AT_LEAST, 0 if truth else 1)
    hint = "; compare it with something, as in x == 1" if isinstance(truth, Expression) else ""
    raise TypeError(f"expected a constraint, not {type(truth).__name__}{hint}")
