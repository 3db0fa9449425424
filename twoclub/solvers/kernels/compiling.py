"""The decorators and array types that the kernels share.

Every name and option of numba in use that it does not document is here. pyproject.toml bounds its
version.
"""

from __future__ import annotations

import contextlib
import tempfile
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numba.cpython.unsafe import numbers
from numba.extending import intrinsic
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
Rows: TypeAlias = NDArray[np.int32]
Floats: TypeAlias = NDArray[np.float64]
_F = TypeVar("_F", bound=Callable[..., Any])

_njit: Any = numba.njit  # its annotations lack the options below
trailing_zeros: Any = numbers.trailing_zeros
leading_zeros: Any = numbers.leading_zeros
_NO_WRAPPERS = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_CACHE_BYTES = 2**21  # more than all the kernels take


def _count_bits(_: object, word: Any) -> tuple[Any, Callable[..., Any]]:
    return word(word), lambda _context, builder, _signature, words: builder.ctpop(words[0])


count_bits: Any = intrinsic(_count_bits)


def inner(function: _F) -> _F:
    """A helper that allocates nothing. Counting references to arrays would double its time."""
    return cast(_F, _njit(function, _nrt=False, **_NO_WRAPPERS))


def allocating(function: _F) -> _F:
    """A helper that makes arrays."""
    return cast(_F, _njit(function, **_NO_WRAPPERS))


def entry(signature: str) -> Callable[[_F], _F]:
    """A function that Python calls. It is compiled on import, and lets other threads run."""

    def compile_now(function: _F) -> _F:
        kernel = _cached(function, signature)
        if kernel is None and _clear_cache(function):  # what it held was damaged
            kernel = _cached(function, signature)
        return cast(_F, kernel or _njit(signature, nogil=True)(function))

    return compile_now


def cache_has_room() -> bool:
    """Whether what is compiled now can be kept for other processes."""
    try:
        folder = _njit(cache_has_room, cache=True).stats.cache_path
        with tempfile.TemporaryFile(dir=folder) as trial:
            trial.write(bytes(_CACHE_BYTES))
    except (OSError, RuntimeError):
        return False
    return True


def _cached(function: Callable[..., Any], signature: str) -> Any:
    """The function, loaded or compiled; None if the cache cannot be read."""
    try:
        kernel = _njit(function, cache=True, nogil=True)
    except RuntimeError:  # no folder can hold the cache
        return None
    try:
        kernel.compile(signature)
    except Exception:
        if not kernel.stats.cache_misses:
            return None
        if not kernel.signatures:
            raise
        # Only saving failed. The index is written first, so it may now point to older code.
        _clear_cache(function)
    kernel.disable_compile()
    return kernel


def _clear_cache(function: Callable[..., Any]) -> bool:
    with contextlib.suppress(OSError, RuntimeError):
        _njit(function, cache=True).recompile()  # nothing is compiled yet, so this only clears
        return True
    return False
