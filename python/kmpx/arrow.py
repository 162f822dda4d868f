"""Searches columns of polars, pyarrow, pandas and whatever else has Arrow's PyCapsule interface.

A column of strings goes with str patterns, and one of binaries with bytes patterns. It is read in
place, without the GIL. A null gives a null. polars.Series() and pyarrow.chunked_array() take
the result.
"""
# mypy: no-implicit-reexport

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._kmpx import Column as Column
from ._kmpx import Matcher
from ._replacer import Replacer

if TYPE_CHECKING:
    from ._kmpx import _ArrowColumn

__all__ = ["contains", "count", "replace"]


def _require(given: object, wanted: type) -> None:
    if not isinstance(given, wanted):
        raise TypeError(f"expected a kmpx.{wanted.__name__}, not {type(given).__name__}")


def contains(matcher: Matcher, column: _ArrowColumn) -> Column:
    """Return a column of booleans: whether each row has a match."""
    _require(matcher, Matcher)
    return matcher._contains_in_column(column)


def count(matcher: Matcher, column: _ArrowColumn) -> Column:
    """Return a column of 64-bit integers: the number of matches in each row."""
    _require(matcher, Matcher)
    return matcher._count_in_column(column)


def replace(replacer: Replacer[Any], column: _ArrowColumn) -> Column:
    """Return a column of large strings or large binaries: each row with its matches replaced."""
    _require(replacer, Replacer)
    return replacer._matcher._replace_in_column(column, replacer._encoded_replacements)
