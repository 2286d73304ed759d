"""`irsd fit` on a log that pandas wrote, and on one of `irsd search` in the simulated lab."""

import json
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas as pd

from simulated_lab import SimulatedLab
from testbed import run


def levels_of(pattern):
    return np.unpackbits(np.frombuffer(bytes.fromhex(pattern), np.uint8))


class FitTest(unittest.TestCase):
    def answer(self, *arguments):
        ran = run("irsd", *arguments, "--json")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        return json.loads(ran.stdout)

    def assert_within_range(self, level_db, fit):
        self.assertGreater(level_db, fit["receivers"][0]["predicted_low_db"])
        self.assertLess(level_db, fit["receivers"][0]["predicted_high_db"])

    def test_a_table_of_pandas_in_watts_gives_the_peak(self):
        random = np.random.default_rng(1)
        cells = random.normal(size=(16, 2)) @ [1e-4, 1e-4j]

        def watts(bits):
            return abs(3e-4 + (1 - 2.0 * bits) @ cells) ** 2

        bits = random.integers(2, size=(250, 16))
        table = pd.DataFrame(bits).add_prefix("cell_").sort_index(axis=1)
        table.insert(0, "time", pd.date_range("2024-01-01", periods=len(bits), freq="s"))
        table["Power (W)"] = watts(bits) * random.normal(1, 0.02, len(bits))
        table.loc[7, "Power (W)"] = np.nan
        log = Path(self.enterContext(tempfile.TemporaryDirectory())) / "log.csv"
        table.to_csv(log, sep=";", decimal=",", encoding="utf-16")

        fit = self.answer("fit", log, "--columns=4", "--rows=4")
        self.assertEqual((fit["readings"], fit["missed_readings"]), (249, 1))
        found = watts(levels_of(fit["pattern"]))
        every_pattern = np.arange(1 << 16)[:, None] >> np.arange(16) & 1
        self.assertGreater(found, 0.97 * watts(every_pattern).max())
        self.assert_within_range(10 * np.log10(found) + 30, fit)

    def test_the_log_of_a_search_gives_a_pattern_as_good_as_the_search_did(self):
        lab = self.enterContext(SimulatedLab()).start("--line-speedup=500", "--sweep-ms=0", "--channel=scattered")
        log = lab.folder / "search.csv"
        search = self.answer(
            "search", "--config", lab.parts["config"], "--instrument", lab.parts["power_instrument"], "--log", log
        )
        fit = self.answer("fit", log)
        searched, fitted = (abs(lab.true_field(levels_of(one["pattern"]))) for one in (search, fit))
        gain_db = 20 * np.log10(fitted / searched)
        self.assertGreater(gain_db, -0.5)
        self.assertAlmostEqual(
            fit["receivers"][0]["predicted_db"], search["receivers"][0]["best_db"] + gain_db, delta=1.5
        )
