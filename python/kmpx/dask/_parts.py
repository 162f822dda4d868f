"""From the paths that a caller gives to the parts of files that tasks search."""
# mypy: no-implicit-reexport

from __future__ import annotations

import errno
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

import fsspec.core  # type: ignore[import]
from fsspec.implementations.local import LocalFileSystem  # type: ignore[import]

from ._codecs import codec_of
from ._files import SAMPLE_SIZE, File, Sample, System, not_found, read_at
from ._listing import Lister, wildcard_places

Path = Union[str, "os.PathLike[str]"]
Paths = Union[Path, Iterable[Path]]

# The stop of a part that is a whole file: past the end of any file.
FILE_END = 1 << 62


class Part:
    """It owns the matches that start in range(start, stop) of a file.

    The parts of a file share its samples, so that all are held to one version of it.
    This is no tuple or dataclass, because Dask would take those apart in search of tasks.
    """

    def __init__(self, file: File, start: int = 0, stop: int = FILE_END,
                 samples: tuple[Sample, ...] = ()) -> None:
        self.file, self.start, self.stop, self.samples = file, start, stop, samples


def plan_parts(paths: Paths, blocksize: int | None, options: Mapping[str, Any]) -> list[Part]:
    given = [paths] if isinstance(paths, (str, bytes, os.PathLike)) else paths
    return [part for path in given for file in files_of(os.fsdecode(path), options)
            for part in parts_of(file, blocksize)]


def files_of(url: str, options: Mapping[str, Any]) -> list[File]:
    """The file itself, those below a directory, or those that a glob matches."""
    if not url:
        raise FileNotFoundError(errno.ENOENT, "The path is empty", url)
    # fsspec would take a local name with "::" in it for a chain of URLs.
    if "::" in url and os.path.exists(url):
        system, path = LocalFileSystem(), os.path.abspath(url)
    else:
        system, path = fsspec.core.url_to_fs(url, **options)
    # fsspec remembers listings, and one from an earlier search would lack the files made since.
    system.invalidate_cache()
    shared = System(system.__reduce__(), system)
    try:
        entry = system.info(path)
    except OSError as error:
        if not (wildcards := wildcard_places(path, url)):
            if isinstance(error, FileNotFoundError):
                raise not_found(url) from error
            raise
        entry = None

    if entry is None:
        if not (found := Lister(system).glob(path, wildcards[0])):
            raise FileNotFoundError(errno.ENOENT, "No file matches", url)
    elif entry["type"] == "directory":
        found = Lister(system).walk(path)
    elif entry["type"] == "file":
        return [File(url, shared, path, entry)]
    else:
        raise OSError(f"{url}: not a regular file")
    name_of = str if isinstance(system, LocalFileSystem) else system.unstrip_protocol
    # A web server's listing gives no sizes.
    return [File(name_of(each["name"]), shared, each["name"],
                 system.info(each["name"]) if each.get("size") is None else each) for each in found]


def parts_of(file: File, blocksize: int | None) -> list[Part]:
    if not blocksize or file.size <= blocksize:
        return [Part(file)]
    with file.open() as stream:
        head = read_at(stream, 0, SAMPLE_SIZE)
        if codec_of(head) or not getattr(stream, "seekable", lambda: hasattr(stream, "seek"))():
            return [Part(file)]
        samples: tuple[Sample, ...] = (Sample.of(head),)
        if file.size > SAMPLE_SIZE:
            tail = file.size - SAMPLE_SIZE
            samples += (Sample.of(read_at(stream, tail, SAMPLE_SIZE), tail),)
    return [Part(file, start, min(start + blocksize, file.size), samples)
            for start in range(0, file.size, blocksize)]
