"""Client for irsd: NumPy arrays in, a typed decision out."""

from .client import Client
from .decision import Decision, Outcome, Status, Timing
from .errors import Error, Rejected
from .paths import Link, Paths, Ray
from .probing import Estimate, Found
from .receivers import Energy, Harvester, Information, Receiver

__all__ = [
    "Client", "Decision", "Energy", "Error", "Estimate", "Found", "Harvester", "Information", "Link", "Outcome",
    "Paths", "Ray", "Receiver", "Rejected", "Status", "Timing",
]
