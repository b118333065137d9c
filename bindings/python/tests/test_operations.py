"""Each operation and checker is reached, on inputs whose answers are known."""

import dataclasses
import itertools
import json
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import sigbasis
from sigbasis import Element, Signature, System

CURVES = System.parse("x^2-y, x*y-1")
X, Y = CURVES.ring.gens()
BASIS = [Y**2 - X, X * Y - 1, X**2 - Y]


def dot(cofactors, generators):
    return sum(c * f for c, f in zip(cofactors, generators, strict=True))


@pytest.mark.parametrize("options", [{}, {"engine": "reference"}, {"threads": 2}, {"homogenising": True}])
def test_a_basis(options):
    assert list(CURVES.groebner(**options)) == BASIS


def test_a_basis_says_what_it_guarantees():
    basis = CURVES.groebner(prove=True)
    assert (basis.certainty, basis.extent, basis[-1], basis[:2]) == ("exact", "complete", BASIS[2], BASIS[:2])
    assert System.parse(basis.to_json()) == basis == System.parse(basis.export("singular"))


def test_inequations_saturate_or_are_refused():
    system = System.parse("x*y, x != 0")
    assert list(system.groebner()) == [Y]
    assert system.check([Y])
    assert not system.check([X * Y])
    with pytest.raises(sigbasis.UnsupportedError):
        system.syzygies()


def test_verdicts_on_bases():
    assert CURVES.check(BASIS, reduced=True)
    assert CURVES.check("_[1]=y2-x\n_[2]=xy-1\n_[3]=x2-y")
    assert CURVES.check(iter([2 * g for g in BASIS]))
    assert not CURVES.check([2 * g for g in BASIS], reduced=True)
    verdict = CURVES.check(CURVES)
    assert not verdict.confirmed
    assert verdict.witness in str(verdict)
    assert [CURVES.is_groebner(), System(CURVES.ring, BASIS).is_groebner(reduced=True)] == [False, True]


def test_certificates():
    basis, certificate = CURVES.certify()
    assert list(basis) == BASIS
    assert CURVES.check(certificate, prove=True).certainty == "exact"
    assert CURVES.check(certificate)
    assert not System.parse("x^2-y, x*y-2").check(certificate)


def test_cofactors_expand():
    basis, rows = CURVES.groebner_with_cofactors()
    assert [dot(row, CURVES) for row in rows] == list(basis)
    assert dot(CURVES.lift("x^3-1").cofactors, CURVES) == X**3 - 1
    assert (bool(CURVES.lift(X**4)), CURVES.lift(X**4).remainder) == (False, X)
    relations = CURVES.syzygies().relations
    assert [dot(row, CURVES) for row in relations] == [0]
    proof = System.parse("x*y^3, x != 0").lift("y", radical=True)
    assert (proof.power, proof.multipliers, proof.cofactors) == (3, (1,), (1,))


def test_two_sided_ideals():
    system = sigbasis.example("moore-penrose")
    goal = system.ring("b-c")
    assert sum(left * system[i] * right for left, i, right in system.lift(goal).cofactors) == goal
    braid = System.parse("x*y*x-y*x*y", algebra="free")
    assert braid.lift("x*y^9*x", max_degree=5).follows is None
    with pytest.warns(match="truncated"):
        braid.reduce(["x*y^9*x"], max_degree=5)
    elements = list(itertools.islice(braid.enumerate(), 6))
    assert len(elements) == 6
    assert all(braid.lift(element.polynomial) for element in elements)


def test_operations_on_ideals():
    system = System.parse("x^2*y, x*y^2")
    assert list(system.quotient([X])) == [Y**2, X * Y]
    assert list(system.saturate("x")) == [Y]
    assert list(system.intersect(System(system.ring, [X**3]))) == [X**3 * Y]
    assert str(CURVES.eliminate(["x"])[0]) == "y^3-1"
    assert CURVES.reduce([X**100, "y^3"]) == [X, 1]
    assert len(System(system.ring, [X, X * Y, Y]).minimal_generators()) == 2
    assert len(CURVES.homogenise().ring.variables) == 3
    assert system.check_answer("saturate", [Y], [X], reduced=True)
    assert not system.check_answer("quotient", [Y], [X])
    assert CURVES.check_answer("syz", CURVES.syzygies().module)


