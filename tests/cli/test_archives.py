"""--archives: tar, zip and 7z, nested, damaged and encrypted."""
import gzip
import io
import random
import subprocess
import tarfile
import zipfile

from harness import CommandTest


def tar(members, mode="w", **options):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode=mode, **options) as archive:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return packed.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return packed.getvalue()


NOISE = random.Random(1).randbytes(3000).hex().encode()


class ArchiveTest(CommandTest):
    def tool(self, *words):
        subprocess.run(words, cwd=self.folder, check=True, capture_output=True)

    def seven_zip(self, members, *options):
        for name, data in members.items():
            self.write(name, data)
        self.tool("7zr", "a", *options, "made.7z", *members)
        data = (self.folder / "made.7z").read_bytes()
        (self.folder / "made.7z").unlink()
        return data


class Archives(ArchiveTest):
    def test_each_kind_as_a_file_on_a_pipe_and_nested(self):
        members = {"a.txt": "去南京".encode("utf-16"), "empty": b"",
                   "东.gz": gzip.compress("南京\n".encode() * 2)}
        found = "{0}!/a.txt:4:南京\n{0}!/东.gz:0:南京\n{0}!/东.gz:7:南京\n"
        for data in (tar(members), tar(members, "w:xz", format=tarfile.GNU_FORMAT), zipped(members),
                     zipped(members, zipfile.ZIP_STORED), self.seven_zip(members)):
            self.assertEqual(self.output("find", "--archives", "南京", self.write("x", data)),
                             found.format("x"))
            self.assertEqual(self.output("find", "--archives", "南京", text=data),
                             found.format("(standard input)"))
            self.write("outer", tar({"in": data}, "w:gz"))
            self.assertEqual(self.output("find", "--archives", "南京", "outer"),
                             found.format("outer!/in"))
            self.assertEqual(sorted(self.output("count", "--archives", "南京", "x").split()),
                             ["x!/a.txt:1", "x!/empty:0", "x!/东.gz:2"])

    def test_a_slow_pipe_and_tars_in_a_row(self):
        data = tar({"a": b"key"}) + tar({"b": b".key"})
        pieces = [data[:1], data[1:300], data[300:]]
        self.assertEqual(
            self.run_in_pieces(pieces, "find", "--archives", "--format=offsets", "key"),
            (0, "(standard input)!/a:0\n(standard input)!/b:1\n", ""))

    def test_other_files_are_searched_as_ever(self):
        self.write("plain.gz", gzip.compress(b"a key"))
        self.assertEqual(self.output("find", "--archives", "key", "plain.gz"), "2:key\n")
        self.assertEqual(self.output("find", "--archives", "--hex", "1f8b", "plain.gz"), "0:1f8b\n")
        self.write("t.tgz", tar({"m": b"\0\xff"}, "w:gz"))
        self.assertEqual(self.output("find", "--archives", "--hex", "00ff", "t.tgz"),
                         "t.tgz!/m:0:00ff\n")

    def test_without_the_option_a_named_zip_gets_a_hint(self):
        (self.folder / "d").mkdir()
        self.write("d/a.zip", zipped({"a": b"key " * 99}))
        self.assertEqual(self.run_kmpx("count", "key key", "d/a.zip"), (
            1, "0\n", "kmpx: d/a.zip: is a zip archive; --archives searches its members\n"))
        self.assertEqual(self.output("count", "key key", "d", status=1), "d/a.zip:0\n")

    def test_nesting_stops_after_four(self):
        data = b"key"
        for depth in range(1, 6):
            data = zipped({"z": data, "last": b".key"}) if depth % 2 else tar({"z": data})
            self.write(f"deep{depth}", data)
        self.assertEqual(self.output("find", "--archives", "-m1", "key", "deep4").splitlines()[0],
                         "deep4!/z!/z!/z!/z:0:key")
        self.assert_error(["find", "--archives", "key", "deep5"],
                          "deep5!/z!/z!/z!/z: is an archive nested more than 4 deep",
                          out="deep5!/z!/z!/last:1:key\ndeep5!/last:1:key\n")

    def test_the_rest_are_searched_after_a_bad_member(self):
        members = {"a": b"key", "bad": NOISE, "c": b".key"}
        for method in zipfile.ZIP_DEFLATED, zipfile.ZIP_STORED:
            data = bytearray(zipped(members, method))
            at = data.index(b"bad") + 3
            data[at:at + 40] = b"\xff" * 40
            self.assert_error(["find", "--archives", "key", self.write("z", bytes(data))],
                              "z!/bad: the zip data", out="z!/a:0:key\nz!/c:1:key\n")
        data = bytearray(tar(members))
        data[1024 + 150] ^= 1
        self.assert_error(["find", "--archives", "key", self.write("t", bytes(data))],
                          "t: the tar data", out="t!/a:0:key\nt!/c:1:key\n")

    def test_the_rest_of_a_zip_is_searched_after_damaged_headers(self):
        members = {"a": b"key", "bad": b"key", "c": b".key", "ill": b"", "e": b"key"}
        data = bytearray(zipped(members))
        starts = [data.index(name) - 30 for name in (b"bad", b"ill")]
        for start in starts:
            data[start:start + 33] = b"\xee" * 33
        for path, name in (self.write("z", bytes(data)), "z"), ("-", "(standard input)"):
            self.assertEqual(self.run_kmpx("find", "--archives", "key", path, text=bytes(data)), (
                2, f"{name}!/a:0:key\n{name}!/c:1:key\n{name}!/e:0:key\n",
                "".join(f"kmpx: {name}: the header of the zip member at offset {start} is damaged\n"
                        for start in starts)))

    def test_a_7z_that_was_never_finished_is_not_empty(self):
        data = self.seven_zip({"a": b"key"})
        empty = data[:8] + bytes(24)
        self.assert_error(["find", "--archives", "key", self.write("z", empty + data[32:])],
                          "z: the 7z data is damaged or truncated")
        self.assertEqual(self.output("find", "--archives", "key", text=empty, status=1), "")

    def test_a_cut_tar_is_one_error(self):
        self.write("t", tar({"a": b"key", "b": NOISE})[:3000])
        self.assert_error(["count", "--archives", "key", "t"], "t!/b: the tar data", out="t!/a:1\n")

    def test_a_sparse_member_has_all_its_holes(self):
        for name, data in ("hole", b""), ("mixed", b"key"):
            with open(self.folder / name, "wb") as file:
                file.seek(1 << 16)
                file.write(data)
                file.truncate(1 << 20)
        self.tool("tar", "--sparse", "-cf", "t", "hole", "mixed")
        self.assertEqual(self.output("find", "--archives", "key", "t"), "t!/mixed:65536:key\n")
        self.assertEqual(self.output("count", "--archives", "--hex", "00", "t"),
                         f"t!/hole:{1 << 20}\nt!/mixed:{(1 << 20) - 3}\n")

    def test_plain_members_of_a_7z_round_encrypted_ones(self):
        for names, options in ("a", []), ("bc", ["-pword"]), ("d", []):
            self.tool("7zr", "a", *options, "e.7z", *(self.write(name, "key") for name in names))
        self.assertEqual(self.run_kmpx("count", "--archives", "key", "e.7z")[::2], (
            2, "kmpx: e.7z!/b: is encrypted\nkmpx: e.7z!/c: is encrypted\n"))
        self.assertEqual(sorted(self.run_kmpx("count", "--archives", "key", "e.7z")[1].split()),
                         ["e.7z!/a:1", "e.7z!/d:1"])

    def test_encrypted_members(self):
        self.write("secret", "key")
        self.write("open", ".key")
        self.tool("zip", "-P", "word", "e.zip", "secret")
        self.tool("zip", "e.zip", "open")
        self.assert_error(["find", "--archives", "key", "e.zip"], "e.zip!/secret: is encrypted",
                          out="e.zip!/open:1:key\n")
        for options in ["-pword"], ["-pword", "-mhe=on"]:
            self.write("e.7z", self.seven_zip({"secret": b"key"}, *options))
            self.assert_error(["find", "--archives", "key", "e.7z"], "e.7z.*encrypted")

    def test_truncation_is_never_silent(self):
        members = {"a": NOISE, "b": NOISE + b"key"}
        for data in zipped(members), tar(members, "w:gz"), self.seven_zip(members):
            for size in 100, len(data) // 2, len(data) - 30:
                status, out, err = self.run_kmpx("find", "--archives", "key",
                                                 self.write("cut", data[:size]))
                self.assertTrue((status, err[:9]) == (2, "kmpx: cut") or "cut!/b:6000" in out,
                                (data[:4], size, out, err))

    def test_globs_choose_among_members(self):
        self.write("t.tar", tar({"a.log": b"key", "old/b.log": b"key", "c.txt": b"key",
                                 "in.zip": zipped({"d.log": b"key"})}))
        self.write("e.txt", "key")
        self.assertEqual(self.output("find", "-l", "--archives", "--include=*.log",
                                     "--exclude-dir=old", "key", "."),
                         "./t.tar!/a.log\n./t.tar!/in.zip!/d.log\n")
        self.assertEqual(self.output("find", "-l", "--archives", "--exclude=*.tar", "key", "."),
                         "./e.txt\n")
        for globs, found in ((["--include=*.zip"], "./t.tar!/in.zip!/d.log\n"),
                             (["--include=*.tar", "--exclude=*.log"], "./t.tar!/c.txt\n")):
            self.assertEqual(self.output("find", "-l", "--archives", *globs, "key", "."), found)
        self.assertEqual(self.output("find", "-l", "--archives", "--include=*.txt", "key",
                                     text=(self.folder / "t.tar").read_bytes()),
                         "(standard input)!/c.txt\n")

    def test_locate(self):
        self.write("g.zip", zipped({"a.fa": b">one\nTTGAATTC\n", "b.fa": b">two\nGAATTC\n"}))
        self.assertEqual(self.output("locate", "--archives", "--strand=plus", "GAATTC", "g.zip"),
                         "one\t2\t8\tGAATTC\t0\t+\ntwo\t0\t6\tGAATTC\t0\t+\n")
