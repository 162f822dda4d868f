"""kmpx replace, to standard output."""
import gzip
import random
import re

from harness import PATIENCE_S, READ_EDGE, CommandTest


def model(text, pairs, count=0):
    ordered = sorted(pairs, key=len, reverse=True)
    return re.sub("|".join(map(re.escape, ordered)), lambda match: pairs[match[0]], text, count)


class Replace(CommandTest):
    def replaced(self, *arguments, text):
        with self.start("replace", *arguments) as process:
            out, err = process.communicate(text, timeout=PATIENCE_S)
        self.assertEqual((process.returncode, err), (0, b""))
        return out

    def test_pairs_against_the_model(self):
        chance = random.Random(7)

        def word(shortest):
            return "".join(chance.choices("xyé", k=chance.randint(shortest, 5)))

        for size in [0, 1, 50, 300, 300, 300, READ_EDGE]:
            pairs = {word(1): word(0) for _ in range(chance.randint(1, 6))}
            text = "".join(chance.choices("xyé ", k=size))
            self.write("pairs", "".join(f"{old}\t{new}\n" for old, new in pairs.items()))
            self.assertEqual(self.output("replace", "--pairs", "pairs", text=text),
                             model(text, pairs))
            self.assertEqual(self.output("replace", "-m", "2", "--pairs", "pairs", text=text),
                             model(text, pairs, 2))

    def test_every_encoding_keeps_its_other_bytes(self):
        for name, mark, junk in [
            ("utf-8", b"\xef\xbb\xbf", b"\xff"), ("utf-16le", b"\xff\xfe", b"\x00\xdc"),
            ("utf-16be", b"\xfe\xff", b"\xdc\x00"), ("utf-32le", b"", b"\xff" * 4),
            ("gb18030", b"", b"\xff"), ("shift_jis", b"", b"\xff"), ("big5", b"", b"\xff"),
        ]:
            def saved(word, padding):
                line = ("\r\n" + "." * padding + f"山{word}水").encode(name)
                return mark + line + junk + f"{word}{word}".encode(name) + junk[:1]

            unit = len(".".encode(name))
            for padding in 0, *range(READ_EDGE // unit - 10, READ_EDGE // unit - 3):
                self.write("text", saved("大河", padding))
                self.assertEqual(
                    self.replaced("--encoding", name, "大河", "小\n川", "text", text=b""),
                    saved("小\r\n川", padding), (name, padding))

    def test_a_byte_inside_a_character_is_kept(self):
        self.assertEqual(self.replaced("--encoding", "sjis", "\\", "/", text=b"\x95\\ a\\b"),
                         b"\x95\\ a/b")

    def test_line_ends_follow_the_file(self):
        self.assertEqual(self.replaced(",", "\n", text=b"a,b\r\nc"), b"a\r\nb\r\nc")
        self.assertEqual(self.replaced(",", "\n", text=b"a,b\nc"), b"a\nb\nc")
        self.assertEqual(self.replaced("a\nb", "b\na", text=b"\na\r\nb a\nb"), b"\nb\r\na b\na")
        self.assertEqual(self.replaced("\nb", "\nc\nd", text=b"a\r\nb"), b"a\r\nc\r\nd")
        self.assertEqual(self.replaced("--raw", ",", "\n", text=b"a,b\r\n"), b"a\nb\r\n")

    def test_case_words_and_spellings(self):
        self.assertEqual(self.output("replace", "-iw", "été", "X", text="ÉTÉ étés e\u0301te\u0301"),
                         "X étés X")
        self.assertEqual(self.output("replace", "-i", "k", "-", text="a\u212aKb"), "a--b")

    def test_hex_and_deletion(self):
        self.assertEqual(self.replaced("--hex", "00ff", "", text=b"a\0\xff\0b"), b"a\0b")
        self.write("pairs", "61\t0d 0a")
        self.assertEqual(self.replaced("--hex", "--pairs", "pairs", text=b"ab"), b"\r\nb")

    def test_no_match_and_a_limit_of_zero_copy_the_input(self):
        self.assertEqual(self.output("replace", "q", "r", text="abc"), "abc")
        self.assertEqual(self.output("replace", "-m", "0", "a", "r", text="abc"), "abc")

    def test_compressed_input_comes_out_unpacked(self):
        self.assertEqual(self.replaced("a", "b", text=gzip.compress(b"aha")), b"bhb")

    def test_a_live_pipe_holds_back_only_what_could_match(self):
        with self.start("replace", "secret", "***") as process:
            process.stdin.write(b"my sec")
            self.assertEqual(self.read_until(process.stdout, b"my "), b"my ")
            process.stdin.write(b"ret")
            self.assertEqual(self.read_until(process.stdout, b"***"), b"***")

    def test_dry_run(self):
        self.write("a", "one\ntwo one")
        self.assertEqual(self.output("replace", "--dry-run", "--in-place", "one", "1\t", "a", "a"),
                         "a:1:0:one -> 1\\t\na:2:8:one -> 1\\t\n" * 2)
        self.assertEqual((self.folder / "a").read_text(), "one\ntwo one")

    def test_what_an_encoding_cannot_hold(self):
        self.assert_error(["replace", "--encoding", "latin1", "a", "中"],
                          r"\(standard input\): its encoding, LATIN1, cannot hold", text="a")
        self.assert_error(["replace", "--encoding", "iso-2022-jp", "a", "b"],
                          ".*cannot be rewritten in ISO-2022-JP", text="日a".encode("iso-2022-jp"))

    def test_legacy_text_after_a_long_head_is_not_mixed_in_silence(self):
        self.write("text", b"name" + b" " * 2 * READ_EDGE + "très élevé déjà".encode("latin-1"))
        with self.start("replace", "name", "é", "text") as process:
            _, err = process.communicate(timeout=PATIENCE_S)
        self.assertEqual(process.returncode, 2)
        self.assertIn(b"run again with --encoding", err)

    def test_bad_requests(self):
        for arguments, message in [
            (["a"], "replace: needs OLD and NEW"),
            (["", "b"], "OLD: is empty"),
            (["--hex", "00", "0"], "NEW: a byte needs two hex digits"),
            (["--pairs", self.write("p", "a\tb\nc d\n")], "p: line 2: no tab"),
            (["--pairs", self.write("q", "\tb\n")], "q: line 1: OLD is empty"),
            (["--pairs", "-"], "--pairs: standard input cannot hold both"),
            (["--in-place", "a", "b"], "--in-place: needs files"),
        ]:
            self.assert_error(["replace", *arguments], message)
