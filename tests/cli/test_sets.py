"""Several patterns: -e, -f and --per-pattern."""
import random

from harness import READ_EDGE, CommandTest, occurrences


def all_matches(text, patterns):
    return sorted((start, number) for number, pattern in enumerate(patterns)
                  for start in occurrences(text, pattern))


def leftmost_longest(text, patterns):
    taken, end = [], 0
    for start, number in sorted(all_matches(text, patterns),
                                key=lambda match: (match[0], -len(patterns[match[1]]))):
        if start >= end:
            taken.append((start, number))
            end = start + len(patterns[number])
    return taken


class Sets(CommandTest):
    def matches(self, *arguments, **options):
        hits = self.objects("find", *arguments, **options)
        return [(hit["start"], hit["pattern"]) for hit in hits]

    def test_order_is_by_start_then_number(self):
        chance = random.Random(4)
        for _ in range(20):
            words = {"".join(chance.choices("xy", k=chance.randint(1, 9))) for _ in range(12)}
            patterns = chance.sample(sorted(words), len(words))
            text = "".join(chance.choices("xy", k=400))
            self.write("list", "\n".join(patterns))
            self.assertEqual(self.matches("-f", "list", text=text), all_matches(text, patterns))
            self.assertEqual(self.matches("--no-overlap", "-f", "list", text=text),
                             leftmost_longest(text, patterns))

    def test_a_long_match_overtakes_short_ones_across_reads(self):
        long = "<" + "o" * 3000 + ">"
        text = "." * (READ_EDGE - 1500) + long + "\n" + long[:-1]
        patterns = ["oo", long]
        self.write("text", text)
        self.assertEqual(self.matches("-n", "-e", "oo", "-e", long, "text"),
                         all_matches(text, patterns))

    def test_numbers_follow_the_command_line_less_repeats(self):
        self.write("list", b"\xef\xbb\xbfone\r\n\r\ntwo\r\nzero\r\none")
        self.assertEqual(self.matches("-e", "zero", "-f", "list", "-e", "three", "-e", "two",
                                      text="three two one zero"),
                         [(0, 3), (6, 2), (10, 1), (14, 0)])

    def test_a_list_with_only_carriage_returns(self):
        self.assertEqual(self.matches("-f", self.write("list", "p\rq\r"), text="qp"),
                         [(0, 1), (1, 0)])

    def test_the_limit_takes_the_first_by_start(self):
        arguments = ["-m", "1", "-e", "b", "-e", "abc"]
        self.assertEqual(self.output("find", *arguments, text="abc"), "0:abc\n")
        self.assertEqual(self.output("count", "--per-pattern", *arguments, text="abc"),
                         "0\tb\n1\tabc\n")

    def test_counts_by_pattern_are_summed_over_files(self):
        files = self.write("a", "nanan"), self.write("b", "an\t")
        arguments = ["count", "--per-pattern", "-e", "nan", "-e", "n", "-e", "\t", "-e", "x",
                     *files]
        self.assertEqual(self.output(*arguments), "2\tnan\n4\tn\n1\t\\t\n0\tx\n")
        self.assertEqual(self.output(*arguments, "--no-overlap"), "1\tnan\n2\tn\n1\t\\t\n0\tx\n")
        self.assertEqual(self.objects(*arguments)[2], {"pattern": 2, "text": "\t", "count": 1})

    def test_counts_of_more_matches_than_could_be_listed(self):
        size, depth = 8_000_000, 3000
        self.write("list", "\n".join("z" * length for length in range(1, depth + 1)))
        self.write("text", "z" * size)
        counts = [size - length + 1 for length in range(1, depth + 1)]
        self.assertEqual(self.output("count", "-f", "list", "text"), f"{sum(counts)}\n")
        lines = self.output("count", "--per-pattern", "-f", "list", "text").splitlines()
        self.assertEqual([int(line.split("\t")[0]) for line in lines], counts)

    def test_a_decided_match_on_a_live_pipe_is_printed_at_once(self):
        for options in [], ["--no-overlap"]:
            with self.start("find", *options, "-e", "stop", "-e", "stopper", "-e", "go") as process:
                process.stdin.write(b"go")
                self.assertEqual(self.read_until(process.stdout, b"\n"), b"0:go\n")

    def test_leftmost_first_prefers_the_earlier_pattern(self):
        words = ["-e", "new", "-e", "new york", "-e", "york city", "-e", "york"]
        for options in [], ["-w"], ["-i"]:
            self.assertEqual(
                self.output("find", "--leftmost-first", *options, *words, text="new york city"),
                "0:new\n4:york city\n")
        pairs = self.write("pairs", "a\t1\nab\t2\n")
        self.assertEqual(self.output("replace", "--leftmost-first", "--pairs", pairs, text="ab"),
                         "1b")
        self.assert_error(["find", "--leftmost-first", "--range", "1:", "a"],
                          "--range: cannot go with --leftmost-first")

    def test_hex_lists(self):
        self.write("list", "00ff\n  \n0x41 42\n")
        self.assertEqual(self.output("find", "--hex", "-f", "list", text=b"AB\0\xff"),
                         "0:4142\n2:00ff\n")
        self.write("list", "00\n\n4x\n")
        self.assert_error(["find", "--hex", "-f", "list"], "list: line 3: not a hex digit")

    def test_errors(self):
        self.assert_error(["find", "-e", "a", "-e", ""], "pattern: is empty")
        self.assert_error(["find", "-f", "gone"], "gone: No such file")
        self.assert_error(["find", "-f", "-"], "-f: standard input cannot hold both")
        self.assert_error(["find", "--per-pattern", "a"], "--per-pattern: is an option of")
        self.assertEqual(self.output("count", "-f", self.write("none", "\n"), text="a", status=1),
                         "0\n")
