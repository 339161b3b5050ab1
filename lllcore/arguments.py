"""Turning arguments into exact numbers, or into errors that name them."""

import math
from collections.abc import Collection
from fractions import Fraction
from numbers import Integral, Rational, Real

Number = Fraction | int | float | str


def as_integer(value: object, name: str, minimum: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be an integer, not {value!r}")
    if int(value) < minimum:
        raise ValueError(f"{name} must be at least {minimum}, not {value}")
    return int(value)


def as_fraction(value: object, name: str) -> Fraction:
    """Read a number exactly. A float stands for the short fraction that it rounds.

    >>> as_fraction(1 - 0.7, "p"), as_fraction(1 / 3, "p"), as_fraction("3/5", "p")
    (Fraction(3, 10), Fraction(1, 3), Fraction(3, 5))
    """
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value):
        written = Fraction(str(value))
        short = written.limit_denominator(10**6)
        return short if abs(short - written) <= abs(written) / 10**15 else written
    # A long exponent would make Fraction build an enormous integer.
    if isinstance(value, str) and len(value.lower().partition("e")[2]) <= 5:
        try:
            return Fraction(value)
        except (ValueError, ZeroDivisionError):
            pass
    raise ValueError(f"{name} must be a number such as 0.6 or '3/5', not {value!r:.60}")


def as_slack(epsilon: object) -> Fraction:
    slack = as_fraction(epsilon, "epsilon")
    if slack < 0:
        raise ValueError(f"epsilon must be at least 0, not {epsilon}")
    return slack


def require_choice(value: object, name: str, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")
