"""The page tells what `kmpx explain --json` does."""
import itertools

from page import ALGORITHMS, PageTest
from table_model import STYLES

INPUTS = [("aabaab", "aabaacaabaabaabaa"), ("上海上", "上 上海上海上😀"),
          ("é\u200b\u0301\U000e0001é", "\u2028é\u200b\u0301\U000e0001é\x7f\u0378\ue000")]


class Traces(PageTest):
    def assert_same(self, **settings):
        with self.subTest(**settings):
            self.go(**settings)
            trace = self.command_trace(**settings)
            base = settings.get("style") in ("next", "nextval")
            steps = self.at_each_step("[why.textContent, progress.textContent.split(' ').pop()]")
            self.assertEqual(steps, [[step["why"], str(step["comparisons"])]
                                     for step in trace["steps"]])
            self.assertEqual(self.browser.texts("#title, #conclusion"),
                             [trace["title"], trace["conclusion"]])
            self.assertEqual(self.browser.texts("#upper .cell"), trace["text"])
            self.assertEqual(self.browser.texts("#indices .cell"),
                             [str(at + base) for at in range(len(trace["text"]))])
            self.assertEqual(self.browser.texts("#built .cell") or
                             self.browser.texts("#entries .cell"),
                             list(map(str, trace.get("radii", trace["table"]))))

    def test_every_algorithm_in_both_languages(self):
        self.open()
        for algorithm, lang, (pattern, text) in itertools.product(ALGORITHMS, ["en", "zh"], INPUTS):
            if algorithm == "aho-corasick":
                pattern = [pattern, pattern[1:], pattern[:2]]
            self.assert_same(algorithm=algorithm, lang=lang, pattern=pattern, text=text)

    def test_every_convention(self):
        self.open()
        pattern, text = INPUTS[0]
        for style, lang in itertools.product(STYLES, ["en", "zh"]):
            for options in {"algorithm": "kmp"}, {"algorithm": "kmp", "first": 1}, {
                    "algorithm": "borders"}:
                self.assert_same(lang=lang, pattern=pattern, text=text, style=style, **options)

    def test_the_result_has_the_finished_table_from_the_first_step(self):
        self.open()
        for settings, rows in [
                ({"algorithm": "borders", "style": "nextval"}, ["1 2 3", "a a b", "0 0 2"]),
                ({"algorithm": "z"}, ["0 1 2", "a a b", "3 1 0"]),
                ({"algorithm": "extend", "text": "aaabc", "first": 1}, ["0 1", "a a", "2 3"]),
                ({"algorithm": "aho-corasick"}, ["0 1 2 3", "", "0 0 1 0"]),
                ({"algorithm": "manacher"}, ["0 1 2 3 4 5 6", "# a # a # b #", "0 1 2 1 0 1 0"]),
                ({"algorithm": "kmp", "text": "aab"}, ["", "", ""])]:
            self.go(pattern="aab", **settings)
            self.assertEqual([" ".join(self.browser.texts(f"#finished-{row} .cell"))
                              for row in ("indices", "symbols", "entries")], rows)

    def test_a_search_is_named_after_the_table_that_it_shows(self):
        self.open()
        for settings, name in [({"algorithm": "kmp-strong"}, "KMP with the strong table"),
                               ({"algorithm": "kmp", "style": "nextval"}, "KMP with nextval")]:
            self.go(**settings)
            self.assertEqual(self.text(".name.chosen"), name)

    def test_naive_runs_beside_kmp(self):
        self.open("#algorithm=kmp&lang=en&pattern=aab&text=aaaaabb", width=1280)
        self.browser.click("#compare")
        kmp, naive = (self.command_trace(name, "aab", "aaaaabb") for name in ("kmp", "naive"))
        self.assertEqual(self.at_each_step("document.getElementById('rival-why').textContent"),
                         [step["why"] for step in naive["steps"]])
        self.assertEqual(self.browser.texts(".tally"),
                         [f"KMP · Comparisons {kmp['comparisons']} · finished",
                          f"Naive · Comparisons {naive['comparisons']} · finished"])
        left, right = self.browser.box("#board"), self.browser.box("#rival-board")
        self.assertEqual(left["top"], right["top"])
        self.assertLess(left["right"], right["left"])
