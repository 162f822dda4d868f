"""kmpx replace --in-place never loses data."""
import errno
import gzip
import itertools
import os
import shutil
import signal
import struct
import subprocess
import unittest

from faults import FaultTest
from harness import KMPX, PATIENCE_S, READ_EDGE

OLD = b"." * (READ_EDGE + 5) + (b"before" + b"." * 50_000) * 8
NEW = OLD.replace(b"before", b"after")
REPLACE = ["replace", "--in-place", "before", "after"]
USER, OTHER_GROUP = 1234, 5678
ACCESS_LIST, DEFAULT_LIST = "system.posix_acl_access", "system.posix_acl_default"
# As Linux stores it: a version, then a tag, permissions and an id for the owner, one more user, the
# group, the mask and the rest.
READ_ONLY_LIST = struct.pack("<I", 2) + b"".join(
    struct.pack("<HHi", tag, 4, who)
    for tag, who in [(1, -1), (2, 99), (4, -1), (16, -1), (32, -1)])


class InPlace(FaultTest):
    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def test_mode_owner_and_links_are_kept(self):
        path = self.folder / self.write("file", OLD)
        if os.geteuid() == 0:
            os.chown(path, 1234, 5678)
        path.chmod(0o4751)
        (self.folder / "link").symlink_to("file")
        before = path.stat()
        self.assertEqual(self.output(*REPLACE, "link"), "")
        after = path.stat()
        self.assertEqual((after.st_mode, after.st_uid, after.st_gid),
                         (before.st_mode, before.st_uid, before.st_gid))
        self.assertTrue((self.folder / "link").is_symlink())
        self.assertEqual(self.contents(), {"file": NEW, "link": NEW})

    def test_a_tree_leaves_files_without_a_match_untouched(self):
        (self.folder / "tree").mkdir()
        for name, data in [("a.c", "before"), ("b.c", "other"), ("c.h", "before")]:
            self.write(f"tree/{name}", data)
        untouched = (self.folder / "tree/b.c").stat()
        self.output(*REPLACE, "--include", "*.c", "tree")
        self.assertEqual([path.read_text() for path in sorted((self.folder / "tree").iterdir())],
                         ["after", "other", "before"])
        now = (self.folder / "tree/b.c").stat()
        self.assertEqual((now.st_ino, now.st_ctime_ns), (untouched.st_ino, untouched.st_ctime_ns))

    def test_a_file_named_twice_is_changed_once(self):
        self.output("replace", "--in-place", "a", "aa", self.write("file", "a"), "./file")
        self.assertEqual(self.contents(), {"file": b"aa"})

    def test_utf16_keeps_its_mark(self):
        self.output("replace", "--in-place", "é", "ü", self.write("file", "café".encode("utf-16")))
        self.assertEqual(self.contents(), {"file": "cafü".encode("utf-16")})

    def test_hard_links_get_a_warning(self):
        os.link(self.folder / self.write("file", "before"), self.folder / "twin")
        status, _, err = self.run_kmpx(*REPLACE, "file")
        self.assertEqual(status, 0)
        self.assertRegex(err, "file: warning: .*hard links")
        self.assertEqual(self.contents(), {"file": b"after", "twin": b"before"})

    def test_refusals(self):
        latin = "before: très élevé, déjà à côté".encode("latin-1")
        for data, pair, reason in [
            (gzip.compress(b"before"), ["before", "x"], "is compressed with gzip"),
            (latin, ["before", "été"], "guessed encoding"),
            (latin, ["déjà", "x"], "guessed encoding"),
            (OLD + latin, ["before", "été"], "guessed encoding"),
        ]:
            status, _, err = self.run_kmpx("replace", "--in-place", *pair, self.write("file", data))
            self.assertEqual(status, 2)
            self.assertIn(reason, err)
            self.assertEqual(self.contents(), {"file": data})
        self.assert_error([*REPLACE, os.devnull], ".*: is not a regular file")

    def test_an_ascii_edit_needs_no_encoding(self):
        self.output(*REPLACE, self.write("file", b"before caf\xe9"))
        self.assertEqual(self.contents(), {"file": b"after caf\xe9"})

    def each_fault(self, call, action):
        """Runs with the fault at each call in turn, until there is no such call."""
        for nth in itertools.count(1):
            for path in self.folder.iterdir():
                path.unlink()
            self.write("file", OLD)
            status, _, err, came = self.run_faulty(f"{call} {nth} {action}", *REPLACE, "file")
            if not came:
                self.assertEqual((status, self.contents()), (0, {"file": NEW}))
                self.assertGreater(nth, 1)
                return
            yield nth, status, err

    def test_a_backup_is_the_original_whether_linked_or_copied(self):
        for fault in "rename 9 fail 1", f"link 1 fail {errno.EXDEV}":
            path = self.folder / self.write("file", OLD)
            path.chmod(0o640)
            os.utime(path, ns=(10**9, 2 * 10**9))
            self.assertEqual(self.run_faulty(fault, *REPLACE, "--backup", "~", "file")[0], 0)
            backup = self.folder / "file~"
            self.assertEqual((backup.stat().st_mode & 0o777, backup.stat().st_mtime_ns),
                             (0o640, 2 * 10**9))
            self.assertEqual(self.contents(), {"file": NEW, "file~": OLD})
            backup.unlink()

    def test_a_failed_change_leaves_no_backup(self):
        status = self.run_faulty(f"rename 1 fail {errno.EACCES}", *REPLACE, "--backup", "~",
                                 self.write("file", OLD))[0]
        self.assertEqual((status, self.contents()), (2, {"file": OLD}))

    def test_a_backup_that_appears_meanwhile_is_not_overwritten(self):
        status, _, err, _ = self.run_faulty("fsync 1 run printf mine >file~", *REPLACE, "--backup",
                                            "~", self.write("file", OLD))
        self.assertEqual((status, self.contents()), (2, {"file": OLD, "file~": b"mine"}))
        self.assertIn("its backup already exists", err)

    def test_a_failed_call_leaves_the_original(self):
        for call, error in [("write", errno.ENOSPC), ("read", errno.EIO), ("fsync", errno.EDQUOT),
                            ("rename", errno.EACCES)]:
            for nth, status, err in self.each_fault(call, f"fail {error}"):
                if (call, nth) == ("fsync", 2):  # The directory's, once the file is in place.
                    continue
                self.assertEqual((status, self.contents()), (2, {"file": OLD}), (call, nth))
                self.assertRegex(err, f"kmpx: file: .*({os.strerror(error)}|cannot be read again)")

    def test_an_interrupt_leaves_no_temporary_file(self):
        for call, number in [("write", signal.SIGINT), ("read", signal.SIGTERM),
                             ("fsync", signal.SIGHUP), ("rename", signal.SIGINT)]:
            for nth, status, _ in self.each_fault(call, f"raise {number:d}"):
                is_late = call == "rename" or (call, nth) == ("fsync", 2)
                self.assertEqual((status, self.contents()),
                                 (-number, {"file": NEW if is_late else OLD}))

    def test_after_sigkill_the_file_is_old_or_new(self):
        for call in "write", "fsync", "rename":
            for nth, status, _ in self.each_fault(call, f"raise {signal.SIGKILL:d}"):
                self.assertEqual(status, -signal.SIGKILL)
                is_late = (call, nth) == ("fsync", 2)
                self.assertEqual(self.contents()["file"], NEW if is_late else OLD)

    def test_a_file_that_changes_meanwhile_is_left_alone(self):
        for command, expected in [("printf more >>file", OLD + b"more"),
                                  ("printf other >next && mv next file", b"other")]:
            self.write("file", OLD)
            status, _, err, _ = self.run_faulty(f"fsync 1 run {command}", *REPLACE, "file")
            self.assertEqual((status, self.contents()), (2, {"file": expected}))
            self.assertIn("changed while it was read", err)


