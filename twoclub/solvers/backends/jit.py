"""Loads compiled kernels in the background, so that waiting for one can be given up.

The first use after installation must compile, which takes several seconds. That happens in a
child process, which fills numba's cache even if this process ends first. Where the cache cannot
be written, as on a full disk, each process compiles for itself instead.
"""

from __future__ import annotations

import importlib
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Generator
from concurrent.futures import Future, wait
from pathlib import Path
from types import ModuleType

_KERNELS = (
    *("annealing", "master", "pricing", "cliques", "partitioning"),
    *("wide_annealing", "far_paths", "spiders"),
)
_POLL_SECONDS = 0.05
_ROOT = str(Path(__file__).resolve().parents[3])

_lock = threading.Lock()
_importing = threading.Lock()
_LOADER = "kernel loader"
_loading: dict[str, Future[ModuleType]] = {}


def load_kernel(name: str) -> Generator[int, None, ModuleType]:
    """A kernel. Yields no work while it waits, so a slow load does not change the search."""
    future = _begin(name)
    while not wait([future], _POLL_SECONDS).done:
        yield 0
    return future.result()


def warm_up() -> None:
    """Load every kernel now, compiling it if need be."""
    for future in [_begin(name) for name in _KERNELS]:
        future.result()


def compile_ahead() -> None:
    """Fill numba's cache from a child process, so that this one never loads numba."""
    _compile_in_child(*(f"twoclub.solvers.kernels.{name}" for name in _KERNELS))


def _begin(name: str) -> Future[ModuleType]:
    with _lock:
        if name not in _loading:
            future: Future[ModuleType] = Future()
            arguments = (f"twoclub.solvers.kernels.{name}", future)
            # Not a daemon: an interpreter that exits while a thread is inside LLVM can crash.
            threading.Thread(target=_load, name=_LOADER, args=arguments, daemon=False).start()
            _loading[name] = future
        return _loading[name]


def _load(module: str, future: Future[ModuleType]) -> None:
    try:
        kernel = _import(module, may_compile=lambda: False)
        if kernel is None and _compile_in_child(module):
            kernel = _import(module, may_compile=_is_wanted)
        if kernel is not None:
            future.set_result(kernel)
    except Exception as error:
        future.set_exception(error)


def _is_wanted() -> bool:
    """Whether the program goes on. Threads that are no daemons outlive the main one."""
    return any(t.is_alive() and not t.daemon and t.name != _LOADER for t in threading.enumerate())


class _NotCachedError(BaseException):
    """Not an Exception, so that numba lets it through."""


def _import(module: str, may_compile: Callable[[], bool]) -> ModuleType | None:
    """The module, unless it comes to a function that is not cached and may not be compiled."""
    with _importing:  # two threads that import numba at once can see it half made
        from numba.core import event

    loader = threading.current_thread()

    class Refuse(event.Listener):
        def on_start(self, _: object) -> None:
            if threading.current_thread() is loader and not may_compile():
                raise _NotCachedError

        def on_end(self, _: object) -> None:
            pass

    try:
        with _importing, event.install_listener("numba:compile", Refuse()):
            return importlib.import_module(module)
    except _NotCachedError:
        return None


def _compile_in_child(*modules: str) -> bool:
    """Whether the child ended while this program was still running."""
    code = (
        f"import sys; sys.path.append({_ROOT!r})\n"
        "from twoclub.solvers.kernels.compiling import cache_has_room\n"
        f"if cache_has_room(): import {', '.join(modules)}"
    )
    child = subprocess.Popen(
        [sys.executable, "-P", "-c", code],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )
    while child.poll() is None:
        time.sleep(_POLL_SECONDS)
        if not _is_wanted():
            return False
    return True
