"""Compiles with numba, and keeps the machine code until any source that went into it changes."""

import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from numba import njit
from numba.core.caching import FunctionCache, IndexDataCacheFile

from edgetts_tools.sources import code_digest

Function = TypeVar("Function", bound=Callable[..., Any])


class _SourcesCache(FunctionCache):
    """Numba's own watches one file, and so misses a change in a kernel that the function calls."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = code_digest(sys.modules[function.__module__])
        self._cache_file = IndexDataCacheFile(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(OSError):
            return super().load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):  # a full or read-only disk only costs time
            super().save_overload(sig, data)


def cached_njit(**options: bool) -> Callable[[Function], Function]:
    """Use this in place of `njit(cache=True)`."""

    def decorate(function: Function) -> Function:
        compiled: Any = njit(**cast(Any, options))(function)
        # On a read-only install numba turns to the user's cache, and raises if that fails too.
        with suppress(RuntimeError):
            compiled._cache = _SourcesCache(function)
        return cast(Function, compiled)

    return decorate
