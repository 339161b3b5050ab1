"""A certificate for both sides of the threshold of a family with rational coefficients."""

from fractions import Fraction
from typing import Any

import sympy as sp

from .._util.rationals import to_text
from ..families.results import Bracket, Threshold
from ..families.series import as_power_series, is_infinite
from .checker import Rejected
from .sealing import Certificate, sealed

OPERATIONS = {
    sp.Add: "+",
    sp.Mul: "*",
    sp.Pow: "^",
    sp.binomial: "binomial",
    sp.factorial: "factorial",
    sp.floor: "floor",
    sp.ceiling: "ceiling",
    sp.Max: "max",
    sp.Min: "min",
}


def certify(threshold: Threshold | Bracket) -> Certificate:
    """A certificate that `lllcore verify` accepts: weights on one side, a refutation on the other.

    Parameters
    ----------
    threshold : Threshold or Bracket
        From a `Family` whose right sides have rational coefficients. They may hold polynomials in
        the weights, quotients such as 1/(1 - a), and series of a polynomial times a power.

    Returns
    -------
    dict
        Ready for `write`.

    Raises
    ------
    ValueError
        For a family that has none: one with e, a logarithm, another kind of series, a sum whose
        length varies, an exponent that is not whole, a free probability or a free symbol.

    Examples
    --------
    >>> from lllcore import Family
    >>> mu, d = sp.symbols("mu d")
    >>> print(certify(Family(mu >= (1 + d * mu) ** 2 / 100, d).largest())["statement"])
    The system mu >= 1/100 * (1 + d * mu)^2 has a solution at d = 25, and none at d = 26.
    """
    if not isinstance(threshold, Threshold | Bracket) or threshold.family is None:
        raise ValueError("there is no certificate: give a Family's threshold, with no free symbols")
    family, other = threshold.family, threshold.other_side
    if family.probability is not None:
        raise ValueError("there is no certificate for a family with a free probability; fix it")
    if threshold.beyond != "proved" or other is None:
        raise ValueError(f"there is no certificate, since the other side is {threshold.beyond!r}")
    weights = list(family.sides)
    try:
        return sealed(
            "family",
            parameter=str(family.parameter),
            inequalities={str(w): _tree(side, weights) for w, side in family.sides.items()},
            holds=to_text(Fraction(threshold.value)),
            weights=[to_text(Fraction(threshold.witness[w])) for w in weights],
            fails=to_text(Fraction(other.value)),
            leaps=[[list(map(to_text, vector)) for vector in step] for step in other.steps],
        )
    except Rejected as reason:
        raise ValueError(f"there is no certificate for this family: {reason}") from None


def _series(first: sp.Expr, ratio: sp.Expr, polynomial: sp.Poly, weights: list[sp.Symbol]) -> Any:
    series = ["series", *(_tree(part, weights) for part in (ratio, *polynomial.all_coeffs()[::-1]))]
    return series if first == 1 else ["*", _tree(first, weights), series]


def _tree(expression: sp.Expr, weights: list[sp.Symbol]) -> Any:
    if expression.is_Symbol:
        return str(expression)
    if expression.is_Rational:
        return to_text(Fraction(expression))
    if isinstance(expression, sp.Sum) and all(end.is_Integer for end in expression.limits[0][1:]):
        index, low, high = expression.limits[0]
        terms = (expression.function.subs(index, n) for n in range(low, high + 1))
        return _tree(sp.Add(*terms), weights)
    if isinstance(expression, sp.Sum) and is_infinite(expression):
        sums = (sp.Sum(term, *expression.limits) for term in sp.Add.make_args(expression.function))
        found: list[Any] = list(map(as_power_series, sums))
        if all(found):
            return ["+", *(_series(first, ratio, q, weights) for first, ratio, q in found)]
    if expression.is_Pow and expression.exp.is_negative and expression.base.has(*weights):
        start = expression.base.subs(dict.fromkeys(weights, 0))
        inverse = _series(1 / start, 1 - expression.base / start, sp.Poly(1, sp.Dummy()), weights)
        return ["^", inverse, _tree(-expression.exp, weights)]
    if expression.func not in OPERATIONS:
        raise Rejected(
            f"it is not a polynomial or a series with rational terms, because of {expression}"
        )
    parts = sorted(expression.args, key=lambda part: expression.is_Add and bool(part.is_negative))
    if (expression.is_Add or expression.is_Mul) and expression.has(*weights):
        # The checker wants each constant to be non-negative, as L - 1 is and -1 is not.
        others, constants = sp.sift(parts, lambda part: part.has(*weights), binary=True)
        parts = [expression.func(*constants)] * bool(constants) + others
    return [OPERATIONS[expression.func], *(_tree(part, weights) for part in parts)]
