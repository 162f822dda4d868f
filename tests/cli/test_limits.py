"""Input past a limit is refused under a memory cap."""
import os
import resource
from itertools import product

from harness import READ_EDGE, CommandTest, peak_memory_kib


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (1500 << 20, 1500 << 20))


class Limits(CommandTest):
    def test_what_is_too_large_is_refused_without_being_held(self):
        if self.run_kmpx("--version", preexec_fn=cap_memory)[0] != 0:
            self.skipTest("a sanitizer needs more address space")
        os.truncate(self.folder / self.write("huge", ""), 1 << 36)
        for arguments, message in [
            (["find", "--pattern-from", "huge"], "huge: .*256 MiB"),
            (["find", "-f", "huge"], "huge: .*256 MiB"),
            (["find", "-f", "/dev/zero"], "/dev/zero: .*256 MiB"),
            (["replace", "--pairs", "huge"], "huge: .*256 MiB"),
            (["z", "--input", "huge"], "huge: .*limit"),
            (["explain", "a", "--input", "/dev/zero"], "/dev/zero: .*find"),
            (["locate", "-d", "N" * 40], ".*"),
            (["find", "-j", "257", "a"], "-j: .*256"),
        ]:
            with self.subTest(arguments):
                self.assert_error(arguments, message, preexec_fn=cap_memory)

    def test_wide_checks_stay_linear(self):
        self.write("nested", "\n".join("a" * size for size in range(1, 40)))
        self.assert_error(["count", "--wide", "-w", "-f", "nested"], "--wide: .*at most 16")
        self.write("cases", "\n".join("é" + "".join(tail) for tail in product("aA", repeat=5)))
        self.assert_error(["count", "--wide", "-i", "-f", "cases"], "--wide: .*at most 16")
        self.assertEqual(self.output("count", "--wide", "-f", "nested", text="aa"), "3\n")
        self.assert_error(["count", "--wide", "-i", "é" * 257], "--wide: .*512 bytes")
        text = ("é" * 257).encode("utf-16le")
        self.assertEqual(self.output("count", "--wide", "-i", "é" * 256, text=text), "2\n")

    def test_a_run_of_shift_sequences_is_not_held(self):
        shifts = b"\033$B\033(B" * (1 << 16)
        with open(self.folder / "out", "wb") as out, self.start(
                "replace", "--encoding", "ISO-2022-JP", "ab", "x", stdout=out) as process:
            peaks = []
            for rounds in 8, 40:
                process.stdin.write(b"a")
                for _ in range(rounds):
                    process.stdin.write(shifts)
                peaks.append(peak_memory_kib(process))
            process.stdin.close()
            self.assertEqual(process.wait(), 0)
        self.assertLess(peaks[1] - peaks[0], 4000)
        self.assertEqual((self.folder / "out").read_bytes(), b"a" + shifts * 8 + b"a" + shifts * 40)

    def test_a_stray_byte_is_judged_by_its_whole_line_wherever_a_read_ends(self):
        stray, foreign = "déjà ".encode() + b"\xe9" + " été\n".encode(), b"d\xe9j\xe0 vu\n"
        for line, is_foreign in (stray, False), (foreign, True):
            for before_edge in range(len(line) + 1):
                head = "café\n".encode() * 9000
                head += b"." * (READ_EDGE - before_edge - len(head) - 1) + b"\n"
                self.write("text", head + line)
                _, out, err = self.run_kmpx("count", "-j1", "café", "text")
                self.assertEqual((out, "is not" in err), ("9000\n", is_foreign), before_edge)
                status, _, err = self.run_kmpx("replace", "--in-place", "café", "thé", "text")
                self.assertEqual((status, err != ""), (2 * is_foreign, is_foreign), before_edge)

    def test_what_would_be_quadratic_has_the_right_answer(self):
        """Each of these would take hours if every match were looked at whole."""
        self.write("text", "é" * 200_000)
        self.write("long", "é" * 100_000)
        shown = self.output("find", "--format", "pretty", "--char-offsets", "-f", "long", "text")
        self.assertEqual(shown.count("^\n"), 100_001)
        self.write("equal", "\n".join(map("".join, product(["é", "e\u0301"], repeat=13))))
        self.assertEqual(self.output("count", "-w", "-f", "equal", "text", status=1), "0\n")
        self.write("text", "a" * 2_000_000)
        self.write("nested", "\n".join("a" * size for size in [*range(1, 3001), 1_000_000]))
        self.assertEqual(self.output("count", "--range", "0:1", "-f", "nested", "text"), "3001\n")
        self.assertEqual(self.offsets("--range", "5:6", "-f", "nested", "text"), [5] * 3001)
