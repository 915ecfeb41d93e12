"""`tmled check` reads what analysers write, and says why when it cannot."""

import re
import subprocess
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lines import Line, faults, pixels, report, run, sigrok
from tmled_tools.capture import write_vcd
from tmled_tools.capture.verdict import Request, check_capture
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError

LINE = Line("TM1814").frames(times=3)
SALEAE = LINE.saleae()
VCD_HEAD = "$timescale 1 ns $end $var wire 1 ! a $end $enddefinitions $end\n"
METADATA = "[device 1]\ncapturefile=logic-1\nsamplerate=24 MHz\nprobe1=D0\nunitsize=1\n"


def assert_read(path, channel, *options):
    found = report(path, "TM1814", *options)
    assert (found["verdict"], found["channel"], found["whole_frames"]) == ("in spec", channel, 3)
    assert pixels(found) == [[1, 2, 3, 4], [255, 128, 0, 16]]
    assert found["bit_rate_khz"] == pytest.approx(800, abs=1)
    return found


def written(folder, content):
    (folder / "capture").write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / "capture"


@pytest.mark.sigrok
@pytest.mark.parametrize("rate_hz", [24e6, 100e6])
@pytest.mark.parametrize(
    "output",
    [
        "srzip",
        "vcd",
        "csv",
        "csv:time=true",
        "csv:label=channel",
        "csv:label=off",
        "csv:trigger=true",
        "csv:time=true:dedup=true:label=channel",
        "csv:time=true:value=;",
    ],
)
def test_what_sigrok_writes(tmp_path, output, rate_hz):
    path = sigrok(tmp_path, LINE.samples(rate_hz) << 2, rate_hz, output, channels=4)
    found = assert_read(path, "2")
    assert (found["sample_rate_hz"], found["sample_rate_from"]) == (rate_hz, "file")


@pytest.mark.sigrok
@pytest.mark.parametrize("output", ["vcd", "csv"])
def test_what_sigrok_prints_straight_from_its_input(tmp_path, output):
    LINE.samples(24e6).tofile(tmp_path / "raw")
    source = ["-I", "binary:numchannels=2:samplerate=24000000", "-i", tmp_path / "raw"]
    assert_read(
        written(tmp_path, subprocess.check_output(["sigrok-cli", *source, "-O", output])), "0"
    )


@pytest.mark.sigrok
def test_a_session_of_16_channels_and_several_members(tmp_path):
    line = Line("TM1814").frames().rest(15e6).frames().rest(15e6).frames()
    path = sigrok(tmp_path, line.samples(100e6).astype("<u2") << 11, 100e6, channels=16)
    assert "logic-1-2" in zipfile.ZipFile(path).namelist()
    assert_read(path, "11")


@pytest.mark.sigrok
def test_sigrok_reads_what_is_written(tmp_path):
    session = tmp_path / "a.sr"
    source = ["-I", "vcd:downsample=10", "-i", LINE.vcd(tmp_path)]
    subprocess.run(["sigrok-cli", *source, "-o", session], check=True)
    assert_read(session, "DIN")


@pytest.mark.sigrok
def test_sigroks_drifting_times_after_a_spreadsheet(tmp_path):
    text = sigrok(tmp_path, LINE.samples(24e6), 24e6, "csv:time=true:dedup=true").read_text()
    assert_read(written(tmp_path, re.sub(r"(?m)^(\d+),", r"\1.0,", text)), "0")


@pytest.mark.sigrok
def test_rows_of_samples_need_a_rate(tmp_path):
    path = sigrok(tmp_path, LINE.samples(24e6), 24e6, "csv:header=false", channels=1)
    with pytest.raises(UserError, match="--sample-rate"):
        run(path)
    assert_read(path, "D0", "--sample-rate", "24 MHz")


def each_row(change):
    return "".join(change(row.split(",")) + "\n" for row in SALEAE.splitlines())


def each_time(change, title="Time [s]"):
    return each_row(lambda row: ",".join([title if "T" in row[0] else change(row[0]), *row[1:]]))


