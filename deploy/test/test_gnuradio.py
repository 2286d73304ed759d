"""The GNU Radio block in real flow graphs, and the client from Octave, against the real daemon."""

import contextlib
import logging
import os
import runpy
import signal
import subprocess
import sys
import types
import unittest
from pathlib import Path

import numpy as np
import pmt
from gnuradio import blocks, gr

import irsd
import irsd.gnuradio
from testbed import PATIENCE_S, RECEIVERS, TREE, Testbed, channels, end_to_end, eventually, gaussian, margins_db

BENCH = Testbed()


def setUpModule():
    unittest.enterModuleContext(BENCH).start()
    logging.getLogger("irsd.gnuradio").addHandler(logging.NullHandler())


def frame(label, seed=1, **changes):
    direct, tiles = channels(seed)
    return pmt.to_pmt({"id": label, "direct": direct.ravel(), "tiles": tiles.ravel(), **changes})


class Flow:
    def __init__(self, address, timeout_s):
        self.block = irsd.gnuradio.Decide(RECEIVERS, address, timeout_s=timeout_s)
        self.sink = blocks.message_debug()
        self.graph = gr.top_block()
        self.graph.msg_connect(self.block, "beams", self.sink, "store")
        self.taken = 0

    def post(self, message):
        self.block.to_basic_block()._post(pmt.intern("csi"), message)

    def next(self):
        eventually(lambda: self.sink.num_messages() > self.taken)
        self.taken += 1
        return pmt.to_python(self.sink.get_message(self.taken - 1))

    def ask(self, message):
        self.post(message)
        return self.next()

    def stop(self):
        self.graph.stop()
        self.graph.wait()


