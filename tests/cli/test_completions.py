"""The completions, in the shells themselves."""
import os
import pty
import re
import subprocess

from generated import SHARE, command_names, long_options
from harness import PATIENCE_S, CommandTest, environment
from viewers import find_viewer

FILES = {"notes.txt", "two words"}


class Cases:
    """What every shell must offer. `offers` gives the ways to complete a line's last word."""

    def setUp(self):
        super().setUp()
        (self.folder / "work").mkdir()
        for name in FILES:
            self.write(f"work/{name}", "")
        home = str(self.folder)
        self.settings = {"cwd": self.folder / "work", "env": environment({
            "HOME": home, "XDG_CONFIG_HOME": home, "XDG_DATA_HOME": home, "INPUTRC": os.devnull,
            "SHARE": str(SHARE), "LC_ALL": "C.UTF-8"})}

    def check(self, cases):
        for line, expected in cases.items():
            with self.subTest(line):
                offers = {re.sub(r"^--[\w-]+=(?=.)|=$", "", word) for word in self.offers(line)}
                self.assertEqual(offers, set(expected))

    def test_commands(self):
        self.check({"kmpx ": command_names(), "kmpx fi": ["find"], "kmpx --v": ["--version"],
                    "kmpx help ": command_names(), "kmpx absent ": []})

    def test_every_option_of_every_command(self):
        self.check({f"kmpx {name} --": long_options(name) for name in command_names()})

    def test_choices(self):
        self.check({"kmpx find --color ": ["auto", "always", "never"],
                    "kmpx find x --format j": ["json"],
                    "kmpx find --format=p": ["plain", "pretty"],
                    "kmpx find --color=": ["auto", "always", "never"],
                    "kmpx explain -a k": ["kmp", "kmp-strong"]})

    def test_files_only_where_a_file_belongs(self):
        self.check({"kmpx find x ": FILES, "kmpx count --color=never x n": ["notes.txt"],
                    "kmpx find -if ": FILES, "kmpx z --input t": ["two words"],
                    "kmpx replace --pairs=n": ["notes.txt"], "kmpx judge p3375 < n": ["notes.txt"],
                    "kmpx find -m ": [], "kmpx find -ie ": [], "kmpx z n": []})

    def test_problems(self):
        problems = self.run_kmpx("judge")[2].split("one of ")[1].strip().split(", ")
        self.check({"kmpx judge p": problems, "kmpx judge --input notes.txt p3": ["p3375"],
                    "kmpx judge p3375 p": []})


class AtTheKeyboard(Cases):
    """Types at a shell in which Ctrl-T inserts every completion, and kmpx prints its arguments."""

    def start_shell(self, command, setup):
        self.write("setup", setup + "\nkmpx() { printf '<<%s>>' \"$@\"; }; PS1='ready'': '\n")
        near, far = pty.openpty()
        self.screen = open(near, "r+b", 0)
        self.addCleanup(self.screen.close)
        shell = subprocess.Popen(command, stdin=far, stdout=far, stderr=far,
                                 start_new_session=True, **self.settings)
        os.close(far)
        self.addCleanup(shell.wait)
        self.addCleanup(shell.kill)
        self.enter("source ~/setup")

    def enter(self, keys):
        # A prompt may be redrawn, so only one after this mark says that the line has run.
        self.screen.write(f"{keys}; echo fini''shed\n".encode())
        shown = self.read_until(self.screen, b"finished")
        self.read_until(self.screen, b"ready: ")
        return shown.decode()

    def offers(self, line):
        *typed, last = line.split(" ")[1:]
        # Quoted afterwards, so that a redirection is printed like any other word.
        quoting = f"\x01{chr(6) * line.index('<')}\\\x05" if "<" in line else ""
        words = re.findall("<<(.*?)>>", self.enter(f"{line}\x14{quoting}"))
        return [word for word in words[len(typed):] if word != last]


class Bash(AtTheKeyboard, CommandTest):
    def setUp(self):
        super().setUp()
        self.start_shell(["bash", "--norc", "-i"], """
            source "$SHARE/bash-completion/completions/kmpx"
            bind '"\\C-t": insert-completions'""")


class Zsh(AtTheKeyboard, CommandTest):
    def setUp(self):
        super().setUp()
        self.start_shell([find_viewer("zsh", group="manuals"), "-f", "-i"], """
            fpath=("$SHARE/zsh/site-functions" $fpath)
            autoload -U compinit && compinit -u -D
            _insert_all() { _main_complete; compstate[insert]=all; compstate[list]= }
            zle -C insert-all complete-word _insert_all
            bindkey -e; bindkey '^T' insert-all""")


class Fish(Cases, CommandTest):
    def offers(self, line):
        script = 'source "$SHARE/fish/vendor_completions.d/kmpx.fish"; complete -C "$argv[1]"'
        result = subprocess.run([find_viewer("fish", group="manuals"), "-N", "-c", script, line],
                                capture_output=True, text=True, timeout=PATIENCE_S, **self.settings)
        self.assertEqual(result.stderr, "")
        # fish adds looser matches after those that start with the word.
        start = line.split(" ")[-1]
        return [row.split("\t")[0] for row in result.stdout.splitlines() if row.startswith(start)]
