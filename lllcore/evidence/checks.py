"""Checks that show what they compared. Each takes first a phrase that says what that is."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from numbers import Rational
from typing import Any

import numpy as np
import sympy as sp
from sympy.logic.boolalg import BooleanAtom

from .._util.escaping import as_markdown, quoted
from .._util.rationals import as_float
from ..families.results import Bracket
from ..families.typesetting import latex, number
from . import checker, lean
from .algebra import as_formula, ball, has_sign, identical, order, rewritings
from .points import At, admits, closes_in, gap_at, points
from .sealing import Certificate
from .structures import Unlike, paired, plain

__all__ = [
    "Check",
    "at_most",
    "below",
    "close",
    "encloses",
    "equal",
    "every",
    "proved",
    "same",
    "tends_to",
    "verified",
]

LEAN = "machine-checked"
SIGNS = {"positive": " > 0", "negative": " < 0", "nonnegative": r" \ge 0", "nonpositive": r" \le 0"}
WHERE_DEFINED = ", where both sides are defined and real"
WHOLE = ("prime", "even", "odd", "integer")


@dataclass(frozen=True)
class Check:
    """`description` says how far the check goes, and `formula` is LaTeX to set below it.

    A test is `powerless` if no outcome could have failed it. It then supports no claim.
    """

    passed: bool
    description: str
    evidence: str = "simulated"
    formula: str = ""
    powerless: bool = False

    def __bool__(self) -> bool:
        return self.passed

    def _repr_markdown_(self) -> str:
        line = f"{'✓' if self and not self.powerless else '✗'} {self.description}"
        return f"{line}:\n\n$${self.formula}$$" if self.formula else f"{line}."


def equal(what: str, left: Any, right: Any, *conditions: sp.Rel) -> Check:
    """An identity, for all values that the conditions and the symbols' assumptions allow.

    It passes if sympy proves it, and no point of the domain refutes it in ball arithmetic.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    left, right : sympy expressions
    *conditions : relations
        Each bounds one symbol, as in ``k > 1``.

    Returns
    -------
    Check

    Examples
    --------
    >>> k = sp.Symbol("k", positive=True)
    >>> bool(equal("A power", (1 - 1 / k) ** k * k**k, (k - 1) ** k, k > 1))
    True
    """
    if isinstance(left, sp.MatrixBase):
        return min((equal(what, *pair, *conditions) for pair in paired(left, right)), key=bool)
    left, right = as_formula(left), as_formula(right)
    forms = rewritings(sp.Tuple(left, right), conditions)
    proofs = (left == right or identical(*form) for form in forms)
    sides = latex(left), latex(right)
    passed, what = _examined(proofs, what, left, right, conditions, lambda gap: gap > 0 or gap < 0)
    if passed and left == right and left.is_number:
        return Check(passed, f"{what} simplifies to ${sides[0]}$", "certified")
    if passed and sides[0] == sides[1]:
        return Check(passed, f"{what}; both sides come to", _kind(left, right), sides[0])
    return Check(
        passed, what, _kind(left, right), _joined(sides, "=" if passed else r"\overset{?}{=}")
    )


def _examined(
    proofs: Iterable[bool],
    what: str,
    left: sp.Expr,
    right: sp.Expr,
    conditions: Sequence[sp.Rel],
    refutes: Callable[[Any], bool],
) -> tuple[bool, str]:
    """Try to refute at points, and then to prove. `what` comes back with its domain."""
    what += _domain((left, right), conditions)
    gaps = [(at, gap_at(left, right, at)) for at in points((left, right), conditions)]
    for at, gap in gaps:
        if gap is not None and refutes(gap):
            return False, what + _refuted(at)
    proved = any(proofs)
    # Very large values may only be out of reach of the balls.
    moderate = (gap for at, gap in gaps if all(1e-6 < abs(x) < 1e6 or not x for x in at.values()))
    return proved, what + WHERE_DEFINED * (proved and None in moderate)


def _refuted(at: At) -> str:
    values = ", ".join(f"${latex(symbol)} = {latex(x)}$" for symbol, x in at.items())
    return f", is false at {values}" if values else ""


def tends_to(
    what: str, expression: sp.Expr, symbol: sp.Symbol, point: Any, value: Any, *conditions: sp.Rel
) -> Check:
    """A limit, from each side that the symbol can come from, for all values of the others.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    expression : sympy expression
    symbol : Symbol
    point, value : numbers or sympy expressions
        Either may be infinite.
    *conditions : relations
        Each bounds one symbol, as in ``k > 1``.

    Returns
    -------
    Check

    Examples
    --------
    >>> x, r = sp.Symbol("x", positive=True), sp.Symbol("r", real=True)
    >>> [bool(tends_to("The sign", abs(s) / s, s, 0, 1)) for s in (x, r)]
    [True, False]
    """
    expression, point, value = map(as_formula, (expression, point, value))
    if any(part.has(symbol) for part in (point, value, *conditions)):
        raise ValueError(f"only the expression can depend on {symbol}")
    forms = rewritings(sp.Tuple(expression, point, value), conditions)
    passed = any(_has_limit(symbol, *form) for form in forms)
    what += _domain((expression, point, value), conditions, symbol)
    shown = rf"\lim_{{{latex(symbol)} \to {latex(point)}}} {latex(expression)} = {latex(value)}"
    caveat = ""
    # Sympy answers for generic values of the other symbols, so ask again at particular ones.
    for at in points((expression, point, value), conditions, edge=16, moving=symbol) * passed:
        case = [part.subs(at) for part in (expression, point, value)]
        if any(part.has(sp.nan, sp.zoo) or part.is_extended_real is False for part in case):
            caveat = WHERE_DEFINED
            continue
        nearing = (partial(_near, symbol, case[1], side) for side in _sides(symbol, case[1]))
        trends = {closes_in(case[0], case[2], near) for near in nearing}
        if False in trends or (None in trends and not _has_limit(symbol, *case)):
            return Check(False, what + _refuted(at), "symbolic", shown)
    return Check(passed, what + caveat, "symbolic", shown)


def _near(symbol: sp.Symbol, point: sp.Expr, side: int, n: int) -> At:
    return {symbol: sp.Integer(-side * 2**n) if point.is_infinite else point + side * sp.S.Half**n}


def _sides(symbol: sp.Symbol, point: sp.Expr) -> list[int]:
    """1 for an approach from above, and -1 for one from below."""
    sides = [-int(sp.sign(point))] if point.is_infinite else [1, -1]
    if point.is_number:
        sides = [side for side in sides if admits(symbol, _near(symbol, point, side, 99)[symbol])]
    if not sides:
        raise ValueError(f"{symbol} cannot tend to {point}, by what is assumed of it")
    return sides


def _has_limit(symbol: sp.Symbol, expression: sp.Expr, point: sp.Expr, value: sp.Expr) -> bool:
    for side in _sides(symbol, point):
        try:
            found = sp.limit(expression, symbol, point, "+" if side > 0 else "-")
        except NotImplementedError:
            return False
        unknown = found.has(sp.Limit, sp.AccumBounds, sp.nan, sp.zoo)
        if unknown or not (found == value or identical(found, value)):
            return False
    return True


def at_most(what: str, left: Any, right: Any, *conditions: sp.Rel, reaches: float = 0) -> Check:
    """An inequality between formulas, between numbers, or entry by entry between structures.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    left, right : formulas, numbers, lists, tables or mappings
        Two structures must have the same shape and labels.
    *conditions : relations
        Each bounds one symbol, as in ``k > 1``.
    reaches : float
        The left side must also get to this share of the right one in some case. A bound that is
        never approached could be wrong by a wide margin, and still pass.

    Returns
    -------
    Check

    Examples
    --------
    >>> bool(at_most("Two cases", {"a": 1, "b": 3}, 3, reaches=1))
    True
    """
    return _ordered(what, left, right, conditions, reaches, strict=False)


def below(what: str, left: Any, right: Any, *conditions: sp.Rel) -> Check:
    """Like `at_most`, but strict.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    left, right : formulas, numbers, lists, tables or mappings
    *conditions : relations
        Each bounds one symbol, as in ``k > 1``.

    Returns
    -------
    Check

    Examples
    --------
    >>> bool(below("In balls", sp.E, 3))
    True
    """
    return _ordered(what, left, right, conditions, 0, strict=True)


def _ordered(what: str, left: Any, right: Any, given: tuple, reaches: float, strict: bool) -> Check:
    sign = "<" if strict else r"\le"
    if any(isinstance(side, sp.Expr) and side.free_symbols for side in (left, right)):
        if reaches:
            raise ValueError("`reaches` applies to numbers, and not to formulas")
        left, right = as_formula(left), as_formula(right)
        forms = rewritings(sp.Tuple(left, right), given)
        proofs = (has_sign(high - low, strict) for low, high in forms)
        refutes = (lambda gap: gap <= 0) if strict else (lambda gap: gap < 0)
        passed, what = _examined(proofs, what, left, right, given, refutes)
        return Check(passed, what, "symbolic", _joined((latex(left), latex(right)), sign))
    pairs = paired(left, right)
    wrong = [pair for pair in pairs if order(*pair) not in (1, 1 if strict else 0)]
    if strict:  # A float that is the other side, rounded, is not below it.
        wrong += [pair for pair in pairs if _is_rounding(*pair)]
    passed, kind, cases = not wrong, _exactness(pairs), len(pairs)
    # Infinite cases have no margin to show.
    finite = list(filter(_is_finite, pairs))
    if not finite or not all(map(_is_finite, wrong)):
        x, y = map(_value, (wrong or pairs)[0])
        return Check(passed and not reaches, f"{what}: ${x} {sign} {y}$", kind)
    near = (map(_roughly, pair) for pair in finite)
    shares: list[Any] = [x / y if y > 0 else -math.inf for x, y in near]
    attained, most = sum(abs(share - 1) < 1e-9 for share in shares), max(shares)
    shown = finite[shares.index(most)] if passed and most > 0 else min(wrong or finite, key=_margin)
    margin = _margin(shown)
    digits = 6 if not margin or abs(margin) * 10**4 > abs(_roughly(shown[1])) else 9
    x, y = (_value(side, digits) for side in shown)
    text = f"${x} {sign} {y}$, with a margin of ${_value(margin, 3)}$"
    if cases > 1 and passed and attained and not strict:
        text = f"true in all {cases:,} cases, and tight to $10^{{-9}}$ in {attained:,} of them"
    elif cases > 1:
        text = f"of {cases:,} cases, the {'closest' if passed else 'worst'} is {text}"
    if reaches > 1 or (reaches and not attained):
        reached = as_float(max(most, Fraction(0)))
        text += f"; {reached:.1%} of the bound is reached, and {reaches:.0%} is asked for"
        passed = passed and most >= reaches
    return Check(passed, f"{what}: {text}" + " (in floating point)" * (kind == "numerical"), kind)


def _is_finite(pair: tuple) -> bool:
    return math.inf not in map(abs, pair)


def _margin(pair: tuple) -> Fraction:
    left, right = map(_roughly, pair)
    return right - left


def _is_rounding(left: Any, right: Any) -> bool:
    one_float = isinstance(left, float) != isinstance(right, float)
    return one_float and max(abs(left), abs(right)) < 1e300 and float(left) == float(right)


def _roughly(number: Any) -> Fraction:
    """The number itself, or 45 digits of it at least."""
    if isinstance(number, sp.Expr):
        return ball(number).low
    if not isinstance(number, int | float | Fraction) or abs(number) == math.inf:
        raise TypeError(f"{number!r:.60} is not a real number")
    return Fraction(number)


def _exactness(pairs: list[tuple[Any, Any]]) -> str:
    return "numerical" if any(isinstance(x, float) for pair in pairs for x in pair) else "certified"


def close(what: str, left: Any, right: Any, tolerance: float = 1e-9) -> Check:
    """Numbers, or structures of them, that agree to a relative tolerance.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    left, right : numbers, lists, tables or mappings
    tolerance : float

    Returns
    -------
    Check

    Examples
    --------
    >>> bool(close("A third", 1 / 3, Fraction(1, 3)))
    True
    """
    pairs = [(_roughly(x), _roughly(y)) for x, y in paired(left, right)]
    errors = [abs(x - y) / (max(abs(x), abs(y)) or 1) for x, y in pairs]
    passed = all(error <= tolerance for error in errors)
    x, y = (_value(side, 7, False) for side in pairs[0 if passed else errors.index(max(errors))])
    text = f"{what}: {_cases(len(pairs))}${x}$ against ${y}$, to a relative ${_value(tolerance)}$"
    return Check(passed, text, "numerical", powerless=tolerance >= 1)


def same(what: str, ours: Any, theirs: Any) -> Check:
    """Exact equality, of shapes and labels too.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    ours, theirs : values, lists, tables, sets or mappings
        A single value stands against every entry of the other side.

    Returns
    -------
    Check

    Examples
    --------
    >>> bool(same("Rows", [[1], [2, 3]], [[1, 2], [3]]))
    False
    """
    if isinstance(ours, Set) or isinstance(theirs, Set):
        if any(
            isinstance(side, str | Mapping) or getattr(side, "ndim", 1) > 1
            for side in (ours, theirs)
        ):
            return Check(False, f"{what}: the shapes differ", "certified")
        ours, theirs = Counter(iter(ours)), Counter(iter(theirs))
        odd = (ours - theirs).total() + (theirs - ours).total()
        outcome = f"{odd:,} are in only one of the two" if odd else f"the same {len(ours):,}"
        return Check(bool(ours) and not odd, f"{what}: {outcome}", "certified")
    try:
        pairs = paired(ours, theirs)
    except Unlike as difference:
        return Check(False, f"{what}: {difference}", "certified")
    if wrong := [(x, y) for x, y in pairs if x != y]:
        first = "{} against {}".format(*map(_quoted, wrong[0]))
        return Check(
            False, f"{what}: {len(wrong):,} of {len(pairs):,} differ, as {first}", "certified"
        )
    values = list(dict.fromkeys(_quoted(x) for x, _ in pairs))
    sample = ", ".join(values[:4] + ["…", values[-1]] if len(values) > 6 else values)
    if len(pairs) == 1:
        return Check(True, f"{what}: {sample}, as required", "certified")
    return Check(True, f"{what}: {len(pairs):,} values agree ({sample})", "certified")


def encloses(what: str, bracket: Bracket, value: Any) -> Check:
    """A number that lies in a bracket, both of whose sides are proved.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    bracket : Bracket
        From `Family.supremum` or `Family.infimum`.
    value : number

    Returns
    -------
    Check

    Examples
    --------
    >>> from lllcore import Family
    >>> mu, p = sp.symbols("mu p")
    >>> bool(encloses("A quarter", Family(mu >= p * (1 + mu) ** 2, p).supremum(), Fraction(1, 4)))
    True
    """
    value = plain(value)
    inside = {order(bracket.low, value), order(value, bracket.high)} <= {0, 1}
    passed = bracket.beyond == "proved" and inside
    chain = rf"{number(bracket.low, 9)} \le {_value(value)} \le {number(bracket.high, 9)}"
    return Check(passed, f"{what}, between the two proved sides: ${chain}$", "certified")


def every(what: str, outcomes: Iterable[Any]) -> Check:
    """One or more cases, all of them true.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    outcomes : iterable of bool or Check

    Returns
    -------
    Check

    Examples
    --------
    >>> every("Even", (n % 2 == 0 for n in (2, 4))).description
    'Even: 2 of 2 cases'
    """
    outcomes = outcomes.values() if isinstance(outcomes, Mapping) else outcomes
    results = [as_truth(outcome, what) for outcome in outcomes]
    if not results:
        raise ValueError(f"{what}: there is nothing to compare")
    text = f"{what}: {sum(results):,} of {len(results):,} cases"
    return Check(all(results), text, "sampled")


def verified(what: str, certificates: Iterable[Certificate], **fields: Any) -> Check:
    """The stand-alone checker accepts each certificate.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    certificates : iterable of dict
    **fields
        The values that the certificates must have in a field.

    Returns
    -------
    Check

    Examples
    --------
    >>> proof = {"format": 1, "kind": "ksat-lower", "k": 5, "L": 6, "w": "2/3"}
    >>> bool(verified("Six", [proof], L=6))
    True
    """
    certificates = list(certificates)
    for name, values in fields.items():
        if not (agreement := same(f"{what}, in {name}", [c[name] for c in certificates], values)):
            return agreement
    try:
        statements = list(map(checker.verify, certificates))
    except checker.Rejected as reason:
        return Check(False, f"{what}: the checker rejects one, since {reason}", "certified")
    if not statements:
        raise ValueError(f"{what}: there is nothing to compare")
    words = statements[-1].replace("*", "·").rstrip(".")
    words = re.sub(r"\d{25,}", lambda long: f"{long[0][:6]}… ({len(long[0])} digits)", words)
    accepted = f"{len(statements)} certificates. The last says" if statements[1:] else "this"
    return Check(True, f"{what}: the checker accepts {accepted}: {_quoted(words)}", "certified")


def proved(what: str, name: str) -> Check:
    """A theorem is in the record of `make proofs`, and that record matches the Lean sources.

    Parameters
    ----------
    what : str
        A phrase that says what is compared.
    name : str
        Its name in the namespace ``LLL``.

    Returns
    -------
    Check

    Examples
    --------
    >>> bool(proved("The criterion", "theorem_1_2")), bool(proved("A hope", "p_is_not_np"))
    (True, False)
    """
    if (theorem := lean.record()["theorems"].get(name)) is None:
        return Check(False, f"{what}: the record of the proofs has no `{name}`", LEAN)
    says, axioms = " ".join(theorem["says"].split()).rstrip("."), theorem["axioms"]
    text = (
        f"{what}: `LLL.{name}`, in `{theorem['file']}`, on the axioms {', '.join(axioms)}. {says}"
    )
    return Check(set(axioms) <= lean.AXIOMS, text, LEAN)


def as_truth(outcome: Any, name: str) -> bool:
    """A list or an unevaluated equation would pass by being merely non-empty."""
    if not isinstance(outcome, bool | np.bool_ | BooleanAtom | Check):
        raise TypeError(f"{name} is not true or false: {outcome!r:.80}")
    return bool(outcome) and not getattr(outcome, "powerless", False)


def _value(value: Any, digits: int = 6, exactly: bool = True) -> str:
    if isinstance(value, Rational):
        return number(value, digits, exactly)
    if isinstance(value, float) and np.isfinite(value):
        return number(Fraction(f"{value:.{digits}g}"), digits, exactly=False)
    if isinstance(value, sp.Expr) and value.is_number and value.is_finite:
        return number(ball(value).low, digits)
    return latex(value)


def _quoted(value: Any) -> str:
    is_number = isinstance(value, Rational | float | sp.Basic) and not isinstance(value, bool)
    return f"${_value(value)}$" if is_number else as_markdown(quoted(value))


def _cases(count: int) -> str:
    return f"{count:,} cases, such as " if count > 1 else ""


def _kind(*sides: sp.Expr) -> str:
    return "symbolic" if any(side.free_symbols for side in sides) else "certified"


def _domain(sides: Iterable[sp.Expr], conditions: Sequence[sp.Rel], moving: Any = None) -> str:
    free = set().union(*(each.free_symbols for each in (*sides, *conditions))) - {moving}
    parts = [f"${latex(c)}$".replace("$", "$0 < " if _is_capped(c) else "$", 1) for c in conditions]
    groups: dict[tuple[str, str], list[str]] = {}
    for symbol in sorted(free, key=str):
        own = [c for c in conditions if c.lhs == symbol]
        implied = any(_is_capped(c) or (c.gts == symbol and c.rhs.is_positive) for c in own)
        limit = next((text for fact, text in SIGNS.items() if symbol.assumptions0.get(fact)), "")
        kind = next((f"{fact} " for fact in WHOLE if symbol.assumptions0.get(fact)), "")
        if kind or not own or (limit and not implied):
            groups.setdefault((kind, limit), []).append(latex(symbol))
    parts += [f"{kind}${', '.join(names)}{limit}$" for (kind, limit), names in groups.items()]
    return f", for all {' and '.join(parts)}" if parts else ""


def _is_capped(condition: sp.Rel) -> bool:
    return "<" in condition.rel_op and bool(condition.lhs.is_positive)


def _joined(sides: tuple[str, str], sign: str) -> str:
    if sum(map(len, sides)) < 330:
        return f"{sides[0]} {sign} {sides[1]}"
    return rf"\begin{{aligned}} &{sides[0]} \\ &\quad {sign} {sides[1]} \end{{aligned}}"
