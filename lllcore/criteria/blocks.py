"""Long sums and products over runs of one list, which share the gates of its blocks."""

from collections.abc import Callable

import numpy as np

from .._util.compiling import kernel
from .._util.rows import Array, Rows

BLOCK = 4


def in_blocks(places: Rows, nodes: Array, gather: Callable[[Rows], Array]) -> Rows:
    """The nodes at each row's rising places, with one gate for every whole block of them."""
    start, items = np.zeros_like(places.start), np.empty_like(places.items)
    used = np.zeros(len(nodes) // BLOCK, dtype=bool)
    _merge(places.start, places.items, len(nodes), start, items, used)
    # A block that no row uses gets no gate, which would link events that never meet.
    blocks = np.zeros(len(used), dtype=np.int32)
    blocks[used] = gather(Rows.from_matrix(nodes[: BLOCK * len(used)].reshape(-1, BLOCK)[used]))
    return Rows(start, np.concatenate((nodes, blocks))[items[: start[-1]]])


@kernel
def _merge(
    ends: Array, places: Array, length: int, start: Array, items: Array, used: Array
) -> None:
    """The block b is written as `length` + b."""
    at = size = 0
    for row in range(1, len(ends)):
        while at < ends[row]:
            place, last = places[at], at + BLOCK - 1
            if place % BLOCK == 0 and last < ends[row] and places[last] == place + BLOCK - 1:
                items[size], used[place // BLOCK], at = length + place // BLOCK, True, last
            else:
                items[size] = place
            at, size = at + 1, size + 1
        start[row] = size
