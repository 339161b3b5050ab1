"""Colouring k-uniform hypergraphs of degree L with c colours and no monochromatic edge (§4.2)."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property
from itertools import chain
from typing import Any

import numpy as np

from .._util.arguments import Number, as_edges, as_integer, as_slack, generator, require_choice
from .._util.limits import MAX_COUNT, MAX_TERMS
from .._util.rows import Array, Rows, all_below
from ..instances.flat import Instance
from .dealing import deal, degree_sequence, of_mixed_sizes, repeated_in_row

__all__ = [
    "Hypergraph",
    "closed_form",
    "description",
    "encode",
    "generate",
    "inequality",
    "is_proper",
    "linear",
    "max_degree",
    "samples",
]


@dataclass(frozen=True, eq=False)
class Hypergraph:
    """Edges over the vertices 0 to `n_vertices` - 1.

    Make one with `from_edges`, `from_graph`, `generate` or `lllcore.read`.

    Attributes
    ----------
    n_vertices : int
    edges : Rows
        The vertices of each edge, as given. It iterates as lists.
    labels : tuple
        A name for each vertex, or empty.

    Examples
    --------
    >>> Hypergraph.from_edges([[0, 1, 2], [2, 3], [3, 2]]).degrees.tolist()
    [1, 1, 2, 1]
    """

    n_vertices: int
    edges: Rows
    labels: tuple[Hashable, ...] = field(default=(), repr=False)

    @classmethod
    def from_graph(cls, graph: Any) -> "Hypergraph":
        """The edges of a networkx graph, with its nodes as labels.

        Parameters
        ----------
        graph : networkx.Graph

        Returns
        -------
        Hypergraph

        Examples
        --------
        >>> import networkx as nx
        >>> Hypergraph.from_graph(nx.path_graph("abc")).labels
        ('a', 'b', 'c')
        """
        index = {node: position for position, node in enumerate(graph)}
        edges = Rows.from_lists([index[u], index[v]] for u, v in graph.edges())
        return cls(len(index), edges, tuple(index))

    @classmethod
    def from_edges(cls, edges: Iterable[Iterable[int]], n_vertices: int = 0) -> "Hypergraph":
        """Validate lists of vertices.

        Parameters
        ----------
        edges : list of lists of int
            Vertices count from 0.
        n_vertices : int
            Give it if there are more vertices than the edges name.

        Returns
        -------
        Hypergraph

        Examples
        --------
        >>> Hypergraph.from_edges([[0, 4]]).n_vertices
        5
        """
        lists = as_edges(edges)
        used = max(chain.from_iterable(lists), default=-1) + 1
        if used > MAX_COUNT:
            raise ValueError(f"vertex {used - 1} is past the limit of {MAX_COUNT:,} vertices")
        return cls(max(as_integer(n_vertices, "n_vertices"), used), Rows.from_lists(lists))

    @cached_property
    def distinct_edges(self) -> Rows:
        """The edges as sorted sets, without those that repeat an earlier one."""
        return self.edges.as_sets(self.n_vertices)

    @property
    def degrees(self) -> Array:
        """The number of distinct edges at each vertex."""
        return np.bincount(self.distinct_edges.items, minlength=self.n_vertices)


def description(k: Any, c: Any, L: Any, alpha: Any) -> Any:
    """The bad events of a colouring, for `lllcore.derive`: one for each edge and colour.

    Parameters
    ----------
    k : number or symbol
        The size of an edge.
    c : number or symbol
        The number of colours.
    L : number or symbol
        The degree.
    alpha : sympy.Symbol
        The weight of each event.

    Returns
    -------
    dict
        From the weight to its `EventType`.

    References
    ----------
    Harris, arXiv:1610.02420, §4.2.

    Examples
    --------
    >>> import sympy as sp
    >>> list(description(*sp.symbols("k c L alpha")))
    [alpha]
    """
    from ..families.description import EventType, Variables  # The file readers need no sympy.

    return {alpha: EventType({Variables(c, "vertex"): k}, occurrences=L, siblings=c - 1)}


def inequality(k: Any, c: Any, L: Any, alpha: Any, criterion: str = "orderable") -> Any:
    """The condition that a uniform weight must meet, as it is derived from `description`.

    Parameters
    ----------
    k : number or symbol
        The size of an edge.
    c : number or symbol
        The number of colours.
    L : number or symbol
        The degree.
    alpha : number or symbol
        The weight of each event.
    criterion : {"orderable", "llll"}
        Eq. (6), or the lopsided lemma of §1.2.

    Returns
    -------
    sympy relation or bool
        A bool if all four are numbers.

    References
    ----------
    Harris, arXiv:1610.02420, §4.2, eq. (6).

    Examples
    --------
    >>> [inequality(9, 2, L, Fraction(1, 180)) for L in (23, 24)]
    [True, False]
    """
    require_choice(criterion, "criterion", ("orderable", "llll"))
    return alpha >= _derived_sum(criterion)(k, c, L, alpha) / c**k


@cache
def _derived_sum(criterion: str) -> Callable[..., Any]:
    """The right side without its factor c^-k, as a function that works in any arithmetic."""
    import sympy as sp

    from ..families.derivation import derive

    k, c, *_ = symbols = sp.symbols("k c L alpha")
    return sp.lambdify(symbols, derive(description(*symbols), criterion)[0].rhs * c**k, "math")


def closed_form(k: int, c: int, epsilon: Number = 0) -> Fraction:
    """The bound c^k (1 - 1/k)^(k-1) / ((1 + ε) (c - 1) k) on the degree.

    Parameters
    ----------
    k : int
        The size of an edge, at least 2.
    c : int
        The number of colours, at least 2.
    epsilon : number
        The slack ε ≥ 0: each probability is first multiplied by 1 + ε.

    Returns
    -------
    Fraction
        Every k-uniform hypergraph of at most this degree has a proper c-colouring.

    References
    ----------
    Harris, arXiv:1610.02420, §4.2.

    Examples
    --------
    >>> round(float(closed_form(9, 2)), 2)
    22.17
    """
    k, c = as_integer(k, "k", 2), as_integer(c, "c", 2)
    return c**k * Fraction(k - 1, k) ** (k - 1) / ((1 + as_slack(epsilon)) * (c - 1) * k)


def max_degree(k: int, c: int, criterion: str = "orderable") -> int:
    """The largest L for which `inequality` has a solution, with L + 1 refuted; 0 if there is none.

    Parameters
    ----------
    k : int
        The size of an edge, at least 2.
    c : int
        The number of colours, at least 2.
    criterion : {"orderable", "llll"}
        Eq. (6), or the lopsided lemma of §1.2.

    Returns
    -------
    int

    Raises
    ------
    ArithmeticError
        If L + 1 can be neither solved nor refuted.

    References
    ----------
    Harris, arXiv:1610.02420, §4.2, eq. (6) and the table.

    Examples
    --------
    >>> max_degree(9, 2), max_degree(9, 2, "llll")
    (23, 21)
    """
    import sympy as sp  # here, because the file readers use this module and sympy loads slowly

    from ..families.family import Family

    k, c = as_integer(k, "k", 2), as_integer(c, "c", 2)
    L, alpha = sp.symbols("L alpha")
    family = Family(inequality(k, c, L, alpha, criterion), L)
    if family.decide(1).status == "fails":
        return 0
    guess = closed_form(k, c) if criterion == "orderable" else c**k / (sp.E * (c - 1) * k)
    best = family.largest(start=int(guess) + 1)
    if best.beyond != "proved":
        raise ArithmeticError(f"L = {best.value} works, but L = {best.value + 1} is undecided")
    return best.value


def generate(
    k: int, L: int, n: int, seed: int = 0, irregular: bool = False, longest: int | None = None
) -> Hypergraph:
    """A random k-uniform hypergraph with n vertices of degree L.

    Up to k - 1 incidences are dropped to fill whole edges: `Hypergraph.degrees` has the degrees
    reached.

    Parameters
    ----------
    k : int
        The size of an edge, at least 1.
    L : int
        The degree, at least 1.
    n : int
        The number of vertices, at least the size of an edge.
    seed : int
        The same seed always gives the same result.
    irregular : bool
        Lower the degree of about half of the vertices.
    longest : int, optional
        Make edges of this size, and cut them to random sizes from k up.

    Returns
    -------
    Hypergraph

    Raises
    ------
    ValueError
        If n is too small for these degrees.

    Examples
    --------
    >>> graph = generate(4, 2, 30)
    >>> len(graph.edges), int(graph.degrees.max())
    (15, 2)
    """
    k, L = as_integer(k, "k", 1), as_integer(L, "L", 1)
    size = k if longest is None else as_integer(longest, "longest", k)
    n = as_integer(n, "n", size)
    rng = generator(seed)
    stubs = np.repeat(np.arange(n, dtype=np.int32), degree_sequence(n, L, irregular, rng))
    return Hypergraph(n, of_mixed_sizes(deal(stubs, size, repeated_in_row, rng), k, rng))


def linear(k: int, L: int) -> Hypergraph:
    """An L-regular hypergraph whose edges meet in one vertex at most: lines of L slopes mod q.

    Parameters
    ----------
    k : int
        The size of an edge, at least 2.
    L : int
        The degree, at least 1.

    Returns
    -------
    Hypergraph
        On k q vertices, where q is the least prime that is at least k and L.

    Examples
    --------
    >>> list(linear(2, 2).edges)
    [[0, 2], [1, 3], [0, 3], [1, 2]]
    """
    from sympy import nextprime

    k, L = as_integer(k, "k", 2), as_integer(L, "L", 1)
    q = nextprime(max(k, L) - 1)
    lines = [[x * q + (a + s * x) % q for x in range(k)] for s in range(L) for a in range(q)]
    return Hypergraph(k * q, Rows.from_lists(lines))


def samples(k: int, L: int, n: int, seed: int = 0) -> dict[str, Hypergraph]:
    """A regular hypergraph, and two with edges of k to k + 3 vertices: of degree L, and of 2.

    Parameters
    ----------
    k : int
        The size of an edge, at least 1.
    L : int
        The degree, at least 1.
    n : int
        The number of vertices, at least k + 3.
    seed : int
        The same seed always gives the same result.

    Returns
    -------
    dict
        Hypergraphs by name.

    Examples
    --------
    >>> list(samples(4, 3, 30))
    ['regular', 'mixed sizes', 'mixed and sparse']
    """
    mixed = {"mixed sizes": L, "mixed and sparse": 2}
    others = {name: generate(k, degree, n, seed, longest=k + 3) for name, degree in mixed.items()}
    return {"regular": generate(k, L, n, seed)} | others


def encode(graph: Hypergraph, colors: int = 2) -> Instance:
    """The instance of a uniformly random colouring, in which a monochromatic edge is bad.

    Parameters
    ----------
    graph : Hypergraph
    colors : int

    Returns
    -------
    Instance
        With c colours, event f c + j is that distinct edge f has colour j throughout.

    References
    ----------
    Harris, arXiv:1610.02420, §4.2.

    Examples
    --------
    >>> encode(Hypergraph.from_edges([[0, 1]])).events
    ({0: 0, 1: 0}, {0: 1, 1: 1})
    """
    colors, edges = as_integer(colors, "colors", 1), graph.distinct_edges
    if colors * max(len(edges.items), graph.n_vertices, 1) > MAX_TERMS:
        raise ValueError(f"{colors} colours would take this past the limit of {MAX_TERMS:,} terms")
    copies = edges.take(np.repeat(np.arange(len(edges)), colors))
    color = copies.spread(np.arange(len(copies)) % colors)
    uniform = [(Fraction(1, colors),) * colors]
    terms = copies.with_items(copies.items * colors + color)
    return Instance._from_terms(uniform, np.zeros(graph.n_vertices, dtype=np.int64), terms)


def is_proper(graph: Hypergraph, coloring: Sequence[int] | Array, colors: int = 2) -> bool:
    """Whether each vertex has a colour below `colors`, and each edge, as given, sees two.

    It does not use the encoding.

    Parameters
    ----------
    graph : Hypergraph
    coloring : sequence of int
        The colour of each vertex, from 0.
    colors : int

    Returns
    -------
    bool

    Examples
    --------
    >>> graph = Hypergraph.from_edges([[0, 1, 2]])
    >>> is_proper(graph, [0, 0, 1]), is_proper(graph, [1, 1, 1])
    (True, False)
    """
    values, edges = np.asarray(coloring), graph.edges
    if values.shape != (graph.n_vertices,) or not all_below(values, colors):
        return False
    seen = values[edges.items]
    first = seen[edges.spread(edges.start[:-1])]
    return bool(edges.any(seen != first).all())
