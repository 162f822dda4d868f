"""Input past a limit is refused under a memory cap."""
import os
import resource

from harness import CommandTest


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
        self.assertEqual(self.output("count", "--wide", "-f", "nested", text="aa"), "3\n")
        self.assert_error(["count", "--wide", "-i", "é" * 257], "--wide: .*512 bytes")
        text = ("é" * 257).encode("utf-16le")
        self.assertEqual(self.output("count", "--wide", "-i", "é" * 256, text=text), "2\n")
