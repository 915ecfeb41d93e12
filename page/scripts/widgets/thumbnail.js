import { catalog, SEQUENCE } from "../catalog.js";
import { element, icon } from "../dom.js";

/**
 * On a strip, each row of the picture is a later moment.
 * @param {string} effect One that is built in.
 * @param {Layout} layout
 */
function thumbnail(effect, layout) {
  const [colors, pixels] = catalog.thumbnails[layout][effect].split(" ");
  const width = catalog.thumbnailWidths[layout];
  const canvas = element("canvas", { class: layout, width, height: pixels.length / width });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  for (const [at, digit] of [...pixels].entries()) {
    const start = 3 * Number.parseInt(digit, 16);
    context.fillStyle = `#${colors.slice(start, start + 3)}`;
    context.fillRect(at % width, Math.floor(at / width), 1, 1);
  }
  canvas.style.setProperty("--columns", `${width}`);
  canvas.style.setProperty("--rows", `${canvas.height}`);
  return element("span", { class: "thumbnail", "aria-hidden": "true" }, canvas);
}

/** @param {string} background In CSS. For what has no picture. */
export function plainThumbnail(background) {
  const made = element("span", { class: "thumbnail" });
  made.style.background = background;
  return made;
}

/**
 * @param {string} effect
 * @param {Layout} layout
 * @param {Facts} facts
 */
export function effectThumbnail(effect, layout, { own_effects }) {
  const isBuiltIn = Object.hasOwn(catalog.thumbnails[layout], effect);
  if (isBuiltIn && !own_effects.includes(effect)) return thumbnail(effect, layout);
  const outline =
    effect === SEQUENCE ? "M8 5l11 7-11 7z" : "M8 7l-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14";
  return element("span", { class: "thumbnail own" }, icon(outline));
}
