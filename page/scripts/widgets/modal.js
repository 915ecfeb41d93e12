import { button, element, ignoreSecondTap, newId } from "../dom.js";

/** @param {string} title */
export function openModal(title) {
  const heading = element("h2", { id: newId(), tabindex: -1, autofocus: "" }, title);
  const form = element("form", { class: "stack", novalidate: "" });
  const node = element("dialog", { "aria-labelledby": heading.id }, heading, form);
  node.onclose = () => node.remove();
  document.body.append(node);
  node.showModal();
  ignoreSecondTap();
  return {
    node,
    form,
    close() {
      node.close();
      ignoreSecondTap();
    },
  };
}

/**
 * @param {{close: () => void}} dialog
 * @param {string} label Of the button that submits it.
 * @param {string} [kind] That button's class.
 */
export function dialogButtons(dialog, label, kind = "main") {
  const submit = element("button", { class: kind }, label);
  return element("div", { class: "pair" }, button("Cancel", dialog.close), submit);
}
