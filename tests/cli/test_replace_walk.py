"""What kmpx replace leaves alone in a directory, its backups, and its summary."""
import gzip
import subprocess

from harness import READ_EDGE, CommandTest

SKIPPED = "kmpx: replace: skipped {} that held a match; to include {}\n"


class Walk(CommandTest):
    def plant(self, files):
        for name, data in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, data)

    def contents(self):
        return {str(path.relative_to(self.folder)): path.read_bytes()
                for path in self.folder.rglob("*") if path.is_file()}

    def test_version_control_is_not_entered(self):
        kept = {f"t/{name}": b"old" for name in (
            ".git/HEAD", "a/.hg/x", ".svn/x", ".bzr/x", ".jj/x", "b/CVS/Root", "module/.git",
            "bare/HEAD", "bare/objects/x", "bare/refs/x")}
        changed = ["t/.github/x", "t/.gitignore", "t/c/CVS"]
        self.plant(kept | dict.fromkeys(changed, b"old"))
        self.assertEqual(self.output("replace", "--dry-run", "old", "new", "t"),
                         "".join(f"{name}:1:0:old -> new\n" for name in changed))
        self.output("replace", "--in-place", "--raw", "old", "new", "t")
        self.assertEqual(self.contents(), kept | dict.fromkeys(changed, b"new"))
        self.output("replace", "--in-place", "old", "new", "t/.git", "t/module/.git")
        self.assertEqual({self.contents()[name] for name in ("t/.git/HEAD", "t/module/.git")},
                         {b"new"})

    def test_binary_files_are_skipped_and_counted(self):
        far = b"." * (3 * READ_EDGE)
        binaries = {
            "t/early": b"\0\1old", "t/late": b"old" + far + b"\0",
            "t/packed": gzip.compress(b"old"),
            "t/wide_at_first": ("old" + far.decode()).encode("utf-16") + b"\0\0\1\xd8",
            "t/no_match": b"\0\1", "t/damaged": gzip.compress(far)[:-20],
        }
        texts = {"t/long": far + b"old", "t/wide": ("old" + far.decode()).encode("utf-16"),
                 "t/wider": "an old text".encode("utf-32le")}
        self.plant(binaries | texts)
        message = SKIPPED.format("4 binary files", "them, name them or use --raw, but first unpack "
                                 "any that is compressed")
        status, out, err = self.run_kmpx("replace", "--dry-run", "old", "new", "t")
        self.assertEqual((status, [line.split(":")[0] for line in out.splitlines()], err),
                         (0, list(texts), message))
        self.assertEqual(self.run_kmpx("replace", "--in-place", "old", "new", "t"),
                         (0, "", message))
        self.assertEqual(self.contents(), binaries | {
            "t/long": far + b"new", "t/wide": ("new" + far.decode()).encode("utf-16"),
            "t/wider": "an new text".encode("utf-32le")})

    def test_standard_output_gets_no_part_of_a_binary(self):
        self.plant({"t/a": b"old\n", "t/b": b"old" + b"." * READ_EDGE + b"\0",
                    "t/c": gzip.compress(b"old too\n")})
        self.assertEqual(self.run_kmpx("replace", "old", "new", "t"), (
            0, "new\nnew too\n", SKIPPED.format("1 binary file", "it, name it or use --raw")))

    def test_a_binary_is_changed_on_request(self):
        for arguments in (["old", "né", "t/b"], ["--raw", "old", "né", "t"],
                          ["--hex", "6f6c64", "6ec3a9", "t"]):
            self.plant({"t/b": b"\x7fELF\0\xe9old\xff"})
            self.output("replace", "--in-place", *arguments)
            self.assertEqual(self.contents(), {"t/b": b"\x7fELF\0\xe9n\xc3\xa9\xff"})

    def test_a_named_binary_that_changes_size_gets_a_warning(self):
        for data in b"\x7fELF\0old", b"old" + b"." * 2 * READ_EDGE + b"\0" + b"." * READ_EDGE:
            status, _, err = self.run_kmpx("replace", "--in-place", "old", "newer",
                                           self.write("b", data))
            self.assertEqual((status, self.contents()["b"]), (0, data.replace(b"old", b"newer")))
            self.assertRegex(err, r"\Akmpx: b: warning: is binary.*--raw.*\n\Z")
            self.output("replace", "--in-place", "--raw", "old", "newer", self.write("b", data))

    def test_an_archive_is_changed_only_under_raw(self):
        self.write("old", "old\n")
        for name, command in (("t", "tar cf t old"), ("t.zip", "zip -q t old"),
                              ("t.a", "ar rc t.a old")):
            subprocess.run(command.split(), cwd=self.folder, check=True)
            before = self.contents()[name]
            self.assert_error(["replace", "--in-place", "old", "new", name],
                              f"{name}: is an? .*cannot be changed in place; --raw")
            self.run_kmpx("replace", "--in-place", "--exclude=old", "old", "new", ".")
            self.assertEqual(self.contents()[name], before)
            self.output("replace", "--in-place", "--raw", "old", "new", name)
            self.assertEqual(self.contents()[name], before.replace(b"old", b"new"))

    def test_a_pdf_is_binary_even_without_a_nul(self):
        self.plant({"t/a": b"%PDF-1.4 old"})
        self.assertIn("1 binary", self.run_kmpx("replace", "--in-place", "old", "x", "t")[2])

    def test_the_pairs_file_is_never_changed(self):
        for operands, note in (["."], ""), (["a", "p"], "kmpx: p: holds the pairs"):
            self.plant({"p": b"old\tnew\n", "a": b"old"})
            status, _, err = self.run_kmpx("replace", "--in-place", "--pairs=p", *operands)
            self.assertEqual((status, err[:24]), (0, note))
            self.assertEqual(self.contents(), {"p": b"old\tnew\n", "a": b"new"})

    def test_backups_are_kept_and_never_changed(self):
        self.plant({"t/a": b"one", "t/b": b"other"})
        self.output("replace", "--in-place", "--backup", "~", "one", "one two", "t")
        after = {"t/a": b"one two", "t/a~": b"one", "t/b": b"other"}
        self.assertEqual(self.contents(), after)
        again = ["replace", "--in-place", "--backup", "~", "one", "1", "t"]
        self.assert_error(again, "t/a: its backup already exists")
        self.assert_error([*again, "--dry-run"], "t/a: its backup already exists",
                          out="t/a:1:0:one -> 1\n")
        self.assertEqual(self.contents(), after)

    def test_bad_backups(self):
        self.assert_error(["replace", "--backup", "~", "a", "b"], "--backup: needs --in-place")
        for suffix in "", "/x":
            self.assert_error(["replace", "--in-place", "--backup", suffix, "a", "b", "f"],
                              "--backup: needs a suffix")

    def test_a_terminal_is_told_what_changed(self):
        self.plant({"t/a": b"x x", "t/b": b"x y", "t/c": b"z"})
        for old, summary in (("x", "3 replacements in 2 files"), ("y", "1 replacement in 1 file"),
                             ("q", "0 replacements in 0 files")):
            self.assertEqual(self.on_terminal("replace", "--in-place", old, "-", "t"),
                             summary + "\n")
