import math
from fractions import Fraction
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lllcore as lll
from lllcore import core
from lllcore.applications import ksat
from lllcore.criteria.circuit import CircuitBuilder
from lllcore.criteria.newton import WeightSystem
from lllcore.criteria.right_sides import criterion_sums, lower_sums, quick_sums
from lllcore.studies.examples import from_patterns, random_instance

import literal

WEIGHTS = [Fraction(n, d) for n, d in zip(range(2, 22), [3, 5, 7, 11] * 5, strict=True)]


@given(literal.instances())
def test_listed_sets_match_the_definitions(instance):
    everything = core.subsets(range(instance.n_events))
    for B in range(instance.n_events):
        orderable = [Y for Y in everything if core.is_orderable(instance, B, Y)]
        assignable = [Y for Y in everything if core.is_assignable(instance, B, Y)]
        assert lll.orderable_sets(instance, B) == orderable == core.orderable_sets(instance, B)
        assert lll.assignable_sets(instance, B) == assignable == core.assignable_sets(instance, B)
        assert lll.orderable_sets(instance, instance.events[B]) == [
            Y for Y in orderable if Y != (B,)
        ]


@pytest.mark.parametrize(("criterion", "graph"), literal.SUMS)
@given(instance=literal.instances())
def test_circuits_match_the_definitions(criterion, graph, instance):
    mu = WEIGHTS[: instance.n_events]
    circuit, bounded = criterion_sums(instance, criterion, graph)
    expected = [core.criterion_sum(instance, B, mu, criterion, graph) for B in range(len(mu))]
    assert not bounded
    assert [Fraction(*pair) for pair in circuit.exact(mu)] == expected


@pytest.mark.parametrize(
    ("criterion", "seed"), list(product(["orderable", "assignable"], range(12)))
)
def test_circuits_on_crowded_instances(criterion, seed):
    instance, mu = random_instance(5, 8, seed, sizes=(2, 5), values=2), WEIGHTS[:8]
    expected = [core.criterion_sum(instance, B, mu, criterion) for B in range(8)]
    for sums in (criterion_sums, quick_sums):
        circuit = sums(instance, criterion, "lopsidependency")[0]
        assert [Fraction(*pair) for pair in circuit.exact(mu)] == expected


@given(literal.instances())
def test_assignable_sums_that_start_from_the_orderable_ones(instance):
    mu, sums = WEIGHTS[: instance.n_events], quick_sums(instance, "assignable", "lopsidependency")
    expected = [core.assignable_sum(instance, B, mu) for B in range(len(mu))]
    assert [Fraction(*pair) for pair in sums.circuit.exact(mu)] == expected


def test_the_three_sums_differ():
    instance = from_patterns(["1/2"] * 2, "00 11 11")
    sums = [
        criterion_sums(instance, name, "lopsidependency")[0].floats(np.ones(3))[0]
        for name in ("orderable", "assignable", "blend")
    ]
    assert sums == [4, 5, 10]


@given(literal.instances(), st.lists(st.floats(0, 1e200), min_size=6, max_size=6))
def test_rounding_down_is_a_lower_bound(instance, values):
    circuit, _ = criterion_sums(instance, "llll", "dependency")
    x = values[: instance.n_events]
    exact = circuit.exact([Fraction(value) for value in x])
    for low, pair in zip(circuit.floats(np.array(x), round_down=True), exact, strict=True):
        assert Fraction(low) <= Fraction(*pair)


@given(literal.instances())
def test_the_derivative_matches_a_difference(instance):
    circuit, _ = criterion_sums(instance, "orderable", "lopsidependency")
    x, v = np.full(instance.n_events, 0.3), np.arange(instance.n_events) + 1.0
    difference = (circuit.floats(x + 1e-6 * v) - circuit.floats(x - 1e-6 * v)) / 2e-6
    assert circuit.derivative(x, v) == pytest.approx(difference, rel=1e-6)


@pytest.mark.parametrize(("criterion", "graph"), literal.SUMS)
@given(instance=literal.instances())
def test_lower_bounds_are_sound(criterion, graph, instance):
    mu = WEIGHTS[: instance.n_events]
    for B, pair in enumerate(lower_sums(instance, criterion, graph).exact(mu)):
        assert Fraction(*pair) <= core.criterion_sum(instance, B, mu, criterion, graph)


@given(literal.instances(), st.lists(st.floats(0, 1e30), min_size=6, max_size=6))
def test_rounding_up_is_an_upper_bound(instance, values):
    circuit, _ = criterion_sums(instance, "orderable", "lopsidependency")
    x = values[: instance.n_events]
    exact = circuit.exact([Fraction(value) for value in x])
    for high, pair in zip(circuit.floats(np.array(x), round_up=True), exact, strict=True):
        assert Fraction(high) >= Fraction(*pair)


@pytest.mark.parametrize("factors", [(1e-200, 3e-120, 1e200, 1e130), (1e-10, 1e160, 1e-160, 3.0)])
def test_a_product_that_leaves_the_floats_on_its_way_is_still_bounded(factors):
    build = CircuitBuilder(4)
    circuit = build.finish([build.multiply(order) for order in permutations(range(4))])
    exact, x = math.prod(map(Fraction, factors)), np.array(factors)
    assert circuit.floats(x, round_down=True).max() <= exact
    assert circuit.floats(x, round_up=True).min() >= exact


@pytest.mark.parametrize("criterion", ["orderable", "assignable", "llll"])
def test_events_that_overlap_in_the_same_way_keep_their_own_weights(criterion):
    instance = ksat.encode(ksat.generate(4, 4, 16, seed=3))
    mu = WEIGHTS[: instance.n_events]
    expected = [core.criterion_sum(instance, B, mu, criterion) for B in range(len(mu))]
    circuit = quick_sums(instance, criterion, "lopsidependency").circuit
    assert [Fraction(*pair) for pair in circuit.exact(mu)] == expected


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("graph", ["lopsidependency", "dependency"])
def test_long_rows_that_share_blocks_lose_no_neighbour(graph, seed):
    instance = random_instance(6, 45, seed, sizes=(1, 3), values=2)
    mu = [Fraction(1, B + 2) for B in range(45)]
    for criterion in ("llll", "lll"):
        expected = [core.criterion_sum(instance, B, mu, criterion, graph) for B in range(45)]
        circuit, _ = criterion_sums(instance, criterion, graph)
        assert [Fraction(*pair) for pair in circuit.exact(mu)] == expected
    one_neighbour = [1 + sum(mu[A] for A in [B, *instance.neighbors(B, graph)]) for B in range(45)]
    lower = lower_sums(instance, "pegden", graph)
    assert [Fraction(*pair) for pair in lower.exact(mu)] == one_neighbour


def test_blocks_do_not_link_events_that_never_meet():
    instance = lll.Instance([["1/2", "1/2"]] * 2, [{0: 0}, {0: 1}, {1: 0}, {1: 1}])
    circuit, _ = criterion_sums(instance, "lll", "dependency")
    halves = WeightSystem(circuit, list(instance.event_probabilities)).halves()
    assert [events.tolist() for events, _ in halves] == [[0, 1], [2, 3]]
