"""The suite's one style, and the kinds of plot that recur in it."""

from collections.abc import Callable, Iterable, Mapping
from itertools import cycle
from typing import Any

import matplotlib as mpl
import numpy as np
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from ..instances.flat import Instance
from ..resampling.batches import Simulation
from ..resampling.witness import WitnessTree
from ..studies import experiments, sweeps
from .figures import picture

__all__ = [
    "circle",
    "convergence",
    "counts",
    "counts_against",
    "diagonal",
    "draw_tree",
    "events",
    "network",
    "panels",
    "slider",
    "sweep",
]

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLORS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
MARKERS = "os^Dv"
DOTS: dict[str, Any] = {"ms": 2.2, "elinewidth": 0.4, "alpha": 0.7}
STYLE: dict[Any, Any] = {
    "axes.prop_cycle": f"cycler(color={COLORS})",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 8.5,
    "font.size": 8,
    "legend.fontsize": 7,
    "legend.edgecolor": "white",
    "legend.framealpha": 1,
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "pdf.fonttype": 42,
}


def panels(
    *axes: Mapping[str, Any], height: float = 2.8, width: float | None = None, rows: int = 1
) -> Any:
    """A figure in the suite's style, with a panel for each mapping of settings.

    It resets matplotlib's `rcParams` to that style.

    Parameters
    ----------
    *axes : dicts
        Keywords of `Figure.add_subplot`, such as "xlabel" and "yscale".
    height : float
        In inches.
    width : float, optional
        In inches; by default one column of a journal for one panel, and two for more.
    rows : int
        It must divide the number of panels.

    Returns
    -------
    tuple
        The figure, followed by the axes of each panel.

    Examples
    --------
    >>> figure, left, right = panels({"xlabel": "k"}, {"yscale": "log"})
    >>> left.get_xlabel(), right.get_yscale()
    ('k', 'log')
    """
    mpl.rcdefaults()  # A reader's matplotlibrc must not change the suite's figures.
    mpl.rcParams.update(STYLE)
    figure = Figure((width or 3.45 * min(len(axes), 2), height), layout="constrained")
    return figure, *(
        figure.add_subplot(rows, len(axes) // rows, n, **ax) for n, ax in enumerate(axes, 1)
    )


def diagonal(axes: Axes, label: str = "equality") -> None:
    """Draw the line y = x over everything drawn so far, and the legend. Call it last.

    Parameters
    ----------
    axes : matplotlib.axes.Axes
        Where to draw.
    label : str
        The entry in the legend.

    Examples
    --------
    >>> figure, axes = panels({"xlim": (0, 1), "ylim": (0, 3)})
    >>> diagonal(axes)
    >>> axes.get_xlim() == axes.get_ylim()
    True
    """
    low, high = zip(axes.get_xlim(), axes.get_ylim(), strict=True)
    ends = [min(low), max(high)]
    axes.plot(ends, ends, color="0.3", lw=0.8, label=label, zorder=0)
    axes.set(xlim=ends, ylim=ends)
    axes.legend(loc="upper left")


def counts_against(
    axes: Axes, mu: ArrayLike, runs: Simulation, label: str, most: int = 250
) -> None:
    """Draw mean counts, with two standard errors, against their bounds.

    Parameters
    ----------
    axes : matplotlib.axes.Axes
        Where to draw.
    mu : number or array
        The bound on each event. Events with a bound of 0 are left out.
    runs : Simulation
    label : str
        The entry in the legend.
    most : int
        The most events to show. The extremes of count / bound are always among them.

    Examples
    --------
    >>> figure, axes = panels({})
    >>> counts_against(axes, [1, 2], Simulation.from_counts(np.array([[0, 1], [1, 2]])), "runs")
    >>> axes.lines[0].get_xydata().tolist()
    [[1.0, 0.5], [2.0, 1.5]]
    """
    bound = np.broadcast_to(np.asarray(mu, dtype=float), runs.mean.shape)
    order = np.flatnonzero(bound > 0)
    order = order[np.argsort(runs.mean[order] / bound[order], kind="stable")]
    shown = order[np.linspace(0, len(order) - 1, min(most, len(order))).astype(int)]
    error = 2 * runs.stderr[shown]
    axes.errorbar(bound[shown], runs.mean[shown], error, fmt="o", label=label, **DOTS)
    axes.set(ylabel="mean resamplings of $B$", xlabel=axes.get_xlabel() or r"$\mu(B)$")


def counts(found: experiments.Counts, bound: str = r"$\mu(B)$", enough: int = 1500) -> Figure:
    """Mean counts against their bounds, and as a share of them, with two standard errors.

    Parameters
    ----------
    found : experiments.Counts
    bound : str
        The label of the horizontal axes.
    enough : int
        Events of nearly equal weight are pooled until the bound allows them so many resamplings in
        all runs together. Otherwise rare events would show only their noise.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> found = experiments.counts({"coin": Instance([[0.75, 0.25]], [{0: 1}])}, 1000, seed=0)
    >>> [axes.get_ylabel() for axes in counts(found).axes]
    ['mean resamplings', 'share of the bound']
    """
    figure, left, right = panels(
        {"xscale": "log", "yscale": "log", "xlabel": bound, "ylabel": "mean resamplings"},
        {"xscale": "log", "xlabel": bound, "ylabel": "share of the bound"},
        height=3.1,
    )
    for name, (runs, mu), marker, color in zip(found.runs, found, cycle(MARKERS), cycle(COLORS)):
        limit, mean, error = _pooled(mu, runs, enough)
        style = DOTS | {"fmt": marker, "label": name, "color": color}
        seen = mean > 2 * error
        left.errorbar(limit[seen], mean[seen], 2 * error[seen], **style)
        right.errorbar(limit, mean / limit, 2 * error / limit, clip_on=False, **style)
    diagonal(left, "the bound")
    right.axhline(1, color="0.3", lw=0.8, zorder=0)
    right.set_ylim(0, max(1.15, right.get_ylim()[1]))
    return figure


def _pooled(mu: Any, runs: Simulation, enough: int, most: int = 120) -> Any:
    """The mean bound, count and standard error of groups of events, as if independent."""
    groups: list[list[int]] = [[]]
    for event in np.argsort(mu, kind="stable")[np.sort(mu) > 0]:
        last = groups[-1]
        if last and (mu[last].sum() * runs.runs >= enough or mu[event] > 1.5 * mu[last[0]]):
            groups.append([])
        groups[-1].append(event)
    groups = [g for g in groups if mu[g].sum() * runs.runs >= enough / 3] or groups
    mean, variance = runs.mean, runs.stderr**2
    chosen = (groups[at] for at in np.unique(np.linspace(0, len(groups) - 1, most).astype(int)))
    return np.transpose(
        [(mu[g].mean(), mean[g].mean(), variance[g].sum() ** 0.5 / len(g)) for g in chosen]
    )


def sweep(axes: Axes, table: Any, label: str, bound: Any = None, name: str = "the bound") -> None:
    """Draw the resamplings per event along a family of instances, and perhaps their bound.

    A cross marks a value at which some run hit the budget. The bound is drawn while it is finite.

    Parameters
    ----------
    axes : matplotlib.axes.Axes
        Where to draw.
    table : DataFrame
        The `runs` of `experiments.sweep`.
    label : str
        The entry in the legend.
    bound : (ndarray, ndarray), optional
        Values of the parameter and weights: the `curve` of `experiments.sweep`.
    name : str
        The bound's entry in the legend.

    Examples
    --------
    >>> figure, axes = panels({})
    >>> table = sweeps.measure([(1, Instance([[0.5, 0.5]], [{0: 1}]))], seed=0, runs=8)
    >>> sweep(axes, table, "runs")
    >>> axes.get_ylabel()
    'resamplings per event'
    """
    done, stopped = table[table.unfinished == 0], table[table.unfinished > 0]
    dots = axes.errorbar(done.value, done["mean"], 2 * done.error, fmt="o-", capsize=2, label=label)
    color = dots.lines[0].get_color()
    axes.plot(stopped.value, stopped["mean"], "x", ms=5, color=color, label="budget hit")
    axes.set(yscale="log", ylabel="resamplings per event")
    if bound is not None:
        finite = np.isfinite(bound[1])
        values, weights = np.asarray(bound[0])[finite], bound[1][finite]
        axes.plot(values, weights, color="C1", label=name)
        edge = values[weights.argmax()]
        axes.vlines(edge, weights.max(), axes.get_ylim()[1], "C1", ":", label="no bound beyond")
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)  # Clear of the data.


