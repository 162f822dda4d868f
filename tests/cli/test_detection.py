"""What --encoding auto makes of a file or a list, and what it says about that."""
import resource

from harness import READ_EDGE, CommandTest, single_bytes

CHINESE = "火车明天早上八点从上海出发，下午就能到达南京，请大家不要迟到。\n"
RUSSIAN = "Поезд отправляется завтра утром, просьба не опаздывать на вокзал.\n"
JAPANESE = "でんしゃは あしたの あさ しゅっぱつします。おくれないで ください。\n"
WIDE_ENCODINGS = ("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")


class Recognition(CommandTest):
    def assert_recognised(self, text, word, encoding):
        with self.subTest(text=text[:20], encoding=encoding):
            match = self.objects("find", word, text=text.encode(encoding))[0]
            self.assertEqual((match["start"], match.get("encoding", "UTF-8")),
                             (len(text[:text.index(word)].encode(encoding)), encoding))

    def test_byte_order_marks(self):
        for encoding in ("UTF-8", *WIDE_ENCODINGS):
            self.assert_recognised("\ufeff南京", "京", encoding)
            pieces = single_bytes("\ufeffxy".encode(encoding))
            self.assertEqual(self.run_in_pieces(pieces, "find", "--char-offsets", "y"),
                             (0, "1:y\n", ""))

    def test_wide_text_without_a_mark(self):
        for text in ("plain text", CHINESE, RUSSIAN, JAPANESE, "去南京\n", "გამარჯობა მეგობარო\n",
                     "வணக்கம் நண்பரே\n", "┌────────┐\n│ ok │\n└────────┘\n",
                     "a long report\r\n" * 9 + "\x1a"):
            for encoding in WIDE_ENCODINGS:
                self.assert_recognised(text, text[-4:-2], encoding)

    def test_narrow_data_is_not_taken_for_wide_text(self):
        for data in (b"1\t2\t3\t4\n", b"1\x012\x013\x014\x01", b"a\t2\tc\t\x01\td\t", b"A0B0C2D0",
                     b"abc\0d2f\0ghi\0", b"x\0y\0z\0-2", b"\x7fELF\x02\x01\x01\x002\0",
                     b"\x16\x0e\xa6needle\x9f2\xb2\xe7\xad\xb5\x95!\xc0\xdec",
                     "поезд 2\n\0".encode(), bytes(range(256))):
            with self.subTest(data[:20]):
                self.assertEqual(self.offsets("2", text=data), [data.index(b"2")])

    def test_a_writer_s_first_bytes_do_not_decide_alone(self):
        for data, word, line in (("xyz\n".encode("utf-16-le"), "z", "4:z\n"),
                                 (RUSSIAN.encode("cp1251"), "утром", "26:утром\n")):
            # The command waits only a moment for the rest, which a busy machine can miss.
            outputs = (self.run_in_pieces([data[:1], data[1:]], "find", word, pause_s=0.02)[1]
                       for _ in range(10))
            self.assertIn(line, outputs)

    def test_iso_2022_after_any_length_of_ascii(self):
        for size in (0, 9000, READ_EDGE - 1, READ_EDGE - 2, 12 * READ_EDGE):
            head = b"\x1b[m\x1b$x".ljust(size, b".")
            self.write("t", head + "東京".encode("iso-2022-jp") + b"." * READ_EDGE)
            self.assertEqual(self.offsets("-j2", "京", "t"), [len(head) + 5])
            # The bytes of 東京 are "El5~", which no option may turn into a match.
            for options in [], ["--char-offsets"]:
                self.assertEqual(self.output("find", "-j2", *options, "l5", "t", status=1), "")

    def test_an_escape_at_the_edge_of_a_block_among_colours(self):
        for size in range(9 * 1024 - 3, 9 * 1024 + 2):
            data = (b"\x1b[m\x1b(B." * 2000)[:size] + "東京".encode("iso-2022-jp") + b"." * 2000
            self.assertEqual(self.output("count", "l5", self.write("t", data), status=1), "0\n")


