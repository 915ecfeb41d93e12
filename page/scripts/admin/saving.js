// Sends the draft, and follows the board through its restart.

import { apply, outcome, upload } from "./client.js";
import { readerOf } from "./config-text.js";
import { changeDraft, draft, valueAt } from "./draft.js";
import { CONFIG, facts } from "./facts.js";
import { isConfirmed, tell } from "./feedback.js";
import { chipName } from "./form.js";
import { utf8 } from "./sha256.js";

const asNumber = (/** @type {unknown} */ value) => Number(`${value}`.replace(",", "."));

/**
 * The power limit, and the current of each strip's R, G, B and W.
 * @param {string} text
 */
function ratingsOf(text) {
  const read = readerOf(text);
  const strips = /** @type {unknown[]} */ ([read?.("strips") ?? []].flat());
  const currents = strips.map((_, number) => {
    const usualMa = facts.chips[chipName(read?.("strips", number, "chip"))]?.lowestMa;
    const listed = [read?.("strips", number, "current_ma") ?? usualMa].flat().map(asNumber);
    return [0, 1, 2, 3].map((channel) => listed[channel] ?? listed.at(-1));
  });
  return read && { limitMa: asNumber(read("power_limit_ma") ?? Infinity), currents };
}

/** In words, each current or limit that the draft raises. */
function raises() {
  const [before, after] = [draft.savedText, draft.text].map(ratingsOf);
  if (!before || !after) return [];
  const found = after.currents.flatMap((currents, number) => {
    const old = before.currents[number] ?? [0, 0, 0, 0];
    const isRaised = currents.some((ma, channel) => ma > old[channel]);
    return isRaised
      ? [`Strip ${number + 1} gets up to ${Math.max(...currents)} mA for each LED.`]
      : [];
  });
  if (after.limitMa > before.limitMa) {
    const limit = after.limitMa === Infinity ? "none" : `${after.limitMa} mA`;
    found.push(`The power limit goes from ${before.limitMa} mA to ${limit}.`);
  }
  return found;
}

export async function maySave() {
  const warning = "Too much can damage the LEDs, or overheat the wires and the supply.";
  const found = raises();
  return (
    !found.length || isConfirmed("Allow more current?", [...found, warning].join(" "), "Allow")
  );
}

/** @param {[string, Uint8Array][]} files */
async function send(files) {
  await upload(files, (share) => tell("Sending…", share));
  await apply(draft.text !== draft.textOfUpdate);
}

/** A new package is tried first, since the old one may not know a key of the new config. */
export async function sendDraft() {
  const files = [...draft.files];
  const isOfPackage = (/** @type {[string, Uint8Array]} */ [name]) => name.startsWith("package/");
  const show = files.filter((file) => !isOfPackage(file));
  if (draft.text !== draft.savedText) show.push([CONFIG, utf8(draft.text)]);
  if (files.some(isOfPackage)) {
    await send(files.filter(isOfPackage));
    if (!show.length) return;
    tell("The board is trying the new tmled. That takes up to a minute.");
    await outcome();
    draft.files = new Map(files.filter((file) => !isOfPackage(file)));
    changeDraft();
  }
  await send(show);
}

export function homeAddress() {
  return `http://${valueAt("wifi", "hostname") ?? "tmled"}.local/`;
}

export async function awaitRestart() {
  const saved = readerOf(draft.savedText);
  const moves = ["ssid", "hostname"].some((key) => saved?.("wifi", key) !== valueAt("wifi", key));
  const hint = `If this page loses it, look for it at ${homeAddress()}`;
  tell(
    `The board is restarting, and trying the change. ${moves || draft.info.network.is_own ? hint : ""}`,
  );
  const typed = valueAt("admin", "password");
  await outcome(typed === "<admin password>" ? undefined : typed);
}
