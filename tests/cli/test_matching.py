"""Which matches are found."""
import random

from harness import READ_EDGE, CommandTest, occurrences


class Matching(CommandTest):
    def test_random_text_agrees_with_the_model(self):
        generator = random.Random(1)
        text = bytes(generator.choices(b"abB", k=READ_EDGE + 999))
        self.write("t", text)
        for size in (1, 2, 5, 9, 70):
            pattern = text[READ_EDGE - 1:][:size]
            for options in ([], ["--no-overlap"], ["-i"], ["-i", "--no-overlap"]):
                with self.subTest(pattern=pattern, options=options):
                    fold = bytes.lower if "-i" in options else bytes
                    starts = occurrences(fold(text), fold(pattern), "--no-overlap" not in options)
                    self.assertTrue(self.offsets(*options, pattern, "t") == starts)
                    self.assertEqual(self.output("count", *options, pattern, text=text),
                                     f"{len(starts)}\n")

    def test_a_match_across_two_reads_is_shown_whole(self):
        for before in range(7):
            self.write("t", b"." * (READ_EDGE - before) + b"BrIdGe.")
            self.assertEqual(self.output("find", "-i", "bridge", "t"),
                             f"{READ_EDGE - before}:BrIdGe\n")

    def test_a_match_across_many_reads_is_shown_whole(self):
        pattern = random.Random(2).randbytes(2 * READ_EDGE).hex()
        self.write("p", pattern)
        text = f"\n{pattern[:-1]}\n{pattern}\n{pattern}"
        expected = f"3:{len(pattern) + 1}:{pattern}\n4:{2 * len(pattern) + 2}:{pattern}\n"
        self.assertTrue(self.output("find", "-n", "--pattern-from", "p", text=text) == expected)

    def test_dense_matches_of_a_long_pattern(self):
        self.write("p", b"z" * READ_EDGE)
        starts = self.offsets("--pattern-from", "p", text=b"z" * 2 * READ_EDGE)
        self.assertTrue(starts == list(range(READ_EDGE + 1)))

    def test_no_match_spans_two_files(self):
        files = self.write("a", "..sp"), self.write("b", "an..")
        self.assertEqual(self.output("find", "span", *files, status=1), "")

    def test_empty_input(self):
        self.assertEqual(self.output("count", "x", self.write("t", ""), status=1), "0\n")

    def test_hex_spellings(self):
        for digits in ("c0ff00", "C0 fF 00", "0xc0ff00", "0Xc0 0xFF\t0x00", " c0ff\n00 "):
            self.assertEqual(self.output("find", "--hex", digits, text=b"\xc0\xc0\xff\0"),
                             "1:c0ff00\n")

    def test_a_pattern_file_keeps_every_byte(self):
        self.write("p", b"\0k\n")
        self.assertEqual(self.offsets("--pattern-from", "p", text=b"\0k \0k\n"), [3])

    def test_a_pattern_file_of_hex_on_standard_input(self):
        self.write("t", "-ok")
        self.assertEqual(self.offsets("--hex", "--pattern-from", "-", "t", text="6f 6b\n"), [1])

    def test_raw_matches_part_of_a_character(self):
        self.assertEqual(self.offsets("--raw", b"\xa9", text="é©"), [1, 3])
