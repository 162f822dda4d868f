"""What kmpx grep does that GNU grep cannot be asked about."""
import gzip
import os
import pty
import subprocess
import tty

from harness import KMPX, THINNING, CommandTest, peak_memory_kib


class Grep(CommandTest):
    def test_lines_of_any_encoding_come_out_as_utf8_with_stored_offsets(self):
        self.write("t", gzip.compress("上海\r\n去南京\r\n".encode("utf-16")))
        self.assertEqual(self.output("grep", "-nb", "南京", "t"), "2:10:去南京\r\n")
        self.assertEqual(self.output("grep", "-ob", "南京", "t"), "12:南京\n")
        self.assertEqual(self.output("grep", "-vx", "上海", "t"), "去南京\r\n")
        _, out, err = self.run_kmpx("grep", "noir", text=b"caf\xe9 noir\nth\xe9\n")
        self.assertEqual((out, err.count("read as WINDOWS-1252")), ("café noir\n", 1))

    def test_threads_cut_no_line_of_a_large_file_that_is_decoded(self):
        line = "мир " + "сегодня очень хороший день для работы " * 9 + "мир\n"
        self.write("t", line.encode("cp1251") * 7000)
        for options, expected in [(["-c", "мир"], "7000\n"), (["-vc", "мир"], "0\n"),
                                  (["-xc", line[:-1]], "7000\n"), (["-c", ""], "7000\n"),
                                  (["мир"], line * 7000)]:
            self.assertTrue(self.run_kmpx("grep", "-j2", *options, "t")[1] == expected, options)

    def test_whole_lines_pass_over_only_the_return_of_a_crlf(self):
        self.assertEqual(self.output("grep", "-nx", "a", text="a\r\nlast\na\r"), "1:a\r\n")
        self.output("grep", "-zx", "word", text="word\r\0", status=1)
        self.assertEqual(self.output("grep", "-ox", "-e", "a\r", "-e", "b", text="a\r\nb\r\n"),
                         "a\r\nb\n")

    def test_numbers_and_colours_are_spelled_as_for_grep(self):
        for options, expected in [(["-m", "  1"], "a\n"), (["-m", "9" * 30], "a\na\n"),
                                  (["-m1", "-A", "+1"], "a\nb\n"), (["-C", "9" * 30], "a\nb\na\n"),
                                  (["--color=tty"], "a\na\n"), (["--colour=None"], "a\na\n")]:
            self.assertEqual(self.output("grep", *options, "a", text="a\nb\na\n"), expected)
        self.assertEqual(self.output("grep", "--color=yes", "a", text="a\n",
                                     env={"GREP_COLOR": "4", "GREP_COLORS": "ne"}),
                         "\033[4ma\033[m\n")
        self.assert_error(["grep", "-A", "-1", "a"], "-A: '-1' is negative")
        self.assert_error(["grep", "--color=red", "a"], "--color: 'red' is not one of")

    def test_whole_lines_have_the_other_spellings_and_cases(self):
        text = "café\nCAFE\u0301\ncafés\n\u212aey\n"
        self.assertEqual(self.output("grep", "-nx", "cafe\u0301", text=text), "1:café\n")
        self.assertEqual(self.output("grep", "-cix", "café", text=text), "2\n")
        self.assertEqual(self.output("grep", "-ix", "key", text=text), "\u212aey\n")
        self.output("grep", "--raw", "-x", "a", text="a\r\n", status=1)

    def test_a_list_is_read_as_find_reads_it_but_for_empty_lines(self):
        self.write("list", "\ufeffant\r\nbee\r\n")
        self.assertEqual(self.output("grep", "-f", "list", text="an ant\ncat\nbee"),
                         "an ant\nbee\n")
        self.write("list", "ant\n\n")
        self.assertEqual(self.output("grep", "-cf", "list", text="x\ny\n"), "2\n")

    def test_a_line_that_is_not_utf8_is_withheld(self):
        text = "é a1\né\n".encode() + b"a\xff2\na3\n"
        self.assertEqual(self.run_kmpx("grep", "a", text=text),
                         (0, "é a1\na3\n", "kmpx: (standard input): binary file matches\n"))

    def test_lines_before_a_late_nul_are_printed(self):
        self.write("t", b"a1\n" + b"...\n" * 900_000 + b"a2\n\0\na3\n" + b"...\n" * 300_000)
        for threads in "-j1", "-j3":
            self.assertEqual(self.run_kmpx("grep", threads, "a", "t"),
                             (0, "a1\na2\n", "kmpx: t: binary file matches\n"))
            self.assertEqual(self.output("grep", threads, "-Ic", "a", "t", status=1), "0\n")

    def test_the_empty_word_lies_between_characters(self):
        self.assertEqual(self.output("grep", "-w", "", text="a—b\na——b\n"), "a——b\n")

    def test_short_lines_that_end_with_nul_are_not_utf16(self):
        self.assertEqual(self.run_kmpx("grep", "-zn", "b", text=b"a\0b\0c\0"), (0, "2:b\0", ""))

    def test_columns_are_bytes_from_one(self):
        self.assertEqual(self.output("grep", "--column", "-B1", "b", text="x\né b b\n"),
                         "1-x\n2:4:é b b\n")
        self.assertEqual(self.output("grep", "--column", "-o", "b", text="é b b\n"),
                         "1:4:b\n1:6:b\n")

    def test_a_line_on_a_live_pipe_appears_at_once(self):
        for options in [], ["-w"], ["-x"], ["-i", "-B1"], ["-v", "-e", "other"]:
            pattern = ["-e", "skip" if "-v" in options else "é k"]
            with self.start("grep", *options, *pattern) as process:
                process.stdin.write("é k\n".encode())
                self.assertEqual(self.read_until(process.stdout, b"\n"), "é k\n".encode())
        with self.start("grep", "-q", "ready") as process:
            process.stdin.write(b"is ready, and")
            self.assertEqual(process.wait(20), 0)

    def test_a_line_that_cannot_be_printed_is_not_held(self):
        for options in ["-c"], ["-cv"], ["-cx"], ["-L"], ["-cwe", ""], ["-x"], ["-ve", "x"]:
            with self.start("grep", *options, "-e", "hit") as process:
                peaks = []
                for size in 2, 12:
                    process.stdin.write(b"x" * (size << 20))
                    peaks.append(peak_memory_kib(process))
                process.communicate(b" hit\n")
            self.assertLess(peaks[1] - peaks[0], 4000, options)

    def test_a_line_too_long_to_print_is_an_error_only_if_it_is_printed(self):
        endings = {"apart": b"\nnext\nhit\n", "selected": b"hit\n", "context": b"\nhit\n"}
        for name, ending in endings.items():
            with open(self.folder / name, "wb") as file:
                file.write(b"first\n")
                file.seek(257 << 20)
                file.write(ending)
        status, out, err = self.run_kmpx("grep", "-j1", "--raw", "-ahn", "-B1", "hit", *endings)
        self.assertEqual((status, out), (2, "3-next\n4:hit\n"))
        self.assertRegex(err, r"\Akmpx: selected: .*256 MiB.*kmpx find.*\n"
                              r"kmpx: context: .*256 MiB.*\n\Z")

    def test_a_limit_leaves_standard_input_after_the_last_line(self):
        with open(self.folder / self.write("t", "a1\nb\na2\nrest\n"), "rb", 0) as file:
            self.assertEqual(self.output("grep", "-m2", "a", stdin=file), "a1\na2\n")
            self.assertEqual(file.read(), b"rest\n")

    def test_a_pipe_is_drained_wherever_grep_drains_it(self):
        self.write("in", b"key\0\n" + b"line\n" * 600_000)
        for options in ("", ">/dev/null", "-I", "-c", "-m2", "-m1", "-q", "-l", "-L",
                        "-l >/dev/null", "-L >/dev/null", "-lm1 >/dev/null"):
            def writer_status(tool):
                script = f"cat in | {tool} key {options} 2>&1 | cat >out; exit ${{PIPESTATUS[0]}}"
                return subprocess.run(["bash", "-c", script], cwd=self.folder).returncode

            self.assertEqual(writer_status(f"{KMPX} grep"), writer_status("grep -F"), options)

    def test_an_early_answer_does_not_wait_for_a_line_to_end(self):
        # Under -a the hole is part of a line, and would have to be read.
        with open(self.folder / "image", "wb") as file:
            file.write(b"MARK\n")
            file.truncate(1 << 40)
        for option, status in ("-q", 0), ("-l", 0), ("-m1", 0), ("-I", 1):
            options = [option] if option == "-I" else ["-a", option]
            self.assertEqual(self.run_kmpx("grep", "-j2", *options, "MARK", "image")[0], status)

    def test_a_legacy_line_takes_a_few_times_its_size(self):
        size = 8 << 20
        with self.start("grep", "-b", "--encoding=latin1", "x") as process:
            process.stdin.write(b"a\xe9" * (size // 2) + b"\nx\n")
            self.read_until(process.stdout, b"x\n")
            self.assertLess(peak_memory_kib(process) << 10, 8 * size * THINNING)

    def test_a_terminal_gets_escapes_and_a_pipe_the_bytes(self):
        self.write("t", "a\tb\033[2Jc\r\n")
        self.assertEqual(self.on_terminal("grep", "--color=never", "b", "t"), "a\tb\\x1b[2Jc\n")
        self.assertEqual(self.output("grep", "--color", "b", "t"), "a\tb\033[2Jc\r\n")

    def test_trees_and_links(self):
        (self.folder / "d").mkdir()
        self.write("d/b", "hit\n")
        self.write("-", "hit\n")
        os.symlink("d", self.folder / "link")
        os.symlink("..", self.folder / "d/up")
        self.assertEqual(self.output("grep", "-r", "hit"), "-:hit\nd/b:hit\n")
        self.assertEqual(self.output("grep", "-Rl", "hit", "."), "./-\n./d/b\n./link/b\n")
        for folder in "d", "d/", "d//":
            self.assertEqual(self.output("grep", "hit", folder), "d/b:hit\n")
        self.assert_error(["grep", "--include=*.c", "hit", "gone"], "gone: No such file")

    def test_members_of_archives(self):
        self.write("a", "one\ntwo\n")
        subprocess.run(["tar", "czf", "t", "a"], cwd=self.folder, check=True)
        self.assertEqual(self.output("grep", "--archives", "-nB1", "two", "t"),
                         "t!/a-1-one\nt!/a:2:two\n")

    def test_the_link_neither_escapes_nor_colours_on_a_terminal(self):
        (self.folder / "fgrep").symlink_to(KMPX)
        self.write("t", "a\x1bb\r\n")
        near, far = pty.openpty()
        tty.setraw(far)
        with open(near, "rb", 0) as screen:
            subprocess.run(["./fgrep", "a", "t"], cwd=self.folder, stdout=far, check=True)
            os.close(far)
            self.assertEqual(self.read_until(screen, b"\n"), b"a\x1bb\r\n")

    def test_the_rest_of_grep_s_options(self):
        (self.folder / "d").mkdir()
        self.write("d/b", "hit\n")
        self.write("a", "hit")
        self.write("globs", "b\n")
        for options, out in ((["-dskip"], "a\n"), (["--exclude-from=globs"], "a\n"),
                             (["--binary", "-uy", "--colo=never", "-Dskip"], "a\nd/b\n")):
            self.assertEqual(self.output("grep", *options, "-l", "hit", "a", "d"), out)
        self.assert_error(["grep", "-dread", "hit", "d"], "d: Is a directory")
        self.assertEqual(self.output("grep", "-V"), self.output("--version"))

    def test_abbreviations_keep_their_meaning_when_options_are_added(self):
        (self.folder / "d").mkdir()
        self.write("d/t", b"hit\0\n")
        for options in ["--de", "--bin", "text"], ["--rec", "--binary=text", "--exclude-", "x"]:
            self.assertEqual(self.output("grep", *options, "hit"), "d/t:hit\0\n")

    def test_a_binary_match_is_not_told_if_output_is_dropped(self):
        self.assertEqual(self.run_kmpx("grep", "a", text=b"a\0", stdout=subprocess.DEVNULL),
                         (0, "", ""))

    def test_an_action_for_directories_may_be_shortened(self):
        (self.folder / "d").mkdir()
        self.write("d/t", "hit\n")
        self.assertEqual(self.output("grep", "-d", "rec", "hit"), "d/t:hit\n")
        self.assertEqual(self.run_kmpx("grep", "-ds", "hit", "d"), (1, "", ""))
        for word in "re", "", "skips":
            self.assert_error(["grep", "-d", word, "hit"], f"-d: '{word}' is not one of")

    def test_the_link_stops_where_grep_does_if_output_is_dropped(self):
        (self.folder / "fgrep").symlink_to(KMPX)
        self.write("t", "a1\nb\na2\nrest\n")
        for options in "", "-c", "-l", "-L", "-v", "-m1", "-m2", "-lm1", "-A1 -m1":
            script = f"""$0 {options} a <(yes $'a\\nb') gone >/dev/null; echo $?
                         {{ $0 {options} a >/dev/null; echo $?; cat; }} <t"""
            ours, theirs = (subprocess.run(["bash", "-c", script, tool], cwd=self.folder,
                                           capture_output=True, timeout=60).stdout
                            for tool in ("./fgrep", "grep -F"))
            self.assertEqual(ours, theirs, options)

    def test_errors(self):
        for option in "-E", "-G", "-P":
            self.assert_error(["grep", option, "a"], "grep: .*regular expression, use grep")
        self.assert_error(["grep"], "grep: no pattern given")
        self.assert_error(["grep", "-m", "x", "a"], "-m: 'x' is not a whole number")
        for option in "-v", "-x", "-A2", "--invert-match":
            self.assert_error(["find", option, "a"], ".*'kmpx grep'")
