"""Formulas, hypergraphs, graphs and instances behind one interface."""

import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from ..applications import hypergraph, ksat
from ..formats.reading import read
from ..instance import Instance
from ..rows import Array


@dataclass(frozen=True)
class Problem:
    """`encodings` differ in their probabilities only; `preferred` names the one to run.

    `impossible` marks the events of constraints that no assignment can meet.
    """

    kind: str
    description: str
    encodings: dict[str, Callable[[], Instance]]
    preferred: str
    impossible: Array
    name_event: Callable[[int], str]
    is_solution: Callable[[Array], bool]
    decode: Callable[[Array], Any]


def as_problem(given: Any, colors: int | None) -> Problem:
    from_file = isinstance(given, str | os.PathLike)
    given = read(given) if from_file else given
    networkx = sys.modules.get("networkx")  # Whoever has a graph has imported it already.
    colors_or_two = 2 if colors is None else colors
    if networkx and isinstance(given, networkx.Graph):
        index = {node: position for position, node in enumerate(given)}
        edges = ([index[u], index[v]] for u, v in given.edges())
        graph = hypergraph.Hypergraph.from_edges(edges, len(index))
        return _coloring(graph, colors_or_two, list(index))
    if isinstance(given, hypergraph.Hypergraph):
        return _coloring(given, colors_or_two, range(from_file, given.n_vertices + from_file))
    if colors is not None:
        raise ValueError("the number of colours applies to graphs and hypergraphs only")
    if isinstance(given, Instance):
        return _instance(given)
    if isinstance(given, ksat.Formula):
        return _formula(given)
    if not isinstance(given, Iterable) or isinstance(given, Mapping | bytes):
        raise TypeError(
            f"expected a path, clauses, a graph or an Instance, not {type(given).__name__}"
        )
    if any(getattr(given, extra, None) for extra in ("atmosts", "soft")):
        raise TypeError("only plain clauses are supported, not cardinality constraints or weights")
    return _formula(ksat.Formula.from_clauses(given, getattr(given, "nv", 0)))


def _formula(formula: ksat.Formula) -> Problem:
    sizes, L = formula.events.sizes, formula.max_occurrences
    shortest = int(sizes.min()) if len(sizes) else 0
    k = min(max(shortest, 2), 500)  # beyond which the weight leaves the range of floats
    coins: dict[str, Fraction | list[Fraction]] = {"fair coins": Fraction(0)}
    if np.ptp(formula.occurrences, axis=1).any():  # Otherwise every bias gives fair coins.
        coins["biased coins"] = ksat.bias(k, L)
        if ksat.bound(k) < L <= ksat.bound(k, sharpened=True):
            coins["sharpened coins"] = ksat.sharpened_coins(k, L)[1]
    guaranteed = k <= shortest and ksat.bound(k, sharpened=True) >= L

    def name_event(event: int) -> str:
        literals = ((term // 2 + 1) * (-1) ** (term % 2) for term in formula.events[event])
        return f"clause ({' '.join(map(str, literals))})"

    return Problem(
        "formula",
        f"{formula.n_variables} variables, {len(sizes)} distinct clauses of {_range(sizes)} "
        f"literals (tautologies left out), at most {L} occurrences of a variable",
        {name: partial(ksat.encode, formula, bias) for name, bias in coins.items()},
        list(coins)[-1 if guaranteed else 0],
        sizes == 0,
        name_event,
        partial(ksat.is_satisfying, formula),
        lambda values: ((2 * values - 1) * np.arange(1, len(values) + 1)).tolist(),
    )


def _coloring(graph: hypergraph.Hypergraph, colors: int, labels: Sequence[Hashable]) -> Problem:
    edges, instance = graph.distinct_edges, hypergraph.encode(graph, colors)

    def name_event(event: int) -> str:
        vertices = ", ".join(str(labels[v]) for v in edges[event // colors])
        return f"edge {{{vertices}}} in colour {event % colors}"

    return Problem(
        "hypergraph",
        f"{graph.n_vertices} vertices, {len(edges)} distinct edges of {_range(edges.sizes)} "
        f"vertices, degree at most {graph.degrees.max(initial=0)}, {colors} colours",
        {"uniform colours": lambda: instance},
        "uniform colours",
        np.repeat((edges.sizes < 2) | (colors == 1), colors),
        name_event,
        partial(hypergraph.is_proper, graph, colors=colors),
        lambda values: dict(zip(labels, values.tolist(), strict=True)),
    )


def _instance(instance: Instance) -> Problem:
    return Problem(
        "instance",
        f"{instance.n_variables} variables, {instance.n_events} events",
        {"its own probabilities": lambda: instance},
        "its own probabilities",
        instance.terms.all(instance.domain_sizes[instance.variable_of[instance.terms.items]] == 1),
        lambda event: f"event {event} {instance.event(event)}",
        lambda values: not len(instance.true_events(values)),
        lambda values: values.tolist(),
    )


def _range(sizes: Array) -> str:
    low, high = (sizes.min(), sizes.max()) if len(sizes) else (0, 0)
    return str(low) if low == high else f"{low} to {high}"
