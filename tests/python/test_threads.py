"""The GIL, signals, and objects that threads share."""
import copy
import faulthandler
import itertools
import mmap
import signal
import sys
import tempfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import kmpx


def endless_text():
    """A terabyte of zeros that takes no disk. No search gets through it while a test lasts."""
    with tempfile.TemporaryFile() as file:
        file.truncate(1 << 40)
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


class Interruption(unittest.TestCase):
    def interrupt(self, search, meanwhile=lambda: None):
        """Another thread calls `meanwhile` and sends SIGINT, which it can only do with the GIL."""
        has_begun, outcome = threading.Event(), []

        def disturb():
            has_begun.wait()
            try:
                outcome.append(meanwhile())
            except Exception as error:
                outcome.append(error)
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

        # A search that could not be interrupted would go on for a long time.
        faulthandler.dump_traceback_later(30, exit=True)
        self.addCleanup(faulthandler.cancel_dump_traceback_later)
        # With this interval, the GIL changes hands only when it is let go.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        sys.setswitchinterval(1000)
        thread = threading.Thread(target=disturb)
        thread.start()
        with self.assertRaises(KeyboardInterrupt):
            has_begun.set()
            search()
        thread.join()
        return outcome[0]

    def test_each_search_lets_threads_run_and_can_be_interrupted(self):
        matcher = kmpx.Matcher([b"ab", b"cd"])
        for search in (matcher.contains, matcher.count, matcher.count_by_pattern, matcher.find,
                       matcher.find_all, lambda text: next(matcher.finditer(text)),
                       lambda text: matcher.replace(text, b""),
                       lambda text: matcher.contains_each([text])):
            with self.subTest(search), endless_text() as text:
                self.assertIsInstance(self.interrupt(lambda: search(text), text.close), BufferError)
                self.assertEqual(matcher.find_all(b"abcd"), [(0, 2, 0), (2, 4, 1)])

    def test_endless_short_texts_can_be_interrupted(self):
        self.interrupt(lambda: kmpx.Matcher("ab").contains_each(iter(("x" * 1000).strip, None)))

    def test_an_interrupted_count_is_forgotten(self):
        matcher = kmpx.Matcher([b"\0", b"a"])
        with endless_text() as text:
            self.interrupt(lambda: matcher.count_by_pattern(text))
        self.assertEqual(matcher.count_by_pattern(b"a"), [0, 1])

    def test_a_busy_stream_refuses_and_an_interrupted_one_says_so(self):
        stream = kmpx.Matcher(b"ab").stream()
        with endless_text() as text:
            refusal = self.interrupt(lambda: stream.feed(text), stream.finish)
        self.assertRegex(repr(refusal), "RuntimeError.*already in use")
        self.assertRaisesRegex(ValueError, "lost part of a chunk", stream.feed, b"ab")

    def test_a_busy_stream_is_not_copied(self):
        stream = kmpx.Matcher(b"ab").stream()
        with endless_text() as text:
            refusal = self.interrupt(lambda: stream.feed(text), lambda: copy.copy(stream))
        self.assertRegex(repr(refusal), "RuntimeError.*already in use")
        self.assertRaisesRegex(ValueError, "lost part of a chunk", copy.copy, stream)

    def test_a_busy_iterator_refuses(self):
        matches = kmpx.Matcher(b"ab").finditer(endless_text())
        refusal = self.interrupt(lambda: next(matches), lambda: next(matches))
        self.assertRegex(repr(refusal), "RuntimeError.*already in use")


class Sharing(unittest.TestCase):
    def test_contains_each_lets_another_thread_work(self):
        """The texts end only once the other thread has had the GIL many times."""
        faulthandler.dump_traceback_later(30, exit=True)
        self.addCleanup(faulthandler.cancel_dump_traceback_later)
        text, is_wanted = "x" * 4000, [True]

        def work():
            for _ in range(20):
                time.sleep(0.001)
            is_wanted[0] = False

        thread = threading.Thread(target=work)
        thread.start()
        # None of these runs bytecode, which would give way by itself.
        texts = itertools.compress(itertools.repeat(text), iter(is_wanted.copy, [False]))
        self.assertNotIn(True, kmpx.Matcher("ab").contains_each(texts))
        thread.join()

    def test_threads_compile_for_each_width_at_once(self):
        matcher = kmpx.Matcher([f"wörd{n:04}" for n in range(5000)])
        texts = ["wörd0007" + letter * (6 << 20) for letter in "é中😀"] * 3
        with ThreadPoolExecutor(9) as pool:
            self.assertEqual(list(pool.map(matcher.find_all, texts)), [[(0, 8, 7)]] * 9)

    def test_threads_share_a_matcher(self):
        matcher = kmpx.Matcher([f"wörd{n}" for n in range(5000)], ignore_case=True,
                               whole_words=True)

        def search(n):
            text = f"WÖRD{n} and more " * 3000
            return (matcher.replace(text, "*") == "* and more " * 3000, matcher.count(text),
                    {match.pattern for match in matcher.find_all(text)},
                    matcher.count_by_pattern(text)[n])

        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(search, range(48))),
                             [(True, 3000, {n}, 3000) for n in range(48)])
