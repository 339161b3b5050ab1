"""Thresholds as formulas: where the two sides of an inequality touch."""

import warnings
from fractions import Fraction
from itertools import count, islice
from typing import Any

import sympy as sp

from .._util.rationals import simplified
from ..criteria.leap_lemma import Vector
from .results import Formula, UnprovedThreshold
from .series import where_convergent
from .shape import expandable
from .sides import Sides
from .values import Unsupported

SAMPLES = [Fraction(text) for text in ("2", "5", "10", "30", "100", "1/3", "1/10", "1/100", "1e-4")]
KINKED = (sp.Piecewise, sp.Max, sp.Min, sp.Abs, sp.floor, sp.ceiling, sp.sign)


def exact_tie(sides: Sides, near: Vector) -> Vector | None:
    """Balls cannot show that exp(1)/e is 1, so give a rational point of contact to sympy."""
    candidate = simplified(near, Fraction(1, 2**30))
    if not candidate or max(x.denominator * x.numerator for x in candidate) > 10**12:
        return None
    values = dict(zip(sides.weights, map(sp.Rational, candidate), strict=True))
    try:
        sides.values(candidate)  # which raises outside the radius of convergence
        written = [expandable(side, sides.weights, sides.point) for side in sides.expressions]
    except (ArithmeticError, Unsupported):
        return None
    gaps = (side.xreplace(values) - x for side, x in zip(written, values.values(), strict=True))
    return candidate if all(not gap.has(sp.Sum) and sp.simplify(gap) == 0 for gap in gaps) else None


def formula(family: Any, harder: int) -> Formula:
    """Solve the tangency, and keep the branch that matches proved brackets at sample points."""
    advice = f"; substitute numbers for {', '.join(map(str, family.others))}"
    if len(family.sides) > 1 or family.probability is not None:
        raise Unsupported(f"a formula needs one inequality and no free probability{advice}")
    ((weight, side),) = family.sides.items()
    branches = _branches(side, weight, family.parameter)
    if not branches:
        raise Unsupported(f"sympy finds no point where the sides of the inequality touch{advice}")
    brackets = _sample_brackets(family, harder)
    for value, contact in branches if brackets else ():
        if all(_lies_in(value.xreplace(at), bracket) for at, bracket in brackets):
            relation = (sp.Le if harder > 0 else sp.Ge)(family.parameter, value, evaluate=False)
            return Formula(value, {weight: contact}, relation, tuple(at for at, _ in brackets))
    raise Unsupported(f"no single point of contact is the threshold at the values tried{advice}")


def _branches(side: sp.Expr, weight: sp.Symbol, parameter: sp.Symbol) -> list[tuple[Any, Any]]:
    """Pairs of a parameter and a weight at which F(x)/x is stationary, and is 1."""
    positive = {symbol: sp.Dummy(symbol.name, positive=True) for symbol in side.free_symbols}
    back = {dummy: symbol for symbol, dummy in positive.items()}
    if weight not in positive:
        return []
    x, unknown = positive[weight], positive[parameter]
    F = side.xreplace(positive)
    # A constant with cases is carried through whole, since no one case may stand for it.
    whole = {part: sp.Dummy(positive=True) for part in F.atoms(*KINKED)}
    if any(part.has(x, unknown) for part in whole):
        return []
    back |= {dummy: part.xreplace(back) for part, dummy in whole.items()}
    F = where_convergent(F.xreplace(whole))
    # Powers with symbolic exponents cancel only once they are single symbols.
    stationary = sp.expand_power_exp(x * F.diff(x) - F)
    powers = {e: sp.Dummy() for e in stationary.atoms(sp.Pow, sp.exp) if not e.exp.is_number}
    factors = sp.factor_list(sp.numer(sp.together(stationary.xreplace(powers))))[1]
    restore = {dummy: power for power, dummy in powers.items()}
    contacts = [root for factor, _ in factors for root in _roots(factor.xreplace(restore), x)]
    found = []
    for contact in contacts:
        for value in _roots(sp.factor(sp.simplify((F / x).subs(x, contact)) - 1), unknown):
            pair = _tidied(value), _tidied(contact.subs(unknown, value))
            found.append((pair[0].xreplace(back), pair[1].xreplace(back)))
    return found


def _tidied(expression: sp.Expr) -> sp.Expr:
    """The bases of powers are positive wherever the formula is of any use."""
    split = sp.powdenest(sp.simplify(expression), force=True)
    return sp.powsimp(sp.factor(sp.expand_power_base(split, force=True)), combine="exp")


def _roots(expression: sp.Expr, unknown: sp.Symbol) -> list[sp.Expr]:
    """Sympy can take hours over a cubic with symbols in it, so only easy equations are tried."""
    numerator = sp.numer(sp.together(expression))
    if not numerator.has(unknown):
        return []
    if numerator.is_polynomial(unknown):
        factors = sp.Mul.make_args(sp.factor(numerator))
        polynomials = [f.as_base_exp()[0].as_poly(unknown) for f in factors if f.has(unknown)]
        return [root for f in polynomials if f and f.degree() <= 2 for root in sp.roots(f)]
    try:
        easy = numerator.count(unknown) == 1 or numerator.count_ops() < 25
        return sp.solve(numerator, unknown, check=False, simplify=False) if easy else []
    except NotImplementedError:
        return []


def _sample_brackets(family: Any, harder: int) -> list[tuple[dict, Any]]:
    """Proved thresholds at up to four points, and with each symbol far beyond all other numbers.

    Small values suit a symbol for a probability.
    """
    ((weight, side),) = family.sides.items()
    powers = side.atoms(sp.Pow)
    whole = [s for s in family.others if s.is_integer or any(p.exp.has(s) for p in powers)]

    def near(sample: Fraction, index: int) -> dict:
        at = {
            symbol: sp.Rational(sample + shift if sample > 1 else sample / (1 + shift))
            for shift, symbol in enumerate(family.others)
        }
        return at | {s: sp.Integer(index - 2 + n) for n, s in enumerate(whole) if sample < 1}

    def bracket(at: dict) -> tuple[dict, Any] | None:
        numeric = sp.Ge(weight, side.subs(at), evaluate=False)
        with warnings.catch_warnings():
            warnings.simplefilter("error", UnprovedThreshold)
            try:
                fixed = type(family)(numeric, family.parameter)
                return at, fixed.supremum() if harder > 0 else fixed.infimum()
            except (ValueError, UnprovedThreshold):
                return None

    brackets = list(islice(filter(None, map(bracket, map(near, SAMPLES, count()))), 4))
    sums = sp.Tuple(*side.atoms(sp.Add))
    far = sp.Integer(4 * max((max(abs(x.p), x.q) for x in sums.atoms(sp.Rational)), default=1))
    beyond = (at | {s: far * max(at.values())} for at, _ in brackets[:1] for s in at if sums.has(s))
    return brackets + list(filter(None, map(bracket, beyond)))


def _lies_in(value: sp.Expr, bracket: Any) -> bool:
    number, margin = value.evalf(30, chop=True), sp.Rational(1, 10**20)
    low, high = sp.Rational(bracket.low), sp.Rational(bracket.high)
    return bool(number.is_real and low * (1 - margin) <= number <= high * (1 + margin))
