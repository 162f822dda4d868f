"""Streams and iterators: what they hold, when they let go, and what misuse does."""
import copy
import gc
import mmap
import unittest
import weakref
from random import Random

import kmpx
import model


class Streams(unittest.TestCase):
    def test_pending_counts_characters(self):
        stream = kmpx.Matcher("##結束").stream()
        self.assertEqual(stream.pending, 0)
        self.assertEqual((stream.feed("é#"), stream.pending), ([], 1))
        self.assertEqual((stream.feed("#結"), stream.pending), ([], 3))
        self.assertEqual((stream.feed(chunk="束!"), stream.pending), ([(1, 5, 0)], 0))

    def test_a_finished_stream_refuses_calls(self):
        stream = kmpx.Matcher("a", whole_words=True).stream()
        self.assertEqual((stream.feed("a"), stream.finish()), ([], [(0, 1, 0)]))
        self.assertRaisesRegex(ValueError, "finished", stream.feed, "a")
        self.assertRaisesRegex(ValueError, "finished", stream.finish)

    def test_a_copy_goes_its_own_way(self):
        for seed in range(400):
            random = Random(seed)
            patterns, text, options = model.draw_case(random)
            cut = random.randint(0, len(text))
            stream = kmpx.Matcher(patterns, **options).stream()
            start = stream.feed(text[:cut])
            twins = [copy.copy(stream), copy.deepcopy(stream), stream]
            self.assertEqual({twin.pending for twin in twins}, {stream.pending})
            for twin, ending in zip(twins, [patterns[0], text[:0], text[cut:]]):
                self.assertEqual(start + twin.feed(ending) + twin.finish(),
                                 model.find_all(patterns, text[:cut] + ending, **options))

    def test_a_copy_of_a_finished_stream_is_finished(self):
        stream = kmpx.Matcher("a").stream()
        stream.finish()
        self.assertRaisesRegex(ValueError, "finished", copy.copy(stream).feed, "a")

    def test_a_refused_chunk_leaves_it_as_it_was(self):
        stream = kmpx.Matcher("ab").stream()
        stream.feed("a")
        self.assertRaises(TypeError, stream.feed, b"x")
        self.assertEqual(stream.feed("b"), [(0, 2, 0)])

    def test_a_chunk_is_free_once_it_is_fed(self):
        stream, chunk = kmpx.Matcher(b"ab", whole_words=True).stream(), bytearray(b"x a")
        stream.feed(chunk)
        chunk[:] = b"b" + b" " * 1000
        self.assertEqual(stream.feed(chunk), [(2, 4, 0)])

    def test_an_abandoned_search_leaves_nothing_for_the_next(self):
        matcher = kmpx.Matcher(["aa", "ab"], whole_words=True)
        matcher.stream().feed("é a")
        self.assertEqual(matcher.find_all("b aa"), [(2, 4, 0)])
        next(matcher.finditer("aa " * 1000))
        self.assertEqual(matcher.count_by_pattern("ab"), [0, 1])


class Iterators(unittest.TestCase):
    def test_it_searches_as_it_is_read(self):
        text = bytearray(b"a" + bytes(1 << 20))
        matches = kmpx.Matcher(b"a").finditer(text)
        self.assertEqual(next(matches), (0, 1, 0))
        text[-1:] = b"a"
        self.assertEqual(list(matches), [(1 << 20, (1 << 20) + 1, 0)])
        self.assertEqual(list(matches), [])

    def test_a_buffer_is_locked_until_it_is_used_up_or_dropped(self):
        text = bytearray(b"aaa")
        matches = kmpx.Matcher(b"a").finditer(text)
        self.assertRaises(BufferError, text.clear)
        self.assertEqual(len(list(matches)), 3)
        text.clear()

        mapped = mmap.mmap(-1, 10)
        matches = kmpx.Matcher(b"\0").finditer(mapped)
        self.assertRaises(BufferError, mapped.close)
        del matches
        mapped.close()

    def test_it_keeps_its_matcher_and_text_alive(self):
        matcher = kmpx.Matcher("é")
        matches, is_alive = matcher.finditer("é".join("xyz")), weakref.ref(matcher)
        del matcher
        gc.collect()
        self.assertEqual(list(matches), [(1, 2, 0), (3, 4, 0)])
        self.assertIsNone(is_alive())

    def test_a_cycle_through_its_text_is_collected(self):
        text = type("Text", (str,), {})("aa")
        text.matches, is_alive = kmpx.Matcher("a").finditer(text), weakref.ref(text)
        del text
        gc.collect()
        self.assertIsNone(is_alive())
