import math
from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest

import lllcore as lll
from lllcore import core
from lllcore.applications import hamiltonian
from lllcore.applications.alternating import RULES, Ring, Weighting, attaining
from lllcore.evidence import certificates, checker
from lllcore.evidence.statistics import means_match

P = Fraction(13, 40)
COINS = [[1 - P, P], [Fraction(1, 2), Fraction(1, 2)]]
LIMITS = [[Fraction(1, 24), Fraction(1, 12)], [Fraction(1, 19), Fraction(1, 27)]]
TWENTY = Weighting(RULES["alternating"], 20, COINS[:1], LIMITS[:1], P=(1 - P) ** 9)


def weighting(name, degree, **more):
    kinds = len(RULES[name].kinds)
    return Weighting(RULES[name], degree, COINS[:kinds], LIMITS[:kinds], P=Fraction(1, 2), **more)


def atomic_events(name, members, coins, extra=None):
    """From the definitions. A vertex is (coin, "u" or "v"); the extra coin's "v" is z."""
    touched = sorted({i for i, _ in members} | {(i + 1) % coins for i, v in members if v == "v"})
    events = set()
    for values in product((0, 1), repeat=len(touched)):
        X, read = dict(zip(touched, values, strict=True)), set()
        for i, vertex in members:
            if vertex == "u" and X[i] == 1:
                break
            undecided = vertex == "v" and X[i] == (i == extra)
            if undecided and X[(i + 1) % coins] == 0:
                break
            read |= {i, (i + 1) % coins} if undecided else {i}
        else:
            events.add(frozenset((i, X[i]) for i in (read if name == "lazy" else touched)))
    return events


def by_brute_force(name, size, w):
    """The maxima over all sets on a ring that is too long to wrap, with any place for the extra."""
    coins, best = 2 * size + 1, defaultdict(Fraction)
    for extra in [None, *range(coins)] if name == "lazy" else [None]:
        vertices = [(i, v) for i in range(coins) for v in "uv" if (i, v) != (extra, "u")]
        near = {(coins - 1, "v"): -1, (0, "u"): 0, (0, "v"): int(extra != 0)}
        for members in combinations(vertices, size):
            T = frozenset(near[x] for x in members if x in near)
            totals = defaultdict(Fraction)
            for event in atomic_events(name, members, coins, extra) if T else ():
                totals[dict(event).get(0)] += math.prod(w[i == extra][j] for i, j in event)
            for j in totals.keys() - {None}:
                best[int(extra == 0), j, T] = max(best[int(extra == 0), j, T], totals[j])
    return best


@pytest.mark.parametrize(
    ("name", "size"),
    [("alternating", 3), ("alternating", 4), ("alternating", 5), ("lazy", 3), ("lazy", 4)],
)
def test_the_maxima_are_those_of_all_sets(name, size):
    weights = weighting(name, size + 1 + RULES[name].sets_aside)
    ours = {
        (kind, 1 - against, frozenset([-1] * linked + [*chosen])): value
        for kind, against in product(range(len(weights.factors)), (0, 1))
        for (linked, chosen), value in weights.heaviest(kind, against).items()
        if value
    }
    theirs = checker.heaviest_sets(size, checker.CELLS[name], [[*w, 1] for w in weights.factors])
    assert theirs.pop(None) == weights.heaviest_set
    assert ours == theirs == by_brute_force(name, size, weights.factors)


@pytest.mark.parametrize(("name", "n"), list(product(["alternating", "lazy"], [10, 11, 13])))
def test_prop_2_14_read_literally(name, n):
    """No small degree meets the criterion, so this tests each step: the loads, then the sum."""
    weights = weighting(name, 4)
    ring = Ring(hamiltonian.generate(4, n, seed=n), weights)
    instance, origins = ring.expanded()
    mu = [
        2 * math.prod(weights.factors[ring.kinds[i]][j] for i, j in B.items())
        for B in instance.events
    ]
    for y in range(n):
        assert ring.weight(y) == sum(x for x, at in zip(mu, origins, strict=True) if at == y)
    for i, j in product(range(instance.n_variables), (0, 1)):
        true = sum(x for x, B in zip(mu, instance.events, strict=True) if B.get(i) == 1 - j)
        assert true == ring.load(i, j) <= weights.loads[ring.kinds[i]][j]
    for B, event in enumerate(instance.events):
        bound = math.prod(1 + ring.load(i, j) for i, j in event.items())
        assert core.criterion_sum(instance, B, mu, "blend", "lopsidependency") == mu[B] + bound


