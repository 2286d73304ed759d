"""Run in this folder, with a Python that has h5py, NumPy and SciPy."""

import h5py
import numpy as np
import scipy.io

REAL = np.arange(1.0, 25).reshape(2, 2, 3, 2)
PLAIN = REAL * (1 - 0.5j)
TYPES = {name: REAL.astype(code) for name, code in dict(u1="u1", i2=">i2", u4="u4", f2="f2", f4=">f4").items()}
TYPES["huge"] = np.full((1, 1, 3, 1), 2**64 - 2, "u8")
FORMS = {
    "im_re": np.rec.fromarrays([PLAIN.imag, PLAIN.real], names="Im,Re"),
    "polar": np.rec.fromarrays([abs(PLAIN), np.angle(PLAIN, deg=True)], names="mag,phase_deg"),
    "x_y": np.rec.fromarrays([REAL, REAL], names="x,y"),
    "long": PLAIN.astype(np.clongdouble),
}
REALS = {
    "pairs": np.stack([PLAIN.real, PLAIN.imag], axis=-1),
    "db_deg": np.stack([20 * np.log10(abs(PLAIN)), np.angle(PLAIN, deg=True)], axis=-1),
    "loss": -20 * np.log10(REAL),
    "zeros": np.zeros((2, 2)),
}

np.savez_compressed("numpy.npz", text=np.array(["a"]), objects=PLAIN.astype(object), **TYPES, **FORMS, **REALS)
scipy.io.savemat("scipy.mat", {**TYPES, **REALS}, do_compression=True)

with h5py.File("h5py.h5", "w", libver="latest") as file:
    file.update({**TYPES, **FORMS})
    for name, options in {
        "grows_last": dict(maxshape=(3, 2, 5, None)),
        "grows_twice": dict(maxshape=(2, None, None, 2), compression="gzip"),
        "roomy": dict(maxshape=(2, 5, 7, 3), compression="gzip", shuffle=True),
        "checked": dict(compression="lzf", fletcher32=True),
    }.items():
        file.create_dataset(name, data=PLAIN, chunks=(1, 2, 2, 1), **options)
    gap = file.create_dataset("gap", REAL.shape, "f8", chunks=(1, 1, 1, 1), maxshape=(2, None, 3, 2), fillvalue=2)
    for index, value in np.ndenumerate(REAL):
        if value != 2:
            gap[index] = value
    file.create_dataset("unwritten", (1, 1, 3, 1), "f8", fillvalue=np.nan)
    file.create_dataset("marked", data=np.full((1, 1, 1, 1), 777j), fletcher32=True)
    file["run/H"] = PLAIN
    file["run/loop"] = h5py.SoftLink("/run")
    file["run/near"] = h5py.SoftLink("H")
    file["zlatest"] = h5py.SoftLink("/run")
    file["dangling"] = h5py.SoftLink("/gone")
    file["elsewhere"] = h5py.ExternalLink("other.h5", "/H")
    file.create_dataset("outside", (3,), "f8", external=[("other.bin", 0, 24)])
    file.create_dataset("references", data=[file["run"].ref], dtype=h5py.ref_dtype)
