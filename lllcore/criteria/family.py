"""Weight inequalities in a few symbols, and the best integer parameter that they allow."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
import sympy as sp
from scipy.optimize import minimize
from scipy.special import expit, logit

from ..arguments import Number, as_fraction, as_integer
from ..rows import Array
from . import rigorous
from .expressions import Interval, NegativeCoefficient, PolynomialMap, Tree, log_function, parse
from .rigorous import Status

MAX_PARAMETER = 10**40


@dataclass(frozen=True)
class Decision:
    """`witness` has exact values for the weights and the free probability, if it holds."""

    value: int
    status: Status
    witness: dict[sp.Symbol, sp.Rational] | None = None


@dataclass(frozen=True)
class Threshold:
    """The best value, exact weights for it, and what is known of the next value.

    `beyond` is "proved" if the next value has no solution, and "numerical" if a search merely
    found none. That no later value works again is assumed.
    """

    value: int
    witness: dict[sp.Symbol, sp.Rational]
    beyond: str


class Family:
    """A system `weight >= polynomial in the weights`, one inequality for each kind of event.

    Parameters
    ----------
    inequalities
        Sympy relations. For each value of the parameter, the right sides must be polynomials in
        the weights with non-negative rational coefficients and a positive constant term.
    parameter
        The integer to optimise. It may stand in exponents.
    probability
        Optionally a symbol in (0, 1) that is free to choose.

    Examples
    --------
    >>> mu, d = sp.symbols("mu d")
    >>> best = Family([mu >= (1 + d * mu) ** 2 / 100], d).largest()
    >>> best.value, best.witness, best.beyond
    (25, {mu: 1/25}, 'proved')
    """

    def __init__(
        self,
        inequalities: Iterable[sp.Rel] | sp.Rel,
        parameter: sp.Symbol,
        probability: sp.Symbol | None = None,
    ) -> None:
        self.parameter, self.probability = parameter, probability
        self.sides: dict[sp.Symbol, sp.Expr] = {}
        for relation in inequalities if isinstance(inequalities, Iterable) else [inequalities]:
            if not isinstance(relation, sp.Ge | sp.Le) or not relation.gts.is_Symbol:
                raise ValueError(f"write each inequality as weight >= expression, not {relation}")
            if relation.gts in (*self.sides, parameter, probability):
                raise ValueError(f"{relation.gts} must be a weight, and have one inequality only")
            exact = {x: sp.Rational(str(x)) for x in relation.lts.atoms(sp.Float)}
            self.sides[relation.gts] = relation.lts.xreplace(exact)
        symbols = set().union(*(side.free_symbols for side in self.sides.values()))
        if parameter not in symbols:
            raise ValueError(f"the parameter {parameter} is in none of the inequalities")
        if unknown := symbols - {*self.sides, parameter, probability}:
            raise ValueError(f"substitute numbers for {', '.join(sorted(map(str, unknown)))}")

    def largest(self, start: int = 1) -> Threshold:
        """The largest positive value that works, if larger is harder. `start` is a first guess."""
        return self._threshold(start, harder=1)

    def smallest(self, start: int = 1) -> Threshold:
        """The smallest positive value that works, if smaller is harder."""
        return self._threshold(start, harder=-1)

    def decide(self, value: int, probability: Number | None = None) -> Decision:
        """Prove or refute the system at one value.

        A free probability that is not given is searched for numerically, so the answer is then
        "holds" or "undecided". `exclude` proves the other side over a range.
        """
        trees = self._trees(value)
        if self.probability is None or probability is not None:
            return self._decide(value, trees, self._chance(probability))
        ratio, chance = self._best(trees, None)
        for digits in (2, 3, 5, 8, 12) if ratio > 1 - 1e-9 else ():
            short = rigorous.simplest_near(Fraction(chance), Fraction(1, 10**digits))
            if short < 1 and (decision := self._decide(value, trees, short)).status == "holds":
                return decision
        return Decision(value, "undecided")

    def ratio(self, value: int, probability: Number | None = None) -> float:
        """Numerically, the largest λ with weight >= λ × right side throughout: 1 + the slack."""
        chance = None if probability is None else float(self._chance(probability))
        return self._best(self._trees(value), chance)[0]

    def exclude(self, value: int, low: Number, high: Number) -> list[Fraction] | None:
        """Prove that no probability in [low, high] works, by interval arithmetic.

        Returns the points that cut the range into refuted pieces, or None if there is no proof.
        """
        trees, cuts, ends = self._trees(value), [self._chance(low)], [self._chance(high)]
        if cuts[0] > ends[0]:
            raise ValueError(f"the range from {low} to {high} is empty")
        while ends:
            try:
                status = self._status(trees, (cuts[-1], ends[-1]))[0]
            except NegativeCoefficient:  # A wide interval may only seem to have one.
                status = "undecided"
            if status == "fails":
                cuts.append(ends.pop())
            elif len(ends) > 30 or len(cuts) > 10_000:
                return None
            else:
                ends.append((cuts[-1] + ends[-1]) / 2)
        return cuts

    def _chance(self, probability: Number | None) -> Fraction:
        if probability is None:
            return Fraction(0)
        if self.probability is None:
            raise ValueError("this family has no free probability")
        chance = as_fraction(probability, "the probability")
        if not 0 < chance < 1:
            raise ValueError(f"the probability must be strictly between 0 and 1, not {chance}")
        return chance

    def _trees(self, value: int) -> list[Tree]:
        number = {self.parameter: sp.Integer(as_integer(value, str(self.parameter)))}
        return [parse(side.xreplace(number), list(self.sides)) for side in self.sides.values()]

    def _status(self, trees: list[Tree], p: Interval) -> tuple[Status, rigorous.Vector]:
        system = PolynomialMap(trees, p)
        if not min(system.above([Fraction(0)] * len(trees))):
            raise ValueError("each right side needs a positive constant term: P(B), for Y = ∅")
        try:
            return rigorous.decide(system)
        except OverflowError:
            return "undecided", []

    def _decide(self, value: int, trees: list[Tree], chance: Fraction) -> Decision:
        status, weights = self._status(trees, (chance, chance))
        if status != "holds":
            return Decision(value, status)
        system = PolynomialMap(trees, (chance, chance))
        shorter = (rigorous.simplified(weights, Fraction(1, 4**j)) for j in range(1, 40))
        weights = next((w for w in shorter if w and rigorous.is_solution(system, w)), weights)
        witness = dict(zip(self.sides, map(sp.Rational, weights), strict=True))
        if self.probability is not None:
            witness[self.probability] = sp.Rational(chance)
        return Decision(value, status, witness)

    def _best(self, trees: list[Tree], fixed: float | None) -> tuple[float, float]:
        """Maximise log λ over the log weights, where the problem is convex, and over logit p."""
        sides = [log_function(tree, self.probability) for tree in trees]
        free = self.probability is not None and fixed is None

        def margins(point: Array) -> Array:
            logs, chance = point[2:], expit(point[1]) if free else fixed
            return logs - [side(logs, chance) for side in sides] - point[0]

        results = []
        for chance in (0.02, 0.15, 0.4, 0.6, 0.85, 0.98) if free else (0.5,):
            with np.errstate(all="ignore"):
                start = np.array([0.0, logit(chance), *[-700.0] * len(sides)])
                start[2:] = np.minimum(start[2:] - margins(start), -1)
                start[0] = margins(start).min()
                best = minimize(
                    lambda point: -point[0],
                    start,
                    method="SLSQP",
                    bounds=[(None, None), (-25, 25), *[(-700, 30)] * len(sides)],
                    constraints={"type": "ineq", "fun": margins},
                    options={"ftol": 1e-13, "maxiter": 200},
                ).x
                achieved = np.nan_to_num(best[0] + margins(best).min(), nan=-math.inf)
            results.append((math.exp(min(achieved, 700)), float(expit(best[1]))))
        return max(results)

    def _threshold(self, start: int, harder: int) -> Threshold:
        """Gallop until one value works and another does not, then bisect between them."""
        last = self.decide(as_integer(start, "start", 1))
        works, stride = last.status == "holds", 1
        while True:
            value = max(last.value + (harder if works else -harder) * stride, 1)
            if value == last.value and works and last.witness:
                return Threshold(1, last.witness, "proved")  # nothing smaller is in range
            if value == last.value or value > (MAX_PARAMETER if works else 10**6 * start):
                outcome = "holds for every" if works else "has no solution found for any"
                raise ValueError(f"the system {outcome} {self.parameter} tried, as far as {value}")
            current = self.decide(value)
            if (current.status == "holds") != works:
                break
            last, stride = current, 2 * stride
        good, bad = (last, current) if works else (current, last)
        while abs(good.value - bad.value) > 1:
            middle = self.decide((good.value + bad.value) // 2)
            good, bad = (middle, bad) if middle.status == "holds" else (good, middle)
        beyond = "proved" if bad.status == "fails" else "numerical"
        return Threshold(good.value, good.witness or {}, beyond)
