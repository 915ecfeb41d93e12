import { element, ignoreSecondTap, newId, setText } from "../dom.js";

/**
 * A text box with a place for what is wrong with its text.
 * @param {string} label
 * @param {Record<string, string | number>} [attributes]
 */
export function textBox(label, attributes = {}) {
  const problem = element("p", { id: newId(), class: "problem", role: "alert" });
  const input = element("input", {
    type: "text",
    id: newId(),
    autocomplete: "off",
    "aria-describedby": problem.id,
    ...attributes,
  });
  const name = element("label", { for: input.id }, label);
  return {
    node: element("div", { class: "field" }, name, input, problem),
    name,
    input,
    /** @param {string} text */
    complain(text) {
      setText(problem, text);
      input.setAttribute("aria-invalid", `${Boolean(text)}`);
    },
  };
}

/**
 * A text box for one of the board's settings. What was typed stays until the board has taken it.
 * @param {string} label
 * @param {(text: string) => string | Promise<boolean>} enter Sends it, or says what is wrong.
 * @param {Record<string, string | number>} [attributes]
 * @param {"change" | "input"} [sentAt] With "input", every letter is sent at once.
 */
export function textField(label, enter, attributes = {}, sentAt = "change") {
  const box = textBox(label, { enterkeyhint: "done", spellcheck: "false", ...attributes });
  const { input } = box;
  let isEdited = false;

  async function submit() {
    if (!isEdited) return;
    const text = input.value;
    const outcome = enter(text);
    box.complain(typeof outcome === "string" ? outcome : "");
    if ((await outcome) === true && input.value === text) isEdited = false;
  }

  input.addEventListener("input", () => {
    isEdited = true;
  });
  input.addEventListener(sentAt, submit);
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault(); // a second try at the same text gives no "change"
    submit();
  };
  return {
    ...box,
    /** @param {string} text */
    show(text) {
      if (!isEdited && input !== document.activeElement) input.value = text;
    },
    /** For when the box comes to stand for something else. */
    forgetEdit() {
      isEdited = false;
      box.complain("");
    },
  };
}

/**
 * @param {string} label
 * @param {(isOn: boolean) => unknown} [onSwitch]
 */
export function toggle(label, onSwitch) {
  const input = element("input", { type: "checkbox", role: "switch" });
  const name = element("span", {}, label);
  input.onchange = () => onSwitch?.(input.checked);
  return {
    node: element("label", { class: "toggle" }, name, input),
    name,
    input,
    /** @param {boolean} isOn */
    show(isOn) {
      input.checked = isOn;
    },
  };
}

/**
 * A heading that opens and closes what is under it.
 * @param {string} label
 * @param {Node[]} children
 */
export function fold(label, ...children) {
  const name = element("span", {}, label);
  const note = element("span", { class: "note" });
  const swatch = element("i", { class: "sample" });
  const summary = element("summary", {}, name, " ", note, swatch);
  const node = element("details", {}, summary, element("div", { class: "stack" }, ...children));
  // The click comes before it has opened.
  summary.onclick = () =>
    requestAnimationFrame(() => {
      const before = summary.getBoundingClientRect().top;
      node.scrollIntoView({ block: "nearest" });
      if (summary.getBoundingClientRect().top !== before) ignoreSecondTap();
    });
  return {
    node,
    name,
    /**
     * @param {string} text What is chosen under it.
     * @param {string} background In CSS.
     */
    show(text, background) {
      setText(note, text);
      swatch.style.background = background;
    },
  };
}

/**
 * @param {string} label
 * @param {[string, string][]} options Each value, with its words.
 * @param {string} chosen
 */
export function menu(label, options, chosen) {
  const listed = options.map(([value, words]) => element("option", { value }, words));
  const input = element("select", { id: newId() }, ...listed);
  input.value = chosen;
  const name = element("label", { for: input.id }, label);
  return { node: element("div", { class: "field" }, name, input), input };
}