class Status(FaultTest):
    """What a file has beside its bytes is kept, or the file is refused."""

    def set_attributes(self, path, attributes):
        try:
            for name, value in attributes.items():
                os.setxattr(path, name, value)
        except OSError as error:
            self.skipTest(f"no extended attributes here: {error}")

    def replace_as_user(self, path, **options):
        """Root may do anything, so it runs the command as an ordinary user who owns the file."""
        command = KMPX
        if os.geteuid() == 0:
            command = shutil.copy(KMPX, self.folder)
            os.chmod(command, 0o755)
            os.chown(self.folder, USER, -1)
            options |= {"user": USER, "group": USER, "extra_groups": []}
        done = subprocess.run([command, *REPLACE, path.name], cwd=self.folder, text=True,
                              capture_output=True, timeout=PATIENCE_S, **options)
        return done.returncode, done.stderr

    def users_file(self, name, group=USER):
        path = self.folder / self.write(name, "before")
        if os.geteuid() == 0:
            os.chown(path, USER, group)
        return path

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file to a foreign group")
    def test_a_set_group_id_bit_that_cannot_be_kept(self):
        os.chown(self.folder, USER, OTHER_GROUP)
        self.folder.chmod(0o2755)
        for mode, status, text in [(0o2755, 2, "before"), (0o755, 0, "after")]:
            path = self.users_file("file", OTHER_GROUP)
            path.chmod(mode)
            actual, err = self.replace_as_user(path)
            self.assertEqual((actual, path.read_text()), (status, text))
            self.assertEqual("cannot keep its mode" in err, status == 2)
            self.assertEqual((path.stat().st_mode & 0o7777, path.stat().st_gid),
                             (mode, OTHER_GROUP))

    def test_attributes_of_a_read_only_file(self):
        # File systems list attributes in the order they were set, or in the reverse.
        attributes = {"user.first": b"1", ACCESS_LIST: READ_ONLY_LIST, "user.last": b"2"}
        path = self.users_file("file")
        self.set_attributes(path, {"user.first": b"1", ACCESS_LIST: READ_ONLY_LIST})
        path.chmod(0o644)
        self.set_attributes(path, {"user.last": b"2", ACCESS_LIST: READ_ONLY_LIST})
        self.assertEqual(self.replace_as_user(path), (0, ""))
        self.assertEqual({name: os.getxattr(path, name) for name in attributes}, attributes)
        self.assertEqual((path.read_text(), path.stat().st_mode & 0o7777), ("after", 0o444))

    def test_attributes_where_new_files_are_read_only(self):
        masked, inheriting = self.users_file("masked"), self.users_file("inheriting")
        for path in masked, inheriting:
            self.set_attributes(path, {"user.note": b"kept"})
        self.assertEqual(self.replace_as_user(masked, umask=0o277), (0, ""))
        self.set_attributes(self.folder, {DEFAULT_LIST: READ_ONLY_LIST})
        self.assertEqual(self.replace_as_user(inheriting), (0, ""))
        for path in masked, inheriting:
            self.assertEqual((path.read_text(), os.getxattr(path, "user.note")), ("after", b"kept"))
            self.assertNotIn(ACCESS_LIST, os.listxattr(path))

    def test_an_attribute_that_cannot_be_kept(self):
        path = self.folder / self.write("file", "before")
        self.set_attributes(path, {"user.note": b"kept"})
        status, _, err, _ = self.run_faulty(f"fsetxattr 1 fail {errno.ENOSPC}", *REPLACE, "file")
        self.assertEqual((status, path.read_text(), os.listdir(self.folder)),
                         (2, "before", ["file"]))
        self.assertIn("cannot keep its extended attributes", err)
