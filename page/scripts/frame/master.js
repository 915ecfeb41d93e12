// The brightness and the power button, which are at hand on every screen.

import { expectedBoard, watch } from "../board/watchers.js";
import { byId, element, icon, setText } from "../dom.js";
import { switchPower } from "../light/actions.js";
import { brightnessOf, percent, setBrightness } from "../light/brightness.js";
import { isLit, pickedSegment } from "../light/selection.js";
import { evenSteps, slider } from "../widgets/slider.js";

// The dim end, where the eye sees the smallest step, gets the most room.
const LEVELS = [
  ...evenSteps(0.01, 0.19, 0.01),
  ...evenSteps(0.2, 0.48, 0.02),
  ...evenSteps(0.5, 1, 0.025),
];

export function startMaster() {
  const brightness = slider({
    label: "Brightness",
    steps: LEVELS,
    words: percent,
    onSlide: setBrightness,
  });
  const power = element(
    "button",
    { id: "power", click: () => switchPower(!isLit(expectedBoard())) },
    icon("M12 3v9M6.7 6.5a8 8 0 1 0 10.6 0"),
  );
  byId("master").append(brightness.node, power);
  watch((board) => {
    const picked = !board.info.live && pickedSegment(board);
    setText(brightness.name, picked ? `Brightness of ${picked.n}` : "Brightness");
    brightness.show(brightnessOf(board));
    power.setAttribute("aria-label", isLit(board) ? "Switch off" : "Switch on");
    document.body.classList.toggle("off", !isLit(board));
  });
}
