// Turns a photo or a drawing into the board's format, which docs/architecture.md describes.

import { element } from "../dom.js";
import { textBox } from "../widgets/fields.js";
import { Refusal } from "./client.js";
import { changeDraft, draft, valueAt, watchDraft } from "./draft.js";
import { facts } from "./facts.js";
import { fileButton } from "./files.js";
import { group } from "./form.js";
import { freeName, mediaList } from "./media.js";
import { joinedBytes, utf8 } from "./sha256.js";

const MAX_SOURCE_BYTES = 30_000_000;
const STILL_MS = 100;

/** That of the first strip that is a panel. */
function usualSize() {
  for (const number of [valueAt("strips") ?? []].flat().keys()) {
    const read = (/** @type {string[]} */ ...path) => valueAt("strips", number, ...path);
    const width = Number(read("matrix", "width"));
    const size = [width, Math.floor(read("matrix", "height") ?? read("pixels") / width)];
    if (size.every(Boolean))
      return (read("matrix", "rotate") % 180 ? size.reverse() : size).join(" x ");
  }
  return "16 x 16";
}

/**
 * It keeps its shape, on black.
 * @param {ImageBitmap} source
 * @param {number} width
 * @param {number} height
 */
function converted(source, width, height) {
  const context = /** @type {CanvasRenderingContext2D} */ (
    element("canvas", { width, height }).getContext("2d")
  );
  const scale = Math.min(width / source.width, height / source.height);
  const [across, down] = [source.width, source.height].map((side) =>
    Math.max(Math.round(scale * side), 1),
  );
  context.fillRect(0, 0, width, height);
  context.imageSmoothingEnabled = scale < 1; // so that pixel art stays sharp
  context.imageSmoothingQuality = "high";
  context.drawImage(source, (width - across) >> 1, (height - down) >> 1, across, down);
  const rgb = context.getImageData(0, 0, width, height).data.filter((_, at) => at % 4 !== 3);
  const header = [width, height, 1, STILL_MS].flatMap((number) => [number & 255, number >> 8]);
  return joinedBytes(utf8("TMI\x01"), Uint8Array.from(header), Uint8Array.from(rgb));
}

/**
 * @param {File} file
 * @param {string} size As it was typed.
 */
async function add(file, size) {
  const [width, height, ...more] = (size.match(/\d+/g) ?? []).map(Number);
  if (!(width && height && width * height <= facts.picturePixels) || more.length) {
    throw new Refusal(`A size is as 32 x 8, with at most ${facts.picturePixels} pixels.`);
  }
  if (file.size > MAX_SOURCE_BYTES) {
    throw new Refusal(
      `${file.name} is over ${MAX_SOURCE_BYTES / 1e6} MB. Choose a smaller picture.`,
    );
  }
  const name = freeName(file.name, ".tmi", "picture");
  const isConverted = (await file.slice(0, 3).text()) === "TMI";
  const source =
    !isConverted &&
    (await createImageBitmap(file).catch(() => {
      throw new Refusal(`${file.name} is no picture that this browser can read.`);
    }));
  draft.files.set(
    name,
    source ? converted(source, width, height) : new Uint8Array(await file.arrayBuffer()),
  );
  changeDraft();
  return `${name} is ready. Save it, and then choose it for the effect Image.`;
}

export function picturesGroup() {
  const size = textBox("Size of a new picture");
  watchDraft(() => {
    size.input.placeholder = usualSize();
  });
  const addButton = fileButton("Add a picture…", "image/*,.tmi", (file) =>
    add(file, size.input.value || usualSize()),
  );
  return group("Pictures", mediaList(".tmi"), size.node, addButton);
}
