"""The traces of Aho-Corasick and Manacher, held against their definitions."""
import random

from harness import occurrences, thinned
from table_model import palindromes
from test_explain import ExplainTest

BROKEN_SENTENCE = r"[{}]|\[\]|  |\"\"|「」|\d{5}|[^.。]$"


def listed(patterns):
    return [word for pattern in patterns for word in ("-e", pattern)]


class AhoCorasick(ExplainTest):
    def test_the_trie_the_links_and_the_matches(self):
        generator = random.Random(5)
        for turn in thinned(range(40)):
            patterns = ["".join(generator.choices("ab海", k=generator.randint(1, 5)))
                        for _ in range(generator.randint(1, 6))]
            text = "".join(generator.choices([*patterns, "a", "c"], k=6))
            with self.subTest(patterns=patterns, text=text):
                trace = self.trace("--lang", ["en", "zh"][turn % 2], *listed(patterns), text)
                strings = [""]
                for state in trace["states"][1:]:
                    strings.append(strings[state["parent"]] + state["symbol"])
                self.assertCountEqual(strings, {pattern[:size] for pattern in patterns
                                                for size in range(len(pattern) + 1)})

                def longest_suffix(string):
                    return max(filter(string.endswith, strings), key=len)

                self.assertEqual([strings[link] for link in trace["table"]],
                                 [longest_suffix(string[1:]) for string in strings])
                self.assertCountEqual(zip(trace["matches"], trace["match_patterns"]),
                                      {(start, patterns.index(pattern)) for pattern in patterns
                                       for start in occurrences(text, pattern)})
                walk = [step for step in trace["steps"] if step["phase"] == "walk"]
                self.assertEqual(
                    {step["i"]: strings[step["target"]] for step in walk},
                    {i: longest_suffix(text[:i + 1]) for i in range(len(text))})
                self.assertEqual(trace["comparisons"], len(walk))
                self.assertLessEqual(len(walk), 2 * len(text))
                for step in trace["steps"]:
                    self.assertNotRegex(step["why"], BROKEN_SENTENCE)

    def test_a_wide_trie_is_cut_to_the_terminal(self):
        shown = self.on_terminal("explain", "--color", "never", "--lang", "en",
                                 *listed(["abcdefgh", "ax", "b"]), "b", width=36)
        self.assertIn("(0)+-a--(1)+-b--(2)--c--(3)..\n"
                      "   |       +-x--[9]\n"
                      "   +-b-[10]\n", shown)

    def test_mistakes_and_limits_are_named(self):
        for arguments, message in [
                (["-a", "aho-corasick", "a", "b"], "explain: .*patterns from -e"),
                (["-a", "kmp", "-e", "a", "b"], "-e: is for aho-corasick"),
                (["-e", "a"], "explain: aho-corasick needs a TEXT"),
                (["-e", "a", "-e", "", "b"], "pattern: is empty"),
                (["-e", "a", "b", "c"], "c: unexpected operand"),
                ([*listed(["a" * 1000, "b" * 1001]), "c"], "patterns: .*2000 characters"),
                ([*listed("a" * 2001), "c"], "patterns: .*2000 characters"),
                ([*listed(["a", "aa"]), "a" * 1001], "explain: the trace has 2004 steps.* --dot"),
                ([*listed(["a", "aa", "aaa"]), "a" * 668], "explain: the trace has 2001 matches")]:
            with self.subTest(message=message):
                self.assert_error(["explain", *arguments], message)


class Manacher(ExplainTest):
    def test_radii_mirrors_and_the_right_edge(self):
        generator = random.Random(3)
        for turn in thinned(range(40)):
            string = "".join(generator.choices("aa#海", k=1 + turn % 11))
            with self.subTest(string=string):
                trace = self.trace("--lang", ["en", "zh"][turn % 2], "-a", "manacher", string)
                radii = [0, *palindromes(string), 0]
                self.assertEqual((trace["table"], trace["radii"]), (radii[1:-1], radii))
                self.assertLessEqual(trace["comparisons"], 2 * len(radii))
                for i, step in enumerate(trace["steps"]):
                    left, right = step["l"], step["r"]
                    self.assertEqual(right, max((k + radii[k] for k in range(i)), default=0))
                    self.assertEqual(radii[(left + right) // 2], (right - left) // 2)
                    self.assertEqual(step.get("entry"), left + right - i if i < right else None)
                    self.assertIn(f"d[{i}] = {radii[i]}", step["why"])
                    self.assertNotRegex(step["why"], BROKEN_SENTENCE)

    def test_the_result_and_the_limit(self):
        self.assertEqual(self.trace("--lang", "en", "-a", "manacher", "xabbay")["conclusion"],
                         'The longest palindrome is "abba", of length 4.')
        self.assertEqual(len(self.trace("-a", "manacher", "a" * 999)["steps"]), 1999)
        self.assert_error(["explain", "-a", "manacher", "a" * 1000],
                          "explain: the trace has 2001 steps.*kmpx palindromes")
