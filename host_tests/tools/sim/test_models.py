"""The models are the judges of every other test, so here they face hand-made waveforms."""

import pytest

from support import every_kind
from tmled_tools.sim.chain import Chain

MS = 1_000_000
# Idle level, then typical 0 pulse, 1 pulse and period in ns, then a frame that lights pixel 0.
TYPICAL = {
    "TM1814": (1, 360, 720, 1250, "07070707 F8F8F8F8 00408000"),
    "TM1825": (1, 300, 800, 1250, "408000 000000 000000"),
    "TM1825 high speed": (1, 170, 450, 625, "408000 000000 000000"),
    "TM1908": (0, 240, 480, 834, "FFFFFF 000000 007F2C 408000"),
    "TM1923": (0, 360, 720, 1250, "408000"),
    "TM1925": (1, 300, 750, 1250, "408000 000000 000000"),
    "TM1829": (1, 300, 800, 1250, "408000"),
    "TM1914": (1, 360, 720, 1250, "FFFFFF 000000 408000"),
    "TM1934": (0, 360, 720, 1250, "408000"),
    "WS2811": (0, 330, 660, 1280, "408000"),
    "WS2812B": (0, 330, 660, 1280, "804000"),
    "WS2815": (0, 330, 660, 1280, "804000"),
    "SK6812": (0, 300, 670, 1250, "804000"),
    "SK6812RGBW": (0, 300, 600, 1200, "80400000"),
}
# The limits of the 0 pulse and of the 1 pulse.
LIMITS = {
    "TM1814": ((310, 410), (650, 1000)),
    "TM1825": ((150, 450), (600, 1000)),
    "TM1825 high speed": ((50, 250), (300, 550)),
    "TM1908": ((200, 280), (400, 560)),
    "TM1923": ((250, 410), (650, 1000)),
    "TM1925": ((150, 450), (600, 900)),
    "TM1829": ((150, 450), (600, 1000)),
    "TM1914": ((310, 410), (650, 1000)),
    "TM1934": ((310, 410), (650, 1000)),
    "WS2811": ((220, 380), (580, 1000)),
    "WS2812B": ((220, 380), (580, 1000)),
    "WS2815": ((220, 380), (580, 840)),
    "SK6812": ((200, 400), (600, 1000)),
    "SK6812RGBW": ((150, 449), (451, 750)),  # both have 450, where one becomes the other
}
# The same of the rests after them, where a datasheet has any.
RESTS = {
    "WS2811": ((580, 1000), (580, 1000)),
    "WS2812B": ((580, 1000), (580, 1000)),
    "WS2815": ((900, 5000), (600, 5000)),
    "SK6812": ((800, 20_000), (200, 20_000)),
    "SK6812RGBW": ((750, 1050), (450, 750)),
}


def hear(kind, *parts, pixels=1, rest_ns=300_000, **changed):
    """Each part is hexadecimal to send, or nanoseconds to stay idle."""
    typical = dict(zip(("idle", "zero", "one", "period", "frame"), TYPICAL[kind], strict=True))
    idle, zero, one, period, frame = (typical | changed).values()
    edges, now = [(0, idle)], 1000
    for part in parts or [frame]:
        if isinstance(part, int):
            now += part
            continue
        for bit in "".join(f"{byte:08b}" for byte in bytes.fromhex(part)):
            edges += [(now, 1 - idle), (now + (one if bit == "1" else zero), idle)]
            now += period
    return Chain(kind, pixels, edges, now + rest_ns)


def kinds_of_fault(chain):
    return {fault.kind for fault in chain.faults}


@every_kind
def test_a_typical_frame_lights_the_pixel(kind):
    chain = hear(kind)
    assert chain.faults == []
    assert chain.pwm[0][:3] == (0x40, 0x80, 0)


@every_kind
@pytest.mark.parametrize("pulse", ["zero", "one"])
def test_pulses_pass_up_to_their_limits_and_no_further(kind, pulse):
    low, high = LIMITS[kind][pulse == "one"]
    moved = {"rest"} if kind in RESTS else set()  # since the period stays
    for width in (low, high):
        assert kinds_of_fault(hear(kind, **{pulse: width})) <= moved
    for width in {low - 1, high + 1} - ({450} if kind == "SK6812RGBW" else set()):
        chain = hear(kind, **{pulse: width})
        assert kinds_of_fault(chain) - moved == {"pulse"}
        assert not any(chain.pwm[0])


@pytest.mark.parametrize("kind", RESTS)
@pytest.mark.parametrize("bit", [0, 1])
def test_rests_pass_up_to_their_limits_and_no_further(kind, bit):
    def is_refused(rest_ns):
        period = TYPICAL[kind][1 + bit] + rest_ns
        return "rest" in kinds_of_fault(hear(kind, ("00", "FF")[bit] * 4, period=period))

    low, high = RESTS[kind][bit]
    assert list(map(is_refused, (low - 1, low, high, high + 1))) == [True, False, False, True]


@every_kind
def test_a_wrong_rate_is_refused(kind):
    period = TYPICAL[kind][3]
    if kind in RESTS:  # which are what limits the rate
        assert "rest" in kinds_of_fault(hear(kind, period=period * 0.76))
        assert kinds_of_fault(hear(kind, period=6000)) >= {"rate"}
    else:
        assert kinds_of_fault(hear(kind, period=period * 0.76)) == {"rate"}
        assert kinds_of_fault(hear(kind, period=2600)) == {"rate"}


