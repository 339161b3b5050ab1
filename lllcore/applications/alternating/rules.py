"""Ways to read a set S, always independent on the cycle, off a ring of coins."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from ... import core

Reason = tuple[int | None, int | None]  # values of a coin and of the next one; None is any value
Vertex = tuple[Reason, ...]  # It is outside S exactly if one of its reasons holds.
Cell = tuple[Vertex, ...]  # The vertices of one coin, in order. Only the last sees the next coin.


@dataclass(frozen=True)
class Rule:
    """A way to read a set S, always independent on the cycle, off a ring of coins.

    The cycle is cut into cells, with a coin for each. `RULES` has the rules that were tried, by
    name.

    Parameters
    ----------
    cells : tuple
        The pattern that repeats. A cell is a tuple of vertices, and a vertex a tuple of the reasons
        for which it is outside S. A reason is a value of the cell's coin and one of the next coin,
        with None for any value. Only the last vertex of a cell may look at the next coin.
    extra : tuple, optional
        A cell of one vertex that is put in once, at the end, if the pattern leaves one over.
    sets_aside : bool
        Whether a vertex left over stays outside S instead. Every set then loses a member.

    Attributes
    ----------
    extra
        A cell of one vertex that is put in once, at the end, if the pattern leaves one over.
    sets_aside
        Whether a vertex left over stays outside S instead. Every set then loses a member.

    Examples
    --------
    >>> RULES["lazy"].cells
    ((((0, None),), ((1, None), (0, 1))),)
    """

    cells: tuple[Cell, ...]
    extra: Cell | None = None
    sets_aside: bool = False

    @property
    def kinds(self) -> tuple[Cell, ...]:
        """The kinds of coin."""
        return (*self.cells, self.extra) if self.extra else self.cells

    def set_size(self, degree: int) -> int:
        """The number of vertices, of one vertex and its chord neighbours, that are counted on.

        Parameters
        ----------
        degree : int

        Returns
        -------
        int

        Examples
        --------
        >>> RULES["alternating"].set_size(20), RULES["lazy"].set_size(20)
        (18, 19)
        """
        return degree - 1 - self.sets_aside

    @property
    def layout(self) -> tuple[list[int], list[tuple[int, int]]]:
        """A digraph whose walks are the stretches of the ring, as each node's kind and the arcs."""
        period = len(self.cells)
        nodes, arcs = list(range(period)), [(i, (i + 1) % period) for i in range(period)]
        if not self.extra:
            return nodes, arcs
        afterwards = [(period + 1 + tail, period + 1 + head) for tail, head in arcs]
        return [*nodes, period, *nodes], [
            *arcs,
            (period - 1, period),
            (period, period + 1),
            *afterwards,
        ]


def subsets(cell: Cell) -> list[tuple[int, ...]]:
    """Every choice among the vertices of a cell, by their places."""
    return core.subsets(range(len(cell)))


def n_values(cell: Cell) -> int:
    return max(2, 1 + max(own or 0 for vertex in cell for own, _ in vertex))


def demands(vertices: Iterable[Vertex], before: int | None) -> Iterator[Reason]:
    """What each consistent choice of reasons asks of this coin and of the next.

    `before` is what the cell before has asked of this coin.
    """
    for reasons in product(*vertices):
        own = {before, *(value for value, _ in reasons)} - {None}
        if len(own) <= 1:
            yield next(iter(own), None), reasons[-1][1] if reasons else None


U: Vertex = ((0, None),)  # in S if its coin shows 1
V_LAZY: Vertex = ((1, None), (0, 1))  # in S if its coin and the next show 0
V_FIXED: Vertex = ((1, 0), (1, 1), (0, 1))
V_BACKWARDS: Vertex = ((None, 1), (1, 0))
V_OVERLAPPING: Vertex = ((1, None), (None, 1))
Z: Vertex = ((0, None), (1, 1))  # in S if its coin shows 1 and the next 0
# A three-sided die puts the first of two vertices into S, or the second, or neither.
TRIPLE: Cell = (
    ((0, None), (2, None)),
    ((0, None), (1, None)),
    ((2, None), (0, 1), (1, 1)),
)
#: The rules that were tried, by name. "alternating" reaches degree 20, and "lazy" 18.
RULES = {
    "alternating": Rule(((U, V_FIXED),), sets_aside=True),
    "alternating, even n": Rule(((U, V_FIXED),)),
    "lazy": Rule(((U, V_LAZY),), extra=(Z,)),
    "lazy, one vertex aside": Rule(((U, V_LAZY),), sets_aside=True),
    "lazy, even n": Rule(((U, V_LAZY),)),
    "overlapping, even n": Rule(((U, V_OVERLAPPING),)),
    "every second coin first, 4 | n": Rule(((U, V_LAZY), (U, V_BACKWARDS))),
    "triples, 3 | n": Rule((TRIPLE,)),
    "pairs and triples, 5 | n": Rule(((U, V_LAZY), TRIPLE)),
    "a coin for each vertex": Rule(((Z,),)),
}
