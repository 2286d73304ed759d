"""One slot from angles and gains, as a ray tracer gives them. Usage: paths.py [HOST:PORT]"""

import sys
from math import radians

import irsd

receivers = [irsd.Information("phone", min_sinr_db=10, noise_dbm=-90)]
paths = irsd.Paths(
    antennas=4,
    incoming=[irsd.Ray(3e-3, departure_rad=radians(10), theta_rad=radians(20))],
    links=[irsd.Link(
        outgoing=[irsd.Ray(2e-3j, theta_rad=radians(35), phi_rad=radians(180))],
        direct=[irsd.Ray(1e-5, departure_rad=radians(-30))],
    )],
    reflectivity=0.8,
)

with irsd.Client(*sys.argv[1:]) as client:
    decision = client.decide_paths(receivers, paths)

if not decision.applied:
    sys.exit(decision.reason)
print(f"modes {decision.modes} at {decision.power_w:.3g} W")
