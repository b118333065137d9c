"""A replacement for `sympy.groebner`.

>>> from sympy.abc import x, y
>>> groebner([x**2 - y, x * y - 1], x, y)
GroebnerBasis([x - y**2, y**3 - 1], x, y, domain='ZZ', order='lex')

Parameters and algebraic numbers become further variables, in a last block of the order. A Gröbner basis for such an
order is also one over the field of the coefficients, where SymPy's arithmetic then makes it reduced and monic.
"""

import warnings
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys import polyoptions
from sympy.polys.orderings import grevlex, grlex, lex
from sympy.polys.polyerrors import ComputationFailed, PolificationFailed
from sympy.polys.rings import PolyRing

from ._native import Polynomial, Ring, System
from .errors import UnsupportedError
from .options import Options

_ORDERS = {lex: "lex", grlex: "deglex", grevlex: "grevlex"}
_Terms = dict[tuple[int, ...], Any]


class FallbackWarning(UserWarning):
    """SymPy computes the basis itself, since sigbasis lacks the coefficients or the order."""


def groebner(F: Iterable[Any], *gens: Any, **args: Any) -> sympy.GroebnerBasis:
    """What `sympy.groebner` returns for these arguments. The keywords of `sigbasis.Options` may be added."""
    options = {name: args.pop(name) for name in list(args) if name in Options.__annotations__}
    F = list(F)
    polyoptions.allowed_flags(args, ["polys", "method"])
    try:
        polys, opt = sympy.parallel_poly_from_expr(F, *gens, **args)
    except PolificationFailed as failure:
        raise ComputationFailed("groebner", len(F), failure) from None
    if opt.method not in (None, "buchberger", "f5b"):
        raise ValueError(f"{opt.method!r} is not a valid Groebner bases algorithm")
    try:
        coefficients = _Coefficients(opt.domain)
        ring = coefficients.ring(len(opt.gens), opt.order)
    except UnsupportedError as reason:
        warnings.warn(f"{reason}, so SymPy computes the basis", FallbackWarning, stacklevel=2)
        return sympy.groebner(F, *gens, **args)
    generators = [coefficients.flattened(f.rep.to_dict()) for f in polys]
    generators += [{(0,) * len(opt.gens) + m: c for m, c in f.items()} for f in coefficients.relations]
    basis = System(ring, generators).groebner(**options)
    if basis.extent != "complete":
        raise UnsupportedError("a `GroebnerBasis` cannot be truncated")
    over_field = PolyRing(opt.gens, coefficients.field, opt.order)
    elements = [over_field.from_dict(coefficients.gathered(g)) for g in basis]
    if coefficients.count:
        elements = _reduced(elements)
    if not opt.domain.is_Field:
        elements = [g.clear_denoms()[1].set_ring(over_field.clone(domain=opt.domain)) for g in elements]
    return sympy.GroebnerBasis._new([sympy.Poly._from_dict(g, opt) for g in reversed(elements)], opt)


def to_system(F: Iterable[Any], *gens: Any, **args: Any) -> System:
    """The system that `sympy.groebner` reads from these arguments, over Q or a prime field."""
    polys, opt = sympy.parallel_poly_from_expr(list(F), *gens, **args)
    coefficients = _Coefficients(opt.domain)
    if coefficients.count:
        raise UnsupportedError(f"a system has no coefficients in {opt.domain}; make the parameters variables")
    order = coefficients.ring(len(opt.gens), opt.order).order
    ring = Ring(map(str, opt.gens), coefficients.characteristic, order)
    return System(ring, [coefficients.flattened(f.rep.to_dict()) for f in polys])


def to_sympy(system: System, *gens: Any) -> list[sympy.Poly]:
    """The polynomials of a commutative system, in `gens` or else in symbols with the names of its variables."""
    ring = system.ring
    if ring != Ring(ring.variables, ring.coefficients.partition("[")[0], ring.order):
        raise UnsupportedError("only commutative polynomials with numbers as coefficients are converted")
    symbols = gens or [sympy.Symbol(name) for name in ring.variables]
    coefficients = _Coefficients(sympy.GF(ring.characteristic) if ring.characteristic else sympy.QQ)
    domain = sympy.ZZ if ring.coefficients == "ZZ" else coefficients.field
    return [sympy.Poly.from_dict(coefficients.gathered(f), *symbols, domain=domain) for f in system]


