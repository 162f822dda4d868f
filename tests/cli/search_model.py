"""What find, count and replace must give, worked out naively from the docs.

The model never decodes or detects anything: a Document knows the characters that it was made from.
An option is one more rule here, in the function that its documentation speaks of.
"""
import bisect
import re
import unicodedata
from collections import namedtuple
from dataclasses import dataclass

from harness import occurrences

IMPLY_RAW = {"--raw", "--hex", "--wide", "--range"}
# A lone surrogate stands for a sequence that is invalid in the document's encoding.
INVALID = "\udcff"

# `label` is what JSON calls the encoding, and `argument` is for --encoding, if that is given.
Encoding = namedtuple("Encoding", "codec label argument mark", defaults=[None, b""])
# `start` and `end` index the characters of a View.
Match = namedtuple("Match", "start pattern end is_wide")
# `output` is bytes, or a list for a format that is compared after parsing. `files` holds what each
# input must contain afterwards.
Outcome = namedtuple("Outcome", "status output files has_matches", defaults=[None])


def encode(characters, codec):
    is_wide = codec.startswith(("utf-16", "utf-32"))
    return characters.encode(codec, "surrogatepass" if is_wide else "surrogateescape")


@dataclass
class Document:
    path: str
    characters: str
    encoding: Encoding
    stored: bytes  # The mark and the encoded characters, perhaps compressed.
    is_compressed: bool


@dataclass
class Request:
    command: str
    options: dict  # An option that takes no value has True.
    patterns: list  # Bytes, as typed.
    replacements: list
    documents: list

    @property
    def is_raw(self):
        return not IMPLY_RAW.isdisjoint(self.options)

    @property
    def distinct_patterns(self):
        return list(dict.fromkeys(self.patterns))


class View:
    """The characters that are searched. In a raw search, each stored byte is one."""

    def __init__(self, request, document):
        self.is_raw = request.is_raw
        self.encoding = Encoding("latin-1", None) if self.is_raw else document.encoding
        self.text = document.stored.decode("latin-1") if self.is_raw else document.characters

    def read(self, typed):
        return typed.decode("latin-1" if self.is_raw else "utf-8")

    def as_utf8(self, match):
        data = self.text[match.start:match.end].encode("latin-1" if self.is_raw else "utf-8")
        return data.decode("utf-16-le").encode() if match.is_wide else data

    def store(self, characters):
        return encode(characters, self.encoding.codec)


# ---- Which matches there are ----

def with_crlf(text, keeps_first):
    return re.sub(r"(?<=[^\r])\n" if keeps_first else r"(?<!\r)\n", "\r\n", text)


def spellings(request, view, pattern):
    """Pairs of a spelling and whether it is UTF-16LE."""
    typed = view.read(pattern)
    if not view.is_raw:
        forms = {typed, unicodedata.normalize("NFC", typed), unicodedata.normalize("NFD", typed)}
        return {(text, False) for form in forms for text in (form, with_crlf(form, True))}
    if "--wide" in request.options:
        wide = view.read(pattern.decode().encode("utf-16-le"))
        # A wide letter begins with the narrow one, and the two are one occurrence.
        if not wide.startswith(typed):
            return {(typed, False), (wide, True)}
    return {(typed, False)}


def fold(view, text):
    if view.is_raw:
        return text.encode("latin-1").lower().decode("latin-1")
    for character in set(text):
        # Python has only the full folding. Where that is longer, the simple one is the lower case.
        simple = [form for form in (character.casefold(), character.lower()) if len(form) == 1]
        text = text.replace(character, simple[0] if simple else character)
    return text


def units(text):
    return [text[at:at + 2] for at in range(0, len(text), 2)]


def differs_only_in_case(view, wide, other):
    """Whether folding bytes has folded only whole letters, and no half of a UTF-16 unit."""
    return all(one == two or (one[1] == "\0" and fold(view, one) == fold(view, two))
               for one, two in zip(units(wide), units(other)))


def is_word_character(character):
    category = unicodedata.category(character)
    return category[0] in "LM" or category == "Nd" or character == "_"


def is_han_or_kana(character):
    return unicodedata.name(character, "").startswith(
        ("CJK UNIFIED", "CJK COMPATIBILITY IDEOGRAPH", "HIRAGANA", "KATAKANA", "HALFWIDTH KATAKANA",
         "COMBINING KATAKANA"))


def is_whole_word(view, match, splits_cjk):
    size = 2 if match.is_wide else 1
    sides = view.text[max(match.start - size, 0):match.start], view.text[match.end:match.end + size]
    ends = view.text[match.start], view.text[match.end - 1]
    neighbours = [side for side, end in zip(sides, ends) if len(side) == size and not (
        splits_cjk and not view.is_raw and (is_han_or_kana(side) or is_han_or_kana(end)))]
    if match.is_wide:
        # Beside a wide string lie any bytes, so only the alphabets up to Arabic count.
        codes = [ord(low) + 256 * ord(high) for low, high in neighbours]
        neighbours = [chr(code) for code in codes if code < 0x700]
    elif view.is_raw:
        neighbours = filter(str.isascii, neighbours)
    return not any(map(is_word_character, neighbours))


