"""What a matcher should find, worked out naively, and random cases to ask about."""
import unicodedata

# Every width of character, lone surrogates, and letters whose case or spelling changes their size.
ALPHABETS = ["ab", "abA _", "aéÉ\xff ", "kK\u212as\u017f.", "σςΣİi ", "中文かa -", "a😀𐐀𐐨中",
             "\ud83d\ude00😀a", "e\u0301éÉ ", "하한\u1112\u1161\u11ab",
             "\0\x7f\x80\u07ff\u0800\uffff\U00010000"]
SIMPLE_FOLDS = {"ς": "σ", "\u017f": "s", "İ": "İ"}


def fold(text):
    if isinstance(text, bytes):
        return text.lower()
    return "".join(SIMPLE_FOLDS.get(character, character.lower()) for character in text)


def is_word(unit):
    if isinstance(unit, bytes):
        return unit.isalnum() or unit == b"_"
    return unit == "_" or (unit != "" and unicodedata.category(unit)[0] in "LMN")


def is_han_or_kana(unit):
    return isinstance(unit, str) and unit != "" and unicodedata.name(unit, "").startswith(
        ("CJK UNIFIED", "HIRAGANA", "KATAKANA"))


def edge_passes(outside, inside):
    return not is_word(outside) or is_han_or_kana(outside) or is_han_or_kana(inside)


def is_inside_character(text, at):
    """Right for the drawn characters, of which none has a vowel sign in two parts."""
    if not 0 < at < len(text) or text[at - 1] < " " or "\ud800" <= text[at - 1] <= "\udfff":
        return False
    before = unicodedata.normalize("NFC", "\u1100" + text[at - 1])[-1]
    return (unicodedata.combining(text[at]) > 0
            or len(unicodedata.normalize("NFC", before + text[at])) == 1)


def find_all(patterns, text, overlapping=True, prefer="longest", ignore_case=False,
             whole_words=False, normalize=False):
    view = fold if ignore_case else lambda same: same
    seen, found = view(text), []
    for index, pattern in enumerate(patterns):
        spellings = {pattern}
        if normalize and isinstance(pattern, str):
            spellings |= {unicodedata.normalize(form, pattern) for form in ("NFC", "NFD")}
        for spelling in set(map(view, spellings)):
            for start in range(len(text)):
                end = start + len(spelling)
                if spelling != view(pattern) and (
                        is_inside_character(seen, start) or is_inside_character(seen, end)):
                    continue
                if seen.startswith(spelling, start) and (not whole_words or (
                        edge_passes(text[max(start - 1, 0):start], text[start:start + 1])
                        and edge_passes(text[end:end + 1], text[end - 1:end]))):
                    found.append((start, end, index))
    if overlapping:
        return sorted(found, key=lambda match: (match[0], match[2]))
    kept = []
    for match in sorted(found, key=lambda m: (m[0], -m[1] if prefer == "longest" else 0, m[2])):
        if not kept or match[0] >= kept[-1][1]:
            kept.append(match)
    return kept


def replace(text, matches, replacements):
    output, copied = text[:0], 0
    for start, end, pattern in matches:
        output += text[copied:start] + replacements[pattern]
        copied = end
    return output + text[copied:]


def count_by_pattern(patterns, matches):
    indexes = [match[-1] for match in matches]
    return [indexes.count(index) for index in range(len(patterns))]


def tokens(text):
    """A token for each character. They are alike when shifted by a byte, and reach 2**32 - 1."""
    return [ord(character) * 0x01010101 % 2**32 for character in text]


def utf8(text):
    return text.encode("utf-8", "surrogatepass")


def draw_case(random, max_length=40):
    """Patterns, a text and options."""
    alphabet = random.choice(ALPHABETS)

    def draw(length):
        return "".join(random.choices(alphabet, k=length))

    patterns = [draw(random.randint(1, 3)) for _ in range(random.choice([1, 2, 5, 20]))]
    text = draw(random.randint(0, max_length))
    options = {name: random.random() < 0.4 for name in ("ignore_case", "whole_words", "normalize")}
    options.update(overlapping=random.random() < 0.6, prefer=random.choice(["longest", "first"]))
    # The dotted I composes differently in each case, which the library's own tests model.
    options["normalize"] &= not (options["ignore_case"] and "İ" in alphabet)
    if random.random() < 0.25:
        return list(map(utf8, patterns)), utf8(text), options
    return patterns, text, options