SPELLINGS = {
    "Logic 2": SALEAE,
    "Logic 1": SALEAE.replace("Time [s]", "Time[s]").replace(",", ", "),
    "mark and CRLF": "\ufeff" + SALEAE.replace("\n", "\r\n"),
    "UTF-16 and tabs": SALEAE.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": SALEAE.encode("utf-16-le"),
    "big-endian UTF-16": ("\ufeff" + SALEAE).encode("utf-16-be"),
    "UTF-32": SALEAE.encode("utf-32"),
    "a comment in Shift JIS": ("# 測定、テープ\n" + SALEAE).encode("shift_jis"),
    "a comment in GBK": ("# 灯带数据\n" + SALEAE).encode("gbk"),
    "semicolons": SALEAE.replace(",", ";"),
    "decimal commas": SALEAE.replace(",", ";").replace(".", ","),
    "quoted decimal commas": each_row(lambda row: '"' + '","'.join(row).replace(".", ",") + '"'),
    "comments": "# a; b\nMy strip\n\n" + SALEAE.replace("\n0.0004", "\n; c\n,,\n0.0004") + "# end",
    "a delimiter ends each row": SALEAE.replace("\n", ",\n"),
    "time last": each_row(lambda row: ",".join(reversed(row))),
    "an analogue column": SALEAE.replace(",0,", ",3.28,"),
    "before the trigger": each_time(lambda s: f"{float(s) - 0.0007:.9f}"),
    "exponents": each_time(lambda s: f"{float(s):.8E}"),
    "microseconds": each_time(lambda s: f"{float(s) * 1e6:.3f}", "Time (µs)").encode("cp1252"),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_csv_as_people_save_it(tmp_path, monkeypatch, spelling):
    monkeypatch.setattr("tmled_tools.capture.text.BLOCK_CHARS", 1001)  # cuts rows and letters
    found = assert_read(written(tmp_path, SPELLINGS[spelling]), "Channel 1")
    assert (found["sample_rate_hz"], found["sample_rate_from"]) == (24e6, "edges")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_channel_keeps_the_letters_of_its_name(tmp_path, encoding):
    assert_read(written(tmp_path, SALEAE.replace("Channel 1", "Küche").encode(encoding)), "Küche")


def test_a_gap_in_a_capture_is_no_fault(tmp_path):
    rows = SALEAE.splitlines()
    rows[300:351] = [rows[300][:-1] + "X"]
    found = report(written(tmp_path, "\n".join(rows)), "TM1814")
    assert (found["verdict"], found["whole_frames"], found["cut_frames"]) == ("in spec", 2, 2)


def test_a_simulators_vcd(tmp_path, monkeypatch):
    monkeypatch.setattr("tmled_tools.capture.text.BLOCK_CHARS", 101)
    head = """$timescale\n 10ps\n$end $scope module a $end $var reg 1 # din $end
$var wire 8 $ bus [7:0] $end $upscope $end $scope module b $end $var reg 1 1! din $end $upscope $end
$enddefinitions $end $dumpvars x# bxxxxxxxx $ z1! $end $comment #5 0# $end\n"""
    body = "".join(f"#{at * 100:.0f} b101 $\nb{level} #\n" for at, level in LINE.edges)
    assert_read(written(tmp_path, f"{head}{body}#{LINE.now_ns * 100:.0f}"), "a.din")


def test_choosing_a_channel(tmp_path):
    path, bad = tmp_path / "two.vcd", Line("TM1814", zero_ns=300).frames(times=3)
    write_vcd(path, {"quiet": [(0, None)], "good one": LINE.edges, "bad": bad.edges}, LINE.now_ns)
    with pytest.raises(UserError, match=r"--channel one of 'good_one', 'bad'$"):
        run(path)
    assert_read(path, "good_one", "--channel", "Good One")
    assert list(faults(report(path, "TM1814", "--channel", "2"))) == ["zero_short"]


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ("", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r", "not text"),
        ("Dear diary\n", "no row of numbers"),
        ("0" * 70_000, "over 65,536 characters"),
        ("0.1,1\n0.2,0\n", "no names"),
        ("Time [h],a\n0,1\n", "in 'h'"),
        ("Time [s],a\n2026-01-02T03:04:05.000000001+00:00,1\n", "ISO 8601"),
        ("Time [s],a\n0,high\n1,0\n", "line 2 has 'high'"),
        ("Time [s],a\nn/a,0\n1,0\n", "line 2 has 'n/a'"),
        ("Time [s],a\n0,0\n#VALUE!,1\n", "line 3 has '#VALUE!'"),
        ("Time [s];a\n0;0\n;1\n", "line 3 has ''"),
        ("Time [s],a\n" + "0,0\n1,1\n" + "1,0\n" * 99 + "\n2,3.3\n", "line 104 has 3.3"),
        ("X,CH1,Start,Increment\nSequence,Volt,0,0\n0,1\n", "Increment is '0'"),
        ("Time [s]" + ",a" * 33 + "\n0" + ",3.3" * 33, "33 columns of voltages"),
        ("Time [s],a\n0,0\n0,5,1\n", "line 3 has 3 cells"),
        ("Time [s],a\n0,0\n2,1\n1,0\n", "line 4 goes back"),
        ("Time [s],a\n0,0\n1e300,1\n", "line 3 has a time"),
        ("Time [s],a\n" + "0,0\n0,1\n" * 99, "stands still"),
        ("Time [s]" + ",a" * 1025 + "\n0" + ",0" * 1025, "1025 one-bit channels"),
        ("$timescale 1 ns $end\n", r"no \$enddefinitions"),
        (VCD_HEAD.replace("1 ns", "1 week"), "'1week'"),
        (VCD_HEAD.replace("$timescale 1 ns $end", ""), r"no \$timescale"),
        (VCD_HEAD.replace("wire 1", "wire 8"), "0 one-bit channels"),
        (VCD_HEAD + "#20 1! #10 0!", "after #20, '#10'"),
        (VCD_HEAD + "#20 1?", r"'\?' is not a declared"),
        (VCD_HEAD + "#20 oops", "'oops'"),
        (b"PK\3\4 and no more", "damaged"),
    ],
    ids=lambda value: repr(value[:20]),
)
def test_unreadable_files(tmp_path, content, told):
    with pytest.raises(UserError, match=f"^cannot read .*capture: .*{told}[^\n]*$"):
        run(written(tmp_path, content))


