import unittest

import numpy as np
from selenium.webdriver.common.by import By

import irsd
from test_dashboard import open_browser
from testbed import Testbed, eventually, gaussian

SIDE = 64
STATES = np.array([10 ** (-2.4 / 20) * np.exp(-1j * np.radians(82)), 10 ** (-2.7 / 20) * np.exp(1j * np.radians(27))])
SETTINGS = f"""
slot = {{deadline_ms = 1000, warm_up = false}}
[surface]
columns = {SIDE}
rows = {SIDE}
every_cell = true
frequency_ghz = 5.3
cell_width_mm = 20
cell_height_mm = 13
states = [[-2.4, -82], [-2.7, 27]]
"""
FLASHED = "flashed = {tiles_across = 2, tiles_down = 2, steps_x = 1, steps_y = 1}"
TRANSMITTER, RECEIVER = (-1, 0.3, 2), (0.2, -0.1, 0.8)
PIXELS = "return document.getElementById('surface').toDataURL()"


def cell_channels():
    """[row, column], from the two spherical waves."""
    x_m, y_m = np.meshgrid(0.020 * (np.arange(SIDE) - 31.5), 0.013 * (31.5 - np.arange(SIDE)))
    channels = np.ones((SIDE, SIDE), complex)
    for x, y, z in [TRANSMITTER, RECEIVER]:
        length_m = np.sqrt((x - x_m) ** 2 + (y - y_m) ** 2 + z ** 2)
        wave = np.exp(-2j * np.pi * length_m * 5.3 / 0.299792458)
        channels *= np.sqrt(0.020 * 0.013 * z / (4 * np.pi * length_m ** 3)) * wave
    return channels


class EveryCellTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bed = cls.enterClassContext(Testbed()).start(SETTINGS, board_keys=FLASHED)

    def setUp(self):
        self.client = self.enterContext(irsd.Client(self.bed.address))
        eventually(lambda: self.client.status().boards[0].up)
        self.client.resume()

    def test_a_focus_is_as_good_as_a_scan_of_wavefront_phases(self):
        focus = self.client.focus(TRANSMITTER, RECEIVER, hold=True)
        self.assertEqual(tuple(self.client.status().held_modes), focus.modes)
        self.assertEqual(np.packbits(focus.levels).tobytes(), bytes.fromhex(focus.pattern))
        values = cell_channels()[..., None] * STATES
        gain = abs(np.sum(cell_channels() * STATES[focus.levels]))
        scanned = max((values * np.exp(1j * phase)).real.max(axis=-1).sum() for phase in np.radians(np.arange(360)))
        self.assertAlmostEqual(focus.path_gain_db, 20 * np.log10(gain), 6)
        self.assertTrue(scanned * (1 - 1e-9) <= gain <= scanned * 1.001)

    def test_bad_positions_are_refused(self):
        with self.assertRaisesRegex(irsd.Rejected, "receiver"):
            self.client.focus(TRANSMITTER, (1, 2))
        with self.assertRaisesRegex(irsd.Error, "transmitter: must lie in front"):
            self.client.focus((1, 2, -1), RECEIVER)

    def test_pins_may_be_a_grid(self):
        random = np.random.default_rng(1)
        pins = np.full((SIDE, SIDE), None)
        pins[3] = random.integers(2, size=SIDE)
        phone = [irsd.Information("phone", min_sinr_db=10, noise_dbm=-60)]
        decision = self.client.decide_cells(phone, [[0]], 1e-4 * gaussian(random, 1, SIDE, SIDE, 1), pinned_modes=pins)
        self.assertTrue(decision.applied, decision.reason)
        self.assertEqual(list(np.reshape(decision.modes, (SIDE, SIDE))[3]), list(pins[3]))
        with self.assertRaisesRegex(irsd.Rejected, "has the shape"):
            self.client.hold(np.zeros((32, 128), int))

    def test_the_dashboard_draws_the_cells_under_one_caption(self):
        self.client.hold(np.zeros((SIDE, SIDE), int))
        browser = self.enterContext(open_browser())
        browser.get(self.client.status().dashboard_url)
        surface = browser.find_element(By.ID, "surface")
        eventually(lambda: surface.get_attribute("aria-label") == "4096 cells, 4096 held")
        before = browser.execute_script(PIXELS)
        self.client.focus(TRANSMITTER, RECEIVER, hold=True)
        eventually(lambda: browser.execute_script(PIXELS) != before)
