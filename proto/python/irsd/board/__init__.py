"""A board server for irsd, which needs NumPy alone. Only `serve_board` is offered."""

from .server import serve_board

__all__ = ["serve_board"]
