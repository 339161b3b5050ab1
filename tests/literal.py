"""The paper's definitions, read literally and slowly. The fast code is judged against these."""

import math
import random
from fractions import Fraction
from itertools import combinations, permutations

from hypothesis import strategies as st

import lllcore as lll


@st.composite
def instances(draw, variables=4, events=6, values=3, least_weight=0):
    """Small instances, with repeated events and, by default, probabilities of 0 and 1."""
    weights = st.lists(st.integers(least_weight, 4), min_size=2, max_size=values).filter(any)
    rows = draw(st.lists(weights, min_size=1, max_size=variables))
    terms = [(i, j) for i, row in enumerate(rows) for j in range(len(row))]
    event = st.lists(st.sampled_from(terms), min_size=1, max_size=5).map(dict)
    return lll.Instance(
        [[Fraction(w, sum(row)) for w in row] for row in rows],
        draw(st.lists(event, min_size=1, max_size=events)),
    )


def clashes(term, event):
    return term[0] in event and event[term[0]] != term[1]


def adjacent(first, second, graph):
    if graph == "dependency":
        return bool(first.keys() & second.keys())
    return any(clashes(term, second) for term in first.items())


def subsets(items):
    return [Y for size in range(len(items) + 1) for Y in combinations(items, size)]


def is_orderable(events, B, Y):
    def brings_something(order, i):
        return any(
            clashes(z, events[order[i]]) and not any(clashes(z, events[e]) for e in order[:i])
            for z in events[B].items()
        )

    orders = permutations(Y) if len(Y) <= len(events[B]) else []
    return Y == (B,) or any(all(brings_something(o, i) for i in range(len(Y))) for o in orders)


def is_assignable(events, B, Y):
    injections = permutations(events[B].items(), len(Y))
    return Y == (B,) or any(all(map(clashes, f, (events[e] for e in Y))) for f in injections)


def is_independent(events, Y, graph):
    return not any(adjacent(events[a], events[b], graph) for a, b in combinations(Y, 2))


def criterion_sum(instance, B, mu, criterion, graph):
    events, everyone = instance.events, range(instance.n_events)
    neighbors = [A for A in everyone if A != B and adjacent(events[B], events[A], graph)]
    against = [[mu[A] for A in everyone if clashes(z, events[A])] for z in events[B].items()]

    def over(sets):
        return sum(math.prod(mu[A] for A in Y) for Y in sets)

    return {
        "orderable": lambda: over(Y for Y in subsets(everyone) if is_orderable(events, B, Y)),
        "assignable": lambda: over(Y for Y in subsets(everyone) if is_assignable(events, B, Y)),
        "blend": lambda: mu[B] + math.prod(1 + sum(row) for row in against),
        "variable-llll": lambda: mu[B] + math.prod(1 + x for row in against for x in row),
        "variable-pegden": lambda: math.prod(
            1 + sum(mu[A] for A in everyone if i in events[A]) for i in events[B]
        ),
        "llll": lambda: mu[B] + over(subsets(neighbors)),
        "lll": lambda: over(subsets([B, *neighbors])),
        "pegden": lambda: (
            mu[B] + over(Y for Y in subsets(neighbors) if is_independent(events, Y, graph))
        ),
    }[criterion]()


SUMS = [(name, "lopsidependency") for name in lll.CRITERIA if name not in ("shearer", "symmetric")]
SUMS += [(name, "dependency") for name in ("llll", "lll", "pegden")]


def shearer_holds(instance, graph):
    def Z(S):
        independent = (Y for Y in subsets(S) if is_independent(instance.events, Y, graph))
        return sum(math.prod(-instance.event_probabilities[B] for B in Y) for Y in independent)

    return all(Z(S) > 0 for S in subsets(range(instance.n_events)))


def true_events(instance, state):
    return [B for B, e in enumerate(instance.events) if all(state[i] == j for i, j in e.items())]


def moser_tardos(instance, rule, draw, budget=math.inf, choose=None):
    """Returns the log and the final state. `draw(i)` supplies each value of variable i."""
    state = [draw(i) for i in range(instance.n_variables)]
    log, stack = [], true_events(instance, state)
    while (true := true_events(instance, state)) and len(log) < budget:
        while stack[-1] not in true:
            stack.pop()
        B = true[0] if rule == "first" else stack[-1] if rule == "stack" else choose(true)
        log.append(B)
        before = list(state)
        for i in instance.events[B]:
            state[i] = draw(i)
        for i in (i for i in instance.events[B] if state[i] != before[i]):
            fresh = (A for A in true_events(instance, state) if i in instance.events[A])
            stack += [A for A in fresh if A not in stack]
    return log, state


def sampled_run(instance, rule, seed):
    rng = random.Random(seed)
    rows = [list(map(float, row)) for row in instance.probabilities]

    def draw(i):
        return rng.choices(range(len(rows[i])), rows[i])[0]

    return moser_tardos(instance, rule, draw, choose=rng.choice)


def witness_tree(instance, log):
    """The set of paths from the root, by Def 2.1."""
    nodes = [(log[-1],)]
    for B in reversed(log[:-1]):
        eligible = []
        for node in nodes:
            children = [other[-1] for other in nodes if other[:-1] == node]
            if B not in children and is_orderable(instance.events, node[-1], (*children, B)):
                eligible.append(node)
        if eligible:
            nodes.append((*max(eligible, key=len), B))
    return frozenset(nodes)
