"""How explain lays out its steps as text."""
import itertools
import re
import unicodedata

from harness import CommandTest

ALGORITHMS = ["naive", "kmp", "kmp-strong", "borders", "z", "extend"]
NAME_WIDTH = 11


def width(text):
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)


def cells(line):
    """What starts at each screen column, past the row's name."""
    starts = {width(line[:word.start()]): word[0] for word in re.finditer(r"[^ ]+", line)}
    return {start: word for start, word in starts.items() if start >= NAME_WIDTH and word != ".."}


class Terminal(CommandTest):
    def explain(self, *arguments, columns=80):
        return self.output("explain", "--lang", "en", *arguments, env={"COLUMNS": str(columns)})

    def test_a_step_reads_without_colour(self):
        self.assertIn("""
Step 1
           0 1 2 3 4 5 6 7
                 ~~~ i
text       a b c a b c a d
           | | | | | x
pattern    a b c a b d
           ~~~       j
"c" ≠ "d". The longest border of the matched "abcab" is "ab" (border[4] = 2), so
the pattern moves 5 - 2 = 3 to keep it, and i stays.
""", self.explain("abcabd", "abcabcad"))

    def test_it_ends_with_the_matches_and_the_three_counts(self):
        self.assertEqual(self.explain("aab", "aacaabaab").splitlines()[-2:], [
            "2 matches, at 3, 6.", "Comparisons: naive = 15, kmp = 11, kmp-strong = 10"])

    def test_every_step_lines_up_as_the_trace_says(self):
        pattern = "上a\u0301上\t😀"
        text = ("上a\u0301上 \x1b\u200b\u202e" + pattern + "x\n\u3000") * 7
        [trace] = self.objects("explain", pattern, text)
        for columns in 40, 80, 500:
            blocks = self.explain(pattern, text, columns=columns).split("\nStep ")[1:]
            self.assertEqual(len(blocks), len(trace["steps"]))
            for step, block in zip(trace["steps"], blocks):
                indices, i_row, upper, marks, lower, j_row = map(cells, block.splitlines()[1:7])
                for start, label in indices.items():
                    i = int(label)
                    j = i - step["shift"]
                    self.assertEqual(upper[start], trace["text"][i])
                    self.assertEqual(lower.get(start), dict(enumerate(trace["pattern"])).get(j))
                    self.assertEqual(marks.get(start) in (":", "|"), 0 <= j < step["matched"])
                    self.assertEqual(marks.get(start) == "x", step["mismatch"] and i == step["i"])
                    self.assertEqual(i_row.get(start) == "i", i == step["i"])
                    self.assertEqual(j_row.get(start) == "j", j == step["j"])
                self.assertIn("i", i_row.values())

    def test_every_line_fits_and_holds_only_visible_characters(self):
        pattern = "长江长江长\x07" * 6
        for algorithm, language, columns in itertools.product(ALGORITHMS, ["en", "zh"], [30, 71]):
            out = self.explain("-a", algorithm, "--lang", language, pattern,
                               f"\x1b[2J\u2028{pattern * 3}", columns=columns)
            for line in out.split("\n"):
                self.assertLessEqual(width(line), columns, line)
                self.assertTrue(line.isprintable(), line)
                self.assertNotRegex(line, " $|^[，。]")

    def test_wrapping_loses_nothing(self):
        for language, columns in itertools.product(["en", "zh"], [1, 25, 80]):
            arguments = ["--lang", language, "-a", "z", "aabaaab"]
            shown = "".join(self.explain(*arguments, columns=columns).split())
            for step in self.objects("explain", *arguments)[0]["steps"]:
                self.assertIn("".join(step["why"].split()), shown)

    def test_the_window_and_the_table_so_far_are_drawn(self):
        self.assertIn("""
z          6 0 3 0
window         =====
                 i
pattern    a b a b a c
""", self.explain("-a", "z", "ababac"))

    def test_a_terminal_gets_colour_and_the_same_layout(self):
        shown = self.on_terminal("explain", "--lang", "en", "abac", "abab")
        green, red, underline, plain = "\033[1;32m", "\033[1;31m", "\033[4m", "\033[0m"
        self.assertIn(f"{green}{underline}a{plain} {green}b{plain} {green}a{plain} {red}c{plain}",
                      shown)
        self.assertEqual(re.sub(r"\033\[[\d;]*m", "", shown), self.explain("abac", "abab"))
        self.assertNotIn("\033", self.on_terminal("explain", "a", "b", env={"NO_COLOR": "1"}))
