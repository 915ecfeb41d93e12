// The controls of the chosen effect. Only those that change it are shown.

import { catalog, labelOf, setting } from "../catalog.js";
import { changeDetector, element, newId, setText } from "../dom.js";
import { adjust } from "../light/actions.js";
import { percent } from "../light/brightness.js";
import { layoutsOf, pickedSegment, shownSegments } from "../light/selection.js";
import { choices } from "../widgets/choices.js";
import { fold, textField, toggle } from "../widgets/fields.js";
import { evenSteps, slider } from "../widgets/slider.js";
import { backgroundControl, colorsControl } from "./effect-colors.js";

/**
 * @typedef {object} Control
 * @property {HTMLElement} node
 * @property {(look: Look, effect: Effect, facts: Facts) => void} show
 * @property {() => void} [forgetEdit]
 */

const SPEEDS = [
  0, 0.05, 0.07, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.25,
  1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 8, 10, 12, 15, 20,
];

/**
 * @param {"speed" | "intensity"} key
 * @param {number[]} steps
 * @param {(value: number) => string} words
 * @returns {Control}
 */
function sliderControl(key, steps, words) {
  const made = slider({ label: "", steps, words, onSlide: (to) => adjust({ [key]: to }, key) });
  return {
    node: made.node,
    show(look, effect) {
      setText(made.name, effect.names[key] ?? labelOf(key));
      made.show(setting(look, key));
    },
  };
}

/**
 * @param {"width" | "gap" | "seed"} key
 * @param {number} least
 * @param {string} [label] For one that no effect names.
 * @returns {Control}
 */
function numberControl(key, least, label = "") {
  const most = catalog.limits[key];
  /** @param {string} text */
  function enter(text) {
    if (!text.trim()) return adjust({ [key]: null });
    const number = /^\s*\d+\s*$/.test(text) ? Number(text) : -1;
    if (least <= number && number <= most) return adjust({ [key]: number });
    return `Type a whole number from ${least} to ${most.toLocaleString("en")}.`;
  }
  const field = textField(label, enter, { inputmode: "numeric", placeholder: "Usual" });
  field.node.classList.add("short");
  return {
    ...field,
    show(look, effect) {
      setText(field.name, effect.names[key] ?? label);
      field.show(`${setting(look, key) ?? ""}`);
    },
  };
}

/**
 * @param {"reverse" | "frozen" | "span" | "loop"} key
 * @param {string} label
 * @returns {Control}
 */
function switchControl(key, label) {
  const made = toggle(label, (isOn) => adjust({ [key]: isOn }));
  return { node: made.node, show: (look) => made.show(setting(look, key)) };
}

/** @returns {Control} */
function textControl() {
  const attributes = { maxlength: catalog.limits.text };
  const field = textField("Your text", (text) => adjust({ text }, "text"), attributes, "input");
  return { ...field, show: (look) => field.show(setting(look, "text")) };
}

/** @returns {Control} */
function directionControl() {
  const options = catalog.directions.map((value) => ({ label: labelOf(value), value }));
  const made = choices("Direction", "joined", options, (direction) => adjust({ direction }));
  return { node: made.node, show: (look) => made.show(setting(look, "direction")) };
}

/**
 * @param {"image" | "sequence"} key
 * @param {string} title
 * @param {(facts: Facts) => string[]} filesOf
 * @returns {Control}
 */
function fileControl(key, title, filesOf) {
  const select = element("select", { id: newId() });
  const label = element("label", { for: select.id }, title);
  const hint = element("p", { class: "hint" }, `There is none yet. “tmled ${key}” makes one.`);
  const none = key === "image" ? [new Option("None", "")] : [];
  const isNew = changeDetector();
  select.onchange = () => adjust({ [key]: select.value || null });
  return {
    node: element("div", { class: "field" }, label, select, hint),
    show({ [key]: chosen }, _, facts) {
      const names = [...new Set([...filesOf(facts), ...(chosen ? [chosen] : [])])];
      if (isNew(names)) select.replaceChildren(...none, ...names.map((name) => new Option(name)));
      if (select.value !== (chosen ?? "")) select.value = chosen ?? "";
      hint.hidden = names.length > 0;
    },
  };
}

/**
 * @param {Board} board
 * @param {Effect} effect
 * @param {Look} look
 */
function workingControls(board, effect, look) {
  const keys = new Set(layoutsOf(board, shownSegments(board)).flatMap((on) => effect.controls[on]));
  for (const [key, needed] of Object.entries(effect.needs)) {
    if (!setting(look, needed)) keys.delete(key);
  }
  if (keys.has("speed")) keys.add("frozen");
  if (board.state.seg.length < 2 || pickedSegment(board)) keys.delete("span");
  return keys;
}

export function effectControls() {
  const main = {
    text: textControl(),
    direction: directionControl(),
    image: fileControl("image", "Picture file", ({ pictures }) => pictures),
    sequence: fileControl("sequence", "Sequence file", ({ sequences }) => sequences ?? []),
    loop: switchControl("loop", "Repeat"),
    speed: sliderControl("speed", SPEEDS, (speed) => (speed ? `${+speed.toFixed(2)}×` : "Still")),
    intensity: sliderControl("intensity", evenSteps(0, 1, 0.01), percent),
    width: numberControl("width", 1),
    gap: numberControl("gap", 0),
    color: colorsControl(),
  };
  const rare = {
    reverse: switchControl("reverse", "Reverse"),
    frozen: switchControl("frozen", "Freeze"),
    span: switchControl("span", "One effect across all segments"),
    seed: numberControl("seed", 0, "Random pattern number"),
    background: backgroundControl(),
  };
  /** @param {Record<string, Control>} controls */
  const nodesOf = (controls) => Object.values(controls).map(({ node }) => node);
  const about = element("p", { class: "hint" });
  const more = fold("More", ...nodesOf(rare));
  const node = element("div", { class: "controls stack", role: "group" }, about);
  const isNewSubject = changeDetector();
  node.append(...nodesOf(main), more.node);

  return {
    node,
    firstControl: () => nodesOf(main).find(({ hidden }) => !hidden),
    /**
     * @param {Board} board
     * @param {Effect} effect
     * @param {Look} look
     */
    show(board, effect, look) {
      const keys = workingControls(board, effect, look);
      const isNew = isNewSubject([effect.name, pickedSegment(board)?.n]);
      node.setAttribute("aria-label", `Controls of ${effect.label}`);
      setText(about, effect.about);
      for (const [key, control] of Object.entries({ ...main, ...rare })) {
        control.node.hidden = !keys.has(key);
        if (isNew) control.forgetEdit?.();
        if (keys.has(key)) control.show(look, effect, board.facts);
      }
      // Left open, they would push the other effects far away.
      if (isNew) for (const each of node.querySelectorAll("details")) each.open = false;
      // A frozen effect ignores its speed, so the switch that thaws it must not stay hidden.
      more.show(setting(look, "frozen") && keys.has("frozen") ? "Frozen" : "", "");
    },
  };
}
