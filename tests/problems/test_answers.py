import networkx as nx
import pytest
from pysat.formula import CNF

import lllcore as lll
from lllcore.applications import ksat
from lllcore.evidence.checker import verify
from lllcore.examples import star
from lllcore.problems import answers


def test_clause_lists_and_python_sat():
    cnf = CNF(from_clauses=[[1], [-1, -2], [2, 3]])
    cnf.nv = 5
    assert lll.solve(cnf.clauses).values == [1, -2, 3]
    assert [abs(v) for v in lll.solve(cnf).values] == [1, 2, 3, 4, 5]
    assert lll.solve([]).values == []


def test_graphs_keep_their_labels():
    graph = nx.grid_2d_graph(3, 3)
    colors = lll.solve(graph, colors=4).values
    assert colors.keys() == set(graph) and all(colors[u] != colors[v] for u, v in graph.edges)
    assert lll.assess(graph, "orderable", colors=20).best.verdict.status == "holds"
    assert lll.solve(nx.Graph([("a", "a")])).status == "unsatisfiable"


def test_only_an_impossible_constraint_is_unsatisfiable():
    assert lll.solve([[1], []]).status == "unsatisfiable"
    assert lll.solve([[1], [-1]], max_resamplings=100).status == "unknown"
    assert lll.solve(lll.Instance([[0, 1]], [{0: 1}])).status == "unknown"


def test_a_wrong_answer_is_never_returned(monkeypatch):
    monkeypatch.setattr(answers, "run_compiled", lambda *arguments: 0 * arguments[4])
    with pytest.raises(RuntimeError, match="validator rejects"):
        lll.solve([[1]])


def test_the_report_on_the_three_event_instance():
    report = lll.assess(star())
    entries = report.as_dict()["criteria"]
    holding = [name for name, entry in entries.items() if entry["status"] == "holds"]
    assert holding == ["orderable", "assignable", "blend"]
    assert entries["orderable"]["expected_resamplings"] == 25
    assert entries["orderable"]["hardest_events"][0] == "event 0 {0: 1}"
    assert entries["shearer"]["slack"] < 0 < entries["orderable"]["slack"]
    assert "does not mean" in str(report) and verify(report.certificate())


def test_the_better_coins_are_chosen():
    # The clause (-1 -2 -3) disagrees with everything, so it gains from the paper's bias.
    clauses = [[-1, -2, -3]] + [
        [v, 10 * v + n, 10 * v + n + 1] for v in (1, 2, 3) for n in (0, 2, 4)
    ]
    formula = ksat.Formula.from_clauses(clauses)
    report = lll.assess(clauses)
    coins = {"fair coins": 0, "biased coins": ksat.bias(3, 4)}
    assert report.as_dict()["tried"] == list(coins)
    for name, finding in report.findings.items():
        slacks = {c: lll.check(ksat.encode(formula, x), name).slack for c, x in coins.items()}
        assert finding.probabilities == max(slacks, key=slacks.get)


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        ([1, 2], {}, "clause 0 must be a list"),
        ([[1], [2, 0]], {}, "clause 1"),
        ([[10**12]], {}, "clause 0"),
        ([[1]], {"colors": 3}, "graphs and hypergraphs only"),
        (nx.path_graph(2), {"colors": 10**9}, "past the limit"),
        (3, {}, "expected a path"),
    ],
)
def test_bad_problems(problem, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        lll.solve(problem, **options)
