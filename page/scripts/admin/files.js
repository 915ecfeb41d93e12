// Backups and updates, which have one format. docs/architecture.md describes it.

import { button, element } from "../dom.js";
import { ask, download, Refusal } from "./client.js";
import { changeDraft, draft, valueAt } from "./draft.js";
import { CONFIG, facts } from "./facts.js";
import { tell, work } from "./feedback.js";
import { group } from "./form.js";
import { hex, sha256 } from "./sha256.js";

const SAVED_FILES = { "tmled.web": 0, "tmled.schedule": 0 }; // an empty one deletes the board's

/**
 * @param {string} label
 * @param {string} accept The kinds of file.
 * @param {(file: File) => Promise<string>} take
 */
export function fileButton(label, accept, take) {
  const input = element("input", { type: "file", accept, hidden: "" });
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) work(`Reading ${file.name}…`, () => take(file)).then(() => (input.value = ""));
  };
  return element(
    "div",
    { class: "stack" },
    input,
    button(label, () => input.click()),
  );
}

async function backUp() {
  const sizes = Object.entries({ ...SAVED_FILES, ...(await ask("info")).files });
  /** @type {Record<string, object>} */
  const files = {};
  for (const [at, [name, size]] of sizes.entries()) {
    tell("Reading the board…", at / sizes.length);
    const data = await download(name, size);
    const letters = Array.from(data, (byte) => String.fromCharCode(byte)).join("");
    files[name] = { sha256: hex(sha256(data)), base64: btoa(letters) };
  }
  const content = JSON.stringify({ tmled: "backup", version: facts.fileVersion, files });
  const name = `${valueAt("wifi", "hostname") ?? "tmled"}-backup.tmu`;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  return `${name} is in your downloads. It has no password in it.`;
}

/**
 * @param {any} entries
 * @returns {Map<string, Uint8Array>}
 */
function decoded(entries) {
  const files = new Map();
  for (const [name, entry] of Object.entries(entries)) {
    const data = Uint8Array.from(atob(entry.base64), (letter) => letter.charCodeAt(0));
    if (hex(sha256(data)) !== entry.sha256) throw new RangeError();
    files.set(name, data);
  }
  return files;
}

/** @param {File} file */
async function contentOf(file) {
  if (file.size > facts.maxFileBytes) {
    throw new Refusal(`${file.name} is over ${facts.maxFileBytes / 1e6} MB, so it is not tmled's.`);
  }
  try {
    const { tmled, version, files } = JSON.parse(await file.text());
    if (tmled && version > facts.fileVersion) {
      throw new Refusal(`${file.name} is from a newer tmled. Update the board with tmled flash.`);
    }
    if (tmled) return { isBackup: tmled === "backup", files: decoded(files) };
  } catch (error) {
    if (error instanceof Refusal) throw error;
  }
  throw new Refusal(`${file.name} is no backup or update of tmled, or it is damaged.`);
}

/** @param {File} file */
async function load(file) {
  const { isBackup, files } = await contentOf(file);
  const text = files.has(CONFIG) ? new TextDecoder().decode(files.get(CONFIG)) : draft.text;
  draft.textOfUpdate = files.delete(CONFIG) && !isBackup ? text : "";
  const takesPackage = draft.info.mpy !== null;
  draft.files = new Map(
    [...files].filter(([name]) => takesPackage || !name.startsWith("package/")),
  );
  changeDraft(text);
  if (draft.files.size < files.size) {
    return `This board's tmled can be replaced only over USB. Save to put the rest of ${file.name} on it.`;
  }
  return `${file.name} is ready. Save to put it on the board${isBackup ? ", in place of its config, presets and schedule" : ""}.`;
}

export function filesGroup() {
  const backUpButton = button("Download a backup", () => work("Reading the board…", backUp));
  return group(
    "Backup and update",
    backUpButton,
    fileButton("Open a backup or an update…", "", load),
  );
}
