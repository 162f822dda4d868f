"""kmpx grep and the link kmpx-fgrep against GNU grep -F, on options and texts drawn at random, in
both locales.

KMPX_ROUNDS runs it longer, and KMPX_SEED sets the first seed.
"""
import gzip
import os
import random
import subprocess

from harness import KMPX, PATIENCE_S, CommandTest, environment, thinned

FGREP = KMPX + "-fgrep"
ROUNDS = int(os.environ.get("KMPX_ROUNDS", 300))
SEED = int(os.environ.get("KMPX_SEED", 0))
WORDS = ["a", "ab", "abc", "B", "b_", "the", "The", "мир", "Мир", "中", "-", " ", " ", ".", "\t"]
SWITCHES = {"-i": .2, "-w": .2, "-x": .15, "-v": .3, "-c": .15, "-l": .04, "-L": .04, "-o": .15,
            "-q": .02, "-s": .05, "-b": .2, "-n": .35, "-H": .1, "-h": .1, "-Z": .05, "-z": .06,
            "-a": .15, "-I": .05, "--color=always": .12, "--label=in": .1, "--line-buffered": .03,
            "-T": .1, "-U": .03, "-y": .02, "--fixed-regexp": .02}
# What kmpx grep would respell, unpack or decode, and the link must not.
ODD_WORDS = [word.encode() for word in ("é", "e\u0301", "\ufeff", "\r", "\x1b[m", "कि", "²", "٣")]
ODD_TEXTS = [gzip.compress(b"abc\n"), "abc\n".encode("utf-16"), "a мир\n".encode("cp1251"),
             "abc 中\n".encode("iso-2022-jp"), "\ufeffa\r\n".encode()]
CONTEXTS = [["-A", "1"], ["-B2"], ["-C", "0"], ["-1"], ["-A3", "-C1"], ["-12"], ["-B", "9000"],
            ["-2", "--group-separator=**"], ["-C1", "--no-group-separator"]]
COLORS = ["", "", "ms=4:mc=:sl=1:cx=2:se=", "rv:ne:sl=7:mt=33", "fn=1:ln=x:bn=2"]


def draw_line(chance, longest):
    words = [word.encode() for word in WORDS] + (ODD_WORDS if chance.is_link else [])
    return b"".join(chance.choices(words, k=chance.randint(0, longest)))


