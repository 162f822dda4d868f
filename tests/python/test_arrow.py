"""kmpx.arrow, with the real pyarrow, polars and pandas. `make test-pypi` has them."""
import ctypes
import gc
import sys
import tracemalloc
import unittest
from concurrent.futures import ThreadPoolExecutor
from random import Random

import kmpx
import model
import test_memory
import test_threads

try:
    import pandas
    import polars
    import pyarrow
except ImportError:
    pyarrow = None

needs_packages = unittest.skipUnless(pyarrow, "it needs polars and pyarrow")
LAYOUTS = {str: ["string", "large_string", "string_view"],
           bytes: ["binary", "large_binary", "binary_view"]}


def rows_of(result):
    column = pyarrow.chunked_array(result)
    column.validate(full=True)
    return column.to_pylist()


def columns_of(rows, kind, random):
    """The same rows in each layout: whole, sliced and in chunks."""
    filler = [kind(), None, rows[0]] * 4
    before, cut = random.randint(0, len(filler)), random.randint(0, len(rows))
    for layout in LAYOUTS[kind]:
        arrow_type = getattr(pyarrow, layout)()
        sliced = pyarrow.array(filler[:before] + rows + filler, arrow_type).slice(before, len(rows))
        yield pyarrow.array(rows, arrow_type)
        yield pyarrow.chunked_array([sliced[:cut], sliced[:0], sliced[cut:]])
    series = polars.Series(filler + rows, dtype=kind)[len(filler):]
    yield polars.concat([series[:cut], series[cut:]], rechunk=False)
    yield series.reverse().rechunk().gather(list(reversed(range(len(rows)))))
    # The strings that a filter drops still lie between the others.
    doubled = [each for row in rows for each in (row, rows[0])]
    yield polars.Series(doubled, dtype=kind).gather_every(2)


@needs_packages
class AgainstTheModel(unittest.TestCase):
    def check(self, patterns, rows, options, random):
        kind = type(patterns[0])
        news = random.choices(["", "*", "é", "😀" * 5], k=len(patterns))
        news = news if kind is str else list(map(model.utf8, news))
        matcher = kmpx.Matcher(patterns, **options)
        counts = [None if row is None else len(model.find_all(patterns, row, **options))
                  for row in rows]
        del options["overlapping"]
        replacer = kmpx.Replacer(zip(patterns, news), **options)
        replaced = [
            row and model.replace(row, model.find_all(patterns, row, False, **options), news)
            for row in rows]
        for column in columns_of(rows, kind, random):
            self.assertEqual(rows_of(kmpx.arrow.count(matcher, column)), counts)
            self.assertEqual(rows_of(kmpx.arrow.contains(matcher, column)),
                             [count and count > 0 for count in counts])
            self.assertEqual(rows_of(kmpx.arrow.replace(replacer, column)), replaced)

    def test_drawn_columns(self):
        for seed in range(300):
            random = Random(seed)
            patterns, text, options = model.draw_case(random, max_length=300)
            if any(isinstance(each, str) and each != each.encode(errors="ignore").decode()
                   for each in [text, *patterns]):
                continue  # Arrow's strings hold no surrogates.
            cuts = [0, *sorted(random.choices(range(len(text) + 1), k=random.randint(1, 30)))]
            rows = [None if random.random() < 0.15 else text[start:end]
                    for start, end in zip(cuts, cuts[1:])]
            with self.subTest(seed=seed):
                self.check(patterns, rows, options, random)

    def test_no_match_crosses_rows_or_takes_in_a_view(self):
        rows = [b"xxxxxxxxxxxxxa", b"bxxxxxxxxxxxxx", b"a", b"b", b"a", b"bc", b"\1", b"c"] * 3
        for overlapping in (True, False):
            for patterns in ([b"ab"], [b"ab", b"bc"], [b"\0", b"\1\0\0\0c"], [b"aba", b"b"]):
                self.check(patterns, rows, {"overlapping": overlapping}, Random(0))

    def test_long_rows_and_many_rows(self):
        rows = ["ab" * 20000, None, *["a", "b", "xxxxxxxxxxxxxab", "", "b" * 13] * 3000, "a" * 9000]
        self.check(["ab", "bab"], rows, {"overlapping": True}, Random(0))


