// What the page says while it works, and where it shows a mistake.

import { byId, element, setText } from "../dom.js";
import { dialogButtons, openModal } from "../widgets/modal.js";

/** @typedef {{input: HTMLElement, complain: (text: string) => void}} Box */

/** @type {Map<string, Box>} By their keys, such as "strips[0].pixels". "" is the whole text. */
export const boxes = new Map();
const progress = /** @type {HTMLProgressElement} */ (byId("progress"));

/**
 * @param {string} text
 * @param {number} [share] Of the work that is done.
 */
export function tell(text, share) {
  setText(byId("news"), text);
  progress.hidden = share === undefined;
  progress.value = share ?? 0;
}

/** @param {{message: string, key?: string | null}} error */
export function showProblem({ message, key }) {
  const own = key && (boxes.get(key) ?? boxes.get(key.replace(/\[\d+\]$/, "")));
  setText(
    byId("problem"),
    message.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase()),
  );
  const box = own || (typeof key === "string" && boxes.get(""));
  if (box) {
    box.complain(own ? (message.split(`(${key}): `).at(-1) ?? "") : message);
    box.input.scrollIntoView({ block: "center" });
  }
}

/**
 * Nothing else can be pressed meanwhile.
 * @param {string} doing
 * @param {() => Promise<string | undefined>} job It may give words for when it is done.
 */
export async function work(doing, job) {
  const parts = [byId("screen"), byId("buttons")];
  for (const box of boxes.values()) box.complain("");
  setText(byId("problem"), "");
  tell(doing);
  for (const part of parts) part.inert = true;
  try {
    tell((await job()) ?? "");
  } catch (error) {
    tell("");
    showProblem(/** @type {Error} */ (error));
  }
  for (const part of parts) part.inert = false;
}

/**
 * @param {string} question
 * @param {string} detail
 * @param {string} verb
 * @returns {Promise<boolean>}
 */
export function isConfirmed(question, detail, verb) {
  const modal = openModal(question);
  modal.form.append(element("p", {}, detail), dialogButtons(modal, verb, "danger"));
  return new Promise((resolve) => {
    modal.node.addEventListener("close", () => resolve(false));
    modal.form.onsubmit = (event) => {
      event.preventDefault();
      resolve(true);
      modal.close();
    };
  });
}
