from __future__ import annotations

import contextlib
import math
import queue
import threading
import time
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

import grpc

from .errors import Error, Timeout
from .v1 import controller_pb2 as pb


class Message(Protocol):
    """What the connection needs of a protobuf message."""

    def SerializeToString(self) -> bytes: ...

    def ParseFromString(self, serialized: bytes) -> int: ...


Reply = TypeVar("Reply", bound=Message)

_SERVICE = "/irsd.v1.Controller/"
_CALL_TIMEOUT_S = 10.0
_QUIET_S = 5.0
_TICK_S = 0.1
_OPTIONS = [
    ("grpc.max_receive_message_length", 64 << 20),
    ("grpc.enable_http_proxy", 0),
    # Otherwise a new channel inherits an older one's dead socket, or its wait before the next attempt.
    ("grpc.use_local_subchannel_pool", 1),
]


class Connection:
    """The calls to one daemon, with the token on each and failures as `Error`.

    A channel that has failed is never used again, because gRPC would wait up to two minutes before it reconnects.
    Each stream has its own, so that giving up one channel ends no other stream.
    """

    def __init__(
        self, address: str, token: str | None, tls_ca: str | Path | None, timeout_s: float | None = None
    ) -> None:
        if token and not all("!" <= character <= "~" for character in token):
            raise ValueError("the token must be ASCII, without spaces")
        if timeout_s is not None and not 0 < timeout_s <= 86_400:
            raise ValueError(f"timeout_s must be above 0 and at most 86400, but is {timeout_s}")
        self.timeout_s = timeout_s
        self.call_timeout_s = timeout_s or _CALL_TIMEOUT_S
        self.metadata = [("authorization", f"Bearer {token}")] if token else []
        self._address = address
        self._trust = None if tls_ca is None else grpc.ssl_channel_credentials(Path(tls_ca).read_bytes())
        self._lock = threading.RLock()
        self._channels: set[Any] = set()
        self._shared: Any = None
        self._closed = False

    def call(self, method: str, request: Message, reply: type[Reply]) -> Reply:
        with self._lock:
            if self._shared not in self._channels:
                self._shared = self.open_channel()
            channel = self._shared
        return self.call_on(channel, method, request, reply, self.call_timeout_s)

    def call_on(self, channel: Any, method: str, request: Message, reply: type[Reply], timeout_s: float) -> Reply:
        serialized = request.SerializeToString()
        try:
            return _parse(reply, channel.unary_unary(_SERVICE + method)(serialized, timeout_s, self.metadata))
        except grpc.RpcError as fault:
            is_late = fault.code() == grpc.StatusCode.DEADLINE_EXCEEDED
            if channel is self._shared and (is_late or fault.code() == grpc.StatusCode.UNAVAILABLE):
                self.close_channel(channel)
            raise (self.timeout(timeout_s) if is_late else self.error(fault.details())) from None
        except ValueError:
            raise self.error("another thread closed the connection") from None

    def open_channel(self) -> Any:
        with self._lock:
            if self._closed:
                raise ValueError("the client is closed")
            if self._trust is None:
                channel = grpc.insecure_channel(self._address, _OPTIONS)
            else:
                channel = grpc.secure_channel(self._address, self._trust, _OPTIONS)
            self._channels.add(channel)
            return channel

    def close_channel(self, channel: Any) -> None:
        with self._lock:
            self._channels.discard(channel)
        channel.close()

    def error(self, reason: str) -> Error:
        return Error(f"irsd at {self._address}: {reason}")

    def timeout(self, waited_s: float) -> Timeout:
        return Timeout(f"irsd at {self._address}: no answer within {waited_s:g} s")

    def close(self) -> None:
        with self._lock:
            self._closed = True
            channels = list(self._channels)
        for channel in channels:
            self.close_channel(channel)


class Exchange(Generic[Reply]):
    """A stream, driven one message at a time. A wait that is given up ends it, so no late reply is ever read.

    gRPC cannot limit the wait for one message, so a watchdog thread cancels the stream. While a wait is long, the
    watchdog asks for the daemon's status, which tells a long solve or an idle surface from a frozen daemon.
    """

    def __init__(self, connection: Connection, method: str, reply: type[Reply]) -> None:
        self._connection = connection
        self._reply = reply
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._channel = connection.open_channel()
        self._replies = self._channel.stream_stream(_SERVICE + method)(
            iter(self._outbox.get, None), metadata=connection.metadata)
        self._limit_s = connection.timeout_s or math.inf
        self._quiet_s = math.inf if connection.timeout_s else _QUIET_S
        self._status_timeout_s = connection.call_timeout_s
        self._waiting_since_s = math.inf
        self._given_up: Error | None = None
        threading.Thread(target=self._guard, name="irsd-watchdog", daemon=True).start()

    @staticmethod
    def subscribe(
        connection: Connection, method: str, reply: type[Reply], quiet_s: float = _QUIET_S, patience_s: float = math.inf
    ) -> Exchange[Reply]:
        """Returns once a watch has begun. It may be silent for as long as the daemon answers in `patience_s`."""
        watch = Exchange(connection, method, reply)
        watch._outbox.put(b"")
        watch._outbox.put(None)
        try:
            watch.receive()
        except BaseException:
            watch.cancel()
            raise
        watch._limit_s, watch._quiet_s = math.inf, min(quiet_s, connection.call_timeout_s)
        watch._status_timeout_s = min(patience_s, connection.call_timeout_s)
        return watch

    @property
    def ended(self) -> bool:
        return bool(self._replies.done())

    def send(self, message: Message) -> None:
        self._outbox.put(message.SerializeToString())

    def half_close(self) -> None:
        self._outbox.put(None)

    def receive(self) -> Reply:
        self._waiting_since_s = time.monotonic()
        try:
            return _parse(self._reply, next(self._replies))
        except StopIteration:
            raise Error("irsd ended the stream") from None
        except grpc.RpcError as fault:
            raise self._given_up or self._connection.error(fault.details()) from None
        finally:
            self._waiting_since_s = math.inf

    def __enter__(self) -> Exchange[Reply]:
        return self

    def __exit__(self, *fault: object) -> None:
        self.close()

    def close(self) -> None:
        """Waits for the daemon to end its side, so that the surface is free afterwards."""
        self._outbox.put(None)
        with contextlib.suppress(grpc.RpcError, grpc.FutureTimeoutError, grpc.FutureCancelledError):
            self._replies.exception(self._connection.call_timeout_s)
        self.cancel()

    def cancel(self) -> None:
        self._outbox.put(None)
        self._replies.cancel()
        self._connection.close_channel(self._channel)

    def _guard(self) -> None:
        heard_s = -math.inf
        while not self.ended:
            time.sleep(_TICK_S)
            since_s, now_s = self._waiting_since_s, time.monotonic()
            fault: Error | None = None
            if now_s - since_s > self._limit_s:
                fault = self._connection.timeout(self._limit_s)
            elif now_s - max(since_s, heard_s) > self._quiet_s:
                fault = self._check_daemon()
                heard_s = time.monotonic()
            if fault is not None and since_s == self._waiting_since_s and not self.ended:
                self._given_up = fault
                self._replies.cancel()

    def _check_daemon(self) -> Error | None:
        try:
            status = self._connection.call_on(
                self._channel, "GetStatus", pb.GetStatusRequest(), pb.DaemonStatus, self._status_timeout_s)
        except Error as fault:
            return fault
        return self._connection.error("its slot thread is stuck") if status.slot_thread_stuck else None


def _parse(kind: type[Reply], serialized: bytes) -> Reply:
    message = kind()
    message.ParseFromString(serialized)
    return message
