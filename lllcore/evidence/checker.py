"""Check lllcore certificates:  python checker.py CERTIFICATE ...

This file stands alone. It uses the standard library only, rebuilds each inequality from the
parameters, and decides it in exact rational arithmetic. Numbers refer to arXiv:1610.02420.
Each kind of certificate has one function, which returns the statement that it has verified.
"""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal, localcontext
from fractions import Fraction
from functools import cache, partial, reduce
from inspect import signature
from io import TextIOWrapper
from itertools import combinations, pairwise, product
from math import ceil, comb, factorial, floor, inf, prod
from operator import add, le, mul
from os import fstat
from typing import Any

MAX_BYTES, MAX_TERMS, MAX_DIGITS = 512 * 2**20, 50_000_000, 4000
MAX_K, MAX_POWER_BITS, MAX_STEPS = 1000, 4_000_000, 2_000_000
Items = tuple[tuple[frozenset[int], Fraction], ...]
Polynomial = dict[tuple[int, ...], Fraction]  # from the powers of the weights to a coefficient


class Rejected(Exception):
    pass


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


def whole(value: Any, name: str, low: int, high: int = 10**18) -> int:
    require(
        type(value) is int and low <= value <= high, f"{name} must be an integer in {low}..{high}"
    )
    return value


def rational(value: Any, name: str) -> Fraction:
    """A non-negative number, written as an integer, "p/q" or a decimal."""
    require(type(value) is not int or abs(value) < 10**MAX_DIGITS, f"{name} has too many digits")
    text = str(value) if type(value) in (int, float, str) else ""
    require(max(map(len, text.split("/"))) <= MAX_DIGITS, f"{name} has too many digits")
    require(
        re.fullmatch(r"\d+(/0*[1-9]\d*|\.\d+)?", text), f"{name} must be a rational >= 0, as 'p/q'"
    )
    return Fraction(text)


def listed(value: Any, name: str, length: int | None = None) -> list[Any]:
    require(isinstance(value, list), f"{name} must be a list")
    require(length in (None, len(value)), f"{name} must have {length} entries, not {len(value)}")
    return value


def vector(value: Any, name: str, length: int | None = None, entry: str = "") -> list[Fraction]:
    """A list of rationals. A complaint about one of them calls it `entry`, if that is given."""
    return [rational(x, entry or name) for x in listed(value, name, length)]


def power(base: Fraction, exponent: int) -> Fraction:
    size = abs(exponent) * max(abs(base.numerator), base.denominator).bit_length()
    require(size <= MAX_POWER_BITS, "a power is too large to compute exactly")
    return base**exponent


def refute(F: Callable[[Fraction], Fraction], bracket: Any) -> None:
    """Show that no x >= 0 has x >= F(x), for F convex and increasing.

    F(x) - x is convex and no higher at v than at u and w, so its minimum lies in [u, w]
    (u = 0 needs no test). There F(x) >= F(u) > w >= x.
    """
    u, v, w = vector(bracket, "a bracket", 3, entry="a bracket point")
    require(u < v < w and F(v) - v <= F(w) - w, "the bracket ends before the minimum")
    require(u == 0 or F(v) - v <= F(u) - u, "the bracket starts after the minimum")
    require(F(u) > w, "the bracket does not exclude a solution")


def hypergraph(criterion: Any, k: Any, c: Any, L: Any, alpha: Any, bracket: Any) -> str:
    require(criterion in ("orderable", "llll"), "criterion must be 'orderable' or 'llll'")
    k, c, L = whole(k, "k", 2, MAX_K), whole(c, "c", 2), whole(L, "L", 1)

    def F(x: Fraction, L: int) -> Fraction:
        if criterion == "llll":
            return (x + power(1 + x, k * (L - 1) * (c - 1) + c - 1)) / c**k
        y = x * (c - 1) * (L - 1)
        return (power(1 + y, k) + x * (c - 1) * (power(1 + y, k) - y**k) + x) / c**k

    alpha = rational(alpha, "alpha")
    require(alpha >= F(alpha, L), "alpha does not satisfy the inequality at L")
    refute(lambda x: F(x, L + 1), bracket)
    name = "The LLLL of Section 1.2" if criterion == "llll" else "Inequality (6)"
    return (
        f"{name} has a uniform solution for {c} colours on {k}-uniform hypergraphs of degree {L}, "
        f"and none at degree {L + 1}. That limits the criterion, not colourability."
    )


def transversal(delta: Any, b: Any, alpha: Any, bracket: Any) -> str:
    delta, b, alpha = whole(delta, "delta", 1), whole(b, "b", 2), rational(alpha, "alpha")

    def F(x: Fraction, b: int) -> Fraction:
        return (x + (1 + (b - 1) * delta * x) ** 2) / b**2

    require(alpha >= F(alpha, b), "alpha does not satisfy the inequality at b")
    refute(lambda x: F(x, b - 1), bracket)
    return (
        f"The inequality of Prop 4.3 at degree {delta} has a solution for classes of size {b}, "
        f"and none for size {b - 1}. That limits the criterion, not the existence of a transversal."
    )


