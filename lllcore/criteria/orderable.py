"""Orderable sets (Def 1.1) and assignable sets (Def 2.11).

A neighbour of an event matters only through its *mask*: one bit for each term of the event,
set where the two disagree.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence

from .._util.arguments import as_integer
from ..instances.flat import Event, Instance, require_instance

Admissible = Callable[[Sequence[int]], bool]


def covered_once(masks: Sequence[int]) -> int:
    """The bits that exactly one of the masks has."""
    seen = twice = 0
    for mask in masks:
        twice |= seen & mask
        seen |= mask
    return seen & ~twice


def is_orderable(masks: Sequence[int]) -> bool:
    """Condition (O2). A member that alone covers some term can go last, so peel those off."""
    while masks:
        private = covered_once(masks)
        if not private:
            return False
        masks = [mask for mask in masks if not mask & private]
    return True


def is_assignable(masks: Sequence[int]) -> bool:
    """Whether each mask can be given a bit of its own, by augmenting paths."""
    owner: dict[int, int] = {}

    def place(mask: int, tried: set[int]) -> bool:
        for bit in bits(mask):
            if bit not in tried:
                tried.add(bit)
                if bit not in owner or place(owner[bit], tried):
                    owner[bit] = mask
                    return True
        return False

    return all(place(mask, set()) for mask in masks)


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def neighbor_masks(instance: Instance, terms: Sequence[int]) -> dict[int, int]:
    masks: dict[int, int] = {}
    for position, term in enumerate(terms):
        for other in instance.events_on(term):
            masks[other] = masks.get(other, 0) | 1 << position
    return masks


def orderable_sets(instance: Instance, event: int | Event) -> list[tuple[int, ...]]:
    """Every set of bad events that is orderable to an event (Def 1.1), smallest first.

    Parameters
    ----------
    instance : Instance
    event : int or dict
        The index of a bad event, whose own singleton is then included, or any atomic event.

    Returns
    -------
    list of tuple of int
        Its length grows exponentially with the size of the event.

    Examples
    --------
    >>> dice = Instance([["1/3"] * 3] * 2, [{0: j, 1: j} for j in range(3)])
    >>> orderable_sets(dice, 0)
    [(), (0,), (1,), (2,)]
    """
    return _admissible_sets(instance, event, is_orderable)


def assignable_sets(instance: Instance, event: int | Event) -> list[tuple[int, ...]]:
    """Every set of bad events that is assignable to an event (Def 2.11), smallest first.

    Parameters
    ----------
    instance : Instance
    event : int or dict
        The index of a bad event, whose own singleton is then included, or any atomic event.

    Returns
    -------
    list of tuple of int
        Its length grows exponentially with the size of the event.

    Examples
    --------
    >>> dice = Instance([["1/3"] * 3] * 2, [{0: j, 1: j} for j in range(3)])
    >>> assignable_sets(dice, 0)
    [(), (0,), (1,), (2,), (1, 2)]
    """
    return _admissible_sets(instance, event, is_assignable)


def _admissible_sets(
    instance: Instance, event: int | Event, admissible: Admissible
) -> list[tuple[int, ...]]:
    require_instance(instance)
    itself: list[tuple[int, ...]] = []
    if isinstance(event, Mapping):
        terms = instance.terms_of(event)
    else:
        index = as_integer(event, "the event")
        if index >= instance.n_events:
            raise ValueError(f"there is no event {index} among {instance.n_events}")
        terms, itself = instance.terms[index], [(index,)]
    masks = neighbor_masks(instance, terms)
    found: list[tuple[int, ...]] = [()]
    # Subsets of admissible sets are admissible, so growing them one event at a time finds all.
    for other in sorted(masks):
        grown = (chosen + (other,) for chosen in found)
        found += [chosen for chosen in grown if admissible([masks[b] for b in chosen])]
    return sorted(found + itself, key=lambda chosen: (len(chosen), chosen))
