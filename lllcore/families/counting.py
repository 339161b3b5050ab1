"""The sum of each criterion for one type of event, bounded from the counts of a description."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import sympy as sp

from .._util.escaping import quoted
from .description import Description, Term
from .typesetting import latex
from .values import Unsupported

OWN = sp.Dummy()  # the weight of one event of an indexed type


class Factor(NamedTuple):
    """A part of the right side for the type `weight`, and what it counts."""

    weight: sp.Symbol
    expression: sp.Expr
    meaning: str


class Counter:
    """The sums of the criteria for an event B of one type."""

    def __init__(self, events: Description, weight: sp.Symbol, lopsided: bool) -> None:
        self.events, self.weight, self.type = events, weight, events[weight]
        self.lopsided = lopsided
        self.siblings = sp.S.Zero if self.type.index else self.type.siblings
        self.factors: list[Factor] = []

    def note(self, expression: sp.Expr, meaning: str) -> sp.Expr:
        if expression not in (0, 1):
            self.factors.append(Factor(self.weight, expression, meaning))
        return expression

    def itself(self) -> sp.Expr:
        if not self.type.index:
            return self.note(self.weight, "the set that holds the event itself")
        self.note(self.weight / self.type.on_one_variable, "the event itself, which weighs no more")
        return OWN

    def subsets(self, counts: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
        """The sum over all subsets. Of an indexed type, only the total weight is known."""
        pairs = counts.items()
        return sp.Mul(*(sp.exp(n * w) if self.events[w].index else (1 + w) ** n for w, n in pairs))

    def listed(self, counts: dict[sp.Symbol, sp.Expr]) -> str:
        parts = [
            f"the events of type {inline(w)}, of total weight {inline(n * w)},"
            if self.events[w].index
            else f"at most {inline(n)} events of type {inline(w)}"
            for w, n in counts.items()
            if n != 0
        ]
        return " and ".join(parts)

    def meeting(self, term: Term, agreeing: bool, apart: Any = 0) -> dict[sp.Symbol, sp.Expr]:
        """The most events of each type that disagree with a term, or perhaps agree with it.

        `apart` events of B's own type are left out, to be counted elsewhere.
        """
        kind = term.kind
        if kind.alike:
            copies: dict[Any, Any] = {None: kind.size - int(not agreeing)}
        else:
            copies = {value: 1 for value in kind.probabilities if agreeing or value != term.value}
        copies[...] = 1  # the events that are not atomic
        counts = {
            w: sp.Add(*(n * other.load(Term(kind, value)) for value, n in copies.items()))
            for w, other in self.events.items()
        }
        if apart != 0 and not self.type.index:
            counts[self.weight] = sp.factor(counts[self.weight] - apart)
        return counts

    def at_most_one(self, agreeing: bool = False, apart: Any = 0) -> sp.Expr:
        """The product over B's terms of 1 plus the weights that meet it there."""
        product = sp.S.One
        for term, number in self.type.terms.items():
            counts = self.meeting(term, agreeing, apart)
            which = "use that variable" if agreeing else "disagree there"
            product *= self.note(
                (1 + _total(counts)) ** number,
                f"at each of its {inline(number)} {'terms' if self.type.atomic else 'variables'} "
                f"{quoted(term)}, nothing, or one of "
                f"{self.listed(counts)} that {which}{_aside(apart)}",
            )
        return product

    def neighbors(self, once: bool = True) -> dict[sp.Symbol, sp.Expr]:
        """The most neighbours of each type. Unless `once`, one for each term at which they meet."""
        apart = (self.siblings + int(not self.lopsided)) if once else 0
        totals = dict.fromkeys(self.events, sp.S.Zero)
        for term, number in self.type.terms.items():
            for weight, count in self.meeting(term, not self.lopsided, apart).items():
                totals[weight] += number * count
        totals[self.weight] += self.siblings if once else 0
        return totals

    def any_subset(self, once: bool = True) -> sp.Expr:
        verb = "disagree with it" if self.lopsided else "share a variable with it"
        ending = "" if once else ", counted at each term"
        powers = (
            self.note(
                self.subsets({w: n}), f"any subset of {self.listed({w: n})} that {verb}{ending}"
            )
            for w, n in self.neighbors(once).items()
        )
        return sp.Mul(*powers)

    def blend(self) -> sp.Expr:
        return self.itself() + self.at_most_one()

    def orderable(self) -> sp.Expr:
        if self.siblings == 0:
            return self.blend()
        own, others = self.itself(), self.at_most_one(apart=self.siblings)
        everywhere = sp.Mul(*(y**n for y, n in self._without_siblings()))
        return (
            own
            + others
            + self.note(
                self.siblings * self.weight * (others - everywhere),
                "the same, and then a sibling, which needs a term that nothing else has used",
            )
        )

    def assignable(self) -> sp.Expr:
        if self.siblings == 0:
            return self.blend()
        if not (self.siblings.is_Integer and self.type.size.is_Integer):
            raise Unsupported(
                "with siblings, 'assignable' needs their number and the size as numbers"
            )
        own, others = self.itself(), self.at_most_one(apart=self.siblings)
        # The coefficient of z^j counts the choices that leave exactly j terms unused.
        z = sp.Dummy()
        unused = sp.Mul(*((z + y) ** n for y, n in self._without_siblings()))
        total, left = own + others, others
        for j in range(1, int(min(self.siblings, self.type.size)) + 1):
            left -= unused.diff(z, j - 1).subs(z, 0) / math.factorial(j - 1)
            total += self.note(
                sp.binomial(self.siblings, j) * self.weight**j * left,
                f"the same with {j} of the siblings, each matched to a term that is left",
            )
        return total

    def _without_siblings(self) -> list[tuple[sp.Expr, sp.Expr]]:
        terms = self.type.terms.items()
        return [(_total(self.meeting(term, False, self.siblings)), n) for term, n in terms]

    def with_itself_or_not(self) -> sp.Expr:
        if not self.type.index:
            return self.note(1 + self.weight, "the event itself, or not") * self.any_subset()
        # In the dependency graph, the total weight at a variable includes the event's own.
        return (1 + self.itself() if self.lopsided else 1) * self.any_subset()

    def independent(self) -> sp.Expr:
        if self.type.index and not self.lopsided:
            return self.at_most_one(agreeing=True)
        own = self.itself()
        if not self.lopsided:  # Events on a common variable are adjacent.
            alone = self.note(self.siblings * self.weight, "one sibling, which excludes all else")
            return own + alone + self.at_most_one(agreeing=True, apart=self.siblings + 1)
        product = self.note(1 + self.siblings * self.weight, "at most one sibling")
        for term, number in self.type.terms.items():
            product *= self.note(
                self._on_one_other_value(term) ** number,
                f"at each of its {inline(number)} terms {quoted(term)}, any subset of the events "
                f"with one other value there{_aside(self.siblings)}",
            )
        return own + product

    def _on_one_other_value(self, term: Term) -> sp.Expr:
        def non_empty(value: Term, taken: int = 0) -> sp.Expr:
            counts = {w: other.load(value) for w, other in self.events.items()}
            counts[self.weight] -= taken
            return self.subsets(counts) - 1

        kind = term.kind
        if not kind.alike:
            return 1 + sum(non_empty(kind[v]) for v in kind.probabilities if v != term.value)
        free = kind.size - 1 - self.siblings
        return 1 + free * non_empty(term) + self.siblings * non_empty(term, taken=1)


SUMS: dict[str, Callable[[Counter], sp.Expr]] = {
    "orderable": Counter.orderable,
    "assignable": Counter.assignable,
    "blend": Counter.blend,
    "variable-llll": lambda B: B.itself() + B.any_subset(once=False),
    "variable-pegden": lambda B: B.at_most_one(agreeing=True),
    "llll": lambda B: B.itself() + B.any_subset(),
    "pegden": Counter.independent,
    "lll": Counter.with_itself_or_not,
}


def _total(counts: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    return sp.Add(*(count * weight for weight, count in counts.items()))


def inline(number: sp.Expr) -> str:
    return f"${latex(number)}$"


def _aside(apart: Any) -> str:
    return "" if apart == 0 else ", other than those on the very same variables"
