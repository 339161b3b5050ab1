"""The right sides of a family at one value of its parameter, as the map F of x >= F(x)."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

import sympy as sp
from flint import arb, fmpq

from ..criteria.leap_lemma import Diverges, Vector
from .shape import Shape, expandable
from .values import (
    MAX_PRECISION,
    Point,
    Undefined,
    Unsupported,
    Value,
    evaluate,
    exact,
    magnitude,
    precision,
    sign,
    to_fraction,
    with_numbers,
)

MAX_SCALE = 100_000  # weights lie between 2^-MAX_SCALE and 2^MAX_SCALE


class Sides:
    """Bounds on F, each good to about `2 * bits` bits, or exact."""

    def __init__(self, sides: Mapping[sp.Symbol, sp.Expr], point: Point, bits: int = 160) -> None:
        self.weights, self.expressions = list(sides), list(sides.values())
        self.point, self.bits, self.size = point, bits, len(sides)
        self._precision = 2 * bits + 64
        shape = Shape(self.weights, point)
        for side in self.expressions:
            shape.require_rising(side)
            if not sign(side, self._at([Fraction(0)] * self.size)):
                raise Undefined("each right side needs a positive constant term: P(B), for Y = ∅")
        self.walls, self.concave = list(dict.fromkeys(shape.walls)), shape.concave
        for value in self.values([Fraction(0)] * self.size):
            if abs(magnitude(arb(value))) > MAX_SCALE:
                raise Unsupported(f"a constant term is outside 2^-{MAX_SCALE} to 2^{MAX_SCALE}")

    def below(self, x: Vector) -> Vector:
        limit = self._limit(x)
        return [self._bound(value, limit, up=False) for value in self.values(x)]

    def above(self, x: Vector) -> Vector:
        limit = self._limit(x)
        return [self._bound(value, limit, up=True) for value in self.values(x)]

    def logarithms(self, x: Vector) -> list[float]:
        return [float(arb(value).log()) for value in self.values(x)]

    def values(self, x: Vector) -> list[Value]:
        """Raises `Diverges` outside the radius of convergence."""
        point = self._at(x)
        on_a_wall = False
        for wall in self.walls:
            try:
                side = sign(wall, point)
            except Undefined:
                raise OverflowError("too close to the radius of convergence") from None
            if side < 0:
                raise Diverges
            on_a_wall |= side == 0
        try:
            return self._accurately(point, on_a_wall)
        except Undefined:
            raise (Diverges if on_a_wall else OverflowError("a formula reads 0/0")) from None

    def _accurately(self, point: Point, on_a_wall: bool) -> list[Value]:
        """A huge exponent or a cancellation costs precision, so raise it until enough is left."""
        while True:
            with precision(self._precision):
                values = [evaluate(side, point) for side in self.expressions]
            balls = [value for value in values if isinstance(value, arb)]
            if all(ball.rel_accuracy_bits() >= 2 * self.bits for ball in balls):
                return values
            if all(ball.is_finite() and ball > 0 for ball in balls):
                # Of a value that is off the scale, only that fact is needed.
                rough = (b for b in balls if b.rel_accuracy_bits() < 2 * self.bits)
                if all(abs(magnitude(ball)) > 2 * MAX_SCALE for ball in rough):
                    return values
            if on_a_wall or self._precision > MAX_PRECISION:
                raise OverflowError("the right side cannot be computed accurately")
            self._precision *= 2

    def _at(self, x: Vector) -> Point:
        return {**self.point, **dict(zip(self.weights, map(exact, x), strict=True))}

    def _limit(self, x: Vector) -> int:
        """The size in bits from which a value is only known to be huge."""
        size = max(math.ceil(value).bit_length() for value in x)
        if size > MAX_SCALE:
            raise OverflowError(f"the weights pass 2^{MAX_SCALE}")
        return 2 * size + 4000 if any(x) else MAX_SCALE

    def _bound(self, value: Value, limit: int, up: bool) -> Fraction:
        if isinstance(value, fmpq):
            return to_fraction(value)
        if magnitude(value) > limit + 2:
            if up:
                raise OverflowError("the right side is too large to compute")
            return Fraction(2**limit)
        with precision(2 * self.bits + 16):
            return to_fraction(value.upper() if up else value.lower())


def at_their_least(
    side: sp.Expr,
    weights: Sequence[sp.Symbol],
    point: Point,
    p: sp.Symbol,
    ends: Sequence[Fraction],
) -> sp.Expr:
    """A side with each coefficient at its least for p between two ends: if it fails, each p does.

    Raises `Undefined` if a coefficient may be negative, which a narrower range can cure.
    """
    chance = arb(exact(ends[0])).union(arb(exact(ends[1])))

    def least(coefficient: sp.Expr) -> sp.Rational:
        low = evaluate(coefficient, {**point, p: chance})
        slope = evaluate(coefficient.diff(p), {**point, p: chance})
        if slope >= 0 or slope <= 0:  # The least is then at an end, where it is known better.
            low = evaluate(coefficient, {**point, p: exact(ends[bool(slope < 0)])})
        if not low >= 0:
            raise Undefined(f"the coefficient {coefficient} must not be negative")
        if isinstance(low, arb) and low > 0 and abs(magnitude(low)) > MAX_SCALE:
            raise Unsupported(f"{coefficient} is too large or too small to write out")
        return sp.Rational(to_fraction(low if isinstance(low, fmpq) else low.lower()))

    def lowered(part: sp.Expr) -> sp.Expr:
        if not part.has(*weights):
            return least(part)
        if not part.has(p):
            Shape(weights, point).require_rising(part)
            return part
        if part.is_Add or part.is_Mul:
            constant, rest = part.as_independent(*weights)
            return part.func(least(constant), *map(lowered, part.func.make_args(rest)))
        if part.func is sp.exp:
            return sp.exp(lowered(part.exp))
        if part.is_Pow and not part.exp.has(p, *weights) and sign(part.exp, point) > 0:
            return lowered(part.base) ** with_numbers(part.exp, point)
        raise Unsupported(f"a range of {p} can be excluded only where it is a coefficient: {part}")

    try:
        return lowered(side)
    except Undefined:
        subtracts = (m.has(*weights) and m.could_extract_minus_sign() for m in side.atoms(sp.Mul))
        polynomial = any(subtracts) and expandable(side, weights, point).as_poly(*weights)
        if not polynomial:
            raise
    return polynomial.termwise(lambda _, coefficient: least(coefficient)).as_expr()