def is_inside_character(text, at):
    """Right for the drawn characters, of which none has a vowel sign in two parts."""
    if not 0 < at < len(text) or text[at - 1] < " " or "\ud800" <= text[at - 1] <= "\udfff":
        return False
    before = unicodedata.normalize("NFC", "\u1100" + text[at - 1])[-1]
    return (unicodedata.combining(text[at]) > 0
            or len(unicodedata.normalize("NFC", before + text[at])) == 1)


def splits_character(view, given, spelling, text, start):
    """Only the pattern as it was given may match part of a character."""
    return not view.is_raw and spelling not in (given, with_crlf(given, True)) and (
        is_inside_character(text, start) or is_inside_character(text, start + len(spelling)))


def candidates(request, view):
    prepare = (lambda text: fold(view, text)) if "-i" in request.options else str
    text = prepare(view.text)
    return {Match(start, number, start + len(spelling), is_wide)
            for number, pattern in enumerate(request.distinct_patterns)
            for spelling, is_wide in spellings(request, view, pattern)
            for start in occurrences(text, prepare(spelling))
            if not splits_character(view, prepare(view.read(pattern)), prepare(spelling), text,
                                    start)
            if not is_wide
            or differs_only_in_case(view, spelling, view.text[start:start + len(spelling)])}


def without_overlaps(matches, prefers_first):
    taken = []
    for match in sorted(matches, key=lambda match: (
            match.start, 0 if prefers_first else -match.end, match.pattern)):
        if not taken or match.start >= taken[-1].end:
            taken.append(match)
    return taken


def find_matches(request, view):
    options = request.options
    matches = sorted(candidates(request, view))
    splits_cjk = "--word-cjk" in options
    if "-w" in options or splits_cjk:
        matches = [match for match in matches if is_whole_word(view, match, splits_cjk)]
    if "--range" in options:
        first, last = options["--range"].split(":")
        matches = [match for match in matches
                   if int(first) <= match.start < int(last or len(view.text))]
    if "--no-overlap" in options or "--leftmost-first" in options or request.command == "replace":
        matches = without_overlaps(matches, "--leftmost-first" in options)
    return matches[:options.get("-m")]


# ---- Where they are ----

class Ruler:
    """Measures the text before the edges of some matches."""

    SEQUENCES = "[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{1,2}|[\xf0-\xf4][\x80-\xbf]{1,3}"

    def __init__(self, view, matches):
        self.view = view
        self.line_starts = [0] + [at + 1 for at in occurrences(view.text, "\n")]
        # A raw search still counts a UTF-8 sequence, finished or not, as one character.
        sequences = re.finditer(self.SEQUENCES, view.text) if view.is_raw else []
        self.continuations = [at for found in sequences
                              for at in range(found.start() + 1, found.end())]
        edges = sorted({0} | {edge for match in matches for edge in (match.start, match.end)})
        self.offsets = {0: len(view.encoding.mark)}
        for last, edge in zip(edges, edges[1:]):
            self.offsets[edge] = self.offsets[last] + len(view.store(view.text[last:edge]))

    def characters(self, at):
        return at - bisect.bisect_left(self.continuations, at)

    def offset(self, options, at):
        counted = self.characters(at) if "--char-offsets" in options else self.offsets[at]
        return counted + ("--one-based" in options)

    def length(self, options, match):
        """A match that begins inside a character is counted as if it stood alone."""
        if "--char-offsets" not in options:
            return self.offsets[match.end] - self.offsets[match.start]
        text = self.view.text[match.start:match.end]
        return len(re.sub(self.SEQUENCES, ".", text) if self.view.is_raw else text)

    def line(self, at):
        return bisect.bisect_right(self.line_starts, at)

    def column(self, at):
        return self.characters(at) - self.characters(self.line_starts[self.line(at) - 1]) + 1


# ---- How they are shown ----

def shown(request, data):
    def escape(found):
        stored = found[0].encode("utf-8", "surrogateescape")
        named = {"\n": r"\n", "\r": r"\r", "\t": r"\t"}
        return named.get(found[0]) or "".join(f"\\x{byte:02x}" for byte in stored)

    if "--hex" in request.options:
        return data.hex()
    return re.sub("[\0-\x1f\x7f-\x9f\udc80-\udcff]", escape, data.decode(errors="surrogateescape"))


