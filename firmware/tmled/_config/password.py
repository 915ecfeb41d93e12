"""Reads a password that is kept out of the config. No error shows it."""

from tmled._config.paths import named_beside
from tmled._config.reading.encoding import to_utf8
from tmled._features.wifi.setup import checked_password

_MAX_FILE_BYTES = 256


def read_password(config_path: str, name: str) -> str:
    """The first line of the file, whose name is not shown: it may be the password itself."""
    try:
        with open(named_beside(config_path, name), "rb") as file:
            password = to_utf8(file.read(_MAX_FILE_BYTES)).split(b"\n")[0].decode()
    except OSError:
        raise ValueError("password_file cannot be read; name a file that is beside the config")
    except ValueError:
        password = ""
    if "\0" in password or not password:
        raise ValueError("password_file needs the password as its first line, in plain text")
    return checked_password("password_file has the password, which", password)
