"""Tests of simulated counts, simultaneous over everything compared (Bonferroni)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from ..resampling.batches import Simulation

__all__ = ["Comparison", "frequencies_at_most", "frequencies_match", "means_at_most", "means_match"]

FALSE_ALARM = 1e-3
Pairs = Iterable[tuple[Simulation, ArrayLike]]


@dataclass(frozen=True)
class Comparison:
    """True if nothing was rejected. A true hypothesis is rejected once in 1000 tries at most."""

    passed: bool
    description: str

    def __bool__(self) -> bool:
        return self.passed


def means_at_most(pairs: Pairs) -> Comparison:
    """Whether each event's mean count can be at most its bound, for (simulation, bounds) pairs."""
    return _compare_means(pairs, sides=1)


def means_match(pairs: Pairs) -> Comparison:
    """Whether each event's mean count can equal the given value."""
    return _compare_means(pairs, sides=2)


def _compare_means(pairs: Pairs, sides: int) -> Comparison:
    scores, sizes = [], []
    for simulation, values in pairs:
        if simulation.unfinished or simulation.runs < 30:
            raise ValueError("a test of means needs at least 30 runs, all of them finished")
        target = np.broadcast_to(_numbers(values), simulation.mean.shape)
        # An integer with mean m has a variance of at least m(1 - m), even if it was never seen.
        floor = np.sqrt(np.maximum(target * (1 - target), 0) / simulation.runs)
        error = np.maximum(np.maximum(simulation.stderr, floor), 1e-12)
        scores += ((simulation.mean - target) / error).tolist()
        sizes.append(simulation.runs)
    if not scores:
        raise ValueError("there is nothing to compare")
    worst = max(map(abs, scores)) if sides == 2 else max(scores)
    limit = stats.norm.isf(FALSE_ALARM / sides / len(scores))
    return Comparison(
        bool(worst <= limit),
        f"{len(scores):,} means of {_span(sizes)} runs; largest z = {worst:.1f} against a limit of "
        f"{limit:.1f}, for {1 - FALSE_ALARM:.1%} simultaneous confidence (normal approximation)",
    )


def frequencies_at_most(hits: ArrayLike, trials: ArrayLike, bounds: ArrayLike) -> Comparison:
    """Whether each count of hits can come from a probability at most its bound."""
    return _compare_frequencies(hits, trials, bounds, sides=1)


def frequencies_match(hits: ArrayLike, trials: ArrayLike, chances: ArrayLike) -> Comparison:
    """Whether each count of hits can come from the given probability."""
    return _compare_frequencies(hits, trials, chances, sides=2)


def _compare_frequencies(
    hits: ArrayLike, trials: ArrayLike, p: ArrayLike, sides: int
) -> Comparison:
    seen, tries, chance = np.broadcast_arrays(*map(_numbers, (hits, trials, p)))
    if not seen.size or tries.min() < 1:
        raise ValueError("there is nothing to compare")
    counted = "one frequency" if seen.size == 1 else f"{seen.size:,} frequencies"
    law = stats.binom(tries, np.minimum(chance, 1))
    tails = law.sf(seen - 1) if sides == 1 else np.minimum(law.sf(seen - 1), law.cdf(seen))
    return Comparison(
        bool(tails.min() >= FALSE_ALARM / sides / seen.size),
        f"{counted} in {_span(tries.astype(int).ravel().tolist())} trials; exact "
        f"binomial tests at {1 - FALSE_ALARM:.1%} simultaneous confidence",
    )


def _numbers(values: ArrayLike) -> np.ndarray:
    array = np.asarray(values, dtype=float)
    if np.isnan(array).any():
        raise ValueError(
            "a value to compare is missing: did a criterion fail, or a run not finish?"
        )
    return array


def _span(sizes: list[int]) -> str:
    return f"{min(sizes):,}" + (f" to {max(sizes):,}" if max(sizes) > min(sizes) else "")
