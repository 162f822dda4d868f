"""One cell of row 26. It prints the text's size in bytes, and the seconds of kmpx and its peer."""

import argparse
import random
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ahocorasick  # type: ignore[import]

import kmpx

TEXT_SIZE = 2 << 20
MIN_ROUNDS = 5


def read_middle(path: Path) -> str:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - TEXT_SIZE, 0) // 2)
        return file.read(TEXT_SIZE).decode(errors="ignore")


def draw_words(path: Path, min_length: int, count: int, text: str, seed: int) -> list[str]:
    """At random from those that the text holds, and from the rest once they run out."""
    words = sorted({word for word in path.read_text("utf-8").split() if len(word) >= min_length})
    random.Random(seed).shuffle(words)
    occurrences = dict(zip(words, kmpx.Matcher(words).count_by_pattern(text)))
    return sorted(words, key=lambda word: occurrences[word] == 0)[:count]


def entrants(task: str, words: list[str], text: str) -> list[Callable[[], list[Any]]]:
    """kmpx and pyahocorasick, each called in its quickest way, once their answers agree."""
    matcher = kmpx.Matcher(words)
    automaton = ahocorasick.Automaton()
    for index, word in enumerate(words):
        automaton.add_word(word, index)
    automaton.make_automaton()
    contains, find_each, lines = matcher.contains, automaton.iter, text.splitlines()

    runs: list[Callable[[], list[Any]]]
    if task == "find_all":
        runs = [lambda: matcher.find_all(text), lambda: list(find_each(text))]
        expected = sorted((last + 1 - len(words[index]), index, last + 1)
                          for last, index in runs[1]())
        agree = runs[0]() == [(start, end, index) for start, index, end in expected]
    else:
        runs = [lambda: [contains(line) for line in lines],
                lambda: [next(find_each(line), None) is not None for line in lines]]
        agree = runs[0]() == runs[1]()
    if not agree:
        sys.exit(f"{task}, m = {len(words)}: pyahocorasick gave a different answer")
    return runs


def race(runs: list[Callable[[], list[Any]]], seconds: float) -> list[float]:
    """The quickest time of each, which includes freeing its answer."""
    best = [float("inf")] * len(runs)
    deadline, rounds = time.perf_counter() + seconds, 0
    while rounds < MIN_ROUNDS or time.perf_counter() < deadline:
        for index, run in enumerate(runs):
            start = time.perf_counter()
            run()
            best[index] = min(best[index], time.perf_counter() - start)
        rounds += 1
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=["find_all", "contains"])
    parser.add_argument("corpus", type=Path)
    parser.add_argument("words", type=Path)
    for name in ("min_length", "count", "seed"):
        parser.add_argument(name, type=int)
    parser.add_argument("seconds", type=float)
    given = parser.parse_args()

    text = read_middle(given.corpus)
    words = draw_words(given.words, given.min_length, given.count, text, given.seed)
    print(len(text.encode()), *race(entrants(given.task, words, text), given.seconds))


if __name__ == "__main__":
    main()
