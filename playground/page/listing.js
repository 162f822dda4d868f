// The C beside the picture. Its source is in ../listings, where an @tag names a line.
import { addElement, byId } from "../../learn/page/dom.js";

/** @type {Record<string, string[]>} What a caller of each listing must know, as keys of LABELS. */
const LISTING_NOTES = {
  naive1: ["from 1"],
  kmp_next0: ["extra entry"],
  kmp_next: ["from 1", "extra entry"],
  next0: ["extra entry"],
  next: ["from 1", "extra entry"],
  nextval0: ["extra entry"],
  nextval: ["from 1", "extra entry"],
  manacher: ["gaps"],
  trie_insert: ["trie"],
};

export class Listing {
  /**
   * @param {HTMLElement} parent
   * @param {import("./engine.js").CodedLesson} lesson
   * @param {Record<string, string>} labels
   * @param {boolean} isAscii  Whether each character of the input is one char in C.
   */
  constructor(parent, lesson, labels, isAscii) {
    this.lesson = lesson;
    this.labels = labels;
    this.inputNotes = isAscii ? [] : ["bytes"];
    this.element = addElement(parent, "div", "listing");
    const header = addElement(this.element, "header");
    addElement(header, "h2", "", labels.code);
    const button = (this.copyButton = addElement(header, "button"));
    this.code = addElement(addElement(this.element, "pre"), "code");
    this.variables = addElement(this.element, "div", "variables");
    this.note = addElement(this.element, "p", "idea");

    button.addEventListener("click", async () => {
      // Where the clipboard is closed to the page, the selection is left for the student to copy.
      window.getSelection()?.selectAllChildren(this.code);
      const isCopied = await navigator.clipboard?.writeText(this.code.textContent ?? "")
        .then(() => true, () => false);
      if (isCopied) button.textContent = labels.copied;
    });
  }

  /** @param {number} index  The step, or -1 if the trace has none. */
  show(index) {
    const cursor = this.lesson.cursors[index];
    this.element.hidden = !cursor;
    if (!cursor) return;

    // Another step may show other code, which has not been copied.
    this.copyButton.textContent = this.labels.copy;
    let source = byId(`listing-${cursor.listing}`).textContent ?? "";
    // The search is the same with next, nextval and strong, so only the table is renamed.
    if (cursor.listing.startsWith("kmp_")) {
      source = source.replace(/\bnext\b/g, this.lesson.words.pattern_table);
    }
    this.code.replaceChildren();
    for (const line of source.trimEnd().split("\n")) this.addLine(line, cursor);

    this.variables.replaceChildren();
    for (const [name, value] of Object.entries(cursor.variables)) {
      addElement(this.variables, "span", "", `${name} = ${value}`);
    }
    this.note.textContent = [...LISTING_NOTES[cursor.listing] ?? [], ...this.inputNotes]
      .map((note) => this.labels[note]).join("\n");
  }

  /**
   * @param {string} line
   * @param {import("./engine.js").Cursor} cursor
   */
  addLine(line, cursor) {
    const [code, tags = ""] = line.split(" // ");
    const isCurrent = tags.split(" ").includes(`@${cursor.line}`);
    const element = addElement(this.code, "span", isCurrent ? "line current" : "line");
    if (isCurrent) element.setAttribute("aria-current", "step");
    for (const word of `${code}\n`.split(/\b/)) {
      if (Object.keys(cursor.variables).includes(word)) addElement(element, "var", "", word);
      else element.append(word);
    }
  }
}
