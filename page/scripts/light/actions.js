// What a tap does to the light.

import { ask, say } from "../board/messages.js";
import { expectedBoard } from "../board/watchers.js";
import { SEQUENCE, SOLID } from "../catalog.js";
import { chosenSegments, isOn, shared } from "./selection.js";

/** A new effect starts as its picture shows it, and not at the last one's speed or colour. */
const FRESH = {
  palette: null,
  background: null,
  speed: null,
  intensity: null,
  frozen: null,
  width: null,
  gap: null,
  seed: null,
};

/**
 * Switches the light on, so that the change shows.
 * @param {Change} change
 * @param {string} [control]
 */
export async function play(change, control) {
  const isDone = await ask({ ...change, on: true }, control);
  if (isDone && expectedBoard().info.live) say("That will show when you take the light back.");
  return isDone;
}

/**
 * A segment that is off stays off, unless nothing would then be seen.
 * @param {Segment[]} segments
 * @param {Edits} edits
 * @param {string} [control]
 */
function edit(segments, edits, control) {
  const all = { ...edits, ...(!segments.some(isOn) && { on: true }) };
  const isEverywhere = segments.length === expectedBoard().state.seg.length;
  const seg = isEverywhere ? all : segments.map(({ id }) => ({ id, ...all }));
  return play({ seg, playlist: {} }, control);
}

/**
 * Changes settings of the effect whose controls are shown.
 * @param {Edits} edits
 * @param {string} [control]
 */
export function adjust(edits, control) {
  const board = expectedBoard();
  const effect = shared(board, (look) => look.effect);
  const playing = chosenSegments(board).filter(({ look }) => look.effect === effect);
  return edit(playing, edits, control);
}

/**
 * @param {Color} color
 * @param {string} [control]
 */
export function playColor(color, control) {
  return edit(chosenSegments(expectedBoard()), { effect: SOLID, color }, control);
}

/** @param {string} effect */
export function playEffect(effect) {
  const board = expectedBoard();
  const segments = chosenSegments(board);
  const isNew = shared(board, (look) => look.effect) !== effect;
  if (isNew && effect === SEQUENCE) {
    // It needs a file, and whole strips.
    return edit(board.state.seg, { effect, ...FRESH, sequence: board.facts.sequences?.[0] });
  }
  if (isNew) return edit(segments, { effect, ...FRESH });
  // It keeps its settings. They are sent whole, since the playlist may just have moved on.
  const lit = segments.some(isOn) ? {} : { on: true };
  return play({ seg: segments.map(({ id, look }) => ({ id, look, ...lit })), playlist: {} });
}

/**
 * It names the state that it wants, so that two phones which both switch off agree.
 * @param {boolean} on
 */
export function switchPower(on) {
  const needsSegments = on && !expectedBoard().state.seg.some(isOn);
  return ask({ on, ...(needsSegments && { seg: { on } }) });
}

/**
 * @param {Segment} segment
 * @param {boolean} on
 */
export function switchSegment({ id }, on) {
  return ask({ seg: [{ id, on }] });
}
