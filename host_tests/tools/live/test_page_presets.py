"""The page: presets and the playlist."""

import pytest
from playwright.sync_api import expect

from served import BLACK, BLUE, GREEN, RED, expect_soon

pytestmark = pytest.mark.browser
MARKUP = "<img src=x onerror=alert(1)>'\"é😀"
SAVE = "Save the light as a preset"


def test_the_playlists_button_says_what_a_tap_will_do(light, visit):
    user = visit()
    user.tap("Presets", "Pause the playlist")
    expect_soon(lambda: light.ask("/json/state")["pl"], -1)
    user.tap("blue")
    light.expect(BLUE)
    user.tap("Play the playlist")
    light.expect(RED)
    user.tap("Switch off")
    light.expect(BLACK)
    user.tap("Play the playlist")
    light.expect(RED)
    expect(user.playing).to_have_text("Playlist: red")
    user.tap("Next preset")
    light.expect(BLUE)
    user.expect_chosen("blue")


def test_a_preset_is_saved_renamed_replaced_and_deleted(light, visit):
    user = visit()
    user.tap("Presets", SAVE)
    user.enter("Name", " ")
    expect(user.dialog).to_contain_text("Give it a name")
    user.find("Seconds to fade in", "textbox").fill("soon")
    user.enter("Name", "first")
    expect(user.dialog).to_contain_text("Type a number from 0 to 3600")
    user.enter("Seconds to fade in", "")
    expect(user.playing).to_have_text("first")
    user.tap("Edit first")
    user.enter("Name", "mine")
    expect(user.dialog).to_have_count(0)
    user.tap("Light", "Green", "Presets", "Edit mine", "Replace with this light…", "Replace")
    expect(user.dialog).to_have_count(0)
    user.tap("blue")
    light.expect(BLUE)
    user.tap("mine Green")
    light.expect(GREEN)
    user.tap("Edit mine", "Delete…", "Cancel")
    assert light.saved_names() == ["mine"]
    user.tap("Edit mine", "Delete…", "Delete")
    expect_soon(light.saved_names, [])
    expect(user.page.get_by_role("button", name="mine")).to_have_count(0)


def test_what_is_saved_is_the_light_that_was_seen_with_its_brightness(light, visit):
    light.change(brightness=0.2)
    user = visit()
    user.tap("Presets", SAVE)
    light.change(np=True)  # as the playlist would
    user.tap("Keep it dimmed to 20%", role="switch")
    user.enter("Name", "night")
    expect(user.playing).to_have_text("night")
    user.expect_reading("Brightness", "20%")
    light.change(ps=2, brightness=1)
    light.expect(BLUE)
    user.tap("night Red")
    light.expect((4, 0, 0, 0))


@pytest.mark.parametrize("apart_ms", [0, 200])
def test_a_double_tap_does_no_more_than_one_tap(light, visit, apart_ms):
    user = visit()
    user.tap("Presets", SAVE)
    user.find("Name", "textbox").fill("mine")
    user.double_tap("Save", apart_ms)
    expect(user.message).to_have_text("“mine” is saved.")
    user.double_tap("Edit mine", apart_ms)
    expect(user.dialog).to_have_accessible_name("Edit “mine”")
    user.double_tap("Delete…", apart_ms)
    user.await_state()
    expect(user.dialog).to_have_accessible_name("Delete “mine”?")
    assert light.saved_names() == ["mine"]
    assert ["psave" in change for change in user.changes()] == [False, True]


@pytest.mark.parametrize(
    "taps", [["Delete…", "Delete"], ["Replace with this light…", "Replace"], ["Rename"]]
)
def test_a_dialog_left_open_cannot_harm_a_newer_preset(light, visit, taps):
    light.change(psave=101, n="old")
    user = visit()
    user.tap("Presets", "Edit old")
    light.change(pdel=101)
    light.change(psave=101, n="new")
    expect(user.playing).to_have_text("new")
    user.tap(*taps)
    expect(user.dialog).to_contain_text("changed or deleted from somewhere else")
    assert light.saved_names() == ["new"]


def test_a_refused_name_is_kept_and_explained(light, visit):
    light.change(psave=0, n="mine")
    user = visit()
    user.tap("Presets", "Edit mine")
    user.enter("Name", "Blue")
    expect(user.dialog).to_contain_text("There is a preset with that name already")
    expect(user.find("Name", "textbox")).to_have_value("Blue")
    user.enter("Name", "Blue 2")
    expect_soon(light.saved_names, ["Blue 2"])


def test_a_refused_save_leaves_the_brightness_and_the_playlist_as_they_were(light, visit):
    light.change(brightness=0.2)
    before = light.ask("/json/state")
    user = visit()
    user.tap("Presets", SAVE)
    user.tap("Keep it dimmed to 20%", role="switch")
    expect(user.dialog).to_contain_text("Other presets will then play")
    user.enter("Name", "Blue")
    expect(user.dialog).to_contain_text("There is a preset with that name already")
    assert light.ask("/json/state") == before


def test_names_never_become_markup(serve, visit):
    with serve(segments={MARKUP: {"stop": 4}, "shelf": {"start": 4}}):
        user = visit()
        user.tap("Presets", SAVE)
        user.enter("Name", MARKUP)
        expect(user.playing).to_have_text(MARKUP)
        expect(user.message).to_contain_text(MARKUP)
        user.press(user.page.locator("#picture").get_by_text(MARKUP))
        expect(user.find(f"Brightness of {MARKUP}", "slider")).to_be_attached()
        user.tap(f"Edit {MARKUP}", "Delete…")
        expect(user.dialog).to_contain_text(MARKUP)
        assert user.page.locator("img").count() == 0


def test_a_damaged_file_of_presets_is_explained_in_plain_words(serve, visit, tmp_path):
    (tmp_path / "tmled.web").write_text("{")
    with serve() as light:
        user = visit()
        user.tap("Presets")
        expect(user.page.get_by_text("tmled.web, is damaged")).to_be_visible()
        expect(user.find(SAVE)).to_be_hidden()
        assert light.ask("/json/info")["fs"]["problem"] not in user.page.inner_text("body")
