"""A worker for bases and normal forms, by SymPy. `sigbasis fuzz --against sympy` runs this file.

sigbasis fuzz --worker 'python3 sympy_worker.py' --tasks gb,reduce
"""

import json
import sys
from typing import Any

import sympy

ORDERS = {"grevlex": "grevlex", "deglex": "grlex", "lex": "lex"}

Json = dict[str, Any]
Terms = list[tuple[str, list[int]]]


def answer(request: Json) -> Json:
    """The reply to one request, without its id."""
    if request["task"] not in ("gb", "reduce") or request["order"] not in ORDERS:
        return {"declined": "only gb and reduce, in grevlex, deglex and lex"}
    if not request["coefficients"].isdigit() or "algebra" in request or "module" in request:
        return {"declined": "only polynomial rings over Q and GF(p)"}
    prime = int(request["coefficients"])
    domain = sympy.GF(prime) if prime else sympy.QQ
    variables = [sympy.Symbol(name) for name in request["variables"]]

    def read(terms: Terms) -> Any:
        return sympy.Add(*(sympy.Rational(c) * sympy.Mul(*map(pow, variables, e)) for c, e in terms))

    def write(f: Any) -> Terms:
        return [(str(c), list(e)) for e, c in sympy.Poly(f, *variables, domain=domain).terms()]

    generators = [read(f) for f in request["polynomials"]]
    basis = sympy.groebner(generators, *variables, order=ORDERS[request["order"]], domain=domain)
    if request["task"] == "reduce":
        return {"remainders": [write(basis.reduce(read(f))[1]) for f in request["other"]]}
    return {"basis": [write(g) for g in basis.polys]}


for line in sys.stdin:
    case = json.loads(line)
    try:
        reply = answer(case)
    except Exception as error:  # noqa: BLE001 - any failure is reported, and the next case is still answered
        reply = {"error": f"{type(error).__name__}: {error}"}
    print(json.dumps({"id": case["id"], **reply}), flush=True)
