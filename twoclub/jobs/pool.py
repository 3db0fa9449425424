"""A bounded set of workers with a queue, which ends what nobody is waiting for."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Callable, Hashable
from typing import Any

from twoclub.jobs.process import Job, Work, Worker
from twoclub.jobs.sharing import Sharing, next_turn
from twoclub.jobs.template import Template

STOPPED = "Stopped before there was a result."
ABANDONED = "Stopped because this tab was away for too long."
CRASHED = "The worker process ended unexpectedly; it may have run out of memory."
_TURN_SECONDS = 0.25
_MEASURED_EACH_TURN = 2
_REMEMBERED = 16


class Pool:
    """Runs jobs in the order they come, on at most ``size`` processes.

    ``is_present(owner)`` tells whether a job's user is still there. ``grace`` is how many seconds
    a user may be away, or a job may ignore Stop, before the worker is killed. A free worker is
    kept warm for ``keep_warm`` seconds, as long as any user is present. With ``sharing``, ``size``
    counts short jobs only, and long ones take turns beside them.
    """

    def __init__(
        self,
        size: int,
        is_present: Callable[[str], bool],
        grace: float = 4.0,
        keep_warm: float = 300.0,
        sharing: Sharing | None = None,
    ) -> None:
        self._size, self._is_present, self._sharing = size, is_present, sharing
        self._grace, self._keep_warm = grace, keep_warm
        self._preload = sharing.preload if sharing else ()
        self._template = Template(self._preload) if sharing and sys.platform == "linux" else None
        self._lock = threading.RLock()
        self._workers: list[Worker] = []
        self._queue: list[Work] = []
        self._finished: dict[Hashable, Work] = {}
        self._last_seen: dict[str, float] = {}
        self._closed = threading.Event()
        threading.Thread(target=self._watch, daemon=True).start()

    def warm_up(self, owner: str) -> None:
        """Start workers ahead of this user's first job."""
        with self._lock:
            self._last_seen[owner] = time.monotonic()
            self._dispatch()

    def submit(self, job: Job) -> Job:
        """Run the job now or as soon as a worker is free, unless the same is under way or done."""
        with self._lock:
            self._last_seen[job.owner] = time.monotonic()
            same = (work for work in self._works() if work.jobs[0].key == job.key)
            joinable = (work for work in same if work.stop_asked is None)
            if job.key is None or not (work := self._finished.get(job.key) or next(joinable, None)):
                self._queue.append(Work([job]))
                self._dispatch()
                return job
            job.started = work.started
            job.hear(work.parts)
            if job.key in self._finished:
                job.finish(work.result)
            else:
                work.jobs.append(job)
        return job

    def stop(self, job: Job) -> None:
        """Ask a job to end with the best that it has."""
        with self._lock:
            job.stop_asked = job.stop_asked or time.monotonic()
            for worker in self._workers:
                if worker.work is not None and worker.work.jobs == [job]:
                    worker.work.stop_asked = job.stop_asked
                    worker.tell("stop")
                    return
            self.cancel(job)

    def cancel(self, job: Job, reason: str = STOPPED) -> None:
        """End a job at once, and its work unless others wait for it. Its parts so far remain."""
        with self._lock:
            job.finish(error=reason)
            for work in self._works():
                work.jobs = [other for other in work.jobs if other is not job]
            self._queue = [work for work in self._queue if work.jobs]
            for worker in self._busy():
                if worker.work is not None and not worker.work.jobs:
                    self._dismiss(worker)
            self._dispatch()

    def crowding(self) -> int:
        """How many users have work under way or waiting."""
        with self._lock:
            return len({job.owner for job in self._jobs()})

    def close(self) -> None:
        """End every job and worker."""
        with self._lock:
            self._closed.set()
            for job in self._jobs():
                self.cancel(job)
            for worker in list(self._workers):
                self._dismiss(worker)
            self._forget()

    def _forget(self) -> None:
        """Free what is kept for later jobs."""
        self._finished.clear()
        if self._template is not None:
            self._template.close()

    def _busy(self) -> list[Worker]:
        return [worker for worker in self._workers if worker.work is not None]

    def _running(self, long: bool) -> list[Work]:
        return [work for each in self._workers if (work := each.work) and work.long == long]

    def _works(self) -> list[Work]:
        return self._running(True) + self._running(False) + self._queue

    def _jobs(self) -> list[Job]:
        return [job for work in self._works() for job in work.jobs]

    def _dismiss(self, worker: Worker, error: str | None = None) -> None:
        self._workers.remove(worker)
        worker.kill()
        for job in worker.work.jobs if worker.work and error else ():
            job.finish(error=error)

    def _hear(self, worker: Worker, kind: str, value: Any) -> None:
        with self._lock:
            work = worker.work
            if worker not in self._workers:
                return
            if kind == "gone":
                self._dismiss(worker, CRASHED)
                if not worker.ready and work is None:
                    return  # it could not even start, and so would the next spare
            elif kind == "ready" or work is None:
                worker.ready = True
                worker.restart_clocks()
            elif kind == "part":
                work.parts += [value] if work.jobs[0].key is not None else []
                for job in work.jobs:
                    job.hear([value])
                return
            else:
                self._conclude(worker, work, kind, value)
            self._dispatch()

    def _conclude(self, worker: Worker, work: Work, kind: str, value: Any) -> None:
        worker.work = None
        worker.restart_clocks()
        key = work.jobs[0].key
        if key is not None and kind == "result" and work.stop_asked is None:
            self._finished[key] = Work([], work.parts, value, work.started)
            self._finished = dict(list(self._finished.items())[-_REMEMBERED:])
        for job in work.jobs:
            job.finish(**{kind: value})
        if worker.spent:
            self._dismiss(worker)

    def _dispatch(self) -> None:
        if self._closed.is_set():
            return
        room = {False: self._size, True: self._sharing.most_long if self._sharing else 0}
        ahead = dict.fromkeys(room, 0)
        for work in sorted(self._queue, key=lambda each: not each.jobs[0].small):
            running, small = self._running(work.long), work.jobs[0].small and not work.long
            # Small jobs have places of their own, so that they need not wait for a large one.
            fits = sum(each.jobs[0].small or not small for each in running) < room[work.long]
            if fits and not (small and self._better_to_wait()):
                self._queue.remove(work)
                self._begin(work)
            else:
                for job in work.jobs:
                    job.ahead = ahead[work.long]
                ahead[work.long] += 1
        spare = self._sharing.spare_workers if self._sharing and self._last_seen else 0
        for _ in range(spare - len(self._workers) + len(self._busy())):
            self._hire()

    def _better_to_wait(self) -> bool:
        """A worker takes longer to start than a small job to end, so take whichever comes first."""
        works = [worker.work for worker in self._workers if worker.ready]
        return all(works) and any(work and work.jobs[0].small and not work.long for work in works)

    def _hire(self) -> Worker:
        self._workers.append(Worker(self._preload, self._hear, self._template))
        return self._workers[-1]

    def _begin(self, work: Work) -> None:
        job, others = work.jobs[0], self._running(True) + self._running(False)
        free = sorted((w for w in self._workers if w.work is None), key=lambda w: not w.ready)
        if self._sharing and not job.small and any(w.jobs[0].owner != job.owner for w in others):
            free = free[1:]  # on a busy server, the readiest is kept for a small job
        worker = free[0] if free else self._hire()
        worker.work = work
        worker.restart_clocks()
        work.set_started(time.monotonic())
        worker.tell("run", (job.function, job.args, job.time_limit))

    def _watch(self) -> None:
        while not self._closed.wait(_TURN_SECONDS):
            # Finding a worker's children takes long, and a new job must not wait for that.
            oversized = self._oversized(self._sharing) if self._sharing else []
            with self._lock:
                now = time.monotonic()
                self._sweep(now)
                if self._sharing is not None:
                    self._share(self._sharing, now, oversized)

    def _oversized(self, sharing: Sharing) -> list[Worker]:
        """Looks at the busy workers that have gone unmeasured for longest."""
        busy = [worker for worker in list(self._workers) if worker.work is not None]
        due = sorted(busy, key=lambda worker: worker.measured)[:_MEASURED_EACH_TURN]
        return [worker for worker in due if worker.memory() > sharing.memory]

    def _sweep(self, now: float) -> None:
        for owner, seen in list(self._last_seen.items()):
            if self._is_present(owner):
                self._last_seen[owner] = now
            elif now - seen > self._grace:
                del self._last_seen[owner]
        for job in self._jobs():
            if job.owner not in self._last_seen:
                self.cancel(job, ABANDONED)
            elif job.stop_asked is not None and now - job.stop_asked > self._grace:
                self.cancel(job)
        spare = self._sharing.spare_workers if self._sharing else 0
        idle = [worker for worker in self._workers if worker.work is None]
        for worker in idle[spare:] if self._last_seen else idle:
            if not self._last_seen or now - worker.since > self._keep_warm:
                self._dismiss(worker)
        if not self._last_seen:
            self._forget()

    def _share(self, sharing: Sharing, now: float, oversized: list[Worker]) -> None:
        for worker in self._busy():
            work = worker.work
            assert work is not None
            overdue = work.long or (worker.ready and worker.seconds_used() > sharing.short_seconds)
            if worker in oversized:
                limit = f"{sharing.memory / 2**20:,.0f} MB"
                self._dismiss(worker, f"This needed more than the {limit} that a worker may hold.")
            elif overdue and not (worker.spent or work.jobs[0].brief or work.stop_asked):
                self._treat_as_long(worker, work, sharing)
        long = self._running(True)
        chosen = next_turn(long, sharing.cores)
        for worker in self._busy():
            if (work := worker.work) is not None and work.long:
                if work.paused == (work in chosen):
                    work.paused = not work.paused
                    worker.tell("pause" if work.paused else "resume")
                work.turn = work.turn if work.paused else now
                for job in work.jobs:
                    job.rivals = len(long) - 1 if len(long) > sharing.cores else 0
        self._dispatch()

    def _treat_as_long(self, worker: Worker, work: Work, sharing: Sharing) -> None:
        """Where there is no room for it, it goes back to the queue, to start again in its turn."""
        has_room = work.long or len(self._running(True)) < sharing.most_long
        work.long = True
        if has_room:
            worker.spent = True
            worker.tell("yield")
        else:
            self._dismiss(worker)
            work.set_started(None)
            self._queue.append(work)
