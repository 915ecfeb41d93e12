"""Home Assistant's selects, numbers, switches and buttons."""

import pytest

from board import BLACK, BLUE, GREEN, PIXELS, RED, SEGMENTS, SINGLE
from home_assistant import ServiceError, entity
from waiting import expect

PRESET, PLAYLIST = entity("select", "preset"), entity("select", "playlist")
NEXT = entity("button", "next_playlist_entry")


def bar(length):
    return [RED] * length + [BLACK] * (PIXELS - length)


def test_a_preset_plays_and_pauses_the_playlist(board, hass):
    assert hass.read(PRESET, "options") == sorted(SINGLE["presets"])
    assert hass.read(PLAYLIST) == "Playlist"
    hass.play("blue")
    board.expect_colors(BLUE)
    assert (hass.read(PRESET), hass.read(PLAYLIST)) == ("blue", "unknown")


def test_a_preset_that_is_saved_on_the_page_is_offered(board, hass):
    board.post({"seg": {"col": [[0, 255, 0]]}})
    board.post({"psave": 0, "n": "lawn"})
    hass.play("blue")
    board.expect_colors(BLUE)
    assert "lawn" in hass.read(PRESET, "options")
    hass.play("lawn")
    board.expect_colors(GREEN)


def test_the_playlist_starts_and_next_steps_through_it(board, hass):
    hass.play("bar")
    hass.select(PLAYLIST, "Playlist")
    assert hass.read(PLAYLIST) == "Playlist"
    seen = []
    for _ in range(2):
        seen.append(hass.read(PRESET))
        board.expect_colors({"red": RED, "blue": BLUE}[seen[-1]])
        hass.call(NEXT, "press")
    assert sorted(seen) == ["blue", "red"]
    assert hass.read(PLAYLIST) == "Playlist"


def test_next_is_an_error_while_the_playlist_is_paused(board, hass):
    hass.play("blue")
    with pytest.raises(ServiceError, match="playlist"):
        hass.call(NEXT, "press")


def test_a_palette_gives_the_light_that_it_gives_in_a_config(board, hass, last):
    palette = entity("select", "color_palette", last)
    hass.play("ocean")
    expect(lambda: len(set(board.segment(last))) > 1, True)
    ocean = board.segment(last)
    assert hass.read(palette) == "Ocean"
    hass.select(palette, "Fire")
    expect(lambda: board.segment(last) == ocean, False)
    hass.select(palette, "Ocean")
    board.expect_segment(last, ocean)


def test_presets_own_palette_is_an_error_without_a_list_of_colors(board, hass, last):
    with pytest.raises(ServiceError, match="no list of colours"):
        hass.select(entity("select", "color_palette", last), "Preset's own")


def test_speed_doubles_with_32_steps(board, hass, last):
    speed = entity("number", "speed", last)
    hass.play("scanner")
    assert hass.read(speed) == "128"
    hass.call(speed, "set_value", value=160)
    looks = [segment["look"] for segment in board.get("/json/state")["seg"]]
    assert [look.get("speed", 1) for look in looks] == [1] * last + [2]
    assert hass.read(speed) == "160"


def test_intensity_sets_the_length_of_a_bar(board, hass, last):
    intensity = entity("number", "intensity", last)
    hass.play("bar")
    hass.call(intensity, "set_value", value=192)
    expect(board.pixels, bar(3) * last + bar(9))
    assert hass.read(intensity) == "192"


def test_reverse_turns_the_effect_round(board, hass, last):
    reverse = entity("switch", "reverse", last)
    hass.play("bar")
    hass.call(reverse, "turn_on")
    expect(board.pixels, bar(3) * last + bar(3)[::-1])
    assert hass.read(reverse) == "on"
    hass.call(reverse, "turn_off")
    board.expect_segment(last, bar(3))


def test_reverse_reads_on_where_the_config_reverses_a_segment(adopt, hass):
    segments = {"desk": {"stop": PIXELS, "reverse": True}, "shelf": {"start": PIXELS}}
    board, reverse = adopt(SEGMENTS | {"segments": segments}), entity("switch", "reverse")
    hass.play("bar")
    board.expect_segment(0, bar(3)[::-1])
    assert hass.read(reverse) == "on"
    hass.call(reverse, "turn_off")
    board.expect_segment(0, bar(3))
    assert hass.read(reverse) == "off"


def test_freeze_stops_the_effect(board, hass, last):
    freeze = entity("switch", "freeze", last)
    hass.play("scanner")
    hass.call(freeze, "turn_on")
    expect(lambda: len(board.watch(last, 0.3)), 1)
    assert any(map(any, board.segment(last)))
    assert hass.read(freeze) == "on"
    hass.call(freeze, "turn_off")
    expect(lambda: len(board.watch(last, 0.3)) > 2, True)


def test_the_nightlight_starts_and_stops_the_sleep_timer(adopt, hass):
    board, switch = adopt(SINGLE), entity("switch", "nightlight")
    for service, is_on in [("turn_on", True), ("turn_off", False)]:
        hass.call(switch, service)
        state = board.get("/json/state")
        assert (state["nl"]["on"], state["on"], hass.read(switch) == "on") == (is_on, True, is_on)


@pytest.mark.parametrize("name", ["sync_send", "sync_receive"])
def test_a_switch_for_what_tmled_lacks_is_an_error(adopt, hass, name):
    board, switch = adopt(SINGLE), entity("switch", name)
    before = board.get("/json/state")
    with pytest.raises(ServiceError, match=name.split("_")[0]):
        hass.call(switch, "turn_on")
    hass.call(switch, "turn_off")
    assert hass.read(switch) == "off"
    assert board.get("/json/state") == before


def test_live_override_is_an_error_without_live_in_the_config(adopt, hass):
    adopt(SINGLE | {"live": None})
    with pytest.raises(ServiceError, match='add "live"'):
        hass.select(entity("select", "live_override"), "1")


def test_restart_restarts_the_board_and_keeps_the_light(board, hass, last):
    boot = board.get("/json/info")["boot"]
    hass.set_color(last, [0, 255, 0])
    hass.call(entity("button", "restart"), "press")
    expect(lambda: board.boot_id() in (boot, None), False)
    board.expect_colors(*[RED] * last, GREEN)
    hass.play("blue")
    board.expect_colors(BLUE)
