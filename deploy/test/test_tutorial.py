"""Follows docs/tutorial.md: saves its files, runs its commands, and compares what they print."""

import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from testbed import TREE, eventually

PAGE = Path(__file__).parents[2] / "docs/tutorial.md"
SERVERS = ("irs-sim board", "irsd run")
NUMBER = r"-?\d+(?:\.\d+)?"


def pattern_of(shown):
    """Numbers and the widths of columns may differ, and three dots stand for anything."""
    pieces = re.split(rf"(\s*\.\.\.\s*|{NUMBER}|\s+)", shown.strip())
    return "".join(
        re.escape(piece) if index % 2 == 0 else ".*" if "..." in piece else r"\s+" if piece.isspace() else NUMBER
        for index, piece in enumerate(pieces)
    )


def shows(shown, printed):
    return re.fullmatch(pattern_of(shown), printed.strip(), re.DOTALL) is not None


def with_free_ports(page):
    with socket.create_server(("127.0.0.1", 0)) as grpc, socket.create_server(("127.0.0.1", 0)) as http:
        return page.replace("50051", str(grpc.getsockname()[1])).replace("8050", str(http.getsockname()[1]))


class TutorialTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.env = {**os.environ, "PATH": f"{TREE / 'bin'}:{Path(sys.executable).parent}:{os.environ['PATH']}"}
        self.servers = []
        self.addCleanup(self.stop_servers)

    def stop_servers(self):
        while self.servers:
            server = self.servers.pop()
            server.send_signal(signal.SIGTERM)
            server.wait(60)

    def serve(self, command, shown):
        log = self.folder / f"server{len(self.servers)}.out"
        with log.open("w") as out, log.with_suffix(".err").open("w") as err:
            self.servers.append(
                subprocess.Popen(command.split(), cwd=self.folder, env=self.env, stdout=out, stderr=err))
        eventually(lambda: shows(shown, log.read_text()))

    def run_to_its_end(self, command, shown):
        ran = subprocess.run(
            command, shell=True, cwd=self.folder, env=self.env, capture_output=True, text=True, timeout=300)
        self.assertEqual(ran.returncode, 0, f"{command}\n{ran.stderr}")
        self.assertTrue(shows(shown, ran.stdout), f"{command} printed:\n{ran.stdout}")

    def test_every_command_prints_what_the_page_shows(self):
        commands = 0
        for prose, kind, block in re.findall(r"(.*?)```(\w+)\n(.*?)```", with_free_ports(PAGE.read_text()), re.DOTALL):
            if "Stop the daemon" in prose:
                self.stop_servers()
            if saved := re.search(r"Save \w+ as `(.+)`:\s*$", prose):
                (self.folder / saved[1]).write_text(block)
            elif kind == "console":
                for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                    command, shown = step.split("\n", 1)
                    (self.serve if command.startswith(SERVERS) else self.run_to_its_end)(command, shown)
                    commands += 1
        self.assertEqual(commands, PAGE.read_text().count("\n$ "))

    def test_other_words_do_not_pass_for_the_shown_ones(self):
        self.assertTrue(shows("Status  optimal\n...\n3 slots", "Status optimal\nmore\n12 slots\n"))
        self.assertFalse(shows("Status  optimal\n...", "Status feasible\nmore"))
