"""One tab's experiment: its graphs, its rows so far, and the thread that collects more."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from twoclub.experiments import batch
from twoclub.experiments.sources import Sources
from twoclub.experiments.table import Row
from twoclub.experiments.task import Task
from twoclub.formats import ReadOptions
from twoclub.ui.shell import background, tab
from twoclub.ui.shell.state import ForTab


@dataclass
class Experiment(ForTab):
    """``goal`` is the number of rows that there will be when the run is over.

    ``refusal`` says why a table could not be opened, until that has been shown.
    """

    rows: list[Row] = field(default_factory=list)
    sources: Sources = field(default_factory=dict)
    options: dict[str, ReadOptions] = field(default_factory=dict)
    goal: int = 0
    refusal: str | None = None
    stop: threading.Event = field(default_factory=threading.Event)
    _thread: threading.Thread | None = None

    @property
    def running(self) -> bool:
        """Whether more rows are on their way."""
        return self._thread is not None and self._thread.is_alive() and not self.stop.is_set()

    def start(self, tasks: Sequence[Task], sources: Sources) -> None:
        """Run the tasks one at a time, so that they do not slow each other down."""
        self.stop.set()
        self.sources |= sources
        self.options |= {task.file: task.options for task in tasks}
        self.goal, self.stop = len(self.rows) + len(tasks), threading.Event()
        workers = batch.LocalWorkers(background.pool(), 1, tab.current().id)
        coming = batch.results(tasks, sources, workers, self.stop)

        def collect() -> None:
            with suppress(InterruptedError):  # the tab or the server has gone
                for row in coming:
                    self.rows.append(row)

        self._thread = threading.Thread(target=collect, daemon=True)
        self._thread.start()


def current() -> Experiment:
    """The tab's experiment."""
    return Experiment.here()


def begin_anew(rows: Sequence[Row] = ()) -> None:
    """Replace the experiment by one with these rows."""
    current().stop.set()
    Experiment.forget()
    current().rows.extend(rows)
