import psutil
import pytest

from tests.jobs import job_functions
from tests.waiting import eventually, has_ended
from twoclub.jobs.pool import ABANDONED, STOPPED, Pool
from twoclub.jobs.process import CRASHED, Job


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
    return job, eventually(lambda: job.progress).lower_bound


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
    assert job.progress.lower_bound == pid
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
