// Plays the trace that the page holds. Strings reach the document only as textContent.
"use strict";

/**
 * @typedef {object} Step  As in `kmpx explain --json`.
 * @property {number} shift
 * @property {number} i
 * @property {number} j
 * @property {number} known
 * @property {number} matched
 * @property {boolean} mismatch
 * @property {number} kept
 * @property {number} comparisons
 * @property {number} [entry]
 * @property {number} [filled]
 * @property {number} [l]
 * @property {number} [r]
 * @property {string} why
 *
 * @typedef {object} Trace
 * @property {string} algorithm
 * @property {string} title
 * @property {string[]} pattern
 * @property {string[]} text
 * @property {number[]} table
 * @property {number[]} [pattern_z]
 * @property {Step[]} steps
 * @property {number[]} matches
 * @property {number} comparisons
 * @property {Record<string, number>} [comparisons_by_algorithm]
 * @property {string} conclusion
 */

const PLAY_INTERVAL_MS = 1800;
const LONGEST_FULL_SIZE_LABEL = 2;

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {Trace} */
const trace = JSON.parse(byId("trace").textContent ?? "");
/** @type {Record<string, string>} */
const words = JSON.parse(byId("words").textContent ?? "");
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const lastStep = Math.max(trace.steps.length - 1, 0);
const hasWindow = trace.algorithm === "z" || trace.algorithm === "extend";

/**
 * @param {HTMLElement} parent
 * @param {string} className
 * @param {string} text
 */
function addElement(parent, className, text = "") {
  const element = parent.appendChild(document.createElement("div"));
  element.className = className;
  element.textContent = text;
  return element;
}

/** Named rows of cells that scroll sideways together. */
class Board {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.names = addElement(element, "names");
    this.rows = addElement(element, "rows");
  }

  /**
   * @param {string} id
   * @param {string} kind  The row's classes.
   * @param {string} name
   * @param {(string | number)[]} labels
   */
  addRow(id, kind, name, labels) {
    addElement(this.names, `row ${kind}`, name);
    const row = addElement(this.rows, `row ${kind}`);
    row.id = id;
    for (const label of labels.map(String)) {
      const isLong = label.length > LONGEST_FULL_SIZE_LABEL && !kind.includes("thin");
      addElement(row, isLong ? "cell long" : "cell", label);
    }
  }

  /**
   * Scrolls to show the columns from `first` to `last`; `last` wins if both do not fit.
   * @param {number} first
   * @param {number} last
   */
  reveal(first, last) {
    const pitch = /** @type {HTMLElement} */ (this.rows.querySelector(".row:not(.thin)"))
      .getBoundingClientRect().height;
    const least = (last + 2) * pitch - this.rows.clientWidth;
    this.rows.scrollLeft = Math.max(least, Math.min(this.rows.scrollLeft, first * pitch));
  }
}

/**
 * Gives a class to `count` cells of a row from `first` on, and takes it from the others.
 * @param {string} id  A row that this algorithm lacks is skipped.
 * @param {string} className
 * @param {number} first
 * @param {number} count
 */
function mark(id, className, first, count) {
  [...(document.getElementById(id)?.children ?? [])].forEach((cell, at) => {
    cell.classList.toggle(className, at >= first && at < first + count);
  });
}

/**
 * @param {string} id
 * @param {number} column
 */
function slideTo(id, column) {
  byId(id).style.transform = `translateX(calc(${column} * var(--pitch)))`;
}

/**
 * @param {string} id
 * @param {number} column
 * @param {string} label
 */
function point(id, column, label) {
  byId(id).children[0].textContent = label;
  slideTo(id, column);
}

function buildStage() {
  const board = new Board(byId("board"));
  board.addRow("indices", "thin", "", [...trace.text.keys()]);
  if (words.built_table) board.addRow("built", "", words.built_table, trace.table);
  if (hasWindow) board.addRow("window", "thin", words.window, trace.text.map(() => ""));
  board.addRow("i", "thin pointer", "", [""]);
  board.addRow("upper", "symbols", words.upper, trace.text);
  board.addRow("lower", "symbols", words.lower, trace.pattern);
  board.addRow("j", "thin pointer", "", [""]);

  // Sliding takes time; with this width the board can scroll to a row's goal at once.
  const columns = Math.max(0, ...trace.steps.map((step) => step.shift)) + trace.pattern.length + 1;
  byId("indices").style.minWidth = `calc(${columns} * var(--pitch))`;
  return board;
}

function buildTable() {
  byId("table").hidden = !words.pattern_table;
  if (!words.pattern_table) return null;
  const board = new Board(byId("table"));
  board.addRow("table-indices", "thin", "", [...trace.pattern.keys()]);
  board.addRow("table-symbols", "symbols", words.pattern, trace.pattern);
  board.addRow("entries", "", words.pattern_table, trace.pattern_z ?? trace.table);
  return board;
}

