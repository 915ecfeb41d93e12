"""Which files are tmled's, and what may be read of them. No password can be."""

import os
import sys
from binascii import hexlify
from hashlib import sha256

from tmled._admin.secrets import MaskedText
from tmled._base.encoding import to_utf8
from tmled._base.limits import MAX_CONFIG_BYTES
from tmled._base.loader import CONFIG_READER, FACADE, SCHEDULE_CODE, forget, unload
from tmled._board.files import exists, folder_of, read_file
from tmled._features.admin.limits import MAX_PIECE_BYTES
from tmled._features.admin.update.file_names import MEDIA_ENDINGS, PAGES
from tmled._features.admin.update.transaction import PACKAGE_FOLDER
from tmled._features.password import with_password
from tmled._schema.paths import beside, is_file_name
from tmled._schema.record import Record

if False:
    from tmled._base.types import Keywords

# Clients use these names, whatever the config's file is called.
CONFIG, SAVED_FILES = "tmled.json", ("tmled.web", "tmled.schedule")
_SIZE = 6  # in the result of stat()
_DIGEST_PIECE_BYTES = 1024


def digest_of(path: str) -> str:
    digest = sha256()
    with open(path, "rb") as file:
        while piece := file.read(_DIGEST_PIECE_BYTES):
            digest.update(piece)
    return hexlify(digest.digest()).decode()


def checked_config(path: str) -> Record:
    """The reader takes its RAM only meanwhile."""
    try:
        from tmled._config.reading.reader import read_config

        return read_config(path, [])
    finally:
        forget(FACADE + " " + SCHEDULE_CODE)
        unload(CONFIG_READER)


def sections_with_passwords(config: Record) -> "dict[str, Record]":
    sections = {name: config.values.get(name) for name in ("wifi", "web", "admin")}
    return {name: each for name, each in sections.items() if isinstance(each, Record)}


def password_files_of(config: Record) -> "list[str]":
    names = [each.values.get("password_file") for each in sections_with_passwords(config).values()]
    return [name for name in names if name]


class OwnFiles:
    _masked: "MaskedText | None" = None

    def __init__(self, config_path: str) -> None:
        self.config_path = config_path
        self.has_package = str(sys.modules["tmled"].__file__).startswith(PACKAGE_FOLDER + "/")
        config = checked_config(config_path)
        self.effect_files = list(config.values.get("effects", ()))
        self.password_files = password_files_of(config)
        self.sections: dict[str, Keywords] = {
            name: with_password(each, config_path)
            for name, each in sections_with_passwords(config).items()
        }

    def path_of(self, name: str) -> str:
        if name == CONFIG:
            return self.config_path
        if name in PAGES:
            return PACKAGE_FOLDER + "/" + name
        if name.startswith("tmled.") and not name.endswith(MEDIA_ENDINGS):
            return beside(self.config_path, name[len("tmled") :])
        return folder_of(self.config_path) + name

    def masked_config(self) -> MaskedText:
        if not self._masked:
            passwords = {
                name: each["password"]
                for name, each in self.sections.items()
                if each.get("password")
            }
            text = to_utf8(read_file(self.config_path, MAX_CONFIG_BYTES))
            self._masked = MaskedText(text, passwords)
        return self._masked

    def sizes(self) -> "dict[str, int]":
        """Of all that can be read, by its name."""
        sizes = {name: int(os.stat(self.path_of(name))[_SIZE]) for name in self._readable()}
        sizes[CONFIG] = len(self.masked_config().text)
        return sizes

    def digests(self) -> "dict[str, str]":
        """Not the config's, against which a password could be guessed."""
        paths = {name: self.path_of(name) for name in self._readable()}
        for name in os.listdir(PACKAGE_FOLDER) if self.has_package else ():
            if "." in name:
                paths["package/" + name] = PACKAGE_FOLDER + "/" + name
        return {name: digest_of(path) for name, path in paths.items()}

    def read(self, name: object, offset: object) -> bytes:
        if type(offset) is not int or offset < 0:
            raise ValueError("offset is a number of bytes")
        if name == CONFIG:
            return self.masked_config().text[offset : offset + MAX_PIECE_BYTES]
        if not self._is_readable(name):
            raise ValueError("that is none of the files that can be read")
        with open(self.path_of(str(name)), "rb") as file:
            file.seek(offset)
            return file.read(MAX_PIECE_BYTES)

    def delete_picture(self, name: object) -> None:
        if not self._is_readable(name) or not str(name).endswith(MEDIA_ENDINGS):
            raise ValueError("the board has no such picture or sequence")
        os.remove(self.path_of(str(name)))

    def is_edited(self) -> bool:
        """Whether the page wrote the config that is there now."""
        path = self.path_of("tmled.edited")
        digest = digest_of(self.config_path).encode()
        return exists(path) and read_file(path, MAX_CONFIG_BYTES) == digest

    def _readable(self) -> "list[str]":
        present = os.listdir(folder_of(self.config_path) or ".")
        names = sorted([name for name in present if name.endswith(MEDIA_ENDINGS)])
        return list(filter(self._is_readable, names + list(SAVED_FILES) + self.effect_files))

    def _is_readable(self, name: object) -> bool:
        if not (isinstance(name, str) and is_file_name(name)):
            return False
        is_own = name.endswith(MEDIA_ENDINGS) or name in SAVED_FILES or name in self.effect_files
        is_secret = name.lower() in map(str.lower, self.password_files)  # a PC may ignore case
        return is_own and not is_secret and exists(self.path_of(name))
