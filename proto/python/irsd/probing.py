"""The radio's side of sounding and of the power-only search."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .arrays import shaped
from .connection import Connection, Exchange
from .errors import Error, Rejected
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
class ModelCheck:
    """How the search's model predicted readings that were held back from it.

    `fits` is None without a model, or with too few readings to tell. Noise alone would make `error_db` `noise_db`.
    """

    fits: bool | None = None
    error_db: float = 0.0
    noise_db: float = 0.0


@dataclass(frozen=True)
class SearchProgress:
    """`margins_db` are those of the best state so far, and empty before the first good reading."""

    readings: int
    planned: int
    margins_db: tuple[float, ...]
    method: str
    model_check: ModelCheck


# True stops the search.
OnProgress = Callable[[SearchProgress], Optional[bool]]


@dataclass(frozen=True)
class Found:
    """The best state of a power-only search, which the surface now holds. `method` is "model" or "climb"."""

    modes: tuple[int, ...]
    margins_db: tuple[float, ...]
    readings: int
    noise_db: float
    method: str = "climb"
    model_check: ModelCheck = ModelCheck()
    stopped: bool = False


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


def flags(name: str, values: Sequence[bool]) -> list[bool]:
    array = np.asarray(values)
    if array.ndim != 1 or (array.size and array.dtype != bool):
        raise Rejected(name, "must list True or False for each target")
    return [bool(value) for value in array]


def search(
    connection: Connection, plan: pb.PowerSearchPlan, measure: Measure, progress: OnProgress | None = None
) -> Found:
    with Exchange(connection, "SearchPower", pb.SearchPowerResponse) as call:
        call.send(pb.SearchPowerRequest(plan=plan))
        while (said := call.receive()).HasField("step"):
            if any(plan.at_most) and not said.HasField("progress"):
                raise Error("this irsd is too old for at_most, and would raise the level instead")
            if progress is not None and _stops(progress, said):
                call.half_close()
                said = call.receive()
                break
            levels = measure(tuple(said.step.modes))
            if levels is not None and np.iscomplexobj(levels):
                raise Rejected("the reading", "is complex, but must be levels in dB")
            levels_db = [] if levels is None else np.asarray(levels, dtype=float).ravel().tolist()
            call.send(pb.SearchPowerRequest(reading=pb.PowerReading(levels_db=levels_db)))
    found = said.result
    return Found(tuple(found.modes), tuple(found.margins_db), found.readings, found.noise_db,
                 _method(found.method), _check(found.model_check), found.stopped)


def _stops(progress: OnProgress, said: pb.SearchPowerResponse) -> bool:
    now = said.progress
    answer = progress(SearchProgress(
        now.readings, said.step.planned, tuple(now.margins_db), _method(now.method), _check(now.model_check)))
    # A callback that only prints may return a count of characters.
    return isinstance(answer, (bool, np.bool_)) and bool(answer)


def _method(method: int) -> str:
    return "model" if method == pb.POWER_SEARCH_METHOD_MODEL else "climb"


def _check(check: pb.ModelCheck) -> ModelCheck:
    fits = None if check.verdict == pb.MODEL_VERDICT_UNSPECIFIED else check.verdict == pb.MODEL_VERDICT_FITS
    return ModelCheck(fits, check.error_db, check.noise_db)
