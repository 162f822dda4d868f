"""What --stats and --progress put on standard error."""
import gzip
import os
import pty

from harness import PATIENCE_S, CommandTest


class Progress(CommandTest):
    def test_stats_count_unpacked_bytes(self):
        self.write("a", "x" * 10)
        self.write("b", gzip.compress(b"." * 1000))
        status, out, err = self.run_kmpx("count", "--stats", "-j2", "x", "a", "b")
        self.assertEqual((status, out), (0, "a:10\nb:0\n"))
        self.assertRegex(err, r"\Akmpx: stats: 10 matches in 2 files, 1010 bytes, [\d.]+ s, "
                              r"[\d.]+ \w+/s, kernel \w+, 2 threads\n\Z")

    def test_a_forced_bar_is_plain_lines_in_a_log(self):
        _, out, err = self.run_kmpx("count", "--progress=always", "x", self.write("t", "x" * 99))
        self.assertEqual(out, "99\n")
        self.assertRegex(err.splitlines()[-1], r"\A\[#+\] 100%  .*/s  0:00 left\Z")
        self.assertNotIn("\033", err)

    def test_long_work_draws_a_bar_on_a_terminal_and_erases_it(self):
        near, far = pty.openpty()
        with open(near, "rb", 0) as screen, self.start("count", "x", stderr=far) as process:
            os.close(far)
            for _ in range(20):
                process.stdin.write(b"." * (1 << 20))
            self.assertIn(b"\r\033[K", self.read_until(screen, b"B/s"))
            self.assertEqual(process.communicate(b"x", timeout=PATIENCE_S)[0], b"1\n")
            self.assertTrue(self.read_until(screen, b"\0").endswith(b"\r\033[K"))
