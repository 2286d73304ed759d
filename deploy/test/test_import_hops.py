"""irsd import, on two hops and spare axes that Octave, NumPy and SciPy write, against NumPy's own product."""

import json
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import scipy.io

from testbed import gaussian, run

SIMRIS_SCRIPT = """
draw = @(varargin) randn(varargin{:}) + 1i * randn(varargin{:});
randn('seed', 1);
for slots = [1, 3]
  H = draw(16, 2, slots); G = draw(3, 16, slots); D = draw(3, 2, slots);
  save('-v7', sprintf('RIS Channels %d.mat', slots), 'H', 'G', 'D');
end
"""


def every_cell(cascaded, bits):
    return np.einsum("...rca,m->...rcma", cascaded, np.exp(2j * np.pi * np.arange(2 ** bits) / 2 ** bits))


class ImportHopsTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.random = np.random.default_rng(1)

    def output(self, *words):
        ran = run("irsd", *words)
        self.assertEqual(ran.returncode, 0, ran.stderr)
        return ran.stdout

    def imported(self, name, flags):
        return self.output("import", self.folder / name, "--information", 1, *shlex.split(flags))

    def assert_holds(self, output, direct, tiles):
        problems = [json.loads(line) for line in output.splitlines()]
        for key, wanted in [("direct", direct), ("tiles", tiles)]:
            found = np.array([[receiver[key] for receiver in each["receivers"]] for each in problems]) @ [1, 1j]
            self.assertEqual(found.shape, wanted.shape)
            np.testing.assert_allclose(found, wanted, atol=1e-12)

    def test_the_command_offered_for_simris_files_reads_them(self):
        subprocess.run(["octave-cli", "--norc", "--eval", SIMRIS_SCRIPT], cwd=self.folder, check=True, timeout=120)
        for slots in [1, 3]:
            path = self.folder / f"RIS Channels {slots}.mat"
            to, from_, direct = (np.atleast_3d(scipy.io.loadmat(path)[name]) for name in "HGD")
            command = shlex.split(self.output("import", path).splitlines()[-1])
            self.assertEqual(command[:3], ["irsd", "import", str(path)])
            self.assert_holds(self.output(*command[1:]), direct.transpose(2, 0, 1),
                              every_cell(np.einsum("rcs,cas->srca", from_, to), 1))

    def test_a_config_groups_cells_into_tiles_row_by_row(self):
        to, from_, direct = gaussian(self.random, 8, 3), gaussian(self.random, 2, 8, 5), gaussian(self.random, 2, 3)
        scipy.io.savemat(self.folder / "a.mat", {"to": to, "from": from_, "direct": direct})
        levels = np.array([[1, 0, 2, 3], [3, 3, 0, 1], [2, 0, 0, 0]])
        np.savetxt(self.folder / "p.csv", levels, fmt="%d", delimiter=",")
        (self.folder / "book.json").write_text(
            self.output("codebook", "import", self.folder / "p.csv", "--columns", 2, "--rows", 2, "--phase-bits", 2))
        states = np.array([[-1, 5], [-2, 80], [-3, 190], [-0.5, -100]])
        (self.folder / "a.toml").write_text(
            f"[surface]\ncolumns = 4\nrows = 2\ntiles_across = 2\nstates = {states.tolist()}\n"
            "[codebook]\nfile = 'book.json'\n")
        factors = (10 ** (states[:, 0] / 20) * np.exp(1j * np.radians(states[:, 1])))[levels]
        cells = np.array([[0, 1, 4, 5], [2, 3, 6, 7]])
        self.assert_holds(
            self.imported("a.mat", "--to-surface to --from-surface from --from-surface-axes receiver,cell,slot"
                                   f" --config {self.folder / 'a.toml'}"),
            np.stack([direct] * 5), np.einsum("rtcs,mc,tca->srtma", from_[:, cells], factors, to[cells]))

    def test_the_papers_form_conjugates_all_but_the_first_hop(self):
        g, h_r, h_d = gaussian(self.random, 6, 4), gaussian(self.random, 6, 2), gaussian(self.random, 4, 2)
        np.savez(self.folder / "a.npz", G=g, h_r=h_r, h_d=h_d)
        self.assert_holds(
            self.imported("a.npz", "--to-surface G --from-surface h_r --from-surface-axes cell,receiver --direct h_d"
                                   " --direct-axes antenna,receiver --conjugate-only from-surface,direct"
                                   " --phase-bits 3"),
            h_d.conj().T[None], every_cell(h_r.conj().T[None, :, :, None] * g, 3))

    def test_spare_axes_in_the_order_of_deepmimo(self):
        to, from_, direct = (gaussian(self.random, *shape) for shape in [(1, 6, 3, 4), (2, 2, 6, 4), (2, 2, 3, 4)])
        np.savez_compressed(self.folder / "a.npz", to=to, direct=direct, **{"from": from_})
        self.assert_holds(
            self.imported("a.npz", "--to-surface to --to-surface-axes user,cell,antenna,subcarrier"
                                   " --from-surface from --from-surface-axes receiver,rx_antenna,cell,subcarrier"
                                   " --direct-axes receiver,rx_antenna,antenna,subcarrier"
                                   " --where rx_antenna=1 --each subcarrier --phase-bits 2"),
            direct[:, 1].transpose(2, 0, 1), every_cell(np.einsum("rcf,caf->frca", from_[:, 1], to[0]), 2))

    def test_a_cascaded_array_in_the_order_of_sionna(self):
        cascaded = gaussian(self.random, 2, 1, 5, 3, 2, 4)
        np.savez(self.folder / "a.npz", tiles=cascaded)
        output = self.imported("a.npz", "--no-direct --tiles-axes receiver,rx_antenna,cell,antenna,time,frequency"
                                        " --each frequency,time --phase-bits 1")
        self.assertEqual(json.loads(output.splitlines()[1])["name"], "frequency=0,time=1")
        self.assert_holds(output, np.zeros((8, 2, 3)),
                          every_cell(cascaded[:, 0].transpose(4, 3, 0, 1, 2).reshape(8, 2, 5, 3), 1))

    def test_problems_that_together_pass_the_heap_are_printed_one_at_a_time(self):
        # Zeros keep the text short. Held together, these problems would take 63 MB.
        np.savez(self.folder / "a.npz", tiles=np.zeros((60, 16), complex))
        ran = run("irsd", "import", self.folder / "a.npz", "--information", 1, "--no-direct", "--phase-bits", 12,
                  "--tiles-axes", "slot,cell", env={"IRSD_JAVA_OPTS": "-Xms48m -Xmx48m -Xmn16m"})
        self.assertEqual((ran.returncode, ran.stdout.count("\n")), (0, 60), ran.stderr)