def hamiltonian_holds(k: Any, p: Any, a: Any, b: Any) -> str:
    d, p, a, b = whole(k, "k", 3, MAX_K) - 1, rational(p, "p"), rational(a, "a"), rational(b, "b")
    require(p <= 1, "p must be a probability")
    require(a >= p**2 * (a + (1 + d * b) ** 2), "the inequality for a fails")
    require(b >= power(1 - p, d) * (b + power(1 + 2 * a, d)), "the inequality for b fails")
    return f"The repaired system of Thm 4.2 has a solution at degree {k}."


def hamiltonian_fails(k: Any, cuts: Any, brackets: Any) -> str:
    d = whole(k, "k", 3, MAX_K) - 1
    cuts = vector(cuts, "cuts", entry="a cut")
    require(cuts and all(p < q for p, q in pairwise([0, *cuts, 1])), "cuts must rise within (0, 1)")
    # Below the first cut: with q = (1-p)^d >= 1 - dp, dpb >= q (1+2a)^d, so a >= q^2 (1 + 4da).
    require(4 * d * power(1 - cuts[0], 2 * d) >= 1, "the first cut is too high")
    # Above the last: with r = 2p^2/(1+p), (1-p) 2a >= r (1+db)^2, so b >= r^d (1 + 2 d^2 b).
    r = 2 * cuts[-1] ** 2 / (1 + cuts[-1])
    require(2 * d * d * power(r, d) >= 1, "the last cut is too low")
    brackets = listed(brackets, "brackets", len(cuts) - 1)

    def F(P: Fraction, q: Fraction, a: Fraction) -> Fraction:
        return P * (a + (1 + d * q / (1 - q) * power(1 + 2 * a, d)) ** 2)

    for (low, high), bracket in zip(pairwise(cuts), brackets, strict=True):
        # Between cuts: take each probability at its least, and b as small as a allows.
        refute(partial(F, low**2, power(1 - high, d)), bracket)
    return (
        f"The repaired system of Thm 4.2 has no solution at degree {k}, for any p. "
        "That limits the criterion, not the existence of the set S."
    )


# A vertex is outside S if one of its reasons holds. A reason asks a value of the vertex's own coin
# and one of the next coin, where FREE asks nothing. A cell lists the vertices of one coin.
FREE = 2
U, Z = [(0, FREE)], [(0, FREE), (1, 1)]
V_FIXED, V_LAZY = [(1, 0), (1, 1), (0, 1)], [(1, FREE), (0, 1)]
CELLS = {"alternating": [[U, V_FIXED]], "lazy": [[U, V_LAZY], [Z]]}  # A second one occurs once.
Mark = tuple[int, int, frozenset[int]] | None  # a kind of coin, its value, and its vertices in N


def hamiltonian_alternating(encoding: Any, k: Any, coins: Any) -> str:
    """Each coin is [p, l0, l1]: P(X = 1), and bounds on the weight that disagrees with 0 and 1.

    An event weighs the product of w_j = P(X = j) (2 + l_j)/(2 - l_j) >= P(X = j) exp(l_j) over its
    terms, divided by 1 - P, where P is the largest total of those products over a set N. If the
    bounds are true, then mu(B) >= P(B) (1 + mu(B)) prod (1 + mu(B')) over the B' that disagree.
    """
    require(isinstance(encoding, str) and encoding in CELLS, "unknown encoding")
    k, cells = whole(k, "k", 4, 60), CELLS[encoding]
    coins = [vector(coin, "a coin", 3) for coin in listed(coins, "coins", len(cells))]
    require(all(max(coin) < 1 for coin in coins), "a coin's numbers must be below 1")
    require(all(x.denominator <= 10**9 for c in coins for x in c), "a coin has too many digits")
    w = [[(1 - p) * (2 + l0) / (2 - l0), p * (2 + l1) / (2 - l1), 1] for p, l0, l1 in coins]
    W = heaviest_sets(k - 2 if encoding == "alternating" else k - 1, cells, w)
    P = W.pop(None)
    require(P < 1, "the events of one set weigh too much")
    for kind, j in product(range(len(cells)), (0, 1)):
        weight = {mark[2]: x for mark, x in W.items() if mark and mark[:2] == (kind, j)}
        charge: dict[int, Fraction] = defaultdict(Fraction)
        for T in sorted(weight, key=lambda T: (len(T), sorted(T))):
            lacking = max(weight[T] - sum(charge[x] for x in T), Fraction(0))
            for x in T:  # Now the charges in T add up to its weight, at least.
                charge[x] += lacking / len(T)
        load = (k - 1) * sum(charge.values()) / (1 - P)  # A vertex lies in at most k - 1 sets.
        require(load <= coins[kind][2 - j], f"the events with the value {j} can weigh too much")
    least = 2 * k - (2 if encoding == "alternating" else 1)  # Below it, a set can wrap around.
    return (
        f"The {encoding} encoding meets both the lopsided Local Lemma and Prop 2.14 on every "
        f"simple {k}-regular Hamiltonian graph with at least {least} vertices. So the set S exists."
    )


