"""Files that say little of their encoding, which are read in each way that is plausible."""
import random
import tarfile

from harness import READ_EDGE, CommandTest, single_bytes
from test_detection import CHINESE, RUSSIAN
from test_encodings import iconv

# Words that a comment or a message might hold, each with two or more characters beyond ASCII.
WORDS = {
    ("gbk",): "系统 状态 目录 模式 小写 谢谢 错误 连接 失败 用户 密码 配置 文件 时间 版本 路径 "
              "网络 协议 缓存 线程 签名 图片 去除 权限 位置 统一 什么 学校 未知 说明 初始化 "
              "数据库 服务器 系统状态",
    ("big5",): "系統 狀態 目錄 功能 許可 錯誤 連線 失敗 密碼 設定 檔案 時間 網路 記憶體 "
               "資料庫 伺服器",
    ("cp932", "euc-jp"): "設定 表示 接続 失敗 時間 確認 更新 削除 能力 予定 ソフト エラー "
                         "テスト ファイル ください 読み込み はい",
    ("cp949",): "오류 설정 연결 실패 파일 시간 확인 삭제 상태 경로 호환 처치 "
                "사용자 초기화 비밀번호 똠방",
    ("cp1251", "koi8-r", "cp866", "iso8859-5"): "да нет Ошибка файл время "
                                                "ПУТЬ сеть ключ связь ещё рад сон",
    ("cp1253", "iso8859-7"): "ναι όχι σφάλμα αρχείο Άνοιγμα χρόνος ΔΙΚΤΥΟ",
    ("cp1252",): "été Größe créé ação déjà año¿ hääyö þýða",
    ("cp1250", "iso8859-2"): "błąd żółć ścieżka příliš šťastný čtení működő hőmérő",
    ("cp1254",): "bağlantı şifreyi_değiştir",
}
SOURCES = ("int x; // {}\nint y;\n", "name={}\r\n", "{}",
           "#include <a.h>\n" * 900 + 'puts("{}");\n')


def one_word_files():
    return [(word, encoding, source.format(word).encode(encoding))
            for encodings, words in WORDS.items() for encoding in encodings
            for word in words.split() for source in SOURCES]


def prose(count):
    """Chinese of so many different characters that its encoding is plain."""
    common = bytes(byte for row in range(0xb0, 0xd7) for cell in range(0xa1, 0xff)
                   for byte in (row, cell)).decode("gbk")
    chance = random.Random(count)
    return "".join(CHINESE[:-1] + "".join(chance.choices(common, k=4)) + "\n" for _ in range(count))


