"""Tests of simulated counts, simultaneous over everything compared (Bonferroni).

Each reports the smallest violation that it would have caught, at least half of the time.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..resampling.batches import Simulation
from .checks import Check

__all__ = ["Comparison", "frequencies_at_most", "frequencies_match", "means_at_most", "means_match"]

FALSE_ALARM = 1e-3  # A true hypothesis is rejected once in 1000 tries at most.
Comparison = Check
Pairs = Iterable[tuple[Any, ArrayLike]]


def means_at_most(
    pairs: Pairs, what: str = "Mean counts against their bounds", reaches: float = 0
) -> Check:
    """Whether each simulated mean can be at most its bound.

    A t-test for each mean, simultaneous over all of them: true bounds are rejected about once in
    1000 tries at most. Each simulation needs at least 30 runs, all of them finished.

    Parameters
    ----------
    pairs : list of (Simulation, bounds)
        In place of a simulation, give a table of counts with a row for each run.
    what : str
        How the check describes itself.
    reaches : float
        The total of some simulation must also come to this share of its bounds, up to sampling
        error.

    Returns
    -------
    Check
        It says how small an excess it would have caught.

    Examples
    --------
    >>> counts = [0, 1] * 500
    >>> [bool(means_at_most([(counts, bound)])) for bound in (0.5, 0.4)]
    [True, False]
    """
    return _compare_means(pairs, what, sides=1, reaches=reaches)


def means_match(pairs: Pairs, what: str = "Means against their exact values") -> Check:
    """Whether each simulated mean can equal the given value.

    The two-sided form of `means_at_most`, with the same rate of false alarms and the same needs.

    Parameters
    ----------
    pairs : list of (Simulation, values)
        In place of a simulation, give a table of counts with a row for each run.
    what : str
        How the check describes itself.

    Returns
    -------
    Check

    Examples
    --------
    >>> counts = [0, 1] * 500
    >>> [bool(means_match([(counts, value)])) for value in (0.5, 0.6)]
    [True, False]
    """
    return _compare_means(pairs, what, sides=2)


def _compare_means(pairs: Pairs, what: str, sides: int, reaches: float = 0) -> Check:
    columns, shares, sizes = [], [], []
    for runs, values in pairs:
        labels = getattr(values, "axes", None)
        if labels and hasattr(runs, "columns") and list(runs.columns) != list(labels[0]):
            raise ValueError("the counts and their targets have different labels")
        if not isinstance(runs, Simulation):
            runs = Simulation.from_counts(np.reshape(runs, (len(runs), -1)))
        if runs.unfinished or runs.runs < 30:
            raise ValueError("a test of means needs at least 30 runs, all of them finished")
        target = np.broadcast_to(_numbers(values), runs.mean.shape)
        # An integer with mean m has a variance of at least m(1 - m), even if it was never seen.
        floor = np.sqrt(np.maximum(target * (1 - target), 0) / runs.runs)
        columns.append([runs.mean, target, np.maximum(np.maximum(runs.stderr, floor), 1e-12)])
        shares.append(np.array([runs.total_mean, runs.total_stderr]) / (target.sum() or np.inf))
        sizes.append(runs.runs)
    if not columns:
        raise ValueError("there is nothing to compare")
    mean, target, error = np.hstack(columns)
    scores = (mean - target) / error
    worst = np.abs(scores).max() if sides == 2 else scores.max()
    limit = -special.stdtrit(min(sizes) - 1, FALSE_ALARM / sides / len(scores))
    text = (
        f"{what}: {_count(len(scores), 'mean', 'means')} of {_span(sizes)} runs, with a largest "
        f"$z$ of {worst:.1f} against a limit of {limit:.1f}{_power(limit * error, target, sides)}"
    )
    if reaches:
        text += f"; the tightest total is {max(share for share, _ in shares):.1%} of its bound"
    reached = any(share + limit * spread >= reaches for share, spread in shares)
    return Check(bool(worst <= limit and reached), text, powerless=np.isinf(target).all())


def frequencies_at_most(
    hits: ArrayLike,
    trials: ArrayLike,
    bounds: ArrayLike,
    what: str = "Frequencies against their bounds",
) -> Check:
    """Whether each count of hits can come from a probability at most its bound.

    An exact binomial test for each count, simultaneous over all of them: true bounds are rejected
    once in 1000 tries at most.

    Parameters
    ----------
    hits : int or array of int
    trials : int or array of int
        At least 1. The three arguments are broadcast against each other.
    bounds : number or array
    what : str
        How the check describes itself.

    Returns
    -------
    Check
        It is `powerless` if no outcome could have failed it.

    Examples
    --------
    >>> [bool(frequencies_at_most(hits, 1000, 0.1)) for hits in (110, 150)]
    [True, False]
    """
    return _compare_frequencies(hits, trials, bounds, what, sides=1)


def frequencies_match(
    hits: ArrayLike,
    trials: ArrayLike,
    chances: ArrayLike,
    what: str = "Frequencies against their exact values",
) -> Check:
    """Whether each count of hits can come from the given probability.

    The two-sided form of `frequencies_at_most`, with the same rate of false alarms.

    Parameters
    ----------
    hits : int or array of int
    trials : int or array of int
        At least 1. The three arguments are broadcast against each other.
    chances : number or array
        Between 0 and 1.
    what : str
        How the check describes itself.

    Returns
    -------
    Check

    Examples
    --------
    >>> [bool(frequencies_match(hits, 1000, 0.1)) for hits in (110, 50)]
    [True, False]
    """
    return _compare_frequencies(hits, trials, chances, what, sides=2)


def _compare_frequencies(
    hits: ArrayLike, trials: ArrayLike, p: ArrayLike, what: str, sides: int
) -> Check:
    from scipy.stats import binom  # slow to load

    labels = {tuple(map(tuple, x.axes)) for x in (hits, trials, p) if hasattr(x, "axes")}
    if len(labels) > 1:
        raise ValueError("the hits, the trials and the chances have different labels")
    seen, tries, chance = (
        a.ravel() for a in np.broadcast_arrays(*map(_numbers, (hits, trials, p)))
    )
    if not seen.size or tries.min() < 1:
        raise ValueError("there is nothing to compare")
    if (seen % 1).any() or (tries % 1).any() or seen.min() < 0 or (seen > tries).any():
        raise ValueError("hits are whole numbers, from 0 to the number of trials")
    if chance.min() < 0 or (sides == 2 and chance.max() > 1 + 1e-9):
        raise ValueError("a chance lies between 0 and 1")
    law, level = binom(tries, np.minimum(chance, 1)), FALSE_ALARM / sides / seen.size
    tails = law.sf(seen - 1) if sides == 1 else np.minimum(law.sf(seen - 1), law.cdf(seen))
    caught = (law.isf(level) + 1) / tries - chance
    text = (
        f"{what}: {_count(seen.size, 'frequency', 'frequencies')} in "
        f"{_span(tries.astype(int).tolist())} trials"
    )
    if seen.size == 1:
        text += f", which is {seen[0] / tries[0]:.4g} against {chance[0]:.4g}"
    rarest = law.pmf(tries) if sides == 1 else np.minimum(law.pmf(tries), law.pmf(0))
    if (rarest >= level).all():
        return Check(True, f"{text}; no outcome could have failed this test", powerless=True)
    informative = np.where(chance < 1, chance, 0)
    return Check(bool(tails.min() >= level), f"{text}{_power(caught, informative, sides)}")


def _power(caught: np.ndarray, target: np.ndarray, sides: int) -> str:
    telling = (target > 0) & (caught > 1e-10)
    relative = caught[telling] / target[telling]
    if not len(relative):
        return ""
    least, typical = (
        f"{100 * x:.2g}%" if x < 1 else f"{x:.0%}" for x in np.quantile(relative, [0, 0.5])
    )
    text = f"; {'an excess' if sides == 1 else 'an error'} of {least} would have been caught"
    return (
        text
        if least == typical
        else f"{text} in the clearest case, and {typical} in the median one"
    )


def _numbers(values: ArrayLike) -> np.ndarray:
    array = np.asarray(values, dtype=float)
    if np.isnan(array).any():
        raise ValueError(
            "a value to compare is missing: did a criterion fail, or a run not finish?"
        )
    return array


def _count(number: int, one: str, several: str) -> str:
    return f"one {one}" if number == 1 else f"{number:,} {several}"


def _span(sizes: list[int]) -> str:
    return f"{min(sizes):,}" + (f" to {max(sizes):,}" if max(sizes) > min(sizes) else "")
