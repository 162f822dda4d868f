"""Directories: their order, what a walk skips, and the globs."""
import os

from harness import CommandTest


class Trees(CommandTest):
    def plant(self, *paths):
        for path in paths:
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            self.write(path, "x")

    def found(self, *arguments):
        return self.output("find", "-l", "x", *arguments).split()

    def test_operands_keep_their_order_and_entries_are_in_byte_order(self):
        paths = ["z", "d/.hidden", "d/B", "d/a/deep/f", "d/a.c", "d/é"]
        self.plant(*reversed(paths))
        self.assertEqual(self.found("z", "d"), paths)
        self.assertEqual(self.found("z", "d/"), paths)

    def test_links_and_special_files_count_only_when_named(self):
        self.plant("d/f", "other/g")
        os.symlink("f", self.folder / "d/to_file")
        os.symlink("../other", self.folder / "d/to_folder")
        os.symlink("nowhere", self.folder / "d/broken")
        os.mkfifo(self.folder / "d/fifo")
        self.assertEqual(self.found("d"), ["d/f"])
        self.assertEqual(self.found("d/to_file", "d/to_folder"), ["d/to_file", "d/to_folder/g"])

    def test_globs(self):
        self.plant("a.c", "a.h", "lib/b.c", "lib/old/c.c", ".git/d.c")
        for options, paths in (
                (["--include=*.h"], ["./a.h"]),
                (["--exclude=*.c"], ["./a.h"]),
                (["--include=*.c", "--exclude=[bcd]*"], ["./a.c"]),
                (["--exclude-dir=old/", "--exclude-dir=.*"], ["./a.c", "./a.h", "./lib/b.c"])):
            self.assertEqual(self.found(".", *options), paths)

    def test_operands_are_taken_as_typed(self):
        self.plant("d/f")
        self.assertEqual(self.found("d//"), ["d//f"])
        self.assertEqual(self.output("find", "--include=*.c", "x", "gone", status=1), "")

    def test_an_empty_directory_has_no_matches(self):
        self.assertEqual(self.output("count", "x", ".", status=1), "")

    def test_the_output_is_passed_over_in_a_walk(self):
        self.plant("a")
        with open(self.folder / "out", "wb", 0) as out:
            out.write(b"x\n")
            self.output("find", "x", ".", stdout=out)
        self.assertEqual((self.folder / "out").read_text(), "x\n./a:0:x\n")

    def test_one_file_s_encoding_does_not_reach_the_next(self):
        for name, encoding in enumerate(("utf-16", "utf-8", "iso-2022-jp", "utf-32", "utf-8-sig")):
            self.write(str(name), "東京".encode(encoding))
        self.assertEqual(self.offsets("-j1", "--no-filename", "京", "."), [4, 3, 5, 8, 6])
