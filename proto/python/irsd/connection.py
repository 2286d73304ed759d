from __future__ import annotations

import contextlib
import queue
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

import grpc


from .errors import Error


class Message(Protocol):
    """What the connection needs of a protobuf message."""

    def SerializeToString(self) -> bytes: ...

    def ParseFromString(self, serialized: bytes) -> int: ...


Reply = TypeVar("Reply", bound=Message)

_SERVICE = "/irsd.v1.Controller/"
_CALL_TIMEOUT_S = 10
_OPTIONS = [("grpc.max_receive_message_length", 64 << 20), ("grpc.enable_http_proxy", 0)]


class Connection:
    """The calls of one gRPC channel, with the token on each and failures as `Error`."""

    def __init__(self, address: str, token: str | None, tls_ca: str | Path | None) -> None:
        if token and not all("!" <= character <= "~" for character in token):
            raise ValueError("the token must be ASCII, without spaces")
        self._address = address
        self._metadata = [("authorization", f"Bearer {token}")] if token else []
        if tls_ca is None:
            self._channel = grpc.insecure_channel(address, _OPTIONS)
        else:
            trust = grpc.ssl_channel_credentials(Path(tls_ca).read_bytes())
            self._channel = grpc.secure_channel(address, trust, _OPTIONS)

    def call(self, method: str, request: Message, reply: type[Reply]) -> Reply:
        call = self._channel.unary_unary(_SERVICE + method)
        with self.explaining():
            return _parse(reply, call(request.SerializeToString(), _CALL_TIMEOUT_S, self._metadata))

    def stream(self, method: str, requests: Iterator[bytes]) -> Any:
        return self._channel.stream_stream(_SERVICE + method)(requests, metadata=self._metadata)

    @contextlib.contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except grpc.RpcError as fault:
            raise Error(f"irsd at {self._address}: {fault.details()}") from None

    def close(self) -> None:
        self._channel.close()


class Exchange(Generic[Reply]):
    """A two-way stream, driven one message at a time."""

    def __init__(self, connection: Connection, method: str, reply: type[Reply]) -> None:
        self._connection = connection
        self._reply = reply
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._replies = connection.stream(method, iter(lambda: self._outbox.get() or b"", b""))

    def send(self, message: Message) -> None:
        self._outbox.put(message.SerializeToString())

    def receive(self) -> Reply:
        with self._connection.explaining():
            for reply in self._replies:
                return _parse(self._reply, reply)
        raise Error("irsd ended the stream")

    def __enter__(self) -> Exchange[Reply]:
        return self

    def __exit__(self, *fault: object) -> None:
        self.close()

    def close(self) -> None:
        """Waits for the daemon to end its side, so that the surface is free afterwards."""
        self._outbox.put(None)
        with contextlib.suppress(grpc.RpcError, grpc.FutureTimeoutError, grpc.FutureCancelledError):
            self._replies.exception(_CALL_TIMEOUT_S)
        self._replies.cancel()


def _parse(kind: type[Reply], serialized: bytes) -> Reply:
    message = kind()
    message.ParseFromString(serialized)
    return message