class OneWord(CommandTest):
    def test_how_many_are_found_and_how_many_falsely(self):
        files = one_word_files()
        for number, (_, _, data) in enumerate(files):
            self.write(str(number), data)
        found = false = others = 0
        for word in {word for word, _, _ in files}:
            listed = set(self.run_kmpx("find", "-l", "-j1", word, ".")[1].replace("./", "").split())
            for number, (held, _, _) in enumerate(files):
                found += held == word and str(number) in listed
                others += word not in held
                false += word not in held and str(number) in listed
        self.assertGreaterEqual(found, 0.99 * len(files))
        self.assertLess(false, 0.001 * others)

    def test_the_offset_is_true_and_the_note_names_the_encoding(self):
        for word, encoding, name in (("状态", "gbk", "GB18030"), ("連線", "big5", "BIG5"),
                                     ("設定", "cp932", "CP932"), ("오류", "cp949", "CP949"),
                                     ("нет", "cp866", "IBM866"),
                                     ("błąd", "cp1250", "WINDOWS-1250")):
            data = f"x = 1 # {word}\n".encode(encoding)
            for pieces in ([data], single_bytes(data)):
                status, out, err = self.run_in_pieces(pieces, "find", word)
                self.assertEqual((status, out), (0, f"8:{word}\n"))
                self.assertIn(f"read as {name},", err)

    def test_case_normal_forms_and_line_ends(self):
        for arguments, data in ((("-i", "ОШИБКА"), "ошибка".encode("koi8-r")),
                                (("ещё".replace("ё", "е\u0308"),), "ещё".encode("cp866")),
                                (("連線\nok",), "連線\r\nok".encode("big5")),
                                (("1〜2時",), "1〜2時".encode("shift_jis"))):
            self.assertEqual(self.run_kmpx("count", *arguments, text=data)[1], "1\n")

    def test_a_hit_must_lie_between_characters(self):
        data = b"\xb0" + "連線".encode("big5") + b"\xa4\n"
        self.assertEqual(self.run_kmpx("count", "連線", text=data)[1], "0\n")

    def test_a_word_far_past_the_first_doubtful_line(self):
        word = "連線".encode("big5")
        for head in (b"\xa9 2020\n", "状态\n".encode("gbk"), b"\0\0\0\0\n"):
            for start in (40000, READ_EDGE - 1, READ_EDGE - 4, 20 * READ_EDGE + 1):
                self.write("t", head.ljust(start, b".") + word + b"\n" * 3 * READ_EDGE + word)
                with self.subTest(head=head, start=start):
                    self.assertEqual(self.run_kmpx("find", "-j2", "--format=offsets", "連線", "t")[1],
                                     f"{start}\n{start + 4 + 3 * READ_EDGE}\n")

    def test_a_word_at_the_end_of_a_long_line(self):
        for lead in ("", "x"):
            data = (lead + "目录" * 1500 + "状态").encode("gbk")
            self.assertEqual(self.run_kmpx("find", "状态", text=data)[1], f"{len(data) - 4}:状态\n")

    def test_an_early_sign_does_not_decide_for_later_text(self):
        text = prose(8000)
        data = b"\xa9 2020\n" + b"\n" * 40000 + (text + "ok 淼\n").encode("gbk")
        _, out, err = self.run_kmpx("count", "-e淼", "-eнет", self.write("t", data))
        self.assertEqual(out, "1\n")
        self.assertIn("GB18030", err)

    def test_real_utf8_real_binaries_and_plain_evidence_are_not_tried(self):
        for word in ("中文", "Größe", "мир"):
            garbled = word.encode().decode("cp1251")
            self.assertEqual(self.output("count", garbled, text=word + "\n", status=1), "0\n")
        word = "失败".encode("gbk")
        self.assertEqual(self.output("count", "失败", text=b"\x7fELF\2\0" + word, status=1), "0\n")
        self.write("member", word)
        with tarfile.open(self.folder / "t", "w") as archive:
            archive.add(self.folder / "member", "member")
        self.assertEqual(self.run_kmpx("count", "失败", "t")[1], "0\n")
        garbled = "火车".encode("gbk").decode("cp1251")
        self.assertEqual(self.run_kmpx("count", garbled, text=prose(99).encode("gbk"))[1], "0\n")

    def test_a_hole_of_nuls(self):
        for text, word, encoding in ((CHINESE, "南京", "gbk"), (RUSSIAN, "утром", "cp1251"),
                                     (prose(99), "京", "gbk")):
            data = text.encode(encoding)
            for holed in (bytes(100000) + 2 * data, data + bytes(512) + data):
                self.assertEqual(self.run_kmpx("count", word, self.write("t", holed))[1],
                                 f"{2 * text.count(word)}\n")

    def test_a_hole_is_no_sign_of_utf16_and_does_not_hide_one_character(self):
        self.write("t", bytes(10) + "ソ".encode("cp932") * 5000)
        for word, count in ("ソ", 5000), ("ソソ", 4999), ("\\", 0):
            _, out, err = self.run_kmpx("count", word, "t")
            self.assertEqual(out, f"{count}\n")
            self.assertIn("read as CP932", err)
        line = "12:00 连接失败\n".encode("gbk")
        self.assertEqual(self.run_kmpx("count", "败", text=line + bytes(512) + line)[1], "2\n")
        self.assertEqual(self.run_kmpx("count", "败", text=b"id\0" + line)[1], "1\n")

    def test_such_a_file_is_not_changed_in_place(self):
        for data in ("// 系统状态\n".encode("gbk"), bytes(99) + "状态\n".encode("gbk")):
            self.assert_error(["replace", "--in-place", "状态", "情况", self.write("t", data)],
                              "t: is left as it was: .*GB18030")
            self.assertEqual((self.folder / "t").read_bytes(), data)

    def test_a_second_byte_is_no_match_or_the_doubt_is_told(self):
        self.assertEqual(self.run_kmpx("count", "\\", text="ソフト\n".encode("cp932"))[1], "0\n")
        for word, encoding in (("表", "cp932"), ("表示", "cp932"), ("功能", "big5")):
            self.assertIn("guess", self.run_kmpx("count", "\\", text=word.encode(encoding))[2])
        self.assertEqual(self.offsets("l", text="élément, l’eau".encode("cp1252")), [1, 9])


