"""`tmled serve` on port 80, and the configs that it is given."""

import time

from rest import request
from served import CONFIG, Served
from tmled_tools.preview.light import lanes_ma
from waiting import expect

FULL_MA = 20
PIXELS = 12  # in the single strip, and in each segment
RED, GREEN, BLUE = (FULL_MA, 0, 0), (0, FULL_MA, 0), (0, 0, FULL_MA)
BLACK, WHITE_LED = (0, 0, 0), (0, 0, 0, FULL_MA)

_SHOW = {
    "presets": {
        "red": {"effect": "solid", "color": "red"},
        "blue": {"effect": "solid", "color": "blue"},
        "bar": {"effect": "bar", "color": "red", "intensity": 0.25},
        "scanner": {"effect": "scanner", "color": "red"},
        # These stand still, so that their light can be compared with what it was.
        "fire": {"effect": "fire", "speed": 0},
        "ocean": {"effect": "gradient", "palette": "ocean"},
        "bulbs": {"effect": "bulbs", "colors": ["red", "#00ff00", "blue"], "speed": 0},
    },
    "playlist": ["red", "blue"],
    "duration_s": 3600,
    "gamma": 1,
    "fade_ms": 0,
    "live": {"protocols": ["ddp"], "timeout_s": 0.5},
    "web": True,
}
_RGB_STRIP = {"chip": "TM1908", "pin": 2, "current_ma": FULL_MA}
SINGLE = _SHOW | {"strips": [_RGB_STRIP | {"pixels": PIXELS}]}
SEGMENTS = _SHOW | {
    "strips": [{"chip": "TM1814", "pin": 2, "pixels": 2 * PIXELS, "current_ma": FULL_MA}],
    "segments": {"desk": {"stop": PIXELS}, "shelf": {"start": PIXELS}},
}
MATRIX = _SHOW | {
    "strips": [_RGB_STRIP | {"pixels": 256, "matrix": {"width": 16, "serpentine": True}}]
}


class Board(Served):
    def __init__(self, folder, config):
        super().__init__(folder, 80, **dict.fromkeys(CONFIG) | config)
        self.segments = range(len(config.get("segments", ["the whole strip"])))

    def get(self, path):
        return request(self.port, "GET", path)

    def post(self, change):
        request(self.port, "POST", "/json/state", change)

    def boot_id(self):
        """None while the board restarts."""
        try:
            return self.get("/json/info")["boot"]
        except ConnectionError:
            return None

    def pixels(self):
        """Each pixel's currents in mA, in the order of the wire. A dark white LED is left out."""
        with self._lock:
            output = self._server.show.renderer.outputs[0]
            currents = lanes_ma(output.transmitter, output.sources)[0]
        pixels = [tuple(map(round, pixel)) for pixel in currents]
        return [pixel if any(pixel[3:]) else pixel[:3] for pixel in pixels]

    def segment(self, number):
        return self.pixels()[number * PIXELS :][:PIXELS]

    def expect_segment(self, number, pixels):
        expect(lambda: self.segment(number), pixels)

    def expect_colors(self, *colors):
        """Takes a colour for each segment, or one for the whole strip."""
        count = len(self.pixels()) // len(colors)
        expect(self.pixels, [color for color in colors for _ in range(count)])

    def watch(self, number, seconds):
        """The different frames that a segment shows in that time."""
        frames, end_s = set(), time.monotonic() + seconds
        while time.monotonic() < end_s:
            frames.add(tuple(self.segment(number)))
            time.sleep(0.01)
        return frames

    def set_signal(self, strength_dbm):
        """`tmled serve` has no radio, and Home Assistant then leaves out the Wi-Fi sensors."""
        network = self._server.show.board.module("tmled._board.desktop_network")
        network.DesktopNetwork.strength_dbm = lambda _: strength_dbm
