"""The executed notebooks and the docs as linked HTML pages."""

import re
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter
from nbconvert.preprocessors import TagRemovePreprocessor

from ..formats.writing import write_whole
from .suite import select


def render(root: Path, out: Path) -> Path:
    """Write a page for each notebook and doc under `root`, and return the first."""
    names = select(root)
    if not names:
        raise ValueError(f"there are no notebooks in {root}: run `lllcore reproduce` first")
    pages = {name: nbformat.read(root / "notebooks" / f"{name}.ipynb", 4) for name in names}
    for path in sorted((root / "docs").glob("*.md")):
        text = nbformat.v4.new_markdown_cell(path.read_text(encoding="utf-8"))
        pages[path.stem] = nbformat.v4.new_notebook(cells=[text])
    exporter = HTMLExporter(exclude_input_prompt=True, exclude_output_prompt=True)
    exporter.register_preprocessor(TagRemovePreprocessor(remove_input_tags={"drawing"}), True)
    order = list(pages)
    for position, (name, notebook) in enumerate(pages.items()):
        links = dict.fromkeys([order[0], *order[max(position - 1, 0) : position + 2]])
        bar = " · ".join(f"**{to}**" if to == name else f"[{to}]({to}.html)" for to in links)
        # A slider needs a running kernel, which a page does not have.
        cells = [c for c in notebook.cells if "skip-execution" not in c.metadata.get("tags", [])]
        notebook.cells = [nbformat.v4.new_markdown_cell(bar), *cells]
        html, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": name}})
        html = re.sub(r'href="(?:\.\./\w+/)?(\w+)\.(?:ipynb|md)\b', r'href="\1.html', html)
        html = html.replace("</head>", "<style>main{max-width:62em;margin:auto}</style></head>")
        write_whole(out / f"{name}.html", html.encode())
        if position == 0:
            write_whole(out / "index.html", html.encode())
    return out / "index.html"
