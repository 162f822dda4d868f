// Plays a trace in the markup of player.html. `kmpx explain --html` and the playground share it.
import { byId, fillWords } from "./dom.js";
import { MirrorStage } from "./mirror_stage.js";
import { nameOf, showResult } from "./result.js";
import { SlideStage } from "./slide_stage.js";
import { TrieStage } from "./trie_stage.js";

const PLAY_INTERVAL_MS = 1800;

/** A lane shows one lesson. The ids in the first lane have no prefix, and its rival's have one. */
const LANE_PREFIXES = ["", "rival-"];

/**
 * @param {import("./types.js").Lesson} lesson
 * @param {string} prefix
 * @returns {import("./types.js").Stage}
 */
function makeStage(lesson, prefix) {
  const [parent, tableParent] = [byId(`${prefix}stage`), byId("tables")];
  if (lesson.trace.states) return new TrieStage(lesson, parent, tableParent);
  if (lesson.trace.radii) return new MirrorStage(lesson, parent);
  return new SlideStage(lesson, parent, tableParent, prefix);
}

/**
 * Whether the element that has the focus has its own use for the key.
 * @param {KeyboardEvent} event
 */
function isTaken({ key, target }) {
  if (!(target instanceof Element)) return false;
  if (target.matches("button, summary, [type=checkbox]")) return key === " ";
  return target.matches("input:not([type=range]), select, textarea");
}

export class Player {
  /** @param {(lane: number, step: number) => void} onStep  Told of each step that is shown. */
  constructor(onStep = () => {}) {
    this.onStep = onStep;
    /** @type {(import("./types.js").Lesson & {stage: import("./types.js").Stage})[]} */
    this.lanes = [];
    this.current = 0;
    this.last = 0;
    /** @type {number | undefined} */
    this.timer = undefined;
    this.slider = /** @type {HTMLInputElement} */ (byId("slider"));

    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => this.goTo(this.current - 1),
      ArrowRight: () => this.goTo(this.current + 1),
      Home: () => this.goTo(0),
      End: () => this.goTo(this.last),
      " ": () => this.togglePlaying(),
    };
    byId("back").addEventListener("click", actions.ArrowLeft);
    byId("next").addEventListener("click", actions.ArrowRight);
    byId("play").addEventListener("click", actions[" "]);
    this.slider.addEventListener("input", () => this.goTo(Number(this.slider.value)));
    document.addEventListener("keydown", (event) => {
      const action = this.lanes.length > 0 && !isTaken(event) && actions[event.key];
      if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      action();
    });
  }

  /** Stops, and takes the pictures away. */
  clear() {
    this.setPlaying(false);
    this.lanes = [];
    for (const id of ["stage", "rival-stage", "tables"]) byId(id).replaceChildren();
  }

  /**
   * @param {import("./types.js").Lesson[]} lessons  One, or one and a rival to run beside it.
   * @param {number} index  The step to show.
   */
  load(lessons, index = 0) {
    const [{ trace, words }] = lessons;
    this.clear();
    byId("player").classList.toggle("paired", lessons.length > 1);
    this.lanes = lessons.map((lesson, lane) => (
      { ...lesson, stage: makeStage(lesson, LANE_PREFIXES[lane]) }));
    this.last = Math.max(1, ...lessons.map((lesson) => lesson.trace.steps.length)) - 1;
    this.slider.max = String(this.last);

    document.title = byId("title").textContent = trace.title;
    fillWords("data-word", words);
    for (const key of /** @type {NodeListOf<HTMLElement>} */ (
      document.querySelectorAll("[data-key]"))) {
      key.hidden = !this.lanes[0].stage.keys.includes(key.dataset.key ?? "");
    }
    showResult(lessons[0]);
    this.show(index);
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    window.clearInterval(this.timer);
    this.timer = isPlaying ? window.setInterval(() => this.show(this.current + 1), PLAY_INTERVAL_MS)
      : undefined;
    byId("play").textContent = this.lanes[0]?.words[isPlaying ? "pause" : "play"] ?? "";
  }

  togglePlaying() {
    const starts = this.timer === undefined;
    this.setPlaying(starts);
    if (starts) this.show(this.current === this.last ? 0 : this.current + 1);
  }

  /** @param {number} index */
  goTo(index) {
    this.setPlaying(false);
    this.show(index);
  }

  /** @param {number} index */
  show(index) {
    this.current = Math.min(Math.max(index, 0), this.last);
    this.slider.value = String(this.current);
    // Not `disabled`, which would take the focus away from the button in use.
    byId("back").setAttribute("aria-disabled", String(this.current === 0));
    byId("next").setAttribute("aria-disabled", String(this.current === this.last));
    if (this.current === this.last) this.setPlaying(false);
    this.lanes.forEach((_, lane) => this.showLane(lane));
  }

  /**
   * A lane with fewer steps than its rival waits at its last.
   * @param {number} lane
   */
  showLane(lane) {
    const { trace, words, stage } = this.lanes[lane];
    const prefix = LANE_PREFIXES[lane];
    const index = Math.min(this.current, trace.steps.length - 1);
    const step = trace.steps[index];
    const count = `${words.comparisons} ${step?.comparisons ?? 0}`;

    byId(`${prefix}why`).textContent = step ? step.why : trace.conclusion;
    byId(`${prefix}why`).dataset.name = nameOf(trace.algorithm, words);
    byId(`${prefix}tally`).textContent = `${nameOf(trace.algorithm, words)} · ${count}` +
      (index === trace.steps.length - 1 ? ` · ${words.finished}` : "");
    if (lane === 0) {
      byId("progress").textContent = !step && this.last === 0 ? "" :
        `${words.step} ${this.current + 1}/${this.last + 1}` +
        (this.lanes.length === 1 ? ` · ${count}` : "");
    }
    if (step) stage.draw(index);
    this.onStep(lane, index);
  }
}
