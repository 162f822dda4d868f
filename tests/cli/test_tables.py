"""borders, period, z, extend and palindromes, against their definitions."""
import os
import random
import re
import resource
import subprocess
import unicodedata

import table_model as model
from harness import KMPX, READ_EDGE, CommandTest, environment

BOM = b"\xef\xbb\xbf"
# The arguments, the key in JSON, and the definition.
ARRAYS = [
    (["borders"], "borders", model.borders),
    (["borders", "--chain"], "chain", model.chain),
    (["borders", "--style", "next"], "next", model.next_table),
    (["borders", "--style", "nextval"], "nextval", model.nextval_table),
    (["borders", "--style", "next0"], "next0", model.next0_table),
    (["borders", "--style", "nextval0"], "nextval0", model.nextval0_table),
    (["period", "--all"], "periods", model.periods),
    (["z"], "z", model.z),
    (["palindromes"], "palindromes", model.palindromes),
]
COMMANDS = [["borders"], ["period"], ["z"], ["palindromes"], ["extend", "x"]]


def sample_strings():
    chance = random.Random(7)
    yield from ("", "q", "qrs", "k" * 130, "月光" * 9 + "月")
    for alphabet in ("xy", "xyz \n", "x月\U0001f600é"):
        for size in (7, 90):
            yield "".join(chance.choices(alphabet, k=size)) + "x"


def columns(text):
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


class Definitions(CommandTest):
    def test_arrays_of_characters(self):
        for string in sample_strings():
            for arguments, key, define in ARRAYS:
                with self.subTest(string=string, key=key):
                    self.assertEqual(self.output(*arguments, string), model.line(define(string)))
                    self.assertEqual(self.objects(*arguments, text=string),
                                     [{"length": len(string), key: define(string)}])

    def test_arrays_of_bytes(self):
        data = "月有月".encode() + b"\0\xff\r\n\xe6\x9c"
        for arguments, _, define in ARRAYS:
            self.assertEqual(self.output(*arguments, "--raw", text=data), model.line(define(data)))

    def test_extend_with_either_width_on_either_side(self):
        for pattern in ("xyx", "xy月x", "月光月", "k" * 200, "x\n"):
            for text in sample_strings():
                self.assertEqual(self.output("extend", pattern, text),
                                 model.line(model.extend(pattern, text)))
        self.assertEqual(self.objects("extend", "--raw", "月", text="有月"),
                         [{"length": 6, "extend": [2, 0, 0, 3, 0, 0]}])

    def test_period(self):
        for string in filter(None, sample_strings()):
            period = model.periods(string)[0]
            repeats, remainder = divmod(len(string), period)
            self.assertEqual(self.objects("period", string), [{
                "length": len(string), "period": period, "repeats": repeats,
                "remainder": remainder, "unit": string[:period]}])
        self.assertEqual(self.output("period", ""), "period=0 repeats=0 remainder=0 unit=\n")

    def test_a_unit_stays_text(self):
        self.assertEqual(self.output("period", '\x1b"\n月\x1b'),
                         'period=4 repeats=1 remainder=1 unit=\\x1b"\\n月\n')
        self.assertIn("unit=\\xe2\\x80\\xae\n", self.on_terminal("period", "\u202e"))
        [result] = self.objects("period", "--raw", text=b'"\xff"\xff')
        self.assertEqual((result["unit"], result["unit_hex"]), ('"\ufffd', "22ff"))

    def test_a_long_unit_is_not_cut_inside_a_character(self):
        unit = "月" * 30000 + "!"
        for raw in ([], ["--raw"]):
            self.assertTrue(self.output("period", *raw, text=unit).endswith(f"unit={unit}\n"))
            self.assertEqual(self.objects("period", *raw, text=unit)[0]["unit"], unit)

    def test_long_arrays_mix_small_and_large_entries(self):
        run = READ_EDGE + 5
        self.assertEqual(self.output("borders", text="é" * run + "x" * 5000),
                         model.line([*range(run)] + [0] * 5000))

    def test_examples_print_what_they_say(self):
        for command in ("borders", "period", "z", "extend", "palindromes", "judge"):
            examples = re.findall(r"this prints (.*)\n  (.*)", self.output("help", command))
            self.assertTrue(examples)
            for promise, line in examples:
                out = subprocess.check_output(line.replace("kmpx", '"$KMPX"'), shell=True,
                                              text=True, env=environment({"KMPX": KMPX}))
                self.assertEqual(out, promise + "\n")


