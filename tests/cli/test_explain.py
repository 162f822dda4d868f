"""The traces, held against the definitions and the library; and explain's arguments."""
import itertools
import json
import os
import pty
import random

from harness import CommandTest, occurrences, thinned

SEARCHES = ["naive", "kmp", "kmp-strong"]
ALGORITHMS = [*SEARCHES, "borders", "z", "extend"]
NO_LOCALE = dict.fromkeys(["LC_ALL", "LC_MESSAGES", "LANG"], "")


def borders_of(string):
    return [size for size in range(len(string)) if string.endswith(string[:size])]


def border_array(string):
    return [max(borders_of(string[:end + 1])) for end in range(len(string))]


def strong_table(string):
    return [max((size for size in borders_of(string[:j]) if string[size] != string[j]), default=-1)
            for j in range(len(string))]


def common_prefixes(pattern, text):
    return [len(os.path.commonprefix([pattern, text[i:]])) for i in range(len(text))]


def naive_pairs(pattern, text):
    """Each (i, j) that the search compares, in order."""
    lengths = common_prefixes(pattern, text)
    return [(start + j, j) for start in range(len(text) - len(pattern) + 1)
            for j in range(min(lengths[start] + 1, len(pattern)))]


def kmp_pairs(pattern, text, fallback):
    pairs, j = [], 0
    for i, symbol in enumerate(text):
        while j >= 0:
            pairs.append((i, j))
            if symbol == pattern[j]:
                break
            j = fallback[j]
        j += 1
        if j == len(pattern):
            j = max(borders_of(pattern))
    return pairs


def inputs():
    """Every short pattern of two letters, each in a text made of its own pieces."""
    generator = random.Random(7)
    patterns = ["".join(letters) for size in range(1, 6)
                for letters in itertools.product("ab", repeat=size) if letters[0] == "a"]
    for pattern in [*thinned(patterns), "abacabab", "aabaaabaab", "上海上海滩", "😀é😀"]:
        pieces = [pattern[:generator.randint(1, len(pattern))] for _ in range(4)]
        pieces += [pattern, "b", "c"]
        yield pattern, "".join(generator.sample(pieces, len(pieces)))
    yield from [("abc", ""), ("abcab", "abc"), ("aa", "aaaaa")]


class ExplainTest(CommandTest):
    def trace(self, *arguments, **options):
        [trace] = self.objects("explain", *arguments, **options)
        return trace

    def compared_pairs(self, trace):
        """Checks what each step claims about the strings, and returns the pairs it compared."""
        pattern, text, pairs = trace["pattern"], trace["text"], []
        for step in trace["steps"]:
            shift, matched, kept = step["shift"], step["matched"], step["kept"]
            self.assertEqual(text[shift:shift + matched], pattern[:matched])
            self.assertEqual(pattern[:kept], pattern[matched - kept:matched])
            if step["mismatch"]:
                self.assertNotEqual(text[shift + matched], pattern[matched])
            pairs += [(shift + j, j) for j in range(step["known"], matched + step["mismatch"])]
            self.assertEqual(step["comparisons"], len(pairs))
        for step, following in zip(trace["steps"], trace["steps"][1:]):
            if trace["algorithm"] != "borders" or step["i"] > 0:
                self.assertEqual(step["shift"] + step["move"], following["shift"])
        self.assertEqual(trace["comparisons"], len(pairs))
        return pairs


class Traces(ExplainTest):
    def test_searches_compare_what_the_textbook_loops_do(self):
        for pattern, text in inputs():
            border, strong = border_array(pattern), strong_table(pattern)
            pairs = {"naive": naive_pairs(pattern, text),
                     "kmp": kmp_pairs(pattern, text, [-1, *border]),
                     "kmp-strong": kmp_pairs(pattern, text, strong)}
            for algorithm, table in zip(SEARCHES, [[], border, strong]):
                with self.subTest(algorithm=algorithm, pattern=pattern, text=text):
                    trace = self.trace("-a", algorithm, pattern, text)
                    self.assertEqual(self.compared_pairs(trace), pairs[algorithm])
                    self.assertEqual(trace["matches"], occurrences(text, pattern))
                    self.assertEqual(trace["table"], table)
                    self.assertEqual(trace["comparisons_by_algorithm"],
                                     {name: len(pairs[name]) for name in SEARCHES})

    def test_tables_meet_their_definitions_in_linear_work(self):
        for pattern, text in inputs():
            expected = {"borders": (border_array(pattern), []),
                        "z": (common_prefixes(pattern, pattern), []),
                        "extend": (common_prefixes(pattern, text), occurrences(text, pattern))}
            for algorithm, results in expected.items():
                with self.subTest(algorithm=algorithm, pattern=pattern, text=text):
                    trace = self.trace("-a", algorithm, pattern, text)
                    self.assertEqual((trace["table"], trace["matches"]), results)
                    self.assertLessEqual(len(self.compared_pairs(trace)), 2 * len(trace["text"]))

    def test_the_window_is_the_agreeing_stretch_that_reaches_furthest(self):
        for pattern, text in inputs():
            ends = [i + size for i, size in enumerate(common_prefixes(pattern, text)) if size]
            reach = 0
            for step in self.trace("-a", "extend", pattern, text)["steps"]:
                self.assertEqual(step["r"], reach)
                self.assertTrue(pattern.startswith(text[step["l"]:step["r"]]))
                reach = max(reach, ends.pop(0)) if step["matched"] else reach

    def test_results_equal_the_librarys(self):
        generator = random.Random(11)
        pattern, text = ("".join(generator.choices("aab", k=size)) for size in (6, 900))
        for algorithm, operands in ("borders", [text]), ("z", [text]), ("extend", [pattern, text]):
            self.assertEqual(self.trace("-a", algorithm, *operands)["table"],
                             list(map(int, self.output(algorithm, *operands).split())))
        for algorithm in SEARCHES:
            self.assertEqual(self.trace("-a", algorithm, pattern, text)["matches"],
                             self.offsets(pattern, text=text))

    def test_both_languages_give_the_same_numbers_for_each_step(self):
        for (pattern, text), algorithm in itertools.product(list(inputs())[-14:], ALGORITHMS):
            english, chinese = (self.trace("--lang", language, "-a", algorithm, pattern, text)
                                for language in ("en", "zh"))
            for first, second in zip(english["steps"], chinese["steps"]):
                self.assertRegex(second["why"], "。$")
                self.assertRegex(first["why"], r"\.$")
                for why in first["why"], second["why"]:
                    self.assertNotRegex(why, r"[{}]|\[\]|  |\"\"|「」|\d{5}")
                    if algorithm in SEARCHES and first["move"]:
                        self.assertRegex(why, rf" {first['move']}\b")
                    elif algorithm in ("z", "extend"):
                        self.assertIn(f"{algorithm}[{first['i']}] = {first['matched']}", why)

    def test_raw_traces_bytes(self):
        trace = self.trace("--raw", "é", text=b"\xff\xc3\xa9")
        self.assertEqual((trace["text"], trace["matches"]), (["\\xff", "\\xc3", "\\xa9"], [1]))


