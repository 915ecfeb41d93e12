// The top of the page: the light's name, what it plays, and the switch of a picked segment.

import { PLAYLIST } from "../board/prediction.js";
import { expectedBoard, watch } from "../board/watchers.js";
import { effectNamed, SOLID } from "../catalog.js";
import { byId, setText } from "../dom.js";
import { switchSegment } from "../light/actions.js";
import { nameOfColor } from "../light/colors.js";
import { firstColor } from "../light/palettes.js";
import { isLit, isOn, pickedSegment } from "../light/selection.js";
import { toggle } from "../widgets/fields.js";

/**
 * @param {Partial<Look>} look
 * @param {Facts} facts
 */
export function nameOfLook(look, facts) {
  const effect = effectNamed(look.effect ?? SOLID, facts);
  return effect.name === SOLID ? nameOfColor(firstColor(look, effect)) : effect.label;
}

/** @param {Board} board */
function whatPlays(board) {
  const { state, info, facts, presets } = board;
  if (!state.on) return "Off";
  if (info.live) return "Streaming";
  const picked = pickedSegment(board);
  if (picked) return isOn(picked) ? nameOfLook(picked.look, facts) : "Off";
  const names = state.seg.filter(isOn).map(({ look }) => nameOfLook(look, facts));
  const name = presets[state.ps]?.n ?? (isLit(board) ? [...new Set(names)].join(", ") : "Off");
  return state.pl === PLAYLIST ? `Playlist: ${name}` : name;
}

export function startTitle() {
  const segmentSwitch = toggle("", (on) => {
    const picked = pickedSegment(expectedBoard());
    if (picked) switchSegment(picked, on);
  });
  segmentSwitch.node.hidden = true;
  byId("title").append(segmentSwitch.node);
  watch((board) => {
    document.title = board.info.name;
    setText(byId("name"), board.info.name);
    setText(byId("playing"), whatPlays(board));
    const picked = pickedSegment(board);
    segmentSwitch.node.hidden = !picked;
    if (picked) {
      setText(segmentSwitch.name, picked.n);
      segmentSwitch.show(isOn(picked));
    }
  });
}
