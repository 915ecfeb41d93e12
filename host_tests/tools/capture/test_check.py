"""`tmled check` gives the datasheets' verdict on a line."""

import tracemalloc

import numpy as np
import pytest

from lines import FURTHER_SENDERS, MS, SENDERS, US, Line, faults, pixels, report, run, sigrok
from tmled_tools.capture import write_vcd
from tmled_tools.capture.judge import Judge
from tmled_tools.common.project import UserError

BLACK, ORANGE = [0, 0, 0], [255, 128, 0]
TM1825_WORKED = ([[254, 128, 0], BLACK, BLACK], [20, 30, 41])
WORKED = {
    "TM1814": ([[1, 2, 3, 4], [255, 128, 0, 16]], [10, 10, 10, 10]),
    "TM1825": TM1825_WORKED,
    "TM1825 high speed": TM1825_WORKED,
    "TM1908": ([ORANGE], [2, 25, 10]),
    "TM1923": ([ORANGE], [18, 18, 18]),
    "TM1925": ([ORANGE, BLACK, BLACK], [20, 20, 20]),
}
WINDOWS_NS = {
    "TM1814": (310, 410, 650, 1000),
    "TM1825": (150, 450, 600, 1000),
    "TM1825 high speed": (50, 250, 300, 550),
    "TM1908": (200, 280, 400, 560),
    "TM1923": (250, 410, 650, 1000),
    "TM1925": (150, 450, 600, 900),
}
HEADER = "FFFFFA 000005 000000"
each_chip = pytest.mark.parametrize("kind", SENDERS)


@each_chip
def test_the_worked_frames_are_in_spec_and_decoded(tmp_path, kind):
    found = report(Line(kind).frames(times=2).vcd(tmp_path), kind)
    colors, currents = WORKED[kind]
    assert (found["verdict"], found["notes"], pixels(found)) == ("in spec", [], colors)
    assert found["decoded"]["strips"][0]["current_ma"] == [currents] * len(colors)


@pytest.mark.parametrize("kind", FURTHER_SENDERS)
def test_a_further_chips_frames_are_in_spec_and_decoded(tmp_path, kind):
    path = Line(kind).frames(times=2).vcd(tmp_path)
    found = report(path, kind)
    color = {"TM1829": [254, 128, 0], "SK6812RGBW": [255, 128, 0, 16]}.get(kind, ORANGE)
    assert (found["verdict"], pixels(found)) == ("in spec", [color])
    assert kind in report(path)["chips_that_fit"]


@pytest.mark.parametrize(
    ("kind", "pulses_ns", "fault", "rest_ns"),
    [
        ("WS2812B", (357, 714), "one_rest", 536),  # as the five main chips are sent
        ("WS2811", (230, 600), "zero_rest", 1020),
        ("WS2815", (370, 600), "zero_rest", 880),
    ],
)
def test_a_wrong_rest_is_a_fault(tmp_path, kind, pulses_ns, fault, rest_ns):
    line = Line(kind, zero_ns=pulses_ns[0], one_ns=pulses_ns[1], period_ns=1250)
    found = faults(report(line.frames().vcd(tmp_path), kind))
    assert (list(found), found[fault]["measured"]) == ([fault], rest_ns)


@pytest.mark.sigrok
@each_chip
def test_the_chip_is_suggested_from_a_24_mhz_capture(tmp_path, kind):
    found = report(sigrok(tmp_path, Line(kind).frames(times=3).samples(24e6), 24e6))
    assert (found["chip"], found["chip_guessed"], found["verdict"]) == (kind, True, "in spec")


def test_every_chip_that_fits_is_named_unless_a_header_settles_it(tmp_path):
    assert report(Line("TM1925").frames("018000" * 3).vcd(tmp_path))["chips_that_fit"] == [
        "TM1925",
        "TM1825",
        "TM1829",
    ]
    assert report(Line("TM1814").frames().vcd(tmp_path))["chips_that_fit"] == ["TM1814"]


def test_a_header_names_the_chip_despite_bad_pulses(tmp_path):
    found = report(Line("TM1814", zero_ns=440).frames().vcd(tmp_path))
    assert (found["chip"], list(faults(found))) == ("TM1814", ["zero_long"])


def test_the_wrong_chip_gets_a_suggestion(tmp_path):
    result = run(Line("TM1908").frames().vcd(tmp_path), "--chip", "tm1923")
    assert result.exit_code == 1
    assert "would suit a TM1908" in result.stdout


