"""Filling in a table, and being told why an entry is wrong."""
import itertools

from page import PageTest
from table_model import STYLES, extend, palindromes, z


class Practice(PageTest):
    def answer(self, entries):
        self.browser.click("#answers input")
        for entry in entries:
            self.browser.call("Input.insertText", text=str(entry))
            self.browser.press("Tab")
        self.browser.click("#check")

    def test_the_table_is_hidden_and_each_wrong_entry_has_its_reason(self):
        self.open("#algorithm=kmp&lang=en&pattern=aabaaab&text=aab")
        self.browser.click("#practice")
        self.assertFalse(self.is_shown("#lesson"))
        self.answer([1, "１", 2, "x", 1, "", 3])
        self.assertEqual(self.text("#score"), "Right: 2. Wrong: 4. Blank: 1.")
        self.assertEqual(self.browser.texts(".verdict"), ["✗", "✓", "✗", "✗", "✗", "", "✓"])
        self.assertEqual(self.browser.texts("#reasons li"), [
            'You wrote border[0] = 1. "a" has no border, so border[0] = 0. Your entry means a '
            'border of length 1, but a border must be shorter than its string.',
            'You wrote border[2] = 2. "aab" has no border, so border[2] = 0. Your entry means a '
            'border of length 2, but the prefix "aa" is not the suffix "ab".',
            'border[3] must be a whole number.',
            'You wrote border[4] = 1. The longest border of "aabaa" is "aa", so border[4] = 2. '
            'Your entry means "a", which is a border, but not the longest.'])

        self.browser.click("[value=zh]")
        self.assertEqual(self.text("#score"), "正确 2 项，错误 4 项，未填 1 项。")
        self.browser.click("#reveal")
        self.browser.click("#check")
        self.assertEqual(self.text("#score"), "全部正确。")
        self.browser.click("#erase")
        self.assertEqual(self.browser.texts("#score, .verdict"), [""] * 8)

    def test_enter_goes_from_the_pattern_to_the_first_answer(self):
        self.open("#lang=en&practice=1")
        self.browser.type("#pattern", "abab")
        self.browser.press("Enter")
        self.wait_for("document.activeElement.ariaLabel === 'border[0]'")

    def test_a_row_in_another_convention_is_recognised(self):
        self.open("#algorithm=kmp&lang=en&pattern=abaab&style=next&practice=1")
        self.answer(["−1", 0, 0, 1, 1])
        self.assertIn("right in another convention: next from -1", self.text("#score"))

    def test_every_table_gives_the_right_value_in_its_reasons(self):
        self.open()
        string = "aabab"
        tasks = [({"algorithm": "kmp", "style": style}, table(string))
                 for style, table in STYLES.items()]
        tasks += [({"algorithm": "z"}, z(string)),
                  ({"algorithm": "extend", "text": "baab"}, extend(string, "baab")),
                  ({"algorithm": "manacher"}, [0, *palindromes(string), 0]),
                  ({"algorithm": "aho-corasick"}, [0, 0, 1, 0, 1, 0])]
        for lang, (settings, table) in itertools.product(["en", "zh"], tasks):
            with self.subTest(lang=lang, **settings):
                self.go(lang=lang, pattern=string, practice=1, **settings)
                self.answer([entry + 1 for entry in table])
                reasons = self.browser.texts("#reasons li")
                self.assertEqual(len(reasons), len(table))
                base = settings.get("style") in ("next", "nextval")
                for index, (reason, entry) in enumerate(zip(reasons, table), base):
                    self.assertRegex(reason, rf"\[{index}\] = {entry}[.。]")
                    self.assertNotRegex(reason, r'[{}]|""|「」')
