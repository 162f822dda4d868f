"""Failed allocations, failed and short reads, and interrupted calls."""
import bz2
import errno
import gzip
import itertools
import lzma

from faults import FaultTest
from harness import thinned

TEXT = "Straße 北京 alpha beta\r\n" * 20


class Faults(FaultTest):
    def setUp(self):
        super().setUp()
        (self.folder / "tree").mkdir()
        self.write("tree/wide", TEXT.encode("utf-16"))
        self.write("tree/packed", gzip.compress(TEXT.encode()))
        self.write("xz", lzma.compress(TEXT.encode("gb18030")))
        self.write("bzip2", bz2.compress(TEXT.encode()))
        self.write("large", b"." * 3_000_000 + b"alpha" + b"." * 500_000)
        self.write("list", "alpha\nalpha beta\nSTRAẞE\n".encode("utf-16"))
        self.write("pairs", "alpha\tone\\ntwo\n北京\t上海\n")
        self.write("reads", ">one\nACGTAC\nGATC\n>two\nGGATCC\n")
        self.write("proteins", ">one\nRGDHCY\n>\nMLRGD\n")
        self.write("words", "2 ab b abab")
        self.commands = [
            ["find", "-j1", "-niw", "-f", "list", "tree"],
            ["find", "--format", "pretty", "--encoding", "gb18030", "北京", "xz"],
            ["count", "--per-pattern", "-e", "a", "-e", "é", "bzip2"],
            ["find", "-j2", "-n", "alpha", "large"],
            ["replace", "--pairs", "pairs", "tree"],
            ["locate", "-d", "--circular", "GANC", "reads"],
            ["locate", "-j1", "RGD", "proteins"],
            ["borders", "--input", "list"],
            ["judge", "p5357", "--input", "words"],
            ["explain", "aba", "ababa"],
        ]

    def expected(self, command):
        status, out, err, _ = self.run_faulty("none 1 fail 0", *command)
        self.assertEqual((status, err), (0, ""))
        return out

    def check_each_failure(self, call, error):
        """The result is right, or else there is an error: never a wrong answer in silence."""
        for command in self.commands:
            expected = self.expected(command)
            for nth in thinned(itertools.count(1)):
                status, out, err, came = self.run_faulty(f"{call} {nth} fail {error}", *command)
                with self.subTest(command=command, nth=nth):
                    if status == 2:
                        self.assertRegex(err, r"\A(kmpx: [^\n]+\n)+\Z")
                    else:
                        self.assertEqual((status, out, err), (0, expected, ""))
                if not came:
                    self.assertEqual(status, 0)
                    break

    def test_each_allocation_fails_in_turn(self):
        self.check_each_failure("alloc", errno.ENOMEM)

    def test_each_read_fails_in_turn(self):
        self.check_each_failure("read", errno.EIO)

    def test_a_failed_slice_does_not_mislead_those_after_it(self):
        """Other threads go on for a moment, with line numbers that come through the failed one."""
        line = b"." * 99_994 + b"alpha\n"
        self.write("lines", line * 80)
        expected = b"".join(b"%d:%d:alpha\n" % (i + 1, i * len(line) + 99_994) for i in range(80))
        for nth in thinned([*range(3, 18)] * 4):
            fault = f"read {nth} fail {errno.EIO}"
            result = self.run_faulty(fault, "find", "-nj8", "alpha", "lines")
            self.assertEqual(result, (0, expected, "", True))

    def test_short_and_interrupted_calls_change_nothing(self):
        for command in self.commands:
            expected = self.expected(command)
            actions = ["shorten 1", "shorten 7", f"fail {errno.EINTR}"]
            for call, action in itertools.product(["read", "write"], actions):
                self.assertEqual(self.run_faulty(f"{call} 0 {action}", *command)[:3],
                                 (0, expected, ""), (command, call, action))
