// Keeps in touch with the board. It has only three connections and little time between frames, so
// this loop makes every request, one at a time.

import { Failure, knock, request } from "./requests.js";
import { known, pictureWatchers, refresh } from "./watchers.js";

const STATE_EVERY_MS = 1500;
const PICTURE_EVERY_MS = 400;
const SLIDE_EVERY_MS = 200; // at which the board still keeps its frame rate
const SLIDE_FADE = 2; // in tenths of a second, so that each step runs into the next
const RECONNECT_EVERY_MS = 1500;
const RETRY_MS = 500;
const MAX_TRIES = { busy: 4, away: 2, locked: 1, refused: 1, fault: 1 };
const ONCE_ONLY = ["psave", "pren", "pdel", "np", "rb", "schedule"];
const SCHEDULE_EVERY_MS = 15_000;

const dueMs = { state: 0, picture: 0, slide: 0, schedule: 0 };
/** @type {number | null} The start of the board that has been offered this phone's time. */
let timedBoot = null;
/** @type {Change | null} */
let changeUnderWay = null;
let wake = () => {};

/**
 * @param {Change} change
 * @param {string} [control] For one that sends a run of changes, of which only the last matters.
 * @returns {Promise<Error | null>} Why it was not done.
 */
export function send(change, control) {
  if (known.link !== "connected") {
    refresh();
    return Promise.resolve(new Failure(known.link === "locked" ? "locked" : "away"));
  }
  return new Promise((settle) => {
    if (control) withdraw(control);
    known.orders.push({ change, control, settle });
    refresh();
    wake();
  });
}

/**
 * Drops that control's last change, if it has not been sent yet. Its promise is never settled.
 * @param {string} control
 */
export function withdraw(control) {
  const last = known.orders.at(-1);
  if (last?.control === control && last.change !== changeUnderWay) known.orders.pop();
}

/** For when the schedule comes into view. */
export function renewSchedule() {
  dueMs.schedule = dueMs.state = 0;
  wake();
}

/** After the board has refused the password. The browser then prompts for it. */
export function unlock() {
  known.link = "connecting";
  dueMs.state = 0;
  refresh();
  wake();
}

/**
 * @param {string} path
 * @param {Change} [change]
 * @param {boolean} [isOnceOnly] Whether it must not be repeated if its answer was lost.
 */
async function insist(path, change, isOnceOnly = false) {
  for (let tries = 1; ; tries++) {
    try {
      return await request(path, change);
    } catch (error) {
      if (!(error instanceof Failure) || tries >= MAX_TRIES[error.kind]) throw error;
      if (error.kind === "away" && isOnceOnly) throw error;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
      if (error.kind === "away") await knock();
    }
  }
}

/** @param {Info} info */
async function readSchedule({ boot }) {
  dueMs.schedule = performance.now() + SCHEDULE_EVERY_MS;
  /** @type {Schedule} */
  const schedule = await insist("/json/schedule");
  if (!schedule.takes_time || timedBoot === boot) return schedule;
  const time = Math.round(Date.now() / 1000);
  await request("/json/state", { time }).catch((error) => {
    if (error.kind !== "refused") throw error; // as it is if this phone's clock is years out
  });
  timedBoot = boot;
  dueMs.state = 0; // since the schedule may have changed the light
  return insist("/json/schedule");
}

async function readState() {
  const { state, info } = await insist("/json/si");
  const old = known.board;
  const hasSameLists = old && old.info.boot === info.boot && old.info.fs.pmt === info.fs.pmt;
  const facts = hasSameLists ? old.facts : await insist("/json/page");
  const presets = hasSameLists ? old.presets : await insist("/presets.json");
  const isFresh = hasSameLists && !(known.showsSchedule && dueMs.schedule <= performance.now());
  const schedule = isFresh ? old.schedule : facts.has_schedule ? await readSchedule(info) : null;
  known.board = { state, info, facts, presets, schedule };
  known.link = "connected";
}

async function readPicture() {
  const segments = await request("/json/picture").catch((error) => {
    if (error.kind === "locked") throw error;
    if (error.kind === "away") dueMs.state = 0; // which finds out whether it really is
    return null;
  });
  if (segments) for (const watcher of pictureWatchers) watcher(segments);
}

/** @param {Board} board */
async function sendOldest(board) {
  const { change, control, settle } = known.orders[0];
  const isOnceOnly = ONCE_ONLY.some((key) => key in change);
  const body = { ...change, ...(control && { tt: SLIDE_FADE }), v: !isOnceOnly };
  changeUnderWay = change;
  dueMs.slide = performance.now() + SLIDE_EVERY_MS;
  if ("lor" in change) dueMs.state = 0;
  try {
    const answer = await insist("/json/state", body, isOnceOnly);
    if (answer.seg) board.state = answer;
    else dueMs.state = 0; // the board may have had no RAM to report it
    settle(null);
  } catch (error) {
    dueMs.state = 0;
    settle(/** @type {Error} */ (error));
    throw error;
  } finally {
    known.orders.shift();
  }
}

/** Makes the request that is due. If none is, it returns how long to wait. */
async function step() {
  const nowMs = performance.now();
  const [order] = known.orders;
  const orderMs = order ? (order.control ? dueMs.slide : 0) : Infinity;
  const mayPoll = !document.hidden && known.link !== "locked";
  const stateMs = mayPoll ? dueMs.state : Infinity;
  const pictureMs = mayPoll && known.link === "connected" ? dueMs.picture : Infinity;
  if (known.board && orderMs <= nowMs) {
    await sendOldest(known.board);
  } else if (stateMs <= nowMs) {
    dueMs.state = nowMs + STATE_EVERY_MS;
    if (known.link !== "connected" && known.board) await knock();
    await readState();
  } else if (pictureMs <= nowMs) {
    dueMs.picture = nowMs + PICTURE_EVERY_MS;
    await readPicture();
    return 0;
  } else {
    return Math.min(orderMs, stateMs, pictureMs) - nowMs;
  }
  refresh();
  return 0;
}

/** @param {unknown} error */
function cope(error) {
  if (!(error instanceof Failure)) {
    reportError(error);
  } else if (error.kind === "away" || error.kind === "locked") {
    known.link = error.kind;
    dueMs.state = performance.now() + RECONNECT_EVERY_MS;
    // A change that came true minutes later would be a surprise.
    for (const { settle } of known.orders.splice(0)) settle(error);
  }
  refresh();
  return 0;
}

export async function keepInTouch() {
  document.addEventListener("visibilitychange", () => {
    dueMs.state = 0; // the clock may have stood still while the phone slept
    wake();
  });
  for (;;) {
    const waitMs = await step().catch(cope);
    if (waitMs <= 0) continue;
    await new Promise((resume) => {
      const timer = waitMs < Infinity ? setTimeout(resume, Math.ceil(waitMs)) : undefined;
      wake = () => resume(clearTimeout(timer));
    });
  }
}
