// Which segments a change is for: all of them, or the one that was picked on the picture.

import { refresh } from "../board/watchers.js";
import { setting } from "../catalog.js";

/** @type {string | null} By name, since a new config may number them differently. */
let pickedName = null;

/** @param {string | null} name With null, all are chosen. */
export function pickSegment(name) {
  pickedName = name;
  refresh();
}

/** @param {Board} board */
export function pickedSegment({ state }) {
  return state.seg.length > 1 ? state.seg.find(({ n }) => n === pickedName) : undefined;
}

/** @param {Board} board */
export function chosenSegments(board) {
  const picked = pickedSegment(board);
  return picked ? [picked] : board.state.seg;
}

/** @param {Segment} segment */
export function isOn({ look }) {
  return setting(look, "on");
}

/**
 * The chosen segments that the controls show: those that are on, unless none is.
 * @param {Board} board
 */
export function shownSegments(board) {
  const chosen = chosenSegments(board);
  return chosen.some(isOn) ? chosen.filter(isOn) : chosen;
}

/**
 * What the shown segments have in common, or undefined if they differ.
 * @template Value
 * @param {Board} board
 * @param {(look: Look) => Value} read
 */
export function shared(board, read) {
  const [first, ...others] = shownSegments(board).map(({ look }) => read(look));
  return others.every((each) => JSON.stringify(each) === JSON.stringify(first)) ? first : undefined;
}

/**
 * @param {Board} board
 * @param {Segment[]} segments
 * @returns {Layout[]} Theirs, with a matrix first.
 */
export function layoutsOf({ facts }, segments) {
  const layouts = segments.map(({ id }) => (facts.segments[id].h > 1 ? "matrix" : "strip"));
  return [...new Set(layouts)].sort();
}

/** @param {Board} board */
export function isLit({ state }) {
  return state.on && state.seg.some(isOn);
}
