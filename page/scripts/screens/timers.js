import { renewSchedule } from "../board/board.js";
import { ask } from "../board/messages.js";
import { expectedBoard, known } from "../board/watchers.js";
import { catalog } from "../catalog.js";
import { button, changeDetector, element, setText } from "../dom.js";
import {
  dateWords,
  dayWords,
  deedWords,
  momentWords,
  presetNames,
  spanWords,
  timeWords,
} from "../light/entries.js";
import { choices } from "../widgets/choices.js";
import { confirmChange } from "../widgets/dialog.js";
import { editEntry } from "./entry-dialog.js";

const TIMER_MINUTES = [15, 30, 60, 120];
const FADE = 1;
const LIKE_THE_SUN = 3;
const NO_CLOCK = "This light keeps no time. For a schedule, give its config a “timezone”.";
const SOURCES = {
  server: "from the internet",
  rtc: "from its clock module",
  code: "from its program",
  phone: "from a phone. After a power cut, open this page to set it again",
};

function timerSection() {
  const heading = element("h2");
  const about = element("p", { class: "hint" });
  const options = TIMER_MINUTES.map((value) => ({ label: spanWords(value), value }));
  const starts = choices("Duration", "spans", options, (dur) => {
    const mode = expectedBoard().state.on ? FADE : LIKE_THE_SUN;
    return ask({ nl: { on: true, dur, mode, tbri: 0 } });
  });
  const cancel = button("Cancel the timer", () => ask({ nl: { on: false } }));
  return {
    node: element(
      "section",
      {},
      heading,
      element("div", { class: "stack" }, about, starts.node, cancel),
    ),
    /** @param {State} state */
    show({ on, nl }) {
      const sleeps = nl.on ? nl.tbri === 0 : on;
      const left = spanWords(Math.ceil(nl.rem / 60));
      const running = sleeps ? `The light goes off in ${left}.` : `The fade ends in ${left}.`;
      const offer = sleeps ? "Fade out and switch off, over:" : "Switch on and fade in, over:";
      setText(heading, sleeps ? "Sleep timer" : "Wake-up fade");
      setText(about, nl.on ? running : offer);
      starts.node.hidden = nl.on;
      cancel.hidden = !nl.on;
    },
  };
}

/**
 * @param {Schedule} schedule
 * @param {string[]} presets
 */
function entryCards(schedule, presets) {
  return schedule.schedule.map((entry, index) => {
    const when = [timeWords(entry), dayWords(entry), dateWords(entry)].filter(Boolean).join(" · ");
    const words = element("span", {}, when, " ", element("small", {}, deedWords(entry, presets)));
    const card = element("button", { click: () => editEntry(schedule, index) }, words);
    card.disabled = !schedule.can_edit;
    return element("div", { class: "preset entry" }, card);
  });
}

function useTheConfigs() {
  const detail = "The changes that were made on this page are lost.";
  const question = "Go back to the original schedule?";
  const words = { question, detail, verb: "Go back", done: "The original schedule is back." };
  confirmChange(words, { schedule: null, tag: expectedBoard().schedule?.tag });
}

function scheduleSection() {
  const time = element("p", { class: "hint" });
  const list = element("div", { class: "presets" });
  const add = button("Add to the schedule", addEntry, "add");
  const reset = button("Go back to the original schedule…", useTheConfigs);
  const coming = element("dl");
  const next = element("section", {}, element("h2", {}, "Next"), coming);
  const body = element("div", { class: "stack" }, time, list, add, reset);
  const isNewList = changeDetector();

  function addEntry() {
    const { schedule } = expectedBoard();
    if (schedule) editEntry(schedule);
  }

  /**
   * @param {Schedule} schedule
   * @param {string[]} presets
   */
  function showEntries(schedule, presets) {
    if (isNewList([schedule.tag, schedule.can_edit, presets])) {
      list.replaceChildren(...entryCards(schedule, presets));
    }
    const rows = schedule.next.map(({ at, index }) => {
      const deed = element("dd", {}, deedWords(schedule.schedule[index], presets));
      return element("div", {}, element("dt", {}, momentWords(at)), deed);
    });
    coming.replaceChildren(...rows);
  }

  return {
    nodes: [element("section", {}, element("h2", {}, "Schedule"), body), next],
    /** @param {Board} board */
    show(board) {
      const { schedule } = board;
      add.hidden = !schedule?.can_edit || schedule.schedule.length >= catalog.limits.schedule;
      reset.hidden = !schedule?.is_edited;
      list.hidden = !schedule?.schedule.length;
      next.hidden = !schedule?.next.length;
      if (!schedule) return setText(time, NO_CLOCK);
      const now = schedule.time && schedule.source;
      const told = `The light’s time is ${momentWords(schedule.time ?? "")}`;
      setText(time, now ? `${told}, ${SOURCES[now]}.` : "The light does not know the time yet.");
      showEntries(schedule, presetNames(board));
    },
  };
}

/** @returns {Tab} */
export function timersScreen() {
  const timer = timerSection();
  const schedule = scheduleSection();
  return {
    label: "Timers",
    icon: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 7v5l3.5 2",
    node: element("div", { class: "narrow" }, timer.node, ...schedule.nodes),
    show(board) {
      timer.show(board.state);
      schedule.show(board);
    },
    opened() {
      known.showsSchedule = true;
      renewSchedule();
    },
    closed() {
      known.showsSchedule = false;
    },
  };
}
