"""One cell of a Python row. It prints the text's size in bytes, and each entrant's seconds."""

import argparse
import random
import re
import sys
import time
from collections import Counter
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

import kmpx

TEXT_SIZE = 2 << 20
COLUMN_SIZE = 32 << 20
MIN_ROUNDS = 5
WORDS_IN_TURN = 8

Runs = list[Callable[[], Any]]


def read_middle(path: Path, size: int) -> str:
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - size, 0) // 2)
        return file.read(size).decode(errors="ignore")


def at_width(text: str, width: int) -> str:
    """A text that Python stores in so many bytes a character, and most of its lines too."""
    if width == 1:
        return text.encode("latin-1", "replace").decode("latin-1").replace("e", "é")
    if width == 2:
        return re.sub("[\U00010000-\U0010ffff]", "?", text)
    return text.replace("\n", "😀\n")


def draw_words(path: Path, min_length: int, count: int, text: str, seed: int) -> list[str]:
    """At random from those that the text holds, and from the rest once they run out."""
    words = sorted({word for word in path.read_text("utf-8").split() if len(word) >= min_length})
    random.Random(seed).shuffle(words)
    occurrences = dict(zip(words, kmpx.Matcher(words).count_by_pattern(text)))
    return sorted(words, key=lambda word: occurrences[word] == 0)[:count]


def draw_from_text(text: str, length: int, seed: int) -> list[str]:
    """Runs of so many letters, each as likely as it is frequent."""
    runs = Counter(re.findall(rf"[^\W\d_]{{{length}}}", text))
    return random.Random(seed).choices(list(runs), list(runs.values()), k=WORDS_IN_TURN)


def agreed(runs: Runs, readers: list[Callable[[Any], Any]]) -> Runs:
    """Each reader turns its entrant's answer into a form that they share."""
    answers = [read(run()) for run, read in zip(runs, readers)]
    if any(answer != answers[0] for answer in answers):
        sys.exit("a peer gave a different answer")
    return runs


def against_automata(task: str, words: list[str], text: str) -> Runs:
    """kmpx, pyahocorasick, and ahocorasick_rs as it comes and as a DFA, each at its quickest."""
    matcher = kmpx.Matcher(words)
    automaton = import_module("ahocorasick").Automaton()
    for index, word in enumerate(words):
        automaton.add_word(word, index)
    automaton.make_automaton()
    rust = import_module("ahocorasick_rs")
    usual, dfa = (rust.AhoCorasick(words, implementation=kind).find_matches_as_indexes
                  for kind in (None, rust.Implementation.DFA))
    contains, find_each, lines = matcher.contains, automaton.iter, text.splitlines()

    if task == "contains":
        return agreed([lambda: [contains(line) for line in lines],
                       lambda: [next(find_each(line), None) is not None for line in lines],
                       lambda: [bool(usual(line)) for line in lines],
                       lambda: [bool(dfa(line)) for line in lines]], [list] * 4)
    return agreed(
        [lambda: matcher.find_all(text), lambda: list(find_each(text)),
         lambda: usual(text, overlapping=True), lambda: dfa(text, overlapping=True)],
        [lambda found: sorted((index, start, end) for start, end, index in found),
         lambda found: sorted((i, last + 1 - len(words[i]), last + 1) for last, i in found),
         sorted, sorted])


def against_str(task: str, words: list[str], text: str) -> Runs:
    """kmpx and Python's own method, with each word in turn. A result is freed before the next."""
    matchers = [kmpx.Matcher(word, overlapping=False) for word in words]
    lines = text.splitlines()
    ours: Callable[[kmpx.Matcher], Any]
    theirs: Callable[[str], Any]
    if task == "count":
        ours, theirs = lambda m: m.count(text), text.count
    elif task == "replace":
        ours, theirs = lambda m: m.replace(text, "<gone>"), lambda w: text.replace(w, "<gone>")
    else:
        ours, theirs = lambda m: m.contains_each(lines), lambda w: [w in line for line in lines]
    if any(ours(matcher) != theirs(word) for matcher, word in zip(matchers, words)):
        sys.exit("Python gave a different answer")
    return [lambda: [ours(matcher) is None for matcher in matchers],
            lambda: [theirs(word) is None for word in words]]


def against_polars(words: list[str], text: str) -> Runs:
    """From a Series and a list of words to a Series."""
    polars = import_module("polars")
    column = polars.Series(text.splitlines())
    return agreed([lambda: polars.Series(kmpx.arrow.contains(kmpx.Matcher(words), column)),
                   lambda: column.str.contains_any(words)], [list] * 2)


def race(runs: Runs, seconds: float) -> list[float]:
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
    parser.add_argument("task", choices=["find_all", "contains", "column", "count", "replace",
                                         "contains_each"])
    parser.add_argument("corpus", type=Path)
    parser.add_argument("m", type=int, help="the number of words, or the length of the one word")
    parser.add_argument("seed", type=int)
    parser.add_argument("seconds", type=float)
    parser.add_argument("--words", type=Path, help="the list to draw m words from")
    parser.add_argument("--min-length", type=int, default=1)
    parser.add_argument("--width", type=int, choices=[1, 2, 4], help="for one word: of the str")
    given = parser.parse_args()

    text = read_middle(given.corpus, COLUMN_SIZE if given.task == "column" else TEXT_SIZE)
    if given.words:
        words = draw_words(given.words, given.min_length, given.m, text, given.seed)
        times = race(against_polars(words, text) if given.task == "column"
                     else against_automata(given.task, words, text), given.seconds)
    else:
        text = at_width(text, given.width)
        runs = against_str(given.task, draw_from_text(text, given.m, given.seed), text)
        times = [seconds / WORDS_IN_TURN for seconds in race(runs, given.seconds)]
    print(len(text.encode()), *times)


if __name__ == "__main__":
    main()
