"""tmled serve and tmled send on real sockets, with senders that others wrote.

Each test has addresses of its own on loopback, and sends to nothing else.
"""

import json
import os
import socket
import sys
import time
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from itertools import count
from subprocess import PIPE, Popen

import pytest
import sacn
from serial import Serial
from stupidArtnet import StupidArtnet

from picture_files import write_picture
from served import BLUE, CONFIG, RED
from support import UnixPort
from tmled_tools.common.ports import PORTS
from tmled_tools.live import packets
from tmled_tools.live.serving import Server

PIXELS = 200
FRAME = bytes(7 * at % 251 for at in range(3 * PIXELS))
_hosts = count(1)


@pytest.fixture
def new_host(worker_id):
    return lambda: f"127.{worker_id.strip('gwmaster') or 0}.77.{next(_hosts)}"


def write_config(folder, pixels=PIXELS, name="tmled.json", **live):
    strips = [{"chip": "TM1923", "pin": 2, "pixels": pixels}]
    presets = {"idle": {"effect": "solid", "color": "blue"}}
    config = {"strips": strips, "presets": presets, "fade_ms": 0, "live": live}
    (folder / name).write_text(json.dumps(config))
    return folder / name


def pixels_of(server):
    """As they are in the last frame, after its two words for the PIO program."""
    output = server.show.renderer.outputs[0]
    return output.transmitter.line.last_frame[8 : 8 + len(output.pixels)]


def wait_for(condition, step):
    end_s = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < end_s
        step()
        time.sleep(0.001)


class OnTheUnixPort(ExitStack):
    def __init__(self, config, host):
        super().__init__()
        self.port = UnixPort()
        self.callback(self.port.close)
        self.port.run(f"""
from tmled._board.desktop_network import DesktopNetwork
from tmled._config.assembly import assemble
from tmled._config.strip_set import StripSet
from tmled._inspection import outputs_of
DesktopNetwork.host = {host!r}
controller = assemble({str(config)!r}, StripSet())[0]
line = outputs_of(controller)[0].transmitter.line
controller.tick()
""")

    def step(self):
        self.port.run("controller.tick()")

    def state(self):
        return self.port.value(f"(controller.live[:2], line.last_frame[8 : 8 + {len(FRAME)}])")


class Served(Server):
    def state(self):
        return self.controller.live[:2], pixels_of(self)


both_receivers = pytest.mark.parametrize("receiver", [Served, OnTheUnixPort])


@both_receivers
def test_the_sacn_library_drives_it_and_ends_its_stream(tmp_path, new_host, receiver):
    host, own = new_host(), new_host()
    with receiver(write_config(tmp_path, protocols="sacn", timeout_s=600), host) as board:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as as_the_library_would:
            as_the_library_would.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            as_the_library_would.bind((host, 5568))
        sender = sacn.sACNsender(own, bind_port=0, universeDiscovery=False)
        try:
            for universe, data in ((1, FRAME[:510]), (2, FRAME[510:])):
                sender.activate_output(universe)
                sender[universe].destination, sender[universe].dmx_data = host, tuple(data)
            sender.start()
            wait_for(lambda: board.state() == (("sacn", own), FRAME), board.step)
            for universe in (1, 2):
                sender.deactivate_output(universe)
        finally:
            sender.stop()
        wait_for(lambda: board.state() == ((None, None), b"\0\0\xff" * PIXELS), board.step)


@both_receivers
def test_the_stupidartnet_library_drives_it(tmp_path, new_host, receiver):
    host = new_host()
    with receiver(write_config(tmp_path, protocols="artnet", universe=0), host) as board:
        for universe, data in enumerate((FRAME[:510], FRAME[510:])):
            sender = StupidArtnet(host, universe, len(data), broadcast=False)
            sender.set(bytearray(data))
            sender.show()
            sender.close()
        wait_for(lambda: board.state() == (("artnet", "127.0.0.1"), FRAME), board.step)


def test_our_sacn_packets_are_those_of_the_sacn_library():
    program = tuple(packets.PROGRAM_ID)
    data = sacn.DataPacket(program, "tmled", 7, tuple(FRAME[:512]), 150, 9, sync_universe=300)
    assert packets.sacn(7, FRAME[:512], 9, priority=150, sync_universe=300) == bytes(
        data.getBytes()
    )
    sync = sacn.messages.sync_packet.SyncPacket(program, 300, 9)
    assert packets.sacn_sync(300, 9) == bytes(sync.getBytes())


