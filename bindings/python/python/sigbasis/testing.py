"""The oracle in tests: awkward systems are drawn from a seed, answers are judged, and failures are shrunk.

def test_my_buchberger():
    sigbasis.testing.assert_groebner(my_buchberger)
"""

import ctypes
import threading
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict

from ._native import Report, System, run_campaign
from .errors import InputError
from .results import Finding

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from typing_extensions import Unpack

    from ._shards import Client

__all__ = ["Campaign", "Finding", "Report", "Settings", "assert_groebner", "assert_passed", "assert_signatures"]

Function: TypeAlias = Callable[..., object]
"""It gets a `System`, then the second operand if its task has one, and in a free algebra the keyword `max_degree`."""


class Settings(TypedDict, total=False):
    """Each is the option of `sigbasis fuzz` that has its name."""

    seed: int
    cases: int
    seconds: float
    """Each shard begins no case after this long."""
    timeout: float
    """The seconds for one answer. After ten times as long it is a hang."""
    keep_going: bool
    reduced: bool
    invariants: Iterable[str]
    min_judged: float
    tasks: Iterable[str]
    algebras: Iterable[str]
    coefficients: Iterable[str]
    orders: Iterable[str]
    shapes: Iterable[str]
    prime: int
    max_variables: int
    max_exponent: int


class Campaign:
    """A differential test, whose cases are fixed by its settings.

    The target is a function for bases, a mapping from tasks such as `gb` and `sig` to functions, or a program as for
    `sigbasis fuzz --against`. `worker` is a command as for `--worker`. With neither, our own engines are tested.
    """

    def __init__(
        self,
        target: Function | Mapping[str, Function] | str | None = None,
        *,
        worker: str | None = None,
        **settings: "Unpack[Settings]",
    ) -> None:
        if target is not None and worker is not None:
            raise InputError("give a target or a worker, not both")
        self._against = target if isinstance(target, str) else None
        self._worker = worker
        self._functions: dict[str, Function] = {}
        self._settings: dict[str, Any] = dict(settings)
        if target is not None and not isinstance(target, str):
            self._functions = dict(target) if isinstance(target, Mapping) else {"gb": target}
            if not self._functions or not all(map(callable, self._functions.values())):
                raise TypeError("the target must be a function, a mapping of tasks to functions, or a command")
            self._settings.setdefault("tasks", list(self._functions))

    def run(self, executor: "Executor | Client | None" = None, *, shards: int = 32) -> Report:
        """Runs all cases: here, or as `shards` pieces on a Dask client or an executor of `concurrent.futures`."""
        if executor is None:
            return self.run_shard(0, 1)
        if shards < 1:
            raise InputError("a campaign has at least one shard")
        # Importing `concurrent.futures` would delay every start of the command.
        from ._shards import spread

        return spread(partial(self.run_shard, count=shards), shards, executor)

    def run_shard(self, index: int, count: int) -> Report:
        """Runs the cases whose number is `index` modulo `count`."""
        caller = _Caller(self._functions) if self._functions else None
        try:
            return run_campaign(caller, self._against, self._worker, self._settings | {"shard": (index, count)})
        finally:
            if caller is not None:
                caller.interrupt()


class _Caller:
    """Calls the function for a task. Each call has a thread of its own, which a campaign leaves behind if it hangs."""

    def __init__(self, functions: dict[str, Function]) -> None:
        self._functions = functions
        self._running: set[int] = set()

    def __call__(self, task: str, system: System, other: System | None, max_degree: int | None) -> object:
        if task not in self._functions:
            raise NotImplementedError(f"no function is given for the task {task}")
        operands = [system] if other is None else [system, other]
        keywords = {} if max_degree is None else {"max_degree": max_degree}
        self._running.add(threading.get_ident())
        try:
            answer = self._functions[task](*operands, **keywords)
            return list(answer) if hasattr(answer, "__next__") and isinstance(answer, Iterable) else answer
        finally:
            self._running.discard(threading.get_ident())

    def interrupt(self) -> None:
        """Ends the calls that have not returned, once they run Python code, so that they slow no later test."""
        for thread in self._running.copy():
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(SystemExit))


def assert_passed(report: Report) -> Report:
    """Raises `AssertionError`, with each shrunk input, if a case failed or too few were judged."""
    __tracebackhide__ = True
    if report.failed or not report.conclusive:
        raise AssertionError("\n".join([*map(str, report.findings), *report.warnings, str(report)]))
    for warning in report.warnings:
        warnings.warn(warning, stacklevel=2)
    return report


def assert_groebner(function: Function, **settings: "Unpack[Settings]") -> Report:
    """Tests a function from a `System` to a Gröbner basis of it: a text, or a list of polynomials or of their terms."""
    __tracebackhide__ = True
    return assert_passed(Campaign({"gb": function}, **settings).run())


def assert_signatures(function: Function, **settings: "Unpack[Settings]") -> Report:
    """Tests a function from a `System` to a signature basis of it: a list of `Element`, or JSON as a dict or text."""
    __tracebackhide__ = True
    return assert_passed(Campaign({"sig": function}, **settings).run())
