"""The documentation's examples print what they show, and its links lead somewhere."""
import itertools
import os
import re
import subprocess
import tempfile
import textwrap
import unittest
import urllib.parse
from pathlib import Path

from harness import KMPX, PATIENCE_S, environment

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
FENCED = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
# Ends one command's output, and leaves $? for the next command to read.
SEPARATOR = "\nlast_status=$?; printf '\\0'; (exit $last_status)\n"


def examples(markdown):
    """The [command, lines of output] of each `$` in the console blocks."""
    found = []
    for _, language, block in FENCED.findall(markdown):
        if language != "console":
            continue
        if not block.lstrip().startswith("$ "):
            raise ValueError(f"a console block must start with a command: {block}")
        for line in textwrap.dedent(block).splitlines():
            if line.startswith("$ "):
                found.append([line[2:], []])
            elif not found[-1][1] and (line.startswith("> ") or found[-1][0].endswith(("\\", "|"))):
                found[-1][0] += "\n" + line.removeprefix("> ")
            else:
                found[-1][1].append(line)
    return found


def run_in_one_shell(commands):
    """The lines that each command prints, errors included, in a folder that they all share."""
    with tempfile.TemporaryDirectory() as scratch:
        programs, folder = Path(scratch, "bin"), Path(scratch, "work")
        programs.mkdir()
        folder.mkdir()
        (programs / "kmpx").symlink_to(KMPX)
        settings = {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
        out = subprocess.run(["bash", "-c", SEPARATOR.join(commands)], cwd=folder,
                             env=environment(settings), stdin=subprocess.DEVNULL,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                             timeout=PATIENCE_S).stdout
    return [part.splitlines() for part in out.decode().split("\0")]


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def links(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    forms = (r"\]\(([^)\s]+)", r"(?m)^\[[^]]+\]: +(\S+)", r'\b(?:src|href)="([^"]+)"')
    return [urllib.parse.urlsplit(link) for form in forms for link in re.findall(form, text)]


def anchors(page):
    """The names that Markdown viewers give to the headings."""
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)}


class Docs(unittest.TestCase):
    maxDiff = None

    def test_examples_print_what_they_show(self):
        shown = {page: examples(page.read_text(encoding="utf-8")) for page in PAGES}
        self.assertTrue(shown[ROOT / "README.md"])
        for page, pairs in shown.items():
            outputs = run_in_one_shell([command for command, _ in pairs]) if pairs else []
            for (command, expected), actual in itertools.zip_longest(pairs, outputs):
                with self.subTest(page=page.name, command=command):
                    self.assertEqual(actual, expected)

    def test_a_page_is_one_shell(self):
        pairs = examples("```console\n$ word=ana; echo banana >f\n```\n\n```sh\n$ exit\n```\n"
                         "```console\n$ kmpx count \\\n    $word f\n2\n$ kmpx find x f\n"
                         "$ echo $?\n1\n$ cat <<END\n> here\n> END\nhere\n```\n")
        expected = [[], ["2"], [], ["1"], ["here"]]
        self.assertEqual([lines for _, lines in pairs], expected)
        self.assertEqual(run_in_one_shell([command for command, _ in pairs]), expected)

    def test_relative_links_lead_somewhere(self):
        self.assertTrue(links(ROOT / "README.md"))
        for page in [*PAGES, *ROOT.glob("*/README.md")]:
            for link in links(page):
                if link.scheme:
                    continue
                with self.subTest(page=page.name, link=link.geturl()):
                    target = page.parent / urllib.parse.unquote(link.path or page.name)
                    self.assertTrue(target.exists())
                    if link.fragment and target.suffix == ".md":
                        self.assertIn(urllib.parse.unquote(link.fragment), anchors(target))
