"""Replacer, functions as replacements, and the str that is made. test_matcher.py has the laws."""
import itertools
import pickle
import sys
import unittest

import kmpx


class Results(unittest.TestCase):
    def test_a_result_is_of_the_narrowest_kind(self):
        """Python takes two strings of different kinds to be unequal."""
        for kept, old, new in itertools.product(["", *"aé中😀"], "bè文😁", ["", *"cê字😂"]):
            for text in (old, kept + old, old * 2 + "-" * 600 + kept):
                result, expected = kmpx.Matcher(old).replace(text, new), text.replace(old, new)
                self.assertEqual((result, result.isascii(), sys.getsizeof(result + "..")),
                                 (expected, expected.isascii(), sys.getsizeof(expected + "..")))

    def test_a_result_widens_and_grows_after_many_matches(self):
        replacer = kmpx.Replacer({"a": "xyz", "b": "é", "c": "中", "d": "😀", "e": ""})
        self.assertEqual(replacer.replace("".join(letter * 20000 for letter in "eabcd")),
                         "".join(new * 20000 for new in ("xyz", "é", "中", "😀")))
        self.assertEqual(kmpx.Replacer({b"a": b"xyz"}).replace(b"a" * 50000), b"xyz" * 50000)

    def test_a_result_is_a_plain_string(self):
        text = type("Text", (str,), {})("ab")
        for pattern in "ax":
            self.assertIs(type(kmpx.Matcher(pattern).replace(text, text)), str)
            self.assertIs(type(kmpx.Matcher(pattern.encode()).replace(bytearray(b"a"), b"")), bytes)


class Functions(unittest.TestCase):
    def test_it_may_use_the_matcher(self):
        matcher = kmpx.Matcher(["é", "b"])
        self.assertEqual(matcher.replace("éb", lambda m: matcher.replace("<é>", str(m.start))),
                         "<0><1>")

    def test_its_buffer_is_read_at_once(self):
        shared = bytearray(1)

        def number(match):
            shared[0] = ord("0") + match.start
            return shared

        self.assertEqual(kmpx.Matcher(b"a").replace(b"aaa", number), b"012")

    def test_its_faults_come_through(self):
        matcher, text = kmpx.Matcher(b"a"), bytearray(b"a")
        self.assertRaises(ZeroDivisionError, matcher.replace, text, lambda match: 1 / match.start)
        self.assertRaises(BufferError, matcher.replace, text, lambda match: text.clear())
        self.assertRaisesRegex(TypeError, "replacement must be bytes-like.* not str",
                               matcher.replace, text, lambda match: "x")
        text.clear()


class Replacers(unittest.TestCase):
    def test_forms_of_pairs(self):
        for pairs in ({"a": "b", "b": "a"}, [["a", "b"], ("b", "a"), ("a", "x")], zip("ab", "ba")):
            self.assertEqual(kmpx.Replacer(pairs).replace(text="abc"), "bac")
        self.assertEqual([kmpx.Replacer({}).replace(text) for text in ("é", b"a")], ["é", b"a"])

    def test_it_keeps_its_own_copy(self):
        new = bytearray(b"x")
        replacer = kmpx.Replacer([(b"a", new)])
        new[:] = b"yy"
        self.assertEqual(replacer.replace(b"a"), b"x")

    def test_it_pickles(self):
        replacer = kmpx.Replacer({"a": "\ud800", "ab": "y"}, prefer="first", ignore_case=True)
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            twin = pickle.loads(pickle.dumps(replacer, protocol))
            self.assertEqual(twin.replace("AB"), "\ud800B")
            self.assertEqual(repr(twin),
                             "<kmpx.Replacer of 2 pairs, prefer='first', ignore_case=True>")

    def test_mistakes_are_named(self):
        for error, message, pairs in [
            (TypeError, "pairs must be .* not str", "ab"),
            (TypeError, "pairs must be .* not int", 1),
            (TypeError, "pair 0 must be .* not str", ("ab", "cd")),
            (TypeError, "pair 0 must be .* not dict", [{"old": "a", "new": "b"}]),
            (ValueError, "pair 1 must be .* length is 3", [("a", "b"), ("a", "b", "c")]),
            (ValueError, "pattern 0 is empty", {"": "a"}),
            (TypeError, "replacement must be str.* not bytes", {"a": b"b"}),
            (TypeError, "replacement must be str.* not NoneType", {"a": None}),
        ]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                kmpx.Replacer(pairs)
        self.assertRaisesRegex(TypeError, "must be str", kmpx.Replacer({"a": "b"}).replace, b"a")
