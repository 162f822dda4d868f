"""What counts as the pattern: normal forms, line ends, case, whole words and --wide."""
import itertools
import sys
import unicodedata

from harness import READ_EDGE, CommandTest, single_bytes


class Forms(CommandTest):
    def test_composed_and_decomposed(self):
        for pattern in ("né", "ne\u0301"):
            self.assertEqual(self.offsets(pattern, text="ne\u0301 né"), [0, 5])
        self.assertEqual(self.offsets("한", text="\u1112\u1161\u11ab한"), [0, 9])
        self.assertEqual(self.offsets("--raw", "né", text="ne\u0301 né"), [5])

    def test_another_form_matches_only_whole_characters(self):
        text = "\u1112\u1161\u11ab te\u0302\u0301\n"
        for pattern in ("하", "tê"):
            self.output("grep", pattern, text=text, status=1)
            self.assertEqual(self.output("replace", pattern, "X", text=text), text)
        self.assertEqual(self.offsets("\u1112\u1161", text=text), [0])

    def test_a_heap_of_marks_is_not_normalised(self):
        # Sorting these takes utf8proc longer than any test may.
        heap = "a" + "\u0301\u0323" * 300_000
        self.assertEqual(self.offsets("-f", self.write("list", heap), text="." + heap), [1])

    def test_line_ends(self):
        self.assertEqual(self.offsets("a\nb\n", text="a\r\nb\r\na\nb\n"), [0, 6])
        self.assertEqual(self.offsets("\nb", text="a\r\nb"), [2])
        self.output("find", "--raw", "a\nb", text="a\r\nb", status=1)

    def test_spellings_are_counted_under_their_pattern(self):
        self.assertEqual(self.output("count", "--per-pattern", "-eé", "-ex", text="é e\u0301"),
                         "2\té\n0\tx\n")


class Case(CommandTest):
    def test_every_letter_finds_its_folding(self):
        letters = [letter for letter in map(chr, range(0x80, sys.maxunicode))
                   if letter.casefold() != letter and len(letter.casefold()) == 1]
        # The number keeps equal foldings apart. Python's Unicode may be newer than utf8proc's.
        letters = [f"<{number}{letter}>" for number, letter in enumerate(letters)
                   if ord(letter) < 0x1c80 or "\U00010400" <= letter < "\U00010450"]
        self.write("list", "\n".join(letters).casefold())
        self.assertEqual(self.output("count", "-i", "-flist", text="".join(letters)),
                         f"{len(letters)}\n")

    def test_foldings_that_change_the_length(self):
        self.assertEqual(self.output("find", "-i", "sk", text="ſ\u212a sK"), "0:ſ\u212a\n6:sK\n")
        self.assertEqual(self.output("find", "-i", "ⱥß", text="ȺẞⱥßȺss"), "0:Ⱥẞ\n5:ⱥß\n")

    def test_any_form_and_case_finds_each_of_the_others_once(self):
        for forms in (["café", "CAFÉ", "Café", "cafe\u0301", "CAFE\u0301"],
                      ["å", "Å", "\u212b", "a\u030a", "A\u030a"], ["k", "K", "\u212a"],
                      ["\u01f0", "j\u030c", "J\u030c"],
                      ["\u0390", "\u03b9\u0308\u0301", "\u0399\u0308\u0301", "\u03aa\u0301"]):
            for pattern in forms:
                with self.subTest(ascii(pattern)):
                    self.assertEqual(self.output("count", "-i", pattern, text=" ".join(forms)),
                                     f"{len(forms)}\n")

    def test_every_composed_letter_is_found_by_its_parts(self):
        # These blocks are older than any version of Unicode that the command may be built with.
        letters = [letter for letter in map(chr, [*range(0xc0, 0x500), *range(0x1e00, 0x1f00)])
                   if letter.islower() and len(unicodedata.normalize("NFD", letter)) > 1]
        for case, other in (str.lower, str.upper), (str.upper, str.lower):
            words = [f"<{number}{letter}>" for number, letter in enumerate(letters)]
            self.write("list", case(unicodedata.normalize("NFD", "\n".join(words))))
            text = unicodedata.normalize("NFC", other("".join(words)))
            self.assertEqual(self.output("count", "-i", "-flist", text=text), f"{len(words)}\n")

    def test_raw_folds_only_ascii(self):
        self.assertEqual(self.offsets("--raw", "-i", "ké", text="KÉ Ké \u212aé"), [4])

    def test_a_folded_letter_cut_by_a_read(self):
        for cut in (1, 2):
            self.write("t", "." * (READ_EDGE - cut) + "\u212aΣ")
            self.assertEqual(self.offsets("-i", "kς", "t"), [READ_EDGE - cut])


class Words(CommandTest):
    def test_what_is_part_of_a_word(self):
        for neighbour in "x_7я中\u0301":
            self.output("find", "-w", "ab", text=f"{neighbour}ab ab{neighbour}", status=1)
        for neighbour in "-«😀":
            self.assertEqual(self.output("count", "-w", "ab", text=f"{neighbour}ab{neighbour}"),
                             "1\n")

    def test_the_next_character_is_waited_for(self):
        pieces = single_bytes("abé ab« ab".encode())
        self.assertEqual(self.run_in_pieces(pieces, "find", "-w", "ab"), (0, "5:ab\n10:ab\n", ""))

    def test_a_longer_match_that_is_no_word_hides_nothing(self):
        text = "请用Python处理，Pythonic 不算；今天日报1版"
        self.assertEqual(self.output("find", "--word-cjk", "-ePython", "-e日报", text=text),
                         "6:Python\n45:日报\n")
        self.output("find", "-w", "Python", text=text, status=1)
        self.assertEqual(self.output("find", "-w", "--no-overlap", "-ea b", "-ea", text="a bc"),
                         "0:a\n")

    def test_deeply_nested_patterns(self):
        self.write("list", "\n".join("é" * size for size in range(1, 1500)))
        self.assertEqual(self.output("find", "-wi", "-flist", text="É" * 2_000_000 + " éÉ,é"),
                         "4000001:éÉ\n4000006:é\n")

    def test_patterns_that_differ_only_in_case(self):
        # Listing every match that is no word would take longer than any test may.
        self.write("list", "\n".join(map("".join, itertools.product("aA", repeat=15))))
        text = "a" * 4_000_000 + " " + "A" * 15
        self.assertEqual(self.output("count", "-wi", "-flist", text=text), f"{2**15}\n")


class Wide(CommandTest):
    def test_both_spellings_at_any_alignment(self):
        data = b"\1" + "né".encode("utf-16-le") + "né".encode() + "né".encode("utf-16-le")
        matches = self.objects("find", "--wide", "né", text=data)
        self.assertEqual([(match["start"], match["end"], match["text"], match.get("encoding"))
                          for match in matches],
                         [(1, 5, "né", "UTF-16LE"), (5, 8, "né", None), (8, 12, "né", "UTF-16LE")])

    def test_case_is_not_folded_within_a_unit(self):
        self.assertEqual(self.offsets("--wide", "-i", "aŁ", text="ašAŁ".encode("utf-16-le")), [4])

    def test_words(self):
        self.assertEqual(self.offsets("--wide", "-w", "id", text="mid id".encode("utf-16-le")), [8])
