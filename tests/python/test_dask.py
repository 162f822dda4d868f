"""kmpx.dask in one process: ranges, paths and compression."""
import bz2
import gzip
import lzma
import os
import pickle
import tempfile
import unittest
import zipfile
from pathlib import Path
from random import Random
from unittest import mock

import dask
import fsspec
import lz4.frame
import zstandard

import kmpx.dask
import model

PACKERS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress,
           "lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE),
           "zstd": zstandard.ZstdCompressor().compress, "lz4": lz4.frame.compress}


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(dask.config.set(scheduler="sync").__exit__, None, None, None)
        self.folder = Path(folder.name)

    def write(self, name, data):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        return str(path)


class Ranges(InFolder):
    def test_every_block_size_gives_the_answer_of_the_model(self):
        for seed in range(120):
            random = Random(seed)
            patterns, text, options = model.draw_case(random, max_length=14)
            options["overlapping"] |= seed % 4 > 0
            encode = model.utf8 if isinstance(text, str) else bytes
            path = self.write("text", encode(text))
            expected = [(path, len(encode(text[:start])), len(encode(text[:end])), pattern)
                        for start, end, pattern in model.find_all(patterns, text, **options)]
            matcher = kmpx.Matcher(patterns, **options)
            for size in (1, random.randint(2, 20)):
                with self.subTest(case=ascii((patterns, text, options)), size=size):
                    self.assertEqual(kmpx.dask.find(matcher, path, size).compute(), expected)
                    self.assertEqual(kmpx.dask.count_by_pattern(matcher, path, size).compute(),
                                     model.count_by_pattern(patterns, expected))

    def test_which_files_are_cut(self):
        plain, packed = self.write("a", b"a" * 2500), self.write("b", gzip.compress(b"a" * 2500))
        for path, overlapping, size, tasks in [(plain, True, "1 kB", 3), (plain, True, 1250, 2),
                                               (plain, True, None, 1), (plain, False, 10, 1),
                                               (packed, True, 10, 1), (plain, True, 1e3, 3)]:
            matcher = kmpx.Matcher("aa", overlapping=overlapping)
            self.assertEqual(kmpx.dask.find(matcher, path, blocksize=size).npartitions, tasks)

    def test_parts_larger_than_a_read(self):
        path = self.write("a", "é".encode() * 700000)
        self.assertEqual(kmpx.dask.count_by_pattern(kmpx.Matcher("éé"), path, 600001).compute(),
                         [699999])

    def test_a_parcel_that_comes_again_is_not_compiled_again(self):
        sent = pickle.dumps(kmpx.dask._parcel.Parcel(kmpx.Matcher("only here")))
        with mock.patch("kmpx._unpickle", wraps=kmpx._unpickle) as unpickle:
            self.assertIs(pickle.loads(sent).open(), pickle.loads(sent).open())
        self.assertEqual(unpickle.call_count, 1)

    def test_mistakes(self):
        path = self.write("a", b"")
        self.assertRaisesRegex(ValueError, "blocksize", kmpx.dask.find, kmpx.Matcher("a"), path, 0)
        self.assertRaises(TypeError, kmpx.dask.find, kmpx.Matcher("a"), path, 1.5)
        self.assertRaisesRegex(TypeError, "Matcher, not str", kmpx.dask.find, "a", path)


