"""The server under the real interpreter: on the unix port, and through the Pico W's TCP."""

import json
import socket
from itertools import pairwise
from threading import Thread
from types import SimpleNamespace

import pytest
from zeroconf import DNSCache, DNSIncoming, ServiceInfo, current_time_millis

from house import CONFIG, HALVES, STRIP
from support import HERE, UnixPort, heap_use
from tmled_tools.bench import web
from tmled_tools.bench.standalone import installed_files
from tmled_tools.common.project import PACKAGE
from tmled_tools.install.trial import Trial
from tmled_tools.live.packets import packets_of
from tmled_tools.planning.config import load_config
from tmled_tools.planning.ram import needed_bytes
from tmled_tools.sim.filesystems import littlefs_files
from tmled_tools.sim.images import find_uf2
from tmled_tools.sim.radio import FirmwarePicoW
from tmled_tools.sim.web_client import Exchange, request_for

on_the_radio = pytest.mark.runs_on("web_firmware")
HOST = "127.0.0.1"


@pytest.fixture
def unix():
    port = UnixPort()
    port.run("import gc")
    yield port
    port.close()


def requests_of_all_kinds(number):
    name = chr(0x4E00 + number) * 3  # a new character each time
    changes = [
        {"psave": 101, "n": name},  # which is refused after 100, to spare the flash
        {"seg": {"id": 1, "fx": number % 3, "col": [[number % 256, 0, 9]], "sx": 99}},
        {"seg": {("palette", "color", "effect", "direction", name)[number % 5]: name}},
        {"seg": {"effect": "text", "text": name}},
        {"ps": 101, "bri": 1 + number % 255},
    ]
    paths = ["/json", "/json/picture", "/presets.json", "/", f"/{name}"]
    return [
        *(request_for("/json/state", change, HOST) for change in changes),
        *(request_for(path, host=HOST) for path in paths),
        name.encode() + b"\n",
    ]


@pytest.mark.sweep
def test_10_000_requests_leave_the_heap_flat(unix, tmp_path, free_port):
    (tmp_path / "tmled.json").write_text(json.dumps(CONFIG | {"segments": HALVES}))
    unix.run(f"""
from tmled._config.assembly import assemble
from tmled._config.strip_set import StripSet
from tmled._inspection import feature_of, is_fading, step_once
controller = assemble({str(tmp_path / "tmled.json")!r}, StripSet())[0]
feature_of(controller, "web").server.port = {free_port}
controller.tick()
def heap_after_serving():
    controller.on()
    while controller.is_on or feature_of(controller, "web").server._connections:
        step_once(controller)
    # Whether an effect that fades out is still in RAM would depend on this computer's speed.
    while is_fading(controller):
        step_once(controller)
    gc.collect()
    return gc.mem_alloc()
""")
    statuses = []

    def ask(numbers):
        requests = [each for number in numbers for each in requests_of_all_kinds(number)]
        for request in [*requests, request_for("/json/state", {"on": False}, HOST)]:
            with socket.create_connection((HOST, free_port), 20) as client:
                client.sendall(request)
                client.shutdown(socket.SHUT_WR)
                statuses.append(int(client.makefile("rb").read().split()[1]))

    heaps = []
    for numbers in (range(30), range(30, 1030)):
        (client := Thread(target=ask, args=(numbers,))).start()
        heaps.append(unix.value("heap_after_serving()"))
        client.join()
    others = [200, 400, 200, 200, 200, 200, 200, 200, 404, 400]
    assert statuses[331:-1] == [200, *others] * 70 + [400, *others] * 930
    assert abs(heaps[1] - heaps[0]) < 2000  # under a fifth of a byte each


SAVING = """
from tmled import TM1923
from tmled._inspection import feature_of
from tmled._show.store.presets_editing import save_preset
from tmled._show.store.restoring import restore
from tmled.controller import Controller
strip = TM1923(2, 4)
def started():
    controller = Controller(strip)
    controller.add_web(path="/disk/tmled.web")
    restore(feature_of(controller, "store"))
    return controller, feature_of(controller, "store")
def load():
    controller, store = started()
    return store.problem, " ".join(controller.presets), controller.scene.get("text")
"""


