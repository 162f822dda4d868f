"""The tables against their definitions."""
import array
import unittest
from os.path import commonprefix
from random import Random

import kmpx


def borders(s):
    return [max(k for k in range(i) if s[:k] == s[i - k:i]) for i in range(1, len(s) + 1)]


def extend(pattern, s):
    return [len(commonprefix([list(pattern), list(s[i:])])) for i in range(len(s))]


def palindromes(s):
    lengths = [0] * (2 * len(s) - 1)
    for first in range(len(s)):
        for last in range(first, len(s)):
            if s[first:last + 1] == s[first:last + 1][::-1]:
                lengths[first + last] = max(lengths[first + last], last + 1 - first)
    return lengths


class Tables(unittest.TestCase):
    def test_each_kind_of_string(self):
        random = Random(1)
        kinds = [("".join, "ab"), ("".join, "aé中"), ("".join, "😀\ud800"), (bytes, [0, 255]),
                 (list, [0, -1, 2**31, 2**32, 2**32 - 1, 2**70]), (tuple, [2**31 - 1, -5]),
                 (lambda items: array.array("i", items), [1, 256, -1])]
        for make, alphabet in kinds * 60:
            s, pattern = (make(random.choices(alphabet, k=random.randint(0, 12))) for _ in "sp")
            with self.subTest(s=ascii(s), pattern=ascii(pattern)):
                self.assertEqual(kmpx.borders(s), borders(s))
                self.assertEqual(kmpx.z(s), extend(s, s))
                self.assertEqual(kmpx.extend(pattern, s), extend(pattern, s))
                self.assertEqual(kmpx.palindromes(s), palindromes(s))
                self.assertEqual(kmpx.period(s), min(
                    (p for p in range(1, len(s) + 1) if s[p:] == s[:-p]), default=0))

    def test_a_long_string(self):
        self.assertEqual(kmpx.borders(s="a" * 50000), list(range(50000)))

    def test_bytes_are_integers(self):
        self.assertEqual(kmpx.extend(pattern=b"ab", s=[97, 98, 97]), [2, 0, 1])

    def test_mistakes(self):
        for mistake in (5, None, {1}, [1.0], ["a"]):
            self.assertRaises(TypeError, kmpx.borders, mistake)
        self.assertRaisesRegex(TypeError, "str with bytes", kmpx.extend, "a", b"a")
