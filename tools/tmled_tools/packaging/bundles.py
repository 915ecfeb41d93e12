"""Which of the source's modules are joined into one file for a board.

Each file costs a search of the file system, at least one 4 kB block of flash and some 300 bytes of
RAM. So modules that are loaded together go together. One that is not listed stays a file of its
own, as the public modules and the built-in effects must, since they are imported by name.

A name here is under `tmled`. One that ends in `*` takes all that no other names more exactly.
"""

BUNDLES = {
    # Both a lone strip and `import tmled.controller` start with this.
    "_common": ["_base.checks", "_board.clock", "_strips.catalog"],
    "_driver": [
        "_board.pins",
        "_chips.chip",
        "_frames.circuitpython_packer",
        "_frames.packer",
        "_frames.source",
        "_frames.strip_encoder",
        "_kernels.buffers",
        "_kernels.bytewise*",
        "_kernels.circuitpython_ulab",
        "_kernels.scales",
        "_line.*",
        "_pio.program",
        "_pio.single_line",
        "_pixels.*",
        "_strips.adjustable",
        "_strips.connected",
        "_strips.strip",
        "_strips.transmitter",
    ],
    "_tm1814": ["_chips.tm1814", "_strips.tm1814"],
    "_tm1825": ["_chips.tm1825", "_strips.tm1825"],
    "_tm1908": ["_chips.tm1908", "_strips.tm1908"],
    "_tm192x": ["_chips.tm1923", "_chips.tm1925", "_strips.fixed_current"],
    "_backup_line": ["_strips.backup"],
    "_adafruit_pixels": ["_strips.adafruit"],
    "_slice_writes": ["_pixels.slices"],
    "_color_names": ["_pixels.color_names", "_pixels.temperatures"],
    "_recycler": ["_kernels.circuitpython_groups", "_kernels.circuitpython_recycler"],
    "_vectors": ["_kernels.circuitpython_vectors"],
    "_shader": [
        "_kernels.circuitpython_painter",
        "_kernels.circuitpython_ramper",
        "_kernels.circuitpython_registers",
        "_kernels.circuitpython_shader",
    ],
    "_plain_shading": ["_kernels.shading_portable"],  # whose names CircuitPython's own have too
    "_gamma_curve": ["_frames.gamma"],
    "_light": ["_frames.cycle_encoder", "_frames.light", "_kernels.quantizing*"],
    "_tints": ["_frames.tints", "_frames.white", "_kernels.white*"],
    "_parallel": [
        "_frames.circuitpython_long_weaver",
        "_frames.circuitpython_weaver",
        "_frames.lane_steps",
        "_frames.lanes_encoder",
        "_frames.slots",
        "_frames.weaver",
        "_kernels.tables",
        "_kernels.transpose*",
        "_pio.instructions",
        "_pio.lanes",
        "_strips.all_lanes",
        "_strips.group",
        "_strips.joined",
        "_strips.lanes",
        "_strips.parallel",
    ],
    "_bank": ["_strips.bank"],
    # A controller.
    "_facade": [
        "_base.modules",
        "_board.files",
        "_playback.background",
        "_facade",
        "_standalone.running",
    ],
    "_registry": ["_base.names", "effects._palettes", "effects._registry"],
    "_accents": ["_base.accents"],
    "_own_palettes": ["effects._own_palettes"],
    "_suggestions": ["_base.suggestions"],
    "_drawing": [
        "_kernels.circuitpython_shading",
        "_kernels.shading*",
        "effects._animation",
        "effects._canvas",
        "effects._field",
        "effects._late",
    ],
    "_playing": [
        "_playback.loop",
        "_playback.master",
        "_playback.player",
        "_rendering.*",
        "_strips.output",
        "effects._look",
    ],
    "_setup": ["_setup.*"],  # which leaves RAM by its name
    "_curves": ["_kernels.curves"],
    "_dots": ["_kernels.dots*", "effects._rows"],
    "_sprites": ["_kernels.sprites*", "effects._sprites"],
    "_noise": ["_kernels.noise*"],
    "_patterns": ["_kernels.circuitpython_patterns", "_kernels.patterns*"],
    "_borrowing": ["_rendering.borrowing"],
    "_matrix": ["_rendering.matrix"],
    "_gathering": ["_kernels.gathering*"],
    "_mapping": [
        "_rendering.layout",
        "_rendering.pixel_map",
        "_rendering.shape",
    ],
    "_current_steps": ["_frames.current_steps"],
    "_curved_steps": ["_frames.curved_steps"],
    "_dimming": ["_playback.dimming"],
    "_power": ["_frames.meter", "_kernels.metering*", "_rendering.power"],
    "_playlist": ["_playback.playlist"],
    "_buttons": ["_board.switch", "_playback.button", "_playback.inputs"],
    "_sensors": ["_board.knob", "_playback.potentiometer", "_playback.sensors"],
    "_background": ["_board.micropython_background"],
    "effects._builtin.text": ["effects._builtin.text", "effects._font"],
    # Live input.
    "_setup_live": ["_setup.live"],
    "_setup_udp": ["_setup.udp"],
    "_setup_wifi": ["_setup.wifi"],
    "_radio": ["_board.radio"],
    "_protocols": ["_live.protocols"],
    "_wifi": ["_playback.wifi"],
    "_stream": ["_kernels.streaming*", "_live.*"],
    "_usb": [
        "_board.circuitpython_serial",
        "_board.micropython_serial",
        "_live.serial_reader",
        "_live.usb",
    ],
    "_udp": ["_live.ddp", "_live.udp"],
    "_wled": ["_live.wled"],
    "_sockets": ["_board.micropython_lwip", "_board.micropython_network"],
    "_dmx": ["_live.artnet", "_live.sacn", "_live.universes"],
    # The page and the API.
    "_setup_web": ["_web.setup"],
    "_setup_shelf": ["_web.loading"],
    "_network": ["_board.network"],
    "_web": ["_board.tcp", "_web.*", "effects._retuning"],
    "_tcp": ["_board.micropython_tcp"],
    # A config. Those that start with `_config` leave RAM by their names.
    "_config_startup": ["_board.led", "_config.*", "_standalone.startup.*"],
    "_config_reading": ["_chips", "_config.reading.*"],
    "_config_reading_text": ["_config.reading.encoding"],
    "_config_restoring": ["_standalone.startup.restoring"],
    "_config_password": ["_config.password"],
    "_mcu": ["_board.micropython_mcu"],
    "_guard": ["_board.watchdog", "_standalone.guard"],
    "_memory": [
        "_board.circuitpython_store",
        "_board.micropython_store",
        "_standalone.saved_state",
    ],
}


def bundle_of(module: str) -> str:
    """The module that holds `module` on a board."""
    name = module.removeprefix("tmled.")
    homes = {pattern: bundle for bundle, patterns in BUNDLES.items() for pattern in patterns}
    for pattern in [name, *(f"{name}."[:end] + "*" for end in range(len(name) + 1, 0, -1))]:
        if pattern in homes:
            return f"tmled.{homes[pattern]}"
    return module
