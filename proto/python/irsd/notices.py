"""Whether a decision's beams still hold."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from .connection import Connection, Exchange
from .decision import Decision, Outcome
from .errors import Error
from .v1 import controller_pb2 as pb

_QUIET_S = 1.0
_PATIENCE_S = 2.0


class Cause(Enum):
    """Why beams are void. DAEMON_LOST is the client's own finding: nobody vouches for the surface any more."""

    UNKNOWN = pb.SURFACE_CHANGE_UNSPECIFIED
    BOARD_LAPSED = pb.SURFACE_CHANGE_BOARD_LAPSED
    BOARD_LOST = pb.SURFACE_CHANGE_BOARD_LOST
    OPERATOR = pb.SURFACE_CHANGE_OPERATOR
    SWITCHED = pb.SURFACE_CHANGE_SWITCHED
    DAEMON_LOST = -1

    @classmethod
    def _missing_(cls, value: object) -> Cause:
        return cls.UNKNOWN


@dataclass(frozen=True)
class Notice:
    """The beams of this frame are void. `modes` are the tiles' modes as then known, with -1 for unknown."""

    frame_id: int
    cause: Cause
    modes: tuple[int, ...]


class BeamsWatch:
    """Follows the newest decision with beams. One thread reads notices, and another calls back, so that a slow
    callback cannot keep `holds` true."""

    def __init__(self, connection: Connection) -> None:
        self.on_void: Callable[[Notice], object] | None = None
        self._connection = connection
        self._changed = threading.Condition()
        self._stream: Exchange[pb.SurfaceNotice] | None = None
        self._in_force: Decision | None = None
        self._awaited_id: int | None = None
        self._overtaking: Notice | None = None
        self._untold: Notice | None = None
        self._closed = False
        threading.Thread(target=self._call_back, name="irsd-callback", daemon=True).start()

    def connect(self) -> None:
        """Returns once the daemon watches, which it must before a frame is sent."""
        if self._stream is None:
            stream = Exchange.subscribe(self._connection, "WatchSurface", pb.SurfaceNotice, _QUIET_S, _PATIENCE_S)
            self._stream = stream
            threading.Thread(target=self._read, args=[stream], name="irsd-notices", daemon=True).start()

    def sending(self, frame_id: int) -> None:
        with self._changed:
            self._awaited_id, self._overtaking = frame_id, None
        self.connect()

    def answered(self, decision: Decision) -> None:
        with self._changed:
            self._awaited_id = None
            if decision.applied:
                self._in_force = decision
                if self._overtaking is not None:
                    self.void(self._overtaking.cause, self._overtaking.modes)
            elif decision.outcome is Outcome.SURFACE_UNCONFIRMED and self._in_force is not None:
                if decision.modes != self._in_force.modes:
                    self.void(Cause.SWITCHED, decision.modes)

    def holds(self, decision: Decision) -> bool:
        with self._changed:
            return decision is self._in_force and self._awaited_id is None

    def void(self, cause: Cause, modes: tuple[int, ...] = ()) -> None:
        with self._changed:
            if self._in_force is not None:
                self._untold = Notice(self._in_force.frame_id, cause, modes or (-1,) * len(self._in_force.modes))
                self._in_force = None
                self._changed.notify()

    def close(self) -> None:
        with self._changed:
            self._closed, self._in_force = True, None
            self._changed.notify()

    def _read(self, stream: Exchange[pb.SurfaceNotice]) -> None:
        try:
            while True:
                said = stream.receive()
                self._take(Notice(said.frame_id, Cause(said.cause), tuple(said.modes)))
        except Error:
            with self._changed:
                self._stream = None
                self._overtaking = Notice(self._awaited_id or 0, Cause.DAEMON_LOST, ())
                self.void(Cause.DAEMON_LOST)
            stream.cancel()

    def _take(self, notice: Notice) -> None:
        with self._changed:
            if notice.frame_id == self._awaited_id:
                self._overtaking = notice
            elif self._in_force is not None and notice.frame_id == self._in_force.frame_id:
                self.void(notice.cause, notice.modes)

    def _call_back(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._closed or self._untold)
                notice, self._untold = self._untold, None
            if self._closed or notice is None:
                return
            try:
                if self.on_void is not None:
                    self.on_void(notice)
            except Exception:
                logging.getLogger("irsd").exception("the callback of watch_surface failed")
