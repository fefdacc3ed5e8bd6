"""Reads a solver's output, and checks its model and cost against the instance."""
import re
from bisect import bisect_left
from dataclasses import dataclass
from fractions import Fraction

from costs import Cost, parse_cost
from instance import IncompleteModel, WrongModel
from prepare import DIMACS_FORMATS, Prepared
from process import Growth
from results import Improvements
from solvers import Habits

STATUSES = {b"OPTIMUM FOUND": "OPT", b"SATISFIABLE": "SAT", b"UNSATISFIABLE": "UNSAT"}
STATUS_LINE = re.compile(rb"\ns +([^\n]*)")
COST_LINE = re.compile(rb"\no +([+-]?\d+(?:\.\d+|/[1-9]\d*)?(?:e[+-]?\d{1,3})?)(?=\s)")
MODEL_LINE = re.compile(rb"\nv ([^\n]*)")
BITS_LINE = re.compile(rb"\ns ([01][01 ]*)(?=\n)")
CONFLICTS_LINE = re.compile(rb"\nc [Cc]onflicts[ \t:]+(\d+)(?=\s)")
TICKS_LINE = re.compile(rb"\nc ticks (\d+)(?=\s)")


@dataclass(frozen=True)
class Verdict:
    status: str  # OPT, SAT, UNSAT, UNKNOWN, or ERROR without an `s` line
    cost: Cost | None = None  # recomputed from the model, but on MPS and LP
    fault: str = ""


def last_match(pattern: re.Pattern[bytes] | bytes, text: bytes) -> bytes | None:
    matches: list[bytes] = re.findall(pattern, text)
    return matches[-1] if matches else None


def dimacs_model(tokens: list[bytes], weighted: bool) -> set[int]:
    """From literals and a 0. MaxSAT solvers may leave the 0 out, or give a 0/1 string instead."""
    bits = b"".join(tokens)
    if weighted and not bits.strip(b"01"):
        return {number if bit == ord("1") else -number for number, bit in enumerate(bits, 1)}
    literals = list(map(int, tokens))
    if literals[-1:] == [0]:
        literals.pop()
    elif not weighted:
        raise IncompleteModel("the v lines have no closing 0")
    if 0 in literals:
        raise WrongModel("the v lines go on after their closing 0")
    return set(literals)


def as_status_and_values(bits_line: re.Match[bytes]) -> bytes:
    literals = (b"x%d" % number if bit == b"1" else b"-x%d" % number
                for number, bit in enumerate(bits_line[1].split(), 1))
    return b"\ns SATISFIABLE\nv " + b" ".join(literals)


def improvements_in(output: bytes, growth: Growth, habits: Habits, sign: int,
                    checked_cost: Cost, offset: int = 0) -> Improvements:
    """When each better cost was first seen. A cost below the checked one is not believed."""
    text = b"\n" + output + b"\n"
    patterns = [COST_LINE.pattern, *filter(None, [habits.cost_pattern])]
    claims = sorted((match.end() - 1, sign * parse_cost(match[1].decode()) + offset)
                    for pattern in patterns for match in re.finditer(pattern, text))
    best_by_time: dict[float, Cost] = {}
    best = None
    for end, cost in claims:
        if checked_cost <= cost and (best is None or cost < best):
            seen = min(bisect_left(growth, end, key=lambda look: look[1]), len(growth) - 1)
            best_by_time[round(growth[seen][0], 4)] = best = cost
    return tuple(best_by_time.items())


class Answer:
    """A solver's output. `cut_off` says that a signal ended the solver, maybe in mid-line.

    `text` is that output in the competition's conventions, with `offset` added to each cost.
    """

    def __init__(self, output: bytes, habits: Habits, cut_off: bool, offset: int = 0) -> None:
        self.habits = habits
        self.cut_off = cut_off
        text = b"\n" + output
        self.text = text[:text.rindex(b"\n") + 1] if cut_off else text + b"\n"
        if offset:
            self.text = COST_LINE.sub(
                lambda line: f"\no {parse_cost(line[1].decode()) + offset}".encode(), self.text)
        if habits.model_is_s_line:
            self.text = BITS_LINE.sub(as_status_and_values, self.text)
        if habits.no_solution_line:
            self.text = self.text.replace(b"\n" + habits.no_solution_line, b"\ns UNKNOWN")
        if habits.unknown_has_model and MODEL_LINE.search(self.text):
            self.text = self.text.replace(b"\ns UNKNOWN", b"\ns SATISFIABLE")
        if habits.cost_pattern and not COST_LINE.search(self.text):
            if cost := last_match(habits.cost_pattern, self.text):
                self.text += b"o %s\n" % cost

    def counter(self, line: re.Pattern[bytes]) -> int | None:
        digits = last_match(line, self.text)
        return int(digits) if digits else None

    def claimed_cost(self) -> Fraction | None:
        number = last_match(COST_LINE, self.text)
        return Fraction(number.decode()) if number else None

    def model(self, instance_format: str, names: list[str]) -> set[int]:
        """The true literals. `names` stand for x1, x2, ..., unless there are none."""
        text = b" ".join(MODEL_LINE.findall(self.text))
        if self.habits.own_literals:
            text = re.sub(self.habits.own_literals, b"", text)
        try:
            if instance_format in DIMACS_FORMATS:
                return dimacs_model(text.split(), weighted=instance_format == "wcnf")
            if not names:
                return set(map(int, text.replace(b"x", b"").split()))
            literals = {sign + name: -number if sign else number
                        for number, name in enumerate(names, 1) for sign in ("", "-")}
            return {literals[token] for token in text.decode().split()}
        except (KeyError, ValueError) as error:
            raise WrongModel("a v line holds something that is not a literal") from error

    def has_values(self) -> bool:
        return bool(MODEL_LINE.search(self.text))

    def _stated(self, status: str, maximises: bool) -> Verdict:
        """On MPS and LP. Only the outside checker can tell whether the values fit."""
        number = last_match(COST_LINE, self.text)
        if number:
            return Verdict(status, (-1 if maximises else 1) * parse_cost(number.decode()))
        return Verdict(status, fault="" if self.has_values() else "no cost is stated")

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
        if prepared.mip_sense:
            return self._stated(status, facts.maximises)
        sign = facts.cost_sign(ran_on_original)
        claimed = self.claimed_cost()
        try:
            model = self.model(prepared.format, facts.original_names if ran_on_original else [])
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
        if self.habits.cost_may_lag and status == "SAT" \
                and (claimed is None or sign * claimed > cost):
            self.text += b"o %d\n" % value  # for the outside checker
        elif claimed != value:
            stated = "no cost is stated" if claimed is None else f"the stated cost is {claimed}"
            return Verdict(status, fault=f"the model costs {value}, but {stated}")
        return Verdict(status, cost)
