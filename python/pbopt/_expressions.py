"""Variables, and the expressions and constraints that operators make of them."""
from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NoReturn, Union

from ._errors import InputError
from ._library import AT_LEAST, AT_MOST, EQUAL, GREATER, LESS, NOT_EQUAL
from ._numbers import Coefficient, Number, Numeric, as_coefficient, exact, simplest, times, to_text

# A literal or variable as the library numbers them, or the sorted literals of a product.
Factor = Union[int, tuple[int, ...]]
# Coefficient, factor, coefficient, factor...: as the library takes them, and with no object for
# each term that the garbage collector would visit. A factor may repeat.
Terms = Sequence[Any]
# A model's variables by number. It also stands for the model, whose memory it does not keep alive.
Catalog = dict[int, "Variable"]

_MIRRORED = {AT_LEAST: AT_MOST, AT_MOST: AT_LEAST, GREATER: LESS, LESS: GREATER, EQUAL: EQUAL,
             NOT_EQUAL: NOT_EQUAL}
_SYMBOLS = {AT_LEAST: ">=", AT_MOST: "<=", GREATER: ">", LESS: "<", EQUAL: "==", NOT_EQUAL: "!="}
_WORTH_MERGING = 256


class Expression:
    """A sum of terms and a constant. Operators make one, and it never changes.

    It owns only the first `_size` entries of `_terms`. So a longer sum can go on in the same list,
    which makes sum() and += take linear time.
    """

    __slots__ = ("_catalog", "_terms", "_size", "_constant")
    # Has NumPy's scalars leave operators to us.
    __array_priority__ = 100

    def __init__(self, catalog: Catalog | None, terms: Terms, size: int, constant: Number) -> None:
        self._catalog = catalog
        self._terms = terms
        self._size = size
        self._constant = constant

    def __add__(self, other: Operand) -> Expression:
        if not isinstance(other, Expression):
            number = as_coefficient(other)
            if number is None:
                return NotImplemented
            return Expression(self._catalog, self._terms, self._size,
                              self._constant + exact(number))
        catalog = self._catalog
        if catalog is not other._catalog:
            catalog = common_catalog(catalog, other._catalog)
        if self._size < other._size:
            self, other = other, self
        terms, size, added = self._terms, self._size, other._terms[:other._size]
        total = size + other._size
        if other._size > _WORTH_MERGING and other._size * 8 > size:
            # Or else a recurrence such as c = a + b would grow exponentially.
            terms = _merged([*terms[:size], *added])
            total = len(terms)
        elif type(terms) is list and len(terms) == size:
            terms += added
            if len(terms) != total:  # another thread came between
                terms = [*terms[:size], *added]
        else:
            terms = [*terms[:size], *added]
        return Expression(catalog, terms, total, self._constant + other._constant)

    def __radd__(self, other: Operand) -> Expression:
        return self.__add__(other)

    def __pos__(self) -> Expression:
        return self

    def __neg__(self) -> Expression:
        return Expression(self._catalog, _negated(self), self._size, -self._constant)

    def __sub__(self, other: Operand) -> Expression:
        subtracted = as_expression(other)
        if subtracted is None:
            return NotImplemented
        return self + -subtracted

    def __rsub__(self, other: Operand) -> Expression:
        return (-self).__add__(other)

    def __mul__(self, other: Operand) -> Expression:
        if isinstance(other, Expression):
            return _product(self, other)
        number = as_coefficient(other)
        if number is None:
            return NotImplemented
        terms = list(self._terms[:self._size])
        terms[::2] = [times(coefficient, number) for coefficient in terms[::2]]
        return Expression(self._catalog, terms, self._size,
                          self._constant and self._constant * exact(number))

    def __rmul__(self, other: Operand) -> Expression:
        return self.__mul__(other)

    def __truediv__(self, other: Numeric) -> Expression:
        number = as_coefficient(other)
        if number is None:
            return NotImplemented
        if not number:
            raise ZeroDivisionError("division of an expression by zero")
        return self * (1 / Fraction(exact(number)))

    def _compare(self, relation: int, other: object) -> Constraint:
        if not isinstance(other, Expression):
            number = as_coefficient(other)
            if number is None:
                return NotImplemented
            return Constraint(self._catalog, self._terms[:self._size], relation,
                              exact(number) - self._constant)
        if self._size < other._size:
            return other._compare(_MIRRORED[relation], self)
        return Constraint(common_catalog(self._catalog, other._catalog),
                          [*self._terms[:self._size], *_negated(other)], relation,
                          other._constant - self._constant)

    def __le__(self, other: Operand) -> Constraint:
        return self._compare(AT_MOST, other)

    def __ge__(self, other: Operand) -> Constraint:
        return self._compare(AT_LEAST, other)

    def __lt__(self, other: Operand) -> Constraint:
        return self._compare(LESS, other)

    def __gt__(self, other: Operand) -> Constraint:
        return self._compare(GREATER, other)

    def __eq__(self, other: Operand) -> Constraint:  # type: ignore[override]
        return self._compare(EQUAL, other)

    def __ne__(self, other: Operand) -> Constraint:  # type: ignore[override]
        return self._compare(NOT_EQUAL, other)

    def __bool__(self) -> NoReturn:
        raise TypeError("an expression has no truth value: read its value with result[x], and "
                        "write ~x for 'not x', x * y for 'x and y', and a clause for 'x or y'")

    def __repr__(self) -> str:
        return _describe(self._catalog, self._terms[:self._size], self._constant)


