from collections.abc import Sequence
from dataclasses import dataclass

from .v1 import controller_pb2 as pb


@dataclass(frozen=True)
class Ray:
    """One far-field path. Angles at an end that it does not touch are ignored.

    At the base station, antenna n has the phase pi n sin(departure_rad). At the surface, theta counts from the
    normal, and phi from the direction in which columns count towards that in which rows count.
    """

    gain: complex
    departure_rad: float = 0
    theta_rad: float = 0
    phi_rad: float = 0
    polarisation_rad: float = 0

    def message(self) -> pb.Ray:
        return pb.Ray(
            gain_re=self.gain.real, gain_im=self.gain.imag, departure_rad=self.departure_rad,
            theta_rad=self.theta_rad, phi_rad=self.phi_rad, polarisation_rad=self.polarisation_rad,
        )


@dataclass(frozen=True)
class Link:
    """The paths to one receiver: from the surface, and straight from the base station."""

    outgoing: Sequence[Ray]
    direct: Sequence[Ray] = ()


@dataclass(frozen=True)
class Paths:
    """A channel as paths: those from the base station to the surface, and a link for each receiver."""

    antennas: int
    incoming: Sequence[Ray]
    links: Sequence[Link]
    reflectivity: float = 1

    def message(self) -> pb.Paths:
        links = [pb.ReceiverPaths(direct=_rays(link.direct), outgoing=_rays(link.outgoing)) for link in self.links]
        return pb.Paths(reflectivity=self.reflectivity, incoming=_rays(self.incoming), receivers=links)


def _rays(rays: Sequence[Ray]) -> list[pb.Ray]:
    return [ray.message() for ray in rays]
