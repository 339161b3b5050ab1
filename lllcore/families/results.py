"""What a `Family` answers, each able to show itself in a notebook."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import sympy as sp

from .._util.rationals import brief
from ..criteria.leap_lemma import Status, Step
from .typesetting import latex, number

Witness = dict[sp.Symbol, sp.Expr]
NOT_PROVED = "has no solution that a search could find, which is **not a proof**"


class Values(Witness):
    """Exact values of symbols, which can be shown even if they have thousands of digits."""

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{s}: {brief(Fraction(x))}" for s, x in self.items()) + "}"


class UnprovedThreshold(UserWarning):
    """The value returned works, but the search did not prove that it is the best one.

    Examples
    --------
    To make this warning an error:

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", UnprovedThreshold)
    """


@dataclass(frozen=True)
class Decision:
    """`witness` has exact values for the weights and the free probability, if it holds.

    If it fails, `steps` are those of the refutation.
    """

    value: Any
    status: Status
    witness: Witness | None = None
    steps: list[Step] = field(default_factory=list, repr=False, compare=False)


@dataclass(frozen=True)
class Threshold:
    """The best integer, exact weights for it, and what is known of the next value.

    `beyond` is "proved" if the next value has no solution; "numerical" if a search merely found
    none; and "end of range" if the next value is 0, or the system is undefined there. The last
    two come with a warning. That no later value works again is assumed.
    """

    value: int
    witness: Witness
    beyond: str
    family: Any = field(default=None, repr=False, compare=False)
    other_side: Decision | None = field(default=None, repr=False, compare=False)

    def _repr_markdown_(self) -> str:
        name = latex(self.family.parameter)
        works = f"${name} = {number(self.value)}$ works, with {_listed(self.witness)}."
        if self.other_side is None or self.beyond == "end of range":
            return f"{works} The range of ${name}$ ends there."
        return f"{works} ${name} = {number(self.other_side.value)}$ {_ending(self.beyond)}."


@dataclass(frozen=True)
class Bracket:
    """Two rationals around the threshold of a real parameter.

    `witness` solves the system at `value`, which is one of the two. `beyond` is "proved" if the
    other has no solution, and otherwise "numerical", with a warning.
    """

    low: Fraction
    high: Fraction
    value: Fraction = field(repr=False)
    witness: Witness = field(repr=False)
    beyond: str
    family: Any = field(default=None, repr=False, compare=False)
    other_side: Decision | None = field(default=None, repr=False, compare=False)

    def _repr_markdown_(self) -> str:
        name, other = latex(self.family.parameter), self.low + self.high - self.value
        working = number(self.value, 9, exactly=self.value.denominator < 300)
        return (
            f"${name} = {working}$ works, with {_listed(self.witness)}. "
            f"${name} = {number(other, 9, exactly=False)}$ {_ending(self.beyond)}."
        )


@dataclass(frozen=True)
class Formula:
    """A threshold in terms of other symbols: the real value at which the two sides touch.

    The tangency holds identically. That it is the right branch, and that the system holds on the
    side asked for, was proved only at the points of `checked_at`.
    """

    value: sp.Expr
    witness: Witness
    relation: sp.Rel = field(repr=False)
    checked_at: tuple[Witness, ...] = field(repr=False)
    beyond: str = "checked at sample points"

    @property
    def low(self) -> sp.Expr:
        return self.value

    high = low

    def _repr_markdown_(self) -> str:
        samples = "; ".join(map(_listed, self.checked_at))
        return (
            f"${latex(self.relation)}$, where the two sides touch at {_listed(self.witness)}. "
            f"Both sides of this threshold were proved at {samples}."
        )


def _ending(beyond: str) -> str:
    return "provably fails the inequalities" if beyond == "proved" else NOT_PROVED


def _listed(values: Witness) -> str:
    return ", ".join(
        f"${latex(symbol)} = {number(value) if value.is_Rational else latex(value)}$"
        for symbol, value in values.items()
    )
