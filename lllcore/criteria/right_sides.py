"""The sum that each criterion multiplies by P(B), as one circuit for all events."""

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property, lru_cache, reduce
from operator import or_
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from .._util.progress import tracked
from .._util.rows import Array, Rows, offsets
from ..instances.flat import Instance
from .blocks import in_blocks
from .circuit import Circuit, CircuitBuilder, TooLarge
from .counting import AdmissibleSum, IndependentSum, separate_parts
from .neighbors import count_neighbors, meetings, neighbors_of, term_degrees
from .orderable import is_assignable, is_orderable

# Work is counted in steps of a few microseconds, so that a verdict never depends on a clock.
WORK_PER_EVENT = 50_000
SHARED_WORK, QUICK_WORK = 1_500_000, 100_000
EARNED_WORK = {"orderable": 150, "assignable": 150, "pegden": 10, "llll": 150, "lll": 150}
MEETINGS_PER_STEP = 32
# Memory stays linear: so many meetings are listed at once, and so many more for each term.
LISTED, LISTED_PER_TERM, REMEMBERED = 48_000_000, 64, 5_000_000
MAX_BRANCHING_DEPTH = 250  # keeps the recursions within Python's stack
HOPELESS = 500  # With this many sums as large as three that overran, more work would not help.


class Sums(NamedTuple):
    """`bounded` lists the events whose sum is only an upper bound.

    `alike` lists those whose orderable sum was found by rules that hold for assignable sets too.
    """

    circuit: Circuit
    bounded: list[int]
    worth_more_work: bool
    alike: list[int]


_latest: WeakKeyDictionary[Rows, tuple[tuple, Sums]] = WeakKeyDictionary()


def criterion_sums(instance: Instance, criterion: str, graph: str) -> tuple[Circuit, list[int]]:
    """The circuit of all the sums, and the events whose sum in it is only an upper bound."""
    return _Builder(instance, criterion, graph).sums(thorough=True)[:2]


def quick_sums(instance: Instance, criterion: str, graph: str) -> Sums:
    """Like `criterion_sums`, with less work. Encodings that differ in their coins share them."""
    key = criterion, graph, WORK_PER_EVENT, hash(instance.first_term.tobytes())
    if instance.terms not in _latest or _latest[instance.terms][0] != key:
        _latest[instance.terms] = key, _Builder(instance, criterion, graph).sums(thorough=False)
    return _latest[instance.terms][1]


def lower_sums(instance: Instance, criterion: str, graph: str) -> Circuit:
    """Lower bounds on the sums, which cost little. If even they have no solution, it fails."""
    return _Builder(instance, criterion, graph).lower_bounds()


def _all_but_one(groups: Array, nodes: Array, gather: Callable, with_itself: bool) -> Rows:
    """For each node, a few gates that cover the others of its group, which is a run in `groups`.

    They are its siblings up a binary tree, so c values cost c log c and not c².
    """
    place = np.arange(len(nodes)) - np.searchsorted(groups, groups)
    ancestor, columns = np.arange(len(nodes)), [nodes] * with_itself
    while place.any():
        starts = np.flatnonzero(place % 2 == 0)
        pairs = Rows(np.append(starts, len(nodes)), nodes)
        parent = pairs.spread(np.arange(len(pairs)))
        sibling = np.arange(len(nodes)) + np.where(place % 2, -1, pairs.sizes[parent] - 1)
        columns.append(np.where(pairs.sizes[parent] == 2, nodes[sibling], -1)[ancestor])
        place, ancestor = place[starts] // 2, parent[ancestor]
        nodes = gather(pairs) if place.any() else nodes
    table = np.column_stack([np.full(len(ancestor), -1), *columns])
    return Rows(offsets((table >= 0).sum(axis=1)), table[table >= 0])


