// The board multiplies a master level by each segment's own, which a preset can set. People get
// one brightness: that product, for the brightest of the chosen segments.

import { withdraw } from "../board/board.js";
import { ask } from "../board/messages.js";
import { expectedBoard } from "../board/watchers.js";
import { setting } from "../catalog.js";
import { chosenSegments, isOn, pickedSegment, shownSegments } from "./selection.js";

const CONTROL = "brightness";

/** @param {Segment} segment */
const ownLevel = ({ look }) => setting(look, "brightness");
/**
 * A stream knows nothing of segments, and is dimmed by the master level alone.
 * @param {Board} board
 */
const topLevel = (board) => (board.info.live ? 1 : Math.max(...shownSegments(board).map(ownLevel)));

/** @param {number} level */
export function tidyLevel(level) {
  return Math.min(Number(level.toFixed(4)), 1);
}

/** @param {Board} board */
export function brightnessOf(board) {
  return board.state.brightness * topLevel(board);
}

/** @param {number} level */
export function percent(level) {
  return `${level < 0.01 ? Number((100 * level).toFixed(1)) : Math.round(100 * level)}%`;
}

/**
 * The master level alone changes if it can, since that leaves the preset and the playlist playing.
 * @param {Board} board
 * @param {number} wanted
 * @returns {Change}
 */
function changeTo(board, wanted) {
  const { state } = board;
  const top = topLevel(board);
  const chosen = chosenSegments(board);
  const isAnyOn = chosen.some(isOn);
  if (board.info.live || (!pickedSegment(board) && isAnyOn && wanted <= top)) {
    return { brightness: tidyLevel(wanted / top) };
  }
  const master = Math.max(state.brightness, wanted);
  const seg = state.seg.map((segment) => {
    const isChosen = chosen.includes(segment);
    const share = top ? Math.min(ownLevel(segment) / top, 1) : 1;
    const light = isChosen ? wanted * share : state.brightness * ownLevel(segment);
    const lit = isChosen && !isAnyOn && { on: true };
    return { id: segment.id, brightness: tidyLevel(light / master), ...lit };
  });
  return { brightness: master, seg };
}

/** @param {number} wanted From 0 to 1. */
export function setBrightness(wanted) {
  withdraw(CONTROL); // first, or the new change would build on one that is never sent
  return ask({ ...changeTo(expectedBoard(), wanted), on: true }, CONTROL);
}
