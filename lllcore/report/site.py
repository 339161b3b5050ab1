"""The executed notebooks, the docs and the reference as one site, which needs no network."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import distribution
from importlib.resources import files
from inspect import ismodule
from pathlib import Path

from ..evidence import lean
from ..formats.writing import write_together
from ..version import __version__
from .site_pages import (
    LANGUAGES,
    LINK,  # noqa: F401  (a release had it here)
    listing_name,
    notebook_page,
    text_page,
)
from .suite import select, suite_root

STYLE = files(__package__).joinpath("site.css").read_text("utf-8")
SETTINGS = {
    "project": "lllcore",
    "release": __version__,
    "html_title": f"lllcore {__version__}",
    "html_theme": "furo",
    "html_show_copyright": False,
    "html_show_sourcelink": False,
    "html_copy_source": False,
    "html_static_path": ["static"],
    "html_css_files": ["site.css"],
    "extensions": ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx.ext.viewcode"],
    "autodoc_default_options": {"members": True, "member-order": "bysource"},
    "autodoc_typehints": "none",
    "napoleon_use_ivar": True,
    "napoleon_use_param": False,  # Types stay plain words: two classes are called Instance.
    "napoleon_use_rtype": False,
    "add_module_names": False,
    "default_role": "code",
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 3,
    "nb_execution_mode": "off",
    "nb_code_prompt_show": "code",
    "nb_code_prompt_hide": "hide the code",
    "mathjax_path": "tex-svg.js",  # This form carries its fonts with it.
    "suppress_warnings": ["misc.highlighting_failure"],
}
# Notebooks by their numbers. A reader's own come last.
GROUPS = {
    "Start here": "00",
    "The criterion": "01 02 15 03 08",
    "The paper's applications": "04 05 06 07 09",
    "The parallel algorithm": "10 11",
    "Beyond the paper": "16 14 17 18",
    "Your own problem": "12 13",
}


def render(root: Path, out: Path) -> Path:
    """Write the site for the notebooks under `root`, and return its first page."""
    if not select(root):
        raise ValueError(f"there are no notebooks in {root}: run `lllcore reproduce` first")
    with tempfile.TemporaryDirectory() as folder:
        source, built = Path(folder) / "source", Path(folder) / "built"
        (source / "static").mkdir(parents=True)
        for name, text in _sources(root, source):
            (source / name).write_text(text, "utf-8")
        command = ["sphinx", "--quiet", "-d", f"{folder}/trees", str(source), str(built)]
        result = subprocess.run([sys.executable, "-m", *command], capture_output=True, cwd=folder)
        report = result.stderr.decode(errors="replace").replace(f"{source}/", "").strip()
        if result.returncode:
            raise OSError(f"Sphinx could not build the site: {report}")
        if report:
            print(report, file=sys.stderr)
        pages = (path for path in built.rglob("*") if path.is_file())
        write_together({out / path.relative_to(built): path.read_bytes() for path in pages})
    return out / "index.html"


def _sources(root: Path, site: Path) -> Iterator[tuple[str, str]]:
    """The name and the text of each file that Sphinx reads."""
    yield "conf.py", "".join(f"{key} = {value!r}\n" for key, value in SETTINGS.items())
    yield "static/site.css", STYLE
    packaged = distribution("django-static-mathjax")  # It only holds files, and needs no Django.
    script = packaged.locate_file("mathjax/static/mathjax/es5/tex-svg-full.js")
    yield "static/tex-svg.js", Path(str(script)).read_text("utf-8")
    home, names = root if (root / "docs").is_dir() else suite_root(), select(root)
    docs = sorted((home / "docs").glob("*.md"))
    written = sorted((root / "data" / "results").glob("*.md"))  # by the notebooks
    for path in docs + written:
        yield path.name, text_page(path.read_text("utf-8"), path, site)
    for name in names:
        yield f"{name}.ipynb", notebook_page(root / "notebooks" / f"{name}.ipynb", site)
    for path in [lean.PACKAGE / "evidence" / "checker.py", *lean.FOLDER.glob("LLL/[SET]*/*.lean")]:
        code = f"````{LANGUAGES[path.suffix]}\n{path.read_text('utf-8')}````"
        yield f"{listing_name(path)}.md", f"---\norphan: true\n---\n# {path.name}\n\n{code}\n"
    reference = dict(_reference())
    yield from reference.items()
    contents = {
        title: [name for number in numbers.split() for name in names if name[:2] == number]
        for title, numbers in GROUPS.items()
    }
    contents["Start here"] += [path.stem for path in written]
    contents["Your own problem"] += [n for n in names if n[:2] not in " ".join(GROUPS.values())]
    contents |= {"Manual": [path.stem for path in docs], "Reference": list(reference)}
    readme = suite_root() / "README.md"
    trees = (
        "\n".join(["```{toctree}", f":caption: {title}", ":maxdepth: 1", *pages, "```"])
        for title, pages in contents.items()
        if pages
    )
    front = text_page(readme.read_text("utf-8"), readme, site)
    yield "index.md", "\n\n".join([front, "## Contents", *trees])


def _reference() -> Iterator[tuple[str, str]]:
    """A page of autodoc for each way in. A module among its names gets a section of its own."""
    titles = {"core": "The core", "": "The library", "notebook": "In a notebook"}
    shown: set[int] = set()
    for name, title in titles.items():
        module = import_module(f"lllcore.{name}".rstrip("."))
        members = {member: getattr(module, member) for member in module.__all__}
        earlier = ", ".join(member for member, value in members.items() if id(value) in shown)
        text = f"{title}\n{'=' * 30}\n\n.. automodule:: {module.__name__}\n"
        text += f"   :exclude-members: {earlier}\n" * bool(earlier)
        for member, value in members.items():
            if ismodule(value) and id(value) not in shown:
                text += f"\n{member}\n{'-' * 30}\n\n.. automodule:: {value.__name__}\n"
        shown.update(map(id, [module, *members.values()]))
        yield f"reference_{name or 'library'}.rst", text
