"""The named tuple that the extension fills in."""
# mypy: no-implicit-reexport

from typing import NamedTuple


class Match(NamedTuple):
    """text[start:end] matches the pattern whose index is `pattern`."""

    start: int
    end: int
    pattern: int


# A pickle of a match should name its public home.
Match.__module__ = "kmpx"
