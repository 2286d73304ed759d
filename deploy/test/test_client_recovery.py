"""The Python client against a daemon that freezes or restarts, and a surface that changes between slots."""

import contextlib
import os
import queue
import signal
import unittest
from concurrent.futures import ThreadPoolExecutor

import irsd
from testbed import ANTENNAS, PATIENCE_S, RECEIVERS, Testbed, channels, end_to_end, eventually, margins_db


class RecoveryTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bed = cls.enterClassContext(Testbed()).start()
        port = cls.bed.address.rsplit(":", 1)[1]
        cls.bed.config.write_text(cls.bed.config.read_text().replace("grpc.port = 0", f"grpc.port = {port}"))

    def setUp(self):
        self.client = self.connect()
        self.notices = queue.SimpleQueue()
        self.await_free_surface()

    def connect(self, **options):
        return self.enterContext(irsd.Client(self.bed.address, **options))

    def await_free_surface(self):
        eventually(lambda: not (status := self.client.status()).controlling_client and min(status.modes) >= 0)

    def decide(self, client=None, seed=1, **options):
        return (client or self.client).decide(RECEIVERS, *channels(seed), **options)

    @contextlib.contextmanager
    def frozen(self):
        self.bed.daemon.send_signal(signal.SIGSTOP)
        os.waitid(os.P_PID, self.bed.daemon.pid, os.WSTOPPED)
        try:
            yield
        finally:
            self.bed.daemon.send_signal(signal.SIGCONT)

    def assert_void(self, decision, *causes):
        notice = self.notices.get(timeout=PATIENCE_S)
        self.assertEqual(notice.frame_id, decision.frame_id)
        self.assertIn(notice.cause, causes)
        self.assertFalse(self.client.beams_hold(decision))
        return notice

    def test_every_call_gives_up_on_a_frozen_daemon(self):
        watched = self.client.watch()
        sent = self.decide(seed=4)
        self.assertIn(sent.power_w, (decision.power_w for decision in watched))
        calls = [
            lambda: self.decide(), lambda: next(watched), self.connect().status, self.connect().resume,
            self.connect().watch, self.connect().watch_surface,
            lambda client=self.connect(): client.sound(RECEIVERS, ANTENNAS, lambda modes: None),
            lambda client=self.connect(): client.search_power([0], lambda modes: None),
        ]
        with ThreadPoolExecutor(len(calls)) as pool, self.frozen():
            for call in [pool.submit(call) for call in calls]:
                self.assertIsInstance(call.exception(PATIENCE_S), irsd.Timeout)

    def test_a_frame_after_a_time_out_gets_its_own_decision(self):
        hasty = self.connect(timeout_s=2)
        self.decide(hasty)
        with self.frozen(), self.assertRaisesRegex(irsd.Timeout, "no answer within 2 s"):
            self.decide(hasty, seed=2)
        self.await_free_surface()
        decision = self.decide(hasty, seed=3)
        self.assertEqual(decision.frame_id, 3)
        self.assertGreaterEqual(margins_db(end_to_end(*channels(3), decision.modes), decision).min(), -1e-9)

    def test_a_time_out_spares_a_quiet_watch(self):
        watched = self.connect(timeout_s=1).watch()
        with ThreadPoolExecutor(1) as pool:
            seen = pool.submit(next, watched)
            self.assertRaises(TimeoutError, seen.result, 2.5)
            self.assertEqual(self.decide().power_w, seen.result(PATIENCE_S).power_w)

    def test_beams_hold_until_an_operator_switches_the_surface(self):
        self.addCleanup(self.client.resume)
        self.client.watch_surface(self.notices.put)
        earlier, decision = self.decide(), self.decide()
        self.assertFalse(self.decide(max_power_dbm=-50).applied)
        self.assertEqual([self.client.beams_hold(each) for each in (earlier, decision)], [False, True])
        others = tuple((mode + 1) % 8 for mode in decision.modes)
        self.connect().hold(others)
        self.assertEqual(self.assert_void(decision, irsd.Cause.OPERATOR).modes, others)

    def test_a_silent_board_voids_the_beams(self):
        self.client.watch_surface(self.notices.put)
        decision = self.decide()
        self.bed.board.send_signal(signal.SIGSTOP)
        self.addCleanup(self.bed.board.send_signal, signal.SIGCONT)
        self.assert_void(decision, irsd.Cause.BOARD_LOST, irsd.Cause.BOARD_LAPSED)

    def test_a_frozen_daemon_vouches_for_no_beams(self):
        self.client.watch_surface(self.notices.put)
        decision = self.decide()
        with self.frozen():
            self.assertEqual(self.assert_void(decision, irsd.Cause.DAEMON_LOST).modes, (-1, -1, -1))

    def test_the_first_call_after_a_restart_succeeds_and_notices_go_on(self):
        self.addCleanup(self.client.resume)
        self.client.watch_surface(self.notices.put)
        decision = self.decide()
        self.bed.daemon.kill()
        self.assert_void(decision, irsd.Cause.DAEMON_LOST)
        for _ in range(3):
            self.assertRaises(irsd.Error, self.decide)
        self.bed.daemon, _ = self.bed._spawn("irsd", "run", None)
        self.await_free_surface()
        decision = self.decide()
        self.assertTrue(self.client.beams_hold(decision))
        self.client.hold([(mode + 1) % 8 for mode in decision.modes])
        self.assert_void(decision, irsd.Cause.OPERATOR)
