import { expectedBoard } from "../board/watchers.js";
import { catalog } from "../catalog.js";
import { button, element, setPressed } from "../dom.js";
import {
  ACTIONS,
  dateWords,
  presetNames,
  timeParts,
  timeWords,
  WEEKDAYS,
} from "../light/entries.js";
import { confirmChange, openDialog } from "../widgets/dialog.js";
import { fold, menu, textBox } from "../widgets/fields.js";
import { dialogButtons } from "../widgets/modal.js";

/** @type {[string, string][]} */
const ORIGINS = [
  ["", "At a time of day"],
  ["sunset-", "Before sunset"],
  ["sunset+", "After sunset"],
  ["sunrise-", "Before sunrise"],
  ["sunrise+", "After sunrise"],
];
const USUAL_ACTIONS = ["on", "off", "nothing"];
const MAX_SUN_MINUTES = 360;
/** @type {Entry} */
const NEW_ENTRY = { at: "23:00", do: "off" };

/**
 * @param {string} label
 * @param {number | undefined} value
 * @param {number} most
 * @param {string} placeholder What it is if the box is empty.
 */
function numberBox(label, value, most, placeholder) {
  const box = textBox(label, { inputmode: "decimal", placeholder });
  box.input.value = value === undefined ? "" : `${Number(value.toFixed(4))}`;
  box.node.classList.add("short");
  return {
    ...box,
    /** NaN for a mistake, which it points out. */
    read() {
      const text = box.input.value.trim().replace(",", ".");
      const isGood = Number(text) >= 0 && Number(text) <= most;
      box.complain(isGood ? "" : `Type a number from 0 to ${most}.`);
      return isGood ? (text ? Number(text) : undefined) : Number.NaN;
    },
  };
}

/**
 * @param {Entry} entry
 * @param {boolean} hasLocation
 */
function timeFields(entry, hasLocation) {
  const parts = timeParts(entry.at);
  const origin = menu("When", ORIGINS, parts.origin);
  const time = textBox("Time", { type: "time" });
  const minutes = numberBox("Minutes", parts.origin ? parts.minutes : 0, MAX_SUN_MINUTES, "0");
  time.input.value = parts.origin ? "18:00" : entry.at.replace("24:00", "23:59");
  origin.node.hidden = !hasLocation;
  origin.input.onchange = showOrigin;
  showOrigin();

  function showOrigin() {
    time.node.hidden = Boolean(origin.input.value);
    minutes.node.hidden = !origin.input.value;
  }

  return {
    nodes: [origin.node, time.node, minutes.node],
    /** Empty for a mistake, which it points out. */
    read() {
      time.complain(origin.input.value || time.input.value ? "" : "Choose a time.");
      if (!origin.input.value) return time.input.value;
      const span = minutes.read() ?? 0;
      return Number.isNaN(span) ? "" : `${origin.input.value}${Math.round(span)} min`;
    },
  };
}

/** @param {Entry} entry */
function dayButtons({ days }) {
  const chosen = new Set(WEEKDAYS.filter((day) => !days || days.includes(day.toLowerCase())));
  const buttons = WEEKDAYS.map((day) => {
    const made = button(day, () => {
      if (chosen.size === 1 && chosen.has(day)) return; // an entry needs a day
      if (!chosen.delete(day)) chosen.add(day);
      setPressed(made, chosen.has(day));
    });
    setPressed(made, chosen.has(day));
    return made;
  });
  return {
    node: element("div", { class: "days", role: "group", "aria-label": "Days" }, ...buttons),
    read: () => [...chosen].join(),
  };
}

/**
 * @param {Entry} entry
 * @param {Board} board
 */
function actionMenu({ do: chosen }, board) {
  const presets = presetNames(board);
  const hasPlaylist = Object.values(board.presets).some(({ playlist }) => playlist);
  const actions = hasPlaylist ? [...USUAL_ACTIONS, "restart_playlist"] : USUAL_ACTIONS;
  const names = new Set([...actions, ...presets, chosen ?? "off"]);
  const words = (/** @type {string} */ name) =>
    actions.includes(name) || !presets.includes(name) ? ACTIONS[name] : undefined;
  /** @type {[string, string][]} */
  const options = [...names].map((name) => [name, words(name) ?? `Play ${name}`]);
  return menu("What", options, chosen ?? "off");
}

/**
 * @param {Schedule} before With its tag, the board refuses if someone else has changed it since.
 * @param {number} [index] Without one, the entry is new.
 */
export function editEntry({ schedule, tag, has_location }, index = schedule.length) {
  const entry = schedule[index] ?? NEW_ENTRY;
  const dialog = openDialog(schedule[index] ? "Edit the entry" : "Add to the schedule");
  const time = timeFields(entry, has_location);
  const days = dayButtons(entry);
  const action = actionMenu(entry, expectedBoard());
  const percent = entry.brightness === undefined ? undefined : 100 * entry.brightness;
  const level = numberBox("Brightness in %", percent, 100, "As it is");
  const fadeMinutes = entry.fade_s === undefined ? undefined : entry.fade_s / 60;
  const fade = numberBox("Minutes to fade", fadeMinutes, catalog.limits.fade_s / 60, "Usual");
  const dates = textBox("Only on these dates", { placeholder: "Such as 1 Dec to 6 Jan" });
  dates.input.value = dateWords(entry);
  const more = fold("Brightness, fade and dates", level.node, fade.node, dates.node);
  more.node.open = [level, fade, dates].some(({ input }) => input.value);

  function save() {
    const [at, share, minutes] = [time.read(), level.read(), fade.read()];
    const lacksLevel = action.input.value === "nothing" && share === undefined;
    if (lacksLevel) level.complain("Type the brightness.");
    if (lacksLevel || Number.isNaN(share) || Number.isNaN(minutes)) more.node.open = true;
    else if (at) {
      const changed = [...schedule];
      changed[index] = {
        at,
        do: action.input.value,
        days: days.read(),
        dates: dates.input.value.trim() || undefined,
        brightness: share === undefined ? undefined : share / 100,
        fade_s: minutes === undefined ? undefined : Math.round(600 * minutes) / 10,
      };
      dialog.carryOut([{ schedule: changed, tag }], "The schedule is saved.");
    }
  }

  function remove() {
    dialog.close();
    const detail = `${timeWords(entry)}: it cannot be brought back.`;
    const words = { question: "Delete the entry?", detail, verb: "Delete", done: "It is deleted." };
    confirmChange(words, { schedule: schedule.filter((_, at) => at !== index), tag });
  }

  /** @type {HTMLElement[]} */
  const fields = [action.node, ...time.nodes, days.node, more.node, dialogButtons(dialog, "Save")];
  if (schedule[index]) fields.push(element("hr"), button("Delete…", remove, "danger"));
  dialog.fill(save, ...fields);
}
