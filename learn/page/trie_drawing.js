import { isLongLabel } from "./board.js";
import { addElement, byId } from "./dom.js";

const COLUMN_PX = 64;
const ROW_PX = 60;
const RADIUS_PX = 15;
const MARGIN_PX = 24;

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} text
 */
function addShape(parent, tag, attributes, text = "") {
  const shape = parent.appendChild(document.createElementNS(parent.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  shape.textContent = text;
  return shape;
}

/** @param {import("./types.js").State} state */
function placeOf({ depth, row }) {
  return { x: MARGIN_PX + depth * COLUMN_PX, y: MARGIN_PX + row * ROW_PX };
}

/**
 * A curve from rim to rim. It bends aside, so that it does not run along the trie's edges.
 * @param {{x: number, y: number}} from
 * @param {{x: number, y: number}} to
 */
function linkPath(from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const bend = (dy === 0 ? 44 : 18) / length;
  const via = { x: from.x + dx / 2 + dy * bend, y: from.y + dy / 2 - dx * bend };
  const [start, end] = [from, to].map(({ x, y }) => {
    const share = (RADIUS_PX + 2) / Math.hypot(via.x - x, via.y - y);
    return `${x + (via.x - x) * share} ${y + (via.y - y) * share}`;
  });
  return `M${start} Q${via.x} ${via.y} ${end}`;
}

/**
 * The symbols on the path from the root.
 * @param {import("./types.js").State[]} states
 * @param {number} index
 */
export function spell(states, index) {
  const symbols = [];
  for (let at = index; at > 0; at = states[at].parent ?? 0) symbols.push(states[at].symbol ?? "");
  return symbols.reverse();
}

/** A trie with its root at the left. Its failure links are hidden until they are given a class. */
export class TrieDrawing {
  /**
   * @param {import("./types.js").Lesson} lesson
   * @param {HTMLElement} parent
   */
  constructor({ trace, words }, parent) {
    const states = (this.states = trace.states ?? []);
    const places = states.map(placeOf);
    const template = /** @type {HTMLTemplateElement} */ (byId("trie-template"));
    this.scroller = addElement(parent, "div", "trie");
    this.scroller.append(template.content.cloneNode(true));

    const svg = this.scroller.children[0];
    svg.setAttribute("aria-label", words.trie);
    svg.setAttribute("width", String(Math.max(...places.map(({ x }) => x)) + MARGIN_PX));
    svg.setAttribute("height", String(Math.max(...places.map(({ y }) => y)) + MARGIN_PX));

    const [links, edges, circles] = [0, 1, 2].map(() => addShape(svg, "g", {}));
    this.parts = states.map((state, index) => {
      const { x, y } = places[index];
      const edge = addShape(edges, "g", { class: "edge" });
      const link = addShape(links, "path", { class: "link" });
      const circle = addShape(circles, "g", { class: "state" });
      if (state.parent !== undefined) {
        const from = places[state.parent];
        addShape(edge, "path", { d: `M${from.x} ${from.y} V${y} H${x}` });
        addShape(edge, "text", { x: x - COLUMN_PX / 2, y: y - 11 }, state.symbol)
          .classList.toggle("long", isLongLabel(state.symbol ?? ""));
        link.setAttribute("d", linkPath(places[index], places[trace.table[index]]));
      }
      addShape(circle, "circle", { cx: x, cy: y, r: RADIUS_PX });
      addShape(circle, "circle", { cx: x, cy: y, r: RADIUS_PX + 4, class: "ring" });
      addShape(circle, "text", { x, y }, String(index));
      circle.classList.toggle("ends", state.pattern !== undefined);
      return { edge, link, circle };
    });
  }

  /**
   * @param {"edge" | "link" | "circle"} part
   * @param {string} className
   * @param {(state: number) => boolean} test
   */
  markIf(part, className, test) {
    this.parts.forEach((parts, state) => parts[part].classList.toggle(className, test(state)));
  }

  /** @param {number} state */
  reveal(state) {
    const { x, y } = placeOf(this.states[state]);
    const { scroller } = this;
    scroller.scrollTo(x - scroller.clientWidth / 2, y - scroller.clientHeight / 2);
  }
}
