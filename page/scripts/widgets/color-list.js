import { catalog } from "../catalog.js";
import { button, changeDetector, element } from "../dom.js";
import { colorOfHue, cssOf, hueOf, nameOfColor } from "../light/colors.js";
import { partsOf, stopsOfText, textOfStops } from "../light/palettes.js";
import { choices } from "./choices.js";
import { colorPicker, huePicker, whitePicker } from "./color-picker.js";
import { textField } from "./fields.js";

const NEXT_HUE = 120; // degrees from the last colour to one that is added

/**
 * Edits a list of colours: tap one, and pick what it is to be.
 * @param {(stops: Stop[], control?: string) => Promise<boolean>} onChange
 */
export function colorList(onChange) {
  /** @type {Stop[]} */
  let stops = [];
  let at = 0;
  const isNew = changeDetector();
  let dots = choices("", "dots", [], select);
  const picker = colorPicker(recolor, [huePicker, whitePicker]);
  const add = button("Add a colour", () => {
    const colors = stops.map((stop) => partsOf(stop).color);
    const hue = hueOf(colors[colors.length - 1])?.hue ?? -NEXT_HUE;
    at = colors.length;
    onChange([...colors, colorOfHue((hue + NEXT_HUE) % 360)]);
  });
  const remove = button("Remove this one", () => onChange(stops.filter((_, each) => each !== at)));
  const typed = textField(
    "Or type the list",
    (text) => {
      const found = stopsOfText(text);
      return typeof found === "string" ? found : onChange(found);
    },
    { placeholder: "red, #00ff80, 2700K 80%", autocapitalize: "off" },
  );

  /** @param {number} place */
  function select(place) {
    at = Math.min(place, stops.length - 1);
    dots.show(at);
    picker.show(partsOf(stops[at]).color);
  }

  /**
   * @param {Color} color
   * @param {string} [control]
   */
  function recolor(color, control) {
    const { position } = partsOf(stops[at]);
    const changed = [...stops];
    changed[at] = position === undefined ? color : [position, color];
    typed.forgetEdit();
    return onChange(changed, control);
  }

  function redrawDots() {
    const options = stops.map(partsOf).map(({ color }, value) => ({
      label: `Colour ${value + 1}: ${nameOfColor(color)}`,
      value,
      background: cssOf(color),
    }));
    const old = dots.node;
    dots = choices("Your list", "dots", options, select);
    dots.node.classList.add("list");
    old.replaceWith(dots.node);
  }

  const buttons = element("div", { class: "pair" }, add, remove);
  return {
    node: element("div", { class: "stack" }, dots.node, buttons, picker.node, typed.node),
    /** @param {Stop[]} shown */
    show(shown) {
      stops = shown;
      if (isNew(stops)) redrawDots();
      select(at);
      add.disabled = stops.length >= catalog.limits.colors;
      remove.disabled = stops.length < 2;
      typed.show(textOfStops(stops));
    },
  };
}