def heaviest_sets(size: int, cells: list[Any], w: list[Any]) -> dict[Mark, Fraction]:
    """The largest total weight of the events of a set N of vertices, over all N of this size.

    N is built cell by cell, from a gap in it. x[a] is the weight so far of the events that ask the
    value a of the next coin. One coin may be marked with a value, and then only the events with
    that value count. The mark records N's vertices there, with -1 for the one before the cell.
    """
    best: dict[Mark, Fraction] = defaultdict(Fraction)
    seen: dict[Any, list[list[Any]]] = defaultdict(list)
    waiting: list[list[Any]] = [[(False, False, None, [0, 0, 1])], *([] for _ in range(size))]
    for count, states in enumerate(waiting):
        states.sort(key=lambda state: -sum(state[-1]))
        for linked, had_extra, mark, x in states:
            rivals = seen[count, linked, had_extra, mark]
            if not any(x) or any(all(map(le, x, rival)) for rival in rivals):
                continue  # A rival does at least as well, whatever follows.
            rivals.append(x)
            if count == size and not linked:
                best[mark] = max(best[mark], x[FREE])
            for kind, cell in enumerate(cells[:1] if had_extra else cells):
                for T in subsets(range(len(cell))):
                    if count + len(T) > size:
                        continue
                    for j in [None] if mark else [None, 0, 1]:
                        after = next_weights(x, [cell[at] for at in T], w[kind], j)
                        marked = mark if j is None else (kind, j, frozenset([-1] * linked + [*T]))
                        state = len(cell) - 1 in T, had_extra or kind == 1, marked, after
                        waiting[count + len(T)].append(state)
    return best


def next_weights(x: list[Any], vertices: list[Any], w: list[Any], only: int | None) -> list[Any]:
    """Choose a reason for each vertex of one coin, in every consistent way."""
    after = [0, 0, 0]
    for asked, reasons in product((0, 1, FREE), product(*vertices)):
        values = {asked, *(own for own, _ in reasons)} - {FREE} or {FREE}
        if x[asked] and len(values) == 1 and only in (None, *values):
            after[reasons[-1][1] if reasons else FREE] += x[asked] * w[min(values)]
    return after


def subsets(items: Sequence[Any]) -> list[tuple[Any, ...]]:
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


def ksat(k: Any, L: Any, alpha: Any, x: Any) -> str:
    k, L = whole(k, "k", 2, MAX_K), whole(L, "L", 1)
    alpha, x, half = rational(alpha, "alpha"), rational(x, "x"), Fraction(1, 2)
    require(0 < x <= 1 and alpha > 0, "x must be in (0, 1] and alpha positive")
    # A factor of eq. (4) is a concave parabola in the share of positive occurrences.
    peak = ((half + x / 2) / x - (1 + alpha / k) / (L * alpha)) / 2
    share = min(max(peak, Fraction(0)), Fraction(1))
    factor = (half - x * (share - half)) * (1 + share * L * alpha + alpha / k)
    require(power(factor, k) <= alpha, "alpha does not bound the right side of eq. (4)")
    return (
        f"Every {k}-SAT formula is satisfiable if no variable is in more than {L} of its clauses."
    )


def ksat_sharpened(k: Any, L: Any, alpha: Any, coins: Any) -> str:
    """coins[a] is the chance that a literal is false when its negation occurs a times."""
    k, L, alpha = whole(k, "k", 2, MAX_K), whole(L, "L", 1), rational(alpha, "alpha")
    coins = vector(coins, "coins", L + 1, entry="a coin")
    for a, q in enumerate(coins):
        require(q + coins[L - a] == 1, f"coins {a} and {L - a} do not add up to 1")
        # By Hoelder's inequality these k-th powers bound Prop 2.14 for any clause.
        require(power(q, k) * (alpha + power(1 + a * alpha, k)) <= alpha, f"coin {a} is too large")
    return (
        f"Every {k}-SAT formula is satisfiable if no variable is in more than {L} of its clauses."
    )


def ksat_lower(k: Any, L: Any, w: Any) -> str:
    """The hypothesis of the Lean theorem `ksat_occurrences`."""
    k, L, w = whole(k, "k", 2, MAX_K), whole(L, "L", 1), rational(w, "w")
    require(0 < w < 1, "w must be in (0, 1)")
    require(power(1 - power(w, k - 1), L) >= ((1 - w) / w) ** 2, "the inequality fails")
    return (
        f"Every {k}-SAT formula is satisfiable if no variable is in more than {L} of its clauses."
    )


def ksat_upper(k: Any, L: Any, steps: Any) -> str:
    """A line stands for an unsatisfiable formula with line[i] clauses of each length i < k.

    A step adds a new variable to the short clauses of one formula, and its negation to those of
    another. That this is sound is the Lean theorem `ksat_lines_sound`.
    """
    k, L = whole(k, "k", 1, MAX_K), whole(L, "L", 1)
    lines = [[1] + [0] * (k - 1)]  # the empty clause
    for step in listed(steps, "steps"):
        x, y = (lines[whole(n, "a line", 0, len(lines) - 1)] for n in listed(step, "a step", 2))
        require(sum(x) + sum(y) <= L, "a new variable occurs too often")
        lines.append([0] + [x[i] + y[i] for i in range(k - 1)])
    require(not any(lines[-1]), "the last formula still has short clauses")
    return (
        f"Some {k}-SAT formula is unsatisfiable with no variable in more than {L} of its clauses."
    )


