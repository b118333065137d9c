"""Plants five faults in signature_worker.py, one at a time, and shows what `sigbasis fuzz` makes of each.

It fails if one is not found as a wrong answer. `sigbasis` must be on the path.
"""

import json
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# What is wrong, the text that occurs once in the worker, and what replaces it.
FAULTS = [
    (
        "A reducer of equal signature counts as regular",
        "self.key(g.signature_at(lead)) < bound",
        "self.key(g.signature_at(lead)) <= bound",
    ),
    (
        "A pair is dropped if its signatures have one monomial",
        "f.signature_at(lcm) == g.signature_at(lcm)",
        "f.signature_at(lcm)[0] == g.signature_at(lcm)[0]",
    ),
    (
        "The syzygy criterion ignores the generator",
        "i == index and divides(m, monomial)",
        "divides(m, monomial)",
    ),
    (
        "A multiple with an equal lead counts as a cover",
        "g.lead)) < lead",
        "g.lead)) <= lead",
    ),
    (
        "Both sides of a Koszul syzygy count as its signature",
        "self.koszul.append(larger.signature_at(times(f.lead, g.lead)))",
        "self.koszul += [h.signature_at(times(f.lead, g.lead)) for h in (f, g)]",
    ),
]


def main() -> int:
    source = Path(__file__).with_name("signature_worker.py").read_text()
    print("| Fault | Found as | Case | Shrunk to | Seconds |\n|---|---|--:|---|--:|")
    for description, right, wrong in FAULTS:
        if source.count(right) != 1:
            sys.exit(f"`{right}` must occur once in the worker")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "worker.py").write_text(source.replace(right, wrong))
            flags = ["--tasks", "sig", "--seconds", "30", "--report", "report.json"]
            command = ["sigbasis", "fuzz", "--worker", shlex.join([sys.executable, "worker.py"]), *flags]
            start = time.monotonic()
            subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=False)
            seconds = time.monotonic() - start
            findings = json.loads(Path(folder, "report.json").read_text())["findings"]
        if not findings or findings[0]["symptom"] != "wrong answer":
            sys.exit(f"missed: {description}")
        found = findings[0]
        _, prime, *generators = found["text"].split()
        shrunk = f"`{' '.join(generators)}` modulo {prime}"
        print(f"| {description} | {found['cause']} | {found['case']} | {shrunk} | {seconds:.1f} |")
    return 0


if __name__ == "__main__":
    sys.exit(main())