def convergence(
    axes: Axes, instances: Iterable[tuple[float, Instance]], label: str, seed: int, runs: int = 16
) -> dict[float, int]:
    """Run the rule "random" along a family of instances, and draw it as `sweep` does.

    Parameters
    ----------
    axes : matplotlib.axes.Axes
        Where to draw.
    instances : list of (number, Instance)
        Each with its value of the parameter.
    label : str
        The entry in the legend.
    seed : int
        The same seed always gives the same result.
    runs : int
        For each instance, with a budget of 20 resamplings for each event. Short runs are repeated
        128 times as often.

    Returns
    -------
    dict
        The number of unfinished runs at each value.

    Examples
    --------
    >>> figure, axes = panels({})
    >>> coins = [(p, Instance([[1 - p, p]], [{0: 1}])) for p in (0.25, 0.5)]
    >>> convergence(axes, coins, "one coin", seed=0)
    {0.25: 0, 0.5: 0}
    """
    table = sweeps.measure(instances, seed, runs)
    sweep(axes, table, label)
    return dict(zip(table.value.tolist(), table.unfinished.tolist(), strict=True))


def network(axes: Axes, spots: Any, edges: Iterable[Any], label: str = "", **style: Any) -> None:
    """Draw straight edges between the positions of their ends, in a frame without axes.

    Parameters
    ----------
    axes : matplotlib.axes.Axes
        Where to draw.
    spots : array or dict
        The (x, y) of each vertex.
    edges : list of pairs
    label : str
        The entry in the legend.
    **style
        Keywords of matplotlib's `LineCollection`.

    Examples
    --------
    >>> figure, axes = panels({})
    >>> network(axes, circle(3), [(0, 1), (1, 2)], color="C1")
    >>> len(axes.collections[0].get_segments())
    2
    """
    lines = [(spots[u], spots[v]) for u, v in edges]
    defaults: dict[str, Any] = {"color": "0.7", "lw": 0.8, "zorder": 1}
    axes.add_collection(LineCollection(lines, label=label, **defaults | style))
    axes.autoscale_view()
    axes.set_axis_off()


