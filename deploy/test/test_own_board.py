"""The Python board server: behind the real daemon, and as a program that is spoken to by hand."""

import contextlib
import json
import logging
import queue
import signal
import socket
import struct
import subprocess
import sys
import threading
import time
import unittest
from unittest import mock

import numpy as np

import irsd
from irsd.board import server
from irsd.board.cells import Cells
from irsd.board.wire import Frame, FrameDecoder, Kind, Refusal
from testbed import PATIENCE_S, TREE, Testbed, eventually, run

EVERY_CELL = """
slot = {deadline_ms = 5000, warm_up = false}
surface = {columns = 64, rows = 64, every_cell = true}
codebook = {phase_bits = 3}
"""
DEMO = "slot = {deadline_ms = 300, margin_ms = 250, warm_up = false}\ncodebook = {phase_bits = 2}"
WITHOUT_GRPC = "import runpy, sys; sys.modules.update(grpc=None, google=None); runpy.run_path(sys.argv[1])"


class Lab:
    """A board server on a thread, whose function keeps what it is given and then does `act`."""

    def __init__(self, rows, columns, bits):
        self.seen, self.act = [], lambda levels: None
        listener = socket.create_server(("127.0.0.1", 0))
        self.port = listener.getsockname()[1]
        self._server = server._Server(listener, Cells(self._set_cells, rows, columns, bits, 0))
        threading.Thread(target=self._server.run, daemon=True).start()

    def _set_cells(self, levels):
        self.seen.append(levels)
        self.act(levels)

    def table(self, keys=""):
        return f"[[board]]\nport = 'tcp://127.0.0.1:{self.port}'\nprotocol = 'python'\n{keys}\n"


def start_daemon(stack, settings):
    bench = stack.enterContext(Testbed())
    bench.config.write_text(f"grpc.port = 0\n{settings}")
    bench.daemon, line = bench._spawn("irsd", "run", None)
    bench.address = line.split()[-1]
    return bench, stack.enterContext(irsd.Client(bench.address))


def await_boards(client):
    eventually(lambda: all(board.up for board in client.status().boards))


class DaemonTest(unittest.TestCase):
    def test_the_function_sees_exactly_the_cells_of_the_demos_decisions(self):
        lab = Lab(rows=20, columns=30, bits=2)
        bench, client = start_daemon(self, f"{DEMO}\n{lab.table()}")
        await_boards(client)
        self.assertEqual(lab.seen, [])
        watch = client.watch()
        bench.config.write_text(bench.config.read_text().replace("port = 0", f"port = {bench.address.split(':')[1]}"))
        for seed in (1, 2, 3):
            radio = run("irs-sim", "radio", "--config", bench.config, "--slots", 3, "--seed", seed, "--json")
            self.assertEqual(radio.returncode, 0, radio.stderr)
            self.assertEqual(json.loads(radio.stdout)["answered"], 3)
        decided = [decision.modes for decision in (next(watch) for _ in range(9)) if decision.applied]
        switches = [modes for modes, before in zip(decided, [None, *decided]) if modes != before]
        self.assertGreaterEqual(len(switches), 3)
        run("irsd", "codebook", "save", "--config", bench.config, "--out", bench.folder / "codebook.json")
        codebook = json.loads((bench.folder / "codebook.json").read_text())
        tiles = np.reshape(codebook["modes"], (-1, codebook["rows"], codebook["columns"]))
        np.testing.assert_array_equal(lab.seen, [np.hstack(tiles[list(modes)]) for modes in switches])

    def test_two_servers_share_4096_cells_through_faults(self):
        left, right = Lab(64, 23, 3), Lab(64, 41, 3)
        tables = left.table("area = [0, 0, 23, 64]") + right.table("area = [23, 0, 41, 64]\nsafe_mode = 5")
        bench, client = start_daemon(self, f"{EVERY_CELL}\n{tables}")
        patterns = iter(np.random.default_rng(1).integers(8, size=(9, 64, 64)))

        def switches():
            await_boards(client)
            pattern = next(patterns)
            self.assertEqual(client.hold(pattern).modes, pattern.ravel().tolist())
            np.testing.assert_array_equal(np.hstack([left.seen[-1], right.seen[-1]]), pattern)
            client.resume()
            return pattern

        old = switches()
        with self.subTest("an exception leaves every cell unknown, even those that were to stay"):
            left.act, new = mock.Mock(side_effect=OSError("the cable is out")), old.copy()
            new[0, 0] ^= 1
            with self.assertLogs("irsd.board") as logs:
                self.assertRaises(irsd.Error, client.hold, new)
                await_boards(client)
            self.assertEqual(len(logs.output), 1)
            self.assertIn("Traceback", logs.output[0])
            self.assertEqual(set(np.reshape(client.status().modes, (64, 64))[:, :23].flat), {-1})
            eventually(lambda: "its function raised an exception" in bench.log())
            left.act = lambda levels: None
            with self.assertLogs("irsd.board"):
                switches()
        with self.subTest("a call that outlasts the link's silence is made once, and keeps the board up"):
            right.act, calls, pattern = lambda levels: time.sleep(1.5), len(right.seen), next(patterns)
            decision = client.decide_cells(
                [irsd.Information("phone", 0, -90)], [[1e-3]], np.zeros((1, 4096, 1)), pinned_modes=pattern)
            self.assertTrue(decision.applied, decision.reason)
            np.testing.assert_array_equal(right.seen[calls:], [pattern[:, 23:]])
            self.assertEqual(client.status().boards[1].counters["silences"], 0)
            right.act = lambda levels: None
        with self.subTest("the safe mode strikes when the daemon is gone"):
            bench.daemon.kill()
            eventually(lambda: (right.seen[-1] == 5).all())

    def test_refuses_other_cells_by_name(self):
        lab = Lab(rows=30, columns=20, bits=2)
        _, client = start_daemon(self, f"{DEMO}\n{lab.table()}")
        wanted = "the board server has rows=30, columns=20, bits=2, expected rows=20, columns=30, bits=2"
        eventually(lambda: wanted in client.status().boards[0].detail)
        self.assertEqual(lab.seen, [])


