"""Independent SCPI clients, and irsd's own, talk to the simulated analyser."""

import subprocess
import unittest

import numpy as np
import pyvisa

from simulated_lab import SimulatedLab
from testbed import PATIENCE_S, run


class InstrumentTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.lab = cls.enterClassContext(SimulatedLab()).start("--receivers=2", "--no-noise", "--sweep-ms=20")
        cls.fields = [cls.lab.true_field([0] * 256, receiver) for receiver in range(2)]
        cls.levels_dbm = 20 * np.log10(np.abs(cls.fields))

    def visa(self):
        return self.enterContext(pyvisa.ResourceManager("@py").open_resource(
            f"TCPIP::{self.lab.host}::{self.lab.port}::SOCKET",
            read_termination="\n", timeout=1000 * PATIENCE_S,
        ))

    def test_pyvisa_reads_the_true_channel_in_every_form(self):
        analyser = self.visa()
        self.assertEqual(len(analyser.query("*IDN?").split(",")), 4)
        analyser.write("*RST;*CLS")
        analyser.write("sense:sweep:points 5;:INITiate")
        self.assertEqual(analyser.query("*OPC?"), "1")
        np.testing.assert_allclose(analyser.query_ascii_values("FETC:TRAC?"), [self.levels_dbm[0]] * 5)
        np.testing.assert_allclose(complex(*analyser.query_ascii_values("FETC2:COMP?")), self.fields[1])
        analyser.write("UNIT:POW W")
        np.testing.assert_allclose(float(analyser.query("READ2?")), abs(self.fields[1]) ** 2 / 1000)
        self.assertEqual(analyser.query("SYST:ERR?"), '0,"No error"')

    def test_a_bad_query_times_pyvisa_out_and_queues_an_error(self):
        analyser = self.visa()
        analyser.write("*CLS")
        analyser.timeout = 100
        with self.assertRaises(pyvisa.VisaIOError):
            analyser.query("FETCHH?")
        analyser.timeout = 1000 * PATIENCE_S
        self.assertEqual(analyser.query("SYST:ERR?"), '-113,"Undefined header"')

    def test_lxi_tools_takes_a_reading(self):
        reply = subprocess.run(
            ["lxi", "scpi", "--raw", "--address", self.lab.host, "--port", self.lab.port,
             "--timeout", str(PATIENCE_S), "*RST;INIT;*WAI;FETC?"],
            capture_output=True, text=True, check=True,
        ).stdout
        self.assertAlmostEqual(float(reply), self.levels_dbm[0], places=5)

    def test_irsd_instrument_reads_both_files_of_the_bench(self):
        for name in ("power_instrument", "complex_instrument"):
            shown = run("irsd", "instrument", self.lab.parts[name])
            self.assertEqual(shown.returncode, 0, shown.stderr)
            self.assertIn("Simulated analyser", shown.stdout)
            for level_dbm in self.levels_dbm:
                self.assertIn(f"{level_dbm:.2f}", shown.stdout)
