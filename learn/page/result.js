// The card under the player: the finished table, the conclusion, and the comparisons as bars.
import { Board, indexes } from "./board.js";
import { addElement, byId } from "./dom.js";

/**
 * @param {string} algorithm
 * @param {Record<string, string>} words  These may have a plainer name for it.
 */
export function nameOf(algorithm, words) {
  return words[`name ${algorithm}`] ?? algorithm;
}

/** @param {import("./types.js").Lesson} lesson */
function showFinishedTable({ trace, words }) {
  const entries = trace.radii ?? trace.table;
  byId("finished").replaceChildren();
  if (!words.built_table || entries.length === 0) return;

  const board = new Board(byId("finished"), "board", "finished-");
  board.addRow("indices", "thin", trace.states ? words.state : "",
    indexes(entries.length, trace.first_index));
  if (!trace.states) {
    board.addRow("symbols", "symbols", words.upper, trace.text.slice(0, entries.length));
  }
  board.addRow("entries", "", words.built_table, entries);
}

/** @param {import("./types.js").Lesson} lesson */
function showComparisons({ trace, words }) {
  const counts = trace.comparisons_by_algorithm ?? { [trace.algorithm]: trace.comparisons };
  const most = Math.max(1, ...Object.values(counts));
  const bars = byId("bars");
  bars.replaceChildren();
  for (const [name, count] of Object.entries(counts)) {
    addElement(bars, "div", name === trace.algorithm ? "name chosen" : "name", nameOf(name, words));
    addElement(bars, "div", "count", String(count));
    const bar = addElement(bars, "div", name === trace.algorithm ? "bar chosen" : "bar");
    bar.style.visibility = trace.comparisons_by_algorithm ? "visible" : "hidden";
    bar.style.width = `${(100 * count) / most}%`;
  }
}

/** @param {import("./types.js").Lesson} lesson */
export function showResult(lesson) {
  showFinishedTable(lesson);
  byId("conclusion").textContent = lesson.trace.conclusion;
  showComparisons(lesson);
}
