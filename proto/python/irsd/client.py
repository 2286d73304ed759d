from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import probing
from .arrays import fit_complex64, shaped
from .connection import Connection, Exchange
from .decision import Decision
from .errors import Rejected
from .focus import Focus, point
from .notices import BeamsWatch, Cause, Notice
from .paths import Paths
from .receivers import Receiver
from .v1 import controller_pb2 as pb

_OBJECTIVES = {"min_power": pb.OBJECTIVE_MIN_POWER, "max_margin": pb.OBJECTIVE_MAX_MARGIN}


class Client:
    """A connection to a daemon. It controls the surface from its first `decide` until it is closed.

    The token defaults to the variable IRSD_TOKEN. With `tls_ca`, a PEM file, it uses TLS. With `codebook`, a
    fingerprint, the daemon rejects frames unless it has that codebook.

    A daemon that has stopped answering raises `Timeout` within 30 s, while one that is at work is waited for. With
    `timeout_s`, no single answer is waited for longer than that.
    """

    def __init__(
        self,
        address: str = "127.0.0.1:50051",
        *,
        token: str | None = None,
        tls_ca: str | Path | None = None,
        codebook: str = "",
        timeout_s: float | None = None,
    ) -> None:
        self._connection = Connection(address, (token or os.getenv("IRSD_TOKEN") or "").strip(), tls_ca, timeout_s)
        self._codebook = codebook
        self._control: Exchange[pb.Decision] | None = None
        self._surface: pb.DaemonStatus | None = None
        self._beams: BeamsWatch | None = None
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
        outage: float | None = None,
        objective: str | None = None,
    ) -> Decision:
        """Sends one slot's channels, and waits until the surface is set.

        The arrays are direct[receiver, antenna] and tiles[receiver, tile, mode, antenna]. If the mode axis holds
        only some of the codebook, `modes` lists them. A malformed frame raises `Rejected`.

        With objective="max_margin", all of `max_power_dbm` is spent on the best margin of the worst receiver.
        """
        surface = self._shape()
        near = shaped("direct", direct, receivers=len(receivers), antennas=None)
        far = shaped(
            "tiles", tiles, receivers=len(receivers), tiles=surface.tiles,
            modes=len(modes) or surface.modes_per_tile, antennas=near.shape[1],
        )
        frame = _with_samples(near, "tiles", far)
        return self._exchange(frame, receivers, modes, pinned_modes, max_power_dbm, outage, objective)

    def decide_cells(
        self,
        receivers: Sequence[Receiver],
        direct: ArrayLike,
        cells: ArrayLike,
        *,
        modes: Sequence[int] = (),
        pinned_modes: Sequence[int | None] = (),
        max_power_dbm: float | None = None,
        outage: float | None = None,
        objective: str | None = None,
    ) -> Decision:
        """As `decide`, from each cell's cascaded channel at a phase of zero.

        The array is cells[receiver, row, column, antenna], or cells[receiver, cell, antenna] row by row.
        """
        surface = self._shape()
        near = shaped("direct", direct, receivers=len(receivers), antennas=None)
        count = surface.rows * surface.columns
        is_flat = np.shape(cells)[1:2] == (count,)
        axes = {"cells": count} if is_flat else {"rows": surface.rows, "columns": surface.columns}
        far = shaped("cells", cells, receivers=len(receivers), **axes, antennas=near.shape[1])
        frame = _with_samples(near, "cells", far)
        return self._exchange(frame, receivers, modes, pinned_modes, max_power_dbm, outage, objective)

    def decide_paths(
        self,
        receivers: Sequence[Receiver],
        paths: Paths,
        *,
        modes: Sequence[int] = (),
        pinned_modes: Sequence[int | None] = (),
        max_power_dbm: float | None = None,
        outage: float | None = None,
        objective: str | None = None,
    ) -> Decision:
        """As `decide`, from angles and gains."""
        frame = pb.Frame(antennas=paths.antennas, paths=paths.message())
        return self._exchange(frame, receivers, modes, pinned_modes, max_power_dbm, outage, objective)

    def decide_sounded(
        self,
        receivers: Sequence[Receiver],
        *,
        pinned_modes: Sequence[int | None] = (),
        max_power_dbm: float | None = None,
        outage: float | None = None,
        objective: str | None = None,
    ) -> Decision:
        """As `decide`, from the channels and the error that the last `sound` found."""
        return self._exchange(pb.Frame(sounded=True), receivers, (), pinned_modes, max_power_dbm, outage, objective)

    def sound(
        self,
        receivers: Sequence[Receiver],
        antennas: int,
        measure: probing.Measure,
        *,
        modes: Sequence[int] = (),
        strongest: int = 0,
        repeats: int = 1,
        schedule: Sequence[Sequence[int]] = (),
        ignore_opposites: bool = False,
    ) -> probing.Estimate:
        """Steps the surface through a schedule, and has `measure` give channel[receiver, antenna] in each state.

        It sounds the listed `modes`, or so many of the `strongest` of an earlier sounding, or else all.
        With `repeats=0` the daemon chooses how often to go through the schedule, which suits many cells.
        """
        self._release()
        return probing.sound(self._connection, pb.SoundingPlan(
            receiver_ids=[receiver.id for receiver in receivers], antennas=antennas, modes=_or_free(modes),
            sample_format=pb.SAMPLE_FORMAT_COMPLEX128, strongest=strongest, repeats=repeats,
            schedule=[pb.SurfaceModes(modes=_or_free(state)) for state in schedule], ignore_opposites=ignore_opposites,
        ), measure)

    def search_power(
        self, targets_db: Sequence[float], measure: probing.Measure, *, modes: Sequence[int] = (), readings: int = 0,
        at_most: Sequence[bool] = (), progress: probing.OnProgress | None = None,
    ) -> probing.Found:
        """Leaves the surface where the worst receiver's level, as `measure` gives it, is furthest beyond its target.

        `at_most` says for each target whether the level should stay below it. `progress` is called before each
        reading, and stops the search by returning True. However it is stopped, the best state so far stays.
        """
        self._release()
        plan = pb.PowerSearchPlan(targets_db=targets_db, modes=_or_free(modes), readings=readings,
                                  at_most=probing.flags("at_most", at_most))
        return probing.search(self._connection, plan, measure, progress)

    def status(self) -> pb.DaemonStatus:
        return self._connection.call("GetStatus", pb.GetStatusRequest(), pb.DaemonStatus)

    def hold(self, modes: Sequence[int | None] = ()) -> pb.DaemonStatus:
        """Fixes the surface in these modes, or as it is. None leaves a tile to the solver.

        With a tile for every cell, the modes may also be an array [row, column].
        """
        return self._connection.call("Hold", pb.HoldRequest(modes=self._by_tile("modes", modes)), pb.DaemonStatus)

    def focus(self, transmitter: ArrayLike, receiver: ArrayLike, *, hold: bool = False) -> Focus:
        """The pattern that focuses one position on the other. With `hold`, the surface takes it until `resume`.

        Positions are (x, y, z) in metres from the surface's centre. As you face the surface, x points to your right,
        y up, and z at you.
        """
        request = pb.FocusRequest(transmitter=point("transmitter", transmitter), receiver=point("receiver", receiver))
        found = Focus.of(self._connection.call("Focus", request, pb.FocusResult))
        if hold:
            self.hold(found.modes)
        return found

    def resume(self) -> pb.DaemonStatus:
        return self._connection.call("Resume", pb.ResumeRequest(), pb.DaemonStatus)

    def watch(self) -> Iterator[Decision]:
        """Every client's decisions from now on. A slow reader misses some."""
        stream = Exchange.subscribe(self._connection, "Watch", pb.WatchedDecision)

        def decisions() -> Iterator[Decision]:
            try:
                while True:
                    yield Decision.of(stream.receive().decision)
            finally:
                stream.cancel()

        return decisions()

    def watch_surface(self, on_void: Callable[[Notice], object] | None = None) -> None:
        """Follows the beams of later decisions, for `beams_hold`, until the client is closed.

        When the newest beams become void, `on_void` is called once, on a thread of its own.
        """
        self._beams = self._beams or BeamsWatch(self._connection)
        self._beams.on_void = on_void
        self._beams.connect()

    def beams_hold(self, decision: Decision) -> bool:
        """Whether the surface is still as these beams need it, by all that the daemon has said. It never waits."""
        if self._beams is None:
            raise ValueError("call watch_surface() before the decision is made")
        control = self._control
        return control is not None and not control.ended and self._beams.holds(decision)

    def close(self) -> None:
        if self._beams is not None:
            self._beams.close()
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

    def _by_tile(self, name: str, modes: Sequence[int | None]) -> list[int]:
        if len(modes) == 0 or np.ndim(modes[0]) == 0:  # type: ignore[arg-type]
            return _or_free(modes)
        surface, grid = self._shape(), np.array(modes, dtype=object)
        if grid.shape != (surface.rows, surface.columns) or grid.size != surface.tiles:
            raise Rejected(name, (
                f"has the shape {grid.shape}, but the surface has {surface.tiles} tiles"
                f" in {surface.rows} rows and {surface.columns} columns of cells"
            ))
        return _or_free(grid.ravel().tolist())

    def _objective(self, name: str | None) -> pb.Objective | None:
        if name is None:
            return None
        objective = _OBJECTIVES.get(str(name).lower().replace("-", "_"))
        if objective is None:
            raise Rejected("objective", f"must be one of {list(_OBJECTIVES)}, not {name!r}")
        # Such a daemon would skip the field, and solve another problem.
        if objective == pb.OBJECTIVE_MAX_MARGIN and self._shape().objective == pb.OBJECTIVE_UNSPECIFIED:
            raise Rejected("objective", "max_margin needs a newer daemon")
        return objective

    def _exchange(
        self,
        frame: pb.Frame,
        receivers: Sequence[Receiver],
        modes: Sequence[int],
        pinned_modes: Sequence[int | None],
        max_power_dbm: float | None,
        outage: float | None,
        objective: str | None,
    ) -> Decision:
        frame.MergeFrom(pb.Frame(
            receivers=[receiver.message() for receiver in receivers], modes=_or_free(modes),
            pinned_modes=self._by_tile("pinned_modes", pinned_modes), max_power_dbm=max_power_dbm, outage=outage,
            objective=self._objective(objective),
        ))
        self._frames += 1
        frame.id, frame.codebook_fingerprint = self._frames, self._codebook
        try:
            if self._beams is not None:
                self._beams.sending(frame.id)
            if self._control is None:
                self._control = Exchange(self._connection, "Control", pb.Decision)
            self._control.send(frame)
            answer = self._control.receive()
        except BaseException:
            # Also after Ctrl-C: the next frame must not be given this one's answer.
            self._release(Cause.DAEMON_LOST)
            raise
        decision = Decision.of(answer)
        if self._beams is not None:
            self._beams.answered(decision)
        if answer.outcome == pb.OUTCOME_REJECTED:
            raise Rejected(answer.field, answer.reason)
        return decision

    def _release(self, cause: Cause = Cause.SWITCHED) -> None:
        if self._beams is not None:
            self._beams.void(cause)
        control, self._control, self._surface = self._control, None, None
        if control is not None:
            control.close()


def _with_samples(direct: NDArray[np.complex128], field: str, others: NDArray[np.complex128]) -> pb.Frame:
    short = fit_complex64(direct, others)
    sample = "<c8" if short else "<c16"
    frame = pb.Frame(
        antennas=direct.shape[1], direct=direct.astype(sample).tobytes(),
        sample_format=pb.SAMPLE_FORMAT_COMPLEX64 if short else pb.SAMPLE_FORMAT_COMPLEX128,
    )
    setattr(frame, field, others.astype(sample).tobytes())
    return frame


def _or_free(modes: Sequence[int | None]) -> list[int]:
    return [-1 if mode is None else int(mode) for mode in modes]
