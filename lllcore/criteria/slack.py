"""The largest λ for which x = λ F(x) has a solution, by following the solutions as λ grows.

The branch of least solutions ends where it turns back, or escapes to infinity. Near there λ is
useless as a coordinate, so each step prescribes the weight that is growing fastest instead.
"""

import math
from itertools import count
from typing import NamedTuple

import numpy as np

from .._util.progress import tracked
from .._util.rows import Array
from .newton import FLOOR, WeightSystem

LARGEST_SCALE = 1e-10 / FLOOR


class _Solution(NamedTuple):
    x: Array
    scale: float
    growth: Array  # d log x / d log λ


def slack(system: WeightSystem, least: Array | None = None) -> tuple[float, Array]:
    """The numerical supremum of ε with x >= (1 + ε) F(x), and a solution just inside it.

    The `least` solution at ε = 0, if it is known, saves the way up to there.
    """
    tolerance = 1e-10 if system.operations < 20_000 else 1e-5 if system.size < 5000 else 5e-4
    zeros = np.zeros(system.size)
    with np.errstate(all="ignore"):
        # Each sum is at most the exponential of its linear part, so up to 1/e is solvable.
        scale = 0.3 / system.circuit.derivative(zeros, system.float_factors).max()
        if scale > LARGEST_SCALE:
            return math.inf, system.float_factors
        here = None
        if least is not None and scale < 1:
            here = _settle(system, least, 1, None, tolerance)
        if here is None:
            guess = np.maximum(1.3 * scale * system.float_factors, FLOOR)
            here = _settle(system, guess, scale, None, 0.05)  # It is only a place to start.
        if here is None:
            return math.nan, system.float_factors
        step, remaining = 0.4, 0.0
        for _ in tracked(count(), "finding the slack", None, "steps"):
            pivot = int(here.growth.argmax())
            rise = step / here.growth[pivot]
            guess = here.x * np.exp(rise * here.growth)
            there = _settle(system, guess, here.scale * math.exp(rise), pivot, tolerance)
            if there is None or there.scale < here.scale:
                step /= 3
                if rise < tolerance:
                    break
                continue
            distance = _distance_to_the_turn(here, there)
            here, remaining = there, distance / there.growth.max() / 2
            if remaining < tolerance or here.growth.max() > 1 / tolerance:
                break
            step = min(0.85 * distance, 2 * step, 1.5)
    return here.scale * math.exp(min(remaining, tolerance)) - 1, here.x


def _distance_to_the_turn(before: _Solution, after: _Solution) -> float:
    """In the logarithm of the fastest weight. At the turn, 1/growth falls through 0."""
    pivot = after.growth.argmax()
    ratio = after.growth[pivot] / before.growth[pivot]
    return math.log(after.x[pivot] / before.x[pivot]) / (ratio - 1) if ratio > 1 else math.inf


def _settle(
    system: WeightSystem, x: Array, scale: float, pivot: int | None, tolerance: float
) -> _Solution | None:
    """Newton's method in logarithms, with the weight `pivot` held fixed, or else λ."""
    for _ in range(12):
        image, solve = system.linearised(x, True, np.clip(tolerance * 50, 1e-8, 0.025))
        residual = np.log(scale * image / x)
        if not np.isfinite(residual).all() or np.abs(residual).max() > 3:
            return None
        growth = solve(np.ones(system.size))
        if not growth.min() > 0:  # past the turn
            return None
        if np.abs(residual).max() < max(tolerance / 5, 1e-13):
            return _Solution(x, scale, growth)
        step = solve(residual)
        rise = 0 if pivot is None else -step[pivot] / growth[pivot]
        x, scale = x * np.exp(step + rise * growth), scale * np.exp(rise)
    return None
