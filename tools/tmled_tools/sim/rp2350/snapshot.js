// Booting is slow, and Node cannot fork. So tests go back to a copy of the whole emulator's state.

class Snapshot {
  #copies = new Map();

  /** It copies every object that can be reached from `root`. Closures must keep no state. */
  constructor(root) {
    const waiting = [root];
    while (waiting.length) {
      const object = waiting.pop();
      if (typeof object !== "object" || object === null || this.#copies.has(object)) continue;
      if (ArrayBuffer.isView(object)) {
        waiting.push(object.buffer);
      } else if (object instanceof ArrayBuffer) {
        this.#copies.set(object, new Uint8Array(object.slice(0)));
      } else {
        const copy = object instanceof Set || Array.isArray(object) ? [...object] : { ...object };
        this.#copies.set(object, copy);
        for (const value of Object.values(copy)) waiting.push(value);
      }
    }
  }

  restore() {
    for (const [object, copy] of this.#copies) {
      if (object instanceof ArrayBuffer) {
        new Uint8Array(object).set(copy);
      } else if (object instanceof Set) {
        object.clear();
        for (const item of copy) object.add(item);
      } else {
        if (Array.isArray(object)) object.length = copy.length;
        for (const key of Object.keys(object)) if (!(key in copy)) delete object[key];
        Object.assign(object, copy);
      }
    }
  }
}

module.exports = { Snapshot };
