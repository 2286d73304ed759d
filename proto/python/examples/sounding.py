"""Lets the daemon estimate the channels, and control with them. Usage: sounding.py [HOST:PORT]"""

import sys

import numpy as np
from numpy.typing import ArrayLike

import irsd

ANTENNAS = 4
receivers: list[irsd.Receiver] = [
    irsd.Information("phone", min_sinr_db=10, noise_dbm=-90),
    irsd.Energy("tag", min_harvest_uw=10),
]

with irsd.Client(*sys.argv[1:]) as client:
    surface = client.status()

    # A made-up room. A few modes are strong, and each odd mode is the opposite of the one before, as in the
    # default codebook.
    random = np.random.default_rng(1)
    room = 1e-2 * random.normal(size=(surface.tiles, surface.modes_per_tile, 2, ANTENNAS, 2)) @ [1, 1j]
    room *= random.lognormal(size=(surface.modes_per_tile, 1, 1))
    room[:, 1::2] = -room[:, ::2]

    def measure(modes: tuple[int, ...]) -> ArrayLike:
        """Your radio goes here: send pilots, and return channel[receiver, antenna]."""
        noise = 3e-4 * random.normal(size=(2, ANTENNAS, 2)) @ [1, 1j]
        return np.asarray(room[range(surface.tiles), modes].sum(axis=0) + noise)

    # All modes once; later, as the room changes, only those that matter.
    for strongest in [0, 8]:
        estimate = client.sound(receivers, ANTENNAS, measure, strongest=strongest)
        decision = client.decide_sounded(receivers)
        print(f"{estimate.measurements} measurements: modes {decision.modes} at {decision.power_w:.3f} W")
