"""Run the notebooks in a staging folder, and publish their results only if all of them pass."""

import hashlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from ..formats.writing import handling, json_bytes, write_together, write_whole
from ..version import __version__
from .suite import CITED_DATA, OVERVIEW, VARIATIONS, is_checkout, select, suite_root

LIBRARIES = "matplotlib mpmath networkx numba numpy pandas python-flint scipy sympy".split()  # noqa: SIM905
REPEATABLE = {
    "LLLCORE_QUIET": "1",
    "PYTHONHASHSEED": "0",
    "PYTHONIOENCODING": "utf-8",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
}


class NotebookFailed(Exception):
    pass


def reproduce(wanted: Sequence[str] = (), out: Path | None = None) -> None:
    """Without `out`, a checkout is reproduced in place, and an installed copy into a new folder."""
    source = Path.cwd() if is_checkout(Path.cwd()) else suite_root()
    out = (out or (source if is_checkout(source) else Path("lllcore-results"))).resolve()
    names = select(source, wanted)
    if OVERVIEW in names:  # It reports on all the others.
        missing = [name for name in select(source) if not _record(out, name).exists()]
        names = sorted({*names, *missing})
    out.mkdir(parents=True, exist_ok=True)
    # SIGTERM unwinds as Ctrl-C does, so that kernels and the staging folder are cleared.
    stoppable = handling([signal.SIGTERM], lambda number, _: sys.exit(128 + number))
    with stoppable, tempfile.TemporaryDirectory(prefix=".reproduce-", dir=out) as folder:
        stage = Path(folder)
        originals = {name: _notebook(source, name).read_bytes() for name in names}
        for name, content in originals.items():
            write_whole(_notebook(stage, name), content)
        for name in set(select(source)) - set(names):
            if _record(out, name).exists():
                write_whole(_record(stage, name), _record(out, name).read_bytes())
        _run_all(stage, out, names)
        records = {name: _saved(stage, name) for name in names}
        cited = [name for name in names if records[name] == _record(stage, name)]
        files = {out / "data" / "manifest.json": _manifest(stage, out, cited)}
        for name in names:
            files |= _results(stage, out, records[name])
            files |= _executed(
                stage, out, name, originals[name] if out == source.resolve() else None
            )
        write_together(files)
    print(f"Every check passed. The results are in {_shown(out / 'data')}.")
    for name in (name for name in names if name not in cited):
        place = _shown(out / records[name].parents[1].relative_to(stage))
        print(f"{name} has changed parameters: its cited results stay, and these are in {place}.")


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _saved(stage: Path, name: str) -> Path:
    """The record that a notebook has saved, which is among the variations if it is not cited."""
    return next((stage / VARIATIONS).glob(f"*/results/{name}.json"), _record(stage, name))


def _notebook(root: Path, name: str) -> Path:
    return root / "notebooks" / f"{name}.ipynb"


def _record(root: Path, name: str) -> Path:
    return root / "data" / "results" / f"{name}.json"


def _run_all(stage: Path, out: Path, names: list[str]) -> None:
    waiting, running = list(names), dict[str, tuple[subprocess.Popen[bytes], float]]()
    try:
        while waiting or running:
            while waiting and len(running) < min(os.cpu_count() or 1, 4):
                if waiting[-1] == OVERVIEW and running:  # It reads the records of all the others.
                    break
                name = waiting.pop()  # The last is the longest.
                print(f"running {name}", flush=True)
                settings = {
                    "IPYTHONDIR": str(stage / f"ipython-{name}"),
                    CITED_DATA: str(out / "data"),
                }
                command = [
                    sys.executable,
                    "-m",
                    "lllcore.report.execute",
                    str(_notebook(stage, name)),
                ]
                with open(stage / f"{name}.log", "wb") as log:
                    process = subprocess.Popen(
                        command,
                        stdin=subprocess.PIPE,
                        stdout=log,
                        stderr=log,
                        cwd=stage,
                        env=os.environ | REPEATABLE | settings,
                        start_new_session=True,
                    )
                running[name] = process, time.monotonic()
            time.sleep(0.1)
            for name, (process, began) in list(running.items()):
                if process.poll() is None:
                    continue
                del running[name]
                process.communicate()
                record = _saved(stage, name)
                if process.returncode or not record.exists():
                    detail = (stage / f"{name}.log").read_text("utf-8", "replace").strip()
                    raise NotebookFailed(f"{name} failed {detail or 'to save its record'}")
                if not _record(stage, name).exists():  # The overview reports the cited one.
                    write_whole(_record(stage, name), _record(out, name).read_bytes())
                done = len(names) - len(waiting) - len(running)
                print(f"[{done}/{len(names)}] {name} passed in {time.monotonic() - began:.0f} s")
                for claim in json.loads(record.read_bytes())["claims"]:
                    print(f"    {claim['verdict']:<16} {claim['id']:<34} {claim['place']}")
                sys.stdout.flush()
    finally:
        for process, _ in running.values():
            process.communicate()  # Its input closes, at which it ends its kernel and itself.


def _results(stage: Path, out: Path, record: Path) -> dict[Path, bytes]:
    files = [record.parents[1] / name for name in json.loads(record.read_bytes())["files"]]
    return {out / file.relative_to(stage): file.read_bytes() for file in [*files, record]}


def _executed(stage: Path, out: Path, name: str, original: bytes | None) -> dict[Path, bytes]:
    """The executed notebook, and a place for it that is never over somebody's edits.

    In place, those are edits made during the run. Elsewhere, each notebook written carries a
    fingerprint of its cells, which an edit breaks.
    """
    target, content = _notebook(out, name), _notebook(stage, name).read_bytes()
    if original is None:
        notebook = json.loads(content)
        notebook["metadata"]["lllcore_fingerprint"] = _fingerprint(notebook)
        content = json_bytes(notebook)
    while target.exists() and target.read_bytes() != original and _is_edited(target):
        fresh = target.with_suffix(".new.ipynb")
        print(f"{target.name} has edits and is left as it is; the executed one is {fresh.name}")
        target = fresh
    return {target: content}


def _fingerprint(notebook: dict) -> str:
    cells = [(cell["cell_type"], "".join(cell["source"])) for cell in notebook["cells"]]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()


def _is_edited(path: Path) -> bool:
    try:
        notebook = json.loads(path.read_bytes())
        return notebook["metadata"]["lllcore_fingerprint"] != _fingerprint(notebook)
    except (ValueError, KeyError, TypeError):
        return True


def _manifest(stage: Path, out: Path, names: list[str]) -> bytes:
    """Seeds, parameters and versions, for each notebook as it was last reproduced."""
    path = out / "data" / "manifest.json"
    try:
        notebooks = dict(json.loads(path.read_bytes())["notebooks"])
    except (OSError, ValueError, KeyError, TypeError):
        notebooks = {}
    versions = {"lllcore": __version__, "python": "{}.{}".format(*sys.version_info)}
    versions |= {library: version(library) for library in LIBRARIES}
    for name in names:
        record = json.loads(_record(stage, name).read_bytes())
        notebooks[name] = {"parameters": record["parameters"], "versions": versions}
    return json_bytes({"format": 1, "notebooks": dict(sorted(notebooks.items()))})
