// What pictures and sequences have in common: their names, and their list.

import { button, changeDetector, element } from "../dom.js";
import { ask } from "./client.js";
import { changeDraft, draft, watchDraft } from "./draft.js";
import { isConfirmed, work } from "./feedback.js";

const MAX_STEM_CHARS = 32;

/**
 * One that a config can name, and that replaces no other file.
 * @param {string} fileName
 * @param {string} ending
 * @param {string} usualStem For a name that has no plain letter.
 */
export function freeName(fileName, ending, usualStem) {
  const letters = fileName
    .replace(/\.[^.]*$/, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "");
  const stem = letters.toLowerCase().match(/\w+/g)?.join("-").slice(0, MAX_STEM_CHARS) ?? usualStem;
  for (let count = 1; ; count += 1) {
    const name = `${stem}${count > 1 ? `-${count}` : ""}${ending}`;
    if (!(name in draft.info.files || draft.files.has(name))) return name;
  }
}

/**
 * @param {string} name
 * @param {(name: string) => void} onDropped
 */
async function remove(name, onDropped) {
  if (draft.files.delete(name)) {
    onDropped(name);
    return changeDraft();
  }
  if (!(await isConfirmed(`Delete ${name}?`, "A preset that shows it will be skipped.", "Delete")))
    return;
  work("Deleting…", async () => {
    await ask("delete", { name });
    draft.info = await ask("info");
    changeDraft();
    return `${name} is deleted.`;
  });
}

/**
 * @param {string} ending
 * @param {(name: string) => void} [onDropped] For a file that is deleted before it has been saved.
 */
export function mediaList(ending, onDropped = () => {}) {
  const list = element("div", { class: "stack" });
  const isNew = changeDetector();
  watchDraft(() => {
    const all = new Set([...Object.keys(draft.info.files), ...draft.files.keys()]);
    const names = [...all].filter((name) => name.endsWith(ending));
    if (!isNew(names)) return;
    const row = (/** @type {string} */ name) =>
      element(
        "div",
        { class: "row" },
        name,
        button("Delete…", () => remove(name, onDropped)),
      );
    list.replaceChildren(...names.map(row));
  });
  return list;
}
