"""A simulated board that runs a config, and that can be switched off and on."""

import json
from binascii import crc32

import pytest

from tmled._inspection import add_feature
from tmled._show.feature import Feature
from tmled_tools.sim.host import HostPico

RUNTIMES = ["micropython", "circuitpython"]
both_runtimes = pytest.mark.parametrize("runtime", RUNTIMES)
BUTTON, LED = 15, 25
CONFIG = {
    "strips": [{"chip": "TM1908", "pin": 2, "pixels": 30}],
    "presets": {
        "zuerst": {"effect": "solid", "color": "red"},
        "blüh": {"effect": "solid", "color": "blue"},
    },
    "buttons": [{"pin": BUTTON, "double": "nothing"}],
    "fade_ms": 0,
}


class Installation:
    """A board whose flash outlives its power."""

    def __init__(self, runtime, folder, **changes):
        self.runtime, self.path = runtime, folder / "tmled.json"
        self.state_path, self.nvm = folder / "tmled.state", bytearray(b"\xff" * 4096)
        self.path.write_text(json.dumps(CONFIG | changes))

    def power_on(self, duration_ms, script=(), wired=False, prepare=id):
        """Runs until a power cut. `script` is what to do to the controller, by the time."""
        board = self.board = HostPico(self.runtime)
        if not wired:
            board.unwire()
        board.firmware.nvm[:] = self.nvm
        self.probes = {gpio: board.probe(gpio) for gpio in (2, 3, LED)}
        script, module = sorted(dict(script).items()), board.module("tmled.controller")
        make = module.Controller.__init__

        def watched_make(controller, *strips, **options):
            make(controller, *strips, **options)
            self.controller = controller
            watcher = Feature()
            watcher.poll = follow_script
            add_feature(controller, watcher)

        def follow_script(_now_ms):
            while script and board.now_ns > script[0][0] * 1e6:
                script.pop(0)[1](self.controller)

        def cut():
            if board.now_ns < duration_ms * 1e6:
                self.nvm = bytearray(board.firmware.nvm)
                self._file = self.state_path.read_bytes() if self.state_path.exists() else None
                self.watchdog_due_ns = board.firmware.watchdog_due_ns

        module.Controller.__init__, board.on_wait = watched_make, cut
        prepare(board)
        self.printed = board.run_and_interrupt(
            f"import tmled.controller; tmled.controller.run({str(self.path)!r})", duration_ms
        )
        self.state_path.unlink(missing_ok=True)  # what Ctrl-C saved, which a cut would not
        if self._file is not None:
            self.state_path.write_bytes(self._file)

    def state(self):
        self.power_on(30)
        return self.controller.preset, self.controller.brightness, self.controller.is_on

    def store(self, data):
        self.state_path.write_bytes(data)
        self.nvm[:] = (b"\n%08x%s" % (crc32(data), data)).ljust(4096, b"\xff")
