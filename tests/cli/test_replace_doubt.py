"""A guess at the encoding never costs a byte: an edit is right, or it is refused."""
import random
import subprocess

from harness import PATIENCE_S, READ_EDGE, CommandTest

CHINESE = "连接数据库失败请稍后重试用户名称密码错误服务器已经关闭系统状态正常"


def iconv(text, encoding):
    return subprocess.run(["iconv", "-f", "UTF-8", "-t", encoding], input=text.encode(),
                          stdout=subprocess.PIPE, check=True).stdout


def characters_ending_with(byte, encoding):
    """Those of two bytes whose second is this one."""
    pairs = (bytes([first, byte]).decode(encoding, "replace") for first in range(0x81, 0xff))
    return [text for text in pairs if len(text) == 1 and text.encode(encoding)[1:] == bytes([byte])]


class Doubt(CommandTest):
    def edit(self, data, *arguments):
        """The file after an edit in place, or None if it was refused whole."""
        status, _, err = self.run_kmpx("replace", "--in-place", *arguments, self.write("f", data))
        after = (self.folder / "f").read_bytes()
        if status == 0:
            return after
        self.assertEqual((status, after), (2, data))
        self.assertRegex(err, r"\Akmpx: f: [^\n]*--encoding[^\n]*\n\Z")
        return None

    def assert_right_or_refused(self, text, encoding, old, new):
        self.assertIn(self.edit(text.encode(encoding), old, new),
                      (text.replace(old, new).encode(encoding), None), (text[:80], encoding))

    def assert_edited(self, text, encoding, old, new):
        self.assertEqual(self.edit(text.encode(encoding), old, new),
                         text.replace(old, new).encode(encoding), (text[:80], encoding))

    def test_a_second_byte_is_no_match(self):
        chance = random.Random(11)
        for encoding, old in (("gbk", "|"), ("gbk", "_"), ("big5", "\\"), ("big5", "|"),
                              ("cp932", "\\"), ("cp932", "|"), ("cp949", "a")):
            traps = characters_ending_with(ord(old), encoding)
            for _ in range(25):
                word = "".join(chance.choices(traps + ["中", "山"] * 20, k=chance.randint(0, 3)))
                row = f"1{old} {word}{chance.choice(traps)}{chance.choice(['', '|', ' x'])}\n"
                self.assert_right_or_refused(row * chance.choice([1, 1, 40]), encoding, old, ",")

    def test_a_digit_of_gb18030_is_no_match(self):
        self.assert_right_or_refused("4 😀\n", "gb18030", "9", "0")
        self.assert_right_or_refused("4 😀\n", "gb18030", "6", "0")

    def test_many_ascii_rows_do_not_outweigh_the_chinese_ones(self):
        rows = "".join(f"{n}|{CHINESE[n % 25:][:6]}億\n" for n in range(50))
        self.assert_edited(rows + "7|plain old text here\n" * 2000, "gbk", "|", ",")

    def test_text_far_past_the_sample_counts(self):
        for head in (b"", "café déjà vu\n".encode("cp1252") * 99, "北京\n".encode() * 99,
                     b"\xef\xbb\xbf"):
            for padding in range(READ_EDGE - 5, READ_EDGE + 1):
                start = (head + b"\n" * READ_EDGE)[:padding]
                self.assertIn(self.edit(start + "王億|\n".encode("gbk"), "|", ","),
                              (start + "王億,\n".encode("gbk"), None))

    def test_a_hole_of_nuls_does_not_make_text_binary(self):
        self.assertIsNone(self.edit(bytes(99) + "1|王億\n".encode("gbk"), "|", ","))

    def test_late_iso_2022_is_not_taken_for_ascii(self):
        data = b"." * 9000 + "東京\n".encode("iso-2022-jp")
        self.assertEqual(self.edit(data, "E", "e"), data)
        self.assertEqual(self.edit(data + b"END\n", "E", "e"), data + b"eND\n")
        same_line = data[:-1] + b"END\n"
        self.assert_error(["replace", "--in-place", "E", "e", self.write("f", same_line)],
                          "f: cannot be rewritten in ISO-2022-JP")
        self.assertEqual((self.folder / "f").read_bytes(), same_line)

    def test_a_line_or_a_word_of_another_encoding_is_not_cut(self):
        tail = "表示するソフト\n".encode("cp932")
        for data in ("Größe müde schön Übung ".encode("cp1252") * 5 + tail,
                     b"1\n" * 9000 + b"\0\0\0\1\n" + tail,
                     "Ошибка подключения к серверу\n".encode("cp1251") + "不能\n".encode("cp932")):
            self.assertIn(self.edit(data, "\\", "/"), (data, None))

    def test_shifted_text_that_looks_like_ascii_is_not_edited(self):
        for data, old in ((iconv("안녕\n大韓民國\n", "ISO-2022-KR"), "S"),
                          (b"\x1b$BEl\n5~\x1b(B\n", "5")):
            self.assertIn(self.edit(data, old, "X"), (data, None))

    def test_halves_of_short_unmarked_utf16_are_not_changed(self):
        for order in "le", "be":
            self.assertIsNone(self.edit("上海不是中文".encode(f"utf-16-{order}"), "N", "n"))

    def test_pairs_of_a_guessed_encoding_change_nothing(self):
        for pairs, encoding in ("Plzen\tPlzeň\n", "cp1250"), ("Plzen\t目录\n", "gbk"):
            self.write("pairs", pairs.encode(encoding))
            status, _, err = self.run_kmpx("replace", "--in-place", "--pairs=pairs",
                                           self.write("f", "Plzen\n"))
            self.assertEqual((status, (self.folder / "f").read_text()), (2, "Plzen\n"))
            self.assertIn("pairs: its encoding is in doubt", err)
        self.assertEqual(self.edit(b"Plzen\n", "--encoding=gbk", "--pairs=pairs"),
                         "目录\n".encode("gbk"))

    def test_ordinary_text_is_still_edited(self):
        for text, encoding, old in [
            ("café|thé\n", "cp1252", "|"), ("Fuß|Straße\n", "cp1252", "|"),
            ("Größe|Müller\n", "cp1252", "ller"), ("He said “acme” twice\n", "cp1252", "acme"),
            ("José|Perú|Bogotá|\n" * 30, "cp1252", "|"), ("£5 or £50\n", "cp1252", "5"),
            ("tea|£|5\ncake|€|6\n", "cp1252", "|"), ("It’s John’s\n", "cp1252", "s"),
            ("był|może|też się|\n", "cp1250", "|"),
            ("Иванов Пётр|улица Мира|дом номер три\n" * 9, "cp1251", "|"),
            ("ファイルの予定表を保存しました。C:\\表示\\x\n" * 9, "cp932", "\\"),
            (f"{CHINESE}|x\n" * 5, "gbk", "|"), ("中文 |\n", "gbk", "|"), ("日|本語|\n", "utf-8", "|"),
        ]:
            self.assert_edited(text, encoding, old, "#")

    def test_whole_words_beside_an_unknown_character(self):
        for text, encoding in [("我爱acme", "gbk"), ("표시가acme", "cp949"), ("acme桌面", "big5"),
                               ("リマacme", "cp932"), ("acmeże acmeż", "cp1250")]:
            data = f"{text}\n".encode(encoding)
            self.assertIn(self.edit(data, "-w", "acme", "x"), (data, None))
        self.assertEqual(self.edit("“acme” acmeé\n".encode("cp1252"), "-w", "acme", "x"),
                         "“x” acmeé\n".encode("cp1252"))

    def test_utf8_is_not_written_into_text_that_only_resembles_it(self):
        for word in "系统状态正常", "系统状态", "目录", "模式", "使用说明":
            self.assert_right_or_refused(f"// {word} TODO\n", "gbk", "TODO", "完成")

    def test_utf8_is_written_into_utf8(self):
        for word in ["café", "да", "λόγος", "北京", "é", "°", "çà", "שלום", "Timișoara", "c\u0327",
                     "éé", "Trương", "«диапазон»"]:
            self.assert_edited(f"{word} TODO\n", "utf-8", "TODO", "完成")
        damaged = CHINESE.encode()[:-1] + b"\n"
        self.assertEqual(self.edit(damaged + b"TODO", "TODO", "é"), damaged + "é".encode())

    def test_standard_output_gets_a_warning(self):
        with self.start("replace", "|", ",") as process:
            _, err = process.communicate("1|王億\n".encode("gbk"), timeout=PATIENCE_S)
        self.assertEqual(process.returncode, 0)
        self.assertRegex(err, rb"\Akmpx: [^\n]*warning: [^\n]*--encoding\n\Z")

    def test_a_character_of_the_larger_encoding_is_kept_whole(self):
        for named, real, text, old in [
            ("SHIFT_JIS", "CP932", "② A", "A"), ("SHIFT_JIS", "CP932", "ⅰ @", "@"),
            ("GB2312", "GBK", "億|", "|"), ("EUC-KR", "CP949", "똠 c", "c"),
            ("GBK", "GB18030", "9 😀 6", "9"), ("GB2312", "GB18030", "9 😀 6", "6"),
            ("BIG5", "BIG5-HKSCS", "䏰 @", "@"),
        ]:
            self.assertEqual(self.edit(iconv(text, real), "--encoding", named, old, "#"),
                             iconv(text.replace(old, "#"), real))

    def test_a_stray_byte_does_not_pair_with_the_next_character(self):
        data = b"\xff" + "功表".encode("euc-kr")
        self.assertEqual(self.edit(data, "--encoding", "EUC-KR", "蔣", "X"), data)
        self.assertEqual(self.edit(data, "--encoding", "EUC-KR", "表", "X"), data[:3] + b"X")

    def test_legacy_bytes_are_no_long_s(self):
        for text, encoding in (("ถ่ายเซลฟี่ s\n", "tis-620"),
                               ("ถ่ายเซลฟี่กันที่ทะเล s\n" * 30, "tis-620"),
                               ("ПРИВЕТ МОЕї s\n", "cp1251")):
            data = text.encode(encoding)
            for options in [], ["-e", "ÿÿÿ"]:
                self.assertEqual(self.run_kmpx("count", "-i", "-e", "s", *options, text=data)[1],
                                 f"{text.count('s')}\n")
            self.assertEqual(self.edit(data, "-i", "S", "x"), data.replace(b"s", b"x"))

    def test_a_mapping_that_goes_one_way_is_no_spelling(self):
        for encoding, sign, stored in [("EUC-JP", "¥", "\\"), ("EUC-JP", "‾", "~"),
                                       ("CP932", "¥", "\\")]:
            self.assertEqual(self.output("replace", "--encoding", encoding, sign, "x", text=stored),
                             stored)
            self.assert_error(["replace", "--encoding", encoding, "x", sign], ".*cannot hold",
                              text="x")
        self.assert_error(["replace", "--encoding", "latin1", "x", "a\U000e0041"], ".*cannot hold",
                          text="x")

    def test_shift_jis_keeps_both_readings_of_a_code(self):
        self.assertEqual(self.edit(b"\x81\x60", "--encoding", "CP932", "〜", "①〜\\"),
                         b"\x87\x40\x81\x60\\")
        self.assertEqual(self.edit(b"\\", "--encoding", "SHIFT_JIS", "¥", "\\¥"), b"\\\\")

    def test_half_of_a_stored_character_is_not_replaced(self):
        data = iconv("か\u309aか", "EUC-JISX0213")
        named = ["--encoding", "EUC-JISX0213"]
        for old in "か", "\u309a":
            self.assertIsNone(self.edit(data, *named, old, "x"))
        self.assertEqual(self.edit(data, *named, "か\u309a", "x"), b"x" + data[2:])
        with self.start("replace", *named, "か", "x") as process:
            out, err = process.communicate(data, timeout=PATIENCE_S)
        self.assertEqual(out, data[:2] + b"x")
        self.assertIn(b"warning: a match is only part of a character", err)

    def test_a_warning_is_not_repeated_for_a_file_that_cannot_be_read(self):
        files = self.write("a", b"x \x95\\ y\n"), self.write("b.gz", b"\x1f\x8b\x08")
        with self.start("replace", "\\", "/", *files) as process:
            _, err = process.communicate(timeout=PATIENCE_S)
        self.assertRegex(err.decode(), r"\Akmpx: a: warning: .*\n"
                                       r"kmpx: b.gz: the gzip data is truncated\n\Z")

    def test_a_carriage_return_in_old_leaves_new_as_typed(self):
        self.assertEqual(self.edit(b"a\r\nb\r\n", "\r\n", "\n"), b"a\nb\n")
        self.assertEqual(self.edit(b"a\r\nb\rc", "b\r", "b\n"), b"a\r\nb\nc")
        self.assertEqual(self.edit("a\r\nb\r\n".encode("utf-16"), "\r\n", "\n"),
                         "a\nb\n".encode("utf-16"))
