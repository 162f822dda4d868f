"""Any number of threads gives the output of one. These also run under ThreadSanitizer."""
import gzip
import os
import random
import signal

from harness import PATIENCE_S, CommandTest, occurrences, peak_memory_kib

# One thread reads the lead of a large file, and all share the rest in slices.
LEAD, SLICE = 128 << 10, 384 << 10
SLICES = 8


def across_edges(piece):
    """A large file with `piece` over each edge between slices, each time cut somewhere else."""
    data = bytearray((b"." * 99 + b"\n") * ((LEAD + SLICES * SLICE) // 100))
    for number in range(SLICES):
        start = LEAD + number * SLICE - number - 1
        data[start:start + len(piece)] = piece
    return bytes(data)


class Threads(CommandTest):
    def agreed(self, *arguments):
        """The status, output and errors, which several threads must give as one does."""
        alone = self.run_kmpx(*arguments, "-j1")
        for threads in ("-j2", "-j5"):
            self.assertTrue(self.run_kmpx(*arguments, threads) == alone, (arguments, threads))
        return alone

    def test_matches_across_the_edges_of_slices(self):
        data = across_edges(" é\u212aé\u212aé\r\nÉk ".encode())
        self.write("t", data)
        starts = occurrences(data, "é\u212aé".encode())
        self.assertEqual(self.agreed("find", "--format=offsets", "é\u212aé", "t"),
                         (0, "".join(f"{start}\n" for start in starts), ""))
        for options in (["find", "-n", "--json", "--char-offsets"], ["find", "-w"],
                        ["find", "--format=pretty"], ["find", "--no-overlap"], ["find", "-m11"],
                        ["count", "--per-pattern"], ["count", "--no-overlap", "-w"]):
            self.assertEqual(self.agreed(*options, "-i", "-eéké", "-eé\né", "-eÉk", "t")[0], 0)

    def test_no_format_or_option_tallies_a_slice_twice(self):
        lines = SLICES * SLICE // 12
        self.write("t", "foo bar baz\n" * lines)
        for options, count in (([], lines), (["-w"], lines), (["-i"], lines),
                               (["--no-overlap"], lines), (["-m400000"], 200_000),
                               (["--range=12:"], lines - 1)):
            for name in "pretty", "plain":
                self.assertEqual(self.agreed("count", "--per-pattern", "--format", name, *options,
                                             "-efoo", "-ebar", "t"),
                                 (0, f"{count}\tfoo\n{count}\tbar\n", ""))
        self.assertEqual(self.on_terminal("count", "--per-pattern", "-j2", "--no-overlap", "foo",
                                          "t"), f"{lines}\tfoo\n")

    def test_a_large_file_is_shared(self):
        self.write("t", across_edges(b""))
        _, _, err = self.run_kmpx("count", "-j3", "--stats", "x", "t")
        self.assertIn("3 threads", err)

    def test_the_heading_comes_with_a_late_first_match(self):
        self.write("t", b"." * (3 * SLICE) + across_edges(b"late"))
        _, out, _ = self.agreed("find", "--format=pretty", "late", "t")
        self.assertEqual(out.count("line:col"), 1)

    def test_where_one_match_ends_decides_the_next(self):
        size = SLICES * SLICE
        self.assertEqual(self.agreed("count", "--no-overlap", "a" * 7, self.write("t", "a" * size)),
                         (0, f"{size // 7}\n", ""))

    def test_more_output_than_a_slice_may_hold(self):
        self.write("t", b"." * (2 * SLICE) + b"a" * 60_000 + across_edges(b"aaa"))
        for options, count in (([], 60_000 + 3 * SLICES), (["-m50000"], 50_000)):
            _, out, _ = self.agreed("find", "--json", *options, "a", "t")
            self.assertEqual(out.count("\n"), count)

    def test_text_that_changes_kind_in_a_later_slice(self):
        data = across_edges(b"cafe")
        self.write("t", data + b"caf\xe9\n" + data)
        self.assertEqual(self.agreed("count", "--per-pattern", "-ecafé", "-ecaf", "t")[1],
                         f"1\tcafé\n{2 * SLICES + 1}\tcaf\n")

    def test_a_tree_with_errors_and_guesses(self):
        chance = random.Random(2)
        for number in range(600):
            data = "né ".encode(chance.choice(["utf-8", "latin1", "utf-16"])) * chance.randrange(9)
            self.write(f"{number:03}", gzip.compress(data)[:-1] if number % 50 == 7 else data)
        self.write("300", "né " * 60_000)
        status, out, err = self.agreed("find", "né", ".")
        self.assertEqual((status, out.count("./300:"), err.count("truncated")), (2, 60_000, 12))

    def test_a_fifo_is_opened_only_in_its_turn(self):
        os.mkfifo(self.folder / "fifo")
        self.write("t", "x")
        self.assertEqual(self.output("find", "-q", "-j4", "x", "t", "fifo", "/dev/zero"), "")
        with self.start("count", "-j4", "x", "t", "fifo", "t") as process:
            (self.folder / "fifo").write_text("xx")
            self.assertEqual(process.communicate(timeout=PATIENCE_S), (b"t:1\nfifo:2\nt:1\n", b""))

    def test_a_slow_reader_bounds_memory_and_a_closed_pipe_ends_the_search(self):
        with open(self.folder / "zeros", "wb") as file:
            file.truncate(1 << 30)
        for restore, status in ((True, -signal.SIGPIPE), (False, 0)):
            with self.start("find", "-j4", "--hex", "00", "zeros",
                            restore_signals=restore) as process:
                for _ in range(200):
                    process.stdout.read(1 << 16)
                # The whole output is 13 GB. The bound leaves room for the sanitizers.
                self.assertLess(peak_memory_kib(process), 200 << 10)
                process.stdout.close()
                self.assertEqual((process.wait(PATIENCE_S), process.stderr.read()), (status, b""))

    def test_the_progress_bar_s_thread_changes_nothing(self):
        self.write("t", across_edges(b"x"))
        status, out, err = self.run_kmpx("count", "-j3", "--progress=always", "x", "t")
        self.assertEqual((status, out), (0, f"{SLICES}\n"))
        self.assertIn("100%", err.splitlines()[-1])
