"""The web page, used in headless Chromium with real clicks and keys."""
from harness import PATIENCE_S, CommandTest
from viewers import Browser

SEARCH = ["abaab", "abaacabaabaab"]


class Page(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, *arguments, **view):
        self.assertEqual(self.output("explain", "--html", "page.html", *arguments), "")
        self.browser.open(self.folder / "page.html", **view)
        [self.trace] = self.objects("explain", *arguments)

    def tearDown(self):
        self.browser.evaluate("0")  # Collects the events that are still on their way.
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.seen("Log.entryAdded"), [])
        self.assertEqual(len(self.browser.seen("Network.requestWillBeSent")), 1)

    def assert_at(self, index):
        self.assertEqual(self.browser.texts("#why"), [self.trace["steps"][index]["why"]])
        self.assertEqual(self.browser.evaluate("document.getElementById('slider').valueAsNumber"),
                         index)

    def assert_drawn(self, step):
        shift, known, matched = step["shift"], step["known"], step["matched"]
        marked = self.browser.marked
        self.assertEqual(marked("#lower .known"), list(range(known)))
        self.assertEqual(marked("#upper .equal"), list(range(shift + known, shift + matched)))
        self.assertEqual(marked("#upper .mismatch"), [shift + matched] * step["mismatch"])
        self.assertEqual(marked("#lower .kept"), list(range(step["kept"])))
        self.assertEqual(marked(".used"), [step["entry"]] if "entry" in step else [])
        self.assertEqual(marked(".inside"), list(range(step.get("l", 0), step.get("r", 0))))
        self.assertEqual(marked("#built :not(.unfilled)"), list(range(step.get("filled", 0))))
        self.assertAlmostEqual(self.browser.box("#lower .cell")["x"],
                               self.browser.box(f"#upper :nth-child({shift + 1})")["x"], delta=1)

    def test_every_step_of_every_algorithm_is_drawn(self):
        for algorithm in "naive", "kmp", "kmp-strong", "borders", "z", "extend":
            self.open("-a", algorithm, *SEARCH)
            for index, step in enumerate(self.trace["steps"]):
                self.assert_at(index)
                self.assert_drawn(step)
                self.browser.click("#next")
            self.assertEqual(self.browser.texts("#conclusion"), [self.trace["conclusion"]])

    def test_the_trie_grows_and_is_linked(self):
        self.open("-e", "he", "-e", "she", "she")
        self.assertEqual(self.browser.marked(".state:not(.absent)"), [0, 1, 2])
        self.assertEqual(self.browser.marked(".link.shown"), [])
        self.browser.press("End")
        self.assertEqual(self.browser.marked(".state.ends"), [2, 5])
        self.assertEqual(self.browser.marked(".link.shown"), [4, 5])
        self.assertEqual(self.browser.marked(".state.current"), [5])
        self.assertEqual(self.browser.texts("#lower .cell"), list("she"))

    def test_the_mirror_and_the_right_edge_are_drawn(self):
        self.open("-a", "manacher", "abab")
        for _ in range(5):
            self.browser.press("ArrowRight")
        self.assertEqual(self.browser.texts("#edges .cell"), ["", "", "", "c", "", "", "r"])
        self.assertEqual(self.browser.texts("#i, #j"), ["i=5", "j=1"])
        self.assertEqual(self.browser.marked("#upper .known"), [4, 6])
        self.assertEqual(self.browser.marked("#upper .equal"), [2, 3, 7, 8])

    def test_buttons_keys_and_slider(self):
        self.open(*SEARCH)
        click, press = self.browser.click, self.browser.press
        for action, arguments, index in [
                (click, ["#back"], 0), (click, ["#next"], 1), (press, ["ArrowRight"], 2),
                (click, ["#back"], 1), (press, ["End"], 4), (click, ["#next"], 4),
                (press, ["Home"], 0), (click, ["#slider", 0.75], 3), (press, ["ArrowLeft"], 2)]:
            action(*arguments)
            self.assert_at(index)

    def test_play_runs_to_the_end_and_can_be_paused(self):
        self.open("--lang", "zh", *SEARCH)
        self.browser.press(" ")
        self.assertEqual(self.browser.texts("#play"), ["暂停"])
        self.browser.click("#play")
        self.assertEqual(self.browser.texts("#play"), ["播放"])

        self.browser.click("#slider", 0.5)
        self.browser.click("#play")
        self.browser.evaluate(f"""new Promise((resolve) => {{
            setTimeout(resolve, {PATIENCE_S * 500});
            setInterval(() => document.getElementById("play").textContent == "播放" && resolve(), 20);
        }})""")
        self.assert_at(4)
        self.assertEqual(self.browser.texts("#play"), ["播放"])

    def test_the_strings_never_become_markup(self):
        for string in "</script><img src=x>", "<!--<script>", "'\"\\&lt;\u2028", "{script}{words}":
            self.open(string, string)
            shown = [{"\u2028": "U+2028", " ": "␣"}.get(symbol, symbol) for symbol in string]
            self.assertEqual(self.browser.texts("#upper .cell"), shown)
            self.assertEqual(self.browser.texts("h1, title"), [self.trace["title"]] * 2)
            self.assertEqual(len(self.browser.texts("script, img")), 3)

    def test_on_a_phone_only_the_board_scrolls_and_follows_the_pointer(self):
        self.open("--lang", "zh", "上海上", "海" * 60 + "上海上", width=360)
        for key in "End", "Home":
            self.browser.press(key)
            board, pointer = self.browser.box("#board .rows"), self.browser.box("#i .cell")
            self.assertLessEqual(board["left"], pointer["left"])
            self.assertLessEqual(pointer["right"], board["right"])
        self.assertLessEqual(self.browser.evaluate("document.documentElement.scrollWidth"), 360)

    def test_it_follows_the_colour_scheme(self):
        brightness = {}
        for scheme in "light", "dark":
            self.open(*SEARCH, scheme=scheme)
            brightness[scheme] = self.browser.evaluate(
                r"Number(getComputedStyle(document.body).backgroundColor.match(/\d+/))")
        self.assertGreater(brightness["light"], brightness["dark"] + 128)

    def test_a_trace_without_steps_shows_its_result(self):
        self.open("--lang", "en", "-a", "naive", "abc", "a")
        self.browser.click("#play")
        self.assertEqual(self.browser.texts("#why, #play"), ["Play", "No match."])
