"""The C that the page shows is compiled and run. It must give the right answers, and pass through
the marked lines, in order, with the values that the page shows."""
import itertools
import subprocess

from harness import occurrences
from page import PageTest
from table_model import STYLES, extend, palindromes, z

INPUTS = [("aabaaab", "aabaacaabaaabaaabaa"), ("abcab", "cabcabcabxabd"), ("a", "baa")]
SHOWN = """[document.querySelector(".listing code").textContent,
            [...document.querySelectorAll(".line")].findIndex((e) => e.matches(".current")),
            [...document.querySelectorAll(".variables span")].map((e) => e.textContent)]"""
MAIN = """int main(int argc, char **argv) {{
    static int table[99], other[99], out[99], go[99][256];
    const char *p = argv[1], *t = argv[2];
    int m = strlen(p) - {base}, n = strlen(t) - {base}, first = 0, size;
    {calls}
    for (int k = 0; k < size; k++) fprintf(stderr, "%d ", out[first + k]);
}}"""


def with_probes(code, steps):
    """Makes each line that is ever marked print its number and variables before it runs."""
    lines = code.splitlines()
    for line in {line for each, line, _ in steps if each == code}:
        names = {variable.split()[0] for *place, variables in steps if place == [code, line]
                 for variable in variables}
        prints = "".join(f'printf(", {name} = %d", {name}); ' for name in names)
        lines[line] = f'{{ printf("\\n{len(code)}:{line}"); {prints}{lines[line]} }}'
    return "\n".join(lines) + "\n"


class Listings(PageTest):
    def code_of(self, algorithm, style="borders"):
        self.go(algorithm=algorithm, style=style, pattern="a")
        return self.text(".listing code")

    def check(self, calls, model, helpers="", strings=lambda *given: given, **settings):
        base = int(settings.get("style") in ("next", "nextval"))
        runs = []
        for pattern, text in INPUTS:
            # Only Aho-Corasick uses the second pattern.
            self.go(pattern=[pattern, pattern[1:]], text=text, **settings)
            runs.append(self.at_each_step(SHOWN))
        steps = list(itertools.chain(*runs))
        self.assertNotIn(-1, [line for _, line, _ in steps])
        self.write("main.c", "#include <stdio.h>\n#include <string.h>\n" + helpers +
                   "".join(with_probes(code, steps) for code in {code for code, _, _ in steps}) +
                   MAIN.format(base=base, calls=calls))
        subprocess.run(["cc", "-std=c11", "-Wall", "-Werror", "-Wno-unused-variable", "main.c"],
                       cwd=self.folder, check=True)

        for (pattern, text), shown in zip(INPUTS, runs):
            with self.subTest(pattern=pattern, text=text, **settings):
                run = subprocess.run(["./a.out", *(" " * base + s for s in strings(pattern, text))],
                                     cwd=self.folder, check=True, capture_output=True, text=True)
                self.assertEqual(list(map(int, run.stderr.split())), model(pattern, text))
                passed = run.stdout.split("\n")[1:]
                # In get_next, falling off the pattern and writing the entry are one step.
                if settings.get("style") in ("next", "next0"):
                    passed[2:] = [each for each in passed[2:] if f"j = {base - 1}" not in each]
                # The code may go on after the last step, to return or to write an extra entry.
                del passed[len(shown):]
                self.assertEqual(len(passed), len(shown))
                for actual, (code, line, variables) in zip(passed, shown):
                    place, *values = actual.split(", ")
                    self.assertEqual(place, f"{len(code)}:{line}")
                    self.assertLessEqual(set(variables), set(values))

    def test_kmp_and_its_table_in_each_convention(self):
        self.open()
        for style, table_of in STYLES.items():
            base = int(style in ("next", "nextval"))
            if style == "borders":
                prepare, build = "", "borders(p, m, {});"
            elif "val" in style:
                prepare = self.code_of("borders", style.replace("val", ""))
                build = "get_next(p, m, other); get_nextval(p, m, other, {});"
            else:
                prepare, build = "", "get_next(p, m, {});"
            self.check(build.format("out") + f"first = {base}, size = m;",
                       lambda pattern, _: table_of(pattern), prepare,
                       algorithm="borders", style=style)
            self.check(build.format("table") + "size = kmp(t, n, p, m, table, out);",
                       lambda pattern, text: [at + base for at in occurrences(text, pattern)],
                       prepare + self.code_of("borders", style), algorithm="kmp", style=style)

    def test_a_note_tells_when_characters_are_not_bytes(self):
        self.open()
        for text, has_note in ("ab", False), ("a海", True):
            self.go(pattern="a", text=text)
            self.assertEqual("UTF-8 bytes" in self.text(".listing .idea"), has_note)

    def test_naive(self):
        self.open()
        self.check("size = naive(t, n, p, m, out);",
                   lambda pattern, text: occurrences(text, pattern), algorithm="naive")

    def test_naive_from_1(self):
        self.open("#algorithm=kmp&style=next&compare=1")
        self.write("main.c", self.text(".listing:nth-child(2) code") + """int main(void) {
            int found[4];
            return naive(" ababa", 5, " aba", 3, found) * 100 + found[0] * 10 + found[1]; }""")
        self.assertEqual(subprocess.run("cc main.c && ./a.out", shell=True,
                                        cwd=self.folder).returncode, 213)

    def test_the_windows(self):
        self.open()
        self.check("z_array(p, size = m, out);", lambda pattern, _: z(pattern), algorithm="z")
        self.check("z_array(p, m, table); exkmp(t, size = n, p, m, table, out);", extend,
                   self.code_of("z"), algorithm="extend")
        self.check("manacher(p, size = m, out);", lambda pattern, _: [0, *palindromes(pattern), 0],
                   strings=lambda pattern, text: (f"#{'#'.join(pattern)}#", text),
                   algorithm="manacher")

    def test_aho_corasick(self):
        self.open()
        self.check("""int states = insert(p, m, go, table, 1);
                      if (m > 1) insert(p + 1, m - 1, go, table, states);
                      add_links(go, other, out);
                      out[0] = walk(t, n, go, other, table), size = 1;""",
                   lambda pattern, text: [sum(len(occurrences(text, each))
                                              for each in (pattern, pattern[1:]) if each)],
                   algorithm="aho-corasick")
