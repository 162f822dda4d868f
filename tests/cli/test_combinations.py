"""Commands, options, formats, threads and encodings, drawn together and compared with a model.

Each round has its own seed. KMPX_SEED is the first, and KMPX_ROUNDS is how many each test runs.
To add an option, give it a line in OPTIONS, perhaps one in CONFLICTS, and a rule in search_model.
"""
import codecs
import json
import os
import random
import re
import shlex
import tempfile
import unicodedata
from collections import namedtuple
from pathlib import Path

from harness import KMPX, PATIENCE_S, READ_EDGE, THINNING, CommandTest
from search_model import (IMPLY_RAW, INVALID, Document, Encoding, Outcome, Place, Request, encode,
                          predict)
from test_archives import tar
from test_compression import PACKERS
from test_threads import LEAD, SLICE

FIRST_SEED = int(os.environ.get("KMPX_SEED", "0"))
MAX_REPORTED_FAILURES = 5
STANDARD_INPUT = "(standard input)"
ARCHIVE = "t.tar"
LARGE_SIZE = LEAD + 7 * SLICE

# ---- What can be drawn ----

# `share` is how often a command gets the option. `value` draws its argument, given the text's size.
Option = namedtuple("Option", "commands share value", defaults=[lambda chance, size: True])
SEARCHES = ("find", "count")
COMMANDS = (*SEARCHES, "replace")


def one_of(*values):
    return lambda chance, size: chance.choice(values)


def draw_range(chance, size):
    first, last = sorted(chance.choice([0, size, chance.randint(0, size)]) for _ in range(2))
    return f"{first}:{last if last < size else ''}"


OPTIONS = {
    "-i": Option(COMMANDS, 0.4),
    "-w": Option(COMMANDS, 0.2),
    "--word-cjk": Option(COMMANDS, 0.1),
    "-m": Option(COMMANDS, 0.2, one_of(0, 1, 2, 3, 7, 40)),
    "--raw": Option(COMMANDS, 0.08),
    "--hex": Option(COMMANDS, 0.08),
    "--no-overlap": Option(SEARCHES, 0.3),
    "--leftmost-first": Option(COMMANDS, 0.2),
    "--wide": Option(SEARCHES, 0.08),
    "--range": Option(SEARCHES, 0.1, draw_range),
    "--format": Option(SEARCHES, 0.85, one_of("plain", "offsets", "json", "pretty", "pretty")),
    "-n": Option(SEARCHES, 0.4),
    "--char-offsets": Option(SEARCHES, 0.25),
    "--one-based": Option(SEARCHES, 0.2),
    "-H": Option(SEARCHES, 0.1),
    "--no-filename": Option(SEARCHES, 0.1),
    "-l": Option(SEARCHES, 0.06),
    "-q": Option(SEARCHES, 0.04),
    "-j": Option(SEARCHES, 0.9, one_of(1, 2, 3, 5)),
    "--archives": Option(SEARCHES, 0.08),
    "--per-pattern": Option(["count"], 0.6),
    "--in-place": Option(["replace"], 0.35),
    "--dry-run": Option(["replace"], 0.25),
}
# Pairs that are refused, or whose meaning the docs leave open.
CONFLICTS = [("--range", "-n"), ("--range", "--no-overlap"), ("--range", "--char-offsets"),
             ("--range", "--leftmost-first"), ("--archives", "--range"),
             ("--wide", "--hex"), ("-H", "--no-filename"), ("--per-pattern", "-l"),
             ("--in-place", "--dry-run")]

UTF8 = Encoding("utf-8", None)
WIDE_NAMES = ["UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"]
LEGACY_NAMES = ["ISO-8859-1", "WINDOWS-1252", "KOI8-R", "ISO-8859-7", "GBK", "GB18030", "BIG5",
                "CP932", "EUC-JP", "EUC-KR"]
# In these, by iconv's tables, INVALID is no invalid sequence of its own.
WHERE_FF_BEGINS_A_CHARACTER = {"ISO-8859-1", "WINDOWS-1252", "KOI8-R"}


def named(name):
    return Encoding(codecs.lookup(name).name, name, name)


