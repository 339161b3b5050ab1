"""The least weights of a criterion: searched for in floats, then proved or refuted."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .._util.progress import tracked
from .._util.rationals import simplified
from .._util.rows import Array
from . import leap_lemma
from .leap_lemma import Status, Vector
from .newton import WeightSystem

MAX_RIGOROUS_OPERATIONS = 150_000
MAX_EXACT_OPERATIONS = 20_000  # Beyond this, rounding upwards is the quicker proof.
RUNAWAY = 1e12


class Outcome(NamedTuple):
    status: Status
    least: Array | None = None
    weights: Vector | None = None
    method: str = "in exact arithmetic"


def least_weights(system: WeightSystem) -> Outcome:
    if system.size == 0:
        return Outcome("holds", np.zeros(0), [])
    small = system.operations <= MAX_RIGOROUS_OPERATIONS
    lower = _climb(system, np.zeros(system.size), 60, settled=1e-2)
    if lower.max() < RUNAWAY:
        least = system.fixed_point(lower)
        if least is None:
            # A large system has no rigorous stage to fall back on, so it gets longer to diverge.
            lower = _climb(system, lower, 3000 if small else 10**10 // system.operations)
        elif outcome := _confirm(system, least):
            return outcome
    if _runs_away(system, lower):
        return Outcome("fails")
    if halves := system.halves():
        return _combine(system.size, halves)
    return _decide_rigorously(system) if small else Outcome("undecided")


def is_plainly_unsolvable(system: WeightSystem) -> bool:
    """True only with a proof, but without a long search for one."""
    return _runs_away(system, _climb(system, np.zeros(system.size), 60, settled=1e-4))


def _climb(system: WeightSystem, lower: Array, steps: int, settled: float = 0) -> Array:
    """Iterate with rounding down, so that the result stays below every solution."""
    for _ in tracked(range(steps), "iterating the criterion", None, "steps"):
        higher = system.floor(lower)
        if higher.max() >= RUNAWAY or (higher <= lower * (1 + settled)).all():
            return higher
        lower = higher
    return lower


def _confirm(system: WeightSystem, least: Array) -> Outcome | None:
    def exact_fixed_point() -> Outcome | None:
        short = simplified(_fractions(least), Fraction(1, 10**6))
        if short and system.margins(short) == {0}:
            return Outcome("holds", np.array(short, dtype=float), short)
        return None

    def point_just_above() -> Outcome | None:
        # Moving along this vector opens the same relative margin in every inequality.
        inward = system.newton_step(least, least)
        points = [least + margin * inward for margin in (1e-12, 1e-10)]
        points = [point for point in points if np.isfinite(point).all() and point.min() > 0]
        for point in points if system.operations > MAX_EXACT_OPERATIONS else ():
            if point.max() < 1e99 and (system.ceiling(point) <= point).all():
                return Outcome(
                    "holds", least, _fractions(point), "with every rounding made upwards"
                )
        exact = (w for w in map(_fractions, points) if -1 not in system.margins(w))
        return next((Outcome("holds", least, weights) for weights in exact), None)

    if system.size <= 100:
        return exact_fixed_point() or point_just_above()
    return point_just_above() or exact_fixed_point()


def _runs_away(system: WeightSystem, lower: Array) -> bool:
    """Look for events whose weights feed each other without bound.

    This is the leap lemma with v = x: if x lies below every solution, and F(x) - F(0) >= x
    wherever x is positive, there is none. Every rounding here is directed, so it is a proof.
    """
    for _ in range(4):
        x = np.minimum(lower, 1e40)  # so that F has room to exceed it before `floor` clips
        for _ in range(200):
            fed = system.floor(x) >= (x + system.float_factors) * (1 + 2.0**-50)
            if not fed.any():
                break
            if x.any() and fed[x > 0].all():
                return True
            x = np.where(fed, x, 0.0)
        lower = system.floor(lower)
    return False


def _combine(size: int, parts: list[tuple[Array, WeightSystem]]) -> Outcome:
    least, weights = np.zeros(size), np.zeros(size, dtype=object)
    decided = True
    for events, part in parts:
        outcome = least_weights(part)
        if outcome.status == "fails":
            return outcome
        if outcome.status == "holds":
            least[events], weights[events] = outcome.least, outcome.weights
        else:
            decided = False
    return Outcome("holds", least, list(weights)) if decided else Outcome("undecided")


def _decide_rigorously(system: WeightSystem) -> Outcome:
    def float_direction(x: Vector, residual: Vector) -> Vector:
        with np.errstate(all="ignore"):
            step = system.newton_step(np.array(x, dtype=float), np.array(residual, dtype=float))
        return _fractions(np.nan_to_num(step, posinf=0, neginf=0))

    direction = float_direction if system.size > 8 else None
    try:
        status, weights, _ = leap_lemma.decide(system, direction, precision=1e-6)
        if status == "holds":
            return Outcome(status, np.array(weights, dtype=float), weights)
    except OverflowError:  # The weights have left the range of floats.
        return Outcome("undecided")
    return Outcome(status)


def _fractions(values: Array) -> Vector:
    return [Fraction(value) for value in values.tolist()]
