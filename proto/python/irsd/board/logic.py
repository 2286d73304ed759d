"""The board's side of docs/serial-protocol.md, from one boot to the next. It has no thread, clock or socket."""

from __future__ import annotations

import struct
from collections.abc import Callable
from typing import NamedTuple

from .wire import Frame, Kind, Refusal

RAW_PATTERN = 0xFFFF
# Neither a mode nor a raw pattern, so every host takes the tile as unknown, however it addresses the board.
UNKNOWN = 0xFFFE

_VERSION = 1
_MOST_CHUNK_BYTES = 128
_OPENING = struct.Struct("<BQQHH")

Modes = tuple[int, ...]


class Identity(NamedTuple):
    board_id: int
    fingerprint: int
    tiles: int
    mode_count: int
    pattern_bytes: int


class _Session(NamedTuple):
    silence_ms: int
    safe_mode: int


class BoardLogic:
    """Starts with its tiles unknown. `latch` gets the modes and any raw pattern, and says whether it has set them."""

    def __init__(
        self, identity: Identity, boot_id: int, latch: Callable[[Modes, bytes], bool], clock_ms: Callable[[], float]
    ) -> None:
        self._identity = identity
        self._boot_id = boot_id
        self._latch = latch
        self._clock_ms = clock_ms
        self._latched = self._every_tile(UNKNOWN)
        self._staged: Modes | None = None
        self._staged_sequence = 0
        self._pattern = b""
        self._session: _Session | None = None
        self._last = Frame(Kind.HELLO, 0, 0)
        self._last_failure: Refusal | None = None
        self._heard_at_ms = 0.0

    def receive(self, command: Frame) -> Frame | None:
        """Returns the answer. Replies get none, so that an echoing line does not feed itself."""
        if command.kind >= Kind.FIRST_REPLY:
            return None
        if command.kind == Kind.HELLO:
            return self._info(command.sequence)
        refusal = self._admit(command)
        # A failed switch was acted on, so a repeat of it must not be.
        if refusal in (None, Refusal.SWITCH_FAILED):
            self._last, self._last_failure = command, refusal
            # Read after the latch, whose time is not the host's silence.
            self._heard_at_ms = self._clock_ms()
        if refusal is not None:
            return Frame(Kind.NAK, command.sequence, self._boot_id, bytes([refusal]))
        if command.kind in (Kind.OPEN, Kind.PING):
            return Frame(Kind.STATE, command.sequence, self._boot_id, self._state())
        return Frame(Kind.ACK, command.sequence, self._boot_id)

    def tick(self) -> Frame | None:
        """Applies the silence policy, and returns the announcement if it struck."""
        session = self._session
        if session is None or not 0 < session.silence_ms <= self._clock_ms() - self._heard_at_ms:
            return None
        self._session = None
        self.show(self._every_tile(session.safe_mode))
        return self._info(0)

    def show(self, modes: Modes) -> Refusal | None:
        pattern = self._pattern if modes[0] == RAW_PATTERN else b""
        self.forget()
        if not self._latch(modes, pattern):
            return Refusal.SWITCH_FAILED
        self._latched = modes
        return None

    def forget(self) -> None:
        self._latched = self._every_tile(UNKNOWN)
        self._drop_staged()

    def _admit(self, command: Frame) -> Refusal | None:
        if not Kind.OPEN <= command.kind <= Kind.PATTERN:
            return Refusal.UNKNOWN_TYPE
        if command.boot_id != self._boot_id:
            return Refusal.WRONG_BOOT
        if self._session is None and command.kind != Kind.OPEN:
            return Refusal.NOT_OPEN
        if not 0 < (command.sequence - self._last.sequence) % 2**32 < 2**31:
            return self._last_failure if self._session is not None and command == self._last else Refusal.STALE
        if command.kind == Kind.OPEN:
            return self._open(command.body)
        if command.kind == Kind.PING:
            return Refusal.BAD_LENGTH if command.body else None
        if command.kind == Kind.COMMIT:
            return self._commit(command.body)
        return self._take_chunk(command) if command.kind == Kind.PATTERN else self._take_modes(command)

    def _open(self, body: bytes) -> Refusal | None:
        if len(body) != _OPENING.size:
            return Refusal.BAD_LENGTH
        version, board_id, fingerprint, silence_ms, safe_mode = _OPENING.unpack(body)
        if version != _VERSION:
            return Refusal.WRONG_VERSION
        if board_id != self._identity.board_id:
            return Refusal.WRONG_BOARD
        if fingerprint != self._identity.fingerprint:
            return Refusal.WRONG_CODEBOOK
        if safe_mode >= self._identity.mode_count:
            return Refusal.BAD_MODE
        self._session = _Session(silence_ms, safe_mode)
        self._drop_staged()
        return None

    def _take_modes(self, command: Frame) -> Refusal | None:
        if len(command.body) != 2 * self._identity.tiles:
            return Refusal.BAD_LENGTH
        modes = struct.unpack(f"<{self._identity.tiles}H", command.body)
        if max(modes) >= self._identity.mode_count:
            return Refusal.BAD_MODE
        if command.kind == Kind.SET:
            return self.show(modes)
        self._drop_staged()
        self._staged, self._staged_sequence = modes, command.sequence
        return None

    def _take_chunk(self, command: Frame) -> Refusal | None:
        offset, chunk = int.from_bytes(command.body[:2], "little"), command.body[2:]
        if not 1 <= len(chunk) <= _MOST_CHUNK_BYTES:
            return Refusal.BAD_LENGTH
        if offset not in (0, len(self._pattern)) or offset + len(chunk) > self._identity.pattern_bytes:
            return Refusal.BAD_OFFSET
        self._pattern = self._pattern[:offset] + chunk
        is_whole = len(self._pattern) == self._identity.pattern_bytes
        self._staged, self._staged_sequence = self._every_tile(RAW_PATTERN) if is_whole else None, command.sequence
        return None

    def _commit(self, body: bytes) -> Refusal | None:
        if len(body) != 4:
            return Refusal.BAD_LENGTH
        if self._staged is None or int.from_bytes(body, "little") != self._staged_sequence:
            return Refusal.NOT_STAGED
        return self.show(self._staged)

    def _drop_staged(self) -> None:
        self._staged, self._pattern = None, b""

    def _every_tile(self, mode: int) -> Modes:
        return (mode,) * self._identity.tiles

    def _state(self) -> bytes:
        return struct.pack(f"<{self._identity.tiles}H", *self._latched)

    def _info(self, sequence: int) -> Frame:
        body = struct.pack("<BQQBHHI", _VERSION, *self._identity, self._last.sequence) + self._state()
        return Frame(Kind.INFO, sequence, self._boot_id, body)
