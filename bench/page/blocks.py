"""The Markdown that goes between the markers."""

from collections.abc import Iterable

from results import OURS, Cell, Ratios, Results, Row, Target
from wording import figure, initials_of, name_of, number, times

# A row with more cells than this is folded into a grid, which shows only each cell's best peer.
LONGEST_LIST = 30

# A caption, its rows, and the range of m that counts, if not all. The sparse cells come first,
# since dense ones, where a peer must restart after each match, flatter kmpx.
HEADLINES: list[tuple[str, list[str], range | None]] = [
    ("Count a pattern of 16 to 64 bytes in 512 KiB", ["1"], range(16, 65)),
    ("Patterns of 1 to 1,024 bytes, dense matches included", ["1"], None),
    ("Hostile texts", ["5"], None),
    ("One pattern in texts of 16 to 1,024 bytes", ["7a", "16a", "16b"], None),
    ("4 to 10,000 words in texts of 32 to 1,024 bytes", ["15a", "15b", "15c", "15d"], None),
    ("2 to 64 words that recur", ["18a", "18b"], None),
    ("Dictionaries of 1,000 to 200,000 words", ["19a", "19b"], None),
    ("`kmpx find` and `count` in a 1.4 GB file", ["11a"], None),
    ("`kmpx grep` with one word, or with 1,000", ["25a", "25b"], None),
    ("`kmpx grep -rI` in installed trees", ["32"], None),
]

MACHINE_FACTS = ("model name", "cpu family", "model", "cpu cores", "compiler", "seed")


def table(heading: list[str], lines: Iterable[list[str]]) -> str:
    text = ["| " + " | ".join(line) + " |" for line in (heading, *lines)]
    text.insert(1, "|---" * len(heading) + "|")
    return "\n".join(text)


def marked(ratio: float) -> str:
    return f"**▼ {times(ratio)}**" if ratio < 1 else times(ratio)


def capitalised(title: str) -> str:
    return title if title.startswith(OURS) else title[0].upper() + title[1:]


def processor(results: Results) -> str:
    facts = results.facts
    return f"{facts['model name']} (family {facts['cpu family']}, model {facts['model']})"


def machine(results: Results) -> str:
    facts = results.facts
    versions = [f"{name_of(name)} {version.split()[0]}" for name, version in facts.items()
                if name not in MACHINE_FACTS]
    return table(["Item", "Measured with"], [
        ["Processor", f"{processor(results)}, {facts['cpu cores']} cores"],
        ["Compiler", facts["compiler"]],
        ["Versions", ", ".join(versions)],
        ["Seed", facts["seed"]],
    ])


def headlines(results: Results) -> str:
    lines = []
    for caption, row_ids, lengths in HEADLINES:
        if all(row_id in results.rows for row_id in row_ids):
            ratios = Ratios([cell.ratio for row_id in row_ids
                             for cell in results.rows[row_id].cells.values()
                             if lengths is None or cell.m in lengths])
            lines.append([caption, times(ratios.median), times(ratios.geomean),
                          times(ratios.worst), ratios.losses])
    return table(["Speed over the fastest peer in each cell", "Median", "Geomean", "Worst cell",
                  "Cells lost"], lines)


def target_columns(row: Row, target: Target) -> list[str]:
    statistic = target.statistic + ("" if target.lengths == "all m" else f", {target.lengths}")
    verdict = "met" if target.met else "**missed**"
    if not target.rival:
        return [statistic, f"under {target.bound:g} {row.unit}",
                f"{number(target.figure)} {row.unit}", "", verdict]
    rival = "" if target.rival == "the fastest peer" else f" {name_of(target.rival)}"
    return [statistic, f"{target.bound:g}x{rival}", times(target.figure),
            "" if target.median is None else times(target.median), verdict]


def summary(results: Results) -> str:
    lines = []
    for row in results.rows.values():
        ratios = row.ratios
        about = [f"[{row.id}](#row-{row.id})", capitalised(row.title), ratios.losses]
        for columns in ([target_columns(row, target) for target in row.targets]
                        or [["geomean", "none", times(ratios.geomean), times(ratios.median), ""]]):
            lines.append(about + columns)
            about = [""] * len(about)
    return table(["Row", "Work", "Cells lost", "Statistic", "Target", "Figure", "Median",
                  "Verdict"], lines)


def varies_text_size(row: Row) -> bool:
    """Whether it takes the text's size, as well as the corpus and m, to tell the cells apart."""
    return len({(cell.corpus, cell.m) for cell in row.cells.values()}) < len(row.cells)


def as_list(row: Row) -> str:
    cells = row.cells.values()
    searchers = list(dict.fromkeys(name for cell in cells for name in cell.figures))
    baselines = [row.baseline] if row.baseline else []
    return table(
        ["Cell", "m", *map(name_of, searchers), "Over the best",
         *(f"Over {name_of(peer)}" for peer in baselines)],
        ([cell.corpus, f"{cell.m:,}" if cell.m else "", *(figure(cell, s) for s in searchers),
          marked(cell.ratio), *(marked(cell.advantage(peer)) for peer in baselines)]
         for cell in cells))


def grid_entry(row: Row, cell: Cell) -> str:
    peers = dict.fromkeys([cell.best_peer, row.baseline or cell.best_peer])
    ratios = (f"{marked(cell.advantage(peer))}&nbsp;{initials_of(peer)}" for peer in peers)
    return "<br>".join([figure(cell, OURS), *ratios])


def as_grid(row: Row) -> str:
    by_size = varies_text_size(row)
    grid: dict[str, dict[str, str]] = {}
    for cell in row.cells.values():
        line = f"{cell.corpus}, m = {cell.m}" if by_size else cell.corpus
        column = f"{cell.n} bytes" if by_size else f"m = {cell.m}"
        grid.setdefault(line, {})[column] = grid_entry(row, cell)
    columns = list(dict.fromkeys(column for line in grid.values() for column in line))
    return table(["Corpus", *columns],
                 ([name, *(line.get(column, "") for column in columns)]
                  for name, line in grid.items()))


def every_cell(results: Results) -> str:
    return "\n\n".join(
        f"### Row {row.id}\n\n{capitalised(row.title)} ({row.unit}, `{row.kernel}` kernel).\n\n"
        + (as_grid if len(row.cells) > LONGEST_LIST or varies_text_size(row) else as_list)(row)
        for row in results.rows.values())
