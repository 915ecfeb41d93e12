import { expectedBoard, watch } from "../board/watchers.js";
import { byId, element, icon } from "../dom.js";

/** @param {Tab[]} tabs The page opens on the first. */
export function startTabs(tabs) {
  let [current] = tabs;
  const buttons = tabs.map((tab) =>
    element("button", { click: () => open(tab) }, icon(tab.icon), tab.label),
  );

  function mark() {
    for (const [at, tab] of tabs.entries()) {
      tab.node.hidden = tab !== current;
      buttons[at].setAttribute("aria-current", tab === current ? "page" : "false");
    }
  }

  /** @param {Tab} tab */
  function open(tab) {
    current.closed?.();
    current = tab;
    mark();
    tab.show(expectedBoard());
    byId("screens").scrollTop = 0;
    tab.opened?.();
  }

  byId("screens").append(...tabs.map(({ node }) => node));
  byId("tabs").append(...buttons);
  mark();
  watch((board) => current.show(board));
}
