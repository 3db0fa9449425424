"""The workers of a Dask cluster. The scheduler hands a lost worker's task to another."""

from __future__ import annotations

import importlib
import time
from typing import Any

from twoclub.core.errors import InputError
from twoclub.experiments.table import Row
from twoclub.experiments.task import Task, run

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2


class DaskWorkers:
    """Each worker needs twoclub installed, and nothing else."""

    def __init__(self, address: str) -> None:
        try:
            self._dask: Any = importlib.import_module("distributed")
        except ImportError:
            raise InputError("--scheduler needs Dask: pip install 'twoclub[cluster]'") from None
        try:
            self._client = self._dask.Client(address, timeout=_CONNECT_SECONDS)
        except (OSError, ValueError) as error:
            raise InputError(f"Cannot reach a Dask scheduler at {address!r}: {error}") from None
        self._threads, self._counted = 0, -float("inf")

    def room(self) -> int:
        if time.monotonic() > self._counted + _RECOUNT_SECONDS:
            self._check_connection()
            self._threads, self._counted = sum(self._client.nthreads().values()), time.monotonic()
        return 2 * self._threads + 2

    def start(self, task: Task) -> Any:
        return self._client.submit(run, task, pure=False)

    def row(self, task: Task, handle: Any) -> Row | None:
        if not handle.done():
            return None
        try:
            found: Row = handle.result()
        except self._dask.KilledWorker:
            return task.failure("Every worker that took this task died; it may need more memory.")
        except Exception as error:
            # Not the graph's fault, so it gets no row that a later run would take as final.
            raise InputError(f"The cluster failed ({type(error).__name__}: {error}).") from None
        return found

    def cancel(self, handle: Any) -> None:
        if self._client.status == "running":
            handle.cancel()

    def close(self) -> None:
        """Leave the cluster, which goes on running."""
        self._client.close()

    def _check_connection(self) -> None:
        if self._client.status != "running":
            raise InputError("The connection to the Dask scheduler was lost; run again to resume.")
