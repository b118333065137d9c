"""Signature Gröbner bases: a fast engine whose answers can be checked, and an oracle for other implementations.

>>> system = System.parse("x^2-y, x*y-1")
>>> basis = system.groebner()
>>> list(basis)
[y^2-x, x*y-1, x^2-y]
>>> system.check(basis).confirmed
True

`sigbasis.sympy` and `sigbasis.flint` take the polynomials of those libraries, and `sigbasis.testing` tests yours.
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from . import testing
from ._native import VERSION, Enumeration, Ideal, Polynomial, Ring, SignatureBasis, System, example
from .errors import Error, InputError, LimitError, TimeLimitError, UnsupportedError, VerificationError
from .options import Options
from .results import (
    Basis,
    Deduction,
    Element,
    HilbertSeries,
    Interval,
    MultiplicationMatrices,
    Parametrisation,
    Signature,
    Solutions,
    Syzygies,
    Verdict,
)

__version__ = VERSION
__all__ = [
    "Basis",
    "Deduction",
    "Element",
    "Enumeration",
    "Error",
    "HilbertSeries",
    "Ideal",
    "InputError",
    "Interval",
    "LimitError",
    "MultiplicationMatrices",
    "Options",
    "Parametrisation",
    "Polynomial",
    "Ring",
    "Signature",
    "SignatureBasis",
    "Solutions",
    "System",
    "Syzygies",
    "TimeLimitError",
    "UnsupportedError",
    "Verdict",
    "VerificationError",
    "example",
    "testing",
]


def _optional(name: str) -> ModuleType:
    """The modules that need another library are imported when they are first used."""
    if name in ("sympy", "flint"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


if not TYPE_CHECKING:
    __getattr__ = _optional
