"""One slot from each cell's cascaded channel, estimated with an error. Usage: cells.py [HOST:PORT]"""

import sys

import numpy as np

import irsd

ANTENNAS = 4
receivers: list[irsd.Receiver] = [
    irsd.Information("phone", min_sinr_db=10, noise_dbm=-90, csi_error_variance=1e-8),
    irsd.Energy("tag", min_harvest_uw=10, csi_error_variance=1e-8),
]

with irsd.Client(*sys.argv[1:]) as client:
    surface = client.status()

    # Random channels stand in for your estimates. Cells count row by row from the top left.
    random = np.random.default_rng(1)
    direct = 1e-3 * random.normal(size=(2, ANTENNAS, 2)) @ [1, 1j]
    cells = 1e-3 * random.normal(size=(2, surface.rows * surface.columns, ANTENNAS, 2)) @ [1, 1j]

    decision = client.decide_cells(receivers, direct, cells, outage=0.01)

if not decision.applied:
    sys.exit(decision.reason)
print(f"modes {decision.modes} at {decision.power_w:.3f} W, with margins in dB of {decision.margin_db}")