def hamiltonian_path(k: Any, p: Any, w: Any, y: Any) -> str:
    """The hypotheses of the Lean theorem `path_constants_suffice`, for sets of k - 1 vertices."""
    d, (p, w, y) = whole(k, "k", 3, 100) - 1, vector([p, w, y], "a constant", 3)
    require(all(0 < x < 1 for x in (p, w, y)), "p, w and y must be in (0, 1)")
    forced = y * power(w, d - 2)
    a = (1 - power(1 - w**d, d)) / w
    b = (1 - power(1 - forced * w, 2 * d)) / y
    g = [1, y + w * y, y + (1 - p) * y**2]
    while len(g) <= d:
        g.append(y * g[-2] + (1 - p) * y**2 * g[-3])
    require(p <= y * (1 - (1 - p) * a), "(i) fails: a one costs more than y")
    require(1 - p <= w * (1 - p * b), "(ii) fails: a zero costs more than w")
    require(all(cost <= w**j for j, cost in enumerate(g)), "(iii) fails: a run costs too much")
    require((1 - forced * w) ** 2 <= 1 - forced, "(iv) fails")
    require(g[1] ** 2 <= g[2], "(v) fails")
    return (
        f"Every simple Hamiltonian graph that is regular of degree {k} or more has a second cycle."
    )


def two_coloring_resampling(k: Any, L: Any, m: Any, p: Any, x: Any, s: Any) -> str:
    """The hypotheses of the Lean theorem `two_colours_by_resampling`."""
    k, L, m = whole(k, "k", 2, MAX_K), whole(L, "L", 1), whole(m, "m", 1)
    p, x, s = vector([p, x, s], "a constant", 3)
    t, h = (1 - p) / 2, x + (s + s / m) / 2
    require(p / m <= t, "a middle level is more likely than the lowest")
    E = L * power(x, k) / (1 - power(t, k))
    Q = L * (L - 1) * s * power(h, 2 * k - 3) / (1 - t**k)
    T = 2 * E + (2 * k - 1) * h * Q
    require(t * (1 + T - E - (k - 1) * x * Q) <= x, "the inequality for x fails")
    require(p * (1 + T) <= s, "the inequality for s fails")
    return f"Resampling 2-colours every {k}-uniform hypergraph of degree at most {L}."


def two_coloring_induction(k: Any, L: Any, m: Any, p: Any, a: Any, c: Any) -> str:
    """The hypotheses of the Lean theorem `two_colours_by_induction`."""
    k, d, m = whole(k, "k", 2, MAX_K), whole(L, "L", 2) - 1, whole(m, "m", 1)
    p, a, c = vector([p, a, c], "a constant", 3)
    require(p < 1 and a * L < d and c <= 1, "p, a or c is too large")
    t, G = (1 - p) / 2, 1 - (1 - p) * a - p * c
    w = (1 + p / m) / (1 + G + c * p / m)
    R = d**2 * (k - 1) * (p + p / m) * power(w, 2 * k - 3) / G
    require(d * power(t / (G + a * t), k - 1) + R <= a, "the inequality for a fails")
    require(d * (d - 1) * w ** (2 * k - 2) + R <= c, "the inequality for c fails")
    return f"Every {k}-uniform hypergraph of degree at most {L} can be coloured with two colours."


class Events:
    """An instance: the terms and the probability of each event, and who is adjacent to whom."""

    def __init__(self, probabilities: Any, events: Any, graph: Any) -> None:
        require(graph in ("lopsidependency", "dependency"), "unknown graph")
        self.lopsided, self.steps = graph == "lopsidependency", 0
        rows = listed(probabilities, "probabilities")
        rows = [vector(row, "a variable", entry="a probability") for row in rows]
        require(all(sum(row) == 1 for row in rows), "a variable's probabilities do not sum to 1")
        self.terms = [terms_of(event, rows) for event in listed(events, "events")]
        self.P = [prod((rows[i][j] for i, j in B.items()), start=Fraction(1)) for B in self.terms]
        require(1 not in self.P, "an event has probability 1")
        self.live = [B for B, p in enumerate(self.P) if p]  # Impossible events play no part.
        self.users = defaultdict(list)
        for B in self.live:
            for i in self.terms[B]:
                self.users[i].append(B)
        self.neighbors = cache(self._neighbors)

    def on(self, i: int, j: int) -> list[int]:
        """The events that disagree with X_i = j or, in the dependency graph, that use X_i."""
        return [A for A in self.users[i] if self.terms[A][i] != j or not self.lopsided]

    def _neighbors(self, B: int) -> frozenset[int]:
        return frozenset(A for i, j in self.terms[B].items() for A in self.on(i, j)) - {B}

    def step(self) -> None:
        self.steps += 1
        require(self.steps <= MAX_STEPS + 2000 * len(self.live), "a sum is too large to check")

    def components(self, S: frozenset[int]) -> list[list[int]]:
        """The connected parts of S. Each event but the first of a part meets an earlier one."""
        parts, left = [], set(S)
        while left:
            self.step()
            part = [left.pop()]
            for B in part:
                part += sorted(left & self.neighbors(B))
                left -= self.neighbors(B)
            parts.append(part)
        return parts

    def independent_sum(self, weight: Sequence[Fraction]) -> Callable[[frozenset[int]], Any]:
        """Z(S): the sum, over the independent subsets of S, of the product of their weights."""

        @cache
        def Z(S: frozenset[int]) -> Any:
            parts = self.components(S)
            if len(parts) != 1:  # The choices in different parts do not interfere.
                return prod(Z(frozenset(part)) for part in parts)
            B = max(S, key=lambda B: len(S & self.neighbors(B)))
            without_B = Z(S - {B})
            with_B = weight[B] * Z(S - {B} - self.neighbors(B))
            return without_B + with_B

        return Z

    def shearer_weights(self) -> dict[int, Fraction] | None:
        """None if Shearer's criterion fails: if Z(S) <= 0 for some S, at the weights -P.

        If Z is positive along one chain of sets that grows an event at a time, it is on all sets.
        """
        Z, weights = self.independent_sum([-p for p in self.P]), {}
        for part in self.components(frozenset(self.live)):
            if any(Z(frozenset(part[:size])) <= 0 for size in range(1, len(part) + 1)):
                return None
            S = frozenset(part)
            for B in S:
                weights[B] = self.P[B] * Z(S - {B} - self.neighbors(B)) / Z(S)
        return weights

    def set_sum(self, B: int, mu: Sequence[Fraction], orderable: bool) -> Any:
        """The sum over the sets of neighbours that are orderable, or assignable, to B."""
        clashes = defaultdict(set)  # for each neighbour, the variables on which it disagrees
        for i, j in self.terms[B].items():
            for A in self.on(i, j):
                clashes[A].add(i)
        # Two neighbours that can never be in one set together act as one, with both weights.
        merged: dict[Any, Fraction] = defaultdict(Fraction)
        for A, variables in clashes.items():
            exclusive = orderable or len(variables) == 1
            merged[tuple(sorted(variables)), -1 if exclusive else A] += mu[A]
        items = tuple(
            (frozenset(variables), merged[variables, A]) for variables, A in sorted(merged)
        )
        return SetSum(is_orderable if orderable else is_assignable, self.step).total(items)


