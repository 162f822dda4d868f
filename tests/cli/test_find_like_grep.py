"""On ordinary text, --no-overlap prints what GNU grep -aFob does."""
import random
import subprocess

from harness import READ_EDGE, CommandTest, environment

WORDS = ["the", "The", "then", "other", "thé", "THÉ", "мир", "Мир", "миры", "_", "-", " ", "\n"]


class Grep(CommandTest):
    def grep(self, *arguments):
        return subprocess.run(["grep", "-aFob", *arguments], cwd=self.folder, check=True,
                              env=environment({"LC_ALL": "C.UTF-8"}),
                              stdout=subprocess.PIPE).stdout.decode()

    def test_the_output_is_the_same(self):
        chance = random.Random(4)
        self.write("large", "".join(chance.choices(WORDS, k=READ_EDGE // 2)))
        self.write("small", "".join(chance.choices(WORDS, k=500)))
        for options in ([], ["-n"], ["-i"], ["-w"], ["-iwn"]):
            for patterns in (["the"], ["мир"], ["-ethe", "-ethen", "-ethé", "-eмир"]):
                arguments = [*options, *patterns, "large", "small"]
                self.assertTrue(self.output("find", "--no-overlap", *arguments) ==
                                self.grep(*arguments), arguments)

    def test_a_tree_has_the_same_matches(self):
        (self.folder / "d/skipped").mkdir(parents=True)
        for path in ("a.c", "b.h", "d/c.c", "d/main.c", "d/skipped/e.c"):
            self.write(path, "int the;\n")
        arguments = ["--include=*.c", "--exclude=main*", "--exclude-dir=skip*", "the", "."]
        self.assertEqual(self.output("find", *arguments).split(),
                         sorted(self.grep("-r", *arguments).split()))
