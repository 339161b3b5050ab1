"""Comparing sympy expressions for all values that their symbols' assumptions allow."""

import sympy as sp

__all__ = ["as_product", "identical"]


def identical(left: sp.Expr, right: sp.Expr) -> bool:
    """True if sympy proves them equal, directly or by logarithms; False if it cannot.

    >>> x, k = sp.symbols("x k", positive=True)
    >>> identical((1 + 1 / x) ** k * x**k, (x + 1) ** k), identical(x**k, x)
    (True, False)
    """
    left, right = _factored(left), _factored(right)
    if left.is_positive and right.is_positive:
        difference = sp.expand_log(sp.log(left) - sp.log(right), factor=True)
        if sp.simplify(sp.expand(difference)) == 0:
            return True
    return bool(sp.simplify(left - right) == 0)


def as_product(expression: sp.Expr) -> sp.Expr:
    """The same value, with one power of each irreducible factor.

    >>> x, k = sp.symbols("x k", positive=True)
    >>> as_product((1 + 1 / x) ** k * x)
    x**(1 - k)*(x + 1)**k
    """
    return sp.powsimp(sp.expand_power_base(_factored(expression)), combine="exp")


def _factored(expression: sp.Expr) -> sp.Expr:
    """Factor every sum, innermost first, so that equal bases of powers look equal."""
    return sp.bottom_up(sp.sympify(expression), lambda e: sp.factor(e) if e.is_Add else e)
