"""Whose results a run has, and where they go, so that the cited ones are never lost."""

import json
import os
import re
from collections.abc import Mapping
from pathlib import Path

from IPython import get_ipython

from .suite import CITED_DATA, VARIATIONS


def running_notebook() -> Path | None:
    """The notebook's file, if the program that runs it has told us.

    Jupyter's name for it is relative to the server's folder, and VS Code can start the kernel in
    the project's root, so it is looked for in each of those places.
    """
    variables = getattr(get_ipython(), "user_ns", {})
    names = ("__vsc_ipynb_file__", "PAPERMILL_INPUT_PATH", "__session__")
    for hint in [*map(variables.get, names), os.environ.get("JPY_SESSION_NAME")]:
        given = Path(str(hint))
        for path in (given, Path(given.name), "notebooks" / Path(given.name)):
            if path.suffix == ".ipynb" and path.is_file():
                return path.absolute()
    return None


def file_name() -> str | None:
    """The name of `running_notebook`, without its folder and its extension."""
    return path.stem if (path := running_notebook()) else None


def data_folder(notebook: Path | None) -> Path:
    """Beside the notebooks/ that the kernel or the notebook is in, or else beside the kernel."""
    here = Path.cwd()
    places = (here, *(notebook.parents[:2] if notebook else ()))
    return next((place.parent for place in places if place.name == "notebooks"), here) / "data"


def folder_for(data: Path, notebook: str, files: Mapping[str, bytes]) -> Path:
    """`data`, unless that would replace a cited result.

    Only `reproduce` may do so, and only with the cited parameters, or for a new release.
    """
    reproducing = os.environ.get(CITED_DATA)
    record = f"results/{notebook}.json"
    try:
        cited = json.loads((Path(reproducing or data) / record).read_bytes())
        before, release = dict(cited["parameters"]), cited["version"]
    except (OSError, ValueError, KeyError, TypeError):
        return data
    ours = json.loads(files[record])
    changed = [f"{key}={x}" for key, x in ours["parameters"].items() if before.get(key, ...) != x]
    if reproducing:
        keeps = not changed or release != ours["version"]
    else:
        existing = (name for name in files if (data / name).exists())
        keeps = all((data / name).read_bytes() == files[name] for name in existing)
    label = re.sub(r"[^\w=.-]", "_", "-".join([notebook, *changed]))[:150]
    return data if keeps else data.parent / VARIATIONS / label
