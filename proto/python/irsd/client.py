from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from numpy.typing import ArrayLike

from .arrays import fit_complex64, shaped
from .connection import Connection, Exchange
from .decision import Decision
from .errors import Rejected
from .receivers import Receiver
from .v1 import controller_pb2 as pb


class Client:
    """A connection to a daemon. It controls the surface from its first `decide` until it is closed.

    The token defaults to the variable IRSD_TOKEN. With `tls_ca`, a PEM file, it uses TLS. With `codebook`, a
    fingerprint, the daemon rejects frames unless it has that codebook.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:50051",
        *,
        token: str | None = None,
        tls_ca: str | Path | None = None,
        codebook: str = "",
    ) -> None:
        self._connection = Connection(address, (token or os.getenv("IRSD_TOKEN") or "").strip(), tls_ca)
        self._codebook = codebook
        self._control: Exchange[pb.Decision] | None = None
        self._surface: pb.DaemonStatus | None = None
        self._frames = 0

    def decide(
        self,
        receivers: Sequence[Receiver],
        direct: ArrayLike,
        tiles: ArrayLike,
        *,
        modes: Sequence[int] = (),
        pinned_modes: Sequence[int | None] = (),
        max_power_dbm: float | None = None,
    ) -> Decision:
        """Sends one slot's channels, and waits until the surface is set.

        The arrays are direct[receiver, antenna] and tiles[receiver, tile, mode, antenna]. If the mode axis holds
        only some of the codebook, `modes` lists them. A malformed frame raises `Rejected`.
        """
        surface = self._shape()
        near = shaped("direct", direct, receivers=len(receivers), antennas=None)
        far = shaped(
            "tiles", tiles, receivers=len(receivers), tiles=surface.tiles,
            modes=len(modes) or surface.modes_per_tile, antennas=near.shape[1],
        )
        short = fit_complex64(near, far)
        sample = "<c8" if short else "<c16"
        return self._exchange(pb.Frame(
            antennas=near.shape[1],
            receivers=[receiver.message() for receiver in receivers],
            sample_format=pb.SAMPLE_FORMAT_COMPLEX64 if short else pb.SAMPLE_FORMAT_COMPLEX128,
            direct=near.astype(sample).tobytes(),
            tiles=far.astype(sample).tobytes(),
            modes=[int(mode) for mode in modes],
            pinned_modes=_or_free(pinned_modes),
            max_power_dbm=max_power_dbm,
        ))

    def status(self) -> pb.DaemonStatus:
        return self._connection.call("GetStatus", pb.GetStatusRequest(), pb.DaemonStatus)

    def hold(self, modes: Sequence[int | None] = ()) -> pb.DaemonStatus:
        """Fixes the surface in these modes, or as it is. None leaves a tile to the solver."""
        return self._connection.call("Hold", pb.HoldRequest(modes=_or_free(modes)), pb.DaemonStatus)

    def resume(self) -> pb.DaemonStatus:
        return self._connection.call("Resume", pb.ResumeRequest(), pb.DaemonStatus)

    def watch(self) -> Iterator[Decision]:
        """Every client's decisions from now on. A slow reader misses some."""
        stream = self._connection.stream("Watch", iter([b""]))
        with self._connection.explaining():
            next(stream)

        def decisions() -> Iterator[Decision]:
            with self._connection.explaining():
                for message in stream:
                    yield Decision.of(pb.WatchedDecision.FromString(message).decision)

        return decisions()

    def close(self) -> None:
        self._release()
        self._connection.close()

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *fault: object) -> None:
        self.close()

    def _shape(self) -> pb.DaemonStatus:
        if self._surface is None:
            self._surface = self.status()
        return self._surface

    def _exchange(self, frame: pb.Frame) -> Decision:
        self._frames += 1
        frame.id, frame.codebook_fingerprint = self._frames, self._codebook
        if self._control is None:
            self._control = Exchange(self._connection, "Control", pb.Decision)
        try:
            self._control.send(frame)
            answer = self._control.receive()
        except BaseException:
            # Also after Ctrl-C: the next frame must not be given this one's answer.
            self._release()
            raise
        if answer.outcome == pb.OUTCOME_REJECTED:
            raise Rejected(answer.field, answer.reason)
        return Decision.of(answer)

    def _release(self) -> None:
        control, self._control, self._surface = self._control, None, None
        if control is not None:
            control.close()


def _or_free(modes: Sequence[int | None]) -> list[int]:
    return [-1 if mode is None else int(mode) for mode in modes]
