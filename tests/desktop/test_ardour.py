"""Exported bundles in Ardour."""

import math
import pathlib
import re
import unittest

from desktop import LUTHIER, Desktop

SCRIPT = str(pathlib.Path(__file__).with_name("ardour.lua"))
LATE = """format: 1
params: {%s}
voice: {out: note.gate}
nodes:
  through: {type: wire.yaml, input: voice, speed: 4, resample: bandlimited}
out: %s
"""
LEVEL = "level: {default: 0.5, min: 0, max: 1, smooth: 0}"


class Ardour(unittest.TestCase):
    def setUp(self) -> None:
        self.desktop = Desktop()
        self.addCleanup(self.desktop.close)
        self.desktop.env["LV2_PATH"] = f"{self.desktop.folder}/lv2:/usr/lib/lv2"
        self.desktop.write("wire.yaml", "format: 1\nout: input\n")
        self.desktop.write("late.yaml", LATE % (LEVEL, "level * through"))
        for patch in ("pluck", "late.yaml"):
            self.desktop.run(LUTHIER, "export", patch, "--lv2", "lv2")

    def ardour(self, mode: str, *more: str) -> dict[str, str]:
        session = f"{self.desktop.folder}/session"
        ardour = self.desktop.start("ardour7-lua", SCRIPT, mode, session, *more)
        self.assertEqual(ardour.wait(), 0, ardour.output())
        found = dict(re.findall(r"^([a-z.]+) (\S+)$", ardour.output(), re.MULTILINE))
        self.assertEqual(found.get("closed"), "true", ardour.output())
        return found

    def check_session(self, found: dict[str, str]) -> None:
        for name, knob in (("pluck", 0.75), ("late", 0.25)):
            self.assertLess(float(found[f"{name}.before"]), -100)
            self.assertGreater(float(found[f"{name}.after"]), -40)
            self.assertEqual(float(found[f"{name}.knob"]), knob)
        # A band-limited step overshoots a little.
        self.assertAlmostEqual(float(found["late.after"]), 20 * math.log10(0.25), delta=1.5)
        self.assertEqual((found["pluck.latency"], found["late.latency"]), ("0", "48"))

    def test_a_session_reopens_with_its_values_also_after_a_parameter_is_added(self) -> None:
        self.desktop.run("env", "LUTHIER_FUSE=on", LUTHIER, "export", "pluck", "--lv2", "lv2")
        self.check_session(self.ardour("save"))
        self.check_session(self.ardour("reopen"))
        self.desktop.write("late.yaml", LATE % (f"extra: 1, {LEVEL}", "extra * level * through"))
        self.desktop.run(LUTHIER, "export", "late.yaml", "--lv2", "lv2")
        self.check_session(self.ardour("reopen"))

    def test_an_export_with_other_ports_does_not_hurt_an_open_ardour(self) -> None:
        self.desktop.write("late.yaml",
                           LATE % (f"a: 1, b: 2, {LEVEL}", "[a * input, b, level * through]"))
        export = f"'{LUTHIER}' export late.yaml --lv2"
        found = self.ardour("stale", f"{export} lv2 && {export} lv2/pluck.lv2")
        self.assertEqual((found["late.refused"], found["pluck.refused"]), ("true", "true"))
        self.assertAlmostEqual(float(found["late.after"]), 20 * math.log10(0.5), delta=1.5)
