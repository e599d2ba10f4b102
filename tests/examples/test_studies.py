"""The studies against published and independently computed values."""

import math
import unittest

from examples.test_output import EXAMPLES, rows_of


class Studies(unittest.TestCase):
    def test_dispersion(self):
        rows = {(int(r["degree"]), r["scheme"], float(r["nodes_per_wavelength"])):
                (float(r["phase_error"]), float(r["dissipation"])) for r in rows_of(EXAMPLES / "dispersion")}
        self.assertEqual({key[0] for key in rows}, set(range(1, 9)))
        self.assertEqual("%.3e %.3e" % rows[3, "lumped", 8], "-5.193e-03 -6.934e-03")
        self.assertEqual("%.3e %.3e" % rows[3, "exact", 8], "6.093e-04 -1.411e-03")
        for (degree, scheme, nodes), found in rows.items():
            self.assertLess(found[1], 1e-14)
            if scheme == "exact":
                self.assertLess(math.dist(found, rows[degree, "gauss", nodes]), 1e-9)

    def test_efficiency(self):
        rows = [row for row in rows_of(EXAMPLES / "efficiency") if row["degree"] == "3"]
        for scheme, courant in [("lumped", 0.288), ("exact", 0.145), ("gauss", 0.145), ("eta=0.75", 0.226),
                                ("eta=2.89", 0.376)]:
            for problem in ("linear", "burgers"):
                series = [row for row in rows if (row["scheme"], row["problem"]) == (scheme, problem)]
                self.assertAlmostEqual(float(series[0]["courant"]), courant, delta=0.001)
                self.assertAlmostEqual(math.log2(float(series[-2]["error"]) / float(series[-1]["error"])), 4, delta=0.2)

    def test_vibrating_string(self):
        rows = {(int(r["degree"]), r["mass"], int(r["elements"]), int(r["order"])): r
                for r in rows_of(EXAMPLES / "vibrating_string")}

        def error(degree, mass, elements):
            return float(rows[degree, mass, elements, 8]["frequency_error"])

        for mass, expected, gain in [("lumped", "-2.496e-05", 0), ("exact", "6.830e-05", 0),
                                     ("blended", "-1.211e-06", 2)]:
            self.assertEqual("%.3e" % error(3, mass, 16), expected)
            for degree in (2, 3):
                order = math.log2(error(degree, mass, 24) / error(degree, mass, 48))
                self.assertAlmostEqual(order, 2 * degree + gain, delta=0.2)
            # On a mesh so coarse that the lag in phase is the whole error, time stepping finds the same lag.
            lag = abs(error(2, mass, 16)) * 2 * math.pi * 100.25
            self.assertAlmostEqual(float(rows[2, mass, 16, 8]["error"]) / math.sin(lag), 1, delta=0.1)

    def test_round_off(self):
        rows = rows_of(EXAMPLES / "round_off")
        self.assertEqual(rows[-1]["degree"], "256")
        for row in rows:
            self.assertTrue(0.1 < float(row["rank_one"]) < 1, row)
            self.assertLess(max(float(row["dense"]), float(row["vandermonde"])), 1e4, row)
