"""Instances as JSON, format 1."""

import json
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from numbers import Integral
from pathlib import Path
from typing import Any, cast

import numpy as np

from .._util import limits
from .._util.rationals import to_text
from .._util.rows import Rows, offsets
from ..instances.flat import Instance, require_instance
from ..instances.named import NamedInstance
from .scanner import scan
from .source import Readable, Source
from .writing import json_bytes, write_whole

FORMAT = 1
NAMES = "lllcore_names"
BRACKETS_TO_SPACES = bytes.maketrans(b"[],", b"   ")
NOT_A_SEPARATOR = re.compile(r"[^\s,:]")


def _list_of(item: str) -> str:
    return rf"\[_(?:{item}_(?:,_{item}_)*+)?+\]"


_TERM = r"\[_N_,_N_\]".replace("N", "(?:0|[1-9][0-9]{0,8}+)")
PLAIN_EVENTS = re.compile(
    rf'"events"_:_({_list_of(_list_of(_TERM))})'.replace("_", r"[ \t\n]*+").encode()
)


def to_document(instance: Instance) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "probabilities": [[to_text(p) for p in row] for row in instance.probabilities],
        "events": [[list(term) for term in event.items()] for event in instance.events],
    }


def write(instance: Instance | dict[str, Any], path: Readable) -> None:
    """Save an instance, exactly, as JSON that `read` opens; or save a certificate.

    Parameters
    ----------
    instance : Instance or dict
        An instance or a certificate. Names that are not strings, whole numbers or tuples of those
        are saved as their text.
    path : path or file
        A path, "-" for standard output, or an open file, text or binary. A file at the path is
        replaced whole or not at all.

    Examples
    --------
    >>> write(Instance([["1/3", "2/3"]], [{0: 1}]), "-")
    {
     "format": 1,
     "probabilities": [["1/3", "2/3"]],
     "events": [[[0, 1]]]
    }
    """
    if isinstance(instance, dict) and "format" in instance:
        document = instance
    else:
        require_instance(instance)
        document = to_document(cast(Instance, instance))
    if isinstance(instance, NamedInstance):
        document[NAMES] = _names(instance)
    content = json_bytes(document, compact=True)
    target: Any = sys.stdout if path == "-" else path
    if isinstance(target, str | os.PathLike):
        write_whole(Path(target), content)
    else:
        target.write(content.decode() if hasattr(target, "encoding") else content)


def _names(instance: NamedInstance) -> dict[str, Any]:
    def plain(name: Any) -> Any:
        if isinstance(name, tuple):
            return tuple(map(plain, name))
        if isinstance(name, Integral) and not isinstance(name, bool):
            return int(name)
        return name if isinstance(name, str | bool | None) else str(name)

    def distinct(names: list[Any]) -> list[Any]:
        if len(set(map(plain, names))) < len(names):
            raise ValueError(f"two of the names {names!r:.100} would be saved as the same text")
        return list(map(plain, names))

    return {
        "variables": distinct(instance.names),
        "values": [distinct(instance.value_names(i)) for i in range(instance.n_variables)],
        "events": list(map(plain, instance.origins)),
    }


def _with_names(instance: Instance, document: dict[str, Any]) -> Instance:
    def hashable(name: Any) -> Any:
        return tuple(map(hashable, name)) if isinstance(name, list) else name

    if NAMES not in document:
        return instance
    names = document[NAMES]
    try:
        variables, values, origins = (hashable(names[k]) for k in ("variables", "values", "events"))
        rows = zip(variables, values, instance.probabilities, strict=True)
        named = NamedInstance(
            {name: dict(zip(labels, row, strict=True)) for name, labels, row in rows},
            [{variables[i]: values[i][j] for i, j in event.items()} for event in instance.events],
        )
        if named.probabilities != instance.probabilities or len(origins) != instance.n_events:
            raise ValueError
    except (KeyError, TypeError, ValueError):
        raise ValueError(f'"{NAMES}" must name each variable, value and event once') from None
    named.origins = list(origins)
    return named


def parse(source: Source) -> Instance:
    source.require_within(None, source.text.count(b","), 2 * limits.MAX_TERMS, "JSON values")
    with suppress(TypeError, ValueError, RecursionError):  # The careful reading names the cause.
        return _read_in_bulk(source)
    text = source.text.decode(errors="replace")
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats, parse_float=_number)
        return _with_names(_instance(document), document)
    except json.JSONDecodeError as error:
        raise source.error(error.lineno, f"not valid JSON: {error.msg}") from None
    except RecursionError:
        raise source.error(1, "not an instance: its lists are nested too deeply") from None
    except (TypeError, ValueError) as error:
        raise source.error(_line(text, str(error)), str(error)) from None


