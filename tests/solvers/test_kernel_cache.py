"""Kernels load whatever the state of numba's cache. A tiny one stands in for the real ones."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from numba.core import event

KERNEL = """
from twoclub.solvers.kernels.compiling import entry

@entry("int64(int64)")
def answer(number):
    return number + {}
"""
# Says who compiles, since the loader's child prints nothing.
COUNTING = """
from numba.core import event

with event.install_recorder("numba:compile") as record:
    from tiny import answer
with open("compiled", "a") as log:
    log.write("x" * sum(each.is_start for _, each in record.buffer))
"""
FULL_DISK = """
import resource
from concurrent.futures import Future
from twoclub.solvers.backends import jit

resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))  # room for an index, but not for code
jit._load("counting", future := Future())
print(future.result().answer(1))
"""


@pytest.fixture
def kernel(tmp_path):
    (file := tmp_path / "tiny.py").write_text(KERNEL.format(1))
    return file


def load(file):
    """The kernel's answer to 1, and how often it was compiled for that."""
    with event.install_recorder("numba:compile") as record:
        answer = runpy.run_path(str(file), run_name="__main__")["answer"]
    return answer(1), sum(each.is_start for _, each in record.buffer)


def cached(kernel, suffix):
    answer = runpy.run_path(str(kernel), run_name="__main__")["answer"]
    (file,) = Path(answer.stats.cache_path).glob(f"*{suffix}")
    return file


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot limit the size of a file")
def test_on_a_full_disk_a_kernel_is_compiled_once_and_no_older_code_is_run(kernel, tmp_path):
    assert load(kernel) == (2, 1)
    kernel.write_text(KERNEL.format(100))
    (tmp_path / "counting.py").write_text(COUNTING)
    path = os.pathsep.join(map(str, [tmp_path, Path(__file__).resolve().parents[2]]))
    printed = subprocess.check_output(
        [sys.executable, "-B", "-c", FULL_DISK],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": path},
    )
    assert (int(printed), (tmp_path / "compiled").read_text()) == (101, "x")
    assert load(kernel) == (101, 1)


@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: bytes(len(data))],
    ids=["empty", "half", "zeros"],
)
def test_a_damaged_cache_is_written_anew(kernel, suffix, damage):
    file = cached(kernel, suffix)
    file.write_bytes(damage(file.read_bytes()))
    assert [load(kernel), load(kernel)] == [(2, 1), (2, 0)]


def test_a_cache_that_can_be_neither_read_nor_replaced_is_done_without(kernel):
    index = cached(kernel, ".nbi")
    index.unlink()
    index.mkdir()
    assert load(kernel) == (2, 1)


def test_a_fault_in_a_kernel_is_not_taken_for_one_of_the_cache(kernel):
    kernel.write_text(KERNEL.format("missing"))
    with pytest.raises(Exception, match="missing"):
        load(kernel)
