"""Exact string matching: every occurrence, in any stream, in linear time.

>>> import kmpx
>>> kmpx.Matcher(["he", "she"]).find_all("ushers")
[Match(start=1, end=4, pattern=1), Match(start=2, end=4, pattern=0)]

kmpx.dask searches files on a cluster.
"""

from __future__ import annotations

import importlib
import typing

from ._kmpx import Matcher, Stream, borders, extend, palindromes, period, z
from ._kmpx import __version__ as __version__
from ._match import Match

__all__ = ["Match", "Matcher", "Stream", "borders", "extend", "palindromes", "period", "z"]


def _unpickle(format_number: int, *contents: typing.Any) -> Matcher:
    """Rebuild a matcher. Stored pickles name this function, so it can never move."""
    if format_number != 1:
        raise ValueError(f"this pickle of a kmpx.Matcher has the unknown format {format_number!r}; "
                         f"kmpx {__version__} reads format 1, so try a newer kmpx")
    patterns, options = contents
    return Matcher(patterns, **options)


# A type checker that saw this would accept any name in the package.
if not typing.TYPE_CHECKING:
    def __getattr__(name: str) -> object:
        # Dask is optional and slow to import, so kmpx.dask waits for its first use.
        if name == "dask":
            return importlib.import_module("kmpx.dask")
        raise AttributeError(f"module 'kmpx' has no attribute {name!r}")
