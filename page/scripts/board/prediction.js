// The board can take a second to start an effect. Until it answers, the page shows what it expects.

export const PLAYLIST = 250;
export const NO_PRESET = -1;
const COLOR_KEYS = ["color", "colors", "palette"];

/**
 * @param {Look} look
 * @param {SegmentChange} change
 * @returns {Look}
 */
function changedLook(look, { id: _, look: whole, ...edits }) {
  /** @type {Record<string, unknown>} */
  const changed = { ...(whole ?? look) };
  if (COLOR_KEYS.some((key) => key in edits)) changed.color = changed.palette = null;
  for (const [key, value] of Object.entries(edits)) {
    changed[key === "colors" ? "palette" : key] = value;
  }
  const kept = Object.entries(changed).filter(([, value]) => value !== null);
  return /** @type {Look} */ (Object.fromEntries(kept));
}

/**
 * @param {State} state
 * @param {Change} change
 * @returns {State}
 */
export function predicted(state, change) {
  const { on = state.on, brightness = state.brightness } = change;
  const next = { ...state, on, brightness };
  if (change.ps === PLAYLIST) next.pl = PLAYLIST;
  else if (change.ps || change.seg || change.playlist) next.pl = NO_PRESET;
  if (change.ps && change.ps !== PLAYLIST) next.ps = change.ps;
  if (change.seg) {
    const entries = [change.seg].flat();
    next.ps = NO_PRESET;
    next.seg = state.seg.map((segment) => {
      const own = entries.filter(({ id = segment.id }) => id === segment.id);
      return { ...segment, look: own.reduce(changedLook, segment.look) };
    });
  }
  return next;
}
