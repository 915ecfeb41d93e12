"""Shows a sequence in the place of the effects, when a look or FPP asks for one."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_DURATION_S
from tmled._base.runtime import off_heap
from tmled._base.text import printable
from tmled._board.clock import between
from tmled._board.files import folder_of
from tmled._kernels.scales import FULL_SCALE
from tmled._show.apply import AUTOMATIC, apply
from tmled._show.feature import Feature
from tmled._show.settings import SEQUENCE, setting

if False:
    from typing import Any, Protocol

    from tmled._base.types import Look, Looks
    from tmled._features.sequences.library import Library
    from tmled._features.sequences.placing import Placer
    from tmled._features.sequences.sequence_file import SequenceFile
    from tmled._features.sequences.timeline import Timeline
    from tmled._show.player import Player
    from tmled.effects._canvas import Canvas

    class Remote(Protocol):
        """What plays sequences for another device, over the show."""

        playing: str | None  # the name of the file. With None, the pixels are black.
        timeline: Timeline

        def give_up(self) -> None:
            """Its file has failed."""


_RETRY_MS = 3000


def try_sequence(fx: "Canvas") -> None:
    """The effect's own function. It draws nothing, but lets a request's trial frame fail."""
    playback = fx._workspace.overlay
    if not playback:
        raise ValueError("this controller plays no sequences; call add_sequences()")
    if not playback.is_drawing:
        try:
            playback.open(_name_in(fx._look))
        except (OSError, ValueError) as error:
            raise setting_error(SEQUENCE, "the sequence cannot play: %s" % error)


def _check_name(name: str) -> None:
    if not name.lower().endswith(".tms") or folder_of(name):
        message = (
            "sequence is the name of a .tms file, with no folder, got %r; "
            "`tmled sequence` makes one from an FSEQ file"
        )
        raise setting_error(SEQUENCE, message % name)


def _name_in(look: "Look") -> str:
    if "sequence" not in look:
        raise ValueError('it has no file; name one with "sequence"')
    return look["sequence"]


class Playback(Feature):
    """It meets renderer.py's `Overlay`. An output shows the sequence if all its lit segments do."""

    name = "sequences"
    file: "SequenceFile | None" = None
    remote: "Remote | None" = None  # while it has the pixels
    is_drawing = covers_all = False
    # What `tmled sequence` takes from an FSEQ file: its channels, counted from 0, and their order.
    channels: range
    is_rgbw = is_in_rows = False

    _failed: "Canvas | None" = None  # which is black from then on
    _tried_ms = 0

    def __init__(self, player: "Player", library: "Library", placers: "list[Placer]") -> None:
        self._player, self._renderer = player, player.renderer
        self.library, self._placers = library, placers
        self._placer_of = {placer.output: placer for placer in placers}
        self._timed: list[tuple[list[Any], str, int]] = []  # playlist entries, files and passes

    def open(self, name: str) -> "SequenceFile":
        if self.file is None or self.file.name != name:
            self._close()
            self.use(self.library.open(name))
        return self.file  # type: ignore[return-value]

    def use(self, file: "SequenceFile") -> None:
        self._close()
        buffers = self.library.buffers
        buffers.grow(file.width * sum([each.output.count for each in self._placers]))
        for placer in self._placers:
            placer.prepare(buffers.pieces, file.width)
        self.file = file
        self._retime(file)

    def time_entries(self, timed: "list[tuple[list[Any], str, int]]") -> None:
        """A file that cannot be read now gets its time when it is first opened."""
        self._timed = timed
        for _, name, _ in timed:
            try:
                self._retime(self.open(name))
            except (OSError, ValueError):  # which is reported when it is due
                continue

    def check(self, looks: "Looks") -> None:
        """A strip has one gamma, and a sequence's is not an effect's."""
        files, kinds = set(), {}  # type: ignore[var-annotated]
        for segment in self._renderer.segments:
            look = looks.get(segment.name, segment.look)
            is_sequence = look["effect"] == SEQUENCE
            if SEQUENCE in look:
                _check_name(look[SEQUENCE])
            if not setting(look, "on"):
                continue
            if kinds.setdefault(segment.output, is_sequence) != is_sequence:
                message = "a sequence takes whole strips; change all their segments together"
                raise setting_error("segments", message)
            if is_sequence:
                files.add(look.get(SEQUENCE))
        if None in files or len(files) > 1:
            message = 'one sequence plays at a time; name its file with "sequence"'
            raise setting_error("segments", message)

    def holds_time(self) -> bool:
        """Under FPP's song. In the dark too, where a playlist waits, or it would cut its song."""
        player = self._player
        is_waiting = not player.master.is_on and player.playlist and player.playlist.is_running()
        return self.remote is not None or bool(is_waiting and self._find_lead())

    def poll(self, now_ms: int) -> None:
        """If no other preset could take over, it looks now and then whether the card is back."""
        failed, preset = self._failed, self._player.preset
        if failed is not None and not 0 <= between(self._tried_ms, now_ms) < _RETRY_MS:
            self._tried_ms = now_ms
            if preset is not None and self.remote is None and self._is_readable(failed._look):
                self._failed = None
                apply(self._player, AUTOMATIC, preset=preset)

    def draw(self) -> "Exception | None":
        lead = self._find_lead()
        if lead is not self._failed:
            self._failed = None
        self.covers_all = True
        for placer in self._placers:
            placer.is_wanted = self.remote is not None or (placer.is_wanted and lead is not None)
            if not placer.is_wanted:
                self.covers_all = False
                placer.give_back()
        error = None if self.covers_all else self._draw_effects()
        if self.remote is not None:
            self._draw_remote(self.remote)
        elif lead is not None:
            return self._draw_own(lead) or error
        elif self.file is not None:
            self._close()
        return error

    def pause(self) -> None:
        if not self._renderer.is_streaming:  # whose end would bring the sequence's gamma back
            for placer in self._placers:
                placer.give_back()
        self._close()

    def deinit(self) -> None:
        if self.library.card:
            self.library.card.deinit()

    @off_heap
    def _find_lead(self) -> "Canvas | None":
        """The first that plays a sequence. It notes which outputs have no other effect."""
        lead = None
        for placer in self._placers:
            placer.is_wanted = True
        for segment in self._renderer.segments:
            if segment.animation is None:
                continue
            if segment.look["effect"] != SEQUENCE:
                self._placer_of[segment.output].is_wanted = False
            elif lead is None:
                lead = segment.animation.canvas
        return lead

    def _draw_effects(self) -> "Exception | None":
        try:
            self.is_drawing = True
            return self._renderer.draw()
        finally:
            self.is_drawing = False

    def _draw_remote(self, remote: "Remote") -> None:
        for placer in self._placers:
            self._renderer.levels[placer.output] = FULL_SCALE
        try:
            self._show(remote.playing, remote.timeline.position_ms, False)
        except (OSError, ValueError, MemoryError) as error:
            self._report(remote.playing, error)
            remote.give_up()

    def _draw_own(self, lead: "Canvas") -> "Exception | None":
        try:
            name = None if lead is self._failed else _name_in(lead._look)
            loops = setting(lead._look, "loop")
            self._show(name, lead.t if loops else lead.age, loops)
        except (OSError, ValueError, MemoryError) as error:
            self._failed, self._tried_ms = lead, self._player.last_ms
            self._report(lead._look.get("sequence"), error)
            return error
        self._blank_segments_that_are_off()
        return None

    @off_heap
    def _show(self, name: "str | None", position_ms: int, loops: bool) -> None:
        """With no name, and after its end, it is black."""
        file = None if name is None else self._open_with_room(name)
        if file is not None and (loops or position_ms < file.pass_ms):
            file.seek(position_ms % file.pass_ms // file.step_ms)
        else:
            file = None
        for placer in self._placers:
            if placer.is_wanted:
                placer.take()
                if file is None:
                    placer.output.clear()
                else:
                    placer.place()
        if file is not None and file.width == len("RGB"):
            self._renderer.extract_white()

    def _open_with_room(self, name: str) -> "SequenceFile":
        try:
            return self.open(name)
        except MemoryError:
            self._renderer.free_memory()
            return self.open(name)

    def _blank_segments_that_are_off(self) -> None:
        for segment in self._renderer.segments:
            if segment.animation is None and self._placer_of[segment.output].is_wanted:
                segment.erase()
                segment.lay_out()

    def _report(self, name: "str | None", error: Exception) -> None:
        is_pulled = isinstance(error, OSError) and self.file is not None
        reason = "it cannot be read any more (%s)" % error if is_pulled else error
        print(
            'tmled: skipped the sequence "%s": %s'
            % (printable(name or ""), str(reason) or "there is no RAM for it")
        )
        self._close()
        self._show(None, 0, False)

    def _is_readable(self, look: "Look") -> bool:
        """Only a card can change while the show runs."""
        try:
            return bool(self.library.card and self.open(_name_in(look)))
        except (OSError, ValueError, MemoryError):
            return False

    def _retime(self, file: "SequenceFile") -> None:
        for entry, name, passes in self._timed:
            duration_ms = min(passes * file.pass_ms, 1000 * MAX_DURATION_S)
            if name == file.name and entry[1] != duration_ms:
                entry[1] = duration_ms
                if self._player.playlist:
                    self._player.playlist.note_new_time(entry)

    def _close(self) -> None:
        file, self.file = self.file, None
        try:
            if file:
                file.close()
        except OSError:  # its card has gone
            pass
