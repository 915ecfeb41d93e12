// The colours of the chosen effect: a palette, one colour or a list, and its background.

/** @import { Control } from "./effect-controls.js" */
import { catalog, labelOf } from "../catalog.js";
import { button, setText } from "../dom.js";
import { adjust } from "../light/actions.js";
import { cssOf, nameOfColor } from "../light/colors.js";
import { gradientOf, paletteInUse, partsOf, stopsOf } from "../light/palettes.js";
import { choices } from "../widgets/choices.js";
import { colorList } from "../widgets/color-list.js";
import { colorPicker } from "../widgets/color-picker.js";
import { fold } from "../widgets/fields.js";

const PALETTE = "Palette";
const ONE_COLOR = "One colour";
const LIST = "Your list";
const EFFECTS_OWN = "Effect’s own";

function paletteChoices() {
  const named = Object.keys(catalog.palettes).map((value) => ({
    label: labelOf(value),
    value,
    background: gradientOf(value),
  }));
  const own = { label: EFFECTS_OWN, value: "", background: "none" };
  return choices("Palettes", "palettes", [own, ...named], (name) =>
    adjust({ palette: name || null }),
  );
}

/** @returns {Control} */
export function colorsControl() {
  const palettes = paletteChoices();
  const one = colorPicker((color, control) => adjust({ color }, control));
  const list = colorList((colors, control) =>
    adjust(colors.length ? { colors } : { palette: null }, control),
  );
  const views = { [PALETTE]: palettes, [ONE_COLOR]: one, [LIST]: list };
  const options = Object.keys(views).map((value) => ({ label: value, value }));
  const ways = choices("Kind of colours", "joined", options, showWay);
  const folded = fold("Colours", ways.node, palettes.node, one.node, list.node);

  /** @param {string} way */
  function showWay(way) {
    ways.show(way);
    for (const [name, { node }] of Object.entries(views)) node.hidden = name !== way;
  }

  return {
    node: folded.node,
    show(look, effect) {
      const inUse = paletteInUse(look);
      const stops = stopsOf(inUse ?? effect.palette);
      const isOwnList = Array.isArray(inUse);
      const color = isOwnList && stops.length === 1 ? partsOf(stops[0]).color : undefined;
      let [way, words] = [LIST, LIST];
      if (color) [way, words] = [ONE_COLOR, nameOfColor(color)];
      if (!isOwnList) [way, words] = [PALETTE, inUse ? labelOf(inUse) : EFFECTS_OWN];
      if (!folded.node.open) showWay(way);
      folded.show(words, gradientOf(stops));
      palettes.buttons[0]
        .querySelector("i")
        ?.style.setProperty("background", gradientOf(effect.palette));
      palettes.show(isOwnList ? undefined : (inUse ?? ""));
      one.show(color);
      list.show(stops);
    },
  };
}

/** @returns {Control} */
export function backgroundControl() {
  const picker = colorPicker((background, control) => adjust({ background }, control));
  const none = button("Leave it dark", () => adjust({ background: null }));
  const folded = fold("", none, picker.node);
  return {
    node: folded.node,
    show({ background }, effect) {
      setText(folded.name, effect.names.background ?? "Background");
      folded.show(background ? nameOfColor(background) : "Dark", cssOf(background ?? "black"));
      picker.show(background ?? undefined);
    },
  };
}
