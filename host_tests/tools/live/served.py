"""`tmled serve` in a thread, on loopback."""

import json
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from threading import Event, Lock, Thread

from tmled_tools.live.serving import Server
from tmled_tools.preview.light import lanes_ma

CONFIG = {
    "strips": [{"chip": "TM1814", "pin": 2, "pixels": 8, "current_ma": 20}],
    "segments": {"desk": {"stop": 4}, "shelf": {"start": 4}},
    "presets": {
        "red": {"effect": "solid", "color": "red"},
        "blue": {"effect": "solid", "color": "blue"},
    },
    "playlist": ["red", "blue"],
    "duration_s": 3600,
    "gamma": 1,
    "fade_ms": 0,
    "web": True,
}
RED, GREEN, BLUE = (20, 0, 0, 0), (0, 20, 0, 0), (0, 0, 20, 0)  # in mA
WHITE, BLACK = (0, 0, 0, 20), (0, 0, 0, 0)
ONE_MATRIX = {
    "strips": [{"chip": "TM1923", "pin": 2, "pixels": 256, "matrix": {"width": 16}}],
    "segments": None,
}


def expect_soon(read, wanted):
    end_s = time.monotonic() + 20
    while (found := read()) != wanted and time.monotonic() < end_s:
        time.sleep(0.01)
    assert found == wanted


class Served:
    def __init__(self, folder, port, text=None, at=None, **changes):
        """A change to None leaves that key out of the config. A `text` is the whole config."""
        self._config, self.port = folder / "tmled.json", port
        config = {key: value for key, value in (CONFIG | changes).items() if value is not None}
        self._config.write_text(text or json.dumps(config), encoding="utf-8")
        self._at = at
        self._lock, self._must_stop = Lock(), Event()

    def __enter__(self):
        self._server = Server(self._config, web_port=self.port, at=self._at)
        self.admin = self._server.show.admin  # until its first restart
        self._must_stop.clear()
        self._thread = Thread(target=self._run)
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._must_stop.set()
        self._thread.join()
        self._server.close()

    @contextmanager
    def controller(self):
        with self._lock:
            yield self._server.controller

    def forget_wrong_passwords(self):
        with self._lock:
            self.admin.failures = 0

    def module(self, name):
        with self._lock:
            return self._server.show.board.module(name)

    def cut_the_power(self):
        with self._lock:
            self._server._admin_mode._server.pause()
            self._server._restart()

    def light(self):
        """The current of each segment's first pixel, by the chips' models."""
        with self._lock:
            output = self._server.show.renderer.outputs[0]
            pixels = lanes_ma(output.transmitter, output.sources)[0]
        return [tuple(map(round, pixel)) for pixel in pixels[::4]]

    def expect(self, *wanted):
        """One colour stands for both segments."""
        expect_soon(self.light, list(wanted * 2)[:2])

    def scene(self):
        with self.controller() as controller:
            return controller.scene

    def expect_scene(self, wanted):
        expect_soon(self.scene, wanted)

    def ask(self, path, change=None):
        """As another client does."""
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=20)) as connection:
            connection.request("POST" if change else "GET", path, change and json.dumps(change))
            response = connection.getresponse()
            assert response.status == 200
            return json.load(response)

    def change(self, **change):
        self.ask("/json/state", change)

    def saved_names(self):
        return [each["n"] for each in self.ask("/presets.json").values() if each.get("saved")]

    def _run(self):
        while not self._must_stop.wait(0.001):
            with self._lock:
                self._server.step()
