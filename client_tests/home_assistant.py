"""The tests' end of launchers/launch_home_assistant.py."""

import json
import select

from isolation import LOOPBACK

REPLY_TIMEOUT_S = 90  # The first reply waits for Home Assistant to be compiled.


class ServiceError(Exception):
    """Home Assistant would show this message to its user."""


def entity(kind, name="", segment=0):
    """The entity's ID, for the hostname that `tmled serve` has."""
    words = ["tmled", f"segment_{segment}" if segment else "", name]
    return f"{kind}.{'_'.join(filter(None, words))}"


class HomeAssistant:
    def __init__(self, process):
        self._process = process

    def ask(self, command, *arguments):
        print(json.dumps([command, *arguments]), file=self._process.stdin, flush=True)
        has_replied = select.select([self._process.stdout], [], [], REPLY_TIMEOUT_S)[0]
        line = has_replied and self._process.stdout.readline()
        assert line, f"Home Assistant did not reply to {command}"
        reply = json.loads(line)
        if "error" in reply:
            raise ServiceError(reply["error"])
        return reply["result"]

    def add_board(self):
        form = self.ask("start_user_flow")
        return self.ask("continue_flow", form["flow_id"], {"host": LOOPBACK})

    def call(self, entity_id, service, **data):
        self.ask("call_service", entity_id.split(".")[0], service, data | {"entity_id": entity_id})

    def select(self, entity_id, option):
        self.call(entity_id, "select_option", option=option)

    def play(self, preset):
        self.select(entity("select", "preset"), preset)

    def set_color(self, segment, color, **data):
        key = "rgbw_color" if len(color) == 4 else "rgb_color"
        self.call(entity("light", segment=segment), "turn_on", **{key: color}, **data)

    def snapshot(self, entity_ids):
        """Returns the new scene's ID."""
        self.ask("poll")
        data = {"scene_id": "before", "snapshot_entities": entity_ids}
        self.ask("call_service", "scene", "create", data)
        return "scene.before"

    def read(self, entity_id, attribute="state"):
        """Its value after the next poll."""
        self.ask("poll")
        return self.ask("state", entity_id)[attribute]
