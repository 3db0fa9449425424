"""The line between a running engine and its caller: time limit, Stop and progress."""

from __future__ import annotations

import copy
import math
import time
from collections.abc import Callable

from twoclub.core.solution import Outcome


class Control:
    """Engines poll ``expired`` and return their best so far within a second of it turning true.

    ``should_stop`` must be cheap and safe to call from any thread. ``on_progress`` receives an
    outcome for the whole instance each time its cost or bound improves. ``on_share`` receives the
    parts of a result that is handed over piece by piece.
    """

    def __init__(
        self,
        time_limit: float | None = None,
        should_stop: Callable[[], bool] | None = None,
        on_progress: Callable[[Outcome], None] | None = None,
        on_share: Callable[[object], None] = lambda _: None,
    ) -> None:
        self._started = time.monotonic()
        self._deadline = math.inf if time_limit is None else self._started + time_limit
        self._should_stop = should_stop
        self._on_progress = on_progress
        self.share = on_share

    def elapsed(self) -> float:
        """Seconds since the run began."""
        return time.monotonic() - self._started

    def remaining(self) -> float:
        """Seconds until the time limit; infinite without one."""
        return max(0.0, self._deadline - time.monotonic())

    def reserve(self, seconds: float) -> None:
        """Expire this much sooner, to leave time for what follows the engine."""
        self._deadline -= seconds

    def expired(self) -> bool:
        """Whether the time is up or the user has asked to stop."""
        if time.monotonic() >= self._deadline:
            return True
        return self._should_stop is not None and self._should_stop()

    def listen(self, on_progress: Callable[[Outcome], None]) -> None:
        """Set ``on_progress`` later, for a listener that needs this control's clock."""
        self._on_progress = on_progress

    def translating(self, translate: Callable[[Outcome], Outcome]) -> Control:
        """The same limit and Stop, for an engine whose reports must be translated first."""
        inner, listener = copy.copy(self), self._on_progress
        inner._on_progress = listener and (lambda outcome: listener(translate(outcome)))
        return inner

    def report(self, outcome: Outcome) -> None:
        """Tell the caller of a better solution or bound."""
        if self._on_progress is not None:
            self._on_progress(outcome)
