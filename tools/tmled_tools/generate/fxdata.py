"""Writes the board's answer to /json/fxdata, which tells WLED's clients each effect's controls."""

from pathlib import Path

from tmled_tools.common.project import PACKAGE
from tmled_tools.generate.effect_table import STRIP, Effect, read_effects

_TEMPLATE = '''"""Each effect's controls. `make build` writes this file from page/effects.toml."""

from tmled.effects._registry import names, registered

# After each name come "sliders;colours;palette;layouts", as WLED has them. A "!" is a control with
# its usual label. These are not one string, for which a full heap may have no block.
_CONTROLS = (
{lines}
)
_USERS_OWN = b',"!,!;!;!"'


def controls_report() -> "list[bytes]":
    """In the order of /json/effects, which starts with Solid."""
    effects = names()
    pieces = [_USERS_OWN] * len(effects)
    for line in _CONTROLS:
        name, own = line.split(" ", 1)
        if name not in registered:
            pieces[effects.index(name)] = (',"%s"' % own).encode()
    solid = pieces.pop(effects.index("solid"))
    return [b"[" + solid[len(",") :]] + pieces + [b"]"]
'''


def _slots(*labels: str) -> str:
    return ",".join(labels).rstrip(",")


def _line(effect: Effect) -> str:
    def label(control: str) -> str:
        return effect.names.get(control, "!") if control in effect.controls else ""

    sliders = _slots(label("speed"), label("intensity"))
    colors = _slots(label("color"), label("background"))
    palette = "" if effect.name == "solid" else label("color")  # Solid's colour wins over one
    layouts = "".join(["1" if layout == STRIP else "2" for layout in effect.suits])
    return f"{effect.name} {sliders};{colors};{palette};{layouts}"


def files() -> dict[Path, str]:
    effects = sorted(read_effects(), key=lambda effect: effect.name)
    text = _TEMPLATE.format(lines="\n".join(f'    "{_line(effect)}",' for effect in effects))
    return {PACKAGE / "_features/web/api/controls.py": text}
