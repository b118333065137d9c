"""Claims that the library reads as documents. Its one reader of signature bases then supplies what is left out."""

import json
from collections.abc import Mapping

from ._native import Polynomial, SignatureBasis
from .results import Element


def document(claim: object) -> str | bytes | None:
    """A text as it is, the JSON of a mapping or of a signature basis, and `None` for a list of polynomials."""
    if isinstance(claim, str | bytes):
        return claim
    if isinstance(claim, SignatureBasis):
        return claim.to_json()
    if isinstance(claim, list | tuple) and claim and isinstance(claim[0], Element):
        claim = {"elements": claim}
    return json.dumps({"version": 1, **claim}, default=_plain) if isinstance(claim, Mapping) else None


def _plain(value: object) -> object:
    if not isinstance(value, Element):
        return str(value)
    signature = value.signature
    if not all(isinstance(part, Polynomial | str) for part in (signature.monomial, value.polynomial)):
        raise TypeError("an `Element` holds polynomials, which `ring(terms)` makes")
    coefficient = None if signature.coefficient == 1 else str(signature.coefficient)
    return _known(
        signature=_known(
            index=signature.index + 1, monomial=signature.monomial, right=signature.right, coefficient=coefficient
        ),
        polynomial=value.polynomial,
        parent=None if value.parent is None else value.parent + 1,
        multiplier=value.multiplier,
        right_multiplier=value.right_multiplier,
        cofactors=None if value.cofactors is None else [_cofactor(cofactor) for cofactor in value.cofactors],
    )


def _cofactor(cofactor: Polynomial | tuple[Polynomial, int, Polynomial]) -> object:
    if isinstance(cofactor, tuple):
        return {"left": cofactor[0], "index": cofactor[1] + 1, "right": cofactor[2]}
    return cofactor


def _known(**fields: object) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value is not None}
