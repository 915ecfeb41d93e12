"""What a schedule does to the light: at its entries, after restarts, and when the clocks change."""

import json

import pytest

from porch import BLACK, COLORS, CONFIG, SCHEDULE, Porch, unix_s
from support import CONTROLLER, heap_use
from tmled._inspection import feature_of, segments_of
from tmled_tools.common.project import UserError
from tmled_tools.planning.config import load_config

DAY, EVENING, CHRISTMAS, DAWN = COLORS.values()
both_runtimes = pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
BOARD_IMPORTS = CONTROLLER


def near(color, share):
    return pytest.approx([share * value for value in color], abs=3)


def counting(porch, *entries):
    """Gives each entry a function, and returns the list that gets the entry's time at each call."""
    calls = []
    listed = [entry | {"do": lambda at=entry["at"]: calls.append(at)} for entry in entries]
    porch.show.add_schedule(listed, timezone="Europe/Berlin")
    porch.show.tick()
    calls.clear()
    return calls


@both_runtimes
def test_a_day_and_a_night(tmp_path, runtime):
    porch = Porch(tmp_path, "2027-03-01 12:00", runtime)  # a Monday, with its sunset at 17:45
    assert porch.light() == DAWN
    assert [porch.wait_until(f"2027-03-01 {at}") for at in ("17:24", "17:27")] == [DAWN, EVENING]
    assert [porch.wait_until(f"2027-03-01 {at}") for at in ("22:59", "23:00")] == [EVENING, BLACK]
    assert porch.wait_until("2027-03-02 06:35") == near(DAWN, 0.25)
    assert porch.wait_until("2027-03-02 06:50") == DAWN


@both_runtimes
@pytest.mark.parametrize(
    "others", [{}, {"remember": False}, {"power_on": "off"}, {"power_on": "on"}]
)
def test_after_a_restart_the_light_is_as_the_schedule_has_it(tmp_path, runtime, others):
    porch = Porch(tmp_path, "2027-11-30 20:00", runtime, **others)
    assert porch.wait_s(120) == EVENING
    assert porch.power_on("2027-11-30 21:00") == EVENING
    assert porch.power_on("2027-12-01 02:00") == BLACK
    assert porch.wait_until("2027-12-01 06:35") == near(DAWN, 0.25)
    assert porch.power_on("2027-12-01 06:40") == near(DAWN, 0.5)
    assert porch.wait_s(300) == near(DAWN, 0.75)
    assert porch.power_on("2028-01-06 20:00") == CHRISTMAS
    assert porch.power_on("2028-01-07 20:00") == EVENING


def test_an_orderly_stop_in_the_middle_of_a_fade_does_not_cut_it_short(tmp_path):
    porch = Porch(tmp_path, "2027-12-01 06:00")
    porch.wait_until("2027-12-01 06:35")
    porch.show.stop()
    assert porch.power_on("2027-12-01 06:40") == near(DAWN, 0.5)


def test_a_crossfade_and_a_brightness_of_hours_are_taken_up_where_they_are(tmp_path):
    entries = [
        {"at": "8:00", "do": "day", "brightness": 1},
        {"at": "10:00", "do": "evening", "fade_s": 14_400},
    ]
    entries += [{"at": "20:00", "brightness": 0, "fade_s": 7200}]
    porch = Porch(tmp_path, "2027-06-01 11:00", schedule=entries)
    assert porch.light() == pytest.approx((64, 0, 191), abs=2)
    assert porch.power_on("2027-06-01 21:30") == near(EVENING, 0.25)


@pytest.mark.parametrize(
    ("power_on", "first"), [("last", EVENING), ("on", EVENING), ("off", BLACK)]
)
def test_until_the_time_is_known_it_starts_as_power_on_says(tmp_path, power_on, first):
    porch = Porch(tmp_path, "2027-03-01 20:00", power_on=power_on)
    porch.wait_s(120)
    assert porch.power_on("2027-03-02 12:00", learns_time=False) == first
    assert (porch.wait_s(3600), porch.set_time(porch.now_s)) == (first, DAWN)


@both_runtimes
@pytest.mark.parametrize("power_on", ["last", "on", "off"])
def test_a_change_by_hand_holds_until_the_next_entry_through_a_restart_too(
    tmp_path, runtime, power_on
):
    porch = Porch(tmp_path, "2027-03-01 20:00", runtime, power_on=power_on)
    porch.show.play("day")
    assert porch.wait_s(120) == porch.power_on("2027-03-01 22:00") == DAY
    porch.show.off()
    assert porch.wait_s(120) == porch.power_on("2027-03-01 22:30") == BLACK
    porch.wait_until("2027-03-01 23:30")
    porch.show.on()
    assert porch.wait_s(120) == porch.power_on("2027-03-02 06:00") == DAY
    assert porch.power_on("2027-03-02 07:00") == DAWN


