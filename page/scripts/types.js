// The types that all modules share. docs/web-api.md describes what the board sends.

/** @typedef {string | number[]} Color A name, "#rrggbb", "2700K", or [R, G, B, W]. */
/** @typedef {Color | [number, Color]} Stop A colour, which may have a position from 0 to 1. */
/** @typedef {"strip" | "matrix"} Layout */

/**
 * @typedef {object} Settings As a config names them.
 * @property {string} effect
 * @property {number} speed
 * @property {number} intensity
 * @property {Color | null} color
 * @property {Stop[] | null} colors
 * @property {string | Stop[] | null} palette
 * @property {Color | null} background
 * @property {number | null} width
 * @property {number} gap
 * @property {number} seed
 * @property {string} text
 * @property {string} direction
 * @property {string | null} image
 * @property {string | null} sequence
 * @property {boolean} loop
 * @property {boolean} reverse
 * @property {boolean} frozen
 * @property {boolean} span
 * @property {number | null} fade_ms
 * @property {number} brightness
 * @property {boolean} on
 */

/** @typedef {Partial<Settings> & {effect: string}} Look It leaves out the defaults. */
/** @typedef {{[Key in keyof Settings]?: Settings[Key] | null}} Edits A null is the default. */
/** @typedef {Edits & {id?: number, look?: Look}} SegmentChange With no id, it is for all. */
/** @typedef {{id: number, n: string, look: Look}} Segment */

/** @typedef {{on: boolean, dur: number, mode: number, tbri: number, rem: number}} Nightlight */

/**
 * @typedef {object} Entry Of a schedule, as a config has it.
 * @property {string} at
 * @property {string | null} do Null is a function of the board's program.
 * @property {string} [days]
 * @property {string} [dates]
 * @property {number} [brightness]
 * @property {number} [fade_s]
 */

/**
 * @typedef {object} Schedule From /json/schedule.
 * @property {string | null} time With the offset of the board's zone.
 * @property {"phone" | "code" | "rtc" | "server" | null} source
 * @property {boolean} takes_time
 * @property {boolean} has_location
 * @property {boolean} is_edited
 * @property {boolean} can_edit
 * @property {number} tag
 * @property {Entry[]} schedule
 * @property {{at: string, index: number}[]} next
 */

/**
 * @typedef {object} State
 * @property {boolean} on
 * @property {number} brightness The master level, from 0 to 1.
 * @property {number} ps The preset that is playing, or -1.
 * @property {number} pl The playlist, if it is running, or -1.
 * @property {number} lor Not 0 while streams are ignored.
 * @property {Nightlight} nl The sleep timer, or the wake-up fade.
 * @property {Segment[]} seg
 */

/**
 * @typedef {object} Change The body of a request.
 * @property {boolean} [on]
 * @property {number} [brightness]
 * @property {SegmentChange | SegmentChange[]} [seg]
 * @property {number} [ps]
 * @property {boolean} [np]
 * @property {{}} [playlist]
 * @property {number} [lor]
 * @property {boolean} [rb]
 * @property {number} [psave]
 * @property {number} [pren]
 * @property {number} [pdel]
 * @property {string} [n]
 * @property {number} [tag]
 * @property {Partial<Nightlight>} [nl]
 * @property {Entry[] | null} [schedule] Null is the config's.
 * @property {number} [time]
 * @property {number} [tt]
 * @property {boolean} [v]
 */

/**
 * @typedef {object} Info
 * @property {string} name
 * @property {string} tmled
 * @property {string} ip
 * @property {number} boot
 * @property {number} uptime
 * @property {number} freeheap
 * @property {boolean} live
 * @property {string} lm The protocol of a stream.
 * @property {string} lip The address of its sender.
 * @property {{pmt: number, problem: string}} fs
 * @property {{rssi: number, signal: number}} wifi
 * @property {{count: number, fps: number, pwr: number, maxpwr: number}} leds
 */

/**
 * @typedef {object} Facts From /json/page.
 * @property {boolean} can_save
 * @property {boolean} has_schedule
 * @property {boolean} has_admin
 * @property {string[]} own_effects
 * @property {string[]} pictures
 * @property {string[] | null} sequences
 * @property {{w: number, h: number, white: number[] | null}[]} segments
 * @property {Record<string, Partial<Look>>} presets
 */

/** @typedef {{n?: string, saved?: boolean, tag?: number, playlist?: {ps: number[]}}} Preset */
/**
 * @typedef {object} Board
 * @property {State} state
 * @property {Info} info
 * @property {Facts} facts
 * @property {Record<string, Preset>} presets
 * @property {Schedule | null} schedule
 */

/** @typedef {{w: number, h: number, gamma: number, level: number, data: string}} Pixels */
/** @typedef {"connecting" | "connected" | "away" | "locked"} Link */

/**
 * @typedef {object} Effect From effects.toml.
 * @property {string} name
 * @property {string} label
 * @property {string} about
 * @property {string} group
 * @property {Layout[]} suits
 * @property {Record<Layout, string[]>} controls
 * @property {Record<string, keyof Settings>} needs
 * @property {Record<string, string>} names
 * @property {string | string[]} palette
 */

/**
 * @typedef {object} Tab A screen, and its button at the foot of the page.
 * @property {string} label
 * @property {string} icon An SVG path, 24 units square.
 * @property {HTMLElement} node
 * @property {(board: Board) => void} show Called at every change, while it is open.
 * @property {() => void} [opened]
 * @property {() => void} [closed]
 */
