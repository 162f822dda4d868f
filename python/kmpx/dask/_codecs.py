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


class Codec(NamedTuple):
    name: str
    signature: bytes  # A regular expression.
    module: str
    new_decoder: Callable[[Any], Any]  # Takes the module. A decoder reads one member.
    # The bytes to give it at once. Few, if it takes no limit: then they unpack to 64 MiB at most.
    input_size: int = 1 << 14


CODECS = (
    Codec("gzip", rb"\x1f\x8b\x08", "zlib", lambda zlib: zlib.decompressobj(16 + zlib.MAX_WBITS)),
    Codec("bzip2", rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", "bz2", lambda bz2: bz2.BZ2Decompressor()),
    Codec("xz", rb"\xfd7zXZ\x00", "lzma", lambda lzma: lzma.LZMADecompressor()),
    Codec("lzma", rb"\x5d\x00...(\xff{8}|.{5}\x00{3})\x00", "lzma",
          lambda lzma: lzma.LZMADecompressor()),
    Codec("zstd", rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", "zstandard",
          lambda zstandard: zstandard.ZstdDecompressor().decompressobj(), input_size=2048),
    # The legacy format is named too, so that it is refused and not searched as it is stored.
    Codec("lz4", rb"(\x04\x22\x4d|\x02\x21\x4c)\x18", "lz4.frame",
          lambda frame: frame.LZ4FrameDecompressor()),
)


def codec_of(head: bytes) -> Codec | None:
    return next((codec for codec in CODECS if re.match(codec.signature, head, re.DOTALL)), None)


def unpack(codec: Codec, chunks: Iterable[Chunk], name: str) -> Iterator[bytes]:
    """Members in a row are one text, and zeros may pad them. Errors name the file as `name`."""
    try:
        module = importlib.import_module(codec.module)
    except ImportError as error:
        raise ImportError(f"{name}: {codec.name} data needs the module {codec.module}") from error

    decoder = None
    for chunk in chunks:
        for at in range(0, len(chunk), codec.input_size):
            packed = bytes(chunk[at:at + codec.input_size])
            while packed := packed if decoder else packed.lstrip(b"\0"):
                decoder = decoder or codec.new_decoder(module)
                try:
                    yield from decode(decoder, packed)
                except MemoryError:
                    raise
                except Exception as error:  # Each module has errors of its own.
                    raise OSError(f"{name}: cannot read the {codec.name} data: {error}") from error
                if not decoder.eof:
                    break
                packed, decoder = decoder.unused_data or b"", None
    if decoder:
        raise OSError(f"{name}: the {codec.name} data is truncated")


def decode(decoder: Any, packed: bytes) -> Iterator[bytes]:
    if not hasattr(decoder, "needs_input"):
        yield decoder.decompress(packed)
        return
    yield decoder.decompress(packed, MAX_UNPACKED_SIZE)
    while not decoder.eof and not decoder.needs_input:
        yield decoder.decompress(b"", MAX_UNPACKED_SIZE)
