// What the page knows of the board, and who wants to hear of a change in that.

import { predicted } from "./prediction.js";

/** @typedef {{change: Change, control?: string, settle: (failure: Error | null) => void}} Order */

export const known = {
  /** @type {Board | null} As the board last reported it. */
  board: null,
  /** @type {Link} */
  link: "connecting",
  /** @type {Order[]} Changes that the board has not answered yet, the oldest first. */
  orders: [],
  /** It costs the board some work, so it is only read again while it is shown. */
  showsSchedule: false,
};

/** @type {((board: Board) => void)[]} */
const boardWatchers = [];
/** @type {((link: Link) => void)[]} */
export const linkWatchers = [];
/** @type {((segments: Pixels[]) => void)[]} */
export const pictureWatchers = [];

/** @param {(board: Board) => void} watcher */
export function watch(watcher) {
  boardWatchers.push(watcher);
}

/**
 * The board as it will be when it has carried out all changes.
 * @returns {Board}
 */
export function expectedBoard() {
  if (!known.board) throw new Error("The controls are hidden until the board has answered.");
  const changes = known.orders.map(({ change }) => change);
  return { ...known.board, state: changes.reduce(predicted, known.board.state) };
}

export function refresh() {
  for (const watcher of linkWatchers) watcher(known.link);
  if (!known.board) return;
  const board = expectedBoard();
  for (const watcher of boardWatchers) watcher(board);
}
