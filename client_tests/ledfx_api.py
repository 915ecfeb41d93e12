"""LedFx's REST API, which its own page uses."""

from isolation import LOOPBACK
from rest import request

PORT = 8888
_DEVICE = "porch"  # LedFx gives the device's virtual strip the same ID.


class LedFx:
    def __init__(self, process, folder):
        self._process, self.assets = process, folder / "assets"

    def is_ready(self):
        assert self._process.poll() is None, "LedFx has ended"
        try:
            return bool(self._request("GET", "info"))
        except ConnectionRefusedError:
            return False

    def add_board(self):
        config = {"name": _DEVICE, "ip_address": LOOPBACK}
        self._request("POST", "devices", {"type": "wled", "config": config})

    def remove_boards(self):
        for device in self._request("GET", "devices")["devices"]:
            self._request("DELETE", f"virtuals/{device}")

    def device(self):
        return self._request("GET", "devices")["devices"][_DEVICE]["config"]

    def rows(self):
        return self._request("GET", "virtuals")["virtuals"][_DEVICE]["config"]["rows"]

    def play(self, effect, **config):
        self._request("POST", f"virtuals/{_DEVICE}/effects", {"type": effect, "config": config})

    def stop(self):
        self._request("DELETE", f"virtuals/{_DEVICE}/effects")

    def _request(self, method, path, body=None):
        reply = request(PORT, method, f"/api/{path}", body)
        assert reply.get("status") != "failed", reply
        return reply
