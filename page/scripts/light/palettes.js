// Lists of colours.

import { catalog, SOLID } from "../catalog.js";
import { colorOfText, cssOf, textOfColor } from "./colors.js";

// A colour has no space in it, except for a temperature and the name of a white.
const TYPED_STOP = /(\d+ ?k\b|(?:warm|neutral|cool) white|[^\s,;]+)(?:\s+(\d*\.?\d+) ?%)?/gi;

/**
 * As palette_in_use() in _show/settings.py.
 * @param {Partial<Look>} look
 * @returns {string | Stop[] | null} A name or a list. Null is the effect's own.
 */
export function paletteInUse({ effect, color, palette = "color" }) {
  if (color && (palette === "color" || effect === SOLID)) return [color];
  return palette === "color" || palette === "default" ? null : palette;
}

/**
 * @param {string | Stop[]} palette
 * @returns {Stop[]}
 */
export function stopsOf(palette) {
  return typeof palette === "string" ? catalog.palettes[palette] : palette;
}

/**
 * @param {Stop} stop
 * @returns {{color: Color, position?: number}}
 */
export function partsOf(stop) {
  if (typeof stop === "string" || stop.length !== 2) return { color: /** @type {Color} */ (stop) };
  return { position: stop[0], color: /** @type {Color} */ (stop[1]) };
}

/**
 * @param {Partial<Look>} look
 * @param {Effect} effect
 */
export function firstColor(look, effect) {
  return partsOf(stopsOf(paletteInUse(look) ?? effect.palette)[0]).color;
}

/**
 * @param {Stop} stop
 * @param {(color: Color) => string} spell
 */
function textOfStop(stop, spell) {
  const { color, position } = partsOf(stop);
  return spell(color) + (position === undefined ? "" : ` ${Number((100 * position).toFixed(2))}%`);
}

/** @param {string | Stop[]} palette */
export function gradientOf(palette) {
  const stops = stopsOf(palette).map((stop) => textOfStop(stop, cssOf));
  return `linear-gradient(90deg, ${stops.length > 1 ? stops : [stops, stops]})`;
}

/** @param {Stop[]} stops */
export function textOfStops(stops) {
  return stops.map((stop) => textOfStop(stop, textOfColor)).join(", ");
}

/**
 * @param {string} text Such as "red, #00ff80, 2700K 80%".
 * @returns {Stop[] | string} A string says what is wrong with the text.
 */
export function stopsOfText(text) {
  /** @type {Stop[]} */
  const stops = [];
  for (const [, typed, position] of text.matchAll(TYPED_STOP)) {
    const color = colorOfText(typed);
    if (!color) return `“${typed}” is not a colour. Try red, #00ff80 or 2700K.`;
    stops.push(position ? [Number(position) / 100, color] : color);
  }
  const most = catalog.limits.colors;
  return stops.length > most ? `A list has at most ${most} colours.` : stops;
}
