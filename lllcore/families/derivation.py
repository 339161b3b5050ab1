"""From a description of the events to the inequalities of a criterion."""

import re
from collections.abc import Mapping
from typing import Any

import sympy as sp

from .._util.arguments import as_slack, chosen_graph
from .._util.choices import GRAPH_CRITERIA
from .._util.escaping import as_markdown, quoted
from .counting import OWN, SUMS, Counter, Factor, inline
from .description import Description, kinds_of, lookalikes, require_description
from .family import without_floats
from .search import warn
from .typesetting import displayed, latex
from .values import Unsupported


class Explanation(list[Factor]):
    """The parts of a derivation. It prints as text, and shows as a table in a notebook."""

    assumed = ""

    def __str__(self) -> str:
        rows = [f"{f.weight}: {f.expression}: {f.meaning}" for f in self]
        return "\n".join([*rows, self.assumed]).strip()

    def _repr_markdown_(self) -> str:
        weights = {factor.weight for factor in self}
        rows = []
        for weight, expression, meaning in self:
            cells = f"${latex(weight)}$", f"${latex(expression, weights)}$", _marked_up(meaning)
            rows.append("| " + " | ".join(cell.replace("|", r"\vert ") for cell in cells) + " |")
        head = ["| type | factor | what it counts |", "|:-:|:--|:--|"]
        return "\n".join([*head, *rows, "", _marked_up(self.assumed)]).strip()


def _marked_up(sentence: str) -> str:
    """Between quotation marks stand the reader's own names, which must stay text."""
    return re.sub("“.*?”", lambda name: as_markdown(name[0]), sentence)


class Derivation(list[sp.Rel]):
    """A list of sympy inequalities, one for each type of event, that typesets itself.

    Its method ``subs(values)`` puts in numbers, and ``explain()`` says what each factor counts.
    """

    factors: list[Factor]
    conditions: list[sp.Expr]
    assumed = ""

    def subs(self, values: Mapping[sp.Symbol, Any]) -> "Derivation":
        """The same system, with numbers or expressions for some of its symbols."""
        exact = {symbol: without_floats(value) for symbol, value in values.items()}
        result = Derivation(
            sp.Ge(r.lhs.subs(exact), r.rhs.subs(exact), evaluate=False) for r in self
        )
        result.factors = [f._replace(expression=f.expression.subs(exact)) for f in self.factors]
        result.conditions = [condition.subs(exact) for condition in self.conditions]
        result.assumed = self.assumed
        return result

    def explain(self) -> Explanation:
        """Where each factor comes from, and what was assumed of the kinds of variable."""
        explanation = Explanation(self.factors)
        explanation.assumed = self.assumed
        return explanation

    def _repr_latex_(self) -> str:
        return displayed(self)


def derive(
    events: Description, criterion: str = "blend", epsilon: Any = 0, graph: str | None = None
) -> Derivation:
    """The inequalities of a criterion, for one weight on each type of event.

    Parameters
    ----------
    events : dict
        ``{weight: EventType}``, where each weight is a sympy symbol.
    criterion, epsilon, graph
        As in `check`, except that the default is Prop 2.14, and that ε may be a symbol.
        Counts do not determine Shearer's criterion. "orderable" and "assignable" improve on
        Prop 2.14 only through `siblings`. "symmetric" gives μ >= p exp((d + 1) μ), which has a
        solution exactly when e p (d + 1) <= 1. Events that are not atomic take "variable-pegden",
        "lll" and "symmetric"; and "pegden" and "llll" with ``graph="dependency"``.

    Returns
    -------
    Derivation
        On any instance that fits the description, each right side is at least the true one.

    References
    ----------
    Harris, §1.4 for the orderable sets of Thm 1.2, and §2.2 for the other criteria.

    Examples
    --------
    >>> from lllcore import EventType, Variables
    >>> alpha, b, Delta = sp.symbols("alpha b Delta")
    >>> derive({alpha: EventType({Variables(b): 2}, occurrences=Delta)})
    [alpha >= (alpha + (Delta*alpha*(b - 1) + 1)**2)/b**2]
    """
    result = derivation(events, criterion, epsilon, graph)
    for first, second in lookalikes(events):
        warn(
            f"the kinds {first!r} and {second!r} are in no type together, so events on one "
            "are taken never to meet events on the other; if they can, create the kind once and "
            "use it in both types, and if not, give each a name of its own",
            UserWarning,
        )
    return result


