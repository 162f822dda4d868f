"""--gitignore against git on random trees and rules; globs, deep trees and few descriptors."""
import os
import pwd
import random
import resource
import subprocess

from harness import CommandTest, environment

ROUNDS = int(os.environ.get("KMPX_ROUNDS", 40))
NAMES = ["a", "b", "ab", "a.c", "b.o", ".h", "A", "é", "a b", "c ", "#x", "!y", "[z]", "*"]
PARTS = [*NAMES, "*", "*", "**", "?", "??", "*.c", "a*", "*b", "[ab]", "[!a]*", "[a-c].?", "\\#x",
         "\\!y", "c\\ ", "\\*", "[[:upper:]]", "[", "\\[z]", "***", "**b", "[]a]", "\\"]


def draw_rules(chance):
    lines = [chance.choice(["", "", "", "!", "!", "/", "!/", "# "])
             + "/".join(chance.choices(PARTS, k=chance.choice([1, 1, 1, 2, 2, 3])))
             + chance.choice(["", "", "", "/", " ", "\r"]) for _ in range(chance.randint(0, 4))]
    return chance.choice(["", "", "\ufeff"]) + "\n".join(lines) + chance.choice(["", "\n"])


def grow(chance, folder, depth):
    folder.mkdir(exist_ok=True)
    if chance.random() < .5:
        (folder / ".gitignore").write_bytes(draw_rules(chance).encode())
    for name in chance.sample(NAMES, 5):
        if depth < 3 and chance.random() < .4:
            grow(chance, folder / name, depth + 1)
        else:
            (folder / name).write_text("key")


