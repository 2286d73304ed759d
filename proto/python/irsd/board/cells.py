"""A rectangle of cells as a board of one tile, whose mode m puts every cell at level m."""

from __future__ import annotations

import inspect
import logging
import numbers
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .logic import Identity, Modes

SetCells = Callable[[NDArray[np.int64]], object]

_LOG = logging.getLogger("irsd.board")
_MOST_PATTERN_BYTES = 0xFFFF


class Cells:
    """Hands the lab's function its levels, and turns an exception into a failed switch."""

    def __init__(self, set_cells: SetCells, rows: int, columns: int, bits: int, board_id: int) -> None:
        if not callable(set_cells):
            raise TypeError(f"set_cells must be a function that takes the levels, but is {set_cells!r}")
        self._set_cells = set_cells
        self._rows = whole_number("rows", rows, 1, 0xFFFF)
        self._columns = whole_number("columns", columns, 1, 0xFFFF)
        self._bits = whole_number("bits", bits, 1, 8)
        self._last_fault = ""
        pattern_bytes = (self._rows * self._columns * self._bits + 7) // 8
        if pattern_bytes > _MOST_PATTERN_BYTES:
            raise ValueError(f"a pattern of {pattern_bytes} bytes is above the limit of {_MOST_PATTERN_BYTES}")
        # The shape stands in the fingerprint in plain, so that the daemon can say what differs.
        fingerprint = int.from_bytes(b"CEL", "big") << 40 | self._bits << 32 | self._rows << 16 | self._columns
        self.identity = Identity(
            whole_number("board_id", board_id, 0, 2**32 - 1), fingerprint, 1, 2**self._bits, pattern_bytes)

    def latch(self, modes: Modes, pattern: bytes) -> bool:
        levels = self._levels(pattern) if pattern else np.full((self._rows, self._columns), modes[0], np.int64)
        try:
            result = self._set_cells(levels)
            if inspect.isawaitable(result) or inspect.isgenerator(result):
                raise TypeError("set_cells must set the cells before it returns, so it cannot be async or yield")
        except Exception as fault:
            # A board that stays broken fails in every slot, and one traceback says it all.
            if repr(fault) != self._last_fault:
                _LOG.exception("The switch failed, so the cells are unknown until the next one succeeds.")
            self._last_fault = repr(fault)
            return False
        if self._last_fault:
            _LOG.warning("The cells are being set again.")
        self._last_fault = ""
        return True

    def _levels(self, pattern: bytes) -> NDArray[np.int64]:
        """Cells come row by row, each with its highest bit first."""
        bits = np.unpackbits(np.frombuffer(pattern, np.uint8), count=self._rows * self._columns * self._bits)
        weights = 2 ** np.arange(self._bits - 1, -1, -1)
        return np.asarray(bits.reshape(self._rows, self._columns, self._bits) @ weights, np.int64)


def whole_number(name: str, value: object, least: int, most: int) -> int:
    if not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise ValueError(f"{name} must be a whole number from {least} to {most}, but is {value!r}")
    return int(value)
