"""A pickle is a stored format."""
import copy
import gc
import multiprocessing
import pickle
import unittest
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

import kmpx
import model

# These files are never written again: every later version must read them as they are.
FORMAT_1 = Path(__file__).with_name("format-1.pickle").read_bytes()
TOKENS_FORMAT_1 = Path(__file__).with_name("tokens-format-1.pickle").read_bytes()
REPLACER_FORMAT_1 = Path(__file__).with_name("replacer-format-1.pickle").read_bytes()

seen_in_worker = weakref.WeakSet()


def is_new_to_worker(matcher):
    is_new = matcher not in seen_in_worker
    seen_in_worker.add(matcher)
    return is_new


def stranger(*patterns, **options):
    """The pickle of a matcher that is no longer alive."""
    return pickle.dumps(kmpx.Matcher(patterns, **options))


def state(matcher):
    return repr(matcher), matcher.patterns


class Pickles(unittest.TestCase):
    def test_a_round_trip_keeps_patterns_and_options(self):
        for seed in range(60):
            patterns, text, options = model.draw_case(Random(seed))
            matcher = kmpx.Matcher(patterns, **options)
            protocol = seed % (pickle.HIGHEST_PROTOCOL + 1)
            pickled, expected = pickle.dumps(matcher, protocol), state(matcher)
            del matcher
            twin = pickle.loads(pickled)
            self.assertEqual(state(twin), expected)
            self.assertEqual(twin.find_all(text), model.find_all(patterns, text, **options))

    def test_format_1_is_read(self):
        matcher = pickle.loads(FORMAT_1)
        self.assertEqual(state(matcher), state(kmpx.Matcher(
            ["café", "café noir", "中文"], overlapping=False, prefer="first", ignore_case=True,
            whole_words=True, normalize=True)))
        self.assertEqual(matcher.find_all("CAFE\u0301 noir, cafés 学中文"), [(0, 5, 0), (19, 21, 2)])

    def test_tokens_of_format_1_are_read(self):
        matcher = pickle.loads(TOKENS_FORMAT_1)
        self.assertEqual(state(matcher),
                         state(kmpx.Matcher([[13, 198], [2**32 - 1]], overlapping=False)))

    def test_a_replacer_of_format_1_is_read(self):
        self.assertEqual(pickle.loads(REPLACER_FORMAT_1).replace("CAFÉ, 中文"), "tea, 漢字")
        with self.assertRaisesRegex(ValueError, "Replacer has the unknown format 9"):
            pickle.loads(REPLACER_FORMAT_1.replace(b"(I1\n", b"(I9\n", 1))

    def test_an_unknown_format_is_named(self):
        # These bytes are the integer 1, and then 9, in pickle's protocol 0.
        with self.assertRaisesRegex(ValueError, "unknown format 9.*reads format 1"):
            pickle.loads(FORMAT_1.replace(b"(I1\n", b"(I9\n"))


class CompilingOnce(unittest.TestCase):
    def test_a_copy_is_the_object_itself(self):
        for original in (kmpx.Matcher("copied"), kmpx.Replacer({"copied": "x"})):
            self.assertIs(copy.copy(original), original)
            self.assertIs(copy.deepcopy([original])[0], original)

    def test_a_pickle_that_comes_home_finds_its_matcher(self):
        matcher = kmpx.Matcher("comes home")
        self.assertIs(pickle.loads(pickle.dumps(matcher)), matcher)

    def test_threads_that_load_one_pickle_share_a_matcher(self):
        pickled = stranger(*(f"word {number}" for number in range(20000)))
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(len(set(pool.map(pickle.loads, [pickled] * 8))), 1)

    def test_a_worker_of_a_pool_compiles_once(self):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            answers = pool.map(is_new_to_worker, [kmpx.Matcher("pooled")] * 5, chunksize=1)
        self.assertEqual(answers, [True] + [False] * 4)

    def test_matchers_that_differ_are_not_confused(self):
        pickles = [stranger("a"), stranger(b"a"), stranger([97]), stranger("a", "a"),
                   stranger("a", prefer="first"), stranger("a", ignore_case=True)]
        self.assertEqual(len(set(map(pickle.loads, pickles))), len(pickles))

    def test_few_are_kept_alive(self):
        loaded = [weakref.ref(pickle.loads(stranger(f"kept {number}"))) for number in range(30)]
        gc.collect()
        self.assertEqual([is_alive() is not None for is_alive in loaded], [False] * 22 + [True] * 8)
