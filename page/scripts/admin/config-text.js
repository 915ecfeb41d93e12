// Changes one value of a config, and leaves the rest of its text as it was written.

/** @typedef {(string | number)[]} Path */
/** @typedef {{key: string | number, start: number, part: Part, commaAt: number}} Member */
/** @typedef {{start: number, end: number, value: any, members?: Member[]}} Part */

// As the board reads them: comments of three kinds, and words in any case.
const GAP = /(?:\s|(?:\/\/|#).*|\/\*[\s\S]*?\*\/)*/y;
const SCALAR = /"(?:\\.|[^"\\\n])*"|[^\s"#,/:[\]{}]+/y;
/** @type {Record<string, boolean | null>} */
const WORDS = { true: true, false: false, null: null };

/** @param {string | number} key */
function folded(key) {
  return `${key}`.toLowerCase().replace(/[ _-]/g, "");
}

/**
 * It throws a SyntaxError for a text that is no config.
 * @param {string} text
 */
function parse(text) {
  let at = 0;

  /** @param {RegExp} pattern */
  function take(pattern) {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (!found) throw new SyntaxError();
    at = pattern.lastIndex;
    return found[0];
  }

  function next() {
    take(GAP);
    return text[at];
  }

  function scalar() {
    const word = take(SCALAR);
    if (word[0] === '"') return JSON.parse(word.replaceAll("\t", "\\t"));
    return word.toLowerCase() in WORDS ? WORDS[word.toLowerCase()] : Number(word);
  }

  /** @returns {Part} */
  function part() {
    const closer = { "{": "}", "[": "]" }[next()];
    const start = at;
    if (!closer) return { start, value: scalar(), end: at };
    at += 1;
    /** @type {Member[]} */
    const members = [];
    while (next() !== closer) {
      if (members.at(-1)?.commaAt === -1) throw new SyntaxError();
      const memberStart = at;
      const key = closer === "}" ? scalar() : members.length;
      if (closer === "}" && next()) take(/:/y);
      members.push({ key, start: memberStart, part: part(), commaAt: next() === "," ? at++ : -1 });
    }
    at += 1;
    const entries = members.map((each) => [each.key, each.part.value]);
    const value = closer === "]" ? entries.map(([, each]) => each) : Object.fromEntries(entries);
    return { start, end: at, value, members };
  }

  const root = part();
  if (next() || text[root.start] !== "{") throw new SyntaxError();
  return root;
}

/**
 * @param {Part | undefined} parent
 * @param {string | number} key
 */
function memberOf(parent, key) {
  return parent?.members?.find((each) => folded(each.key) === folded(key));
}

/**
 * A function that gives the value at a path. Null for a text that is no config.
 * @param {string} text
 */
export function readerOf(text) {
  try {
    const root = parse(text);
    return (/** @type {Path} */ ...path) => {
      /** @type {Part | undefined} */
      let found = root;
      for (const key of path) found = memberOf(found, key)?.part;
      return found?.value ?? undefined;
    };
  } catch {
    return null;
  }
}

/**
 * @param {Path} path
 * @param {unknown} value
 * @returns {string} The text of that value, inside an object for each key of the path.
 */
function written([key, ...rest], value) {
  if (key !== undefined) return `{"${key}": ${written(rest, value)}}`;
  return Array.isArray(value)
    ? `[${value.map((each) => JSON.stringify(each)).join(", ")}]`
    : JSON.stringify(value);
}

/**
 * @param {string} text
 * @param {Part} parent
 * @param {string} member Its text.
 */
function withMember(text, parent, member) {
  const last = parent.members?.at(-1);
  const end = text.slice(0, parent.end - 1).trimEnd().length;
  const isOnLines = text.slice(last?.part.end ?? parent.start, parent.end).includes("\n");
  const indent = text.slice(0, last?.start).match(/\n([ \t]*).*$/)?.[1] ?? "  ";
  const space = isOnLines ? `\n${indent}` : last ? " " : "";
  const longer = text.slice(0, end) + space + member + text.slice(end);
  if (last?.commaAt !== -1) return longer;
  return `${longer.slice(0, last.part.end)},${longer.slice(last.part.end)}`;
}

/**
 * Its comments stay.
 * @param {string} text
 * @param {Member[]} members
 * @param {Member} member
 */
function withoutMember(text, members, member) {
  /** @type {(whole: string, start: number, end: number) => string} */
  const cut = (whole, start, end) => (start < 0 ? whole : whole.slice(0, start) + whole.slice(end));
  const shorter = cut(text, member.commaAt, member.commaAt + 1);
  const endsLine = /^[ \t]*\n/.test(shorter.slice(member.part.end));
  const space = text.slice(0, member.start).match(endsLine ? /\n?[ \t]*$/ : / ?$/)?.[0] ?? "";
  const rest = cut(shorter, member.start - space.length, member.part.end);
  const before = member.commaAt < 0 ? members.at(-2) : undefined;
  return before ? cut(rest, before.commaAt, before.commaAt + 1) : rest;
}

/**
 * @param {string} text
 * @param {Path} path
 * @param {unknown} value Undefined removes the key.
 */
export function withValue(text, path, value) {
  let parent = parse(text);
  for (const [depth, key] of path.entries()) {
    const member = memberOf(parent, key);
    const rest = path.slice(depth + 1);
    if (!member) {
      return value === undefined
        ? text
        : withMember(text, parent, `"${key}": ${written(rest, value)}`);
    }
    if (rest.length && member.part.members) parent = member.part;
    else if (value !== undefined) {
      return text.slice(0, member.part.start) + written(rest, value) + text.slice(member.part.end);
    } else return rest.length ? text : withoutMember(text, parent.members ?? [], member);
  }
  return text;
}
