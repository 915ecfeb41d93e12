"""Reads a sigrok session file: a zip of an INI file and of raw samples, a bit a channel."""

import configparser
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import BinaryIO

import numpy as np

from tmled_tools.capture.source import MAX_CHANNELS, Block, Edges, Source, check_channel_count
from tmled_tools.capture.units import parse_rate_hz
from tmled_tools.common.project import UserError

MAX_MEMBERS = 50_000
MAX_DIRECTORY_BYTES = 4 << 20
MAX_METADATA_BYTES = 1 << 16
MAX_SAMPLE_BYTES = 32 << 30
BLOCK_BYTES = 1 << 18


class SrSource(Source):
    format_name = "sigrok"

    def __init__(self, file: BinaryIO, rate_hz: float | None) -> None:
        _check_directory_size(file)
        with _damage_reported():
            self._zip = zipfile.ZipFile(file)
            device = self._device()
            probes = {
                int(key[5:]) - 1: name
                for key, name in device.items()
                if re.fullmatch(r"probe[1-9]\d*", key)
            }
            check_channel_count(len(probes))
            self._unit_bytes = int(device.get("unitsize", "1"))
        if not max(probes) < 8 * self._unit_bytes <= MAX_CHANNELS:
            raise UserError(
                f"its unitsize of {self._unit_bytes} does not suit {max(probes) + 1} channels; "
                "save it again"
            )
        self._bits = sorted(probes)
        self.channels = [probes[bit] for bit in self._bits]
        if not rate_hz and device.get("samplerate", "0 Hz") == "0 Hz":
            raise UserError("it states no sample rate; give one, as in --sample-rate 24MHz")
        self.rate_hz = rate_hz or parse_rate_hz(device["samplerate"])
        self.tick_ns = 1e9 / self.rate_hz
        self._members = self._sample_members(device.get("capturefile", "logic-1"))

    def _open(self, member: zipfile.ZipInfo) -> io.BufferedIOBase:
        # zipfile unpacks the other methods with no bound on memory, and sigrok does not use them.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UserError(f"{member.filename!r} is not stored or deflated; save it with sigrok")
        return io.BufferedReader(self._zip.open(member))  # type: ignore[type-var]

    def _device(self) -> configparser.SectionProxy:
        if "metadata" not in self._zip.namelist():
            raise UserError("it is a zip but no sigrok session; export the capture as CSV or VCD")
        with self._open(self._zip.getinfo("metadata")) as member:
            text = member.read(MAX_METADATA_BYTES + 1)
        if len(text) > MAX_METADATA_BYTES:
            raise UserError(f"its metadata is over {MAX_METADATA_BYTES:,} bytes; save it again")
        metadata = configparser.ConfigParser(interpolation=None, strict=False)
        metadata.read_string(text.decode("utf-8-sig", "replace"))
        return metadata["device 1"]

    def _sample_members(self, stem: str) -> list[zipfile.ZipInfo]:
        """Early versions wrote one member; later ones number them from 1."""
        numbered = {
            int(match[1] or 1): member
            for member in self._zip.infolist()
            if (match := re.fullmatch(re.escape(stem) + r"(?:-(\d{1,9}))?", member.filename))
        }
        order = range(1, max(len(numbered), 1) + 1)
        if missing := [number for number in order if number not in numbered]:
            raise UserError(f"its samples {stem}-{missing[0]} are missing; save it again")
        self._sample_bytes = sum(member.file_size for member in numbered.values())
        if self._sample_bytes > MAX_SAMPLE_BYTES:
            raise UserError(
                f"it unpacks to {self._sample_bytes:,} bytes, over the limit of "
                f"{MAX_SAMPLE_BYTES >> 30} GiB; save a shorter range"
            )
        return [numbered[number] for number in order]

    def blocks(self) -> Iterator[Block]:
        first, rest = 0, b""
        with _damage_reported():
            for member in self._members:
                with self._open(member) as stream:
                    while data := stream.read(BLOCK_BYTES):
                        data = rest + data
                        count = len(data) // self._unit_bytes
                        cut = count * self._unit_bytes
                        data, rest = data[:cut], data[cut:]
                        channel = partial(self._channel, data, first)
                        first += count
                        share_read = first * self._unit_bytes / self._sample_bytes
                        yield Block(channel, first * self.tick_ns, share_read)

    def _channel(self, data: bytes, first: int, index: int) -> Edges:
        byte, bit = divmod(self._bits[index], 8)
        levels = np.frombuffer(data, np.uint8)[byte :: self._unit_bytes] & np.uint8(1 << bit)
        changed = np.ones(len(levels), bool)
        changed[1:] = levels[1:] != levels[:-1]
        at = np.flatnonzero(changed)
        return (first + at).astype(np.float64) * self.tick_ns, (levels[at] > 0).astype(np.uint8)


def _check_directory_size(file: BinaryIO) -> None:
    """zipfile loads the whole directory, so its size is first read from the zip's end record."""
    file.seek(max(file.seek(0, io.SEEK_END) - (1 << 17), 0))
    _, found, record = file.read().rpartition(b"PK\5\6")
    members, size = (int.from_bytes(field, "little") for field in (record[6:8], record[8:12]))
    if found and (members > MAX_MEMBERS or size > MAX_DIRECTORY_BYTES):
        raise UserError(
            f"its zip has over {MAX_MEMBERS:,} members or {MAX_DIRECTORY_BYTES >> 20} MiB of "
            "directory; save a shorter range"
        )


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        configparser.Error,
        EOFError,
        KeyError,
        RuntimeError,  # a password
        ValueError,
    ) as error:
        detail = str(error).partition("\n")[0][:80]
        raise UserError(f"the sigrok file is damaged ({detail}); save it again") from error
