"""What `validate` warns of in a config that is valid, and how finely that config dims."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from tmled._base.text import printable
from tmled._driver.chips import load_chip
from tmled._driver.pixels.temperatures import kelvin_of
from tmled._kernels.scales import PWM_STEP
from tmled._show.settings import SEQUENCE
from tmled_tools.planning.config import LoadedConfig, load_config

if TYPE_CHECKING:
    from tmled._driver.strips.output import Output

# Uneven, so that no effect's period hides it, and late enough for a sunrise.
MOMENTS_MS = [round(130 * 1.35**step) for step in range(32)]
COLOR_KEYS = ("color", "palette", "background")


def dimming(output: "Output") -> str:
    """What smooth dimming does for it, in words."""
    light, line = output.lights[0], output.transmitter.line
    if any(any(source.current_steps) for source in output.sources):
        steps = "current steps"
    else:
        steps = f"no current steps (it is {'the lowest' if line.chip.top_step else 'fixed'})"
    if light.finest < PWM_STEP:
        phases = PWM_STEP // light.finest
        return f"{steps}, and dithering over {phases} frames at {1e6 / line.frame_us:,.0f} Hz"
    reason = "it has a backup line" if line.partner else "it is too long, or RAM is short"
    return f"{steps}, and no dithering ({reason})"


def _sends_light(output: "Output") -> bool:
    output.show()
    frame = output.transmitter.line.spare_frame()  # on a line with no pins, the one just sent
    sent = bytes(frame)
    output.transmitter.encoder.encode_black(frame)
    return bytes(frame) != sent


def dark_presets(path: Path, board: str, runtime: str) -> list[str]:
    """Those that light no LED at any of many moments."""
    show = load_config(path, board, runtime, wired=False)
    controller, renderer = show.controller, show.renderer
    controller.playlist(None)
    if "potentiometer_pin" in show.config.values:  # which overrules the config's brightness
        controller.brightness = 1

    def is_lit_at(t_ms: int) -> bool:
        controller.render(t_ms)
        return any(_sends_light(output) for output in renderer.outputs if any(output.pixels))

    dark = []
    for name, looks in show.preset_looks().items():
        if any(look["effect"] == SEQUENCE for look in looks.values()):  # which may be on a card
            continue
        controller.render(0)
        controller.play(name, 0)
        if not any(map(is_lit_at, MOMENTS_MS)):
            dark.append(printable(name))
    return dark


def picture_mistakes(show: LoadedConfig) -> Iterator[str]:
    """The image effect with no file, and a file with another effect. The board plays both."""
    for name, preset in show.config.values["presets"]:
        segments = preset.values.get("segments", ())
        for place, look in [(name, preset), *((f"{name} on {on}", own) for on, own in segments)]:
            effect, file = look.values.get("effect"), look.values.get("image")
            if effect == "image" and not file:
                yield f'{printable(place)} shows a placeholder; name a file with "image"'
            elif effect != "image" and file:
                yield f'{printable(place)} plays {effect}, and not {file}; set "effect" to "image"'


def deaf_presets(path: Path, board: str, runtime: str) -> Iterator[str]:
    """Those whose effects listen, in a config with no source of sound."""
    show = load_config(path, board, runtime, wired=False)
    if "sound" in show.config.values:
        return
    canvas, deaf = show.board.module("tmled.effects._canvas").Canvas, dict[str, None]()
    idle_sound = canvas.sound
    canvas.sound = lambda fx: deaf.setdefault(fx._look["effect"]) or idle_sound(fx)
    show.controller.playlist(None)
    for name in show.controller.presets:
        show.controller.play(name, 0)
        for segment in show.renderer.segments:
            if segment.animation and segment.look["effect"] != SEQUENCE:
                segment.animation.draw()
    if deaf:
        yield (
            f"{printable(', '.join(deaf))} cannot follow music, and will idle; add a source under "
            '"sound"'
        )


def wifi_slips(show: LoadedConfig) -> Iterator[str]:
    """Such names and passwords exist, but more are slips of a paste."""
    wifi = getattr(show.config.values.get("wifi"), "values", {})
    for key, name in (("ssid", f"the ssid {wifi.get('ssid')!r}"), ("password", "the password")):
        text = wifi.get(key, "")
        if text != text.strip():
            yield f"{name} starts or ends with a space; remove it, unless the router's has one too"
        elif not text.isprintable():
            yield f"{name} has an invisible character; type it again, unless the router's has it"


def unknown_whites(show: LoadedConfig) -> Iterator[str]:
    """A colour temperature on a white LED whose own is not known comes out too warm or too cold."""
    strips = [entry.values for entry in show.config.values["strips"]]
    unknown = [
        output
        for output, strip in zip(show.renderer.outputs, strips, strict=True)
        if "white_k" in load_chip(strip["chip"]).options and "white_k" not in strip
    ]
    scenes = show.preset_looks().values()
    for output in unknown:
        segments = [each.name for each in show.renderer.segments if each.output is output]
        colors = [
            looks[name].get(key) for looks in scenes for name in segments for key in COLOR_KEYS
        ]
        if _has_temperature(colors):
            yield (
                f"strip {show.renderer.outputs.index(output)} shows a colour temperature, but its "
                'white LED is taken to be neutral; give it "white_k", from the reel\'s label'
            )


def _has_temperature(colors: object) -> bool:
    if isinstance(colors, list):
        return any(map(_has_temperature, colors))
    return isinstance(colors, str) and kelvin_of(colors) is not None
