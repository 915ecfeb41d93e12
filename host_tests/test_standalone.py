"""A board that runs a config: its start, its saved state, its alarm and its watchdog."""

import json
from binascii import crc32

import pytest

from support import CONTROLLER, HOSTS
from tmled_tools.budget import HEAP_BYTES, heap_bytes
from tmled_tools.build import compiled_package, source_package
from tmled_tools.config import STARTUP, load_show
from tmled_tools.images import find_uf2
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.host import HostPico

BOARD_IMPORTS = CONTROLLER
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

    def power_on(self, duration_ms, script=(), wired=False):
        """Runs until a power cut. `script` is what to do to the controller, by the time."""
        board = self.board = HostPico(self.runtime)
        if not wired:
            board.unwire()
        board.firmware.nvm[:] = self.nvm
        self.probes = {gpio: board.probe(gpio) for gpio in (2, 3, LED)}
        script, module = sorted(dict(script).items()), board.module("tmled.controller._controller")
        step = module.Controller._step

        def watched_step(controller):
            self.controller = controller
            while script and board.now_ns > script[0][0] * 1e6:
                script.pop(0)[1](controller)
            step(controller)

        def cut():
            if board.now_ns < duration_ms * 1e6:
                self.nvm = bytearray(board.firmware.nvm)
                self._file = self.state_path.read_bytes() if self.state_path.exists() else None
                self.watchdog_due_ns = board.firmware.watchdog_due_ns

        module.Controller._step, board.on_wait = watched_step, cut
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
        ('{"version": 2, "on": false}', ("zuerst", 1, True)),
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
    nvm, store = board.firmware.nvm, board.module("tmled._board.nvm_store").StateStore("")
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
    """On MicroPython's own littlefs, over a disk in RAM that stops after so many bytes."""
    board.run("""
import vfs
from tmled._board.file_store import StateStore
class Disk:
    left = 1 << 20
    def __init__(self, data): self.data = bytearray(data)
    def readblocks(self, block, buf, offset=0):
        buf[:] = memoryview(self.data)[block * 256 + offset :][: len(buf)]
    def writeblocks(self, block, buf, offset=0):
        count = min(len(buf), self.left); self.left -= count
        memoryview(self.data)[block * 256 + offset :][:count][:] = buf[:count]
    def ioctl(self, op, block):
        if op == 6 and self.left: self.data[block * 256 : block * 256 + 256] = b"\\xff" * 256
        return {4: 8, 5: 256}.get(op, 0)
def using(disk, work):
    vfs.mount(vfs.VfsLfs2(disk, mtime=False), "/disk")
    try:
        return work(StateStore("/disk/tmled.state"))
    except OSError:
        pass
    finally:
        vfs.umount("/disk")
start = Disk(b"\\xff" * 2048); vfs.VfsLfs2.mkfs(start)
using(start, lambda store: store.save(b"old"))
def after_cut(count):
    disk = Disk(start.data); disk.left = count
    using(disk, lambda store: store.save(b"new"))
    return using(Disk(disk.data), lambda store: store.load()), disk.left
""")
    written = 9999 - board.value("after_cut(9999)")[1]
    seen = board.value(f"[after_cut(count)[0] for count in range({written + 1})]")
    assert (seen[0], seen[-1], set(seen)) == (b"old", b"new", {b"old", b"new"})


@pytest.mark.runs_on("cp_firmware")
def test_the_log_on_the_real_nvm(board):
    board.run("""
import microcontroller
from tmled._board.nvm_store import StateStore
store = StateStore("")
def saves(letter):
    store.save(letter * 1500)
    return StateStore("").load() == letter * 1500, len(store._log())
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
def test_the_real_watchdog_can_be_stopped(board):
    enabled = lambda: board.mcu.read_uint32(0x40058000) >> 30 & 1  # noqa: E731
    board.run("from tmled._board.hardware import Watchdog; dog = Watchdog(2); dog.feed()")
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


@pytest.mark.parametrize(
    "runtime", [pytest.param(r, marks=getattr(pytest.mark, r)) for r in RUNTIMES]
)
def test_the_firmware_boots_into_a_show_and_a_button_changes_it(runtime, tmp_path):
    """Its config is as deep as one can be, since CircuitPython has little stack."""
    deep = {"effect": "text", "palette": [[0, "Red"], [1, [0, 0, "9"]]]}
    content = CONFIG | {
        "strips": [*CONFIG["strips"], {"chip": "tm1825", "pins": ["GP3", 4], "pixels": [2, 4]}],
        "segments": {"Sign": {"strip": 1, "matrix": {"width": 3, "serpentine": True}}},
        "presets": {
            name: look | {"segments": {"sign": deep}} for name, look in CONFIG["presets"].items()
        },
        "playlist": ["Zuerst", {"preset": "bluh"}],
        "power_limit_ma": 9000,
    }
    config = json.dumps(content, ensure_ascii=False, indent=1).encode("utf-16")
    package, main = (
        (compiled_package(), "main.py")
        if runtime == "micropython"
        else (source_package(), "code.py")
    )
    report = (
        "import gc\ntry:\n "
        + STARTUP.replace("\n", "\n ")
        + "\nfinally:\n gc.collect(); print('free', gc.mem_free())"
    )
    files = {**package, "tmled.json": config, main: report.encode()}
    board = FirmwarePico(find_uf2(runtime), files, runtime, to_repl=False)

    def wait_for(color):
        for _ in range(400):
            board.run_ms(25)
            probe = board.probe(2)
            board.run_ms(2)
            probe.stop()
            if probe.chain("TM1908", 30).pwm == [color] * 30:
                return
        pytest.fail(f"never {color}: {bytes(board.serial)!r}")

    wait_for((255, 0, 0))
    board.drive(BUTTON, 0)
    board.run_ms(80)
    board.drive(BUTTON, 1)
    wait_for((0, 0, 255))

    board.type(b"\x03")
    assert b"tmled:" not in board.expect(b"free ")
    free_bytes = int(board.expect(b"\r"))
    (tmp_path / "tmled.json").write_bytes(config)
    estimate = heap_bytes(load_show(tmp_path / "tmled.json", runtime=runtime), runtime)
    print("heap", estimate, HEAP_BYTES["RP2040", runtime] - free_bytes)
    assert estimate == pytest.approx(HEAP_BYTES["RP2040", runtime] - free_bytes, rel=0.1)
    board.enter_raw_repl()
    saved = (
        "open('tmled.state', 'rb').read()"
        if runtime == "micropython"
        else "bytes(__import__('microcontroller').nvm[:99])[9:].rstrip(b'\\xff')"
    )
    assert json.loads(board.value(saved)) == {"version": 1, "on": True, "preset": "blüh"}
