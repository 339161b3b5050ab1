"""Small instances that several notebooks use."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from .arguments import Number, as_fraction, as_integer
from .instance import Instance

__all__ = ["from_patterns", "random_instance", "star"]


def from_patterns(ones: Sequence[Number], patterns: str) -> Instance:
    """Coins with P(X_i = 1) = ones[i], and events such as "1-0", for X_0 = 1 and X_2 = 0.

    >>> from_patterns(["1/2", "1/3", "1/4"], "1-0 -11").events
    ({0: 1, 2: 0}, {1: 1, 2: 1})
    """
    chances = [as_fraction(p, "a probability") for p in ones]
    events = [{i: int(j) for i, j in enumerate(word) if j != "-"} for word in patterns.split()]
    return Instance([(Fraction(1) - p, p) for p in chances], events)


def star(leaves: int = 2, x: Number = "1/2", y: Number = "3/5", width: int = 1) -> Instance:
    """The event X = 1, and for each leaf the event that X = 0 and its own `width` coins show 1.

    P(X = 1) = x, and each other coin shows 1 with probability y. The defaults give the
    three-event instance; `star(6, "1/2", "1/2", 2)` is the seven-clause formula.
    """
    leaves, width = as_integer(leaves, "leaves"), as_integer(width, "width")
    words = ["0" + "-" * (leaf * width) + "1" * width for leaf in range(leaves)]
    return from_patterns([x] + [y] * (leaves * width), " ".join(["1", *words]))


def random_instance(
    variables: int, events: int, seed: int = 0, sizes: tuple[int, int] = (1, 3), values: int = 3
) -> Instance:
    """Variables with 2 to `values` values of uneven probability, and events of the given sizes."""
    rng = np.random.default_rng(as_integer(seed, "seed"))
    domains = rng.integers(2, as_integer(values, "values", 2) + 1, size=variables)
    weights = [rng.integers(2, 7, size=size).tolist() for size in domains]
    least, most = sizes
    chosen = (
        rng.choice(variables, min(int(rng.integers(least, most + 1)), variables), replace=False)
        for _ in range(as_integer(events, "events"))
    )
    return Instance(
        [[Fraction(weight, sum(row)) for weight in row] for row in weights],
        [{i: int(rng.integers(domains[i])) for i in members.tolist()} for members in chosen],
    )
