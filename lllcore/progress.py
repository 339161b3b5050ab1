"""Progress bars that appear only when work is long and somebody is watching."""

import os
import sys

from tqdm import tqdm


def progress_bar(description: str, total: int | None, unit: str) -> tqdm:
    watched = sys.stderr is not None and (sys.stderr.isatty() or "ipykernel" in sys.modules)
    return tqdm(
        desc=description,
        total=total,
        unit=f" {unit}",
        delay=2,
        leave=False,
        disable=not watched or bool(os.environ.get("LLLCORE_QUIET")),
    )