def marked(name, argument):
    return named(name)._replace(argument=argument, mark="\ufeff".encode(name))


# Only UTF-8 is shared among threads, so it has a group to itself.
ENCODING_GROUPS = [
    [UTF8],
    [UTF8._replace(argument=argument, mark=mark)
     for argument in (None, "UTF-8") for mark in (b"", codecs.BOM_UTF8)],
    [encoding for name in WIDE_NAMES
     for encoding in (named(name), named(name)._replace(argument=None), marked(name, None),
                      marked(name, name[:len("UTF-16")]))],
    [named(name) for name in LEGACY_NAMES],
]
# UTF-16BE holds little-endian strings at odd offsets.
ENCODINGS_FOR_WIDE = [UTF8, named("UTF-16LE"), named("UTF-16BE")]

# The members of a family are equal under some option, or nearly so, or share bytes in an encoding.
FAMILIES = [
    ["a", "A", "b"], ["a", "aa", " "], ["\n", "\r\n"], ["\n", "\r\n", "\r"], [" ", "_", "7", "\t"],
    ["é", "É", "e\u0301", "E\u0301"], ["é", "É", "e\u0301", "e"],
    ["ê", "e\u0302", "ế", "e\u0302\u0301"], ["k", "K", "\u212a"],
    ["s", "S", "ſ", "ß", "ẞ"], ["σ", "ς", "Σ"], ["й", "Й", "и\u0306", "я"], ["Ⱥ", "ⱥ", "š", "Ł"],
    ["表", "功", "\\", "|", "ポ"], ["한", "\u1112\u1161\u11ab", "中"], ["😀", "\U00010400", "\U00010428"],
]


# ---- Drawing a request ----

def draw_options(chance, command, size):
    options = {name: option.value(chance, size) for name, option in OPTIONS.items()
               if command in option.commands and chance.random() < option.share}
    for pair in CONFLICTS:
        if all(name in options for name in pair):
            del options[chance.choice(pair)]
    return options


def can_hold(encoding, characters):
    # In these encodings, Python and iconv need not agree beyond ASCII and the common characters.
    if encoding.codec.startswith(("euc", "big5")) and re.search("[^\0-\x7f表功中한]", characters):
        return False
    return characters.encode(encoding.codec, "replace").decode(encoding.codec) == characters


def draw_alphabet(chance, encoding):
    letters = [letter for family in chance.sample(FAMILIES, chance.randint(1, 3))
               for letter in family if can_hold(encoding, letter)]
    return letters or draw_alphabet(chance, encoding)


def draw_word(chance, alphabet, shortest=1):
    return "".join(chance.choices(alphabet, k=chance.randint(shortest, chance.choice([2, 2, 5]))))


def respell(chance, word):
    for change in (str.upper, str.lower, lambda text: text.replace("\n", "\r\n"),
                   lambda text: unicodedata.normalize(chance.choice(["NFC", "NFD"]), text)):
        word = change(word) if chance.random() < 0.2 else word
    return word


def draw_passage(chance, encoding, alphabet, words, count):
    """Some letters and spellings of the words. Invalid bytes would sway a guess of the encoding."""
    has_invalid = encoding.argument and encoding.argument not in WHERE_FF_BEGINS_A_CHARACTER
    pieces = [respell(chance, chance.choice(words)) if chance.random() < 0.4
              else chance.choice([*alphabet, " "]) for _ in range(count)]
    return "".join(INVALID if has_invalid and chance.random() < 0.03
                   else piece if can_hold(encoding, piece) else " " for piece in pieces)


def opening(encoding):
    """Wide text with no mark and no name needs some words to be recognised by."""
    needs_words = encoding.label and not encoding.mark and not encoding.argument
    return "This is wide text, with no mark to tell it by. " * 8 if needs_words else ""


