"""Pickles a matcher, and sees that a process which loads it again and again compiles it once."""
# mypy: no-implicit-reexport

from __future__ import annotations

import os
import threading
import weakref
from collections.abc import Hashable
from typing import Any

from ._kmpx import Matcher, __version__

FORMAT = 1
OPTIONS = ("overlapping", "prefer", "ignore_case", "whole_words", "normalize")

# A pool's worker drops its matcher after each task, so the last few that were loaded are kept
# alive. A matcher can be large, so they are few.
MAX_KEPT = 8

_known: weakref.WeakValueDictionary[Hashable, Matcher] = weakref.WeakValueDictionary()
_kept: dict[Matcher, None] = {}  # The one that was loaded last comes last.
_lock = threading.RLock()


def _renew_lock() -> None:
    """The thread that held the lock in the parent does not exist in the child."""
    global _lock
    _lock = threading.RLock()


os.register_at_fork(after_in_child=_renew_lock)


def _key(patterns: tuple[Any, ...], options: dict[str, Any]) -> Hashable:
    # The type keeps str from being compared with bytes, of which `python -b` warns.
    return tuple(map(type, patterns[:1])), frozenset(options.items()), patterns


def check_format(format_number: int, class_name: str) -> None:
    if format_number != FORMAT:
        raise ValueError(f"this pickle of a kmpx.{class_name} has the unknown format "
                         f"{format_number!r}; kmpx {__version__} reads format {FORMAT}, "
                         "so try a newer kmpx")


def reduce(matcher: Matcher) -> tuple[Any, ...]:
    """Matcher.__reduce__(). A pickle that comes back to this process finds the matcher itself."""
    options = {name: getattr(matcher, name) for name in OPTIONS}
    _known.setdefault(_key(matcher.patterns, options), matcher)
    return _unpickle, (FORMAT, matcher.patterns, options)


def _unpickle(format_number: int, *contents: Any) -> Matcher:
    """Rebuild a matcher. Stored pickles name this as kmpx._unpickle, so that can never move."""
    check_format(format_number, "Matcher")
    patterns, options = contents
    key = _key(patterns, options)
    # Other threads wait here, and do not compile it too.
    with _lock:
        matcher = _known.get(key)
        if matcher is None:
            matcher = Matcher(patterns, **options)
            # The matcher's own patterns make the key, so that the pickle's can be freed.
            _known[_key(matcher.patterns, options)] = matcher
        _kept.pop(matcher, None)
        _kept[matcher] = None
        if len(_kept) > MAX_KEPT:
            del _kept[next(iter(_kept))]
    return matcher


_unpickle.__module__ = "kmpx"