class _Builder:
    def __init__(self, instance: Instance, criterion: str, graph: str) -> None:
        self.instance, self.criterion, self.graph = instance, criterion, graph
        self.build, self.everyone = CircuitBuilder(instance.n_events), np.arange(instance.n_events)
        self.meetings, self.alike = meetings(instance, graph), list[int]()
        self.admissible = is_orderable if criterion == "orderable" else is_assignable
        self.templates: dict[tuple[int, ...], tuple[Circuit, bool]] = {}
        cache = lru_cache(REMEMBERED // (1 + int(self.meetings.mean())))
        contested = term_degrees(instance, graph) > 0
        self.contested = cache(lambda event: [t for t in instance.terms[event] if contested[t]])
        self.against = cache(lambda term: frozenset(instance.events_on(term)))

    def sums(self, thorough: bool) -> Sums:
        outputs, inexact = self._product_form(), self._inexact()
        if self.criterion == "assignable" and not thorough:
            orderable = quick_sums(self.instance, "orderable", self.graph)
            self.build = CircuitBuilder(len(outputs))  # The copy starts with the same product form.
            copied = self.build.include(orderable.circuit, self.everyone)
            outputs[orderable.alike] = copied[orderable.alike]
            inexact = np.setdiff1d(inexact, orderable.alike)
        work = SHARED_WORK if thorough else QUICK_WORK
        work += EARNED_WORK.get(self.criterion, 0) * self.instance.n_events
        worth_more_work = True
        if self.criterion in ("llll", "lll"):
            done = self._affordable(inexact, work)
            outputs[done] = self._all_subsets(done)
        else:
            exact, worth_more_work = self._one_by_one(inexact, work, thorough)
            done = np.array(list(exact), dtype=int)
            outputs[done] = list(exact.values())
        bounded = np.setdiff1d(inexact, done).tolist()
        return Sums(self.build.finish(outputs), bounded, worth_more_work, self.alike)

    def lower_bounds(self) -> Circuit:
        """One neighbour is always admissible. So is one for each term, taken among those that
        meet no earlier term: in the reverse order of the terms, each brings something new."""
        events = self._affordable(self.everyone, SHARED_WORK / 4)
        found, build = neighbors_of(self.instance, events, self.graph, places=True), self.build
        places = found.by_event if self.criterion == "pegden" else found.by_term
        totals = build.one_plus_each(in_blocks(places, self.instance.holders.items, build.add_each))
        if self.criterion != "pegden":
            totals = build.multiply_each(found.terms.with_items(totals))
        outputs = self._with_itself(self.everyone, np.full(len(self.everyone), build.one))
        outputs[events] = self._with_itself(events, totals)
        return build.finish(outputs)

    def _affordable(self, events: Array, work: float) -> Array:
        """Those whose neighbours can be listed, from the first on."""
        events = events[self.meetings[events] <= WORK_PER_EVENT * MEETINGS_PER_STEP]
        room = LISTED + LISTED_PER_TERM * len(self.instance.terms.items)
        return events[np.cumsum(self.meetings[events]) <= min(work * MEETINGS_PER_STEP, room)]

    def _with_itself(self, events: Array, totals: Array) -> Array:
        if self.criterion == "lll":
            pairs = np.column_stack((self._one_plus_weight[events], totals))
            return self.build.multiply_each(Rows.from_matrix(pairs))
        return self.build.add_each(Rows.from_matrix(np.column_stack((events, totals))))

    @cached_property
    def _one_plus_weight(self) -> Array:
        return self.build.one_plus_each(Rows.from_matrix(self.everyone[:, None]))

    def _product_form(self) -> Array:
        """A product over the event's terms: the sum itself, or an upper bound on it."""
        by_variable = self.criterion == "variable-pegden" or (
            self.criterion == "pegden" and self.graph == "dependency"
        )
        terms, build = self.instance.terms, self.build
        holders = self.instance.holders
        at_most_one = by_variable or self.criterion in ("orderable", "assignable", "blend")
        gather = build.add_each if at_most_one else build.multiply_each
        nodes = holders.items if at_most_one else self._one_plus_weight[holders.items]
        used = np.flatnonzero(holders.sizes)
        own = gather(holders.with_items(nodes).take(used))
        variables = self.instance.variable_of[used]
        others = _all_but_one(variables, own, gather, by_variable or self.graph == "dependency")
        self.factor_of = np.zeros(len(holders), dtype=np.int64)
        self.factor_of[used] = (build.one_plus_each if at_most_one else gather)(others)
        products = build.multiply_each(terms.with_items(self.factor_of[terms.items]))
        return products if by_variable else self._with_itself(self.everyone, products)

    def _inexact(self) -> Array:
        """The product is exact if the event meets each neighbour in one term only."""
        if self.criterion not in EARNED_WORK:
            return self.everyone[:0]
        if self.criterion == "pegden" or self.graph == "dependency":
            return self.everyone
        terms, degrees = self.instance.terms, term_degrees(self.instance, self.graph)
        may_overlap = terms.reduce(np.add, (degrees[terms.items] > 0).astype(np.int64)) > 1
        few = np.flatnonzero(
            may_overlap & (self.meetings <= max(2000, 10**9 // max(len(terms), 1)))
        )
        may_overlap[few] = count_neighbors(self.instance, few, self.graph) < self.meetings[few]
        return np.flatnonzero(may_overlap)

    def _all_subsets(self, events: Array) -> Array:
        places = neighbors_of(self.instance, events, self.graph, places=True).by_event
        nodes = self._one_plus_weight[self.instance.holders.items]
        factors = in_blocks(places, nodes, self.build.multiply_each)
        return self._with_itself(events, self.build.multiply_each(factors))

    def _one_by_one(
        self, events: Array, work: float, thorough: bool
    ) -> tuple[dict[int, int], bool]:
        """The exact sums that the work allows, and whether more work might find more of them."""
        exact, overruns, skipped = dict[int, int](), list[int](), 0
        if self.criterion != "pegden":
            events = self._affordable(events, work)
            self._find_overlaps(events)
        pairs = zip(events.tolist(), self.meetings[events].tolist(), strict=True)
        budget, rows = work, tracked(pairs, f"summing for {self.criterion}", len(events), "events")
        for done, (event, size) in enumerate(rows):
            spent = budget - work
            if not thorough and exact and spent > QUICK_WORK / 2 + budget * done / len(events):
                return exact, True  # At this rate the work will not last.
            if not thorough and len(overruns) >= 3 and size >= 0.9 * sorted(overruns)[2]:
                skipped += 1
                continue
            granted = self.build.allowance = min(work, WORK_PER_EVENT)
            try:
                self.build.spend(size / MEETINGS_PER_STEP)
                total = (
                    self._independent(event)
                    if self.criterion == "pegden"
                    else self._admissible(event)
                )
                exact[event] = self.build.add([event, total])
            except TooLarge:
                if granted == WORK_PER_EVENT and self.build.allowance < 0:
                    overruns.append(size)
            work -= granted - max(self.build.allowance, 0)
        return exact, skipped <= HOPELESS or work <= 0

    def _find_overlaps(self, events: Array) -> None:
        self.overlapping: dict[int, list[int]] = defaultdict(list)
        for some in np.array_split(events, 1 + self.meetings[events].sum() // 10**7):
            found = neighbors_of(self.instance, some, self.graph)
            at = np.flatnonzero(found.again)
            owners = some[np.searchsorted(found.by_event.start, at, side="right") - 1]
            for event, other in zip(owners.tolist(), found.by_term.items[at].tolist(), strict=True):
                self.overlapping[event].append(other)

    def _admissible(self, event: int) -> int:
        """Only the neighbours that disagree in several terms, and those terms, need any thought."""
        terms, several, build = self.instance.terms[event], self.overlapping[event], self.build
        build.spend(len(several) // 4)
        orderable, masks = self.admissible is is_orderable, dict.fromkeys(several, 0)
        items, untouched = [], []
        bit = 1  # Only the terms that need thought are numbered, so that few patterns occur.
        for term in terms:
            against = self.against(term)
            if against.isdisjoint(several):
                untouched.append(self.factor_of.item(term))
                continue
            shared = against.intersection(several)
            for other in shared:
                masks[other] |= bit
            if len(shared) < len(against):
                items.append((bit, build.add(sorted(against - shared))))
            bit <<= 1
        by_mask = defaultdict(list)
        for other, mask in masks.items():
            by_mask[mask].append(other)
        for mask, members in by_mask.items():  # No orderable set holds two with the same mask.
            items += [(mask, node) for node in ([build.add(members)] if orderable else members)]
        if max(len(items), 2 * (len(terms) - len(untouched))) > MAX_BRANCHING_DEPTH:
            raise TooLarge
        factors, alike = [], len(by_mask) == len(masks)
        for part in separate_parts(items):
            pattern, nodes = zip(*part, strict=True)
            circuit, has_listed = self._template(pattern)
            factors.append(build.include(circuit, nodes).item())
            alike &= not has_listed
        if alike:
            self.alike.append(event)
        return build.multiply(factors + untouched)

    def _template(self, masks: tuple[int, ...]) -> tuple[Circuit, bool]:
        """The sum over items with these masks, and whether it had to list sets.

        Most events overlap in the same few ways, so each way is worked out once.
        """
        if masks in self.templates:
            self.build.spend(len(self.templates[masks][0].gates) / 8)
            return self.templates[masks]
        own = CircuitBuilder(len(masks))
        own.allowance = self.build.allowance
        total = AdmissibleSum(own, self.admissible)
        try:
            output = total(tuple((mask, node) for node, mask in enumerate(masks)))
        finally:
            self.build.allowance = own.allowance
        return self.templates.setdefault(masks, (own.finish([output]), total.has_listed))

    def _independent(self, event: int) -> int:
        if self.meetings[event] > (MAX_BRANCHING_DEPTH + 1) * len(self.instance.terms[event]):
            raise TooLarge  # One term alone has too many neighbours, so they are not listed.
        around = self.instance.neighbors(event, self.graph)
        if len(around) > MAX_BRANCHING_DEPTH:
            raise TooLarge
        self.build.spend(len(around) + int(self.meetings[around].sum()) / 64)
        return IndependentSum(self.build, around, self._edges(around))((1 << len(around)) - 1)

    def _edges(self, events: list[int]) -> list[int]:
        """The graph on these events, as masks. Their own terms decide it, at far less cost than
        the lists of all their neighbours."""
        on_term, on_variable = defaultdict[int, int](int), defaultdict[int, int](int)
        rows, variable = list(map(self.contested, events)), self.instance.variable_of.item
        for position, terms in enumerate(rows):
            for term in terms:
                on_variable[variable(term)] |= 1 << position
                on_term[term] |= (self.graph != "dependency") << position
        return [
            reduce(or_, [on_variable[variable(t)] ^ on_term[t] for t in terms], 0) & ~(1 << place)
            for place, terms in enumerate(rows)
        ]