def derivation(
    events: Description, criterion: str, epsilon: Any = 0, graph: str | None = None
) -> Derivation:
    """`derive`, without its warning."""
    require_description(events)
    atomic = all(kind.atomic for kind in events.values())
    if criterion == "symmetric" and not atomic:
        graph = graph or "dependency"
    graph = chosen_graph(criterion, graph)
    if criterion == "shearer":
        raise Unsupported("Shearer's criterion depends on the whole graph, not on counts alone")
    if not (atomic or graph == "dependency" or criterion == "variable-pegden"):
        other = f", or {criterion!r} with graph='dependency'" * (criterion in GRAPH_CRITERIA)
        raise Unsupported(
            f"{criterion!r} needs to know which events disagree, and some are not atomic; "
            f"use 'variable-pegden'{other}"
        )
    if criterion == "symmetric" and any(kind.index for kind in events.values()):
        raise Unsupported("'symmetric' has one weight for all, and so no index; use 'lll'")
    symbolic = isinstance(epsilon, sp.Expr) and epsilon.free_symbols
    scale = 1 + (epsilon if symbolic else sp.Rational(as_slack(epsilon)))
    counters = [Counter(events, weight, graph == "lopsidependency") for weight in events]
    if criterion == "symmetric":
        system = Derivation([_symmetric(counters, scale)])
    else:
        system = Derivation(_inequality(counter, criterion, scale) for counter in counters)
    system.factors = [factor for counter in counters for factor in counter.factors]
    system.conditions = [each for kind in events.values() for each in kind.conditions]
    if len(kinds := kinds_of(events)) > 1:
        uses = (
            f"{quoted(kind.name)} in " + ", ".join(map(inline, types))
            for kind, types in kinds.items()
        )
        system.assumed = (
            f"Assumed: the {len(kinds)} kinds of variable have no variable in common "
            f"({'; '.join(uses)}). Types that share no kind never meet."
        )
    return system


def _inequality(counter: Counter, criterion: str, scale: sp.Expr) -> sp.Rel:
    chance = counter.note(counter.type.probability, "the probability of one event")
    weight, total, index = counter.weight, SUMS[criterion](counter), counter.type.index
    if not index:
        return sp.Ge(weight, _product(scale, chance, total), evaluate=False)
    j, low, high = map(latex, index)
    number = counter.note(
        counter.type.on_one_variable,
        f"the events on one variable, summed over ${j}$ from ${low}$ to ${high}$; "
        f"{inline(weight)} is their total weight",
    )
    # One event's own weight is at most the total weight, over their number.
    term = number * chance * total.subs(OWN, 0) + weight * chance * total.diff(OWN)
    return sp.Ge(weight, scale * sp.Sum(term, index), evaluate=False)


def _product(*factors: sp.Expr) -> sp.Expr:
    """Sympy would multiply a number into a sum, and lose the form P × (...)."""
    coefficient = sp.Mul(*factors[:-1])
    if coefficient.is_Rational and coefficient != 1 and factors[-1].is_Add:
        return sp.Mul(coefficient, factors[-1], evaluate=False)
    return coefficient * factors[-1]


def _symmetric(counters: list[Counter], scale: sp.Expr) -> sp.Rel:
    first = counters[0]
    chance = sp.Max(*(counter.type.probability for counter in counters))
    degree = sp.Max(*(sum(counter.neighbors().values()) for counter in counters))
    first.note(chance, "p, the largest probability of an event")
    growth = first.note(
        sp.exp((degree + 1) * first.weight), "an event and its d neighbours at most"
    )
    return sp.Ge(first.weight, scale * chance * growth, evaluate=False)
