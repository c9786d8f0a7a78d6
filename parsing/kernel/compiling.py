"""Compiling a function with Numba, once for each installation."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Numba keeps the machine code beside the source, or else in the user's cache folder.

    A server's account may be able to write to neither, so the last resort is `LEXTYPEDB_HOME`.
    """
    try:
        return _compile(function, cache=True)
    except RuntimeError:
        home = os.environ.get("LEXTYPEDB_HOME")
    if home:
        setattr(numba.config, "CACHE_DIR", str(Path(home, "kernel")))  # noqa: B010
    try:
        return _compile(function, cache=True)
    except RuntimeError:
        return _compile(function, cache=False)


def _compile(function: Function, cache: bool) -> Function:
    # The kernel allocates nothing, so it can do without the counting of references to arrays.
    njit: Any = numba.njit
    return cast(Function, njit(cache=cache, _nrt=False)(function))
