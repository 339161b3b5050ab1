"""Independent transversals in graphs of degree Δ with classes of size b (Prop 4.3)."""

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations, permutations, product

import networkx as nx
import numpy as np
import sympy as sp

from .._util.arguments import Number, as_integer, generator
from .._util.rows import Array
from ..families.derivation import derive
from ..families.description import Description, EventType, Variables
from ..families.family import Family
from ..instances.flat import Instance
from .dealing import deal, degree_sequence, loops_and_repeats

__all__ = [
    "all_matchings",
    "alpha",
    "b",
    "decode",
    "description",
    "encode",
    "generate",
    "inequality",
    "is_independent_transversal",
    "is_solution",
    "min_class_size",
    "samples",
]

Classes = Sequence[Sequence[Hashable]]
#: In `inequality`, alpha is the weight of an edge, and b the size of a class.
alpha, b = sp.symbols("alpha b", positive=True)


def description(max_degree: int | sp.Symbol) -> Description:
    """The bad events of a random transversal, for `lllcore.derive`.

    Each class of size `b` is a variable, and each edge is an event of weight `alpha`.

    Parameters
    ----------
    max_degree : int or symbol
        Δ, the largest degree of the graph.

    Returns
    -------
    dict
        From the weight to its `EventType`.

    References
    ----------
    Harris, arXiv:1610.02420, Proposition 4.3.

    Examples
    --------
    >>> list(description(3))
    [alpha]
    """
    return {alpha: EventType({Variables(b, "class"): 2}, occurrences=max_degree)}


def inequality(max_degree: int | sp.Symbol, epsilon: Number = 0) -> sp.Rel:
    """The condition that the weight `alpha` must meet: Prop 2.14 for `description`.

    Parameters
    ----------
    max_degree : int or symbol
        Δ, the largest degree of the graph.
    epsilon : number
        The slack ε ≥ 0: each probability is first multiplied by 1 + ε.

    Returns
    -------
    sympy relation
        In the symbols `alpha` and `b` of this module.

    References
    ----------
    Harris, arXiv:1610.02420, Propositions 4.3 and 2.14.

    Examples
    --------
    >>> inequality(3)
    alpha >= (alpha + (3*alpha*(b - 1) + 1)**2)/b**2
    """
    degree = sp.Dummy()  # Numbers go in afterwards, so that a graph without edges is allowed.
    side = derive(description(degree), epsilon=epsilon)[0].rhs.subs(degree, max_degree)
    return sp.Ge(alpha, side, evaluate=False)


def min_class_size(max_degree: int, epsilon: Number = 0) -> int:
    """The least b for which `inequality` has a solution; 1 for a graph without edges.

    Classes of this size always have an independent transversal. Without slack it is 4Δ - 1.

    Parameters
    ----------
    max_degree : int
        Δ, the largest degree of the graph.
    epsilon : number
        The slack ε ≥ 0: each probability is first multiplied by 1 + ε.

    Returns
    -------
    int

    Raises
    ------
    ArithmeticError
        If b - 1 can be neither solved nor refuted.

    References
    ----------
    Harris, arXiv:1610.02420, Proposition 4.3.

    Examples
    --------
    >>> min_class_size(3), min_class_size(3, epsilon="1/10")
    (11, 13)
    """
    if as_integer(max_degree, "max_degree") == 0:
        return 1
    best = Family(inequality(max_degree, epsilon), b).smallest(start=4 * max_degree)
    if best.beyond != "proved":
        raise ArithmeticError(f"b = {best.value} works, but b = {best.value - 1} is undecided")
    return best.value