@each_chip
@pytest.mark.parametrize("end", range(4))
def test_each_end_of_each_window(tmp_path, kind, end):
    name = ("zero_short", "zero_long", "one_short", "one_long")[end]
    which, limit_ns = name.split("_")[0] + "_ns", WINDOWS_NS[kind][end]
    assert report(Line(kind, **{which: limit_ns}).frames().vcd(tmp_path), kind)["faults"] == []
    beyond_ns = limit_ns + (2 if end % 2 else -2)
    found = faults(report(Line(kind, **{which: beyond_ns}).frames().vcd(tmp_path), kind))
    assert list(found) == [name]
    assert found[name]["measured"] == beyond_ns
    assert str(limit_ns) in found[name]["limit"]


def test_a_fault_is_told_with_its_value_time_and_limit(tmp_path):
    line = Line("TM1923").send("00").pulse(450).pulse(460).send("000").pulse(360).pulse(360).rest()
    result = run(line.vcd(tmp_path), "--chip", "TM1923")
    told = "0 pulse too long: 450 ns at 0.310000 ms (limit: 250 to 410 ns); 2 in all"
    assert (result.exit_code, told in result.stdout, "\x1b" in result.stdout) == (1, True, False)


@pytest.mark.parametrize(
    ("kind", "idle_ns", "fault"),
    [
        ("TM1814", 150 * US, "pause"),
        ("TM1814", 200 * US, None),
        ("TM1814", 20 * MS, None),
        ("TM1814", 21 * MS, "reset"),
        ("TM1814", 451 * MS, "demo"),
        ("TM1825", 4.9 * MS, None),
        ("TM1825", 5.1 * MS, "demo"),
        ("TM1908", 26 * US, "pause"),
        ("TM1908", 80 * US, None),
        ("TM1908", 2000 * MS, None),
        ("TM1923", 50 * US, None),
        ("TM1923", 51 * US, "pause"),
        ("TM1923", 21 * MS, "demo"),
        ("TM1925", 601 * MS, "demo"),
    ],
)
def test_idle_times(tmp_path, kind, idle_ns, fault):
    line = Line(kind).frames().rest(idle_ns)
    from_ns = line.edges[-1][0]
    found = report(line.frames().vcd(tmp_path), kind)["faults"]
    assert [(each["kind"], each["measured"], each["at_ns"]) for each in found] == (
        [(fault, idle_ns, pytest.approx(from_ns, abs=1))] if fault else []
    )


def test_a_show_that_stops_is_a_fault_and_one_that_starts_late_is_not(tmp_path):
    assert list(faults(report(Line("TM1923").frames().rest(30 * MS).vcd(tmp_path)))) == ["demo"]
    assert report(Line("TM1923").rest(900 * MS).frames().vcd(tmp_path))["verdict"] == "in spec"


@pytest.mark.parametrize(
    ("kind", "rate_khz", "is_fault"),
    [
        ("TM1814", 812, False),
        ("TM1814", 820, True),
        ("TM1814", 780, True),
        ("TM1923", 400, False),
        ("TM1923", 380, True),
        ("TM1923", 100, True),
    ],
)
def test_bit_rates(tmp_path, kind, rate_khz, is_fault):
    found = report(Line(kind, period_ns=1e6 / rate_khz).frames().vcd(tmp_path), kind)["faults"]
    assert [(each["kind"], round(each["measured"])) for each in found] == [
        ("rate", rate_khz)
    ] * is_fault


@pytest.mark.parametrize(
    ("kind", "frame", "fault", "told"),
    [
        ("TM1814", "07070707 F8F8F8F9 04010203", "header", "C2 F8F8F8F9 is not the inverse"),
        ("TM1814", "47070707 B8F8F8F8 04010203", "header", "must be 0"),
        ("TM1908", "FFFFF1 00000E 000000 FF8000", "header", "FFFFF1 is not a mode"),
        ("TM1908", "FFFFFF 000000 800000 FF8000", "header", "C3 800000"),
        ("TM1923", "FF8000 0", "length", "28 bits"),
        ("TM1925", "FF8000", "length", "72 bits or more"),
        ("TM1825", "FF8000 000000 000000", "mixed", "1 of 3"),
    ],
)
def test_bad_content(tmp_path, kind, frame, fault, told):
    path = Line(kind).frames(frame).vcd(tmp_path)
    found = report(path, kind)
    assert (list(faults(found)), found["decoded"]) == ([fault], None)
    assert told in run(path, "--chip", kind).stdout


@each_chip
@pytest.mark.parametrize("into_bit_ns", [100, 600])
def test_a_capture_may_start_and_end_anywhere(tmp_path, kind, into_bit_ns):
    line = Line(kind).frames(times=3)
    line.cut(line.edges[11][0] + into_bit_ns, line.edges[-14][0] + into_bit_ns)
    found = report(line.vcd(tmp_path), kind)
    assert (found["verdict"], found["cut_frames"]) == ("in spec", 2)
    assert pixels(found) == WORKED[kind][0]


