"""explain as an exam asks: in each convention, and up to the first match."""
import itertools
import re

from table_model import STYLES, next0_table, nextval0_table
from test_explain import ExplainTest, inputs, kmp_pairs, naive_pairs

FEW_INPUTS = list(inputs())[::3]
NEXT_STYLES = ["next0", "next", "nextval0", "nextval"]


def fallback_of(style, pattern):
    return (nextval0_table if "val" in style else next0_table)(pattern)


class Styles(ExplainTest):
    def assert_quotes_the_tables(self, trace, tables):
        """Each `name[index] = value` in a sentence is true. Returns the indexes, by name."""
        quoted = {name: set() for name in tables}
        for step in trace["steps"]:
            self.assertNotRegex(step["why"], r"[{}]|\[\]|  |\"\"|「」|\d{5}|border\[|strong\[")
            for name, index, value in re.findall(r"([a-z]+)\[(\d+)\] = (-?\d+)", step["why"]):
                self.assertEqual(tables[name][int(index) - trace["first_index"]], int(value))
                quoted[name].add(int(index) - trace["first_index"])
            for left, right, move in re.findall(r"(\d+) - (\d+) = (\d+)", step["why"]):
                self.assertEqual([int(left) - int(right), int(move)], [step["move"]] * 2)
        return quoted

    def test_a_search_reads_its_table_at_j(self):
        for (pattern, text), (style, language) in itertools.product(
                FEW_INPUTS, zip(NEXT_STYLES, ["en", "zh", "zh", "en"])):
            with self.subTest(style=style, pattern=pattern, text=text):
                trace = self.trace("--style", style, "--lang", language, pattern, text)
                table, fallback = STYLES[style](pattern), fallback_of(style, pattern)
                self.assertEqual(trace["table"], table)
                self.assertEqual(self.compared_pairs(trace), kmp_pairs(pattern, text, fallback))
                self.assert_quotes_the_tables(trace, {style.rstrip("0"): table})
                slides = [0]
                for step in filter(lambda step: step["mismatch"], trace["steps"]):
                    self.assertEqual(step["entry"], step["j"])
                    self.assertRegex(step["why"], rf"(Now|that is|此时|先令) j = {table[step['j']]}\b")
                    slides.append(step["j"] - fallback[step["j"]])
                self.assertEqual(trace["longest_slide"], max(slides))
                self.assertEqual(trace["longest_possible_slide"],
                                 max(j - back for j, back in enumerate(fallback)))

    def test_each_entry_is_built_and_told(self):
        for (pattern, _), (style, language) in itertools.product(
                FEW_INPUTS, zip(NEXT_STYLES, ["zh", "en", "en", "zh"])):
            with self.subTest(style=style, pattern=pattern):
                trace = self.trace("--style", style, "--lang", language, pattern)
                name = style.rstrip("0")
                tables = {"next": STYLES[style.replace("val", "")](pattern),
                          name: STYLES[style](pattern)}
                self.assertEqual(trace["table"], tables[name])
                self.assertEqual(self.assert_quotes_the_tables(trace, tables)[name],
                                 set(range(len(pattern))))

    def test_i_is_not_said_to_move_twice(self):
        self.assertEqual(
            self.trace("--lang", "en", "--style", "next0", "a", "b")["steps"][0]["why"],
            '"b" ≠ "a". Nothing has matched, so the pattern moves 1, and i with it. In the code, '
            'that is j = -1 and then 1 added to both i and j.')

    def test_indexes_follow_the_style(self):
        for options, ruler, ending in [(["--style", "next0"], "0 1 2", "1 match, at 1."),
                                       (["--style", "next"], "1 2 3", "1 match, at 2."),
                                       (["--style", "next", "-a", "naive"], "1 2 3", "at 2.")]:
            out = self.output("explain", "--lang", "en", *options, "ab", "aab")
            self.assertIn(f"Step 1\n           {ruler}\n", out)
            self.assertIn(ending, out)


class First(ExplainTest):
    def test_it_compares_up_to_the_first_match(self):
        for pattern, text in FEW_INPUTS:
            start = text.find(pattern)
            last = (start + len(pattern) - 1, len(pattern) - 1)
            pairs = {"naive": naive_pairs(pattern, text),
                     "kmp": kmp_pairs(pattern, text, next0_table(pattern)),
                     "kmp-strong": kmp_pairs(pattern, text, nextval0_table(pattern))}
            if start >= 0:
                pairs = {name: each[:each.index(last) + 1] for name, each in pairs.items()}
            for algorithm in pairs:
                with self.subTest(algorithm=algorithm, pattern=pattern, text=text):
                    trace = self.trace("--first", "-a", algorithm, pattern, text)
                    self.assertEqual(self.compared_pairs(trace), pairs[algorithm])
                    self.assertEqual(trace["matches"], [start] * (start >= 0))
                    self.assertEqual(trace["comparisons_by_algorithm"],
                                     {name: len(each) for name, each in pairs.items()})

    def test_the_result_gives_the_comparisons_and_the_slides(self):
        self.assertEqual(
            self.trace("--lang", "en", "--first", "abcabd", "abxabcabdabcabd")["conclusion"],
            "The first match is at 3. Comparisons up to there: 10. The longest slide after a "
            "mismatch was 2. In any text, the longest slide that this table gives is 3.")

    def test_the_exams_own_questions(self):
        for style in "next0", "nextval0":
            trace = self.trace("--first", "--style", style, "abaabc", "abaabaabcabaabc")
            self.assertEqual([trace["comparisons"], trace["longest_slide"]], [10, 3])
        self.assertEqual(self.trace("--style", "nextval0", "aabaab")["longest_possible_slide"], 5)

    def test_a_search_without_a_mismatch_does_not_tell_of_one(self):
        self.assertEqual(
            self.trace("--lang", "en", "--first", "-a", "naive", "ab", "abb")["conclusion"],
            "The first match is at 0. Comparisons up to there: 2. There was no mismatch, so the "
            "longest slide was 0.")

    def test_the_first_match_of_many_patterns_is_the_first_to_end(self):
        trace = self.trace("--first", "-e", "abcd", "-e", "c", "-e", "bc", "abcd")
        self.assertEqual([trace["matches"], trace["match_patterns"]], [[1], [2]])

    def test_the_other_searches_stop_too(self):
        self.assertEqual(self.trace("--first", "-a", "extend", "ab", "cabab")["table"], [0, 2])
        self.assertEqual(self.trace("--first", "-e", "ab", "-e", "b", "cabab")["matches"], [1])

    def test_mistakes_are_named(self):
        for arguments, message in [
                (["--first", "-a", "z", "a"], "--first: z searches no text"),
                (["--first", "a"], "--first: needs a TEXT; .*--style next0"),
                (["--style", "next", "-a", "z", "a"], "--style: .*not for z"),
                (["--style", "next", "-a", "kmp-strong", "a", "a"], "--style: .*for next use kmp"),
                (["--style", "next", "--dot", "a"], "--dot: numbers its states from 0")]:
            with self.subTest(arguments=arguments):
                self.assert_error(["explain", *arguments], message)
