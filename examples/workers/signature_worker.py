"""A worker for signature bases: the algorithm of Gao, Volny and Wang in grevlex, modulo a prime.

    sigbasis fuzz --worker 'python3 signature_worker.py' --tasks sig,gb

It needs only the standard library, and it follows none of sigbasis's own conventions. The first generator is the
largest, a Schreyer signature is written without its generator's lead, elements are only top-reduced and not monic,
no parents are given, and of the syzygy signatures only those that a reduction found.
"""

import heapq
import json
import sys
from dataclasses import dataclass
from operator import add, le, sub
from typing import Any

Monomial = tuple[int, ...]
Polynomial = dict[Monomial, int]
# The monomial and the generator, from 0.
Signature = tuple[Monomial, int]


def times(m: Monomial, n: Monomial) -> Monomial:
    return tuple(map(add, m, n))


def over(m: Monomial, n: Monomial) -> Monomial:
    return tuple(map(sub, m, n))


def divides(m: Monomial, n: Monomial) -> bool:
    return all(map(le, m, n))


def grevlex(m: Monomial) -> tuple[int, ...]:
    return (sum(m), *(-e for e in reversed(m)))


@dataclass
class Element:
    signature: Signature
    polynomial: Polynomial
    lead: Monomial

    def signature_at(self, m: Monomial) -> Signature:
        """The signature of the multiple that leads with m."""
        return times(over(m, self.lead), self.signature[0]), self.signature[1]


class Gvw:
    def __init__(self, generators: list[Polynomial], variables: int, prime: int) -> None:
        self.prime = prime
        one = (0,) * variables
        self.leads = [max(f, key=grevlex, default=one) for f in generators]
        self.basis: list[Element] = []
        self.zeros: list[Signature] = []
        self.koszul: list[Signature] = []
        # Each entry is a signature with a polynomial to multiply, behind the keys by which they are taken.
        self.queue: list[tuple[Any, Any, int, Signature, Monomial, Polynomial]] = []
        self.count = 0
        for index, f in enumerate(generators):
            self.push((one, index), one, f)

    def key(self, signature: Signature) -> tuple[tuple[int, ...], int]:
        monomial, index = signature
        return grevlex(times(monomial, self.leads[index])), -index

    def push(self, signature: Signature, multiplier: Monomial, f: Polynomial) -> None:
        lead = times(multiplier, max(f, key=grevlex, default=multiplier))
        self.count += 1
        heapq.heappush(self.queue, (self.key(signature), grevlex(lead), self.count, signature, multiplier, f))

    def is_syzygy(self, signature: Signature) -> bool:
        monomial, index = signature
        return any(i == index and divides(m, monomial) for m, i in self.zeros + self.koszul)

    def is_covered(self, signature: Signature, lead: tuple[int, ...]) -> bool:
        """Whether a multiple of an element has this signature and a smaller lead."""
        monomial, index = signature
        return any(
            grevlex(times(over(monomial, g.signature[0]), g.lead)) < lead
            for g in self.basis
            if g.signature[1] == index and divides(g.signature[0], monomial)
        )

    def top_reduce(self, signature: Signature, f: Polynomial) -> Polynomial:
        bound = self.key(signature)
        while f:
            lead = max(f, key=grevlex)
            divisors = (g for g in self.basis if divides(g.lead, lead))
            g = next((g for g in divisors if self.key(g.signature_at(lead)) < bound), None)
            if g is None:
                break
            multiplier = over(lead, g.lead)
            scale = f[lead] * pow(g.polynomial[g.lead], -1, self.prime)
            for m, c in g.polynomial.items():
                product = times(multiplier, m)
                f[product] = (f.get(product, 0) - scale * c) % self.prime
                if f[product] == 0:
                    del f[product]
        return f

    def insert(self, f: Element) -> None:
        for g in self.basis:
            lcm = tuple(map(max, f.lead, g.lead))
            if f.signature_at(lcm) == g.signature_at(lcm):
                continue
            larger = max(f, g, key=lambda h: self.key(h.signature_at(lcm)))
            self.koszul.append(larger.signature_at(times(f.lead, g.lead)))
            self.push(larger.signature_at(lcm), over(lcm, larger.lead), larger.polynomial)
        self.basis.append(f)

    def run(self) -> None:
        while self.queue:
            _, lead, _, signature, multiplier, f = heapq.heappop(self.queue)
            if self.is_syzygy(signature) or self.is_covered(signature, lead):
                continue
            f = self.top_reduce(signature, {times(multiplier, m): c for m, c in f.items()})
            if f:
                self.insert(Element(signature, f, max(f, key=grevlex)))
            else:
                self.zeros.append(signature)


def answer(request: dict[str, Any]) -> dict[str, Any]:
    """The reply to one request, without its id."""
    is_plain = request["order"] == "grevlex" and "algebra" not in request and "module" not in request
    prime = int(request["coefficients"]) if request["coefficients"].isdigit() else 0
    if request["task"] not in ("sig", "gb") or not is_plain or not prime:
        return {"declined": "only sig and gb, in grevlex modulo a prime"}
    names = request["variables"]
    gvw = Gvw([{tuple(e): int(c) for c, e in f} for f in request["polynomials"]], len(names), prime)
    gvw.run()

    def terms(f: Polynomial) -> list[tuple[str, Monomial]]:
        return [(str(c), m) for m, c in f.items()]

    def element(signature: Signature, f: Polynomial) -> dict[str, Any]:
        return {"signature": {"index": signature[1] + 1, "monomial": signature[0]}, "polynomial": terms(f)}

    if request["task"] == "gb":
        return {"basis": [terms(g.polynomial) for g in gvw.basis]}
    pairs = [(g.signature, g.polynomial) for g in gvw.basis] + [(signature, {}) for signature in gvw.zeros]
    pairs.sort(key=lambda pair: gvw.key(pair[0]))
    return {"signature_basis": {"version": 1, "elements": [element(*pair) for pair in pairs]}}


if __name__ == "__main__":
    for line in sys.stdin:
        case = json.loads(line)
        print(json.dumps({"id": case["id"], **answer(case)}), flush=True)
