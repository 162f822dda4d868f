"""Reads a file through fsspec, and notices if it is no longer the one that was planned for."""
# mypy: no-implicit-reexport

from __future__ import annotations

import contextlib
import datetime
import errno
import hashlib
import io
import os
import platform
import threading
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from fsspec.implementations import tar  # type: ignore[import]

from ._codecs import Chunk
from ._listing import Entry

# A chunk is searched while it is still in the cache.
CHUNK_SIZE = 1 << 18

# Many lines of a log, so that a header alone does not make two logs look alike.
SAMPLE_SIZE = 4096

# What file systems call a value that changes with a file's content. The surest come first.
STAMPS = ("ETag", "etag", "CRC", "mtime", "LastModified", "last_modified", "Last-Modified",
          "modificationTime", "modify", "created")


class System:
    """Gives each thread a file system of its own.

    The members of an archive share its file position, and the files of FTP share a connection.
    """

    def __init__(self, recipe: tuple[Any, ...], made: Any = None) -> None:
        """`recipe` is what a file system's __reduce__ returns, and `made` is this thread's."""
        self._recipe = recipe
        self._own = threading.local()
        self._own.system = made
        # One that was given an open file cannot be made again, so threads take turns with it.
        options = (*made.storage_args, *made.storage_options.values()) if made else ()
        self._shared = made if any(hasattr(each, "seek") for each in options) else None
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[object, ...]:
        # A pickled file system is opened as it is loaded, and for a tar that reads the archive.
        return System, (self._recipe, self._shared)

    @contextlib.contextmanager
    def borrow(self) -> Iterator[Any]:
        if self._shared:
            with self._lock:
                yield self._shared
            return
        if getattr(self._own, "system", None) is None:
            make, arguments = self._recipe
            self._own.system = make(*arguments)
        yield self._own.system


class Sample(NamedTuple):
    """Some bytes of a file, by which to tell one that has grown from one that was written anew."""

    start: int
    size: int
    digest: bytes

    @staticmethod
    def of(data: bytes, start: int = 0) -> Sample:
        return Sample(start, len(data), hashlib.sha256(data).digest())


class File:
    """A file as it was planned for. `name` is what results and errors call it."""

    def __init__(self, name: str, system: System, path: str, entry: Entry) -> None:
        self.name, self._system, self._path, self._entry = name, system, path, entry
        self._planned_on = platform.node()
        # A web server may give no size.
        self.size: int = entry.get("size") or 0

    @contextlib.contextmanager
    def open(self) -> Iterator[Any]:
        with self._borrow_system() as system:
            # Older versions of fsspec read past the end of a member, and close the archive with it.
            if isinstance(system, tar.TarFileSystem) and hasattr(tar, "TarContainedFile"):
                stream = system.tar.extractfile(self._path)
            else:
                stream = system.open(self._path, "rb")
            # memory:// gives all readers one object, so threads would move each other's position.
            with io.BytesIO(stream.getvalue()) if isinstance(stream, io.BytesIO) else stream as own:
                yield own

    def confirm(self, samples: Iterable[Sample]) -> None:
        """Raises OSError unless the file is unchanged, or has only grown. Call it after reading."""
        with self._borrow_system() as system:
            system.invalidate_cache(self._path)
            then, now = self._entry, system.info(self._path)
        growth = now["size"] - self.size if None not in (then.get("size"), now.get("size")) else 0
        stamp = next((key for key in STAMPS if then.get(key) and now.get(key)), None)
        # Each machine that mounts a store may number its files in its own way.
        is_another = then.get("ino") != now.get("ino") and platform.node() == self._planned_on
        if is_another or growth < 0:
            raise self.changed()
        if stamp and growth == 0:
            if comparable(then[stamp]) != comparable(now[stamp]):
                raise self.changed()
            return
        for sample in samples:
            with self.open() as stream:
                if Sample.of(read_at(stream, sample.start, sample.size), sample.start) != sample:
                    raise self.changed()

    def changed(self) -> OSError:
        return OSError(f"{self.name}: the file was replaced, cut or rewritten during the search")

    @contextlib.contextmanager
    def _borrow_system(self) -> Iterator[Any]:
        try:
            with self._system.borrow() as system:
                yield system
        except FileNotFoundError as error:
            raise not_found(self.name) from error


def not_found(name: str) -> FileNotFoundError:
    return FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), name)


def comparable(stamp: object) -> str:
    """A listing and a question about one file may give the same stamp in different forms."""
    return str(stamp.timestamp() if isinstance(stamp, datetime.datetime) else stamp).strip('"')


def read_at(stream: Any, start: int, size: int) -> bytes:
    """The stream must be new if `start` is 0, because not every stream can seek."""
    if start:
        stream.seek(start)
    return b"".join(map(bytes, read_chunks(stream, size)))


def read_chunks(stream: Any, size: int) -> Iterator[Chunk]:
    """Each chunk may overwrite the one before it.

    Dask makes its workers' malloc return freed memory at once. A new buffer for each chunk would
    then take more time in page faults than the search does.
    """
    buffer = memoryview(bytearray(min(size, CHUNK_SIZE)))
    readinto = getattr(stream, "readinto", None)
    while size > 0:
        room = buffer[:size]
        try:
            chunk = room[:readinto(room)] if readinto else stream.read(len(room))
        except (NotImplementedError, io.UnsupportedOperation):
            # A class may inherit the method and implement only read().
            if not readinto:
                raise
            readinto = None
            continue
        if not chunk:
            return
        size -= len(chunk)
        yield chunk
