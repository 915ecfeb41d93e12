// What the user has changed, and has not saved yet.

import { ask, download } from "./client.js";
import { readerOf, withValue } from "./config-text.js";
import { CONFIG } from "./facts.js";

/**
 * @typedef {object} AdminInfo
 * @property {Record<string, number>} files The size of each.
 * @property {number} free_bytes
 * @property {number | null} mpy Null if its package cannot be replaced.
 * @property {{is_own: boolean, attempt: {address: string | null, news: string} | null}} network
 */

export const draft = {
  info: /** @type {AdminInfo} */ ({}),
  savedText: "",
  text: "",
  /** The config of an update file, which a computer has too. */
  textOfUpdate: "",
  /** @type {Map<string, Uint8Array>} */
  files: new Map(),
};

/** @type {(() => void)[]} */
const watchers = [];

/** @param {() => void} watcher */
export function watchDraft(watcher) {
  watchers.push(watcher);
}

/** @param {string} text */
export function changeDraft(text = draft.text) {
  draft.text = text;
  for (const watcher of watchers) watcher();
}

/**
 * @param {import("./config-text.js").Path} path
 * @param {unknown} value Undefined removes the key.
 */
export function setValue(path, value) {
  changeDraft(withValue(draft.text, path, value));
}

/** @param {import("./config-text.js").Path} path */
export function valueAt(...path) {
  return readerOf(draft.text)?.(...path);
}

export function hasChanges() {
  return draft.text !== draft.savedText || draft.files.size > 0;
}

/** The board pauses its show for this. */
export async function loadDraft() {
  draft.info = await ask("info");
  draft.savedText = new TextDecoder().decode(await download(CONFIG, draft.info.files[CONFIG]));
  draft.files.clear();
  changeDraft(draft.savedText);
}
