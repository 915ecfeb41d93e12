import { element, newId, setText } from "../dom.js";

const SLOP_PX = 10; // that a finger moves before it is clear whether it slides or scrolls

/**
 * @param {number} first
 * @param {number} last
 * @param {number} step
 */
export function evenSteps(first, last, step) {
  const count = Math.round((last - first) / step) + 1;
  return Array.from({ length: count }, (_, at) => Number((first + at * step).toFixed(4)));
}

/**
 * A browser's own slider jumps to a finger that only starts a scroll on it. So that one is kept
 * for the keyboard and for screen readers, and a surface in front of it takes the pointer.
 * @param {object} options
 * @param {string} options.label
 * @param {number[]} options.steps Its values, from left to right.
 * @param {(value: number) => string} options.words
 * @param {(value: number) => unknown} options.onSlide
 * @param {string} [options.track] A CSS gradient.
 */
export function slider({ label, steps, words, onSlide, track }) {
  const input = element("input", { type: "range", id: newId(), max: steps.length - 1 });
  const name = element("label", { for: input.id }, label);
  const reading = element("span", { "aria-hidden": "true" });
  const rail = element("div", { class: "rail" });
  const surface = element("div", { class: "surface" }, input, rail);
  const node = element("div", { class: "slider" }, name, reading, surface);
  /** @type {{x: number, y: number, isSliding: boolean} | null} */
  let hold = null;
  let hasSlid = false;
  /** @type {number | undefined} */
  let drawn;
  /** @type {number | undefined} */
  let latest;

  /** @param {number | undefined} value */
  function draw(value) {
    const wanted = value ?? steps[steps.length >> 1];
    const distances = steps.map((step) => Math.abs(step - wanted));
    const at = distances.indexOf(Math.min(...distances));
    drawn = value;
    input.value = `${at}`;
    node.style.setProperty("--share", `${at / (steps.length - 1)}`);
    node.classList.toggle("unset", value === undefined);
    setText(reading, value === undefined ? "" : words(value));
    input.setAttribute("aria-valuetext", reading.textContent || "Not in use");
  }

  /** @param {number} value */
  function choose(value) {
    latest = value;
    draw(value);
    onSlide(value);
  }

  /** @param {MouseEvent} event */
  function valueAt({ clientX }) {
    const { left, width } = rail.getBoundingClientRect();
    const share = Math.min(Math.max((clientX - left) / width, 0), 1);
    return steps[Math.round(share * (steps.length - 1))];
  }

  input.oninput = () => choose(steps[input.valueAsNumber]);
  surface.onpointerdown = (event) => {
    if (event.button) return;
    hold = { x: event.clientX, y: event.clientY, isSliding: false };
    hasSlid = false;
    node.classList.add("held");
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    if (!hold) return;
    const across = Math.abs(event.clientX - hold.x);
    hold.isSliding ||= across > SLOP_PX && across > 2 * Math.abs(event.clientY - hold.y);
    hasSlid = hold.isSliding;
    if (hold.isSliding && valueAt(event) !== drawn) choose(valueAt(event));
  };
  surface.onlostpointercapture = () => {
    hold = null;
    node.classList.remove("held");
    draw(latest);
  };
  // A touch that scrolls, or that stops a scroll, gives no click.
  surface.onclick = (event) => {
    if (!hasSlid && event.target !== input) choose(valueAt(event));
  };
  if (track) node.style.setProperty("--track", track);

  return {
    node,
    name,
    /** @param {number | undefined} value It waits for as long as a finger is on the slider. */
    show(value) {
      latest = value;
      if (!hold) draw(value);
    },
  };
}
