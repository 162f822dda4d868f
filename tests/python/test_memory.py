"""Nothing leaks, and no text is copied."""
import array
import contextlib
import copy
import ctypes
import gc
import mmap
import pickle
import resource
import sys
import unittest

import kmpx


class HeapFigures(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in (
        "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost").split()]


def malloc_in_use():
    """The libraries allocate with malloc, which Python's own figures do not cover."""
    read = ctypes.CDLL(None).mallinfo2
    read.restype = HeapFigures
    figures = read()
    return figures.uordblks + figures.hblkhd


def use_tokens():
    matcher = kmpx.Matcher([[1000, 2000], array.array("q", [2000])])
    for text in ([1000, 2000], array.array("H", [2000]), memoryview(array.array("i", [1]))[::-1]):
        matcher.find_all(text), matcher.count_by_pattern(text), matcher.finditer(text)
        stream = matcher.stream()
        stream.feed(text), copy.copy(stream).finish()
    for mistake in ([1000, -1000], [1000, ""], array.array("i", [-1]), array.array("d", [1])):
        with contextlib.suppress(TypeError, ValueError):
            matcher.count(mistake)


def use_everything(patterns, text, replacement):
    use_tokens()
    plain = kmpx.Matcher(patterns)
    plain.find_all(text), plain.count_by_pattern(text), plain.replace(text, lambda _: replacement)
    pickle.loads(pickle.dumps(kmpx.Replacer([(patterns[0], replacement)]))).replace(text)
    matcher = pickle.loads(pickle.dumps(kmpx.Matcher(patterns, ignore_case=True, normalize=True)))
    for search in (matcher.contains, matcher.count, matcher.count_by_pattern, matcher.find,
                   matcher.find_all, matcher.finditer, kmpx.borders, kmpx.palindromes, kmpx.period):
        search(text)
    list(matcher.finditer(text))
    matcher.contains_each([text, None, float("nan")])
    matcher.replace(text, [replacement] * len(patterns))
    matcher._count_in_range([b"ab"], 0, 2), matcher._find_in_range([b"ab"], 0, 2), repr(matcher)
    kmpx.extend([-1, 1 << 70], [1 << 70])
    stream = matcher.stream()
    stream.feed(text), stream.finish(), copy.copy(stream), copy.copy(matcher.stream()).feed(text)
    for mistake in (lambda: stream.feed(text), lambda: kmpx.Matcher([*patterns, text[:0]]),
                    lambda: kmpx.Matcher([*patterns, 1]), lambda: matcher.finditer(1),
                    lambda: matcher.replace(text, [replacement, 1]),
                    lambda: matcher.replace(text, [replacement] * 3),
                    lambda: plain.replace(text, lambda match: match.start or replacement),
                    lambda: kmpx.Replacer([(patterns[0], 1)]),
                    lambda: matcher.contains_each([text, 1]), lambda: kmpx.z([1 << 70, text]),
                    lambda: matcher._find_in_range([b"ab", 1], 0, 2)):
        with contextlib.suppress(TypeError, ValueError):
            mistake()


class Memory(unittest.TestCase):
    @unittest.skipUnless(hasattr(ctypes.CDLL(None), "mallinfo2"), "it needs glibc")
    def test_nothing_leaks(self):
        rounds = 200
        for case in [(["ab", "é"], "abé中" * 100, "<é>"),
                     ([b"ab", b"bc"], bytearray(b"abc" * 100), bytearray(b"<>"))]:
            def figures_after_rounds():
                for _ in range(rounds):
                    use_everything(*case)
                gc.collect()
                sys._clear_type_cache()  # It holds the names of attributes that were looked up.
                watched = [*case, *case[0], kmpx.Match, kmpx._unpickle, None, True, False]
                return [sys.getallocatedblocks(), malloc_in_use() // 32,
                        *map(sys.getrefcount, watched)]

            for before, after in zip(figures_after_rounds(), figures_after_rounds()):
                self.assertLess(abs(after - before), rounds / 2)

    def test_a_long_list_leaves_no_integers_behind(self):
        patterns = [chr(0x4e00 + index) for index in range(2000)]
        matcher, text = kmpx.Matcher(patterns), "".join(patterns) * 2
        before = sys.getallocatedblocks()
        self.assertEqual(len(matcher.find_all(text)), 4000)
        self.assertLess(sys.getallocatedblocks() - before, 100)

    def test_a_search_leaves_no_copy_on_a_str(self):
        for character in "é中😀":
            pattern, texts = character * 2, [character * 10, character * 50000]
            sizes = list(map(sys.getsizeof, [pattern, *texts]))
            for text in texts:
                matcher = kmpx.Matcher(pattern)
                matcher.contains(text), matcher.find_all(text), matcher.replace(text, pattern)
                matcher.stream().feed(text), kmpx.borders(text)
            self.assertEqual(list(map(sys.getsizeof, [pattern, *texts])), sizes)

    def test_a_large_text_is_not_copied(self):
        size = 32 << 20
        mapped = mmap.mmap(-1, size)
        mapped[::mmap.PAGESIZE] = b"a" * (size // mmap.PAGESIZE)
        for pattern, text in [(b"ab", mapped), ("ab", "é" * size)]:
            peak_kib = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
            matcher = kmpx.Matcher(pattern)
            self.assertEqual((matcher.count(text), matcher.find_all(text)), (0, []))
            self.assertLess(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - peak_kib, 8 << 10)
