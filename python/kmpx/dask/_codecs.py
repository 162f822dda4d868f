"""Recognises compressed files by their first bytes, as the command does, and unpacks them.

fsspec goes by a file's name. Some of its readers also stop without an error at a truncation or at
the padding between members, which would lose matches.
"""
# mypy: no-implicit-reexport

from __future__ import annotations

import importlib
import re
from collections.abc import Iterable, Iterator
from typing import Any, Callable, NamedTuple, Union

Chunk = Union[bytes, memoryview]

# Enough of a file to tell its codec.
HEAD_SIZE = 16

# The most that is taken at once from a decoder that can be given a limit. It is small enough
# that malloc does not map fresh pages for it.
MAX_UNPACKED_SIZE = 1 << 16

# The command's limit. zstd's own is half of this.
MAX_ZSTD_WINDOW = 1 << 28

# A block of lz4's legacy format unpacks to at most the first, and is packed in at most the second.
LEGACY_BLOCK_SIZE = 8 << 20
MAX_LEGACY_PACKED_SIZE = LEGACY_BLOCK_SIZE + LEGACY_BLOCK_SIZE // 255 + 16


class Packed:
    """The bytes that are still to be unpacked, however they were cut into chunks."""

    def __init__(self, chunks: Iterable[Chunk]) -> None:
        self._chunks, self._held = iter(chunks), bytearray()

    def peek(self, size: int) -> bytes:
        """Gives fewer only at the end."""
        while len(self._held) < size and (chunk := next(self._chunks, None)) is not None:
            self._held += chunk
        return bytes(self._held[:size])

    def drop(self, size: int) -> None:
        del self._held[:size]

    def take(self, size: int) -> bytes:
        if len(taken := self.peek(size)) < size:
            raise EOFError
        self.drop(size)
        return taken

    def drop_zeros(self) -> None:
        while self.peek(1) == b"\0":
            ahead = self.peek(1024)
            self.drop(len(ahead) - len(ahead.lstrip(b"\0")))


def decode(decoder: Any, packed: Packed, input_size: int = 1 << 14) -> Iterator[bytes]:
    """Gives the decoder `input_size` bytes at a time, until its member ends."""
    while not decoder.eof:
        if not (given := packed.peek(input_size)):
            raise EOFError
        if hasattr(decoder, "needs_input"):
            yield decoder.decompress(given, MAX_UNPACKED_SIZE)
            while not decoder.eof and not decoder.needs_input:
                yield decoder.decompress(b"", MAX_UNPACKED_SIZE)
        else:
            yield decoder.decompress(given)
        packed.drop(len(given) - len(decoder.unused_data or b""))


def decode_zstd(zstandard: Any, packed: Packed) -> Iterator[bytes]:
    decoder = zstandard.ZstdDecompressor(max_window_size=MAX_ZSTD_WINDOW).decompressobj()
    # This decoder takes no limit on its output, and so few bytes unpack to 64 MiB at most.
    return decode(decoder, packed, input_size=2048)


def decode_legacy_lz4(block: Any, packed: Packed) -> Iterator[bytes]:
    """Each block follows its size. No mark ends them, so what cannot be a size does."""
    packed.take(4)
    while 0 < (size := int.from_bytes(packed.peek(4), "little")) <= MAX_LEGACY_PACKED_SIZE:
        packed.take(4)
        yield block.decompress(packed.take(size), uncompressed_size=LEGACY_BLOCK_SIZE)


def skip_frame(_: object, packed: Packed) -> Iterator[bytes]:
    size = int.from_bytes(packed.take(8)[4:], "little")
    while size:
        size -= len(packed.take(min(size, MAX_UNPACKED_SIZE)))
    return iter(())


class Codec(NamedTuple):
    name: str
    signature: bytes  # A regular expression.
    module: str | None
    read_member: Callable[[Any, Packed], Iterator[bytes]]  # It is given the module.


CODECS = (
    Codec("gzip", rb"\x1f\x8b\x08", "zlib",
          lambda zlib, packed: decode(zlib.decompressobj(16 + zlib.MAX_WBITS), packed)),
    Codec("bzip2", rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", "bz2",
          lambda bz2, packed: decode(bz2.BZ2Decompressor(), packed)),
    Codec("xz", rb"\xfd7zXZ\x00", "lzma",
          lambda lzma, packed: decode(lzma.LZMADecompressor(), packed)),
    Codec("lzma", rb"\x5d\x00...(\xff{8}|.{5}\x00{3})\x00", "lzma",
          lambda lzma, packed: decode(lzma.LZMADecompressor(), packed)),
    Codec("zstd", rb"\x28\xb5\x2f\xfd", "zstandard", decode_zstd),
    Codec("zstd", rb"[\x50-\x5f]\x2a\x4d\x18", None, skip_frame),
    Codec("lz4", rb"\x04\x22\x4d\x18", "lz4.frame",
          lambda frame, packed: decode(frame.LZ4FrameDecompressor(), packed)),
    Codec("lz4", rb"\x02\x21\x4c\x18", "lz4.block", decode_legacy_lz4),
)

# These share their skippable frames, and one file may hold frames of both.
MIXABLE = {"zstd", "lz4"}


def codec_of(head: bytes) -> Codec | None:
    return next((codec for codec in CODECS if re.match(codec.signature, head, re.DOTALL)), None)


def unpack(codec: Codec, chunks: Iterable[Chunk], name: str) -> Iterator[bytes]:
    """Members in a row are one text, and zeros may pad them. Errors name the file as `name`."""
    packed = Packed(chunks)
    while head := packed.peek(HEAD_SIZE):
        following = codec_of(head)
        if not following or (following != codec and not {following.name, codec.name} <= MIXABLE):
            raise OSError(f"{name}: the {codec.name} data is followed by other data")
        codec = following
        try:
            yield from codec.read_member(codec.module and importlib.import_module(codec.module),
                                         packed)
        except ImportError as error:
            raise ImportError(
                f"{name}: {codec.name} data needs the module {codec.module}") from error
        except EOFError:
            raise OSError(f"{name}: the {codec.name} data is truncated") from None
        except MemoryError:
            raise
        except Exception as error:  # Each module has errors of its own.
            raise OSError(f"{name}: cannot read the {codec.name} data: {error}") from error
        packed.drop_zeros()