def test_the_quotient():
    series = CURVES.hilbert(terms=3)
    assert (series.dimension, series.degree, series.coefficients) == (0, 3, [1, 2, 0])
    assert System.parse("x^3-y^2").hilbert(weights=[2, 3], terms=7).coefficients == [1, 0, 1, 1, 1, 1, 1]
    assert CURVES.staircase() == [1, Y, X]
    assert CURVES.multiplication_matrices().matrices["x"] == [[0, 1, 0], [0, 0, 1], [1, 0, 0]]


def test_solutions():
    points = System.parse("x^2 = 2, 3*y = 1").solve(precision=100).points
    lower, upper = points[1]["x"]
    assert lower**2 < 2 < upper**2
    assert upper - lower <= Fraction(1, 2**100)
    assert [point["y"] for point in points] == [Fraction(1, 3)] * 2
    assert System.parse("x^2 = 2", coefficients=7).solve().points == [{"x": 3}, {"x": 4}]
    assert System.parse("x = y").solve().points is None


def test_a_kept_basis():
    ideal = sigbasis.Ideal(CURVES)
    assert (X**3 - 1 in ideal, "x" in ideal, ideal.reduce(X**100), list(ideal.basis)) == (True, False, X, BASIS)
    assert dot(ideal.cofactors(Y**3 - 1), CURVES) == Y**3 - 1
    assert ideal.cofactors(X) is None


def test_lean_states_what_was_written():
    system = System.parse("x^2 = y, x*y = 1", coefficients=32003)
    for mathlib in False, True:
        proof = system.lean("y^2 = x", mathlib=mathlib)
        assert "(h1 : x^2 = y)" in proof
        assert ": y^2 = x := by" in proof
    with pytest.raises(sigbasis.InputError):
        system.lean("x")


@pytest.mark.parametrize("name", ["mora", "module", "weyl", "integers", "moore-penrose"])
@pytest.mark.parametrize("engine", ["fast", "reference"])
def test_a_signature_basis_is_a_claim_in_every_form(name, engine):
    system = sigbasis.example(name)
    bound = {"max_degree": 3} if name == "moore-penrose" else {}
    basis = system.signature_basis(engine=engine, **bound)
    for claim in basis, basis.to_json(), json.loads(basis.to_json()), basis.elements:
        assert system.check(claim, **bound)


def test_verdicts_on_signatures():
    elements = CURVES.signature_basis().elements
    assert CURVES.check(elements[:2]).property == "rewrite-basis"
    assert CURVES.check(elements[:2], invariants=["prebasis"])
    elements[2] = dataclasses.replace(elements[2], polynomial=Y**2 + X)
    verdict = CURVES.check(elements, signature_order="schreyer")
    assert (verdict.property, verdict.element) == ("prebasis", 2)


def test_the_study_of_signatures():
    basis = CURVES.signature_basis(signature_order="pot")
    plain = CURVES.signature_basis(signature_order="pot", engine="reference", without=["koszul"], schedule="batches")
    assert basis.fingerprint() == plain.fingerprint()
    assert [basis.classify(Signature(1, m)) for m in (X, X**2)] == ["regular", "syzygy"]
    assert Signature(1, X) in basis.critical_sets()[1]
    assert {0, 1, 2} <= set(basis.dominant_elements())
    resumed = CURVES.signature_basis(resume=CURVES.signature_basis(max_degree=2))
    assert resumed.fingerprint() == CURVES.signature_basis().fingerprint()
    roots = [Element(Signature(i, f.lead), f) for i, f in enumerate(CURVES)]
    assert CURVES.check(CURVES.signature_basis(prebasis=roots))


def test_a_notebook_gets_the_sigtrees():
    basis = sigbasis.example("mora").signature_basis()
    assert ElementTree.fromstring(basis._repr_svg_()).tag.endswith("svg")
    assert basis.to_dot().startswith("digraph")


@pytest.mark.parametrize(
    ("options", "error"),
    [({"timout": 1}, TypeError), ({"timeout": -1}, sigbasis.InputError), ({"engine": "slow"}, sigbasis.InputError)],
)
def test_bad_options_are_refused(options, error):
    with pytest.raises(error):
        CURVES.groebner(**options)
