"""Sympy expressions as monotone polynomials, with rigorous bounds on their values."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
import sympy as sp

from .rigorous import Vector, rounded

Interval = tuple[Fraction, Fraction]
Tree = tuple[Any, ...]  # ("weight", i), ("constant", expr), ("+" | "*", *trees), ("^", tree, n)
MAX_EXPANDED_DEGREE = 500
MAX_BITS = 20_000


def parse(expression: sp.Expr, weights: Sequence[sp.Symbol]) -> Tree:
    """Write an expression with sums, products and powers of non-negative parts.

    Powers stay unexpanded, since they can be huge. Only a part with a subtraction is expanded.
    """
    try:
        return _parse(expression, list(weights))
    except _Subtraction:
        raise ValueError(
            f"{expression} must be a polynomial in the weights with non-negative coefficients"
        ) from None


class _Subtraction(Exception):
    pass


def _parse(expression: sp.Expr, weights: list[sp.Symbol]) -> Tree:
    if not expression.has(*weights):
        if expression.is_Rational and expression < 0:
            raise _Subtraction
        return ("constant", expression)
    if expression in weights:
        return ("weight", weights.index(expression))
    if expression.is_Pow and expression.exp.is_Integer and expression.exp > 0:
        return ("^", _parse(expression.base, weights), int(expression.exp))
    if not (expression.is_Add or expression.is_Mul):
        raise ValueError(f"{expression} is not a polynomial in the weights")
    try:
        return ("+" if expression.is_Add else "*", *(_parse(a, weights) for a in expression.args))
    except _Subtraction:
        degrees = [power.exp for power in expression.atoms(sp.Pow) if power.has(*weights)]
        if not expression.is_polynomial(*weights) or max(degrees, default=0) > MAX_EXPANDED_DEGREE:
            raise
    monomials = [
        (
            "*",
            _parse(coefficient, weights),
            *(("^", ("weight", i), n) for i, n in enumerate(powers)),
        )
        for powers, coefficient in expression.as_poly(*weights).terms()
    ]
    return ("+", *monomials)


def enclose(expression: sp.Expr, p: Interval) -> Interval:
    """Bounds on a rational function of the free probability, by interval arithmetic."""
    if expression.is_Rational:
        return (Fraction(int(expression.p), int(expression.q)),) * 2
    if expression.is_Symbol:
        return p
    if expression.is_Pow and expression.exp.is_Integer:
        (low, high), n = enclose(expression.base, p), int(expression.exp)
        if low >= 0 and n > 0:
            return _power(low, n, up=False), _power(high, n, up=True)
        if low <= 0 <= high and n < 0:
            raise ValueError(f"{expression} divides by zero for a probability near {float(p[0])}")
        ends = [low**n, high**n] + [Fraction(0)] * (low < 0 < high)
        return min(ends), max(ends)
    if not (expression.is_Add or expression.is_Mul):
        raise ValueError(f"{expression} is not rational; put a rational upper bound in its place")
    low, high = enclose(expression.args[0], p)
    for a, b in (enclose(argument, p) for argument in expression.args[1:]):
        ends = [low + a, high + b] if expression.is_Add else [low * a, low * b, high * a, high * b]
        low, high = min(ends), max(ends)
    return low, high


def _power(base: Fraction, exponent: int, up: bool) -> Fraction:
    """Exact while that is cheap, and otherwise rounded in the given direction."""
    if exponent <= 1 or exponent * max(base.as_integer_ratio()).bit_length() <= 8000:
        return base**exponent
    # Square and multiply on 400-bit mantissas: the value is mantissa * 2^shift.
    top, bottom = rounded(base, 400, up).as_integer_ratio()
    mantissa, shift = 1, 0
    for digit in bin(exponent)[2:]:
        mantissa, shift = mantissa**2, 2 * shift
        if digit == "1":
            mantissa, shift = mantissa * top, shift + 1 - bottom.bit_length()
        excess = max(mantissa.bit_length() - 400, 0)
        mantissa, shift = -(-mantissa >> excess) if up else mantissa >> excess, shift + excess
    if shift > MAX_BITS and up:
        raise OverflowError
    if shift < -MAX_BITS and not up:
        return Fraction(0)
    return mantissa * Fraction(2) ** max(min(shift, MAX_BITS), -MAX_BITS)


@dataclass
class PolynomialMap:
    """F with each coefficient at its least over a range of p: if this fails, every p does."""

    trees: list[Tree]
    p: Interval

    def __post_init__(self) -> None:
        self.size = len(self.trees)
        self._constants: dict[sp.Expr, Interval] = {}

    def below(self, x: Vector) -> Vector:
        return [self._value(tree, x, up=False) for tree in self.trees]

    def above(self, x: Vector) -> Vector:
        return [self._value(tree, x, up=True) for tree in self.trees]

    def _value(self, tree: Tree, x: Vector, up: bool) -> Fraction:
        kind, first, *rest = tree
        if kind == "weight":
            return x[first]
        if kind == "constant":
            if first not in self._constants:
                self._constants[first] = enclose(first, self.p)
            if self._constants[first][0] < 0:
                raise NegativeCoefficient(f"the coefficient {first} must not be negative")
            return self._constants[first][up and self.p[0] == self.p[1]]
        if kind == "^":
            return _power(self._value(first, x, up), rest[0], up)
        values = [self._value(part, x, up) for part in (first, *rest)]
        return sum(values, Fraction(0)) if kind == "+" else math.prod(values, start=Fraction(1))


class NegativeCoefficient(ValueError):
    pass


def log_function(tree: Tree, p: sp.Symbol | None) -> Any:
    """The logarithm of a tree in floats, from the logarithms of the weights and from p."""
    kind, first, *rest = tree
    if kind == "weight":
        return lambda logs, _: logs[first]
    if kind == "constant":
        if p is None or not first.has(p):
            constant = float(sp.log(first)) if first else -math.inf
            return lambda *_: constant
        logarithm = sp.lambdify(p, sp.expand_log(sp.log(first), force=True), "numpy")
        return lambda _, chance: logarithm(chance)
    if kind == "^":
        base = log_function(first, p)
        return lambda logs, chance: rest[0] * base(logs, chance)
    parts = [log_function(part, p) for part in (first, *rest)]
    fold = np.logaddexp.reduce if kind == "+" else sum
    return lambda logs, chance: fold([part(logs, chance) for part in parts])
