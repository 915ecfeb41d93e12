// Puts the files that `tmled sequence` writes into the board's flash, each with a preset.

import { Refusal } from "./client.js";
import { changeDraft, draft, setValue, valueAt } from "./draft.js";
import { fileButton } from "./files.js";
import { group } from "./form.js";
import { freeName, mediaList } from "./media.js";

const ENDING = ".tms";

/** @param {string} name */
function presetsPlaying(name) {
  const presets = Object.keys(valueAt("presets") ?? {});
  return presets.filter((preset) => valueAt("presets", preset, "sequence") === name);
}

/** @param {File} file */
async function add(file) {
  if ((await file.slice(0, 3).text()) !== "TMS") {
    throw new Refusal(`${file.name} is not in tmled's format. Convert it with “tmled sequence”.`);
  }
  const waitingBytes = [...draft.files.values()].reduce((size, data) => size + data.length, 0);
  const freeBytes = Math.max(draft.info.free_bytes - waitingBytes, 0);
  if (file.size > freeBytes) {
    const [size, free] = [file.size, freeBytes].map((bytes) => Math.round(bytes / 1000));
    throw new Refusal(`${file.name} has ${size} kB, and ${free} kB are free. Use an SD card.`);
  }
  if (!valueAt("presets")) throw new Refusal("The config's text has a mistake. Mend that first.");
  const name = freeName(file.name, ENDING, "sequence");
  let [preset] = presetsPlaying(name);
  if (!preset) {
    const stem = name.slice(0, -ENDING.length);
    preset = valueAt("presets", stem) ? name : stem;
    setValue(["presets", preset, "sequence"], name);
  }
  draft.files.set(name, new Uint8Array(await file.arrayBuffer()));
  changeDraft();
  return `${name} is ready. Save it, and then play the preset “${preset}”.`;
}

/** @param {string} name */
function dropPreset(name) {
  if (draft.savedText.includes(name)) return;
  for (const preset of presetsPlaying(name)) setValue(["presets", preset], undefined);
}

export function sequencesGroup() {
  return group("Sequences", mediaList(ENDING, dropPreset), fileButton("Add a sequence…", "", add));
}
