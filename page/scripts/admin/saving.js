// Sends the draft, and follows the board through its restart.

import { apply, ask, outcome, upload } from "./client.js";
import { readerOf } from "./config-text.js";
import { draft, valueAt } from "./draft.js";
import { CONFIG, facts } from "./facts.js";
import { isConfirmed, tell } from "./feedback.js";
import { chipName } from "./form.js";
import { hex, sha256, utf8 } from "./sha256.js";

const PACKAGE = "package/";
const isPage = (/** @type {string} */ name) => facts.pages.some((page) => PACKAGE + page === name);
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
    return isRaised ? [`Strip ${number} gets up to ${Math.max(...currents)} mA for each LED.`] : [];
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

/**
 * The updates that the draft takes. A new package is tried first, since the old one may not know a
 * key of the new config. Its pages follow it, since a Pico W has no room for all at once.
 * Pictures and sequences come before the config that may name them.
 */
async function updates() {
  const present = await ask("digests");
  const files = [...draft.files];
  const ofPackage = files.filter(([name]) => name.startsWith(PACKAGE));
  const code = ofPackage.filter(([name]) => !isPage(name));
  const pages = ofPackage.filter(([name]) => isPage(name));
  const changed = files.filter(
    ([name, data]) => !name.startsWith(PACKAGE) && present[name] !== hex(sha256(data)),
  );
  const pictures = changed.filter(([name]) => /\.tm[is]$/.test(name));
  const rest = changed.filter((file) => !pictures.includes(file));
  if (draft.text !== draft.savedText || !files.length) rest.push([CONFIG, utf8(draft.text)]);
  const found = [code, pages];
  while (pictures.length + rest.length > facts.updateFiles && pictures.length) {
    found.push(pictures.splice(0, facts.updateFiles));
  }
  return [...found, [...pictures, ...rest]].filter((update) => update.length);
}

/**
 * @param {[string, Uint8Array]} file
 * @returns {[string, Uint8Array]}
 */
function asSent([name, data]) {
  return [isPage(name) ? name.slice(PACKAGE.length) : name, data];
}

/** Returns whether the board has said that it restarts with the last of it. */
export async function sendDraft() {
  const waiting = await updates();
  if (!waiting.length) await ask("close");
  for (const files of waiting) {
    await upload(files.map(asSent), (share) => tell("Sending…", share));
    const isTaken = await apply(draft.text !== draft.textOfUpdate);
    if (files === waiting.at(-1)) return Boolean(isTaken);
    tell("The board is trying the first part. That takes up to a minute.");
    await outcome();
    for (const [name] of files) draft.files.delete(name);
  }
  return true;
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
