"""Fractions from floats, to and from text of any length, and rounded to short ones."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

import numpy as np

MAX_DIGITS = 200_000
PYTHON_BITS = 14_000  # just under the 4,300 digits at which str(int) gives up


def meant_by(value: float | np.floating) -> Fraction:
    """The number that a float was most likely written as.

    That is a short decimal; or else, within a few roundings, a short fraction, perhaps times a
    power of two, or the reciprocal of an integer; or else the decimal that Python prints.

    >>> [str(meant_by(x)) for x in (1e-7, 1 - 0.7, np.float32(1 / 3), 2**-52, 1 / 3**20)]
    ['1/10000000', '3/10', '1/3', '1/4503599627370496', '1/3486784401']
    """
    value = value if isinstance(value, np.float16 | np.float32) else float(value)
    digits = np.finfo(type(value)).precision
    printed, exact = Decimal(str(value)), Fraction(float(value))
    if len(printed.normalize().as_tuple().digits) <= 0.8 * digits:
        return Fraction(printed)
    mantissa, exponent = math.frexp(value)
    candidates = [
        Fraction(mantissa).limit_denominator(int(10 ** (0.2 * digits))) * Fraction(2) ** exponent
    ]
    if abs(exact) < 10 ** (0.4 * digits):
        candidates.insert(0, exact.limit_denominator(int(10 ** (0.4 * digits))))
    if 1 <= abs(1 / exact) < 10 ** (0.8 * digits):
        candidates.append(Fraction(1, round(1 / exact)))
    error = abs(exact) * min(
        Fraction(1, 10**digits), 5 * Fraction(float(np.spacing(value / value)))
    )
    return next((c for c in candidates if abs(c - exact) <= error), Fraction(printed))


def is_long_decimal(value: Fraction) -> bool:
    """Whether `meant_by` found nothing shorter than the digits that were printed."""
    if value.denominator % 5 or 10 ** value.denominator.bit_length() % value.denominator:
        return False
    digits = Decimal(value.numerator) / Decimal(value.denominator)
    return 12 < len(digits.normalize().as_tuple().digits) < 18


def to_text(value: Fraction) -> str:
    """ "p/q", or "p" for an integer."""
    parts = value.as_integer_ratio()[: 1 + (value.denominator != 1)]
    if max(map(abs, parts)).bit_length() > MAX_DIGITS * math.log2(10):
        raise ValueError(f"a number is too long to write: the limit is {MAX_DIGITS:,} digits")
    return "/".join(str(Decimal(part)) for part in parts)


def from_text(text: str) -> Fraction:
    """Like `Fraction(text)`, for up to `MAX_DIGITS` digits."""
    if len(text) > 4000 and (whole := re.fullmatch(r"(\d+)(?:/(\d+))?", text, re.ASCII)):
        top, bottom = whole.groups("1")
        if max(len(top), len(bottom)) > MAX_DIGITS:
            raise ValueError(f"more than {MAX_DIGITS:,} digits")
        return Fraction(int(Decimal(top)), int(Decimal(bottom)))
    if len(text.lower().partition("e")[2].lstrip("+-")) > 5:  # It would be an enormous integer.
        raise ValueError("the exponent is too long")
    return Fraction(text)


def brief(value: Fraction) -> str:
    """For a message: exactly if that is short, and otherwise to 17 digits."""
    if max(abs(value.numerator), value.denominator) < 10**30:
        return str(value)
    return f"about {Decimal(value.numerator) / Decimal(value.denominator):.17g}"


class LongFraction(Fraction):
    """A Fraction that can be shown although it has thousands of digits."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"<Fraction, {brief(self)}>"

    def __str__(self) -> str:
        return to_text(self)


def printable(value: Fraction) -> Fraction:
    size = max(value.numerator.bit_length(), value.denominator.bit_length())
    return LongFraction(value) if size > PYTHON_BITS else value


def as_float(value: Fraction) -> float:
    """Like `float` for a number that is not negative, with infinity in place of an error."""
    try:
        return value.numerator / value.denominator
    except OverflowError:
        return math.inf


def rounded(value: Fraction, bits: int = 160, up: bool = False) -> Fraction:
    """Round down, or up, to a binary fraction with about `bits` significant bits."""
    shift = bits + value.denominator.bit_length() - value.numerator.bit_length()
    top = value.numerator << max(shift, 0)
    bottom = value.denominator << max(-shift, 0)
    whole = -(-top // bottom) if up else top // bottom
    return Fraction(whole << max(-shift, 0), 1 << max(shift, 0))


def is_below_one_over_e(value: Fraction) -> bool:
    """The series of 1/e alternates, so its partial sums decide this exactly."""
    partial_sum, term, index = Fraction(0), Fraction(1), 0
    while abs(value - partial_sum) <= abs(term):
        partial_sum, index = partial_sum + term, index + 1
        term /= -index
    return value < partial_sum


def simplest_near(value: Fraction, tolerance: Fraction) -> Fraction:
    """The first continued-fraction convergent within a relative tolerance of a value."""
    top, bottom = value.as_integer_ratio()
    p, q, last_p, last_q = 1, 0, 0, 1
    while True:
        whole, top, bottom = top // bottom, bottom, top % bottom
        p, q, last_p, last_q = whole * p + last_p, whole * q + last_q, p, q
        if abs(p - q * value) <= q * value * tolerance:
            return Fraction(p, q)


def simplified(values: Sequence[Fraction], tolerance: Fraction) -> list[Fraction] | None:
    """Short fractions near the values; None if many of them have no short common denominator."""
    result: list[Fraction] = []
    common = 1
    for value in values:
        result.append(simplest_near(value, tolerance))
        common = math.lcm(common, result[-1].denominator)
        if common.bit_length() > 512 and len(values) > 8:
            return None
    return result
