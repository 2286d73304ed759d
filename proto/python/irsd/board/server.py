from __future__ import annotations

import contextlib
import secrets
import selectors
import socket
import sys
import threading
import time

from .cells import Cells, SetCells, whole_number
from .logic import BoardLogic, Modes
from .wire import Frame, FrameDecoder, Kind

_TICK_S = 0.02
_BUSY_EVERY_S = 0.1
_MOST_CONNECTIONS = 8
_READ_BYTES = 65536


def serve_board(
    set_cells: SetCells, *, rows: int, columns: int, bits: int = 1, host: str = "127.0.0.1", port: int = 5151,
    board_id: int = 0,
) -> None:
    """Serves a daemon's `[[board]]` that has `protocol = "python"`, and returns on Ctrl-C.

    For each switch, `set_cells` is called on this thread with levels[row, column], each from 0 to 2**bits - 1.
    It must return only once the cells are set, and raise an exception if they may not be.
    Anyone who can reach the port can switch the cells. With `port=0`, any free one is taken.
    """
    cells = Cells(set_cells, rows, columns, bits, board_id)
    address = host, whole_number("port", port, 0, 0xFFFF)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    with socket.create_server(address, family=family) as listener, contextlib.suppress(KeyboardInterrupt):
        name = f"[{host}]" if ":" in host else host or "0.0.0.0"
        print(f"listening on tcp://{name}:{listener.getsockname()[1]}", file=sys.stderr, flush=True)
        _Server(listener, cells).run()


class _Server:
    """All happens on the caller's thread, except that a second one says BUSY while the lab's function runs.

    The daemon is whichever connection last began to send intact frames. So a half-open connection keeps nobody
    out, and a port scan displaces nobody.
    """

    def __init__(self, listener: socket.socket, cells: Cells) -> None:
        self._listener = listener
        self._cells = cells
        self._boot_id = 1 + secrets.randbelow(2**32 - 1)
        self._logic = BoardLogic(cells.identity, self._boot_id, self._latch, lambda: 1e3 * time.monotonic())
        self._selector = selectors.DefaultSelector()
        self._decoders: dict[socket.socket, FrameDecoder] = {}
        self._daemon: socket.socket | None = None
        self._busy_lock = threading.Lock()
        self._busy_since_s: float | None = None
        self._ended = threading.Event()

    def run(self) -> None:
        self._listener.setblocking(False)
        self._selector.register(self._listener, selectors.EVENT_READ)
        threading.Thread(target=self._say_busy, name="irsd-board-busy", daemon=True).start()
        try:
            while True:
                ready = {key.fileobj for key, _ in self._selector.select(_TICK_S)}
                self._send(self._logic.tick())
                for connection in list(self._decoders):
                    if connection in ready and connection in self._decoders:
                        self._read(connection)
                if self._listener in ready:
                    self._accept()
        finally:
            self._ended.set()
            for connection in list(self._decoders):
                connection.close()
            self._selector.close()

    def _accept(self) -> None:
        try:
            connection, _ = self._listener.accept()
        except (BlockingIOError, ConnectionError):
            return
        connection.setblocking(False)
        with contextlib.suppress(OSError):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if len(self._decoders) == _MOST_CONNECTIONS:
            self._drop(next(oldest for oldest in self._decoders if oldest is not self._daemon))
        self._decoders[connection] = FrameDecoder()
        self._selector.register(connection, selectors.EVENT_READ)

    def _read(self, connection: socket.socket) -> None:
        try:
            received = connection.recv(_READ_BYTES)
        except BlockingIOError:
            return
        except OSError:
            received = b""
        if not received:
            self._drop(connection)
            return
        for command in self._decoders[connection].feed(received):
            if connection is not self._daemon:
                self._hand_over(connection)
            self._send(self._logic.receive(command))

    def _hand_over(self, connection: socket.socket) -> None:
        if self._daemon is not None:
            self._drop(self._daemon)
        self._daemon = connection
        # A pattern cannot be read back, so a daemon that returns would take another's for its own.
        self._logic.forget()

    def _drop(self, connection: socket.socket) -> None:
        if connection is self._daemon:
            self._daemon = None
        del self._decoders[connection]
        self._selector.unregister(connection)
        connection.close()

    def _send(self, frame: Frame | None) -> None:
        """What a daemon is too slow to read is lost as on a serial line, where the next frame's zero mends it."""
        if frame is not None and self._daemon is not None:
            with contextlib.suppress(OSError):
                self._daemon.send(frame.encode())

    def _latch(self, modes: Modes, pattern: bytes) -> bool:
        self._busy_since_s = time.monotonic()
        try:
            return self._cells.latch(modes, pattern)
        finally:
            with self._busy_lock:
                self._busy_since_s = None

    def _say_busy(self) -> None:
        while not self._ended.wait(_BUSY_EVERY_S):
            with self._busy_lock:
                since_s = self._busy_since_s
                if since_s is not None and time.monotonic() - since_s >= _BUSY_EVERY_S:
                    self._send(Frame(Kind.BUSY, 0, self._boot_id))
