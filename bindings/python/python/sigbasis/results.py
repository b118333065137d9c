"""The answers. Generators, elements and components are numbered from 0, though texts count from 1."""

import json
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from ._native import Polynomial, System

Certainty: TypeAlias = Literal["exact", "probabilistic"]
Extent: TypeAlias = Literal["complete", "interrupted"] | dict[str, int]
"""A truncated result has its bounds, `degree` or `order`."""
Cofactors: TypeAlias = tuple[Polynomial, ...] | tuple[tuple[Polynomial, int, Polynomial], ...]
"""A polynomial for each generator. In a two-sided ideal, terms `(left, generator, right)`."""
Number: TypeAlias = int | Fraction


class Basis(System):
    """A system that is a Gröbner basis, as far as its `extent` says."""

    certainty: Certainty
    extent: Extent
    statistics: dict[str, int]
    _guarantee: str

    def __new__(
        cls, system: System, certainty: Certainty, extent: Extent, guarantee: str, statistics: dict[str, int]
    ) -> "Basis":
        basis = super().__new__(cls, system)
        basis.certainty = certainty
        basis.extent = extent
        basis.statistics = statistics
        basis._guarantee = guarantee
        return basis

    def to_json(self) -> str:
        """The JSON of the system, with the certainty and the extent."""
        return json.dumps(json.loads(super().to_json()) | {"certainty": self.certainty, "extent": self.extent})

    def __str__(self) -> str:
        return ("" if self.extent == "complete" else f"# {self._guarantee}\n") + super().__str__()

    def __repr__(self) -> str:
        return f"<Basis {self.polynomials}: {self.certainty}, {self._guarantee}>"

    def __reduce__(self) -> tuple[object, ...]:
        return Basis, (System(self), self.certainty, self.extent, self._guarantee, self.statistics)


class _Printed:
    """Prints as the command prints it."""

    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Verdict(_Printed):
    """What the checkers make of a claim. It is true if the claim is confirmed."""

    confirmed: bool
    text: str
    property: str | None
    """The property that fails."""
    element: int | None
    witness: str | None
    certainty: Certainty
    extent: Extent = "complete"

    def __bool__(self) -> bool:
        return self.confirmed

    def __repr__(self) -> str:
        return f"<Verdict {self.text}>"


@dataclass(frozen=True)
class Deduction:
    """Whether a goal follows. If so, `goal**power` times the inequations to their `multipliers` has the `cofactors`."""

    follows: bool | None
    """`None` if a truncated basis leaves it undecided."""
    remainder: Polynomial
    cofactors: Cofactors | None = None
    power: int | None = None
    multipliers: tuple[int, ...] | None = None

    def __bool__(self) -> bool:
        return self.follows is True


@dataclass(frozen=True)
class Syzygies:
    """A Gröbner basis of the relations among the generators; for a two-sided ideal, those that are not trivial."""

    relations: list[Cofactors]
    module: System | None
    """The same as vectors, where they form a module."""
    extent: Extent


@dataclass(frozen=True)
class HilbertSeries(_Printed):
    """The series of the quotient. Its numerator and denominator are lists of `(degree, coefficient)`."""

    text: str = field(repr=False)
    numerator: list[tuple[int, int]]
    denominator: list[tuple[int, int]]
    dimension: int | None
    """`None` for the zero ring, and where the growth is exponential."""
    degree: int
    multiplicity: Number
    coefficients: list[int]
    certainty: Certainty


class Interval(NamedTuple):
    """A real number between two fractions."""

    lower: Fraction
    upper: Fraction

    def __float__(self) -> float:
        return float((self.lower + self.upper) / 2)


@dataclass(frozen=True)
class Parametrisation:
    """Coordinate i is `numerators[i] / (denominators[i] * minimal')` at each root t of `minimal`."""

    form: list[int]
    """The coefficients with which the coordinates add up to t."""
    minimal: Polynomial
    numerators: list[Polynomial]
    denominators: list[int]


@dataclass(frozen=True)
class Solutions(_Printed):
    """The solutions of a system."""

    text: str = field(repr=False)
    dimension: int | None
    """Over the algebraic closure; `None` if there is no solution."""
    degree: int
    independent: list[str]
    points: list[dict[str, Number | Interval]] | None
    """The real solutions, or those in the finite field; `None` in positive dimension."""
    parametrisation: Parametrisation | None
    certainty: Certainty


@dataclass(frozen=True)
class MultiplicationMatrices:
    """Column j of the matrix of a variable is the normal form of that variable times monomial j."""

    monomials: list[Polynomial]
    matrices: dict[str, list[list[Number]]]
    certainty: Certainty


@dataclass(frozen=True)
class Signature:
    """`monomial ⊗ e_index`. In Schreyer's order the monomial includes the lead of the generator."""

    index: int
    monomial: Polynomial
    right: Polynomial | None = None
    """The word on the right, in a two-sided ideal."""
    coefficient: Number | Polynomial = 1
    """Outside fields a signature has one."""


@dataclass(frozen=True)
class Element:
    """A signature, its polynomial, and its place in a sigtree. A zero polynomial marks a syzygy signature."""

    signature: Signature
    polynomial: Polynomial
    parent: int | None = None
    """The element whose multiple was reduced to give this one."""
    multiplier: Polynomial | None = None
    right_multiplier: Polynomial | None = None
    cofactors: Cofactors | None = None


@dataclass(frozen=True, repr=False)
class Finding(_Printed):
    """A failure in a campaign, with the smallest input found that shows it."""

    text: str
    system: System
    other: System | None
    task: str
    symptom: str
    cause: str
    detail: str
    case: int | None
    """The number of the case before it was shrunk."""

    def __repr__(self) -> str:
        return f"<Finding {self.symptom}: {self.cause}>"
