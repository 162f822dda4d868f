"""The Markdown that goes between the markers."""

from collections.abc import Iterable

from results import OURS, Cell, Results, Row, Target
from wording import figure, name_of, number, times

# A row with more cells than this is folded into a grid, which shows only each cell's best peer.
LONGEST_LIST = 30

HEADLINES = {
    "1": "Count one pattern in 512 KiB",
    "2": "The same in 32 MiB",
    "5": "Hostile texts",
    "7a": "Texts of 16 to 256 bytes",
    "8": "Sets of 10 to 100,000 patterns",
    "11a": "`kmpx find` and `count` in a 1.4 GB file",
    "12a": "`kmpx find -n` in the Linux tree",
    "13a": "`kmpx replace`",
    "13b": "`kmpx locate`",
}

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
    rows = [results.rows[row_id] for row_id in HEADLINES if row_id in results.rows]
    return table(
        ["Speed over the fastest peer in each cell", "Geomean", "Worst cell", "Cells lost"],
        ([HEADLINES[row.id], times(row.geomean), times(min(row.ratios)),
          f"{row.losses} of {len(row.cells)}"] for row in rows))


def target_columns(row: Row, target: Target) -> list[str]:
    statistic = target.statistic + ("" if target.lengths == "all m" else f", {target.lengths}")
    verdict = "met" if target.met else "**missed**"
    if not target.rival:
        return [statistic, f"under {target.bound:g} {row.unit}",
                f"{number(target.figure)} {row.unit}", verdict]
    rival = f" {name_of(row.baseline)}" if row.baseline else ""
    return [statistic, f"{target.bound:g}x{rival}", times(target.figure), verdict]


def summary(results: Results) -> str:
    lines = []
    for row in results.rows.values():
        about = [f"[{row.id}](#row-{row.id})", capitalised(row.title),
                 f"{row.losses} of {len(row.cells)}"]
        for columns in ([target_columns(row, target) for target in row.targets]
                        or [["geomean", "none", times(row.geomean), ""]]):
            lines.append(about + columns)
            about = [""] * len(about)
    return table(["Row", "Work", "Cells lost", "Statistic", "Target", "Figure", "Verdict"], lines)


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
    ratios = (f"{marked(cell.advantage(peer))}&nbsp;{peer[0].upper()}" for peer in peers)
    return "<br>".join([figure(cell, OURS), *ratios])


def as_grid(row: Row) -> str:
    by_size = len({cell.n for cell in row.cells.values()}) > 1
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
        + (as_grid(row) if len(row.cells) > LONGEST_LIST else as_list(row))
        for row in results.rows.values())
