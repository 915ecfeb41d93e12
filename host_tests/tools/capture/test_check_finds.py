"""`tmled check` finds the signal: among other channels, in volts, and in coarse samples."""

import tracemalloc

import numpy as np
import pytest

from lines import MS, SENDERS, US, Line, faults, pixels, report, run
from tmled_tools.capture import write_vcd
from tmled_tools.common.project import UserError

LINE = Line("TM1923").frames("FF8000 010203", times=3)
PIXELS = [[255, 128, 0], [1, 2, 3]]
SCOPE_HZ = 50e6


def square(period_ns, until_ns, duty=0.5, start_ns=100):
    rises = np.arange(start_ns, until_ns - period_ns, period_ns)
    return [(0, 0), *(e for at in rises for e in ((at, 1), (at + duty * period_ns, 0)))]


def serial(bit_ns, data, start_ns=1000):
    bits = [bit for byte in data for bit in (0, *(byte >> at & 1 for at in range(8)), 1)]
    return [(0, 1), *((start_ns + at * bit_ns, bit) for at, bit in enumerate(bits))]


def vcd(folder, channels, end_ns=LINE.now_ns):
    write_vcd(folder / "a.vcd", channels, end_ns)
    return folder / "a.vcd"


NOT_LED_DATA = {
    "a 10 MHz clock": square(100, LINE.now_ns),
    "a clock at the bit rate": square(1250, LINE.now_ns),
    "bursts of an SPI clock": square(1000, 90 * US) + square(1000, 400 * US, 0.5, 300 * US)[1:],
    "fast PWM": square(1000, LINE.now_ns, 0.3),
    "slow PWM": square(20 * US, LINE.now_ns, 0.1),
    "a serial port": serial(1000, range(7, 100)),
}


@pytest.mark.parametrize("other", NOT_LED_DATA)
def test_the_led_data_is_picked_and_named(tmp_path, other):
    path = vcd(tmp_path, {"other": NOT_LED_DATA[other], "din": LINE.edges, "idle": [(0, 1)]})
    found = report(path)
    assert (found["channel"], found["verdict"], pixels(found)) == ("din", "in spec", PIXELS)
    assert found["notes"][0] == "Of 3 channels, 'din' is the one that looks like LED data."


@pytest.mark.parametrize("kind", SENDERS)
@pytest.mark.parametrize("frames", [(), ("00" * 72,), ("FF" * 72,)], ids=["any", "black", "white"])
def test_any_chips_frames_are_told_from_a_clock(tmp_path, kind, frames):
    line = Line(kind).frames(*frames, times=2)
    path = vcd(tmp_path, {"clk": square(500, line.now_ns), "din": line.edges}, line.now_ns)
    assert report(path, kind)["channel"] == "din"


def test_data_that_starts_long_after_the_clock_is_found(tmp_path):
    line = Line("TM1923").rest(4 * MS).frames("FF8000 010203", times=2)
    path = vcd(tmp_path, {"clk": square(100, line.now_ns), "din": line.edges}, line.now_ns)
    assert pixels(report(path)) == PIXELS


def test_one_signal_in_two_scopes_is_one_channel(tmp_path):
    wires = "$var wire 1 ! clk $end $var wire 1 # {} $end"
    head = f"$timescale 1 ns $end $scope module top $end {wires.format('led')} "
    head += f"$scope module dut $end {wires.format('dout')} $upscope $end $upscope $end "
    changes = [(at, f"{level}!") for at, level in square(100, LINE.now_ns)]
    changes += [(at, f"{level}#") for at, level in LINE.edges]
    body = "".join(f"#{at:.0f} {change}\n" for at, change in sorted(changes))
    (tmp_path / "a.vcd").write_text(f"{head}$enddefinitions $end\n{body}")
    found = report(tmp_path / "a.vcd")
    assert (found["channel"], pixels(found)) == ("led", PIXELS)
    assert "just like 'dout'" in found["notes"][0]


def test_every_candidate_is_listed_and_no_clock(tmp_path):
    lanes = {f"lane{at}": Line("TM1923").frames(f"FF80{at:02X}").edges for at in range(24)}
    with pytest.raises(UserError, match="several channels look like LED data") as caught:
        run(vcd(tmp_path, {"clk": square(100, 100 * US)} | lanes))
    assert str(caught.value).endswith("one of " + ", ".join(map(repr, lanes)))


def test_a_capture_with_no_led_data_says_so(tmp_path):
    found = report(vcd(tmp_path, {"clk": square(100, 100 * US), "tx": serial(8680, b"hello")}))
    assert found["verdict"] != "in spec"
    assert found["notes"][0] == "None of its 2 channels looks like LED data; 'tx' comes closest."


