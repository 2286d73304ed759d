import os
import shutil
import threading
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

import irsd
from testbed import RECEIVERS, SMALL, Testbed, channels, eventually

TOKEN = "correct-horse-battery-staple"
COLOURS = """
    const canvas = document.getElementById('surface');
    return new Set(new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer))
        .size"""


def open_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "window-size=1600,1040"]:
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class PageTest(unittest.TestCase):
    def text(self, element):
        return self.browser.find_element(By.ID, element).get_attribute("textContent")

    def await_state(self, state):
        eventually(lambda: self.text("state") == state)


class DashboardTest(PageTest):
    def test_it_follows_the_daemon_through_every_state(self):
        bed = self.enterContext(Testbed())
        (bed.folder / "token").write_text(TOKEN)
        bed.start(SMALL + "access.token_file = 'token'")
        self.browser = self.enterContext(open_browser())
        self.browser.get(bed.status()["dashboard_url"].replace("//", f"//anyone:{TOKEN}@"))
        self.await_state("idle")

        with irsd.Client(bed.address, token=TOKEN) as client:
            done = threading.Event()

            def transmit():
                while not done.wait(0.05):
                    client.decide(RECEIVERS, *channels(1))

            radio = threading.Thread(target=transmit)
            radio.start()
            try:
                self.await_state("live")
                eventually(lambda: "dBm" in self.text("power"))
                client.hold([1, 2, 3])
                self.await_state("held")
            finally:
                done.set()
                radio.join()
            self.await_state("stale")

        surface = self.browser.find_element(By.ID, "surface")
        self.assertEqual(surface.get_attribute("aria-label"),
                         "tile 0: mode 1, held; tile 1: mode 2, held; tile 2: mode 3, held")
        self.assertGreater(self.browser.execute_script(COLOURS), 3)
        self.assertIn("<script>alert(1)</script>", self.text("receivers"))
        self.assertIn("<b>left</b>", self.text("boards"))
        self.assertIn("an operator holds", self.text("events"))
        self.assertEqual(self.browser.find_elements(By.CSS_SELECTOR, "td *"), [])
        self.assertEqual(self.browser.get_log("browser"), [])

        bed.board.terminate()
        eventually(lambda: "down" in self.text("boards"))
        bed.daemon.terminate()
        self.await_state("disconnected")
