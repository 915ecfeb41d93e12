import { button, element, setText } from "../dom.js";
import { streamSource } from "../frame/notices.js";
import { confirmChange } from "../widgets/dialog.js";

/** @type {[string, number][]} */
const UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];
const STRONG_SIGNAL = 60;
const FAIR_SIGNAL = 30;

/** @param {number} seconds */
function duration(seconds) {
  const [unit, size] = UNITS.find(([, each]) => seconds >= each) ?? ["second", 1];
  const count = Math.floor(seconds / size);
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

/** @param {number} mA */
const amperes = (mA) => `${Number((mA / 1000).toFixed(2))} A`;

/** @param {Info["wifi"]} wifi */
function signalWords({ signal, rssi }) {
  const word = signal >= STRONG_SIGNAL ? "Strong" : signal >= FAIR_SIGNAL ? "Fair" : "Weak";
  return `${word} (${rssi} dBm)`;
}

/** @type {Record<string, (info: Info) => string>} A row with no text is left out. */
const ROWS = {
  "Current, estimated": ({ leds }) =>
    amperes(leds.pwr) + (leds.maxpwr ? ` of ${amperes(leds.maxpwr)}` : ""),
  Pixels: ({ leds }) => leds.count.toLocaleString("en"),
  "Frames a second": ({ leds }) => `${leds.fps}`,
  "Streaming from": (info) => (info.live ? streamSource(info) : ""),
  "Wi-Fi": ({ wifi }) => (wifi.rssi ? signalWords(wifi) : ""),
  Address: ({ ip }) => ip,
  "Running for": ({ uptime }) => duration(uptime),
  "Free memory": ({ freeheap }) => (freeheap ? `${Math.round(freeheap / 1000)} kB` : ""),
  Version: ({ tmled }) => `tmled ${tmled}`,
};

function restart() {
  const detail = "The light goes out for a moment, and comes back as it is now.";
  const words = { question: "Restart the light?", detail, verb: "Restart", done: "Restarting…" };
  confirmChange(words, { rb: true });
}

/** @returns {Tab} */
export function statusScreen() {
  const rows = Object.entries(ROWS).map(([name, read]) => {
    const value = element("dd");
    return { read, value, node: element("div", {}, element("dt", {}, name), value) };
  });
  const list = element("dl", {}, ...rows.map(({ node }) => node));
  const settings = button("Settings…", () => location.assign("/admin"));
  return {
    label: "Status",
    icon: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M12 11v5.5M12 7.5v.1",
    node: element(
      "section",
      { class: "narrow" },
      element("h2", {}, "Status"),
      element("div", { class: "stack" }, list, settings, button("Restart…", restart)),
    ),
    show({ info, facts }) {
      settings.hidden = !facts.has_admin;
      for (const { read, value, node } of rows) {
        setText(value, read(info));
        node.hidden = !read(info);
      }
    },
  };
}
