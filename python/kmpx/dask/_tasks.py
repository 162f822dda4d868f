"""What runs on the workers. Dask shows a task under the name of its function."""
# mypy: no-implicit-reexport

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, Callable, TypeVar

from ._codecs import Chunk, codec_of, unpack
from ._files import SAMPLE_SIZE, File, Sample, read_at, read_chunks
from ._parcel import Parcel
from ._parts import FILE_END, Part

Answer = TypeVar("Answer")

# The character before a match decides whether it begins a word.
CONTEXT_SIZE = 4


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
    file, samples = part.file, part.samples
    with file.open() as stream:
        if part.stop == FILE_END:
            head = read_at(stream, 0, SAMPLE_SIZE)
            samples = (Sample.of(head),)
            chunks: Iterable[Chunk] = itertools.chain([head], read_chunks(stream, FILE_END))
            if codec := codec_of(head):
                chunks = unpack(codec, chunks, file.name)
        else:
            # What was appended since planning is left out, so that all parts see the same end.
            chunks = read_range(file, stream, base, min(part.stop + reach, file.size))
        answer = method(chunks, part.start - base, part.stop - base)
    file.confirm(samples)
    return base, answer


def read_range(file: File, stream: Any, start: int, stop: int) -> Iterator[Chunk]:
    stream.seek(start)
    for chunk in read_chunks(stream, stop - start):
        start += len(chunk)
        yield chunk
    if start < stop:
        raise file.changed()
