"""Whole runs between the simulated analyser and a simulated OpenSourceRIS."""

import csv
import json
import re
import subprocess
import unittest
from pathlib import Path
from urllib.request import urlopen

import numpy as np

from simulated_lab import SimulatedLab
from testbed import TREE, eventually, run

FAST = ["--line-speedup=500", "--sweep-ms=0"]


def rows_of(log):
    """The rows that hold a reading."""
    if not log.exists():
        return []
    with log.open(newline="") as text:
        return [row for row in csv.DictReader(text) if row["power_db"]]


def levels_of(row):
    return np.unpackbits(np.frombuffer(bytes.fromhex(row["pattern"].lstrip("_")), np.uint8))


class BenchTest(unittest.TestCase):
    def start(self, *flags):
        self.lab = self.enterContext(SimulatedLab()).start(*flags)
        self.log = self.lab.folder / "readings.csv"
        self.instrument = Path(self.lab.parts["power_instrument"])

    def search(self, readings, *flags):
        return [
            "search", "--json", "--config", self.lab.parts["config"], "--instrument", self.instrument,
            f"--readings={readings}", *flags,
        ]

    def succeed(self, program, *arguments):
        ran = run(program, *arguments)
        self.assertEqual(ran.returncode, 0, ran.stderr)
        return ran.stdout

    def test_a_killed_search_resumes_with_no_reading_lost_or_repeated(self):
        self.start(*FAST, "--channel=scattered")
        notes = self.lab.folder / "notes.txt"
        with notes.open("w") as err, subprocess.Popen(
            [TREE / "bin/irsd", *self.search(1024, "--log", self.log)], stderr=err
        ) as first:
            self.addCleanup(first.kill)
            eventually(lambda: int(self.lab.ask("SIM:SWE?")) >= 10)
            with urlopen(re.search(r"the dashboard is at (\S+)", notes.read_text())[1] + "api/state") as page:
                self.assertEqual(json.load(page)["run"]["kind"], "search")
            eventually(lambda: int(self.lab.ask("SIM:SWE?")) >= 512)
            first.kill()
        before = rows_of(self.log)
        # Only the sweep that was under way can be missing from the log.
        unlogged = int(self.lab.ask("SIM:SWE?")) - len(before)
        self.assertIn(unlogged, (0, 1))
        self.assertLess(len(before), 1000)

        self.succeed("irsd", *self.search(1024, "--resume", self.log))
        after = rows_of(self.log)
        self.assertEqual(
            [(row["pattern"], row["power_db"]) for row in after[:len(before)]],
            [(row["pattern"], row["power_db"]) for row in before],
        )
        self.assertEqual(int(self.lab.ask("SIM:SWE?")), len(after) + unlogged)
        steps = [int(row["step"]) for row in after if row["kind"] == "step" and row["held"] == "1"]
        self.assertEqual(steps, list(range(len(steps))))
        self.assertGreater(len(steps), 1000)
        # A reading whose pattern the daemon had not yet vouched for stays in the log, but is taken again.
        self.assertLessEqual(sum(row["held"] != "1" for row in after), 1)
        self.assertLess(float(self.lab.ask("SIM:LOSS?")), 1.5)

    def test_faults_never_put_a_reading_beside_the_wrong_pattern(self):
        self.start(
            "--line-speedup=500", "--sweep-ms=5", "--channel=scattered", "--no-noise",
            "--faults=nan,error,split,late,drop", "--fault-rate=0.03", "--late-ms=200",
        )
        self.instrument.write_text(self.instrument.read_text().replace("timeout_ms = 2005", "timeout_ms = 150"))
        self.succeed("irsd", *self.search(300, "--log", self.log))
        rows = rows_of(self.log)
        self.assertGreater(len(rows), 250)
        self.assertGreater(int(self.lab.ask("SIM:FAUL?")), 25)
        true_dbm = 20 * np.log10(abs(self.lab.true_field([levels_of(row) for row in rows])))
        np.testing.assert_allclose([float(row["power_db"]) for row in rows], true_dbm, atol=1e-4, rtol=0)

    def test_one_command_shows_a_search_and_tells_the_truth(self):
        shown = self.succeed("irs-sim", "lab", *FAST)
        self.assertIn("gain dB", shown)
        self.assertRegex(shown.splitlines()[-1], r"really is (0\.\d\d|1\.[0-4]\d) dB below the exact optimum")

    def test_a_sounding_gives_beams_that_hold_on_the_true_channel(self):
        report = json.loads(self.succeed("irs-sim", "lab", *FAST, "--run=sound", "--json"))
        self.assertEqual(report["met_percent"], 100)
        self.assertLessEqual(report["most_sweeps"], 1100)
        self.assertLess(report["mean_loss_db"], 1)
