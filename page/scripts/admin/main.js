import { button, byId, element } from "../dom.js";
import { textBox } from "../widgets/fields.js";
import { ask, signIn, takenBack } from "./client.js";
import { draft, hasChanges, loadDraft, watchDraft } from "./draft.js";
import { isConfirmed, showProblem, work } from "./feedback.js";
import { filesGroup } from "./files.js";
import { settingsForm, textGroup, VERBATIM } from "./form.js";
import { networkGroup } from "./network.js";
import { picturesGroup } from "./pictures.js";
import { awaitRestart, maySave, sendDraft } from "./saving.js";
import { sequencesGroup } from "./sequences.js";

const network = networkGroup(() => showScreen([], []));
const settings = [
  settingsForm(network.node),
  picturesGroup(),
  sequencesGroup(),
  filesGroup(),
  textGroup(),
];
const saveButton = button("Save and restart", save, "main");
watchDraft(() => {
  saveButton.disabled = !hasChanges();
});

/**
 * @param {Node[]} parts
 * @param {Node[]} buttons
 */
function showScreen(parts, buttons) {
  byId("screen").replaceChildren(...parts);
  byId("buttons").replaceChildren(...buttons);
}

async function openSettings() {
  await loadDraft();
  showScreen(settings, [button("Close", close), saveButton]);
  return draft.info.network.is_own ? network.scan() : "";
}

function showClosed() {
  const again = button("Open the settings again", () => work("Pausing the show…", openSettings));
  showScreen(
    [element("div", { class: "stack" }, element("a", { href: "/" }, "Go to the light"), again)],
    [],
  );
}

async function save() {
  if (!(await maySave())) return;
  work("Sending…", async () => {
    await sendDraft();
    await awaitRestart();
    showClosed();
    return "It is saved, and the show is playing.";
  });
}

async function close() {
  if (
    hasChanges() &&
    !(await isConfirmed("Close without saving?", "Your changes are lost.", "Close"))
  )
    return;
  work("Closing…", async () => {
    await ask("close");
    showClosed();
    return "The show starts again in a moment.";
  });
}

function showSignIn() {
  const password = textBox("Admin password", {
    ...VERBATIM,
    type: "password",
    autocomplete: "current-password",
  });
  const hint = element(
    "p",
    { class: "hint" },
    "The light stands still while its settings are open.",
  );
  const form = element(
    "form",
    { class: "stack" },
    password.node,
    hint,
    element("button", { class: "main" }, "Sign in"),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    work("Signing in…", async () => {
      const { failure, version } = await signIn(password.input.value);
      const words = await openSettings();
      if (failure) showProblem({ message: takenBack(failure).message });
      return words || `The show is paused. This is tmled ${version}.`;
    });
  };
  showScreen([form], []);
}

showSignIn();
