"""A board that runs a config: its saved state, its alarm and its watchdog."""

import json

import pytest

from installation import BUTTON, CONFIG, LED, Installation, both_runtimes
from support import CONTROLLER, HERE, HOSTS, linked_name, private
from tmled_tools.sim.host import HostPico

BOARD_IMPORTS = CONTROLLER


def change_all(controller):
    controller.next()
    controller.brightness = 0.3
    controller.off()


@both_runtimes
def test_state_survives_a_power_cut_once_it_has_rested(runtime, tmp_path):
    site = Installation(runtime, tmp_path)
    site.power_on(4900, {10: change_all})
    assert site.state() == ("zuerst", 1, True)
    site.power_on(5100, {10: change_all})
    assert site.state() == ("blüh", 0.3, False)


@both_runtimes
def test_a_knobs_brightness_is_not_saved_and_a_dark_start_is_explained(runtime, tmp_path):
    site = Installation(runtime, tmp_path, potentiometer_pin=26)
    site.power_on(5100, {10: lambda controller: controller.off()})
    site.path.write_text(json.dumps(CONFIG))
    assert site.state() == ("zuerst", 1, False)
    assert "dark, as it was left" in site.printed


@both_runtimes
def test_a_playlist_and_a_turning_knob_do_not_wear_the_flash(runtime, tmp_path):
    site = Installation(runtime, tmp_path, playlist=["zuerst", "blüh"], duration_s=7)
    turns = {1000 * at: lambda controller: controller.dimmer() for at in range(15, 22)}
    site.power_on(25_000, turns)
    assert (site.state_path.exists(), set(site.nvm)) == (False, {0xFF})


@both_runtimes
@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ('{"version": 1, "on": false, "preset": "blüh", "brightness": 0.5}', ("blüh", 0.5, False)),
        ('{"preset": "bl\\u00fch"}', ("blüh", 1, True)),
        ('{"version": 1, "preset": "deleted", "brightness": 0.5}', ("zuerst", 0.5, True)),
        ('{"version": 3, "on": false}', ("zuerst", 1, True)),
        ('\ufeff{"on": false}\r', ("zuerst", 1, False)),
        ('{"brightness": "much"}', ("zuerst", 1, True)),
        ("[1", ("zuerst", 1, True)),
        ("[]", ("zuerst", 1, True)),
    ],
)
def test_saved_states(runtime, tmp_path, data, expected):
    site = Installation(runtime, tmp_path)
    site.store(data.encode())
    assert site.state() == expected


def test_a_cut_at_any_byte_of_the_log_leaves_the_old_state_or_the_new():
    board = HostPico("circuitpython")
    nvm, store = board.firmware.nvm, board.module("tmled._board.circuitpython_store").StateStore("")
    old, erases = None, 0
    for number in range(150):
        new, before = b'{"preset": "%s"}' % (b"x" * (number % 40)), bytes(nvm)
        store.save(new)
        after = bytes(nvm)
        changed = [at for at in range(4096) if before[at] != after[at]]
        if any(before[at] != 0xFF for at in changed):
            erases += 1
        else:
            for cut in changed[:: 1 if number % 10 == 0 else 99]:
                # The byte at the cut has only some of its bits.
                nvm[:] = after[:cut] + bytes([after[cut] | 0x90]) + before[cut + 1 :]
                assert store.load() == old
                store.save(b"{}")
                assert store.load() == b"{}"
        nvm[:], old = after, new
        assert store.load() == new
    assert erases == 1


@pytest.mark.runs_on("unix")
def test_a_cut_at_any_byte_of_a_file_save_leaves_the_old_state_or_the_new(board):
    board.run((HERE / "failing_disk.py").read_text())
    board.run("""
from tmled._board.micropython_store import StateStore
store = StateStore("/disk/tmled.state")
""")
    seen = board.value(
        "outcomes_of_cuts(lambda: store.save(b'old'), lambda: store.save(b'new'), store.load)"
    )
    assert (seen[0], seen[-1], set(seen)) == (b"old", b"new", {b"old", b"new"})


@pytest.mark.runs_on("cp_firmware")
def test_the_log_on_the_real_nvm(board, target):
    log_end = linked_name(target, "tmled._board.circuitpython_store", "_log_end")
    board.run(f"""
from {private(target, "tmled._board.circuitpython_store")} import StateStore
store = StateStore("")
def saves(letter):
    store.save(letter * 1500)
    return StateStore("").load() == letter * 1500, store.{log_end}()
""")
    assert board.value("[saves(each) for each in (b'a', b'b', b'c')]") == [
        (True, 1510),
        (True, 3020),
        (True, 1510),
    ]


