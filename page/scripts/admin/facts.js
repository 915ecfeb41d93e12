import { byId } from "../dom.js";

/**
 * From the generator's admin_catalog().
 * @type {{
 *   chips: Record<string, {order: string, lowestMa: number, highestMa: number, options: string[]}>,
 *   updateFiles: number, pages: string[],
 *   pieceBytes: number, maxFileBytes: number, fileVersion: number, picturePixels: number,
 * }}
 */
export const facts = JSON.parse(byId("catalog").textContent ?? "");
export const CONFIG = "tmled.json";
