from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import Rejected
from .v1 import controller_pb2 as pb


@dataclass(frozen=True)
class Focus:
    """A pattern from geometry. Its arrays are [row, column], as seen from the front.

    `modes` has one for each tile, as `hold` takes them. Cells that take any phase have no `levels` and no `pattern`,
    which is the levels as hex. The gains are between isotropic antennas; the ideal one is that of lossless cells
    that take any phase.
    """

    modes: tuple[int, ...]
    levels: NDArray[np.int64] | None
    phases_deg: NDArray[np.float64]
    pattern: str
    path_gain_db: float
    ideal_gain_db: float

    @staticmethod
    def of(message: pb.FocusResult) -> Focus:
        shape = (message.rows, message.columns)
        return Focus(
            modes=tuple(message.modes),
            levels=np.array(message.levels, dtype=np.int64).reshape(shape) if message.levels else None,
            phases_deg=np.array(message.phases_deg, dtype=np.float64).reshape(shape),
            pattern=message.pattern,
            path_gain_db=message.path_gain_db,
            ideal_gain_db=message.ideal_gain_db,
        )


def point(name: str, position: ArrayLike) -> pb.Point:
    try:
        x_m, y_m, z_m = np.asarray(position, dtype=np.float64).ravel()
    except (TypeError, ValueError):
        raise Rejected(name, f"must be (x, y, z) in metres, not {position!r}") from None
    return pb.Point(x_m=x_m, y_m=y_m, z_m=z_m)