def json_text(request, data):
    if "--hex" in request.options:
        return {"text": data.hex()}
    text, invalid = re.subn("[\udc80-\udcff]", "\ufffd", data.decode(errors="surrogateescape"))
    return {"text": text} | ({"text_hex": data.hex()} if invalid else {})


def record(request, document, *fields):
    shows_path = (({"-H", "--archives"} & set(request.options) or len(request.documents) > 1)
                  and "--no-filename" not in request.options)
    return ":".join(map(str, [document.path] * shows_path + list(fields)))


def show_match(request, document, view, ruler, match):
    options = request.options
    form = options.get("--format", "plain")
    start, line = ruler.offset(options, match.start), ruler.line(match.start)
    if form == "pretty":
        return Place(start, line, ruler.column(match.start))
    if form == "json":
        label = "UTF-16LE" if match.is_wide else view.encoding.label
        end = start + ruler.length(options, match)
        return ({"path": document.path, "start": start, "end": end, "pattern": match.pattern}
                | json_text(request, view.as_utf8(match))
                | ({"line": line, "column": ruler.column(match.start)} if "-n" in options else {})
                | ({"encoding": label} if label else {}))
    text = [shown(request, view.as_utf8(match))] if form == "plain" else []
    return record(request, document, *[line] * ("-n" in options), start, *text)


@dataclass
class Place:
    """A row of the pretty format. A hex dump has no line or column to compare."""
    offset: int
    line: int = None
    column: int = None

    def __eq__(self, other):
        if None in (self.line, other.line):
            return self.offset == other.offset
        return vars(self) == vars(other)


def show_document(request, document, view, matches):
    is_json = request.options.get("--format") == "json"
    if "-l" in request.options:
        return [{"path": document.path} if is_json else document.path] if matches else []
    if request.command == "count":
        return [{"path": document.path, "count": len(matches)} if is_json
                else record(request, document, len(matches))]
    ruler = Ruler(view, matches)
    return [show_match(request, document, view, ruler, match) for match in matches]


def show_totals(request, matches):
    numbers = [match.pattern for match in matches]
    return [{"pattern": number, "count": numbers.count(number)} | json_text(request, pattern)
            if request.options.get("--format") == "json"
            else f"{numbers.count(number)}\t{shown(request, pattern)}"
            for number, pattern in enumerate(request.distinct_patterns)]


# ---- Replacing ----

def pair_of(request, match):
    old = request.distinct_patterns[match.pattern]
    return old, request.replacements[request.patterns.index(old)]


def replacement(request, view, match):
    old, new = map(view.read, pair_of(request, match))
    matched = view.text[match.start:match.end]
    if old == new and "-i" not in request.options:
        return matched
    if view.is_raw or "\r" in old:
        return new
    # The match's own line end decides, or else the file's first. A line feed that begins the match
    # says nothing, and has left its CR behind for a line feed that begins NEW.
    line_end = re.search("(?s).\n", matched) or re.search("(?s).?\n", view.text)
    return with_crlf(new, matched[0] == "\n") if line_end and line_end[0] == "\r\n" else new


def replaced(request, view, matches):
    pieces, copied = [], 0
    for match in matches:
        pieces += [view.text[copied:match.start], replacement(request, view, match)]
        copied = match.end
    return view.encoding.mark + view.store("".join(pieces) + view.text[copied:])


def show_edits(request, document, view, matches):
    ruler = Ruler(view, matches)
    return [record(request, document, ruler.line(match.start), ruler.offsets[match.start],
                   f"{shown(request, view.as_utf8(match))} -> "
                   f"{shown(request, pair_of(request, match)[1])}") for match in matches]


# ---- The commands ----

def run_search(request, searched, files):
    every_match = [match for _, _, matches in searched for match in matches]
    if "-q" in request.options:
        output = []
    elif "--per-pattern" in request.options:
        output = show_totals(request, every_match)
    else:
        output = [row for each in searched for row in show_document(request, *each)]
    return Outcome(0 if every_match else 1, output, files)


def run_replace(request, searched, files):
    if "--dry-run" in request.options:
        return Outcome(0, [row for each in searched for row in show_edits(request, *each)], files)
    if "--in-place" not in request.options:
        return Outcome(0, b"".join(replaced(request, *each[1:]) for each in searched), files)
    status = 0
    for document, view, matches in searched:
        if matches and document.is_compressed and not view.is_raw:
            status = 2
        elif matches:
            files[document.path] = replaced(request, view, matches)
    return Outcome(status, b"", files)


RUNNERS = {"find": run_search, "count": run_search, "replace": run_replace}


def predict(request):
    views = [View(request, document) for document in request.documents]
    searched = [(document, view, find_matches(request, view))
                for document, view in zip(request.documents, views)]
    files = {document.path: document.stored for document in request.documents}
    outcome = RUNNERS[request.command](request, searched, files)
    return outcome._replace(has_matches=any(matches for _, _, matches in searched))
