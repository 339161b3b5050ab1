"""Independent variables, atomic bad events, and who disagrees with whom."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

import numpy as np

from .. import core
from .._util.arguments import (
    Distribution,
    Number,
    as_distribution,
    as_integer,
    require_choice,
)
from .._util.choices import GRAPHS
from .._util.rationals import printable
from .._util.rows import Array, Rows, offsets
from ..core.instances import Event


class Instance(core.Instance):
    """Independent variables with exact probabilities, and the atomic bad events to avoid.

    Variables, values and events count from 0. This is the core's `Instance`, held in flat arrays,
    so the functions of `lllcore.core` take it too.

    Parameters
    ----------
    probabilities : list of lists of numbers
        `probabilities[i][j]` is P(X_i = j): a Fraction, an int, a string such as "3/5" or a float.
        A row with floats may miss a total of 1 by 1e-12 (more for 32-bit ones), and is then
        rescaled.
    events : list of dicts
        Each bad event is `{variable: value}` and occurs when all of its terms hold. The empty event
        always occurs. A repeated event is kept, and counts as an event of its own.

    Notes
    -----
    Internally the term X_i = j is the single number `first_term[i] + j`.

    References
    ----------
    Harris, arXiv:1610.02420, §1.1 and §1.2.

    Examples
    --------
    >>> instance = Instance([["1/2", "1/2"], ["2/5", "3/5"]], [{0: 1}, {0: 0, 1: 1}])
    >>> instance.event_probabilities
    (Fraction(1, 2), Fraction(3, 10))
    >>> instance.neighbors(0)
    [1]
    """

    def __init__(self, probabilities: Iterable[Sequence[Number]], events: Iterable[Event]) -> None:
        if isinstance(probabilities, Mapping):
            raise TypeError("an Instance numbers its variables; a NamedInstance takes their names")
        known: dict[Distribution, int] = {}
        written: dict[tuple[str, ...], int] = {}  # Most files repeat a few rows of text.
        chosen = []
        for variable, row in enumerate(probabilities):
            text = tuple(row) if type(row) is list and all(type(p) is str for p in row) else ()
            if not text or text not in written:
                written[text] = known.setdefault(as_distribution(row, variable), len(known))
            chosen.append(written[text])
        self._set_variables(list(known), np.array(chosen, dtype=np.int64))
        self.terms = Rows.from_lists(
            self.terms_of(event, f"event {index}") for index, event in enumerate(events)
        )

    @classmethod
    def _from_terms(
        cls, distributions: Sequence[Distribution], distribution_of: Array, terms: Rows
    ) -> "Instance":
        """Build without validation, from sorted term numbers, one at most for each variable."""
        instance = cls.__new__(cls)
        instance._set_variables(distributions, distribution_of)
        instance.terms = terms
        return instance

    def _set_variables(self, distributions: Sequence[Distribution], distribution_of: Array) -> None:
        self.distributions, self.distribution_of = distributions, distribution_of
        sizes = np.array([len(row) for row in distributions], dtype=np.int64)
        self.domain_sizes = sizes[distribution_of]
        self.first_term = offsets(self.domain_sizes)
        self.variable_of = np.repeat(np.arange(self.n_variables, dtype=np.int32), self.domain_sizes)

    def __repr__(self) -> str:
        return f"Instance({self.n_variables} variables, {self.n_events} events)"

    @property
    def n_variables(self) -> int:
        """The number of variables, whether or not an event uses them."""
        return len(self.distribution_of)

    @property
    def n_events(self) -> int:
        """The number of bad events, repeats included."""
        return len(self.terms)

    @cached_property
    def probabilities(self) -> tuple[Distribution, ...]:  # type: ignore[override]
        """`probabilities[i][j]` is P(X_i = j), as a Fraction."""
        return tuple(self.distributions[index] for index in self.distribution_of)

    @cached_property
    def events(self) -> tuple[dict[int, int], ...]:  # type: ignore[override]
        """Every bad event, as a dict from variables to values."""
        return tuple(self.event(index) for index in range(self.n_events))

    def event(self, index: int) -> dict[int, int]:
        """One bad event, without building the list of all of them.

        Parameters
        ----------
        index : int
            The number of a bad event, from 0.

        Returns
        -------
        dict
            `{variable: value}`, in increasing order of the variables.

        Examples
        --------
        >>> Instance([[0.5, 0.5]] * 2, [{1: 0, 0: 1}]).event(0)
        {0: 1, 1: 0}
        """
        terms = self.terms[index]
        variables = self.variable_of[terms]
        values = terms - self.first_term[variables]
        return dict(zip(variables.tolist(), values.tolist(), strict=True))

    def name_event(self, index: int) -> str:
        """What messages and reports call a bad event.

        Parameters
        ----------
        index : int
            The number of a bad event, from 0.

        Returns
        -------
        str

        Examples
        --------
        >>> Instance([[0.5, 0.5]], [{0: 1}]).name_event(0)
        'event 0 {0: 1}'
        """
        return f"event {index} {self.event(index)}"

    def name_variable(self, variable: int) -> str:
        """What messages and reports call a variable.

        Parameters
        ----------
        variable : int
            The number of a variable, from 0.

        Returns
        -------
        str

        Examples
        --------
        >>> Instance([[0.5, 0.5]], []).name_variable(0)
        'variable 0'
        """
        return f"variable {variable}"

    def value_names(self, variable: int) -> list[Any]:
        """The values that a variable can take, in the order of its probabilities.

        Parameters
        ----------
        variable : int
            The number of a variable, from 0.

        Returns
        -------
        list

        Examples
        --------
        >>> Instance([[0.2, 0.3, 0.5]], []).value_names(0)
        [0, 1, 2]
        """
        return list(range(self.domain_sizes[variable]))

    def decode(self, assignment: Sequence[int] | Array) -> Any:
        """An assignment in the instance's own words, which here are a list of values.

        Parameters
        ----------
        assignment : sequence of int
            A value for each variable.

        Returns
        -------
        list of int

        Examples
        --------
        >>> Instance([[0.5, 0.5]] * 2, []).decode(np.array([1, 0]))
        [1, 0]
        """
        return self.as_assignment(assignment).tolist()

    def terms_of(self, event: Event, name: str = "the event") -> list[int]:
        """Validate an atomic event, which need not be a bad one, and number its terms.

        Parameters
        ----------
        event : dict
            `{variable: value}`.
        name : str
            What an error calls the event.

        Returns
        -------
        list of int
            In increasing order. The term X_i = j has the number `first_term[i] + j`.

        Examples
        --------
        >>> Instance([[0.5, 0.5]] * 2, []).terms_of({1: 1, 0: 0})
        [0, 3]
        """
        if not isinstance(event, Mapping):
            raise TypeError(f"{name} must be a mapping {{variable: value}}, not {event!r:.60}")
        terms = []
        for variable, value in event.items():
            if as_integer(variable, f"{name}: a variable") >= self.n_variables:
                raise ValueError(
                    f"{name}: variable {variable} is out of range "
                    f"(there are {self.n_variables}, numbered from 0)"
                )
            size = self.domain_sizes[variable]
            if as_integer(value, f"{name}: the value of variable {variable}") >= size:
                raise ValueError(f"{name}: variable {variable} takes 0 to {size - 1}, not {value}")
            terms.append(int(self.first_term[variable] + value))
        return sorted(terms)

    def per_term(self, tables: Iterable[Iterable[object]], dtype: type) -> Array:
        """Lay out by term number a table that has a row for each distinct distribution.

        Parameters
        ----------
        tables : list of lists
            A row for each entry of `distributions`, with an item for each value.
        dtype : type

        Returns
        -------
        ndarray
            An item for each term.

        Examples
        --------
        >>> instance = Instance([["1/4", "3/4"]] * 2, [])
        >>> instance.per_term(instance.distributions, float).tolist()
        [0.25, 0.75, 0.25, 0.75]
        """
        flat: Array = np.array([entry for table in tables for entry in table], dtype=dtype)
        table_start = offsets([len(row) for row in self.distributions])
        shift = table_start[self.distribution_of] - self.first_term[:-1]
        return flat[np.arange(len(self.variable_of)) + shift[self.variable_of]]

    @cached_property
    def event_probabilities(self) -> tuple[Fraction, ...]:
        """P(B) for each bad event B, as a Fraction."""
        tops = self.per_term(([p.numerator for p in row] for row in self.distributions), object)
        bottoms = self.per_term(([p.denominator for p in r] for r in self.distributions), object)
        products = (self.terms.reduce(np.multiply, a[self.terms.items]) for a in (tops, bottoms))
        reduced = cache(lambda top, bottom: printable(Fraction(top, bottom)))  # Few are distinct.
        return tuple(map(reduced, *products))

    def probability(self, event: Event) -> Fraction:
        """The probability of any atomic event before resampling.

        Parameters
        ----------
        event : dict
            `{variable: value}`. It need not be a bad event.

        Returns
        -------
        Fraction

        Examples
        --------
        >>> Instance([["1/4", "3/4"]] * 2, []).probability({0: 0, 1: 1})
        Fraction(3, 16)
        """
        chances = (
            self.distributions[self.distribution_of[i]][term - self.first_term[i]]
            for term in self.terms_of(event)
            for i in [self.variable_of[term]]
        )
        return printable(math.prod(chances, start=Fraction(1)))

    @cached_property
    def sure_events(self) -> list[int]:
        """The events of probability 1, which no assignment avoids."""
        certain = self.per_term(([p == 1 for p in row] for row in self.distributions), bool)
        return np.flatnonzero(self.terms.all(certain[self.terms.items])).tolist()

    @cached_property
    def holders(self) -> Rows:
        """For each term, the events that contain it."""
        return self.terms.transposed(len(self.variable_of))

    def events_on(self, term: int, graph: str = "lopsidependency") -> list[int]:
        """The events that disagree with a term or, for "dependency", that use its variable.

        Parameters
        ----------
        term : int
            As `terms_of` numbers it.
        graph : {"lopsidependency", "dependency"}

        Returns
        -------
        list of int

        References
        ----------
        Harris, arXiv:1610.02420, §1.2.

        Examples
        --------
        >>> instance = Instance([[0.5, 0.5]], [{0: 0}, {0: 1}])
        >>> instance.events_on(0), instance.events_on(0, "dependency")
        ([1], [0, 1])
        """
        variable, start, events = self.variable_of[term], self.holders.start, self.holders.items
        low, high = start[self.first_term[variable]], start[self.first_term[variable + 1]]
        if graph == "dependency":
            return events[low:high].tolist()
        return events[low : start[term]].tolist() + events[start[term + 1] : high].tolist()

    def neighbors(self, index: int, graph: str = "lopsidependency") -> list[int]:
        """The other events that disagree with this one or, for "dependency", share a variable.

        Parameters
        ----------
        index : int
            The number of a bad event, from 0.
        graph : {"lopsidependency", "dependency"}

        Returns
        -------
        list of int
            In increasing order.

        References
        ----------
        Harris, arXiv:1610.02420, §1.1 and §1.2.

        Examples
        --------
        >>> instance = Instance([[0.5, 0.5]], [{0: 0}, {0: 0}, {0: 1}])
        >>> instance.neighbors(0), instance.neighbors(0, "dependency")
        ([2], [1, 2])
        """
        require_choice(graph, "graph", GRAPHS)
        found = {other for term in self.terms[index] for other in self.events_on(term, graph)}
        return sorted(found - {index % self.n_events})

    def as_assignment(self, values: Sequence[int] | Array) -> Array:
        """Validate a value for each variable, and return a copy as an array.

        Parameters
        ----------
        values : sequence of int

        Returns
        -------
        ndarray of int

        Raises
        ------
        ValueError
            If the length is wrong, or a variable cannot take its value.

        Examples
        --------
        >>> Instance([[0.5, 0.5]] * 2, []).as_assignment([True, False]).tolist()
        [1, 0]
        """
        array = np.asarray(values)
        if array.shape != (self.n_variables,) or (array.size and array.dtype.kind not in "iub"):
            raise ValueError(
                f"an assignment needs one integer for each of {self.n_variables} variables"
            )
        for variable in np.flatnonzero((array < 0) | (array >= self.domain_sizes)):
            raise ValueError(f"variable {variable} cannot take the value {array[variable]}")
        return array.astype(np.int64)

    def true_events(self, assignment: Sequence[int] | Array) -> Array:
        """The indices of the bad events that occur under an assignment.

        Parameters
        ----------
        assignment : sequence of int
            A value for each variable.

        Returns
        -------
        ndarray of int
            Empty exactly if the assignment is a solution.

        Examples
        --------
        >>> Instance([[0.5, 0.5]] * 2, [{0: 1}, {0: 0, 1: 1}]).true_events([0, 1]).tolist()
        [1]
        """
        holds = np.zeros(len(self.variable_of), dtype=bool)
        holds[self.first_term[:-1] + self.as_assignment(assignment)] = True
        return np.flatnonzero(self.terms.all(holds[self.terms.items]))

    def restricted(self, keep: Array) -> "Instance":
        """The same variables with only the events marked in a Boolean array.

        Parameters
        ----------
        keep : ndarray of bool
            An entry for each bad event.

        Returns
        -------
        Instance
            The events that are kept are numbered afresh, in the same order.

        Examples
        --------
        >>> Instance([[0.5, 0.5]], [{0: 0}, {0: 1}]).restricted(np.array([False, True])).events
        ({0: 1},)
        """
        if keep.all():
            return self
        return self._from_terms(self.distributions, self.distribution_of, self.terms.where(keep))

    def without_unused_variables(self) -> "Instance":
        """The same events in the same order, if most variables are in none of them.

        Returns
        -------
        Instance
            With the used variables numbered afresh; or this instance itself, unless it has over
            10,000 variables more than twice the terms of all its events.

        Examples
        --------
        >>> Instance([["1/2", "1/2"]] * 10_010, [{7: 1}]).without_unused_variables().events
        ({0: 1},)
        """
        if not self.terms.leaves_out_most(self.n_variables):
            return self
        variables = self.variable_of[self.terms.items]
        used, renumbered = np.unique(variables, return_inverse=True)
        values = self.terms.items - self.first_term[variables]
        terms = self.terms.with_items(offsets(self.domain_sizes[used])[renumbered] + values)
        return Instance._from_terms(self.distributions, self.distribution_of[used], terms)


def require_instance(instance: object) -> None:
    if not isinstance(instance, Instance):
        raise TypeError(
            f"expected an Instance, not {type(instance).__name__}; "
            "assess() and solve() take files, clause lists and graphs"
        )
