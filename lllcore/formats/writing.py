"""Writing files whole or not at all."""

import json
import os
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any


def write_whole(path: Path, content: bytes) -> None:
    """Replace a file in one step. A file that already has this content is not touched."""
    if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
        path.write_bytes(content)
    else:
        write_together({path: content})


def write_together(files: Mapping[Path, bytes]) -> None:
    """Replace all of these files, or, if anything goes wrong, none of them."""
    drafts: dict[Path, Path] = {}
    earlier: dict[Path, Path] = {}
    try:
        for given, content in files.items():
            path = given.resolve()
            old = path.read_bytes() if path.exists() else None
            if old == content:
                continue
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(f".{path.name}.{os.getpid()}.part")
            drafts[path].write_bytes(content)
            if old is not None and len(files) > 1:
                earlier[path] = path.with_name(f".{path.name}.{os.getpid()}.old")
                earlier[path].write_bytes(old)
        with _signals_postponed():
            _move_into_place(drafts, earlier)
    finally:
        for leftover in (*drafts.values(), *earlier.values()):
            leftover.unlink(missing_ok=True)


def _move_into_place(drafts: dict[Path, Path], earlier: dict[Path, Path]) -> None:
    moved = []
    try:
        for path, draft in drafts.items():
            draft.replace(path)
            moved.append(path)
    except BaseException:
        for path in moved:
            with suppress(OSError):  # Taken off the list, a copy that cannot move back survives.
                earlier.pop(path).replace(path) if path in earlier else path.unlink()
        raise


@contextmanager
def _signals_postponed() -> Iterator[None]:
    received: list[int] = []
    try:
        with handling([signal.SIGINT, signal.SIGTERM], lambda number, _: received.append(number)):
            yield
    finally:
        for caught in received:
            signal.raise_signal(caught)


@contextmanager
def handling(signals: list[int], handler: Callable[..., Any]) -> Iterator[None]:
    """Give these signals to `handler` for a while."""
    if threading.current_thread() is not threading.main_thread():  # Only that one gets signals.
        signals = []
    earlier = {s: signal.signal(s, handler) for s in signals if signal.getsignal(s) is not None}
    try:
        yield
    finally:
        for number, before in earlier.items():
            signal.signal(number, before)


def json_bytes(document: dict[str, Any], compact: bool = False) -> bytes:
    """Indented JSON or, if `compact`, one line for each key."""
    if not compact:
        return (json.dumps(document, indent=1, ensure_ascii=False) + "\n").encode()
    lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in document.items())
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()
