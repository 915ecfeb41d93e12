// Colours in the board's spellings, and how they look on a screen.

import { catalog, labelOf } from "../catalog.js";

const FULL = 255;

/** @param {string} hex */
function bytesOf(hex) {
  return (hex.match(/\w\w/g) ?? []).map((pair) => Number.parseInt(pair, 16));
}

/** @param {number[]} bytes */
function hexOf(bytes) {
  return `#${bytes.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * @param {Color | undefined} color
 * @returns {number | undefined} Its temperature, if it is given as one.
 */
export function kelvinOf(color) {
  if (typeof color !== "string") return undefined;
  const name = color.toLowerCase().replace(/[\s_-]/g, "");
  const digits = name.match(/^(\d+)k$/);
  if (digits) return Number(digits[1]);
  return name.endsWith("white") ? catalog.whiteNames[name.replace(/white$/, " white")] : undefined;
}

/**
 * @param {Color} color
 * @returns {string} As "#rrggbb".
 */
export function cssOf(color) {
  if (typeof color !== "string") {
    return hexOf(color.slice(0, 3).map((value) => Math.min(value + (color[3] ?? 0), FULL)));
  }
  const kelvin = kelvinOf(color);
  if (kelvin) return catalog.whites.find(([each]) => each >= kelvin)?.[1] ?? "#ffffff";
  const name = color.trim().toLowerCase();
  return catalog.colorNames[name] ?? name;
}

/**
 * As somebody would type it.
 * @param {Color} color
 */
export function textOfColor(color) {
  return typeof color === "string" ? color : hexOf(color[3] ? color : color.slice(0, 3));
}

/**
 * @param {string} typed A name, a temperature, or hex digits, of which a fourth pair is the white LED.
 * @returns {Color | undefined}
 */
export function colorOfText(typed) {
  const text = typed.trim();
  if (/^#?([\da-f]{2}){3,4}$/i.test(text)) return bytesOf(text);
  const kelvin = kelvinOf(text) ?? 0;
  const [warmest] = catalog.whites[0];
  const isWhite = kelvin >= warmest && catalog.whites.some(([each]) => each >= kelvin);
  return isWhite || Object.hasOwn(catalog.colorNames, text.toLowerCase()) ? text : undefined;
}

/**
 * @param {number} hue In degrees.
 * @param {number} saturation From 0 to 1.
 */
export function colorOfHue(hue, saturation = 1) {
  const values = [5, 3, 1].map((start) => {
    const sixths = (start + hue / 60) % 6;
    return Math.round(FULL * (1 - saturation * Math.max(0, Math.min(sixths, 4 - sixths, 1))));
  });
  return hexOf(values);
}

/**
 * @param {Color} color
 * @returns {{hue: number, saturation: number} | undefined} A white or a grey has none.
 */
export function hueOf(color) {
  const [red, green, blue] = bytesOf(cssOf(color));
  const top = Math.max(red, green, blue);
  const span = top - Math.min(red, green, blue);
  if (!span || kelvinOf(color)) return undefined;
  let sixths = 4 + (red - green) / span;
  if (top === red) sixths = (green - blue) / span;
  else if (top === green) sixths = 2 + (blue - red) / span;
  return { hue: Math.round(60 * sixths + 360) % 360, saturation: span / top };
}

/** The colours that take one tap, by their hues. They are spaced for LEDs, not for a screen. */
export const HUES = {
  Red: 0,
  Orange: 30,
  Yellow: 52,
  Lime: 85,
  Green: 120,
  Turquoise: 165,
  Cyan: 185,
  "Sky blue": 205,
  Blue: 240,
  Violet: 272,
  Magenta: 300,
  Pink: 330,
};

/**
 * The nearest everyday name.
 * @param {Color} color
 */
export function nameOfColor(color) {
  const kelvin = kelvinOf(color);
  if (kelvin) {
    const named = Object.entries(catalog.whiteNames).find(([, each]) => each === kelvin);
    return named ? labelOf(named[0]) : `White, ${kelvin} K`;
  }
  const found = hueOf(color);
  if (!found) return cssOf(color) === "#000000" ? "Black" : "White";
  /** @param {number} hue */
  const distance = (hue) => 180 - Math.abs(Math.abs(hue - found.hue) - 180);
  const [[name]] = Object.entries(HUES).sort(([, a], [, b]) => distance(a) - distance(b));
  return found.saturation < 0.6 ? `Pale ${name.toLowerCase()}` : name;
}