class WalkRules(CommandTest):
    def setUp(self):
        super().setUp()
        self.env = {"HOME": str(self.folder), "XDG_CONFIG_HOME": "", "GIT_CONFIG_NOSYSTEM": "1"}

    def git(self, folder, *arguments):
        return subprocess.run(["git", "-c", "user.name=t", "-c", "user.email=t@example.org",
                               *arguments], cwd=folder, env=environment(self.env), check=True,
                              capture_output=True).stdout.decode()

    def found(self, path, *options, **more):
        _, out, err = self.run_kmpx("find", "-l", "--null", *options, "key", path, env=self.env,
                                    **more)
        self.assertEqual(err, "")
        return sorted(name.removeprefix(f"{path}/") for name in out.split("\0")[:-1])

    def test_what_git_would_ignore(self):
        (self.folder / ".config/git").mkdir(parents=True)
        for seed in range(ROUNDS):
            chance, top = random.Random(seed), self.folder / str(seed)
            grow(chance, top, 0)
            self.git(top, "init", "-q", "--template=")
            (top / ".git/info").mkdir()
            self.write(f"{seed}/.git/info/exclude", draw_rules(chance))
            self.write(f"{seed}/.git/key", "key")
            self.write(".config/git/ignore", draw_rules(chance))
            self.write("own rules", draw_rules(chance))
            self.write(".gitconfig",
                       chance.choice(["", '[Core]\n excludesFile = "~/own rules" ;\n']))
            kept = sorted(name for name in self.git(top, "ls-files", "-zo", "--exclude-standard")
                          .split("\0")[:-1] if not name.endswith(".gitignore"))
            self.assertEqual(self.found(str(seed), "--gitignore"), kept, seed)
            for folder in {name.split("/")[0] for name in kept if "/" in name}:
                self.assertEqual(
                    self.found(f"{seed}/{folder}", "--gitignore"),
                    [name[len(folder) + 1:] for name in kept if name.startswith(folder + "/")],
                    seed)

    def test_inner_repositories_and_worktrees(self):
        (self.folder / "top/inner").mkdir(parents=True)
        for name in "top", "top/inner":
            self.git(self.folder / name, "init", "-q")
        self.git(self.folder / "top", "commit", "--allow-empty", "-qm", "first")
        self.git(self.folder / "top", "worktree", "add", "-q", "../tree")
        self.write("top/.git/info/exclude", "*.o\n")
        self.write(".gitignore", "*.c\n")
        for folder in "top", "top/inner", "tree":
            self.write(f"{folder}/a.o", "key")
            self.write(f"{folder}/a.c", "key")
        self.assertEqual(self.found("top", "--gitignore"), ["a.c", "inner/a.c", "inner/a.o"])
        self.assertEqual(self.found("tree", "--gitignore"), ["a.c"])
        self.assertEqual(self.found("top/a.o", "--gitignore"), ["top/a.o"])
        self.output("replace", "--in-place", "--gitignore", "key", "new", "tree", env=self.env)
        self.assertEqual(self.found("tree"), ["a.o"])

    def assert_as_git(self, top, kept):
        listed = self.git(self.folder / top, "ls-files", "-o", "--exclude-standard").split()
        self.assertEqual([name for name in listed if ".git" not in name], kept)
        self.assertEqual(self.found(top, "--gitignore"), kept)

    def test_a_git_entry_that_is_no_repository_ends_no_rules(self):
        self.git(self.folder, "init", "-q", "top")
        self.write("top/.gitignore", "*.o\n")
        for folder in "empty/.git", "headless/.git/objects", "headless/.git/refs", "pointer":
            (self.folder / "top" / folder).mkdir(parents=True)
        self.write("top/headless/.git/HEAD", "nothing\n")
        self.write("top/pointer/.git", "gitdir: nowhere\n")
        for folder in "empty", "headless", "pointer":
            self.write(f"top/{folder}/a.o", "key")
            self.write(f"top/{folder}/a.c", "key")
        self.assert_as_git("top", ["empty/a.c", "headless/a.c", "pointer/a.c"])

    def test_a_setting_may_name_a_users_home(self):
        user = pwd.getpwuid(os.getuid())
        if not os.path.isdir(user.pw_dir):
            self.skipTest("the user has no home")
        here = f"~{user.pw_name}/{os.path.relpath(self.folder, os.path.realpath(user.pw_dir))}"
        self.git(self.folder, "init", "-q", "top")
        self.write("rules", "*.o\n")
        self.write("included", f"[core]\nexcludesFile = {here}/rules\n")
        self.write(".gitconfig", f"[include]\npath = {here}/included\n")
        self.write("top/a.o", "key")
        self.write("top/a.c", "key")
        self.assert_as_git("top", ["a.c"])

    def test_each_worktree_may_have_settings_of_its_own(self):
        self.git(self.folder, "init", "-q", "top")
        self.git(self.folder / "top", "commit", "--allow-empty", "-qm", "first")
        self.git(self.folder / "top", "worktree", "add", "-q", "../tree")
        self.git(self.folder / "top", "config", "extensions.worktreeConfig", "true")
        for top, name in ("top", "a"), ("tree", "b"):
            self.write(f"{top}.rules", name)
            self.git(self.folder / top, "config", "--worktree", "core.excludesFile",
                     f"~/{top}.rules")
            self.write(f"{top}/a", "key")
            self.write(f"{top}/b", "key")
        self.assert_as_git("top", ["b"])
        self.assert_as_git("tree", ["a"])
        self.git(self.folder / "top", "config", "extensions.worktreeConfig", "false")
        self.assert_as_git("tree", ["a", "b"])

    def test_no_rule_uncovers_a_bare_repository(self):
        self.git(self.folder, "init", "-q", "--bare", "top/bare")
        self.write("top/bare/description", "key")
        self.write("top/.gitignore", "refs\n")
        for option in "--exclude-dir=objects", "--exclude=HEAD", "--include=d*", "--gitignore":
            self.run_kmpx("replace", "--in-place", option, "key", "new", "top", env=self.env)
            self.assertEqual((self.folder / "top/bare/description").read_text(), "key", option)

    def test_a_glob_takes_characters(self):
        for name in "中.t", "ab.t", "é.t", "e.t", "[.t":
            self.write(name, "key")
        for glob, names in [("?.t", ["[.t", "e.t", "é.t", "中.t"]), ("[é-ê中].t", ["é.t", "中.t"]),
                            ("[!é[]?t", ["e.t", "中.t"]), ("[.t", ["[.t"]), ("*b*", ["ab.t"]),
                            ("[[:alpha:]].t", ["e.t", "é.t", "中.t"])]:
            self.assertEqual(self.found(".", "--include", glob), names, glob)

    def test_a_tree_deeper_than_a_path_may_be(self):
        fd = os.open(self.folder, os.O_RDONLY)
        for _ in range(45):
            os.mkdir("d" * 200, dir_fd=fd)
            inner = os.open("d" * 200, os.O_RDONLY, dir_fd=fd)
            os.close(fd)
            fd = inner
        for name, text in ("f", b"key"), ("g", b"key"), (".gitignore", b"g"):
            with open(os.open(name, os.O_WRONLY | os.O_CREAT, dir_fd=fd), "wb") as file:
                file.write(text)
        os.close(fd)
        self.assertEqual(self.found(".", "--gitignore"), [("d" * 200 + "/") * 45 + "f"])

    def test_few_descriptors_change_nothing(self):
        names = sorted(f"{folder}/{number}" for folder in "abc" for number in range(40))
        for name in names:
            (self.folder / name).parent.mkdir(exist_ok=True)
            self.write(name, "." * 200_000 + "key")
        for limit in 5, 8, 13:
            def cap(limit=limit):
                resource.setrlimit(resource.RLIMIT_NOFILE, (limit, limit))
            self.assertEqual(self.found(".", "-j64", preexec_fn=cap), names)

    def test_null_needs_paths(self):
        self.assert_error(["find", "--null", "a"], "--null: needs -l")
