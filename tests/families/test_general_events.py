"""Types that are not atomic, and types with an index."""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import lllcore as lll
from lllcore import core
from lllcore.evidence import checker

import literal

mu, nu, N, c, j = sp.symbols("mu nu N c j")
DEPENDENT = [
    ("variable-pegden", None),
    *((name, "dependency") for name in ("lll", "llll", "pegden")),
]


def covering(t, k, v):
    chance = v**t * (1 - sp.Rational(1, v**t)) ** N
    return {mu: lll.EventType({lll.Variables(): t}, sp.binomial(k - 1, t - 1), probability=chance)}


def repetitive(degree, high=sp.oo):
    paths = j * degree ** (2 * j - 1)
    return {
        mu: lll.EventType({lll.Variables(): 2 * j}, paths, probability=c**-j, index=(j, 1, high))
    }


@pytest.mark.parametrize(
    ("events", "parameter", "least"),
    [
        (covering(3, 100, 3), N, 363),
        (covering(2, 1000, 4), N, 172),
        (repetitive(3), c, 42),
        (repetitive(4), c, 66),
        (repetitive(3, high=1), c, 12),
    ],
)
def test_thresholds_and_their_certificates(events, parameter, least):
    best = lll.Family(lll.derive(events, "variable-pegden"), parameter).smallest()
    assert (best.value, best.beyond) == (least, "proved")
    proof = lll.certify(best)
    assert f"at {parameter} = {least}, and none at {parameter} = {least - 1}" in proof.pop(
        "statement"
    )
    for change in ({"holds": str(least - 1)}, {"fails": str(least)}):
        with pytest.raises(checker.Rejected):
            checker.verify(proof | change)


@pytest.mark.parametrize(
    ("side", "largest"),
    [
        (N / (100 * (1 - mu)), 25),
        (N / (100 * (3 - 2 * mu) ** 2), 200),
        (sp.Rational(1, 10) + sp.Sum(N * mu**j, (j, 4, sp.oo)), 91),
        (sp.Rational(1, 10) + sp.Sum(j**2 * (N * mu) ** j / 1000, (j, 1, sp.oo)), 5),
    ],
)
def test_quotients_and_series_are_certified(side, largest):
    best = lll.Family(mu >= side, N).largest()
    assert best.value == largest and f"none at N = {largest + 1}" in lll.certify(best)["statement"]


@given(st.lists(st.integers(0, 5), min_size=1, max_size=4), st.integers(0, 5))
def test_the_checkers_series_is_the_limit_of_its_sums(q, tenths):
    r = Fraction(tenths, 10)
    partial = sum(sum(x * n**m for m, x in enumerate(q)) * r**n for n in range(120))
    assert 0 <= checker.combined("series", [r, *q]) - partial < 1e-20
    assert checker.combined("series", [Fraction(1), *q]) == (math.inf if any(q) else 0)


def test_a_series_of_ratio_zero_is_its_first_term_even_beside_infinity():
    assert checker.combined("series", [Fraction(0), Fraction(3), math.inf]) == 3
    assert checker.combined("series", [Fraction(0), math.inf, Fraction(3)]) == math.inf
    always_one = ["series", "0", "1", ["series", "d", "1"]]
    with pytest.raises(checker.Rejected, match="do not exclude"):
        checker.family("d", {"a": always_one}, "1/2", ["1"], "2", [[["0"], ["0"]]])


