"""Every search against the naive model, and what a matcher accepts."""
import array
import collections
import ctypes
import gc
import inspect
import mmap
import pickle
import unittest
from random import Random

import kmpx
import model


class AgainstTheModel(unittest.TestCase):
    def check(self, patterns, text, options, random):
        matcher = kmpx.Matcher(patterns, **options)
        expected = model.find_all(patterns, text, **options)
        self.assertEqual(matcher.find_all(text), expected)
        self.assertEqual(list(matcher.finditer(text)), expected)
        self.assertEqual(matcher.find(text), expected[0] if expected else None)
        self.assertIs(matcher.contains(text), bool(expected))
        self.assertEqual(matcher.contains_each([text, text[:0]]), [bool(expected), False])
        self.assertEqual(matcher.count(text), len(expected))
        self.assertEqual(matcher.count_by_pattern(text), model.count_by_pattern(patterns, expected))

        stream, streamed, fed = matcher.stream(), [], 0
        while fed < len(text):
            chunk = text[fed:fed + random.randint(0, len(text) // 4 + 1)]
            streamed += stream.feed(chunk)
            fed += len(chunk)
            self.assertLessEqual(stream.pending, fed)
            for start, _, _ in expected[len(streamed):][:1]:
                self.assertGreaterEqual(start, fed - stream.pending)
        self.assertEqual(streamed + stream.finish(), expected)
        self.assertEqual(stream.pending, 0)

        disjoint = model.find_all(patterns, text, **{**options, "overlapping": False})
        replacements = random.choices(["", "*", "é", "中", "😀!"], k=len(patterns))
        if isinstance(text, bytes):
            replacements = list(map(model.utf8, replacements))
        self.assertEqual(matcher.replace(text, replacements),
                         model.replace(text, disjoint, replacements))
        self.assertEqual(matcher.replace(text, replacements[0]),
                         model.replace(text, disjoint, replacements[:1] * len(patterns)))

        seen = []
        self.assertEqual(matcher.replace(text, lambda m: seen.append(m) or replacements[m.pattern]),
                         model.replace(text, disjoint, replacements))
        self.assertEqual(seen, disjoint)
        shared = {name: value for name, value in options.items() if name != "overlapping"}
        self.assertEqual(kmpx.Replacer(zip(patterns, replacements), **shared).replace(text),
                         model.replace(text, disjoint, replacements))

    def test_short_texts(self):
        for seed in range(1500):
            random = Random(seed)
            case = model.draw_case(random)
            with self.subTest(case=ascii(case)):
                self.check(*case, random)

    def test_texts_of_many_chunks(self):
        for seed in range(12):
            random = Random(seed)
            patterns, text, options = model.draw_case(random, max_length=40000)
            with self.subTest(seed=seed):
                self.check(patterns[:3], text, options, random)

    def test_a_lone_match_at_each_edge_of_a_chunk(self):
        for filler in "xé中😀":
            matcher = kmpx.Matcher(["a" + filler + "b"])
            for start in (edge + step for edge in (1021, 4096, 12288) for step in range(-3, 2)):
                text = filler * start + "a" + filler + "b"
                self.assertEqual(matcher.find_all(text), [(start, start + 3, 0)])
                self.assertEqual(matcher.contains_each([text, text[:-1]]), [True, False])

    def test_a_match_never_starts_inside_a_character(self):
        for pattern, text in [("\u0201", "\u0100\u0302"), ("\u0201", "\u0302\u0100"),
                              ("\x01", "\u0100\0\u0100"), ("\u0100", "\U00010000\0\U00010000")]:
            for patterns in ([pattern], [pattern, "xyz"]):
                matcher = kmpx.Matcher(patterns)
                self.assertEqual((matcher.count(text * 999), matcher.contains(text)), (0, False))

    def test_a_long_list_is_right_before_and_after_it_is_compiled_for_a_width(self):
        patterns = [f"{letter}{number:03}" for number in range(200) for letter in "aé中😀"]
        matcher = kmpx.Matcher(patterns)
        for letter in "é中😀":
            text = "a007" + letter + "199" + " " * 100000
            expected = [(0, 4, 28), (4, 8, patterns.index(letter + "199"))]
            for _ in range(8):
                self.assertEqual(matcher.contains_each([text[4:8], text[4:7]]), [True, False])
                self.assertEqual(matcher.find_all(text), expected)
                self.assertEqual(matcher.count_by_pattern(text),
                                 model.count_by_pattern(patterns, expected))

    def test_every_character_is_encoded(self):
        text = "".join(map(chr, range(0x110000)))
        starts = [*range(0, 0x900), *range(0x900, len(text) - 1, 61)]
        matcher = kmpx.Matcher([text[start:start + 2] for start in starts])
        expected = [(start, start + 2, index) for index, start in enumerate(starts)]
        self.assertEqual(matcher.find_all(text), expected)
        # Python's encoder is the judge here: patterns and text could share a fault of ours.
        in_bytes = matcher._find_in_range([model.utf8(text)], 0, 1 << 62)
        self.assertEqual([match.pattern for match in in_bytes], list(range(len(starts))))

    def test_more_matches_than_are_gathered_at_once(self):
        matcher, length = kmpx.Matcher(["a", "aa"]), 70000
        self.assertEqual(matcher.find_all("a" * length),
                         [(i, i + 1 + k, k) for i in range(length) for k in (0, 1)][:-1])
        self.assertEqual(matcher.replace("ab" * length, "é"), "éb" * length)

    def test_a_long_list_of_many_patterns(self):
        """Its matches share integers, and the collector is kept from it only while it is filled."""
        for pattern_count, length in [(300, 2000), (20000, 2000), (20000, 40000)]:
            patterns = [chr(0x4e00 + index) for index in range(pattern_count)]
            indexes = [-start % pattern_count for start in range(length)]
            found = kmpx.Matcher(patterns).find_all("".join(patterns[i] for i in indexes))
            self.assertEqual(found, [(at, at + 1, index) for at, index in enumerate(indexes)])
            self.assertTrue(gc.is_tracked(found))


class Arguments(unittest.TestCase):
    def test_a_match_is_a_named_tuple(self):
        match = kmpx.Matcher(["x", "na"]).find(text="banana")
        self.assertIs(type(match), kmpx.Match)
        self.assertEqual(match._asdict(), {"start": 2, "end": 4, "pattern": 1})
        self.assertEqual(repr(match), "Match(start=2, end=4, pattern=1)")
        self.assertEqual(hash(match), hash((2, 4, 1)))
        self.assertEqual(pickle.loads(pickle.dumps(match)), match)

    def test_forms_of_patterns(self):
        word = type("Word", (str,), {})
        for given, held in [("ab", ("ab",)), (b"ab", (b"ab",)), (bytearray(b"ab"), (b"ab",)),
                            (iter(["a", word("b")]), ("a", "b")), ({"a": 1}, ("a",)),
                            ([b"a", memoryview(b"b")], (b"a", b"b"))]:
            patterns = kmpx.Matcher(given).patterns
            self.assertEqual(patterns, held)
            self.assertEqual(list(map(type, patterns)), list(map(type, held)))

    def test_no_patterns_match_nothing_of_either_kind(self):
        matcher = kmpx.Matcher([], ignore_case=True, whole_words=True)
        for text in ("é", b"\xff"):
            self.assertEqual((matcher.find_all(text), matcher.count_by_pattern(text)), ([], []))
            self.assertEqual(matcher.replace(text, []), text)
            self.assertEqual(matcher.stream().feed(text), [])

    def test_options_can_be_read(self):
        matcher = kmpx.Matcher("a", overlapping=0, prefer="first", whole_words=1)
        self.assertEqual(repr(matcher), "<kmpx.Matcher of 1 pattern, overlapping=False, "
                                        "prefer='first', whole_words=True>")
        self.assertEqual((matcher.overlapping, matcher.prefer, matcher.ignore_case,
                          matcher.whole_words, matcher.normalize),
                         (False, "first", False, True, False))
        with self.assertRaises(AttributeError):
            matcher.overlapping = True

    def test_any_contiguous_buffer_is_a_text(self):
        matcher = kmpx.Matcher(b"cd")
        with mmap.mmap(-1, 4) as mapped:
            mapped.write(b"abcd")
            for text in (bytearray(b"abcd"), memoryview(b"_abcd")[1:], array.array("H", b"abcd"),
                         memoryview(b"abcd").cast("B", (2, 2)), mapped):
                self.assertEqual(matcher.find_all(text), [(2, 4, 0)])
                self.assertEqual(matcher.replace(text, bytearray(b"!")), b"ab!")

    def test_a_mapped_file_is_one_string_and_not_a_list_of_bytes(self):
        with mmap.mmap(-1, 2) as mapped:
            mapped.write(b"xy")
            self.assertEqual(kmpx.Matcher(mapped).patterns, (b"xy",))
            self.assertEqual(kmpx.Matcher([b"a", b"b"]).replace(b"a-b", mapped), b"xy-xy")
            self.assertRaisesRegex(TypeError, "iterable of texts",
                                   kmpx.Matcher(b"x").contains_each, mapped)

    def test_missing_values_contain_nothing(self):
        texts = collections.deque(["nan", None, float("nan"), "x"])
        self.assertEqual(kmpx.Matcher("n").contains_each(texts), [True, False, False, False])

    def test_replacing_wide_characters_gives_a_narrow_str(self):
        self.assertTrue(kmpx.Matcher("😀").replace("a😀", "b").isascii())

    def test_docstrings_and_signatures(self):
        for owner in (kmpx, kmpx.Matcher, kmpx.Stream):
            for name in getattr(owner, "__all__", vars(owner)):
                self.assertTrue(name.startswith("_") or getattr(owner, name).__doc__, name)
        self.assertEqual(str(inspect.signature(kmpx.Matcher("a").replace)), "(text, replacements)")

    def test_mistakes_are_named(self):
        words, data = kmpx.Matcher(["a", "b"]), kmpx.Matcher(b"a")
        for error, message, call in [
            (ValueError, "pattern 1 is empty", lambda: kmpx.Matcher(["a", ""])),
            (ValueError, "pattern 0 is empty", lambda: kmpx.Matcher(b"")),
            (ValueError, "256 MiB", lambda: kmpx.Matcher([bytes(257 << 20)])),
            (ValueError, "prefer must be", lambda: kmpx.Matcher("a", prefer="last")),
            (TypeError, "mix str and bytes", lambda: kmpx.Matcher(["a", b"b"])),
            (TypeError, "pattern 1 must be .* not NoneType", lambda: kmpx.Matcher(["a", None])),
            (TypeError, "patterns must be .* not int", lambda: kmpx.Matcher(1)),
            (TypeError, "positional", lambda: kmpx.Matcher("a", False)),
            (ZeroDivisionError, "", lambda: kmpx.Matcher(str(1 / n) for n in (1, 0))),
            (TypeError, "must be str, .* not bytes", lambda: words.find(b"a")),
            (TypeError, "must be bytes-like, .* not str", lambda: data.finditer("a")),
            (TypeError, "not NoneType", lambda: words.contains(None)),
            (TypeError, "one argument", lambda: words.count()),
            (TypeError, "one argument", lambda: words.count("a", "b")),
            (TypeError, "one argument", lambda: words.count(string="a")),
            (BufferError, "contiguous", lambda: data.count(memoryview(b"aaaa")[::2])),
            (TypeError, "not float", lambda: words.contains_each(["a", 1.5])),
            (TypeError, "not bool", lambda: words.contains_each([False])),
            (TypeError, "iterable of texts", lambda: words.contains_each("ab")),
            (ValueError, "expected 2 replacements", lambda: words.replace("a", ["x"])),
            (TypeError, "replacement must be str", lambda: words.replace("a", ["x", b"y"])),
            (TypeError, "not dict", lambda: words.replace("a", {"a": "x", "b": "y"})),
            (TypeError, "not UserDict",
             lambda: words.replace("a", collections.UserDict(a="x", b="y"))),
            (TypeError, "holds objects", lambda: data.count((ctypes.py_object * 1)(b"a"))),
            (TypeError, "cannot create", kmpx.Stream),
        ]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                call()
