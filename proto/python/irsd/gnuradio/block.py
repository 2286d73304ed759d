from __future__ import annotations

import functools
import logging
import threading
from collections.abc import Sequence
from typing import Any

import numpy as np
import pmt
from gnuradio import gr
from numpy.typing import NDArray

from ..client import Client
from ..decision import Decision
from ..errors import Error, Rejected
from ..notices import Notice
from ..receivers import Receiver

_LOG = logging.getLogger("irsd.gnuradio")


class Decide(gr.basic_block):  # type: ignore[misc]
    """Sets the surface for each frame of channel estimates on the port "csi", and answers on the port "beams".

    A frame is a dictionary of the flat complex vectors "direct" and either "tiles" or "cells", with any "id".
    Every frame gets one answer, and beams that become void get one more. Only the newest message counts.
    The other arguments are those of `irsd.Client` and its `decide`.
    """

    def __init__(
        self, receivers: Sequence[Receiver], address: str = "127.0.0.1:50051", *, timeout_s: float = 1.0,
        tls_ca: str | None = None, codebook: str = "", modes: Sequence[int] = (), max_power_dbm: float | None = None,
        outage: float | None = None, objective: str | None = None,
    ) -> None:
        gr.basic_block.__init__(self, name="irsd_decide", in_sig=None, out_sig=None)
        self.set_receivers(receivers)
        self._connect = functools.partial(
            Client, address, tls_ca=tls_ca or None, codebook=codebook, timeout_s=timeout_s)
        # A bad setting is better raised here than on the scheduler's thread.
        self._connect().close()
        self._options: dict[str, Any] = {
            "modes": modes, "max_power_dbm": max_power_dbm, "outage": outage, "objective": objective}
        self._client: Client | None = None
        self._lock = threading.Lock()
        self._standing: tuple[Decision, object] | None = None
        self._logged_reason = ""
        self._in, self._out = pmt.intern("csi"), pmt.intern("beams")
        self.message_port_register_in(self._in)
        self.message_port_register_out(self._out)
        self.set_msg_handler(self._in, self._take)

    def set_receivers(self, receivers: Sequence[Receiver]) -> None:
        if not isinstance(receivers, Sequence) or not receivers or not all(hasattr(r, "message") for r in receivers):
            raise ValueError(f"receivers must be a list of irsd.Information and irsd.Energy, but is {receivers!r}")
        self._receivers = tuple(receivers)

    def stop(self) -> bool:
        """Frees the surface for other clients. A flow graph that starts again connects afresh."""
        with self._lock:
            client, self._client, self._standing = self._client, None, None
        if client is not None:
            client.close()
        return True

    def _take(self, message: object) -> None:
        label = _label(message)
        # The scheduler queues without limit, and beams for a backlog would be for channels long gone.
        if self.nmsgs(self._in) > 0:
            with self._lock:
                self._give_no_beams(label, "a newer frame was waiting")
            return
        try:
            client = self._client = self._client or self._connect()
            decision = self._decide(client, _vectors(message))
        except Exception as fault:
            # Whatever leaves a message handler ends the block's thread.
            with self._lock:
                self._give_no_beams(label, str(fault) if isinstance(fault, Error) else repr(fault))
            return
        with self._lock:
            if client.beams_hold(decision):
                self._standing, self._logged_reason = (decision, label), ""
                self._publish(label, _answer(decision))
            else:
                self._give_no_beams(label, "the beams became void at once" if decision.applied else decision.reason)

    def _decide(self, client: Client, vectors: dict[str, NDArray[Any]]) -> Decision:
        client.watch_surface(self._withdraw)
        receivers, surface = self._receivers, client._shape()
        antennas = max(1, vectors["direct"].size // len(receivers))
        direct = _folded(vectors, "direct", receivers=len(receivers), antennas=antennas)
        if "cells" in vectors:
            cells = _folded(
                vectors, "cells", receivers=len(receivers), cells=surface.rows * surface.columns, antennas=antennas)
            return client.decide_cells(receivers, direct, cells, **self._options)
        modes = len(self._options["modes"]) or surface.modes_per_tile
        tiles = _folded(vectors, "tiles", receivers=len(receivers), tiles=surface.tiles, modes=modes, antennas=antennas)
        return client.decide(receivers, direct, tiles, **self._options)

    def _withdraw(self, notice: Notice) -> None:
        with self._lock:
            if self._standing is not None and self._standing[0].frame_id == notice.frame_id:
                self._give_no_beams(self._standing[1], f"the beams became void: {notice.cause.name.lower()}")

    def _give_no_beams(self, label: object, reason: str) -> None:
        if reason != self._logged_reason:
            _LOG.warning("irsd gives no beams: %r", reason)
        self._standing, self._logged_reason = None, reason
        self._publish(label, {"applied": False, "reason": reason})

    def _publish(self, label: object, answer: dict[str, object]) -> None:
        self.message_port_pub(self._out, pmt.dict_add(pmt.to_pmt(answer), pmt.intern("id"), label))


def _label(message: object) -> object:
    try:
        return pmt.dict_ref(message, pmt.intern("id"), pmt.PMT_NIL)
    except (TypeError, ValueError, RuntimeError):
        return pmt.PMT_NIL


def _vectors(message: object) -> dict[str, NDArray[Any]]:
    try:
        frame = pmt.to_python(message)
    except ValueError:
        frame = None
    if isinstance(frame, tuple) and len(frame) == 2:
        frame = {"direct": frame[0], "tiles": frame[1]}
    names = [name for name in ("direct", "tiles", "cells") if isinstance(frame, dict) and name in frame]
    if names not in (["direct", "tiles"], ["direct", "cells"]):
        raise Rejected("csi", 'must be a dictionary of "direct" and either "tiles" or "cells", or a pair of vectors')
    for name in names:
        # Floats could be interleaved parts, which would pass for twice as many antennas.
        if not np.iscomplexobj(frame[name]):
            raise Rejected(name, "must be a complex vector")
    return {name: np.asarray(frame[name]) for name in names}


def _folded(vectors: dict[str, NDArray[Any]], name: str, **axes: int) -> NDArray[Any]:
    if vectors[name].size != np.prod(list(axes.values())):
        wanted = " x ".join(f"{length} {axis}" for axis, length in axes.items())
        raise Rejected(name, f"has {vectors[name].size} values, but must have {wanted}")
    return vectors[name].reshape(tuple(axes.values()))


def _answer(decision: Decision) -> dict[str, object]:
    return {
        "applied": True,
        "reason": decision.reason,
        "modes": np.array(decision.modes, np.int32),
        "beams": {receiver: beam.astype(np.complex64) for receiver, beam in decision.beams.items()},
        "energy_beams": [beam.astype(np.complex64) for beam in decision.energy_beams],
        "power_w": decision.power_w,
    }