def events(axes: Axes, instance: Instance, centre: int = 0) -> None:
    """Draw each event as a row of the values that it demands, marked where they disagree.

    Parameters
    ----------
    axes : matplotlib.axes.Axes
        Where to draw.
    instance : Instance
        Small enough for a row for each event, and a column for each variable.
    centre : int
        The event with which the others are compared.

    Examples
    --------
    >>> figure, axes = panels({})
    >>> events(axes, Instance([[0.5, 0.5]] * 2, [{0: 1}, {0: 0, 1: 1}]))
    >>> [text.get_text() for text in axes.texts]
    ['1', '0', '1']
    """
    name, first = f"$B_{centre}$", instance.events[centre]
    styles = {
        f"in {name}, or agrees with it": ("#A9D8F2", "s"),
        f"disagrees with {name}": ("C4", "D"),
        f"not in {name}": ("0.88", "o"),
    }
    cells: list[list[tuple[int, int]]] = [[], [], []]
    for row, event in enumerate(instance.events):
        for i, value in event.items():
            cells[2 if i not in first else value != first[i]].append((i, row))
            axes.text(i, row, str(value), ha="center", va="center")
    for spots, (label, (color, marker)) in zip(cells, styles.items(), strict=True):
        x, y = np.reshape(spots, (-1, 2)).T
        axes.scatter(x, y, s=150, color=color, marker=marker, label=label)
    axes.set_xticks(range(instance.n_variables), [f"$X_{i}$" for i in range(instance.n_variables)])
    axes.set_yticks(range(instance.n_events), [f"$B_{row}$" for row in range(instance.n_events)])
    axes.set(xlim=(-0.6, instance.n_variables - 0.4), ylim=(instance.n_events - 0.4, -0.6))
    axes.set(xlabel="variable", ylabel="event")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), markerscale=0.55)


