"""Small instances that several notebooks use."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, permutations, product
from typing import Any

import numpy as np

from .._util.arguments import Number, as_fraction, as_integer, generator
from ..core import EXAMPLE
from ..criteria.check import check
from ..instances.flat import Instance

__all__ = [
    "SEPARATING",
    "all_instances",
    "capacitated",
    "every_disagreement",
    "first_jumble",
    "from_patterns",
    "hubs",
    "random_instance",
    "small_instances",
    "running_example",
    "sink_free",
    "star",
    "with_dependencies",
]


#: Instances that tell the criteria apart, each as the coins and the words for `from_patterns`.
SEPARATING = {
    "A": ("1/2 2/3", "01"),
    "B": ("1/2 1/2", "-1 11"),
    "C": ("1/2 2/3", "-1 01"),
    "D": ("3/4 1/2", "-0 00"),
    "E": ("1/2 1/2", "00 11"),
    "F": ("1/2 1/2", "-1 00 01"),
    "G": ("1/2 1/2", "-1 00 11"),
    "H": ("1/3 1/2", "-1 00 01"),
    "I": ("1/3 1/3", "-1 00 11"),
    "J": ("1/2 1/2", "00 01 11"),
    "K": ("4/5 1/2 1/2", "-1- 00- 000 11-"),
    "L": ("19/20 1/9 1/9 1/9 1/9", "1 01 0-1 0--1 0---1"),
}


def from_patterns(ones: Sequence[Number], patterns: str) -> Instance:
    """An instance on coins, with each event written as a word.

    Parameters
    ----------
    ones : list of numbers
        `ones[i]` is P(X_i = 1).
    patterns : str
        Words such as "1-0", for X_0 = 1 and X_2 = 0, with spaces between them.

    Returns
    -------
    Instance

    Examples
    --------
    >>> from_patterns(["1/2", "1/3", "1/4"], "1-0 -11").events
    ({0: 1, 2: 0}, {1: 1, 2: 1})
    """
    chances = [as_fraction(p, "a probability") for p in ones]
    events = [{i: int(j) for i, j in enumerate(word) if j != "-"} for word in patterns.split()]
    return Instance([(1 - p, p) for p in chances], events)


def running_example() -> Instance:
    """The four events on four coins that the notebooks use to prove Theorem 1.2.

    Returns
    -------
    Instance
        `lllcore.core.EXAMPLE`, for the fast code.

    Examples
    --------
    >>> running_example().events
    ({0: 0, 1: 0}, {0: 1, 2: 1}, {0: 1, 1: 1, 2: 0}, {0: 1, 1: 1, 3: 1})
    """
    return Instance(EXAMPLE.probabilities, EXAMPLE.events)


def sink_free(graph: Any) -> Instance:
    """A fair coin orients each edge of a graph. It is bad if all edges point into a vertex.

    Parameters
    ----------
    graph : networkx.Graph
        With nodes that can be sorted.

    Returns
    -------
    Instance
        A coin for each edge and an event for each vertex, both in sorted order. An edge points to
        its lower end if its coin shows 0.

    Examples
    --------
    >>> import networkx as nx
    >>> sink_free(nx.cycle_graph(3)).events
    ({0: 0, 1: 0}, {0: 1, 2: 0}, {1: 1, 2: 1})
    """
    edges = sorted(map(sorted, graph.edges))
    events: dict[Any, dict[int, int]] = {vertex: {} for vertex in sorted(graph)}
    for coin, ends in enumerate(edges):
        for side, vertex in enumerate(ends):
            events[vertex][coin] = side
    return Instance([["1/2", "1/2"]] * len(edges), events.values())


def with_dependencies(graph: Any, p: Number) -> Instance:
    """Events of probability p whose dependency graph is a given one, on the vertices 0, 1, ...

    Each has a coin of its own, and adjacent ones share a variable that is constant.

    Parameters
    ----------
    graph : networkx.Graph
    p : number
        From 0 to 1.

    Returns
    -------
    Instance

    Examples
    --------
    >>> import networkx as nx
    >>> instance = with_dependencies(nx.path_graph(3), "1/4")
    >>> instance.neighbors(1, "dependency"), instance.neighbors(1)
    ([0, 2], [])
    """
    links, n, chance = sorted(graph.edges), len(graph), as_fraction(p, "p")
    events = [{v: 1} | {n + at: 0 for at, link in enumerate(links) if v in link} for v in range(n)]
    return Instance([(1 - chance, chance)] * n + [[1]] * len(links), events)


def every_disagreement(terms: int, copies: int) -> Instance:
    """Event 0 has this many terms, and `copies` neighbours for each way to disagree with it.

    Parameters
    ----------
    terms, copies : int

    Returns
    -------
    Instance
        On fair coins, with 1 + copies (2^terms - 1) events.

    Examples
    --------
    >>> every_disagreement(2, 1).events
    ({0: 0, 1: 0}, {1: 1}, {0: 1}, {0: 1, 1: 1})
    """
    ways = [format(mask, f"0{terms}b").replace("0", "-") for mask in range(1, 2**terms)]
    return from_patterns(["1/2"] * terms, " ".join(["0" * terms, *ways * copies]))


def first_jumble(variables: int, events: int, seed: int, **shape: Any) -> Instance:
    """The first `random_instance`, from this seed on, that meets the criterion of Thm 1.2.

    Parameters
    ----------
    variables : int
        The number of variables.
    events : int
        The number of bad events.
    seed : int
        The same seed always gives the same result.
    **shape
        `sizes` and `values`, as in `random_instance`.

    Returns
    -------
    Instance

    Raises
    ------
    ValueError
        If none of 1000 seeds gives one.

    Examples
    --------
    >>> check(first_jumble(6, 4, seed=0, sizes=(2, 3))).status
    'holds'
    """
    drawn = (random_instance(variables, events, seed + n, **shape) for n in range(1000))
    if not (found := next(filter(check, drawn), None)):
        raise ValueError("none of 1000 such instances meets the criterion")
    return found


def all_instances(probabilities: Sequence[Sequence[Number]], most: int) -> Iterator[Instance]:
    """Every set of 1 to `most` different, non-empty events on these variables, up to symmetry.

    A symmetry renames variables and values, and keeps their probabilities.

    Parameters
    ----------
    probabilities : list of lists of numbers
        As in `Instance`, for a few small variables.
    most : int

    Returns
    -------
    iterator of Instance

    Examples
    --------
    >>> [each.events for each in all_instances([["1/2", "1/2"]], 2)]
    [({0: 0},), ({0: 0}, {0: 1})]
    """
    rows = Instance(probabilities, []).probabilities
    choices = product(*([None, *range(len(row))] for row in rows))
    events = [frozenset((i, j) for i, j in enumerate(c) if j is not None) for c in choices][1:]
    position = {event: at for at, event in enumerate(events)}
    images = [
        [position[frozenset((to[i], values[i][j]) for i, j in event)] for event in events]
        for to in permutations(range(len(rows)))
        for values in product(*(_renamings(row, rows[to[i]]) for i, row in enumerate(rows)))
    ]
    for size in range(1, as_integer(most, "most") + 1):
        for chosen in combinations(range(len(events)), size):
            if all(chosen <= tuple(sorted(image[at] for at in chosen)) for image in images):
                yield Instance(rows, [dict(sorted(events[at])) for at in chosen])


def small_instances() -> list[Instance]:
    """Every instance of up to three events, up to symmetry, on each of three sets of variables.

    They are three fair coins; three coins with P(1) = 1/3; and such a coin with an uneven die.

    Returns
    -------
    list of Instance

    Examples
    --------
    >>> len(small_instances())
    917
    """
    fair, biased, die = ["1/2", "1/2"], ["2/3", "1/3"], ["1/6", "1/3", "1/2"]
    settings = [fair] * 3, [biased] * 3, [biased, die]
    return [instance for rows in settings for instance in all_instances(rows, 3)]


def _renamings(row: Sequence[Fraction], target: Sequence[Fraction]) -> list[tuple[int, ...]]:
    orders = permutations(range(len(target)))
    return [order for order in orders if [target[j] for j in order] == list(row)]


def star(leaves: int = 2, x: Number = "1/2", y: Number = "3/5", width: int = 1) -> Instance:
    """The event X = 1, and for each leaf the event that X = 0 and its own `width` coins show 1.

    P(X = 1) = x, and each other coin shows 1 with probability y. The defaults give the
    three-event instance; `star(6, "1/2", "1/2", 2)` is the seven-clause formula.

    Parameters
    ----------
    leaves : int
    x, y : number
    width : int

    Returns
    -------
    Instance

    Examples
    --------
    >>> star().events
    ({0: 1}, {0: 0, 1: 1}, {0: 0, 2: 1})
    """
    leaves, width = as_integer(leaves, "leaves"), as_integer(width, "width")
    words = ["0" + "-" * (leaf * width) + "1" * width for leaf in range(leaves)]
    return from_patterns([x] + [y] * (leaves * width), " ".join(["1", *words]))


def capacitated(edges: int, size: int, seed: int = 0) -> tuple[list[list[int]], list[int]]:
    """Random edges to pack, and capacities of 1 to 4 for vertices that lie in about 12 each.

    Parameters
    ----------
    edges : int
        The number of edges.
    size : int
        The number of vertices in each.
    seed : int
        The same seed always gives the same result.

    Returns
    -------
    edges : list of lists of int
    capacities : list of int
        Both as `pack_edges` takes them.

    Examples
    --------
    >>> edges, capacities = capacitated(40, 3)
    >>> len(edges), len(edges[0]), len(capacities)
    (40, 3, 10)
    """
    rng, size = generator(seed), as_integer(size, "size", 1)
    n = max(as_integer(edges, "edges") * size // 12, size + 1)
    return _distinct_choices(n, edges, size, rng).tolist(), rng.integers(1, 5, size=n).tolist()


def _distinct_choices(n: int, rows: int, size: int, rng: np.random.Generator) -> np.ndarray:
    """Uniform subsets of range(n), as sorted rows."""
    table = np.zeros((rows, 0), dtype=int)
    for taken in range(size):
        new = rng.integers(n - taken, size=rows)
        for column in table.T:  # Step over the numbers that are taken, from the lowest up.
            new += new >= column
        table = np.sort(np.column_stack((table, new)))
    return table


def hubs(events: int, size: int = 3, slack: Number = 1, seed: int = 0) -> Instance:
    """An instance that keeps every part of the parallel algorithm busy, with a slack of up to 1.

    Nine events in ten ask `size` - 1 hubs for their usual value, of probability 11/12, and a coin
    of their own for one of probability 1/4. A hub lies in about 48 of them. Each of the others
    asks only its own coin, and has the probability 1/(1 + slack)².

    Parameters
    ----------
    events : int
        The number of bad events.
    size : int
        M, the most terms in an event; at least 2.
    slack : number
        Above 0, and at most 1.
    seed : int
        The same seed always gives the same result.

    Returns
    -------
    Instance

    Examples
    --------
    >>> hubs(100)
    Instance(103 variables, 100 events)
    """
    rng, size = generator(seed), as_integer(size, "size", 2)
    linked = as_integer(events, "events") * 9 // 10
    n_hubs = max(linked * (size - 1) // 48, size)
    stubborn = 1 / (1 + as_fraction(slack, "slack")) ** 2
    ones = [Fraction(1, 4)] * linked + [stubborn] * (events - linked) + [Fraction(11, 12)] * n_hubs
    rows = {one: [str(1 - one), str(one)] for one in set(ones)}
    members = np.column_stack(
        (np.arange(linked), events + _distinct_choices(n_hubs, linked, size - 1, rng))
    ).tolist()
    members += [[own] for own in range(linked, events)]
    return Instance([rows[one] for one in ones], [dict.fromkeys(event, 1) for event in members])


def random_instance(
    variables: int, events: int, seed: int = 0, sizes: tuple[int, int] = (1, 3), values: int = 3
) -> Instance:
    """Random events on variables of uneven probabilities. It need not meet any criterion.

    Parameters
    ----------
    variables : int
        The number of variables.
    events : int
        The number of bad events.
    seed : int
        The same seed always gives the same result.
    sizes : (int, int)
        The least and the most terms in an event.
    values : int
        Each variable has from 2 to so many values.

    Returns
    -------
    Instance

    Examples
    --------
    >>> random_instance(4, 2, seed=1).events
    ({1: 2, 2: 0}, {1: 0, 2: 2, 3: 0})
    """
    rng = generator(seed)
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
