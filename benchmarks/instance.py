"""A strictly spelled instance in memory, and the exact evaluation of a model against it.

Terms sit in flat arrays, so that `map` and `accumulate` walk them without running Python code
for each. All arithmetic is on Python's unbounded integers.
"""
import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain, compress, count
from operator import gt, lt, mul, sub
from typing import BinaryIO

BLOCK_BYTES = 1 << 18
TERM = re.compile(rb"[+-]?\d+(?: ~?x\d+)+")

magnitude: Callable[[int], int] = abs  # mypy cannot infer the generic `abs` inside `map`


class WrongModel(Exception):
    """The model is not a solution."""


class IncompleteModel(WrongModel):
    """The model leaves out a variable, as when its solver was cut off while printing."""


def numbers_in(terms: bytes) -> list[int]:
    return list(map(int, terms.replace(b"~", b"-").replace(b"x", b"").split()))


def packed(numbers: list[int]) -> Sequence[int]:
    try:
        return array("i", numbers)
    except OverflowError:
        return numbers


class Sums:
    """Consecutive sums. A literal is its variable's number, negative under `~`."""

    def __init__(self, texts: Sequence[bytes]) -> None:
        lengths = [text.count(b"x") for text in texts]
        numbers = numbers_in(b" ".join(texts))
        # By the index of their term. `literals` has only the first literal of each.
        self.products: dict[int, list[int]] = {}
        if len(numbers) != 2 * sum(lengths):
            sums = [list(map(numbers_in, TERM.findall(text))) for text in texts]
            terms = list(chain.from_iterable(sums))
            self.products = {index: term[1:] for index, term in enumerate(terms) if len(term) > 2}
            lengths, numbers = list(map(len, sums)), [each for term in terms for each in term[:2]]
        self.coefficients = packed(numbers[0::2])
        self.literals = packed(numbers[1::2])
        self.limits = packed(list(accumulate(lengths, initial=0)))

    def variables(self) -> Iterator[int]:
        return map(magnitude, chain(self.literals, *self.products.values()))

    def needed_variables(self) -> set[int]:
        """A term with coefficient 0 needs no value."""
        products = (product for term, product in self.products.items() if self.coefficients[term])
        return set(map(magnitude, chain(compress(self.literals, self.coefficients), *products)))

    def values(self, truth: list[bool]) -> list[int]:
        holds = list(map(truth.__getitem__, self.literals))
        for term, product in self.products.items():
            holds[term] = all(map(truth.__getitem__, product))
        terms = map(mul, self.coefficients, holds)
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
        self.weights = {row: int(line[1:line.index(b"]")])
                        for row, line in enumerate(lines) if line.startswith(b"[")}
        if self.weights:
            lines = [line.rpartition(b"] ")[2] for line in lines]
        sums, relations, degrees, _ = zip(*(line.rsplit(b" ", 3) for line in lines))
        self.sums = Sums(sums)
        self.degrees = packed(list(map(int, degrees)))
        self.is_equality = bytes(map(b"=".__eq__, relations))

    def violated(self, truth: list[bool]) -> list[int]:
        values = self.sums.values(truth)
        below = compress(count(), map(lt, values, self.degrees))
        above = compress(count(), map(mul, self.is_equality, map(gt, values, self.degrees)))
        return sorted([*below, *above])

    def is_clausal(self) -> bool:
        if self.sums.products:
            return False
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
        self.is_weighted = False
        self.top_cost: int | None = None  # a solution must cost less
        self.blocks: list[Block] = []
        while lines := stream.readlines(BLOCK_BYTES):
            if lines[0].startswith(b"min:"):
                self.objective = Sums([lines.pop(0)[len(b"min:"):-len(b";\n")]])
            elif lines[0].startswith(b"soft:"):
                top = lines.pop(0)[len(b"soft:"):-len(b";\n")].strip()
                self.is_weighted, self.top_cost = True, int(top) if top else None
            if lines:
                self.blocks.append(Block(lines))
        self.constraints = sum(len(block.degrees) for block in self.blocks)
        self.all_sums = [block.sums for block in self.blocks]
        if self.objective:
            self.all_sums.append(self.objective)
        self.variables = max((max(sums.variables()) for sums in self.all_sums), default=0)

    def header(self) -> bytes:
        """Without the fields that were added in 2024, which clasp refuses."""
        text = f"* #variable= {self.variables} #constraint= {self.constraints}"
        if products := {tuple(each) for sums in self.all_sums for each in sums.products.values()}:
            text += f" #product= {len(products)} sizeproduct= {sum(map(len, products))}"
        if self.is_weighted:
            weights = [weight for block in self.blocks for weight in block.weights.values()]
            text += (f" #soft= {len(weights)} mincost= {min(weights, default=0)}"
                     f" maxcost= {max(weights, default=0)} sumcost= {sum(weights)}")
        return text.encode() + b"\n"

    def least_cost(self) -> int | None:
        """The objective's least value term by term, or None for a decision instance."""
        if self.objective is None:
            return 0 if self.is_weighted else None
        return sum(coefficient for coefficient in self.objective.coefficients if coefficient < 0)

    def is_clausal(self) -> bool:
        return all(block.is_clausal() for block in self.blocks)

    def cost_of(self, model: set[int]) -> int | None:
        """The cost of a set of true literals. Raises WrongModel unless it is a solution."""
        assigned = set(map(magnitude, model))
        if len(assigned) < len(model):
            raise WrongModel("a variable has both values")
        if not assigned.issuperset(range(1, self.variables + 1)):
            for sums in self.all_sums:  # the numbering may have gaps
                if missing := sums.needed_variables() - assigned:
                    raise IncompleteModel(f"no value for x{min(missing)}")
        # Negative literals index from the end of the list.
        literals = chain(range(self.variables + 1), range(-self.variables, 0))
        truth = list(map(model.__contains__, literals))
        passed = cost = 0
        for block in self.blocks:
            for row in block.violated(truth):
                if row not in block.weights:
                    raise WrongModel(f"constraint {passed + row + 1} is violated")
                cost += block.weights[row]
            passed += len(block.degrees)
        if self.top_cost is not None and cost >= self.top_cost:
            raise WrongModel(f"the model costs {cost}, which is not below {self.top_cost}")
        if self.objective:
            return self.objective.values(truth)[0]
        return cost if self.is_weighted else None