def terms_of(event: Any, rows: list[list[Fraction]]) -> dict[int, int]:
    terms: dict[int, int] = {}
    for term in listed(event, "an event"):
        i, j = listed(term, "a term", 2)
        whole(i, "a variable", 0, len(rows) - 1)
        whole(j, "a value", 0, len(rows[i]) - 1)
        require(terms.setdefault(i, j) == j, f"an event gives variable {i} two values")
    return terms


def is_orderable(Y: list[frozenset[int]]) -> bool:
    """Def 1.1, (O2): some member has a variable that no other has, and so can go last."""
    for n, last in enumerate(Y):
        others = Y[:n] + Y[n + 1 :]
        if last.difference(*others):  # A subset of an orderable set is orderable, so any will do.
            return is_orderable(others)
    return not Y


def is_assignable(Y: list[frozenset[int]]) -> bool:
    """Def 2.11, by Hall's theorem: any r members have at least r variables between them."""
    return all(len(frozenset().union(*some)) >= len(some) for some in subsets(Y))


class SetSum:
    """The sum of the products of weights, over the sets of items that pass a test.

    An item is a neighbour: the variables on which it disagrees with B, and its weight.
    """

    def __init__(self, passes: Callable[[list[frozenset[int]]], bool], step: Callable) -> None:
        self.passes, self.step = passes, step
        self.total = cache(self._total)

    def by_definition(self, chosen: list[frozenset[int]], items: Items) -> Any:
        """The sum over all ways to add items to `chosen`: none, or a first one and later ones."""
        self.step()
        fitting = tuple(item for item in items if self.passes([*chosen, item[0]]))
        total = Fraction(1)
        for n, (variables, weight) in enumerate(fitting):
            total += weight * self.by_definition([*chosen, variables], fitting[n + 1 :])
        return total

    def _total(self, items: Items) -> Any:
        """`by_definition([], items)`, with two shortcuts that hold for both tests."""
        self.step()
        for n, (variables, weight) in enumerate(items):
            rest = items[:n] + items[n + 1 :]
            if variables.difference(*(other for other, _ in rest)):
                # It has a variable to itself, so it can be added to any set of the rest.
                return (1 + weight) * self.total(rest)
        for n, (variables, weight) in enumerate(items):
            rest = items[:n] + items[n + 1 :]
            if len(variables) == 1:
                # A set that holds it has used up that variable, which the rest must do without.
                reduced = tuple((other - variables, x) for other, x in rest if other - variables)
                return self.total(rest) + weight * self.total(reduced)
        return self.by_definition([], items)


