"""The page as a student uses it: by typing, clicking and tapping."""
import itertools

from page import ALGORITHMS, PageTest


class Controls(PageTest):
    def test_typing_is_traced_at_once_and_the_address_shares_it(self):
        self.open()
        pattern, text = "a &海", "#a &海%2B+"
        self.browser.type("#pattern", pattern)
        self.browser.type("#text", text)
        for selector in "[value=nextval]", "#first", "[value=zh]":
            self.browser.click(selector)
        trace = self.command_trace("kmp", pattern, text, "zh", "nextval", first=True)
        expected = [trace["title"], trace["steps"][0]["why"], trace["conclusion"]]
        self.assertEqual(self.browser.texts("#title, #why, #conclusion"), expected)

        self.open(self.browser.evaluate("location.hash"))
        self.assertEqual(self.browser.texts("#title, #why, #conclusion"), expected)
        self.assertEqual(self.browser.evaluate("[pattern.value, text.value, first.checked]"),
                         [pattern, text, True])
        self.assertEqual(self.browser.evaluate("document.documentElement.lang"), "zh-Hans")

    def test_several_patterns_go_on_lines(self):
        self.open("#algorithm=aho-corasick&lang=en&text=ushers")
        self.assertEqual(self.text("#notice"), "Type a pattern, or pick an example.")
        self.browser.type("#patterns", "he")
        self.browser.press("Enter")
        self.browser.call("Input.insertText", text="she")
        self.assertEqual(self.text("#conclusion"), '2 matches, at 1 "she", 2 "he".')
        self.assertEqual(self.browser.evaluate("location.hash"),
                         "#algorithm=aho-corasick&lang=en&pattern=he&pattern=she&text=ushers")

    def test_the_keyboard_alone(self):
        self.open()
        press = self.browser.press
        for key in "Tab", "Tab", "ArrowDown", "Tab", "Tab", "End", " ":
            press(key)
        self.assertEqual(self.browser.evaluate("[algorithm.value, text.value, slider.value]"),
                         ["kmp-strong", "abaacabaabaab ", "0"])
        press("Enter")
        self.wait_for("document.activeElement.id === 'play'")
        self.assertEqual(self.text("#play"), "Play")
        press("ArrowRight")
        self.assertRegex(self.text("#progress"), "^Step 2/")
        # With no clock, the steps cannot run out before the button is read.
        self.browser.evaluate("window.setInterval = () => 1")
        press(" ")
        self.assertEqual(self.text("#play"), "Pause")

    def test_a_language_may_have_a_region(self):
        self.open()
        for lang, tag in ("zh-CN", "zh-Hans"), ("en_GB", "en"), ("ZH", "zh-Hans"):
            self.go(lang=lang)
            self.assertEqual(self.browser.evaluate("document.documentElement.lang"), tag)

    def test_an_empty_field_is_called_by_its_label(self):
        self.open("#algorithm=manacher&lang=en&pattern=")
        self.assertEqual(self.browser.texts("#pattern-label, #notice"),
                         ["String", "Type a string, or pick an example."])

    def test_the_address_goes_on_without_a_text_that_is_too_long(self):
        self.open()
        self.browser.type("#text", "a" * 2001)
        self.browser.type("#pattern", "xyz")
        self.assertEqual(self.browser.evaluate("location.hash"),
                         "#algorithm=kmp&lang=en&pattern=xyz&text=")

    def test_marks_differ_by_more_than_colour(self):
        self.open("#lang=en&pattern=aabc&text=aaabdd")
        self.browser.click("#next")
        outlines = self.browser.evaluate("""[".known", ".equal", ".mismatch", ":last-child"].map(
            (mark) => getComputedStyle(document.querySelector(`#upper ${mark}`))).map(
            (style) => `${style.borderTopWidth} ${style.borderTopStyle}`)""")
        self.assertEqual(outlines, ["1px dashed", "2px solid", "3px double", "1px solid"])

    def test_a_long_label_fits_between_two_states(self):
        self.open("#algorithm=aho-corasick&lang=en&pattern=%E2%80%8B")
        self.assertEqual(self.text(".edge text"), "U+200B")
        self.assertLessEqual(self.browser.box(".edge text")["right"],
                             self.browser.box(".state:nth-child(2) circle")["left"] + 1)

    def test_a_new_language_or_convention_keeps_the_step(self):
        self.open()
        for selector in "#next", "[value=next]", "[value=zh]":
            self.browser.click(selector)
        self.assertRegex(self.text("#progress"), "^步骤 2/")
        self.assertEqual(self.browser.texts("#i, #j"), ["i=5", "j=2"])

    def test_each_example_opens_by_touch(self):
        self.open("#lang=zh", width=360)
        self.browser.tap("summary")
        self.wait_for("document.querySelector('details').open")
        titles = set()
        for place in range(1, len(self.browser.texts("#examples button")) + 1):
            self.browser.tap(f"#examples :nth-child({place})")
            self.wait_for("slider.value === '0'")
            self.browser.tap("#next")
            self.wait_for("progress.textContent.startsWith('步骤 2/')")
            titles.add(self.text("#title"))
        self.assertEqual(len(titles), 9)

    def test_nothing_is_wider_than_a_phone_and_no_label_is_missing(self):
        self.open(width=320)
        for algorithm, lang, mode in itertools.product(ALGORITHMS, ["en", "zh"],
                                                       ["compare", "practice"]):
            with self.subTest(algorithm=algorithm, lang=lang, mode=mode):
                self.go(algorithm=algorithm, lang=lang, pattern="ab" * 12, text="a" * 40,
                        **{mode: 1})
                self.assertLessEqual(self.browser.evaluate("document.documentElement.scrollWidth"),
                                     320)
                self.assertNotIn("", self.browser.texts("[data-label], [data-word]"))
                self.assertNotIn("undefined", self.text("main"))

    def test_typed_text_stays_text(self):
        self.open("#algorithm=<b>&style=__proto__&lang=en")
        for string in "</script><img src=x>", "{got}{0}@script@", "'\"\\&lt;":
            self.browser.type("#pattern", string)
            self.browser.type("#text", string)
            self.assertEqual("".join(self.browser.texts("#upper .cell")), string.replace(" ", "␣"))
            self.assertEqual(self.text("#title"),
                             self.command_trace("kmp", string, string)["title"])
            self.assertEqual(self.browser.texts("img, b"), [])

    def test_input_past_a_limit_gets_a_sentence(self):
        self.open()
        self.browser.type("#text", "😀" * 2000)
        self.assertRegex(self.text("#progress"), "^Step 1/2000")
        for size in 2001, 50000:
            self.browser.type("#text", "a" * size)
            self.assertIn("the limit is 2000 characters", self.text("#notice"))
            self.assertFalse(self.is_shown("#lesson"))
        self.browser.type("#text", "abaab")
        self.assertEqual([self.is_shown("#notice"), self.text("#conclusion")],
                         [False, "1 match, at 0."])
        for settings, words in [
                ({"algorithm": "manacher", "pattern": "a" * 1000}, "too many steps"),
                ({"algorithm": "aho-corasick", "pattern": ["a"] * 2000, "text": "b" * 2000},
                 "too many steps"),
                ({"algorithm": "aho-corasick", "pattern": ["a", "aa", "aaa"], "text": "a" * 668},
                 "too many matches")]:
            self.go(**settings)
            self.assertTrue(self.is_shown("#notice"))
            self.assertIn(words, self.text("#notice"))
