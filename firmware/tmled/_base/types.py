"""Types that only the type checker sees. Nothing imports this module when it runs."""

from array import array
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, TypedDict, TypeVar

Buffer: TypeAlias = bytearray | memoryview
Bytes: TypeAlias = bytes | Buffer
Color: TypeAlias = Sequence[float] | int | str
AtKelvin: TypeAlias = Callable[[int], bytes]  # a strip's values for a colour temperature
Curve: TypeAlias = array[int] | int  # the light of each value, or 0 for a straight line
Current: TypeAlias = float | Sequence[float]
Palette: TypeAlias = str | Sequence[Color | tuple[float, Color]]
# Keyword arguments that are passed on whole, to whatever checks them.
Keywords: TypeAlias = dict[str, Any]
# An effect with its settings, and those of all segments: see _show/settings.py and _show/scene.py.
Look: TypeAlias = dict[str, Any]
Looks: TypeAlias = dict[str, Look]  # by the name of their segment
Scene: TypeAlias = dict[str, Any]
Function = TypeVar("Function", bound=Callable[..., object])


class StripOptions(TypedDict, total=False):
    brightness: float
    gamma: float
    color_correction: Sequence[float] | None
    order: str | None
    skip: int
    reverse: bool
    invert: bool
    auto_write: bool
    state_machine: int | None


class LiveOptions(TypedDict, total=False):
    start_channel: int
    universe: int | None
    universe_channels: int | None
    rgbw: bool
    rows: bool | None
    gamma: float
    timeout_s: float
    multicast: bool
    senders: Sequence[str]


class WiFiOptions(TypedDict, total=False):
    hostname: str
    country: str | None
    access_point: bool


class WebOptions(TypedDict, total=False):
    port: int
    path: str
    remember: bool


class ScheduleOptions(TypedDict, total=False):
    timezone: str
    location: Sequence[float] | None
    time_server: str | None
    rtc: dict[str, object] | None
    path: str


class SequenceOptions(TypedDict, total=False):
    folder: str
    sd_card: dict[str, object] | None
    multisync: bool
    start_channel: int
    rgbw: bool
    rows: bool
    gamma: float
    timeout_s: float
    senders: Sequence[str]


class SoundOptions(TypedDict, total=False):
    pin: object
    sck: object
    ws: object
    gate_db: float | None
    senders: Sequence[str]


class _Pointer:
    """Viper's built-in pointers."""

    def __init__(self, target: object) -> None: ...

    def __int__(self) -> int:
        raise NotImplementedError

    def __getitem__(self, index: int) -> int:
        raise NotImplementedError

    def __setitem__(self, index: int, value: int) -> None: ...


ptr8: TypeAlias = _Pointer
ptr16: TypeAlias = _Pointer
ptr32: TypeAlias = _Pointer