class Sums:
    """The sum S(B) of each criterion mu(B) >= P(B) S(B), in the order of the paper."""

    def __init__(self, events: Events, mu: list[Fraction]) -> None:
        self.events, self.mu = events, mu
        self.Z = events.independent_sum(mu)
        # Many events share a term, so the factor of each term is computed once.
        self.one_of = cache(lambda i, j: 1 + sum(mu[A] for A in events.on(i, j)))
        self.any_of = cache(lambda i, j: prod(1 + mu[A] for A in events.on(i, j)))
        self.one_on = cache(lambda i: 1 + sum(mu[A] for A in events.users[i]))

    def lll(self, B: int) -> Any:
        """Eq. (1), with B among its own neighbours."""
        return (1 + self.mu[B]) * prod(1 + self.mu[A] for A in self.events.neighbors(B))

    def llll(self, B: int) -> Any:
        """Section 1.2."""
        return self.mu[B] + prod(1 + self.mu[A] for A in self.events.neighbors(B))

    def orderable(self, B: int) -> Any:
        """Thm 1.2."""
        return self.mu[B] + self.events.set_sum(B, self.mu, orderable=True)

    def pegden(self, B: int) -> Any:
        """Thm 2.10."""
        return self.mu[B] + self.Z(self.events.neighbors(B))

    def assignable(self, B: int) -> Any:
        """Def 2.11."""
        return self.mu[B] + self.events.set_sum(B, self.mu, orderable=False)

    def variable_llll(self, B: int) -> Any:
        """Prop 2.13, part 1."""
        return self.mu[B] + prod(self.any_of(i, j) for i, j in self.events.terms[B].items())

    def variable_pegden(self, B: int) -> Any:
        """Prop 2.13, part 2."""
        return prod(self.one_on(i) for i in self.events.terms[B])

    def blend(self, B: int) -> Any:
        """Prop 2.14."""
        return self.mu[B] + prod(self.one_of(i, j) for i, j in self.events.terms[B].items())

    def of(self, criterion: Any) -> list[Callable[[int], Any]]:
        """The criterion's own sum comes last. Any before it is an upper bound that costs less."""
        lopsided = self.events.lopsided
        sums: dict[str, list[Callable[[int], Any]]] = {
            "lll": [self.lll],
            "symmetric": [self.lll],
            "llll": [self.variable_llll, self.llll],
            "pegden": [self.variable_llll if lopsided else self.variable_pegden, self.pegden],
        }
        if lopsided:
            sums["orderable"] = [self.blend, self.orderable]
            sums["assignable"] = [self.blend, self.assignable]
            sums["blend"] = [self.blend]
            sums["variable-llll"] = [self.variable_llll]
            sums["variable-pegden"] = [self.variable_pegden]
        require(
            isinstance(criterion, str) and criterion in sums, "unknown criterion for this graph"
        )
        return sums[criterion]


def instance(probabilities: Any, events: Any, criterion: Any, mu: Any, graph: Any = None) -> str:
    graph = graph or ("dependency" if criterion == "lll" else "lopsidependency")
    E = Events(probabilities, events, graph)
    mu = vector(mu, "mu", len(events), entry="a weight")
    if criterion == "shearer":
        least = E.shearer_weights()
        enough = least is not None and all(mu[B] >= least[B] for B in least)
        require(enough, "Shearer's bound fails")
    else:
        sums = Sums(E, mu).of(criterion)
        for B in E.live:
            require(any(mu[B] >= E.P[B] * S(B) for S in sums), f"event {B} breaks the criterion")
    if criterion == "symmetric" and E.live:
        d = max(len(E.neighbors(B)) for B in E.live)
        e_above = sum(Fraction(1, factorial(n)) for n in range(60)) + Fraction(1, 10**80)
        require(e_above * max(E.P) * (d + 1) <= 1, "e p (d + 1) exceeds 1")
    return (
        f"The criterion '{criterion}' holds for these {len(events)} events, so Moser-Tardos stops, "
        "and resamples each event at most mu times on average."
    )


def beyond_shearer(probabilities: Any, events: Any, criterion: Any, mu: Any) -> str:
    statement = instance(probabilities, events, criterion, mu)
    least = Events(probabilities, events, "lopsidependency").shearer_weights()
    require(least is None, "Shearer's criterion holds")
    return statement + " Shearer's criterion fails on their lopsidependency graph."


class Negative(Rejected):
    pass