class Host(contextlib.ExitStack):
    """Speaks the protocol by hand, in a session of its own."""

    def __init__(self, port):
        super().__init__()
        self.socket = self.enter_context(socket.create_connection(("127.0.0.1", port), PATIENCE_S))
        self._decoder, self._replies, self.sequence, self.boot_id = FrameDecoder(), queue.SimpleQueue(), 0, 0
        info = self.ask(Kind.HELLO)
        self.boot_id, self.sequence = info.boot_id, struct.unpack_from("<I", info.body, 22)[0] + 100
        self.opened = self.ask(Kind.OPEN, info.body[:17] + bytes(4))

    def ask(self, kind, body=b"", repeat=False):
        self.sequence += not repeat
        self.socket.sendall(Frame(kind, self.sequence, self.boot_id, body).encode())
        while True:
            while self._replies.empty():
                received = self.socket.recv(4096)
                assert received, "the server closed the connection"
                for reply in self._decoder.feed(received):
                    self._replies.put(reply)
            if (reply := self._replies.get()).kind != Kind.BUSY:
                return reply


class ServerTest(unittest.TestCase):
    def test_a_repeat_of_a_failed_switch_fails_without_a_call(self):
        lab = Lab(2, 2, 1)
        lab.act = mock.Mock(side_effect=ValueError)
        with Host(lab.port) as host, self.assertLogs("irsd.board", logging.ERROR):
            for repeat in (False, True):
                self.assertEqual(host.ask(Kind.SET, b"\1\0", repeat).body, bytes([Refusal.SWITCH_FAILED]))
            self.assertEqual(host.ask(Kind.PING).body, b"\xfe\xff")
        self.assertEqual(len(lab.seen), 1)

    def test_a_function_that_only_promises_to_switch_has_failed(self):
        def lazy(levels):
            yield

        with self.assertLogs("irsd.board"):
            self.assertFalse(Cells(lazy, 1, 1, 1, 0).latch((0,), b""))

    def test_a_new_host_displaces_a_silent_one_but_noise_does_not(self):
        lab = Lab(2, 2, 1)
        with Host(lab.port) as old:
            for _ in range(20):
                stranger = self.enterContext(socket.create_connection(("127.0.0.1", lab.port), PATIENCE_S))
                stranger.sendall(b"GET / HTTP/1.1\r\n" * 100)
            self.assertEqual(old.ask(Kind.SET, b"\1\0").kind, Kind.ACK)
            with Host(lab.port) as new:
                self.assertEqual(new.opened.body, b"\xfe\xff")
                self.assertEqual(old.socket.recv(1), b"")

    def test_names_a_bad_argument(self):
        for bad in [{"rows": 0}, {"columns": 1.5}, {"bits": 9}, {"port": 70000}, {"board_id": -1}]:
            with self.subTest(bad), self.assertRaisesRegex(ValueError, f"^{next(iter(bad))} must be"):
                irsd.serve_board(print, **{"rows": 2, "columns": 2, "port": 0, **bad})

    def test_the_example_runs_without_grpc_until_ctrl_c(self):
        source = (TREE / "share/doc/irsd/proto/python/examples/board/own_board.py").read_text()
        example = self.enterContext(Testbed()).folder / "own_board.py"
        example.write_text(source.replace("bits=1", "bits=1, port=0"))
        board = self.enterContext(subprocess.Popen(
            [sys.executable, "-c", WITHOUT_GRPC, example], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)))
        self.addCleanup(board.kill)
        port = board.stderr.readline().split()[-1]
        self.assertRegex(port, r"^tcp://127\.0\.0\.1:\d+$")
        pattern = bytes(range(32)).hex()
        setting = run("irsd", "board", "set", port, "--protocol", "python", "--pattern", pattern)
        self.assertEqual(setting.returncode, 0, setting.stderr)
        self.assertIn("rows=16, columns=16, bits=1", run("irsd", "board", "probe", port, "--protocol", "python").stdout)
        board.send_signal(signal.SIGINT)
        self.assertEqual((*board.communicate(timeout=PATIENCE_S), board.returncode), (pattern + "\n", "", 0))
