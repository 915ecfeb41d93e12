import { expectedBoard } from "../board/watchers.js";
import { catalog, setting } from "../catalog.js";
import { button, element } from "../dom.js";
import { percent, tidyLevel } from "../light/brightness.js";
import { isOn } from "../light/selection.js";
import { confirmChange, openDialog } from "../widgets/dialog.js";
import { textBox, toggle } from "../widgets/fields.js";
import { dialogButtons } from "../widgets/modal.js";

const FREE_ID = 0;
const MS_A_SECOND = 1000;
const DIMMED_HINT = "Other presets will then play at their own full brightness again.";

function nameBox() {
  return textBox("Name", { maxlength: catalog.limits.name, enterkeyhint: "done" });
}

/**
 * The board saves what plays at that moment, and the playlist may have moved on while a dialog was
 * open. So this first brings back the light that the user saw.
 * @param {State} state
 * @param {(look: Look) => Edits} [editsFor]
 * @returns {Change}
 */
function restoring(state, editsFor) {
  return {
    seg: state.seg.map(({ id, look }) => ({ id, look, ...editsFor?.(look) })),
    playlist: {},
  };
}

/**
 * @param {string} text In seconds.
 * @returns {number | null | undefined} Null is the show's usual fade, and undefined a mistake.
 */
function fadeMsOf(text) {
  if (!text.trim()) return null;
  const fadeMs = Math.round(MS_A_SECOND * Number(text.replace(",", ".")));
  return fadeMs >= 0 && fadeMs <= catalog.limits.fade_ms ? fadeMs : undefined;
}

export function savePreset() {
  const { state } = expectedBoard();
  const dialog = openDialog("Save as a preset");
  const name = nameBox();
  const fade = textBox("Seconds to fade in", { inputmode: "decimal", placeholder: "Usual" });
  const presentFadeMs = setting(state.seg[0].look, "fade_ms");
  const levels = state.seg.filter(isOn).map(({ look }) => setting(look, "brightness"));
  const dimmed = toggle(`Keep it dimmed to ${percent(state.brightness * Math.max(0, ...levels))}`);
  fade.input.value = presentFadeMs === null ? "" : `${presentFadeMs / MS_A_SECOND}`;
  fade.node.classList.add("short");
  dimmed.node.hidden = [0, 1].includes(state.brightness);
  const hint = element("p", { class: "hint", hidden: "" }, DIMMED_HINT);
  dimmed.input.onchange = () => {
    hint.hidden = !dimmed.input.checked;
  };

  function save() {
    const n = name.input.value.trim();
    const fadeMs = fadeMsOf(fade.input.value);
    const mostS = catalog.limits.fade_ms / MS_A_SECOND;
    name.complain(n ? "" : "Give it a name.");
    fade.complain(fadeMs === undefined ? `Type a number from 0 to ${mostS}.` : "");
    if (!n || fadeMs === undefined) return;
    // A preset has no master level, so that moves into the segments. The light stays the same.
    const share = dimmed.input.checked ? state.brightness : 1;
    const looks = restoring(state, (look) => ({
      fade_ms: fadeMs,
      brightness: tidyLevel(setting(look, "brightness") * share),
    }));
    const master = { brightness: state.brightness / share, on: state.on, tt: 0 };
    dialog.carryOut(
      [
        { ...looks, ...master },
        { psave: FREE_ID, n },
      ],
      `“${n}” is saved.`,
    );
  }

  dialog.fill(save, name.node, fade.node, dimmed.node, hint, dialogButtons(dialog, "Save"));
  name.input.focus();
}

/**
 * @param {number} id
 * @param {string} oldName
 * @param {number | undefined} tag With it, the board refuses if another preset has the id by now.
 */
export function editPreset(id, oldName, tag) {
  const { state } = expectedBoard();
  const dialog = openDialog(`Edit “${oldName}”`);
  const name = nameBox();
  name.input.value = oldName;

  function rename() {
    const n = name.input.value.trim();
    name.complain(n ? "" : "Give it a name.");
    if (n) dialog.carryOut([{ pren: id, n, tag }], `It is now called “${n}”.`);
  }

  function replace() {
    dialog.close();
    const question = `Replace “${oldName}”?`;
    const detail = "It will play the light as it is now. What it played before is lost.";
    const words = { question, detail, verb: "Replace", done: `“${oldName}” is replaced.` };
    confirmChange(words, restoring(state), { psave: id, n: oldName, tag });
  }

  function remove() {
    dialog.close();
    const question = `Delete “${oldName}”?`;
    const detail = "It cannot be brought back.";
    const words = { question, detail, verb: "Delete", done: `“${oldName}” is deleted.` };
    confirmChange(words, { pdel: id, tag });
  }

  dialog.fill(
    rename,
    name.node,
    dialogButtons(dialog, "Rename"),
    element("hr"),
    button("Replace with this light…", replace),
    button("Delete…", remove, "danger"),
  );
}
