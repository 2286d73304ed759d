"""The Python half of irsd_decide.m: replaces the frame in a MAT file with its decision. Put your receivers here."""

import sys

import numpy as np
from scipy.io import loadmat, savemat

import irsd

receivers: list[irsd.Receiver] = [
    irsd.Information("phone", min_sinr_db=10, noise_dbm=-90), irsd.Energy("tag", min_harvest_uw=10)]

frame = loadmat(sys.argv[1])
try:
    with irsd.Client(str(frame["address"][0])) as client:
        decision = client.decide(receivers, frame["direct"], frame["tiles"])
except irsd.Error as fault:
    sys.exit(str(fault))
savemat(sys.argv[1], {
    "applied": decision.applied,
    "reason": decision.reason,
    "modes": np.array(decision.modes, float),
    "beams": np.array([decision.beams[each.id] for each in receivers if each.id in decision.beams]).T,
    "energy_beams": np.array(decision.energy_beams).T,
})
