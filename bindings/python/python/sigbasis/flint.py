"""The multivariate polynomials of python-flint.

>>> from flint import nmod_mpoly_ctx
>>> x, y = nmod_mpoly_ctx.get(("x", "y"), modulus=7, ordering="degrevlex").gens()
>>> groebner([x**2 - y, x * y - 1])
[y^2 + 6*x, x*y + 6, x^2 + 6*y]
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import flint

from ._native import Ring, System
from .errors import InputError, UnsupportedError
from .options import Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

_ORDERS = {"lex": "lex", "deglex": "deglex", "degrevlex": "grevlex"}


def groebner(polynomials: Iterable[Any], **options: "Unpack[Options]") -> list[Any]:
    """The reduced basis, in the context of the polynomials. For `fmpz_mpoly` it is the strong basis over Z."""
    polynomials = list(polynomials)
    if not polynomials:
        return []
    return to_flint(to_system(polynomials).groebner(**options), polynomials[0].context())


def to_system(polynomials: Iterable[Any]) -> System:
    """The system of these polynomials, which share a context."""
    polynomials = list(polynomials)
    if not polynomials or any(f.context() != polynomials[0].context() for f in polynomials):
        raise InputError("expected one or more polynomials of one context")
    context = polynomials[0].context()
    if isinstance(context, flint.fmpq_mpoly_ctx):
        coefficients: int | str = "QQ"
    else:
        coefficients = "ZZ" if isinstance(context, flint.fmpz_mpoly_ctx) else int(context.modulus())
    ring = Ring(context.names(), coefficients, _ORDERS[context.ordering().value])
    return System(ring, [zip(f.coeffs(), f.monoms(), strict=True) for f in polynomials])


def to_flint(system: System, context: Any = None) -> list[Any]:
    """The polynomials of a commutative system, in `context` or else in the one that matches its ring."""
    ring = system.ring
    if ring != _plain(ring):
        raise UnsupportedError("python-flint has only commutative polynomials with numbers as coefficients")
    if context is None:
        context = _context(ring)
    if isinstance(context, flint.fmpq_mpoly_ctx):
        return [context.from_dict({m: _fraction(c) for c, m in f.terms()}) for f in system]
    return [context.from_dict({m: c for c, m in f.terms()}) for f in system]


def _plain(ring: Ring) -> Ring:
    return Ring(ring.variables, ring.coefficients.partition("[")[0], ring.order)


def _fraction(number: Any) -> flint.fmpq:
    return flint.fmpq(number.numerator, number.denominator)


def _context(ring: Ring) -> Any:
    ordering = next((name for name, order in _ORDERS.items() if order == ring.order), None)
    if ordering is None:
        raise UnsupportedError(f"python-flint lacks the order {ring.order}; give a context")
    if ring.characteristic:
        kind: Any = flint.nmod_mpoly_ctx if ring.characteristic < 2**64 else flint.fmpz_mod_mpoly_ctx
        return kind.get(ring.variables, modulus=ring.characteristic, ordering=ordering)
    kind = flint.fmpz_mpoly_ctx if ring.coefficients == "ZZ" else flint.fmpq_mpoly_ctx
    return kind.get(ring.variables, ordering=ordering)
