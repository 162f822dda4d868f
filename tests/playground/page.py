"""The playground in Chromium. KMPX_PLAYGROUND in the environment names the page under test."""
import os
import urllib.parse
from pathlib import Path

from harness import PATIENCE_S, CommandTest
from viewers import Browser

PAGE = Path(os.environ["KMPX_PLAYGROUND"]).resolve()
ALGORITHMS = ["naive", "kmp", "kmp-strong", "borders", "z", "extend", "aho-corasick", "manacher"]


class PageTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        self.assert_quiet()

    def assert_quiet(self):
        """Since it was opened, the page has had no error and has asked for nothing."""
        self.browser.evaluate("0")  # Collects the events that are still on their way.
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.seen("Log.entryAdded"), [])
        self.assertLessEqual(len(self.browser.seen("Network.requestWillBeSent")), 1)

    def wait_for(self, condition):
        self.assertTrue(self.browser.evaluate(f"""new Promise((resolve) => {{
            setTimeout(() => resolve(false), {PATIENCE_S * 250});
            const poll = () => ({condition}) ? resolve(true) : setTimeout(poll, 5);
            poll();
        }})"""), condition)

    def open(self, fragment="#lang=en", **view):
        self.assert_quiet()
        self.browser.open(PAGE, fragment=fragment, **view)
        self.wait_for("!document.getElementById('settings').hidden")

    def go(self, **settings):
        """Edits the address of the open page."""
        fragment = urllib.parse.urlencode({"lang": "en"} | settings, doseq=True)
        self.browser.evaluate(f"""new Promise((resolve) => {{
            history.replaceState(null, "", "#");
            addEventListener("hashchange", () => resolve(), {{once: true}});
            location.hash = {fragment!r};
        }})""")

    def text(self, selector):
        [text] = self.browser.texts(selector)
        return text

    def is_shown(self, selector):
        return self.browser.box(selector)["height"] > 0

    def at_each_step(self, expression):
        return self.browser.evaluate(f"""Array.from({{length: Number(slider.max) + 1}}, () => {{
            const value = {expression};
            document.getElementById("next").click();
            return value;
        }})""")

    def command_trace(self, algorithm, pattern, text, lang="en", style=None, first=None):
        strings = [f"--pattern={each}" for each in pattern] if algorithm == "aho-corasick" else []
        [trace] = self.objects(
            "explain", "-a", algorithm, "--lang", lang, *[f"--style={style}"] * bool(style),
            *["--first"] * bool(first), *(strings or [pattern]), text)
        return trace
