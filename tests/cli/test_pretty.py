"""The format for people."""
import random
import unicodedata

from harness import READ_EDGE, CommandTest


def columns(text):
    return sum(0 if unicodedata.combining(character)
               else 2 if unicodedata.east_asian_width(character) in "WF" else 1
               for character in text)


class Pretty(CommandTest):
    def rows(self, text, *arguments, width=80):
        self.write("t", text)
        return self.output("find", "--format=pretty", *arguments, "t",
                           env={"COLUMNS": str(width)}).splitlines()

    def excerpt(self, text, *arguments, **options):
        return self.rows(text, *arguments, **options)[2].split(maxsplit=2)[2]

    def test_layout(self):
        self.assertEqual(self.rows("a fox\r\n狐狸\tfox!\n", "fox"), [
            "t",
            "line:col  offset",
            "   1:3         2  a fox",
            "                    ^^^",
            "   2:4        14  狐狸 fox!",
            "                       ^^^",
        ])

    def test_only_files_that_match_get_a_heading(self):
        files = self.write("a", "x"), self.write("b", "y"), self.write("c", "x")
        blocks = self.output("find", "--format=pretty", "x", *files).strip().split("\n\n")
        self.assertEqual([block.split("\n")[0] for block in blocks], ["a", "c"])

    def test_context(self):
        self.assertEqual(self.excerpt("abcdeXfghij", "--context=2", "X"), "…deXfg…")
        self.assertEqual(self.excerpt("abXfg", "--context=2", "X"), "abXfg")
        self.assertEqual(self.excerpt("一二三X四五六", "--context=3", "X"), "…三X四…")

    def test_a_mark_stays_with_its_base(self):
        self.assertEqual(self.excerpt("a\u0301b\u0301Xc\u0301d", "--context=1", "X"),
                         "…b\u0301Xc\u0301…")

    def test_one_side_takes_the_room_that_the_other_leaves(self):
        self.assertEqual(self.excerpt("aX" + "b" * 99, "X", width=30), "aXbbbbbbbbb…")
        self.assertEqual(self.excerpt("a" * 99 + "Xb", "X", width=30), "…aaaaaaaaaXb")

    def test_a_long_match_loses_its_middle(self):
        pattern = "<" + "=" * 5000 + ">"
        self.assertEqual(self.excerpt(pattern, pattern, width=30), "<===…===>")

    def test_controls_are_escaped(self):
        self.assertEqual(self.excerpt(b"\x1b[0m a\nb \xff\xe2\x80\xae", "a\nb"),
                         r"\x1b[0m a\nb \xff\xe2\x80\xae")

    def test_rows_fit_and_the_underline_is_under_the_match(self):
        text = "".join(random.Random(5).choices(
            ["中", "e\u0301", "😀", "w", "\t", "\x07", "针", "\n"], [30] * 6 + [3, 1], k=9000))
        for width in (31, 57, 80, 200):
            rows = self.rows(text, "针", width=width)[2:]
            self.assertEqual(len(rows), 2 * text.count("针"))
            for row, underline in zip(rows[::2], rows[1::2]):
                self.assertLessEqual(columns(row), width)
                self.assertNotRegex(row, r"\\x(?!07)")
                places = [columns(row[:at]) for at in range(len(row)) if row[at] == "针"]
                self.assertIn(underline.index("^^"), places)

    def test_fields_stay_aligned_on_a_long_line(self):
        rows = self.rows("X" + "." * 2_000_000 + "X\nX", "--context=0", "X")[2::2]
        self.assertEqual([row[:20] for row in rows],
                         ["     1:1          0 ", " 1:2000002  2000001 ", "     2:1    2000003 "])

    def test_context_does_not_depend_on_where_reads_end(self):
        for shift in (-2000, -801, -800, -6, -3, 0, 3):
            text = "." * (READ_EDGE + shift - 4) + "leftXright" + "." * 3000
            self.assertEqual(self.excerpt(text, "--context=5", "X"), "….leftXright…")

    def test_binary_data_is_dumped(self):
        self.assertEqual(self.rows(bytes(14) + b"MAGIC\xff", "MAGIC"), [
            "t",
            "offset 14",
            "  00000000  00 00 00 00 00 00 00 00 00 00 00 00 00 00[4d 41  ..............MA",
            "  00000010  47 49 43]ff                                      GIC.",
        ])

    def test_a_dump_shows_the_byte_order_mark_however_it_arrives(self):
        data = b"\xef\xbb\xbffoo\0bar"
        for pieces in [data], [data[:3], data[3:]], [data[:1], data[1:3], data[3:]]:
            _, out, _ = self.run_in_pieces(pieces, "find", "--format=pretty", "foo", pause_s=0.15)
            self.assertEqual(out.splitlines()[-1].split(),
                             "00000000 ef bb bf[66 6f 6f]00 62 61 72 ...foo.bar".split())

    def test_a_dump_begins_with_a_whole_row_of_the_input(self):
        data = bytes(random.Random(6).choices(range(0x80), k=READ_EDGE + 64))
        for start in 1, 17, 47, READ_EDGE - 1, READ_EDGE + 9:
            marked = data[:start] + b"\xfe\xff" + data[start + 2:]
            for options in [], [f"--range={start}:"]:
                row = self.rows(marked, "--hex", "feff", *options)[2]
                address = max(start - 8, 0) // 16 * 16
                self.assertEqual(row[:59].replace("[", " ").replace("]", " ").split(),
                                 [f"{address:08x}", *marked[address:address + 16].hex(" ").split()])

    def test_a_dump_fits_a_narrow_terminal_and_elides_a_long_match(self):
        rows = self.rows(b"\0" + b"q" * 999, "q" * 999, width=50)
        self.assertEqual([row.split()[0] for row in rows[2:]],
                         ["00000000", "00000008", "…", "000003d8", "000003e0"])
        self.assertLessEqual(max(map(len, rows)), 50)

    def test_it_is_the_default_on_a_terminal_whose_width_it_takes(self):
        self.write("t", "." * 200 + "X" + "." * 200)
        self.assertIn("\033[1;31mX\033[0m", self.on_terminal("find", "X", "t"))
        for env in ({"NO_COLOR": "1"}, {"TERM": "dumb"}):
            shown = self.on_terminal("find", "X", "t", width=47, env=env)
            self.assertNotIn("\033", shown)
            self.assertEqual(max(map(len, shown.splitlines())), 47)
