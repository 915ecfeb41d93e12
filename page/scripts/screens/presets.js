import { ask } from "../board/messages.js";
import { PLAYLIST } from "../board/prediction.js";
import { expectedBoard } from "../board/watchers.js";
import { effectNamed, SOLID } from "../catalog.js";
import { button, changeDetector, element, icon, setPressed, setText } from "../dom.js";
import { nameOfLook } from "../frame/title.js";
import { play } from "../light/actions.js";
import { firstColor, gradientOf, paletteInUse } from "../light/palettes.js";
import { layoutsOf } from "../light/selection.js";
import { effectThumbnail, plainThumbnail } from "../widgets/thumbnail.js";
import { editPreset, savePreset } from "./preset-dialogs.js";

/** @param {Board} board */
const isPlaylistPlaying = ({ state }) => state.on && state.pl === PLAYLIST;

/**
 * @param {Partial<Look>} look
 * @param {Board} board
 */
function pictureOf(look, board) {
  const effect = effectNamed(look.effect ?? SOLID, board.facts);
  const palette = effect.name === SOLID ? [firstColor(look, effect)] : paletteInUse(look);
  if (palette) return plainThumbnail(gradientOf(palette));
  return effectThumbnail(effect.name, layoutsOf(board, board.state.seg)[0], board.facts);
}

/**
 * @param {number} id
 * @param {Board} board
 */
function presetCard(id, board) {
  const { n: name = "", saved, tag } = board.presets[id];
  const look = board.facts.presets[id] ?? {};
  const plays = nameOfLook(look, board.facts);
  const saysNoMore = plays.toLowerCase() === name.toLowerCase();
  const start = element(
    "button",
    { id: `play-${id}`, click: () => play({ ps: id }) },
    pictureOf(look, board),
    element("span", {}, name, " ", element("small", {}, saysNoMore ? "" : plays)),
  );
  const edit = element(
    "button",
    { id: `edit-${id}`, "aria-label": `Edit ${name}`, click: () => editPreset(id, name, tag) },
    icon("M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4"),
  );
  return { id, start, node: element("div", { class: "preset" }, start, ...(saved ? [edit] : [])) };
}

/** @param {Board} board */
function savingProblem({ facts, info }) {
  if (!info.fs.problem) return "";
  return facts.can_save
    ? "The light could not store its last change, and may forget it when it loses power."
    : "The file of saved presets, tmled.web, is damaged. Repair or delete it, and restart the light.";
}

/** @returns {Tab} */
export function presetsScreen() {
  const playlistButton = button("", () =>
    isPlaylistPlaying(expectedBoard()) ? ask({ playlist: {} }) : play({ ps: PLAYLIST }),
  );
  const next = button("Next preset", () => play({ np: true }));
  const playlist = element(
    "section",
    {},
    element("h2", {}, "Playlist"),
    element("div", { class: "pair" }, playlistButton, next),
  );
  const list = element("div", { class: "presets" });
  const save = button("Save the light as a preset", savePreset, "add");
  const problem = element("p", { class: "problem" });
  const presets = element(
    "section",
    {},
    element("h2", {}, "Presets"),
    element("div", { class: "stack" }, list, problem, save),
  );
  const isNewList = changeDetector();
  /** @type {ReturnType<typeof presetCard>[]} */
  let cards = [];

  /** @param {Board} board */
  function build(board) {
    const focused = list.querySelector(":focus")?.id;
    const listed = Object.entries(board.presets).filter(([, each]) => each.n && !each.playlist);
    cards = listed.map(([id]) => presetCard(Number(id), board));
    list.replaceChildren(...cards.map(({ node }) => node));
    if (focused) (document.getElementById(focused) ?? save).focus();
  }

  return {
    label: "Presets",
    icon: "M6 3.5h12v17l-6-4.5-6 4.5z",
    node: element("div", {}, playlist, presets),
    show(board) {
      const { state, info, facts } = board;
      if (isNewList([board.presets, facts])) build(board);
      for (const { id, start } of cards) setPressed(start, id === state.ps && !info.live);
      playlist.hidden = !board.presets[PLAYLIST];
      setText(playlistButton, `${isPlaylistPlaying(board) ? "Pause" : "Play"} the playlist`);
      setText(problem, savingProblem(board));
      save.hidden = !facts.can_save;
    },
  };
}
