import sys
from collections import Counter
from types import SimpleNamespace

import psutil
import pytest

from tests.jobs import job_functions
from tests.waiting import eventually, has_ended
from twoclub.jobs import process
from twoclub.jobs.pool import ABANDONED, CRASHED, STOPPED, Pool
from twoclub.jobs.process import Job, Work
from twoclub.jobs.sharing import Sharing, next_turn


@pytest.fixture
def present():
    return {"one", "two"}


@pytest.fixture
def pool(present):
    workers = Pool(1, present.__contains__, grace=1.5)
    yield workers
    workers.close()


def running(pool, function, owner="one"):
    """A job that has begun, and its worker's process id."""
    job = pool.submit(Job(owner, function, ()))
    return job, eventually(lambda: job.parts)[0]


def ended(job):
    assert job.done.wait(60)
    return job.result, job.error


def test_jobs_queue_and_share_a_worker(pool):
    first, pid = running(pool, job_functions.until_stopped)
    refused, withdrawn, last = (
        pool.submit(Job("two", function, ()))
        for function in (job_functions.refuse, job_functions.deaf, job_functions.process_id)
    )
    assert refused.started is None
    pool.stop(withdrawn)
    pool.stop(first)
    assert ended(first) == ("best so far", None)
    assert ended(refused) == (None, "No good.")
    assert ended(withdrawn) == (None, STOPPED)
    assert ended(last) == (pid, None)


def test_a_crash_keeps_the_progress_and_the_queue(pool):
    job, pid = running(pool, job_functions.until_stopped)
    waiting = pool.submit(Job("one", job_functions.until_stopped, (), time_limit=0))
    psutil.Process(pid).kill()
    assert ended(job) == (None, CRASHED)
    assert job.take_parts() == [pid]
    assert ended(waiting) == ("best so far", None)


def test_a_job_that_ignores_stop_is_killed(pool):
    job, pid = running(pool, job_functions.deaf)
    pool.stop(job)
    assert ended(job) == (None, STOPPED)
    assert eventually(lambda: has_ended(pid))


def test_workers_end_when_their_user_leaves(pool, present):
    job, pid = running(pool, job_functions.deaf)
    present.clear()
    assert ended(job) == (None, ABANDONED)
    assert eventually(lambda: has_ended(pid))


@pytest.mark.skipif(psutil.WINDOWS, reason="Windows has classes of priority instead")
def test_a_worker_never_outranks_its_server(pool):
    _, pid = running(pool, job_functions.until_stopped)
    assert psutil.Process(pid).nice() >= psutil.Process().nice()


def test_a_worker_does_not_listen_on_standard_input(pool):
    assert ended(pool.submit(Job("one", job_functions.input_is_closed, ()))) == (True, None)


def test_identical_questions_are_computed_once(pool):
    def asked(owner, function):
        return pool.submit(Job(owner, function, (), key=function.__name__))

    first = asked("one", job_functions.until_stopped)
    pid = eventually(lambda: first.parts)[0]
    second = asked("two", job_functions.until_stopped)
    assert (second.started, list(second.parts)) == (first.started, [pid])
    pool.stop(first)
    assert (ended(first), second.done.is_set()) == ((None, STOPPED), False)
    pool.stop(second)
    assert ended(second) == ("best so far", None)
    assert not asked("one", job_functions.until_stopped).done.is_set()  # a stopped one is no answer


def test_a_finished_answer_is_given_again_at_once(pool):
    assert ended(first := pool.submit(Job("one", job_functions.process_id, (), key="same")))[0]
    again = pool.submit(Job("two", job_functions.process_id, (), key="same"))
    assert (again.done.is_set(), again.result) == (True, first.result)


@pytest.fixture
def shared_pool():
    sharing = Sharing(1, 300 * 2**20, most_long=2, short_seconds=0.1, spare_workers=0)
    workers = Pool(1, lambda _: True, sharing=sharing)
    yield workers
    workers.close()