def draw_text(chance, size, is_raw, end, switches):
    """A large text is mostly filler, with passages that fall across its reads and slices."""
    lines = [draw_line(chance, chance.choice([1, 3, 12])) for _ in range(chance.randint(0, 30))]
    if (is_raw or chance.is_link) and chance.random() < .3:
        lines = [line + chance.choice([b"", b"\r", b"\xff"]) for line in lines]
    # grep notices a later NUL at a place that depends on its buffer.
    if lines and chance.random() < .15 and (is_raw or size == 0):
        lines.insert(1, lines[0] * 9 + b"a line of text\0" + lines[-1])
    text = end.join(lines)
    if size and ("-a" in switches or "-c" in switches and "-I" not in switches):
        passage = text
    else:
        passage = text.replace(b"\0", b" ") if end != b"\0" else text
    while len(text) < size:
        filler = chance.choice([b"0123456789" * 7 + end, end, b"7" * 9999 + end, b"7", b"a7"])
        text += end + filler * (chance.randint(0, 200_000) // len(filler)) + passage
    return text + chance.choice([end, end, b""])


def is_utf8(folder):
    data = (folder / "one").read_bytes() + (folder / "two").read_bytes()
    return data.decode(errors="ignore").encode() == data


class AgainstGrep(CommandTest):
    def run_tool(self, command, text, env):
        with open(self.folder / "one", "rb") as file:
            source = {"stdin": file} if text is None else {"input": text}
            done = subprocess.run(command, cwd=self.folder, capture_output=True, **source,
                                  timeout=PATIENCE_S, env=environment(env))
        return done.returncode, done.stdout, done.stderr.count(b"binary file matches")

    def check_seed(self, seed, size):
        chance = random.Random(seed)
        is_raw = chance.random() < .5
        chance.is_link = chance.random() < .5
        options = [name for name, odds in SWITCHES.items() if chance.random() < odds]
        end = b"\0" if "-z" in options else b"\n"
        text = draw_text(chance, size, is_raw, end, options)
        self.write("one", text)
        self.write("two", chance.choice(ODD_TEXTS) if chance.is_link and chance.random() < .3
                   else draw_text(chance, 0, is_raw, end, options))
        # After a line that it withholds, grep takes its context from the wrong place.
        if chance.random() < .3 and (is_raw or is_utf8(self.folder)):
            options += chance.choice(CONTEXTS)
        if chance.random() < .2:
            options += ["-m", str(chance.choice([0, 1, 2, 5, 40, 9999]))]
        patterns = [draw_line(chance, 2) if chance.random() < .15 else draw_line(chance, 2) or b"a"
                    for _ in range(chance.choice([0, 1, 1, 1, 1, 2, 3, 20]))]
        # Right after one match, grep does not check the left edge of the next.
        if "-w" in options and {"-o", "--color=always"} & set(options):
            del patterns[1:]
        # Where a longer pattern starts but is no word, grep does not try the empty one.
        if "-w" in options and b"" in patterns:
            # It also finds the empty one inside a character that is no part of a word.
            patterns = [b"" if is_raw or not chance.is_link else b"a"]
        # With both, grep shows the line's end as part of the match.
        if {"-w", "-x"} <= set(options) and {"-o", "--color=always"} & set(options):
            options.remove("-w")
        if patterns and chance.random() < .5:
            options += ["-e", b"\n".join(patterns)]
        else:
            options += ["-f", self.write("list", b"".join(line + b"\n" for line in patterns))]
        options += chance.choice([["one"], ["one"], ["two", "one"], ["one", "gone", "two"], []])
        piped = text if chance.random() < .5 and b"\0" not in text else None
        env = {"LC_ALL": "C" if is_raw else "C.UTF-8", "GREP_COLORS": chance.choice(COLORS)}
        # grep turns an empty list into -v with an empty pattern, and "rv" shows it.
        if not patterns:
            del env["GREP_COLORS"]
        name = [FGREP] if chance.is_link else [KMPX, "grep", *(["--raw"] if is_raw else [])]
        ours = [*name, f"-j{chance.randint(1, 4)}", *options]
        actual = self.run_tool(ours, piped, env)
        expected = self.run_tool(["grep", "-F", *options], piped, env)
        if actual != expected:
            common = max(len(os.path.commonprefix([actual[1], expected[1]])) - 30, 0)
            shown = [(status, out[common:common + 120], notes)
                     for status, out, notes in (actual, expected)]
            self.fail(f"seed {seed}: {ours}, {env}\nours {shown[0]}\ngrep {shown[1]}")

    def check_seeds(self, count, size):
        for seed in thinned(range(SEED, SEED + count)):
            with self.subTest(seed=seed):
                self.check_seed(seed, size)

    def test_small_texts(self):
        self.check_seeds(ROUNDS, 0)

    def test_texts_of_several_reads_and_slices(self):
        self.check_seeds(ROUNDS // 20, 3_500_000)

    def test_the_link_chooses_files_as_grep_does(self):
        for name in "d/a.c", "d/b.h", "d/sub/c.c", "top.c", "-":
            (self.folder / name).parent.mkdir(exist_ok=True)
            self.write(name, "hit\n" if name != "d/b.h" else "miss\n")
        self.write("globs", "*.h \n\ntop*\n")
        self.write("one", "hit\n")
        for link, target in ("d/up", ".."), ("d/same", "a.c"), ("d/null", "/dev/null"), ("ln", "d"):
            (self.folder / link).symlink_to(target)
        choices = ["-r", "-R", "-c", "-l", "-L", "-s", "-H", "-h", "-q", "-v", "-dskip", "-dread",
                   "--dir=recurse", "-Dskip", "--devices=read", "--exclude-from=globs",
                   "--colo=never", "--include=*.c", "--exclude=a*", "--exclude-dir=.",
                   "--exclude-dir=[ds]*", "--binary", "--rec", "-f-"]
        for seed in thinned(range(SEED, SEED + ROUNDS)):
            chance = random.Random(seed)
            words = chance.sample(choices, chance.randint(0, 4))
            words += chance.sample(["d", "d/", "ln", ".", "top.c", "gone", "/dev/null", "-"],
                                   chance.randint(0, 3))
            if chance.random() < .3:
                chance.shuffle(words)
            env = {"POSIXLY_CORRECT": "1"} if chance.random() < .1 else {}
            results = []
            for tool in [FGREP], ["grep", "-F"]:
                done = subprocess.run([*tool, "-ehit", *words], cwd=self.folder, input=b"hit\n",
                                      capture_output=True, env=environment(env))
                # Where -q stops depends on the order of the tree.
                results.append((done.returncode, sorted(done.stdout.splitlines()),
                                "-q" in words or done.stderr.count(b"\n")))
            self.assertEqual(*results, (seed, words, env))
