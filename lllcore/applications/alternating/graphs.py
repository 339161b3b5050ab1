"""A weighted rule on one graph: its sets, their weights, and Moser-Tardos on them."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property, reduce
from itertools import combinations, product
from typing import Any

import networkx as nx
import numpy as np

from ..._util.arguments import as_integer, generator, require_choice
from ..._util.rows import Array, Rows
from ...instances.flat import Instance
from ...resampling.batches import Simulation
from .. import cycles
from .loads import Weighting
from .rules import Vertex


class Ring:
    """The coins of a weighted rule, laid along the cycle 0, 1, ..., n - 1 of a regular graph.

    It runs Moser-Tardos without listing the atomic events, of which there are exponentially many in
    the degree.

    Parameters
    ----------
    graph : networkx.Graph
        Simple, and regular of the weighting's degree.
    weighting : Weighting

    Attributes
    ----------
    sets : ndarray
        Row y has y and its chord neighbours. If the rule sets a vertex aside, each row loses that
        vertex, which is n - 1 for an odd n, or else its highest chord neighbour.

    Examples
    --------
    >>> from lllcore.applications.alternating import RULES
    >>> weighting = Weighting(RULES["alternating"], 20, [[0.675, 0.325]], [[1 / 24, 1 / 12]])
    >>> ring = Ring(cycles.generate(20, 60), weighting)
    >>> cycles.is_valid_set(ring.graph, ring.find_set(seed=1)), ring.sets.shape
    (True, (60, 18))
    """

    def __init__(self, graph: nx.Graph, weighting: Weighting) -> None:
        self.graph = graph
        self.weighting, rule, n = weighting, weighting.rule, cycles.order(graph)
        if {degree for _, degree in graph.degree} != {weighting.degree} or graph.is_multigraph():
            raise ValueError(f"the graph must be simple and {weighting.degree}-regular")
        repeats, left_over = divmod(n, sum(map(len, rule.cells)))
        self.kinds = list(range(len(rule.cells))) * repeats  # of each coin
        if left_over == 1 and rule.extra:
            self.kinds.append(len(rule.cells))
        elif left_over > rule.sets_aside:
            raise ValueError(f"the rule's cells do not fit a cycle of {n} vertices")
        if len(self.kinds) < 2:
            raise ValueError("the cycle is too short for two coins")
        self.places = [  # of each vertex: its coin, and its place there
            (coin, at)
            for coin, kind in enumerate(self.kinds)
            for at in range(len(rule.kinds[kind]))
        ]
        self._coin_of = np.array([coin for coin, _ in self.places])
        rows = ([y, *cycles.chords(graph, y)] for y in range(n))
        size, placed = rule.set_size(weighting.degree), len(self.places)
        self.sets = np.array([[x for x in row if x < placed][:size] for row in rows])

    def reasons(self, vertex: int) -> Vertex:
        """The values of its coin and of the next that keep a vertex outside S, as in `Rule`.

        Parameters
        ----------
        vertex : int

        Returns
        -------
        tuple of pairs

        Examples
        --------
        >>> from lllcore.notebook import alternating as alt
        >>> ring = Ring(cycles.generate(20, 60), alt.proved(alt.RULES["alternating"], 20))
        >>> len(ring.reasons(0)), len(ring.reasons(1))
        (1, 3)
        """
        coin, at = self.places[vertex]
        return self.weighting.rule.kinds[self.kinds[coin]][at]

    def weight(self, y: int, against: tuple[int, int] | None = None) -> Any:
        """The total weight of the events of set y, or of those against a (coin, value).

        Parameters
        ----------
        y : int
        against : (int, int), optional

        Returns
        -------
        number

        Examples
        --------
        >>> from lllcore.notebook import alternating as alt
        >>> ring = Ring(cycles.generate(20, 60), alt.proved(alt.RULES["alternating"], 20))
        >>> bool(0 < ring.weight(0, (0, 1)) <= ring.weight(0))
        True
        """
        chosen: dict[int, tuple[int, ...]] = defaultdict(tuple)
        for coin, at in sorted(self.places[x] for x in self.sets[y]):
            chosen[coin] += (at,)
        coins = {*chosen, *((coin + 1) % len(self.kinds) for coin in chosen)}
        target, value = against or (None, None)
        if against and target not in coins:
            return 0
        matrices = (
            self.weighting.transfer(self.kinds[i], chosen[i], value if i == target else None)
            for i in sorted(coins)
        )
        return np.trace(reduce(np.matmul, matrices)) / (1 - self.weighting.largest_probability)

    def weights(self) -> Array:
        """The weight of every set, in floats.

        Returns
        -------
        ndarray

        Examples
        --------
        >>> from lllcore.notebook import alternating as alt
        >>> ring = Ring(cycles.generate(20, 60), alt.proved(alt.RULES["alternating"], 20))
        >>> ring.weights().shape
        (60,)
        """
        rough = self._in_floats(self.weighting.limits, float(self.weighting.largest_probability))
        return np.array([rough.weight(y) for y in range(len(self.sets))])

    def load(self, coin: int, value: int) -> Any:
        """The total weight of the events that disagree with this value of this coin.

        Parameters
        ----------
        coin, value : int

        Returns
        -------
        number

        Examples
        --------
        >>> from lllcore.notebook import alternating as alt
        >>> ring = Ring(cycles.generate(20, 60), alt.proved(alt.RULES["alternating"], 20))
        >>> bool(ring.load(2, 1) <= ring.weighting.limits[0][1])
        True
        """
        near = np.isin(self._coin_of[self.sets], [coin, (coin - 1) % len(self.kinds)]).any(axis=1)
        return sum(self.weight(y, (coin, value)) for y in np.flatnonzero(near).tolist())

    def fitted(self) -> "Ring":
        """The same coins, with λ's that are large enough for this one graph, in floating point.

        Returns
        -------
        Ring

        Examples
        --------
        >>> from lllcore.notebook import alternating as alt
        >>> ring = Ring(cycles.generate(20, 60), alt.proved(alt.RULES["alternating"], 20))
        >>> bool(ring.fitted().weights().sum() < ring.weights().sum())
        True
        """
        # A list of rows, since coins differ in their numbers of values.
        limits = [np.zeros(len(row)) for row in self.weighting.limits]
        for _ in range(20):
            ring, loads = self._in_floats(limits, None), list(map(np.zeros_like, limits))
            for coin, kind in enumerate(self.kinds):
                own = [ring.load(coin, value) for value in range(len(limits[kind]))]
                loads[kind] = np.maximum(loads[kind], own)
            pairs = list(zip(loads, limits, strict=True))
            if all((load <= limit).all() for load, limit in pairs):
                return ring
            limits = [np.maximum(limit, 1.25 * load) for load, limit in pairs]
        raise ValueError("no such weights were found for this graph")

    def _in_floats(self, limits: Any, P: float | None) -> "Ring":
        rows = (
            [list(map(float, row)) for row in t] for t in (self.weighting.probabilities, limits)
        )
        return Ring(
            self.graph, replace(self.weighting, probabilities=next(rows), limits=next(rows), P=P)
        )

    def expanded(self) -> tuple[Instance, list[int]]:
        """Every atomic event, which only a small degree allows, and the set of each.

        Returns
        -------
        instance : Instance
        origins : list of int

        Examples
        --------
        >>> from lllcore.applications.alternating import RULES
        >>> weighting = Weighting(RULES["alternating"], 4, [[0.5, 0.5]], [[0.01, 0.01]])
        >>> Ring(cycles.generate(4, 12), weighting).expanded()[0].n_variables
        6
        """
        events, origins = [], []
        for y, members in enumerate(self.sets.tolist()):
            for reasons in product(*map(self.reasons, members)):
                terms = {
                    ((self.places[x][0] + ahead) % len(self.kinds), value)
                    for x, reason in zip(members, reasons, strict=True)
                    for ahead, value in enumerate(reason)
                    if value is not None
                }
                if len(dict(terms)) == len(terms):
                    events.append(dict(terms))
                    origins.append(y)
        return Instance([self.weighting.probabilities[k] for k in self.kinds], events), origins

    def find_set(self, seed: int = 0, max_resamplings: int = 10**5) -> list[int]:
        """The set S at the end of one run.

        Parameters
        ----------
        seed : int
        max_resamplings : int
            A run that needs more raises ``RuntimeError``.

        Returns
        -------
        list of int

        Examples
        --------
        >>> from lllcore.notebook import alternating as alt
        >>> ring = Ring(cycles.generate(20, 60), alt.proved(alt.RULES["alternating"], 20))
        >>> cycles.is_valid_set(ring.graph, ring.find_set())
        True
        """
        coins, _ = self._runs(1, generator(seed), max_resamplings)
        return np.flatnonzero(~self._explained(coins)[0].any(axis=1)).tolist()

    def simulate(self, runs: int, seed: int = 0, max_resamplings: int = 10**5) -> Simulation:
        """How often the events of each set are resampled, the lowest set first.

        Parameters
        ----------
        runs, seed : int
        max_resamplings : int
            A run that needs more raises ``RuntimeError``.

        Returns
        -------
        Simulation

        Examples
        --------
        >>> from lllcore.notebook import alternating as alt
        >>> ring = Ring(cycles.generate(20, 60), alt.proved(alt.RULES["alternating"], 20))
        >>> bool(ring.simulate(2000).total_mean < ring.weights().sum())
        True
        """
        rng, runs = generator(seed), as_integer(runs, "runs", 1)
        batch = max(10**6 // len(self.sets), 1)
        sizes = (min(batch, runs - done) for done in range(0, runs, batch))
        return Simulation.from_batches(self._runs(n, rng, max_resamplings)[1] for n in sizes)

    def _runs(self, runs: int, rng: np.random.Generator, budget: int) -> tuple[Array, Array]:
        """The true event of a set that S misses consists of one reason for each member."""
        members = Rows.from_matrix(self.sets).incidence(len(self.places), np.uint8)
        coins, counts = self._draw(runs, rng), np.zeros((runs, len(self.sets)), dtype=np.int32)
        active = np.arange(runs)
        for _ in range(as_integer(budget, "max_resamplings") + 1):
            fixed = self._explained(coins[active])
            missed = (members @ ~(fixed[..., 0] | fixed[..., 1]).T == 0).T
            going = np.flatnonzero(missed.any(axis=1))
            if not len(going):
                return coins, counts
            active, y = active[going], missed[going].argmax(axis=1)
            counts[active, y] += 1
            row, member, ahead = np.nonzero(fixed[going[:, None], self.sets[y]])
            redrawn = (self._coin_of[self.sets[y[row], member]] + ahead) % len(self.kinds)
            coins[active[row], redrawn] = self._draw(len(active), rng)[row, redrawn]
        raise RuntimeError(f"a run hit its budget of {budget:,} resamplings")

    def _draw(self, runs: int, rng: np.random.Generator) -> Array:
        uniform = rng.random((runs, len(self.kinds)))
        coins = np.zeros(uniform.shape, dtype=np.int8)
        for kind, row in enumerate(self.weighting.probabilities):
            for total in np.cumsum(np.array(row[:-1], dtype=float)):
                coins += (uniform >= total) & np.equal(self.kinds, kind)
        return coins

    def _explained(self, coins: Array) -> Array:
        """For each run and vertex, whether its reason uses its coin, and the next; none if in S."""
        own, following = coins[:, self._coin_of], coins[:, (self._coin_of + 1) % len(self.kinds)]
        return self._uses[np.arange(len(self.places)), own, following]

    @cached_property
    def _uses(self) -> Array:
        values = max(map(len, self.weighting.probabilities))
        uses = np.zeros((len(self.places), values, values, 2), dtype=bool)
        for vertex in range(len(self.places)):
            for reason in self.reasons(vertex):
                where = (slice(None) if value is None else value for value in reason)
                uses[vertex, *where] = [value is not None for value in reason]
        return uses


def attaining(k: int, n: int, value: int, seed: int = 0) -> nx.Graph:
    """A k-regular graph on which coin 2 of the rule "alternating" bears its full load.

    The load is that against `value`. Each of the vertices 3, 4 and 5, which that coin touches, lies
    in a clique of chords, filled up with even vertices. The other chords are random.

    Parameters
    ----------
    k : int
        The degree, at least 4.
    n : int
        The number of vertices, at least 6k + 12. The product k n must be even.
    value : {0, 1}
    seed : int
        The same seed always gives the same result.

    Returns
    -------
    networkx.Graph

    Examples
    --------
    >>> cycles.chords(attaining(4, 36, 1), 3)
    [1, 12]
    """
    require_choice(str(value), "value", ("0", "1"))
    k, n = as_integer(k, "k", 4), as_integer(n, "n", 6 * k + 12)
    spare, chords = iter(range(12, n - 1, 2)), list[tuple[int, int]]()
    for core in [[1, 3], [4], [5, 7]] if value else [[3], [4], [5]]:
        clique = core + [next(spare) for _ in range(k - 1 - len(core))]
        chords += combinations(clique, 2)
    return cycles.generate(k, n, seed, chords)
