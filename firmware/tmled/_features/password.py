"""Checks a network's name and password, and reads a password's file. No error shows a password."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_PASSWORD_CHARS, MAX_SSID_BYTES

if False:
    from tmled._base.types import Keywords
    from tmled._schema.record import Record

_MIN_PASSWORD_CHARS = 8
_MAX_FILE_BYTES = 256


def checked_ssid(ssid: object) -> str:
    if isinstance(ssid, str) and 0 < len(ssid.encode()) <= MAX_SSID_BYTES:
        return ssid
    message = "ssid is a name of 1 to %d bytes, got %r"
    raise setting_error("ssid", message % (MAX_SSID_BYTES, ssid))


def checked_password(password: object, key: str = "password") -> str:
    if isinstance(password, str):
        size = len(password.encode())
        if not size or _MIN_PASSWORD_CHARS <= size <= MAX_PASSWORD_CHARS:
            return password
    name = key if key == "password" else key + " has the password, which"
    message = "%s is text of %d to %d characters, or is left out"
    raise setting_error(key, message % (name, _MIN_PASSWORD_CHARS, MAX_PASSWORD_CHARS))


def with_password(record: "Record", config_path: str) -> "Keywords":
    """Its values, with a "password" in the place of any "password_file"."""
    values = record.without("password_file")
    if name := record.values.get("password_file"):
        values["password"] = record.attempt(lambda: _read(config_path, name), "password_file")
    return values


def _read(config_path: str, name: str) -> str:
    """The first line of the file, whose name is not shown: it may be the password itself."""
    from tmled._base.encoding import to_utf8
    from tmled._schema.paths import named_beside

    try:
        with open(named_beside(config_path, name), "rb") as file:
            password = to_utf8(file.read(_MAX_FILE_BYTES)).split(b"\n")[0].decode()
    except OSError:
        raise ValueError("password_file cannot be read; name a file that is beside the config")
    except ValueError:
        password = ""
    if "\0" in password or not password:
        raise ValueError("password_file needs the password as its first line, in plain text")
    return checked_password(password, "password_file")