class Arguments(ExplainTest):
    def test_text_comes_from_an_operand_a_file_or_a_pipe(self):
        expected = self.trace("aba", "cababa", text="ignored")
        self.assertEqual(expected["matches"], [1, 3])
        self.assertEqual(self.trace("aba", text="cababa\n"), expected)
        self.assertEqual(self.trace("aba", "--input", self.write("t", "\ufeffcababa\r\n")),
                         expected)

    def test_without_text_it_traces_the_border_array(self):
        self.assertEqual(self.trace("abab")["algorithm"], "borders")
        near, far = pty.openpty()
        with open(near), open(far) as keyboard:
            self.assertEqual(self.trace("abab", stdin=keyboard, text=None)["table"], [0, 0, 1, 2])
            self.assert_error(["explain", "-a", "kmp", "ab"], "explain: kmp needs a TEXT",
                              stdin=keyboard, text=None)

    def test_the_language_follows_the_locale(self):
        for locale, options, word in [
                ({}, [], "search"),
                ({"LANG": "zh_CN.UTF-8"}, [], "查找"),
                ({"LANG": "en_US.UTF-8", "LC_MESSAGES": "zh_TW"}, [], "查找"),
                ({"LC_MESSAGES": "zh_CN", "LC_ALL": "C"}, [], "search"),
                ({"LC_ALL": "zh_CN"}, ["--lang", "en"], "search")]:
            self.assertIn(word, self.trace("a", "b", *options, env=NO_LOCALE | locale)["title"])

    def test_the_limits_are_exact_and_leave_no_output(self):
        self.assertEqual(len(self.trace("ab", "好" * 2000)["steps"]), 2000)
        self.assertEqual(len(self.trace("-a", "borders", "a" * 2000)["steps"]), 2000)
        for arguments, message in [(["ab", "好" * 2001], "text: .*2000 characters"),
                                   (["a" * 2001, "a"], "pattern: .*2000 characters"),
                                   (["a", "--input", "/dev/zero"], "/dev/zero: .*2000 characters"),
                                   (["a" * 1000 + "bb"], "explain: the trace has 2001 steps")]:
            self.assert_error(["explain", "--html", "out", *arguments], f"{message}.*kmpx find")
            self.assertFalse((self.folder / "out").exists())

    def test_mistakes_are_named(self):
        for arguments, message in [
                ([], "explain: missing PATTERN"),
                (["", "a"], "pattern: is empty"),
                (["a", "b", "c"], "c: unexpected operand"),
                (["a", b"\xff"], "text: is not UTF-8"),
                (["a", "b", "--input", "t"], "--input: cannot be used with a TEXT"),
                (["a", "--input", "absent"], "absent: No such file"),
                (["a", "--json", "--dot"], "--dot: cannot be used with --json"),
                (["a", "--dot", "-a", "z"], "--dot: z has no automaton"),
                (["a", "--html", "absent/page"], "absent/page: No such file"),
                (["a", "--html", "/dev/full"], "/dev/full: No space left")]:
            with self.subTest(arguments=arguments):
                self.assert_error(["explain", *arguments], message)

    def test_the_page_holds_the_same_trace_as_the_json(self):
        page = self.output("explain", "--html", "-", "a<a", "a<a<a")
        held = page.split('id="trace">')[1].split("</script>")[0]
        self.assertEqual(json.loads(held), self.trace("a<a", "a<a<a"))
