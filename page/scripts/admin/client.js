// Signed requests to the board. docs/admin-api.md has the protocol.

import { facts } from "./facts.js";
import { hex, hmac, joinedBytes, sha256, utf8, wordBytes } from "./sha256.js";

const NONCE_BYTES = 16;
const DIGEST_BYTES = 32;
const TIMEOUT_MS = 15_000;
const PATIENCE_MS = 60_000;
const TRIAL_PATIENCE_MS = 300_000;
const RETRY_MS = 400;
const FORBIDDEN = 403;
const ASK_AGAIN = [409, 429, 503];

export class Refusal extends Error {
  /**
   * @param {string} reason
   * @param {string | null} [key] The place in the config that is at fault.
   * @param {number} [status]
   */
  constructor(reason, key = null, status = 0) {
    super(reason);
    this.key = key;
    this.status = status;
  }
}

let password = "";

/** @param {number} ms */
export function pause(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * @param {string} path
 * @param {Uint8Array} data
 */
function sealed(path, data) {
  const key = utf8(password);
  const nonce = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
  const streamKey = hmac(key, utf8("key\n"), nonce);
  let mask = streamKey;
  const hidden = data.map((byte, at) => {
    if (at % DIGEST_BYTES === 0) mask = sha256(streamKey, wordBytes(at));
    return byte ^ mask[at % DIGEST_BYTES];
  });
  return joinedBytes(hmac(key, utf8(`${path}\n`), nonce, hidden), nonce, hidden);
}

/**
 * Null if the board has to be asked again.
 * @param {string} action
 * @param {Uint8Array} data
 */
async function attempt(action, data) {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    let response = await fetch(`${location.origin}/admin/challenge`, { signal });
    if (response.status === FORBIDDEN) {
      throw new Refusal("The board no longer has this name. Open it under its new one.");
    }
    if (response.ok) {
      const path = `/admin/${action}/${(await response.json()).challenge}`;
      const body = sealed(path, data);
      response = await fetch(location.origin + path, { method: "POST", body, signal });
    }
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    if (ASK_AGAIN.includes(response.status)) return null;
    const { error, key } = await response.json();
    throw new Refusal(error, key, response.status);
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return null;
  }
}

/**
 * @param {string} action
 * @param {Uint8Array} data
 */
async function call(action, data, patienceMs = PATIENCE_MS) {
  const endMs = performance.now() + patienceMs;
  do {
    const answer = await attempt(action, data);
    if (answer) return answer;
    await pause(RETRY_MS);
  } while (performance.now() < endMs);
  throw new Refusal("The board does not answer. Is this phone still on its network?");
}

/**
 * @param {string} action
 * @param {object} [values]
 * @param {number} [patienceMs]
 * @returns {Promise<any>}
 */
export async function ask(action, values = {}, patienceMs = PATIENCE_MS) {
  const answer = await call(action, utf8(JSON.stringify(values)), patienceMs);
  return JSON.parse(new TextDecoder().decode(answer));
}

/** @param {string} typed */
export function signIn(typed, patienceMs = PATIENCE_MS) {
  password = typed;
  return ask("status", {}, patienceMs);
}

/**
 * @param {string} name
 * @param {number} size
 */
export async function download(name, size) {
  const pieces = [];
  for (let offset = 0; offset < size; offset += facts.pieceBytes) {
    pieces.push(await call("read", utf8(JSON.stringify({ name, offset }))));
  }
  return joinedBytes(...pieces);
}

/**
 * @param {[string, Uint8Array][]} files
 * @param {(share: number) => void} onProgress
 */
export async function upload(files, onProgress) {
  const entries = files.map(([name, data]) => [name, data.length, hex(sha256(data))]);
  await ask("begin", { files: entries });
  const totalBytes = files.reduce((size, [, data]) => size + data.length, 0);
  let sentBytes = 0;
  for (const [number, [, data]] of files.entries()) {
    for (let at = 0; at < data.length; at += facts.pieceBytes) {
      const piece = data.subarray(at, at + facts.pieceBytes);
      await call("write", joinedBytes(Uint8Array.of(number), wordBytes(at), piece));
      sentBytes += piece.length;
      onProgress(sentBytes / totalBytes);
    }
  }
}

/**
 * Has the board restart with what was uploaded. outcome() tells whether it did.
 * @param {boolean} isEdit Whether the config is one that no computer has.
 */
export function apply(isEdit) {
  return attempt("apply", utf8(JSON.stringify({ is_edit: isEdit })));
}

/**
 * Waits for the end of the trial, and throws why the update was taken back, if it was.
 * @param {string} [newPassword]
 */
export async function outcome(newPassword) {
  const oldPassword = password;
  const status = await signIn(newPassword ?? password, TRIAL_PATIENCE_MS).catch((error) => {
    if (error.status !== FORBIDDEN) throw error;
    return signIn(oldPassword);
  });
  if (status.is_open) throw new Refusal("The board has not taken it. Save again.");
  if (status.failure) throw takenBack(status.failure);
}

/** @param {{error: string, key: string | null}} failure */
export function takenBack({ error, key }) {
  return new Refusal(`The board has taken its last change back: ${error}`, key);
}
