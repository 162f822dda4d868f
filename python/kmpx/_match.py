"""The named tuple that the extension fills in."""

from typing import NamedTuple

__all__ = ["Match"]


class Match(NamedTuple):
    """text[start:end] matches the pattern whose index is `pattern`."""

    start: int
    end: int
    pattern: int


# A pickle of a match should name its public home.
Match.__module__ = "kmpx"
