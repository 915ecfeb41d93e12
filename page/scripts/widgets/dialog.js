import { send } from "../board/board.js";
import { say, wordsFor } from "../board/messages.js";
import { expectedBoard } from "../board/watchers.js";
import { element, setText } from "../dom.js";
import { dialogButtons, openModal } from "./modal.js";

/** @param {string} title */
export function openDialog(title) {
  const { node, form, close } = openModal(title);
  const problem = element("p", { class: "problem", role: "alert" });
  let isSending = false;

  return {
    close,
    /**
     * @param {() => unknown} onSubmit
     * @param {Node[]} children
     */
    fill(onSubmit, ...children) {
      form.append(...children);
      form.firstElementChild?.after(problem);
      form.onsubmit = (event) => {
        event.preventDefault();
        onSubmit();
      };
    },
    /**
     * Sends changes in turn, and closes. If one fails, it says why, keeps what was typed, and
     * takes back the earlier ones.
     * @param {Change[]} changes
     * @param {string} done What to say afterwards.
     */
    async carryOut(changes, done) {
      if (isSending) return;
      isSending = true;
      setText(problem, "");
      const { state: before } = expectedBoard();
      for (const change of changes) {
        const failure = await send(change);
        if (failure) {
          if (change !== changes[0]) await send({ ...before, tt: 0 });
          isSending = false;
          return node.open ? setText(problem, wordsFor(failure)) : say(wordsFor(failure));
        }
      }
      close();
      say(done);
    },
  };
}

/**
 * Asks before a change that cannot be undone.
 * @param {{question: string, detail: string, verb: string, done: string}} words
 * @param {Change[]} changes
 */
export function confirmChange({ question, detail, verb, done }, ...changes) {
  const dialog = openDialog(question);
  const buttons = dialogButtons(dialog, verb, "danger");
  dialog.fill(() => dialog.carryOut(changes, done), element("p", {}, detail), buttons);
}