def draw_large_text(chance, encoding, passage):
    """Lines of dots, with a passage over each place where a read or a slice ends."""
    unit = len(encode(".", encoding.codec))
    line = chance.choice(["\n", "\r\n"]).ljust(chance.choice([997, 70_001]), ".")
    edges = sorted({*range(READ_EDGE, LARGE_SIZE, READ_EDGE), *range(LEAD, LARGE_SIZE + 1, SLICE)})
    # The first line is short, as replace learns its end only from what has been read.
    pieces = [opening(encoding), passage() if chance.random() < 0.5 else "", line]
    size = len(encoding.mark + encode("".join(pieces), encoding.codec))
    for edge in edges:
        piece = passage()
        stored_size = len(encode(piece, encoding.codec))
        gap = (edge - size - chance.randint(0, stored_size)) // unit
        pieces += [(line * (gap // len(line) + 1))[:gap], piece]
        size += gap * unit + stored_size
    return "".join(pieces)


def make_document(chance, path, characters, encoding):
    data = encoding.mark + encode(characters, encoding.codec)
    is_compressed = chance.random() < 0.1
    if is_compressed:
        # bzip2 takes seconds to pack a long run of equal lines.
        names = [name for name in PACKERS if name != "bzip2" or len(data) < READ_EDGE]
        data = PACKERS[chance.choice(names)](data)
        # gzip's header holds the time, which a raw search would see.
        data = data[:4] + bytes(4) + data[8:] if data.startswith(b"\x1f\x8b") else data
    return Document(path, characters, encoding, data, is_compressed)


def draw_typed(chance, options, encoding, word):
    """The word as an argument. A raw search may also ask for some of its stored bytes."""
    if IMPLY_RAW.isdisjoint(options) or "--wide" in options:
        return word.encode()
    data = encode(word, encoding.codec)[chance.choice([0, 0, 1]):]
    return (data if "--hex" in options else data.replace(b"\0", b"")) or word.encode()


def draw_request(chance, is_large):
    # Large texts favour what threads share: a search of an uncompressed file in UTF-8.
    command = chance.choice(COMMANDS + SEARCHES * 2 if is_large else COMMANDS)
    options = draw_options(chance, command, LARGE_SIZE if is_large else 40)
    group = chance.choices(ENCODING_GROUPS, [5, 3, 1, 1] if is_large else None)[0]
    encoding = chance.choice(ENCODINGS_FOR_WIDE if "--wide" in options else group)
    if encoding.argument and IMPLY_RAW.isdisjoint(options):
        options["--encoding"] = encoding.argument

    alphabet = draw_alphabet(chance, encoding)
    words = [draw_word(chance, alphabet) for _ in range(chance.choice([1, 1, 1, 2, 3, 24]))]
    if command == "replace" and re.search("[\t\r\n]", "".join(alphabet)) and "--hex" not in options:
        words = words[:1]  # A file of pairs cannot hold these characters.
    new_letters = alphabet + ["x", "\n"] if len(words) == 1 else alphabet + ["x"]
    patterns = [draw_typed(chance, options, encoding, word) for word in words]
    replacements = [draw_word(chance, new_letters, 0).encode() for _ in words]
    if len(words) > 1 and command == "replace" and "--hex" not in options:
        patterns = [word.encode() for word in words]

    def passage():
        return draw_passage(chance, encoding, alphabet, words, chance.choice([0, 1, 4, 12, 30]))

    paths = chance.choices([["a"], [STANDARD_INPUT], ["a", "b", "c"]],
                           [6, 1, 0] if is_large else [4, 2, 1])[0]
    paths = ["a"] if "--in-place" in options and paths == [STANDARD_INPUT] else paths
    if "--archives" in options:
        paths = [f"{ARCHIVE}!/{number}" for number in range(len(paths))]
    texts = [draw_large_text(chance, encoding, passage) if is_large
             else opening(encoding) + passage() for _ in paths]
    documents = [make_document(chance, path, text, encoding) for path, text in zip(paths, texts)]
    return Request(command, options, patterns, replacements, documents)


# ---- Running it ----

# `files` are written first. The one called STANDARD_INPUT is sent through a pipe.
Run = namedtuple("Run", "arguments files")


def plan_run(request):
    def typed(data):
        return data.hex().encode() if "--hex" in request.options else data

    files = {document.path: document.stored for document in request.documents}
    if "--archives" in request.options:
        files = {ARCHIVE: tar({path.split("/")[1]: data for path, data in files.items()})}
    paths = [path for path in files if path != STANDARD_INPUT]
    arguments = [request.command]
    for name, value in request.options.items():
        arguments += [name] if value is True else [name, str(value)]
    pairs = list(zip(map(typed, request.patterns), map(typed, request.replacements)))
    if len(pairs) == 1:
        arguments += ["--", *pairs[0][:1 + (request.command == "replace")]]
    elif request.command == "replace":
        files["pairs"] = b"".join(old + b"\t" + new + b"\n" for old, new in pairs)
        arguments += ["--pairs", "pairs"]
    else:
        arguments += [argument for old, _ in pairs for argument in ("-e", old)]
    return Run(arguments + paths, files)


def parse_output(request, output):
    if request.command == "replace" and "--dry-run" not in request.options:
        return output
    lines = output.decode().split("\n")[:-1]
    form = request.options.get("--format")
    if form == "json":
        return [json.loads(line) for line in lines]
    if form == "pretty" and request.command == "find" and "-l" not in request.options:
        rows = [re.match(r"(?: *(\d+):(\d+) +|offset )(\d+)", line) for line in lines]
        return [Place(*map(int, filter(None, row.group(3, 1, 2)))) for row in rows if row]
    return lines


def quoted(argument):
    data = os.fsencode(argument)
    if re.fullmatch(b"[ -~]*", data):
        return shlex.quote(data.decode())
    return "$'" + "".join(f"\\x{byte:02x}" for byte in data) + "'"


def reproduction(run):
    """A command line for bash. The inputs are saved, and it runs on a copy of them."""
    saved = Path(tempfile.mkdtemp(prefix="kmpx-failure-"))
    for path, data in run.files.items():
        (saved / path).write_bytes(data)
    pipe = f"cat {quoted(STANDARD_INPUT)} | " if STANDARD_INPUT in run.files else ""
    command = " ".join(map(quoted, [KMPX, *run.arguments]))
    return f'cd "$(mktemp -d)" && cp {saved}/* . && {pipe}{command}'


def first_difference(expected, actual):
    at = next((at for at, pair in enumerate(zip(expected, actual)) if pair[0] != pair[1]),
              min(len(expected), len(actual)))
    near = slice(max(at - 20, 0), at + 20) if isinstance(expected, bytes) else slice(at, at + 2)
    return f"differs at {at}: expected {expected[near]!a}, got {actual[near]!a}"


def disagreement(expected, actual, errors):
    if actual.status != expected.status or bool(errors) != (expected.status == 2):
        return f"expected status {expected.status}, got {actual.status} and {errors!r}"
    if actual.output != expected.output:
        return "the output " + first_difference(expected.output, actual.output)
    for path, data in expected.files.items():
        if actual.files[path] != data:
            return f"the file {path} " + first_difference(data, actual.files[path])
    return None


class SeededTest(CommandTest):
    def execute(self, run):
        """Returns the outcome and the errors."""
        for path, data in run.files.items():
            self.write(path, data)
        with self.start(*run.arguments) as process:
            output, errors = process.communicate(run.files.get(STANDARD_INPUT), PATIENCE_S)
        files = {path: (self.folder / path).read_bytes() for path in run.files}
        return Outcome(process.returncode, output, files), errors.decode()

    def play(self, default_rounds, play_round):
        """`play_round` returns its run, whether that had a match, and what was wrong, if any."""
        rounds = int(os.environ.get("KMPX_ROUNDS", default_rounds // THINNING))
        failures, rounds_with_matches = [], 0
        for seed in range(FIRST_SEED, FIRST_SEED + rounds):
            run, has_matches, fault = play_round(random.Random(seed))
            rounds_with_matches += has_matches
            if fault:
                failures.append(f"{fault}\n  KMPX={KMPX} KMPX_SEED={seed} KMPX_ROUNDS=1 python3 -m "
                                f"unittest {self.id()}\n  {reproduction(run)}")
            if len(failures) == MAX_REPORTED_FAILURES:
                break
        if failures:
            self.fail("\n" + "\n".join(failures))
        if rounds >= default_rounds:
            self.assertGreater(rounds_with_matches, rounds / 3, "too few rounds test anything")


def may_be_doubted(request):
    """A jumble of letters in unmarked UTF-8 can look like GBK that is valid by chance."""
    return request.command == "replace" and not request.is_raw and any(
        document.encoding == UTF8 and not document.characters.isascii()
        for document in request.documents)


class Combinations(SeededTest):
    def compare(self, request):
        run, expected = plan_run(request), predict(request)
        if "--archives" in request.options:
            expected = expected._replace(files=run.files)
        actual, errors = self.execute(run)
        if "name it with --encoding" in errors and may_be_doubted(request):
            request.options["--encoding"] = "UTF-8"
            run = plan_run(request)
            actual, errors = self.execute(run)
        try:
            actual = actual._replace(output=parse_output(request, actual.output))
        except ValueError as error:
            return run, False, f"the output is malformed: {error}"
        return run, expected.has_matches, disagreement(expected, actual, errors)

    def test_tiny_texts(self):
        self.play(1200, lambda chance: self.compare(draw_request(chance, is_large=False)))

    def test_texts_that_threads_share(self):
        self.play(80, lambda chance: self.compare(draw_request(chance, is_large=True)))


# ---- Replacing a text by itself ----

# Characters that an encoding stores in more than one way, or that are two code points in one code.
ODD_CODES = {
    "CP932": [("≒", b"\x81\xe0"), ("≒", b"\x87\x90"), ("ⅰ", b"\xee\xef"), ("ⅰ", b"\xfa\x40"),
              ("纊", b"\xed\x40"), ("纊", b"\xfa\x5c"), ("￢", b"\x81\xca"), ("￢", b"\xfa\x54")],
    "BIG5": [("十", b"\xa4\x51"), ("十", b"\xa2\xcc")],
    "EUC-JISX0213": [("か", b"\xa4\xab"), ("か", b"\xa4\xf7"), ("\u309a", b"\xa4\xf7")],
}
# These give a guess something to go on.
SENTENCES = ["Le garçon a déjà mangé près de la fenêtre. ", "Сегодня в городе идёт тёплый дождь. ",
             "今日は朝から雨が降っていますが、午後は晴れるでしょう。", "我們明天早上一起去山上看日出。"]
ROUND_TRIP_NAMES = ["UTF-8"] * 4 + WIDE_NAMES + LEGACY_NAMES + list(ODD_CODES) * 2


def draw_self_replacement(chance):
    """Returns the options, OLD and the data."""
    name = chance.choice(ROUND_TRIP_NAMES)
    encoding = named(name)
    alphabet = draw_alphabet(chance, encoding) + ["\n", "\r\n"]
    odd_codes = ODD_CODES.get(name, [])
    old = draw_word(chance, alphabet)
    if odd_codes and chance.random() < 0.6:
        old = chance.choice(odd_codes)[0]
    pieces = [text.encode(name, "ignore") for text in
              [*alphabet, chance.choice(SENTENCES), *(respell(chance, old) for _ in range(8))]]
    pieces += [code for _, code in odd_codes] + [chance.randbytes(chance.randint(1, 4))]
    mark = "\ufeff".encode(name) if name.startswith("UTF") and chance.random() < 0.5 else b""
    options = ["--encoding", name] if chance.random() < 0.6 else []
    options += [option for option in ("-w", "-m2", "--in-place") if chance.random() < 0.25]
    return options, old, mark + b"".join(chance.choices(pieces, k=chance.choice([3, 20, 200])))


class ReplacingByItself(SeededTest):
    def replace_by_itself(self, chance):
        options, old, data = draw_self_replacement(chance)
        run = Run(["replace", *options, "--", old, old, "a"], {"a": data})
        actual, errors = self.execute(run)
        # A doubt about a guess may give a warning, or leave the file alone with an error.
        if "--encoding" not in options and "--encoding" in errors:
            actual, errors = actual._replace(status=0), ""
        expected = Outcome(0, b"" if "--in-place" in options else data, run.files)
        search = [option for option in options if option != "--in-place"]
        has_matches = self.run_kmpx("count", *search, "--", old, text=data)[0] == 0
        return run, has_matches, disagreement(expected, actual, errors)

    def test_every_byte_stays(self):
        self.play(400, self.replace_by_itself)
