"""Starts dithering on an output, with as many phases as its length and the free RAM allow."""

from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._kernels.scales import MAX_PHASES, PWM_STEP

if False:
    from tmled._driver.frames.encoder import Encoder
    from tmled._driver.strips.output import Output

_MIN_CYCLE_HZ = 90
# Of pixels, over all phases and lanes. It is about what each runtime encodes in 30 ms.
_MAX_CYCLE_BYTES = 1200 if IS_CIRCUITPYTHON else 20_000
SPARE_BYTES = 30_000  # must be left over, for the effects, a crossfade and a request


def start_dithering(output: "Output", free_bytes: int) -> None:
    transmitter = output.transmitter
    phases = _max_phases(transmitter.encoder, free_bytes - SPARE_BYTES)
    while phases > 1 and transmitter.can_restart():
        try:
            from tmled._driver.frames.cycle_encoder import CycleEncoder

            transmitter.restart_with(CycleEncoder(transmitter.encoder, phases))
        except MemoryError:  # the RAM is there, but not in one piece
            phases //= 2
    for light in output.lights:  # whose line may have started to dither for another lane
        light.finest = PWM_STEP // getattr(transmitter.encoder, "phases", 1)
        light.reset()


def _max_phases(plain: "Encoder", spare_bytes: int) -> int:
    frame_bits, frame_bytes = plain.measure()
    frames = 1 + plain.chip.has_command_frames  # in one phase
    pixel_bytes = sum([len(source.pixels) for source in plain.all_sources()])
    limit = min(
        plain.chip.bit_rate_hz // (_MIN_CYCLE_HZ * frames * frame_bits),
        _MAX_CYCLE_BYTES // pixel_bytes,
        spare_bytes // (2 * frames * frame_bytes),
    )
    phases = MAX_PHASES
    while phases > max(limit, 1):
        phases //= 2
    return phases