class WideGuesses(CommandTest):
    def test_a_guess_reads_all_that_windows_writes(self):
        for line, word, encoding in (
                ("İzmir’de bugün güneş var, öğretmenler çarşıda yürüyor ve ağaçları sayıyor.", "’",
                 "CP1254"),
                ("วันนี้อากาศดีมาก เราจะไปเที่ยวทะเลกับเพื่อน…", "…", "CP874"),
                (CHINESE + "车票 5€", "€", "GBK"),
                ("あしたの かいぎは ｶﾀｶﾅ です", "ｶ", "ISO-2022-JP-2"), ("ｶ", "ｶ", "ISO-2022-JP-2"),
                ("あしたの かいぎは 9〜10 です。おくれないで ください。", "〜", "SHIFT_JIS"),
                ("Tôi học tiếng Việt ở trường, và bạn của tôi cũng vậy.", "tiếng Việt", "CP1258")):
            with self.subTest(encoding):
                data = iconv((line + "\n") * 6, encoding)
                self.assertEqual(self.run_kmpx("count", word, text=data)[1],
                                 f"{6 * line.count(word)}\n")


class TwoWidths(CommandTest):
    def test_utf16_appended_to_narrow_lines(self):
        for narrow in (b"start\r\n", b"start up\n" * 3, b"start\r\n" * 9000):
            for wide in ("job done\r\n" * 20, "\ufeffjob done\r\n", "任务完成了，没有错误\r\n" * 9):
                data = narrow + wide.encode("utf-16-le")
                _, out, err = self.run_kmpx("count", "start", self.write("t", data))
                with self.subTest(narrow=narrow[:9], wide=wide[:9]):
                    self.assertEqual(out, f"{narrow.count(b'start')}\n")
                    self.assertRegex(err, "has both UTF-16 and narrow lines.*--wide")
        self.assert_error(["replace", "--in-place", "start", "go", "t"], "t: is left as it was")

    def test_narrow_lines_appended_to_utf16(self):
        data = "job done\r\n".encode("utf-16") + b"the next job failed\r\n"
        self.assertIn("has both UTF-16", self.run_kmpx("count", "job", text=data)[2])

    def test_odd_beginnings_and_lines_in_the_middle(self):
        wide, mark = "job done\r\n".encode("utf-16-le"), b"\xff\xfe"
        narrow = b"job begun\r\n"
        for data, count in ((b"\n\njob begun\n" + wide * 50, 1),
                            (b"the job has begun" + wide * 50, 1),
                            (b"the job has begun" + mark + wide * 50, 1),
                            (mark + wide + narrow * 500, 500),
                            (narrow * 2000 + wide + narrow * 5, 2005),
                            (mark + wide * 9 + b"job failed\r\n" + wide * 9, 18)):
            _, out, err = self.run_kmpx("count", "job", self.write("t", data))
            with self.subTest(data[:30]):
                self.assertEqual(out, f"{count}\n")
                self.assertIn("has both UTF-16 and narrow lines", err)

    def test_binary_data_that_begins_like_a_mark(self):
        chance = random.Random(1)
        for mark in (b"\xff\xfe", b"\xfe\xff", b"\xff\xfe\0\0"):
            for junk in (chance.randbytes(3000), b"\1\0\0\0\0\xd8\0\0\xff\xff\xff\xff", bytes(40)):
                self.assertEqual(self.offsets("Board ready", text=mark + junk + b"Board ready\0"),
                                 [len(mark + junk)])

    def test_damaged_utf16_keeps_its_mark(self):
        for text in ("a\1b\1c\1ok", "南京\1上海\1北京\1ok\n", "x" + "\0" * 99 + "南京 ok"):
            self.assertEqual(self.output("count", "ok", text=text.encode("utf-16")), "1\n")
