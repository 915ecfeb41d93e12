// Tells people why a change was not made. The board's own reasons are written for programmers.

import { catalog } from "../catalog.js";
import { byId, setText } from "../dom.js";
import { send } from "./board.js";
import { Failure } from "./requests.js";

const SHOWN_MS = 6000;
const BY_KIND = {
  away: "That was not done, because the light cannot be reached.",
  locked: "That was not done, because the light needs its password.",
  busy: "The light is too busy for that. Try again, or choose a simpler effect.",
  refused: "The light cannot do that.",
  fault: "Something went wrong in the light, and that was not done.",
};
/** @type {Record<string, string>} */
const BY_KEY = {
  name: `Type a name of up to ${catalog.limits.name} letters.`,
  taken: "There is a preset with that name already. Choose another name.",
  full: "There is no room for another preset. Delete one first.",
  gone: "That preset has been changed or deleted from somewhere else.",
  worn: "There have been very many changes. Wait ten minutes, and try again.",
  unreadable: "The light’s file for those is damaged, so they cannot be changed.",
  scheduled: "The schedule plays that preset. Change the schedule first.",
  changed: "The schedule has been changed from somewhere else. Close this, and try again.",
  dates: "Type the dates with the month’s name, such as 24 Dec, or 1 Dec to 6 Jan.",
  do: "That preset is not there any more.",
  effect: "That effect is not on this light.",
  image: "That picture is missing or damaged.",
  sequence: "That sequence is missing or damaged.",
  segments: "The segments differ too much to be remembered. Make some of them alike.",
  span: "There are too many pixels to play one effect across all of them.",
  colors: "Those colours cannot be used. Their positions must rise from 0% to 100%.",
};
let timer = 0;

/** @param {Error} failure */
export function wordsFor(failure) {
  if (!(failure instanceof Failure)) return BY_KIND.fault;
  return BY_KEY[failure.key ?? ""] ?? BY_KIND[failure.kind];
}

/** @param {string} text It is shown for a few seconds. */
export function say(text) {
  setText(byId("message"), text);
  clearTimeout(timer);
  timer = setTimeout(() => setText(byId("message"), ""), SHOWN_MS);
}

/**
 * As send(), and it says so if the change fails.
 * @param {Change} change
 * @param {string} [control]
 * @returns {Promise<boolean>} Whether it was done.
 */
export async function ask(change, control) {
  const failure = await send(change, control);
  say(failure ? wordsFor(failure) : "");
  return !failure;
}
