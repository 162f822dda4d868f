"""judge, against each problem's statement."""
import functools
import operator
import random

import table_model as model
from harness import CommandTest, occurrences


def weight(numbers):
    return functools.reduce(operator.xor, (i * (n + 1) for i, n in enumerate(numbers, 1)))


def sample_pairs():
    chance = random.Random(11)
    yield from (("Q", "Q"), ("Q", "QQR"), ("Q" * 600, "Q" * 40), ("QRQR", "Q月"))
    for alphabet in ("QR", "Q月"):
        for size in (2, 5, 60):
            yield tuple("".join(chance.choices(alphabet, k=k)) for k in (700, size))


class Answers(CommandTest):
    def test_p3375(self):
        for text, pattern in sample_pairs():
            starts = [start + 1 for start in occurrences(text, pattern)]
            borders = model.borders(pattern)
            given = f"{text}\n{pattern}\n"
            self.assertEqual(self.output("judge", "p3375", text=given),
                             "".join(f"{start}\n" for start in starts) + model.line(borders))
            self.assertEqual(self.objects("judge", "p3375", text=given),
                             [{"starts": starts, "borders": borders}])

    def test_p5410(self):
        for text, pattern in sample_pairs():
            z, extend = weight(model.z(pattern)), weight(model.extend(pattern, text))
            given = f"{text}\n{pattern}\n"
            self.assertEqual(self.output("judge", "p5410", text=given), f"{z}\n{extend}\n")
            self.assertEqual(self.objects("judge", "p5410", text=given),
                             [{"z": z, "extend": extend}])

    def test_p5410_needs_64_bits(self):
        size = 300000
        expected = weight(range(size, 0, -1))
        self.assertGreater(expected, 1 << 32)
        self.assertEqual(self.output("judge", "p5410", text=("q" * size + "\n") * 2),
                         f"{expected}\n" * 2)

    def test_p4391(self):
        for _, string in sample_pairs():
            period = model.periods(string)[0]
            given = f"{len(string)}\n{string}\n"
            self.assertEqual(self.output("judge", "p4391", text=given), f"{period}\n")
            self.assertEqual(self.objects("judge", "p4391", text=given), [{"period": period}])

    def test_p5357(self):
        patterns, text = ["xy", "y", "xy", "海上", "q", "yxy"], "xyxy海上海上y"
        given = f"{len(patterns)}\r\n" + "\r\n".join([*patterns, text])
        self.assertEqual(self.output("judge", "p5357", text=given), "2\n3\n2\n2\n0\n1\n")
        self.assertEqual(self.objects("judge", "p5357", text=given),
                         [{"counts": [2, 3, 2, 2, 0, 1]}])
        self.assert_error(["judge", "p5357"], ".*ends before the text", text="2 a b")

    def test_raw_counts_bytes(self):
        self.assertEqual(self.output("judge", "p3375", "--raw", text=b"\xc3\xa9\xff \xff"),
                         "3\n0\n")


class Input(CommandTest):
    def test_any_white_space_separates(self):
        for form in ("{} {}", "\ufeff{}\r\n{}\r\n", "\n \t{}\v\f\r{}  \n\n"):
            for size in (3, 255, 256, 257, 512):
                name = self.write("in", form.format("\x01" * (size - 2) + "QR", "QR"))
                self.assertEqual(self.output("judge", "P3375", "--input", name),
                                 f"{size - 1}\n0 0\n")

    def test_input_that_is_not_the_problems(self):
        for problem, text, message in [
            ("p3375", "", "ends before the text; give the text, then the pattern"),
            ("p5410", "QR\r\n\r\n", "ends before the pattern"),
            ("p3375", "two words\nword\n", "has a word too many, 'word'"),
            ("p4391", " \n", "ends before the length"),
            ("p4391", "2\n", "ends before the string"),
            ("p4391", "QRQ\n", "has 'QRQ' where the length should be"),
            ("p4391", "1\0 Q", r"has '1\\x00' where the length should be"),
            ("p4391", "9" * 30 + " Q", r"has '9+\.\.\.' where the length should be"),
            ("p4391", "4\nQRQ\n", "gives the length 4, but the string's is 3"),
            ("p4391", "2\nQRQ\n", "gives the length 2, but the string's is 3"),
            ("p5410", b"Q\xff\nQ\n", "is not UTF-8"),
        ]:
            self.assert_error(["judge", problem], rf"\(standard input\): {message}", text=text)

    def test_misuse(self):
        self.assert_error(["judge"], "judge: needs a problem, one of p3375, p5410, p4391")
        self.assert_error(["judge", "p1"], "p1: unknown problem; choose one of p3375")
        self.assert_error(["judge", "p3375", "test.in"], "test.in: unexpected operand.*--input")
