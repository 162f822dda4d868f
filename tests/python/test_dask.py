"""kmpx.dask in one process: ranges, paths, files that change, and compression."""
import bz2
import contextlib
import gzip
import io
import lzma
import os
import pickle
import tarfile
import tempfile
import unittest
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random
from unittest import mock

import dask
import fsspec
import lz4.block
import lz4.frame
import zstandard
from fsspec.implementations.memory import MemoryFileSystem

import kmpx.dask
import model

PACKERS = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": lzma.compress,
           "lzma": lambda data: lzma.compress(data, lzma.FORMAT_ALONE),
           "zstd": zstandard.ZstdCompressor().compress, "lz4": lz4.frame.compress}


def legacy_lz4(*blocks):
    packed = [lz4.block.compress(block, store_size=False) for block in blocks]
    return b"\x02\x21\x4c\x18" + b"".join(len(each).to_bytes(4, "little") + each for each in packed)


def skippable(data):
    return b"\x5a\x2a\x4d\x18" + len(data).to_bytes(4, "little") + data


def count(paths, blocksize=None, **options):
    return kmpx.dask.count_by_pattern(kmpx.Matcher("x"), paths, blocksize, **options)


@contextlib.contextmanager
def bound_by_permissions():
    """Root is not, so it acts as nobody meanwhile."""
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)


class Mock(fsspec.AbstractFileSystem):
    """A remote system, which keeps its files in memory and notes what it is asked."""
    protocol, root_marker = "kmpx-mock", "/"
    memory, asked = MemoryFileSystem(), []

    def ls(self, path, detail=True, **_):
        self.asked.append(("ls", path))
        if path.endswith("/shut"):
            raise PermissionError(path)
        return self.memory.ls(path, detail=True)

    def info(self, path, **_):
        self.asked.append(("info", path))
        return self.memory.info(path)

    def _open(self, path, **_):
        return self.storage_options.get("wrap", io.BytesIO)(self.memory.cat(path))


fsspec.register_implementation(Mock.protocol, Mock)


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(dask.config.set(scheduler="sync").__exit__, None, None, None)
        self.folder = Path(folder.name)
        self.addCleanup(Mock.memory.store.clear)

    def write(self, name, data):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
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
        self.assertIs(pickle.loads(sent).open(), pickle.loads(sent).open())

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


