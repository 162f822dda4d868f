// The controls above the picture: settings go into them, and edits come out.
import { addElement, byId, fillWords } from "../../learn/page/dom.js";
import { EXAMPLES } from "./examples.js";
import { LABELS } from "./labels.js";
import { FEATURES, FLAGS, STYLES, readAddress, uses } from "./settings.js";

/** @typedef {import("./settings.js").Settings} Settings */

/** @param {string} name */
function control(name) {
  const { elements } = /** @type {HTMLFormElement} */ (byId("settings"));
  return /** @type {HTMLInputElement} */ (elements.namedItem(name));
}

/**
 * @param {HTMLInputElement} input
 * @param {Settings} settings
 * @returns {Partial<Settings>}
 */
function changeOf({ name, type, value, checked }, settings) {
  if (name === "patterns") return { patterns: value.split("\n").filter(Boolean) };
  if (name === "pattern") return { patterns: [value, ...settings.patterns.slice(1)] };
  return { [name]: type === "checkbox" ? checked : value };
}

/** Goes to the first answer in practice. Otherwise to Play, where Space plays and arrows step. */
function leaveField() {
  const answer = byId("answers").querySelector("input");
  (answer && !byId("exercise").hidden ? answer : byId("play")).focus();
}

export class Form {
  /**
   * @param {(settings: Settings, keepsStep: boolean) => void} onChange
   * @param {Settings} settings
   */
  constructor(onChange, settings) {
    this.settings = settings;
    /** @type {HTMLInputElement | undefined} The control whose edit is being shown. */
    this.edited = undefined;
    for (const name of Object.keys(FEATURES)) {
      const option = addElement(byId("algorithm"), "option");
      option.value = name;
      option.dataset.label = `algorithm ${name}`;
    }
    for (const value of STYLES) {
      const label = addElement(byId("style-field"), "label");
      Object.assign(addElement(label, "input"), { type: "radio", name: "style", value });
      addElement(label, "span").dataset.label = `style ${value}`;
    }
    this.exampleButtons = EXAMPLES.map(({ address }) => {
      const button = addElement(byId("examples"), "button");
      button.type = "button";
      button.addEventListener("click", () => {
        onChange({ ...readAddress(address), lang: this.settings.lang }, false);
        byId("player").scrollIntoView({ block: "nearest" });
      });
      return button;
    });

    /** @param {Event} event */
    const onEdit = (event) => {
      const input = /** @type {HTMLInputElement} */ (event.target);
      this.edited = input;
      onChange({ ...this.settings, ...changeOf(input, this.settings) },
        ["lang", "style", "compare"].includes(input.name));
      this.edited = undefined;
    };
    byId("settings").addEventListener("input", onEdit);
    byId("settings").addEventListener("submit", (event) => event.preventDefault());
    byId("settings").addEventListener("keydown", ({ key, target, isComposing }) => {
      const isField = target instanceof HTMLInputElement && target.type === "text";
      // Later, or this same key would press the button that gets the focus.
      if (key === "Enter" && isField && !isComposing) window.setTimeout(leaveField);
    });
    byId("settings").hidden = false;
  }

  /** @param {Settings} settings */
  show(settings) {
    const { algorithm, lang, patterns, text, style } = (this.settings = settings);
    const labels = LABELS[lang];
    document.documentElement.lang = labels.tag;
    fillWords("data-label", labels);
    byId("pattern-label").textContent = algorithm === "manacher" ? labels.string : labels.pattern;
    this.exampleButtons.forEach((button, at) => {
      button.textContent = EXAMPLES[at][lang === "zh" ? "zh" : "en"];
    });

    const values = {
      algorithm, lang, text, style, pattern: patterns[0] ?? "", patterns: patterns.join("\n"),
    };
    for (const [name, value] of Object.entries(values)) {
      // Writing to the field in use would move its caret, and break off an input method.
      if (control(name) !== this.edited) control(name).value = value;
    }
    for (const flag of FLAGS) control(flag).checked = settings[flag];
    for (const feature of /** @type {const} */ (["patterns", "text", "style", ...FLAGS])) {
      byId(`${feature}-field`).hidden = !uses(settings, feature);
    }
    byId("pattern-field").hidden = uses(settings, "patterns");
  }
}