def test_frames_with_no_reset_between_them_are_not_passed(tmp_path):
    line = Line("TM1925")
    for _ in range(4):
        line.frames().rest(80 * US)
    found = report(line.vcd(tmp_path), "TM1925")
    assert found["verdict"] == "cannot judge"
    assert "80 us, and a reset takes 140 us" in found["doubts"][0]


@each_chip
def test_an_inverted_line(tmp_path, kind):
    path = Line(kind, idle=1 - SENDERS[kind].idle).frames(times=2).vcd(tmp_path)
    found = report(path, kind)
    assert (list(faults(found)), pixels(found)) == (["inverted"], WORKED[kind][0])
    assert report(path, kind, "--invert")["verdict"] == "in spec"


def test_an_inverted_line_is_spotted_with_no_chip_named_and_with_no_reset(tmp_path):
    line = Line("TM1814", idle=0).frames()
    found = report(line.vcd(tmp_path))
    assert (found["chip"], list(faults(found))) == ("TM1814", ["inverted"])
    assert "inverted" in faults(report(line.cut(301 * US, 440 * US).vcd(tmp_path), "TM1814"))


def test_a_line_held_away_from_idle(tmp_path):
    def held(kind):
        line = Line(kind).frames(times=2).pulse(10 * MS)
        return report(line.cut(0, line.now_ns - MS).vcd(tmp_path), kind)

    assert list(faults(held("TM1814"))) == ["one_long"]
    assert held("TM1825")["verdict"] == "in spec"  # that is how it is switched off


def test_a_dead_line(tmp_path):
    found = report(Line("TM1923").vcd(tmp_path), None, "--plot", tmp_path / "a.png")
    assert (list(faults(found)), found["chip"]) == (["no_signal"], None)


@pytest.mark.sigrok
@pytest.mark.parametrize(
    ("rate_hz", "zero_ns", "verdict"),
    [
        (12e6, 400, "in spec"),  # measured as 333 or 417
        (24e6, 470, "out of spec"),
        (12e6, 415, "cannot judge"),
        (100e6, 430, "out of spec"),
        (4e6, 360, "cannot judge"),
        (1e6, 360, "cannot judge"),
    ],
)
def test_the_sample_rate_is_allowed_for(tmp_path, rate_hz, zero_ns, verdict):
    line = Line("TM1923", zero_ns=zero_ns, period_ns=1263).frames(times=9)
    (tmp_path / "a.csv").write_text(line.saleae(rate_hz))
    for path in (tmp_path / "a.csv", sigrok(tmp_path, line.samples(rate_hz), rate_hz)):
        found = report(path, "TM1923")
        assert (found["verdict"], found["sample_rate_hz"]) == (verdict, rate_hz)
        assert ("too low" in " ".join(found["doubts"])) == (verdict == "cannot judge")


def test_a_backup_line_has_one_packet_more(tmp_path):
    path = Line("TM1908").frames(f"{HEADER} 000000 FF8000").vcd(tmp_path)
    assert pixels(report(path, None, "--backup")) == [ORANGE]


def test_a_banks_faults(tmp_path):
    def bank(second_header, gap_ns, *options):
        line = Line("TM1908").send(f"{HEADER} 010203").rest(gap_ns)
        return report(line.frames(f"{second_header} 040506").vcd(tmp_path), "TM1908", *options)

    assert list(faults(bank(HEADER, 22 * US))) == ["group_gap"]
    assert list(faults(bank("FFFFFA 000004 000000", 9 * US, "--bank"))) == ["header"]


def test_a_pause_before_white_and_black_makes_no_bank(tmp_path):
    line = Line("TM1908").send(f"{HEADER} 010203").rest(9 * US).frames("FFFFFF 000000 000000")
    assert pixels(report(line.vcd(tmp_path), "TM1908")) == [[1, 2, 3], [255] * 3, BLACK, BLACK]


def driven(board, folder, code, pins):
    probes = {f"GP{pin}": board.probe(pin).edges for pin in pins}
    board.run(code)
    board.run_ms(3)
    write_vcd(folder / "run.vcd", probes, board.now_ns)
    return folder / "run.vcd"


@pytest.mark.runs_on("mp_host", "cp_host")
@each_chip
def test_what_the_drivers_send_reads_back(board, tmp_path, kind):
    options = ", high_speed=True" * ("high" in kind)
    code = f"s = {kind.split()[0]}(2, 3{options}); s.fill((200, 128, 1)); s.show()"
    found = report(driven(board, tmp_path, code, [2, 3]), kind)
    assert (found["verdict"], found["channel"]) == ("in spec", "GP2")
    assert [pixel[:3] for pixel in pixels(found)] == [[200, 128, 1]] * 3


