"""A set S that yields a second Hamiltonian cycle in a regular graph (Thm 4.2).

Graphs here have the vertices 0 to n - 1, and the known cycle C visits them in that order.
"""

import warnings
from fractions import Fraction
from functools import cache

import networkx as nx
import sympy as sp

from .._util.arguments import Number, as_fraction, as_integer, require_choice
from ..families.derivation import derive
from ..families.description import Description, EventType, Variables
from ..families.family import Family
from ..families.results import UnprovedThreshold
from ..families.values import precision
from ..instances.flat import Instance
from .alternating import RULES, least_degree
from .cycles import (
    chords,
    generate,
    is_second_cycle,
    is_valid_set,
    lollipop_walk,
    order,
    second_cycle,
)

__all__ = [
    "a",
    "b",
    "description",
    "encode",
    "generate",
    "inequalities",
    "is_second_cycle",
    "is_valid_set",
    "k",
    "lollipop_walk",
    "min_degree",
    "p",
    "refutation",
    "second_cycle",
]

#: In `inequalities`, a and b are the weights, p the chance of being in S, and k the degree.
a, b, p, k = sp.symbols("a b p k", positive=True)


def description() -> Description:
    """The bad events of a random set S in a k-regular graph, for `lllcore.derive`.

    Each vertex is in S with probability `p`. The symbol `a` weighs an edge of C inside S, and `b` a
    vertex that S does not dominate.

    Returns
    -------
    dict
        From each weight to its `EventType`.

    References
    ----------
    Harris, arXiv:1610.02420, Theorem 4.2.

    Examples
    --------
    >>> list(description())
    [a, b]
    """
    vertex = Variables({"in": p, "out": 1 - p}, "vertex")
    return {
        a: EventType({vertex["in"]: 2}, occurrences=2),
        b: EventType({vertex["out"]: k - 1}, occurrences=k - 1),
    }


def inequalities() -> list[sp.Rel]:
    """Prop 2.14 for `description`: the paper's system, repaired as the errata explain.

    Returns
    -------
    list of sympy relations
        For `a` and for `b`, in the symbols `p` and `k` of this module.

    References
    ----------
    Harris, arXiv:1610.02420, Theorem 4.2 and Proposition 2.14.

    Examples
    --------
    >>> inequalities()[0]
    a >= p**2*(a + (b*(k - 1) + 1)**2)
    """
    return derive(description())


@cache
def min_degree(encoding: str = "independent") -> int:
    """The least degree at which an encoding yields the set S: 43, 20 or 18.

    The first call for each encoding searches, which takes some seconds.

    Parameters
    ----------
    encoding : {"independent", "alternating", "lazy"}
        "independent" is the paper's: `inequalities` has a solution at 43, and the degree below is
        refuted. The others are rules of `lllcore.applications.alternating`. For them it is the
        least even degree with exact weights; below it, a search merely found none.

    Returns
    -------
    int

    References
    ----------
    Harris, arXiv:1610.02420, Theorem 4.2.

    Examples
    --------
    >>> min_degree("alternating")
    20
    """
    require_choice(encoding, "encoding", ("independent", "alternating", "lazy"))
    if encoding != "independent":
        return least_degree(RULES[encoding])
    with precision(), warnings.catch_warnings():
        warnings.simplefilter("ignore", UnprovedThreshold)  # `refutation` is the missing proof.
        degree = Family(inequalities(), k, p).smallest().value
    if refutation(degree - 1) is None:
        raise ArithmeticError(f"k = {degree} works, but k = {degree - 1} is undecided")
    return degree


def refutation(degree: int) -> list[Fraction] | None:
    """Cuts that refute `inequalities` for every p, at one degree.

    Each interval between two cuts is refuted on its own. Below the first cut and above the last,
    the two arguments of docs/extensions.md apply.

    Parameters
    ----------
    degree : int
        At least 3. There is a refutation up to 42.

    Returns
    -------
    list of Fraction or None
        Values of p in increasing order, or None if there is no proof.

    Examples
    --------
    >>> cuts = refutation(10)
    >>> cuts[0], cuts[-1]
    (Fraction(3, 20), Fraction(7, 10))
    """
    d, grid = as_integer(degree, "degree", 3) - 1, [Fraction(n, 20) for n in range(1, 20)]
    low = max((x for x in grid if 4 * d * (1 - x) ** (2 * d) >= 1), default=Fraction(1, 10 * d))
    high = min(
        (x for x in grid if 2 * d**2 * (2 * x**2 / (1 + x)) ** d >= 1),
        default=1 - Fraction(1, 2 * d),
    )
    return Family(inequalities(), k, p).exclude(degree, low, high)


def encode(graph: nx.Graph, p: Number) -> Instance:
    """The instance of a random set S, in which X_v = 1 puts v into S.

    Parameters
    ----------
    graph : networkx.Graph
        On the vertices 0 to n - 1, with the cycle C that visits them in that order.
    p : number
        The chance of that, from 0 to 1.

    Returns
    -------
    Instance
        Event v is that v and v + 1 are in S (type A), and event n + v that neither v nor any of its
        chord neighbours is (type B).

    References
    ----------
    Harris, arXiv:1610.02420, Theorem 4.2.

    Examples
    --------
    >>> instance = encode(nx.complete_graph(4), "1/3")
    >>> instance.event(0), instance.event(4)
    ({0: 1, 1: 1}, {0: 0, 2: 0})
    """
    n, chance = order(graph), as_fraction(p, "p")
    if not 0 <= chance <= 1:
        raise ValueError(f"p must be between 0 and 1, not {p}")
    adjacent = [{v: 1, (v + 1) % n: 1} for v in range(n)]
    uncovered = [dict.fromkeys([v, *chords(graph, v)], 0) for v in range(n)]
    return Instance([(1 - chance, chance)] * n, adjacent + uncovered)
