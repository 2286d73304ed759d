from dataclasses import dataclass
from typing import Optional, Union

from .curves import HarvestCurve
from .errors import Rejected
from .v1 import controller_pb2 as pb


@dataclass(frozen=True)
class Harvester:
    """The logistic curve from RF power to harvested power. The defaults are the paper's."""

    saturation_mw: float = 20
    slope_per_mw: float = 6.4
    midpoint_mw: float = 3


_PRESETS = {"paper": Harvester(), "gentle": Harvester(24, 0.15, 14), "paper_printed": Harvester(20, 3, 6.4)}


@dataclass(frozen=True)
class Information:
    """A receiver that decodes a stream of its own."""

    id: str
    min_sinr_db: float
    noise_dbm: float
    cancels_energy_signal: bool = False
    csi_error_variance: Optional[float] = None

    def message(self) -> pb.Receiver:
        needs = pb.InformationRequirement(
            min_sinr_db=self.min_sinr_db, noise_dbm=self.noise_dbm, cancels_energy_signal=self.cancels_energy_signal
        )
        return pb.Receiver(id=self.id, information=needs, csi_error_variance=self.csi_error_variance)


@dataclass(frozen=True)
class Energy:
    """A receiver that harvests all the power that reaches it.

    Its harvester is a `Harvester`, a measured `HarvestCurve`, "paper", "paper_printed" or "gentle".
    """

    id: str
    min_harvest_uw: float
    harvester: Union[Harvester, HarvestCurve, str] = "paper"
    csi_error_variance: Optional[float] = None

    def message(self) -> pb.Receiver:
        needs = pb.EnergyRequirement(min_harvest_uw=self.min_harvest_uw, harvester=_harvester(self.harvester))
        return pb.Receiver(id=self.id, energy=needs, csi_error_variance=self.csi_error_variance)


Receiver = Union[Information, Energy]


def _harvester(given: Union[Harvester, HarvestCurve, str]) -> pb.Harvester:
    if isinstance(given, HarvestCurve):
        return given.message()
    curve = _PRESETS.get(given.lower().replace("-", "_")) if isinstance(given, str) else given
    if not isinstance(curve, Harvester):
        raise Rejected(
            "harvester", f"must be an irsd.Harvester, an irsd.HarvestCurve or one of {list(_PRESETS)}, not {given!r}"
        )
    return pb.Harvester(**vars(curve))
