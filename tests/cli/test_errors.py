"""Each fault gets one line that names its cause, and status 2."""
import os
import unittest

from harness import CommandTest


class Errors(CommandTest):
    def test_bad_command_lines(self):
        for arguments, message in (
            (["fnid"], "fnid: unknown command"),
            (["-i", "find"], "-i: expected a command"),
            (["help", "fnid"], "fnid: unknown command"),
            (["help", "find", "count"], "count: unexpected operand"),
            (["find"], "find: no pattern"),
            (["find", "x", "--loud"], "--loud: unknown option"),
            (["find", "-iZn", "x"], "-Z: unknown option"),
            (["find", "--no", "x"], "--no: ambiguous option"),
            (["find", "--w", "x"], "--w: ambiguous option"),
            (["find", "x", "-m"], "-m: needs an argument"),
            (["find", "x", "--format"], "--format: needs an argument"),
            (["find", "--quiet=1", "x"], "--quiet: takes no argument"),
            (["find", "-m", "-1", "x"], "-m: '-1' is not a whole number"),
            (["find", "-m", "", "x"], "-m: '' is not a whole number"),
            (["find", "-m", str(2**64), "x"], "-m: .* is not a whole number"),
            (["find", "--context=10001", "x"], "--context: .* from 0 to 10000"),
            (["find", "--color=red", "x"], "--color: 'red' is not one of auto, always, never"),
            (["find", "--pattern-from=a", "--pattern-from=b"], "a: No such file"),
            (["find", "--pattern-from=-"], "--pattern-from: standard input cannot hold both"),
        ):
            with self.subTest(arguments):
                self.assert_error(arguments, message)

    def test_later_options_leave_shortened_names_alone(self):
        self.write("f", "ab a")
        self.assertEqual(self.output("count", "--wor", "a", "f"), "1\n")
        self.assertEqual(self.output("find", "--wo", "--l", "a", "f"), "1:3:a\n")
        self.assertEqual(self.output("replace", "--w", "a", "c", "f"), "ab c")

    def test_bad_hex(self):
        for digits, message in (
            ("12z4", "not a hex digit, at character 3"),
            ("abc", "a byte needs two hex digits, at character 4"),
            ("0x1 0x2", "a byte needs two hex digits, at character 4"),
            ("0x", "a byte needs two hex digits"),
            (" ", "is empty"),
        ):
            self.assert_error(["count", "--hex", digits], f"pattern: {message}")

    def test_bad_pattern_files(self):
        os.truncate(self.folder / self.write("huge", ""), (256 << 20) + 1)
        self.assert_error(["find", "--pattern-from", "huge"], "huge: .*256 MiB")
        self.assert_error(["find", "--pattern-from", self.write("void", "")], "void: is empty")
        self.assert_error(["find", "--pattern-from", "absent"], "absent: No such file")

    def test_the_other_files_are_still_searched(self):
        self.write("t", "x")
        self.assert_error(["count", "x", "t", "t/u", "t"], "t/u: Not a directory", "t:1\nt:1\n")

    def test_a_failed_read_gives_no_count(self):
        with open(self.folder / "t", "wb") as write_only:
            self.assert_error(["count", "x"], r"\(standard input\): Bad file", stdin=write_only)

    def test_a_message_stays_one_line_of_text(self):
        self.assert_error(["find", "x", b"a\n\x1b\xff\xe2\x80\xae"],
                          r"a\\n\\x1b\\xff\\xe2\\x80\\xae: No such file")

    def test_a_failed_write_is_reported_once(self):
        self.write("t", "x" * 100_000)
        for arguments in (["find", "x", "t", "t"], ["count", "x", "t"], ["--help"]):
            with open("/dev/full", "wb") as full:
                self.assert_error(arguments, "standard output: No space", stdout=full)

    def test_a_closed_output_matters_only_if_it_is_used(self):
        self.write("t", "x")
        closed = {"preexec_fn": lambda: os.close(1)}
        self.assert_error(["find", "x", "t"], "standard output: Bad file", **closed)
        self.assertEqual(self.output("find", "-q", "x", "t", **closed), "")

    def test_a_closed_input_cannot_be_read(self):
        self.assert_error(["count", "x", self.write("t", "x"), "-"],
                          r"\(standard input\): Bad file", "t:1\n", preexec_fn=lambda: os.close(0))

    def test_no_file_takes_the_place_of_a_closed_descriptor(self):
        for closed in [2], [0, 2], [1, 2], [0, 1, 2]:
            self.write("t", "old " * 500_000)
            status, _, _ = self.run_kmpx(
                "replace", "--in-place", "--progress=always", "old", "new", "t",
                preexec_fn=lambda fds=closed: [os.close(fd) for fd in fds])
            self.assertEqual(status, 0)
            self.assertTrue((self.folder / "t").read_text() == "new " * 500_000, closed)

    @unittest.skipUnless(os.path.isdir("/proc/self/fd"), "needs /proc")
    def test_files_are_opened_above_the_standard_descriptors(self):
        os.mkfifo(self.folder / "fifo")
        with self.start("find", "-q", "x", "fifo",
                        preexec_fn=lambda: os.closerange(0, 3)) as process:
            with open(self.folder / "fifo", "wb", 0) as fifo:
                fifo.write(b"." * 1_000_000)  # More than a pipe holds, so the command has it open.
                self.assertEqual([os.readlink(f"/proc/{process.pid}/fd/{fd}") for fd in range(3)],
                                 [os.devnull] * 3)

    def test_the_output_file_is_not_searched(self):
        with open(self.folder / self.write("t", "x"), "ab") as same:
            self.assert_error(["find", "x", "t"], "t: input file is also the output", stdout=same)
