"""One solve, from its arguments to its result."""
from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from . import _library
from ._answers import Counters, read_array, read_solution, read_status, read_values
from ._library import library
from ._numbers import Number, from_optional_text
from ._options import Options
from ._packing import pack_literals, pack_pairs
from ._problem import Problem
from ._results import LiteralSet, Result, Solution, Status
from ._solver import Call, Solver


@dataclass
class Request:
    """The arguments of Model.solve(), checked and in the library's terms."""

    options: dict[str, bytes]
    assumptions: list[int]
    projection: list[int] | None
    initial: list[int] | bytes | None  # values, or a path
    proof: bytes | None
    checkpoint: bytes | None
    on_solution: Callable[[Solution], object] | None
    on_listed: Callable[[Solution], object] | None
    on_bound: Callable[[Number], object] | None
    judge: Callable[[Solution], object] | None


class Search:
    def __init__(self, solver: Solver, problem: Problem, options: Options) -> None:
        self._solver = solver
        self._handle = solver.handle
        self._problem = problem
        self._options = options
        self._counters: Counters | None = None

    def run(self, request: Request) -> Result:
        with self._solver.long_call() as call:
            try:
                self._options.apply_with_projection(request.options, request.projection)
                is_listing = self._options.is_listing()
                listed = self._subscribe(call, request, is_listing)
                self._solve(call, request)
                result = self._read_result(listed)
            finally:
                self._options.end_call(request.options)
        is_finished = (result.solutions_complete if is_listing else
                       result.status in (Status.OPTIMUM, Status.UNSATISFIABLE)
                       or result.has_solution and result.objective is None)
        # It stopped nothing, so it is meant for the program, which may be a loop of short solves.
        if call.saw_ctrl_c and is_finished:
            raise KeyboardInterrupt
        result.interrupted = (call.was_stopped or call.saw_ctrl_c) and not is_finished
        result.resumed = library.has_resumed(self._handle)
        return result

    def _subscribe(self, call: Call, request: Request, is_listing: bool) -> list[Solution]:
        """Returns the list that a listing will fill."""
        listed: list[Solution] = []
        on_solution, on_bound, judge = request.on_solution, request.on_bound, request.judge

        def hear_listed() -> None:
            listed.append(self._read_solution())
            if request.on_listed:
                request.on_listed(listed[-1])

        def hear_bound() -> None:
            bound = from_optional_text(library.bound_text(self._handle))
            if on_bound and bound is not None:
                on_bound(bound)

        if is_listing:
            call.listeners[_library.EVENT_LISTED] = hear_listed
        if on_bound:
            call.listeners[_library.EVENT_BOUND] = hear_bound
        if on_solution:
            call.listeners[_library.EVENT_SOLUTION] = self._with_solution(on_solution)
        if judge:
            call.judge = self._with_solution(judge)
        self._solver.listen(call)
        self._solver.submit_to_judge(call)
        return listed

    def _with_solution(self, function: Callable[[Solution], object]) -> Callable[[], object]:
        return lambda: function(self._read_solution())

    def _solve(self, call: Call, request: Request) -> None:
        check, handle = self._solver.check, self._handle
        try:
            self._start_from(call, request.initial)
            if request.checkpoint is not None:
                check(library.set_checkpoint(handle, request.checkpoint))
            if request.proof is not None:
                check(library.open_proof(handle, request.proof))
            check(library.solve_assuming(handle, pack_literals(request.assumptions),
                                         len(request.assumptions)))
        except BaseException:
            # Neither is meant for the next solve.
            library.open_proof(handle, None)
            if request.initial is not None:
                library.set_initial_values(handle, None, 0)
            raise
        finally:
            if request.checkpoint is not None:
                library.set_checkpoint(handle, None)
        if request.proof is not None:
            check(library.close_proof(handle))

    def _start_from(self, call: Call, initial: list[int] | bytes | None) -> None:
        if isinstance(initial, bytes):
            result = library.read_initial(self._handle, initial)
            if result == _library.INTERRUPTED:
                call.stop()  # again, as the read has used it up
            else:
                self._solver.check(result)
        elif initial is not None:
            self._solver.check(library.set_initial_values(self._handle, pack_pairs(initial),
                                                          len(initial) // 2))

    def _read_solution(self) -> Solution:
        values = read_values(self._handle, self._problem.catalog, self._problem.general_variables())
        return read_solution(self._handle, values)

    def _read_result(self, listed: list[Solution]) -> Result:
        handle = self._handle
        status = read_status(handle)
        has_solution = status in (Status.SATISFIABLE, Status.OPTIMUM)
        best = self._read_solution() if has_solution else read_solution(handle, None)
        core = read_array(handle, library.core) if status is Status.UNSATISFIABLE else []
        if self._counters is None or not self._counters.names:
            self._counters = Counters(handle)
        return Result(best, status, LiteralSet(map(self._problem.literal, core)), listed,
                      self._options.is_listing() and library.is_listing_complete(handle),
                      self._counters.names, self._counters.read(handle))
