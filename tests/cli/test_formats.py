"""The formats for programs: plain, offsets and json."""
import os
import random
import subprocess

from harness import READ_EDGE, CommandTest, environment, occurrences


def prose(seed, words):
    return "".join(random.Random(seed).choices(
        ["cat ", "Cat", "dog ", "猫", "é", "😀", "\\", "\n", "and so on and so forth "], k=words))


class Plain(CommandTest):
    def test_equals_grep(self):
        files = self.write("a", prose(1, 90_000)), self.write("b", prose(2, 50))
        for pattern in ("cat", "猫é", "\\d"):
            for options in ([], ["-n"], ["-in"]):
                expected = subprocess.check_output(
                    ["grep", "-aFob", *options, pattern, *files], cwd=self.folder,
                    env=environment({"LC_ALL": "C"})).decode()
                self.assertTrue(self.output("find", *options, pattern, *files) == expected)

    def test_controls_and_invalid_bytes_are_escaped(self):
        text = b"\t\r\n\x01\x7f\xc2\x9b\xc3\xa9\xed\xa0\x80\xe4\xb8"
        self.assertEqual(self.output("find", text, text=text),
                         r"0:\t\r\n\x01\x7f\xc2\x9bé\xed\xa0\x80\xe4\xb8" "\n")

    def test_bidi_overrides_are_escaped_only_on_a_terminal(self):
        name = self.write("\u202e\n", "\u2066")
        arguments = "find", "-H", "--format=plain", "--color=never", "\u2066", name
        self.assertEqual(self.output(*arguments), "\u202e\\n:0:\u2066\n")
        self.assertEqual(self.on_terminal(*arguments), r"\xe2\x80\xae\n:0:\xe2\x81\xa6" "\n")

    def test_colour_on_request(self):
        self.assertEqual(self.output("find", "--color=always", "b", text="ab"),
                         "\033[36m1\033[0m:\033[1;31mb\033[0m\n")

    def test_offsets_with_every_field(self):
        self.write("t", "\n\nab")
        self.assertEqual(self.output("find", "-Hn", "--one-based", "--format=offsets", "b", "t"),
                         "t:3:4\n")


class Json(CommandTest):
    def test_members(self):
        self.assertEqual(self.objects("find", "-i", "--color=always", "b", self.write("t", "aB")),
                         [{"path": "t", "start": 1, "end": 2, "pattern": 0, "text": "B"}])

    def test_one_based_hex(self):
        [match] = self.objects("find", "--one-based", "--hex", "FF00", text=b"a\xff\0")
        self.assertEqual((match["start"], match["end"], match["text"]), (2, 4, "ff00"))

    def test_every_character_survives(self):
        text = "".join(map(chr, range(0x100))) + "\u2028\u202e中😀"
        [match] = self.objects("find", "--pattern-from", self.write("t", text), "t")
        self.assertEqual(match["text"], text)
        self.assertNotIn("text_hex", match)

    def test_invalid_bytes_are_also_given_as_hex(self):
        [match] = self.objects("find", b"\xff!", self.write(os.fsdecode(b"\xfe"), b"\xff!"))
        self.assertEqual([match[key] for key in ("path", "path_hex", "text", "text_hex")],
                         ["\ufffd", "fe", "\ufffd!", "ff21"])

    def test_lines_and_columns_agree_with_the_model(self):
        text = (prose(3, 3000) + "中" * READ_EDGE + prose(4, 3000)).encode()
        for pattern in (b"dog", b"\nCat"):
            expected = [(text.count(b"\n", 0, start) + 1,
                         len(text[text.rfind(b"\n", 0, start) + 1:start].decode()) + 1)
                        for start in occurrences(text, pattern)]
            matches = self.objects("find", "-n", pattern, self.write("t", text))
            self.assertEqual([(match["line"], match["column"]) for match in matches], expected)

    def test_every_format_finds_a_kelvin_sign_amid_western_text(self):
        french = "Le café était déjà fermé à côté de la forêt.\n".encode("cp1252") * 50
        path = self.write("t", french + "\u212a k\n".encode())
        starts = [len(french), len(french) + 4]
        matches = self.objects("find", "-i", "k", path)
        self.assertEqual([match["start"] for match in matches], starts)
        self.assertEqual(self.offsets("-i", "k", path), starts)
        self.assertEqual(self.output("count", "-i", "K", path), "2\n")

    def test_a_stray_byte_is_one_column(self):
        [match] = self.objects("find", "-n", "x", text=b"\x80\x80\xe9 x")
        self.assertEqual(match["column"], 5)

    def test_counts_and_paths(self):
        files = self.write("a", "xx"), self.write("b", "")
        self.assertEqual(self.objects("count", "x", *files),
                         [{"path": "a", "count": 2}, {"path": "b", "count": 0}])
        self.assertEqual(self.objects("find", "-l", "x", *files), [{"path": "a"}])
