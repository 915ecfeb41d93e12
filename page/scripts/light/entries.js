// A schedule's entries, in words.

export const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
/** @type {Record<string, string>} */
const DAY_SETS = { "mon,tue,wed,thu,fri": "Weekdays", "sat,sun": "Weekends" };
/** @type {Record<string, string>} */
export const ACTIONS = {
  on: "Switch on",
  off: "Switch off",
  nothing: "Only set the brightness",
  restart_playlist: "Play the playlist",
  next: "Next preset",
  previous: "Previous preset",
  toggle: "Switch on or off",
  brighter: "Brighter",
  dimmer: "Dimmer",
  sleep: "Fade out slowly",
  wake: "Fade in slowly",
};

/**
 * @param {string} at As the board writes it.
 * @returns {{origin: string, minutes: number}} The origin is "", or as in "sunset-".
 */
export function timeParts(at) {
  const [, sun = "", sign = "+", hours = 0, minutes = 0] =
    at.match(/^([a-z]+)?([+-])?(?:(\d+):(\d+))?/) ?? [];
  return { origin: sun && sun + sign, minutes: 60 * Number(hours) + Number(minutes) };
}

/** @param {number} minutes */
export function spanWords(minutes) {
  const [hours, rest] = [Math.floor(minutes / 60), Number((minutes % 60).toFixed(1))];
  return [hours ? `${hours} h` : "", rest || !hours ? `${rest} min` : ""].join(" ").trim();
}

/** @param {Entry} entry */
export function timeWords({ at }) {
  const { origin, minutes } = timeParts(at);
  if (!origin) return at;
  const sun = origin.slice(0, -1);
  if (!minutes) return `At ${sun}`;
  return `${spanWords(minutes)} ${origin.endsWith("-") ? "before" : "after"} ${sun}`;
}

/** @param {Entry} entry */
export function dateWords({ dates }) {
  const ends = [...new Set(dates?.split(".."))].map((date) => date.split("-").map(Number));
  return ends.map(([month, day]) => `${day} ${MONTHS[month - 1]}`).join(" to ");
}

/** @param {Entry} entry */
export function dayWords({ days }) {
  if (!days) return "";
  return DAY_SETS[days] ?? WEEKDAYS.filter((day) => days.includes(day.toLowerCase())).join(", ");
}

/**
 * @param {Entry} entry
 * @param {string[]} presets
 */
export function deedWords({ do: action, brightness, fade_s }, presets) {
  const isAction = action !== null && action in ACTIONS && !presets.includes(action);
  const deed = action === null ? "The program’s own action" : `Play ${action}`;
  const level = brightness === undefined ? "" : `${Math.round(100 * brightness)}%`;
  const words =
    action === "nothing" && level
      ? [`Brightness ${level}`]
      : [isAction ? ACTIONS[action] : deed, level && `at ${level}`];
  if (fade_s) words.push(`over ${fade_s < 60 ? `${fade_s} s` : spanWords(fade_s / 60)}`);
  return words.filter(Boolean).join(" ");
}

/** @param {string} time In ISO 8601. It is shown as the board's clocks have it, not the phone's. */
export function momentWords(time) {
  const day = new Date(`${time.slice(0, 10)}T00:00Z`);
  const date = `${day.getUTCDate()} ${MONTHS[day.getUTCMonth()]}`;
  return `${WEEKDAYS.at(day.getUTCDay() - 1)} ${date}, ${time.slice(11, 16)}`;
}

/** @param {Board} board */
export function presetNames({ presets }) {
  return Object.values(presets).flatMap(({ n, playlist }) => (n && !playlist ? [n] : []));
}