class System:
    """The right sides F of a family of inequalities x >= F(x), at one value of its parameter.

    A side is a tree: a name, a rational, or a list [operation, operand, ...]. It is accepted only
    as a power series in the weights with non-negative coefficients, and is infinite where that
    diverges. ["series", r, q0, q1, ...] is the sum of (q0 + q1 j + ...) r^j over j >= 0.
    """

    def __init__(self, sides: dict[str, Any], parameter: str, value: Fraction) -> None:
        self.sides, self.parameter, self.value = sides, parameter, value
        self.expansions: dict[int, Polynomial] = {}

    def __call__(self, x: Sequence[Fraction], up: bool) -> list[Fraction]:
        """An upper bound on F(x) if `up`, and otherwise a lower one."""
        point = dict(zip(self.sides, x, strict=True))
        return [self.bound(side, point, up) for side in self.sides.values()]

    def has_weight(self, tree: Any) -> bool:
        if isinstance(tree, str):
            return tree in self.sides
        require(isinstance(tree, list) and len(tree) > 1, "an expression is a string or a list")
        return sum(map(self.has_weight, tree[1:])) > 0 or tree[0] == "series"

    def constant(self, tree: Any) -> Fraction:
        if tree == self.parameter:
            return self.value
        if isinstance(tree, str):
            return rational(tree.removeprefix("-"), tree[:40]) * (-1 if tree[:1] == "-" else 1)
        operation, *operands = tree[0], *map(self.constant, tree[1:])
        match operation, operands:
            case "+" | "*", _:
                return Fraction(sum(operands) if operation == "+" else prod(operands))
            case "max" | "min", _:
                return max(operands) if operation == "max" else min(operands)
            case "floor" | "ceiling", [x]:
                return Fraction(floor(x) if operation == "floor" else ceil(x))
            case "^", [base, n] if n.denominator == 1 and (base or n >= 0):
                return power(base, int(n))
            case "factorial", [n] if n.denominator == 1 and 0 <= n <= 2000:
                return Fraction(factorial(int(n)))
            case "binomial", [n, k] if k.denominator == 1 and k <= 2000:
                return prod(((n - i) / (i + 1) for i in range(int(k))), start=Fraction(k >= 0))
        raise Rejected(f"{written(tree):.80} is not a rational number that can be computed")

    def exponent(self, tree: Any) -> int:
        """That of a power of something with a weight in it."""
        plain = tree[0] == "^" and len(tree) == 3 and not self.has_weight(tree[2])
        n = self.constant(tree[2]) if plain else Fraction(-1)
        require(n.denominator == 1 and n >= 0, f"{written(tree):.80} is not a polynomial")
        return int(n)

    def bound(self, tree: Any, point: dict[str, Fraction], up: bool) -> Any:
        if not self.has_weight(tree):
            if (constant := self.constant(tree)) < 0:
                raise Negative("a right side has a negative coefficient")
            return constant
        if isinstance(tree, str):
            return point[tree]
        try:
            if tree[0] in ("+", "*", "series"):
                return combined(tree[0], [self.bound(part, point, up) for part in tree[1:]])
            n, base = self.exponent(tree), self.bound(tree[1], point, up)
            if base == inf:
                return inf if n else Fraction(1)
            return rounded_power(base, n, up)
        except Negative:  # The subtraction may cancel.
            if id(tree) not in self.expansions:
                self.expansions[id(tree)] = self.expanded(tree)
            if min(self.expansions[id(tree)].values()) < 0:
                raise
        terms = self.expansions[id(tree)].items()
        return Fraction(sum(c * prod(map(power, point.values(), ns)) for ns, c in terms))

    def expanded(self, tree: Any) -> Polynomial:
        if not self.has_weight(tree):
            return {(0,) * len(self.sides): self.constant(tree)}
        if isinstance(tree, str):
            return {tuple(int(tree == name) for name in self.sides): Fraction(1)}
        if tree[0] in ("+", "*"):
            return reduce(added if tree[0] == "+" else multiplied, map(self.expanded, tree[1:]))
        n = whole(self.exponent(tree), "the power of a part with a subtraction", 0, 500)
        return reduce(multiplied, [self.expanded(tree[1])] * n, self.expanded("1"))


def combined(operation: str, values: list[Any]) -> Any:
    """A sum, a product or a series of numbers from 0 to infinity. Zero times infinity is 0."""
    r, *q = values
    if (operation == "*" and 0 in values) or (operation == "series" and not any(q)):
        return Fraction(0)
    if operation == "series" and r == 0:
        return q[0]
    if inf in values or (operation == "series" and r >= 1):
        return inf
    if operation != "series":
        return Fraction(sum(values) if operation == "+" else prod(values))
    # S[n] is the sum of j^n r^j. For n > 0 it is also that of (j + 1)^n r^(j + 1): expand this.
    S = [1 / (1 - r)]
    for n in range(1, whole(len(q), "a degree", 1, 50)):
        S.append(r / (1 - r) * sum(comb(n, i) * S[i] for i in range(n)))
    return sum(map(mul, q, S))


def added(f: Polynomial, g: Polynomial) -> Polynomial:
    return {powers: f.get(powers, Fraction(0)) + g.get(powers, 0) for powers in {*f, *g}}


def multiplied(f: Polynomial, g: Polynomial) -> Polynomial:
    require(len(f) * len(g) <= MAX_STEPS, "a polynomial is too large to expand")
    result: Polynomial = defaultdict(Fraction)
    for first, a in f.items():
        for second, b in g.items():
            result[tuple(map(add, first, second))] += a * b
    return result


def rounded_power(base: Fraction, exponent: int, up: bool) -> Fraction:
    """Exact if that is cheap. Otherwise by repeated squaring, each step rounded the same way."""
    bits = max(base.numerator, base.denominator).bit_length()
    if bits * exponent <= 50_000:
        return base**exponent
    require(exponent.bit_length() <= 4 * MAX_DIGITS, "a power is too large to compute")
    digits = 200 + min(bits, 4 * MAX_DIGITS) + exponent.bit_length()
    direction = ROUND_CEILING if up else ROUND_FLOOR
    with localcontext(Context(digits, direction, Emin=-(10**5), Emax=10**5, traps=[])):
        factor, result = Decimal(base.numerator) / Decimal(base.denominator), Decimal(1)
        for digit in bin(exponent)[2:]:
            result = result * result * (factor if digit == "1" else 1)
    require(result.is_finite(), "a power is too large to compute")
    return Fraction(result)


