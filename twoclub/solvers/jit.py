"""Loads the compiled kernel in the background, so that waiting for it can be given up.

The first use after installation must compile, which takes several seconds. That happens in a
child process, which fills numba's cache even if this process ends first.
"""

from __future__ import annotations

import importlib
import subprocess
import sys
import threading
from collections.abc import Generator
from concurrent.futures import Future, wait
from pathlib import Path
from types import ModuleType

_KERNEL = "twoclub.solvers.kernel"
_POLL_SECONDS = 0.05
_ROOT = str(Path(__file__).resolve().parents[2])

_lock = threading.Lock()
_loading: list[Future[ModuleType]] = []


def load_kernel() -> Generator[int, None, ModuleType]:
    """The kernel. Yields no work while it waits, so a slow load does not change the search."""
    future = _begin()
    while not wait([future], _POLL_SECONDS).done:
        yield 0
    return future.result()


def warm_up() -> None:
    """Load the kernel now, compiling it if need be."""
    _begin().result()


def _begin() -> Future[ModuleType]:
    with _lock:
        if not _loading:
            _loading.append(Future())
            # Not a daemon: an interpreter that exits while a thread is inside LLVM can crash.
            threading.Thread(target=_load, args=(_loading[0],), daemon=False).start()
        return _loading[0]


def _load(future: Future[ModuleType]) -> None:
    try:
        kernel = _import_if_cached()
        if kernel is None and _compile_in_child():
            kernel = importlib.import_module(_KERNEL)
        if kernel is not None:
            future.set_result(kernel)
    except Exception as error:
        if threading.main_thread().is_alive():
            future.set_exception(error)


class _NotCachedError(BaseException):
    """Not an Exception, so that numba lets it through."""


def _import_if_cached() -> ModuleType | None:
    from numba.core import event

    loader = threading.current_thread()

    class Refuse(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            if threading.current_thread() is loader:
                raise _NotCachedError

        def on_end(self, _: object) -> None:
            pass

    try:
        with event.install_listener("numba:compile", Refuse()):
            return importlib.import_module(_KERNEL)
    except _NotCachedError:
        return None


def _compile_in_child() -> bool:
    """Whether the child ended while this program was still running."""
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", f"import sys; sys.path.append({_ROOT!r}); import {_KERNEL}"],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    while child.poll() is None:
        threading.main_thread().join(_POLL_SECONDS)
        if not threading.main_thread().is_alive():
            return False
    return True