@pytest.mark.parametrize("kind", [None, "TM1825", "TM1923"])
@pytest.mark.parametrize("options", [(), ("--sample-rate", "24MHz")])
def test_pulses_that_are_far_too_long_are_named(tmp_path, kind, options):
    path = vcd(tmp_path, {"din": square(1200 * US, 242 * MS, 5 / 12, MS)}, 242 * MS)
    found = report(path, kind, *options, "--plot", tmp_path / "a.svg")
    ((name, fault),) = faults(found).items()
    assert (name, fault["measured"], fault["count"]) == ("far_too_long", 500 * US, 200)
    assert found["chip"] == kind
    assert "pulses far too long for any of these chips: 500 us" in run(path, *options).stdout


@pytest.mark.parametrize(
    ("kind", "rate_hz", "is_clear"),
    [
        ("TM1923", 5e6, True),  # a 0 is 1 or 2 samples, and a 1 is 3 or 4
        ("TM1923", 6e6, True),
        ("TM1923", 4e6, False),  # either may be 2 samples
        ("TM1923", 2e6, False),  # some 0s are lost
        ("TM1814", 8e6, True),
        ("TM1908", 12e6, True),
        ("TM1908", 3e6, False),
    ],
)
def test_values_are_shown_below_the_rate_for_timing_if_they_are_beyond_doubt(
    tmp_path, kind, rate_hz, is_clear
):
    line = Line(kind, period_ns=SENDERS[kind].period_ns * 1.01).frames(times=9)
    (tmp_path / "a.csv").write_text(line.saleae(rate_hz))
    found = report(tmp_path / "a.csv", kind, "--sample-rate", f"{rate_hz:.0f}")
    assert (found["verdict"], bool(found["decoded"])) == ("cannot judge", is_clear)
    if is_clear:
        assert pixels(found)[-1][:3] == [255, 128, 0]


def probed(line=LINE, low_v=0.0, high_v=5.0):
    """As an 8-bit oscilloscope sees it: with slopes, ringing and noise."""
    after_ns = np.arange(12) * 1e9 / SCOPE_HZ
    step = 1 - np.exp(-after_ns / 30) * np.cos(after_ns / 20)
    levels = line.samples(SCOPE_HZ).astype(float)
    padded = np.concatenate([levels[:1].repeat(11), levels])
    shaped = np.convolve(padded, np.diff(step, append=1), "valid")
    noise = np.random.default_rng(1).normal(0, 0.02, len(shaped))
    return low_v + (high_v - low_v) * np.round((shaped + noise) * 125) / 125


def table(head, row, volts):
    start_s = -2e-4
    cells = ({"n": n, "t": start_s + n / SCOPE_HZ, "v": v} for n, v in enumerate(volts))
    return head + "".join(row.format(**each) + "\r\n" for each in cells)


SIGLENT = "Record Length,Analog:14000\nSample Interval,CH2:2.0E-08\nVertical Units,CH2:V\n"
SCOPES = {
    "Rigol DS1000Z": (
        "X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-2.000000e-04,2.000000e-08\n",
        "{n},4.00e-02,{v:.2e},",
        "CH2",
    ),
    "Rigol DS1000E": ("X,CH2,\nSecond,Volt,\n", "{t:.7e},{v:.5e},", "CH2"),
    "Rigol DS1000B": (",CH2,CH4\nSecond,Volt,Volt\n", "{t:.7e},0.00e+00,{v:.2e}, ", "CH4"),
    "Rigol DS1000D": ("X,CH 1 (V)\n", "{t:.8f},{v:.2f}", "CH1"),
    "Rigol DHO800": ("Time(s),CH1V\n", "{t:+.7E},{v:+.3E}", "CH1"),
    "Rigol MSO5000": ("CH3V,t0 = -2.0e-04, tInc = 2.0e-08,\n", "{v:.3e},,", "CH3"),
    "Siglent SDS1000X-E": (SIGLENT + "Source,CH2\nSecond,Volt\n", "{t:.11f},{v:.5f}", "CH2"),
    "Siglent SDS2000X": (SIGLENT + "Source,CH2\nSecond,Value\n", "{t:.9E},{v:.3E}", "CH2"),
    "Siglent SDS1000CML": (
        "Record Length,20480,,Source,CH2\nSample Interval,2e-08,,Second,Volt\n",
        "Model Number,SDS1102CML,,{t:.11f},{v:.2f}",
        "CH2",
    ),
    "only its units": ("Second,Volt\n", "{t:.9f},{v:.2f}", "CH1"),
    "only a time": ("Model,TBS1000\n\nTIME,CH1\n", "{t:.6e},{v:.2f}", "CH1"),
    "millivolts": ("Time [s],probe [mV]\n", "{t:.9f},{v:.3f}e3", "probe [mV]"),
}


def scope_file(folder, volts, scope="Rigol DS1000Z"):
    (folder / "a.csv").write_text(table(*SCOPES[scope][:2], volts), newline="")
    return folder / "a.csv"


