"""The block for GNU Radio 3.10. `python3 -m irsd.gnuradio` prints the folder of its definition for Companion."""

from .block import Decide

__all__ = ["Decide"]
