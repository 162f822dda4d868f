"""Members that libarchive by itself would miss, misreport or give too much memory."""
import gzip
import lzma
import random
import resource
import struct
import subprocess
import zipfile
import zlib

from harness import occurrences
from test_archives import ArchiveTest, tar, zipped

OVER_LIMIT = "data needs more memory than the limit of 256 MiB"


def number(value):
    return b"\xff" + struct.pack("<Q", value)


def streams(offset, packed, coder, size):
    """7z's description of one packed stream and its one coder."""
    return (b"\6" + number(offset) + b"\1\x09" + number(len(packed)) + b"\0\7\x0b\1\0\1" + coder
            + b"\x0c" + number(size) + b"\0")


def lzma2(data):
    return lzma.compress(data, lzma.FORMAT_RAW, filters=[{"id": lzma.FILTER_LZMA2, "preset": 0}])


def made_7z(packed, coder, size, attributes=0x20, packs_list=False):
    """An archive of one member, named m."""
    listing = (b"\1\4" + streams(0, packed, coder, size) + b"\x08\0\0\5\1\x11\5\0m\0\0\0\x15\6\1\0"
               + struct.pack("<I", attributes) + b"\0\0")
    if packs_list:
        packed, listing = packed + lzma2(listing), b"\x17" + streams(
            len(packed), lzma2(listing), b"\x21\x21\1\x10", len(listing)) + b"\0"
    start = struct.pack("<QQI", len(packed), len(listing), zlib.crc32(listing))
    signature = b"7z\xbc\xaf\x27\x1c\0\4"
    return signature + struct.pack("<I", zlib.crc32(start)) + start + packed + listing


