"""Client for irsd: NumPy arrays in, a typed decision out."""

from .client import Client
from .decision import Decision, Outcome, Status, Timing
from .errors import Error, Rejected
from .receivers import Energy, Harvester, Information, Receiver

__all__ = [
    "Client", "Decision", "Energy", "Error", "Harvester", "Information", "Outcome", "Receiver", "Rejected",
    "Status", "Timing",
]
