"""What a config asks of its board's pins and of its supply."""

from typing import Any

from tmled._inspection import features_of
from tmled_tools.planning.config import LoadedConfig


def currents_ma(loaded: LoadedConfig) -> tuple[float, float]:
    """The supply current when black, and at full white with no limit and no dimming."""
    power = loaded.board.module("tmled._show.rendering.power")
    return power.supply_range_ma(loaded.renderer.outputs, loaded.renderer.supply_v)


def pin_clashes(loaded: LoadedConfig, facts: dict[str, Any]) -> list[str]:
    """With the board's own uses. The config's clashes with itself are refused as it loads."""
    values = loaded.config.values
    buttons = {button.values["pin"] for button in values.get("buttons", ())}
    used = {*loaded.strips.gpios()}.union(*(each.gpios for each in features_of(loaded.controller)))
    return [
        f"GPIO {gpio} is the {use} of the {facts['name']}; choose another pin"
        for gpio, use in facts["reserved_pins"].items()
        if int(gpio) in used and not (int(gpio) in buttons and "button" in use)
    ]