class Members(ArchiveTest):
    def count(self, data, *options):
        return ["count", "--archives", *options, "key", self.write("x", data)]

    def test_a_7z_member_of_any_attributes(self):
        for attributes in 0x80020, 0x20400020, 0o10600 << 16 | 0x8000, 0o20600 << 16 | 0x8000:
            self.assertEqual(self.output(*self.count(made_7z(b"key", b"\1\0", 3, attributes))),
                             "x!/m:1\n")
        subprocess.run(["7zr", "a", "-sim", "s.7z"], input=b"key", cwd=self.folder, check=True,
                       capture_output=True)
        self.assertEqual(self.output("count", "--archives", "key", "s.7z"), "s.7z!/m:1\n")

    def test_what_follows_excluded_members_of_a_solid_7z(self):
        for sizes in [1 << 16], [1 << 17, 0], [1, (1 << 16) - 1], [5], [(1 << 16) + 1]:
            members = {f"a{index}": b"." * size for index, size in enumerate(sizes)}
            data = self.seven_zip(members | {"b": b"key", "c": b"key key"}, "-mx1")
            self.assertEqual(self.output(*self.count(data, "--exclude=a*")), "x!/b:1\nx!/c:2\n")

    def test_a_link_after_excluded_members_of_a_solid_7z(self):
        (self.folder / "c").symlink_to("a")
        self.tool("7zr", "a", "-snl", "-mx1", "s.7z", "c",
                  self.write("a", bytes(1 << 16)), self.write("b", ""), self.write("d", "key"))
        self.assertEqual(self.output("count", "--archives", "--exclude=a", "key", "s.7z"),
                         "s.7z!/b:0\ns.7z!/d:1\n")

    def test_the_window_of_a_7z_is_held_to_the_limit(self):
        large = struct.pack("<BI", 0x5d, (256 << 20) + 1)
        for packs_list in False, True:
            for coder, size in ((b"\x21\x21\1\x21", 300 << 20), (b"\x23\3\4\1\5" + large, 3),
                                (b"\x23\3\1\1\5" + large, 300 << 20)):
                self.assert_error(self.count(made_7z(b"...", coder, size, packs_list=packs_list)),
                                  f"x: the 7z {OVER_LIMIT}")
            for window in b"\x20", b"\x21":
                data = made_7z(lzma2(b"key"), b"\x21\x21\1" + window, 3, packs_list=packs_list)
                self.assertEqual(self.output(*self.count(data)), "x!/m:1\n")

    def test_the_window_of_a_zip_member_is_held_to_the_limit(self):
        data = bytearray(zipped({"m": b"key", "n": b"key"}, zipfile.ZIP_LZMA))
        struct.pack_into("<I", data, 31 + 5, 1 << 30)
        for size_offset in 22, data.index(b"PK\1\2") + 24:
            struct.pack_into("<I", data, size_offset, 300 << 20)
        self.assert_error(self.count(bytes(data)), f"x!/m: the zip {OVER_LIMIT}", out="x!/n:1\n")

    def test_empty_members_of_a_zip_by_any_method(self):
        for method in zipfile.ZIP_LZMA, zipfile.ZIP_BZIP2, zipfile.ZIP_DEFLATED:
            data = zipped({"a": b"", "b": b"key", "c": b""}, method)
            self.assertEqual(self.output(*self.count(data)), "x!/a:0\nx!/b:1\nx!/c:0\n")

    def test_names_in_a_zip_that_are_not_utf8(self):
        for name, encoding in (("合同/附件（一）.doc", "gbk"), ("歷史檔案.txt", "gbk"), ("表", "gbk"),
                               ("资料\\昞表.txt", "gbk"), ("Größe.txt", "cp437"), ("Ärger", "cp437"),
                               ("café ½.txt", "cp437"), ("naïve/中.txt", "utf-8"),
                               ("50¢.txt", "cp437"), ("Maß 5 Ω.txt", "cp437"),
                               ("Relatório de ações.doc", "cp850"), ("Søknad.pdf", "cp850"),
                               ("資料/見積書.xls", "cp932"), ("資料\\予定表.txt", "cp932"),
                               ("ソフト.txt", "cp932"), ("會議記錄.doc", "big5"),
                               ("文件\\功能說明.txt", "big5"), ("문서/보고서.hwp", "cp949"),
                               ("회의록.txt", "cp949"), ("Документы/Отчёт.doc", "cp866"),
                               ("ДОГОВОР.TXT", "cp866")):
            stored, shown = name.encode(encoding), name.replace("\\", "/")
            data = zipped({"#" * len(stored): b"key"}).replace(b"#" * len(stored), stored)
            self.assertEqual(self.output(*self.count(data, "--include", shown.split("/")[-1])),
                             f"x!/{shown}:1\n")

    def test_zips_in_a_row_are_one_archive(self):
        self.tool("zip", "-fz", "wide.zip", self.write("c", b"key key key"))
        data = zipped({"a": b"key"}) + zipped({"b": b"key key"})
        for last, more in (b"", ""), ((self.folder / "wide.zip").read_bytes(), "x!/c:3\n"):
            for form in data + last, gzip.compress(data + last):
                self.assertEqual(self.output(*self.count(form)), "x!/a:1\nx!/b:2\n" + more)

    def test_a_cut_zip_is_not_taken_for_one_that_it_stores(self):
        data = zipped({"a": b"key", "in.zip": zipped({"b": b"key key"}), "c": b"." * 999},
                      zipfile.ZIP_STORED)
        status, out, err = self.run_kmpx(*self.count(data[:data.index(b"....") + 9]))
        self.assertEqual((status, out), (2, "x!/a:1\nx!/in.zip!/b:2\n"))
        self.assertIn("x!/c: the zip data", err)

    def test_only_zeros_may_follow_a_7z(self):
        data = made_7z(b"key", b"\1\0", 3)
        self.assertEqual(self.output(*self.count(data + bytes(5000))), "x!/m:1\n")
        for more in data, bytes(5000) + b"key":
            self.assert_error(self.count(data + more), "x: the 7z data is followed by other data",
                              out="x!/m:1\n")

    def test_a_tar_may_be_followed_by_any_number_of_zeros(self):
        data = tar({"m": b"key"})
        for padded in data + bytes(1), data + bytes(511), data + bytes(513), data[:1030]:
            for form in padded, gzip.compress(padded):
                self.assertEqual(self.output(*self.count(form)), "x!/m:1\n")
        self.assert_error(self.count(data + b"\0\0key\0"), "x: the tar data", out="x!/m:1\n")
        self.assert_error(self.count(tar({"m": bytes(2000)})[:1500]), "x!/m: the tar data")

    def test_the_matches_before_a_cut_are_printed(self):
        text = random.Random(5).randbytes(200_000).hex().encode()
        for data, start in (tar({"m": text}), 512), (zipped({"m": text}, zipfile.ZIP_STORED), 31):
            for size in 100, 70_000, 300_000:
                status, out, err = self.run_kmpx("find", "--archives", "ab",
                                                 self.write("x", data[:start + size]))
                self.assertEqual(out, "".join(f"x!/m:{at}:ab\n"
                                              for at in occurrences(text[:size], b"ab")))
                self.assertEqual((status, err[:16]), (2, "kmpx: x!/m: the "))

    def test_a_cut_in_a_member_that_is_left_unread_is_reported(self):
        data = tar({"m": b"key" * 9000, "n": b"key"})
        for size in 600, 9000:
            self.assert_error(self.count(data[:size], "--include=n"), "x.*: the tar data")
        self.assert_error(["find", "-l", "--archives", "key", "x"], "x.*: the tar data",
                          out="x!/m\n")

    def test_running_out_of_memory_never_means_that_nothing_was_found(self):
        words = self.count(zipped({str(name): b"key" for name in range(30_000)},
                                  zipfile.ZIP_STORED), "-q", "-j1")

        def status(limit):
            def cap():
                resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
            return self.run_kmpx(*words, preexec_fn=cap)[0]
        low, high = 0, 1 << 30
        if status(high) != 0:
            self.skipTest("a sanitized command cannot start under such a limit")
        while high - low > 1 << 18:
            middle = (low + high) // 2
            low, high = (low, middle) if status(middle) == 0 else (middle, high)
        self.assertEqual({status(low - (step << 18)) for step in range(1, 9)}, {2})

    def test_notes_beyond_the_first_few_are_only_counted(self):
        text = "这是一段用来判断编码的中文文字，里面有南京和北京。\n".encode("gbk") * 9
        err = self.run_kmpx("count", "--archives", "南京",
                            text=tar({str(name): text for name in range(10)}))[2].splitlines()
        self.assertEqual([line.split(": ")[1] for line in err],
                         [*(f"(standard input)!/{name}" for name in range(3)), "encodings"])
        self.assertIn("for 7 more", err[-1])
