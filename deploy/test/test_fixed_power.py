import math
import tempfile
import unittest
from pathlib import Path

import irsd
from testbed import RECEIVERS, Testbed, channels

CURVE = irsd.HarvestCurve([(-10.5, 20), (0, 500)])


class CurveTest(unittest.TestCase):
    def read(self, text, encoding="utf-8"):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "c.csv")
            path.write_bytes(text.encode(encoding))
            return irsd.HarvestCurve.from_csv(path)

    def test_a_curve_is_read_as_people_save_it(self):
        for text in (
            "-10.5,20\r\n0,500\r\n",
            "input_dbm,output_uw\n0,500\n\n-10.5,20",
            "Bench 3\nRF in (dBm);DC out (µW)\n-10,5;20\n0;500\n",
            "Pout [mW]\tefficiency\tPin [dBm]\n0.02\t22\t-10.5\n0.5\t50\t0\n",
            "# input_dbm output_mw\n-1.05e1 2e-2\n0 0.5\n",
            "# from -10.5 dBm, at 915 MHz\n-10.5,20\n0,500\n",
        ):
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
                self.assertEqual(self.read(text, encoding), CURVE, (text, encoding))

    def test_a_fault_names_the_line_and_the_cause(self):
        for text, message in (
            ("in_dbm,efficiency\n-10,20\n0,50", "c.csv:1: the header must name one input"),
            ("-10,5,20\n0,500", "c.csv:1: must have 2 columns"),
            ("-10,20\n0,n.a.", "c.csv:2: must hold numbers"),
            ("-10,20\n0,500\n-10,21", "c.csv:3: an earlier row"),
        ):
            self.assertRaisesRegex(irsd.Rejected, message, self.read, text)
        self.assertRaisesRegex(irsd.Rejected, r"curve\[1\]: the inputs must rise", irsd.HarvestCurve, [(0, 1), (0, 2)])

    def test_it_warns_of_free_energy(self):
        self.assertWarnsRegex(UserWarning, "more than it takes in", irsd.HarvestCurve, [(-10, 101), (0, 500)])


class FixedPowerTest(unittest.TestCase):
    def test_half_of_the_least_power_leaves_a_measured_harvester_3_db_short(self):
        receivers = [irsd.Energy(each.id, 100, CURVE) for each in RECEIVERS]
        direct, tiles = channels(1)
        with Testbed() as bed, irsd.Client(bed.start().address) as client:
            least = client.decide(receivers, direct, tiles)
            self.assertIsNone(least.common_margin_db)
            power_dbm = 27 + 10 * math.log10(least.power_w)
            best = client.decide(receivers, direct, tiles, objective="max_margin", max_power_dbm=power_dbm)
            self.assertTrue(best.applied, best.reason)
            self.assertAlmostEqual(best.common_margin_db, -3, delta=0.02)
            self.assertGreaterEqual(best.common_margin_bound_db, best.common_margin_db)
            self.assertIn(min(best.margin_db, key=best.margin_db.get), best.short_receiver_ids)
            with self.assertRaisesRegex(irsd.Rejected, "max_power_dbm: is missing"):
                client.decide(receivers, direct, tiles, objective="max_margin")
