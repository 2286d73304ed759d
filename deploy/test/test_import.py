"""irsd import, on files that SciPy, NumPy and h5py write."""

import itertools
import json
import tempfile
import unittest
from pathlib import Path

import h5py
import numpy as np
import scipy.io

from testbed import gaussian, run

MATLAB_HEADER = b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM"


def as_matlab_keeps(array):
    while array.ndim > 2 and array.shape[-1] == 1:
        array = array[..., 0]
    return array


def save_v73(path, **arrays):
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, array in arrays.items():
            stored = as_matlab_keeps(array).T
            pairs = np.rec.fromarrays([stored.real, stored.imag], names="real,imag")
            file.create_dataset(name, data=pairs, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
    with open(path, "r+b") as file:
        file.write(MATLAB_HEADER)


def save_hdf5(path, **arrays):
    with h5py.File(path, "w") as file:
        for name, array in arrays.items():
            file["run/" + name] = array


def save_v5(compress):
    return lambda path, **arrays: scipy.io.savemat(
        path, {name: as_matlab_keeps(array) for name, array in arrays.items()}, do_compression=compress)


WRITERS = {
    "plain.npz": np.savez,
    "fortran.npz": lambda path, **arrays: np.savez_compressed(
        path, **{name: np.asfortranarray(array).astype(">c16") for name, array in arrays.items()}),
    "v5.mat": save_v5(False),
    "v7.mat": save_v5(True),
    "struct.mat": lambda path, **arrays: scipy.io.savemat(path, {"note": "text", "lab": arrays}),
    "v73.mat": save_v73,
    "plain.h5": save_hdf5,
}


def draw(receivers, tiles, modes, antennas):
    random = np.random.default_rng(1)
    return gaussian(random, receivers, antennas), gaussian(random, receivers, tiles, modes, antennas)


class ImportTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def imported(self, name, *flags):
        ran = run("irsd", "import", self.folder / name, "--information", 1, *flags)
        self.assertEqual(ran.returncode, 0, ran.stderr)
        return [json.loads(line) for line in ran.stdout.splitlines()]

    def assert_holds(self, problem, direct, tiles):
        for key, wanted in [("direct", direct), ("tiles", tiles)]:
            found = np.array([receiver[key] for receiver in problem["receivers"]]) @ [1, 1j]
            self.assertEqual(found.shape, wanted.shape)
            np.testing.assert_allclose(found, wanted, rtol=1e-12)

    def assert_asks(self, name, *words):
        ran = run("irsd", "import", self.folder / name, "--information", 1)
        self.assertEqual((ran.returncode, ran.stdout, len(ran.stderr.splitlines())), (2, "", 1), ran.stderr)
        for word in words:
            self.assertIn(word, ran.stderr)

    def test_the_simulator_searches_each_imported_problem(self):
        np.save(self.folder / "run.npy", 1e-4 * draw(3, 1, 2, 1)[1])
        problems = self.imported("run.npy", "--no-direct", "--tiles-axes", "slot,tile,mode,antenna")
        (self.folder / "run.jsonl").write_text("\n".join(map(json.dumps, problems)))
        ran = run("irs-sim", "search", "--csi", self.folder / "run.jsonl", "--json")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        self.assertEqual(json.loads(ran.stdout)["searches"], 3)

    def test_a_scalar_in_hdf5_is_a_direct_channel(self):
        direct, tiles = draw(1, 2, 3, 1)
        save_hdf5(self.folder / "scalar.h5", tiles=tiles, direct=direct.item())
        self.assert_holds(self.imported("scalar.h5")[0], direct, tiles)

    def test_every_format_and_dropped_axis_gives_the_same_channels(self):
        for (name, save), shape in itertools.product(WRITERS.items(), [(2, 3, 4, 5), (2, 3, 1, 1)]):
            with self.subTest(name=name, shape=shape):
                direct, tiles = draw(*shape)
                save(self.folder / name, direct=direct, tiles=tiles)
                self.assert_holds(self.imported(name)[0], direct, tiles)

    def test_single_precision_and_real_arrays(self):
        direct, tiles = draw(2, 3, 4, 5)
        for name in ["plain.npz", "v7.mat", "plain.h5"]:
            WRITERS[name](self.folder / name, direct=direct.real, tiles=tiles.astype(np.complex64))
            self.assert_holds(self.imported(name)[0], direct.real, tiles.astype(np.complex64))

    def test_names_axes_slots_conjugation_and_requirements(self):
        direct, tiles = draw(2, 3, 4, 5)
        save_v73(self.folder / "own.mat", Hd=direct.conj().T, G=np.stack([tiles, 2 * tiles]).conj().T)
        self.assert_asks("own.mat", "G (5 x 4 x 3 x 2 x 2)", "Hd (5 x 2)", "--tiles")
        problems = self.imported(
            "own.mat", "--direct", "hd", "--tiles", "G", "--direct-axes", "antenna,receiver", "--conjugate",
            "--tiles-axes", "antennas,modes,tiles,receivers,slots", "--min-sinr-db", 3, "--csi-error-variance", "0,1")
        self.assert_holds(problems[1], direct, 2 * tiles)
        phone, tag = problems[0]["receivers"]
        self.assertEqual((phone["min_sinr_db"], tag["min_harvest_uw"], tag["csi_error_variance"]), (3, 10, 1))

    def test_it_asks_where_a_file_is_ambiguous(self):
        direct, tiles = draw(2, 3, 4, 5)
        for arrays, words in [
            ({"direct": direct.T, "tiles": tiles}, ["direct (5 x 2)", "--direct-axes"]),
            ({"direct": direct, "tiles": tiles[:, 0]}, ["has 3 axes", "--tiles-axes"]),
            ({"direct": direct, "tiles": -60 - abs(tiles)}, ["like dB"]),
            ({"direct": direct, "tiles": tiles * np.nan}, ["must be finite"]),
            ({"direct": direct, "tiles": tiles.astype(object)}, ["pickled"]),
            ({"direct": direct, "tiles": np.zeros((2, 64, 4096, 5), "f4")}, ["limit"]),
        ]:
            np.savez_compressed(self.folder / "a.npz", **arrays)
            self.assert_asks("a.npz", *words)

    def test_chunks_are_placed_under_every_index_with_gaps_filled(self):
        # A chunk for each value, and a wide maxshape, reach the paged blocks of the indexes.
        _, tiles = draw(2, 3, 300, 5)
        for maxshape, compression in itertools.product(
                [(2, 3, 300, 5), (3, 4, 400, 6), (9, 9, None, 9), (2, None, None, 5)], [None, "lzf"]):
            with self.subTest(maxshape=maxshape, compression=compression):
                with h5py.File(self.folder / "a.h5", "w", libver="latest") as file:
                    data = file.create_dataset("tiles", tiles.shape, "c16", chunks=(1, 1, 1, 1), maxshape=maxshape,
                                               compression=compression, fillvalue=np.complex128(1 - 2j))
                    data[0, 1:, 3:20], data[1, 2, 250:] = tiles[0, 1:, 3:20], tiles[1, 2, 250:]
                    wanted = data[()]
                self.assert_holds(self.imported("a.h5", "--no-direct")[0], np.zeros((2, 5)), wanted)

    def test_a_file_cut_short_is_named(self):
        direct, tiles = draw(2, 3, 4, 5)
        for name, save in WRITERS.items():
            path = self.folder / name
            save(path, direct=direct, tiles=tiles)
            path.write_bytes(path.read_bytes()[:-700])
            self.assert_asks(name, name)

    def test_csv_from_savetxt(self):
        _, tiles = draw(2, 3, 4, 5)
        rows = [(*np.add(index, 1), 20 * np.log10(abs(value)), np.angle(value, deg=True))
                for index, value in np.ndenumerate(tiles)]
        np.savetxt(self.folder / "a.csv", rows[::-1], delimiter=",", header="receiver,tile,mode,antenna,h_dB,h_deg")
        self.assert_holds(self.imported("a.csv")[0], np.zeros((2, 5)), tiles)
