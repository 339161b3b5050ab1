"""What was stored with release 0.1.0, or written against it, still works."""

import importlib
import io
import json
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest

import lllcore as lll
from lllcore.criteria import neighbors
from lllcore.evidence import checker
from lllcore.formats import graphs
from lllcore.formats.source import Source
from lllcore.former_modules import SUCCESSORS
from lllcore.notebook import alternating, expect
from lllcore.report import reproduce
from lllcore.report.record import Record

SAMPLES = Path(__file__).parent / "released"


def sample(name):
    return json.loads((SAMPLES / f"{name}.json").read_bytes())


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("certificate_*")), ids=lambda path: path.stem)
def test_certificates(path):
    assert checker.verify_file(str(path)) == sample(path.stem)["statement"]


def test_an_instance_is_read_and_written_as_before():
    instance, again = lll.read(SAMPLES / "instance.json"), io.BytesIO()
    lll.write(instance, again)
    assert again.getvalue() == (SAMPLES / "instance.json").read_bytes()
    assert instance.probabilities[0][0] == Fraction(sample("instance")["probabilities"][0][0])


def test_the_report_keeps_its_fields_and_its_answers():
    before, now = sample("check"), lll.assess([[1, 2, 3], [-1, 4, 5]]).as_dict()
    assert before.keys() == now.keys() and before["criteria"].keys() == now["criteria"].keys()
    for name, entry in before["criteria"].items():
        assert entry.keys() == now["criteria"][name].keys()
        for field in ("status", "slack", "expected_resamplings"):
            assert now["criteria"][name][field] == pytest.approx(entry[field], abs=1e-6)


def test_records_and_the_manifest(root, tmp_path, monkeypatch):
    shutil.copytree(root / "data" / "results", tmp_path / "data" / "results")
    shutil.copy(SAMPLES / "record.json", tmp_path / "data/results/08_mt_distribution.json")
    shutil.copy(SAMPLES / "manifest.json", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    claims = Record("00_overview").recorded_claims().query("notebook == '08_mt_distribution'")
    assert claims.drop(columns="notebook").to_dict("records") == sample("record")["claims"]
    renewed = json.loads(reproduce._manifest(tmp_path, tmp_path, ["01_criterion"]))["notebooks"]
    assert sample("manifest")["notebooks"].items() <= renewed.items()


def test_a_released_notebooks_calls_keep_their_verdicts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    book = Record("10_edge_packing", seed=1)
    for name in ("bound", "valid", "kept", "potential", "rounds"):
        book.claim(f"packing.{name}", True, scope="as before")
    book.claim("packing.time", scope="no time is measured")
    book.save()
    claims = json.loads((tmp_path / "data/results/10_edge_packing.json").read_bytes())["claims"]
    assert [claims[0]["verdict"], claims[-1]["verdict"]] == ["confirmed", "not established"]


@pytest.mark.parametrize(
    ("module", "names"),
    {
        "criteria.family": "Decision Family Threshold",
        "criteria.rigorous": "decide rounded simplest_near",
        "criteria.set_sums": "AdmissibleSum",
        "criteria.sets": "orderable_sets is_orderable",
        "criteria.sums": "criterion_sums",
        "criteria.system": "WeightSystem",
        "criteria.weights": "least_weights",
        "criteria.check": "CRITERIA check",
        "problems.answers": "Assessment Finding Solution assess solve",
        "report.pages": "render",
        "report.plots": "convergence counts_against diagonal draw_tree panels slider",
        "evidence.statistics": "Comparison",
        "arguments": "as_fraction require_choice",
        "choices": "CRITERIA FORMATS",
        "examples": "star running_example",
        "instance": "Instance Event GRAPHS",
        "named": "NamedInstance Predicate",
        "report.experiments": "counts sweep",
        "report.survey": "Survey",
        "rows": "Rows",
        "applications.hamiltonian": "chords generate order second_cycle",
    }.items(),
)
def test_imports(module, names):
    assert set(names.split()) <= set(vars(importlib.import_module(f"lllcore.{module}")))


def test_every_name_that_release_0_2_0_defined_still_imports():
    for module, names in sample("names").items():
        assert set(names.split()) <= set(vars(importlib.import_module(module))), module


def test_released_helpers_that_the_library_no_longer_calls():
    source = Source("edges", b"# a comment\nAda,Bo\n\nBo,Cy Di\n")
    assert list(graphs.edge_rows(source)) == [(2, ["Ada", "Bo"]), (4, ["Bo", "Cy Di"])]
    assert graphs.parse_edge_list(Source("edges", b"1 2\n2 3\n")).labels == (1, 2, 3)
    instance = lll.Instance([["1/2", "1/2"]], [{0: 0}, {0: 1}])
    assert list(neighbors.events_on(instance, [0, 1], "lopsidependency")) == [[1], [0]]


def test_every_former_module_imports():
    for name in SUCCESSORS:
        assert importlib.import_module(f"lllcore.{name}").__name__.startswith("lllcore.")
    assert lll.report.rounds.repeat and lll.examples.star and lll.instance.Instance is lll.Instance


def test_the_comparisons_of_the_released_notebooks():
    by_criterion = pd.Series([55], pd.Index(["lll"], name="criterion"))
    assert expect.same("", by_criterion, pd.Series([55], pd.Index(["published"], name="result")))
    assert expect.same("", [["holds", "fails"]] * 8, ["holds", "fails"] * 8)
    limits = [Fraction(1, 24), Fraction(1, 12)]
    coin = [[Fraction(27, 40), Fraction(13, 40)]]
    loads = alternating.Weighting(alternating.RULES["alternating"], 20, coin, [limits]).loads
    assert expect.below("", loads, limits) and not expect.below("", loads, limits[::-1])
    assert expect.below("", [0, 0], loads) and not expect.below("", limits, loads)


def test_a_bare_import_reaches_the_modules():
    script = "import lllcore; lllcore.applications.ksat.bound(3); assert not hasattr(lllcore, 'x')"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
