"""The manual pages, as their readers see them, say all that the help and the header do."""
import re
import subprocess
import unittest
from pathlib import Path

from generated import SHARE, command_names, help_text, long_options
from harness import environment
from viewers import find_viewer

HEADER = (Path(__file__).resolve().parents[2] / "include/kmpx.h").read_text(encoding="utf-8")
PROTOTYPES = re.findall(r"^KMPX_API ([^;]*;)", HEADER, re.MULTILINE)


def man(*arguments):
    result = subprocess.run([find_viewer("man", group="manuals"), "-M", SHARE / "man", *arguments],
                            env=environment({"LC_ALL": "C.UTF-8", "MANWIDTH": "80"}),
                            capture_output=True, encoding="utf-8", check=True)
    return re.sub(".\b", "", result.stdout)


def flat(text):
    """Without the white space, which depends on where lines are broken."""
    return "".join(text.split())


class Pages(unittest.TestCase):
    def test_mandoc_finds_no_fault(self):
        pages = [SHARE / "man/man1/kmpx.1", SHARE / "man/man3/kmpx.3"]
        result = subprocess.run([find_viewer("mandoc", group="manuals"), "-Tlint", *pages],
                                capture_output=True, text=True)
        self.assertEqual((result.returncode, result.stdout + result.stderr), (0, ""))

    def test_each_command_has_its_usage_options_and_examples(self):
        body = man("1", "kmpx").split("\nCOMMANDS\n")[1]
        parts = re.split(r"^   (\w+)\n", body, flags=re.MULTILINE)
        sections = dict(zip(parts[1::2], map(flat, parts[2::2])))
        self.assertEqual(list(sections), command_names())
        for command, section in sections.items():
            usages, description, *_, examples = help_text(command).split("\n\n")
            options = set(long_options(command)) - {"--help"}
            for text in (usages.removeprefix("Usage:"), description, examples, *options):
                self.assertIn(flat(text), section)

    def test_the_library_page_has_every_prototype_and_comment(self):
        page = flat(man("3", "kmpx")).replace("`", "")
        comments = re.findall(r"/\*(?! ----)(.*?)\*/", HEADER, re.DOTALL)[1:]
        self.assertGreater(min(len(PROTOTYPES), len(comments)), 30)
        for prototype in PROTOTYPES:
            self.assertIn(flat(prototype), page)
        for comment in comments:
            self.assertIn(flat(re.sub(r"\n \*|`", "", comment)), page)

    def test_the_library_page_fits_the_screen(self):
        self.assertEqual([line for line in man("3", "kmpx").splitlines() if len(line) > 80], [])

    def test_every_function_leads_to_the_library_page(self):
        self.assertIn("#include <kmpx.h>", man("kmpx_find"))
        for prototype in PROTOTYPES:
            name = re.search(r"(\w+)\(", prototype)[1]
            self.assertEqual((SHARE / f"man/man3/{name}.3").read_text(), ".so man3/kmpx.3\n")
