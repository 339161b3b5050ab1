"""The ten criteria, in the order of the paper.

Eight of them ask for weights with μ(B) ≥ P(B) S(B) at every bad event B, and differ only in the
sum S. The weights ``mu`` may be fractions, or sympy symbols. With all weights 1, as in the
examples, S counts the sets that a criterion charges B for: the fewer, the stronger it is.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from .._util.arguments import Number, as_fraction, as_slack, chosen_graph, require_choice
from .._util.choices import GRAPH_CRITERIA
from .._util.rationals import is_below_one_over_e
from .instances import Instance, Term, disagrees, neighbors, probability, subsets
from .orderable import assignable_sets, orderable_sets

Weights = Sequence[Any]


def _total(sets: Iterable[Sequence[int]], mu: Weights) -> Any:
    """The sum, over the sets Y, of the product of μ over Y."""
    return sum(math.prod(mu[A] for A in Y) for Y in sets)


def _against(instance: Instance, z: Term) -> list[int]:
    """The bad events that disagree with a term."""
    return [A for A, event in enumerate(instance.events) if disagrees(z, event)]


def lll_sum(instance: Instance, B: int, mu: Weights, graph: str = "dependency") -> Any:
    """The sum of the Local Lemma, eq. (1), with B among its own neighbours.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers
    graph : {"lopsidependency", "dependency"}

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> lll_sum(EXAMPLE, 0, [1, 1, 1, 1])
    16
    """
    return math.prod(1 + mu[A] for A in [B, *neighbors(instance, B, graph)])


def symmetric_holds(
    instance: Instance, graph: str = "lopsidependency", epsilon: Number = 0
) -> bool:
    """The symmetric form of the lemma, e p (d + 1) ≤ 1 (§1.1).

    Here p is the largest probability of a bad event, and d the largest number of neighbours.
    An impossible event can be left out of any instance, and so is not counted.

    Parameters
    ----------
    instance : Instance
    graph : {"lopsidependency", "dependency"}
    epsilon : number
        Each probability is first multiplied by 1 + ε.

    Returns
    -------
    bool

    Examples
    --------
    >>> [symmetric_holds(Instance([[1 - p, p]], [{0: 1}])) for p in (0.36, 0.37)]
    [True, False]
    """
    P = _probabilities(instance, epsilon)
    possible = {B for B, p in enumerate(P) if p > 0}
    degrees = [len(possible.intersection(neighbors(instance, B, graph))) for B in possible]
    d = max(degrees, default=0)
    return is_below_one_over_e(max(P, default=Fraction(0)) * (d + 1))


def llll_sum(instance: Instance, B: int, mu: Weights, graph: str = "lopsidependency") -> Any:
    """The sum of the lopsided Local Lemma (§1.2): B alone, or any set of its neighbours.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers
    graph : {"lopsidependency", "dependency"}

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> llll_sum(EXAMPLE, 0, [1, 1, 1, 1])
    9
    """
    return mu[B] + math.prod(1 + mu[A] for A in neighbors(instance, B, graph))


def independence_polynomial(
    instance: Instance, S: Sequence[int], x: Weights, graph: str = "lopsidependency"
) -> Any:
    """The sum of the products of x, over the subsets of S that hold no two neighbours (§1.3).

    Parameters
    ----------
    instance : Instance
    S : list of int
        Some of the bad events.
    x : list of numbers
        One for each bad event.
    graph : {"lopsidependency", "dependency"}

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> independence_polynomial(EXAMPLE, [1, 2, 3], [1, 1, 1, 1])
    6
    """
    around = {B: neighbors(instance, B, graph) for B in S}

    def is_independent(Y: Sequence[int]) -> bool:
        return not any(A in around[B] for A, B in combinations(Y, 2))

    return _total(filter(is_independent, subsets(S)), x)


def shearer_holds(instance: Instance, graph: str = "lopsidependency", epsilon: Number = 0) -> bool:
    """Shearer's criterion (§1.3): the independence polynomial at −P is positive on every set.

    Parameters
    ----------
    instance : Instance
    graph : {"lopsidependency", "dependency"}
    epsilon : number
        Each probability is first multiplied by 1 + ε.

    Returns
    -------
    bool

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> shearer_holds(EXAMPLE), shearer_holds(EXAMPLE, epsilon=1)
    (True, False)
    """
    x = [-p for p in _probabilities(instance, epsilon)]
    return all(independence_polynomial(instance, S, x, graph) > 0 for S in subsets(range(len(x))))


def orderable_sum(instance: Instance, B: int, mu: Weights) -> Any:
    """The sum of Harris's criterion (Thm 1.2): over the sets that are orderable to B.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> orderable_sum(EXAMPLE, 0, [1, 1, 1, 1])
    7
    """
    return _total(orderable_sets(instance, B), mu)


def pegden_sum(instance: Instance, B: int, mu: Weights, graph: str = "lopsidependency") -> Any:
    """The sum of Pegden's criterion (Thm 2.10): B alone, or an independent set of neighbours.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers
    graph : {"lopsidependency", "dependency"}

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> pegden_sum(EXAMPLE, 0, [1, 1, 1, 1])
    7
    """
    return mu[B] + independence_polynomial(instance, neighbors(instance, B, graph), mu, graph)


def assignable_sum(instance: Instance, B: int, mu: Weights) -> Any:
    """The sum over the sets that are assignable to B (Def 2.11, Prop 2.12).

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> assignable_sum(EXAMPLE, 0, [1, 1, 1, 1])
    8
    """
    return _total(assignable_sets(instance, B), mu)


def variable_llll_sum(instance: Instance, B: int, mu: Weights) -> Any:
    """The first sum of Prop 2.13: B alone, or at each term any events that disagree there.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> variable_llll_sum(EXAMPLE, 0, [1, 1, 1, 1])
    33
    """
    terms = instance.events[B].items()
    return mu[B] + math.prod(1 + mu[A] for z in terms for A in _against(instance, z))


def variable_pegden_sum(instance: Instance, B: int, mu: Weights) -> Any:
    """The second sum of Prop 2.13: on each variable of B, one event at most.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> variable_pegden_sum(EXAMPLE, 0, [1, 1, 1, 1])
    20
    """
    events = list(enumerate(instance.events))
    return math.prod(1 + sum(mu[A] for A, E in events if i in E) for i in instance.events[B])


def blend_sum(instance: Instance, B: int, mu: Weights) -> Any:
    """The sum of Prop 2.14: B alone, or at each term one event at most that disagrees there.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> blend_sum(EXAMPLE, 0, [1, 1, 1, 1])
    13
    """
    terms = instance.events[B].items()
    return mu[B] + math.prod(1 + sum(mu[A] for A in _against(instance, z)) for z in terms)


SUMS: dict[str, Callable[..., Any]] = {
    "lll": lll_sum,
    "llll": llll_sum,
    "orderable": orderable_sum,
    "pegden": pegden_sum,
    "assignable": assignable_sum,
    "variable-llll": variable_llll_sum,
    "variable-pegden": variable_pegden_sum,
    "blend": blend_sum,
}


def criterion_sum(
    instance: Instance, B: int, mu: Weights, criterion: str = "orderable", graph: str | None = None
) -> Any:
    """One of the eight sums S(B) of §1 and §2.2, by its name.

    Parameters
    ----------
    instance : Instance
    B : int
    mu : list of numbers
    criterion : str
        "lll", "llll", "orderable", "pegden", "assignable", "variable-llll", "variable-pegden" or
        "blend".
    graph : {"lopsidependency", "dependency"}, optional
        For "lll", "llll" and "pegden". By default, that of the paper.

    Returns
    -------
    number

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> criterion_sum(EXAMPLE, 0, [1, 1, 1, 1], "pegden", "dependency")
    5
    """
    require_choice(criterion, "sum", SUMS)
    graph = chosen_graph(criterion, graph)
    if criterion in GRAPH_CRITERIA:
        return SUMS[criterion](instance, B, mu, graph)
    return SUMS[criterion](instance, B, mu)


def satisfies(
    instance: Instance,
    mu: Sequence[Number],
    criterion: str = "orderable",
    epsilon: Number = 0,
    graph: str | None = None,
) -> bool:
    """Whether μ(B) ≥ (1 + ε) P(B) S(B) for every B, in fractions (Thm 1.2, Thm 1.3).

    Two criteria have no sum of their own. If the symmetric one holds, the weights must satisfy
    eq. (1). If Shearer's does, they must be at least P(B) Z(the non-neighbours of B) / Z(all
    events), where Z is the independence polynomial at −P.

    Parameters
    ----------
    instance : Instance
    mu : list of numbers
        A weight for each bad event.
    criterion : str
        As in `criterion_sum`, or "symmetric" or "shearer".
    epsilon : number
        The slack.
    graph : {"lopsidependency", "dependency"}, optional

    Returns
    -------
    bool

    Examples
    --------
    >>> star = Instance([[0.5, 0.5], [0.4, 0.6], [0.4, 0.6]], [{0: 1}, {0: 0, 1: 1}, {0: 0, 2: 1}])
    >>> satisfies(star, [13, 6, 6]), satisfies(star, [13, 6, 6], "shearer")
    (True, False)
    """
    graph, P = chosen_graph(criterion, graph), _probabilities(instance, epsilon)
    weights, everyone = [as_fraction(weight, "a weight") for weight in mu], range(len(P))
    if len(weights) != len(P) or min(weights, default=0) < 0:
        raise ValueError(f"mu needs a weight of at least 0 for each of the {len(P)} events")

    def Z(S: Sequence[int]) -> Any:
        return independence_polynomial(instance, S, [-p for p in P], graph)

    def S(B: int) -> Any:
        if criterion == "shearer":
            near = [B, *neighbors(instance, B, graph)]
            return Fraction(Z([A for A in everyone if A not in near]), Z(everyone))
        name = "lll" if criterion == "symmetric" else criterion
        return criterion_sum(instance, B, weights, name, graph)

    if criterion == "shearer" and not shearer_holds(instance, graph, epsilon):
        return False
    if criterion == "symmetric" and not symmetric_holds(instance, graph, epsilon):
        return False
    return all(weights[B] >= P[B] * S(B) for B in everyone)


def _probabilities(instance: Instance, epsilon: Number) -> list[Fraction]:
    return [(1 + as_slack(epsilon)) * probability(instance, event) for event in instance.events]