Operand = Union[Expression, Numeric]


class _Atom(Expression):
    """One term, with the coefficient 1. It may be a key in a dict or a member of a set."""

    __slots__ = ("_number",)
    _number: int
    __hash__ = object.__hash__

    def __mul__(self, other: Operand) -> Expression:
        if type(other) is int:
            return Expression(self._catalog, (other, self._number), 2, 0)
        if isinstance(other, Expression):
            return _product(self, other)
        number = as_coefficient(other)
        if number is None:
            return NotImplemented
        return Expression(self._catalog, (number, self._number), 2, 0)

    __rmul__ = __mul__


class Variable(_Atom):
    """Comes from Model.bool_var(), Model.int_var() or a file."""

    __slots__ = ("_name", "_domain", "_negation")

    def __init__(self, catalog: Catalog, number: int, name: str,
                 domain: tuple[str, Number | None, Number | None]) -> None:
        Expression.__init__(self, catalog, (1, number), 2, 0)
        self._number = number
        self._name = name
        self._domain = domain
        self._negation: Negation | None = None

    @property
    def name(self) -> str:
        return self._name

    @property
    def kind(self) -> str:
        """One of binary, integer, continuous, semi-integer and semi-continuous."""
        return self._domain[0]

    @property
    def lower(self) -> Number | None:
        return self._domain[1]

    @property
    def upper(self) -> Number | None:
        return self._domain[2]

    def __invert__(self) -> Negation:
        if self._negation is None:
            if self.kind != "binary":
                raise InputError(f"'{self._name}' is not a 0/1 variable, so it has no negation")
            self._negation = Negation(self)
        return self._negation


class Negation(_Atom):
    """~x, which is 1 - x."""

    __slots__ = ("_variable",)

    def __init__(self, variable: Variable) -> None:
        Expression.__init__(self, variable._catalog, (1, -variable._number), 2, 0)
        self._number = -variable._number
        self._variable = variable

    def __invert__(self) -> Variable:
        return self._variable


Literal = Union[Variable, Negation]


class Constraint:
    """A comparison of expressions. It has no effect until it is added to a model."""

    __slots__ = ("_catalog", "_terms", "_relation", "_right_side")

    def __init__(self, catalog: Catalog | None, terms: Terms, relation: int,
                 right_side: Number) -> None:
        self._catalog = catalog
        self._terms = terms
        self._relation = relation
        self._right_side = right_side

    def __bool__(self) -> NoReturn:
        raise TypeError("a constraint has no truth value: write a <= x <= b as "
                        "model.add_range(a, x, b), read values with result[x], and look for a "
                        "variable with 'is' or in a set")

    def __repr__(self) -> str:
        return (f"{_describe(self._catalog, self._terms, 0)} {_SYMBOLS[self._relation]} "
                f"{to_text(self._right_side)}")


