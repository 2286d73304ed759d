"""The other forms of a frame, sounding and the power-only search, checked with NumPy alone."""

import itertools
import unittest

import numpy as np

import irsd
from testbed import ANTENNAS, RECEIVERS, SMALL, Testbed, channels, end_to_end, gaussian, margins_db


def tiles_of(cells):
    """The testbed's codebook, on three tiles of 4 x 4 cells."""
    row, column = np.indices((4, 4))
    turns = [x * column + y * row + offset for x, y, offset in itertools.product([-.5, 0], [-.5, 0], [0, .5])]
    return np.einsum("irtcn,mrc->itmn", cells.reshape(-1, 4, 3, 4, ANTENNAS), np.exp(2j * np.pi * np.array(turns)))


class CsiTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bed = cls.enterClassContext(Testbed()).start()

    def setUp(self):
        self.client = self.enterContext(irsd.Client(self.bed.address))
        self.random = np.random.default_rng(1)
        self.direct = channels(1)[0]
        self.cells = 3e-3 * gaussian(self.random, 3, 48, ANTENNAS)
        self.tiles = tiles_of(self.cells)

    def measure(self, modes):
        self.assertEqual(tuple(self.client.status().modes), modes)
        return end_to_end(self.direct, self.tiles, modes) + 3e-4 * gaussian(self.random, 3, ANTENNAS)

    def test_cells_give_the_decision_of_their_tiles(self):
        by_tile = self.client.decide(RECEIVERS, self.direct, self.tiles)
        by_cell = self.client.decide_cells(RECEIVERS, self.direct, self.cells.reshape(3, 4, 12, ANTENNAS))
        self.assertEqual(by_cell.modes, by_tile.modes)
        self.assertAlmostEqual(by_cell.power_w / by_tile.power_w, 1, delta=1e-5)
        self.assertGreater(margins_db(end_to_end(self.direct, self.tiles, by_cell.modes), by_cell).min(), -1e-9)

    def test_a_sounding_controls_the_true_channel(self):
        perfect = self.client.decide(RECEIVERS, self.direct, self.tiles)
        estimate = self.client.sound(RECEIVERS, ANTENNAS, self.measure)
        np.testing.assert_allclose(estimate.tiles, self.tiles, atol=1e-3)
        decision = self.client.decide_sounded(RECEIVERS[::-1])
        self.assertGreater(margins_db(end_to_end(self.direct, self.tiles, decision.modes), decision).min(), 0)
        self.assertLess(decision.power_w / perfect.power_w, 10 ** 0.1)
        with self.assertRaisesRegex(irsd.Rejected, "not among the sounded"):
            self.client.decide_sounded([irsd.Energy("other", 1)])

    def test_a_failed_probe_says_why_and_frees_the_surface(self):
        def interrupted(modes):
            raise KeyboardInterrupt

        def unlocked(modes):
            return self.measure(modes) * np.exp(2j * np.pi * self.random.random())

        for measure, options, said in [
            (unlocked, {}, "phase is not coherent"),
            (self.measure, {"schedule": [(0, 0, 0), (2, 2, 2)]}, "cannot identify"),
            (self.measure, {"schedule": [(1, 1, 1)] * 200_000}, "larger than the limit"),
            (lambda modes: np.full((3, ANTENNAS), np.nan), {}, "missed every state.*NaN"),
        ]:
            with self.assertRaisesRegex(irsd.Error, said):
                self.client.sound(RECEIVERS, ANTENNAS, measure, **options)
        with self.assertRaisesRegex(irsd.Rejected, "is complex"):
            self.client.search_power([0], lambda modes: [1j])
        with self.assertRaises(KeyboardInterrupt):
            self.client.search_power([0], interrupted)
        self.client.hold()
        with self.assertRaisesRegex(irsd.Error, "an operator holds"):
            self.client.search_power([0], sum)
        self.client.resume()
        self.assertEqual(self.client.search_power([0], sum).modes, (7, 7, 7))
        self.assertEqual(self.client.status().modes, [7, 7, 7])

    def test_the_config_gives_the_error_of_frames_that_give_none(self):
        bed = self.enterContext(Testbed()).start(SMALL.replace("warm_up", "csi_error_variance = 1e-6, warm_up"))
        with irsd.Client(bed.address) as client:
            powers = [
                client.decide([irsd.Energy("tag", 10, csi_error_variance=variance)], self.direct[:1], self.tiles[:1],
                              outage=outage).power_w
                for variance, outage in [(0, None), (None, None), (1e-6, 0.01), (None, 1e-4)]]
        self.assertTrue(powers[0] < powers[1] == powers[2] < powers[3], powers)