function buildResult() {
  const counts = trace.comparisons_by_algorithm ?? { [trace.algorithm]: trace.comparisons };
  const most = Math.max(1, ...Object.values(counts));
  byId("conclusion").textContent = trace.conclusion;
  for (const [name, count] of Object.entries(counts)) {
    addElement(byId("bars"), "name", name);
    addElement(byId("bars"), "count", String(count));
    const bar = addElement(byId("bars"), name === trace.algorithm ? "bar chosen" : "bar");
    bar.style.visibility = trace.comparisons_by_algorithm ? "visible" : "hidden";
    bar.style.width = `${(100 * count) / most}%`;
  }
}

function fillWords() {
  document.title = byId("title").textContent = trace.title;
  for (const element of document.querySelectorAll("[data-word]")) {
    element.textContent = words[element.getAttribute("data-word") ?? ""];
  }
  byId("known-key").hidden = trace.algorithm === "naive";
  byId("kept-key").hidden = trace.algorithm === "naive" || hasWindow;
}

const stage = buildStage();
const table = buildTable();

/** @param {Step} step */
function drawStrings(step) {
  for (const [id, start] of Object.entries({ upper: step.shift, lower: 0 })) {
    mark(id, "known", start, step.known);
    mark(id, "equal", start + step.known, step.matched - step.known);
    mark(id, "mismatch", start + step.matched, Number(step.mismatch));
  }
  mark("upper", "kept", step.shift + step.matched - step.kept, step.kept);
  mark("lower", "kept", 0, step.kept);
  slideTo("lower", step.shift);
  point("i", step.i, `i=${step.i}`);
  point("j", step.shift + step.j, `j=${step.j}`);

  const found = new Set(trace.matches.filter((start) => start <= step.shift));
  [...byId("indices").children].forEach((cell, at) => {
    cell.classList.toggle("found", found.has(at));
  });
  stage.reveal(step.shift, step.shift + step.j);
}

/** @param {Step} step */
function drawTables({ i, entry, filled = 0, l = 0, r = 0 }) {
  mark("window", "inside", l, r - l);
  mark("built", "unfilled", filled, Infinity);
  mark("built", "written", i, Number(i < filled));
  mark(table ? "entries" : "built", "used", entry ?? 0, Number(entry !== undefined));
  if (entry !== undefined) table?.reveal(entry, entry);
}

let current = 0;
/** @type {number | undefined} */
let timer;

/** @param {boolean} isPlaying */
function setPlaying(isPlaying) {
  window.clearInterval(timer);
  timer = isPlaying ? window.setInterval(() => show(current + 1), PLAY_INTERVAL_MS) : undefined;
  byId("play").textContent = isPlaying ? words.pause : words.play;
}

/** @param {number} index */
function show(index) {
  current = Math.min(Math.max(index, 0), lastStep);
  slider.value = String(current);
  // Not `disabled`, which would take the focus away from the button in use.
  byId("back").setAttribute("aria-disabled", String(current === 0));
  byId("next").setAttribute("aria-disabled", String(current === lastStep));
  if (current === lastStep) setPlaying(false);

  const step = trace.steps[current];
  byId("why").textContent = step ? step.why : trace.conclusion;
  if (!step) return;
  byId("progress").textContent = `${words.step} ${current + 1}/${trace.steps.length} · ` +
    `${words.comparisons} ${step.comparisons}`;
  drawStrings(step);
  drawTables(step);
}

/** @param {number} index */
function goTo(index) {
  setPlaying(false);
  show(index);
}

function togglePlaying() {
  if (timer !== undefined) {
    setPlaying(false);
    return;
  }
  setPlaying(true);
  show(current === lastStep ? 0 : current + 1);
}

/** @type {Record<string, () => void>} */
const keyActions = {
  ArrowLeft: () => goTo(current - 1),
  ArrowRight: () => goTo(current + 1),
  Home: () => goTo(0),
  End: () => goTo(lastStep),
  " ": togglePlaying,
};

/** @param {KeyboardEvent} event */
function onKey(event) {
  const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
  const action = keyActions[event.key];
  if (!action || pressesButton || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
}

byId("back").addEventListener("click", keyActions.ArrowLeft);
byId("next").addEventListener("click", keyActions.ArrowRight);
byId("play").addEventListener("click", togglePlaying);
slider.addEventListener("input", () => goTo(Number(slider.value)));
document.addEventListener("keydown", onKey);

slider.max = String(lastStep);
fillWords();
buildResult();
show(0);
