"""`examples/run` in the surroundings that users have."""

import hashlib
import os
import unittest
from concurrent.futures import ThreadPoolExecutor

from support.toolchain import ROOT, WORK, attempt, run, write

# Of what release 1.1.0 printed.
REQUESTS = ["3 --matrix exponential_filter:36,2 --format fortran", "2 --matrix tableau --format json",
            "2 --rule gauss --matrix lift --format c", "2 --matrix lobatto_iiic --format csv", "3 --matrix trace"]
VERSION_1 = "b89a4f5c922dbe8123c4d9c4ca4bff61f7f382579927f3d014f805827158f8ce"


class Commands(unittest.TestCase):
    def test_first_runs_at_once_with_a_launcher_a_cdpath_and_a_directory_of_their_own(self):
        environment = {**os.environ, "CXX": "env " + os.environ["CXX"], "CDPATH": ".:/tmp",
                       "LOBATTO_BUILD_DIR": str(WORK / "builds")}

        def tables(words):
            return run("examples/run", "tables", *words.split(), cwd=ROOT, env=environment)

        with ThreadPoolExecutor(len(REQUESTS)) as pool:
            text = "".join(pool.map(tables, REQUESTS))
        self.assertEqual(hashlib.sha256(text.encode()).hexdigest(), VERSION_1)
        self.assertTrue(list(WORK.glob("builds/*/examples/tables")))

    def test_a_directory_that_cannot_be_written_names_the_variable(self):
        done = attempt(ROOT / "examples/run", env={**os.environ, "LOBATTO_BUILD_DIR": str(write("file", "") / "below")})
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, "^lobatto: cannot write .*LOBATTO_BUILD_DIR")
