"""Home Assistant's own client, against `tmled serve`."""

import asyncio
import socket
from functools import partial

import aiohttp
import pytest
from wled import WLED, LightCapability, WLEDError

from served import BLACK, BLUE, GREEN, RED, WHITE, Served
from tmled import effects


class OwnPort(aiohttp.abc.AbstractResolver):
    """The library asks port 80 of a name, and is sent to the test's own on loopback."""

    def __init__(self, port):
        self._port = port

    async def resolve(self, host, port=0, family=socket.AF_INET):
        where = {"hostname": host, "host": "127.0.0.1", "port": self._port}
        return [where | {"family": socket.AF_INET, "proto": 0, "flags": socket.AI_NUMERICHOST}]

    async def close(self):
        pass


@pytest.fixture
def run(tmp_path, free_port):
    async def with_client(script, board):
        connector = aiohttp.TCPConnector(resolver=OwnPort(free_port))
        async with aiohttp.ClientSession(connector=connector) as session:
            client = WLED("tmled.local", session=session)
            await script(client, await client.update(), board)

    with Served(tmp_path, free_port) as board:
        yield lambda script: asyncio.run(with_client(script, board))


def test_it_is_adopted_with_its_segments_effects_palettes_and_presets(run):
    async def script(client, device, _):
        info = device.info
        assert (info.brand, info.product, info.repo, info.websocket) == (
            "tmled",
            "tmled",
            None,
            None,
        )
        assert (info.leds.count, len(info.mac_address)) == (8, 12)
        with_white = LightCapability.RGB_COLOR | LightCapability.WHITE_CHANNEL
        assert [
            (each.name, each.start, each.stop, each.color.primary, each.light_capabilities)
            for each in device.state.segments.values()
        ] == [
            ("desk", 0, 4, (255, 0, 0, 0), with_white),
            ("shelf", 4, 8, (255, 0, 0, 0), with_white),
        ]
        assert (device.effects[0].name, len(device.effects)) == ("Solid", len(effects.names()))
        controls = {each.name: each.metadata for each in device.effects.values()}
        assert controls["Comet"].sliders == {"speed": "Effect speed", "intensity": "Tail length"}
        assert controls["Gradient"].sliders == {"intensity": "Balance of colours"}
        assert (controls["Solid"].sliders, controls["Solid"].palette) == ({}, False)
        assert [list(controls[name].colors) for name in ("Comet", "Plasma")] == [[0, 1], [0]]
        assert (controls["Text"].requires_matrix, controls["Fire"].requires_matrix) == (True, False)
        assert "Sunset" in [each.name for each in device.palettes.values()]
        assert [each.name for each in device.presets.values()] == ["red", "blue"]
        assert [each.preset for each in device.playlists[device.state.playlist_id].entries] == [
            1,
            2,
        ]

        await client.request("/json/state", "POST", {"psave": 0, "n": "Grün 😀"})
        assert (await client.update()).presets[101].name == "Grün 😀"

    run(script)


def test_its_commands_reach_the_light(run):
    async def script(client, device, board):
        await client.master(on=False)
        board.expect(BLACK)
        await client.master(on=True, brightness=51, transition=2)
        assert (device.state.on, device.state.brightness) == (True, 51)
        board.expect((4, 0, 0, 0))
        await client.master(brightness=255)
        await client.segment(1, color_primary=(0, 0, 0, 255), transition=2)
        board.expect(RED, WHITE)
        await client.segment(0, on=False)
        board.expect(BLACK, WHITE)
        await client.segment(0, on=True, brightness=51, color_primary=(0, 255, 0))
        board.expect((0, 4, 0, 0), WHITE)

        await client.segment(
            0, brightness=255, effect="Gradient", palette="Colour", speed=7, intensity=9
        )
        board.expect(GREEN, WHITE)
        desk = (await client.update()).state.segments[0]
        names = device.effects[desk.effect_id].name, device.palettes[desk.palette_id].name
        assert (names, desk.speed, desk.intensity) == (("Gradient", "Colour"), 7, 9)

        await client.preset("blue")
        board.expect(BLUE)
        assert (device.state.preset_id, device.state.playlist_id) == (2, None)
        await client.playlist("Playlist")
        board.expect(RED)
        await client.next_playlist_entry()
        board.expect(BLUE)
        await client.transition(15)
        assert device.state.transition == 15

    run(script)


def test_what_is_not_supported_is_refused_with_the_reason(run):
    async def script(client, device, board):
        for words, command in {
            "no sync": partial(client.sync, send=True),
            "comes from the config": partial(client.segment, 0, reverse=True, start=2),
            "no preset 9": partial(client.preset, 9),
        }.items():
            with pytest.raises(WLEDError, match=words):
                await command()
        await client.sync(send=False, receive=False)
        assert device.state.preset_id == 1
        board.expect(RED)

    run(script)


def test_a_restart_keeps_the_light(run):
    async def script(client, _, board):
        await client.segment(1, color_primary=(0, 255, 0))
        boot = (await client.request("/json/info"))["boot"]
        await client.reset()
        async with asyncio.timeout(20):
            while (await client.request("/json/info"))["boot"] == boot:
                await asyncio.sleep(0.2)
        board.expect(RED, GREEN)

    run(script)


def test_serve_takes_a_config_with_only_web_on_loopback(tmp_path, tmled, free_port, monkeypatch):
    with Served(tmp_path, free_port):
        status, printed = tmled(f"serve --web-port {free_port}")
        assert (status, f"port {free_port} cannot be had" in printed) == (2, True)
    bound = []
    monkeypatch.setattr(socket.socket, "bind", lambda _, address: bound.append(address), False)
    monkeypatch.setattr(socket.socket, "listen", lambda *_: None, False)
    assert tmled("preview --config tmled.json --seconds 0.1")[0] == 0
    assert bound == []
    status, printed = tmled("serve --seconds 0.01")
    assert (status, bound) == (0, [("127.0.0.1", 8080)])
    assert printed.startswith("web       http://127.0.0.1:8080/\n")
    assert 'nothing joins a network; add "wifi"' in tmled("validate --board pico_w")[1]