def generate(
    max_degree: int,
    b: int,
    n_classes: int,
    seed: int = 0,
    irregular: bool = False,
    largest: int | None = None,
) -> tuple[nx.Graph, list[list[int]]]:
    """A random Δ-regular graph with no edge within a class, and its classes.

    If there are more than 3 b Δ classes, no two are joined by more than one edge, which makes
    `inequality` exact.

    Parameters
    ----------
    max_degree : int
        Δ, the largest degree of the graph.
    b : int
        The size of a class.
    n_classes : int
        At least 2.
    seed : int
        The same seed always gives the same result.
    irregular : bool
        Lower the degree of about half of the vertices.
    largest : int, optional
        Make classes of this size, and cut them to random sizes from b up. That lowers the degrees
        too.

    Returns
    -------
    graph : networkx.Graph
        `graph.degree` has the degrees reached.
    classes : list of lists of int

    Examples
    --------
    >>> graph, classes = generate(2, 3, 4)
    >>> graph.number_of_edges(), classes[:2]
    (12, [[0, 1, 2], [3, 4, 5]])
    """
    if largest is not None:
        graph, whole = generate(
            max_degree, as_integer(largest, "largest", b), n_classes, seed, irregular
        )
        sizes = generator(seed).integers(as_integer(b, "b", 1), largest + 1, n_classes)
        classes = [members[:size] for members, size in zip(whole, sizes, strict=True)]
        return graph.subgraph(chain(*classes)).copy(), classes
    degree, b = as_integer(max_degree, "max_degree", 1), as_integer(b, "b", 1)
    n, rng = b * as_integer(n_classes, "n_classes", 2), generator(seed)

    def faulty(pairs: Array) -> Array:
        marks = loops_and_repeats(pairs // b if n_classes > 3 * b * degree else pairs)
        marks[:, 1] |= pairs[:, 0] // b == pairs[:, 1] // b
        return marks

    stubs = np.repeat(np.arange(n), degree_sequence(n, degree, irregular, rng))
    graph = nx.empty_graph(n)
    graph.add_edges_from(deal(stubs, 2, faulty, rng).tolist())
    return graph, np.arange(n).reshape(-1, b).tolist()


def samples(max_degree: int, b: int, seed: int = 0) -> dict[str, tuple[nx.Graph, list[list[int]]]]:
    """A graph on which `inequality` is exact, and two with classes of b to 4b vertices.

    Parameters
    ----------
    max_degree : int
        Δ, the largest degree of the graph.
    b : int
        The least size of a class.
    seed : int
        The same seed always gives the same result.

    Returns
    -------
    dict
        Pairs (graph, classes) by name.

    Examples
    --------
    >>> list(samples(1, 3))
    ['critical', 'unequal classes', 'a matching']
    """
    degrees = {"unequal classes": max_degree, "a matching": 1}
    others = {name: generate(d, b, 40, seed, largest=4 * b) for name, d in degrees.items()}
    return {"critical": generate(max_degree, b, 3 * b * max_degree + 1, seed)} | others


def all_matchings(b: int, n_classes: int) -> Iterator[tuple[nx.Graph, list[list[int]]]]:
    """Every graph of degree 1 or less with an edge, and none within a class, up to symmetry.

    Parameters
    ----------
    b : int
        The size of a class.
    n_classes : int
        At least 2. The work grows very fast with it.

    Returns
    -------
    iterator of (networkx.Graph, list of lists of int)
        Each graph with its classes.

    Examples
    --------
    >>> [list(graph.edges) for graph, classes in all_matchings(2, 2)]
    [[(0, 2)], [(0, 2), (1, 3)]]
    """
    from scipy.spatial.distance import squareform  # here, because it loads slowly

    classes = np.arange(as_integer(b, "b", 1) * as_integer(n_classes, "n_classes", 2))
    parts, pairs = classes.reshape(-1, b).tolist(), list(combinations(range(n_classes), 2))
    for numbers in product(range(b + 1), repeat=len(pairs)):
        between = squareform(numbers)
        renamed = (between[np.ix_(o, o)].tolist() for o in permutations(range(n_classes)))
        if 0 < between.sum(axis=0).max() <= b and between.tolist() == min(renamed):
            graph, free = nx.empty_graph(len(classes)), list(map(iter, parts))
            for (i, j), number in zip(pairs, numbers, strict=True):
                graph.add_edges_from((next(free[i]), next(free[j])) for _ in range(number))
            yield graph, parts


def encode(graph: nx.Graph, classes: Classes) -> Instance:
    """The instance of a uniformly random transversal, in which X_i = j picks `classes[i][j]`.

    Parameters
    ----------
    graph : networkx.Graph
    classes : list of lists
        The vertices of each class. Each vertex is in one class, and no class is empty.

    Returns
    -------
    Instance
        Each edge between two classes is a bad event, and so is each loop.

    References
    ----------
    Harris, arXiv:1610.02420, Proposition 4.3.

    Examples
    --------
    >>> encode(nx.Graph(["ac", "bd"]), ["ab", "cd"]).events
    ({0: 0, 1: 0}, {0: 1, 1: 1})
    """
    place = {v: (i, j) for i, members in enumerate(classes) for j, v in enumerate(members)}
    if place.keys() != set(graph) or len(place) != sum(map(len, classes)) or not all(classes):
        raise ValueError("the classes must be non-empty, and hold each vertex of the graph once")
    pairs = sorted({tuple(sorted((place[u], place[v]))) for u, v in graph.edges()})
    events = [dict(pair) for pair in pairs if pair[0][0] != pair[1][0] or pair[0] == pair[1]]
    return Instance([[Fraction(1, len(members))] * len(members) for members in classes], events)


def decode(classes: Classes, assignment: Sequence[int] | Array) -> list[Hashable]:
    """The vertices that an assignment of `encode` picks.

    Parameters
    ----------
    classes : list of lists
        The vertices of each class. Each vertex is in one class, and no class is empty.
    assignment : sequence of int
        For each class, the position in it of the vertex that is picked.

    Returns
    -------
    list
        One vertex from each class.

    Examples
    --------
    >>> decode([["a", "b"], ["c", "d"]], [1, 0])
    ['b', 'c']
    """
    return [members[j] for members, j in zip(classes, assignment, strict=True)]


def is_independent_transversal(
    graph: nx.Graph, classes: Classes, chosen: Sequence[Hashable]
) -> bool:
    """Whether there is one chosen vertex in each class, and no edge among them.

    It does not use the encoding.

    Parameters
    ----------
    graph : networkx.Graph
    classes : list of lists
        The vertices of each class. Each vertex is in one class, and no class is empty.
    chosen : list
        Vertices of the graph.

    Returns
    -------
    bool

    Examples
    --------
    >>> graph, classes = nx.Graph([(0, 2), (1, 3)]), [[0, 1], [2, 3]]
    >>> [is_independent_transversal(graph, classes, chosen) for chosen in ([0, 3], [0, 2])]
    [True, False]
    """
    picked = set(chosen)
    one_each = len(chosen) == len(classes) and all(len(picked & set(c)) == 1 for c in classes)
    return one_each and graph.subgraph(picked).number_of_edges() == 0


def is_solution(graph: nx.Graph, classes: Classes, assignment: Sequence[int] | Array) -> bool:
    """`is_independent_transversal`, for the vertices that an assignment picks.

    Parameters
    ----------
    graph : networkx.Graph
    classes : list of lists
        The vertices of each class. Each vertex is in one class, and no class is empty.
    assignment : sequence of int
        For each class, the position in it of the vertex that is picked.

    Returns
    -------
    bool

    Examples
    --------
    >>> is_solution(nx.Graph([(0, 2), (1, 3)]), [[0, 1], [2, 3]], [0, 1])
    True
    """
    return is_independent_transversal(graph, classes, decode(classes, assignment))
