from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

import numpy as np
from numpy.typing import NDArray

from .v1 import controller_pb2 as pb


class Outcome(Enum):
    """What became of a frame."""

    APPLIED = pb.OUTCOME_APPLIED
    APPLIED_LATE = pb.OUTCOME_APPLIED_LATE
    SUPERSEDED = pb.OUTCOME_SUPERSEDED
    REJECTED = pb.OUTCOME_REJECTED
    INFEASIBLE = pb.OUTCOME_INFEASIBLE
    UNRESOLVED = pb.OUTCOME_UNRESOLVED
    SURFACE_UNCONFIRMED = pb.OUTCOME_SURFACE_UNCONFIRMED


class Status(Enum):
    """What the solver could prove."""

    NOT_SOLVED = pb.SOLVE_STATUS_UNSPECIFIED
    OPTIMAL = pb.SOLVE_STATUS_OPTIMAL
    FEASIBLE = pb.SOLVE_STATUS_FEASIBLE
    INFEASIBLE = pb.SOLVE_STATUS_INFEASIBLE
    UNRESOLVED = pb.SOLVE_STATUS_UNRESOLVED


@dataclass(frozen=True)
class Timing:
    """On the daemon's clock, from the frame's arrival."""

    wait_us: int
    solve_us: int
    link_us: int
    total_us: int
    deadline_us: int


@dataclass(frozen=True)
class Decision:
    """The answer to one frame. It has beams only if it was `applied`; otherwise `reason` says why not.

    A receiver with the channel c gets `c @ beam`, without conjugation. Beams are in square roots of watts.
    Under "max_margin" an applied decision may leave receivers short; under "min_power" the common margins are None.
    """

    frame_id: int
    outcome: Outcome
    reason: str
    status: Status
    modes: tuple[int, ...]
    beams: dict[str, NDArray[np.complex128]]
    energy_beams: list[NDArray[np.complex128]]
    power_w: float
    lower_bound_w: float
    candidate_modes: int
    sinr_db: dict[str, float]
    harvest_uw: dict[str, float]
    margin_db: dict[str, float]
    stuck_tiles: tuple[int, ...]
    timing: Timing
    common_margin_db: float | None = None
    common_margin_bound_db: float | None = None
    short_receiver_ids: tuple[str, ...] = ()

    @property
    def applied(self) -> bool:
        return self.outcome in (Outcome.APPLIED, Outcome.APPLIED_LATE)

    @staticmethod
    def of(message: pb.Decision) -> Decision:
        timing, predictions = message.timing, message.predictions
        return Decision(
            frame_id=message.frame_id,
            outcome=Outcome(message.outcome),
            reason=message.reason,
            status=Status(message.status),
            modes=tuple(message.modes),
            beams={beam.receiver_id: _weights(beam) for beam in message.beams},
            energy_beams=[_weights(beam) for beam in message.energy_beams],
            power_w=message.power_w,
            lower_bound_w=message.lower_bound_w,
            candidate_modes=message.candidate_modes,
            sinr_db={each.receiver_id: each.sinr_db for each in predictions if each.HasField("sinr_db")},
            harvest_uw={each.receiver_id: each.harvest_uw for each in predictions if each.HasField("harvest_uw")},
            margin_db={each.receiver_id: each.margin_db for each in predictions},
            stuck_tiles=tuple(message.stuck_tiles),
            timing=Timing(timing.wait_us, timing.solve_us, timing.link_us, timing.total_us, timing.deadline_us),
            common_margin_db=message.common_margin_db if message.HasField("common_margin_db") else None,
            common_margin_bound_db=(
                message.common_margin_bound_db if message.HasField("common_margin_bound_db") else None
            ),
            short_receiver_ids=tuple(message.short_receiver_ids),
        )


def _weights(beam: pb.Beam) -> NDArray[np.complex128]:
    return np.array(beam.weights, dtype=np.float64).view(np.complex128)
