"""Tables as CSV and as booktabs LaTeX."""

import re
import unicodedata

import pandas as pd

SPECIAL = {character: "\\" + character for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "[": "{[}",  # Unbraced, these two would be read as an argument of the line break before them.
    "*": "{*}",
    "§": r"\S{}",
    "–": "--",
    "—": "---",
    "…": r"\ldots{}",
}
MATH = {"<": "<", ">": ">", "|": "|", "−": "-", "′": "'", "≤": r"\le", "≥": r"\ge", "≠": r"\ne"}
MATH |= {"×": r"\times", "·": r"\cdot", "∞": r"\infty", "→": r"\to", "⇒": r"\Rightarrow"}
MATH |= {"ε": r"\varepsilon", "λ": r"\lambda"}


def escaped(text: str) -> str:
    """Text that LaTeX prints as it is, with no package beyond the kernel."""
    return "-{}".join("".join(map(_character, part)) for part in re.split("-(?=-)", text))


def _character(character: str) -> str:
    words = unicodedata.name(character, "").split()
    if character in MATH:
        return f"${MATH[character]}$"
    if words[:1] == ["GREEK"]:
        return f"$\\{words[-1].title() if 'CAPITAL' in words else words[-1].lower()}$"
    if words[:1] in (["SUBSCRIPT"], ["SUPERSCRIPT"]):
        return (
            f"${'_' if words[0] == 'SUBSCRIPT' else '^'}{unicodedata.normalize('NFKC', character)}$"
        )
    if not (character.isascii() or words[:1] == ["LATIN"] or character in SPECIAL):
        raise ValueError(f"there is no LaTeX spelling for {character!r}")
    return SPECIAL.get(character, character)


def as_text(table: pd.DataFrame) -> pd.DataFrame:
    """The cells as they are shown and exported: floats to six significant digits."""

    def cell(value: object) -> str:
        return "" if pd.isna(value) else f"{value:.6g}" if isinstance(value, float) else str(value)

    return table.map(cell).rename(columns=str)


def to_csv(table: pd.DataFrame) -> bytes:
    return as_text(table).to_csv(index=False, lineterminator="\n").encode()


def to_latex(table: pd.DataFrame) -> bytes:
    text = as_text(table)
    widths = [max(map(len, [name, *text[name]])) for name in text]
    long = sum(width > 30 for width in widths)
    columns = "".join(
        f"p{{{0.5 / long:.2f}\\linewidth}}" if width > 30 else "r" if kind.kind in "iuf" else "l"
        for width, kind in zip(widths, table.dtypes, strict=True)
    )
    head, *body = (" & ".join(map(escaped, row)) + r" \\" for row in [text.columns, *text.values])
    environment = "longtable" if len(body) > 40 else "tabular"
    lines = [f"% needs booktabs{' and longtable' if environment == 'longtable' else ''}"]
    lines += [rf"\begin{{{environment}}}{{{columns}}}", r"\toprule", head, r"\midrule", *body]
    return "\n".join([*lines, r"\bottomrule", rf"\end{{{environment}}}", ""]).encode()
