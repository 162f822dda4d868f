import { Board, indexes } from "./board.js";

/** The picture of Manacher's algorithm: the window, its centre and right edge, and the mirror. */
export class MirrorStage {
  /**
   * @param {import("./types.js").Lesson} lesson
   * @param {HTMLElement} parent
   */
  constructor({ trace, words }, parent) {
    this.trace = trace;
    this.words = words;
    this.keys = ["known"];
    const board = (this.board = new Board(parent, "board"));
    board.element.classList.add("dense");
    board.addRow("indices", "thin", "", indexes(trace.text.length));
    board.addRow("built", "", words.built_table, trace.radii ?? []);
    board.addRow("window", "thin", words.window, trace.text.map(() => ""));
    board.addRow("edges", "thin pointer", "", []);
    board.addRow("upper", "symbols", words.upper, trace.text);
    board.addRow("i", "thin pointer", "", [""]);
    board.addRow("j", "thin pointer", "", [""]);
  }

  /** @param {number} index */
  draw(index) {
    const { board, trace } = this;
    const { i, known, matched, mismatch, entry, l = 0, r = 0 } = trace.steps[index];
    /** @type {(className: string, inner: number, outer: number) => void} */
    const markRing = (className, inner, outer) => board.markIf("upper", className,
      (at) => Math.abs(at - i) > inner && Math.abs(at - i) <= outer);

    markRing("known", 0, known);
    markRing("equal", known, matched);
    markRing("mismatch", matched, matched + Number(mismatch));
    board.mark("upper", "centre", i);
    board.mark("window", "inside", r > l ? l : undefined, r - l + 1);
    board.fillRow("edges", "", indexes(r > l ? r + 1 : 0)
      .map((at) => (at === r ? "r" : at === (l + r) / 2 ? "c" : "")));
    board.point("i", i, `i=${i}`);
    board.fillRow("j", this.words.mirror, entry === undefined ? [] : [`j=${entry}`]);
    board.slide("j", entry);
    board.build(trace.steps, index);
    board.mark("built", "used", entry);
    board.reveal(Math.min(entry ?? i, i - matched - 1), i + Math.min(matched, 2) - 1);
  }
}
