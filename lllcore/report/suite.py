"""Where the notebooks are, and which of them a name means."""

from collections.abc import Sequence
from pathlib import Path

from ..evidence.lean import FOLDER, PACKAGE  # noqa: F401  (a release had PACKAGE here)

OVERVIEW = "00_overview"
VARIATIONS = "runs"  # the folder, beside data/, for results that are not the cited ones
CITED_DATA = "LLLCORE_CITED_DATA"  # `reproduce` sets this variable to the data/ that it renews


def suite_root() -> Path:
    """The folder with notebooks/ and data/paper/: inside a wheel, or else the checkout."""
    return FOLDER.parent


def is_checkout(folder: Path) -> bool:
    return (folder / "lllcore" / "version.py").is_file() and (folder / "notebooks").is_dir()


def select(root: Path, wanted: Sequence[str] = ()) -> list[str]:
    """Notebook names from numbers, names or paths; all of them if none is given."""
    names = sorted(
        path.stem
        for path in (root / "notebooks").glob("[0-9][0-9]_*.ipynb")
        if "." not in path.stem
    )
    chosen = set()
    for word in wanted:
        stem = Path(word).name.removesuffix(".ipynb")
        matches = [name for name in names if stem in (name, name[3:]) or stem.zfill(2) == name[:2]]
        if not matches or not stem:
            raise ValueError(f"there is no notebook {word!r}; choose from {', '.join(names)}")
        chosen.update(matches)
    return sorted(chosen) or names
