"""Sets the surface from received power alone. Usage: power_only.py [HOST:PORT]"""

import sys

import numpy as np
from numpy.typing import ArrayLike

import irsd

with irsd.Client(*sys.argv[1:]) as client:
    surface = client.status()
    random = np.random.default_rng(1)
    room = 1e-4 * random.normal(size=(surface.tiles, surface.modes_per_tile, 2, 2)) @ [1, 1j]

    def measure(modes: tuple[int, ...]) -> ArrayLike:
        """Your power meters go here: return each receiver's level in dBm."""
        field = room[range(surface.tiles), modes].sum(axis=0)
        return np.asarray(20 * np.log10(abs(field)) + random.normal(scale=0.3, size=2))

    found = client.search_power([-70, -75], measure)

print(f"modes {found.modes} after {found.readings} readings, with margins of {np.round(found.margins_db, 1)} dB")
