// Strings reach the document only as textContent, so what was typed never becomes markup.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} className
 * @param {string} text
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function addElement(parent, tag, className = "", text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  element.textContent = text;
  return element;
}

/**
 * Gives each element that has the attribute the word that the attribute names.
 * @param {string} attribute
 * @param {Record<string, string>} words
 */
export function fillWords(attribute, words) {
  for (const element of document.querySelectorAll(`[${attribute}]`)) {
    element.textContent = words[element.getAttribute(attribute) ?? ""];
  }
}
