from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import lllcore as lll
from lllcore import core
from lllcore.applications import hypergraph, ksat, transversal
from lllcore.criteria import right_sides as sums
from lllcore.evidence.sealing import for_instance
from lllcore.studies.examples import first_jumble, from_patterns, random_instance, star

import literal


def right_sides(instance, mu, criterion, graph):
    return [
        P * core.criterion_sum(instance, B, mu, criterion, graph)
        for B, P in enumerate(instance.event_probabilities)
    ]


@pytest.mark.parametrize(("criterion", "graph"), literal.SUMS)
@settings(max_examples=25)
@given(instance=literal.instances(events=4))
def test_verdicts_agree_with_plain_iteration(criterion, graph, instance):
    verdict = lll.check(instance, criterion, graph=graph)
    mu, steps = [0.0] * instance.n_events, []
    while len(steps) < (50 if verdict else 1000) and max(mu) < 1e6:
        steps.append(sum(mu))
        mu = right_sides(instance, mu, criterion, graph)
    if verdict.status == "holds":
        exact = right_sides(instance, verdict.weights, criterion, graph)
        assert all(side <= weight for side, weight in zip(exact, verdict.weights, strict=True))
        assert (np.array(mu) <= verdict.mu * (1 + 1e-9)).all()
        assert right_sides(instance, verdict.mu, criterion, graph) == pytest.approx(verdict.mu)
        assert verdict.slack >= 0
    else:
        assert verdict.status == "fails" and verdict.mu is None
        assert max(mu) >= 1e6 or steps[-1] - steps[-2] > 1e-3


@pytest.mark.parametrize("criterion", lll.CRITERIA)
@settings(max_examples=25)
@given(instance=literal.instances(variables=3, events=4))
def test_weights_bound_the_worst_rule(criterion, instance):
    if verdict := lll.check(instance, criterion):
        assert (lll.expected_resamplings(instance, "worst", rational=True) <= verdict.weights).all()


@pytest.mark.parametrize("criterion", lll.CRITERIA)
@pytest.mark.parametrize("size", [8, 160])
def test_the_slack_is_where_the_verdict_changes(criterion, size):
    variables = size * (60 if criterion == "shearer" else 25)
    instance = random_instance(variables if size > 40 else 50, size, 1, sizes=(7, 8), values=2)
    scale = 1 + lll.check(instance, criterion).slack
    assert lll.check(instance, criterion, epsilon=scale * 0.999 - 1).status == "holds"
    assert lll.check(instance, criterion, epsilon=scale * 1.001 - 1).status == "fails"
    assert lll.check(instance, criterion, epsilon=0.01).slack == pytest.approx(scale - 1, rel=1e-3)


@pytest.mark.parametrize(("shift", "status"), [(-1, "holds"), (0, "holds"), (1, "fails")])
def test_a_double_root_and_its_near_misses(shift, status):
    # Each inequality is μ >= P (μ + (1 + μ)²), which has a double root at P = 1/5.
    p = Fraction(4, 5) + shift * Fraction(1, 10**20)
    verdict = lll.check(from_patterns(["1/2", "1/2", p], "001 111"), "blend")
    assert verdict.status == status
    assert shift or verdict.weights == (1, 1)


def test_a_double_root_beside_an_irrational_solution():
    instance = from_patterns(["1/2", "1/2", "4/5", "1/2", "1/2", "1/3"], "001 111 --1001 --1111")
    verdict = lll.check(instance, "blend")
    assert verdict.weights[:2] == (1, 1) and verdict.mu[2] < 1


def test_a_double_root_on_a_large_instance():
    instance = transversal.encode(*transversal.generate(2, 7, 60))
    assert set(lll.check(instance).weights) == {Fraction(1, 12)}
    assert lll.check(instance, epsilon="1/1000000000").status == "fails"


@pytest.mark.parametrize("row", [["1/2", "1/2"], ["1/3", "2/3"], ["1/12"] * 12])
def test_forbidding_every_value_fails(row):
    assert lll.check(lll.Instance([row], [{0: j} for j in range(len(row))])).status == "fails"


def test_a_runaway_that_overflows_at_once_is_refuted():
    instance = ksat.encode(ksat.generate(9, 44, 300))
    assert lll.check(instance, "lll").status == "fails"


def test_extreme_probabilities():
    tiny = Fraction(1, 10**25)
    assert lll.check(lll.Instance([[tiny, 1 - tiny]], [{0: 1}])).mu == pytest.approx(
        [1e25], rel=1e-5
    )
    assert lll.check(from_patterns(["1/2"] * 1200, "0" * 1200 + " " + "1" * 1200)).status == "holds"


def test_a_failed_upper_bound_is_undecided(monkeypatch):
    instance = from_patterns(["1/2"] * 2, "00 11")
    assert lll.check(instance).status == "holds"
    monkeypatch.setattr(sums, "WORK_PER_EVENT", 0)
    verdict = lll.check(instance)
    assert (verdict.status, verdict.bounded_events) == ("undecided", (0, 1))
    assert "upper bounds" in verdict.reason


