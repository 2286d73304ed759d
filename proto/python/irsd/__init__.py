"""Client for irsd: NumPy arrays in, a typed decision out."""

from .client import Client
from .curves import HarvestCurve
from .decision import Decision, Outcome, Status, Timing
from .errors import Error, Rejected, Timeout
from .focus import Focus
from .notices import Cause, Notice
from .paths import Link, Paths, Ray
from .probing import Estimate, Found, ModelCheck, SearchProgress
from .receivers import Energy, Harvester, Information, Receiver

__all__ = [
    "Cause", "Client", "Decision", "Energy", "Error", "Estimate", "Focus", "Found", "HarvestCurve", "Harvester",
    "Information", "Link", "ModelCheck", "Notice", "Outcome", "Paths", "Ray", "Receiver", "Rejected",
    "SearchProgress", "Status", "Timeout", "Timing",
]
