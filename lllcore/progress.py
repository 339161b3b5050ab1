"""Progress bars that appear only when work is long and somebody is watching."""

import os
import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

from tqdm import tqdm

T = TypeVar("T")


def progress_bar(description: str, total: int | None, unit: str) -> tqdm:
    in_notebook = "ipykernel" in sys.modules
    watched = in_notebook or (sys.stderr is not None and sys.stderr.isatty())
    return tqdm(
        desc=description,
        file=sys.stdout if in_notebook else sys.stderr,  # a notebook paints stderr red
        total=total,
        unit=f" {unit}",
        delay=2,
        leave=False,
        disable=not watched or bool(os.environ.get("LLLCORE_QUIET")),
    )


def tracked(items: Iterable[T], description: str, total: int | None, unit: str) -> Iterator[T]:
    with progress_bar(description, total, unit) as bar:
        for item in items:
            yield item
            bar.update()
