"""irsd import, on cells, structs, .npy and long runs that Octave, SciPy, h5py and NumPy write."""

import json
import subprocess
import tempfile
import unittest
from pathlib import Path

import h5py
import numpy as np
import scipy.io

from test_import import MATLAB_HEADER, draw, save_v73
from testbed import gaussian, run

OCTAVE = """
load('plain.mat');
for r = 1:2
  lab.rx(r).tiles = reshape(tiles(r, :, :, :), 3, 4, 5);
  lab.rx(r).direct = direct(r, :);
end
runs = {'a note', tiles};
save('-v7', 'v7.mat', 'lab', 'runs');
save('-hdf5', 'octave.h5', 'lab', 'runs');
"""


def cells(arrays):
    held = np.empty(len(arrays), object)
    for index, array in enumerate(arrays):
        held[index] = array
    return held


def save_v73_struct_array(path, name, **fields):
    with h5py.File(path, "w", userblock_size=512) as file:
        struct = file.create_group(name)
        struct.attrs["MATLAB_class"] = np.bytes_("struct")
        for field, arrays in fields.items():
            references = struct.create_dataset(field, (len(arrays), 1), h5py.ref_dtype)
            for index, array in enumerate(arrays):
                stored = np.atleast_2d(array).T
                element = file.create_dataset(
                    f"#refs#/{field}{index}", data=np.rec.fromarrays([stored.real, stored.imag], names="real,imag"))
                element.attrs["MATLAB_class"] = np.bytes_("double")
                references[index, 0] = element.ref
    with open(path, "r+b") as file:
        file.write(MATLAB_HEADER)


def channels_of(line, key):
    return np.array([receiver[key] for receiver in json.loads(line)["receivers"]]) @ [1, 1j]


class ImportArraysTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.direct, self.tiles = draw(2, 3, 4, 5)

    def assert_imports(self, name, *flags, tiles=None):
        ran = run("irsd", "import", self.folder / name, "--information", 1, *flags)
        self.assertEqual(ran.returncode, 0, ran.stderr)
        np.testing.assert_array_equal(channels_of(ran.stdout, "tiles"), self.tiles if tiles is None else tiles)
        if "--no-direct" not in flags:
            np.testing.assert_array_equal(channels_of(ran.stdout, "direct"), self.direct)

    def test_numpy_saves_one_array(self):
        np.save(self.folder / "a.npy", np.asfortranarray(self.tiles))
        self.assert_imports("a.npy", "--no-direct")

    def test_scipy_saves_nested_cells_and_version_4(self):
        nested = cells([cells(list(receiver)) for receiver in self.tiles])
        scipy.io.savemat(self.folder / "a.mat", {"tiles": nested, "direct": cells(list(self.direct))})
        self.assert_imports("a.mat")
        scipy.io.savemat(self.folder / "v4.mat", {"note": "text", "tiles": self.tiles[:, 0, :, 0]}, format="4")
        self.assert_imports("v4.mat", "--no-direct", "--tiles-axes", "receiver,mode", tiles=self.tiles[:, :1, :, :1])

    def test_octave_saves_a_struct_array_in_a_struct(self):
        scipy.io.savemat(self.folder / "plain.mat", {"tiles": self.tiles, "direct": self.direct})
        subprocess.run(["octave-cli", "--eval", OCTAVE], cwd=self.folder, check=True, capture_output=True)
        for name in ["v7.mat", "octave.h5"]:
            self.assert_imports(name)
        self.assert_imports("v7.mat", "--tiles", "runs{2}")

    def test_h5py_saves_a_struct_array_as_matlab_does(self):
        save_v73_struct_array(self.folder / "a.mat", "rx", tiles=self.tiles, direct=self.direct)
        self.assert_imports("a.mat")
        self.assert_imports("a.mat", "--no-direct", "--tiles", "rx(2).tiles", "--tiles-axes", "tile,mode,antenna",
                            tiles=self.tiles[1:])

    def test_a_run_past_the_limit_of_one_problem_is_imported_and_solved_in_a_small_heap(self):
        tiles = np.round(gaussian(np.random.default_rng(2), 1, 1, 8, 128, 2100), 2)
        save_v73(self.folder / "run.mat", tiles=tiles)
        scratch = self.folder / "scratch"
        scratch.mkdir()
        small = {"IRSD_JAVA_OPTS": f"-Xms40m -Xmn8m -Xmx40m -Djava.io.tmpdir={scratch}"}
        imported = run("irsd", "import", self.folder / "run.mat", "--information", 1, "--no-direct",
                       "--tiles-axes", "receiver,tile,mode,antenna,slot", env=small)
        self.assertEqual(imported.returncode, 0, imported.stderr)
        lines = imported.stdout.splitlines()
        self.assertEqual(len(lines), 2100)
        np.testing.assert_array_equal(channels_of(lines[-1], "tiles"), tiles[..., -1])
        (self.folder / "run.jsonl").write_text(imported.stdout)
        solved = run("irsd", "solve", self.folder / "run.jsonl", "--json", env=small)
        self.assertEqual(solved.returncode, 0, solved.stderr)
        best_modes = np.linalg.norm(tiles[0, 0], axis=1).argmax(axis=0)
        self.assertEqual([json.loads(line)["modes"] for line in solved.stdout.splitlines()],
                         [[mode] for mode in best_modes])
        self.assertEqual(list(scratch.iterdir()), [])
