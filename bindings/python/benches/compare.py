"""Times SymPy's and python-flint's own bases against ours, from their polynomials to their polynomials.

Usage: python compare.py [SECONDS], where SECONDS limits each of their runs. Each figure is the best of up to three.
"""

import multiprocessing
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import flint
import sympy

import sigbasis
import sigbasis.flint
import sigbasis.sympy


class Case(NamedTuple):
    name: str
    theirs: Callable[[], Any]
    ours: Callable[[], Any]
    engine: Callable[[], Any] | None


def cases() -> Iterator[Case]:
    for family, size, p, order in [
        ("cyclic", 4, 0, "grevlex"),
        ("katsura", 6, 32003, "grevlex"),
        ("katsura", 7, 0, "grevlex"),
        ("katsura", 4, 0, "lex"),
        ("cyclic", 6, 32003, "grevlex"),
    ]:
        system = sigbasis.System.parse(str(sigbasis.example(family, size, p)), order=order)
        polys = sigbasis.sympy.to_sympy(system)
        arguments = ([f.as_expr() for f in polys], *polys[0].gens)
        keywords: dict[str, Any] = {"order": order} | ({"modulus": p} if p else {})
        calls = [partial(f, *arguments, **keywords) for f in (sympy.groebner, sigbasis.sympy.groebner)]
        yield Case(f"SymPy, {family}-{size}, {f'GF({p})' if p else 'Q'}, {order}", calls[0], calls[1], system.groebner)
    a, b, x, y, z = sympy.symbols("a b x y z")
    quadrics = [x**2 + a * y * z - 1, y**2 + b * x * z - 1, z**2 + x * y - a]
    calls = [partial(f, quadrics, x, y, z, order="lex") for f in (sympy.groebner, sigbasis.sympy.groebner)]
    yield Case("SymPy, three quadrics, Q(a,b), lex", calls[0], calls[1], None)
    for size in 6, 7:
        system = sigbasis.example("katsura", size, 0)
        polynomials = sigbasis.flint.to_flint(system)
        ours = partial(sigbasis.flint.groebner, polynomials)
        yield Case(f"python-flint, katsura-{size}, Q, grevlex", partial(buchberger, system), ours, system.groebner)


def buchberger(system: sigbasis.System) -> list[Any]:
    """FLINT computes over Q with integer polynomials. Its result is brought to our form, so that the two compare."""
    integers = sigbasis.flint.to_flint(sigbasis.System.parse(str(system), coefficients="ZZ"))
    basis = flint.fmpz_mpoly_vec(integers, integers[0].context()).buchberger_naive().autoreduction()
    context = sigbasis.flint.to_flint(system)[0].context()
    return [context.from_dict(g.to_dict()) / g.leading_coefficient() for g in basis]


def best(call: Callable[[], Any]) -> tuple[float, Any]:
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def compare(case: Case, expected: Any, pipe: Connection) -> None:
    seconds, result = best(case.theirs)
    agree = sorted(map(str, result)) == sorted(map(str, expected))
    pipe.send(f"{seconds * 1000:.1f}" if agree else "DIFFERENT")


def main() -> None:
    limit = float(sys.argv[1]) if len(sys.argv) > 1 else 60
    print("| Case | Theirs, ms | Ours, ms | Without conversion, ms |\n|---|--:|--:|--:|")
    for case in cases():
        seconds, expected = best(case.ours)
        engine = "" if case.engine is None else f"{best(case.engine)[0] * 1000:.1f}"
        receiver, sender = multiprocessing.Pipe()
        process = multiprocessing.get_context("fork").Process(target=compare, args=(case, expected, sender))
        process.start()
        theirs = receiver.recv() if receiver.poll(limit) else f"over {limit * 1000:.0f}"
        process.kill()
        print(f"| {case.name} | {theirs} | {seconds * 1000:.1f} | {engine} |", flush=True)


if __name__ == "__main__":
    main()
