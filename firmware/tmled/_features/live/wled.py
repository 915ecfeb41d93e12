"""WLED's realtime UDP: a mode, a timeout in seconds, and pixels."""

from tmled._base.runtime import off_heap
from tmled._features.live.arbiter import FOR_EVER
from tmled._features.live.settings import RGB, RGBW
from tmled._features.live.udp import UdpProtocol

_MODE, _TIMEOUT, _BODY = 0, 1, 2
_WARLS, _DRGB, _DRGBW, _DNRGB, _DNRGBW = 1, 2, 3, 4, 5  # those with an N name their first pixel
_LEAVE, _STAY = 0, 255  # as timeouts
_WARLS_ENTRY_BYTES = 4  # a pixel's number, and its colour


class Wled(UdpProtocol):
    name, port = "wled", 21324

    @off_heap
    def take(self, length: int) -> bool:
        packet, arbiter = self.packet, self.arbiter
        mode, timeout_s = packet[_MODE], packet[_TIMEOUT]
        if length < _BODY or not _WARLS <= mode <= _DNRGBW:
            return False
        if timeout_s == _LEAVE:
            arbiter.leave(self)
            return True
        width = RGBW if mode == _DRGBW or mode == _DNRGBW else RGB  # noqa: SIM109
        start = _BODY + 2 if mode >= _DNRGB else _BODY
        first = (packet[_BODY] << 8 | packet[_BODY + 1]) * width if mode >= _DNRGB else 0
        is_whole = not (length - start) % (_WARLS_ENTRY_BYTES if mode == _WARLS else width)
        if not (is_whole and self.assembler.touches(first, length - start, width)):
            return False
        if not arbiter.claim(self):
            return False
        arbiter.hold_ms = FOR_EVER if timeout_s == _STAY else 1000 * timeout_s
        if mode == _WARLS:
            self._take_single_pixels(length)
        else:
            self.assembler.add(first, packet, start, length - start, width)
        if mode < _DNRGB:
            self.assembler.end_frame()
        return True

    @off_heap
    def _take_single_pixels(self, length: int) -> None:
        packet, output = self.packet, self.receiver.output
        for at in range(_BODY, length, _WARLS_ENTRY_BYTES):
            output.write(packet[at] * RGB, packet, at + 1, RGB, RGB)
