// Practice: the table is hidden, the student fills it in, and each wrong entry gets its reason.
import { addElement, byId } from "../../learn/page/dom.js";
import { TrieDrawing, spell } from "../../learn/page/trie_drawing.js";
import { LABELS, format } from "./labels.js";
import { STYLES } from "./settings.js";

const VERDICT_MARKS = { right: "✓", wrong: "✗", blank: "" };

/**
 * A Chinese keyboard may give wide digits, and a phone a minus sign or a dash.
 * @param {string} typed
 * @returns {number | undefined} NaN if it is not a number, and nothing if it is blank.
 */
function readGuess(typed) {
  const plain = typed.normalize("NFKC").replace(/[−–—]/g, "-").trim();
  if (plain === "") return undefined;
  return /^-?\d{1,9}$/.test(plain) ? Number(plain) : NaN;
}

/**
 * @param {HTMLInputElement} input
 * @param {keyof VERDICT_MARKS} verdict
 */
function setVerdict(input, verdict) {
  /** @type {HTMLElement} */ (input.parentElement).className = `answer ${verdict}`;
  /** @type {HTMLElement} */ (input.nextElementSibling).textContent = VERDICT_MARKS[verdict];
  input.setAttribute("aria-invalid", String(verdict === "wrong"));
}

export class Exercise {
  /** @param {import("./engine.js").Engine} engine */
  constructor(engine) {
    this.engine = engine;
    /** @type {{request: import("./engine.js").Request, table: number[]} | undefined} */
    this.task = undefined;
    /** @type {HTMLInputElement[]} */
    this.inputs = [];
    this.isChecked = false;

    byId("exercise").addEventListener("submit", (event) => {
      event.preventDefault();
      this.check();
    });
    byId("answers").addEventListener("input", ({ target }) => {
      setVerdict(/** @type {HTMLInputElement} */ (target), "blank");
    });
    byId("reveal").addEventListener("click", () => this.fill(this.task?.table ?? []));
    byId("erase").addEventListener("click", () => this.fill([]));
  }

  /**
   * What was written stays if only the language has changed.
   * @param {import("./engine.js").Request} request
   * @param {import("./engine.js").CodedLesson} lesson
   */
  load(request, lesson) {
    const { trace, words } = lesson;
    const { states } = trace;
    const table = trace.radii ?? trace.table;
    const isSame = this.task !== undefined &&
      JSON.stringify({ ...this.task.request, lang: request.lang }) === JSON.stringify(request);
    const written = isSame ? this.inputs.map((input) => input.value) : [];
    const wasChecked = isSame && this.isChecked;
    const needsMinus = table.includes(-1);
    this.task = { request, table };

    document.title = byId("exercise-title").textContent =
      states ? words.phase_links : trace.title;
    byId("exercise-idea").textContent = words.idea;
    byId("exercise-trie").replaceChildren();
    if (states) new TrieDrawing(lesson, byId("exercise-trie"));

    byId("answers").replaceChildren();
    this.inputs = table.map((_, at) => {
      const index = at + (trace.first_index ?? 0);
      const column = addElement(byId("answers"), "label", "answer");
      addElement(column, "span", "index", String(index));
      addElement(column, "span", "symbol",
        states ? spell(states, at).slice(-8).join("") || "·" : trace.text[at]);
      const input = addElement(column, "input");
      addElement(column, "span", "verdict");
      // A phone's keypad of digits has no minus.
      Object.assign(input, { type: "text", inputMode: needsMinus ? "text" : "numeric" });
      input.setAttribute("aria-label", `${words.built_table}[${index}]`);
      return input;
    });
    this.fill(written);
    if (wasChecked) this.check();
  }

  /** @param {(string | number)[]} values */
  fill(values) {
    this.isChecked = false;
    this.inputs.forEach((input, at) => {
      input.value = String(values[at] ?? "");
      setVerdict(input, "blank");
    });
    byId("score").textContent = "";
    byId("reasons").replaceChildren();
  }

  check() {
    if (!this.task) return;
    const { request, table } = this.task;
    const labels = LABELS[request.lang];
    const guesses = this.inputs.map((input) => readGuess(input.value));
    const mistakes = guesses.flatMap((guess, index) => (
      guess === undefined || guess === table[index] ? [] : [{ index, guess }]));
    const blank = guesses.filter((guess) => guess === undefined).length;
    const right = table.length - blank - mistakes.length;
    const otherStyle = mistakes.length > 0 && this.findStyle(request, guesses);

    this.isChecked = true;
    guesses.forEach((guess, at) => setVerdict(this.inputs[at],
      guess === undefined ? "blank" : guess === table[at] ? "right" : "wrong"));
    byId("score").textContent = right === table.length ? labels["all right"] :
      format(labels.score, right, mistakes.length, blank) +
      (otherStyle ? format(labels["other style"], labels[`style ${otherStyle}`]) : "");

    byId("reasons").replaceChildren();
    this.engine.review(request, mistakes).forEach((reason, at) => {
      const { index, guess } = mistakes[at];
      const entry = this.inputs[index].getAttribute("aria-label") ?? "";
      addElement(byId("reasons"), "li", "", Number.isNaN(guess) ?
        format(labels["not a number"], entry) : format(labels["you wrote"], entry, guess) + reason);
    });
  }

  /**
   * The convention, if there is one, in which the guesses are the whole right table.
   * @param {import("./engine.js").Request} request
   * @param {(number | undefined)[]} guesses
   */
  findStyle(request, guesses) {
    return request.algorithm === "borders" && STYLES.find((style) => {
      const other = this.engine.explain({ ...request, style });
      return "trace" in other && other.trace.table.every((entry, at) => entry === guesses[at]);
    });
  }
}
