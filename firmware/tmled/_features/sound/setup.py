"""Checks what a source of sound is given, and makes it."""

from tmled._base.checks import number, setting_error
from tmled._base.names import find
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._board.radio import NO_RADIO
from tmled._features.sharing_setup import check_sockets, checked_senders, free_gpios
from tmled._features.sound.limits import MIN_GATE_DB, SOURCES
from tmled._kernels.spectrum.units import DOUBLING_STEPS, FULL_SINE_STEPS
from tmled._show.feature import Feature

if False:
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._features.sound.hearing import Microphone
    from tmled._schema.record import Record
    from tmled._show.loop import Loop

# The keys that each source needs, and those that it may have.
_KEYS = {
    "analog": (("pin",), "gate_db"),
    "i2s": (("pin", "sck", "ws"), "gate_db"),
    "wled": ((), "senders"),
}
# Between which the gate finds its place. The RP2040's ADC has noise at about -54 dB, and a module's
# amplifier adds to that. On an INMP441, -68 dB is a quiet room and -52 dB is talk.
_GATES_DB = {"analog": (-50, -28), "i2s": (-68, -52)}
_ADC_GPIOS = (26, 27, 28, 29) + tuple(range(40, 48))
_DOUBLING_DB = 3.01


def configure(controller: "Any", config: "Record", path: str) -> None:
    sound = config.values["sound"]
    sound.attempt(lambda: controller.add_sound(**sound.values))


def add_sound(loop: "Loop", source: str, **options: "Any") -> None:
    source = find("source", source, SOURCES)
    pins, optional = _KEYS[source]
    for key in tuple(options) + pins:
        if key not in options:
            raise setting_error(key, 'the source "%s" needs "%s"; add it' % (source, key))
        if key not in pins and key != optional:
            raise setting_error(key, 'the source "%s" has no "%s"; remove it' % (source, key))
    if source == "wled":
        _add_audio_sync(loop, checked_senders(options.get("senders", ())))
    else:
        gpios = free_gpios(loop, "sound", options, pins)
        _check_pins(source, gpios)
        _add_microphone(loop, source, gpios, gates_for(source, options))


def gates_for(source: str, options: "Keywords") -> "tuple[int, int]":
    """In the kernels' steps."""
    gates_db: tuple[float, ...] = _GATES_DB[source]
    if options.get("gate_db") is not None:
        gates_db = (number("gate_db", options["gate_db"], MIN_GATE_DB, 0),) * 2
    low, high = [FULL_SINE_STEPS + round(DOUBLING_STEPS * db / _DOUBLING_DB) for db in gates_db]
    return low, high


def _check_pins(source: str, gpios: "tuple[int, ...]") -> None:
    if source == "analog" and gpios[0] not in _ADC_GPIOS:
        raise setting_error("pin", "GPIO %d has no ADC; use 26, 27 or 28" % gpios[0])
    if source == "i2s" and IS_CIRCUITPYTHON:
        message = "CircuitPython has no I2S input; use an analogue microphone, or MicroPython"
        raise setting_error("source", message)
    if source == "i2s" and gpios[2] != gpios[1] + 1:
        message = "ws has to be the GPIO after sck; with sck on %d, use %d and not %d"
        raise setting_error("ws", message % (gpios[1], gpios[1] + 1, gpios[2]))


def _add_audio_sync(loop: "Loop", senders: "list[bytes]") -> None:
    check_sockets(loop, "sound", 1, "source")
    _free_earlier(loop)
    if IS_CIRCUITPYTHON:
        print("tmled: WLED's audio sync is not heard:", NO_RADIO)
    else:
        from tmled._features.sound.audio_sync import AudioSync

        loop.add(AudioSync(loop, senders))


def _add_microphone(
    loop: "Loop", source: str, gpios: "tuple[int, ...]", gates: "tuple[int, int]"
) -> None:
    from tmled._features.sound.hearing import Hearing

    _free_earlier(loop)
    microphone = _new_microphone(loop, source, gpios)
    feature = Hearing(loop, microphone, gates) if microphone else Feature()
    feature.name, feature.gpios = "sound", gpios
    loop.add(feature)


def _new_microphone(loop: "Loop", source: str, gpios: "tuple[int, ...]") -> "Microphone | None":
    if not HAS_PINS:  # a computer's effects idle
        return None
    elif IS_CIRCUITPYTHON:  # noqa: RET505  # so that a build can leave the others out
        from tmled._features.sound.circuitpython_adc import AdcMicrophone

        return AdcMicrophone(gpios[0], loop.features)
    elif source == "analog":
        from tmled._features.sound.micropython_adc import AdcMicrophone

        return AdcMicrophone(gpios[0], loop.features)
    else:
        from tmled._features.sound.micropython_i2s import I2sMicrophone

        return I2sMicrophone(gpios[0], gpios[1])


def _free_earlier(loop: "Loop") -> None:
    """First, since the new one may need its DMA channel."""
    if earlier := loop.find("sound"):
        loop.remove(earlier)
        earlier.deinit()