def test_a_change_by_hand_before_the_time_is_known_holds_too(tmp_path):
    porch = Porch(tmp_path, "2027-03-01 20:00")
    porch.power_on("2027-03-01 22:00", learns_time=False)
    porch.show.play("christmas")
    assert (porch.wait_s(600), porch.set_time(porch.now_s)) == (CHRISTMAS, CHRISTMAS)
    porch.power_on("2027-03-02 22:55", learns_time=False)
    porch.show.play("day")
    assert (porch.wait_s(600), porch.set_time(porch.now_s)) == (DAY, BLACK)


def test_a_new_schedule_in_the_config_starts_afresh(tmp_path):
    porch = Porch(tmp_path, "2027-03-01 20:00")
    porch.wait_s(120)
    porch.write_config(schedule=[*SCHEDULE, {"at": "19:00", "do": "day"}])
    assert porch.power_on("2027-03-01 20:05") == DAY


def test_at_the_same_moment_dates_win_and_else_the_later(tmp_path):
    entries = [
        {"at": "18:00", "dates": "12-24", "do": "christmas"},
        {"at": "6 pm", "do": "evening"},
    ]
    entries += [{"at": "18:00", "days": "sun", "do": "day", "brightness": 0.5}]
    porch = Porch(tmp_path, "2027-12-18 19:00", schedule=entries, remember=False)
    assert porch.light() == near(EVENING, 0.5)  # the brightness is still last Sunday's
    assert porch.power_on("2027-12-19 19:00") == near(DAY, 0.5)
    assert porch.power_on("2027-12-24 19:00") == near(CHRISTMAS, 0.5)


def test_a_step_is_made_up_for_once(tmp_path):
    porch = Porch(tmp_path, "2027-03-01 12:00", schedule=[{"at": "18:00", "do": "next"}])
    assert porch.wait_s(120) == EVENING
    assert porch.power_on("2027-03-01 19:00") == porch.wait_s(120) == CHRISTMAS
    assert porch.power_on("2027-03-01 20:00") == CHRISTMAS


def test_a_preset_holds_the_playlist_until_an_entry_restarts_it(tmp_path):
    entries = [{"at": "18:00", "do": "dawn"}, {"at": "19:00", "do": "restart playlist"}]
    porch = Porch(tmp_path, "2027-03-01 17:59", schedule=entries, playlist=["day", "evening"])
    assert {porch.wait_s(60) for _ in range(60)} == {DAWN}
    assert {porch.wait_s(60) for _ in range(3)} == {DAY, EVENING}


@pytest.mark.parametrize(
    ("night", "moments"),
    [
        ("2027-03-28", ["00:30+00:00", "01:00+00:00", "01:00+00:00", "01:30+00:00"]),
        ("2027-10-31", ["23:30+00:00", "00:15+00:00", "00:45+00:00", "02:30+00:00"]),
    ],
)
def test_when_the_clocks_change_every_entry_fires_once(tmp_path, night, moments):
    times = ["1:30", "2:15", "2:45", "3:30"]
    porch = Porch(tmp_path, f"{night} 00:00")
    calls, seen = counting(porch, *({"at": at} for at in reversed(times))), []
    for _ in range(7 * 4):
        porch.wait_s(900)
        seen += [porch.now_s % 86_400] * (len(calls) - len(seen))
    assert (calls, seen) == (times, [unix_s(f"{night} {at}") % 86_400 for at in moments])


def test_when_the_clock_is_corrected_every_entry_fires_once(tmp_path):
    porch = Porch(tmp_path, "2027-03-01 17:59")
    calls = counting(porch, {"at": "18:00"}, {"at": "19:00"})
    porch.wait_s(120)
    porch.set_time("2027-03-01 17:30")
    porch.wait_until("2027-03-01 18:55")
    porch.set_time("2027-03-01 19:05")
    assert calls == ["18:00", "19:00"]


def test_a_clock_that_was_years_ahead_does_not_stop_the_schedule(tmp_path):
    porch = Porch(tmp_path, "2037-03-01 02:00")
    assert porch.set_time("2027-03-01 20:00") == EVENING
    assert porch.wait_until("2027-03-01 23:00") == BLACK


def test_the_time_goes_on_while_the_show_is_stopped_for_longer_than_its_ticks_can_count(tmp_path):
    porch = Porch(tmp_path, "2027-03-01 12:00")
    porch.show.stop()
    porch.board.mcu.clock.tick(1e9 * (4 * 86_400 + 8 * 3600))
    porch.show.tick()
    assert porch.light() == EVENING


def test_a_polar_night_is_lit_and_a_polar_day_is_dark(tmp_path):
    entries = [{"at": "sunset-00:20", "do": "evening"}, {"at": "sunrise+00:20", "do": "off"}]
    porch = Porch(tmp_path, "2027-12-21 00:00", schedule=entries, location=[69.65, 18.96])
    assert {porch.wait_s(1800, 600) for _ in range(48)} == {EVENING}
    porch.power_on("2028-06-21 00:00")
    assert {porch.wait_s(1800, 600) for _ in range(48)} == {BLACK}