@pytest.mark.parametrize(("criterion", "graph"), literal.SUMS)
@settings(max_examples=15)
@given(instance=literal.instances())
def test_upper_bounds_are_sound(criterion, graph, instance, monkeypatch):
    monkeypatch.setattr(sums, "WORK_PER_EVENT", 0)
    mu = [Fraction(n + 1, 7) for n in range(instance.n_events)]
    for B, pair in enumerate(sums.criterion_sums(instance, criterion, graph)[0].exact(mu)):
        assert Fraction(*pair) >= core.criterion_sum(instance, B, mu, criterion, graph)


def test_the_closest_entry_of_the_table_on_a_real_hypergraph():
    verdicts = [lll.check(hypergraph.encode(hypergraph.linear(9, L))) for L in (23, 24)]
    assert [verdict.status for verdict in verdicts] == ["holds", "fails"]


@pytest.mark.parametrize("graph", ["dependency", "lopsidependency"])
@given(instance=literal.instances())
def test_shearer_matches_the_definition(graph, instance):
    expected = "holds" if core.shearer_holds(instance, graph) else "fails"
    assert lll.check(instance, "shearer", graph=graph).status == expected


def on_graph(graph, p):
    links = list(graph.edges)
    events = [{v: 1} | {len(graph) + e: 0 for e, f in enumerate(links) if v in f} for v in graph]
    return lll.Instance([(1 - p, p)] * len(graph) + [[1]] * len(links), events)


def test_shearer_at_its_limits():
    def status(graph, p):
        return lll.check(on_graph(graph, Fraction(p)), "shearer", graph="dependency").status

    assert status(nx.path_graph(2), "1/2") == "fails"
    assert status(nx.random_regular_graph(5, 40, seed=1), "1/20") == "holds"
    assert status(nx.path_graph(200), "1/4") == "holds"
    assert status(nx.path_graph(201), "1/4") == "undecided"
    assert status(nx.path_graph(201), "1/3") == "fails"


@pytest.mark.parametrize("criterion", lll.CRITERIA)
def test_the_core_agrees_that_an_impossible_event_is_no_obstacle(criterion):
    instance = lll.Instance([["4/5", "1/5", 0]], [{0: 1}, {0: 2}])
    assert core.satisfies(instance, lll.check(instance, criterion).weights, criterion)


def test_the_symmetric_criterion_is_exact():
    below = Fraction(36787944117144232159552377016146, 10**32)  # the first digits of 1/e
    for p, status in [(below, "holds"), (below + Fraction(1, 10**32), "fails")]:
        assert lll.check(from_patterns([p], "1"), "symmetric").status == status


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"criterion": "best"}, "unknown criterion 'best'"),
        ({"epsilon": -1}, "epsilon must be at least 0"),
        ({"graph": "dependency"}, "no choice of graph"),
        ({"criterion": "llll", "graph": "dense"}, "unknown graph"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        lll.check(star(), **arguments)


@pytest.mark.parametrize("criterion", lll.CRITERIA)
def test_tiny_probabilities(criterion):
    for size, slack in [(700, 1e207), (5000, 1e290)]:
        verdict = lll.check(from_patterns(["1/2"] * size, "0" * size), criterion)
        assert (
            verdict and verdict.slack > slack and verdict.mu == pytest.approx([2.0**-size], abs=0)
        )
    verdict = lll.check(lll.Instance([[1e-250, 1]], [{0: 0}]), criterion)
    assert verdict and 3e249 < verdict.slack < 1.1e250
    beyond = lll.check(lll.Instance([[1e-250, 1]], [{0: 0}]), criterion, epsilon=10**400)
    assert (beyond.status, beyond.slack) == ("fails", pytest.approx(verdict.slack))


def test_long_fractions_can_be_shown():
    instance = on_graph(nx.path_graph(150), 0.01 * 2**0.5)
    weights = lll.check(instance, "shearer", graph="dependency").weights
    assert weights[0].denominator > 10**1000 and repr(weights) and str(weights[75])
    tiny = lll.Instance([[Fraction(1, 10**5000), 1.0]], [{0: 0}])
    shown = (
        tiny.probabilities,
        tiny.event_probabilities,
        lll.expected_resamplings(tiny, "first", True),
    )
    assert repr(shown).count("e-5000") == 3


def test_a_lower_bound_refutes_sums_that_are_too_large():
    verdict = lll.check(random_instance(100, 850, sizes=(2, 8), values=2))
    assert verdict.status == "fails" and verdict.bounded_events and verdict.slack < 0


def test_weights_from_rounding_upwards_are_exact_solutions():
    instance = ksat.encode(ksat.generate(7, 12, 1500))
    verdict = lll.check(instance, "blend")
    assert "upwards" in verdict.reason and for_instance(instance, verdict)


def test_events_that_are_alike_are_listed_in_their_order():
    leaves = [{0: 0, i: 1, i + 6: 1} for i in range(1, 7)]
    instance = lll.Instance([["1/2", "1/2"]] * 13, [{0: 1}, *leaves])
    assert lll.check(instance).hardest_events(7) == list(range(7))


@pytest.mark.parametrize("seed", range(8))
def test_the_slack_is_the_same_from_the_least_weights_and_from_nothing(seed):
    instance = first_jumble(6, 7, 50 * seed, sizes=(2, 4))
    from_nothing = lll.check(instance, epsilon="1/1000000").slack
    assert lll.check(instance).slack == pytest.approx(from_nothing, abs=1e-8)