class Guesses(CommandTest):
    def assert_guessed(self, data, word, start, encoding):
        status, out, err = self.run_kmpx("find", word, self.write("t", data))
        self.assertEqual((status, out), (0, f"{start}:{word}\n"))
        self.assertRegex(err, rf"\Akmpx: t: [^\n]*read as {encoding},[^\n]*--encoding[^\n]*\n\Z")

    def test_missing_modules_are_reported_once_and_only_if_needed(self):
        def leave_one_descriptor():
            resource.setrlimit(resource.RLIMIT_NOFILE, (4, 4))

        files = [self.write(name, RUSSIAN.encode("cp1251")) for name in "abc"]
        _, _, err = self.run_kmpx("count", "утром", *files, preexec_fn=leave_one_descriptor)
        self.assertEqual(err.count("kmpx: iconv: warning: its modules cannot be loaded"), 1)
        self.assertEqual(self.output("count", "утром", self.write("t", RUSSIAN),
                                     preexec_fn=leave_one_descriptor), "1\n")

    def test_legacy_text(self):
        for text, word, encoding in ((CHINESE, "南京", "GB18030"), (JAPANESE, "あさ", "CP932"),
                                     (JAPANESE, "あさ", "EUC-JP"), (RUSSIAN, "утром", "KOI8-R"),
                                     ("到南京\n", "南京", "GB18030"),
                                     ("señor\n", "ñ", "WINDOWS-1252"),
                                     ("naïve\n", "ï", "WINDOWS-1252"),
                                     ("café", "é", "WINDOWS-1252")):
            with self.subTest(encoding):
                start = len(text[:text.index(word)].encode(encoding))
                self.assert_guessed(text.encode(encoding), word, start, encoding)

    def test_a_letter_that_only_one_relative_has_tells_them_apart(self):
        line = "Потяг вирушає завтра вранці, просимо не запізнюватися на вокзал.\n"
        self.assert_guessed((RUSSIAN * 9 + line).encode("koi8-u"), "вирушає", 9 * len(RUSSIAN) + 6,
                            "KOI8-U")

    def test_odd_lines_follow_their_section(self):
        greek = "Το τρένο φεύγει αύριο το πρωί, παρακαλώ μην αργήσετε.\nΠΡΟΣΟΧΗ ΣΤΟ ΚΕΝΟ\n"
        esperanto = ("Ĉiuĵaŭde ŝi manĝas kaj aŭskultas.\nLa ĝusta ŝanĝo okazas ĉi tie.\n"
                     "Hodiaŭ ni vojaĝas ĉirkaŭ la urbo.\nĈu vi ŝatas freŝan fromaĝon?\n"
                     "Baldaŭ komenciĝos la ĉefa preĝo.\nla ĥoro\n")
        for text, encoding in (greek, "iso8859-7"), (esperanto, "iso8859-3"):
            self.assertEqual(self.run_kmpx("grep", "", text=text.encode(encoding))[1], text)

    def test_hebrew_may_be_stored_in_visual_order(self):
        lines = ["הרכבת לירושלים יוצאת מחר בבוקר מהרציף הראשון", "הילדים משחקים בגן הציבורי",
                 "אין מים חמים בבניין היום", "המסמך נשמר בתיקיית הקבצים"]
        for sample in lines, ["שלום לכם ולכן", "הילדים משחקים בגן", "אין מים חמים היום"]:
            text = "".join(line[::-1] + "\n" for line in sample)
            self.assertEqual(self.run_kmpx("grep", "", text=text.encode("iso8859-8"))[1], text)

    def test_a_terminal_s_frames_are_not_korean(self):
        self.assertEqual(self.output("count", "qq", text=b"\x0elqqk\x0f\n"), "1\n")

    def test_a_short_word_beside_a_sign_is_utf8(self):
        self.assertEqual(self.output("count", "Да", text="ok=Да\n"), "1\n")
        self.assertEqual(self.output("count", "нет", text="ok=Да\n", status=1), "0\n")

    def test_a_line_may_turn_from_utf8_to_legacy_text(self):
        prefix = "Иван: "
        data = prefix.encode() + CHINESE.encode("gbk")
        self.assertEqual(self.run_kmpx("grep", "南京", text=data)[1], prefix + CHINESE)

    def test_iso_2022_after_text_that_was_already_searched(self):
        for size in range(READ_EDGE - 1150, READ_EDGE - 1140):
            line = b"needle" + b"ok\x1b(B\x1b[m " * 128 + "東京\n".encode("iso-2022-jp")
            self.write("t", (b"plain line\n" * 30000)[:size] + line)
            self.assertEqual(self.run_kmpx("grep", "-o", "-eneedle", "-e東京", "t")[1],
                             "needle\n東京\n")

    def test_a_long_ascii_head_hides_nothing(self):
        for size in (READ_EDGE - 1, 12 * READ_EDGE):
            self.assert_guessed(b"." * size + CHINESE.encode("gbk"), "火车", size, "GB18030")

    def test_a_search_for_ascii_is_quiet_unless_the_guess_hid_a_byte(self):
        self.assertEqual(self.offsets("ok", text=b"caf\xe9 ok"), [5])
        data = (CHINESE + "乤a").encode("gbk")
        self.assertEqual(self.offsets("\n", text=data), [len(data) - 4])
        self.assert_guessed(data, "a", len(data) - 1, "GB18030")

    def test_json_names_the_encoding_before_the_first_foreign_byte(self):
        [match] = self.objects("find", "id", text=("id " + CHINESE).encode("gbk"))
        self.assertEqual(match["encoding"], "GB18030")

    def test_utf8_with_a_stray_byte_stays_utf8(self):
        self.assertEqual(self.offsets("é", text=b"\xc3\xa9 \x80 \xff\n\xff\n\xc3\xa9"), [0, 9])

    def test_a_legacy_line_amid_utf8_is_found(self):
        for ending in (b"", "\nété à Nîmes\n".encode()):
            status, out, err = self.run_kmpx("count", "café", text=b"caf\xc3\xa9\ncaf\xe9" + ending)
            self.assertEqual((status, out), (0, "2\n"))
            self.assertIn("read as WINDOWS-1252, which is a guess; --encoding", err)

    def test_a_tree_gives_few_messages(self):
        for number in range(20):
            self.write(f"{number:02}", b"caf\xe9\n")
        status, out, err = self.run_kmpx("find", "-l", "café", ".")
        self.assertEqual((status, out.count("\n"), err.count("\n")), (0, 20, 4))
        self.assertIn("17 more", err)


