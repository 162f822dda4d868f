"""What locate should print, worked out position by position."""
import re

COMPLEMENTS = dict(zip("ACGTURYKMBVDHSWN-.", "TGCAAYRMKVBHDSWN-."))
BASES = dict(R="AG", Y="CT", K="GT", M="AC", S="CG", W="AT", B="CGT", D="AGT", H="ACT", V="ACG",
             N="ACGT")
AMINO_ACIDS = dict(B="DN", J="IL", Z="EQ", X="ACDEFGHIKLMNOPQRSTUVWY")


def reverse_complement(letters):
    return "".join(COMPLEMENTS[letter] for letter in reversed(letters))


def starts(letters, motif, codes, circular):
    classes = "".join(f"[{codes[code]}]" if code in codes else re.escape(code) for code in motif)
    found = re.finditer(f"(?={classes})", letters * 2 if circular else letters)
    return [match.start() for match in found if match.start() < len(letters)]


def holds_protein(records):
    judged = "".join(letters for _, letters in records)[:10_000].upper()
    return not set(judged) <= {*COMPLEMENTS, "X"}


def bed(records, motifs, strands=None, degenerate=False, circular=False):
    """Records and motifs are pairs of a name and letters. Strands are "+", "-", "+-" or unsaid."""
    in_protein = strands != "+-" and holds_protein(records)
    strands = strands or "+-"
    lines = []
    for record, letters in records:
        rows = []
        for number, (name, motif) in enumerate(motifs):
            text, motif = letters.upper(), motif.upper()
            if set(motif) <= set(COMPLEMENTS) and not in_protein:
                text, codes = text.replace("U", "T"), BASES
                spellings = {"+": motif.replace("U", "T"), "-": reverse_complement(motif)}
            else:
                codes, spellings = AMINO_ACIDS, {"+": motif}
            rows += [(start, number, strand, start + len(motif), name)
                     for strand in strands if strand in spellings
                     for start in starts(text, spellings[strand], codes if degenerate else {},
                                         circular)]
        lines += [f"{record}\t{start}\t{end}\t{name}\t0\t{strand}\n"
                  for start, _, strand, end, name in sorted(rows)]
    return "".join(lines)


def wrap(text, width, line_end):
    return "".join(text[at:at + width] + line_end for at in range(0, len(text), width))


def fasta(records, width=60, line_end="\n"):
    return "".join(f">{name}{line_end}{wrap(letters, width, line_end)}"
                   for name, letters in records)


def fastq(records, width=1 << 30, line_end="\n"):
    """The qualities are made of what could be taken for headers, separators and sequence."""
    return "".join(f"@{name}{line_end}{wrap(letters, width, line_end)}+{line_end}"
                   + wrap(("@+>ACGT" * len(letters))[:len(letters)], width, line_end)
                   for name, letters in records)
