"""Turns smooth dimming on for an output: the current steps, and dithering where it can be had."""

import gc

from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._driver.frames.cycle_encoder import CycleEncoder
from tmled._kernels.scales import MAX_PHASES, PWM_STEP

if False:
    from tmled._driver.frames.light import Light
    from tmled._driver.strips.transmitter import Transmitter

_SLOWEST_CYCLE_HZ = 90
# Of pixels, over all phases and lanes. It is about what each runtime encodes in 30 ms.
_MAX_CYCLE_BYTES = 1200 if IS_CIRCUITPYTHON else 20_000
SPARE_BYTES = 30_000  # must be left over, for the effects and a crossfade


def make_smooth(lights: "list[Light]", transmitter: "Transmitter") -> None:
    """Strips whose pixels have currents of their own are left as they are."""
    if not any([light.source.has_pixel_currents for light in lights]):  # noqa: C419
        if transmitter.can_restart():
            _start_cycle(transmitter)
        encoder = transmitter.encoder
        for light in lights:
            light.finest = PWM_STEP // (encoder.phases if isinstance(encoder, CycleEncoder) else 1)
            light.source.is_smooth = True


def _start_cycle(transmitter: "Transmitter") -> None:
    plain = transmitter.encoder
    frame_bits, frame_bytes = plain.measure()
    frames = 1 + plain.chip.has_command_frames  # in one phase
    pixel_bytes = sum([len(source.pixels) for source in plain.all_sources()])
    most = plain.chip.bit_rate_hz // (_SLOWEST_CYCLE_HZ * frames * frame_bits)
    most = min(most, _MAX_CYCLE_BYTES // pixel_bytes)
    if HAS_PINS:
        gc.collect()
        room_bytes = gc.mem_free() - SPARE_BYTES  # type: ignore[attr-defined, unused-ignore]
        most = min(most, room_bytes // (2 * frames * frame_bytes))
    phases = MAX_PHASES
    while phases > max(most, 1):
        phases //= 2
    if phases > 1:
        try:
            transmitter.restart_with(CycleEncoder(plain, phases))
        except MemoryError:  # the room is there, but not in one piece
            pass
