import math
from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import lllcore as lll
from lllcore.applications import hamiltonian
from lllcore.criteria.expressions import _power, enclose

mu, nu, d, p = sp.symbols("mu nu d p")


@settings(max_examples=25)
@given(st.integers(2, 9), st.integers(30, 10**12), st.integers(1, 50))
def test_thresholds_match_the_closed_form(k, inverse, start):
    expected = math.floor(Fraction(inverse * (k - 1) ** (k - 1), k**k))
    inequality = mu >= (1 + d * mu) ** k / inverse
    best = lll.Family(inequality, d).largest(start + max(expected - 25, 0))
    assert (best.value, best.beyond) == (expected, "proved")
    assert inequality.subs(d, best.value).subs(best.witness)


def test_a_parameter_in_a_huge_exponent():
    best = lll.Family(mu >= (1 + mu) ** d / 10**9, d).largest(start=367_000_000)
    # d^d / (d - 1)^(d - 1) is e (d - 1/2) to within 1/d.
    assert (best.value, best.beyond) == (math.floor(10**9 / math.e + 0.5), "proved")


def test_two_kinds_of_event_and_a_linear_limit():
    family = lll.Family([mu >= (mu + 1 + d * nu) / 2, nu >= (nu + 1 + mu) / 8], d)
    assert (family.largest().value, family.largest().beyond) == (6, "proved")


def test_a_free_probability_is_only_numerical_until_excluded():
    family = lll.Family(hamiltonian.inequalities(), hamiltonian.k, hamiltonian.p)
    best = family.smallest(start=40)
    assert (best.value, best.beyond) == (43, "numerical")
    assert all(r.subs(hamiltonian.k, 43).subs(best.witness) for r in hamiltonian.inequalities())
    assert family.decide(42).status == "undecided"
    assert family.decide(42, "7/20").status == "fails"
    assert family.ratio(42, "7/20") < 1 < family.ratio(43, "7/20")
    assert family.exclude(42, "0.34", "0.35")[-1] == Fraction(35, 100)
    assert family.exclude(43, "0.34", "0.35") is None


@given(st.fractions(0, 3, max_denominator=10**9), st.integers(0, 3000))
def test_powers_are_enclosed(base, exponent):
    assert _power(base, exponent, up=False) <= base**exponent <= _power(base, exponent, up=True)


@given(st.lists(st.fractions("1/100", "99/100"), min_size=3, max_size=3).map(sorted))
def test_intervals_enclose(points):
    expression = (p - sp.S.Half) ** 2 * (1 - p) ** 3 - p / (1 + p)
    low, high = enclose(expression, (points[0], points[2]))
    assert low <= expression.subs(p, points[1]) <= high


@pytest.mark.parametrize(
    ("inequalities", "message"),
    [
        ([mu**2 >= d], "weight >= expression"),
        ([mu >= d * nu], "substitute numbers for nu"),
        ([mu >= 1 + mu / 2], "parameter d is in none"),
        ([mu >= d, mu >= 2], "one inequality only"),
        ([mu >= d - mu**2], "non-negative coefficients"),
        ([mu >= sp.exp(d * mu)], "not a polynomial"),
        ([mu >= (1 + d * mu) / sp.E], "not rational"),
        ([mu >= d * mu**2], "positive constant term"),
        ([mu >= d + mu], "no solution found for any d"),
        ([mu >= d + mu / 2], "holds for every d"),
    ],
)
def test_bad_systems_are_explained(inequalities, message):
    with pytest.raises(ValueError, match=message):
        lll.Family(inequalities, d).largest()
