"""Exact string matching: every occurrence, in any stream, in linear time.

>>> import kmpx
>>> kmpx.Matcher(["he", "she"]).find_all("ushers")
[Match(start=1, end=4, pattern=1), Match(start=2, end=4, pattern=0)]

kmpx.arrow searches columns, and kmpx.dask files on a cluster.
"""

from __future__ import annotations

import importlib
import typing

from . import arrow as arrow  # noqa: F401
from ._kmpx import Matcher, Stream, borders, extend, palindromes, period, z
from ._kmpx import __version__ as __version__  # noqa: F401
from ._match import Match
from ._pickles import _unpickle  # noqa: F401 (stored pickles look for it here)
from ._replacer import Replacer

__all__ = ["Match", "Matcher", "Replacer", "Stream", "borders", "extend", "palindromes", "period",
           "z"]

# A type checker that saw this would accept any name in the package.
if not typing.TYPE_CHECKING:
    def __getattr__(name: str) -> object:
        # Dask is optional and slow to import, so kmpx.dask waits for its first use.
        if name == "dask":
            return importlib.import_module("kmpx.dask")
        raise AttributeError(f"module 'kmpx' has no attribute {name!r}")
