"""The rows of locate: strands, circles, codes, proteins and the sources of motifs."""
import random

from harness import READ_EDGE, CommandTest, thinned
from locate_model import bed, fasta, fastq, reverse_complement


class RowsTest(CommandTest):
    def rows(self, *arguments, letters):
        """Start, end, name and strand, for one record."""
        out = self.run_kmpx("locate", *arguments, text=f">r\n{letters}\n")
        self.assertEqual((out[0], out[2]), (0 if out[1] else 1, ""))
        fields = [line.split("\t") for line in out[1].splitlines()]
        return [f"{start} {end} {name} {strand}" for _, start, end, name, _, strand in fields]

    def test_a_row_is_bed6(self):
        self.assertEqual(self.output("locate", "ggat", text=">chr1 first\nTGGA\nTCC\n"),
                         "chr1\t1\t5\tggat\t0\t+\nchr1\t3\t7\tggat\t0\t-\n")

    def test_order_is_start_then_motif_then_strand(self):
        self.assertEqual(self.rows("-e", "AATTC", "-e", "AATT", "-e", "GAATTCA", letters="GAATTCA"),
                         ["0 5 AATTC -", "0 7 GAATTCA +", "1 6 AATTC +", "1 5 AATT +",
                          "1 5 AATT -"])

    def test_strands(self):
        for strand, rows in ("plus", ["0 3 AAC +"]), ("minus", ["3 6 AAC -"]):
            self.assertEqual(self.rows("--strand", strand, "AAC", letters="AACGTT"), rows)

    def test_u_is_t_both_ways(self):
        self.assertEqual(self.rows("ATG", letters="augcau"), ["0 3 ATG +", "3 6 ATG -"])
        self.assertEqual(self.rows("AUG", letters="ATGCAT"), ["0 3 AUG +", "3 6 AUG -"])

    def test_a_circle_is_followed_by_itself_once(self):
        self.assertEqual(self.rows("--circular", "TGG", letters="CATC"), ["3 6 TGG -"])
        self.assertEqual(self.rows("--circular", "CAGCA", letters="AGC"), [])
        self.assertEqual(self.rows("--circular", "GCAGC", letters="AGC"), ["1 6 GCAGC +"])

    def test_codes_are_literal_without_d(self):
        self.assertEqual(self.rows("ARN", letters="AGCARNYT"), ["3 6 ARN +", "5 8 ARN -"])
        self.assertEqual(self.rows("-d", "ARN", letters="AGCARNYT"), ["0 3 ARN +"])

    def test_proteins_have_one_strand_and_a_u_of_their_own(self):
        self.assertEqual(self.rows("-e", "LUG", "-e", "LTG", "-e", "TG", letters="LUGLTG"),
                         ["0 3 LUG +", "3 6 LTG +", "4 6 TG +"])
        self.assertEqual(self.rows("-d", "CXXC", letters="MCPYCK*"), ["1 5 CXXC +"])
        self.assert_error(["locate", "--strand", "minus", "KDEL"], "--strand: 'KDEL' is a protein")

    def test_a_file_of_proteins_makes_every_motif_one(self):
        letters = "MKRGDSLLEHCYAAGAF"
        self.assertEqual(self.rows("RGD", letters=letters), ["2 5 RGD +"])
        self.assertEqual(self.rows("-d", "RGB", letters=letters), ["2 5 RGB +"])
        self.assertEqual(self.rows("--strand", "both", "RGD", letters=letters),
                         ["2 5 RGD +", "9 12 RGD -"])
        files = self.write("protein", f">p\n{letters}"), self.write("dna", ">d\nXXHCY")
        self.assert_error(["locate", "--strand", "minus", "RGD", *files], "protein: holds protein",
                          out="d\t2\t5\tRGD\t0\t-\n")
        self.assertEqual(self.output("locate", "-j2", "RGD", *files),
                         "p\t2\t5\tRGD\t0\t+\nd\t2\t5\tRGD\t0\t-\n")

    def test_a_file_is_judged_by_its_first_10000_letters(self):
        for before, out in (9_999, ""), (10_000, "a\t0\t3\tRGD\t0\t-\n"):
            text = fasta([("a", "HCY"), ("none", ""), ("b", "A" * (before - 3) + "L")]).encode()
            for pieces in [text], [text[:7], text[7:-3], text[-3:-2], text[-2:]]:
                self.assertEqual(self.run_in_pieces(pieces, "locate", "RGD"),
                                 (0 if out else 1, out, ""))

    def test_a_record_without_an_id_is_numbered(self):
        self.assertEqual(self.output("locate", "AAC", text=">\nAAC\n>b\n> \nAAC\n"),
                         "record_1\t0\t3\tAAC\t0\t+\nrecord_3\t0\t3\tAAC\t0\t+\n")

    def test_expansion_is_limited_in_total(self):
        self.assertEqual(self.rows("-d", "ANNNNNNC", letters="ACCCCCCC"), ["0 8 ANNNNNNC +"])
        self.assert_error(["locate", "-d", "N" * 5000], "-d: .* limit of 16777216 letters")
        self.assert_error(["locate", "-d", "-e", "N" * 10, "-e", "A" + "N" * 10], "-d: with 'AN")

    def test_motif_files(self):
        self.write("named", "\r\n>one site\r\nGG\r\nac\r\n>two\tb\r\nGGAC\r\n>\r\nGAC")
        self.write("bare", "\ufeff GGAC \r\n\r\n \r\nggac\r\nGGAC")
        self.assertEqual(self.rows("-f", "named", "-f", "bare", letters="GGAC"),
                         ["0 4 one site +", "0 4 two\\tb +", "0 4 GGAC +", "0 4 ggac +",
                          "1 4 GAC +"])
        self.assertEqual(self.rows("-f", self.write("none", ""), letters="GGAC"), [])

    def test_bad_motifs(self):
        for arguments, message in [
            ([], "locate: no motif given"),
            ([""], "motif: is empty"),
            (["GA[AT]C"], r"motif: '\[' cannot be in a sequence, at character 3"),
            (["-f", self.write("a", "ACGT\nfwd ACGT\n")], "a: line 2: ' ' cannot be in a sequence"),
            (["-f", self.write("b", ">x\nAC\n>y\n>z\nA\n")], "b: line 3: the motif has no letters"),
            (["-f", self.write("c", "\n>x\n5'-ACG\n")], "c: line 3: '5' cannot be in a sequence"),
            (["-f", "absent"], "absent: No such file"),
            (["-f", "-"], "-f: standard input cannot hold both"),
        ]:
            with self.subTest(arguments):
                self.assert_error(["locate", *arguments], message)


