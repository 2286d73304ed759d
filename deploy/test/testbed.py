"""A real daemon and a simulated board from the unpacked tarball, for the tests beside this file."""

import contextlib
import json
import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

import irsd

TREE = Path(os.environ["IRSD_TREE"])
PATIENCE_S = 60
TILES, MODES, ANTENNAS = 3, 8, 4
SMALL = """
slot = {deadline_ms = 1000, warm_up = false}
surface = {columns = 12, rows = 4}
codebook = {steps_x = 2, steps_y = 2}
"""
RECEIVERS = [
    irsd.Information("<script>alert(1)</script>", min_sinr_db=10, noise_dbm=-60),
    irsd.Information('a "phone"\\', min_sinr_db=7, noise_dbm=-60),
    irsd.Energy("tag", min_harvest_uw=10),
]


def run(program, *arguments, env=None):
    return subprocess.run(
        [TREE / "bin" / program, *map(str, arguments)],
        capture_output=True, text=True, timeout=300, cwd="/", env={**os.environ, **(env or {})},
    )


def eventually(condition):
    end = time.monotonic() + PATIENCE_S
    while not (value := condition()):
        if time.monotonic() > end:
            raise AssertionError("the condition never held")
        time.sleep(0.05)
    return value


def gaussian(random, *shape):
    return (random.normal(size=shape) + 1j * random.normal(size=shape)) / np.sqrt(2)


def channels(seed):
    random = np.random.default_rng(seed)
    count = len(RECEIVERS)
    return 1e-3 * gaussian(random, count, ANTENNAS), 1e-2 * gaussian(random, count, TILES, MODES, ANTENNAS)


def end_to_end(direct, tiles, modes):
    return direct + sum(tiles[:, tile, mode] for tile, mode in enumerate(modes))


def margins_db(channel, decision):
    """Each receiver's SINR or harvest over its requirement, by NumPy alone."""
    margins = []
    for receiver, own in zip(RECEIVERS, channel):
        total = sum(abs(own @ beam) ** 2 for beam in [*decision.beams.values(), *decision.energy_beams])
        if isinstance(receiver, irsd.Information):
            signal_w = abs(own @ decision.beams[receiver.id]) ** 2
            sinr = signal_w / (total - signal_w + 10 ** (receiver.noise_dbm / 10 - 3))
            margins.append(10 * np.log10(sinr) - receiver.min_sinr_db)
        else:
            harvest_uw = 2e4 * (1 - np.exp(-6400 * total)) / (1 + np.exp(6400 * (3e-3 - total)))
            margins.append(10 * np.log10(harvest_uw / receiver.min_harvest_uw))
    return np.array(margins)


class Testbed(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.config = self.folder / "irsd.toml"

    def start(self, settings=SMALL, env=None, board_keys="", board_name="<b>left</b>"):
        board = f"[[board]]\nname = '{board_name}'\nport = '{self.folder}/port'\n{board_keys}\n"
        self.config.write_text(f"grpc.port = 0\n{settings}\n{board}")
        self.board, _ = self._spawn("irs-sim", "board", None)
        return self.start_daemon(self.config, env)

    def start_daemon(self, config, env=None):
        self.config = config
        self.daemon, line = self._spawn("irsd", "run", env)
        self.address = line.split()[-1]
        return self

    def log(self):
        return (self.folder / "irsd.log").read_text()

    def command(self, *arguments, env=None):
        return run("irsd", *arguments, "--config", self.config, "--address", self.address, env=env)

    def status(self):
        return json.loads(self.command("status", "--json").stdout)

    def reload(self):
        """Returns the log's line about it."""
        def lines():
            return [line for line in self.log().splitlines() if "Reloader" in line]

        before = len(lines())
        self.daemon.send_signal(signal.SIGHUP)
        return eventually(lambda: lines()[before:])[0]

    def _spawn(self, program, command, env, *flags):
        log = self.folder / f"{program}.log"
        process = self.enter_context(subprocess.Popen(
            [TREE / "bin" / program, command, "--config", self.config, *flags],
            stdout=subprocess.PIPE, stderr=self.enter_context(log.open("w")), text=True,
            env={**os.environ, **(env or {})},
            ))
        self.callback(process.terminate)
        line = process.stdout.readline()
        assert line, log.read_text()
        return process, line
