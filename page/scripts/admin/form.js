// The config as a form, and as text. The board alone says what is wrong with either.

import { changeDetector, element, newId, setText } from "../dom.js";
import { menu, textBox } from "../widgets/fields.js";
import { readerOf } from "./config-text.js";
import { changeDraft, draft, setValue, valueAt, watchDraft } from "./draft.js";
import { facts } from "./facts.js";
import { boxes } from "./feedback.js";

export const VERBATIM = { autocapitalize: "none", autocorrect: "off", spellcheck: "false" };

/**
 * A number, or a list of them. The board says what is wrong with anything else, such as "1,000".
 * @param {string} text
 * @param {boolean} [takesFractions] Then a comma between digits may be a decimal one.
 */
function numbersIn(text, takesFractions = false) {
  const typed = text.trim();
  if (/^\d{1,3}[.,]\d{3}$/.test(typed) && !takesFractions) return typed;
  const hasDecimalCommas = takesFractions && !/\.|,\d+,\d/.test(typed);
  const words = (hasDecimalCommas ? typed.replace(/(\d),(\d)/g, "$1.$2") : typed).split(/[,;\s]+/);
  const values = words.map((word) => (/^-?\d+(\.\d+)?$/.test(word) ? Number(word) : word));
  return values.length > 1 ? values : values[0];
}

/** @param {string} text Such as "52.5, 13.4", or "33.9° S 151.2° E" as maps give it. */
function placeIn(text) {
  const signed = text.replace(/([\d.,]*\d)\s*°?\s*([NSEW])/gi, (_, degrees, side) =>
    /[SW]/i.test(side) ? ` -${degrees} ` : ` ${degrees} `,
  );
  return numbersIn(signed.replaceAll("°", " "), true);
}

const trimmed = (/** @type {string} */ text) => text.trim();

/**
 * A box for one key. To empty it removes that key.
 * @param {string} label
 * @param {import("./config-text.js").Path} path
 * @param {(text: string) => unknown} read
 * @param {Record<string, string>} [attributes]
 */
export function keyBox(label, path, read = trimmed, attributes = {}) {
  const box = textBox(label, { ...VERBATIM, ...attributes });
  const show = () => {
    if (box.input !== document.activeElement)
      box.input.value = [valueAt(...path)].flat().join(", ");
  };
  box.input.oninput = () =>
    setValue(path, box.input.value.trim() ? read(box.input.value) : undefined);
  boxes.set(path.join(".").replace(/\.(\d+)/g, "[$1]"), box);
  watchDraft(show);
  show();
  return box;
}

/**
 * @param {string} title
 * @param {Node[]} children
 */
export function group(title, ...children) {
  return element(
    "section",
    {},
    element("h2", {}, title),
    element("div", { class: "stack" }, ...children),
  );
}

/** @param {unknown} typed */
export function chipName(typed) {
  return `${typed}`.toUpperCase().replace(/[ _-]/g, "");
}

/** @param {number} number */
function stripGroup(number) {
  const at = (/** @type {string} */ key) => ["strips", number, key];
  const chip = menu(
    "Chip",
    Object.keys(facts.chips).map((name) => [name, name]),
    "",
  );
  const pixels = keyBox("Pixels", at("pixels"), numbersIn);
  const order = keyBox("Colour order", at("order"));
  const current = keyBox("Current in mA", at("current_ma"), (text) => numbersIn(text, true));
  const skip = keyBox("Pixels to skip", at("skip"), numbersIn, { placeholder: "0" });
  const allOptions = new Set(Object.values(facts.chips).flatMap(({ options }) => options));
  chip.input.onchange = () => {
    const name = chip.input.value;
    setValue(at("chip"), name);
    for (const key of allOptions) {
      if (!facts.chips[name].options.includes(key)) setValue(at(key), undefined);
    }
  };
  const show = () => {
    chip.input.value = chipName(valueAt(...at("chip")));
    const known = facts.chips[chip.input.value];
    if (!known) return;
    order.input.placeholder = known.order;
    current.input.disabled = !known.options.includes("current_ma");
    current.input.placeholder = current.input.disabled
      ? `always ${known.highestMa}`
      : `${known.lowestMa}`;
  };
  watchDraft(show);
  show();
  const nodes = [chip, pixels, order, current, skip].map(({ node }) => node);
  return group(`Strip ${number}`, element("div", { class: "fields" }, ...nodes));
}

function stripGroups() {
  const node = element("div");
  /** @type {HTMLElement[]} */
  const groups = [];
  const isNew = changeDetector();
  watchDraft(() => {
    const count = valueAt("strips")?.length;
    if (!count || !isNew(count)) return;
    while (groups.length < count) groups.push(stripGroup(groups.length));
    node.replaceChildren(...groups.slice(0, count));
  });
  return node;
}

function timeGroup() {
  const zones = element("datalist", { id: newId() });
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  for (const zone of new Set([own, ...Intl.supportedValuesOf("timeZone")])) {
    zones.append(element("option", { value: zone }));
  }
  const zone = keyBox("Time zone", ["timezone"], trimmed, {
    list: zones.id,
    placeholder: `such as ${own}`,
  });
  const place = keyBox("Place, in degrees north and east", ["location"], placeIn, {
    placeholder: "such as 52.5, 13.4",
  });
  return group("Time", zone.node, zones, place.node);
}

/** @param {Node} network Its group. */
export function settingsForm(network) {
  const limit = keyBox("Power limit in mA", ["power_limit_ma"], numbersIn, { placeholder: "none" });
  const node = element(
    "fieldset",
    {},
    network,
    stripGroups(),
    group("Power", limit.node),
    timeGroup(),
  );
  watchDraft(() => {
    node.disabled = !readerOf(draft.text);
  });
  return node;
}

export function textGroup() {
  const problem = element("p", { class: "problem" });
  const input = element("textarea", { ...VERBATIM, "aria-label": "The whole config" });
  const hint = element(
    "p",
    { class: "hint" },
    "A password that stays in <brackets> is kept as it is.",
  );
  input.oninput = () => changeDraft(input.value);
  watchDraft(() => {
    if (input.value !== draft.text) input.value = draft.text;
  });
  boxes.set("", { input, complain: (text) => setText(problem, text) });
  return group("The whole config", hint, problem, input);
}
