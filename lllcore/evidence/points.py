"""Cross-examining what sympy has proved, at points of its domain. A point can only refute."""

import random
from collections.abc import Callable, Sequence
from contextlib import suppress

import sympy as sp
from flint import arb
from sympy.solvers.solveset import invert_real

from ..families.values import Value, evaluate, holds, precision

At = dict[sp.Symbol, sp.Expr]
ORDINARY = [
    sign * sp.Rational(text)
    for text in ("1", "2", "1/2", "3", "0", "4", "5", "6", "5/7", "13/10", "7", "1/9", "41")
    for sign in (1, -1)
]
MOST_POINTS, MOST_TRIES = 60, 600


def points(
    expressions: Sequence[sp.Expr],
    conditions: Sequence[sp.Rel],
    edge: int = 10**12,
    moving: sp.Symbol | None = None,
) -> list[At]:
    """Seeded points that meet the conditions and the symbols' assumptions.

    They are ordinary values; those at which a part of an expression vanishes or a condition is
    tight, and 1/`edge` to either side; and `edge` itself. The symbol `moving` gets no value.
    """
    free = sp.Tuple(*expressions, *conditions).free_symbols
    symbols, rng = sorted(free - {moving}, key=sp.default_sort_key), random.Random(0)
    bounds = [condition.lhs - condition.rhs for condition in conditions]
    borders = [root for part in _parts(expressions, moving) + bounds for root in _roots(part)]
    powers = sp.Tuple(*bounds, *(root for _, root in borders)).atoms(sp.Pow, sp.Function)
    if any(power.args[-1].free_symbols for power in powers):  # These are worked out exactly.
        edge = min(edge, 100)
    shifts = [0, 0, 1, -1, sp.Rational(1, edge), sp.Rational(-1, edge)]
    values = [*ORDINARY, edge, -edge, *shifts[-2:]]
    allowed = {s: [x for x in map(sp.S, values) if admits(s, x)] or [sp.S.One] for s in symbols}
    seen: list[At] = []
    for attempt in range(MOST_TRIES):
        at = {symbol: rng.choice(allowed[symbol]) for symbol in symbols}
        if attempt < 3 * len(borders):  # Each border has its turn before chance takes over.
            symbol, root = borders[attempt // 3]
            at[symbol] = root.xreplace(at)
        for condition in conditions:
            if not _is_met(condition, at) and condition.lhs in at:
                step = rng.choice([*shifts, sp.Rational(1, 3)]) * (-1) ** ("<" in condition.rel_op)
                at[condition.lhs] = condition.rhs.xreplace(at) + step
        if borders and attempt >= 3 * len(borders) and attempt % 2:
            symbol, root = rng.choice(borders)
            at[symbol] = root.xreplace(at) + rng.choice(shifts)
        fitting = at not in seen and all(admits(*pair) for pair in at.items())
        if fitting and all(_is_met(condition, at) for condition in conditions):
            seen.append(at)
        if len(seen) >= MOST_POINTS + 3 * len(borders) or not symbols:
            break
    if not seen:
        raise ValueError(f"no point was found that meets {', '.join(map(str, conditions))}")
    return seen


def admits(symbol: sp.Symbol, value: sp.Expr) -> bool:
    """Whether a value is real, and has all that is assumed of a symbol."""
    facts = symbol.assumptions0.items()
    return bool(value.is_real) and all(getattr(value, f"is_{f}") == truth for f, truth in facts)


def _is_met(condition: sp.Rel, at: At) -> bool:
    with suppress(ValueError), precision(256):
        return holds(condition, _in_balls(at))
    return False


def _parts(expressions: Sequence[sp.Expr], moving: sp.Symbol | None) -> list[sp.Expr]:
    """Where one of these vanishes, a generic argument can fail."""
    parts = set()
    for expression in expressions:
        parts |= expression.atoms(sp.Add) | {r.lhs - r.rhs for r in expression.atoms(sp.Rel)}
        parts |= {power.base - 1 for power in expression.atoms(sp.Pow) if not power.exp.is_number}
        parts |= {logarithm.args[0] - 1 for logarithm in expression.atoms(sp.log)}
    for part in list(parts):
        if moving is not None and part.has(moving):
            parts |= set(sp.collect(sp.expand_mul(part), moving, evaluate=False).values())
    bound = {index for e in expressions for total in e.atoms(sp.Sum) for index in total.variables}
    kept = (part for part in parts if part.free_symbols.isdisjoint({moving, *bound}))
    return sorted(kept, key=sp.default_sort_key)


def _roots(part: sp.Expr) -> list[tuple[sp.Symbol, sp.Expr]]:
    """The roots that are easy to find: in a symbol that occurs once, or in a small factor."""
    found = []
    for symbol in sorted(part.free_symbols, key=sp.default_sort_key) * (part.count_ops() < 20):
        tame = all(abs(p.exp) < 9 for p in part.atoms(sp.Pow) if p.exp.is_number)
        if tame and part.count(symbol) == 1 and not part.has(sp.Sum):
            roots = invert_real(part, 0, symbol)
            exact = roots[1].atoms(sp.FiniteSet) if roots[0] == symbol else ()
            found += [(symbol, sp.expand_log(root)) for some in exact for root in some.args]
        elif tame and all(p.exp.is_number for p in part.atoms(sp.Pow)) and part.as_poly(symbol):
            factors = (f for f, _ in part.as_poly(symbol).factor_list()[1] if f.degree() <= 2)
            found += [(symbol, root) for factor in factors for root in sp.roots(factor)]
    return sorted(found, key=sp.default_sort_key)


def _in_balls(at: At) -> dict[sp.Symbol, Value]:
    return {symbol: evaluate(value, {}) for symbol, value in at.items()}


def value_at(expression: sp.Expr, at: At, bits: int = 512) -> Value:
    """None where the expression is not a real number, or has no proved error bound."""
    with suppress(ValueError, OverflowError), precision(bits):
        value = evaluate(expression, _in_balls(at))
        return value if arb(value).is_finite() else None
    return None


def gap_at(left: sp.Expr, right: sp.Expr, at: At) -> Value:
    """Right less left, from each side's own value, so that sympy cancels nothing."""
    return value_at(sp.Add(right, sp.Mul(-1, left, evaluate=False), evaluate=False), at)


def closes_in(expression: sp.Expr, value: sp.Expr, near: Callable[[int], At]) -> bool | None:
    """As `near(n)` nears its limit: True if on the value, False if on another, else None."""
    if value.is_infinite:
        last = value_at(expression, near(512), 2048)
        if last is not None and last * int(sp.sign(value)) < 0:
            return False
        expression, value = 1 / expression, sp.S.Zero
    early, late = (value_at(expression - value, near(n), 2048) for n in (128, 512))
    if None in (early, late):
        return None
    if abs(late - early) < abs(late) / 1000:
        return False
    return True if late == 0 or abs(late) < abs(early) / 1000 else None
