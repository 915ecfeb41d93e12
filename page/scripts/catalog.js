// What is the same on every board. tools/tmled_tools/generate/page/catalog.py writes it.

import { byId } from "./dom.js";

/**
 * @type {{
 *   defaults: Settings,
 *   limits: Record<string, number>,
 *   directions: string[],
 *   colorNames: Record<string, string>,
 *   whiteNames: Record<string, number>,
 *   whites: [number, string][],
 *   palettes: Record<string, string[]>,
 *   effects: Effect[],
 *   thumbnails: Record<Layout, Record<string, string>>,
 *   thumbnailWidths: Record<Layout, number>,
 * }}
 */
export const catalog = JSON.parse(byId("catalog").textContent);

export const SOLID = "solid";
export const SEQUENCE = "sequence";
const USUAL_CONTROLS = ["speed", "intensity", "color", "background", "seed", "reverse", "span"];

/** @param {string} name */
export function labelOf(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

/**
 * Nothing is known about an effect that the user wrote, so it gets the usual controls.
 * @param {string} name
 * @returns {Effect}
 */
function usersEffect(name) {
  return {
    name,
    label: labelOf(name),
    about: "",
    group: "Your own",
    suits: ["strip", "matrix"],
    controls: { strip: USUAL_CONTROLS, matrix: USUAL_CONTROLS },
    needs: {},
    names: {},
    palette: ["#808080"],
  };
}

/**
 * Only a board whose config has sequences offers it.
 * @type {Effect}
 */
const SEQUENCE_EFFECT = {
  ...usersEffect(SEQUENCE),
  about: "Plays a show from xLights on whole strips.",
  group: "Words and pictures",
  controls: { strip: ["sequence", "loop", "speed"], matrix: ["sequence", "loop", "speed"] },
};

/** @param {Facts} facts */
export function effectsOf({ own_effects, sequences }) {
  const builtIn = catalog.effects.filter(({ name }) => !own_effects.includes(name));
  return [
    ...own_effects.map(usersEffect),
    ...(sequences?.length ? [SEQUENCE_EFFECT] : []),
    ...builtIn,
  ];
}

/**
 * @param {string} name
 * @param {Facts} facts
 */
export function effectNamed(name, facts) {
  return effectsOf(facts).find((effect) => effect.name === name) ?? usersEffect(name);
}

/**
 * @template {keyof Settings} Key
 * @param {Partial<Settings>} look
 * @param {Key} key
 * @returns {Settings[Key]}
 */
export function setting(look, key) {
  return look[key] ?? catalog.defaults[key];
}
