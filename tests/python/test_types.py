"""The stubs, as mypy reads them. Under --strict, an `ignore` that is not needed is an error."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path

PROGRAM = """
import copy
from array import array
import kmpx

def first(m: kmpx.Matcher, text: str) -> list[str]:
    return [m.patterns[match.pattern] for match in m.finditer(text)]

words, data, tokens = kmpx.Matcher(["a"]), kmpx.Matcher(b"a"), kmpx.Matcher([[13, 198], (1,)])
word: str = words.patterns[0]
datum: bytes = data.patterns[0]
sequence: tuple[int, ...] = tokens.patterns[0]
word = data.patterns[0]  # type: ignore[assignment]
word = words.replace("a", lambda match: first(words, "a")[match.pattern])
words.replace("a", b"b")  # type: ignore
copy.copy(tokens.stream()).feed([1, 2]), tokens.count(array("I"))

column: kmpx.arrow.Column
replacer = kmpx.Replacer({"a": "b"}, ignore_case=True)
word = replacer.replace("a")
datum = kmpx.Replacer([(b"a", b"b")]).replace(bytearray())
datum = replacer.replace("a")  # type: ignore[assignment]
length: int = len(kmpx.arrow.count(words, kmpx.arrow.replace(replacer, column)))
kmpx.arrow.contains(words, ["a"])  # type: ignore[arg-type]
"""


@unittest.skipUnless(shutil.which("mypy"), "it needs mypy")
class Types(unittest.TestCase):
    def test_right_uses_pass_and_wrong_ones_do_not(self):
        source = Path(__file__).resolve().parents[2] / "python"
        run = subprocess.run(["mypy", "--strict", "--cache-dir", os.devnull, "-c", PROGRAM],
                             env={"PATH": os.environ["PATH"], "MYPYPATH": str(source)},
                             capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
