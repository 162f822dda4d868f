"""The examples do what their comments show, on input longer than one read too."""
import os
import re
import subprocess
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "examples"
ENVIRONMENT = os.environ | {"PATH": os.environ["KMPX_EXAMPLES"] + os.pathsep + os.environ["PATH"]}
HAS_TEXT = os.environ["KMPX_HAS_TEXT"] == "1"
READ_SIZE = 4096


def run(command: str, given: bytes = b"") -> tuple[int, bytes]:
    result = subprocess.run(["bash", "-c", command], input=given, env=ENVIRONMENT,
                            capture_output=True)
    return result.returncode, result.stdout + result.stderr


class Examples(unittest.TestCase):
    def test_each_prints_what_its_comment_shows(self) -> None:
        sources = [source for source in SOURCES.glob("*.c")
                   if HAS_TEXT or source.stem != "whole_words"]
        self.assertTrue(sources)
        for source in sources:
            with self.subTest(source.name):
                code = source.read_text(encoding="utf-8")
                command, *lines = re.findall(r"^ \* {5}(.*\n)", code, re.MULTILINE)
                self.assertEqual(run(command.removeprefix("$ ")), (0, "".join(lines).encode()))

    def test_a_boundary_may_straddle_reads(self) -> None:
        for size in range(READ_SIZE - 30, READ_SIZE):
            parts = [b"a" * size, b"\r\n--edg\r\n--edgewise\r\n" * 500, b""]
            body, expected = b"preamble", b""
            for part in parts:
                body += b"\r\n--edge\r\n"
                expected += b"%d bytes at %d\n" % (len(part), len(body))
                body += part
            self.assertEqual(run("split_multipart edge", body + b"\r\n--edge--"), (0, expected))

    def test_a_cut_multipart_stream_is_an_error(self) -> None:
        self.assertEqual(run("split_multipart X", b"--X\r\n\r\none\r\n--X-"),
                         (1, b"split_multipart: no closing boundary\n"))

    def test_a_word_may_straddle_reads(self) -> None:
        # The unit's length is odd, so the reads cut it at every place.
        text = b"a SwordFish, a sword, swo" * READ_SIZE
        expected = re.sub(rb"(?i)swordfish|sword", b"[redacted]", text)
        self.assertEqual(run("redact sword swordfish", text), (0, expected))

    @unittest.skipUnless(HAS_TEXT, "the text library needs utf8proc")
    def test_a_character_may_straddle_reads(self) -> None:
        unit = "CAFE\u0301 caf\u00e9s \u4e2dcaf\u00e9 .."
        self.assertEqual(len(unit.encode()) % 2, 1)
        expected = "".join(f"{at}-{at + 5} caf\u00e9\n{at + 13}-{at + 17} caf\u00e9\n"
                           for at in range(0, len(unit) * READ_SIZE, len(unit)))
        self.assertEqual(run("whole_words caf\u00e9", unit.encode() * READ_SIZE),
                         (0, expected.encode()))
        self.assertEqual(run("whole_words ''")[0], 1)

    def test_refused_patterns_are_reported(self) -> None:
        for command in "all_matches '' a", "redact a ''", "split_multipart " + "x" * 71:
            status, output = run(command)
            self.assertEqual(status, 1)
            self.assertRegex(output.decode(), rf"^{command.split()[0]}: .*(empty|large)")