class Listings(InFolder):
    def names(self, pattern):
        found = kmpx.dask.find(kmpx.Matcher("x"), f"{self.folder}/{pattern}").compute()
        return " ".join(os.path.relpath(name, self.folder) for name, *_ in found)

    def test_globs(self):
        for name in ("a.log", "b.txt", "d/a.log", "d/d/b.log", "e/c.log"):
            self.write(name, b"x")
        logs = "a.log d/a.log d/d/b.log e/c.log"
        for pattern, names in [("*/*.log", "d/a.log e/c.log"), ("*/d/?.log", "d/d/b.log"),
                               ("[!a].*", "b.txt"), ("**/*.log", logs), ("**.log", logs),
                               ("**/**/*.log", logs), ("d/**", "d/a.log d/d/b.log"),
                               ("d**b.log", "d/d/b.log")]:
            self.assertEqual(self.names(pattern), names, pattern)
        for pattern in ("gone/*", "a.log/*", "*/gone"):
            self.assertRaisesRegex(FileNotFoundError, "No file matches", self.names, pattern)

    def test_the_working_and_the_home_folder_are_no_patterns(self):
        self.write("a/decoy.log", b"x")
        inside = Path(self.write("[ab]/real.log", b"xxx")).parent
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(inside)
        with mock.patch.dict(os.environ, HOME=str(inside)):
            for pattern in ("*.log", "**/r*.log", "~/*.log"):
                self.assertEqual(count(pattern).compute(), [3], pattern)
        self.assertRaises(FileNotFoundError, count, "decoy.log")
        self.assertEqual(count(self.folder / "[ab]/*.log").compute(), [1])

    def test_a_glob_follows_links_and_a_walk_does_not(self):
        self.write("logs/one/a", b"x")
        self.write("disk/a", b"x")
        for link, target in [("two", "../disk"), ("one/b", "a"), ("one/up", ".."),
                             ("broken", "gone"), ("loop", "loop")]:
            (self.folder / "logs" / link).symlink_to(target)
        os.mkfifo(self.folder / "logs/one/pipe")
        for pattern, names in [("logs", "logs/one/a"), ("logs/two", "logs/two/a"),
                               ("logs/*/a", "logs/one/a logs/two/a"), ("logs/**/a", "logs/one/a"),
                               ("logs/one/*", "logs/one/a logs/one/b")]:
            self.assertEqual(self.names(pattern), names, pattern)

    def test_a_folder_that_cannot_be_read_is_an_error_if_it_is_needed(self):
        self.write("open/a", b"x")
        shut = Path(self.write("shut/a", b"x")).parent
        self.folder.chmod(0o755)
        self.addCleanup(shut.chmod, 0o755)
        self.assertEqual(self.names("*/a"), "open/a shut/a")
        for mode in (0, 0o111, 0o444):
            shut.chmod(mode)
            with bound_by_permissions():
                for pattern in ("", "shut", "shut/*", "*/a", "**/a"):
                    self.assertRaisesRegex(PermissionError, "shut", self.names, pattern)
                self.assertEqual(self.names("o*/a"), "open/a")

    def test_a_remote_folder_that_cannot_be_read(self):
        Mock.memory.pipe({"/logs/a": b"x", "/logs/shut/a": b"x"})
        for url in ("kmpx-mock:///logs", "kmpx-mock:///logs/**"):
            self.assertRaisesRegex(PermissionError, "shut", count, url)

    def test_planning_asks_nothing_about_a_listed_file(self):
        Mock.memory.pipe({f"/logs/{folder}/{name}": b"x.x" for folder in "ab" for name in "cde"})
        for path in ("/logs", "/logs/*/*", "/logs/**/?"):
            Mock.asked.clear()
            counts = count(f"kmpx-mock://{path}", 2)
            self.assertEqual(sorted(Mock.asked), [("info", path), ("ls", "/logs"),
                                                  ("ls", "/logs/a"), ("ls", "/logs/b")])
            self.assertEqual(counts.compute(), [12])

    def test_an_object_store_lists_its_own_trees(self):
        Mock.memory.pipe({"/logs/a/b": b"x", "/logs/c/d": b"xx"})
        with mock.patch.multiple(Mock, protocol=("kmpx-mock", "s3"), find=Mock.memory.find):
            Mock.asked.clear()
            for path in ("/logs", "/logs/*/*"):
                self.assertEqual(count(f"kmpx-mock://{path}").compute(), [3])
        self.assertNotIn("ls", dict(Mock.asked))


