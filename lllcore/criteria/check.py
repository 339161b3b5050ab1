"""Whether an instance meets a convergence criterion."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

import numpy as np

from .._util.arguments import Number, as_slack, chosen_graph
from .._util.choices import CRITERIA, GRAPH_CRITERIA  # noqa: F401  (a release had them here)
from .._util.rationals import as_float, is_below_one_over_e, printable
from .._util.rows import Array
from ..instances.flat import Instance, require_instance
from . import shearer
from .leap_lemma import Status
from .least_weights import Outcome, is_plainly_unsolvable, least_weights
from .neighbors import count_neighbors
from .newton import WeightSystem
from .right_sides import criterion_sums, lower_sums, quick_sums
from .slack import slack

Limit = tuple[float, Array | None]  # the slack, and the weights when it is used up


@dataclass(frozen=True, eq=False)
class Verdict:
    """The answer of `check`.

    Attributes
    ----------
    criterion, graph, epsilon
        What was asked.
    status : {"holds", "fails", "undecided"}
        The first two are proved.
    reason : str
        Why it fails, or is undecided.
    mu : ndarray or None
        The least weights, as floats in the order of the events; None unless it holds.
    weights : tuple of Fraction, or None
        Exact weights, at or barely above the least ones, that satisfy the criterion.
    bounded_events : tuple of int
        The events whose sum was too large to compute, and was replaced by an upper bound.

    Examples
    --------
    >>> verdict = check(Instance([["2/3", "1/3"]], [{0: 1}]))
    >>> bool(verdict), verdict.weights
    (True, (Fraction(1, 2),))
    """

    criterion: str
    graph: str
    epsilon: Fraction
    status: Status
    reason: str
    mu: Array | None = field(default=None, repr=False)
    weights: tuple[Fraction, ...] | None = field(default=None, repr=False)
    bounded_events: tuple[int, ...] = field(default=(), repr=False)
    _stretch: Callable[[], Limit] | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.status == "holds"

    @cached_property
    def _limit(self) -> Limit:
        with suppress(MemoryError):
            if self._stretch:
                return self._stretch()
        return math.nan, None

    @property
    def slack(self) -> float:
        """The supremum of the ε for which the criterion holds; negative if it fails at ε = 0.

        A numerical estimate, computed on first use: pass `epsilon=` to `check` to prove a value.
        It is NaN where the instance is too large for the criterion, and infinite from about 1e290.
        """
        room = float(self._limit[0])
        return max(room, as_float(self.epsilon)) if self else room

    def hardest_events(self, count: int = 5) -> list[int]:
        """The events with the largest weights when the slack is used up.

        Parameters
        ----------
        count : int

        Returns
        -------
        list of int
            The hardest first.

        Examples
        --------
        >>> check(Instance([[0.9, 0.1], [0.5, 0.5]], [{0: 1}, {1: 1}])).hardest_events(1)
        [1]
        """
        weights = self.mu if self._limit[1] is None else self._limit[1]
        if weights is None:
            return []
        # Events that are alike differ by rounding errors alone, and are listed in their order.
        sizes = np.log(np.maximum(weights, np.finfo(float).tiny)).round(6)
        return np.argsort(-sizes, kind="stable")[:count].tolist()


def check(
    instance: Instance, criterion: str = "orderable", epsilon: Number = 0, graph: str | None = None
) -> Verdict:
    """Decide whether weights μ(B) >= (1 + ε) P(B) S(B, μ) exist, and find the least.

    Parameters
    ----------
    instance : Instance
    criterion : str
        Chooses the sum S: "orderable" (Thm 1.2), "assignable" (Def 2.11), "blend" (Prop 2.14),
        "variable-llll" and "variable-pegden" (Prop 2.13), "llll" (§1.2), "pegden" (Thm 2.10) or
        "lll" (eq. (1), with B among its own neighbours). "shearer" and "symmetric", which is
        e p (d + 1) <= 1, are tested on the probabilities (1 + ε) P(B).
    epsilon : number
        The slack, at least 0.
    graph : str, optional
        "lopsidependency" or "dependency", for the last five. The default is lopsidependency,
        except that "lll" is by definition on the dependency graph.

    Returns
    -------
    Verdict

    References
    ----------
    Harris, arXiv:1610.02420, §1 and §2.2. `lllcore.core` has each sum as it is defined.

    Examples
    --------
    >>> coins = [["1/2", "1/2"], ["2/5", "3/5"], ["2/5", "3/5"]]
    >>> instance = Instance(coins, [{0: 1}, {0: 0, 1: 1}, {0: 0, 2: 1}])
    >>> check(instance).mu
    array([13.,  6.,  6.])
    >>> check(instance, "shearer").status
    'fails'
    """
    require_instance(instance)
    graph = chosen_graph(criterion, graph)
    given, instance = instance, instance.without_unused_variables()
    blank = Verdict(criterion, graph, as_slack(epsilon), "undecided", "")
    # An impossible event has weight 0, and so adds nothing to any sum.
    positive = instance.per_term(([p > 0 for p in row] for row in instance.distributions), bool)
    possible = instance.terms.all(positive[instance.terms.items])
    live = instance.restricted(possible)
    if live.n_events == 0:
        nothing = Outcome("holds", np.zeros(0), [])
        return _report(replace(blank, _stretch=_known(math.inf)), nothing, possible, "")
    if instance.sure_events:
        reason = f"{given.name_event(instance.sure_events[0])} has probability 1"
        weights = np.array(instance.event_probabilities, dtype=float)
        return replace(blank, status="fails", reason=reason, _stretch=_known(math.nan, weights))
    factors = list(live.event_probabilities)
    if blank.epsilon:
        factors = [(1 + blank.epsilon) * p for p in factors]
    method = {"shearer": _by_shearer, "symmetric": _by_degree}.get(criterion, _by_weights)
    try:
        return method(blank, live, factors, possible)
    except MemoryError:
        return replace(blank, reason="its sums would take too much memory")


def _by_weights(
    blank: Verdict, live: Instance, factors: list[Fraction], possible: Array
) -> Verdict:
    problem = live, blank.criterion, blank.graph
    circuit, bounded, worth_more_work, _ = quick_sums(*problem)
    refuted = bool(bounded) and is_plainly_unsolvable(WeightSystem(lower_sums(*problem), factors))
    if bounded and worth_more_work and not refuted:
        circuit, bounded = criterion_sums(*problem)
    system = WeightSystem(circuit, factors)
    plain = WeightSystem(circuit, list(live.event_probabilities)) if blank.epsilon else system
    outcome = Outcome("fails") if refuted else least_weights(system)
    stretch = partial(_weights_limit, plain, possible, None if blank.epsilon else outcome.least)
    verdict = replace(
        blank, bounded_events=tuple(np.flatnonzero(possible)[bounded].tolist()), _stretch=stretch
    )
    if refuted:
        return replace(
            verdict, status="fails", reason="no finite weights satisfy even a part of it"
        )
    if outcome.least is not None:
        outcome = outcome._replace(least=system.without_floor(outcome.least))
    doubt = (
        "the instance is too close to the threshold: no rational weights and no refutation found"
    )
    if bounded and outcome.status != "holds":
        outcome, doubt = Outcome("undecided"), "no weights satisfy the bounds"
    verdict = _report(verdict, outcome, possible, doubt)
    if not bounded:
        return verdict
    note = f"; the sums of {len(bounded)} events were too large, and upper bounds stand for them"
    return replace(verdict, reason=verdict.reason + note)


def _by_shearer(
    blank: Verdict, live: Instance, factors: list[Fraction], possible: Array
) -> Verdict:
    outcome, system = shearer.decide(live, blank.graph, factors)
    doubt = (
        f"too large for Shearer's criterion, which is limited to components of "
        f"{shearer.MAX_COMPONENT} events, and to about 40 unless the graph is close to a tree"
    )
    verdict = replace(blank, _stretch=partial(_shearer_limit, system))
    return _report(verdict, outcome, possible, doubt)


def _by_degree(blank: Verdict, live: Instance, factors: list[Fraction], possible: Array) -> Verdict:
    degree = int(count_neighbors(live, np.arange(live.n_events), blank.graph).max())
    load = max(factors) * (degree + 1)
    reason = f"e p (d + 1) = {math.e * as_float(load):.6g}, with d = {degree}"
    verdict = replace(blank, status="fails", reason=reason)
    if is_below_one_over_e(load):  # Then the weights of eq. (1) exist.
        verdict = _by_weights(replace(blank, criterion="lll"), live, factors, possible)
        verdict = replace(verdict, criterion="symmetric", reason=f"{reason}; {verdict.reason}")
    return replace(verdict, _stretch=_known(as_float((1 + blank.epsilon) / load) / math.e - 1))


# A verdict keeps these for later, so they are plain functions, which pickle.
def _known(room: float, weights: Array | None = None) -> Callable[[], Any]:
    return partial(tuple, (room, weights))


def _weights_limit(system: WeightSystem, possible: Array, least: Array | None = None) -> Limit:
    room, weights = slack(system, least)
    return room, _scatter(weights, possible)


def _shearer_limit(system: shearer.ShearerSystem) -> Limit:
    return system.slack(), None


def _report(verdict: Verdict, outcome: Outcome, possible: Array, doubt: str) -> Verdict:
    if outcome.least is None or outcome.weights is None:
        reason = "no finite weights satisfy it" if outcome.status == "fails" else doubt
        return replace(verdict, status=outcome.status, reason=reason)
    found = iter(outcome.weights)
    return replace(
        verdict,
        status="holds",
        reason=f"confirmed {outcome.method}",
        mu=_scatter(outcome.least, possible),
        weights=tuple(printable(next(found)) if here else Fraction(0) for here in possible),
    )


def _scatter(values: Array, possible: Array) -> Array:
    spread = np.zeros(len(possible))
    spread[possible] = values
    return spread
