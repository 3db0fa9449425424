"""Runs the tasks that a table still lacks, on whatever workers there are."""

from __future__ import annotations

import threading
from collections.abc import Generator, Iterable, Sequence
from dataclasses import replace
from typing import Any, Protocol

from twoclub.core.errors import InputError
from twoclub.experiments.sources import Sources
from twoclub.experiments.table import Row
from twoclub.experiments.task import Task, run
from twoclub.formats import ReadOptions
from twoclub.jobs.pool import ABANDONED, STOPPED, Pool
from twoclub.jobs.process import Job

_POLL_SECONDS = 0.01


class Workers(Protocol):
    """Somewhere to run tasks."""

    def room(self) -> int:
        """How many tasks to have under way."""

    def start(self, task: Task) -> Any:
        """A handle on the running task."""

    def row(self, task: Task, handle: Any) -> Row | None:
        """The result, or None while there is none."""

    def cancel(self, handle: Any) -> None:
        """End the task."""


def missing_tasks(
    sources: Sources,
    configs: Sequence[str],
    limit: float,
    options: ReadOptions,
    done: Iterable[Row],
) -> list[Task]:
    """The tasks without a row, still without their files' content."""
    have = {(row["file"], row["config"]) for row in done}
    return [
        Task(file, config, limit, options)
        for file in sources
        for config in dict.fromkeys(configs)
        if (file, config) not in have
    ]


def results(
    tasks: Iterable[Task], sources: Sources, workers: Workers, stop: threading.Event
) -> Generator[Row, None, None]:
    """Each task's row as it finishes. A task that is stopped has none, and so runs again later."""
    waiting = iter(tasks)
    running: list[tuple[Task, Any]] = []
    try:
        while not stop.is_set():
            if len(running) < workers.room() and (task := next(waiting, None)):
                try:
                    running.append((task, workers.start(replace(task, data=sources[task.file]()))))
                except InputError as error:
                    yield task.failure(error)
            elif not running:
                return
            elif not (yield from _collect(running, workers)):
                stop.wait(_POLL_SECONDS)
    finally:
        for _, handle in running:
            workers.cancel(handle)


def _collect(running: list[tuple[Task, Any]], workers: Workers) -> Generator[Row, None, bool]:
    before = len(running)
    for entry in list(running):
        if (row := workers.row(*entry)) is not None:
            running.remove(entry)
            yield row
    return len(running) < before


class LocalWorkers:
    """Some of a pool's processes. One that crashes costs only its own row."""

    def __init__(self, pool: Pool, count: int, owner: str = "") -> None:
        self._pool = pool
        self._count = count
        self._owner = owner

    def room(self) -> int:
        return self._count

    def start(self, task: Task) -> Job:
        return self._pool.submit(Job(self._owner, run, (task,)))

    def row(self, task: Task, handle: Job) -> Row | None:
        if not handle.done.is_set():
            return None
        if handle.error in (STOPPED, ABANDONED):
            raise InterruptedError(handle.error)
        return handle.result if handle.error is None else task.failure(handle.error)

    def cancel(self, handle: Job) -> None:
        self._pool.cancel(handle)
