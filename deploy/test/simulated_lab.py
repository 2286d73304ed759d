"""`irs-sim lab --serve` from the unpacked tarball, and the truth that its analyser tells."""

import contextlib
import json
import socket
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from testbed import PATIENCE_S, TREE


class SimulatedLab(contextlib.ExitStack):
    def start(self, *flags):
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="irsd lab.")))
        process = self.enter_context(subprocess.Popen(
            [TREE / "bin/irs-sim", "lab", "--serve", "--json", "--dir", self.folder, "--grpc-port=0", *flags],
            stdout=subprocess.PIPE, text=True,
        ))
        self.callback(process.terminate)
        self.parts = json.loads(process.stdout.readline())
        self.host, self.port = self.parts["analyser"].split(":")
        return self

    def ask(self, query):
        with socket.create_connection((self.host, self.port), PATIENCE_S) as line, line.makefile() as replies:
            line.sendall(f"{query}\n".encode())
            return replies.readline().strip()

    def true_field(self, levels, receiver=0):
        """The channel with the cells at these levels, by NumPy alone."""
        truth = json.loads(Path(self.parts["truth"]).read_text())["receivers"][receiver]
        direct, cells = (np.array(truth[key])[..., 0, :] @ [1, 1j] for key in ("direct", "tiles"))
        return direct + cells[np.arange(len(cells)), levels].sum(axis=-1)
