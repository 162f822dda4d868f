"""Each table by its definition, with no thought for speed."""
from os.path import commonprefix


def line(numbers):
    return " ".join(map(str, numbers)) + "\n"


def chain(string):
    return [size for size in range(len(string) - 1, 0, -1) if string[:size] == string[-size:]]


def borders(string):
    return [max(chain(string[:end + 1]), default=0) for end in range(len(string))]


def next_table(string):
    return [max(chain(string[:i]), default=0) + 1 if i else 0 for i in range(len(string))]


def nextval_table(string):
    return [max((size + 1 for size in chain(string[:i]) + [0] if string[size] != string[i]),
                default=0) for i in range(len(string))]


def next0_table(string):
    return [entry - 1 for entry in next_table(string)]


def nextval0_table(string):
    return [entry - 1 for entry in nextval_table(string)]


STYLES = {"borders": borders, "next": next_table, "nextval": nextval_table,
          "next0": next0_table, "nextval0": nextval0_table}


def periods(string):
    return [shift for shift in range(1, len(string) + 1) if string[shift:] == string[:-shift]]


def extend(pattern, text):
    return [len(commonprefix([pattern, text[start:]])) for start in range(len(text))]


def z(string):
    return extend(string, string)


def palindromes(string):
    def around(centre):
        return (string[start:centre + 1 - start] for start in range(centre + 2)
                if centre + 1 - start <= len(string))

    return [max(len(part) for part in around(centre) if part == part[::-1])
            for centre in range(2 * len(string) - 1)]