@pytest.mark.parametrize("name", RULES)
def test_avoiding_the_events_is_having_the_set(name):
    rule, n = RULES[name], {"triples, 3 | n": 9, "pairs and triples, 5 | n": 10}.get(name, 8)
    n += bool(rule.extra or rule.sets_aside)
    rows = [[Fraction(1, q)] * q for q in (3 if len(cell) == 3 else 2 for cell in rule.kinds)]
    ring = Ring(graph := hamiltonian.generate(4, n, seed=1), Weighting(rule, 4, rows, rows))
    instance, origins = ring.expanded()
    for X in product(*map(range, instance.domain_sizes)):
        S = {
            x
            for x, (i, _) in enumerate(ring.places)
            if not any(
                a in (None, X[i]) and b in (None, X[(i + 1) % len(X)]) for a, b in ring.reasons(x)
            )
        }
        missed = {origins[B] for B in instance.true_events(X)}
        assert not any((x + 1) % n in S for x in S)
        assert missed == {y for y in range(n) if S.isdisjoint(ring.sets[y])}
        assert missed or hamiltonian.is_valid_set(graph, S)


@pytest.mark.parametrize(("name", "n"), [("alternating", 13), ("lazy", 13), ("lazy", 14)])
def test_runs_are_those_of_the_expanded_instance(name, n):
    ring = Ring(hamiltonian.generate(6, n), weighting(name, 6))
    instance, origins = ring.expanded()
    exact = lll.expected_resamplings(instance)
    by_set = [sum(x for x, at in zip(exact, origins, strict=True) if at == y) for y in range(n)]
    assert means_match([(ring.simulate(40_000), by_set)])


def test_the_loads_at_degree_20():
    assert [round(float(load), 6) for load in TWENTY.loads[0]] == [0.036487, 0.071014]
    assert TWENTY.room > replace(TWENTY, classical=True).room > 1
    assert replace(TWENTY, degree=18).room < 1 and replace(TWENTY, P=0).room < 0


@pytest.mark.parametrize(("n", "value"), list(product([140, 141], [0, 1])))
def test_the_loads_are_attained(n, value):
    ring = Ring(graph := attaining(20, n, value), TWENTY)
    assert ring.load(2, value) == TWENTY.loads[0][value]
    cycle, _ = hamiltonian.second_cycle(graph, ring.find_set())
    assert hamiltonian.is_second_cycle(graph, cycle)


def test_the_least_degrees():
    assert hamiltonian.min_degree("alternating") == 20 and hamiltonian.min_degree("lazy") == 18


def test_false_certificates_are_rejected():
    certificate = certificates.for_alternating(TWENTY)
    assert "20-regular" in certificate.pop("statement")
    for change in [
        {"k": 18},
        {"k": 19},
        {"encoding": "lazy"},
        {"encoding": []},
        {"coins": [["1/2", "1/24", "1/12"]]},
        {"coins": [["13/40", "1/12", "1/24"]]},
        {"coins": [["13/40", "0", "0"]]},
        {"coins": [["0", "1/24", "1/12"]]},
        {"coins": [["13/40", "3", "3"]]},
    ]:
        with pytest.raises(checker.Rejected):
            checker.verify(certificate | change)


def test_bad_graphs_are_refused():
    with pytest.raises(ValueError, match="20-regular"):
        Ring(nx.complete_graph(9), TWENTY)
    with pytest.raises(ValueError, match="do not fit a cycle of 9"):
        Ring(hamiltonian.generate(4, 9), weighting("lazy, even n", 4))
    with pytest.raises(RuntimeError, match="budget"):
        Ring(nx.complete_graph(4), weighting("lazy", 3)).find_set(max_resamplings=50)


def test_fitting_coins_with_different_numbers_of_values():
    rule, third = RULES["pairs and triples, 5 | n"], Fraction(1, 3)
    coins = [COINS[0], [third] * 3]
    ring = Ring(hamiltonian.generate(30, 100), Weighting(rule, 30, coins, coins)).fitted()
    for coin, kind in enumerate(ring.kinds):
        for value, limit in enumerate(ring.weighting.limits[kind]):
            assert 0 < ring.load(coin, value) <= limit