class ListsAndTables(CommandTest):
    def test_lists_are_decoded(self):
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32"):
            self.write("list", "南京\r\nok\r\n".encode(encoding))
            self.assertEqual(self.offsets("-f", "list", text="ok南京"), [0, 2])

    def test_a_legacy_list_is_in_the_files_encoding_only_if_it_can_be(self):
        self.write("list", "яд\n".encode("koi8-r"))
        self.assertEqual(self.offsets("--encoding=koi8-r", "-flist", text=b" \xd1\xc4"), [1])
        self.write("list", b"caf\xe9\n")
        for encoding, start in (("utf-16le", 2), ("utf-8", 1)):
            _, out, err = self.run_kmpx("find", "--encoding", encoding, "-flist",
                                        text=" café".encode(encoding))
            self.assertEqual(out, f"{start}:café\n")
            self.assertIn("list: is not UTF-8; read as WINDOWS-1252", err)

    def test_a_damaged_line_in_a_list_is_pointed_out(self):
        self.write("list", "été\nà\n".encode() + b"\xff\n")
        status, out, err = self.run_kmpx("find", "-flist", text=b"x\xff")
        self.assertEqual((status, out), (0, "1:\\xff\n"))
        self.assertRegex(err, "list: line 3 is not UTF-8, so every pattern is taken as bytes")
        self.assertEqual(self.offsets("--raw", "-flist", text=b"x\xff"), [1])

    def test_a_table_s_input_is_decoded(self):
        self.assertEqual(self.output("z", "--encoding=gbk", text="南京南".encode("gbk")), "3 0 1\n")
        self.assertEqual(self.output("z", text="1\t1\t1\t1\t"), "8 0 6 0 4 0 2 0\n")
