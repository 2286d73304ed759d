"""A board of 16 x 16 cells of one bit, which prints each pattern. docs/own-board.md has its config."""

import numpy as np
from numpy.typing import NDArray

import irsd


def set_cells(levels: NDArray[np.int64]) -> None:
    # Call your board's library here, and raise an exception if it fails.
    print(np.packbits(levels).tobytes().hex(), flush=True)


irsd.serve_board(set_cells, rows=16, columns=16, bits=1)
