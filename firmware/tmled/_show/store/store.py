"""What is saved, and when: so that nobody can wear out the flash, or put a save off for ever."""

from binascii import crc32

from tmled._base.checks import setting_error
from tmled._base.text import printable
from tmled._board.clock import between
from tmled._board.store import StateStore
from tmled._show.feature import Feature
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.scene import to_json

if False:
    from tmled._base.types import Keywords
    from tmled._show.loop import Loop
    from tmled._show.player import Player

STATE_VERSION = PRESETS_VERSION = 2
FIRST_SAVED_ID, LAST_SAVED_ID = 101, 116  # above those of a config's presets
_REST_MS = 5000  # before a save, so that a moving slider costs the flash one write
_MAX_DELAY_MS = 30_000
_MAX_QUICK_WRITES = 100  # in a row, of the state and of the presets each
REGAIN_MS = 600_000  # for one of those
_SLOW_DELAY_MS = 300_000  # for the state, once it has none left


def store_of(loop: "Loop", state_path: "str | None" = None) -> "Store":
    """It keeps the state at the first path that it is given, once that has been restored."""
    if not loop.find(Store.name):
        loop.add(Store(loop.player))
    store = loop.find(Store.name)
    if state_path and not store.state_file:
        store.state_file = StateStore(state_path)
    return store


class Store(Feature):
    name = "store"
    problem = ""  # why something is not being saved

    # The state has only what differs from the config, so that an edit there still takes effect.
    state_file: "StateStore | None" = None
    config_per_mille: "int | None" = None  # with none, the brightness is not kept
    keeps_off = False
    show_crc = 0  # of the presets' names and the playlist, from which the user has chosen
    is_restored = False
    schedule_mark: "Keywords | None" = None  # how far a schedule had come. It keeps this itself.

    presets_path: "str | None" = None  # with none, no preset can be saved
    preset_edits = 0  # a count
    preset_writes_left = _MAX_QUICK_WRITES
    migrated_state: "Keywords | None" = None  # that version 1 of the presets' file had in it

    _state_writes_left = _MAX_QUICK_WRITES
    _unsaved_since_ms: "int | None" = None
    _saved_crc = _changes = _changed_ms = _regained_ms = 0

    def __init__(self, player: "Player") -> None:
        self.player = player

    def poll(self, now_ms: int) -> None:
        if not 0 <= between(self._regained_ms, now_ms) < REGAIN_MS:
            self._regained_ms = now_ms
            self._state_writes_left = min(self._state_writes_left + 1, _MAX_QUICK_WRITES)
            self.preset_writes_left = min(self.preset_writes_left + 1, _MAX_QUICK_WRITES)
        if self.player.changes != self._changes:
            self._changes, self._changed_ms = self.player.changes, now_ms
            if self._unsaved_since_ms is None:
                self._unsaved_since_ms = now_ms
        if self._unsaved_since_ms is not None and self._is_due(self._unsaved_since_ms, now_ms):
            self._unsaved_since_ms = self._changed_ms = now_ms  # to try again, if this fails
            self.save_state()

    def pause(self) -> None:
        """A schedule counts its change only once that has faded in, so a restart can replay it."""
        if self._unsaved_since_ms is not None or self.player.changes != self._changes:
            self.save_state()

    def save_state(self) -> bool:
        """Whether the file now has the state."""
        try:
            if self.state_file and self.is_restored:
                content = self._state()
                if crc32(content) != self._saved_crc:
                    self._state_writes_left = max(self._state_writes_left - 1, 0)
                    self.state_file.save(content)
                    self.note_saved()
        except (OSError, MemoryError) as error:
            self.report("the state could not be saved: %r" % error)
            return False
        self._unsaved_since_ms = None
        return True

    def note_saved(self) -> None:
        self._saved_crc = crc32(self._state())
        if self.presets_path:  # else the problem is that those cannot be read
            self.problem = ""

    def spend_a_write(self) -> None:
        """For an edit that goes to the flash at once."""
        if not self.preset_writes_left:
            message = "so many edits would wear out the flash; wait %d minutes"
            raise setting_error("worn", message % (REGAIN_MS // 60_000))
        self.preset_writes_left -= 1

    def report(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            print("tmled:", printable(problem))

    def _is_due(self, since_ms: int, now_ms: int) -> bool:
        unsaved_ms = between(since_ms, now_ms)
        if not self._state_writes_left:
            return unsaved_ms >= _SLOW_DELAY_MS
        return unsaved_ms >= _MAX_DELAY_MS or between(self._changed_ms, now_ms) >= _REST_MS

    def _state(self) -> bytes:
        player, per_mille = self.player, self.player.master.brightness.goal
        state: Keywords = {"version": STATE_VERSION, "on": player.is_left_on or not self.keeps_off}
        if self.config_per_mille not in (None, per_mille) and not player.has_knob:
            state["brightness"] = per_mille / FULL_PER_MILLE
        if player.chosen_preset is not None or player.chosen_scene:
            state["show"] = self.show_crc
            if player.playlist and not player.playlist.is_running():
                state["holds_playlist"] = True
        if player.chosen_preset is not None:
            state["preset"] = player.chosen_preset
        if self.schedule_mark:
            state["schedule"] = self.schedule_mark
        text = to_json(state)
        if player.chosen_scene:
            text = '{"scene":%s,%s' % (player.chosen_scene, text[len("{") :])
        return text.encode()
