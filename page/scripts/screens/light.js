// The first screen: a plain white or colour.

import { effectNamed, SOLID } from "../catalog.js";
import { element } from "../dom.js";
import { playColor } from "../light/actions.js";
import { firstColor } from "../light/palettes.js";
import { shared } from "../light/selection.js";
import { colorPicker, huePicker, typedColor, whitePicker } from "../widgets/color-picker.js";

/** @returns {Tab} */
export function lightScreen() {
  const white = whitePicker(playColor);
  const color = colorPicker(playColor, [huePicker, typedColor]);
  return {
    label: "Light",
    icon: "M9.5 21h5M9 17.5h6c0-3 3.5-4 3.5-8.5a6.5 6.5 0 0 0-13 0c0 4.5 3.5 5.5 3.5 8.5",
    node: element(
      "div",
      { class: "columns" },
      element("section", {}, element("h2", {}, "White"), white.node),
      element("section", {}, element("h2", {}, "Colour"), color.node),
    ),
    show(board) {
      const solid = effectNamed(SOLID, board.facts);
      const plain = shared(board, (look) =>
        look.effect === SOLID && !board.info.live ? firstColor(look, solid) : undefined,
      );
      white.show(plain);
      color.show(plain);
    },
  };
}
