"""Circuits for sums over families of sets, without listing the sets where that can be avoided."""

from collections.abc import Sequence

from .circuit import CircuitBuilder
from .orderable import Admissible, covered_once

Items = tuple[tuple[int, int], ...]  # (mask, node of its weight)


def separate_parts(items: Sequence[tuple[int, int]]) -> list[Items]:
    """Groups of items that share no term. The sum over all is the product of theirs."""
    parts: dict[int, list[tuple[int, int]]] = {}  # by the terms that each covers
    for item in items:
        cover, part = item[0], [item]
        for other in list(parts):
            if other & item[0]:
                cover |= other
                part += parts.pop(other)
        parts[cover] = part
    return [tuple(sorted(part)) for part in parts.values()]


class AdmissibleSum:
    """The sum of the products of weights over all orderable, or all assignable, sets of items."""

    def __init__(self, builder: CircuitBuilder, admissible: Admissible) -> None:
        self.builder, self.admissible = builder, admissible
        self.known: dict[Items, int] = {(): builder.one}
        self.has_listed = False  # Nothing else depends on the kind of set.

    def __call__(self, items: Items) -> int:
        if items not in self.known:
            self.builder.spend(1 + len(items) / 8)
            self.known[items] = self._reduce(items)
        return self.known[items]

    def _reduce(self, items: Items) -> int:
        build = self.builder
        masks = [mask for mask, _ in items]
        if list(map(int.bit_count, masks)) == [1, 1, 2] and masks[0] | masks[1] == masks[2]:
            # The commonest overlap by far: any set but all three, which is (1 + a + b)(1 + c) + ab.
            (_, a), (_, b), (_, c) = items
            without_both = build.multiply([build.one_plus([a, b]), build.one_plus([c])])
            return build.add([without_both, build.multiply([a, b])])
        private = covered_once(masks)
        if private:  # An item with a term of its own can join any set of the others.
            free = [build.one_plus([node]) for mask, node in items if mask & private]
            return build.multiply([*free, self(tuple(i for i in items if not i[0] & private))])
        for position, (term, node) in enumerate(items):
            if term.bit_count() == 1:  # It can go first, and its term is then lost to the rest.
                rest = items[:position] + items[position + 1 :]
                left = tuple((mask & ~term, other) for mask, other in rest if mask != term)
                return build.add([self(rest), build.multiply([node, self(left)])])
        return self._enumerate([], items)

    def _enumerate(self, chosen: list[int], items: Items) -> int:
        self.builder.spend(len(items))
        self.has_listed = True
        fitting = tuple(item for item in items if self.admissible([*chosen, item[0]]))
        return self.builder.one_plus(
            [
                self.builder.multiply([node, self._enumerate([*chosen, mask], fitting[at + 1 :])])
                for at, (mask, node) in enumerate(fitting)
            ]
        )


class IndependentSum:
    """The independence polynomial of induced subgraphs. Vertex sets are bit masks."""

    def __init__(
        self, builder: CircuitBuilder, nodes: Sequence[int], adjacent: Sequence[int]
    ) -> None:
        self.builder, self.nodes, self.adjacent = builder, nodes, adjacent
        self.known: dict[int, int] = {}

    @classmethod
    def of_graph(
        cls, builder: CircuitBuilder, nodes: Sequence[int], neighbors: Sequence[Sequence[int]]
    ) -> "IndependentSum":
        bit = {node: 1 << position for position, node in enumerate(nodes)}
        return cls(builder, nodes, [sum(bit[b] for b in bit.keys() & row) for row in neighbors])

    def __call__(self, vertices: int) -> int:
        factors = []
        while vertices:
            component, pivot = self._component(vertices)
            if component not in self.known:
                self.builder.spend(1 + component.bit_count() / 2)
                rest = component ^ (1 << pivot)
                apart = self(rest & ~self.adjacent[pivot])
                taken = self.builder.multiply([self.nodes[pivot], apart])
                self.known[component] = self.builder.add([self(rest), taken])
            factors.append(self.known[component])
            vertices ^= component
        return self.builder.multiply(factors)

    def _component(self, vertices: int) -> tuple[int, int]:
        """That of the lowest vertex, and the lowest of its vertices of the largest degree."""
        component = frontier = vertices & -vertices
        most = pivot = -1
        while frontier:
            vertex = frontier.bit_length() - 1
            around = self.adjacent[vertex] & vertices
            frontier ^= 1 << vertex
            frontier |= around & ~component
            component |= around
            if (degree := around.bit_count()) > most or (degree == most and vertex < pivot):
                most, pivot = degree, vertex
        return component, pivot
