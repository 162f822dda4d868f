"""Patterns of tokens."""
import copy
import ctypes
import unittest
from array import array
from random import Random

import kmpx
import model


def strided(tokens):
    return memoryview(array("I", [token for token in tokens for _ in range(2)]))[::2]


def unaligned(tokens):
    return memoryview(b"_" + array("Q", tokens).tobytes())[1:].cast("Q")


FORMS = [list, tuple, lambda tokens: array("I", tokens), lambda tokens: array("q", tokens),
         lambda tokens: (ctypes.c_uint32 * len(tokens))(*tokens), strided, unaligned]


class AgainstTheModel(unittest.TestCase):
    def check(self, random, max_length):
        patterns, text, drawn = model.draw_case(random, max_length)
        if isinstance(text, bytes):
            patterns, text = [p.decode("latin-1") for p in patterns], text.decode("latin-1")
        patterns = patterns[:3] if max_length > 100 else patterns
        options = {name: drawn[name] for name in ("overlapping", "prefer")}
        expected = model.find_all(patterns, text, **options)

        def form(string):
            return random.choice(FORMS)(model.tokens(string))

        matcher = kmpx.Matcher(map(form, patterns), **options)
        self.assertEqual(matcher.patterns, tuple(tuple(model.tokens(p)) for p in patterns))
        self.assertEqual(matcher.find_all(form(text)), expected)
        self.assertEqual(list(matcher.finditer(form(text))), expected)
        self.assertEqual(matcher.find(form(text)), expected[0] if expected else None)
        self.assertEqual(matcher.contains_each([form(text), [], None]),
                         [bool(expected), False, False])
        self.assertEqual(matcher.count(form(text)), len(expected))
        self.assertEqual(matcher.count_by_pattern(form(text)),
                         model.count_by_pattern(patterns, expected))

        # A stream of tokens is as prompt as one of characters.
        stream, twin = matcher.stream(), kmpx.Matcher(patterns, **options).stream()
        while text:
            cut = random.randint(0, len(text) // 4 + 1)
            self.assertEqual(stream.feed(form(text[:cut])), twin.feed(text[:cut]))
            self.assertEqual(stream.pending, twin.pending)
            text, original, stream = text[cut:], stream, copy.copy(stream)
            original.feed(form(patterns[0]))
        self.assertEqual((stream.finish(), stream.pending), (twin.finish(), 0))

    def test_short_texts(self):
        for seed in range(1000):
            with self.subTest(seed=seed):
                self.check(Random(seed), 40)

    def test_texts_of_many_chunks(self):
        for seed in range(6):
            with self.subTest(seed=seed):
                self.check(Random(seed), 30000)


class Arguments(unittest.TestCase):
    def test_a_match_never_starts_inside_an_item(self):
        matcher = kmpx.Matcher([array("i", [256])])
        self.assertEqual(matcher.find_all(array("i", [65536, 0, 7])), [])

    def test_only_the_values_count(self):
        big_endian = (ctypes.c_uint16.__ctype_be__ * 3)(7, 13, 198)
        for text in [big_endian, *(array(code, [7, 13, 198]) for code in "hHiIlLqQ")]:
            self.assertEqual(kmpx.Matcher([[13, 198], [65536 + 7]]).find_all(text), [(1, 3, 0)])

    def test_a_stop_sequence_is_reported_with_its_last_token(self):
        stream = kmpx.Matcher([[13, 198], [50256]]).stream()
        self.assertEqual((stream.feed([5, 13]), stream.pending), ([], 1))
        self.assertRaises(ValueError, stream.feed, [7, -1])
        self.assertEqual((stream.feed([198]), stream.pending), ([(1, 3, 0)], 0))

    def test_no_patterns_match_no_tokens(self):
        stream = kmpx.Matcher([]).stream()
        self.assertEqual((stream.feed([1, 2]), stream.pending), ([], 0))
        self.assertEqual(kmpx.Matcher([]).find_all((1, 2)), [])

    def test_mistakes_are_named(self):
        matcher = kmpx.Matcher([[1]])
        square = memoryview(array("I", [1] * 4)).cast("B").cast("I", (2, 2))
        for error, message, call in [
            (ValueError, "pattern 1 is empty", lambda: kmpx.Matcher([[1], []])),
            (ValueError, "item 1 of pattern 0 is no token", lambda: kmpx.Matcher([[0, 2**32]])),
            (ValueError, "item 0 of the text is no token", lambda: matcher.count([2**70])),
            (ValueError, "item 1 of the text", lambda: matcher.count(array("h", [1, -1]))),
            (ValueError, "item 1 of the text", lambda: matcher.count(array("i", [1, -1]))),
            (ValueError, "item 0 of the text", lambda: matcher.count(array("Q", [2**32 + 1]))),
            (ValueError, "ignore_case does not", lambda: kmpx.Matcher([[1]], ignore_case=True)),
            (ValueError, "whole_words does not", lambda: kmpx.Matcher([[1]], whole_words=True)),
            (ValueError, "normalize does not", lambda: kmpx.Matcher([[1]], normalize=True)),
            (TypeError, "sequence of tokens, not int", lambda: kmpx.Matcher([13, 198])),
            (TypeError, "mix bytes and tokens", lambda: kmpx.Matcher([[1], b"a"])),
            (TypeError, "must be an integer, not str", lambda: kmpx.Matcher([["a"]])),
            (TypeError, "must be an integer, not float", lambda: matcher.count(array("d", [1]))),
            (TypeError, "array of integers.* not bytes", lambda: matcher.count(b"\1\0\0\0")),
            (TypeError, "array of integers.* not str", lambda: matcher.count("a")),
            (TypeError, "one dimension, not 2", lambda: matcher.count(square)),
            (TypeError, "not list", lambda: kmpx.Matcher(b"a").count([97])),
            (TypeError, "cannot be replaced", lambda: matcher.replace([1], [[2]])),
            (TypeError, "cannot be replaced", lambda: kmpx.Replacer({(1,): (2,)})),
            (TypeError, "cannot search a file", lambda: matcher._reach),
            (TypeError, "cannot search a file", lambda: matcher._count_in_range([b""], 0, 1)),
        ]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                call()