class Streams(InFolder):
    def test_members_of_archives_on_threads(self):
        texts = {f"d/{n}.log": b"word%d .....\n" % n * (30000 + n) for n in range(6)}
        for name, mode in (("a.tar", "w"), ("a.tar.gz", "w:gz")):
            with tarfile.open(self.folder / name, mode) as archive:
                for member, text in texts.items():
                    archive.add(self.write(member, text), member)
                link = tarfile.TarInfo("d/link")
                link.type, link.linkname = tarfile.SYMTYPE, "0.log"
                archive.addfile(link)
        with zipfile.ZipFile(self.folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for member, text in texts.items():
                archive.writestr(member, text)
        matcher = kmpx.Matcher([f"word{n}" for n in range(6)])
        with open(self.folder / "a.tar", "rb") as opened:
            for url, options in [(f"tar://d/*.log::file://{self.folder}/a.tar", {}),
                                 (f"tar://d::file://{self.folder}/a.tar.gz", {}),
                                 (f"zip://d::file://{self.folder}/a.zip", {}),
                                 ("tar://d", {"fo": opened})]:
                for size in (None, 100000):
                    opened.seek(0)
                    with self.subTest(url, size=size):
                        counts = kmpx.dask.count_by_pattern(matcher, url, size,
                                                            storage_options=options)
                        self.assertEqual(counts.compute(scheduler="threads", num_workers=4),
                                         list(range(30000, 30006)))

    def test_readers_of_members_in_two_threads_keep_their_own_archives(self):
        with tarfile.open(self.folder / "a.tar", "w") as archive:
            archive.add(self.write("a", b"x"), "a")
        file, = kmpx.dask._parts.files_of(f"tar://a::file://{self.folder}/a.tar", {})

        def borrow():
            with file._system.borrow() as system:
                return system

        with ThreadPoolExecutor(1) as pool:
            self.assertIsNot(pool.submit(borrow).result(), borrow())
        self.assertIs(borrow(), borrow())

    def test_files_that_only_read_a_little_at_a_time(self):
        for base in (io.IOBase, io.RawIOBase):
            class Forward(base):
                def __init__(self, data):
                    self.data = io.BytesIO(data)

                def read(self, size):
                    return self.data.read(min(size, 3))

            class Seekable(Forward):
                def seekable(self):
                    return True

                def seek(self, to):
                    return self.data.seek(to)

            for wrap in (Forward, Seekable):
                Mock.memory.pipe({"/logs/a": b"x.." * 9, "/logs/b": gzip.compress(b"xx")})
                counts = count("kmpx-mock:///logs", 10, storage_options={
                    "wrap": wrap, "skip_instance_cache": True})
                self.assertEqual(counts.compute(), [11])


class Changes(InFolder):
    TEXT = b"x........\n" * 2000

    def plan(self, size):
        path = Path(self.write("log", self.TEXT))
        os.utime(path, (1, 1))
        return path, count(path, size)

    def test_another_version_is_an_error(self):
        def rotate(path):
            path.rename(self.folder / "log.1")
            path.write_bytes(self.TEXT.replace(b"x", b"y"))
            os.utime(path, (1, 1))

        middle = self.TEXT[:9000] + b"xx" + self.TEXT[9002:]
        for size in (None, 7000):
            for change in (rotate, lambda path: os.truncate(path, 0),
                           lambda path: os.truncate(path, 19999),
                           lambda path: path.write_bytes(middle)):
                path, counts = self.plan(size)
                change(path)
                self.assertRaisesRegex(OSError, "log: the file was replaced", counts.compute)

    def test_a_log_that_is_cut_and_outgrows_its_old_size(self):
        for kept in (0, 9000):
            path, counts = self.plan(7000)
            path.write_bytes(self.TEXT[:kept] + b"y" * 30000)
            self.assertRaisesRegex(OSError, "log: the file was replaced", counts.compute)

    def test_a_change_while_a_task_reads(self):
        def search(chunks, start, stop):
            next(iter(chunks))
            path.write_bytes(b"y" * 30000)

        path, _ = self.plan(None)
        part, = kmpx.dask._parts.plan_parts(path, None, {})
        self.assertRaisesRegex(OSError, "was replaced", kmpx.dask._tasks.search, search, part, 0)

    def test_a_log_may_grow(self):
        for size, expected in ((7000, 2000), (None, 2003)):
            path, counts = self.plan(size)
            with path.open("ab") as log:
                log.write(b"xxx")
            self.assertEqual(counts.compute(), [expected])

    def test_a_remote_file_that_is_replaced(self):
        for url in ("kmpx-mock:///logs/a", "memory://logs/*"):
            Mock.memory.pipe("/logs/a", b"x..x")
            counts = count(url, 2)
            Mock.memory.pipe("/logs/a", b"xxxx")
            self.assertRaisesRegex(OSError, "logs/a: the file was replaced", counts.compute)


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

    def test_frames_of_zstd_and_lz4_may_be_mixed(self):
        frames = [(skippable(b""), b""), (skippable(b"full" * 80000), b""),
                  (PACKERS["zstd"](b"ll fu"), b"ll fu"), (PACKERS["lz4"](b"llfu"), b"llfu"),
                  (legacy_lz4(b"ll, f", b"ull fu"), b"ll, full fu")]
        for first in frames:
            for second in frames:
                data, text = map(b"".join, zip(first, second, first))
                self.assertEqual(self.find(data),
                                 [match.start for match in kmpx.Matcher(b"full").find_all(text)])
        for cut in (skippable(b"full")[:-1], skippable(b"")[:6], legacy_lz4(b"full")[:-1]):
            self.assertRaisesRegex(OSError, "truncated", self.find, cut)

    def test_the_window_of_zstd_has_the_limit_of_the_command(self):
        def pack(window_log):
            settings = zstandard.ZstdCompressionParameters(window_log=window_log)
            packer = zstandard.ZstdCompressor(compression_params=settings).compressobj()
            return packer.compress(b"disk full") + packer.flush()

        self.assertEqual(self.find(pack(28)), [5])
        self.assertRaisesRegex(OSError, "log: .* too much memory", self.find, pack(29))

    def test_text_that_only_begins_like_a_codec_is_plain(self):
        self.assertEqual(self.find(b"BZh9 is full"), [8])

    def test_a_missing_decoder_is_named(self):
        with mock.patch.dict("sys.modules", zstandard=None):
            self.assertRaisesRegex(ImportError, "log: zstd data needs the module zstandard",
                                   self.find, PACKERS["zstd"](b"full"))
