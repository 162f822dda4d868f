import { Board, indexes } from "./board.js";

/** The picture of a pattern that slides under a text, or under itself. */
export class SlideStage {
  /**
   * @param {import("./types.js").Lesson} lesson
   * @param {HTMLElement} parent
   * @param {HTMLElement} tableParent  Takes the table that the steps read, if there is one.
   * @param {string} prefix  Of the ids.
   */
  constructor({ trace, words }, parent, tableParent, prefix) {
    const pattern = trace.pattern ?? [];
    const hasWindow = trace.algorithm === "z" || trace.algorithm === "extend";
    this.trace = trace;
    this.base = trace.first_index ?? 0;
    this.keys = trace.algorithm === "naive" ? [] : hasWindow ? ["known"] : ["known", "kept"];

    const board = (this.board = new Board(parent, "board", prefix));
    const ruler = board.addRow("indices", "thin", "", indexes(trace.text.length, this.base));
    if (words.built_table) board.addRow("built", "", words.built_table, trace.table);
    if (hasWindow) board.addRow("window", "thin", words.window, trace.text.map(() => ""));
    board.addRow("i", "thin pointer", "", [""]);
    board.addRow("upper", "symbols", words.upper, trace.text);
    board.addRow("lower", "symbols", words.lower, pattern);
    board.addRow("j", "thin pointer", "", [""]);

    // Sliding takes time; with this width the board can scroll to a row's goal at once.
    const columns = Math.max(0, ...trace.steps.map((step) => step.shift)) + pattern.length + 1;
    ruler.style.minWidth = `calc(${columns} * var(--pitch))`;

    this.table = words.pattern_table ? new Board(tableParent, "table", prefix) : null;
    this.table?.addRow("table-indices", "thin", "", indexes(pattern.length, this.base));
    this.table?.addRow("table-symbols", "symbols", words.pattern, pattern);
    this.table?.addRow("entries", "", words.pattern_table,
      trace.pattern_z ?? trace.pattern_next ?? trace.table);
  }

  /** @param {number} index */
  draw(index) {
    const { board, trace, base, table } = this;
    const step = trace.steps[index];
    const { shift, i, j, entry, l = 0, r = 0 } = step;
    // The first entries of a border table are written without comparing anything.
    const isAlone = trace.algorithm === "borders" && step.comparisons === 0;

    board.align(step);
    if (isAlone) board.slide("lower", undefined);
    board.point("i", i, `i=${i + base}`);
    board.point("j", isAlone ? undefined : shift + j, `j=${j + base}`);

    const found = new Set(trace.matches.filter((start) => start <= shift));
    board.markIf("indices", "found", (at) => found.has(at));
    board.mark("window", "inside", l, r - l);
    board.build(trace.steps, index);
    board.reveal(table ? shift : Math.min(entry ?? shift, shift), shift + j);

    (table ?? board).mark(table ? "entries" : "built", "used", entry);
    if (entry !== undefined) table?.reveal(entry, entry);
  }
}
