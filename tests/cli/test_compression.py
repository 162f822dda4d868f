"""Each codec: members, pieces, damage and the limit on memory."""
import bz2
import gzip
import lzma
import random
import resource
import struct
import subprocess
import zlib

from harness import READ_EDGE, CommandTest, occurrences, single_bytes


def filtered(data, *command):
    return subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout


def zstd(data, *options):
    return filtered(data, "zstd", "--stdout", *options)


def bgzf(data, size=0xff00):
    members = []
    for at in [*range(0, len(data), size), len(data)]:
        body = gzip.compress(data[at:at + size], 1)[10:]
        members.append(b"\x1f\x8b\x08\x04" + bytes(6) + b"\6\0BC\2\0"
                       + struct.pack("<H", len(body) + 17) + body)
    return members


PACKERS = {"gzip": gzip.compress, "zstd": zstd, "bzip2": bz2.compress,
           "xz": lambda data: lzma.compress(data, preset=0),
           "lz4": lambda data: filtered(data, "lz4", "-c")}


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

    def test_formats_with_no_checksum(self):
        data = random.Random(2).randbytes(READ_EDGE).hex().encode()
        streamed = lzma.compress(data, lzma.FORMAT_ALONE, preset=0)
        legacy = filtered(data, "lz4", "-lc")
        for name, packed in ("lzma", streamed), ("lz4", legacy):
            self.assertEqual(self.offsets("abc", text=packed * 2), occurrences(data * 2, b"abc"))
            self.assert_error(["count", "a", self.write("t", packed[:-9])],
                              f"t: the {name} data is truncated")
        short = lzma.compress(b"-ab", lzma.FORMAT_ALONE), filtered(b"-ab", "lz4", "-lc")
        for packed in short:
            self.assertEqual(self.run_in_pieces(single_bytes(packed), "find", "ab"),
                             (0, "1:ab\n", ""))

    def test_a_frame_that_needs_a_dictionary_says_so(self):
        # The first names its dictionary. The second has a block that reuses a table of codes.
        for frame in b"\x21\x07\2\x11\0\0ab", b"\x20\x20\x35\0\0\x03\x82\0ab\0":
            self.assert_error(["find", "ab"], ".*: the zstd data needs the dictionary",
                              text=b"\x28\xb5\x2f\xfd" + frame)

    def test_frames_of_zstd_and_both_lz4_formats_in_any_order(self):
        frames = [zstd(b"ab"), filtered(b"ab", "lz4", "-c"), filtered(b"ab", "lz4", "-lc")]
        for first in frames:
            for second in frames:
                for between in b"", bytes(1), bytes(6), b"\x50\x2a\x4d\x18\1\0\0\0x":
                    packed = first + between + second + between
                    self.assertEqual(self.offsets("ba", text=packed), [1])
                self.assertEqual(self.run_in_pieces(single_bytes(first + second), "find", "ba"),
                                 (0, "1:ba\n", ""))
                self.assert_error(["count", "ba", self.write("t", first + second[:2])],
                                  "t: the .* data is truncated")

    def test_bgzf_without_its_end_marker(self):
        *blocks, marker = bgzf(b"key\n" * 200_000)
        cut = b"".join(blocks)
        warning = "warning: the BGZF data lacks its end marker, so it may be truncated\n"
        for threads in "-j1", "-j2":
            for packed, times in (cut, 1), (cut + bytes(9), 1), ((cut + marker) * 99 + cut, 100):
                self.assertEqual(self.run_kmpx("count", threads, "key", self.write("t", packed)),
                                 (0, f"{200_000 * times}\n", f"kmpx: t: {warning}"))
            for packed in cut + marker, cut + marker + bytes(9), (cut + marker) * 100:
                self.output("count", threads, "key", self.write("t", packed))
        self.assertEqual(self.run_in_pieces(single_bytes(bgzf(b"key")[0]), "count", "key"),
                         (0, "1\n", f"kmpx: (standard input): {warning}"))

    def test_threads_for_xz_cost_no_results_under_a_limit_on_memory(self):
        data = random.Random(4).randbytes(200_000) + b"needle\n" * 6_000_000
        self.write("t", filtered(data, "xz", "-0", "-T2", "--block-size=40M"))
        for kind in resource.RLIMIT_AS, resource.RLIMIT_DATA:
            def cap(kind=kind):
                resource.setrlimit(kind, (40 << 20, 40 << 20))
            if self.run_kmpx("--version", preexec_fn=cap)[0] != 0:
                self.skipTest("a sanitized command cannot start under such a limit")
            self.assertEqual(self.output("count", "-j2", "needle", "t", preexec_fn=cap),
                             "6000000\n")

    def test_threads_that_unpack_change_nothing(self):
        data = random.Random(3).randbytes(700_000).hex().encode()
        members = bgzf(data)
        blocks = filtered(data, "xz", "-0", "-T2", "--block-size=100000")
        wrong_size = members[9][:16] + b"\x40\0" + members[9][18:]
        sound = [b"".join(members), b"".join(bgzf(data, 700)), blocks,
                 b"".join([*members[:9], wrong_size, *members[10:]]),
                 b"".join([*members[:9], gzip.compress(gzip.decompress(members[9])), b"\0\0",
                           *members[10:]])]
        for packed in sound:
            for threads in "-j1", "-j2", "-j5":
                self.assertEqual(self.offsets(threads, "abc", self.write("t", packed)),
                                 occurrences(data, b"abc"))
            self.assertEqual(self.offsets("-j3", "abc", text=packed), occurrences(data, b"abc"))
        for packed in sound[0], blocks:
            middle = len(packed) // 2
            for broken in packed[:middle], packed[:middle] + b"\xff" * 9 + packed[middle + 9:]:
                self.write("t", broken)
                results = [self.run_kmpx("count", j, "abc", "t") for j in ("-j1", "-j4")]
                self.assertEqual(results[0], results[1])
                self.assertEqual(results[0][:2], (2, ""))

    def test_every_field_of_a_gzip_header(self):
        header = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\2\0xx" + b"name\0" + b"comment\0"
        header += struct.pack("<H", zlib.crc32(header) & 0xffff)
        member = header + gzip.compress(b"-ab")[10:]
        for pieces in ([member * 2], single_bytes(member * 2)):
            self.assertEqual(self.run_in_pieces(pieces, "find", "ab"), (0, "1:ab\n4:ab\n", ""))

    def test_a_skippable_frame_before_zstd_or_lz4(self):
        for name in "zstd", "lz4":
            packed = b"\x50\x2a\x4d\x18\2\0\0\0ab" + PACKERS[name](b"-ab")
            self.assertEqual(self.offsets("ab", text=packed * 2), [1, 4])

    def test_lzma_with_a_window_of_whole_mebibytes(self):
        packed = lzma.compress(b"-ab", lzma.FORMAT_ALONE, preset=0)
        packed = packed[:1] + struct.pack("<I", 5 << 20) + packed[5:]
        self.assertEqual(self.offsets("ab", text=packed), [1])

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
        for text in ("BZh9 ab", "(", "P*M", "BZh", "]"):
            self.assertEqual(self.offsets(text, text=text), [0])

    def test_raw_searches_the_stored_bytes(self):
        self.assertEqual(self.offsets("--hex", "1f8b08", text=gzip.compress(b"", mtime=0)), [0])

    def test_a_live_stream_is_answered_before_it_ends(self):
        packer = zlib.compressobj(wbits=31)
        with self.start("find", "ready") as process:
            process.stdin.write(packer.compress(b"is ready") + packer.flush(zlib.Z_SYNC_FLUSH))
            self.assertEqual(self.read_until(process.stdout, b"\n"), b"3:ready\n")