class ModelTest(CommandTest):
    def check(self, text, records, motifs, strands=None, **modes):
        expected = bed(records, motifs, strands, **modes)
        flags = [f"--{mode}" for mode, is_on in modes.items() if is_on]
        if strands:
            flags += ["--strand", {"+": "plus", "-": "minus", "+-": "both"}[strands]]
        out = self.output("locate", "-f", self.write("motifs", fasta(motifs, 7)), *flags,
                          self.write("records", text), status=0 if expected else 1)
        self.assertTrue(out == expected, (motifs, strands, modes, text[:500]))

    def test_random_files(self):
        rng = random.Random(7)

        def letters(alphabet, sizes):
            return "".join(rng.choices(alphabet, k=rng.choice(sizes)))

        for _ in thinned(range(120)):
            alphabet = rng.choice(["AT", "ACGTacgt", "ATUuN", "ACGTRYKMSWBDHVN-.", "ATULEZ*"])
            records = [(f"r{i}", letters(alphabet, [0, 1, 2, 3, 17, 150, 700])) for i in range(5)]
            motifs = [(f"m{i}", letters(alphabet, range(1, 6)))
                      for i in range(rng.choice([1, 2, 3, 12]))]
            layout = rng.choice([fasta, fastq])
            text = layout(records, rng.choice([1, 2, 15, 16, 17, 60, 1000]),
                          rng.choice(["\n", "\r\n", "\r", " \t\n", "\n\n"]))
            self.check(rng.choice([text, text.rstrip()]), records, motifs,
                       rng.choice([None, "+", "+-"] + ([] if "*" in alphabet else ["-"])),
                       degenerate=rng.random() < 0.5, circular=rng.random() < 0.5)

    def test_a_pipe_gives_the_same_rows_however_late_its_kind_shows(self):
        rng = random.Random(9)
        for _ in thinned(range(150)):
            alphabet = rng.choice(["AG", "AAAAAAGGGGCT", "AAAAGGGGTU", "AGRD"])
            records = [(f"r{i}", "".join(rng.choices(alphabet, k=rng.randrange(12))))
                       for i in range(3)]
            records.append(("last", "AGA" + rng.choice("AL") + "GAT"))
            motifs = [(f"m{i}", "".join(rng.choices(alphabet, k=rng.randint(1, 3))))
                      for i in range(rng.choice([1, 2, 6]))]
            modes = {"degenerate": rng.random() < 0.3, "circular": rng.random() < 0.3}
            text = rng.choice([fasta, fastq])(records).encode()
            size = rng.choice([3, 10, 1000])
            _, out, err = self.run_in_pieces(
                [text[at:at + size] for at in range(0, len(text), size)], "locate", "-f",
                self.write("motifs", fasta(motifs)),
                *(f"--{mode}" for mode in modes if modes[mode]))
            self.assertEqual((out, err), (bed(records, motifs, **modes), ""), (text, motifs, modes))

    def test_long_records_and_motifs(self):
        genome = "".join(random.Random(8).choices("ACGT", k=READ_EDGE + 5000))
        motifs = [("edge", reverse_complement(genome[-34000:])), ("short", "ACGTA"),
                  ("origin", genome[-100:] + genome[:20000])]
        records = [("g", genome)]
        for width, chosen in (70, motifs), (len(genome), motifs[1:]):
            self.check(fasta(records, width), records, chosen, circular=True)

    def test_a_read_of_the_file_may_end_anywhere(self):
        records = [("first", "TTGACCA"), ("second", "GGTCAAT")]
        for layout in fasta, fastq:
            text = layout([(f"{name} note", letters) for name, letters in records], 4, "\r\n")
            for cut in thinned(range(len(text))):
                padding = text[0] + "pad ".ljust(READ_EDGE - cut - 4, "x")
                padding += "\n+\n" if layout is fastq else "\n\n\n"
                self.check(padding + text, records, [("m", "GACC")], circular=True)
