"""hMETIS hypergraphs. Weights are read past, since colouring has no use for them."""

import numpy as np

from .._util import limits
from .._util.rows import Rows, offsets
from ..applications.hypergraph import Hypergraph
from .scanner import Scan, require_vertices, with_weights
from .source import Source


def parse(source: Source, scan: Scan) -> Hypergraph:
    scan = with_weights(source, scan)
    scan.require_integers(source)
    rows, header_line = scan.rows, int(scan.lines[0])
    header = rows[0] if rows.sizes[0] <= 3 else []
    if len(header) < 2 or min(header) < 0 or header[2:] not in ([], [0], [1], [10], [11]):
        raise source.error(
            header_line,
            "expected the hMETIS header 'EDGES VERTICES', perhaps with the flag 1, 10 or 11 "
            "(a DIMACS formula needs a 'p cnf' header)",
        )
    n_edges, n_vertices, flag = [*header, 0][:3]
    source.require_within(header_line, n_edges, limits.MAX_COUNT, "edges or more")
    source.require_within(header_line, n_vertices, limits.MAX_COUNT, "vertices or more")
    edge_weights, n_weights = flag % 10, n_vertices if flag >= 10 else 0
    if len(rows) - 1 != n_edges + n_weights:
        declared = f"{n_edges} edges" + (f" and {n_weights} vertex weights" if n_weights else "")
        raise source.error(header_line, f"{len(rows) - 1} lines found, {declared} declared")
    edges, weights = slice(1, 1 + n_edges), slice(1 + n_edges, None)
    source.refuse(scan.lines[weights][rows.sizes[weights] != 1], "expected one vertex weight")
    sizes = rows.sizes[edges] - edge_weights
    source.refuse(scan.lines[edges][sizes == 0], "this edge has a weight but no vertex")
    is_vertex = np.zeros(len(rows.items), dtype=bool)
    is_vertex[rows.start[1] : rows.start[1 + n_edges]] = True
    if edge_weights:
        is_vertex[rows.start[edges]] = False
    require_vertices(source, scan, np.flatnonzero(is_vertex), n_vertices)
    source.require_within(None, sizes.sum(), limits.MAX_TERMS, "vertices in edges")
    return Hypergraph(n_vertices, Rows(offsets(sizes), rows.items[is_vertex] - 1))
