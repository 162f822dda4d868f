"""The holes of a sparse file are skipped, and that changes no result."""
import random

from harness import CommandTest, thinned

VAST = 1 << 40


class Holes(CommandTest):
    def write_sparse(self, parts, size):
        with open(self.folder / "sparse", "wb") as file:
            for offset, data in parts:
                file.seek(offset)
                file.write(data)
            file.truncate(size)
        return "sparse"

    def test_a_vast_hole_is_not_read(self):
        path = self.write_sparse([(5, b"MARK\n"), (VAST, b"MARK\n")], 2 * VAST)
        for threads in "-j1", "-j2":
            self.assertEqual(self.offsets(threads, "MARK", path), [5, VAST])
            self.assertEqual(self.offsets(threads, "--hex", "0000 4d", path), [3, VAST - 2])
            self.assertEqual(self.output("count", threads, "--wide", "MARK", path), "2\n")
            self.assertEqual(self.output("grep", threads, "-c", "MARK", path), "2\n")
            self.assertEqual(self.output("grep", threads, "-zno", "MARK", path),
                             f"6:MARK\0{VAST - 4}:MARK\0")
            self.assertEqual(self.output("grep", threads, "-L", "x", path, status=1), "sparse\n")
        last = self.objects("find", "-n", "--char-offsets", "MARK", path)[-1]
        self.assertEqual((last["start"], last["line"], last["column"]), (VAST, 2, VAST - 9))

    def test_the_results_are_those_of_the_same_bytes_without_holes(self):
        searches = (["find", "-n", "--json", "ab"], ["find", "--format=pretty", "ab"],
                    ["find", "--hex", "0061"], ["find", "--hex", "6200000000"], ["find", "привет"],
                    ["count", "--hex", "0000"], ["find", "--range=70K:5M", "ab"],
                    ["count", "-w", "ab"], ["grep", "-c", "ab"], ["grep", "-vc", "ab"],
                    ["grep", "-cx", ""], ["grep", "-znb", "ab"], ["grep", "-zC1", "ab"],
                    ["grep", "-ac", "ab"])
        for seed in thinned(range(6)):
            chance = random.Random(seed)
            pieces = b"ab", b"ab\n", b"\1ab", "привет ab\n".encode("cp1251"), b"x\nab" * 700_000
            edges = [chance.randrange(1, 128) << 17 for _ in range(5)]
            self.write_sparse([(edge - chance.choice([0, 1, 2, 4096]),
                                chance.choices(pieces, (9, 9, 9, 9, 2))[0]) for edge in edges],
                              20 << 20)
            self.write("dense", (self.folder / "sparse").read_bytes())
            for search in searches:
                sparse, dense = (str(self.run_kmpx(*search, name)).replace(name, "")
                                 for name in ("sparse", "dense"))
                self.assertTrue(sparse == dense, (seed, search))