def quicksum(operands: Iterable[Operand]) -> Expression:
    """As sum(), but faster, and an expression even if there is nothing to add."""
    catalog = None
    terms: list[Any] = []
    constant: Number = 0
    for operand in operands:
        if not isinstance(operand, Expression):
            operand = require_expression(operand)
        if operand._catalog is not catalog:
            catalog = common_catalog(catalog, operand._catalog)
        terms += operand._terms[:operand._size]
        constant += operand._constant
    # With so many terms variables must repeat, and sums of such sums would grow exponentially.
    if catalog and len(terms) > _WORTH_MERGING + 8 * len(catalog):
        terms = _merged(terms)
    return Expression(catalog, terms, len(terms), constant)


def as_expression(operand: object) -> Expression | None:
    if isinstance(operand, Expression):
        return operand
    number = as_coefficient(operand)
    return None if number is None else Expression(None, (), 0, exact(number))


def require_expression(operand: object) -> Expression:
    expression = as_expression(operand)
    if expression is None:
        raise TypeError(f"expected an expression or a number, not {type(operand).__name__}")
    return expression


def common_catalog(first: Catalog | None, second: Catalog | None) -> Catalog | None:
    if first is None:
        return second
    if second is not None and second is not first:
        raise InputError("a variable belongs to another model")
    return first


def pairs(terms: Terms) -> Iterator[tuple[Coefficient, Factor]]:
    return zip(terms[::2], terms[1::2])


def literals_of(factor: Factor) -> tuple[int, ...]:
    return (factor,) if isinstance(factor, int) else factor


def _negated(expression: Expression) -> list[Any]:
    terms = list(expression._terms[:expression._size])
    terms[::2] = [-coefficient for coefficient in terms[::2]]
    return terms


def _merged(terms: Terms) -> list[Any]:
    sums: dict[Factor, Coefficient] = {}
    for coefficient, factor in pairs(terms):
        sums[factor] = (simplest(exact(sums[factor]) + exact(coefficient)) if factor in sums
                        else coefficient)
    return [entry for factor, total in sums.items() if total for entry in (total, factor)]


def _product(left: Expression, right: Expression) -> Expression:
    catalog = common_catalog(left._catalog, right._catalog)
    if catalog is None or not left._size or not right._size:
        return left * right._constant if left._size else right * left._constant
    left_terms, right_terms = (_merged(side._terms[:side._size]) for side in (left, right))
    for factor in left_terms[1::2] + right_terms[1::2]:
        if isinstance(factor, int) and catalog[abs(factor)].kind != "binary":
            raise InputError(f"'{catalog[factor].name}' is not a 0/1 variable, so it can be "
                             "multiplied only by a number")
    terms: list[Any] = []
    for first, first_factor in pairs(left_terms):
        for second, second_factor in pairs(right_terms):
            literals = {*literals_of(first_factor), *literals_of(second_factor)}
            if not any(-literal in literals for literal in literals):
                terms += (times(first, second),
                          tuple(sorted(literals, key=abs)) if len(literals) > 1 else literals.pop())
    for constant, others in (left._constant, right_terms), (right._constant, left_terms):
        if constant:
            for coefficient, factor in pairs(others):
                terms += (times(coefficient, constant), factor)
    return Expression(catalog, terms, len(terms), left._constant * right._constant)


def _describe(catalog: Catalog | None, terms: Terms, constant: Number) -> str:
    def name(literal: int) -> str:
        assert catalog is not None
        return "~" * (literal < 0) + catalog[abs(literal)].name

    parts = [(coefficient, [name(literal) for literal in literals_of(factor)])
             for coefficient, factor in pairs(_merged(terms))]
    if constant or not parts:
        parts.append((constant, []))
    text = ""
    for coefficient, names in parts:
        size = -coefficient if coefficient < 0 else coefficient
        words = names if names and size == 1 else [to_text(size), *names]
        text += (" - " if coefficient < 0 else " + ") + "*".join(words)
    return text[3:] if text.startswith(" + ") else "-" + text[3:]