@both_runtimes
@pytest.mark.parametrize(
    ("old", "new", "black"),
    [
        ('"red"', '"rde"', [2, 3]),
        ('"fade_ms": 0}', '"fade_ms": 0', [2, 3]),
        ('"pixels": 30', '"pixels": 30, "current_ma": 99', [3]),
        ('"pin": 3', '"pin": 3, "invrt": true', [2]),
        ('"pin": 3', '"pin": 3 "invert": true', [2]),
    ],
)
def test_a_bad_config_blinks_says_why_and_keeps_good_strips_black(
    runtime, tmp_path, old, new, black
):
    strips = [*CONFIG["strips"], {"chip": "TM1908", "pixels": 30, "pin": 3}]
    site = Installation(runtime, tmp_path, strips=strips)
    site.path.write_text(site.path.read_text().replace(old, new, 1))
    site.power_on(5, wired=True)
    assert [gpio for gpio in (2, 3) if site.probes[gpio].edges[1:]] == black
    assert {site.probes[gpio].chain("TM1908", 30).pwm_history[-1][0] for gpio in black} == {
        (0, 0, 0)
    }
    site.power_on(11_000)
    assert 40 < len(site.probes[LED].edges) < 50
    assert site.printed.count(f"tmled: {site.path}: line 1") == 2


@both_runtimes
def test_a_missing_config_is_said_to_be_missing(runtime, tmp_path):
    site = Installation(runtime, tmp_path)
    site.path.unlink()
    site.power_on(50)
    assert "put a config of that name on the board" in site.printed


@both_runtimes
def test_the_watchdog_starts_late_is_fed_and_ends_with_ctrl_c(runtime, tmp_path):
    site = Installation(runtime, tmp_path, watchdog_s=3)
    site.power_on(9900)
    assert site.watchdog_due_ns is None
    site.power_on(15_000)
    assert site.watchdog_due_ns == pytest.approx(18e9, abs=2e7)
    assert site.board.firmware.watchdog_due_ns is None
    site.power_on(15_000, {11_000: lambda _: site.board.run_ms(3999)})  # a hang
    assert site.watchdog_due_ns < 14.1e9


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_the_real_watchdog_can_be_stopped(board, target):
    ctrl = 0x400D8000 if board.name == "pico2" else 0x40058000
    enabled = lambda: board.read_word(ctrl) >> 30 & 1  # noqa: E731
    board.run(f"from {private(target, 'tmled._board.watchdog')} import Watchdog")
    board.run("dog = Watchdog(2); dog.feed()")
    assert enabled()
    board.run("dog.deinit()")
    assert not enabled()


@pytest.mark.runs_on(*HOSTS)
def test_the_smallest_config_plays(board, tmp_path):
    (tmp_path / "tmled.json").write_text(
        '{"strips": [{"chip": "TM1814", "pin": 2, "pixels": 60, "current_ma": 18}],'
        ' "presets": {"evening": {"effect": "fire"}}}'
    )
    probe = board.probe(2)
    board.run_and_interrupt(
        f"from tmled import controller; controller.run({str(tmp_path / 'tmled.json')!r})", 300
    )
    chain = probe.chain("TM1814", 60)
    red, green, blue, _ = chain.pwm[0]
    assert (chain.faults, chain.set_ma[0], red > green > blue) == ([], (18,) * 4, True)


@both_runtimes
@pytest.mark.parametrize(
    ("power_on", "left", "is_on"),
    [("last", "off", False), ("last", "on", True), ("on", "off", True), ("off", "on", False)],
)
def test_the_show_starts_as_the_config_says(runtime, tmp_path, power_on, left, is_on):
    site = Installation(runtime, tmp_path, power_on=power_on, fade_ms=700)
    site.store(b'{"on": %s, "preset": "bl\\u00fch"}' % (b"true" if left == "on" else b"false"))
    site.power_on(60, wired=True)
    assert (site.controller.preset, site.controller.is_on) == ("blüh", is_on)
    assert any(site.probes[2].chain("TM1908", 30).total_ma_history) == is_on


@both_runtimes
@pytest.mark.parametrize(
    "keys",
    [
        {"motion_sensors": [{"pin": 14, "off_after_s": 0.5}]},
        {"playlist": ["zuerst"], "duration_s": 0.5, "rounds": 1, "then": "off"},
    ],
)
def test_an_off_that_nobody_asked_for_is_not_saved(runtime, tmp_path, keys):
    site = Installation(runtime, tmp_path, **keys)
    site.power_on(6000)
    assert not site.controller.is_on
    assert (site.state_path.exists(), set(site.nvm)) == (False, {0xFF})
    assert site.state() == ("zuerst", 1, True)


@both_runtimes
def test_a_button_that_is_stuck_from_power_on_leaves_the_show_on(runtime, tmp_path):
    site = Installation(runtime, tmp_path)
    site.power_on(6000, prepare=lambda board: board.drive(BUTTON, 0))
    assert (site.controller.is_on, site.state()) == (True, ("zuerst", 1, True))