@pytest.mark.parametrize("protocol", ["ddp", "sacn", "artnet"])
def test_eight_controllers_show_one_picture_and_change_on_sync(tmp_path, new_host, protocol):
    size = 2 * 510
    with ExitStack() as stack:
        sender = stack.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        servers = {}
        for at in range(8):
            live = {"protocols": protocol, "start_channel": 1 + at * size, "timeout_s": 600}
            config, host = write_config(tmp_path, size // 3, f"{at}.json", **live), new_host()
            servers[host] = stack.enter_context(Server(config, host))

        def send_to_all(packets_for):
            for at, host in enumerate(servers):
                for packet in packets_for(at):
                    sender.sendto(packet, (host, PORTS[protocol]))
            for server in servers.values():  # on loopback a datagram is there at once
                server.show.board.run_ms(20)
                server.controller.tick()
            return b"".join(map(pixels_of, servers.values()))

        def part(picture, number, first):
            data, universe = picture[first : first + 510], 1 + first // 510
            if protocol == "ddp":
                return packets.ddp(first, data, push=False)
            if protocol == "sacn":
                return packets.sacn(universe, data, number, sync_universe=999)
            return packets.artnet(universe, data, number)

        syncs = {"ddp": packets.ddp(0, b""), "sacn": packets.sacn_sync(999)}
        before = None
        for number in (1, 2, 3):
            picture = bytes((number + 7 * at) % 251 for at in range(8 * size))
            parts = [part(picture, number, first) for first in range(0, len(picture), 510)]
            assert send_to_all(lambda at, parts=parts: parts[2 * at : 2 * at + 2]) == (
                before or picture
            )
            before = send_to_all(lambda _: [syncs.get(protocol, packets.artnet_sync())])
            assert before == picture


def test_usb_is_served_on_a_pseudo_terminal(tmp_path):
    config = write_config(tmp_path, protocols="usb")
    with Server(config) as server, Serial(server.serial_path) as port:
        port.write(packets.adalight(FRAME))
        wait_for(lambda: pixels_of(server) == FRAME, server.step)


@pytest.mark.parametrize("protocol", [*PORTS, "usb"])
def test_send_plays_to_serve(tmp_path, new_host, tmled, protocol):
    host = new_host()
    write_config(tmp_path, protocols=protocol, start_channel=700, rgbw=True, timeout_s=0.5)
    command = [sys.executable, "-m", "tmled_tools", "serve", "--host", host, "--seconds", "60"]
    with Popen(command, stdout=PIPE, text=True) as server:
        try:
            assert server.stdout.readline().startswith(f"live      {protocol}")
            target = server.stdout.readline().removesuffix(". Ctrl-C ends it.\n").split()[-1]
            assert server.stdout.readline() == "playing the show\n"
            status, printed = tmled(f"send {target} --config tmled.json --seconds 0.3")
            assert (status, f"of 200 pixels to {target} by {protocol}." in printed) == (0, True)
            assert ("answered" in printed) == (protocol in ("ddp", "usb"))
            assert server.stdout.readline().startswith(f"{protocol} from ")
            assert server.stdout.readline() == "playing the show\n"
        finally:
            server.send_signal(2)
        frames = printed.split("Sent ")[1].split()[0]
        assert server.stdout.read().endswith(f"\n{frames} frames shown, 0 packets dropped.\n")
    assert server.returncode == 0


@contextmanager
def serving(folder, config, port):
    """Gives a function that sends it a change. It ends as a board does when the power fails."""

    def post(**wishes):
        with closing(HTTPConnection("127.0.0.1", port, timeout=20)) as client:
            client.request("POST", "/json/state", json.dumps(wishes | {"v": True}))
            return json.load(client.getresponse())

    command = [sys.executable, "-m", "tmled_tools", "serve", config, "--web-port", str(port)]
    paths = os.pathsep.join(map(os.path.abspath, sys.path))
    with Popen(command, cwd=folder, env=os.environ | {"PYTHONPATH": paths}, stdout=PIPE) as server:
        try:
            assert any(line.startswith(b"Listening") for line in server.stdout)
            yield post
        finally:
            server.kill()


def test_serve_keeps_a_preset_though_it_is_killed_and_started_elsewhere(tmp_path, free_port):
    (show := tmp_path / "show").mkdir()
    (show / "tmled.json").write_text(json.dumps(CONFIG))
    write_picture(show / "dot.tmi", (0, 255, 0))
    with serving(tmp_path, "show/tmled.json", free_port) as post:
        post(bri=51, seg={"effect": "image", "image": "dot.tmi"})
        post(psave=0, n="mine")
    with serving(show, "tmled.json", free_port) as post:
        state = post()
    assert (state["ps"], state["bri"], state["seg"][0]["look"].get("image")) == (101, 51, "dot.tmi")


def test_serve_listens_on_loopback_unless_told(tmp_path, tmled, monkeypatch):
    bound = []
    monkeypatch.setattr(socket.socket, "bind", lambda _, address: bound.append(address), False)
    write_config(tmp_path, protocols=["ddp", "wled"])
    assert tmled("serve --seconds 0.01")[0] == 0
    assert bound == [("127.0.0.1", 4048), ("127.0.0.1", 21324)]


def test_what_serve_and_send_refuse(tmp_path, new_host, tmled):
    host, config = new_host(), write_config(tmp_path, protocols="ddp")
    tmled("init plain.json")
    with Server(config, host):
        assert "port 4048 cannot be had" in tmled(f"serve --host {host}")[1]
    for line, words in {
        "serve plain.json": 'has no "live"',
        "serve --host porch": "--host is an address",
        f"send {host}": f"nothing listens on port 4048 of {host}",
        f"send {host} --config plain.json": 'has no "live"',
        f"send {tmp_path}/ttyACM9": "cannot send to",
        f"send {tmp_path}/ttyACM9 --protocol ddp": "is a serial port",
    }.items():
        status, printed = tmled(line)
        assert (status, words in printed) == (2, True), printed


@pytest.mark.parametrize("address", ["239.255.0.1", "255.255.255.255", "0.0.0.0"])
def test_send_is_unicast_alone(tmled, monkeypatch, address):
    monkeypatch.setattr(socket, "socket", None)
    assert tmled(f"send {address}") == (
        2,
        f"tmled: {address} is not one board; give the address that the board prints\n",
    )


@pytest.mark.parametrize(("at", "color"), [("2027-03-28 18:00", RED), ("2027-03-28 20:00", BLUE)])
def test_it_starts_at_any_moment_of_a_schedule(serve, at, color):
    schedule = [{"at": "6:00", "do": "red"}, {"at": "19:00", "do": "blue"}]
    with serve(at=at, timezone="Europe/Berlin", schedule=schedule) as light:
        light.expect(color)
        assert light.ask("/json/schedule")["time"].startswith(at.replace(" ", "T"))
