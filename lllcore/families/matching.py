"""Whether an instance really is as a description says."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any, NamedTuple

import sympy as sp

from .._util.arguments import Number, as_fraction
from .._util.rationals import brief
from ..instances.flat import Instance, require_instance
from .description import Description, EventType, Term, Variables, kinds_of, require_description


class Mismatch(ValueError):
    """An event or a variable of an instance breaks a description.

    Examples
    --------
    >>> from lllcore import EventType
    >>> match(Instance([[0.5, 0.5]], [{0: 1}]), {sp.Symbol("mu"): EventType({Variables(2): 2}, 1)})
    Traceback (most recent call last):
    lllcore.families.matching.Mismatch: event 0 {0: 1} has 1 × “variable”, which is no type
    """


def match(
    instance: Instance,
    events: Description,
    at: Mapping[sp.Symbol, Number] | None = None,
    kinds: Sequence[Variables] | None = None,
    types: Sequence[sp.Symbol] | None = None,
) -> list[sp.Symbol]:
    """Check an instance against a description, and return the weight of each event's type.

    Parameters
    ----------
    instance : Instance
        In a `NamedInstance`, a `Predicate` counts as one event of a type that is not atomic.
    events : dict
        A description, as for `derive`.
    at : dict, optional
        A number for each symbol of the description.
    kinds, types : list, optional
        The kind of each variable, and the weight of each atomic event. They are needed only where
        a variable fits two kinds, or an event two types.

    Returns
    -------
    list of Symbol
        One for each atomic event of the instance.

    Raises
    ------
    Mismatch
        It names the first variable or event that does not fit.

    Notes
    -----
    Values are paired by name if the instance has those names, and otherwise by probability, in
    the order given among equal ones. That *every* instance of a problem fits is yours to prove.

    Examples
    --------
    >>> from lllcore import EventType
    >>> clauses = {sp.Symbol("mu"): EventType({Variables(2): 2}, occurrences=1)}
    >>> match(Instance([[0.5, 0.5]] * 3, [{0: 1, 1: 1}, {1: 0, 2: 0}]), clauses)
    [mu, mu]
    """
    require_instance(instance)
    matcher = _Matcher(instance, events, at or {})
    for name, given, size in [
        ("kinds", kinds, instance.n_variables),
        ("types", types, instance.n_events),
    ]:
        if given is not None and len(given) != size:
            raise ValueError(f"{name} needs {size} entries, not {len(given)}")
    used = sorted({variable for event in instance.events for variable in event})
    terms = {i: matcher.terms_of(i, None if kinds is None else kinds[i]) for i in used}
    found = [
        matcher.case_of(B, terms, None if types is None else types[B])
        for B in range(instance.n_events)
    ]
    matcher.require_occurrences(found, terms)
    matcher.require_siblings(found)
    return [case.weight for case in found]


class _Case(NamedTuple):
    """A type, at one value of its index if it has one, with all its numbers known."""

    weight: sp.Symbol
    name: str
    atomic: bool
    shape: Counter[Term]
    occurrences: dict[Term, Fraction]
    siblings: int
    probability: Fraction


class _Matcher:
    def __init__(self, instance: Instance, events: Description, at: Mapping[Any, Number]) -> None:
        if missing := require_description(events) - set(at):
            names = ", ".join(sorted(map(str, missing)))
            raise ValueError(f"`at` needs a number for {names}, keyed by the description's symbols")
        self.instance = instance
        self.at = {symbol: sp.Rational(as_fraction(x, str(symbol))) for symbol, x in at.items()}
        self.kinds = list(kinds_of(events))
        # The atomic events of one predicate are one event, to a type that is not atomic.
        self.origins = getattr(instance, "origins", range(instance.n_events))
        self.variables: dict[Any, set[int]] = defaultdict(set)
        self.chances: dict[Any, Fraction] = defaultdict(Fraction)
        for B, origin in enumerate(self.origins):
            self.variables[origin].update(instance.events[B])
            self.chances[origin] += instance.event_probabilities[B]
        largest = max(map(len, self.variables.values()), default=0)
        self.cases = [
            self._case(weight, kind, index)
            for weight, kind in events.items()
            for index in self._indices(kind, largest)
        ]

    def _indices(self, kind: EventType, largest: int) -> list[dict[sp.Symbol, sp.Expr]]:
        """Events grow with their index, so only so many values of it can occur."""
        if not kind.index:
            return [{}]
        j, low, high = (part.xreplace(self.at) for part in kind.index)
        return [{j: sp.Integer(n)} for n in range(low, 1 + min(high, low + largest + 8))]

    def _case(self, weight: sp.Symbol, kind: EventType, index: dict) -> _Case:
        value = {number: self.number(number.xreplace(index)) for number in kind.conditions}
        for number, x in value.items():
            if x < 0 or (number in kind.counts and x.denominator != 1):
                raise ValueError(f"type {weight} makes no sense here: {number} is {x}")
        name = str(weight) + "".join(f" at {j} = {n}" for j, n in index.items())
        shape = +Counter({term: value[n] for term, n in kind.terms.items()})
        most = {term: value[n] for term, n in kind.occurrences.items()}
        numbers = int(value[kind.siblings]), value[kind.probability]
        return _Case(weight, name, kind.atomic, shape, most, *numbers)

    def number(self, expression: sp.Expr) -> Any:
        value = sp.sympify(expression.xreplace(self.at))
        if not value.is_Rational:
            raise ValueError(f"{expression} is {value} here, and only rationals can be matched")
        return Fraction(value)

    def terms_of(self, variable: int, given: Variables | None) -> list[Term]:
        """What the description calls each value of a variable."""
        pairings = (self._paired(variable, kind) for kind in ([given] if given else self.kinds))
        fitting = [terms for terms in pairings if terms]
        name = self.instance.name_variable(variable)
        if len(fitting) > 1:
            raise Mismatch(f"{name} fits several kinds of variable; say which with kinds=")
        if not fitting:
            row = ", ".join(map(str, self.instance.probabilities[variable]))
            raise Mismatch(
                f"{name} has the probabilities {row:.100}, which fit no kind of variable"
            )
        return fitting[0]

    def _paired(self, variable: int, kind: Variables) -> list[Term] | None:
        row, names = self.instance.probabilities[variable], self.instance.value_names(variable)
        if kind.opaque:
            return [Term(kind, None)] * len(row)
        if len(row) != self.number(kind.size):
            return None
        if kind.alike:
            return [Term(kind, None)] * len(row) if len(set(row)) == 1 else None
        chances = {value: self.number(p) for value, p in kind.probabilities.items()}
        if set(names) != set(chances):
            ranked = iter(sorted(chances, key=chances.__getitem__))
            by_place = {j: next(ranked) for j in sorted(range(len(row)), key=row.__getitem__)}
            names = [by_place[j] for j in range(len(row))]
        return [kind[name] for name in names] if row == tuple(map(chances.get, names)) else None

    def case_of(self, B: int, terms: dict[int, list[Term]], given: sp.Symbol | None) -> _Case:
        origin, name = self.origins[B], self.instance.name_event(B)
        shape = Counter(terms[i][j] for i, j in self.instance.events[B].items())
        whole = Counter(Term(terms[i][0].kind, ...) for i in self.variables[origin])
        cases = [case for case in self.cases if given in (None, case.weight)]
        alike = [case for case in cases if case.shape == (shape if case.atomic else whole)]
        fitting = {c.weight: c for c in alike if c.atomic or self.chances[origin] <= c.probability}
        if len(fitting) > 1:
            raise Mismatch(f"{name} fits the types {list(fitting)}; say which with types=")
        if alike and not fitting:
            raise Mismatch(
                f"{name} is part of an event of probability {brief(self.chances[origin])}, "
                f"and type {alike[0].name} allows {brief(alike[0].probability)}"
            )
        if not fitting:
            has = ", ".join(f"{n} × “{term}”" for term, n in shape.items()) or "no terms"
            raise Mismatch(
                f"{name} has {has}, which is {f'not type {given}' if given else 'no type'}"
            )
        return fitting.popitem()[1]

    def require_occurrences(self, found: list[_Case], terms: dict[int, list[Term]]) -> None:
        seen: dict[tuple, set] = defaultdict(set)
        for B, case in enumerate(found):
            for i, j in self.instance.events[B].items():
                term = terms[i][j] if case.atomic else Term(terms[i][j].kind, ...)
                events = seen[case.name, i, j if case.atomic else ..., case.occurrences[term]]
                events.add(B if case.atomic else self.origins[B])
        for (name, i, j, most), events in seen.items():
            if len(events) > most:
                use = "is" if j is ... else f"has the value {self.instance.value_names(i)[j]!r}"
                raise Mismatch(
                    f"{self.instance.name_variable(i)} {use} in {len(events)} events of type "
                    f"{name}, and the description allows {most}"
                )

    def require_siblings(self, found: list[_Case]) -> None:
        events, groups = self.instance.events, defaultdict(list)
        for B, case in enumerate(found):
            groups[case.name, case.siblings, frozenset(events[B])].append(B)
        for (_, wanted, _), group in groups.items():
            for B in group if wanted else ():
                opposed = [A for A in group if events[A].items().isdisjoint(events[B].items())]
                if not any(_all_disagree(events, some) for some in combinations(opposed, wanted)):
                    raise Mismatch(
                        f"{self.instance.name_event(B)} lacks the {wanted} siblings of its type: "
                        "events on the same variables that disagree everywhere"
                    )


def _all_disagree(events: Sequence[dict[int, int]], some: tuple[int, ...]) -> bool:
    terms = [term for index in some for term in events[index].items()]
    return len(set(terms)) == len(terms)
