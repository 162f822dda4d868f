"""Named encodings: true offsets, whole characters, and bytes that are not valid."""
import random
import subprocess

from harness import READ_EDGE, CommandTest, occurrences, single_bytes

# In each multi-byte encoding, some of these hold the bytes of others.
ALPHABETS = {
    "UTF-16LE": "aé愀😀", "UTF-16BE": "aé愀😀", "UTF-32LE": "a愀😀", "UTF-32BE": "a愀😀",
    "GBK": "a乤啊“", "GB18030": "a0乤😀", "BIG5": "a\\功兀", "SHIFT_JIS": "ae表テｱ",
    "EUC-JP": "aい中ｱ丂", "EUC-KR": "a가한", "ISO-8859-1": "aéß", "KOI8-R": "aяЖ", "IBM037": "aé",
}


def iconv(text, encoding):
    return subprocess.run(["iconv", "-f", "UTF-8", "-t", encoding], input=text.encode(),
                          stdout=subprocess.PIPE, check=True).stdout


class Encodings(CommandTest):
    def spans(self, *arguments, **options):
        matches = self.objects("find", *arguments, **options)
        return [(match["start"], match["end"], match["text"]) for match in matches]

    def test_offsets_agree_with_iconv(self):
        chance = random.Random(6)
        for encoding, alphabet in ALPHABETS.items():
            sizes = {letter: len(iconv(letter, encoding)) for letter in alphabet}
            text = "".join(chance.choices(alphabet, k=300))
            patterns = [*alphabet, text[10:13]]
            found = sorted((start, number) for number, pattern in enumerate(patterns)
                           for start in occurrences(text, pattern))
            places = [sum(map(sizes.__getitem__, text[:end])) for end in range(len(text) + 1)]
            with self.subTest(encoding):
                self.assertEqual(
                    self.spans("--encoding", encoding, *(f"-e{pattern}" for pattern in patterns),
                               text=iconv(text, encoding)),
                    [(places[start], places[start + len(patterns[number])], patterns[number])
                     for start, number in found])

    def test_characters_cut_by_the_edge_of_a_read(self):
        for encoding, word in (("UTF-8", "é😀中"), ("GB18030", "乤😀"), ("UTF-16LE", "😀😀"),
                               ("SHIFT_JIS", "表テ"), ("EUC-JP", "丂中")):
            dot, encoded = ".".encode(encoding), iconv(word, encoding)
            data, expected = b"", []
            for edge, cut in enumerate(range(0, len(encoded), len(dot)), 1):
                data += dot * ((edge * READ_EDGE - cut - len(data)) // len(dot))
                expected.append((len(data), len(data) + len(encoded), word))
                data += encoded
            with self.subTest(encoding):
                self.assertEqual(self.spans("--encoding", encoding, word, self.write("t", data)),
                                 expected)

    def test_input_that_comes_a_byte_at_a_time(self):
        for encoding, start in (("UTF-8", 4), ("GB18030", 3), ("UTF-16BE", 4), ("UTF-32LE", 8)):
            pieces = single_bytes(iconv("a乤😀", encoding))
            self.assertEqual(self.run_in_pieces(pieces, "find", "--encoding", encoding, "😀"),
                             (0, f"{start}:😀\n", ""))

    def test_shift_sequences_belong_to_no_match(self):
        data = iconv("0亜亜0", "ISO-2022-JP")
        self.assertEqual(self.spans("--encoding", "iso-2022-jp", "-e0", "-e亜", text=data),
                         [(0, 1, "0"), (4, 6, "亜"), (6, 8, "亜"), (11, 12, "0")])

    def test_other_encodings_with_a_state_or_with_combined_letters(self):
        for encoding, word in (("UTF-7", "北京"), ("ISO-2022-KR", "한글"), ("IBM930", "日本"),
                               ("CP1258", "Việt"), ("BIG5-HKSCS", "Ê\u0304")):
            data = iconv(f"{word} A {word}", encoding)
            self.assertEqual(self.output("count", "--encoding", encoding, word, text=data), "2\n")

    def test_an_invalid_sequence_hides_nothing_after_it(self):
        for encoding, data, start in (("gbk", b"\xff\x81 ok\x81", 3),
                                      ("utf-16le", b"\0\xd8o\0k\0x", 2),
                                      ("utf-32be", b"\x7f\0\0\0\0\0\0o\0\0\0k", 4)):
            self.assertEqual(self.offsets("--encoding", encoding, "ok", text=data), [start])

    def test_an_unassigned_character_is_passed_whole(self):
        for encoding, head, tail, word in (
                ("ISO-2022-JP", b"\x1b$B-!", b"El5~", "東京"),
                ("ISO-2022-JP", b"\x1b$B|!", b"El5~", "東京"),
                ("ISO-2022-KR", b"\x1b$)C\x0eI!", b"GQ1[", "한글"),
                ("EUC-JP", b"\x8f\xa1\xa1", b"\xc5\xec\xb5\xfe", "東京"),
                ("EUC-JP", b"\x8f\xf3\xf3", b"\xc5\xec\xb5\xfe", "東京"),
                ("EUC-JP", b"\xfc\xa1", b"\xc5\xec\xb5\xfe", "東京"),
                ("BIG5", b"\x9d\xef", b"\xb9q\xb8\xdc", "電話"),
                ("CP949", b"\xa2\xe8", b"\xc7\xd1\xb1\xdb", "한글")):
            with self.subTest(head):
                self.assertEqual(self.offsets("--encoding", encoding, word, text=head + tail),
                                 [len(head)])

    def test_a_rejected_character_is_no_shift(self):
        self.run_kmpx("replace", "--in-place", "--encoding=cp949", "old", "new",
                      self.write("t", b"\xa2\xe8 old"))
        self.assertEqual((self.folder / "t").read_bytes(), b"\xa2\xe8 new")
        self.assertEqual(self.output("count", "--encoding=cp949", "ab", text=b"a\xa2\xe8b",
                                     status=1), "0\n")

    def test_ucs4_is_big_endian_unless_the_text_tells(self):
        for data in (iconv("中", "UCS-4"), "中 ok".encode("utf-32-le")):
            self.assertEqual(self.offsets("--encoding=UCS-4", "中", text=data), [0])

    def test_a_pattern_that_the_encoding_cannot_hold_has_no_matches(self):
        self.assertEqual(self.output("count", "--per-pattern", "--encoding", "latin1", "-e中", "-eé",
                                     text=b"?\xe9"), "0\t中\n1\té\n")

    def test_a_backslash_in_shift_jis(self):
        self.assertEqual(self.offsets("--encoding", "sjis", "\\", text=b"\x95\x5c\x5c"), [2])

    def test_utf16_without_a_byte_order_takes_the_text_s(self):
        for data, start in ((b"\xfe\xff\0a\0b", 4), (b"\0a\0b", 2), (b"a\0b\0", 2)):
            self.assertEqual(self.offsets("--encoding", "utf-16", "b", text=data), [start])

    def test_lines_columns_and_characters(self):
        [match] = self.objects("find", "-n", "--char-offsets", "z",
                               text="中\r\n😀éz".encode("utf-16"))
        self.assertEqual([match[key] for key in ("start", "end", "line", "column")], [5, 6, 2, 3])

    def test_errors(self):
        self.assert_error(["find", "--encoding", "klingon", "a"], "--encoding: 'klingon' is an unk")
        self.assert_error(["find", "--encoding", "gbk//IGNORE", "a"], "--encoding: .* unknown")
        self.assert_error(["find", "--encoding", "gbk", "--hex", "61"], "--encoding: cannot go")
        self.assert_error(["find", "--encoding", "gbk", b"\xb0\xa1"], "pattern: is not UTF-8")