class Input(CommandTest):
    def test_the_way_a_file_was_saved_changes_nothing(self):
        for string in ("to\nbe\n\nto\nbe", "春\n\r秋\n春"):
            for start in (b"", BOM):
                for line_end in ("\n", "\r\n"):
                    for end in ("", "\n"):
                        data = start + (string + end).replace("\n", line_end).encode()
                        self.assertEqual(self.output("z", "--input", self.write("in", data)),
                                         model.line(model.z(string)))

    def test_only_one_final_line_end_goes(self):
        self.assertEqual(self.output("z", "--input", "-", text="\r\n\r\n\r\n"), "2 1\n")
        self.assertEqual(self.output("z", "--raw", text=BOM + b"\r\n\r\n"), "2 0\n")
        self.assertEqual(self.output("z", text=BOM), "\n")

    def test_text_that_is_not_utf8(self):
        for command in COMMANDS:
            self.assert_error(command, r"\(standard input\): is not UTF-8, at offset 1006.*"
                              r"--encoding.*--raw", text=b"a" * 1001 + b"\r\ncaf\xe9")
        self.assertEqual(self.output("z", text="hih".encode("utf-16")), "3 0 1\n")
        self.assert_error(["z", b"\xe6\x9c"], "string: is not UTF-8")
        self.assert_error(["extend", b"\xc0", "x"], "pattern: is not UTF-8")

    def test_a_file_past_the_limit_is_not_read(self):
        os.truncate(self.folder / self.write("huge", ""), 1 << 32)
        self.assert_error(["z", "--raw", "--input", "huge"], "huge: .* limit of 2147483647 bytes")

    def test_no_memory(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))

        if self.run_kmpx("z", "x", preexec_fn=limit)[0] != 0:
            self.skipTest("a sanitizer or an emulator needs more address space")
        os.truncate(self.folder / self.write("large", ""), 30 << 20)
        for command in COMMANDS:
            for path in ("large", "/dev/zero"):
                self.assert_error([*command, "--input", path], f"{path}: not enough memory",
                                  preexec_fn=limit)

    def test_misuse(self):
        for arguments, message in [
            (["z", "two", "words"], "words: unexpected operand; quote"),
            (["z", "x", "--input", "in"], "--input: the string is already given"),
            (["z", "--input", "a", "--input", "b"], "--input: may be given only once"),
            (["z", "--input", "absent"], "absent: No such file"),
            (["z", "--input", "."], r"\.: Is a directory"),
            (["borders", "--chain", "--style", "next", "x"], "--chain: cannot go with --style"),
            (["extend"], "extend: needs a pattern"),
            (["extend", "", "x"], "pattern: is empty"),
        ]:
            self.assert_error(arguments, message)


class Terminal(CommandTest):
    def shown(self, *arguments, width=80):
        return self.on_terminal(*arguments, width=width, env={"NO_COLOR": "1"})

    def test_textbook_tables_count_from_one(self):
        self.assertEqual(self.shown("borders", "--style", "next0", "xx").split(),
                         "index 0 1 char x x next0 -1 0".split())
        self.assertEqual(self.shown("borders", "--style", "next", "x月x"),
                         "index  1  2 3\n"
                         "char   x 月 x\n"
                         "next   0  1 1\n")

    def test_gaps_have_no_character(self):
        self.assertEqual(self.shown("palindromes", "oo"),
                         "centre       0 1 2\n"
                         "char         o   o\n"
                         "palindromes  1 2 1\n")

    def test_every_symbol_is_visible(self):
        self.assertEqual(self.shown("z", "e\u0301 \t\x1b\u200d").splitlines()[1].split(),
                         ["char", "e", "U+0301", "␣", "\\t", "\\x1b", "U+200D"])
        self.assertEqual(self.shown("z", "--raw", "é").splitlines()[1].split(),
                         ["byte", "\\xc3", "\\xa9"])

    def test_blocks_fit_the_width_and_stay_aligned(self):
        string = "明月e\u0301\x07\U0001f600" * 20
        numbers = []
        for block in self.shown("z", string, width=37).split("\n\n"):
            rows = block.splitlines()
            ends = [[columns(row[:cell.end()]) for cell in re.finditer(r"\S+", row)][1:]
                    for row in rows]
            self.assertEqual(ends, [ends[0]] * 3)
            self.assertLessEqual(ends[0][-1], 37)
            numbers += map(int, rows[2].split()[1:])
        self.assertEqual(numbers, model.z(string))

    def test_bare_arrays_where_a_grid_would_not_help(self):
        self.assertEqual(self.shown("z", "x\x01", width=9), "2 0\n")
        self.assertEqual(self.shown("z", "x" * 201), model.line(range(201, 0, -1)))
        self.assertEqual(self.shown("borders", "--chain", "xxx"), "2 1\n")
        self.assertEqual(self.shown("z", "--json", "x"), '{"length":1,"z":[1]}\n')

    def test_colour_changes_no_text(self):
        coloured = self.on_terminal("z", "月x")
        self.assertIn("\x1b[", coloured)
        self.assertEqual(re.sub(r"\x1b\[\d+m", "", coloured), self.shown("z", "月x"))
