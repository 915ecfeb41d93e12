import { element, setPressed } from "../dom.js";

/**
 * Buttons of which one may be the chosen one. Unlike a radio button, that one can be tapped again.
 * @template Value
 * @param {string} label
 * @param {string} kind Its class. The buttons of "dots" show no words.
 * @param {{label: string, value: Value, background?: string}[]} options
 * @param {(value: Value) => unknown} onChoose
 */
export function choices(label, kind, options, onChoose) {
  const buttons = options.map(({ label, value, background }) => {
    const made = element("button", { type: "button", click: () => onChoose(value) });
    if (background) made.appendChild(element("i")).style.background = background;
    if (kind === "dots") made.setAttribute("aria-label", label);
    else made.append(label);
    return made;
  });
  return {
    node: element(
      "div",
      { class: `choices ${kind}`, role: "group", "aria-label": label },
      ...buttons,
    ),
    buttons,
    /** @param {Value | undefined} chosen */
    show(chosen) {
      for (const [at, each] of buttons.entries()) setPressed(each, options[at].value === chosen);
    },
  };
}
