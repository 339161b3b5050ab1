"""Shearer's criterion: Z(S), the independence polynomial of S at -P, is positive for every S.

It is enough to test the sets of one maximal chain: given that the criterion holds on T, the
ratio Z(U + v) / Z(U) over the subsets U of T is smallest at U = T.
"""

import math
from fractions import Fraction

import numpy as np

from ..instance import Instance
from .circuit import CircuitBuilder, TooLarge
from .rigorous import Vector
from .set_sums import IndependentSum
from .system import largest_scale
from .weights import Outcome

MAX_COMPONENT = 200
MAX_WORK = 1_500_000


class ShearerSystem:
    def __init__(self, instance: Instance, graph: str, factors: Vector) -> None:
        self.factors = factors
        builder = CircuitBuilder(instance.n_events)
        builder.allowance = MAX_WORK + 20 * instance.n_events
        chain: list[int] = []
        whole, away = [builder.one] * instance.n_events, [builder.one] * instance.n_events
        unseen = set(range(instance.n_events))
        self.complete = True
        try:
            for root in range(instance.n_events):
                if root not in unseen:
                    continue
                events, rows = _breadth_first(instance, graph, root, unseen)
                total = IndependentSum.of_graph(builder, events[:MAX_COMPONENT], rows)
                for size in range(1, len(rows) + 1):
                    chain.append(total((1 << size) - 1))
                if len(events) > MAX_COMPONENT:
                    raise TooLarge
                everyone = (1 << len(events)) - 1
                for position, event in enumerate(events):
                    whole[event] = chain[-1]
                    away[event] = total(everyone & ~total.adjacent[position] & ~(1 << position))
        except TooLarge:
            self.complete = False  # The chain so far can still refute the criterion.
        self.circuit = builder.finish(whole + away + chain)

    def decide(self) -> Outcome:
        """The weights are P(B) Z(the non-neighbours of B) / Z(all events)."""
        size = len(self.factors)
        values = self.circuit.exact([-factor for factor in self.factors])
        if any(top <= 0 for top, _ in values[2 * size :]):
            return Outcome("fails")
        if not self.complete:
            return Outcome("undecided")
        weights = [
            factor * Fraction(*values[size + event]) / Fraction(*values[event])
            for event, factor in enumerate(self.factors)
        ]
        return Outcome("holds", np.array(weights, dtype=float), weights)

    def slack(self) -> float:
        if not self.complete:
            return math.nan
        factors = np.array(self.factors, dtype=float)

        def positive(scale: float) -> bool:
            # Rounding would not do: Z is a small difference of large terms.
            values = self.circuit.exact([-Fraction(scale) * factor for factor in self.factors])
            return all(top > 0 for top, _ in values[2 * len(factors) :])

        return largest_scale(positive, 1 / max(factors.max(), 1e-300), 1e-10) - 1


def _breadth_first(
    instance: Instance, graph: str, root: int, unseen: set[int]
) -> tuple[list[int], list[list[int]]]:
    """The component of `root`, and the neighbours of its first `MAX_COMPONENT` events."""
    events, rows = [root], list[list[int]]()
    unseen.remove(root)
    while len(rows) < min(len(events), MAX_COMPONENT):
        rows.append(instance.neighbors(events[len(rows)], graph))
        events += [other for other in rows[-1] if other in unseen]
        unseen.difference_update(rows[-1])
    return events, rows