def test_short_jobs_go_first_and_long_ones_take_turns_or_wait(shared_pool):
    one, two, three = (shared_pool.submit(Job(name, job_functions.counting, ())) for name in "abc")
    eventually(lambda: one.rivals and two.rivals and three.parts and three.started is None)
    assert ended(shared_pool.submit(Job("new", job_functions.process_id, ())))[1] is None
    eventually(lambda: sum(work.paused for work in shared_pool._running(long=True)) == 1)
    for job in one, two:
        job.take_parts()
        eventually(lambda job=job: job.parts)
    shared_pool.stop(one)
    assert ended(one)[1] is None
    three.take_parts()
    assert eventually(lambda: three.parts)[0] == 0


def test_turns_are_fair_between_users_and_never_exceed_the_cores():
    works = [Work([Job(owner, None, ())]) for owner in "aaaabc"]
    turns = Counter()
    for now in range(1, 301):
        chosen = next_turn(works, 2)
        assert len(chosen) == 2
        for work in chosen:
            work.turn = now
            turns[work] += 1
    by_owner = [sum(n for work, n in turns.items() if work.jobs[0].owner == x) for x in "abc"]
    assert min(turns[work] for work in works) > 30
    assert max(by_owner) <= 2 * min(by_owner)


def test_a_worker_past_its_memory_is_ended_with_a_message(shared_pool):
    _, error = ended(shared_pool.submit(Job("one", job_functions.hoard, ())))
    assert error == "This needed more than the 300 MB that a worker may hold."


def test_a_job_on_a_small_graph_never_waits_for_a_large_one(shared_pool):
    large = Job("a", job_functions.until_stopped, (), brief=True)
    queued = Job("b", job_functions.process_id, ())
    small = Job("c", job_functions.process_id, (), small=True)
    for job in large, queued, small:
        shared_pool.submit(job)
    assert ended(small)[1] is None
    assert queued.started is None


def test_a_job_is_timed_by_the_work_that_it_got_done(monkeypatch):
    worker = process.Worker((), lambda *_: None)
    worker.kill()
    clocks = {"wall": 100.0, "processor": 7.0}
    monkeypatch.setattr(process, "time", SimpleNamespace(monotonic=lambda: clocks["wall"]))
    monkeypatch.setattr(worker, "_worked", lambda: clocks["processor"])
    worker.restart_clocks()
    clocks.update(wall=102.0, processor=7.5)
    assert worker.seconds_used() == 0.5
    clocks.update(wall=116.0)
    assert worker.seconds_used() == 2


def test_a_small_job_takes_the_warm_worker_that_is_about_to_be_free():
    sharing = Sharing(1, 300 * 2**20, short_seconds=1e9, spare_workers=0)
    pool = Pool(2, lambda _: True, sharing=sharing)
    try:
        first = pool.submit(Job("a", job_functions.until_stopped, (), small=True))
        pid = eventually(lambda: first.parts)[0]
        second = pool.submit(Job("b", job_functions.process_id, (), small=True))
        pool.stop(first)
        assert ended(second) == (pid, None)
    finally:
        pool.close()


@pytest.mark.skipif(sys.platform != "linux", reason="workers are copied only on Linux")
def test_workers_are_copies_of_a_template_that_comes_back_if_it_is_killed(present):
    pool = Pool(2, present.__contains__, grace=0.2, sharing=Sharing(1, 2**30, spare_workers=0))
    try:
        first, pid = running(pool, job_functions.until_stopped)
        template = psutil.Process(pid).parent()
        assert template.ppid() == psutil.Process().pid
        template.kill()
        eventually(lambda: has_ended(template.pid))
        _, other = running(pool, job_functions.until_stopped, "two")
        template = psutil.Process(other).parent()
        pool.stop(first)
        assert ended(first) == ("best so far", None)
        present.clear()
        assert eventually(lambda: all(map(has_ended, (pid, other, template.pid))))
    finally:
        pool.close()
