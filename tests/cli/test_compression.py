"""gzip, zstd, xz and bzip2: members, pieces, damage and the limit on memory."""
import bz2
import gzip
import lzma
import random
import struct
import subprocess
import zlib

from harness import READ_EDGE, CommandTest, occurrences, single_bytes


def zstd(data, *options):
    return subprocess.run(["zstd", "--stdout", *options], input=data, stdout=subprocess.PIPE,
                          check=True).stdout


PACKERS = {"gzip": gzip.compress, "zstd": zstd, "bzip2": bz2.compress,
           "xz": lambda data: lzma.compress(data, preset=0)}


class Compression(CommandTest):
    def test_offsets_are_in_the_unpacked_bytes(self):
        data = random.Random(1).randbytes(READ_EDGE + 9999).hex().encode()
        for name, pack in PACKERS.items():
            with self.subTest(name):
                self.assertEqual(self.offsets("abc", self.write("t", pack(data))),
                                 occurrences(data, b"abc"))

    def test_members_that_come_a_byte_at_a_time(self):
        data = "-南京".encode("utf-16")
        for name, pack in PACKERS.items():
            packed = pack(data[:1]) + pack(data[1:5]) + pack(b"") + bytes(4) + pack(data[5:])
            with self.subTest(name):
                self.assertEqual(self.run_in_pieces(single_bytes(packed), "find", "南京"),
                                 (0, "4:南京\n", ""))

    def test_every_field_of_a_gzip_header(self):
        header = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\2\0xx" + b"name\0" + b"comment\0"
        header += struct.pack("<H", zlib.crc32(header) & 0xffff)
        member = header + gzip.compress(b"-ab")[10:]
        for pieces in ([member * 2], single_bytes(member * 2)):
            self.assertEqual(self.run_in_pieces(pieces, "find", "ab"), (0, "1:ab\n4:ab\n", ""))

    def test_a_skippable_zstd_frame(self):
        self.assertEqual(self.offsets("ab", text=b"\x50\x2a\x4d\x18\2\0\0\0ab" + zstd(b"-ab")), [1])

    def test_a_broken_archive_is_an_error_and_gets_no_count(self):
        for name, pack in PACKERS.items():
            packed = pack(bytes(range(256)))
            damaged = packed[:-2] + bytes([packed[-2] ^ 0xff]) + packed[-1:]
            for data, why in ((packed[:6], "is truncated"), (packed[:-1], "is truncated"),
                              (damaged, "is damaged"), (packed + b"more", "is followed by other")):
                with self.subTest(name, why=why):
                    self.assert_error(["count", "a", self.write("t", data)],
                                      f"t: the {name} data {why}")

    def test_matches_before_the_damage_are_printed(self):
        self.assert_error(["find", "ab", self.write("t", gzip.compress(b"-ab-")[:-3])],
                          "t: the gzip data is truncated", out="1:ab\n")

    def test_a_window_over_the_limit_is_refused(self):
        packed = bytearray(lzma.compress(b"ab", preset=0))
        packed[16] = 36  # The block header's code for a dictionary of 1 GiB.
        packed[20:24] = struct.pack("<I", zlib.crc32(packed[12:20]))
        for data in (bytes(packed), b"\x28\xb5\x2f\xfd\0\xa0\x11\0\0ab"):
            self.assert_error(["find", "ab"], ".*more memory than the limit of 256 MiB", text=data)

    def test_text_that_begins_like_a_signature(self):
        for text in ("BZh9 ab", "(", "P*M", "BZh"):
            self.assertEqual(self.offsets(text, text=text), [0])

    def test_raw_searches_the_stored_bytes(self):
        self.assertEqual(self.offsets("--hex", "1f8b08", text=gzip.compress(b"", mtime=0)), [0])

    def test_a_live_stream_is_answered_before_it_ends(self):
        packer = zlib.compressobj(wbits=31)
        with self.start("find", "ready") as process:
            process.stdin.write(packer.compress(b"is ready") + packer.flush(zlib.Z_SYNC_FLUSH))
            self.assertEqual(self.read_until(process.stdout, b"\n"), b"3:ready\n")
