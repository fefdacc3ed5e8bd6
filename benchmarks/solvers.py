"""How to call each solver, and the habits of the known ones."""
import re
import shlex
import shutil
from dataclasses import dataclass, replace
from pathlib import Path


@dataclass(frozen=True)
class Habits:
    """How a solver is called, and where it departs from the competition's conventions."""
    program: str = ""
    arguments: str = ""
    stops_early_by: float = 0  # seconds, added to {timeout} so that it gets the whole limit
    dies_on_sigterm: bool = False  # without a word, so it is left to stop by its own clock
    own_literals: bytes | None = None  # finds those that it adds to the model
    cost_pattern: bytes | None = None  # finds the cost where there is no `o` line
    adds_unknown: bool = False  # when stopped, it follows its answer with `s UNKNOWN`
    unknown_has_model: bool = False  # when stopped, it may give its model under `s UNKNOWN`
    shortens_model: bool = False  # its last variables may be missing, so its cost is believed
    cost_may_lag: bool = False  # when stopped, it may not have stated its last model's cost
    model_is_s_line: bool = False  # as 0s and 1s, in place of a status and `v` lines
    no_solution_line: bytes | None = None  # in place of `s UNKNOWN`
    counts_from_least_cost: bool = False  # its `o` lines are the excess over that
    wants_old_wcnf: bool = False  # it reads only the WCNF that has a `p wcnf` line

    def cost_offset(self, least_cost: int | None) -> int:
        """What to add to the number on an `o` line."""
        return (least_cost or 0) if self.counts_from_least_cost else 0


CLASP_OUTPUT = "--stats --quiet=1,0"  # every cost, but only the last model
KNOWN_SOLVERS = {
    "pbopt": Habits("pbopt", "--stats --timeout {timeout} {file}"),
    "roundingsat": Habits("roundingsat", "--print-sol=1 {file}",
                          cost_pattern=rb"\nc bounds (-?\d+) >=",
                          adds_unknown=True, shortens_model=True, cost_may_lag=True),
    "exact": Habits("Exact", "--print-sol --print-uniform=0 {file}", unknown_has_model=True),
    "clasp": Habits("clasp", CLASP_OUTPUT + " {file}", wants_old_wcnf=True),
    "clasp-usc": Habits("clasp", CLASP_OUTPUT + " --opt-strategy=usc,oll,disjoint,stratify {file}",
                        wants_old_wcnf=True),
    "cadical": Habits("cadical", "--report=false {file}"),
    "scip": Habits("pbsolver", "-t {timeout} -f {file}", stops_early_by=3, dies_on_sigterm=True,
                   own_literals=rb"-?indicatorvar\d+"),
    "sat4j": Habits("/usr/share/java/org.ow2.sat4j.pb.jar", "CuttingPlanes {file}"),
    "nupbo": Habits("NuPBO", "{file} 1", model_is_s_line=True, counts_from_least_cost=True,
                    no_solution_line=b"no feasible solution found"),
    "spb-maxsat-c": Habits("spb-maxsat-c", "{file}", cost_may_lag=True),
}


@dataclass(frozen=True)
class Solver:
    name: str
    words: tuple[str, ...]
    habits: Habits
    program: Path  # the file that was given: the first word, or a jar

    def command(self, file: Path, timeout: float) -> list[str]:
        seconds = f"{timeout + self.habits.stops_early_by:.10g}"
        return [word.replace("{timeout}", seconds).replace("{file}", str(file))
                for word in self.words]

    def is_pbopt(self) -> bool:
        return self.habits == KNOWN_SOLVERS["pbopt"]

    def on_mip(self) -> "Solver":
        """The known habits are of other front ends. One that is told the limit stops by itself."""
        has_clock = any("{timeout}" in word for word in self.words)
        return self if self.is_pbopt() else replace(self, habits=Habits(dies_on_sigterm=has_clock))


def habits_of(name: str, program: str) -> Habits:
    """Goes by the longest known name that starts `name`, or else the program's file name."""
    file_name = Path(program).name.lower()
    if file_name.startswith("pbopt"):  # its presets are named after other solvers
        return KNOWN_SOLVERS["pbopt"]
    for label in name.lower(), file_name:
        if matches := [known for known in KNOWN_SOLVERS if label.startswith(known)]:
            return KNOWN_SOLVERS[max(matches, key=len)]
    return Habits()


def split_command(command: str) -> list[str]:
    """The words of a command, with its program looked up."""
    words = shlex.split(command)
    program = shutil.which(words[0]) if words else None
    if words and words[0].endswith(".jar") and Path(words[0]).is_file():
        program = words[0]
    if program is None:
        raise ValueError(f"cannot find a program to run in {command!r}")
    return [str(Path(program).absolute()), *words[1:]]


def runnable(words: list[str]) -> list[str]:
    return [*split_command("java -jar"), *words] if words[0].endswith(".jar") else words


def parse_solver(text: str) -> Solver:
    """Reads NAME, NAME=PROGRAM [OPTIONS] or NAME=COMMAND with {file}."""
    name, _, command = text.partition("=")
    if not re.fullmatch(r"\w[\w.+-]*", name):
        raise ValueError(f"--solver {text}: expected NAME=COMMAND")
    words = split_command(command or habits_of(name, "").program or name)
    habits = habits_of(name, words[0])
    if "{file}" not in command:
        if not habits.arguments:
            raise ValueError(f"--solver {name}: the command needs {{file}}, as the solver is "
                             f"none of {', '.join(KNOWN_SOLVERS)}")
        words += habits.arguments.split()
    return Solver(name, tuple(runnable(words)), habits, Path(words[0]))
