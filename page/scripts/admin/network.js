// The board's name, and the network that it joins.

import { button, element } from "../dom.js";
import { textBox } from "../widgets/fields.js";
import { ask, pause, Refusal } from "./client.js";
import { readerOf } from "./config-text.js";
import { draft, setValue, valueAt, watchDraft } from "./draft.js";
import { boxes, work } from "./feedback.js";
import { group, keyBox, VERBATIM } from "./form.js";
import { awaitRestart, homeAddress, maySave, sendDraft } from "./saving.js";

const POLL_MS = 1000;

/** @param {string} typed Empty leaves the password as the board has it. */
function setPassword(typed) {
  const saved = readerOf(draft.savedText);
  setValue(["wifi", "password"], typed || saved?.("wifi", "password"));
  setValue(["wifi", "password_file"], typed ? undefined : saved?.("wifi", "password_file"));
}

function isPasswordKept() {
  return valueAt("wifi", "password") === "<wifi password>" || valueAt("wifi", "password_file");
}

/** @param {string} typed Such as "Front Porch". */
function asHostname(typed) {
  return typed.trim().toLowerCase().replace(/\s+/g, "-");
}

function forgetPassword() {
  for (const key of ["password", "password_file"]) setValue(["wifi", key], undefined);
}

/** Tries the network while this phone is on the board's own, and saves it only if that works. */
async function join() {
  const ssid = `${valueAt("wifi", "ssid") ?? ""}`;
  await ask("join", {
    ssid,
    password: isPasswordKept() ? undefined : (valueAt("wifi", "password") ?? ""),
  });
  let attempt = null;
  while (!attempt) {
    await pause(POLL_MS);
    attempt = (await ask("info")).network.attempt;
  }
  if (!attempt.address) throw new Refusal(`${attempt.news}. Nothing has changed.`, "wifi.password");
  if (!(await sendDraft())) await awaitRestart();
  return `It worked. Put this phone on "${ssid}". The light is at http://${attempt.address}/ there, or at ${homeAddress()}`;
}

/** @param {() => void} onLeft Called when the board has left for its new network. */
export function networkGroup(onLeft) {
  const list = element("div", { class: "stack" });
  const ssid = keyBox("Network", ["wifi", "ssid"], (text) => text);
  const password = textBox("Wi-Fi password", VERBATIM);
  const name = keyBox("Hostname of the light", ["wifi", "hostname"], asHostname, {
    placeholder: "tmled",
  });
  password.input.oninput = () => setPassword(password.input.value);
  boxes.set("wifi.password", password);

  /** @param {{ssid: string, is_open: boolean}} network */
  function choose(network) {
    list.replaceChildren();
    setValue(["wifi", "ssid"], network.ssid);
    if (network.is_open) forgetPassword();
    else password.input.focus();
  }

  async function scan() {
    /** @type {{ssid: string, is_open: boolean}[]} */
    const networks = await ask("scan");
    list.replaceChildren(...networks.map((each) => button(each.ssid, () => choose(each))));
    return networks.length ? "" : "The board sees no network. It needs one on 2.4 GHz.";
  }

  async function joinAndLeave() {
    const words = await join();
    onLeft();
    return words;
  }

  const search = () => work("Looking for networks…", scan);
  const joinButton = button(
    "Join",
    async () => (await maySave()) && work("Joining…", joinAndLeave),
    "main",
  );
  watchDraft(() => {
    const value = valueAt("wifi", "password") ?? "";
    const isKept = isPasswordKept();
    password.input.placeholder = isKept ? "unchanged" : "";
    if (password.input !== document.activeElement) password.input.value = isKept ? "" : value;
    joinButton.hidden = !draft.info.network.is_own;
  });
  const parts = [
    name.node,
    button("Look for networks", search),
    list,
    ssid.node,
    password.node,
    joinButton,
  ];
  return { node: group("Network", ...parts), scan };
}
