import { Board, indexes } from "./board.js";
import { addElement } from "./dom.js";
import { TrieDrawing, spell } from "./trie_drawing.js";

/** The picture of Aho-Corasick: the trie as far as it is built, and the strings of the step. */
export class TrieStage {
  /**
   * @param {import("./types.js").Lesson} lesson
   * @param {HTMLElement} parent
   * @param {HTMLElement} tableParent
   */
  constructor(lesson, parent, tableParent) {
    const { trace, words } = lesson;
    this.lesson = lesson;
    this.keys = ["known", "kept", "ends", "link"];
    this.heading = addElement(parent, "h2");
    this.drawing = new TrieDrawing(lesson, parent);

    this.board = new Board(parent, "board");
    this.board.addRow("indices", "thin", "", []);
    this.board.addRow("i", "thin pointer", "", []);
    this.board.addRow("upper", "symbols", "", []);
    this.board.addRow("lower", "symbols", "", []);

    this.table = new Board(tableParent, "table");
    this.table.addRow("table-indices", "thin", words.state, indexes(trace.table.length));
    this.table.addRow("built", "", words.built_table, trace.table);
  }

  /** @param {number} index */
  draw(index) {
    const { trace, words } = this.lesson;
    const step = trace.steps[index];
    this.heading.textContent = words[`phase_${step.phase}`];
    this.drawTrie(step, trace.steps.slice(0, index + 1));
    this.drawStrings(step);
  }

  /**
   * @param {import("./types.js").Step} step
   * @param {import("./types.js").Step[]} steps  Up to and including this one.
   */
  drawTrie(step, steps) {
    const { drawing, table } = this;
    const { phase, state = 0, probe = 0, target = 0, entry, mismatch } = step;
    const inserted = steps.filter((past) => past.phase === "trie").map((past) => past.state ?? 0);
    const newest = Math.max(...inserted);
    const ends = new Set(inserted);
    // A step with an `entry` only falls back along a link. Its own state is linked by a later one.
    const linked = new Set(steps.filter((past) => past.phase === "links" && !("entry" in past))
      .map((past) => past.state));
    const written = phase === "links" && entry === undefined ? state : undefined;
    const current = phase === "walk" ? target : state;
    const taken = new Set(mismatch ? [] : [target]);
    for (let at = state; phase === "trie" && at > 0; at = drawing.states[at].parent ?? 0) {
      taken.add(at);
    }

    drawing.markIf("circle", "absent", (at) => at > newest);
    drawing.markIf("circle", "ends", (at) => ends.has(at));
    drawing.markIf("circle", "current", (at) => at === current);
    drawing.markIf("circle", "probed", (at) => phase !== "trie" && at === probe && at !== current);
    drawing.markIf("edge", "absent", (at) => at > newest);
    drawing.markIf("edge", "current", (at) => taken.has(at));
    // Most links lead to the root, and all of those would hide the rest.
    drawing.markIf("link", "shown", (at) => linked.has(at) && this.lesson.trace.table[at] > 0);
    drawing.markIf("link", "current", (at) => at === (written ?? entry));
    drawing.reveal(current);

    table.markIf("built", "unfilled", (at) => at > 0 && !linked.has(at));
    table.mark("built", "written", written);
    table.mark("built", "used", entry);
    table.reveal(written ?? entry ?? current, written ?? entry ?? current);
  }

  /** @param {import("./types.js").Step} step */
  drawStrings(step) {
    const { board } = this;
    const { trace, words } = this.lesson;
    const { phase, state = 0, probe = 0, target = 0, i, shift } = step;
    const { states } = this.drawing;
    const upper = phase === "walk" ? trace.text : spell(states, state);
    const names = { trie: words.pattern, links: words.state, walk: words.text };
    const found = new Set(trace.matches.slice(0, step.found));

    board.fillRow("indices", "", indexes(upper.length));
    board.fillRow("upper", names[phase ?? "walk"], upper);
    // Under a pattern that is inserted stands the part of its path that was there before.
    const matched = phase === "trie" ? step.known : step.matched;
    board.fillRow("lower", words.lower,
      spell(states, step.mismatch ? probe : target).slice(0, matched));
    board.align({ ...step, matched });
    board.point("i", phase === "walk" ? i : undefined, `i=${i}`);
    board.markIf("indices", "found", (at) => found.has(at));
    board.reveal(shift, i);
  }
}