def _read_in_bulk(source: Source) -> Instance:
    """Take the events out of the text, and read and validate them as whole arrays."""
    if not (found := PLAIN_EVENTS.search(source.text)):
        raise ValueError
    hole: list[Any] = []
    rest = source.text[: found.start(1)] + b"-Infinity" + source.text[found.end(1) :]
    document = json.loads(
        rest.decode(errors="replace"),
        object_pairs_hook=_without_repeats,
        parse_float=_number,
        parse_constant=lambda _: hole,
    )
    alone = rest.count(b"Infinity") + rest.count(b"NaN") == 1
    if not (alone and isinstance(document, dict)) or document.get("events") is not hole:
        raise ValueError
    blank = _instance(document)
    numbers = scan(Source(source.name, found[1].translate(BRACKETS_TO_SPACES))).rows.items
    variables, values = numbers[::2], numbers[1::2]
    if (
        variables.max(initial=-1) >= blank.n_variables
        or (values >= blank.domain_sizes[variables]).any()
    ):
        raise ValueError
    # Without anything else, an event is a bracket around one "[]" for each of its terms.
    shape = found[1].translate(None, b"0123456789, \t\r\n")[1:-1]
    opens = np.frombuffer(shape, dtype=np.uint8) == ord("[")
    ends = np.flatnonzero(np.cumsum(np.where(opens, 1, -1), dtype=np.int32) == 0)
    sizes = np.diff(ends, prepend=-1) // 2 - 1
    terms = Rows(offsets(sizes), (blank.first_term[variables] + values).astype(np.int32))
    terms = terms.sorted_within(len(blank.variable_of))
    repeats = np.flatnonzero(np.diff(blank.variable_of[terms.items]) == 0) + 1
    if len(terms) > limits.MAX_COUNT or not np.isin(repeats, terms.start).all():
        raise ValueError
    instance = Instance._from_terms(blank.distributions, blank.distribution_of, terms)
    return _with_names(instance, document)


def _number(text: str) -> float | str:
    """Some tools write the integer 1 as 1.0. A number too small for a float is kept exactly."""
    value = float(text)
    if abs(value) < 1e-300 and re.search("[1-9]", text.lower().partition("e")[0]):
        return text
    return int(value) if value.is_integer() else value


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in pairs:
        if key in document and document[key] != value:
            raise ValueError(f'"{key}" is given twice, with different values')
        document[key] = value
    return document


def _instance(document: Any) -> Instance:
    if not isinstance(document, dict) or "format" not in document:
        raise ValueError('not an instance: expected an object with "format": 1')
    if document["format"] != FORMAT or document["format"] is True:
        raise ValueError(f'"format" is {document["format"]!r:.20}, but this release reads format 1')
    for key in ("probabilities", "events"):
        if not isinstance(document.get(key), list):
            raise ValueError(f'"{key}" must be a list')
        if len(document[key]) > limits.MAX_COUNT:
            raise ValueError(f'too large: "{key}" is limited to {limits.MAX_COUNT:,} entries')
    events = (_event(terms, index) for index, terms in enumerate(document["events"]))
    return Instance(document["probabilities"], events)


def _event(terms: Any, index: int) -> dict[int, int]:
    event: dict[int, int] = {}
    for term in terms if isinstance(terms, list) else [terms]:
        if not (isinstance(term, list) and [type(part) for part in term] == [int, int]):
            raise ValueError(f"event {index} must be a list of [variable, value] integer pairs")
        if event.setdefault(*term) != term[1]:
            raise ValueError(f"event {index} gives variable {term[0]} two different values")
    return event


def _line(text: str, message: str) -> int:
    """The line of the event, variable or key that an error message names."""
    named = re.search(r'(event|variable) (\d+)|"(\w+)"', message)
    if not named or not text.lstrip().startswith("{"):
        return 1
    key = named[3] or {"event": "events", "variable": "probabilities"}[named[1]]
    parts = list(_parts(text, text.index("{")))
    members = zip(parts[::2], parts[1::2], strict=False)
    at = next((at for (name, _), (_, at) in members if name == key), 0)
    if named[2] and text[at] == "[":
        _, at = next(islice(_parts(text, at), int(named[2]), None), (None, at))
    return text.count("\n", 0, at) + 1


def _parts(text: str, bracket: int) -> Iterator[tuple[Any, int]]:
    """Each item, or each key and value, directly inside a bracket, with its position."""
    decoder, at = json.JSONDecoder(), bracket + 1
    # A repeated key is reported before the rest of the text is known to be JSON.
    with suppress(ValueError, RecursionError):
        while (start := NOT_A_SEPARATOR.search(text, at)) and start[0] not in "]}":
            value, at = decoder.raw_decode(text, start.start())
            yield value, start.start()
