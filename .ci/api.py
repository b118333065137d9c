"""Fails if a public item of one crate is missing from another, or differs there.

Usage: api.py OLD.json NEW.json, both from `rustdoc --output-format json`.

An interface is a set of facts, such as "this path is a function with these types" or "this type is Send". A program
that compiles against the old facts compiles against any superset, so additions pass. Where an addition does break
programs, as a variant of an exhaustive enum does, the whole list is one fact.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = Any
# Traits that stable Rust cannot name.
UNSTABLE = ("Freeze", "UnsafeUnpin", "StructuralPartialEq", "TrivialClone")


class Crate:
    def __init__(self, path: str) -> None:
        self.data: Json = json.loads(Path(path).read_text(encoding="utf-8"))

    def item(self, number: int) -> Json:
        return self.data["index"][str(number)]

    def plain(self, value: Json) -> Json:
        """`value` without what may change freely: numbers of items, private paths and names of parameters."""
        if isinstance(value, list):
            return [self.plain(member) for member in value]
        if not isinstance(value, dict):
            return value
        if "path" in value and "id" in value:
            known = self.data["paths"].get(str(value["id"]))
            name = known["path"][-1] if known else value["path"].split("::")[-1]
            return [name, self.plain(value["args"])] if value["args"] else name
        if "is_c_variadic" in value:
            return [[self.plain(kind) for _, kind in value["inputs"]], self.plain(value["output"])]
        return {key: self.plain(member) for key, member in value.items() if member not in (None, [], False)}

    def spelt(self, *values: Json) -> str:
        return json.dumps(self.plain(list(values)), sort_keys=True)

    def members(self, path: str, numbers: list[int | None]) -> Iterator[str]:
        for number in numbers:
            if number is None:
                continue
            item = self.item(number)
            used = item["inner"].get("use")
            if used is None:
                yield from self.facts(f"{path}::{item['name']}", item)
            elif str(used["id"]) not in self.data["index"]:
                yield f"{path}::{used['name']} is from another crate"
            elif used["is_glob"]:
                yield from self.members(path, self.item(used["id"])["inner"]["module"]["items"])
            else:
                yield from self.facts(f"{path}::{used['name']}", self.item(used["id"]))

    def implementations(self, path: str, numbers: list[int]) -> Iterator[str]:
        for number in numbers:
            block = self.item(number)["inner"]["impl"]
            if block["trait"] is None:
                yield from self.members(path, block["items"])
            elif not (
                block["blanket_impl"] or block["is_negative"] or self.plain(block["trait"]) in UNSTABLE
            ):
                kinds = [self.item(member)["inner"].get("assoc_type") for member in block["items"]]
                yield f"{path} implements {self.spelt(block['trait'], block['for'], [kind for kind in kinds if kind])}"

    def fields(self, path: str, shape: Json, is_open: bool) -> Iterator[str]:
        """The fields of a struct or variant. If all are public and it is not open, users may list them."""
        form = next(iter(shape.values())) if isinstance(shape, dict) else []
        numbers = form["fields"] if isinstance(form, dict) else form
        yield from self.members(path, numbers)
        if not (is_open or None in numbers or (isinstance(form, dict) and form["has_stripped_fields"])):
            yield f"{path} has exactly the fields {sorted(self.item(number)['name'] for number in numbers)}"

    def facts(self, path: str, item: Json) -> Iterator[str]:
        [(kind, inner)] = item["inner"].items()
        is_open = "non_exhaustive" in json.dumps(item["attrs"])
        yield f"{path} is a {kind}"
        if kind == "module":
            yield from self.members(path, inner["items"])
        elif kind == "function":
            header = inner["header"]
            yield f"{path} has the type {self.spelt(inner['sig'], inner['generics'], header['is_unsafe'])}"
            if header["is_const"]:
                yield f"{path} is const"
        elif kind in ("struct", "variant"):
            yield from self.fields(path, inner["kind"], is_open)
        elif kind == "enum":
            yield from self.members(path, inner["variants"])
            if not is_open:
                yield f"{path} has exactly the variants {[self.item(number)['name'] for number in inner['variants']]}"
        elif kind == "trait":
            yield from self.members(path, inner["items"])
            provided = [self.item(number) for number in inner["items"]]
            required = [
                each["name"] for each in provided if not each["inner"].get("function", {}).get("has_body")
            ]
            yield f"{path} requires {self.spelt(sorted(required), inner['bounds'], inner['is_dyn_compatible'])}"
        elif kind == "struct_field":
            yield f"{path} has the type {self.spelt(inner)}"
        elif kind in ("constant", "assoc_const", "static", "type_alias"):
            yield f"{path} has the type {self.spelt(inner['type'])}"
        if kind in ("struct", "enum"):
            yield f"{path} has the parameters {self.spelt(inner['generics'])}"
            yield from self.implementations(path, inner["impls"])

    def interface(self) -> set[str]:
        root = self.item(self.data["root"])
        return set(self.facts(root["name"], root))


def main() -> int:
    old, new = (Crate(path).interface() for path in sys.argv[1:])
    for fact in sorted(old - new):
        print(f"no longer true: {fact}")
    print(f"{len(old & new)} of {len(old)} facts hold, and {len(new - old)} are new")
    return 0 if old <= new else 1


if __name__ == "__main__":
    sys.exit(main())
