"""Shards on an executor. A shard depends on its number alone, so one that was lost is simply run again."""

import warnings
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import ExitStack
from typing import Protocol

from ._native import Report
from .errors import Error

ATTEMPTS = 4


class Client(Protocol):
    """What is used of a `dask.distributed.Client`."""

    def get_executor(self, *, pure: bool) -> Executor: ...


def spread(run: Callable[[int], Report], shards: int, executor: Executor | Client) -> Report:
    """The merged reports of `run(0)`, ..., `run(shards - 1)`, each counted once."""
    # Dask must not take two campaigns against one function for the same task.
    pool = executor.get_executor(pure=False) if hasattr(executor, "get_executor") else executor
    reports: dict[int, Report] = {}
    with ExitStack() as stack:
        for attempt in range(1, ATTEMPTS + 1):
            loss = _attempt(run, [shard for shard in range(shards) if shard not in reports], pool, reports)
            if loss is None:
                break
            missing = f"{shards - len(reports)} of {shards} shards"
            if attempt == ATTEMPTS:
                raise Error(f"{missing} were lost {ATTEMPTS} times, last by {loss!r}") from loss
            # A pool of processes takes no more work once it has lost one.
            if isinstance(loss, BrokenExecutor):
                warnings.warn(f"the executor broke; {missing} go to new processes on this machine", stacklevel=3)
                pool = stack.enter_context(ProcessPoolExecutor())
    merged = reports[0]
    for shard in range(1, shards):
        merged = merged.merge(reports[shard])
    return merged


def _attempt(
    run: Callable[[int], Report], shards: list[int], pool: Executor, reports: dict[int, Report]
) -> Exception | None:
    """Adds the reports that arrive. Returns the reason why one did not."""
    futures: dict[Future[Report], int] = {}
    loss: Exception | None = None
    try:
        try:
            for shard in shards:
                futures[pool.submit(run, shard)] = shard
        except BrokenExecutor as error:
            loss = error
        for future in as_completed(futures):
            try:
                reports[futures[future]] = future.result()
            except (Error, TypeError):
                # The settings are at fault, and would be again.
                raise
            except Exception as error:
                loss = error
    finally:
        for future in futures:
            future.cancel()
    return loss
