"""--archives on ar, deb, cpio, rpm and a zip after other data; hints for what stays packed."""
import gzip
import lzma
import struct
import subprocess

from harness import single_bytes
from test_archives import NOISE, ArchiveTest, tar, zipped

MEMBERS = {"a": b"key", "a-name-too-long-for-a-header": b".key", "z.gz": gzip.compress(b"..key")}
SCRIPT = b"#!/bin/sh\n# key\n"


def found(archive):
    return "".join(f"{archive}!/{name}:{at}:key\n" for at, name in enumerate(MEMBERS))


def rpm(payload):
    def header(size):
        return b"\x8e\xad\xe8\1" + struct.pack(">III", 0, 1, size) + bytes(16 + size)
    return b"\xed\xab\xee\xdb\3" + bytes(91) + header(5) + bytes(3) + header(300_001) + payload


class Packages(ArchiveTest):
    def ar(self, members):
        self.tool("ar", "rc", "made", *(self.write(*member) for member in members.items()))
        data = (self.folder / "made").read_bytes()
        (self.folder / "made").unlink()
        return data

    def cpio(self, members, form="newc"):
        names = "\n".join(self.write(*member) for member in members.items())
        return subprocess.run(["cpio", "-o", "-H", form], input=names.encode(), cwd=self.folder,
                              capture_output=True, check=True).stdout

    def deb(self):
        return self.ar({"debian-binary": b"2.0\n", "data.tar.xz": tar(MEMBERS, "w:xz")})

    def find(self, data):
        return ["find", "--archives", "key", self.write("x", data)]

    def test_each_kind_as_a_file_on_a_pipe_and_nested(self):
        cpio = self.cpio(MEMBERS)
        for data in (self.ar(MEMBERS), cpio, gzip.compress(cpio),
                     *(self.cpio(MEMBERS, form) for form in ("bin", "odc", "crc")),
                     rpm(cpio), rpm(gzip.compress(cpio)), rpm(lzma.compress(cpio, preset=0))):
            self.assertEqual(self.output(*self.find(data)), found("x"))
            self.assertEqual(self.output(*self.find(tar({"in": data}))), found("x!/in"))
            self.assertEqual(
                self.run_in_pieces([*single_bytes(data[:130]), data[130:]], "find", "--archives",
                                   "key"), (0, found("(standard input)"), ""))
            self.assertEqual(len(self.output("count", "--archives", "key", text=data).split("\n")),
                             len(MEMBERS) + 1)
        self.assertEqual(self.output(*self.find(self.deb())), found("x!/data.tar.xz"))

    def test_cpios_in_a_row(self):
        cpio = self.cpio(MEMBERS)
        self.assertEqual(self.output(*self.find(cpio * 2 + gzip.compress(cpio * 2))),
                         found("x") * 4)
        self.assert_error(self.find(cpio + b"key"), "x: the cpio data is followed by other data",
                          out=found("x"))

    def test_a_damaged_header_of_a_cpio_is_never_silent(self):
        for size in range(0, 24, 4):
            data = self.cpio({"first": b"key", "bad": bytes(size)} | MEMBERS)
            at = data.index(b"bad") - 110
            self.assert_error(self.find(data[:at] + b"damage" + data[at + 6:]), "x: the cpio data",
                              out="x!/first:0:key\n")

    def test_a_cut_is_never_silent(self):
        members = {"one": NOISE, "two": NOISE}
        for data in self.ar(members), self.cpio(members), rpm(self.cpio(members)):
            for size in 120, data.index(b"two") + 2, len(data) - 1000:
                self.assert_error(self.find(data[:size]), "x.*: the (ar|cpio|rpm) data")
        self.assert_error(self.find(rpm(b"LZIP\1" + NOISE)), "x: the rpm data has a payload")

    def test_text_that_begins_like_a_signature_is_text(self):
        for start in b"070701" + b"0" * 200, b"\xc7\x71" + b"." * 40, b"hsqs", b"BZ3v1", b"LZIP":
            self.assertEqual(self.output(*self.find(start + b" key")), f"{len(start) + 1}:key\n")

    def test_a_zip_after_other_data_and_that_data(self):
        for name, data in MEMBERS.items():
            self.write(name, data)
        self.tool("zip", "-fz", "wide.zip", *MEMBERS)
        self.write("adjusted.zip", SCRIPT + zipped(MEMBERS))
        self.tool("zip", "-A", "adjusted.zip")
        commented = zipped(MEMBERS)[:-2] + struct.pack("<H", 60_000) + b"." * 60_000
        for data in (SCRIPT + zipped(MEMBERS), SCRIPT + commented,
                     SCRIPT + (self.folder / "wide.zip").read_bytes(),
                     (self.folder / "adjusted.zip").read_bytes()):
            self.assertEqual(self.output(*self.find(data)), "x:12:key\n" + found("x"))
        data = SCRIPT + zipped({"a": b"key " * 50}) + b"key"
        self.assertIn(f"x:{len(data) - 3}:key\nx!/a:0:key\n", self.output(*self.find(data)))
        self.assertEqual(self.output(*self.find(SCRIPT + b"PK\5\6" + bytes(18))), "12:key\n")

    def test_a_zip_that_was_to_be_split(self):
        self.tool("zip", "-s", "64k", "one.zip", *(self.write(*each) for each in MEMBERS.items()))
        self.assertEqual(self.output("find", "--archives", "key", "one.zip"), found("one.zip"))
        self.tool("zip", "-0", "-s", "64k", "two.zip", self.write("big", NOISE * 15))
        self.assertEqual(self.run_kmpx("find", "--archives", "key", "two.z01")[0], 2)
        self.assert_error(["find", "--archives", "key", "two.zip"], "two.zip: .* split zip")

    def test_what_stays_packed_gets_a_hint(self):
        option, unread = "; --archives searches its members", ", which kmpx cannot read"
        for data, hint in ((self.deb(), "is a deb package" + option),
                           (rpm(b""), "is an rpm package" + option),
                           (SCRIPT + zipped(MEMBERS), "is a zip archive" + option),
                           (gzip.compress(zipped(MEMBERS)), "is a zip archive" + option),
                           (b"\x1f\x9d\x90a\0", "is packed with compress (.Z)" + unread),
                           (b"LZIP\1\x0c\0", "is packed with lzip" + unread),
                           (b"Rar!\x1a\7\1\0", "is a rar archive" + unread),
                           (gzip.compress(lzma.compress(b"")), "has xz data inside")):
            self.write("x", data)
            status, out, err = self.run_kmpx("count", "absent", "x")
            self.assertEqual((status, out, err.count("\n")), (1, "0\n", 1))
            self.assertIn(f"kmpx: x: {hint}", err)
            self.output("count", "--raw", "absent", "x", status=1)
            self.output("count", "absent", ".", status=1)
        self.assertEqual(self.run_kmpx(*self.find(tar({"m": b"LZIP\1\x0c\0"}))), (
            1, "", f"kmpx: x!/m: is packed with lzip{unread}; unpack it first\n"))

    def test_a_hint_does_not_depend_on_the_reads(self):
        for data, hint in ((gzip.compress(lzma.compress(b""), 0), "has xz data inside"),
                           (b"Rar!\x1a\7\1\0", "is a rar archive")):
            self.assertIn(hint, self.run_in_pieces(single_bytes(data), "count", "absent")[2])
