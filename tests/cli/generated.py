"""Where the build leaves the manual pages and completions, and the help that they must match."""
import re
import subprocess
from pathlib import Path

from harness import KMPX

SHARE = Path(KMPX).parent / "share"


def help_text(*command):
    return subprocess.check_output([KMPX, "help", *command], encoding="utf-8")


def command_names():
    section = help_text().split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  (\w+)", section, re.MULTILINE)


def long_options(command):
    return re.findall(r"^  (?:-\w,|   ) (--[\w-]+)", help_text(command), re.MULTILINE)
