"""SymPy and python-flint. SymPy's own `groebner` is the judge."""

import random
import warnings

import flint
import pytest
import sympy
from sympy import I, Rational, sqrt
from sympy.abc import a, b, x, y, z

import sigbasis

CURVES = [x**2 - 3 * y, 2 * x * y - 1]
CALLS = [
    (CURVES, (), {}),
    (CURVES, (y, x), {"method": "f5b"}),
    (CURVES, ([x, y, z],), {"domain": "QQ"}),
    (CURVES, (), {"field": True, "wrt": y}),
    (CURVES, (x, y), {"modulus": 7}),
    (CURVES, (x, y), {"modulus": 7, "symmetric": False}),
    (CURVES, (x, y), {"modulus": 2**127 - 1}),
    (CURVES, (x, y), {"domain": sympy.GF(2)}),
    (CURVES, (x, y), {"polys": True}),
    ([sympy.Poly(f, x, y) for f in CURVES], (), {}),
    (["x**2 - y", sympy.Eq(x * y, 1)], (x, y), {}),
    ([x / 3 - Rational(1, 10**30), -y * x - 5], (x, y), {}),
    ([sympy.sin(x) ** 2 + sympy.cos(x) ** 2 - 1, sympy.sin(x) - sympy.cos(x)], (), {}),
    ([], (x,), {}),
    ([0, 0], (x,), {}),
    ([x, x - 2], (x,), {}),
    ([a * x**2 - y, x * y - b], (x, y), {}),
    ([-a * x - 2, (a + b) * y**2 - x], (x, y), {}),
    ([a * x / 2 - y, x * y / 3 - b], (x, y), {}),
    ([x / a - y, x * y / (a + 1) - b / 2], (x, y), {}),
    ([x / 2 - a * y, y**2 - 1], (x, y), {"domain": "QQ(a)"}),
    ([a * x, a * x + a + 1], (x,), {}),
    ([x**2 - 2, x * y - sqrt(2) * y**2 - 1], (x, y), {"extension": True}),
    ([(1 + I) * x**2 - y, x * y - 2 * I], (x, y), {}),
]


@pytest.mark.parametrize("order", ["lex", "grevlex", "grlex"])
@pytest.mark.parametrize(("polynomials", "gens", "args"), CALLS)
def test_the_basis_equals_that_of_sympy(polynomials, gens, args, order):
    expected = sympy.groebner(polynomials, *gens, order=order, **args)
    is_plain = expected.domain.is_ZZ or expected.domain.is_QQ or expected.domain.is_FiniteField
    with warnings.catch_warnings():
        warnings.simplefilter("error" if is_plain or order != "grlex" else "ignore", sigbasis.sympy.FallbackWarning)
        basis = sigbasis.sympy.groebner(polynomials, *gens, order=order, **args)
    assert basis == expected
    assert (basis.exprs, repr(basis)) == (expected.exprs, repr(expected))


def test_parameters_modulo_p():
    # SymPy has no normal form for these fractions: it takes 2/a and 4/(2*a) to be different.
    call = {"gens": (x, y), "domain": sympy.GF(7).frac_field(a)}
    ours, theirs = (module.groebner([a * x**2 - y, x * y - 3], **call) for module in (sigbasis.sympy, sympy))
    assert all((f - g).is_zero for f, g in zip(ours.polys, theirs.polys, strict=True))


@pytest.mark.parametrize("seed", range(40))
def test_random_systems_with_parameters(seed):
    draw = random.Random(seed)
    monomials = [1, x, y, x * y, x**2, y**2]
    coefficients = [1, -2, 3, a, a + 1, -b, *([Rational(1, 2), 1 / a][: seed % 3])]
    system = [sum(draw.choice(coefficients) * m for m in draw.sample(monomials, 3)) for _ in range(2)]
    order = draw.choice(["lex", "grevlex"])
    assert sigbasis.sympy.groebner(system, x, y, order=order) == sympy.groebner(system, x, y, order=order)


@pytest.mark.parametrize(("polynomials", "args"), [([0.5 * x - 1], {}), (CURVES, {"order": "ilex"})])
def test_what_sigbasis_lacks_goes_to_sympy_with_a_warning(polynomials, args):
    with pytest.warns(sigbasis.sympy.FallbackWarning):
        assert sigbasis.sympy.groebner(polynomials[:1], **args) == sympy.groebner(polynomials[:1], **args)


@pytest.mark.parametrize(
    ("polynomials", "args", "error"),
    [([1], {}, sympy.ComputationFailed), ([x], {"method": "f4"}, ValueError), ([x], {"all": True}, sympy.FlagError)],
)
def test_errors_are_those_of_sympy(polynomials, args, error):
    for groebner in sympy.groebner, sigbasis.sympy.groebner:
        with pytest.raises(error):
            groebner(polynomials, **args)


def test_options_pass_through():
    cyclic = sigbasis.sympy.to_sympy(sigbasis.example("cyclic", 9, 32003))
    with pytest.raises(sigbasis.TimeLimitError):
        sigbasis.sympy.groebner(cyclic, modulus=32003, timeout=0.01)


@pytest.mark.parametrize("coefficients", [0, 7])
def test_systems_convert_to_sympy_and_back(coefficients):
    system = sigbasis.System.parse("x^2/3-y, x*y-1", coefficients=coefficients)
    assert sigbasis.sympy.to_system(sigbasis.sympy.to_sympy(system), order="grevlex") == system


@pytest.mark.parametrize("order", ["lex", "deglex", "grevlex"])
@pytest.mark.parametrize("coefficients", ["QQ", "ZZ", 32003, 2**127 - 1])
def test_flint(coefficients, order):
    system = sigbasis.System.parse("3*x^2-y^3, 2*x*y-10^30", coefficients=coefficients, order=order)
    polynomials = sigbasis.flint.to_flint(system)
    u, v = polynomials[0].context().gens()
    assert polynomials == [3 * u**2 - v**3, 2 * u * v - 10**30]
    assert sigbasis.flint.to_system(polynomials) == system
    assert sigbasis.flint.to_system(sigbasis.flint.groebner(polynomials)) == system.groebner()


def test_what_cannot_be_converted_is_refused():
    contexts = [flint.nmod_mpoly_ctx.get(("x",), modulus=modulus) for modulus in (7, 8)]
    for polynomials in [contexts[1].gen(0)], [context.gen(0) for context in contexts]:
        with pytest.raises(sigbasis.InputError):
            sigbasis.flint.groebner(polynomials)
    for name in "weyl", "module", "moore-penrose":
        for convert in sigbasis.flint.to_flint, sigbasis.sympy.to_sympy:
            with pytest.raises(sigbasis.UnsupportedError):
                convert(sigbasis.example(name))
