"""Graphs to colour, as DIMACS `p edge` files and METIS files. Weights are read past."""

import re
from collections.abc import Iterator

import numpy as np

from .._util import limits
from .._util.rows import Array, Rows
from ..applications.hypergraph import Hypergraph
from . import dialects, edge_lists
from .scanner import Scan, require_vertices, scan, with_weights
from .source import Source

parse_edge_list, COLUMN_NAMES = edge_lists.parse, edge_lists.TITLES  # A release had them here.
DIMACS_HEADER = re.compile(r"p\s+(?:edges?|col)\s+([0-9]+)\s+([0-9]+)(\s+[c%#].*)?", re.IGNORECASE)


def parse_dimacs(source: Source, _: Scan) -> Hypergraph:
    # With the letters of the edges blanked, and vertex weights as comments, it scans as numbers.
    bare = re.search(rb"(?m)^[ \t]*[-+0-9]", source.text)
    text = re.sub(
        rb"(?m)^[ \t]*[nN][ \t]", b"c ", re.sub(rb"(?m)^[ \t]*[eE][ \t]", b" ", source.text)
    )
    found = with_weights(blanked := Source(source.name, text), scan(blanked))
    if bare:
        raise source.error(source.text.count(b"\n", 0, bare.start()) + 1, "expected 'e U V'")
    headers = {}
    for line, content in found.text_lines:
        if not (match := DIMACS_HEADER.fullmatch(content)):
            wanted = "'p edge VERTICES EDGES'" if content[:1] in "pP" else "'e U V'"
            raise source.error(line, f"expected {wanted}, found {content[:40]!r}")
        headers[int(match[1]), int(match[2])] = line
        if len(headers) > 1:
            raise source.error(line, "this header contradicts an earlier one")
    if not headers:
        raise source.error(1, "there is no header 'p edge VERTICES EDGES'")
    (((n_vertices, n_edges), line),) = headers.items()
    source.require_within(line, max(n_vertices, n_edges), limits.MAX_COUNT, "vertices or edges")
    misshapen = (found.rows.sizes < 2) | (found.rows.sizes > 3)
    source.refuse(found.lines[misshapen], "expected 'e U V', perhaps with a weight")
    positions = found.rows.start[:-1, None] + np.arange(2)
    require_vertices(source, found, positions.ravel(), n_vertices)
    pairs = found.rows.items[positions] - 1
    # Many files list each edge both ways, and their headers count either lines or edges.
    if n_edges != len(pairs) and n_edges != len(np.unique(_keys(np.sort(pairs)))):
        raise source.error(line, f"{len(pairs)} edges found, {n_edges} declared")
    return Hypergraph(n_vertices, Rows.from_matrix(pairs))


def parse_metis(source: Source, found: Scan) -> Hypergraph:
    """Line v after the header lists the neighbours of v, so a blank line is an isolated vertex."""
    found = with_weights(source, found)
    found.require_integers(source)
    rows, header_line = found.rows, int(found.lines[0])
    header = rows[0] if rows.sizes[0] <= 4 else []
    if len(header) < 2 or min(header) < 0 or not re.fullmatch("[01]{1,3}", str([*header, 0][2])):
        raise source.error(header_line, "expected the METIS header 'VERTICES EDGES [FLAGS [N]]'")
    n_vertices, n_edges, flags, constraints = header + [0, 1][len(header) - 2 :]
    source.require_within(header_line, max(header[:2]), limits.MAX_COUNT, "vertices or edges")
    leading, stride = flags // 100 + flags // 10 % 10 * max(constraints, 1), 1 + flags % 10
    lines = found.lines[1:]
    comments = np.array([n for n in _comment_lines(source.text) if n > header_line], dtype=int)
    owners = lines - header_line - 1 - np.searchsorted(comments, lines)
    for row in np.flatnonzero(owners >= n_vertices)[:1]:
        raise source.error(
            int(lines[row]), f"this would be vertex {owners[row] + 1} of {n_vertices}"
        )
    degrees, uneven = np.divmod(rows.sizes[1:] - leading, stride)
    source.refuse(
        lines[(degrees < 0) | (uneven > 0)], "a weight that the header announces is missing"
    )
    if degrees.sum() != 2 * n_edges:
        raise source.error(
            header_line, f"{degrees.sum()} neighbours found, but {n_edges} edges make {2 * n_edges}"
        )
    rank = np.arange(2 * n_edges) - np.repeat(np.cumsum(degrees) - degrees, degrees)
    positions = np.repeat(rows.start[1:-1] + leading, degrees) + stride * rank
    require_vertices(source, found, positions, n_vertices)
    pairs = np.column_stack((np.repeat(owners, degrees), rows.items[positions] - 1))
    one_way = (pairs[:, 0] == pairs[:, 1]) | ~np.isin(_keys(pairs[:, ::-1]), _keys(pairs))
    for at in np.flatnonzero(one_way)[:1]:
        u, v = pairs[at] + 1
        fault = "itself" if u == v else f"{v}, but {v} does not list {u}"
        raise source.error(found.line_of(positions[at]), f"vertex {u} lists {fault}")
    return Hypergraph(n_vertices, Rows.from_matrix(pairs[pairs[:, 0] < pairs[:, 1]]))


def edge_rows(source: Source) -> Iterator[tuple[int, list[str]]]:
    """The number and the fields of each line of an edge list, in its likeliest dialect."""
    lines = source.text.decode(errors="backslashreplace").split("\n")
    rows = dialects.candidates(lines)[0].rows(source, lines)
    return ((row.line, row.fields) for row in rows if not row.marked)


def _comment_lines(text: bytes) -> Iterator[int]:
    line, counted = 1, 0
    for comment in re.finditer(rb"(?m)^[ \t]*[%#c]", text):
        line, counted = line + text.count(b"\n", counted, comment.start()), comment.start()
        yield line


def _keys(pairs: Array) -> Array:
    return pairs[:, 0].astype(np.int64) << 32 | pairs[:, 1]
