"""What runs on the workers. Dask shows a task under the name of its function."""
# mypy: no-implicit-reexport

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, Callable, TypeVar

from ._codecs import HEAD_SIZE, Chunk, codec_of, unpack
from ._parcel import Parcel
from ._parts import FILE_END, Part

Answer = TypeVar("Answer")

# The character before a match decides whether it begins a word.
CONTEXT_SIZE = 4

# A chunk is searched while it is still in the cache.
CHUNK_SIZE = 1 << 18


def kmpx_find(parcel: Parcel, part: Part) -> list[tuple[str, int, int, int]]:
    matcher = parcel.open()
    base, matches = search(matcher._find_in_range, part, matcher._reach)
    return [(part.file.name, base + start, base + end, pattern) for start, end, pattern in matches]


def kmpx_count(parcel: Parcel, part: Part) -> Counter[int]:
    """Only the patterns that occur, which of a long list are few."""
    matcher = parcel.open()
    _, counts = search(matcher._count_in_range, part, matcher._reach)
    return Counter(dict(itertools.compress(enumerate(counts), counts)))


def kmpx_sum(*counters: Counter[int]) -> Counter[int]:
    total: Counter[int] = Counter()
    for counter in counters:
        total.update(counter)
    return total


def kmpx_total(pattern_count: int, *counters: Counter[int]) -> list[int]:
    total = kmpx_sum(*counters)
    return [total.get(pattern, 0) for pattern in range(pattern_count)]


def search(method: Callable[[Iterable[Chunk], int, int], Answer], part: Part,
           reach: int) -> tuple[int, Answer]:
    """Reads a part with its context. Returns where that begins, and the method's answer."""
    base = max(part.start - CONTEXT_SIZE, 0)
    with part.file.open() as stream:
        if part.start == 0 and part.stop == FILE_END:
            chunks = read_whole(stream, part.file.name)
        else:
            stream.seek(base)
            chunks = read_chunks(stream, part.stop + reach - base)
        return base, method(chunks, part.start - base, part.stop - base)


def read_whole(stream: Any, name: str) -> Iterator[Chunk]:
    head = b"".join(map(bytes, read_chunks(stream, HEAD_SIZE)))
    chunks = itertools.chain([head], read_chunks(stream, FILE_END))
    codec = codec_of(head)
    return unpack(codec, chunks, name) if codec else chunks


def read_chunks(stream: Any, size: int) -> Iterator[Chunk]:
    """Each chunk overwrites the one before it.

    Dask makes its workers' malloc return freed memory at once. A new buffer for each chunk would
    then take more time in page faults than the search does.
    """
    buffer = memoryview(bytearray(min(size, CHUNK_SIZE)))
    while size > 0 and (filled := stream.readinto(buffer[:size])):
        size -= filled
        yield buffer[:filled]
