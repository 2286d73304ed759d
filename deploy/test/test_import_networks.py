"""irsd import, on sweeps that scikit-rf and pandas write."""

import json
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas
import skrf

from testbed import gaussian, run

MOST_RECEIVERS = 24
POINTS = 5
# The ports and the unit of frequency. Rows wrap from five ports on, and names need two digits from ten.
NETWORKS = [(1, "hz"), (2, "khz"), (3, "mhz"), (4, "ghz"), (5, "hz"), (8, "mhz"), (11, "ghz")]


class NetworksTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.random = np.random.default_rng(5)

    def imported(self, folder, *flags):
        """The problems' labels, and their channels by frequency, receiver and mode."""
        ran = run("irsd", "import", folder, "--information", 1, *flags)
        self.assertEqual(ran.returncode, 0, ran.stderr)
        problems = [json.loads(line) for line in ran.stdout.splitlines()]
        tiles = np.array([[receiver["tiles"] for receiver in problem["receivers"]] for problem in problems])
        return [problem.get("name") for problem in problems], tiles[:, :, 0, :, 0] @ [1, 1j]

    def written(self, folder, ports, unit):
        """Saves a mode in each form, and gives what scikit-rf reads back."""
        folder.mkdir()
        frequency = skrf.Frequency.from_f(np.linspace(3.1e9, 3.8e9, POINTS), unit="hz")
        frequency.unit = unit
        for number, form in [(1, "ri"), (2, "ma"), (10, "db")]:
            network = skrf.Network(frequency=frequency, s=gaussian(self.random, POINTS, ports, ports), z0=50)
            path = folder / f"mode{number}.s{ports}p"
            network.write_touchstone(str(path), form=form)
            yield skrf.Network(str(path))

    def test_every_form_and_port_count_reads_as_in_scikit_rf(self):
        for ports, unit in NETWORKS:
            with self.subTest(ports=ports):
                folder = self.folder / str(ports)
                modes = list(self.written(folder, ports, unit))
                to, source = np.divmod(self.random.permutation(ports * ports)[:MOST_RECEIVERS], ports)
                names = ",".join(f"S{i + 1}_{j + 1}" for i, j in zip(to, source))
                labels, found = self.imported(folder, "--frequency-ghz", "all", "--parameter", names)
                wanted = np.stack([mode.s[:, to, source] for mode in modes], axis=-1)
                np.testing.assert_allclose(found, wanted, rtol=1e-12)
                np.testing.assert_allclose([1e9 * float(label.split("=")[1]) for label in labels], modes[0].f)

    def test_tables_from_pandas(self):
        sweeps = gaussian(self.random, 3, POINTS)
        hz = np.linspace(3.1e9, 3.8e9, POINTS)
        first, second, third = sweeps
        keysight = pandas.DataFrame(
            {"Freq(Hz)": hz, "S21(DB)": 20 * np.log10(abs(first)), "S21(DEG)": np.angle(first, deg=True)})
        (self.folder / "1.csv").write_text(f"!CSV A.01.01\n\nBEGIN CH1_DATA\n{keysight.to_csv(index=False)}END\n")
        pandas.DataFrame({"freq[Hz]": hz, "re:Trc1_S21": second.real, "im:Trc1_S21": second.imag}).to_csv(
            self.folder / "2.csv", index=False, sep=";", decimal=",", encoding="utf-16")
        pandas.DataFrame({"freq_ghz": hz / 1e9, "S21_mag": abs(third), "S21_deg": np.angle(third, deg=True)}).to_csv(
            self.folder / "10.csv")
        _, found = self.imported(self.folder, "--frequency-ghz", 3.275)
        np.testing.assert_allclose(found, [[sweeps[:, 1]]], rtol=1e-12)
