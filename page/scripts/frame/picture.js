// The light as it is now. With more than one segment, each is a button that picks it.

import { expectedBoard, pictureWatchers, watch } from "../board/watchers.js";
import { byId, changeDetector, element, setPressed, setText } from "../dom.js";
import { isOn, pickedSegment, pickSegment } from "../light/selection.js";

const FULL = 255;
const SCREEN_GAMMA = 2.2;
const MAX_IN_ONE_ROW = 2;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Pixels} pixels
 * @param {number[] | null} tint The red, green and blue in the light of the white LED.
 */
function paint(canvas, { w, h, gamma, level, data }, tint) {
  const lights = Array.from(atob(data), (letter) => (letter.charCodeAt(0) / FULL) ** gamma);
  const width = lights.length / (w * h);
  const image = new ImageData(w, h);
  for (let pixel = 0; pixel < w * h; pixel++) {
    const [red, green, blue, white = 0] = lights.slice(pixel * width, (pixel + 1) * width);
    const mixed = [red, green, blue].map((light, at) => light + white * (tint?.[at] ?? 1));
    // Four LEDs can give more than a screen's white. That is scaled down, so that it keeps its hue.
    const scale = level / Math.max(1, ...mixed);
    const values = mixed.map((light) => FULL * (light * scale) ** (1 / SCREEN_GAMMA));
    image.data.set([...values, FULL], 4 * pixel);
  }
  Object.assign(canvas, { width: w, height: h });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  shape(canvas, w, h);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} columns
 * @param {number} rows
 */
function shape(canvas, columns, rows) {
  canvas.className = rows > 1 ? "matrix" : "row";
  canvas.parentElement?.style.setProperty("--columns", `${columns}`);
  canvas.parentElement?.style.setProperty("--rows", `${rows}`);
}

/**
 * @param {string} name
 * @param {boolean} canBePicked
 */
function segmentView(name, canBePicked) {
  const canvas = element("canvas");
  const note = element("small");
  const click = () => pickSegment(pickedSegment(expectedBoard())?.n === name ? null : name);
  const node = canBePicked
    ? element(
        "button",
        { click },
        canvas,
        element("span", {}, element("span", {}, name), " ", note),
      )
    : element("div", {}, canvas);
  return { node, canvas, note };
}

export function startPicture() {
  const picture = byId("picture");
  const all = element("button", { class: "all", click: () => pickSegment(null) }, "All");
  const isNewLayout = changeDetector();
  /** @type {ReturnType<typeof segmentView>[]} */
  let views = [];

  /** @param {Board} board */
  function build({ state, facts }) {
    const hasSeveral = state.seg.length > 1;
    views = state.seg.map(({ n }) => segmentView(n, hasSeveral));
    for (const [id, { w, h }] of facts.segments.entries()) shape(views[id].canvas, w, h);
    const hasMatrix = facts.segments.some(({ h }) => h > 1);
    picture.classList.toggle("several", hasSeveral);
    picture.classList.toggle("tall", hasMatrix || views.length > MAX_IN_ONE_ROW);
    picture.replaceChildren(...(hasSeveral ? [all] : []), ...views.map(({ node }) => node));
  }

  watch((board) => {
    const { state, facts } = board;
    if (isNewLayout([state.seg.map(({ n }) => n), facts.segments])) build(board);
    if (views.length < 2) return;
    const picked = pickedSegment(board);
    setPressed(all, !picked);
    for (const segment of state.seg) {
      setPressed(views[segment.id].node, segment === picked);
      setText(views[segment.id].note, isOn(segment) ? "" : "off");
    }
  });
  pictureWatchers.push((segments) => {
    // After a restart with a new config, a picture can come before the news of that.
    if (segments.length !== views.length) return;
    const { facts } = expectedBoard();
    for (const [id, { canvas }] of views.entries()) {
      paint(canvas, segments[id], facts.segments[id].white);
    }
  });
}
