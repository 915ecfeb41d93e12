const SVG = "http://www.w3.org/2000/svg";
const DOUBLE_TAP_MS = 450;
let lastId = 0;
let settlingTimer = 0;

/**
 * Strings go in as text, never as markup. An attribute whose value is a function is a listener.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | (() => unknown)>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else made.setAttribute(name, `${value}`);
  }
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => unknown} click
 * @param {string} [kind] Its class.
 */
export function button(label, click, kind = "") {
  return element("button", { type: "button", class: kind, click }, label);
}

/** @param {string} path In a square of 24 units. */
export function icon(path) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", path);
  return svg;
}

/** @param {string} id Of an element in index.html. */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

export function newId() {
  lastId += 1;
  return `part-${lastId}`;
}

/**
 * Leaves the same text alone, since a screen reader would say it again.
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * @param {Element} node
 * @param {boolean} isPressed
 */
export function setPressed(node, isPressed) {
  node.setAttribute("aria-pressed", `${isPressed}`);
}

/**
 * Makes a function that says whether it is given something other than the last time. Lists are
 * only rebuilt then, so that they keep the focus and a tap that has begun.
 */
export function changeDetector() {
  let last = "";
  return (/** @type {unknown} */ value) => {
    const before = last;
    last = JSON.stringify(value);
    return last !== before;
  };
}

/** For when something else comes under the finger, which the second of two taps would hit. */
export function ignoreSecondTap() {
  const classes = document.documentElement.classList;
  classes.add("settling");
  clearTimeout(settlingTimer);
  settlingTimer = setTimeout(() => classes.remove("settling"), DOUBLE_TAP_MS);
}
