// SHA-256 (FIPS 180-4) and HMAC. A browser keeps its own from a page that came without TLS.

const BLOCK_BYTES = 64;
/** @type {number[]} */
const PRIMES = [];
for (let number = 2; PRIMES.length < 64; number += 1) {
  if (PRIMES.every((prime) => number % prime)) PRIMES.push(number);
}
const fractionBits = (/** @type {number} */ root) => ((root % 1) * 2 ** 32) | 0;
const FIRST_STATE = PRIMES.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime)));
const ROUND_CONSTANTS = PRIMES.map((prime) => fractionBits(Math.cbrt(prime)));

/** @type {(word: number, bits: number) => number} */
const turned = (word, bits) => (word >>> bits) | (word << (32 - bits));

export const utf8 = (/** @type {string} */ text) => new TextEncoder().encode(text);

/** @param {Uint8Array} data */
export function hex(data) {
  return [...data].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {number} number As four bytes, the highest first. */
export function wordBytes(number) {
  return Uint8Array.of(number >>> 24, number >>> 16, number >>> 8, number);
}

/** @param {Uint8Array[]} parts */
export function joinedBytes(...parts) {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/**
 * @param {number[]} state
 * @param {DataView} block
 */
function compressed(state, block) {
  const words = new Int32Array(ROUND_CONSTANTS.length);
  let [a, b, c, d, e, f, g, h] = state;
  for (const [round, constant] of ROUND_CONSTANTS.entries()) {
    if (round < 16) words[round] = block.getInt32(4 * round);
    else {
      const [early, late] = [words[round - 15], words[round - 2]];
      words[round] =
        words[round - 16] +
        words[round - 7] +
        (turned(early, 7) ^ turned(early, 18) ^ (early >>> 3)) +
        (turned(late, 17) ^ turned(late, 19) ^ (late >>> 10));
    }
    const choice = (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25)) + ((e & f) ^ (~e & g));
    const majority = (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    const sum = h + choice + constant + words[round];
    [a, b, c, d, e, f, g, h] = [(sum + majority) | 0, a, b, c, (d + sum) | 0, e, f, g];
  }
  return [a, b, c, d, e, f, g, h].map((word, at) => (word + state[at]) | 0);
}

/** @param {Uint8Array[]} parts Of less than 512 MB together. */
export function sha256(...parts) {
  const data = joinedBytes(...parts);
  const zeros = new Uint8Array((-(data.length + 9) & (BLOCK_BYTES - 1)) + 4);
  const padded = joinedBytes(data, Uint8Array.of(0x80), zeros, wordBytes(8 * data.length));
  let state = FIRST_STATE;
  for (let at = 0; at < padded.length; at += BLOCK_BYTES) {
    state = compressed(state, new DataView(padded.buffer, at));
  }
  return joinedBytes(...state.map(wordBytes));
}

/**
 * @param {Uint8Array} key
 * @param {Uint8Array[]} parts
 */
export function hmac(key, ...parts) {
  const block = new Uint8Array(BLOCK_BYTES);
  block.set(key.length > BLOCK_BYTES ? sha256(key) : key);
  const [inner, outer] = [0x36, 0x5c].map((pad) => block.map((byte) => byte ^ pad));
  return sha256(outer, sha256(inner, ...parts));
}