@needs_packages
class Packages(unittest.TestCase):
    matcher, replacer = kmpx.Matcher("é"), kmpx.Replacer({"é": "e"})

    def test_polars_takes_each_result_and_keeps_the_name(self):
        column = polars.Series("name", ["éé", None, "a"])
        for result, dtype, rows in [
            (kmpx.arrow.contains(self.matcher, column), polars.Boolean, [True, None, False]),
            (kmpx.arrow.count(self.matcher, column), polars.Int64, [2, None, 0]),
            (kmpx.arrow.replace(self.replacer, column), polars.String, ["ee", None, "a"]),
        ]:
            series = polars.Series(result)
            self.assertEqual((series.name, series.dtype, series.to_list()), ("name", dtype, rows))
            self.assertEqual((len(result), pyarrow.array(result).to_pylist()), (3, rows))

    def test_pandas(self):
        for dtype in (object, "str", "string[pyarrow]", pandas.ArrowDtype(pyarrow.string())):
            column = pandas.Series(["éé", None, "a"], dtype=dtype)
            self.assertEqual(rows_of(kmpx.arrow.count(self.matcher, column)), [2, None, 0])

    def test_columns_with_no_strings(self):
        for column, rows in [(pyarrow.chunked_array([], pyarrow.string()), []),
                             (polars.Series([], dtype=str), []), (pyarrow.nulls(2), [None] * 2),
                             (polars.Series([None]), [None]), (pyarrow.array([""]), [""])]:
            result = kmpx.arrow.replace(self.replacer, column)
            self.assertEqual((rows_of(result), polars.Series(result).to_list()), (rows, rows))

    def test_a_result_outlives_all_else_and_is_a_column_too(self):
        result = kmpx.arrow.replace(self.replacer, pyarrow.array(["é" * 20]))
        self.assertEqual(rows_of(kmpx.arrow.count(kmpx.Matcher("e"), result)), [20])
        taken = pyarrow.chunked_array(result)
        del result
        gc.collect()
        self.assertEqual(taken.to_pylist(), ["e" * 20])

    def test_mistakes_are_named(self):
        strings = pyarrow.array(["a"])
        capsules = strings.__arrow_c_array__()
        once = type("Once", (), {"__arrow_c_array__": lambda self: capsules})()
        kmpx.arrow.count(self.matcher, once)
        for error, message, matcher, column in [
            (TypeError, "Arrow format is 'l'", self.matcher, pyarrow.array([1])),
            (TypeError, "cast it to strings", self.matcher, strings.dictionary_encode()),
            (TypeError, "pick one column", self.matcher, polars.DataFrame({"a": ["a"]})),
            (TypeError, "holds binaries, but .* str", self.matcher, pyarrow.array([b"a"])),
            (TypeError, "holds strings, but .* bytes", kmpx.Matcher(b"a"), strings),
            (TypeError, "tokens cannot search", kmpx.Matcher([[1]]), strings),
            (ValueError, "already used", self.matcher, once),
        ]:
            with self.subTest(message), self.assertRaisesRegex(error, message):
                kmpx.arrow.contains(matcher, column)
        self.assertRaises(UnicodeEncodeError, kmpx.arrow.replace, kmpx.Replacer({"a": "\ud800"}),
                          strings)

    def test_nothing_leaks(self):
        def figures_after_rounds():
            for _ in range(300):
                for column in (pyarrow.array(["é", None]), pyarrow.chunked_array([["é"], ["a"]])):
                    result = kmpx.arrow.replace(self.replacer, column)
                    rows_of(result), result.__arrow_c_array__(), result.__arrow_c_stream__()
                    kmpx.arrow.count(self.matcher, result)
                    kmpx.arrow.contains(self.matcher, column)
                    self.assertRaises(TypeError, kmpx.arrow.count, kmpx.Matcher(b"a"), column)
            gc.collect()
            sys._clear_type_cache()
            return [sys.getallocatedblocks(), test_memory.malloc_in_use() // 32,
                    pyarrow.total_allocated_bytes()]

        for before, after in zip(figures_after_rounds(), figures_after_rounds()):
            self.assertLess(after - before, 150)

    def test_rows_become_no_objects(self):
        column = pyarrow.array(["é" * 50] * 100000)
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        kmpx.arrow.replace(self.replacer, column), kmpx.arrow.count(self.matcher, column)
        self.assertLess(tracemalloc.get_traced_memory()[1], 100000)

    def test_threads_share_a_matcher_and_a_column(self):
        matcher, column = kmpx.Matcher("É", ignore_case=True), polars.Series(["éaé"] * 50000)
        with ThreadPoolExecutor(4) as pool:
            sums = pool.map(lambda _: polars.Series(kmpx.arrow.count(matcher, column)).sum(),
                            range(8))
            self.assertEqual(list(sums), [100000] * 8)