def test_a_text_tells_the_time_and_the_date(tmp_path):
    text = "{time} {time12}{ampm} {weekday} {date} {day}.{mm}.{year} {month} {other}"
    presets = {"clock": {"effect": "text", "text": text}}
    porch = Porch(tmp_path, "2027-12-31 23:59:58", presets=presets, schedule=[])

    def shown():
        return segments_of(porch.show)[0].animation.canvas.text

    assert shown() == "23:59 11:59pm Fri 31 Dec 31.12.2027 Dec {other}"
    porch.wait_s(2, 1)
    assert shown() == "00:00 12:00am Sat 1 Jan 1.01.2028 Jan {other}"
    porch.show.play("text", text="It is {time}")
    assert shown() == "It is 00:00"
    porch.power_on(0, learns_time=False)
    assert shown().startswith("--:-- ")


def test_the_picture_of_a_clock_changes_with_the_minute(tmp_path):
    strips = [{"chip": "TM1923", "pin": 2, "pixels": 256, "matrix": {"width": 32}}]
    look = {"effect": "text", "speed": 0, "color": "white"}
    presets = {
        name: look | {"text": text} for name, text in [("clock", "{time}"), ("fixed", "18:01")]
    }
    porch = Porch(tmp_path, "2027-03-01 18:00", strips=strips, presets=presets, schedule=[])
    pixels = segments_of(porch.show)[0].picture
    before = bytes(pixels)
    porch.wait_s(60)
    after = bytes(pixels)
    porch.show.play("fixed")
    porch.show.tick()
    assert before != after == bytes(pixels)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rtc": None}, r"\(schedule\): nothing tells this board the time"),
        (
            {"rtc": None, "wifi": {"ssid": "a", "password": "12345678", "access_point": True}},
            "nothing tells",
        ),
        ({"timezone": None}, 'needs a "timezone"'),
        ({"timezone": "Europe/Berln"}, r"\(timezone\): .*did you mean"),
        ({"location": None}, r'\(schedule\[0\].at\): the sun needs a "location"'),
        ({"location": [113.4, 52.5]}, r"\(location\): the latitude, which comes first"),
        ({"location": [52.5]}, "degrees north and east"),
        ({"time_server": "ntp.example"}, 'needs "wifi"'),
        ({"wifi": {"ssid": "a"}, "time_server": "ntp://example"}, "time_server is a name"),
        ({"rtc": {"sda": 2, "scl": 3}, "buttons": [{"pin": 3}]}, "is in use already"),
        ({"rtc": {"sda": 4, "scl": 5}, "buttons": [{"pin": 5}]}, "GPIO 5 is in use"),
        (
            {"schedule": [SCHEDULE[2], {"at": "7", "do": "on"}]},
            r"\(schedule\[1\].at\): .*morning or",
        ),
        ({"schedule": [{"at": "7:00", "do": "evning"}]}, r'\[0\].do\): .*did you mean "evening"'),
        ({"schedule": [{"at": "7:00"}]}, 'needs "at", and "do" or "brightness"'),
        ({"schedule": SCHEDULE[2:3] * 25}, "at most 24 entries"),
    ],
)
def test_a_mistake_is_named(tmp_path, changes, words):
    (tmp_path / "tmled.json").write_text(json.dumps(CONFIG | changes))
    with pytest.raises(UserError, match=words):
        load_config(tmp_path / "tmled.json")


def test_a_show_that_keeps_no_time_loads_no_clock(tmp_path):
    bare = {key: CONFIG[key] for key in ("strips", "presets")}
    for config, is_loaded in [(bare, "schedule"), (bare | {"timezone": "UTC"}, "schedule.clock")]:
        (tmp_path / "tmled.json").write_text(json.dumps(config))
        show = load_config(tmp_path / "tmled.json")
        assert feature_of(show.controller, "clock") is None
        assert [name for name in show.board.modules if f"_features.{is_loaded}" in name] == []


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
def test_from_code_it_keeps_under_5_kb_and_a_frame_allocates_nothing(roomy_board, target):
    board, count = roomy_board, 4 if target == "cp_firmware" else 24  # whose JSON has spaces
    board.run(heap_use(target))
    board.run(f"""
show = Controller(TM1923(2, 4))
show.add_preset("evening", "solid", color=(9, 0, 0))
show.add_preset("day", "solid", color=(0, 0, 9))
show.play("day"); show.tick()
entries = [{{"at": "%d:30" % hour, "days": "mon-sat", "do": "day"}} for hour in range({count - 1})]
entries.append({{"at": "sunset-0:20", "do": "evening"}})
def start():
    show.add_schedule(entries, timezone="Europe/Berlin", location=(52.5, 13.4))
    show.set_time({unix_s("2027-03-01 17:27")})
    show.tick(); show.tick()
def free():
    gc.collect()
    return gc.mem_free()
""")
    before = board.value("free()")
    board.run("start()")
    assert board.value("show.preset") == "evening"
    assert board.value("heap_use(show.tick)") == 0
    assert before - board.value("free()") < 5000
