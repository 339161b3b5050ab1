"""Regular graphs with a known Hamiltonian cycle, sets S in them, and the walk to a second cycle.

Graphs here have the vertices 0 to n - 1, and the known cycle C visits them in that order.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence

import networkx as nx
import numpy as np

from .._util.arguments import as_edges, as_integer, generator
from .dealing import deal, loops_and_repeats


def generate(k: int, n: int, seed: int = 0, given: Iterable[Sequence[int]] = ()) -> nx.Graph:
    """A random simple k-regular graph that has the Hamiltonian cycle 0, 1, ..., n - 1.

    Parameters
    ----------
    k : int
        The degree, at least 3.
    n : int
        The number of vertices, above k. The product k n must be even.
    seed : int
        The same seed always gives the same result.
    given : list of pairs
        Chords that the graph must have.

    Returns
    -------
    networkx.Graph

    Examples
    --------
    >>> graph = generate(4, 12, given=[(0, 6)])
    >>> graph.number_of_edges(), graph.has_edge(0, 6)
    (24, True)
    """
    k, n = as_integer(k, "k", 3), as_integer(n, "n", k + 1)
    if k * n % 2:
        raise ValueError(f"no graph has {n} vertices of degree {k}: their product must be even")
    fixed = np.array([*nx.utils.pairwise(range(n), cyclic=True), *as_edges(given)])
    lacking = k - np.bincount(fixed.ravel())
    if len(lacking) > n or lacking.min() < 0 or loops_and_repeats(fixed).any():
        raise ValueError(f"the given chords do not fit a simple {k}-regular graph on {n} vertices")
    dealt = deal(
        np.repeat(np.arange(n), lacking),
        2,
        lambda pairs: loops_and_repeats(np.vstack((fixed, pairs)))[len(fixed) :],
        generator(seed),
    )
    return nx.from_edgelist(fixed.tolist() + dealt.tolist())


def is_valid_set(graph: nx.Graph, chosen: Iterable[int]) -> bool:
    """Whether the set is independent on C and dominates the graph without C's edges.

    It does not use the encoding.

    Parameters
    ----------
    graph : networkx.Graph
        On the vertices 0 to n - 1, with the cycle C that visits them in that order.
    chosen : list of int
        The set S.

    Returns
    -------
    bool

    References
    ----------
    Harris, arXiv:1610.02420, Theorem 4.2.

    Examples
    --------
    >>> [is_valid_set(nx.complete_graph(6), S) for S in ([0, 3], [0], [0, 1])]
    [True, False, False]
    """
    n, members = order(graph), set(chosen)
    if not members <= set(graph) or any((v + 1) % n in members for v in members):
        return False
    return nx.is_dominating_set(nx.restricted_view(graph, [], nx.cycle_graph(n).edges), members)


def second_cycle(graph: nx.Graph, chosen: Iterable[int]) -> tuple[list[int], int]:
    """Another Hamiltonian cycle, from the set S, by `lollipop_walk`.

    No bound on the length of the walk is claimed.

    Parameters
    ----------
    graph : networkx.Graph
        On the vertices 0 to n - 1, with the cycle C that visits them in that order.
    chosen : list of int
        The set S. It must pass `is_valid_set`.

    Returns
    -------
    cycle : list of int
        The vertices in order.
    rotations : int
        The length of the walk.

    References
    ----------
    Harris, arXiv:1610.02420, Theorem 4.2.

    Examples
    --------
    >>> second_cycle(nx.complete_graph(6), [0, 3])
    ([0, 1, 2, 3, 5, 4], 1)
    """
    ((rotations, path),) = deque(enumerate(lollipop_walk(graph, chosen)), maxlen=1)
    return path, rotations


def lollipop_walk(graph: nx.Graph, chosen: Iterable[int]) -> Iterator[list[int]]:
    """Hamiltonian paths, from C itself to one that closes into another cycle.

    Keep C, and one chord into S from each neighbour of S on C. A Hamiltonian path that starts
    with a fixed edge out of S then always ends at a vertex of degree 3, so there is one way to
    go on that does not undo the last rotation. The walk can only end in a new cycle.

    Parameters
    ----------
    graph : networkx.Graph
        On the vertices 0 to n - 1, with the cycle C that visits them in that order.
    chosen : list of int
        The set S. It must pass `is_valid_set`.

    Returns
    -------
    iterator of lists of int

    Examples
    --------
    >>> list(lollipop_walk(nx.complete_graph(6), [0, 3]))
    [[0, 1, 2, 3, 4, 5], [0, 1, 2, 3, 5, 4]]
    """
    members = {int(v) for v in chosen}
    if not is_valid_set(graph, members):
        raise ValueError("the set must be independent on the cycle and dominate through chords")
    n, origin = len(graph), min(members)
    path, broken = [(origin + step) % n for step in range(n)], origin
    while True:
        yield path
        end = path[-1]
        kept = {(end - 1) % n, (end + 1) % n, min(members.intersection(chords(graph, end)))}
        (pivot,) = kept - {path[-2], broken}
        if pivot == origin:
            return
        at = path.index(pivot) + 1
        path, broken = path[:at] + path[at:][::-1], pivot


def is_second_cycle(graph: nx.Graph, cycle: Sequence[int]) -> bool:
    """Whether the vertices, in this order, are a Hamiltonian cycle with an edge outside C.

    Parameters
    ----------
    graph : networkx.Graph
        On the vertices 0 to n - 1, with the cycle C that visits them in that order.
    cycle : list of int
        Each vertex once; the first is not repeated at the end.

    Returns
    -------
    bool

    Examples
    --------
    >>> [is_second_cycle(nx.complete_graph(4), cycle) for cycle in ([0, 2, 1, 3], [3, 2, 1, 0])]
    [True, False]
    """
    n, steps = order(graph), list(nx.utils.pairwise(cycle, cyclic=True))
    if sorted(cycle) != list(range(n)) or not all(graph.has_edge(*step) for step in steps):
        return False
    return any((u - v) % n not in (1, n - 1) for u, v in steps)


def chords(graph: nx.Graph, vertex: int) -> list[int]:
    """The neighbours of a vertex that are not next to it on C."""
    return sorted(
        w for w in graph[vertex] if (w - vertex) % len(graph) not in (0, 1, len(graph) - 1)
    )


def order(graph: nx.Graph) -> int:
    """The number of vertices, of a graph that has the cycle C."""
    n = len(graph)
    if n < 3 or not all(graph.has_edge(v, (v + 1) % n) for v in range(n)):
        raise ValueError("the graph must have the Hamiltonian cycle 0, 1, ..., n - 1; relabel it")
    return n
