"""A pickle is a stored format."""
import copy
import pickle
import unittest
from pathlib import Path
from random import Random

import kmpx
import model

# This file is never written again: every later version must read it as it is.
FORMAT_1 = Path(__file__).with_name("format-1.pickle").read_bytes()


def state(matcher):
    return repr(matcher), matcher.patterns


class Pickles(unittest.TestCase):
    def test_a_round_trip_keeps_patterns_and_options(self):
        for seed in range(60):
            patterns, text, options = model.draw_case(Random(seed))
            matcher = kmpx.Matcher(patterns, **options)
            protocol = seed % (pickle.HIGHEST_PROTOCOL + 1)
            for twin in (pickle.loads(pickle.dumps(matcher, protocol)), copy.deepcopy(matcher)):
                self.assertEqual(state(twin), state(matcher))
                self.assertEqual(twin.find_all(text), matcher.find_all(text))

    def test_format_1_is_read(self):
        matcher = pickle.loads(FORMAT_1)
        self.assertEqual(state(matcher), state(kmpx.Matcher(
            ["café", "café noir", "中文"], overlapping=False, prefer="first", ignore_case=True,
            whole_words=True, normalize=True)))
        self.assertEqual(matcher.find_all("CAFE\u0301 noir, cafés 学中文"), [(0, 5, 0), (19, 21, 2)])

    def test_an_unknown_format_is_named(self):
        # These bytes are the integer 1, and then 9, in pickle's protocol 0.
        with self.assertRaisesRegex(ValueError, "unknown format 9.*reads format 1"):
            pickle.loads(FORMAT_1.replace(b"(I1\n", b"(I9\n"))