def test_a_missing_file_and_a_folder(tmp_path):
    for path in (tmp_path / "missing.vcd", tmp_path):
        with pytest.raises(UserError, match=re.escape(f"cannot read {path}")):
            run(path)


@pytest.mark.parametrize(
    ("members", "told"),
    [
        ({"meta.json": ""}, "no sigrok session"),
        ({"metadata": "nonsense"}, "damaged"),
        ({"metadata": METADATA + "#" * 70_000}, "over 65,536 bytes"),
        ({"metadata": METADATA.replace("size=1", "size=0")}, "unitsize of 0"),
        ({"metadata": METADATA.replace("24 MHz", "0 Hz")}, "--sample-rate"),
        ({"metadata": METADATA, "logic-1-1": "", "logic-1-3": ""}, "logic-1-2 are missing"),
        ({"metadata": METADATA, "logic-1-1": "0" * 1001}, "unpacks to 1,001 bytes"),
        (dict.fromkeys("abcd", ""), "over 3 members"),
    ],
)
def test_unreadable_sessions(tmp_path, monkeypatch, members, told):
    monkeypatch.setattr("tmled_tools.capture.sr_reader.MAX_MEMBERS", 3)
    monkeypatch.setattr("tmled_tools.capture.sr_reader.MAX_SAMPLE_BYTES", 1000)
    with zipfile.ZipFile(tmp_path / "a.sr", "w") as session:
        for name, content in members.items():
            session.writestr(name, content)
    with pytest.raises(UserError, match=told):
        run(tmp_path / "a.sr")


@pytest.mark.sigrok
@pytest.mark.parametrize("output", ["srzip", "vcd", "csv:time=true:dedup=true"])
def test_a_damaged_file_gives_a_verdict_or_a_message(tmp_path, output):
    whole = sigrok(tmp_path, Line("TM1923").frames().samples(24e6), 24e6, output, 2).read_bytes()

    @settings(max_examples=80)
    @given(
        st.integers(0, len(whole)), st.integers(0, 30) | st.just(len(whole)), st.binary(max_size=2)
    )
    def damage(at, lost, added):
        path = written(tmp_path, whole[:at] + added + whole[at + lost :])
        try:
            told = check_capture(Request(path)).verdict
        except UserError as error:
            told = str(error)
        assert re.fullmatch("in spec|out of spec|cannot judge|cannot read .*", told)

    damage()


def test_a_file_is_replaced_whole_or_not_at_all(tmp_path):
    path = written(tmp_path, "old")

    def write(error=None):
        with replacing(path) as draft:
            draft.write_text("new")
            if error:
                raise error

    with pytest.raises(UserError, match=r"cannot write .*capture: No space"):
        write(OSError(28, "No space left on device"))
    with pytest.raises(KeyboardInterrupt):
        write(KeyboardInterrupt())
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])
    write()
    assert (path.read_text(), list(tmp_path.iterdir())) == ("new", [path])
