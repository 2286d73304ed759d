"""The radio's side of sounding and of the power-only search."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .arrays import shaped
from .connection import Connection, Exchange
from .errors import Rejected
from .v1 import controller_pb2 as pb

# Is given the modes that the boards have confirmed. None says that the radio missed this state.
Measure = Callable[[tuple[int, ...]], Optional[ArrayLike]]


@dataclass(frozen=True)
class Estimate:
    """The channels of a sounding, for the codebook modes in `modes`.

    `fits_db` is each receiver's mean measured power over the residual's.
    """

    direct: NDArray[np.complex128]
    tiles: NDArray[np.complex128]
    modes: tuple[int, ...]
    csi_error_variances: tuple[float, ...]
    fits_db: tuple[float, ...]
    measurements: int


@dataclass(frozen=True)
class Found:
    """The best state of a power-only search, which the surface now holds."""

    modes: tuple[int, ...]
    margins_db: tuple[float, ...]
    readings: int
    noise_db: float


def sound(connection: Connection, plan: pb.SoundingPlan, measure: Measure) -> Estimate:
    receivers, antennas = len(plan.receiver_ids), plan.antennas
    with Exchange(connection, "Sound", pb.SoundResponse) as call:
        call.send(pb.SoundRequest(plan=plan))
        while (said := call.receive()).HasField("step"):
            channel = measure(tuple(said.step.modes))
            call.send(pb.SoundRequest(channel=b"" if channel is None else shaped(
                "the measurement", channel, receivers=receivers, antennas=antennas).astype("<c16").tobytes()))
    found = said.estimate
    return Estimate(
        direct=np.frombuffer(found.direct, "<c16").reshape(receivers, antennas),
        tiles=np.frombuffer(found.tiles, "<c16").reshape(receivers, -1, len(found.modes), antennas),
        modes=tuple(found.modes),
        csi_error_variances=tuple(found.csi_error_variances),
        fits_db=tuple(found.fits_db),
        measurements=found.measurements,
    )


def search(connection: Connection, plan: pb.PowerSearchPlan, measure: Measure) -> Found:
    with Exchange(connection, "SearchPower", pb.SearchPowerResponse) as call:
        call.send(pb.SearchPowerRequest(plan=plan))
        while (said := call.receive()).HasField("step"):
            levels = measure(tuple(said.step.modes))
            if levels is not None and np.iscomplexobj(levels):
                raise Rejected("the reading", "is complex, but must be levels in dB")
            levels_db = [] if levels is None else np.asarray(levels, dtype=float).ravel().tolist()
            call.send(pb.SearchPowerRequest(reading=pb.PowerReading(levels_db=levels_db)))
    found = said.result
    return Found(tuple(found.modes), tuple(found.margins_db), found.readings, found.noise_db)
