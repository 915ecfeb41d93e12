"""Does to the show what a client has asked, once that has been checked."""

import gc
import json

from tmled._board.clock import between
from tmled._features.web.strict_json import to_json
from tmled._features.web.styles import keys_of
from tmled._show.master import Fade
from tmled.effects._late import forget_effects
from tmled.effects._retuning import can_retune, hand_on_time, retune

if False:
    from tmled._base.types import Keywords as Style
    from tmled._features.web.shelf import Shelf
    from tmled._show.player import Player
    from tmled._show.rendering.segment import Segment
    from tmled._show.rendering.types import Looks
    from tmled.effects._animation import Animation
    from tmled.effects._look import Look


def _take_retuned(segments: "list[Segment]", looks: "Looks") -> "list[tuple[Animation, Look]]":
    """The looks that a running animation can take on."""
    found = []
    for key, segment in zip(keys_of(segments), segments):
        animation, new = segment.animation, looks.get(key)
        if animation and new and can_retune(animation, new):
            found.append((animation, new))
            del looks[key]
    return found


class Remote:
    def __init__(self, player: "Player", shelf: "Shelf") -> None:
        self.player, self.shelf = player, shelf
        self.stylist = shelf.stylist
        self._has_restored = False
        self._chosen: str | None = None
        self._glide = Fade()  # of the brightness, per mille
        self._glided_to: int | None = None  # where it last put that. None when it is not under way.
        self._polled_ms = 0

    def poll(self, now_ms: int) -> None:
        player, shelf = self.player, self.shelf
        if not self._has_restored:  # not before, so that it overrules the saved state
            self._has_restored = True
            self._restore()
        if player.chosen is not self._chosen:  # by a button, too
            self._chosen = player.chosen
            if player.chosen is not None:
                shelf.keep(to_json(player.chosen), shelf.holds_playlist)
        if player.playlist and player.playlist.is_running():
            shelf.keep(None if player.chosen is None else shelf.last, False)
        if self._glided_to is not None:
            self._glide_on(between(self._polled_ms, now_ms))
        self._polled_ms = now_ms

    def per_mille(self) -> int:
        """The brightness, or where it is going."""
        shown = self.player.master.per_mille
        return self._glide.goal if shown == self._glided_to else shown

    def set_per_mille(self, goal: int, fade_ms: int) -> None:
        master = self.player.master
        self._glide.go_to(master.per_mille, 0)
        self._glide.go_to(goal, fade_ms if master.is_on else 0)
        self._glided_to = master.per_mille
        self._glide_on(0)

    def restyle(self, styles: "list[Style]", fade_ms: int, is_restored: bool = False) -> None:
        """If that would change nothing, a preset or the playlist goes on."""
        player, present = self.player, None if is_restored else self.stylist.present()
        if styles == present:
            return
        text = self.stylist.packed(styles)
        looks, level = self.stylist.scene(styles, present)
        before = [segment.animation for segment in player.renderer.segments]
        retuned = _take_retuned(player.renderer.segments, looks)
        if looks:
            gc.collect()  # so that what is made fills the holes, and leaves large pieces whole
        player.play((looks, level), None, fade_ms)
        player.chosen = None
        for animation, look in retuned:
            retune(animation, look)
        for old, segment in zip(before, player.renderer.segments):
            if old and segment.animation:
                hand_on_time(old, segment.animation)
        self.hold_playlist()
        self.shelf.keep(self.shelf.last if is_restored else text, True)
        if looks:
            self._forget_idle_code()

    def play_preset(self, name: str, fade_ms: int) -> None:
        gc.collect()
        looks, level = self.player.presets[name]
        self.player.play((looks, level), name, fade_ms)
        self.hold_playlist()
        self._forget_idle_code()

    def save_preset(self, preset_id: int, name: object) -> None:
        self.shelf.add(preset_id, name)
        self.hold_playlist()

    def hold_playlist(self) -> None:
        player = self.player
        if player.playlist:
            player.playlist.hold()
            player.chosen = player.preset
            self.shelf.keep(self.shelf.last, True)

    def _forget_idle_code(self) -> None:
        segments = self.player.renderer.segments
        forget_effects([each.animation.look.effect for each in segments if each.animation])

    def _restore(self) -> None:
        player, shelf = self.player, self.shelf
        try:
            if shelf.last and shelf.last.startswith("["):
                self.restyle(self.stylist.unpacked(shelf.last), player.fade_ms, True)
            elif shelf.last and json.loads(shelf.last) in player.presets:
                player.choose(json.loads(shelf.last))
                if shelf.holds_playlist:
                    self.hold_playlist()
        except Exception as error:
            print("tmled: skipped the last look: %r" % error)
        self._chosen = player.chosen

    def _glide_on(self, span_ms: int) -> None:
        """It gives way to a button or a knob."""
        master, glide = self.player.master, self._glide
        if master.per_mille == self._glided_to:
            glide.advance(span_ms)
            master.per_mille = self._glided_to = glide.level
        if master.per_mille != self._glided_to or master.per_mille == glide.goal:
            self._glided_to = None
