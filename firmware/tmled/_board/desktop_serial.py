"""A computer has no port of its own to listen on. `tmled serve` and the tests give it one."""

if False:
    from tmled._board.types import Port

given_ports: "list[Port]" = []


def open_port() -> "Port":
    if not given_ports:
        raise OSError("no serial port is simulated here; `tmled serve` has one on Linux and macOS")
    return given_ports[0]
