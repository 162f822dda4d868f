"""The programs that show explain's output: finding them, and driving Chromium."""
import json
import os
import select
import shutil
import subprocess
import tempfile
import unittest

from harness import PATIENCE_S

CHROMIUM_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                  "--disable-background-networking", "--disable-component-update",
                  "--disable-sync", "--disable-dev-shm-usage", "--remote-debugging-pipe"]
KEY_CODES = {"Tab": 9, "Enter": 13, " ": 32, "End": 35, "Home": 36, "ArrowLeft": 37,
             "ArrowRight": 39, "ArrowDown": 40}


def find_viewer(*names, group="viewers"):
    """The path of the first of these programs. Without one, skips the tests, except in CI."""
    for path in filter(None, map(shutil.which, names)):
        return path
    reason = f"{names[0]} is not installed; run 'scripts/setup {group}'"
    if os.environ.get("KMPX_REQUIRE_VIEWERS"):
        raise FileNotFoundError(reason)
    raise unittest.SkipTest(reason)


class Browser:
    """One headless tab, driven by the DevTools protocol over descriptors 3 and 4."""

    def __init__(self):
        program = find_viewer("chromium", "chromium-browser", "google-chrome")
        self.profile = tempfile.mkdtemp()
        flags = [*CHROMIUM_FLAGS, f"--user-data-dir={self.profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", program, *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.unread, self.events, self.calls, self.tab = b"", [], 0, {}
        target = self.call("Target.createTarget", url="about:blank")
        self.tab = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in "Page", "Runtime", "Network", "Log":
            self.call(f"{domain}.enable")

    def close(self):
        self.process.communicate(timeout=PATIENCE_S)  # Chromium quits when its pipe closes.
        shutil.rmtree(self.profile, ignore_errors=True)

    def receive(self):
        while b"\0" not in self.unread:
            is_ready = select.select([self.process.stdout], [], [], PATIENCE_S)[0]
            piece = os.read(self.process.stdout.fileno(), 1 << 16) if is_ready else b""
            if not piece:
                raise ConnectionError("Chromium stopped answering")
            self.unread += piece
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self.calls += 1
        request = {"id": self.calls, "method": method, "params": params} | self.tab
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while (reply := self.receive()).get("id") != self.calls:
            pass
        if "error" in reply:
            raise RuntimeError(f"{method}: {reply['error']}")
        return reply["result"]

    def seen(self, method):
        """The events of one kind since the page was opened."""
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, path, width=1000, height=900, scheme="light", scale=1, fragment=""):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=scale, mobile=False)
        self.call("Emulation.setEmulatedMedia", features=[
            {"name": "prefers-color-scheme", "value": scheme},
            {"name": "prefers-reduced-motion", "value": "reduce"}])
        if fragment:  # Or the page that is open would only be told of a new fragment.
            self.navigate("about:blank")
        self.navigate(path.as_uri() + fragment)

    def navigate(self, url):
        self.events.clear()
        self.call("Page.navigate", url=url)
        while not self.seen("Page.loadEventFired"):
            self.receive()

    def evaluate(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{expression}: {reply['exceptionDetails']}")
        return reply["result"].get("value")

    def box(self, selector):
        return self.evaluate(f"document.querySelector({selector!r})"
                             ".getBoundingClientRect().toJSON()")

    def texts(self, selector):
        return self.evaluate(
            f"[...document.querySelectorAll({selector!r})].map((e) => e.textContent)")

    def marked(self, selector):
        """The place of each element among its siblings."""
        return self.evaluate(f"[...document.querySelectorAll({selector!r})]"
                             ".map((e) => [...e.parentNode.children].indexOf(e))")

    def scroll_to(self, selector):
        self.evaluate(f"document.querySelector({selector!r}).scrollIntoView({{block: 'nearest'}})")
        return self.box(selector)

    def tap(self, selector):
        box = self.scroll_to(selector)
        point = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        self.call("Input.dispatchTouchEvent", type="touchStart", touchPoints=[point])
        self.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def type(self, selector, text):
        """Types over what the field holds."""
        self.click(selector)
        self.evaluate("document.activeElement.select()")
        self.call("Input.insertText", text=text)

    def click(self, selector, across=0.5):
        box = self.scroll_to(selector)
        for kind in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1,
                      x=box["x"] + box["width"] * across, y=box["y"] + box["height"] / 2)

    def press(self, key):
        text = "\r" if key == "Enter" else key * (len(key) == 1)
        for kind in "keyDown", "keyUp":
            self.call("Input.dispatchKeyEvent", type=kind, key=key, text=text,
                      windowsVirtualKeyCode=KEY_CODES[key])
