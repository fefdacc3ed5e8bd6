"""A strictly spelled instance in memory, and the exact evaluation of a model against it.

Terms sit in flat arrays, so that `map` and `accumulate` walk them without running Python code
for each. All arithmetic is on Python's unbounded integers.
"""
from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain, compress, count
from operator import gt, lt, mul, sub
from typing import BinaryIO

BLOCK_BYTES = 1 << 18

magnitude: Callable[[int], int] = abs  # mypy cannot infer the generic `abs` inside `map`


class WrongModel(Exception):
    """The model is not a solution."""


class IncompleteModel(WrongModel):
    """The model leaves out a variable, as when its solver was cut off while printing."""


def packed(numbers: list[int]) -> Sequence[int]:
    try:
        return array("i", numbers)
    except OverflowError:
        return numbers


class Sums:
    """Consecutive linear sums. A literal is its variable's number, negative under `~`."""

    def __init__(self, texts: Sequence[bytes]) -> None:
        tokens = b" ".join(texts).replace(b"~", b"-").replace(b"x", b"").split()
        numbers = list(map(int, tokens))
        self.coefficients = packed(numbers[0::2])
        self.literals = packed(numbers[1::2])
        self.limits = packed(list(accumulate((text.count(b"x") for text in texts), initial=0)))

    def values(self, truth: list[bool]) -> list[int]:
        terms = map(mul, self.coefficients, map(truth.__getitem__, self.literals))
        running = list(accumulate(terms, initial=0))
        at_limits = list(map(running.__getitem__, self.limits))
        return list(map(sub, at_limits[1:], at_limits))

    def __iter__(self) -> Iterator[tuple[Sequence[int], Sequence[int]]]:
        for start, end in zip(self.limits, self.limits[1:]):
            yield self.coefficients[start:end], self.literals[start:end]


def merged(coefficients: Sequence[int], literals: Sequence[int],
           degree: int) -> tuple[Sequence[int], int]:
    """The coefficients and degree of the same constraint with each variable once."""
    if len(set(map(magnitude, literals))) == len(literals):
        return coefficients, degree
    by_variable: Counter[int] = Counter()
    for coefficient, literal in zip(coefficients, literals):
        by_variable[abs(literal)] += coefficient if literal > 0 else -coefficient
        degree -= coefficient if literal < 0 else 0
    return list(by_variable.values()), degree


def is_clause(coefficients: Sequence[int], degree: int) -> bool:
    """Whether any one true literal satisfies `sum >= degree`, once all signs are positive."""
    magnitudes = list(map(magnitude, filter(None, coefficients)))
    degree += (sum(magnitudes) - sum(coefficients)) // 2
    return min(magnitudes, default=degree) >= degree


class Block:
    """Consecutive constraints."""

    def __init__(self, lines: list[bytes]) -> None:
        sums, relations, degrees, _ = zip(*(line.rsplit(b" ", 3) for line in lines))
        self.sums = Sums(sums)
        self.degrees = packed(list(map(int, degrees)))
        self.is_equality = bytes(map(b"=".__eq__, relations))

    def first_violated(self, truth: list[bool]) -> int | None:
        values = self.sums.values(truth)
        below = compress(count(), map(lt, values, self.degrees))
        above = compress(count(), map(mul, self.is_equality, map(gt, values, self.degrees)))
        return min([*below, *above], default=None)

    def is_clausal(self) -> bool:
        for terms, written_degree, is_equality in zip(self.sums, self.degrees, self.is_equality):
            coefficients, degree = merged(*terms, written_degree)
            if not is_clause(coefficients, degree):
                return False
            if is_equality and not is_clause([-each for each in coefficients], -degree):
                return False
        return True


class Instance:
    """Reads strict statements from the current position of a stream."""

    def __init__(self, stream: BinaryIO) -> None:
        self.objective: Sums | None = None
        self.blocks: list[Block] = []
        while lines := stream.readlines(BLOCK_BYTES):
            if lines[0].startswith(b"min:"):
                self.objective = Sums([lines.pop(0)[len(b"min:"):-len(b";\n")]])
            if lines:
                self.blocks.append(Block(lines))
        self.constraints = sum(len(block.degrees) for block in self.blocks)
        self.all_sums = [block.sums for block in self.blocks]
        if self.objective:
            self.all_sums.append(self.objective)
        self.variables = max((max(map(magnitude, sums.literals)) for sums in self.all_sums),
                             default=0)

    def least_cost(self) -> int | None:
        """The objective's least value term by term, or None for a decision instance."""
        if self.objective is None:
            return None
        return sum(coefficient for coefficient in self.objective.coefficients if coefficient < 0)

    def is_clausal(self) -> bool:
        return all(block.is_clausal() for block in self.blocks)

    def cost_of(self, model: set[int]) -> int | None:
        """The cost of a set of true literals. Raises WrongModel unless it is a solution."""
        assigned = set(map(magnitude, model))
        if len(assigned) < len(model):
            raise WrongModel("a variable has both values")
        if not assigned.issuperset(range(1, self.variables + 1)):
            # The numbering may have gaps, and a term with coefficient 0 needs no value.
            for sums in self.all_sums:
                needed = set(map(magnitude, compress(sums.literals, sums.coefficients)))
                if missing := needed - assigned:
                    raise IncompleteModel(f"no value for x{min(missing)}")
        # Negative literals index from the end of the list.
        literals = chain(range(self.variables + 1), range(-self.variables, 0))
        truth = list(map(model.__contains__, literals))
        passed = 0
        for block in self.blocks:
            violated = block.first_violated(truth)
            if violated is not None:
                raise WrongModel(f"constraint {passed + violated + 1} is violated")
            passed += len(block.degrees)
        return self.objective.values(truth)[0] if self.objective else None