def refute_by_leaps(F: System, leaps: Any) -> None:
    """Show that no x >= 0 has x >= F(x), by raising a point that lies below every solution.

    F(0) is such a point. If x is one, so is F(x). Let also 0 <= v <= x, with r = F(x) - x positive
    wherever v is, and put g = F(x) - F(x - v). F is convex along v, so F(x + sv) >= x + r + sg.
    The largest s with x + sv below a given solution therefore has r + sg <= sv in some coordinate
    with v > 0. That bounds s from below; and if g >= v there is no such s, and so no solution.
    """
    reached = F([Fraction(0)] * len(F.sides), up=False)
    for step in listed(leaps, "leaps"):
        x, v = (vector(each, "a leap", len(reached)) for each in listed(step, "a leap", 2))
        require(all(map(le, x, reached)), "a leap starts above what has been reached")
        image, moving = F(x, up=False), [i for i, entry in enumerate(v) if entry]
        if inf in image:  # Then F is infinite at every solution too.
            return
        reached = image
        if moving and all(v[i] <= x[i] < image[i] for i in moving):
            behind = F([a - b for a, b in zip(x, v, strict=True)], up=True)
            require(inf not in behind, "a leap is too close to where a series diverges")
            losses = {i: v[i] - (image[i] - behind[i]) for i in moving}
            lengths = [(image[i] - x[i]) / loss for i, loss in losses.items() if loss > 0]
            if not lengths:
                return
            reached = [max(f, a + min(lengths) * b) for f, a, b in zip(image, x, v, strict=True)]
    raise Rejected("the leaps do not exclude a solution")


def written(tree: Any, inside: str = "") -> str:
    """A tree in the usual notation."""
    if isinstance(tree, str):
        return f"({tree})" if inside == "^" and not tree.isalnum() else tree
    operation, parts = str(tree[0]), tree[1:]
    if operation == "series":
        q = " + ".join(f"{written(c, '*')} * j^{n}" for n, c in enumerate(parts[1:]))
        q = q.replace(" * j^0", "").replace("j^1 ", "j ").removesuffix("^1")
        return f"sum(({q}) * {written(parts[0], '^')}^j for j >= 0)"
    if operation not in ("+", "*", "^"):
        return f"{operation}({', '.join(map(written, parts))})"
    text = (operation if operation == "^" else f" {operation} ").join(
        written(part, operation) for part in parts
    )
    text = text.replace(" + -1 * ", " - ").replace(" + -", " - ")
    return f"({text})" if inside == "^" or (inside, operation) == ("*", "+") else text


def family(
    parameter: Any, inequalities: Any, holds: Any, weights: Any, fails: Any, leaps: Any
) -> str:
    require(isinstance(inequalities, dict) and inequalities, "inequalities must map names to sides")
    names = [parameter, *inequalities]
    plain = all(isinstance(n, str) and re.fullmatch(r"[\w'{}\\]+", n) for n in names)
    plain = plain and all(name.lstrip("\\_")[:1].isalpha() for name in names)
    require(plain and len(set(names)) == len(names), "names must be distinct words")
    good, bad = rational(holds, "holds"), rational(fails, "fails")
    x = vector(weights, "weights", len(inequalities))
    image = System(inequalities, parameter, good)(x, up=True)
    require(all(map(le, image, x)), "the weights do not satisfy the inequalities")
    refute_by_leaps(System(inequalities, parameter, bad), leaps)
    system = ", ".join(f"{name} >= {written(side)}" for name, side in inequalities.items())
    return (
        f"The system {system} has a solution at {parameter} = {good}, "
        f"and none at {parameter} = {bad}."
    )


KINDS: dict[str, Callable[..., str]] = {
    check.__name__.replace("_", "-"): check
    for check in (hypergraph, transversal, hamiltonian_holds, hamiltonian_fails)
    + (hamiltonian_alternating, ksat, ksat_sharpened, ksat_lower, ksat_upper)
    + (hamiltonian_path, two_coloring_resampling, two_coloring_induction)
    + (instance, beyond_shearer, family)
}


def verify(certificate: Any) -> str:
    """Return what the certificate establishes, or raise `Rejected`."""
    require(isinstance(certificate, dict), "a certificate is a JSON object")
    fields = dict(certificate)
    whole(fields.pop("format", None), "format", 1, 1)
    kind, claimed = fields.pop("kind", "instance"), fields.pop("statement", None)
    require(isinstance(kind, str) and kind in KINDS, "unknown kind of certificate")
    try:
        signature(KINDS[kind]).bind(**fields)
    except TypeError as error:
        raise Rejected(f"wrong fields for the kind '{kind}': {error}") from None
    statement = KINDS[kind](**fields)
    require(
        claimed in (None, statement), f"its statement is not what it shows, which is: {statement}"
    )
    return statement


def verify_file(path: str) -> str:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a field is given twice")
        return dict(pairs)

    try:
        with open(0 if path == "-" else path, "rb") as stream:
            require(
                fstat(stream.fileno()).st_size <= MAX_BYTES, f"too large: over {MAX_BYTES} bytes"
            )
            data = stream.read(MAX_BYTES + 1)
        require(len(data) <= MAX_BYTES and data.count(b",") <= 2 * MAX_TERMS, "too large")
        return verify(json.loads(data, object_pairs_hook=without_repeats))
    except (OSError, ValueError, RecursionError, MemoryError) as error:
        raise Rejected(f"cannot be read or checked: {error}") from None


def main(paths: Sequence[str]) -> int:
    if isinstance(sys.stdout, TextIOWrapper):  # A character that the terminal lacks is escaped.
        sys.stdout.reconfigure(errors="backslashreplace")
    failures = 0
    for path in paths:
        try:
            print(f"verified  {path}: {verify_file(path)}")
        except Rejected as error:
            print(f"REJECTED  {path}: {error}")
            failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)
