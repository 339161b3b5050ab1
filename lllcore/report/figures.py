"""A figure as PNG, as PDF, and as the numbers that it plots."""

import io
import logging
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import Image
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.container import BarContainer, ErrorbarContainer
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox

DPI = 200
COLUMNS = ["panel", "x axis", "y axis", "series", "kind", "x", "y", "y low", "y high"]


def rendered(figure: Figure, suffix: str) -> bytes:
    """The file's bytes, free of dates and version numbers."""
    blank = dict.fromkeys(
        ["Software"] if suffix == "png" else ["CreationDate", "Creator", "Producer"]
    )
    for axes in figure.axes:
        _space_ticks(axes)
    _fix_layout(figure)
    content = io.BytesIO()
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # It remarks on the dates of fonts.
    figure.savefig(content, format=suffix, dpi=DPI, metadata=blank)
    return content.getvalue()


def _fix_layout(figure: Figure) -> None:
    """Lay out once, and round: the last digits of the layout solver vary between runs."""
    engine = figure.get_layout_engine()
    if not isinstance(engine, ConstrainedLayoutEngine):
        return
    figure.set_dpi(DPI)
    engine.execute(figure)
    figure.set_layout_engine("none")
    for axes in figure.axes:
        axes.set_position(Bbox(axes.get_position(original=True).get_points().round(4)))


def _space_ticks(axes: Axes) -> None:
    """Matplotlib's default labels collide on a narrow panel."""
    for axis in (axes.xaxis, axes.yaxis):
        low, high = axis.get_view_interval()
        if axis.get_scale() == "log" and high / low < 100 and low > 1e-4 and high < 1e5:
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter(ticker.NullFormatter())
        elif isinstance(axis.get_major_locator(), ticker.AutoLocator):
            axis.set_major_locator(ticker.MaxNLocator(6, steps=[1, 2, 5, 10]))


def picture(figure: Figure, alt: str = "") -> Image:
    return Image(rendered(figure, "png"), width=round(125 * figure.get_figwidth()), alt=alt)


def plotted_data(figure: Figure) -> pd.DataFrame:
    """Read back from the figure itself, so that the file cannot drift from the picture."""
    rows = []
    for panel, axes in enumerate(figure.axes, 1):
        for label, kind, points in _series(axes):
            series = "" if label[:1] == "_" else label
            head = panel, axes.get_xlabel(), axes.get_ylabel(), series, kind
            rows += [dict(zip(COLUMNS, [*head, *map(float, xy)], strict=False)) for xy in points]
    return pd.DataFrame(rows, columns=COLUMNS)  # A point without an error bar gets NaN for it.


def _series(axes: Axes) -> Iterator[tuple[str, str, Any]]:
    grouped: set[Any] = set()
    for container in axes.containers:
        grouped.update(container.get_children())
        label = str(container.get_label())
        if isinstance(container, ErrorbarContainer):
            ends = [np.reshape(bar, (-1, 2))[:, 1] for bar in container.lines[2][0].get_segments()]
            dots = zip(np.array(container.lines[0].get_xydata()), ends, strict=True)
            yield label, "error bar", map(np.concatenate, dots)
        elif isinstance(container, BarContainer):
            yield label, "bar", [(b.get_center()[0], b.get_height()) for b in container]
    for line in (line for line in axes.lines if line not in grouped):
        points = np.array(line.get_xydata(), dtype=float)
        # A rule across the panel has only one coordinate in the units of the data.
        in_data = line.get_transform().contains_branch_seperately(axes.transData)
        points[:, np.logical_not(in_data)] = np.nan
        yield str(line.get_label()), "point" if line.get_linestyle() == "None" else "line", points
    for collection in (item for item in axes.collections if item not in grouped):
        label = str(collection.get_label())
        if isinstance(collection, PathCollection):
            yield label, "point", np.array(collection.get_offsets(), dtype=float)
        else:
            yield from ((label, "outline", path.vertices) for path in collection.get_paths())
