// The project's tracers and sentences, compiled to WebAssembly. ../wasm/engine.c is the other side.

/**
 * @typedef {object} Request
 * @property {string} algorithm
 * @property {string} style
 * @property {boolean} first
 * @property {string} lang
 * @property {string[]} patterns  None is empty.
 * @property {string} text
 *
 * @typedef {object} Cursor  A step's place in the C listings.
 * @property {string} listing
 * @property {string} line
 * @property {Record<string, number>} variables
 *
 * @typedef {import("../../learn/page/types.js").Lesson & {cursors: Cursor[]}} CodedLesson
 *
 * @typedef {"symbols" | "steps" | "matches"} Limit
 *
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {() => number} describe
 * @property {() => number} input_address
 * @property {(...request: number[]) => number} explain
 * @property {(index: number, guess: number) => number} review
 */

const END_OF_PATTERN = 0xffffffff;

export class Engine {
  /** @param {string} base64 */
  static async load(base64) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    // libc's snprintf() is linked with these, and never calls them.
    const refuse = () => { throw new Error("the engine has no files"); };
    const { instance } = await WebAssembly.instantiate(bytes,
      { wasi_snapshot_preview1: { fd_close: refuse, fd_seek: refuse, fd_write: refuse } });
    return new Engine(/** @type {Exports} */ (/** @type {unknown} */ (instance.exports)));
  }

  /** @param {Exports} wasm */
  constructor(wasm) {
    wasm._initialize();
    this.wasm = wasm;
    /** @type {{algorithms: string[], styles: string[]} & Record<Limit, number>} */
    this.facts = this.read(wasm.describe());
  }

  /** @param {number} address */
  read(address) {
    if (address === 0) throw new RangeError("out of memory");
    const bytes = new Uint8Array(this.wasm.memory.buffer, address);
    return JSON.parse(new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))));
  }

  /**
   * A code point takes at most two units, so a huge string is judged without being read.
   * @param {string} string
   */
  fits(string) {
    return string.length <= 2 * this.facts.symbols && [...string].length <= this.facts.symbols;
  }

  /**
   * @param {Request} request
   * @returns {CodedLesson | {exceeds: Limit}}
   */
  explain({ algorithm, style, first, lang, patterns, text }) {
    if (!this.fits(patterns.join("")) || !this.fits(text)) return { exceeds: "symbols" };
    /** @param {string} string  Half a surrogate pair becomes U+FFFD, as it does in an address. */
    const codePoints = (string) => [...string.replace(/\p{Surrogate}/gu, "\ufffd")]
      .map((character) => character.codePointAt(0) ?? 0);
    const input = [...patterns.flatMap((pattern) => [...codePoints(pattern), END_OF_PATTERN]),
      ...codePoints(text)];

    new Uint32Array(this.wasm.memory.buffer, this.wasm.input_address(), input.length).set(input);
    return this.read(this.wasm.explain(this.facts.algorithms.indexOf(algorithm),
      this.facts.styles.indexOf(style), Number(first), Number(lang === "zh"), input.length));
  }

  /**
   * The reason for each wrong entry of the table that a request builds.
   * @param {Request} request  It is within the limits.
   * @param {{index: number, guess: number}[]} mistakes
   * @returns {string[]}
   */
  review(request, mistakes) {
    this.explain(request);
    return mistakes.map(({ index, guess }) => this.read(this.wasm.review(index, guess)).reason);
  }
}
