"""Telling the formats apart."""

import os
import re

from ..applications.hypergraph import Hypergraph
from ..applications.ksat import Formula
from ..instance import Instance
from . import dimacs, hmetis, instance_json
from .scanner import scan
from .source import load


def read(path: str | os.PathLike[str]) -> Formula | Hypergraph | Instance:
    """Read DIMACS CNF, hMETIS or JSON, plain or compressed; "-" is standard input.

    The content decides the format. A broken, ambiguous or oversized file raises `InputError`.
    """
    source = load(path)
    if re.match(rb"\s*[\[{]", source.text):
        return instance_json.parse(source)
    found = scan(source)
    if not found.text_lines and not len(found.lines):
        raise source.error(1, "there is nothing to read: no header, only comments or blank lines")
    has_header = any(re.match(r"p\s", text, re.IGNORECASE) for _, text in found.text_lines)
    if not has_header and found.text_lines:
        line, text = found.text_lines[0]
        if not len(found.lines) or line <= found.lines[0]:
            raise source.error(line, f"not DIMACS CNF, hMETIS or JSON: found {text[:40]!r}")
    if has_header or re.search(r"\.(cnf|dimacs)(\.\w+)?$", source.name, re.IGNORECASE):
        return dimacs.parse(source, found)
    return hmetis.parse(source, found)
