"""Adalight, AWA and TPM2: the parser on the host, and the port on each firmware."""

import json
import os
import random
import select
import sys
import tty
from subprocess import PIPE, Popen

import pytest

from support import CONTROLLER, heap_use, private, without_repeats
from tmled_tools.bench.standalone import installed_files
from tmled_tools.live.packets import adalight, awa, tpm2
from tmled_tools.sim.firmware import FirmwarePico
from tmled_tools.sim.images import find_uf2
from tmled_tools.sim.repl import RAW_PROMPT
from venue import SHOW, Venue, as_pixels, ramp

BOARD_IMPORTS = CONTROLLER
EVERY_BYTE = bytes(range(256)) + b"\3\3"  # 86 pixels
WAYS = {
    "Hyperion": adalight,
    "LedFx": lambda data: adalight(data, count=len(data) // 3),
    "AWA": awa,
    "AWA, calibrated": lambda data: awa(data, calibration=b"\xff\xa0\xa0\xa0"),
    "TPM2": tpm2,
}
CONFIG = json.dumps(
    {
        "strips": [{"chip": "TM1923", "pin": 2, "pixels": 86}],
        "presets": {"idle": {"effect": "solid", "color": list(SHOW)}},
        "live": {"protocols": "usb", "timeout_s": 0.1},
        "fade_ms": 0,
    }
)
on_micropython = pytest.mark.runs_on("mp_firmware")


@pytest.mark.parametrize(
    "stream",
    [
        "416461 0001 54 010203 FDFEFF",
        "416461 0002 57 010203 FDFEFF",
        # The sums: 768 and 1,550 modulo 255, and 1 + 3 + 1 + 254 + 250 + 250.
        "417761 0001 54 010203 FDFEFF 03 14 F9",
        "C9DA 0006 010203 FDFEFF 36",
    ],
)
def test_frames_written_out_from_the_specifications(stream):
    venue = Venue("usb", "TM1923(2, 2)")
    venue.send("usb", bytes.fromhex(stream))
    assert venue.frames == [[(1, 2, 3), (253, 254, 255)]]
    assert venue.live == ("usb", None, 1, 0, 0)


def test_awas_third_sum_is_never_the_letter_a():
    venue = Venue("usb", "TM1923(2, 1)")
    venue.send("usb", bytes.fromhex("417761 0000 55 410102 44 C7 AA"))
    assert venue.frames == [[(0x41, 1, 2)]]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("sent", [1, 99, 100, 102, 400])
@pytest.mark.parametrize("most", [1, 37, 256])
def test_no_frame_is_lost_whatever_the_sender_counts(way, sent, most):
    venue, frames = Venue("usb", "TM1923(2, 100)"), [ramp(3 * sent, n) for n in range(4)]
    venue.port.most = most
    venue.send("usb", WAYS[way](frames[0]))
    venue.run_ms(7, 1)
    assert len(venue.frames) == 1
    venue.send("usb", b"".join(map(WAYS[way], frames[1:])))
    venue.run_ms(7, 1)
    assert venue.frames == [as_pixels(frame.ljust(300, b"\0")[:300]) for frame in frames]
    assert venue.live.dropped_packets == 0


def test_white_comes_by_awa_or_by_the_setting():
    venue = Venue("usb", "TM1814(2, 2)", rgbw=True)
    for start, make in enumerate((lambda data: awa(data, 4), tpm2)):
        venue.send("usb", make(ramp(8, start)))
        assert venue.board.value("strips[:]") == as_pixels(ramp(8, start), 4)
        venue.run_ms(2600, 1300)
    venue.send("usb", adalight(ramp(6)))
    assert venue.board.value("strips[:]") == [(0, 7, 14, 0), (21, 28, 35, 0)]


@pytest.mark.parametrize(
    "damaged",
    [
        awa(ramp(12))[:-1] + b"\0",
        awa(ramp(12)).replace(b"\x07", b"\x08"),
        tpm2(ramp(12))[:-1] + b"\0",
        tpm2(b""),
        b"Ada\0\3\0" + ramp(12),
        b"Ada",
        adalight(ramp(12))[:-5],
        b"Awa\xff\xff\x55" + bytes(999),
        b"print('hello')\r\n",
    ],
)
def test_a_damaged_frame_is_never_shown_and_the_next_is(damaged):
    venue = Venue("usb")
    venue.send("usb", damaged)
    venue.run_ms(60)
    assert (venue.values(), venue.live.dropped_packets) == ([SHOW] * 4, 1)
    venue.send("usb", awa(ramp(12, 1)))
    assert venue.frames == [as_pixels(ramp(12, 1))]


@pytest.mark.parametrize("before", [b"A", b"Ad", b"Ada", b"AdaA", b"Ada\0\0", b"\xc9"])
def test_a_false_start_does_not_hide_the_true_one(before):
    venue = Venue("usb")
    venue.send("usb", before + adalight(ramp(12)))
    assert venue.frames == [as_pixels(ramp(12))]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("color", [b"\xc9\xda\xff", b"\xc9\xaa\0", b"Ada"])
@pytest.mark.parametrize("sent", [100, 101])
def test_a_colour_that_looks_like_a_start_costs_a_stream_that_is_joined_late_nothing(
    way, color, sent
):
    venue, frame = Venue("usb", "TM1923(2, 100)"), WAYS[way](color * sent)
    venue.send("usb", frame[100:] if way != "TPM2" or sent == 100 else b"", frame * 5)
    venue.run_ms(7, 1)
    assert venue.frames == [[tuple(color)] * 100] * 5
    assert len(venue.port.written) <= 1


def test_hyperhdr_and_a_tpm2_ping_are_answered():
    venue = Venue("usb")
    venue.send("usb", b"\xc9\xaa", b"AwA\x2a\xa2\x15hyperhdr", awa(ramp(12)))
    assert venue.port.written.startswith(b"\xac")
    assert b"Awa driver" in venue.port.written
    venue.send("usb", b"AwA\x2a\xa2\x35hyperhdr")
    assert (venue.values(), venue.live.dropped_packets) == ([SHOW] * 4, 0)


def listen(board, run="c.run()"):
    board.run(f"c = Controller(TM1923(2, 86)); c.play('solid', color={SHOW}); c.add_live('usb')")
    board.start(run)
    board.run_ms(60)


def shown(board, duration_ms=9):
    probe = board.probe(2)
    board.run_ms(duration_ms)
    probe.stop()
    return probe.chain("TM1923", 86).pwm


def just_plugged_in(config, is_edited, mistake=""):
    """At the first moment at which a computer can send."""
    files = installed_files("micropython", config)
    files["tmled.json"] += b" " * is_edited + mistake.encode()
    return FirmwarePico(find_uf2("micropython"), files, to_repl=False)


def press_ctrl_c(board):
    """As mpremote does, with no pause before Ctrl-A."""
    board.run_ms(110)
    board.type(b"\r\x03\r\x01")
    assert b"KeyboardInterrupt" in board.expect(RAW_PROMPT, 200)


@on_micropython
def test_every_byte_passes_and_ctrl_c_works_once_the_stream_has_stopped(board):
    listen(board)
    # TPM2 first, since it is not heard in the turn of the others.
    for start, make in enumerate(reversed(WAYS.values())):
        frame = EVERY_BYTE[start:] + EVERY_BYTE[:start]
        board.type(make(frame))
        board.run_ms(12)
        assert shown(board) == as_pixels(frame)
    board.type(adalight(b"\3" * 258))
    board.run_ms(40)
    assert (shown(board), board.serial) == ([(3, 3, 3)] * 86, b"")
    press_ctrl_c(board)
    assert board.value("tuple(c.live)") == (None, None, 6, 0, 1)  # the keys are no frame
    assert board.run_and_interrupt("while True: pass", 5) == ""


@on_micropython
def test_the_real_mpremote_gets_in_after_a_stream(board):
    listen(board)
    board.type(adalight(EVERY_BYTE))
    board.run_ms(110)
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    line = ["connect", os.ttyname(theirs), "resume", "eval", "c.live.shown_frames + 41"]
    with Popen([sys.executable, "-m", "mpremote", *line], stdout=PIPE, text=True) as process:
        while process.poll() is None:
            if select.select([ours], [], [], 0)[0]:
                board.type(os.read(ours, 256))
            board.run_ms(0.2)
            os.write(ours, board.serial)
            board.serial.clear()
        assert process.stdout.read().strip() == "42"


@on_micropython
def test_a_sender_that_dies_within_a_frame_hangs_nothing(board):
    listen(board)
    board.type(adalight(EVERY_BYTE)[:100])
    board.run_ms(70)
    assert shown(board) == [SHOW] * 86
    board.type(adalight(EVERY_BYTE)[100:] + b"\3")  # the rest is noise, and no key
    board.run_ms(90)
    board.type(adalight(EVERY_BYTE)[:130])
    board.run_ms(30)  # a pause that is not too long
    board.type(adalight(EVERY_BYTE)[130:])
    board.run_ms(8)
    assert (shown(board), board.serial) == (as_pixels(EVERY_BYTE), b"")
    press_ctrl_c(board)


@on_micropython
def test_noise_is_not_taken_for_ctrl_c(board):
    listen(board)
    board.run_ms(60)
    board.type(b"\3" + random.Random(1).randbytes(300) + b"\3")
    board.run_ms(250)
    assert (shown(board), board.serial) == ([SHOW] * 86, b"")


@on_micropython
def test_a_stream_allocates_nothing(board, target):
    board.run(heap_use(target) + "def ticks():\n for _ in range(60): c.tick(); time.sleep_ms(1)")
    listen(board, "ticks(); ticks(); print(heap_use(ticks), c.live.shown_frames); c.stop()")
    sent = 0
    while b"\x04" not in board.serial:
        board.type(list(WAYS.values())[sent % 4](EVERY_BYTE.replace(b"\3", b"\0")))
        board.run_ms(9)
        sent += 1
    allocated, frames = map(int, board.serial.split(b"\r")[0].split())
    assert allocated == 0
    assert frames >= sent - 2 > 20


@on_micropython
def test_in_the_background_the_port_stays_the_repls(board):
    listen(board, "c.start(); time.sleep_ms(50)")
    assert board.finish().count('"usb" is not heard') == 1
    assert board.value("6 * 7") == 42


@pytest.mark.runs_on("cp_firmware")
def test_without_its_second_port_circuitpython_says_what_to_do(board):
    printed = board.run("""
c = Controller(TM1923(2, 4)); c.play('solid', color=9); c.add_wifi('home')
c.add_live(['usb', 'ddp'])
for _ in range(4): c.tick()
""")
    assert (printed.count("usb_cdc.enable(data=True)"), printed.count("needs MicroPython")) == (
        1,
        2,
    )


@pytest.mark.runs_on("cp_firmware")
def test_a_stream_allocates_nothing_on_circuitpython(board, target):
    """This board has no second port, so `usb_cdc` is a stand-in that repeats some frames."""
    board.run(f"""{heap_use(target)}
import {private(target, "tmled._board.circuitpython_serial")} as module
class usb_cdc:
    class data:
        stream, at = {b"".join(make(ramp(30)) for make in WAYS.values())}, 0
        def readinto(view):
            port = usb_cdc.data
            for at in range(len(view)):
                view[at] = port.stream[port.at]
                port.at = (port.at + 1) % len(port.stream)
            return len(view)
module.usb_cdc = usb_cdc
c = Controller(TM1923(2, 10)); c.play("solid"); c.add_live("usb")
def ticks():
    for _ in range(12): c.tick()
ticks(); before = c.live.shown_frames
""")
    assert board.value("heap_use(ticks)") == 0
    assert board.value("c.live.shown_frames - before") >= 5


@pytest.mark.micropython
@pytest.mark.parametrize("is_edited", [False, True])
def test_a_stream_that_is_there_while_the_board_starts_does_not_stop_it(is_edited):
    board = just_plugged_in(CONFIG, is_edited)
    board.type(20 * awa(b"\3" * 258) + 2 * awa(EVERY_BYTE))  # which waits for the show to read it
    board.run_ms(60)
    assert (shown(board), board.serial) == (as_pixels(EVERY_BYTE), b"")


@pytest.mark.micropython
@pytest.mark.parametrize("is_edited", [False, True])
@pytest.mark.parametrize("mistake", ["", "?"])
def test_without_usb_pixels_a_ctrl_c_during_the_start_is_not_lost(is_edited, mistake):
    board = just_plugged_in(CONFIG.replace('"usb"', '"ddp"'), is_edited, mistake)
    board.type(b"\r\x03\r\x01")
    assert b"KeyboardInterrupt" in board.expect(RAW_PROMPT, 3000)


@pytest.mark.parametrize(
    "runtime",
    [
        pytest.param(each, marks=getattr(pytest.mark, each))
        for each in ("micropython", "circuitpython")
    ],
)
def test_a_board_that_was_flashed_with_a_config_listens_and_falls_back(runtime):
    files = installed_files(runtime, CONFIG)
    board = FirmwarePico(find_uf2(runtime), files, runtime, to_repl=False)
    while board.now_ns < 20e9 and not board.running_state_machines():
        board.run_ms(20)
    while board.now_ns < 20e9 and shown(board) != [SHOW] * 86:
        board.run_ms(50)
    board.run_ms(20)
    probe = board.probe(2)
    board.type(awa(EVERY_BYTE))
    board.run_ms(250)
    chain = probe.chain("TM1923", 86)
    assert without_repeats(chain.pwm_history[1:]) == [
        [SHOW] * 86,
        as_pixels(EVERY_BYTE),
        [SHOW] * 86,
    ]
