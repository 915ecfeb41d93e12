import { element, newId } from "../dom.js";
import { percent } from "../light/brightness.js";
import {
  colorOfHue,
  colorOfText,
  cssOf,
  HUES,
  hueOf,
  kelvinOf,
  textOfColor,
} from "../light/colors.js";
import { gradientOf } from "../light/palettes.js";
import { choices } from "./choices.js";
import { textField } from "./fields.js";
import { evenSteps, slider } from "./slider.js";

/** @typedef {(color: Color, control?: string) => Promise<boolean>} OnPick */

const WHITES = { Amber: 2000, Warm: 2700, Neutral: 4000, Cool: 6500 };
// The eye tells warm whites apart better than cool ones.
const TEMPERATURES = [...evenSteps(1500, 4400, 100), ...evenSteps(4500, 9000, 250)];

/**
 * A white is sent as a temperature, from which the board works out the share of its white LED.
 * @param {OnPick} onPick
 */
export function whitePicker(onPick) {
  const control = newId();
  const options = Object.entries(WHITES).map(([label, value]) => ({
    label,
    value,
    background: cssOf(`${value}K`),
  }));
  const swatches = choices("Whites", "whites", options, (kelvin) => onPick(`${kelvin}K`));
  const temperature = slider({
    label: "Temperature",
    steps: TEMPERATURES,
    words: (kelvin) => `${kelvin} K`,
    onSlide: (kelvin) => onPick(`${kelvin}K`, control),
    track: gradientOf(TEMPERATURES.map((kelvin) => `${kelvin}K`)),
  });
  return {
    node: element("div", { class: "stack" }, swatches.node, temperature.node),
    /** @param {Color | undefined} color */
    show(color) {
      swatches.show(kelvinOf(color));
      temperature.show(kelvinOf(color));
    },
  };
}

/** @param {OnPick} onPick */
export function huePicker(onPick) {
  const control = newId();
  /** Kept apart from the colour, whose 8 bits would let the hue of a pale one drift. */
  let mix = { hue: HUES.Orange, saturation: 1 };

  /** @param {Partial<typeof mix>} change */
  function remix(change) {
    mix = { ...mix, ...change };
    onPick(colorOfHue(mix.hue, mix.saturation), control);
  }

  const options = Object.entries(HUES).map(([label, hue]) => ({
    label,
    value: colorOfHue(hue),
    background: colorOfHue(hue),
  }));
  const swatches = choices("Colours", "dots", options, onPick);
  const hue = slider({
    label: "Hue",
    steps: evenSteps(0, 358, 2),
    words: (degrees) => `${degrees}°`,
    onSlide: (hue) => remix({ hue }),
    track: gradientOf(evenSteps(0, 360, 60).map((degrees) => colorOfHue(degrees))),
  });
  const saturation = slider({
    label: "Saturation",
    steps: evenSteps(0.04, 1, 0.02),
    words: percent,
    onSlide: (saturation) => remix({ saturation }),
  });
  return {
    node: element("div", { class: "stack" }, swatches.node, hue.node, saturation.node),
    /** @param {Color | undefined} color */
    show(color) {
      const found = color ? hueOf(color) : undefined;
      const css = color && found && cssOf(color);
      // From a white, the Hue slider goes to the pure colour.
      if (!found) mix.saturation = 1;
      else if (css !== colorOfHue(mix.hue, mix.saturation)) mix = found;
      swatches.show(css);
      hue.show(found && mix.hue);
      saturation.show(found && mix.saturation);
      saturation.node.style.setProperty("--track", gradientOf(["white", colorOfHue(mix.hue)]));
    },
  };
}

/** @param {OnPick} onPick */
export function typedColor(onPick) {
  const field = textField(
    "Or type a colour",
    (text) => {
      const color = colorOfText(text);
      return color ? onPick(color) : "That is not a colour. Try gold, #00ff80 or 2700K.";
    },
    { placeholder: "gold, #00ff80 or 2700K", autocapitalize: "off" },
  );
  let last = "";
  return {
    node: field.node,
    /** @param {Color | undefined} color */
    show(color) {
      const text = color ? textOfColor(color) : "";
      if (text !== last && field.input !== document.activeElement) field.forgetEdit();
      last = text;
      field.show(text);
    },
  };
}

/**
 * @param {OnPick} onPick
 * @param {(typeof huePicker | typeof typedColor)[]} [kinds] Of the pickers that it is made of.
 */
export function colorPicker(onPick, kinds = [huePicker, whitePicker, typedColor]) {
  const parts = kinds.map((make) => make(onPick));
  return {
    node: element("div", { class: "stack" }, ...parts.map(({ node }) => node)),
    /** @param {Color | undefined} color */
    show(color) {
      for (const part of parts) part.show(color);
    },
  };
}