class _Coefficients:
    """A domain of SymPy as polynomials in `count` further variables, modulo `relations`."""

    def __init__(self, domain: Any) -> None:
        self._domain = domain
        self.relations: list[_Terms] = []
        self._generators: list[Any] = []
        self._ground = domain
        if domain.is_PolynomialRing or domain.is_FractionField:
            self._ground = domain.domain
            self._generators = list(domain.get_field().gens)
        elif domain.is_AlgebraicField:
            self._ground = domain.dom
            self._generators = [domain.unit]
            self.relations = [self._numbers(domain.mod.to_dict())]
        elif domain.is_GaussianRing or domain.is_GaussianField:
            self._ground = domain.dom
            self._generators = [sympy.QQ_I(0, 1)]
            self.relations = [{(2,): 1, (0,): 1}]
        ground = self._ground
        if not (ground.is_ZZ or ground.is_QQ or (ground.is_FiniteField and sympy.isprime(ground.characteristic()))):
            raise UnsupportedError(f"sigbasis lacks the coefficients {domain}")
        self.characteristic = int(ground.characteristic())
        self.count = len(self._generators)
        self.field = domain.get_field()

    def ring(self, variables: int, order: Any) -> Ring:
        name = next((name for known, name in _ORDERS.items() if known == order), None)
        if name is None or (self.count and name == "deglex"):
            raise UnsupportedError(f"sigbasis lacks the order {order} over {self._domain}")
        if self.count:
            blocks = [1] * variables if name == "lex" else [variables]
            name = "block:" + ",".join(map(str, [*blocks, self.count]))
        return Ring([f"x{number}" for number in range(variables + self.count)], self.characteristic, name)

    def flattened(self, terms: _Terms) -> _Terms:
        """A multiple of the polynomial whose coefficients are numbers, with exponents for the further variables."""
        domain = self._domain
        if not self.count:
            return self._numbers(terms)
        if domain.is_FractionField:
            common = domain.field.ring.one
            for c in terms.values():
                common = common.lcm(c.denom)
            expanded = {m: c.numer * common.exquo(c.denom) for m, c in terms.items()}
        elif domain.is_AlgebraicField:
            expanded = {m: c.to_dict() for m, c in terms.items()}
        elif domain.is_PolynomialRing:
            expanded = terms
        else:
            expanded = {m: {(0,): c.x, (1,): c.y} for m, c in terms.items()}
        return self._numbers({m + powers: c for m, inner in expanded.items() for powers, c in inner.items()})

    def gathered(self, f: Polynomial) -> _Terms:
        """The terms of `f` over the field."""
        field = self.field
        rationals = self._ground.get_field()
        number = rationals if self.characteristic else lambda c: rationals(c.numerator, c.denominator)
        if not self.count:
            return {m: number(c) for c, m in f.terms()}
        groups: dict[tuple[int, ...], _Terms] = {}
        for c, m in f.terms():
            groups.setdefault(m[: -self.count], {})[m[-self.count :]] = number(c)
        if field.is_FractionField:
            inner = field.field.ring.clone(domain=rationals)
            return {m: self._fraction(inner.from_dict(group)) for m, group in groups.items()}
        [root] = self._generators
        return {
            m: sum((field.convert(c, rationals) * root**power for (power,), c in group.items()), field.zero)
            for m, group in groups.items()
        }

    def _fraction(self, polynomial: Any) -> Any:
        field = self.field.field
        denominator, numerator = polynomial.clear_denoms()
        return field.new(numerator.set_ring(field.ring), field.ring(denominator))

    def _numbers(self, terms: _Terms) -> _Terms:
        if self._ground.is_QQ:
            return {m: Fraction(int(c.numerator), int(c.denominator)) for m, c in terms.items()}
        return {m: int(c) for m, c in terms.items()}


def _reduced(basis: list[Any]) -> list[Any]:
    """The reduced basis from a Gröbner basis over a field. Both are sorted by increasing lead."""
    reduced: list[Any] = []
    for g in basis:
        if g and not any(g.ring.monomial_div(g.LM, kept.LM) is not None for kept in reduced):
            reduced.append(g.rem(reduced).monic())
    return reduced