class Producer:
    """A stream of strings whose get_next() calls a function. It needs no other package."""

    def __init__(self, get_next):
        pointer, callback = ctypes.c_void_p, ctypes.CFUNCTYPE
        self.releases, self.message = 0, ctypes.create_string_buffer(b"the disk is on fire")
        self.format = ctypes.create_string_buffer(b"u")
        self.callbacks = [
            callback(ctypes.c_int, pointer, ctypes.POINTER(pointer))(self.get_schema),
            callback(ctypes.c_int, pointer, pointer)(get_next),
            callback(pointer, pointer)(lambda _: ctypes.addressof(self.message)),
            callback(None, pointer)(self.release),
        ]
        self.stream = (pointer * 5)(*(ctypes.cast(each, pointer) for each in self.callbacks))

    def get_schema(self, _, schema):
        schema[0] = ctypes.addressof(self.format)
        return 0

    def release(self, _):
        self.releases += 1

    def __arrow_c_stream__(self):
        new_capsule = ctypes.PYFUNCTYPE(ctypes.py_object, *[ctypes.c_void_p] * 3)(
            ("PyCapsule_New", ctypes.pythonapi))
        return new_capsule(self.stream, b"arrow_array_stream", None)


class Failures(unittest.TestCase):
    interrupt = test_threads.Interruption.interrupt

    def test_a_stream_that_fails_is_reported_and_released(self):
        producer = Producer(lambda stream, out: 5)
        self.assertRaisesRegex(OSError, "the disk is on fire", kmpx.arrow.count, kmpx.Matcher("a"),
                               producer)
        self.assertEqual(producer.releases, 1)

    def test_an_empty_stream_gives_an_empty_column(self):
        result = kmpx.arrow.replace(kmpx.Replacer({"a": "b"}), Producer(lambda stream, out: 0))
        self.assertEqual(repr(result), "<kmpx.arrow.Column of strings, length 0>")
        self.assertEqual(len(kmpx.arrow.contains(kmpx.Matcher("a"), result)), 0)

    def test_wrong_arguments_are_named(self):
        self.assertRaisesRegex(TypeError, "PyCapsule interface, which this list lacks",
                               kmpx.arrow.count, kmpx.Matcher("a"), ["a"])
        self.assertRaisesRegex(TypeError, "kmpx.Matcher, not str", kmpx.arrow.contains, "a", [])
        self.assertRaisesRegex(TypeError, "kmpx.Replacer, not Matcher", kmpx.arrow.replace,
                               kmpx.Matcher("a"), [])

    @needs_packages
    def test_a_search_lets_threads_run_and_can_be_interrupted(self):
        terabyte = pyarrow.chunked_array([pyarrow.array(["x" * (16 << 20)])] * (1 << 16))
        self.interrupt(lambda: kmpx.arrow.contains(kmpx.Matcher("ab"), terabyte))
