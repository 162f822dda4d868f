"""Search files on a Dask cluster. This needs the extra kmpx[dask].

Files are read through fsspec and searched as bytes, and str patterns stand for their UTF-8. A plain
file is cut into ranges, each of which owns the matches that start in it, so the answer is the same
for every block size. A compressed file is one task, and so is any file for a matcher that does not
overlap.
"""
# mypy: no-implicit-reexport

from __future__ import annotations

import operator
from collections.abc import Mapping
from typing import Any, Callable, cast

try:
    import fsspec  # type: ignore[import]  # noqa: F401
    from dask.bag.core import Bag, from_delayed, from_sequence
    from dask.delayed import Delayed, delayed
    from dask.utils import parse_bytes
except ImportError as _error:
    raise ImportError(f"kmpx.dask needs Dask and fsspec: pip install 'kmpx[dask]' ({_error})",
                      name=_error.name) from _error

from .._kmpx import Matcher
from . import _tasks
from ._parcel import Parcel
from ._parts import Part, Paths, plan_parts

__all__ = ["count_by_pattern", "find"]

# Counts are added in a tree, so that no worker has to hold those of every task.
_SUMMED_AT_ONCE = 32


def find(m: Matcher, paths: Paths, blocksize: float | str | None = "256 MiB", *,
         storage_options: Mapping[str, Any] | None = None) -> Bag:
    """Return a Bag of (path, start, end, pattern), ordered by file, start and pattern.

    `paths` is a path, a glob, an fsspec URL or a list of these. `blocksize` is the size of a range,
    in bytes or as in "64 MiB", and None leaves files whole. `storage_options` go to fsspec. Offsets
    count bytes, after unpacking. A path that names no file raises FileNotFoundError at once.
    Computing raises OSError if a file was replaced, cut or rewritten since this call.
    """
    tasks = _task_for_each_part(_tasks.kmpx_find, m, paths, blocksize, storage_options)
    return cast(Bag, from_delayed(tasks) if tasks else from_sequence([]))


def count_by_pattern(m: Matcher, paths: Paths, blocksize: float | str | None = "256 MiB", *,
                     storage_options: Mapping[str, Any] | None = None) -> Delayed:
    """Return a Delayed whose compute() gives a list with each pattern's count over all the files.

    The arguments are those of find().
    """
    tasks = _task_for_each_part(_tasks.kmpx_count, m, paths, blocksize, storage_options)
    while len(tasks) > _SUMMED_AT_ONCE:
        tasks = [delayed(_tasks.kmpx_sum)(*tasks[at:at + _SUMMED_AT_ONCE])
                 for at in range(0, len(tasks), _SUMMED_AT_ONCE)]
    return cast(Delayed, delayed(_tasks.kmpx_total)(len(m.patterns), *tasks))


def _task_for_each_part(search: Callable[[Parcel, Part], object], matcher: Matcher, paths: Paths,
                        blocksize: float | str | None,
                        storage_options: Mapping[str, Any] | None) -> list[Delayed]:
    if not isinstance(matcher, Matcher):
        raise TypeError(f"expected a kmpx.Matcher, not {type(matcher).__name__}")
    size = _bytes_in(blocksize)
    # Without overlaps, each match depends on the one before it, back to the start of the file.
    parts = plan_parts(paths, size if matcher.overlapping else None, storage_options or {})
    parcel = Parcel(matcher)
    # As a node of the graph it goes to each worker once. As an argument it would go with each task.
    shared = delayed(parcel, name=f"kmpx-matcher-{parcel.digest}", traverse=False)
    task = delayed(search, pure=False)
    return [task(shared, part) for part in parts]


def _bytes_in(blocksize: float | str | None) -> int | None:
    if blocksize is None:
        return None
    given: Any = parse_bytes(blocksize) if isinstance(blocksize, str) else blocksize
    # Dask's users often write a size as 64e6.
    size = int(given) if isinstance(given, float) and given.is_integer() else operator.index(given)
    if size < 1:
        raise ValueError(f"blocksize must be at least 1 byte, not {blocksize!r}")
    return size
