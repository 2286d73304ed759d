"""The dashboard on a phone, with 4,096 cells, and during runs. IRSD_SHOTS names a folder for screenshots."""

import base64
import json
import os
import urllib.request
from pathlib import Path

import numpy as np
from selenium.webdriver.common.by import By

import irsd
from simulated_lab import SimulatedLab
from test_dashboard import PageTest, open_browser
from test_every_cell import FLASHED, RECEIVER, SETTINGS, STATES, TRANSMITTER
from testbed import ANTENNAS, MODES, PATIENCE_S, SMALL, TILES, Testbed, eventually, gaussian, run

PHONE, DESK = (390, 844), (1600, 900)
# Whatever leaves the window, is clipped by its own box, or lies on a neighbour.
FLAWS = """
    const shown = [...document.querySelectorAll('header, header *, main *:not(.uplot *)')]
        .filter((part) => part.getClientRects().length > 0);
    const box = (part) => part.getBoundingClientRect();
    const isBlock = (part) => getComputedStyle(part).display !== 'inline';
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    return shown.filter((part) => box(part).right > arguments[0] || box(part).left < 0
        || (isBlock(part) && part.scrollWidth > part.clientWidth + 1)
        || (isBlock(part) && shown.some((other) => other !== part && other.parentElement === part.parentElement
            && isBlock(other) && overlap(box(part), box(other))))).map((part) => part.outerHTML.slice(0, 100))"""
# Notes each text that is drawn, with its place in its canvas, and the size of the smallest.
NOTE_TEXTS = """
    const {fillText} = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
        (this.canvas.texts ??= []).push([String(text), x / devicePixelRatio, y / devicePixelRatio]);
        const sizePx = parseFloat(this.font) / devicePixelRatio;
        window.smallestTextPx = Math.min(window.smallestTextPx ?? sizePx, sizePx);
        fillText.call(this, text, x, y);
    };"""


