"""pbopt as a solver for PuLP: problem.solve(pbopt.pulp.PBOPT(timeLimit=5))."""
from __future__ import annotations

import copy
import os
import re
import sys
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any, TextIO

try:
    import pulp as _pulp  # type: ignore[import]
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("pbopt.pulp needs PuLP (on Debian, install python3-pulp)",
                              name=error.name) from error

from ._errors import Error
from ._expressions import Variable
from ._model import Model, read
from ._numbers import Number, Numeric, as_number
from ._options import OptionValue
from ._pulp_mps import file_names, mps_lines
from ._results import Result, Solution, Status

__all__ = ["PBOPT"]

# As with PuLP's own solvers, any solution is "Optimal", and only sol_status tells if it is proved.
_STATUSES = {
    Status.OPTIMUM: (_pulp.LpStatusOptimal, _pulp.LpSolutionOptimal),
    Status.SATISFIABLE: (_pulp.LpStatusOptimal, _pulp.LpSolutionIntegerFeasible),
    Status.UNSATISFIABLE: (_pulp.LpStatusInfeasible, _pulp.LpSolutionInfeasible),
    Status.UNKNOWN: (_pulp.LpStatusNotSolved, _pulp.LpSolutionNoSolutionFound),
}
_OWN_KEYWORDS = {"gapRel", "gapAbs", "warmStart", "logPath"}


class PBOPT(_pulp.LpSolver):  # type: ignore[misc]
    """Takes PuLP's usual arguments, and any of pbopt's options by keyword.

    mip        if false, integers count as continuous
    msg        prints each better solution's value, and the status
    timeLimit  in seconds
    gapRel     stops at this relative gap
    gapAbs     stops at this absolute gap
    threads    how many search at once
    warmStart  starts from the variables' present values
    keepFiles  leaves the model in NAME-pulp.mps
    logPath    a file that gets the messages in place of standard output
    options    pbopt's options as texts, such as "seed=3"
    """

    name = "PBOPT"

    def __init__(self, mip: bool = True, msg: bool = True, timeLimit: Numeric | None = None, *,
                 gapRel: Numeric | None = None, gapAbs: Numeric | None = None,
                 threads: int | str | None = None, warmStart: bool = False,
                 keepFiles: bool = False, logPath: str | os.PathLike[str] | None = None,
                 options: Sequence[str] | None = None, **keywords: OptionValue) -> None:
        super().__init__(mip=mip, msg=msg, options=list(options or ()), timeLimit=timeLimit,
                         gapRel=gapRel, gapAbs=gapAbs, threads=threads, warmStart=warmStart,
                         logPath=logPath, **keywords)
        self.keepFiles = keepFiles

    def available(self) -> bool:
        return True

    def copy(self) -> PBOPT:
        twin = copy.copy(self)
        twin.options, twin.optionsDict = list(self.options), dict(self.optionsDict)
        return twin

    def actualSolve(self, lp: Any) -> int:
        """Raises PulpSolverError for a model that pbopt refuses."""
        for weights in (*lp.sos1.values(), *lp.sos2.values()):
            lp.addVariables(weights)
        variables = list(lp.variables())
        names = file_names([variable.name for variable in variables])
        with ExitStack() as stack:
            folder = "" if self.keepFiles else stack.enter_context(tempfile.TemporaryDirectory())
            path = os.path.join(folder, re.sub(r"[^\w.-]", "_", lp.name) + "-pulp.mps")
            try:
                with open(path, "w", encoding="ascii") as file:
                    file.writelines(mps_lines(lp, variables, names, self.mip))
                model = read(path, format="mps")
                columns = list(zip(variables, map(model.variable, names)))
                result = self._solve(model, columns, self._open_log(stack))
            except Error as error:
                # The place is of no use once the file is gone.
                place = "" if self.keepFiles else rf"{re.escape(path)}(:\d+)*: "
                raise _pulp.PulpSolverError("pbopt: " + re.sub(place, "", str(error))) from error
        _assign(lp, columns, result)
        return int(lp.status)

    def actualResolve(self, lp: Any) -> int:
        return self.actualSolve(lp)

    def _open_log(self, stack: ExitStack) -> TextIO | None:
        if "logPath" in self.optionsDict:
            return stack.enter_context(open(self.optionsDict["logPath"], "w", encoding="utf-8"))
        return sys.stdout if self.msg else None

    def _library_options(self) -> dict[str, Any]:
        options = {"timeout": self.timeLimit, "gap": self.optionsDict.get("gapRel")}
        options.update(item for item in self.optionsDict.items() if item[0] not in _OWN_KEYWORDS)
        for text in self.options:
            name, *value = re.split(r"[=\s]+", text.strip().lstrip("-"), maxsplit=1)
            options[name] = value[0] if value else "on"
        return options

    def _solve(self, model: Model, columns: list[tuple[Any, Variable]],
               log: TextIO | None) -> Result:
        options = self._library_options()
        progress = _Progress(model, log, self.optionsDict.get("gapAbs"))
        if log or "gapAbs" in self.optionsDict:
            options.update(on_solution=progress.hear_solution, on_bound=progress.hear_bound)
        if self.optionsDict.get("warmStart"):
            options["initial"] = {
                ours: theirs.varValue if ours.kind == "continuous" else round(theirs.varValue)
                for theirs, ours in columns if theirs.varValue is not None}
        result = model.solve(**options)
        progress.say(str(result.status))
        return result


# For pulp.getSolver() and its kin. PuLP has no public way to add a solver.
getattr(_pulp.apis, "_all_solvers", []).append(PBOPT)


class _Progress:
    """Logs solutions, and stops the solve at an absolute gap."""

    def __init__(self, model: Model, log: TextIO | None, gap: Numeric | None) -> None:
        self._model = model
        self._log = log
        self._gap = None if gap is None else as_number(gap, "gapAbs")
        self._objective: Number | None = None

    def say(self, message: str) -> None:
        if self._log:
            print("pbopt:", message, file=self._log, flush=True)

    def hear_solution(self, solution: Solution) -> None:
        self._objective = solution.objective
        if solution.objective is not None:
            self.say(f"objective {_as_pulp_number(solution.objective)}")
        self.hear_bound(solution.bound)

    def hear_bound(self, bound: Number | None) -> None:
        if self._gap and self._objective is not None and bound is not None:
            if bound != self._objective and -self._gap <= self._objective - bound <= self._gap:
                self._model.interrupt()


def _as_pulp_number(value: Number) -> float:
    """A float, as from any solver, unless that would change an integer."""
    return value if isinstance(value, int) and abs(value) > 2 ** 53 else float(value)


def _assign(lp: Any, columns: list[tuple[Any, Variable]], result: Result) -> None:
    for theirs, ours in columns:
        theirs.varValue = _as_pulp_number(result[ours]) if result.has_solution else None
    if lp.dummyVar is not None:
        lp.dummyVar.varValue = 0.0
    for row in lp.constraints.values():
        row.slack = _slack(row) if result.has_solution else None
    lp.assignStatus(*_STATUSES[result.status])


def _slack(row: Any) -> float | None:
    try:
        return float(-row.value())
    except (TypeError, OverflowError):  # Decimals do not mix with floats, nor do huge integers
        return None