@pytest.mark.sweep
def test_a_cut_at_any_byte_of_a_save_leaves_the_old_presets_or_the_new(unix):
    unix.run((HERE / "failing_disk.py").read_text() + SAVING)
    unix.run("""
def save(name):
    controller, store = started()
    controller.play("solid", text=name * 20)
    save_preset(store, 101, name)
outcomes = outcomes_of_cuts(lambda: save('old'), lambda: save('new'), lambda: load()[:2])
""")
    outcomes = unix.value("outcomes")
    assert len(outcomes) > 200
    assert sorted(set(outcomes)) == [("", "new"), ("", "old")]


def test_a_cut_at_any_byte_of_the_migration_loses_nothing(unix):
    unix.run((HERE / "failing_disk.py").read_text() + SAVING)
    unix.run("""
def write_version_1():
    with open("/disk/tmled.web", "w") as file:
        file.write('{"version":1,"holds_playlist":true,"last":[{"text":"last"}],"presets":['
                   '{"id":101,"name":"kept","looks":[{"effect":"fire"}]}]}')
def load_migrated():
    return load() + ('"version":2' in open("/disk/tmled.web").read(),)
outcomes = outcomes_of_cuts(write_version_1, started, load_migrated)
""")
    outcomes = unix.value("outcomes")
    assert len(outcomes) > 200
    assert set(outcomes) == {("", "kept", "last", True)}


def ask(board, path, change=None):
    answer = Exchange(board, request_for(path, change)).wait()
    assert answer.status == 200, answer.received
    return answer.body


def last_frame(board):
    board.run_ms(45)
    probe = board.probe(2)
    board.run_ms(65)
    probe.stop()
    chain = probe.chain("TM1923", 1024)
    assert chain.faults == []
    return set(chain.pwm)


@on_the_radio
def test_a_colour_reaches_the_pin_and_a_preset_the_flash(board):
    ask(board, "/json/state", {"seg": {"fx": 0, "col": [[0, 255, 0]]}, "bri": 51, "tt": 0})
    assert last_frame(board) == {(0, 51, 0)}
    ask(board, "/json/state", {"psave": 0, "n": "Grün 😀"})
    assert json.loads(ask(board, "/presets.json"))["101"]["n"] == "Grün 😀"
    web.finish(board)
    board.enter_raw_repl()
    assert json.loads(board.value("open('tmled.web').read()"))["presets"][0]["name"] == "Grün 😀"


@on_the_radio
def test_after_use_it_serves_the_page_tells_who_is_streaming_and_has_20_kb_free(board, tmp_path):
    labels = json.loads(ask(board, "/json/effects"))
    for label in ("Aurora", "Radar", "Text", "Fireworks"):  # which load every kernel, and end large
        ask(board, "/json/state", {"seg": {"fx": labels.index(label)}})
    assert (
        ask(board, "/") == (PACKAGE / "web_page.html.gz").read_bytes()
    )  # on a heap that is in pieces
    assert board.serial == b""
    for packet in packets_of("ddp", b"\xff\0\0" * 1024, 1):
        board.radio.send(4048, packet)
    ask(board, "/json/picture")
    info = json.loads(ask(board, "/json"))["info"]
    assert (info["name"], info["ip"], info["lm"], info["lip"]) == (
        "porch",
        "10.0.0.2",
        "ddp",
        "10.0.0.1",
    )
    used_bytes, free_bytes = web.finish(board)
    assert min(info["freeheap"], free_bytes) >= 20_000  # with the API and an effect loaded
    (tmp_path / "tmled.json").write_text(json.dumps(web.CONFIG))
    budget = needed_bytes(load_config(tmp_path / "tmled.json", "pico_w"), "micropython").total()
    assert used_bytes < budget < used_bytes + 25_000


@on_the_radio
def test_the_stack_has_room_to_step_to_a_saved_preset(board):
    """As deep as a button's way in, to an effect that has left RAM, and that imports more."""
    text = json.loads(ask(board, "/json/effects")).index("Text")
    ask(board, "/json/state", {"seg": {"fx": text, "text": "é"}})
    ask(board, "/json/state", {"psave": 0, "n": "words"})
    ask(board, "/json/state", {"ps": 2})
    ask(board, "/json/state", {"ps": 2})
    ask(board, "/json/state", {"np": True})
    state = json.loads(ask(board, "/json/state"))
    assert (state["ps"], state["seg"][0]["text"], board.serial) == (101, "é", b"")