class Paths(InFolder):
    def names(self, paths):
        return [name for name, *_ in kmpx.dask.find(kmpx.Matcher("x"), paths, 2).compute()]

    def test_forms_of_paths(self):
        b, a, odd, inner = (self.write(name, b"..x") for name in ("b.log", "a.log", "[c]", "d/e"))
        self.assertEqual(self.names(Path(a)), [a])
        self.assertEqual(self.names([b, odd, f"file://{a}", b]), [b, odd, f"file://{a}", b])
        self.assertEqual(self.names(self.folder / "?.log"), [a, b])
        self.assertEqual(self.names(self.folder / "*"), [odd, a, b])
        self.assertEqual(self.names(self.folder), [odd, a, b, inner])
        self.assertEqual(self.names([]), [])
        self.assertEqual(kmpx.dask.count_by_pattern(kmpx.Matcher("x"), []).compute(), [0])

    def test_a_link_is_cut_by_the_size_of_its_file(self):
        link = self.folder / "link"
        link.symlink_to(self.write("a", b"x" * 1000))
        self.assertEqual(kmpx.dask.find(kmpx.Matcher("x"), link, 500).npartitions, 2)

    def test_another_file_system(self):
        fsspec.filesystem("memory").pipe("/logs/a", b"x..x")
        self.assertEqual(self.names("memory://logs/a"), ["memory://logs/a"] * 2)
        self.assertEqual(self.names("memory://logs/*"), ["memory:///logs/a"] * 2)

    def test_readers_of_a_file_in_memory_keep_their_own_places(self):
        fsspec.filesystem("memory").pipe("/shared", b"abcd")
        file, = kmpx.dask._parts.files_of("memory://shared", {})
        with file.open() as first, file.open() as second:
            self.assertEqual([first.read(2), second.read(1), first.read(2)], [b"ab", b"a", b"cd"])

    def test_a_local_name_with_two_colons_is_no_chain(self):
        path = self.write("Disk::Full.log", b"..x")
        self.assertEqual(self.names(path), [path])

    def test_a_chain_of_file_systems(self):
        with zipfile.ZipFile(self.folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("inner.log", "x..x")
        self.assertEqual(len(self.names(f"zip://*.log::file://{self.folder}/a.zip")), 2)

    def test_a_buffered_file_with_storage_options(self):
        """Remote file systems share this class, which fetches ranges."""
        class Remote(fsspec.AbstractFileSystem):
            protocol = "kmpx-remote"

            def info(self, path, **_):
                return {"name": path, "type": "file", "size": len(self.storage_options["data"])}

            def _open(self, path, **_):
                file = fsspec.spec.AbstractBufferedFile(self, path, cache_type="none")
                file.cache.fetcher = lambda start, end: self.storage_options["data"][start:end]
                return file

        fsspec.register_implementation(Remote.protocol, Remote)
        found = kmpx.dask.find(kmpx.Matcher("xx"), "kmpx-remote://a", 3,
                               storage_options={"data": b"..xxx..xx"})
        self.assertEqual(found.pluck(1).compute(), [2, 3, 7])

    def test_a_missing_file_is_named(self):
        present = self.write("a", b"x")
        for missing in (f"{present}.gone", f"{present}.*", "memory://gone"):
            with self.assertRaises(FileNotFoundError) as caught:
                kmpx.dask.find(kmpx.Matcher("x"), [present, missing])
            self.assertEqual(caught.exception.filename, missing)
        counts = kmpx.dask.count_by_pattern(kmpx.Matcher("x"), present)
        os.remove(present)
        self.assertRaisesRegex(FileNotFoundError, present, counts.compute)
        fsspec.filesystem("memory").pipe("/brief", b"x")
        counts = kmpx.dask.count_by_pattern(kmpx.Matcher("x"), "memory://brief")
        fsspec.filesystem("memory").rm("/brief")
        self.assertRaisesRegex(FileNotFoundError, "memory://brief", counts.compute)


class Compression(InFolder):
    def find(self, data):
        found = kmpx.dask.find(kmpx.Matcher("full"), self.write("log", data), 7).compute()
        return [start for _, start, _, _ in found]

    def test_members_are_one_text_whatever_the_name(self):
        for name, pack in PACKERS.items():
            with self.subTest(name):
                data = pack(b"disk fu") + bytes(4) + pack(b"ll" + bytes(3 << 20) + b"full")
                self.assertEqual(self.find(data + bytes(8)), [5, 9 + (3 << 20)])

    def test_damage_is_an_error_that_names_the_file(self):
        for name, pack in PACKERS.items():
            data = pack(b"disk full" * 20)
            with self.subTest(name):
                self.assertRaisesRegex(OSError, f"log: the {name} data is truncated", self.find,
                                       data[:-3])
                self.assertRaisesRegex(OSError, f"log: .*the {name} data", self.find,
                                       data + b"followed by other data")

    def test_text_that_only_begins_like_a_codec_is_plain(self):
        self.assertEqual(self.find(b"BZh9 is full"), [8])

    def test_a_missing_decoder_is_named(self):
        with mock.patch.dict("sys.modules", zstandard=None):
            self.assertRaisesRegex(ImportError, "log: zstd data needs the module zstandard",
                                   self.find, PACKERS["zstd"](b"full"))
