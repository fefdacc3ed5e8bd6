"""Exact numbers, from Python's kinds and to and from the library's texts."""
from __future__ import annotations

import math
import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, Union

from ._errors import InputError

# What pbopt gives: a Fraction only if it is not whole.
Number = Union[int, Fraction]
# What it takes.
Numeric = SupportsFloat
# A float stands for its shortest decimal. It stays a float until there is arithmetic to do, which
# for most coefficients is never, because a Fraction takes ten times as long to make.
Coefficient = Union[int, Fraction, float]

_LAST_DENSE_FLOAT = 2.0 ** 53


def simplest(number: Number) -> Number:
    return number.numerator if number.denominator == 1 else number


def _from_decimal(value: Decimal) -> Number:
    if not value.is_finite():
        raise InputError(f"a number must be finite, not {value}")
    numerator, denominator = value.as_integer_ratio()
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def as_coefficient(value: Any) -> Coefficient | None:
    """None if it is no number."""
    if type(value) is int:
        return value
    if isinstance(value, float):
        value = float(value)
        if not math.isfinite(value):
            raise InputError(f"a number must be finite, not {value}")
        return int(value) if value.is_integer() and abs(value) <= _LAST_DENSE_FLOAT else value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Decimal):
        return _from_decimal(value)
    if isinstance(value, numbers.Rational):
        return simplest(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, numbers.Real):
        # As a double, NumPy's float32 of 0.1 would be 0.10000000149011612.
        return _from_decimal(Decimal(str(value)))
    if hasattr(value, "shape"):
        return as_coefficient(value.item()) if value.shape == () else None
    return operator.index(value) if hasattr(value, "__index__") else None


def exact(coefficient: Coefficient) -> Number:
    if isinstance(coefficient, float):
        return _from_decimal(Decimal(repr(coefficient)))
    return coefficient


def as_number(value: object, role: str) -> Number:
    coefficient = as_coefficient(value)
    if coefficient is None:
        raise TypeError(f"{role} must be a number, not {type(value).__name__}")
    return exact(coefficient)


def times(left: Coefficient, right: Coefficient) -> Coefficient:
    if type(left) is int and (type(right) is int or left == 1 or left == -1):
        return left * right
    return simplest(exact(left) * exact(right))


def to_text(number: Coefficient) -> str:
    try:
        return str(number)
    except ValueError:
        # Python limits the digits of an int's text, but not those of a Decimal's.
        numerator, denominator = number.as_integer_ratio()
        return str(Decimal(numerator)) + (f"/{Decimal(denominator)}" if denominator > 1 else "")


def from_text(text: bytes) -> Number:
    try:
        return int(text)
    except ValueError:
        numerator, _, denominator = text.decode().partition("/")
        return simplest(Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1)))


def from_optional_text(text: bytes | None) -> Number | None:
    return None if text is None else from_text(text)
