"""Client for irsd: NumPy arrays in, a typed decision out."""

from typing import TYPE_CHECKING

from .board import serve_board
from .errors import Error, Rejected, Timeout

try:
    from .client import Client
    from .curves import HarvestCurve
    from .decision import Decision, Outcome, Status, Timing
    from .focus import Focus
    from .notices import Cause, Notice
    from .paths import Link, Paths, Ray
    from .probing import Estimate, Found, ModelCheck, SearchProgress
    from .receivers import Energy, Harvester, Information, Receiver
except ModuleNotFoundError as missing:
    # The computer beside a board needs only `serve_board`, and gRPC can be hard to install there.
    if (missing.name or "").split(".")[0] not in ("grpc", "google"):
        raise
    _missing_module = missing.name
    if not TYPE_CHECKING:
        def __getattr__(name: str) -> object:
            if name in __all__:
                raise ModuleNotFoundError(f"irsd.{name} needs grpcio and protobuf", name=_missing_module)
            raise AttributeError(f"module 'irsd' has no attribute {name!r}")

__all__ = [
    "Cause", "Client", "Decision", "Energy", "Error", "Estimate", "Focus", "Found", "HarvestCurve", "Harvester",
    "Information", "Link", "ModelCheck", "Notice", "Outcome", "Paths", "Ray", "Receiver", "Rejected",
    "SearchProgress", "Status", "Timeout", "Timing", "serve_board",
]
