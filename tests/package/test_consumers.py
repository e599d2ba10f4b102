"""Every way to depend on the library builds and runs an outside program."""

import json
import os
import re
import shlex
import shutil
import unittest

from package.outside import EXPECTED, ONLY_HANA, PREFIX, PROGRAM, VERSION, build_and_run, consumer, install
from support.toolchain import CXX, HANA, ROOT, WORK, attempt, run, write


class Consumers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        install()

    def check(self, name, how):
        self.assertEqual(build_and_run(name, how), EXPECTED)
        (only,) = json.loads((WORK / name / "build/compile_commands.json").read_text())
        flags = [word for word in only["command"].split() if word.startswith("-")]
        self.assertEqual([flag for flag in flags if not re.match("-I|-isystem|-std=|-o$|-c$", flag)], [])

    def test_find_package(self):
        self.check("found", f"find_package(lobatto {VERSION} REQUIRED)\nfind_package(lobatto REQUIRED)")
        for path in PREFIX.glob("share/**/*.*"):
            self.assertNotIn(str(ROOT) + "/", path.read_text(), path)

    def test_the_packages(self):
        run("cmake", "-S", ROOT, "-B", WORK / "packed", "-DBUILD_TESTING=OFF", *ONLY_HANA)
        run("cpack", cwd=WORK / "packed")
        deb = WORK / f"packed/liblobatto-dev_{VERSION}_all.deb"
        self.assertEqual(run("dpkg-deb", "--field", deb, "Depends").strip(), "libboost-dev")
        run("dpkg-deb", "--extract", deb, WORK / "deb")
        run("tar", "-xf", WORK / f"packed/lobatto-{VERSION}.tar.gz", "-C", WORK)
        shutil.rmtree(WORK / "packed")
        for name, prefix in (("from_deb", WORK / "deb/usr"), ("from_tar", WORK / f"lobatto-{VERSION}")):
            self.check(name, f'find_package(lobatto REQUIRED PATHS "{prefix}" NO_DEFAULT_PATH)')
            self.assertIn(str(prefix), (WORK / name / "build/compile_commands.json").read_text())

    def test_a_target_of_ones_own_is_exported_over_a_copy(self):
        how = f"""add_subdirectory("{ROOT}" lobatto)
            add_library(own INTERFACE)
            target_link_libraries(own INTERFACE lobatto::lobatto)
            install(TARGETS own EXPORT own)
            install(EXPORT own DESTINATION share)"""
        self.assertIn("not in any export set", " ".join(attempt(*consumer("unexported", how)).stderr.split()))
        self.check("exported", "set(LOBATTO_INSTALL ON)\n" + how)

    def test_a_newer_version_is_not_claimed(self):
        self.assertIn(f"version: {VERSION}", attempt(*consumer("newer", "find_package(lobatto 99 REQUIRED)")).stderr)

    def test_add_subdirectory(self):
        self.check("nested", f'add_subdirectory("{ROOT}" lobatto)')

    def test_fetch_content(self):
        origin = WORK / "origin"
        shutil.copytree(ROOT / "include", origin / "include")
        shutil.copy(ROOT / "CMakeLists.txt", origin)
        git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        run(*git, "init", "--initial-branch=main")
        run(*git, "add", ".")
        run(*git, "commit", "--no-gpg-sign", "-m", "Copy the library")
        self.check("fetched", f"""
            include(FetchContent)
            FetchContent_Declare(lobatto GIT_REPOSITORY "file://{origin}" GIT_TAG main)
            FetchContent_MakeAvailable(lobatto)""")

    def test_a_copy_without_the_hidden_files(self):
        copy = WORK / "visible"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "build*"))
        run("cmake", "-S", copy, "-B", copy / "build", f"-DLOBATTO_HANA_INCLUDE_DIR={HANA}")
        for script in ("examples/run", "examples/plot", "examples/firmware/run", "tests/run", "tests/bench/run"):
            self.assertIn("usage:", run(copy / script, "--help"))

    def test_pkg_config(self):
        environment = {**os.environ, "PKG_CONFIG_PATH": str(PREFIX / "share/pkgconfig")}
        self.assertEqual(run("pkg-config", "--modversion", "lobatto", env=environment).strip(), VERSION)
        flags = shlex.split(run("pkg-config", "--cflags", "lobatto", env=environment))
        run(CXX, "-std=c++20", *flags, write("configured.cpp", PROGRAM), "-o", WORK / "configured")
        self.assertEqual(run(WORK / "configured"), EXPECTED)

    def test_a_bare_include_path(self):
        run(CXX, "-std=c++20", "-I", ROOT / "include", "-I", HANA, write("bare.cpp", PROGRAM), "-o", WORK / "bare")
        self.assertEqual(run(WORK / "bare"), EXPECTED)

    def test_a_missing_hana_names_the_package_and_the_variable(self):
        for name, how in [("a", f'add_subdirectory("{ROOT}" lobatto)'), ("b", "find_package(lobatto REQUIRED)")]:
            done = attempt(*consumer(name, how), f"-DLOBATTO_HANA_INCLUDE_DIR={WORK}")
            self.assertNotEqual(done.returncode, 0)
            message = " ".join(done.stderr.split())
            self.assertRegex(message, "lobatto: Boost.Hana .*libboost-dev.*LOBATTO_HANA_INCLUDE_DIR")