def circle(n: int) -> Any:
    """Evenly spaced positions on the unit circle, clockwise from the top, for `network`.

    Parameters
    ----------
    n : int

    Returns
    -------
    ndarray
        A row (x, y) for each of n vertices.

    Examples
    --------
    >>> circle(4).round().astype(int).tolist()
    [[0, 1], [1, 0], [0, -1], [-1, 0]]
    """
    angles = 2 * np.pi * np.arange(n) / n
    return np.column_stack((np.sin(angles), np.cos(angles)))


def draw_tree(axes: Axes, tree: WitnessTree, title: str = "", size: int = 0) -> None:
    """Draw a witness tree, with its root at the top.

    Parameters
    ----------
    axes : matplotlib.axes.Axes
        Where to draw.
    tree : WitnessTree
    title : str
    size : int
        The frame has room for at least so many levels, so that trees side by side share a scale.

    Examples
    --------
    >>> from lllcore import witness_tree
    >>> figure, axes = panels({})
    >>> draw_tree(axes, witness_tree(Instance([[0.5, 0.5]], [{0: 1}]), [0, 0]))
    >>> [text.get_text() for text in axes.texts]
    ['$B_{0}$', '$B_{0}$']
    """
    spots = tree.positions()
    for path, (x, y) in spots.items():
        if len(path) > 1:
            axes.plot([x, spots[path[:-1]][0]], [-y, -spots[path[:-1]][1]], color="0.5", zorder=0)
        axes.scatter(x, -y, s=230, color="#D6EBF7", edgecolor=COLORS[0], label=f"B{path[-1]}")
        axes.text(x, -y, f"$B_{{{path[-1]}}}$", ha="center", va="center")
    depth = max(tree.height, size, 1)
    axes.set(xlim=(-0.7, max(len(tree.leaves), 1) - 0.3), ylim=(0.5 - depth, 0.5), title=title)
    axes.set_axis_off()


def slider(draw: Callable[..., Figure], **ranges: tuple[Any, ...]) -> Any:
    """Sliders that redraw a figure in a live notebook.

    Parameters
    ----------
    draw : function
        From keywords to a figure. The sliders start at its defaults, which are those of the static
        figure.
    **ranges : tuples
        For each keyword, (label, least, greatest, step). The label and the step may be left out.

    Returns
    -------
    ipywidgets.interactive

    Examples
    --------
    >>> import contextlib, io
    >>> def draw(k=3):
    ...     return panels({"title": f"k = {k}"})[0]
    >>> with contextlib.redirect_stdout(io.StringIO()):  # Only a notebook can show the figure.
    ...     widget = slider(draw, k=("size", 2, 9))
    >>> widget.children[0].value
    3
    """
    from inspect import signature

    import ipywidgets

    def redraw(**values: float) -> None:
        display(picture(draw(**values)))

    defaults, controls = signature(draw).parameters, {}
    for name, given in ranges.items():
        label, low, high, *step = given if isinstance(given[0], str) else (name, *given)
        kind = ipywidgets.IntSlider if isinstance(low, int) else ipywidgets.FloatSlider
        controls[name] = kind(
            defaults[name].default,
            min=low,
            max=high,
            step=step[0] if step else 1,
            description=label,
            style={"description_width": "initial"},
            continuous_update=False,
        )
    return ipywidgets.interactive(redraw, **controls)