@pytest.mark.parametrize("scope", SCOPES)
def test_what_oscilloscopes_export(tmp_path, scope):
    found = report(scope_file(tmp_path, probed(), scope), "TM1923")
    assert (found["verdict"], found["channel"]) == ("in spec", SCOPES[scope][2])
    assert (found["whole_frames"], pixels(found)) == (3, PIXELS)
    assert found["sample_rate_hz"] == pytest.approx(SCOPE_HZ, rel=1e-4)
    assert found["levels_v"] == pytest.approx({"low": 0, "high": 5}, abs=0.1)
    assert found["decoded"]["at_ns"] == pytest.approx(LINE.edges[193][0] - 200 * US, abs=200)


def test_a_scope_file_with_every_cell_quoted(tmp_path):
    path = scope_file(tmp_path, probed())
    rows = path.read_text().replace(",", '","').splitlines()
    path.write_text("".join(f'"{row}"\n' for row in rows))
    assert pixels(report(path, None)) == PIXELS


def test_a_scope_file_after_a_spreadsheet(tmp_path):
    path = scope_file(tmp_path, probed())
    path.write_bytes(path.read_text().replace(",", ";").replace(".", ",").encode("utf-16"))
    assert pixels(report(path, None, "--plot", tmp_path / "a.png")) == PIXELS


@pytest.mark.parametrize(
    ("kind", "low_v", "high_v", "fault", "hint"),
    [
        ("TM1923", 0, 3.3, "high_level", "74AHCT125"),
        ("TM1814", 0, 3.3, "high_level", "74AHCT125"),
        ("TM1923", 0, 3.7, None, ""),
        ("TM1923", 0, 0.5, "high_level", "1x or 10x"),
        ("TM1923", 1.2, 5, None, ""),
        ("TM1908", 1.2, 5, "low_level", ""),
        ("TM1925", 1.45, 5, "low_level", ""),
    ],
)
def test_the_levels_are_judged(tmp_path, kind, low_v, high_v, fault, hint):
    path = scope_file(tmp_path, probed(Line(kind).frames(), low_v, high_v))
    found = report(path, kind)
    assert (list(faults(found)), bool(found["decoded"])) == ([fault] * bool(fault), True)
    assert hint in " ".join(found["notes"])
    if fault:
        wrong_v = high_v if fault == "high_level" else low_v
        assert faults(found)[fault]["measured"] == pytest.approx(wrong_v, abs=0.06)


def test_a_few_bits_are_enough_to_find_a_high_of_3_3_volts(tmp_path):
    volts = probed(Line("TM1923").frames().cut(302 * US, 314 * US), 0, 3.3)
    assert "high level too low: 3.3" in run(scope_file(tmp_path, volts)).stdout


def test_levels_ahead_of_the_shifter_are_no_fault(tmp_path):
    path = scope_file(tmp_path, probed(Line("TM1923", idle=1).frames(), 0, 3.3))
    assert report(path, "TM1923", "--invert")["verdict"] == "in spec"


def test_noise_at_the_threshold_and_a_spike_make_no_edges(tmp_path):
    volts = 5.0 * LINE.samples(SCOPE_HZ)
    for edge in np.flatnonzero(np.diff(volts)):
        volts[edge - 2 : edge + 2] = 2.2, 2.8, 2.3, 2.7
    volts[np.flatnonzero(volts == 5)[3]] = 60
    assert report(scope_file(tmp_path, volts), "TM1923")["verdict"] == "in spec"


def test_a_flat_line_is_no_signal(tmp_path):
    volts = 5 + np.random.default_rng(1).normal(0, 0.05, 5000)
    found = report(scope_file(tmp_path, volts, "only its units"))
    assert (list(faults(found)), found["notes"][-1]) == (
        ["no_signal"],
        "The line stays at about 5.0 V.",
    )


def test_a_scope_file_is_streamed(tmp_path):
    peaks = []
    for times in (3, 12):
        path = scope_file(tmp_path, probed(Line("TM1923").frames(times=times)))
        tracemalloc.start()
        assert report(path)["whole_frames"] == times
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.2 * peaks[0]


@pytest.mark.parametrize(
    "content",
    [
        "Time [s],Packet ID,LED Index,Red,Green,Blue,Web-CSS\n0.1,0,0,255,128,0,#ff8000\n",
        "Time [s],Value,Parity Error,Framing Error\n0.1,65,,\n",
        'name,type,start_time,duration,"data"\n"Async Serial","data",0.1,8e-05,0x41\n',
        "Id,Time[ns],0:RGB LED (WS281x): RGB\n1,1250.00,#ff8000\n",
        "Time [s],MOSI,MISO\n0.1,0xFF,0x00\n",
    ],
)
def test_a_protocol_analysers_table_is_refused_as_that(tmp_path, content):
    (tmp_path / "a.csv").write_text(content)
    with pytest.raises(UserError, match=r"protocol analyser's table.*export the raw channel"):
        run(tmp_path / "a.csv")
