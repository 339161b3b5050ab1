"""The most weight that the events of all sets can put on one coin, over all regular graphs."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from operator import le
from typing import Any

import numpy as np

from ..._util.arguments import as_integer
from ..._util.rows import Array
from .rules import Cell, Rule, demands, n_values, subsets

Table = Sequence[Sequence[Any]]  # a number for each kind of coin and each of its values
Meeting = tuple[bool, tuple[int, ...]]  # the last vertex of the cell before, and those of this one
Fronts = dict[tuple[int, bool], tuple[Array, ...]]


class Loads(list[list[Any]]):
    """A row for each kind of coin. With one kind only, `expect` lets it stand for that row."""


@dataclass(frozen=True)
class Weighting:
    """A rule at one degree, with probabilities and bounds λ. Exact if they are Fractions.

    The criterion holds if `room` is at least 1: each λ then bounds its load on every regular graph.

    Parameters
    ----------
    rule : Rule
        Such as an entry of `RULES`.
    degree : int
        At least 3.
    probabilities : list of lists
        The distribution of each kind of coin.
    limits : list of lists
        `limits[kind][j]` is to bound the total weight of the events that disagree with the value j.
    P : number, optional
        An atomic event weighs the product of its `factors`, divided by 1 - P. It must be at least
        the largest total of those products over one set, which is its default.
    classical : bool
        Ask for the lopsided lemma of Erdős and Spencer, in place of Prop 2.14.

    References
    ----------
    Harris, arXiv:1610.02420, Proposition 2.14.

    Examples
    --------
    >>> from fractions import Fraction
    >>> from lllcore.applications.alternating import RULES
    >>> coin, limits = [Fraction(27, 40), Fraction(13, 40)], [Fraction(1, 24), Fraction(1, 12)]
    >>> [Weighting(RULES["alternating"], k, [coin], [limits]).room >= 1 for k in (18, 20)]
    [False, True]
    """

    rule: Rule
    degree: int
    probabilities: Table
    limits: Table
    P: Any = None
    classical: bool = False

    def __post_init__(self) -> None:
        as_integer(self.degree, "degree", 3)
        shape = [n_values(cell) for cell in self.rule.kinds]
        for name, table in {"probabilities": self.probabilities, "limits": self.limits}.items():
            if list(map(len, table)) != shape or min(map(min, table)) < 0:
                raise ValueError(f"{name} needs rows of {shape} numbers, none of them negative")
        if any(abs(sum(row) - 1) > 1e-12 for row in self.probabilities):
            raise ValueError("the probabilities of a coin must sum to 1")

    @cached_property
    def factors(self) -> list[list[Any]]:
        """w = p (1 + λ), or p (2 + λ)/(2 - λ) if `classical`, which is at least p exp(λ)."""
        return [
            [p * self._growth(limit) for p, limit in zip(*row, strict=True)]
            for row in zip(self.probabilities, self.limits, strict=True)
        ]

    def _growth(self, limit: Any) -> Any:
        if not self.classical:
            return 1 + limit
        return (2 + limit) / (2 - limit) if limit < 1 else 3**limit

    def transfer(self, kind: int, chosen: tuple[int, ...], against: int | None = None) -> Array:
        """From what is asked of a coin to what is asked of the next; the last index is "nothing".

        With `against`, only the events that give the coin another value are counted.

        Parameters
        ----------
        kind : int
            The kind of coin.
        chosen : tuple of int
            The places of the coin's vertices that are in the set.
        against : int, optional

        Returns
        -------
        ndarray

        Examples
        --------
        >>> from lllcore.applications.alternating import RULES
        >>> weighting = Weighting(RULES["alternating"], 20, [[0.675, 0.325]], [[1 / 24, 1 / 12]])
        >>> weighting.transfer(0, (1,)).shape
        (3, 3)
        """
        if (kind, chosen, against) in self._matrices:
            return self._matrices[kind, chosen, against]
        size = 1 + max(map(len, self.factors))
        matrix = np.zeros(
            (size, size), dtype=float if isinstance(self.factors[0][0], float) else object
        )
        for before, own, after in _steps(self.rule.kinds[kind], chosen):
            if against is None or own not in (against, -1):
                matrix[before, after] += 1 if own == -1 else self.factors[kind][own]
        return self._matrices.setdefault((kind, chosen, against), matrix)

    @cached_property
    def _matrices(self) -> dict[tuple, Array]:
        return {}

    @cached_property
    def heaviest_set(self) -> Any:
        """The largest total, over the events of one set, of the products of `factors`."""
        size = self.rule.set_size(self.degree)
        closed = [front for (_, linked), front in self._left.items() if not linked]
        return max(vectors[sizes == size, -1].max(initial=0) for sizes, vectors in closed)

    @property
    def largest_probability(self) -> Any:
        """The P in use, which is the given one or else `heaviest_set`."""
        return self.heaviest_set if self.P is None else self.P

    def heaviest(self, kind: int, against: int) -> dict[Meeting, Any]:
        """W: the most that one set's events against a value of a coin weigh, times 1 - P.

        There is an entry for each way in which the set can meet the vertices of that coin.

        Parameters
        ----------
        kind : int
            The kind of coin.
        against : int

        Returns
        -------
        dict

        Examples
        --------
        >>> from lllcore.applications.alternating import RULES
        >>> weighting = Weighting(RULES["alternating"], 20, [[0.675, 0.325]], [[1 / 24, 1 / 12]])
        >>> len(weighting.heaviest(0, 1))
        7
        """
        found: dict[Meeting, Any] = {}
        size, nodes = self.rule.set_size(self.degree), self.rule.layout[0]
        for linked, chosen in product((False, True), subsets(self.rule.kinds[kind])):
            matrix = self.transfer(kind, chosen, against)
            for node in (node for node, each in enumerate(nodes) if each == kind):
                left_sizes, left = self._left[node, linked]
                right_sizes, right = self._right[node, False]
                i, j = np.nonzero(left_sizes[:, None] + right_sizes == size - len(chosen))
                best = ((left @ matrix)[i] * right[j]).sum(axis=1).max(initial=0)
                found[linked, chosen] = max(found.get((linked, chosen), 0), best)
        del found[False, ()]
        return found

    def charges(self, kind: int, against: int) -> list[Any]:
        """For the vertex before the cell and each one in it: those of a meeting add up to its W.

        Parameters
        ----------
        kind : int
            The kind of coin.
        against : int

        Returns
        -------
        list of numbers

        Examples
        --------
        >>> from lllcore.applications.alternating import RULES
        >>> weighting = Weighting(RULES["alternating"], 20, [[0.675, 0.325]], [[1 / 24, 1 / 12]])
        >>> len(weighting.charges(0, 1))
        3
        """
        needs = {
            (0,) * linked + tuple(1 + at for at in chosen): weight
            for (linked, chosen), weight in self.heaviest(kind, against).items()
        }
        charges: list[Any] = [0] * (1 + len(self.rule.kinds[kind]))
        for group in sorted(needs, key=len):  # Any shortfall is spread evenly over the meeting.
            shortfall = needs[group] - sum(charges[at] for at in group)
            for at in group if shortfall > 0 else ():
                charges[at] += shortfall / len(group)
        return charges

    @cached_property
    def loads(self) -> Loads:
        """For each value, a bound on the weight that disagrees with it, on any regular graph."""
        scale = (self.degree - 1) / (1 - self.largest_probability)
        return Loads(
            [scale * sum(self.charges(kind, value)) for value in range(n_values(cell))]
            for kind, cell in enumerate(self.rule.kinds)
        )

    @property
    def room(self) -> Any:
        """The least ratio of a λ to its load. The criterion holds if this is at least 1."""
        if not self.heaviest_set <= self.largest_probability < 1:
            return 1 / (2 + self.heaviest_set) - 1  # negative, and shows a search the way back
        pairs = zip(self.limits, self.loads, strict=True)
        return min(x / load for row in pairs for x, load in zip(*row, strict=True) if load)

    @cached_property
    def _left(self) -> Fronts:
        return self._sweep(forwards=True)

    @cached_property
    def _right(self) -> Fronts:
        return self._sweep(forwards=False)

    def _sweep(self, forwards: bool) -> Fronts:
        """The parts of a set on one side of a cell: their sizes, and their vectors of weights.

        A vector that lies below another of the same size can never win, and is dropped.
        """
        nodes, arcs = self.rule.layout
        moves = defaultdict(list)
        for source, target in arcs if forwards else map(reversed, arcs):
            cell = self.rule.kinds[nodes[source]]
            for chosen in subsets(cell):
                matrix = self.transfer(nodes[source], chosen)
                linked = forwards and len(cell) - 1 in chosen
                moves[source].append(
                    (len(chosen), target, linked, matrix if forwards else matrix.T)
                )
        nothing = np.eye(len(matrix), dtype=matrix.dtype)[-1]
        waiting = defaultdict(list, {0: [(node, False, nothing) for node in range(len(nodes))]})
        kept: dict[tuple[int, bool], list] = defaultdict(list)
        for size in range(self.rule.set_size(self.degree) + 1):
            fronts: dict[tuple[int, bool], list] = defaultdict(list)
            waiting[size].sort(key=lambda entry: -entry[2].sum())
            for node, linked, vector in waiting[size]:  # It grows, by moves over empty cells.
                entries = vector.tolist()
                if not any(all(map(le, entries, other)) for other in fronts[node, linked]):
                    fronts[node, linked].append(entries)
                    kept[node, linked].append((size, vector))
                    for more, target, links, matrix in moves[node]:
                        waiting[size + more].append((target, links, vector @ matrix))
        return {key: tuple(map(np.array, zip(*rows, strict=True))) for key, rows in kept.items()}


@cache
def _steps(cell: Cell, chosen: tuple[int, ...]) -> list[tuple[int, ...]]:
    """(asked of the coin before, its value, asked of the next), with -1 for None."""
    return [
        tuple(-1 if value is None else value for value in (before, *demand))
        for before in (*range(n_values(cell)), None)
        for demand in demands([cell[at] for at in chosen], before)
    ]
