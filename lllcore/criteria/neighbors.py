"""Who meets whom, for many events at once."""

from typing import NamedTuple

import numpy as np

from .._util.compiling import kernel
from .._util.rows import Array, Rows
from ..instances.flat import Instance


class Neighbors(NamedTuple):
    """The neighbours of some events, each listed at the first term of the event that it meets."""

    terms: Rows  # of those events
    by_term: Rows  # a row for each item of `terms`
    again: Array  # for each item of `by_term`, whether it also meets a later term

    @property
    def by_event(self) -> Rows:
        return Rows(self.by_term.start[self.terms.start], self.by_term.items)


def events_on(instance: Instance, terms: Array, graph: str) -> Rows:
    """`instance.events_on` for each of these terms."""
    return Rows.from_lists(instance.events_on(term, graph) for term in terms)


def term_degrees(instance: Instance, graph: str) -> Array:
    """The length of `instance.events_on(term, graph)` for every term."""
    per_variable = np.diff(instance.holders.start[instance.first_term])
    on_variable = per_variable[instance.variable_of]
    return on_variable if graph == "dependency" else on_variable - instance.holders.sizes


def meetings(instance: Instance, graph: str) -> Array:
    """For each event, its neighbours counted once for each term at which they meet it."""
    return instance.terms.reduce(np.add, term_degrees(instance, graph)[instance.terms.items])


def count_neighbors(instance: Instance, events: Array, graph: str) -> Array:
    pieces = np.array_split(events, 1 + meetings(instance, graph)[events].sum() // 10**7)
    return np.concatenate([neighbors_of(instance, some, graph).by_event.sizes for some in pieces])


def neighbors_of(instance: Instance, events: Array, graph: str, places: bool = False) -> Neighbors:
    """With `places`, each neighbour is given by its place in `instance.holders.items`."""
    terms, holders = instance.terms.take(events), instance.holders
    room = term_degrees(instance, graph)[terms.items].sum()
    start = np.zeros(len(terms.items) + 1, dtype=np.int64)
    items, again = np.empty(room, dtype=np.int32), np.zeros(room, dtype=bool)
    labels = np.arange(len(holders.items), dtype=np.int32) if places else holders.items
    layout = holders.start, holders.items, labels, instance.first_term
    variables, agreeing = instance.variable_of[terms.items], graph == "dependency"
    place = np.full(instance.n_events, -1)
    _list_neighbors(
        events, terms.start, terms.items, variables, layout, agreeing, place, start, items, again
    )
    return Neighbors(terms, Rows(start, items[: start[-1]]), again[: start[-1]])


@kernel
def _list_neighbors(
    events: Array,
    term_start: Array,
    terms: Array,
    variables: Array,
    layout: tuple[Array, Array, Array, Array],
    agreeing: bool,
    place: Array,
    start: Array,
    items: Array,
    again: Array,
) -> None:
    """`place` is where each event was last listed."""
    holder_start, holders, labels, first_term = layout
    size = 0
    for row in range(len(events)):
        row_start = size
        for slot in range(term_start[row], term_start[row + 1]):
            for term in range(first_term[variables[slot]], first_term[variables[slot] + 1]):
                if term == terms[slot] and not agreeing:
                    continue
                for at in range(holder_start[term], holder_start[term + 1]):
                    other = holders[at]
                    if place[other] >= row_start:
                        again[place[other]] = True
                    elif other != events[row]:
                        place[other], items[size] = size, labels[at]
                        size += 1
            start[slot + 1] = size
