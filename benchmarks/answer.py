"""Reads a solver's output, and checks its model and cost against the instance."""
import re
from dataclasses import dataclass
from fractions import Fraction

from instance import IncompleteModel, WrongModel
from prepare import Prepared
from solvers import Habits

STATUSES = {b"OPTIMUM FOUND": "OPT", b"SATISFIABLE": "SAT", b"UNSATISFIABLE": "UNSAT"}
STATUS_LINE = re.compile(rb"\ns +([^\n]*)")
COST_LINE = re.compile(rb"\no +([+-]?\d+(?:\.\d+)?(?:e\+?\d{1,3})?)(?=\s)")
MODEL_LINE = re.compile(rb"\nv ([^\n]*)")
CONFLICTS_LINE = re.compile(rb"\nc [Cc]onflicts[ \t:]+(\d+)(?=\s)")
TICKS_LINE = re.compile(rb"\nc ticks (\d+)(?=\s)")


@dataclass(frozen=True)
class Verdict:
    status: str  # OPT, SAT, UNSAT, UNKNOWN, or ERROR without an `s` line
    cost: int | None = None  # recomputed from the model
    fault: str = ""


def last_match(pattern: re.Pattern[bytes] | bytes, text: bytes) -> bytes | None:
    matches: list[bytes] = re.findall(pattern, text)
    return matches[-1] if matches else None


class Answer:
    """A solver's output. `cut_off` says that a signal ended the solver, maybe in mid-line."""

    def __init__(self, output: bytes, habits: Habits, cut_off: bool) -> None:
        self.habits = habits
        self.cut_off = cut_off
        text = b"\n" + output
        self.text = text[:text.rindex(b"\n") + 1] if cut_off else text + b"\n"
        if habits.cost_pattern and not COST_LINE.search(self.text):
            if cost := last_match(habits.cost_pattern, self.text):
                self.text += b"o %s\n" % cost

    def counter(self, line: re.Pattern[bytes]) -> int | None:
        digits = last_match(line, self.text)
        return int(digits) if digits else None

    def claimed_cost(self) -> Fraction | None:
        number = last_match(COST_LINE, self.text)
        return Fraction(number.decode()) if number else None

    def model(self, names: list[str]) -> set[int]:
        """The true literals. `names` stand for x1, x2, ..., unless there are none."""
        text = b" ".join(MODEL_LINE.findall(self.text))
        try:
            if not names:
                return set(map(int, text.replace(b"x", b"").split()))
            literals = {sign + name: -number if sign else number
                        for number, name in enumerate(names, 1) for sign in ("", "-")}
            return {literals[token] for token in text.decode().split()}
        except (KeyError, ValueError) as error:
            raise WrongModel("a v line holds something that is not a literal") from error

    def check(self, prepared: Prepared, ran_on_original: bool) -> Verdict:
        status_lines = STATUS_LINE.findall(self.text)
        if not status_lines:
            return Verdict("ERROR")
        if self.habits.adds_unknown and status_lines[1:] == [b"UNKNOWN"]:
            status_lines.pop()
        status = STATUSES.get(status_lines[-1].strip(), "UNKNOWN")
        if len(status_lines) > 1:
            return Verdict(status, fault=f"{len(status_lines)} s lines")
        if status not in ("OPT", "SAT"):
            return Verdict(status)
        facts = prepared.facts
        sign = -1 if ran_on_original and facts.maximises else 1
        claimed = self.claimed_cost()
        try:
            model = self.model(facts.original_names if ran_on_original else [])
            cost = prepared.instance.cost_of(model)
        except WrongModel as wrong:
            if self.cut_off and isinstance(wrong, IncompleteModel):
                return Verdict("UNKNOWN")
            if self.habits.shortens_model and isinstance(wrong, IncompleteModel) \
                    and claimed is not None:
                return Verdict(status, sign * int(claimed))
            return Verdict(status, fault=str(wrong))
        if cost is None:
            return Verdict("SAT")
        value = sign * cost
        if claimed != value:
            stated = "no cost is stated" if claimed is None else f"the stated cost is {claimed}"
            return Verdict(status, fault=f"the model costs {value}, but {stated}")
        return Verdict(status, cost)
