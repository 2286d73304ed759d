"""Simulated boards of both serial protocols behind the real ser2net."""

import re
import socket
import subprocess
import unittest

import irsd
from testbed import Testbed, eventually

SURFACE = """
grpc.port = 0
http.enabled = false
slot = {deadline_ms = 1000, warm_up = false}
surface = {columns = 16, rows = 16, tiles_across = 2, tiles_down = 2}
codebook = {steps_x = 2, steps_y = 2, phase_bits = 1}
"""
BRIDGE = """
connection: &surface
  accepter: tcp(nodelay),127.0.0.1,{port}
  connector: serialdev,{device},{baud}n81,local
  options:
    kickolduser: true
    chardelay: false
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


class Ser2netTest(unittest.TestCase):
    def test_irsds_own_protocol(self):
        self.check("irsd", 1000000)

    def test_an_opensourceris(self):
        self.check("opensourceris", 115200)

    def check(self, protocol, baud):
        bed = self.enterContext(Testbed())
        port, device = free_port(), bed.folder / "port"

        def configure(name):
            bed.config.write_text(f"{SURFACE}[[board]]\nport = '{name}'\nprotocol = '{protocol}'\n")

        def start_bridge():
            process = bed.enter_context(subprocess.Popen(
                ["/usr/sbin/ser2net", "-n", "-u", "-c", bed.folder / "ser2net.yaml"]))
            bed.callback(process.kill)
            return process

        def board():
            return client.status().boards[0]

        def latched():
            last = (bed.folder / "irs-sim.log").read_text().splitlines()[-1]
            return [int(mode) for mode in re.findall(r"\d+", last.split("latched")[1])]

        configure(device)
        bed._spawn("irs-sim", "board", None, "--verbose")
        (bed.folder / "ser2net.yaml").write_text(BRIDGE.format(port=port, device=device, baud=baud))
        bridge = start_bridge()
        configure(f"tcp://127.0.0.1:{port}")
        _, line = bed._spawn("irsd", "run", None)
        client = bed.enter_context(irsd.Client(line.split()[-1]))
        eventually(lambda: board().up)
        client.hold([1, 2, 3, 4])
        self.assertEqual(latched(), [1, 2, 3, 4])

        bridge.kill()
        eventually(lambda: "nothing listens" in board().detail)
        with self.assertRaises(irsd.Error):
            client.hold([4, 3, 2, 1])

        start_bridge()
        eventually(lambda: board().up)
        client.hold([5, 6, 7, 0])
        self.assertEqual(latched(), [5, 6, 7, 0])
