"""Holds the Python client to the list of the last release, and checks that check."""

import types
import unittest
from pathlib import Path

import irsd
from client_interface import breaks, listing

SAMPLE = """
import dataclasses, enum
__all__ = ["Client", "Outcome", "Timing"]
class Client:
    def decide(self, direct, tiles, *, modes=8): pass
class Outcome(enum.Enum):
    APPLIED = 1
@dataclasses.dataclass
class Timing:
    solve_s: float
"""


def listing_of(source):
    module = types.ModuleType("sample")
    exec(source, vars(module))
    return listing(module)


def breaks_after(old, new):
    return breaks(listing_of(SAMPLE), listing_of(SAMPLE.replace(old, new)))


class ClientInterfaceTest(unittest.TestCase):
    def test_keeps_every_released_name_and_parameter(self):
        released = set(Path(__file__).with_name("released_client.txt").read_text().splitlines())
        self.assertIn("Client.decide", released)
        self.assertEqual(breaks(released, listing(irsd)), [])

    def test_names_each_kind_of_break(self):
        for old, new, expected in [
            ('"Outcome", ', "", "lost: Outcome"),
            ("def decide", "def choose", "lost: Client.decide"),
            ("direct, tiles", "tiles, direct", "lost: Client.decide takes direct at 0"),
            ("modes=8", "modes=4", "lost: Client.decide defaults modes to 8"),
            ("modes=8", "modes=8, power", "now Client.decide requires power"),
            ("APPLIED = 1", "APPLIED = 2", "lost: Outcome.APPLIED = 1"),
            ("solve_s", "solve_ms", "lost: Timing.solve_s"),
        ]:
            with self.subTest(expected):
                self.assertIn(expected, breaks_after(old, new))

    def test_passes_additions(self):
        for old, new in [
            ("tiles, *", "tiles=None, power=1, *"),
            ("pass", "pass\n    def hold(self, modes): pass"),
            ("APPLIED = 1", "APPLIED = 1\n    LATE = 2"),
            ("solve_s: float", "solve_s: float\n    wait_s: float = 0"),
        ]:
            with self.subTest(new):
                self.assertEqual(breaks_after(old, new), [])
