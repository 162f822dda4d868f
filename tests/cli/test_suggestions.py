"""A wrong command line gets one line that says what to type instead."""
import re
import subprocess

from harness import KMPX, CommandTest, environment


class Suggestions(CommandTest):
    def assert_says(self, arguments, ending):
        self.assert_error(arguments, rf"[^\n]*{re.escape(ending)}(?=\n)")

    def test_slips_and_habits_lead_to_the_command(self):
        for command, words in {
            "find": "fnid fin findd FIND fond search --find",
            "grep": "gerp fgrep rg",
            "count": "cuont cont wc --count",
            "replace": "repalce rplce rep sed",
            "borders": "border prefix",
            "palindromes": "pal palindrome manacher",
            "z": "Z",
            "help": "hlep --hepl",
            "--version": "version --verison",
        }.items():
            for word in words.split():
                with self.subTest(word):
                    self.assert_says([word, "x"], f"did you mean 'kmpx {command}'?")
        self.assert_says(["help", "fnid"], "did you mean 'kmpx find'?")

    def test_a_word_like_no_command_gets_no_guess(self):
        for word in ("x", "zz", "needle", "", "f" * 1000):
            self.assert_says([word], "see 'kmpx --help', or 'kmpx find' to search")
        self.assert_says(["-x"], "before any option; see 'kmpx --help'")

    def test_a_search_without_its_command_is_corrected(self):
        self.write("notes", "")
        for typed, line in (
            ("needle notes", "find needle notes"),
            ("needle absent -n", "find needle absent -n"),
            ("held notes", "find held notes"),
            ("-i foo notes", "find -i foo notes"),
            ("-z foo", "find -z foo"),
            ("-i count foo notes", "count -i foo notes"),
        ):
            with self.subTest(typed):
                self.assert_says(typed.split(), f"try: kmpx {line}")

    def test_the_corrected_line_can_be_pasted(self):
        for pattern in ("two words", "it's", "$(echo x)", "%s%n", "*", "a\\b", "~", "上海", "!x"):
            with self.subTest(pattern):
                self.write("my notes", f"..{pattern}")
                line = self.run_kmpx(pattern, "my notes")[2].split("try: kmpx ")[1]
                out = subprocess.check_output(["bash", "-c", f'"$0" {line}', KMPX],
                                              cwd=self.folder, env=environment())
                self.assertEqual(out.decode(), f"2:{pattern}\n")

    def test_what_cannot_be_shown_gives_way_to_the_usage(self):
        for pattern in ("a\nb", "\x1b[2J", b"\xff", "\u202e", "long" * 100):
            self.assert_says([pattern, "notes"], "try: kmpx find [OPTIONS] PATTERN [PATH...]")

    def test_mistyped_long_options(self):
        for typed, meant in (("--colour=never", "--color"), ("--ignorecase", "--ignore-case"),
                             ("--jsno", "--json"), ("--word-regexp", "--word"),
                             ("--pattern-form", "--pattern-from")):
            self.assert_says(["find", typed, "x"], f"did you mean '{meant}'?")
        self.assert_says(["z", "--colour", "x"], "or put -- before an operand")
