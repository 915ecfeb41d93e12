// One request to the board, and the ways in which it can fail.

const TIMEOUT_MS = 4000;
const PASSWORD_TIMEOUT_MS = 300_000;
const REFUSED = 400;
const UNAUTHORIZED = 401;
const BUSY = 503;

export class Failure extends Error {
  /**
   * @param {"away" | "locked" | "busy" | "refused" | "fault"} kind
   * @param {string | null} [key] What the board found wrong.
   */
  constructor(kind, key = null) {
    super(kind);
    this.kind = kind;
    this.key = key;
  }
}

let mayPrompt = false;

/**
 * @param {string} path
 * @param {RequestInit} options
 */
async function exchange(path, options) {
  // Giving up would close the browser's password prompt while somebody types in it.
  const signal = AbortSignal.timeout(mayPrompt ? PASSWORD_TIMEOUT_MS : TIMEOUT_MS);
  mayPrompt = false;
  try {
    // A bare path would be refused if the page's own address has a password in it.
    const response = await fetch(location.origin + path, { ...options, signal });
    const text = await response.text();
    return {
      status: response.status,
      content: response.ok || text[0] === "{" ? JSON.parse(text) : {},
    };
  } catch {
    throw new Failure("away");
  }
}

/**
 * @param {string} path
 * @param {Change} [change] With one, it is a POST.
 * @returns {Promise<any>}
 */
export async function request(path, change) {
  const options = change ? { method: "POST", body: JSON.stringify(change) } : {};
  const { status, content } = await exchange(path, options);
  if (status < REFUSED) return content;
  if (status === UNAUTHORIZED) throw new Failure("locked");
  if (status === BUSY) throw new Failure("busy");
  throw new Failure(status === REFUSED ? "refused" : "fault", content.key);
}

/** Fails unless the board answers. It sends no password, and so the browser prompts for none. */
export async function knock() {
  const { status } = await exchange("/json/cfg", { credentials: "omit" });
  mayPrompt = status === UNAUTHORIZED;
}