@pytest.mark.runs_on("mp_host")
def test_the_drivers_bank_reads_back(board, tmp_path):
    code = """from tmled import TM1908Bank
b = TM1908Bank([2], [3, 4, 5], 2); b.strip[:] = [(9, 0, n) for n in range(6)]; b.show()"""
    found = report(driven(board, tmp_path, code, [2, 3, 4, 5]))
    assert (found["verdict"], found["chip"]) == ("in spec", "TM1908")
    assert [strip["pixels"] for strip in found["decoded"]["strips"]] == [
        [[9, 0, n], [9, 0, n + 1]] for n in (0, 2, 4)
    ]


@pytest.mark.runs_on("mp_host")
def test_a_short_lane_reads_back(board, tmp_path):
    code = "from tmled import Parallel; p = Parallel(TM1825, [2, 3], [9, 2]); p.fill(7); p.show()"
    found = report(driven(board, tmp_path, code, [2, 3]), "TM1825", "--channel", "GP3")
    assert (found["verdict"], pixels(found)) == ("in spec", [[0, 0, 7]] * 2 + [BLACK] * 7)


@pytest.mark.parametrize("size", [1, 2, 7, 100])
def test_where_the_chunks_are_cut_makes_no_difference(size):
    line = Line("TM1908").send(f"{HEADER} 010203").rest(9 * US).frames(f"{HEADER} 040506")
    line.pulse(330).rest(30 * US).frames().pulse(240)
    times_ns, levels = np.array(line.edges).T
    judge = Judge("TM1908", 1, 0)
    for at in range(0, len(levels), size):
        judge.feed(times_ns[at : at + size], levels[at : at + size].astype(np.uint8))
    judge.finish()
    assert {kind: each.count for kind, each in judge.faults.items()} == {"zero_long": 1, "pause": 1}
    strips = judge.content.decoded()["strips"]
    assert [strip["pixels"] for strip in strips] == [[[1, 2, 3]], [[4, 5, 6]]]


@pytest.mark.parametrize(
    ("width_ns", "period_ns", "count"),
    [(360, 1250, 10_000), (500, 1250, 10_000), (360, 60 * US, 300)],
)
def test_an_endless_frame_and_millions_of_faults_take_little_memory(width_ns, period_ns, count):
    judge, chunks = Judge("TM1923", 1, 0), 200
    times_ns = (np.arange(count)[:, None] * period_ns + [0.0, width_ns]).ravel()
    levels = np.tile(np.uint8([1, 0]), count)
    judge.feed(np.array([-1e6]), np.uint8([0]))
    tracemalloc.start()
    for chunk in range(chunks):
        judge.feed(times_ns + chunk * count * period_ns, levels)
        if chunk == chunks // 3:
            early_bytes, _ = tracemalloc.get_traced_memory()
    late_bytes, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert judge.pulses == count * chunks
    assert late_bytes - early_bytes < 100_000


@pytest.mark.parametrize("idle_ns", [300 * US, 100 * US, 30 * MS])
def test_the_plot_takes_names_as_they_are(tmp_path, idle_ns):
    name, line = r"[red]$\bad{$", Line("TM1923").frames().rest(idle_ns).frames()
    write_vcd(tmp_path / "[b]$^$.vcd", {name: line.edges}, line.now_ns)
    result = run(tmp_path / "[b]$^$.vcd", "--plot", tmp_path / "a.svg")
    assert f"[b]$^$.vcd (VCD), channel {name}" in result.stdout
    picture = (tmp_path / "a.svg").read_text("utf-8")
    assert name in picture
    assert picture.count("fill: #2ca02c") >= 4  # the histogram's two windows, and the waveform's


@pytest.mark.parametrize(
    ("options", "told"),
    [
        (["--chip", "WS2812"], "no chip 'WS2812'.*TM1814"),
        (["--chip", "TM1923", "--high-speed"], "for the TM1825"),
        (["--chip", "TM1923", "--backup"], "for the TM1908"),
        (["--bank", "--backup"], "not both"),
        (["--sample-rate", "24"], "like 24MHz; got '24'"),
        (["--channel", "D9"], "no channel 'D9'.*'DIN'"),
        (["--plot", "a.txt"], r"\.png"),
        (["--plot", "missing/a.png"], "no folder missing"),
    ],
)
def test_bad_options(tmp_path, monkeypatch, options, told):
    monkeypatch.chdir(tmp_path)
    path = Line("TM1923").frames().vcd(tmp_path)
    with pytest.raises(UserError, match=told):
        run(path, *options)
    assert list(tmp_path.iterdir()) == [path]


def test_progress_goes_to_stderr(tmp_path, monkeypatch):
    monkeypatch.setattr("tmled_tools.cli.check.QUIET_S", 0)
    result = run(Line("TM1923").frames().vcd(tmp_path))
    assert ("100%" in result.stderr, "100%" in result.stdout) == (True, False)


def test_help_has_an_example():
    assert "Example: tmled check" in run("--help").stdout
