// What keeps the page from working the light, for as long as it does, with the way out.

import { unlock } from "../board/board.js";
import { ask } from "../board/messages.js";
import { known, linkWatchers } from "../board/watchers.js";
import { button, byId, changeDetector, element, ignoreSecondTap } from "../dom.js";

/** @type {Record<string, string>} */
const PROTOCOLS = { usb: "USB", ddp: "DDP", sacn: "sACN", artnet: "Art-Net", wled: "WLED" };
const UNTIL_THE_STREAM_ENDS = 1;

/** @param {Info} info */
export function streamSource({ lm, lip }) {
  return lip ? `${lip} (${PROTOCOLS[lm] ?? lm})` : "the USB cable";
}

/**
 * @param {Link} link
 * @returns {{text: string, label?: string, act?: () => unknown} | null}
 */
function presentNotice(link) {
  if (link === "away") return { text: "The light cannot be reached. Trying again…" };
  if (link === "locked") {
    return { text: "The light needs its password.", label: "Enter it", act: unlock };
  }
  if (known.board?.info.live) {
    return {
      text: `A computer has the light. It streams from ${streamSource(known.board.info)}.`,
      label: "Take it back",
      act: () => ask({ lor: UNTIL_THE_STREAM_ENDS }),
    };
  }
  if (known.board?.state.lor) {
    const act = () => ask({ lor: 0 });
    return { text: "You have the light, and streams are ignored.", label: "Let them in", act };
  }
  return null;
}

export function startNotices() {
  const isNew = changeDetector();
  linkWatchers.push((link) => {
    document.body.classList.toggle("loading", !known.board);
    document.body.classList.toggle("away", link !== "connected");
    const notice = presentNotice(link);
    if (!isNew(notice)) return;
    const node = byId("notice");
    if (node.querySelector("button")) ignoreSecondTap();
    node.replaceChildren();
    if (notice) node.append(element("p", {}, notice.text));
    if (notice?.label && notice.act) node.append(button(notice.label, notice.act));
  });
}
