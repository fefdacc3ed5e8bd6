"""Reads CNF and WCNF, and writes them in strict spellings."""
import re
from dataclasses import dataclass

from spelling import Unsupported, without_byte_order_mark

COMMENT = re.compile(rb"(?m)^[ \t]*c[^\n]*")
CNF_HEADER = re.compile(rb"\s*p[ \t]+cnf[ \t]+\d+[ \t]+\d+")
WCNF_HEADER = re.compile(rb"\s*p[ \t]+wcnf[ \t]+\d+[ \t]+\d+[ \t]*(\d*)")
END_MARK = b"\n%"  # SATLIB's files have it, and a stray 0 after it
HARD = b"h"


@dataclass(frozen=True)
class Clause:
    weight: int | None  # None when it is hard
    literals: list[int]

    def line(self, hard_mark: bytes = b"") -> bytes:
        head = hard_mark if self.weight is None else b"%d " % self.weight
        return head + b"".join(b"%d " % literal for literal in self.literals) + b"0\n"

    def statement(self) -> bytes:
        head = b"" if self.weight is None else b"[%d] " % self.weight
        terms = b"".join(b"+1 x%d " % literal for literal in self.literals) or b"+0 x1 "
        return head + terms.replace(b"x-", b"~x") + b">= 1 ;\n"


def number_of(token: bytes) -> int:
    if not token.removeprefix(b"-").isdigit():
        raise Unsupported(f"not DIMACS: {token[:60].decode(errors='replace')!r}")
    return int(token)


def weight_of(token: bytes, top: int | None) -> int | None:
    if token == HARD:
        return None
    weight = number_of(token)
    if weight < 0:
        raise Unsupported(f"a negative weight: {weight}")
    return None if top is not None and weight >= top else weight


class Formula:
    """The clauses of a file. Raises Unsupported."""

    def __init__(self, text: bytes, weighted: bool) -> None:
        self.weighted = weighted
        text = COMMENT.sub(b"", without_byte_order_mark(text)).partition(END_MARK)[0]
        header = (WCNF_HEADER if weighted else CNF_HEADER).match(text)
        top = int(header[1]) if weighted and header and header[1] else None
        self.clauses: list[Clause] = []
        tokens = text[header.end() if header else 0:].split()
        start = 0
        while start < len(tokens):
            weight = weight_of(tokens[start], top) if weighted else None
            first = start + weighted
            try:
                end = tokens.index(b"0", first)
            except ValueError:
                raise Unsupported("the last clause has no closing 0") from None
            literals = list(map(number_of, tokens[first:end]))
            if 0 in literals:
                raise Unsupported("a literal is 0")
            self.clauses.append(Clause(weight, literals))
            start = end + 1
        self.variables = max((abs(literal) for clause in self.clauses
                              for literal in clause.literals), default=0)

    def _lines(self, hard_mark: bytes = b"") -> bytes:
        return b"".join(clause.line(hard_mark) for clause in self.clauses)

    def strict(self) -> bytes:
        """CNF with a true header, or the WCNF of 2022."""
        if self.weighted:
            return self._lines(HARD + b" ")
        return b"p cnf %d %d\n" % (self.variables, len(self.clauses)) + self._lines()

    def old_wcnf(self) -> bytes:
        top = 1 + sum(clause.weight or 0 for clause in self.clauses)
        header = b"p wcnf %d %d %d\n" % (self.variables, len(self.clauses), top)
        return header + self._lines(b"%d " % top)

    def statements(self) -> bytes:
        """The same problem as strict OPB or WBO, so that one checker serves every format."""
        return b"soft: ;\n" * self.weighted + b"".join(map(Clause.statement, self.clauses))
