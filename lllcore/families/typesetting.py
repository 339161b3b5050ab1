"""LaTeX in the order in which a paper sets its formulas, and not in sympy's."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

SMALL_LETTERS = ("alpha", "beta", "mu", "nu", "lambda", "epsilon")


def latex(expression: Any, weights: Iterable[sp.Symbol] = ()) -> str:
    """Weights close a product, and a 1 opens a sum of them. Greek letters count as weights.

    >>> a, k = sp.symbols("alpha k")
    >>> print(latex((a * (k - 1) + 1) ** k))
    \\left(1 + \\left(k - 1\\right) \\alpha\\right)^{k}
    """
    expression = sp.sympify(expression)
    greek = {s for s in expression.free_symbols if str(s).startswith(SMALL_LETTERS)}
    return _Printer({*weights, *greek}).doprint(expression)


def displayed(relations: Iterable[sp.Rel]) -> str:
    """A system of inequalities, one on each line."""
    relations = list(relations)
    weights = [relation.lhs for relation in relations if relation.lhs.is_Symbol]
    lines = (f"{latex(r.lhs)} &{RELATIONS[r.rel_op]} {latex(r.rhs, weights)}" for r in relations)
    return "$$\\begin{aligned}" + " \\\\ ".join(lines) + "\\end{aligned}$$"


def number(value: Any, digits: int = 6, exactly: bool = True) -> str:
    """An integer or a short fraction exactly, and anything else to some digits."""
    top, bottom = Fraction(value).as_integer_ratio()
    if bottom == 1 and abs(top) < 10**24:
        return f"{top:,}".replace(",", "{,}") if abs(top) >= 10**4 else str(top)
    if exactly and max(abs(top), bottom) < 10**5 and abs(top) * bottom < 10**7:
        return f"{top}/{bottom}"
    mantissa, _, exponent = f"{Decimal(top) / Decimal(bottom):.{digits}g}".partition("e")
    dots = "" if Fraction(Decimal(f"{mantissa}e{exponent or 0}")) * bottom == top else r"\ldots"
    scale = rf"10^{{{int(exponent or 0)}}}"
    if not exponent:
        return mantissa + dots
    return scale if mantissa + dots == "1" else rf"{mantissa}{dots} \cdot {scale}"


RELATIONS = {"==": "=", "!=": r"\ne", ">=": r"\ge", "<=": r"\le", ">": ">", "<": "<"}


class _Printer(LatexPrinter):
    def __init__(self, weights: set[sp.Symbol]) -> None:
        super().__init__({"order": "none", "ln_notation": True, "root_notation": False})
        self.weights = weights

    def _is_weighted(self, part: sp.Expr) -> bool:
        return not self.weights.isdisjoint(part.free_symbols)

    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        """A name is LaTeX, as in sympy, but must not end the formula or the table that it is in."""
        return re.sub(
            "[$<>|%#&\n]",
            lambda mark: rf"\unicode{{{ord(mark[0])}}}",
            super()._print_Symbol(symbol, style),
        )

    def _print_Add(self, total: sp.Expr, order: object = None) -> str:
        # 1 + α, 1 + 1/k and 1 - p, but k + 1 and k - 1.
        small = any(self._is_weighted(t) or sp.denom(t).free_symbols for t in total.args)

        def place(term: sp.Expr) -> tuple:
            negative = term.as_coeff_Mul()[0].is_negative
            size = (self._is_weighted(term), _size(term)) if small else (-_size(term),)
            return negative, bool(term.is_number) != small, size, str(term)

        first, *others = sorted(total.args, key=place)
        text = self._print(first)
        for term in others:
            negative = term.as_coeff_Mul()[0].is_negative
            shown = _negated(term) if negative else term
            text += (" - " if negative else " + ") + self._bracketed(shown, shown.is_Add)
        return text

    def _print_Mul(self, product: sp.Expr) -> str:
        if product.as_coeff_Mul()[0].is_negative:
            positive = _negated(product)
            for factor in sp.Mul.make_args(positive):  # p/(1 - p), and not -p/(p - 1).
                if factor.is_Pow and factor.exp == -1 and factor.base.as_coeff_Add()[0] == -1:
                    others = (f for f in sp.Mul.make_args(positive) if f != factor)
                    return self._print_Mul(sp.Mul(*others, 1 / -factor.base, evaluate=False))
            return "-" + self._bracketed(positive, positive.is_Add)
        above, below = [], []
        for factor in product.args:
            if factor.is_Rational:
                above += [sp.Integer(factor.p)] * (factor.p != 1)
                below += [sp.Integer(factor.q)] * (factor.q != 1)
            elif factor.is_Pow and factor.exp.as_coeff_Mul()[0].is_negative:
                exponent = -factor.exp
                below.append(
                    factor.base if exponent == 1 else sp.Pow(factor.base, exponent, evaluate=False)
                )
            else:
                above.append(factor)
        if not below:
            return self._factors(above)
        # A long sum over the weights stands behind its coefficient, as in the paper's criteria.
        long = [f for f in above if self._is_weighted(f) and f.is_Add and _size(f) > 6]
        behind = ""
        if len(long) == 1 and not any(map(self._is_weighted, below)):
            above.remove(long[0])
            behind = " " + self._bracketed(long[0], True)
        return rf"\frac{{{self._factors(above)}}}{{{self._factors(below)}}}{behind}"

    def _factors(self, factors: list[sp.Expr]) -> str:
        def place(factor: sp.Expr) -> tuple:
            numeric = factor.is_number or factor.as_base_exp()[0].is_number
            return (
                not factor.is_number,
                not numeric,
                self._is_weighted(factor),
                _size(factor),
                str(factor).swapcase(),
            )

        text = ""
        for factor in sorted(factors, key=place):
            part = self._bracketed(factor, factor.is_Add and len(factors) > 1)
            text += (r" \cdot " if text and part[0].isdigit() else " " if text else "") + part
        return text or "1"

    def _bracketed(self, part: sp.Expr, needed: bool) -> str:
        text = self._print(part)
        if not needed:
            return text
        return rf"\left[{text}\right]" if text.count(r"\left(") > 1 else rf"\left({text}\right)"

    def _print_Pow(self, power: sp.Expr) -> str:
        if power.exp == -1:
            return rf"\frac{{1}}{{{self._print(power.base)}}}"
        if power.exp == sp.S.Half:
            return rf"\sqrt{{{self._print(power.base)}}}"
        base = power.base
        plain = base.is_Symbol or (base.is_Integer and base >= 0)
        text = self._print(base) if plain else rf"\left({self._print(base)}\right)"
        return f"{text}^{{{self._inline(power.exp)}}}"

    def _inline(self, exponent: sp.Expr) -> str:
        """An exponent is too small to hold a built-up fraction."""
        top, bottom = sp.fraction(sp.together(exponent))
        if bottom == 1:
            return self._print(exponent)
        return f"{self._bracketed(top, top.is_Add)}/{self._bracketed(bottom, not bottom.is_Atom)}"


def _size(part: sp.Expr) -> int:
    return sum(1 for _ in sp.preorder_traversal(part))


def _negated(term: sp.Expr) -> sp.Expr:
    """-term, without multiplying out a sum."""
    coefficient, rest = term.as_coeff_mul()
    factors = [-coefficient] * (coefficient != -1) + list(rest)
    return sp.Mul(*factors, evaluate=False)
