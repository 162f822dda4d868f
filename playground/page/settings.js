// What the student has chosen, how the address holds it, and what it asks of the engine.

/**
 * @typedef {object} Settings
 * @property {string} algorithm
 * @property {string} lang
 * @property {string[]} patterns  All but Aho-Corasick use only the first.
 * @property {string} text
 * @property {string} style
 * @property {boolean} first
 * @property {boolean} compare
 * @property {boolean} practice
 *
 * @typedef {"patterns" | "text" | "style" | "first" | "compare" | "practice"} Feature
 */

export const FLAGS = /** @type {const} */ (["first", "compare", "practice"]);

/** @type {Record<string, Feature[]>} In the order of the menu. */
export const FEATURES = {
  "naive": ["text", "first"],
  "kmp": ["text", "style", "first", "compare", "practice"],
  "kmp-strong": ["text", "first", "compare", "practice"],
  "borders": ["style", "practice"],
  "z": ["practice"],
  "extend": ["text", "first", "practice"],
  "aho-corasick": ["patterns", "text", "first", "practice"],
  "manacher": ["practice"],
};

/** In the order of the switch. */
export const STYLES = ["borders", "next0", "next", "nextval0", "nextval"];

/**
 * Whether a setting has any effect. If not, its control is hidden, but its value is kept.
 * @param {Settings} settings
 * @param {Feature} feature
 */
export function uses({ algorithm, practice }, feature) {
  const features = FEATURES[algorithm];
  const isPractice = practice && features.includes("practice");
  // Of the tables, only extend depends on the text.
  const isForWatching = ["first", "compare"].includes(feature) ||
    (feature === "text" && algorithm !== "extend");
  return features.includes(feature) && !(isPractice && isForWatching);
}

/** @param {string | null} tag  Such as zh or zh-CN. Gives nothing if the page does not speak it. */
function languageOf(tag) {
  return tag?.toLowerCase().match(/^(en|zh)(?![a-z])/)?.[1];
}

/**
 * What is missing or unknown takes its default.
 * @param {string} hash
 * @returns {Settings}
 */
export function readAddress(hash) {
  const given = new URLSearchParams(hash.replace(/^#/, ""));
  /** @type {(name: string, choices: string[], fallback: string) => string} */
  const choose = (name, choices, fallback) =>
    choices.find((choice) => choice === given.get(name)) ?? fallback;
  /** @param {string} name */
  const isSet = (name) => given.has(name) && !["0", "false"].includes(given.get(name) ?? "");
  const algorithm = choose("algorithm", Object.keys(FEATURES), "kmp");
  const style = choose("style", STYLES, "borders");
  const hasStrings = given.has("pattern") || given.has("text");

  return {
    // kmp with nextval is the same search as kmp-strong, and only kmp has the switch.
    algorithm: algorithm === "kmp-strong" && style.startsWith("nextval") ? "kmp" : algorithm,
    lang: languageOf(given.get("lang")) ?? languageOf(navigator.language) ?? "en",
    patterns: hasStrings ? given.getAll("pattern") : ["abaab"],
    text: hasStrings ? given.get("text") ?? "" : "abaacabaabaab",
    style,
    first: isSet("first"),
    compare: isSet("compare"),
    practice: isSet("practice"),
  };
}

/** @param {Settings} settings */
export function writeAddress(settings) {
  const { algorithm, lang, style, patterns, text } = settings;
  const address = new URLSearchParams({ algorithm, lang });
  for (const pattern of patterns) address.append("pattern", pattern);
  address.set("text", text);
  if (style !== "borders" && uses(settings, "style")) address.set("style", style);
  for (const flag of FLAGS) {
    if (settings[flag] && uses(settings, flag)) address.set(flag, "1");
  }
  return `#${address}`;
}

/**
 * @param {Settings} settings
 * @returns {import("./engine.js").Request}
 */
export function requestOf(settings) {
  const { algorithm, lang, patterns } = settings;
  const request = {
    algorithm,
    lang,
    patterns: (uses(settings, "patterns") ? patterns : patterns.slice(0, 1)).filter(Boolean),
    text: uses(settings, "text") ? settings.text : "",
    style: uses(settings, "style") ? settings.style : "borders",
    first: uses(settings, "first") && settings.first,
  };
  if (!settings.practice || !algorithm.startsWith("kmp")) return request;
  // A search is practised by building its table.
  const style = algorithm === "kmp-strong" ? "nextval0" : request.style;
  return { ...request, algorithm: "borders", style };
}
