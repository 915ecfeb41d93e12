"""Which of the source's modules are joined into one file for a board.

Each file costs a search of the file system, at least one 4 kB block of flash and some 300 bytes of
RAM. So modules that are loaded together go together. One that is not listed stays a file of its
own, as the public modules and the built-in effects must, since they are imported by name.

A name here is under `tmled`. One that ends in `*` takes all that no other names more exactly.
"""

from tmled._driver.chips import CHIP_NAMES
from tmled._features.schedule.on_demand.zone_names import OTHER_ZONES, REGIONS
from tmled._features.table import FEATURES

_API_PARTS = [
    ["state", "catalog", "colors"],
    ["reports", "info"],
    ["changes", "choices", "values"],
    ["segment_changes", "color_changes", "named_changes"],
    ["reposting", "steps", "unsupported"],
    *([name] for name in ("announcement", "controls", "editing", "page", "picture", "presets")),
    ["placeholders"],
    ["nightlight"],
]
_SCHEDULE_PARTS = [
    ["zone", "calendar"],
    ["firings", "sun"],
    ["entries", "typed"],
    ["api", "edits"],
    *([name] for name in ("replay", "sources", "sntp", "ds3231", "zone_names", "zone_rule")),
]
BUNDLES = {
    # Both a lone strip and `import tmled.controller` start with this.
    "_common": [
        "_base.checks",
        "_board.clock",
        "_driver.chips.chip",
        "_driver.pixels.colors",
        "_kernels.buffers",
    ],
    "_driver": [
        "_board.pins",
        "_driver.frames.circuitpython_packer",
        "_driver.frames.packer",
        "_driver.frames.source",
        "_driver.frames.strip_encoder",
        "_kernels.bytewise*",
        "_kernels.circuitpython_ulab",
        "_kernels.scales",
        "_driver.line.*",
        "_driver.pio.program",
        "_driver.pio.single_line",
        "_driver.pixels.*",
        "_driver.strips.adjustable",
        "_driver.strips.catalog",
        "_driver.strips.connected",
        "_driver.strips.strip",
        "_driver.strips.transmitter",
    ],
    # These are imported by the chip's name. Not every chip has a strip module.
    **{f"_{chip}": [f"_driver.chips.{chip}"] for chip in map(str.lower, CHIP_NAMES)},
    **{f"_strip_{chip}": [f"_driver.strips.{chip}"] for chip in map(str.lower, CHIP_NAMES)},
    "_long_rests": ["_driver.pio.lanes_long_rests", "_driver.pio.single_line_long_rests"],
    "_backup_line": ["_driver.strips.backup"],
    "_adafruit_pixels": ["_driver.strips.adafruit"],
    "_slice_writes": ["_driver.pixels.slices"],
    "_color_names": ["_driver.pixels.color_names", "_driver.pixels.temperatures"],
    "_recycler": ["_kernels.circuitpython_groups", "_kernels.circuitpython_recycler"],
    "_vectors": ["_kernels.circuitpython_vectors"],
    "_shader": [
        "_kernels.shading.circuitpython_painter",
        "_kernels.shading.circuitpython_ramper",
        "_kernels.shading.circuitpython_registers",
        "_kernels.shading.circuitpython_shader",
    ],
    "_plain_shading": ["_kernels.shading.portable"],  # whose names CircuitPython's own have too
    "_gamma_curve": ["_driver.frames.gamma"],
    "_rewiring": ["_driver.frames.rewiring"],
    "_flipping": ["_kernels.flipping*"],
    "_light": ["_driver.frames.light", "_kernels.quantizing*"],
    "_tints": ["_driver.frames.tints", "_driver.frames.white", "_kernels.white*"],
    "_parallel": [
        "_driver.frames.circuitpython_long_weaver",
        "_driver.frames.circuitpython_weaver",
        "_driver.frames.lane_steps",
        "_driver.frames.lanes_encoder",
        "_driver.frames.slots",
        "_driver.frames.weaver",
        "_kernels.tables",
        "_kernels.transpose*",
        "_driver.pio.instructions",
        "_driver.pio.lanes",
        "_driver.strips.all_lanes",
        "_driver.strips.group",
        "_driver.strips.joined",  # the largest lanes leave no room to load it later
        "_driver.strips.parallel",
    ],
    "_lanes_setup": ["_driver.strips.lanes_setup"],
    "_bank": ["_driver.strips.bank"],
    # A controller. The loader unloads a file by the words in its name, as it does a module.
    "_running": [
        "_base.loader",
        "_base.ram",
        "_board.files",
        "_show.background",
        "controller._running",
    ],
    "_facade_table": ["_features.table"],
    "_scenes": [
        "_base.names",
        "_base.text",
        "_show.apply",
        "_show.feature",
        "_show.scene",
        "_show.settings",
    ],
    "_registry": ["effects._palettes", "effects._registry"],
    "_accents": ["_base.accents"],
    "_own_palettes": ["effects._own_palettes"],
    "_suggestions": ["_base.suggestions"],
    "_drawing": [
        "_kernels.shading.circuitpython_twins",
        "_kernels.shading*",
        "effects._canvas",
        "effects._field",
        "effects._late",
    ],
    "_playing": [
        "_driver.strips.output",
        "_show.loop",
        "_show.player",
        "_show.rendering.*",
    ],
    "_setup": ["_show.setup.*"],
    "_action_names": ["_show.action_names"],
    "_timer": ["_show.timer"],
    "_checking": ["_show.checking"],
    "_dithering": ["_driver.frames.cycle_encoder"],
    "_dithering_setup": ["_show.rendering.dithering_setup"],
    "_layout_setup": ["_show.setup.layout"],
    "_attenuator": ["_show.rendering.attenuator"],
    "_curves": ["_kernels.curves"],
    "_dots": ["_kernels.dots*", "effects._rows"],
    "_sprites": ["_kernels.sprites*", "effects._sprites"],
    "_noise": ["_kernels.noise*"],
    "_patterns": ["_kernels.patterns.circuitpython_twins", "_kernels.patterns*"],
    "_coloring": ["effects._coloring"],
    "_bulb_pattern": ["effects._bulb_pattern"],
    "_heard_sound": ["effects._sound"],
    "_idle_sound": ["effects._idle_sound"],
    "_turns": ["effects._turns"],
    "_background_color": ["_kernels.underlaying*", "effects._background_color"],
    "_reversal": ["effects._reversal"],
    "_span": ["_show.rendering.span"],
    "_font_accents": ["effects._font_accents"],
    "_failures": ["effects._failures"],
    "_borrowing": ["_show.rendering.borrowing"],
    "_matrix": ["_show.rendering.matrix"],
    "_gathering": ["_kernels.gathering*"],
    "_pixel_map": ["_show.rendering.pixel_map"],
    "_mapping_setup": ["_show.setup.mapping", "_show.setup.shape"],
    "_current_steps": ["_driver.frames.current_steps"],
    "_curved_steps": ["_driver.frames.curved_steps"],
    "_dimming": ["_show.dimming"],
    "_power": ["_driver.frames.meter", "_kernels.metering*", "_show.rendering.power"],
    "_series_meter": ["_driver.frames.series_meter"],
    "_shared_power": ["_show.rendering.shared_power"],
    "_weighing": ["_kernels.weighing*"],
    "_playlist": ["_show.playlist"],
    "_playlist_setup": ["_show.setup.playlist_entries"],
    "_background": ["_board.micropython_background"],
    "effects._builtin.text": ["effects._builtin.text", "effects._font"],
    "_watchdog": ["_board.watchdog", "controller._watchdog"],
    "_store": ["_board.circuitpython_store", "_board.micropython_store", "_show.store.store"],
    "_restoring": ["_show.store.restoring"],
    "_migration": ["_show.store.migration"],
    "_presets_setup": ["_show.store.presets_setup"],
    "_presets_editing": ["_show.store.presets_editing"],
    # A config.
    "_config_startup": ["_board.led", "_config.*"],
    "_schema": ["_schema.*"],
    "_config_building": ["_config.assembly", "_config.building"],
    "_config_cache": ["_config.cache"],
    "_config_reading": ["_config.reading.*", "_schema.rules.*"],
    "_config_effects": ["_config.effect_files"],
    "_ranges": ["_base.ranges"],
    "_encoding": ["_base.encoding"],
    "_json_scalars": ["_base.json_scalars"],
    "_json_strict": ["_base.json_strict"],
    "_password": ["_features.password"],
    "_mcu": ["_board.micropython_mcu"],
    # A feature is three files: its rules, its set-up and the rest.
    **{f"_{name}": [f"_features.{name}.*"] for name, _ in FEATURES},
    **{
        f"_{name}_{part}": [f"_features.{name}.{part}"]
        for name, _ in FEATURES
        for part in ("rules", "setup")
    },
    # These are split off, since only some who use their feature need them.
    "_switch": ["_board.switch"],
    "_sensors": ["_features.controls.sensors"],
    "_motion": ["_features.controls.motion"],
    "_knob": ["_board.knob", "_features.controls.potentiometer"],
    "_radio": ["_board.radio"],
    "_live_limits": ["_features.live.limits"],
    "_streaming": ["_kernels.streaming*"],
    "_usb": [
        "_board.circuitpython_serial",
        "_board.micropython_serial",
        "_features.live.serial_reader",
        "_features.live.usb",
    ],
    "_udp": ["_features.live.ddp", "_features.live.udp"],
    "_udp_setup": ["_features.live.udp_setup"],
    "_wled": ["_features.live.wled"],
    "_dmx": ["_features.live.sacn", "_features.live.universes"],
    "_artnet": ["_features.live.artnet"],
    "_network": ["_board.network", "_board.tcp"],
    "_sockets": ["_board.micropython_lwip", "_board.micropython_network"],
    "_tcp": ["_board.micropython_tcp"],
    **{
        f"_web_api_{names[0]}": [f"_features.web.api.{name}" for name in names]
        for names in _API_PARTS
    },
    **{
        f"_zones_{table}": [f"_features.schedule.zones.{table}"]
        for table in map(str.lower, (*REGIONS, OTHER_ZONES))
    },
    "_parts_setup": ["_features.schedule.parts_setup"],
    "_clock_text": ["_features.schedule.clock_text"],
    **{
        f"_on_demand_{names[0]}": [f"_features.schedule.on_demand.{name}" for name in names]
        for names in _SCHEDULE_PARTS
    },
    "_page_file": ["_features.web.page_file"],
    "_access_point": ["_features.wifi.access_point"],
    **{
        f"_admin_{name}": [f"_features.admin.{name}", f"_features.admin.{name}.*"]
        for name in ("own_server", "parts_setup", "portal", "sign_in", "trial", "update")
    },
    "_admin_entering": ["_admin.entering"],
    "_admin_bare": ["_admin.bare_start"],
    "_admin_mode": ["_admin.*"],
    "_sharing_setup": ["_features.sharing_setup"],
    "_listening": ["_features.listening"],
    "_lz4": ["_kernels.lz4*"],
    "_sd_card": ["_board.circuitpython_sd_card", "_board.micropython_sd_card", "_board.sd_card"],
    "_multisync": ["_features.sequences.multisync", "_features.sequences.timeline"],
    "_sound_limits": ["_features.sound.limits"],
    "_sound_sync": ["_features.sound.audio_sync"],
    "_microphone": [
        "_features.sound.analyzer",
        "_features.sound.gain",
        "_features.sound.hearing",
        "_features.sound.micropython_sampler",
        "_kernels.spectrum*",
    ],
    "_microphone_adc": ["_features.sound.circuitpython_adc", "_features.sound.micropython_adc"],
    "_microphone_i2s": ["_driver.pio.i2s", "_features.sound.micropython_i2s"],
    "_restart": ["_features.web.restart"],
    "_announcer": ["_features.web.announcer"],
}


def bundle_of(module: str) -> str:
    """The module that holds `module` on a board."""
    if module == "tmled._driver.chips":  # `tmled` needs it before it can open any other file
        return "tmled"
    name = module.removeprefix("tmled.")
    homes = {pattern: bundle for bundle, patterns in BUNDLES.items() for pattern in patterns}
    for pattern in [name, *(f"{name}."[:end] + "*" for end in range(len(name) + 1, 0, -1))]:
        if pattern in homes:
            return f"tmled.{homes[pattern]}"
    return module
