"""From the paths that a caller gives to the parts of files that tasks search."""
# mypy: no-implicit-reexport

from __future__ import annotations

import errno
import glob
import io
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Union

import fsspec.core  # type: ignore[import]
from fsspec.implementations.local import LocalFileSystem  # type: ignore[import]

from ._codecs import HEAD_SIZE, codec_of

Path = Union[str, "os.PathLike[str]"]
Paths = Union[Path, Iterable[Path]]

# The stop of a file's last part: past the end of any file.
FILE_END = 1 << 62


class File:
    """`name` is what results and errors call it, and `path` is what its file system does."""

    def __init__(self, name: str, system: Any, path: str) -> None:
        self.name, self.system, self.path = name, system, path

    def open(self) -> Any:
        try:
            stream = self.system.open(self.path, "rb")
        except FileNotFoundError as error:
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), self.name) from error
        # memory:// gives all readers one object, so threads would move each other's position.
        return io.BytesIO(stream.getvalue()) if isinstance(stream, io.BytesIO) else stream


class Part:
    """It owns the matches that start in range(start, stop) of a file.

    This is no tuple or dataclass, because Dask would take those apart in search of tasks.
    """

    def __init__(self, file: File, start: int = 0, stop: int = FILE_END) -> None:
        self.file, self.start, self.stop = file, start, stop


def plan_parts(paths: Paths, blocksize: int | None, options: Mapping[str, Any]) -> list[Part]:
    given = [paths] if isinstance(paths, (str, bytes, os.PathLike)) else paths
    return [part for path in given for file in files_of(os.fsdecode(path), options)
            for part in parts_of(file, blocksize)]


def files_of(url: str, options: Mapping[str, Any]) -> list[File]:
    """The file itself, those below a directory, or those that a glob matches."""
    if not url:
        raise FileNotFoundError(errno.ENOENT, "The path is empty", url)
    # fsspec would take a local name with "::" in it for a chain of URLs.
    if "::" in url and os.path.isfile(url):
        return [File(url, LocalFileSystem(), os.path.abspath(url))]
    system, path = fsspec.core.url_to_fs(url, **options)
    if system.isfile(path):
        return [File(url, system, path)]
    if system.isdir(path):
        found = [each for each in system.find(path) if system.isfile(each)]
    elif glob.has_magic(path):
        found = [each for each in system.glob(path) if system.isfile(each)]
        if not found:
            raise FileNotFoundError(errno.ENOENT, "No file matches", url)
    else:
        # isfile() hides its reason, which may be a refused login and not a missing file.
        try:
            system.info(path)
        except FileNotFoundError as error:
            raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), url) from error
        raise OSError(f"{url}: not a regular file")
    is_local = isinstance(system, LocalFileSystem)
    return [File(each if is_local else system.unstrip_protocol(each), system, each)
            for each in sorted(found)]


def parts_of(file: File, blocksize: int | None) -> Iterator[Part]:
    # A web server may give no size.
    size = (file.system.size(file.path) or 0) if blocksize else 0
    start = 0
    if blocksize and size > blocksize and not is_compressed(file):
        for stop in range(blocksize, size, blocksize):
            yield Part(file, start, stop)
            start = stop
    yield Part(file, start)


def is_compressed(file: File) -> bool:
    with file.open() as stream:
        return codec_of(stream.read(HEAD_SIZE)) is not None