@every_kind
def test_an_inverted_line_lights_nothing(kind):
    assert not any(hear(kind, idle=1 - TYPICAL[kind][0]).pwm[0])


@every_kind
def test_nothing_shows_before_the_reset(kind):
    assert not any(hear(kind, rest_ns=70_000).pwm[0])


def test_a_pause_is_allowed_only_up_to_its_limit():
    assert hear("TM1923", "40", 48_000, "8000").pwm == [(0x40, 0x80, 0)]
    assert kinds_of_fault(hear("TM1923", "40", 51_000, "8000")) == {"pause"}


def test_a_reset_over_20_ms_is_a_fault_on_a_tm1814():
    assert kinds_of_fault(hear("TM1814", rest_ns=21 * MS)) == {"reset"}


@pytest.mark.parametrize(
    ("kind", "frame"),
    [
        ("TM1814", "07070707 F8F8F8F9 01010101"),
        ("TM1814", "40070707 BFF8F8F8 01010101"),
        ("TM1814", "01010101 01010101 01010101"),
        ("TM1908", "FFFFFF 000001 000000 010101"),
        ("TM1908", "FFFFFE 000001 000000 010101"),
        ("TM1908", "FFFFFF 000000 800000 010101"),
    ],
)
def test_a_frame_with_a_bad_header_is_dropped(kind, frame):
    chain = hear(kind, TYPICAL[kind][4], 300_000, frame)
    assert kinds_of_fault(chain) == {"header"}
    assert chain.pwm[0][:3] == (0x40, 0x80, 0)


def test_each_tm1814_gets_the_header_and_its_own_packet():
    chain = hear("TM1814", "3F000107 C0FFFEF8 80000000 00408000", pixels=3)
    assert chain.mean_ma == [(0, 0, 0, 19), (6.5 / 4, 3.5, 0, 0), (0, 0, 0, 0)]
    assert chain.set_ma == [(6.5, 7, 10, 38), (6.5, 7, 10, 38), (6.5,) * 4]


def test_each_tm1908_gets_the_header_and_its_own_packet():
    chain = hear("TM1908", "FFFFFA 000005 007F00 FF0000 00FF00", pixels=2)
    assert chain.mean_ma == [(2, 0, 0), (0, 25, 0)]
    assert [chip.mode for chip in chain.chips] == ["din", "din"]


def test_a_nine_channel_chip_needs_all_three_packets():
    chain = hear("TM1925", "FF0000 008000 000040 010101", pixels=4)
    assert chain.mean_ma == [(20 * 255 / 256, 0, 0), (0, 10, 0), (0, 0, 5), (0, 0, 0)]


def test_a_tm1825_takes_ff_as_a_current():
    chain = hear("TM1825", "FF553E FF0000 FF0000", 300_000, "808080 FFFFFE 000000", pixels=2)
    assert chain.set_ma == [(20, 30, 41), (41, 41, 41)]
    assert chain.mean_ma == [(10, 15, 20.5), (0, 0, 0)]


@pytest.mark.parametrize(
    ("kind", "limit_ms"), [("TM1814", 450), ("TM1825", 5), ("TM1923", 20), ("TM1925", 600)]
)
def test_the_demo_starts_when_the_line_rests_and_ends_with_a_frame(kind, limit_ms):
    assert not hear(kind, rest_ns=limit_ms * MS - 10_000).in_demo
    resting = hear(kind, rest_ns=limit_ms * MS)
    assert resting.in_demo
    assert resting.mean_ma is None
    woken = hear(kind, TYPICAL[kind][4], limit_ms * MS, TYPICAL[kind][4])
    assert not woken.in_demo
    assert kinds_of_fault(woken) == {"demo"}


def test_a_tm1825_held_low_is_dark():
    chain = Chain("TM1825", 1, [(0, 1), (1000, 0)], 100 * MS)
    assert chain.mean_ma == [(0, 0, 0)]


@pytest.mark.parametrize(
    ("mode", "rest_ms", "heard"),
    [
        ("FFFFFF 000000", 150, 1),
        ("FFFFFF 000000", 170, 0),
        ("FFFFFA 000005", 170, 1),
        ("FFFFF5 00000A", 1, 0),
    ],
)
def test_a_tm1908_turns_to_its_other_input(mode, rest_ms, heard):
    chain = hear("TM1908", f"{mode} 000000 000000", rest_ms * MS, f"{mode} 000000 010000")
    assert chain.pwm == [(heard, 0, 0)]


@pytest.mark.parametrize(("backup_at_ms", "heard"), [(150, 0), (170, 2), (310, 2), (330, 0)])
def test_a_silent_tm1908_tries_fdin_every_other_160_ms_and_drops_a_packet(backup_at_ms, heard):
    def edges(at_ns, frame):
        bits = f"{int(frame, 16):0{4 * len(frame)}b}"
        pulses = [(at_ns + 834 * place, 240 * (1 + int(bit))) for place, bit in enumerate(bits)]
        return [(0, 0)] + [edge for at, width in pulses for edge in ((at, 1), (at + width, 0))]

    header = "FFFFFF000000000000"
    backup = edges(backup_at_ms * MS, header + "000001000002")
    chain = Chain("TM1908", 1, edges(1000, header + "000000"), 400 * MS, backup)
    assert chain.pwm == [(0, 0, heard)]
