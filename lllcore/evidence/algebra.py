"""Comparing sympy expressions for all values that their symbols' assumptions allow."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import count, product
from typing import Any, NamedTuple

import sympy as sp
from flint import arb

from ..families.values import Undefined, evaluate, magnitude, precision, sign, to_fraction

__all__ = ["as_product", "ball", "identical"]


def as_formula(value: Any) -> sp.Expr:
    """A float becomes the decimal that it prints, so that nothing is rounded away."""
    formula = sp.sympify(value)
    if not isinstance(formula, sp.Expr) or formula.is_Matrix:
        raise TypeError(f"expected a number or a formula, not {value!r:.60}")
    if formula.has(sp.nan, sp.zoo):
        raise ValueError(f"{formula} is undefined")
    floats = {
        x: repr(float(x)) if x._prec <= 53 and float(x) else x for x in formula.atoms(sp.Float)
    }
    return formula.xreplace({x: sp.Rational(digits) for x, digits in floats.items()})


def _worked_out(number: Any) -> sp.Expr:
    """Finite sums and products become fractions."""
    formula = as_formula(number)
    finite = (part for part in formula.atoms(sp.Sum, sp.Product) if part.has_finite_limits)
    return formula.xreplace({part: part.doit() for part in finite})


def identical(left: sp.Expr, right: sp.Expr) -> bool:
    """True if sympy proves them equal, directly or by logarithms; False if it cannot.

    >>> x, k = sp.symbols("x k", positive=True)
    >>> identical((1 + 1 / x) ** k * x**k, (x + 1) ** k), identical(x**k, x)
    (True, False)
    """
    left, right = sp.sympify(left), sp.sympify(right)
    with suppress(ValueError):
        if (left - right).is_number and sign(left - right, {}):
            return False
    factorials = {f for side in (left, right) for f in side.atoms(sp.factorial)}
    positive = {f: sp.Dummy(positive=True) for f in factorials if f.args[0].is_nonnegative}
    left, right = left.xreplace(positive), right.xreplace(positive)
    shared = set(sp.Add.make_args(left)) & set(sp.Add.make_args(right))
    left, right = (_factored(side - sp.Add(*shared)) for side in (left, right))
    if left.is_positive and right.is_positive:
        difference = sp.expand_log(sp.log(left) - sp.log(right), factor=True)
        if sp.simplify(sp.expand(difference)) == 0:
            return True
    return bool(sp.simplify(left - right) == 0)


def within(expression: sp.Expr, conditions: Iterable[sp.Rel]) -> sp.Expr:
    """Rewrite in fresh symbols, so that sympy knows conditions such as k > 1, k >= 2 or p < 1.

    Only the first condition on each symbol is used. The domain can only be larger for that.
    """
    return _rewritten(expression, conditions)[0]


def _rewritten(expression: sp.Basic, conditions: Iterable[sp.Rel]) -> tuple[Any, dict]:
    """Also returns what each fresh symbol stands for, if it comes from a lower bound."""
    done: dict[sp.Symbol, sp.Expr] = {}
    meaning: dict[sp.Symbol, sp.Expr] = {}
    for condition in map(_required_bound, conditions):
        symbol, bound = condition.lhs, condition.rhs.subs(list(done.items()))
        if symbol in done:
            continue
        kind = "positive" if condition.rel_op in "<>" else "nonnegative"
        # A Dummy's number would change the order of sympy's terms from run to run.
        taken = {s.name for s in expression.free_symbols | bound.free_symbols | meaning.keys()}
        name = next(n for marks in count(1) if (n := "_" * marks + symbol.name) not in taken)
        spare = sp.Symbol(name, **{kind: True})
        if ">" in condition.rel_op:
            done[symbol] = bound + spare
        else:
            done[symbol] = bound / (1 + spare) if symbol.is_positive else bound - spare
        expression = expression.subs(symbol, done[symbol])
        meaning[spare] = condition.gts - condition.lts
    return expression, meaning


def _required_bound(condition: Any) -> sp.Rel:
    if not isinstance(condition, sp.Ge | sp.Gt | sp.Le | sp.Lt) or not condition.lhs.is_Symbol:
        raise ValueError(f"a condition bounds one symbol, as in k > 1, and is not {condition}")
    return condition


def rewritings(sides: sp.Tuple, conditions: Iterable[sp.Rel]) -> Iterator[sp.Tuple]:
    """`within`, for each way to choose one condition on each symbol."""
    by_symbol = sp.sift(map(_required_bound, conditions), lambda condition: condition.lhs)
    return (within(sides, chosen) for chosen in product(*by_symbol.values()))


def has_sign(expression: sp.Expr, strict: bool) -> bool:
    """True if sympy proves it positive or, unless `strict`, not negative."""
    for rewrite in (sp.sympify, sp.expand, _factored, sp.simplify):
        form = rewrite(expression)
        if form.is_positive if strict else form.is_nonnegative:
            return True
    return False


class Ball(NamedTuple):
    low: Fraction
    high: Fraction


def ball(number: sp.Expr) -> Ball:
    """Fractions that are proved to enclose a real number, and agree with it to 45 digits or more.

    Parameters
    ----------
    number : sympy expression

    Returns
    -------
    (Fraction, Fraction)
        With the names ``low`` and ``high``.

    Examples
    --------
    >>> 2 < ball(sp.E).low < ball(sp.E).high < 3
    True
    """
    for bits in (200, 2000, 60_000):
        with precision(bits):
            value = arb(evaluate(_worked_out(number), {}))
            if value.is_finite() and (value.rel_accuracy_bits() > 150 or bits > 2000):
                if abs(magnitude(value)) > 10**7:
                    raise ValueError(f"{number} is too large or too small to write as a fraction")
                return Ball(to_fraction(value.lower()), to_fraction(value.upper()))
    raise ValueError(f"{number} is not a real number")


def order(left: Any, right: Any) -> int | None:
    """The sign of right - left, in fractions or balls; None if they cannot be told apart."""
    for side in (left, right):
        if not (isinstance(side, int | float | Fraction) or getattr(side, "is_number", False)):
            raise TypeError(f"{side!r:.60} is not a real number")
    for x, y in ((left, right), (right, left)):
        if isinstance(x, float) and isinstance(y, Fraction) and Decimal(repr(x)) == y:
            return 0  # A float stands for the decimal that it prints.
    if not any(isinstance(side, sp.Expr) for side in (left, right)):
        return (left < right) - (left > right)  # Python compares these three types exactly.
    if math.inf in (abs(left), abs(right)):
        return order(*(ball(x).low if isinstance(x, sp.Expr) else x for x in (left, right)))
    left, right = (x if isinstance(x, sp.Expr) else sp.Rational(Fraction(x)) for x in (left, right))
    with suppress(Undefined):
        return sign(_worked_out(right) - _worked_out(left), {})
    return 0 if identical(left, right) else None


def as_product(expression: sp.Expr, *conditions: sp.Rel) -> sp.Expr:
    """The same value, with one power of each irreducible factor, given conditions such as k > 1.

    Parameters
    ----------
    expression : sympy expression
    *conditions : relations
        Lower bounds on single symbols.

    Returns
    -------
    sympy expression

    Examples
    --------
    >>> x, k = sp.symbols("x k", positive=True)
    >>> as_product((1 + 1 / x) ** k * x)
    x**(1 - k)*(x + 1)**k
    """
    if any(condition.rel_op[0] == "<" for condition in conditions):
        raise ValueError("as_product takes lower bounds only")
    rewritten, meaning = _rewritten(expression, conditions)
    gathered = sp.powsimp(sp.expand_power_base(_factored(rewritten)), combine="exp")
    return _factored(gathered.xreplace(meaning))


def _factored(expression: sp.Expr) -> sp.Expr:
    """Factor every sum, innermost first, so that equal bases of powers look equal."""
    return sp.bottom_up(sp.sympify(expression), lambda e: sp.factor(e) if e.is_Add else e)