@pytest.mark.runs_on("mw_firmware")
def test_from_code_it_serves_behind_the_repl_and_allocates_nothing_when_idle(board):
    board.run("""
from tmled import TM1923
from tmled.controller import Controller
c = Controller(TM1923(2, 4)); c.add_web(); c.play("solid"); c.tick(); c.start()
""")
    ask(board, "/json/state", {"seg": {"fx": 1}, "bri": 51})
    assert board.value("c.brightness") == pytest.approx(0.2)
    board.run(heap_use("mp_firmware") + "c.stop(); c.tick(); c.tick()")
    assert board.value("heap_use(c.tick)") == 0
    board.run("c.stop()")
    assert Exchange(board, request_for("/")).wait().received == b""


def announcements(board):
    return [each for each in board.radio.sent if b"_wled" in each.data]


@pytest.mark.runs_on("mw_firmware")
@pytest.mark.parametrize("protocols", ["ddp", ["ddp", "artnet", "wled"]], ids=["free", "all taken"])
def test_it_is_announced_as_home_assistant_looks_for_it(board, protocols):
    board.run(f"""
import network
from tmled import TM1923
from tmled.controller import Controller
network.hostname("porch")
c = Controller(TM1923(2, 4)); c.add_live({protocols!r}); c.add_web(); c.tick(); c.start()
""")
    board.run_ms(2200)
    info = json.loads(ask(board, "/json/info"))
    first = announcements(board)[0]
    assert (first.address, first.port) == ("224.0.0.251", 5353)
    message, cache = DNSIncoming(first.data), DNSCache()
    assert (message.valid, message.is_response()) == (True, True)
    cache.async_add_records(message.answers())
    (pointer,) = cache.entries_with_name("_wled._tcp.local.")
    service = ServiceInfo(pointer.name, pointer.alias)
    assert service.load_from_cache(SimpleNamespace(cache=cache), current_time_millis())
    assert (service.server, service.parsed_addresses(), service.port, pointer.unique) == (
        "porch.local.",
        [info["ip"]],
        80,
        False,
    )
    assert service.decoded_properties == {"mac": info["mac"]}


@pytest.mark.runs_on("mw_firmware")
def test_a_board_with_a_password_is_not_announced(board):
    board.run("""
from tmled import TM1923
from tmled.controller import Controller
c = Controller(TM1923(2, 4)); c.add_web("open sesame"); c.tick(); c.start()
""")
    board.run_ms(2200)
    assert announcements(board) == []


@pytest.mark.micropython_w
def test_a_board_with_16_segments_takes_its_own_state():
    """A Pico W has no room for many more. test_round_trips.py has the largest state."""
    segments = {f"step {at}": {"start": 8 * at, "stop": 8 * at + 8} for at in range(16)}
    config = web.CONFIG | {"strips": [STRIP | {"pixels": 128}], "segments": segments}
    del config["live"]
    files = installed_files("micropython", json.dumps(config), "pico_w")
    trial = Trial(files, "pico_w", "micropython")
    trial.use_page(["bulbs"])
    state = json.loads(trial.ask("/json/state", {"seg": {"id": 9, "col": [[9, 9, 9]]}, "v": True}))
    trial.ask("/json/state", {"ps": 2})
    assert json.loads(trial.ask("/json/state", state | {"v": True})) == state


@on_the_radio
def test_a_restart_is_answered_first_and_comes_back_with_the_same_light(board):
    restarts = []
    board.mcu.watchdog.on_watchdog_trigger = lambda: restarts.append(board.filesystem())
    ask(board, "/json/state", {"seg": {"fx": 0, "col": [[0, 255, 0]]}, "bri": 51})
    ask(board, "/json/state", {"rb": True})
    assert restarts == []
    board.run_until(lambda: bool(restarts), 1000)
    files = littlefs_files(restarts[0])
    again = FirmwarePicoW(find_uf2("micropython_w"), files, to_repl=False)
    again.expect(b"joined")
    again.run_ms(600)
    assert last_frame(again) == {(0, 51, 0)}


@on_the_radio
def test_clients_that_vanish_hold_up_neither_the_show_nor_the_next(board):
    """Without acknowledgements lwIP would run out of memory, and then block."""
    frames = board.probe(web.FRAME_GPIO).edges
    for _ in range(3):
        Exchange(board, request_for("/"), vanishes=True)
        board.run_ms(30)
    assert json.loads(ask(board, "/json/state"))["on"]
    gaps_ms = [(after[0] - before[0]) / 1e6 for before, after in pairwise(frames)]
    assert len(gaps_ms) > 40
    assert max(gaps_ms) < 200
