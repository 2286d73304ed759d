"""The frames of docs/serial-protocol.md: 00 COBS(type u8, sequence u32, boot id u32, body, CRC-32 u32) 00."""

from __future__ import annotations

import struct
import zlib
from enum import IntEnum
from typing import NamedTuple

_HEADER = struct.Struct("<BII")
_CRC_BYTES = 4
_MOST_STUFFED_BYTES = 193


class Kind(IntEnum):
    HELLO = 0x01
    OPEN = 0x02
    PING = 0x03
    SET = 0x04
    STAGE = 0x05
    COMMIT = 0x06
    PATTERN = 0x07
    FIRST_REPLY = 0x80
    INFO = 0x81
    ACK = 0x82
    STATE = 0x83
    NAK = 0x84
    BUSY = 0x85


class Refusal(IntEnum):
    UNKNOWN_TYPE = 1
    WRONG_BOOT = 2
    NOT_OPEN = 3
    STALE = 4
    BAD_LENGTH = 5
    BAD_MODE = 6
    NOT_STAGED = 7
    BAD_OFFSET = 8
    WRONG_VERSION = 9
    WRONG_BOARD = 10
    WRONG_CODEBOOK = 11
    SWITCH_FAILED = 12


class Frame(NamedTuple):
    kind: int
    sequence: int
    boot_id: int
    body: bytes = b""

    def encode(self) -> bytes:
        plain = _HEADER.pack(self.kind, self.sequence, self.boot_id) + self.body
        plain += zlib.crc32(plain).to_bytes(_CRC_BYTES, "little")
        # A frame is shorter than 254 bytes, so each run between zeros takes one length byte.
        return b"\0" + b"".join(bytes([len(run) + 1]) + run for run in plain.split(b"\0")) + b"\0"


class FrameDecoder:
    """Finds the intact frames in a stream, and keeps no more than one frame's bytes."""

    def __init__(self) -> None:
        self._unfinished = b""

    def feed(self, received: bytes) -> list[Frame]:
        *finished, rest = (self._unfinished + received).split(b"\0")
        self._unfinished = rest[:_MOST_STUFFED_BYTES + 1]
        return [frame for frame in map(_decode, finished) if frame is not None]


def _decode(stuffed: bytes) -> Frame | None:
    if not 1 + _HEADER.size + _CRC_BYTES <= len(stuffed) <= _MOST_STUFFED_BYTES:
        return None
    runs, at = [], 0
    while at < len(stuffed):
        runs.append(stuffed[at + 1:at + stuffed[at]])
        at += stuffed[at]
    plain = b"\0".join(runs)
    checked, crc = plain[:-_CRC_BYTES], plain[-_CRC_BYTES:]
    if at != len(stuffed) or zlib.crc32(checked) != int.from_bytes(crc, "little"):
        return None
    kind, sequence, boot_id = _HEADER.unpack_from(checked)
    return Frame(kind, sequence, boot_id, checked[_HEADER.size:])
