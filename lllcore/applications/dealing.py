"""The configuration model, with swaps that repair what the deal got wrong."""

from collections.abc import Callable

import numpy as np

from .._util.arguments import generator  # noqa: F401  (a release had it here)
from .._util.rows import Array, Rows


def deal(
    stubs: Array, size: int, faulty: Callable[[Array], Array], rng: np.random.Generator
) -> Array:
    """Shuffle stubs into rows of `size`, then swap each cell that `faulty` marks with another.

    Stubs that do not fill a row are left out.
    """
    cells = rng.permutation(stubs)[: len(stubs) - len(stubs) % size]
    table = cells.reshape(-1, size)
    wrong, patience = np.flatnonzero(faulty(table)), 20_000
    while len(wrong):
        # Many swaps at once are quick where there is room; single ones succeed where it is tight.
        moved = wrong if patience > 19_950 else rng.choice(wrong, 1)
        others = np.setdiff1d(rng.integers(len(cells), size=len(moved)), moved)
        moved, others = moved[: len(others)], rng.permutation(others)
        cells[moved], cells[others] = cells[others], cells[moved]
        still_wrong = np.flatnonzero(faulty(table))
        if len(still_wrong) <= len(wrong):
            wrong = still_wrong
        else:
            cells[moved], cells[others] = cells[others], cells[moved]
        patience -= 1 if patience > 19_950 else 1 + len(cells) // 2000
        if patience < 0:
            raise ValueError("the instance is too small for these degrees; make it larger")
    return table


def repeated_in_row(table: Array) -> Array:
    """Marks each cell that equals an earlier one of its row."""
    marks = np.zeros(table.shape, dtype=bool)
    for column in range(1, table.shape[1]):
        marks[:, column] = (table[:, :column] == table[:, column, None]).any(axis=1)
    return marks


def loops_and_repeats(pairs: Array) -> Array:
    """Marks one end of each edge that is a loop, or joins the same two ends as an earlier edge."""
    keys = pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1)
    marks = np.zeros(pairs.shape, dtype=bool)
    marks[:, 1] = True
    marks[np.unique(keys, return_index=True)[1], 1] = False
    marks[:, 1] |= pairs[:, 0] == pairs[:, 1]
    return marks


def degree_sequence(n: int, most: int, irregular: bool, rng: np.random.Generator) -> Array:
    """All `most`; or, if irregular, rising from 1 to `most` with half of them at the top."""
    if not irregular:
        return np.full(n, most)
    return np.minimum(rng.integers(1, 2 * most + 1, size=n), most)


def of_mixed_sizes(table: Array, least: int, rng: np.random.Generator) -> Rows:
    """The rows of a table, each cut to a random size from `least` up."""
    return Rows.from_matrix(table).shortened(rng.integers(least, table.shape[1] + 1, len(table)))
