"""What the examples draw."""

import math
import unittest

from PIL import Image

from examples.test_output import EXAMPLES
from support.toolchain import WORK, run


class Pictures(unittest.TestCase):
    def crest_in(self, name):
        """The places of the picture's reddest pixels, from 0 to 1 to the right and upwards."""
        run(EXAMPLES / name, WORK / "wave.png")
        with Image.open(WORK / "wave.png") as picture:
            width, height = picture.size
            return [(k % width / width, 1 - k // width / height) for k, (red, _, blue) in enumerate(picture.getdata())
                    if red == 255 and blue <= 2]

    def test_elastic_waves_draws_the_shear_wave_beside_its_source(self):
        x = min(x for x, y in self.crest_in("elastic_waves") if abs(y - 0.79 / 2) < 0.002)
        # The force peaked at t = 0.35, and at t = 0.75 its crest has travelled nearly 0.4 from x = -0.13.
        self.assertAlmostEqual(2 * x - 1, -0.13 - 0.4, delta=0.05)

    def test_acoustics_draws_a_wave(self):
        x, y = self.crest_in("acoustics")[0]
        # The crest has travelled 0.3 from (0.42, 0.45), at speed 1.
        self.assertAlmostEqual(math.hypot(x - 0.42, y - 0.45), 0.3, delta=0.03)
