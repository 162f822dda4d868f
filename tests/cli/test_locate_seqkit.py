"""Compares locate with seqkit, on the two chromosomes of Vibrio cholerae."""
import gzip
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import PATIENCE_S, CommandTest
from locate_model import fasta, fastq, reverse_complement

GENOME = Path("/usr/share/doc/ragout/examples/V.Cholerae/references/O395.fasta.gz")


class SeqkitTest(CommandTest):
    @classmethod
    def setUpClass(cls):
        if not (shutil.which("seqkit") and GENOME.exists()):
            reason = f"needs seqkit and {GENOME}; run 'scripts/setup genomes'"
            is_required = os.environ.get("KMPX_REQUIRE_GENOMES")
            raise FileNotFoundError(reason) if is_required else unittest.SkipTest(reason)
        first_record = gzip.decompress(GENOME.read_bytes()).decode().split(">")[1]
        cls.chromosome = "".join(first_record.splitlines()[1:])

    def compare(self, motifs, path, *flags):
        """seqkit orders its rows by motif and strand, so both are sorted."""
        arguments = ["locate", "-f", self.write("motifs.fa", fasta(motifs)), *flags, path]
        theirs = subprocess.run(["seqkit", *arguments, "--bed", "--ignore-case"], cwd=self.folder,
                                capture_output=True, text=True, check=True, timeout=PATIENCE_S)
        ours = self.output(*arguments).splitlines()
        self.assertTrue(sorted(ours) == sorted(theirs.stdout.splitlines()))
        self.assertEqual({row.split("\t")[3] for row in ours}, {name for name, _ in motifs})

    def test_sites(self):
        self.compare([("Dam site", "GATC"), ("run", "aaaaaa")], GENOME)

    def test_long_motifs_in_a_circle(self):
        across_origin = self.chromosome[-30:] + self.chromosome[:20]
        self.compare([("origin", across_origin), ("reversed", reverse_complement(across_origin)),
                      ("gene", self.chromosome[70000:73000])], GENOME, "--circular")

    def test_degenerate_sites(self):
        path = self.write("part.fa", fasta([("part", self.chromosome[:300000])]))
        self.compare([("BglI", "GCCNNNNNGGC"), ("DnaA", "TTWTNCACA"), ("all", "RYKMSWBDHV")],
                     path, "--degenerate")

    def test_reads(self):
        reads = [(f"read{at} 1:N", self.chromosome[at:at + 150]) for at in range(0, 500000, 100)]
        self.compare([("Chi", "GCTGGTGG")], self.write("reads.fq", fastq(reads)))

    def test_motifs_longer_than_their_circle(self):
        motifs = [(f"m{size}", ("AACG" * 2)[:size]) for size in range(3, 9)]
        rotations = [(f"turn{at}", (circle * 2)[at:at + 4])
                     for circle in ("AACG", "CGTT") for at in range(4)]
        self.compare(motifs, self.write("small.fa", fasta(rotations)), "--circular")
