"""Execute one notebook in place, so that the same inputs give the same bytes."""

import os
import re
import sys
import tempfile
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError


def execute(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    # With no directories to search, "python3" is this very interpreter.
    specs = KernelSpecManager(kernel_dirs=[])
    manager = AsyncKernelManager(kernel_name="python3", kernel_spec_manager=specs)
    client = NotebookClient(notebook, km=manager, record_timing=False, coalesce_streams=True)
    with tempfile.TemporaryDirectory() as folder:
        # Socket files open no port that two kernels could race for, but their paths must be short.
        if os.name == "posix" and len(folder) < 90:
            manager.transport, manager.ip = "ipc", f"{folder}/kernel"
        client.execute(cwd=str(path.parent), cleanup_kc=True)
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    }
    nbformat.write(notebook, path)


if __name__ == "__main__":
    try:
        execute(Path(sys.argv[1]))
    except CellExecutionError as error:
        cell = re.sub(r"\x1b\[[0-9;]*m", "", str(error)).split("------------------")[1]
        sys.exit(f"in the cell{cell}\n{error.ename}: {error.evalue}")
