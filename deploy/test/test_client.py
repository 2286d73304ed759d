import itertools
import subprocess
import sys
import unittest

import irsd
from testbed import RECEIVERS, TREE, Testbed, channels, end_to_end, margins_db


class ClientTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bed = cls.enterClassContext(Testbed()).start()

    def setUp(self):
        self.client = self.enterContext(irsd.Client(self.bed.address))
        self.direct, self.tiles = channels(1)

    def decide(self, **options):
        return self.client.decide(RECEIVERS, self.direct, self.tiles, **options)

    def assert_sound(self, decision):
        self.assertTrue(decision.applied, decision.reason)
        margins = margins_db(end_to_end(self.direct, self.tiles, decision.modes), decision)
        self.assertGreaterEqual(margins.min(), -1e-9)

    def test_the_beams_meet_every_requirement_and_no_pinned_choice_is_cheaper(self):
        best = self.decide()
        self.assert_sound(best)
        self.assertEqual(best.status, irsd.Status.OPTIMAL)
        powers = [self.decide(pinned_modes=pins).power_w for pins in itertools.product(range(8), repeat=3)]
        self.assertAlmostEqual(best.power_w / min(powers), 1, delta=1e-3)

    def test_a_bad_frame_is_named_and_costs_only_itself(self):
        with self.assertRaisesRegex(irsd.Rejected, r"receivers\[1\]\.id"):
            self.client.decide([RECEIVERS[0]] * 3, self.direct, self.tiles)
        with self.assertRaisesRegex(irsd.Rejected, r"tiles: has the shape \(3, 8, 3, 4\)"):
            self.client.decide(RECEIVERS, self.direct, self.tiles.swapaxes(1, 2))
        self.assertEqual(self.decide(max_power_dbm=-50).outcome, irsd.Outcome.INFEASIBLE)
        self.assert_sound(self.decide())

    def test_a_harvester_is_a_curve_or_its_name(self):
        def power_w(harvester):
            receivers = [*RECEIVERS[:-1], irsd.Energy("own", 10, harvester)]
            return self.client.decide(receivers, self.direct, self.tiles).power_w

        self.assertAlmostEqual(power_w("Gentle") / power_w(irsd.Harvester(24, 0.15, 14)), 1, places=2)
        self.assertLess(power_w("gentle"), power_w("paper"))
        self.assertRaisesRegex(irsd.Rejected, "one of", power_w, "gentel")

    def test_a_second_client_is_told_that_the_surface_is_taken(self):
        self.decide()
        with irsd.Client(self.bed.address) as second, self.assertRaisesRegex(irsd.Error, "taken"):
            second.decide(RECEIVERS, self.direct, self.tiles)

    def test_an_operator_fixes_the_surface_and_the_beams_follow(self):
        self.addCleanup(self.client.resume)
        free = self.decide()
        wanted = (free.modes[0] + 1) % 8
        self.assertIn(f"{wanted} free 3", self.bed.command("set", wanted, "free", 3).stdout)
        self.assertEqual(self.client.status().modes[::2], [wanted, 3])
        held = self.decide()
        self.assert_sound(held)
        self.assertEqual(held.modes[::2], (wanted, 3))
        with self.assertRaisesRegex(irsd.Rejected, "an operator holds tile"):
            self.client.decide(RECEIVERS, self.direct, self.tiles[:, :, :2], modes=[0, 1])
        refused = self.bed.command("set", 8, 0, 0)
        self.assertEqual((refused.returncode, "from 0 to 7" in refused.stderr), (2, True))
        self.assertEqual(self.bed.command("hold").returncode, 0)
        self.assertEqual(tuple(self.client.status().held_modes), held.modes)
        self.assertEqual(self.bed.command("resume").returncode, 0)
        self.assertEqual(self.decide().modes, free.modes)

    def test_watchers_see_decisions(self):
        watched = self.client.watch()
        sent = self.decide()
        self.assertIn(sent.power_w, (decision.power_w for decision in watched))
        lines = self.bed.command("watch", "--count", 2, "--interval-s", 0.1).stdout.splitlines()
        self.assertEqual(len(lines), 3)
        self.assertTrue(lines[1].endswith(" ".join(map(str, sent.modes))), lines)

    def test_a_reload_takes_all_or_nothing(self):
        good = self.bed.config.read_text().replace("= 1000", "= 900")
        for text, said in [(good, "reloaded /"), (good.replace("= 900", "= -1"), "deadline_ms: must be"),
                           (good.replace("= 900", "= 800").replace("rows = 4", "rows = 2"), "needs a restart")]:
            self.bed.config.write_text(text)
            self.assertIn(said, self.bed.reload())
            self.decide()
            self.assertEqual(self.decide().timing.deadline_us, 900_000)
        self.bed.config.write_text(good)

    def test_the_examples_run(self):
        examples = sorted(TREE.glob("share/doc/irsd/proto/python/examples/*.py"))
        self.assertTrue(examples)
        for example in examples:
            with self.subTest(example.name):
                ran = subprocess.run([sys.executable, example, self.bed.address], capture_output=True, text=True)
                self.assertEqual(ran.returncode, 0, ran.stderr)
                self.assertIn("modes", ran.stdout)
