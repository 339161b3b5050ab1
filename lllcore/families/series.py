"""Infinitely many event types: a sympy `Sum`, its closed form, and where it converges."""

from functools import lru_cache
from typing import NamedTuple

import sympy as sp

MAX_TERMS = 5000


class Series(NamedTuple):
    """The sum over j >= 1 of `coefficient` times a power of each of `bases`.

    Each exponent grows linearly with j, and is at least 1. By the ratio test, the sum is
    `closed_form` where `ratio` is below 1, and infinite where it is above.
    """

    coefficient: sp.Expr
    bases: tuple[sp.Expr, ...]
    ratio: sp.Expr
    closed_form: sp.Expr


def is_infinite(total: sp.Sum) -> bool:
    return total.limits[-1][2] == sp.oo


@lru_cache(maxsize=256)
def standardised(expression: sp.Expr) -> sp.Expr:
    """Rewrite each infinite sum as sums over j >= 1 of products in which each factor has j.

    Every sum gets a fresh index, which no parameter of the same name can be taken for.
    """

    def rewritten(total: sp.Sum) -> sp.Expr:
        if len(total.limits) > 1:
            raise ValueError(f"{total} has several indices; write it as a product of sums")
        index, low, high = total.limits[0]
        if not is_infinite(total):
            own = sp.Dummy(index.name, integer=True)
            return sp.Sum(total.function.xreplace({index: own}), (own, low, high))
        j = sp.Dummy(index.name, integer=True, positive=True)
        # Two terms go in front, so that no later one has a power below the first.
        result = total.function.subs(index, low) + total.function.subs(index, low + 1)
        term = total.function.subs(index, j + low + 1)
        term = term.replace(sp.exp, lambda x: sp.exp(sp.expand_mul(x)).expand(deep=False))
        outside, inside = term.as_independent(j, as_Add=False)
        for part in sp.Add.make_args(inside):
            constant, varying = part.as_independent(j, as_Add=False)
            result += outside * constant * sp.Sum(varying, (j, 1, sp.oo))
        return result

    return expression.replace(lambda part: isinstance(part, sp.Sum), rewritten)


@lru_cache(maxsize=256)
def summed(total: sp.Sum) -> Series:
    j, term = total.limits[0][0], total.function
    powers, growth, rest = _split(term, j)
    bases, coefficient = [], rest
    for base, exponent in powers:
        slope = exponent.diff(j)
        if base is sp.E and exponent == j * slope:
            bases.append(sp.exp(slope))
        elif slope.is_positive and (exponent.subs(j, 1) - 1).is_nonnegative:
            bases.append(base)
        else:
            coefficient *= base**exponent
    if len(total.limits) == 1 and (parts := as_power_series(total)):
        first, ratio, polynomial = parts
        return Series(coefficient, tuple(bases), ratio, first * _power_series(ratio, polynomial))
    try:
        if len(total.limits) > 1 or term.has(sp.Piecewise):
            raise NotImplementedError
        closed = where_convergent(total)
        if closed.has(sp.Sum, sp.hyper, sp.lerchphi, sp.oo, sp.nan):
            raise NotImplementedError
        ratio = growth * sp.limit(sp.combsimp(rest.subs(j, j + 1) / rest), j, sp.oo)
    except (NotImplementedError, TypeError):
        raise ValueError(
            f"{total} has no closed form that sympy finds; bound it by one that has"
        ) from None
    if ratio.has(sp.Limit, sp.AccumBounds, sp.oo, sp.nan):
        raise ValueError(f"the ratio test finds no radius of convergence for {total}")
    return Series(coefficient, tuple(bases), ratio, closed)


def as_power_series(total: sp.Sum) -> tuple[sp.Expr, sp.Expr, sp.Poly] | None:
    """A, r and a polynomial q, if the series is A times the sum of q(n) r^n over n >= 0."""
    (j, low, _), n = total.limits[0], sp.Dummy(integer=True, nonnegative=True)
    powers, ratio, rest = _split(total.function, j)
    if not rest.is_polynomial(j):
        return None
    first = sp.Mul(*(base ** exponent.subs(j, low) for base, exponent in powers))
    return first, ratio, sp.Poly(rest.subs(j, n + low), n)


def _power_series(r: sp.Expr, q: sp.Poly) -> sp.Expr:
    """By Newton's forward differences, since the sum of C(n, i) r^n is r^i/(1 - r)^(i + 1)."""
    total = sp.S.Zero
    for i in range(q.degree() + 1):
        total, q = total + q.eval(0) * r**i / (1 - r) ** (i + 1), q.shift(1) - q
    return total


def where_convergent(expression: sp.Expr) -> sp.Expr:
    """Closed forms for the sums. Sympy gives each as the first of several cases."""
    return expression.doit().replace(sp.Piecewise, lambda *cases: cases[0][0])


def _split(term: sp.Expr, j: sp.Symbol) -> tuple[list[tuple], sp.Expr, sp.Expr]:
    """The factors geometric in j, as (base, exponent); their ratio; and the product of the rest."""
    powers, others = [], []
    for factor in sp.Mul.make_args(term):
        base, exponent = factor.as_base_exp()
        if base.has(j) or exponent.diff(j).has(j):
            others.append(factor)
        else:
            powers.append((base, exponent))
    ratio = sp.Mul(*(base ** exponent.diff(j) for base, exponent in powers))
    return powers, ratio, sp.Mul(*others)
