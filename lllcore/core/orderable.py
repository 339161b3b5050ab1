"""Orderable sets (Def 1.1), and the assignable sets that include them (Def 2.11).

The paper defines both for any atomic event. Its criteria need them for bad events only, as here.
"""

from collections.abc import Callable, Sequence
from itertools import permutations

from .instances import Instance, disagrees, neighbors, subsets


def is_orderable(instance: Instance, B: int, Y: Sequence[int]) -> bool:
    """Whether a set of bad events is orderable to B (Def 1.1).

    Either (O1) it is {B}, or (O2) its members can be lined up so that each disagrees with B on
    a term on which no earlier member does.

    Parameters
    ----------
    instance : Instance
    B : int
    Y : tuple of int

    Returns
    -------
    bool

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> is_orderable(EXAMPLE, 0, (1, 2)), is_orderable(EXAMPLE, 0, (2, 3))
    (True, False)
    """
    events = instance.events

    def brings_a_new_term(A: int, earlier: Sequence[int]) -> bool:
        return any(
            disagrees(z, events[A]) and not any(disagrees(z, events[C]) for C in earlier)
            for z in events[B].items()
        )

    def is_lined_up(order: Sequence[int]) -> bool:
        return all(brings_a_new_term(A, order[:n]) for n, A in enumerate(order))

    return tuple(Y) == (B,) or any(is_lined_up(order) for order in permutations(Y))


def orderable_sets(instance: Instance, B: int) -> list[tuple[int, ...]]:
    """All the sets that are orderable to B (Def 1.1), smallest first.

    Parameters
    ----------
    instance : Instance
    B : int

    Returns
    -------
    list of tuples

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> orderable_sets(EXAMPLE, 0)
    [(), (0,), (1,), (2,), (3,), (1, 2), (1, 3)]
    """
    return _all_that_pass(is_orderable, instance, B)


def is_assignable(instance: Instance, B: int, Y: Sequence[int]) -> bool:
    """Whether a set of bad events is assignable to B (Def 2.11).

    Either it is {B}, or each member can be given a term of B of its own, with which it disagrees.

    Parameters
    ----------
    instance : Instance
    B : int
    Y : tuple of int

    Returns
    -------
    bool

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> is_assignable(EXAMPLE, 0, (2, 3)), is_assignable(EXAMPLE, 0, (1, 2, 3))
    (True, False)
    """
    members = [instance.events[A] for A in Y]
    injections = permutations(instance.events[B].items(), len(Y))
    return tuple(Y) == (B,) or any(all(map(disagrees, f, members)) for f in injections)


def assignable_sets(instance: Instance, B: int) -> list[tuple[int, ...]]:
    """All the sets that are assignable to B (Def 2.11), smallest first.

    Parameters
    ----------
    instance : Instance
    B : int

    Returns
    -------
    list of tuples

    Examples
    --------
    >>> from lllcore.core import EXAMPLE
    >>> set(assignable_sets(EXAMPLE, 0)) - set(orderable_sets(EXAMPLE, 0))
    {(2, 3)}
    """
    return _all_that_pass(is_assignable, instance, B)


def _all_that_pass(test: Callable[..., bool], instance: Instance, B: int) -> list[tuple[int, ...]]:
    """Apart from {B}, a set of either kind has neighbours only, and one at most for each term."""
    candidates = sorted([B, *neighbors(instance, B)])
    most = max(len(instance.events[B]), 1)
    return [Y for Y in subsets(candidates, most) if test(instance, B, Y)]
