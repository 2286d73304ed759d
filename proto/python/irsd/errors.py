class Error(Exception):
    """The daemon could not be reached, or refused a call."""


class Rejected(Error, ValueError):
    """A frame or a measurement is malformed. The client can go on with the next."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(f"{field}: {reason}")
        self.field = field


class Timeout(Error):
    """The daemon did not answer in time. What it was asked may still take effect."""
