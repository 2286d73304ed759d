"""irsd codebook import, on files that Octave, SciPy, NumPy, h5py and pandas write."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import scipy.io

from testbed import run

# [pattern, row, column], for cells of 2 bits.
LEVELS = np.random.default_rng(1).integers(0, 4, size=(5, 2, 3))
FLAT = LEVELS.reshape(5, 6)
PHASORS = np.exp(0.5j * np.pi * FLAT)


class CodebookFilesTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def imported(self, name, flags, shape):
        return run("irsd", "codebook", "import", self.folder / name, "--rows", shape[1], "--columns", shape[2],
                   "--phase-bits", 2, *flags.split())

    def assert_reads(self, name, flags="", levels=LEVELS):
        done = self.imported(name, flags, levels.shape)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(json.loads(done.stdout)["modes"], levels.reshape(len(levels), -1).tolist(), name)

    def assert_refused(self, name, cause, shape=LEVELS.shape):
        done = self.imported(name, "", shape)
        self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        self.assertIn(cause, done.stderr)

    def test_octave(self):
        pages = ", ".join(f"[{'; '.join(' '.join(map(str, row)) for row in grid)}]" for grid in LEVELS)
        script = f"""
            A = cat(3, {pages}); W = exp(1i * pi / 2 * reshape(A, 6, 5)); S = A(:, 1:2, :); B = A > 1; bits = 2;
            save -v7 pages.mat A bits; save -v6 logical.mat B; save -hdf5 square.h5 S; csvwrite("phasors.csv", W);
            R = angle(W); save -ascii radians.mat R
        """
        subprocess.run(["octave-cli", "--norc", "--eval", script], cwd=self.folder, check=True, capture_output=True)
        self.assert_reads("pages.mat")
        self.assert_reads("logical.mat", levels=LEVELS // 2)
        self.assert_reads("phasors.csv", "--cell-order columns")
        self.assert_reads("radians.mat", "--cell-order columns")
        self.assert_refused("square.h5", "Give --cell-order rows or --cell-order columns", (5, 2, 2))
        self.assert_reads("square.h5", "--cell-order rows", LEVELS[:, :, :2])

    def test_scipy(self):
        slipped = 90.0 * FLAT
        slipped[3, 1] = 100
        scipy.io.savemat(self.folder / "two.mat", {"book": {"phasors": PHASORS.T}, "other": 3 - FLAT})
        scipy.io.savemat(self.folder / "slip.mat", {"degrees": slipped})
        self.assert_refused("two.mat", "Give --variable")
        self.assert_reads("two.mat", "--variable book.phasors")
        self.assert_refused("slip.mat", "degrees(4,2): has a phase of 100 degrees")

    def test_numpy(self):
        square = np.concatenate([LEVELS, LEVELS[:1]])
        np.save(self.folder / "grids.npy", np.asfortranarray(LEVELS.astype(np.uint8)))
        np.save(self.folder / "square.npy", square.reshape(6, 6).T)
        np.savez(self.folder / "bits.npz", bits=LEVELS.transpose(0, 2, 1) > 1, angles=np.arange(5))
        np.savetxt(self.folder / "phasors.txt", PHASORS)
        self.assert_reads("grids.npy")
        self.assert_refused("square.npy", "Give --patterns-in rows or --patterns-in columns")
        self.assert_reads("square.npy", "--patterns-in columns", square)
        self.assert_reads("bits.npz", "--cell-order columns", LEVELS // 2)
        self.assert_reads("phasors.txt")

    def test_h5py(self):
        with h5py.File(self.folder / "book.h5", "w") as file:
            file["lab/radians"] = np.angle(PHASORS).astype(np.float32).reshape(LEVELS.shape)
            file["lab/bits"] = FLAT > 1
        self.assert_reads("book.h5", "--variable lab/radians")
        self.assert_reads("book.h5", "--variable bits", LEVELS // 2)

    def test_pandas(self):
        pd.DataFrame(90 * FLAT.T).add_prefix("beam").to_csv(self.folder / "columns.csv")
        pd.DataFrame(PHASORS).to_csv(self.folder / "phasors.csv", index=False)
        self.assert_reads("columns.csv")
        self.assert_reads("phasors.csv")
