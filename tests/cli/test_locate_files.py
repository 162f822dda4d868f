"""How locate reads FASTA and FASTQ, and what it says of files that are neither."""
import bz2
import gzip
import lzma
import re
from pathlib import Path

from harness import READ_EDGE, CommandTest

SEARCH = ["locate", "GGTC"]
RECORD = ">r note\nAGG\nTC\n"


def row(record):
    return f"{record}\t1\t5\tGGTC\t0\t+\n"


class FilesTest(CommandTest):
    def test_forms_of_one_record(self):
        data = RECORD.encode()
        for text in [
            gzip.compress(data[:10]) + gzip.compress(data[10:]), bz2.compress(data),
            lzma.compress(data), RECORD.encode("utf-8-sig"), RECORD.encode("utf-16"),
            ">r café crème\nAGGTC".encode("latin-1"), "\n \n> r\tGGTC\n\n a g\tg \n\ntc",
            ";old\n>r\n;GGTC\nAGGTC\n>empty", "@e\n\n+\n\n@r\nAGG\nTC\n+r\n@\n+GGT\n\n",
        ]:
            with self.subTest(text):
                self.assertEqual(self.output(*SEARCH, text=text), row("r"))

    def test_nothing_found(self):
        for text in "", "\n\n", ">a\n>b\n", ">a\nGG\n>b\nTC\n", "@GGTC\nAAAA\n+GGTC\nGGTC\n":
            self.assertEqual(self.output(*SEARCH, text=text, status=1), "")

    def test_ids_stay_text(self):
        self.assertEqual(self.output(*SEARCH, text=">染色体|1\x1b\nAGGTC"), row("染色体|1\\x1b"))
        legacy = ">séquence_numéro_1 protéine régulée\nAGGTC".encode("latin-1")
        status, out, err = self.run_kmpx(*SEARCH, text=legacy)
        self.assertEqual((status, out), (0, row("séquence_numéro_1")))
        self.assertIn("which is a guess", err)
        self.assertEqual(self.output(*SEARCH, "--encoding", "latin1", text=legacy), out)

    def test_malformed_files(self):
        for text, message in [
            ("\nACGT\n", "line 2: not FASTA or FASTQ"),
            (">a\r\nAC\r\nAC>b\r\n", "line 3: '>' cannot be in a sequence"),
            (">a\rAC\r61 AC\r", "line 3: '6' cannot be in a sequence"),
            (">a\nACGTACGTAAAAAAAAAAAAAAAA\0\n", "line 2: byte 0x00 cannot be in a sequence"),
            (">" + "a" * (1 << 20) + "b\nA\n", "line 1: the name is longer than 1048576"),
            (">" + "a " * (READ_EDGE // 2 - 1) + "\r\n?", r"line 2: '\?' cannot be"),
            ("@a", "line 1: the file ends before this FASTQ record's quality"),
            ("@a\nA\n+\nI\n@b\nAC\n", "line 5: the file ends before"),
            ("@a\nAC\n+\n", "line 1: the file ends before"),
            ("@a\nAC\n@b\nAC\n+\nII\n", r"line 1: the FASTQ record has no '\+' line before line 3"),
            ("@a\nAC\n+\nI", "line 4: the quality's length differs .* 2"),
            ("@a\nAC\n+\nIII\n", "line 4: the quality's length differs"),
            ("@a\nAC\n+\nI\n@b\nAC\n+\nII\n", "line 4: the quality's length differs"),
            ("@a\nAC\n+\nI\x7f\n", "line 4: byte 0x7f cannot be in a quality"),
            ("@a\nAC\n+\nII\n>b\nAC\n", "line 5: a FASTQ record begins with '@', not '>'"),
        ]:
            with self.subTest(text[:40]):
                self.assert_error([*SEARCH, self.write("bad", text)], f"bad: {message}")

    def test_rows_before_a_fault_and_other_files_are_printed(self):
        files = [self.write("bad", ">b\nAGGTCGG\n#TC\n"), self.write("good", RECORD)]
        self.assert_error([*SEARCH, *files], "bad: line 3: '#'", out=row("b") + row("r"))
        self.assert_error([*SEARCH, "absent", "good"], "absent: No such file", out=row("r"))

    def test_a_record_cut_short_is_not_closed_into_a_circle(self):
        self.assert_error([*SEARCH, "--circular", self.write("bad", ">c\nTCAGG#")], "bad: line 2")
        cut = gzip.compress(b">c\nTCAGG")[:-4]
        self.assert_error([*SEARCH, "--circular", self.write("cut", cut)], "cut: (?!line)")

    def test_directories_in_order(self):
        (self.folder / "tree").mkdir()
        names = [f"{number:02}" for number in range(20)]
        for name in names:
            self.write(f"tree/{name}.fa", f">{name}\nAGGTC\n")
        self.write("tree/00.fa.fai", "00\t5\t4\t5\t6\n")
        self.assertEqual(self.output(*SEARCH, "-j4", "--include", "*.fa", "tree", "-", text=RECORD),
                         "".join(map(row, [*names, "r"])))

    def test_rows_come_at_once_in_constant_memory(self):
        def peak_after(piece, repeats, expected):
            for _ in range(repeats):
                process.stdin.write(piece)
            process.stdin.write(b"\nAGGTCA\n")
            self.assertEqual(self.read_until(process.stdout, b"\n").decode(), expected)
            status = Path(f"/proc/{process.pid}/status").read_text()
            return int(re.findall(r"VmHWM:\s*(\d+) kB", status)[0])

        with self.start(*SEARCH) as process:
            before = peak_after(b">a", 1, row("a"))
            peak_after(b">b " * 1024, 8 << 10, row("b"))
            start = (32 << 20) + 7
            after = peak_after(b"A" * 4096, 8 << 10, f"b\t{start}\t{start + 4}\tGGTC\t0\t+\n")
        self.assertLess(after - before, 8 << 10)
