"""Large legacy files, of which only some lines are decoded, give what their UTF-8 gives."""
import random

from harness import CommandTest
from test_detection import CHINESE, JAPANESE, RUSSIAN

# Past the offset from which lines are sifted.
SIZE = 1600 * 1024


def haystack(filler, needles):
    """Lines of all lengths, a few longer than a read, with needles at their ends and inside."""
    chance = random.Random(3)
    lines, size = [], 0
    while size < SIZE:
        line = filler[:-1] * chance.choices((0, 1, 3, 5000), (900, 9000, 900, 1))[0]
        if chance.random() < 0.03:
            at = chance.choice((0, len(line), len(line) // 2))
            line = line[:at] + chance.choice(needles) + line[at:]
        lines.append(line)
        size += len(line) + 1
    return "\n".join([filler * 9, *lines, needles[0]])


class Sieve(CommandTest):
    def test_the_results_are_those_of_utf8(self):
        for encoding, filler, needles, searches in (
                ("cp1251", RUSSIAN, ("щука", " Щука ", "ЩУКА", "pike"),
                 (["щука"], ["-i", "щука"], ["-w", "Щука"], ["-epike", "-eщук"], ["щука\nП"])),
                ("gb18030", CHINESE, ("乤a", "a", "café", "CAFÉ", "😀", "é😀", "\u212a"),
                 (["a"], ["-i", "café"], ["😀"], ["é😀"], ["-i", "k"])),
                ("euc-jp", JAPANESE, ("丂中", "ｱい", "中"), (["丂"], ["ｱ"], ["中"]))):
            text = haystack(filler, needles)
            self.write("legacy", text.encode(encoding))
            self.write("utf8", text)
            for search in searches:
                with self.subTest(encoding=encoding, search=search):
                    expected = self.objects("find", "-n", *search, "utf8")
                    actual = self.objects("find", "-n", "--encoding", encoding, *search, "legacy")
                    for key in ("line", "column", "text"):
                        self.assertEqual([match[key] for match in actual],
                                         [match[key] for match in expected])
                    data = text.encode(encoding)
                    for match in actual:
                        self.assertEqual(data[match["start"]:match["end"]].decode(encoding),
                                         match["text"])
                    self.assertEqual(self.offsets("--encoding", encoding, *search, "legacy"),
                                     [match["start"] for match in actual])

    def test_a_character_with_two_codes(self):
        data = JAPANESE.encode("cp932") * 30000 + b"\x81\xe0\n\x87\x90\n"
        self.assertEqual(self.offsets("--encoding=cp932", "≒", self.write("t", data)),
                         [len(data) - 6, len(data) - 3])

    def test_utf8_amid_a_western_guess(self):
        data = b"caf\xe9\n" + b"plain line\n" * 150000 + "café\n".encode() + b"caf\xe9\n"
        self.assertEqual(self.run_kmpx("count", "café", self.write("t", data))[1], "3\n")

    def test_an_encoding_with_a_state_is_decoded_whole(self):
        data = JAPANESE.encode("iso-2022-jp") * 30000
        self.assertEqual(self.output("count", "あさ", self.write("t", data)), "30000\n")
