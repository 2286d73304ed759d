"""One slot from each tile's channel in each mode. Usage: tiles.py [HOST:PORT]"""

import sys

import numpy as np

import irsd

ANTENNAS = 4
receivers: list[irsd.Receiver] = [
    irsd.Information("phone", min_sinr_db=10, noise_dbm=-90),
    irsd.Energy("tag", min_harvest_uw=10),
]

with irsd.Client(*sys.argv[1:]) as client:
    surface = client.status()

    # Random channels stand in for your estimates.
    random = np.random.default_rng(1)
    direct = 1e-3 * random.normal(size=(2, ANTENNAS, 2)) @ [1, 1j]
    tiles = 1e-2 * random.normal(size=(2, surface.tiles, surface.modes_per_tile, ANTENNAS, 2)) @ [1, 1j]

    decision = client.decide(receivers, direct, tiles)

if not decision.applied:
    sys.exit(decision.reason)
print(f"modes {decision.modes} at {decision.power_w:.3f} W: {decision.status.name}")
print(f"the phone's beam is {decision.beams['phone'].round(4)}, for an SINR of {decision.sinr_db['phone']:.1f} dB")
