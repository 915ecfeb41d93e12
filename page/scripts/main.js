import { keepInTouch } from "./board/board.js";
import { startMaster } from "./frame/master.js";
import { startNotices } from "./frame/notices.js";
import { startPicture } from "./frame/picture.js";
import { startTabs } from "./frame/tabs.js";
import { startTitle } from "./frame/title.js";
import { effectsScreen } from "./screens/effects.js";
import { lightScreen } from "./screens/light.js";
import { presetsScreen } from "./screens/presets.js";
import { statusScreen } from "./screens/status.js";
import { timersScreen } from "./screens/timers.js";

startTitle();
startPicture();
startNotices();
startMaster();
startTabs([lightScreen(), effectsScreen(), presetsScreen(), timersScreen(), statusScreen()]);
keepInTouch();
