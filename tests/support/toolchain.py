"""What the tests that drive a compiler share. CTest passes the compiler and Hana's directory in the environment."""

import os
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CXX = [os.environ.get("CXX", "c++"), *os.environ.get("LOBATTO_CXX_ARGUMENTS", "").split()]  # perhaps a launcher first
os.environ["CXX"] = shlex.join(CXX)
HANA = os.environ.get("LOBATTO_HANA", "/usr/include")
EIGEN = os.environ.get("LOBATTO_EIGEN", "/usr/include/eigen3")
JOBS = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count())
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]

_temporary = tempfile.TemporaryDirectory(prefix="lobatto-")
WORK = Path(_temporary.name)

# Boost without the C library that may lie beside it, so that cross compilers can use it too.
(WORK / "hana").mkdir()
(WORK / "hana" / "boost").symlink_to(Path(HANA) / "boost")
INCLUDES = ["-I", ROOT / "include", "-isystem", WORK / "hana"]


def attempt(*command, **options):
    words = [str(word) for part in command for word in (part if isinstance(part, list) else [part])]
    return subprocess.run(words, capture_output=True, text=True, timeout=600, **options)


def run(*command, **options):
    """The output of a command that must succeed."""
    done = attempt(*command, **options)
    assert done.returncode == 0, f"{' '.join(done.args)}\n{done.stdout[-3000:]}\n{done.stderr[:6000]}"
    return done.stdout


def write(name, text):
    path = WORK / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def build(output, *arguments, compiler=CXX):
    run(compiler, "-std=c++20", *WARNINGS, *INCLUDES, *arguments, "-o", WORK / output)
    return WORK / output


def for_each(test, function, cases):
    """Calls `function` on the cases in parallel, each as a subtest."""
    cases = list(cases)
    test.assertTrue(cases)
    with ThreadPoolExecutor(JOBS) as pool:
        for case, future in [(case, pool.submit(function, case)) for case in cases]:
            with test.subTest(case=case):
                future.result()
