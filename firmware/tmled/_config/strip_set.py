"""The strips of a config that are running."""

import gc

from tmled._driver.strips.catalog import load_class

if False:
    from tmled._base.types import Keywords
    from tmled._driver.strips.group import LaneGroup
    from tmled._driver.strips.strip import Strip


def gpios_of(settings: "Keywords") -> "list[int]":
    gpios = settings.get("pins", []) + settings.get("enable_pins", [])
    return gpios + [settings[key] for key in ("pin", "backup_pin") if key in settings]


class StripSet:
    def __init__(self) -> None:
        self.settings: list[Keywords] = []  # of each strip: its checked entry, less its shape
        self._strips: list[Strip | LaneGroup] = []

    def start(self, settings: "Keywords") -> "Strip | LaneGroup":
        """A strip that is on these pins already is taken to have come from the same entry."""
        for earlier, strip in zip(self.settings, self._strips):
            if gpios_of(earlier) == gpios_of(settings):
                return strip
        gc.collect()  # so that the frames lie low in the heap
        options = dict(settings)
        chip, pixels = options.pop("chip"), options.pop("pixels")
        if "enable_pins" in options:
            pins = options.pop("pins"), options.pop("enable_pins")
            strip = load_class("TM1908Bank")(pins[0], pins[1], pixels, **options)
        elif "pins" in options:
            strip = load_class("Parallel")(load_class(chip), options.pop("pins"), pixels, **options)
        else:
            strip = load_class(chip)(options.pop("pin"), pixels, **options)
        self._strips.append(strip)
        self.settings.append(settings)
        return strip

    def start_cached(self, all_settings: "list[Keywords]") -> None:
        for settings in all_settings:
            try:
                self.start(settings)
            except Exception:  # it is tried again when the config is read, which can say where
                pass

    def gpios(self) -> "list[int]":
        return [gpio for settings in self.settings for gpio in gpios_of(settings)]

    def blank(self) -> None:
        for strip in self._strips:
            strip.fill(0)
            strip.show()
