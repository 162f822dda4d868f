// The playground: settings come from the address or the form, and become a lesson or an exercise.
import { addElement, byId } from "../../learn/page/dom.js";
import { Player } from "../../learn/page/player.js";
import { Engine } from "./engine.js";
import { Exercise } from "./exercise.js";
import { Form } from "./form.js";
import { LABELS, algorithmNames, format } from "./labels.js";
import { Listing } from "./listing.js";
import { readAddress, requestOf, uses, writeAddress } from "./settings.js";

// Browsers refuse a page that rewrites its address too often.
const ADDRESS_RETRY_MS = 2000;

class Playground {
  /** @param {Engine} engine */
  constructor(engine) {
    this.engine = engine;
    /** @type {Listing[]} */
    this.listings = [];
    this.listingsParent = addElement(byId("player"), "div", "lanes");
    this.player = new Player((lane, step) => this.listings[lane].show(step));
    this.exercise = new Exercise(engine);
    this.form = new Form((settings, keepsStep) => {
      this.show(settings, keepsStep ? this.player.current : 0);
      this.saveAddress();
    }, readAddress(location.hash));
    this.addressTimer = 0;

    window.addEventListener("hashchange", () => this.show(readAddress(location.hash)));
    this.show(this.form.settings);
  }

  saveAddress() {
    const { settings } = this.form;
    // A string past the limit could not be shown, and may be too long for an address.
    const patterns = this.engine.fits(settings.patterns.join("")) ? settings.patterns : [];
    const text = this.engine.fits(settings.text) ? settings.text : "";
    window.clearTimeout(this.addressTimer);
    try {
      history.replaceState(null, "", writeAddress({ ...settings, patterns, text }));
    } catch {
      this.addressTimer = window.setTimeout(() => this.saveAddress(), ADDRESS_RETRY_MS);
    }
  }

  /** @param {"notice" | "lesson" | "exercise"} shown */
  showOnly(shown) {
    for (const id of ["notice", "lesson", "exercise"]) byId(id).hidden = id !== shown;
  }

  /** @param {string} sentence */
  showNotice(sentence) {
    document.title = LABELS[this.form.settings.lang].name;
    byId("notice").textContent = sentence;
    this.showOnly("notice");
  }

  /**
   * @param {import("./settings.js").Settings} settings
   * @param {number} step
   */
  show(settings, step = 0) {
    const labels = LABELS[settings.lang];
    const request = requestOf(settings);
    const isPractice = settings.practice && uses(settings, "practice");
    this.form.show(settings);
    this.player.clear();
    if (request.patterns.length === 0) {
      const isString = settings.algorithm === "manacher";
      return this.showNotice(labels[isString ? "no string" : "no pattern"]);
    }
    if (isPractice && uses(settings, "text") && !request.text) {
      return this.showNotice(labels["no text"]);
    }

    const requests = [request];
    if (settings.compare && uses(settings, "compare")) {
      requests.push({ ...request, algorithm: "naive" });
    }
    const names = algorithmNames(settings);
    const lessons = [];
    for (const answer of requests.map((each) => this.engine.explain(each))) {
      if ("exceeds" in answer) {
        return this.showNotice(format(labels[answer.exceeds], this.engine.facts[answer.exceeds]));
      }
      lessons.push({ ...answer, words: { ...answer.words, ...names } });
    }

    this.showOnly(isPractice ? "exercise" : "lesson");
    if (isPractice) return this.exercise.load(request, lessons[0]);
    this.listingsParent.replaceChildren();
    const isAscii = /^\p{ASCII}*$/u.test(request.patterns.join("") + request.text);
    this.listings = lessons.map((lesson) => (
      new Listing(this.listingsParent, lesson, labels, isAscii)));
    this.player.load(lessons, step);
  }
}

byId("unsupported").hidden = true;
Engine.load(byId("engine").textContent ?? "").then((engine) => new Playground(engine), () => {
  byId("unsupported").hidden = false;
});
