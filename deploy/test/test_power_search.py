"""The power-only search on a surface whose every cell is a tile."""

import unittest

import numpy as np

import irsd
from testbed import Testbed, gaussian

CELLS = """
slot = {deadline_ms = 1000, warm_up = false}
surface = {columns = 8, rows = 8, tiles_across = 8, tiles_down = 8}
codebook = {steps_x = 1, steps_y = 1, wavefront_phases = 2, phase_bits = 1}
"""


class PowerSearchTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bed = cls.enterClassContext(Testbed()).start(CELLS)

    def setUp(self):
        self.client = self.enterContext(irsd.Client(self.bed.address))
        self.random = np.random.default_rng(1)
        self.cells = gaussian(self.random, 2, 64)
        turned = self.cells[:, :, None] * np.exp(1j * np.linspace(0, np.pi, 720))
        self.best_db = 20 * np.log10(np.abs(turned.real).sum(axis=1).max(axis=1))

    def levels_db(self, modes):
        return 20 * np.log10(np.abs(self.cells @ (1 - 2 * np.array(modes))))

    def read(self, modes):
        return self.levels_db(modes) + 0.5 * self.random.standard_normal(2)

    def test_it_serves_one_receiver_and_nulls_another(self):
        found = self.client.search_power(self.best_db - [0, 60], self.read, at_most=[False, True])
        served_db, nulled_db = self.best_db - self.levels_db(found.modes)
        self.assertLess(served_db, 2)
        self.assertGreater(nulled_db, 30)
        self.assertEqual((found.method, found.model_check.fits, found.stopped), ("model", True, False))
        with self.assertRaisesRegex(irsd.Error, "at_most.*1 for 2 targets"):
            self.client.search_power([0, 0], self.read, at_most=[True])

    def test_a_stopped_search_leaves_its_best_pattern(self):
        found = self.client.search_power([0], lambda modes: self.read(modes)[:1],
                                         progress=lambda now: now.readings == 300)
        self.assertEqual((found.stopped, found.readings), (True, 300))
        self.assertEqual(tuple(self.client.status().modes), found.modes)
        self.assertLess(self.best_db[0] - self.levels_db(found.modes)[0], 1.5)

    def test_an_interrupted_search_does_so_too(self):
        def interrupt(now):
            if now.readings == 300:
                raise KeyboardInterrupt

        with self.assertRaises(KeyboardInterrupt):
            self.client.search_power([0], lambda modes: self.read(modes)[:1], progress=interrupt)
        self.assertLess(self.best_db[0] - self.levels_db(self.client.status().modes)[0], 1.5)
