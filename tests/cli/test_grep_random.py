"""kmpx grep against GNU grep -F, on options and texts drawn at random, in both locales.

KMPX_ROUNDS runs it longer, and KMPX_SEED sets the first seed.
"""
import os
import random
import subprocess

from harness import KMPX, PATIENCE_S, CommandTest, environment, thinned

ROUNDS = int(os.environ.get("KMPX_ROUNDS", 300))
SEED = int(os.environ.get("KMPX_SEED", 0))
WORDS = ["a", "ab", "abc", "B", "b_", "the", "The", "мир", "Мир", "中", "-", " ", " ", ".", "\t"]
SWITCHES = {"-i": .2, "-w": .2, "-x": .15, "-v": .3, "-c": .15, "-l": .04, "-L": .04, "-o": .15,
            "-q": .02, "-s": .05, "-b": .2, "-n": .35, "-H": .1, "-h": .1, "-Z": .05, "-z": .06,
            "-a": .15, "-I": .05, "--color=always": .12, "--label=in": .1, "--line-buffered": .03}
CONTEXTS = [["-A", "1"], ["-B2"], ["-C", "0"], ["-1"], ["-A3", "-C1"], ["-12"], ["-B", "9000"],
            ["-2", "--group-separator=**"], ["-C1", "--no-group-separator"]]
COLORS = ["", "", "ms=4:mc=:sl=1:cx=2:se=", "rv:ne:sl=7:mt=33", "fn=1:ln=x:bn=2"]


def draw_line(chance, longest):
    return "".join(chance.choices(WORDS, k=chance.randint(0, longest))).encode()


def draw_text(chance, size, is_raw, end, switches):
    """A large text is mostly filler, with passages that fall across its reads and slices."""
    lines = [draw_line(chance, chance.choice([1, 3, 12])) for _ in range(chance.randint(0, 30))]
    if is_raw and chance.random() < .3:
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
        options = [name for name, odds in SWITCHES.items() if chance.random() < odds]
        end = b"\0" if "-z" in options else b"\n"
        text = draw_text(chance, size, is_raw, end, options)
        self.write("one", text)
        self.write("two", draw_text(chance, 0, is_raw, end, options))
        options += chance.choice(CONTEXTS) if chance.random() < .3 else []
        if chance.random() < .2:
            options += ["-m", str(chance.choice([0, 1, 2, 5, 40, 9999]))]
        patterns = [draw_line(chance, 2) if chance.random() < .15 else draw_line(chance, 2) or b"a"
                    for _ in range(chance.choice([0, 1, 1, 1, 1, 2, 3, 20]))]
        # Right after one match, grep does not check the left edge of the next.
        if "-w" in options and {"-o", "--color=always"} & set(options):
            del patterns[1:]
        # Where a longer pattern starts but is no word, grep does not try the empty one.
        if "-w" in options and b"" in patterns:
            patterns = [b""]
        # With both, grep -o prints the line's end as part of the match.
        if {"-w", "-x", "-o"} <= set(options):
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
        ours = [KMPX, "grep", f"-j{chance.randint(1, 4)}", *(["--raw"] if is_raw else []), *options]
        actual = self.run_tool(ours, piped, env)
        expected = self.run_tool(["grep", "-F", *options], piped, env)
        if actual != expected:
            common = max(len(os.path.commonprefix([actual[1], expected[1]])) - 30, 0)
            shown = [(status, out[common:common + 120], notes)
                     for status, out, notes in (actual, expected)]
            self.fail(f"seed {seed}: {ours[1:]}, {env}\nours {shown[0]}\ngrep {shown[1]}")

    def check_seeds(self, count, size):
        for seed in thinned(range(SEED, SEED + count)):
            with self.subTest(seed=seed):
                self.check_seed(seed, size)

    def test_small_texts(self):
        self.check_seeds(ROUNDS, 0)

    def test_texts_of_several_reads_and_slices(self):
        self.check_seeds(ROUNDS // 20, 3_500_000)