class ViewsTest(PageTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(open_browser())
        cls.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": NOTE_TEXTS})

    def visit(self, url, size):
        self.url, self.width = url, size[0]
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": size[0], "height": size[1], "deviceScaleFactor": 1 + (size == PHONE), "mobile": size == PHONE,
        })
        self.browser.get("about:blank")
        self.browser.get_log("browser")
        self.browser.get(url)
        eventually(lambda: self.browser.find_element(By.ID, "surface").get_attribute("aria-label"))

    def shown(self, selector):
        return [part.text for part in self.browser.find_elements(By.CSS_SELECTOR, selector) if part.is_displayed()]

    def drawn(self):
        return self.browser.execute_script("return document.getElementById('surface').texts")

    def state(self):
        with urllib.request.urlopen(self.url + "api/state", timeout=PATIENCE_S) as answer:
            return json.load(answer)

    def check_layout(self, name):
        self.browser.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")
        if folder := os.environ.get("IRSD_SHOTS"):
            height = self.browser.execute_script("return document.documentElement.scrollHeight")
            shot = self.browser.execute_cdp_cmd("Page.captureScreenshot", {
                "captureBeyondViewport": True,
                "clip": {"x": 0, "y": 0, "width": self.width, "height": height, "scale": 1},
            })
            Path(folder, f"{name}.png").write_bytes(base64.b64decode(shot["data"]))
        self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), self.width)
        self.assertEqual(self.browser.execute_script(FLAWS, self.width), [])
        self.assertGreaterEqual(self.browser.execute_script("return smallestTextPx"), 10)
        self.assertEqual(self.browser.get_log("browser"), [])

    def tap(self, x, y):
        """Touches the surface's picture, this far from its top left corner."""
        box = self.browser.execute_script("""
            const canvas = document.getElementById('surface');
            canvas.scrollIntoView();
            return canvas.getBoundingClientRect()""")
        for kind, points in [("touchStart", [{"x": box["x"] + x, "y": box["y"] + y}]), ("touchEnd", [])]:
            self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    def test_a_phone_shows_many_long_names_and_a_sounding(self):
        bed = self.enterContext(Testbed()).start(SMALL, board_name="b" * 60)
        client = self.enterContext(irsd.Client(bed.address))
        receivers = [irsd.Information("<i>" + "W" * 61, min_sinr_db=10, noise_dbm=-60),
                     *(irsd.Energy(f"{i} " + "harvester" * 6, min_harvest_uw=10) for i in range(11))]
        random = np.random.default_rng(1)
        direct, tiles = 1e-3 * gaussian(random, 12, ANTENNAS), 1e-2 * gaussian(random, 12, TILES, MODES, ANTENNAS)
        self.visit(client.status().dashboard_url, PHONE)
        steps = []

        def measure(modes):
            steps.append(direct[:2] + tiles[:2, range(TILES), modes].sum(axis=1))
            if len(steps) == 6:
                eventually(lambda: self.text("run-steps").startswith("5 of "))
                self.assertEqual(self.text("state"), "sounding")
                self.assertEqual(self.shown("#readings .name"), [receiver.id for receiver in receivers[:2]])
                self.assertIn(f"Last {20 * np.log10(np.linalg.norm(steps[4][0])):.1f} dB", self.text("readings"))
                self.check_layout("phone-sounding")
            return steps[-1]

        client.sound(receivers[:2], ANTENNAS, measure, ignore_opposites=True)
        self.await_state("finished")
        self.assertEqual(self.text("run-steps"), str(len(steps)))

        eventually(lambda: client.decide(receivers, direct, tiles).applied and self.text("state") == "live"
                   and "dBm" in self.text("power"))
        self.assertEqual(self.shown(".of-run"), [])
        self.assertEqual(self.shown("#receivers td:first-child"), [receiver.id for receiver in receivers])
        self.assertEqual(self.shown("#receivers-panel th"), ["Kind", "Predicted", "Needs", "Predicted margin"])
        self.assertLessEqual({"tile 0", "tile 1", "tile 2"}, {text.split(":")[0] for text, _, _ in self.drawn()})
        self.check_layout("phone-live")
        bed.board.terminate()
        eventually(lambda: "down" in self.text("boards"))
        self.check_layout("phone-board-down")
        self.visit(self.url, DESK)
        self.check_layout("desk-long-names")

    def test_one_of_4096_cells_is_read_by_touch_or_by_number(self):
        bed = self.enterContext(Testbed()).start(SETTINGS, board_keys=FLASHED)
        client = self.enterContext(irsd.Client(bed.address))
        eventually(lambda: client.status().boards[0].up)
        modes = client.focus(TRANSMITTER, RECEIVER, hold=True).modes
        self.visit(client.status().dashboard_url, PHONE)

        def places(mark):
            """The column marks are drawn before the row marks."""
            (_, x, _), (_, _, y) = [text for text in self.drawn() if text[0] == mark][-2:]
            return x, y

        self.tap(places("48")[0], places("16")[1])
        cell = 16 * 64 + 48
        eventually(lambda: self.shown("#surface-panel output") == [f"row 16, column 48: mode {modes[cell]}, held"])
        field = self.browser.find_element(By.CSS_SELECTOR, "#surface-panel input")
        self.assertEqual(field.get_attribute("value"), str(cell))
        self.check_layout("phone-4096")

        self.visit(self.url, DESK)
        self.browser.find_element(By.CSS_SELECTOR, "#surface-panel input").send_keys("4095")
        self.assertEqual(self.shown("#surface-panel output"), [f"row 63, column 63: mode {modes[-1]}, held"])
        self.check_layout("desk-4096")

    def test_a_search_is_shown_until_something_else_drives_the_surface(self):
        lab = self.enterContext(SimulatedLab()).start("--line-speedup=500", "--sweep-ms=0", "--channel=scattered")
        config = Path(lab.parts["config"])
        bed = self.enterContext(Testbed()).start_daemon(config)
        client = self.enterContext(irsd.Client(bed.address))
        eventually(lambda: client.status().boards[0].up)
        self.visit(client.status().dashboard_url, DESK)
        random = np.random.default_rng(1)
        cells = 1e-4 * gaussian(random, 2, 256)
        targets_db = [-40, -75]

        def read(modes):
            return 20 * np.log10(np.abs(cells @ STATES[list(modes)])) + random.normal(0, 0.1, 2)

        def look(now):
            if now.readings == 280:
                eventually(lambda: self.text("run-steps") == "280 of 400")
                self.assertEqual(self.text("state"), "searching")
                self.assertEqual(self.browser.find_element(By.ID, "run-progress").get_property("value"), 0.7)
                self.assertRegex(self.text("run-left"), r"^\d+ (s|min)$")
                self.assertEqual(self.shown(".target"), ["at least -40.0 dB", "at most -75.0 dB"])
                self.assertEqual(len(self.shown("#readings .uplot")), 2)
                served, nulled = self.shown(".summary")
                self.assertIn(f"best pattern {targets_db[0] + now.margins_db[0]:.1f} dB", served)
                self.assertIn(f"best pattern {targets_db[1] - now.margins_db[1]:.1f} dB", nulled)
                self.assertEqual(self.browser.find_element(By.ID, "best").get_attribute("aria-label"), "256 cells")
                self.check_layout("desk-search")
                self.visit(self.url, PHONE)
                self.check_layout("phone-search")
                self.visit(self.url, DESK)
            return now.readings == 290

        found = client.search_power(targets_db, read, readings=400, at_most=[False, True], progress=look)
        self.await_state("stopped")
        self.assertEqual(tuple(self.state()["run"]["best_modes"]), found.modes)

        # The command reads its best pattern once more after the search, which must not hide the result.
        bench = ["--config", config, "--address", bed.address, "--instrument", lab.parts["power_instrument"]]
        ran = run("irsd", "search", *bench, "--readings=60", "--log", lab.folder / "search.csv")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        self.await_state("finished")
        self.assertEqual(self.text("run-kind"), "search")
        self.assertEqual(self.shown(".target"), ["as high as possible"])
        self.assertEqual(self.state()["run"]["best_modes"], list(client.status().modes))
        self.check_layout("desk-search-finished")

        patterns = lab.folder / "patterns.csv"
        patterns.write_text("\n".join(["hex", "0f" * 32, "3c" * 32]))
        ran = run("irsd", "sweep", *bench, "--patterns", patterns, "--log", lab.folder / "sweep.csv")
        self.assertEqual(ran.returncode, 0, ran.stderr)
        eventually(lambda: self.shown("#run-figures b")[:2] == ["sweep", "2"])
        self.await_state("finished")
        self.check_layout("desk-sweep")

        client.hold()
        self.await_state("idle")
        self.assertEqual(self.shown(".of-run"), [])