def test_other_criteria_refuse_and_name_one_that_works():
    for name in ("orderable", "assignable", "blend", "variable-llll", "llll", "pegden"):
        with pytest.raises(ValueError, match="not atomic; use 'variable-pegden'"):
            lll.derive(covering(2, 10, 2), name)
    table = lll.compare(covering(2, 10, 2), N, "smallest")
    assert set(table.dropna().index) == {
        "variable-pegden",
        "pegden, dependency",
        "lll",
        "symmetric",
    }
    assert "not atomic" in table.beyond["blend"]
    assert lll.compare(repetitive(3), c, "smallest").threshold["lll"] == 45


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: lll.EventType({lll.Variables(): 2}, 3), "needs probability"),
        (
            lambda: lll.EventType({lll.Variables({0: 1})[0]: 2}, 3, probability=c),
            "not their values",
        ),
        (lambda: lll.EventType({lll.Variables(2): 2}, 3, 1, probability=c), "siblings need atomic"),
        (lambda: lll.EventType({lll.Variables(): 2}, 3, probability=-1), "negative"),
        (lambda: lll.EventType({lll.Variables(2): j}, 3, index=(j, 3, 2)), "cannot run"),
        (lambda: lll.derive(repetitive(3), "symmetric"), "use 'lll'"),
        (
            lambda: lll.derive(repetitive(3) | {nu: lll.EventType({lll.Variables(2): j}, 1)}),
            "rename",
        ),
    ],
)
def test_bad_descriptions(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()


def test_the_explanation():
    text = str(lll.derive(repetitive(3), "variable-pegden").explain())
    assert "variables “variable”" in text and "summed over $j$ from $1$ to $\\infty$" in text


@pytest.mark.parametrize(("criterion", "graph"), DEPENDENT)
@given(instance=literal.instances(values=2))
def test_mixed_types_bound_the_literal_sums(criterion, graph, instance):
    """Odd events are taken for events that are not atomic: in these sums only variables matter."""
    coin, events = lll.Variables(2), instance.events
    symbols = sp.symbols(f"w:{len(events)}")
    kinds = [{"probability": 1} if B % 2 else {} for B in range(len(events))]
    types = {symbols[B]: lll.EventType({coin: len(E)}, 1, **kinds[B]) for B, E in enumerate(events)}
    weights = [Fraction(1, B + 2) for B in range(len(events))]
    for B, relation in enumerate(lll.derive(types, criterion, graph=graph)):
        derived = relation.rhs.subs(zip(symbols, weights, strict=True))
        true = core.criterion_sum(instance, B, weights, criterion, graph)
        assert derived >= types[symbols[B]].probability * true


@pytest.mark.parametrize(("criterion", "graph"), [*literal.SUMS])
@pytest.mark.parametrize("seed", range(3))
def test_indexed_weights_satisfy_the_literal_criterion(criterion, graph, seed):
    """Edges of 2 and 3 vertices in 30 colours, of which 3 are listed. Weights follow the docs."""
    edges = [(0, 1), (1, 2), (0, 1, 3), (2, 3, 4)][seed:]
    events = [dict.fromkeys(edge, colour) for edge in edges for colour in range(3)]
    instance = lll.Instance([[Fraction(1, 30)] * 30] * 5, events)
    kind = lll.EventType({lll.Variables(30): j}, 2, index=(j, 2, 3))
    assert set(lll.match(instance, {mu: kind})) == {mu}
    (relation,) = lll.derive({mu: kind}, criterion, graph=graph)
    total, term = sp.Rational(1, 5), relation.rhs.function
    assert relation.rhs.doit().subs(mu, total) <= total
    exact = [term.subs({j: len(event), mu: total}) / 60 for event in events]
    weights = [Fraction(sp.floor(x * 10**15), 10**15) for x in exact]
    assert core.satisfies(instance, weights, criterion, graph=graph)


def test_match_takes_a_predicate_for_one_event():
    columns = dict.fromkeys(range(4), list(product((0, 1), repeat=4)))
    missing = [
        lll.Predicate(pair, lambda a, b: len(set(zip(a, b, strict=True))) < 4)
        for pair in combinations(range(4), 2)
    ]
    instance = lll.NamedInstance(columns, missing)
    assert set(lll.match(instance, covering(2, 4, 2), {N: 4})) == {mu}
    with pytest.raises(
        lll.Mismatch, match="is in 3 events of type mu, and the description allows 2"
    ):
        lll.match(instance, covering(2, 3, 2), {N: 4})
    with pytest.raises(lll.Mismatch, match="event of probability 29/32"):
        lll.match(instance, covering(2, 4, 2), {N: 6})


def test_match_counts_each_index_apart():
    graph = nx.cycle_graph(5)
    paths = [p for u, v in combinations(graph, 2) for p in nx.all_simple_paths(graph, u, v)]
    even = [path for path in paths if len(path) % 2 == 0]
    repeats = [lll.Predicate(p, lambda *x: x[: len(x) // 2] == x[len(x) // 2 :]) for p in even]
    instance = lll.NamedInstance(dict.fromkeys(graph, range(3)), repeats)
    assert Counter(lll.match(instance, repetitive(2), {c: 3})) == {mu: 5 * 3 + 5 * 9}
    with pytest.raises(lll.Mismatch, match="type mu at j = 1"):
        lll.match(instance, repetitive(1), {c: 3})
    with pytest.raises(lll.Mismatch, match="no type"):
        lll.match(instance, repetitive(2, high=1), {c: 3})
