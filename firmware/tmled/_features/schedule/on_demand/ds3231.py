"""A DS3231, which keeps UTC on its battery. Its bus is driven in software, on any two pins."""

from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._features.schedule.on_demand.calendar import date_of, day_of
from tmled._features.schedule.units import DAY_S, HOUR_S, MINUTE_S, WEEK_DAYS

_ADDRESS, _BUS_HZ = 0x68, 100_000
_TIME, _CONTROL, _STATUS = 0x00, 0x0E, 0x0F
_STOPS_ON_BATTERY = _HAS_STOPPED = 0x80  # in the control and in the status register
_IS_12_HOUR, _IS_PM = 0x40, 0x20
_FIRST_YEAR = 2000

if IS_CIRCUITPYTHON:
    from tmled._board.pins import pin_at

    def _transfer(gpios: "tuple[int, int]", sent: bytes, received: bytearray) -> None:
        with __import__("bitbangio").I2C(
            pin_at(gpios[1]), pin_at(gpios[0]), frequency=_BUS_HZ
        ) as bus:
            bus.try_lock()
            bus.writeto(_ADDRESS, sent)
            if received:
                bus.readfrom_into(_ADDRESS, received)

else:

    def _transfer(gpios: "tuple[int, int]", sent: bytes, received: bytearray) -> None:
        machine = __import__("machine")
        bus = machine.SoftI2C(sda=machine.Pin(gpios[0]), scl=machine.Pin(gpios[1]), freq=_BUS_HZ)
        bus.writeto(_ADDRESS, sent)
        if received:
            bus.readfrom_into(_ADDRESS, received)


def _exchange(gpios: "tuple[int, int]", sent: "list[int]", size: int = 0) -> bytearray:
    """`sent` has the number of a register, and then any values to write from there on."""
    received = bytearray(size)
    try:
        _transfer(gpios, bytes(sent), received)
    except (OSError, RuntimeError, ValueError):  # CircuitPython has three ways to say so
        raise OSError("no DS3231 answers on GPIO %d (SDA) and %d (SCL)" % gpios)
    return received


def _from_bcd(byte: int) -> int:
    return 10 * (byte >> 4) + (byte & 15)


def read_time(gpios: "tuple[int, int]") -> int:
    registers = _exchange(gpios, [_TIME], _STATUS + 1)
    second, minute, hour, _, day, month, year = map(_from_bcd, registers[:WEEK_DAYS])
    if registers[2] & _IS_12_HOUR:  # as another program may have left it
        hour = _from_bcd(registers[2] & _IS_PM - 1) % 12 + 12 * bool(registers[2] & _IS_PM)
    date = _FIRST_YEAR + year, month, day
    is_valid = date_of(day_of(*date)) == date and hour < 24 and max(minute, second) < 60
    if registers[_STATUS] & _HAS_STOPPED or not is_valid or day_of(*date) < 0:
        raise OSError("the DS3231 has lost it; check its battery, and set it with `tmled flash`")
    return day_of(*date) * DAY_S + hour * HOUR_S + minute * MINUTE_S + second


def write_time(gpios: "tuple[int, int]", time_s: int) -> None:
    days, day_s = divmod(time_s, DAY_S)
    year, month, day = date_of(days)
    values = [day_s % MINUTE_S, day_s % HOUR_S // MINUTE_S, day_s // HOUR_S]
    values += [days % WEEK_DAYS + 1, day, month, year - _FIRST_YEAR]
    _exchange(gpios, [_TIME] + [value // 10 << 4 | value % 10 for value in values])
    control, status = _exchange(gpios, [_CONTROL], 2)
    _exchange(gpios, [_CONTROL, control & ~_STOPS_ON_BATTERY, status & ~_HAS_STOPPED])