class BlockTest(unittest.TestCase):
    def flow(self, address=None, timeout_s=PATIENCE_S, start=True):
        flow = Flow(address or BENCH.address, timeout_s)
        self.addCleanup(flow.stop)
        if start:
            flow.graph.start()
        return flow

    def assert_serves(self, answer, seed=1):
        self.assertTrue(answer["applied"], answer)
        channel = end_to_end(*channels(seed), answer["modes"])
        self.assertGreater(margins_db(channel, types.SimpleNamespace(**answer)).min(), -0.01)

    def assert_no_beams(self, answer, label, reason):
        self.assertEqual(answer, {"id": label, "applied": False, "reason": answer["reason"]})
        self.assertIn(reason, answer["reason"])

    def test_each_form_of_frame_gives_beams(self):
        flow = self.flow()
        direct, tiles = (pmt.to_pmt(array.ravel()) for array in channels(2))
        self.assert_serves(flow.ask(frame(1)))
        self.assert_serves(flow.ask(pmt.cons(direct, tiles)), 2)
        self.assert_serves(flow.ask(pmt.make_tuple(direct, tiles)), 2)
        cells = 1e-2 * gaussian(np.random.default_rng(1), 3 * 48 * 4)
        self.assertTrue(flow.ask(pmt.to_pmt({"direct": channels(1)[0].ravel(), "cells": cells}))["applied"])

    def test_a_bad_or_refused_frame_costs_only_itself(self):
        flow = self.flow()
        direct, tiles = (array.ravel() for array in channels(1))
        for label, message, reason in [
            (1, frame(1, direct=direct * np.nan), "direct"),
            (2, frame(2, tiles=tiles[1:]), "has 287 values, but must have 3 receivers x 3 tiles x 8 modes x 4"),
            (3, frame(3, direct=direct.real), "must be a complex vector"),
            (4, frame(4, direct=0 * direct, tiles=0 * tiles), ""),
            (None, pmt.intern("text"), "must be a dictionary"),
            (None, pmt.PMT_NIL, "must be a dictionary"),
        ]:
            with self.subTest(label=label):
                self.assert_no_beams(flow.ask(message), label, reason)
                self.assert_serves(flow.ask(frame(9)))

    def test_a_backlog_gets_beams_only_for_its_newest_frame(self):
        flow = self.flow(start=False)
        for label in range(3):
            flow.post(frame(label, seed=label))
        flow.graph.start()
        for label in range(2):
            self.assert_no_beams(flow.next(), label, "a newer frame")
        self.assert_serves(flow.next(), 2)

    def test_withdraws_beams_when_an_operator_switches(self):
        flow = self.flow()
        modes = flow.ask(frame("first"))["modes"]
        with irsd.Client(BENCH.address) as operator:
            operator.hold((modes + 1) % 8)
            operator.resume()
        self.assert_no_beams(flow.next(), "first", "operator")

    def test_a_stopped_graph_frees_the_surface_and_can_start_again(self):
        flow = self.flow()
        self.assert_serves(flow.ask(frame(1)))
        with irsd.Client(BENCH.address) as other:
            self.assertRaises(irsd.Error, other.decide, RECEIVERS, *channels(1))
            flow.stop()
            self.assertTrue(other.decide(RECEIVERS, *channels(1)).applied)
        flow.graph.start()
        self.assert_serves(flow.ask(frame(2, seed=2)), 2)

    def test_outlives_a_daemon_that_freezes_and_one_that_ends(self):
        bench = self.enterContext(Testbed()).start()
        flow = self.flow(bench.address, timeout_s=1)

        def serves_again():
            self.assert_serves(eventually(lambda: (answer := flow.ask(frame(0, seed=2)))["applied"] and answer), 2)

        serves_again()
        with contextlib.ExitStack() as frozen:
            bench.daemon.send_signal(signal.SIGSTOP)
            frozen.callback(bench.daemon.send_signal, signal.SIGCONT)
            self.assert_no_beams(flow.next(), 0, "daemon_lost")
            self.assert_no_beams(flow.ask(frame(1)), 1, "no answer")
        serves_again()
        bench.daemon.kill()
        self.assert_no_beams(flow.next(), 0, "daemon_lost")
        self.assert_no_beams(flow.ask(frame(2)), 2, bench.address)
        port = bench.address.split(":")[1]
        bench.config.write_text(bench.config.read_text().replace("grpc.port = 0", f"grpc.port = {port}"))
        bench._spawn("irsd", "run", None)
        serves_again()

    def test_companion_compiles_a_graph_that_runs(self):
        folder = subprocess.check_output([sys.executable, "-m", "irsd.gnuradio"], text=True).strip()
        compiled = subprocess.run(
            ["grcc", "-o", BENCH.folder, Path(__file__).with_name("decide.grc")], capture_output=True, text=True,
            env={**os.environ, "GRC_BLOCKS_PATH": folder, "HOME": str(BENCH.folder)}, timeout=300)
        self.assertEqual(compiled.returncode, 0, compiled.stdout + compiled.stderr)
        graph = runpy.run_path(str(BENCH.folder / "decide.py"))["decide"](address=BENCH.address)
        graph.start()
        self.addCleanup(graph.wait)
        self.addCleanup(graph.stop)
        eventually(graph.answers.num_messages)
        answer = pmt.to_python(graph.answers.get_message(0))
        self.assertEqual((answer["id"], answer["applied"]), (7, True), answer)
        self.assertAlmostEqual(abs(np.full(4, 1e-3 + 3e-3j) @ answer["beams"]["phone"]) ** 2 / 1e-12, 10, 2)

    def test_the_client_imports_without_gnu_radio(self):
        script = "import sys; sys.modules.update(gnuradio=None, pmt=None); import irsd; irsd.Client"
        subprocess.run([sys.executable, "-c", script], check=True)


class OctaveTest(unittest.TestCase):
    def test_gets_beams_that_meet_the_requirement_and_an_error_for_a_bad_frame(self):
        script = f"""
            randn("seed", 1);
            direct = 1e-3 * complex(randn(2, 4), randn(2, 4));
            tiles = 1e-2 * complex(randn(2, 3, 8, 4), randn(2, 3, 8, 4));
            decision = irsd_decide("{BENCH.address}", direct, tiles);
            phone = direct(1, :);
            for tile = 1:3
              phone += reshape(tiles(1, tile, decision.modes(tile) + 1, :), 1, 4);
            end
            others = sumsq(phone * reshape(decision.energy_beams, 4, []));
            disp(10 * log10(abs(phone * decision.beams) ^ 2 / (others + 1e-12)));
            try irsd_decide("{BENCH.address}", NaN * direct, tiles); catch fault; disp(fault.message); end
        """
        ran = subprocess.run(
            ["octave-cli", "--norc", "--path", TREE / "share/doc/irsd/proto/python/examples/octave", "--eval", script],
            capture_output=True, text=True, timeout=300, env={**os.environ, "PYTHON": sys.executable})
        self.assertEqual(ran.returncode, 0, ran.stderr)
        sinr_db, refusal = ran.stdout.splitlines()
        self.assertGreater(float(sinr_db), 9.99)
        self.assertRegex(refusal, "^direct")
