"""The tables of the overview, from what the other notebooks have recorded."""

import pandas as pd
from IPython.display import Markdown

from ..evidence.claims import LEAN, CheckFailed, catalogue
from .record import Record

__all__ = ["coverage", "five_bounds", "listing"]


def five_bounds(book: Record) -> pd.DataFrame:
    """The headline numbers that the notebooks of the applications have saved.

    Parameters
    ----------
    book : Record

    Returns
    -------
    DataFrame
        A row for each application, with the bound before the paper and the paper's own.

    Examples
    --------
    >>> int(five_bounds(Record("00_overview")).paper[2])
    43
    """
    headlines = book.recorded_headlines().items()
    rows = [{"notebook": name[:2]} | row for name, row in headlines if "paper" in row]
    if not rows:
        raise ValueError("the results are those of an earlier release: run `lllcore reproduce`")
    return pd.DataFrame(rows).round(2)


def coverage(book: Record, claims: pd.DataFrame) -> Markdown:
    """Each numbered result, with the verdicts of the claims that make its general statement.

    Where Lean has proved a result, an exhaustive check of small cases is not listed beside it.

    Parameters
    ----------
    book : Record
        It also gets the table, to save.
    claims : DataFrame
        From `Record.recorded_claims`.

    Returns
    -------
    Markdown

    Examples
    --------
    >>> book = Record("00_overview")
    >>> "Thm&nbsp;1.2" in coverage(book, book.recorded_claims()).data
    True
    """
    listed = [claim for claim in claims.to_dict("records") if claim["id"] in catalogue()]
    rows, verdicts = [], []
    for result in book.printed("numbered_results").result:
        parts = [claim for claim in listed if result in catalogue()[claim["id"]].settles]
        if not parts:
            raise CheckFailed(f"no claim makes the general statement of {result}")
        if proved := [part for part in parts if part["evidence"] == LEAN]:
            parts = proved + [p for p in parts if p["evidence"] not in (LEAN, "exhaustive")]
        verdicts.append((result, ", ".join(dict.fromkeys(part["verdict"] for part in parts))))
        cells = (f"**{part['verdict']}** ({_link(part)})" for part in parts)
        rows.append(f"| {result.replace(' ', '&nbsp;')} | {', '.join(cells)} |")
    book.table("coverage", pd.DataFrame(verdicts, columns=["result", "verdicts"]), show=False)
    return Markdown("\n".join(["| result | verdict |", "|:--|:--|", *rows]))


def listing(claims: pd.DataFrame, folder: str = "") -> Markdown:
    """A table of claims, each with a link to its checks.

    Parameters
    ----------
    claims : DataFrame
        Rows of `Record.recorded_claims`.
    folder : str
        The way to the notebooks, from the page that will show the table.

    Returns
    -------
    Markdown

    Examples
    --------
    >>> len(listing(Record("00_overview").recorded_claims()[:3]).data.splitlines())
    5
    """
    rows = (
        f"| {_link(c, folder)}<br>{c['place']} | {c['statement']} "
        f"| **{c['verdict']}**<br>{c['evidence']} |"
        for c in claims.to_dict("records")
    )
    return Markdown("\n".join(["| claim | statement | verdict |", "|:--|:--|:--|", *rows]))


def _link(claim: dict, folder: str = "") -> str:
    return f"[`{claim['id']}`]({folder}{claim['notebook']}.ipynb#{claim['id']})"
