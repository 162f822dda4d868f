"""Finds the files that a folder or a glob stands for.

fsspec's own walk and glob pass over a folder that they cannot list, and over a linked one. Here a
walk skips links, as the command does, a glob follows them, as the shell does,
and a listing that fails is an error.
"""
# mypy: no-implicit-reexport

from __future__ import annotations

import errno
import fnmatch
import glob
from collections.abc import Iterable, Iterator
from typing import Any

# What fsspec says of a file or a folder: its name, type and size, and more on some systems.
Entry = dict[str, Any]

# These have no real folders or links, and their own searches list a whole tree in a few requests.
OBJECT_STORES = {"s3", "gs", "gcs", "abfs"}


class Lister:
    """It lists each folder once, and asks no more about an entry unless that is a link."""

    def __init__(self, system: Any) -> None:
        self._system = system
        self._listings: dict[str, dict[str, Entry]] = {}
        protocols = [system.protocol] if isinstance(system.protocol, str) else system.protocol
        self._is_object_store = not OBJECT_STORES.isdisjoint(protocols)

    def walk(self, folder: str) -> list[Entry]:
        if self._is_object_store:
            return files_among(self._system.find(folder, detail=True).values())
        return files_among(entry for each in self._folders_from(folder)
                           for entry in self._list(each).values() if not is_link(entry))

    def glob(self, pattern: str, plain: int) -> list[Entry]:
        """The pattern's first `plain` names stand for themselves."""
        if self._is_object_store:
            return files_among(self._system.glob(pattern, detail=True).values())
        names = pattern.split("/")
        top = "/".join(names[:plain]) or ("/" if plain else "")
        try:
            self._list(top)
        except (FileNotFoundError, NotADirectoryError):
            return []
        return files_among(self._match(top, [name for name in names[plain:] if name]))

    def _match(self, folder: str, patterns: list[str]) -> Iterator[Entry]:
        """There is a pattern for each level below the folder."""
        pattern, *rest = patterns
        if pattern == "**":
            for each in self._folders_from(folder):
                yield from self._match(each, rest or ["*"])
        elif "**" in pattern:
            before, after = pattern.split("**", 1)
            after = "*" + after.lstrip("*")
            yield from self._match(folder, [before + after, *rest])
            yield from self._match(folder, [before + "*", "**", after, *rest])
        else:
            listing = self._list(folder)
            for name in fnmatch.filter(listing, pattern):
                entry = self._follow(listing[name])
                if entry and not rest:
                    yield entry
                elif entry and entry["type"] == "directory":
                    yield from self._match(entry["name"], rest)

    def _folders_from(self, top: str) -> Iterator[str]:
        waiting = [top]
        while waiting:
            yield (folder := waiting.pop())
            waiting += [entry["name"] for entry in self._list(folder).values()
                        if entry["type"] == "directory" and not is_link(entry)]

    def _list(self, folder: str) -> dict[str, Entry]:
        """The entries by their last names. Some systems list the folder among them."""
        if folder not in self._listings:
            self._listings[folder] = {
                path.rpartition("/")[2]: entry for entry in self._system.ls(folder, detail=True)
                if (path := entry["name"].rstrip("/")) != folder.rstrip("/")}
        return self._listings[folder]

    def _follow(self, entry: Entry) -> Entry | None:
        """Describes a link's target under the link's name. None means that it leads nowhere."""
        if not is_link(entry):
            return entry
        try:
            target = self._system.info(entry["name"])
        except OSError as error:
            if error.errno in (errno.ENOENT, errno.ENOTDIR, errno.ELOOP):
                return None
            raise
        if target["type"] == "link":
            raise OSError(f"{entry['name']}: this file system cannot follow a link")
        return {**target, "name": entry["name"]}


def wildcard_places(path: str, url: str) -> list[int]:
    """The indexes of the names in the path that are patterns.

    fsspec made the path from the caller's URL, and may have put the working or the home folder
    before it. Their names are no patterns, whatever characters they hold.
    """
    written = sum(map(glob.has_magic, url.split("/")))
    places = [at for at, name in enumerate(path.split("/")) if glob.has_magic(name)]
    return places[-written:] if written else []


def is_link(entry: Entry) -> bool:
    """Local disks, SFTP and tar each say so in their own way."""
    return bool(entry.get("islink") or entry["type"] == "link" or entry.get("linkname"))


def files_among(entries: Iterable[Entry]) -> list[Entry]:
    files = {entry["name"]: entry for entry in entries if entry["type"] == "file"}
    return [files[name] for name in sorted(files)]
