"""Pipes that are slow or closed, and files that are large or change."""
import os
import signal

from harness import PATIENCE_S, READ_EDGE, CommandTest, peak_memory_kib


class Streams(CommandTest):
    def test_a_match_is_printed_while_the_pipe_stays_open(self):
        for name, ending in (("plain", b":up\n"), ("offsets", b"\n"), ("json", b"}\n"),
                             ("pretty", b"^^\n")):
            with self.subTest(name), self.start("find", "--format", name, "up") as process:
                process.stdin.write(b"is up, u")
                self.assertIn(b"3", self.read_until(process.stdout, ending))
                process.stdin.write(b"p")
                self.assertIn(b"7", self.read_until(process.stdout, ending))

    def test_output_is_flushed_before_waiting_to_open_a_fifo(self):
        os.mkfifo(self.folder / "fifo")
        with self.start("count", "x", self.write("t", "x"), "fifo") as process:
            self.assertEqual(self.read_until(process.stdout, b"\n"), b"t:1\n")

    def test_non_blocking_pipes(self):
        def unblock():
            os.set_blocking(0, False)
            os.set_blocking(1, False)

        out = self.output("find", "x", text="x" * READ_EDGE, preexec_fn=unblock)
        self.assertTrue(out == "".join(f"{start}:x\n" for start in range(READ_EDGE)))

    def test_a_closed_pipe_ends_the_search_quietly(self):
        # Python ignores SIGPIPE, and the command inherits that unless signals are restored.
        for restore, status in ((True, -signal.SIGPIPE), (False, 0)):
            with self.start("find", "--hex", "00", "/dev/zero", restore_signals=restore) as process:
                self.assertEqual(self.read_until(process.stdout, b"\n"), b"0:00\n")
                process.stdout.close()
                self.assertEqual((process.wait(PATIENCE_S), process.stderr.read()), (status, b""))

    def test_a_file_that_shrinks_just_ends_early(self):
        size = 16 * READ_EDGE
        with self.start("find", "x", self.write("t", "x" * size)) as process:
            # The command cannot get far: its output is not being read.
            self.read_until(process.stdout, b"\n")
            os.truncate(self.folder / "t", 0)
            out, err = process.communicate(timeout=PATIENCE_S)
        self.assertEqual((process.returncode, err), (0, b""))
        self.assertLess(out.count(b"\n"), size // 2)

    def test_offsets_and_columns_beyond_32_bits(self):
        start = 2**32 + 5
        with open(self.folder / "sparse", "wb") as file:
            file.seek(start)
            file.write(b"far")
        [match] = self.objects("find", "-n", "far", "sparse")
        self.assertEqual((match["start"], match["column"]), (start, start + 1))

    def test_memory_does_not_grow_with_the_line(self):
        def peak_kib_after(process, mebibytes):
            for _ in range(mebibytes):
                process.stdin.write(b"." * (1 << 20))
            process.stdin.write(b"end")
            self.read_until(process.stdout, b"^^^\n")
            return peak_memory_kib(process)

        with self.start("find", "--format=pretty", "end") as process:
            early = peak_kib_after(process, 1)
            self.assertLess(peak_kib_after(process, 64) - early, 4096)
