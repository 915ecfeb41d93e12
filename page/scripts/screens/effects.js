// The effects in their groups. The controls of the chosen one open under its row.

import { effectsOf, SOLID } from "../catalog.js";
import { byId, changeDetector, element, ignoreSecondTap, setPressed } from "../dom.js";
import { playEffect } from "../light/actions.js";
import {
  chosenSegments,
  layoutsOf,
  pickedSegment,
  shared,
  shownSegments,
} from "../light/selection.js";
import { fold } from "../widgets/fields.js";
import { effectThumbnail } from "../widgets/thumbnail.js";
import { effectControls } from "./effect-controls.js";

/** @param {string} text */
const plain = (text) => text.toLowerCase().replaceAll("colour", "color").replaceAll("_", " ");

/** @returns {Tab} */
export function effectsScreen() {
  const scroller = byId("screens");
  const controls = effectControls();
  const search = element("input", {
    type: "search",
    placeholder: "Search effects",
    "aria-label": "Search effects",
    input: filter,
  });
  const mixed = element("p", { class: "hint" }, "To adjust an effect, tap its segment above.");
  const nothing = element(
    "p",
    { class: "hint" },
    "No effect is like that. Plain colours are under Light.",
  );
  const list = element("div");
  const isNewList = changeDetector();
  const isNewPick = changeDetector();
  /** @type {string | undefined} */
  let shownName;
  /** @type {{effect: Effect, node: HTMLElement}[]} */
  let tiles = [];
  /** @type {HTMLElement | undefined} It stays where it is on the screen while the controls move. */
  let tapped;

  /**
   * @param {Effect} effect
   * @param {Layout[]} layouts
   * @param {Facts} facts
   */
  function tile(effect, layouts, facts) {
    const layout = layouts.find((each) => effect.suits.includes(each)) ?? layouts[0];
    const picture = effectThumbnail(effect.name, layout, facts);
    const node = element("button", { class: "tile", click: choose }, picture, effect.label);
    function choose() {
      tapped = node;
      playEffect(effect.name);
      tapped = undefined;
      const before = scroller.scrollTop;
      reveal();
      if (scroller.scrollTop !== before) ignoreSecondTap();
    }
    tiles.push({ effect, node });
    return node;
  }

  /**
   * @param {Facts} facts
   * @param {Layout[]} layouts
   */
  function build(facts, layouts) {
    const effects = effectsOf(facts).filter(({ name }) => name !== SOLID);
    const suited = effects.filter(({ suits }) => suits.some((each) => layouts.includes(each)));
    const others = effects.filter((effect) => !suited.includes(effect));
    /** @param {Effect[]} some */
    const grid = (some) =>
      element("div", { class: "tiles" }, ...some.map((effect) => tile(effect, layouts, facts)));
    tiles = [];
    const sections = [...new Set(suited.map(({ group }) => group))].map((name) => {
      const members = suited.filter(({ group }) => group === name);
      return element("section", {}, element("h2", {}, name), grid(members));
    });
    if (others.length) sections.push(fold(`Made for a ${others[0].suits[0]}`, grid(others)).node);
    list.replaceChildren(...sections);
    filter();
  }

  function filter() {
    const words = plain(search.value).split(/\s+/).filter(Boolean);
    for (const { effect, node } of tiles) {
      const text = plain(`${effect.name} ${effect.label} ${effect.group} ${effect.about}`);
      node.hidden = !words.every((word) => text.includes(word));
    }
    for (const section of list.querySelectorAll(":scope > *")) {
      section.toggleAttribute("hidden", !section.querySelector(".tile:not([hidden])"));
      if (section instanceof HTMLDetailsElement) {
        section.open = words.length > 0 || section.contains(controls.node);
      }
    }
    nothing.hidden = tiles.some(({ node }) => !node.hidden);
    if (words.length) scroller.scrollTop = 0;
  }

  /**
   * Moves the controls, and scrolls so that what the user is looking at does not move with them.
   * @param {HTMLElement | undefined} owner
   */
  function placeControls(owner) {
    if ((controls.node.previousSibling ?? undefined) === owner) return;
    const { top } = scroller.getBoundingClientRect();
    const fixed = tapped ?? tiles.find(({ node }) => node.getBoundingClientRect().top > top)?.node;
    const before = fixed?.getBoundingClientRect().top ?? 0;
    if (owner) owner.after(controls.node);
    else controls.node.remove();
    scroller.scrollTop += (fixed?.getBoundingClientRect().top ?? 0) - before;
  }

  /** Shows as much of the controls as it can with their effect still in view. */
  function reveal() {
    const owner = controls.node.previousElementSibling;
    if (!owner) return;
    owner.closest("details")?.toggleAttribute("open", true);
    controls.node.scrollIntoView({ block: "nearest" });
    owner.scrollIntoView({ block: "nearest" });
    controls.firstControl()?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Board} board */
  function show(board) {
    const name = shared(board, (look) => look.effect);
    // Somebody else may choose another effect. A slider must not leave from under a finger.
    if (name !== shownName && controls.node.querySelector(".held")) return;
    shownName = name;
    const layouts = layoutsOf(board, chosenSegments(board));
    if (isNewList([layouts, board.facts.own_effects])) build(board.facts, layouts);
    const chosen = tiles.find(({ effect }) => effect.name === name && !board.info.live);
    for (const each of tiles) setPressed(each.node, each === chosen);
    mixed.hidden = name !== undefined;
    if (chosen) controls.show(board, chosen.effect, shownSegments(board)[0].look);
    placeControls(chosen?.node);
    if (isNewPick(pickedSegment(board)?.n ?? null)) reveal();
  }

  return {
    label: "Effects",
    icon: "M10 4l2 6 6 2-6 2-2 6-2-6-6-2 6-2zM19 2v5M16.5 4.5h5M19.5 17v4M17.5 19h4",
    node: element("div", {}, element("div", { class: "search" }, search), mixed, nothing, list),
    show,
    opened: reveal,
  };
}
