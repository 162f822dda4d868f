import { addElement } from "./dom.js";

const LONGEST_FULL_SIZE_LABEL = 2;

/** @param {string} label  One such as U+200B needs smaller type to fit where a character would. */
export function isLongLabel(label) {
  return label.length > LONGEST_FULL_SIZE_LABEL;
}

/**
 * @param {number} count
 * @param {number} first
 */
export function indexes(count, first = 0) {
  return Array.from({ length: count }, (_, at) => first + at);
}

/** Named rows of cells that scroll sideways together. Marking a missing row does nothing. */
export class Board {
  /**
   * @param {HTMLElement} parent
   * @param {string} id
   * @param {string} prefix  Keeps apart the ids of two boards that have the same rows.
   */
  constructor(parent, id, prefix = "") {
    const element = (this.element = addElement(parent, "div", "board"));
    element.id = prefix + id;
    this.prefix = prefix;
    this.names = addElement(element, "div", "names");
    this.scroller = addElement(element, "div", "rows");
    /** @type {Map<string, {row: HTMLElement, name: HTMLElement}>} */
    this.rows = new Map();
  }

  /**
   * @param {string} id
   * @param {string} kind  The row's classes.
   * @param {string} name
   * @param {(string | number)[]} labels
   */
  addRow(id, kind, name, labels) {
    const row = addElement(this.scroller, "div", `row ${kind}`);
    row.id = this.prefix + id;
    this.rows.set(id, { row, name: addElement(this.names, "div", `row ${kind}`) });
    this.fillRow(id, name, labels);
    return row;
  }

  /**
   * @param {string} id
   * @param {string} name
   * @param {(string | number)[]} labels
   */
  fillRow(id, name, labels) {
    const parts = this.rows.get(id);
    if (!parts) return;
    const isThin = parts.row.classList.contains("thin");
    parts.name.textContent = name;
    parts.row.replaceChildren();
    for (const label of labels.map(String)) {
      const isLong = isLongLabel(label) && !isThin;
      addElement(parts.row, "div", isLong ? "cell long" : "cell", label);
    }
  }

  /**
   * Gives a class to the cells of a row that pass the test, and takes it from the others.
   * @param {string} id
   * @param {string} className
   * @param {(column: number) => boolean} test
   */
  markIf(id, className, test) {
    [...(this.rows.get(id)?.row.children ?? [])].forEach((cell, column) => {
      cell.classList.toggle(className, test(column));
    });
  }

  /**
   * @param {string} id
   * @param {string} className
   * @param {number | undefined} first
   * @param {number} count
   */
  mark(id, className, first, count = 1) {
    this.markIf(id, className, (at) => first !== undefined && at >= first && at < first + count);
  }

  /**
   * @param {string} id
   * @param {number | undefined} column  Without one, the row is hidden.
   */
  slide(id, column) {
    const style = this.rows.get(id)?.row.style;
    if (!style) return;
    style.visibility = column === undefined ? "hidden" : "";
    style.transform = `translateX(calc(${column ?? 0} * var(--pitch)))`;
  }

  /**
   * @param {string} id  A row of one cell.
   * @param {number | undefined} column
   * @param {string} label
   */
  point(id, column, label) {
    this.fillRow(id, "", [label]);
    this.slide(id, column);
  }

  /**
   * Scrolls to show the columns from `first` to `last`; `last` wins if both do not fit.
   * @param {number} first
   * @param {number} last
   */
  reveal(first, last) {
    const pitch = /** @type {HTMLElement} */ (this.scroller.querySelector(".row:not(.thin)"))
      .getBoundingClientRect().height;
    const least = (last + 2) * pitch - this.scroller.clientWidth;
    this.scroller.scrollLeft = Math.max(least, Math.min(this.scroller.scrollLeft, first * pitch));
  }

  /**
   * Marks what a step compares, in the rows "upper" and "lower", and lays one under the other.
   * @param {import("./types.js").Step} step
   */
  align({ shift, known, matched, mismatch, kept }) {
    for (const [id, start] of Object.entries({ upper: shift, lower: 0 })) {
      this.mark(id, "known", start, known);
      this.mark(id, "equal", start + known, matched - known);
      this.mark(id, "mismatch", start + matched, Number(mismatch));
    }
    this.mark("upper", "kept", shift + matched - kept, kept);
    this.mark("lower", "kept", 0, kept);
    this.slide("lower", shift);
  }

  /**
   * Shows the row "built" as it is after a step.
   * @param {import("./types.js").Step[]} steps
   * @param {number} index
   */
  build(steps, index) {
    const before = steps[index - 1]?.filled ?? 0, filled = steps[index].filled ?? 0;
    this.mark("built", "unfilled", filled, Infinity);
    this.mark("built", "written", before, filled - before);
  }
}
