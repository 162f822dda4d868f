"""The options that select results, and the command line itself."""
import re
import subprocess

from harness import KMPX, CommandTest, environment


class Selection(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("three", "ox ox ox")
        self.write("one", "fox")
        self.write("none", "cow")

    def test_max_count_is_per_file(self):
        self.assertEqual(self.output("find", "-m2", "ox", "three", "one"),
                         "three:0:ox\nthree:3:ox\none:1:ox\n")
        self.assertEqual(self.output("count", "-m2", "ox", "three", "one"), "three:2\none:1\n")

    def test_max_count_zero(self):
        self.assertEqual(self.output("find", "-m0", "ox", "one", status=1), "")
        self.assertEqual(self.output("find", "-lm0", "ox", "one", status=1), "")
        self.assertEqual(self.output("count", "-m0", "ox", "one", status=1), "0\n")

    def test_an_endless_input_is_left_once_the_answer_is_known(self):
        for option, expected in (("-q", ""), ("-l", "/dev/zero\n"), ("-m3", "3\n")):
            self.assertEqual(self.output("count", option, "--hex", "00", "/dev/zero"), expected)

    def test_quiet(self):
        self.assertEqual(self.output("find", "-ql", "ox", "one", "absent"), "")
        self.assertEqual(self.output("find", "-q", "ox", "none", status=1), "")

    def test_a_quiet_match_outweighs_an_error(self):
        self.assertEqual(self.run_kmpx("find", "-q", "ox", "absent", "one")[0], 0)
        self.assertEqual(self.run_kmpx("find", "-q", "ox", "absent", "none")[0], 2)

    def test_files_with_matches(self):
        self.assertEqual(self.output("find", "-l", "ox", "three", "none", "one"), "three\none\n")

    def test_the_last_filename_option_wins(self):
        self.assertEqual(self.output("count", "--no-filename", "-H", "ox", "one"), "one:1\n")
        self.assertEqual(self.output("count", "-H", "--no-filename", "ox", "one", "none"), "1\n0\n")

    def test_standard_input_among_files(self):
        self.assertEqual(self.output("count", "ox", "one", "-", text="oxox"),
                         "one:1\n(standard input):2\n")

    def test_options_may_follow_operands(self):
        for env in ({}, {"POSIXLY_CORRECT": "1"}):
            self.assertEqual(self.output("find", "OX", "-i", "one", "--one-based", env=env),
                             "2:ox\n")

    def test_two_dashes_end_the_options(self):
        self.write("-n", "a-i")
        self.assertEqual(self.output("find", "--", "-i", "-n"), "1:-i\n")


class Help(CommandTest):
    def commands(self):
        section = self.output("--help").split("Commands:\n")[1].split("\n\n")[0]
        names = re.findall(r"^  (\w+)", section, re.MULTILINE)
        self.assertLessEqual({"find", "count", "help"}, set(names))
        return names

    def test_every_command_has_help_that_fits_the_page(self):
        for command in self.commands():
            text = self.output("help", command)
            self.assertTrue(text.startswith(f"Usage: kmpx {command} "))
            self.assertIn("Examples:\n  # ", text)
            self.assertLess(max(map(len, text.splitlines())), 80)
            if command != "grep":  # There, -h hides the path.
                self.assertEqual(self.output(command, "-h"), text)
            self.assertEqual(self.output(command, "--help"), text)

    def test_examples_print_what_they_say(self):
        examples = re.findall(r"this prints (.*?)(?:, not \d+)?\n  (.*)",
                              self.output("help", "find") + self.output("help", "count"))
        self.assertTrue(examples)
        for promise, line in examples:
            out = subprocess.check_output(line.replace("kmpx", '"$KMPX"'), shell=True, text=True,
                                          env=environment({"KMPX": KMPX}))
            self.assertEqual(out.split(), re.findall(r"\d+", promise))

    def test_no_arguments_give_the_overview_as_an_error(self):
        self.assertEqual(self.run_kmpx(), (2, "", self.output("help")))

    def test_version(self):
        self.assertRegex(self.output("--version"), r"\Akmpx \d+\.\d+\.\d+\nkernel: \w+\n\Z")
