"""An outside project that uses the library."""

import re
import shutil

from support.toolchain import HANA, ROOT, WORK, run, write

PROGRAM = """
#include <lobatto/lobatto.hpp>
#include <cstdio>
int main() {
  std::printf("%g %d.%d.%d", lobatto::inverse_mass<lobatto::gll<1>>({2.0, 1.0})[0],
              LOBATTO_VERSION_MAJOR, LOBATTO_VERSION_MINOR, LOBATTO_VERSION_PATCH);
}
"""
VERSION = ".".join(re.findall(r"#define LOBATTO_VERSION_\w+ (\d+)", (ROOT / "include/lobatto/version.hpp").read_text()))
EXPECTED = f"3 {VERSION}"
ONLY_HANA = [f"-DLOBATTO_HANA_INCLUDE_DIR={HANA}", "--no-warn-unused-cli"] + [
    f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("Catch2", "Eigen3", "Python3", "Boost", "benchmark")]
PREFIX = WORK / "moved"


def consumer(name, how):
    """The command that configures a project which gets the library by `how`."""
    write(f"{name}/main.cpp", PROGRAM)
    write(f"{name}/CMakeLists.txt", f"""
        cmake_minimum_required(VERSION 3.21)
        project(outside LANGUAGES CXX)
        include(CTest)
        {how}
        add_executable(outside main.cpp)
        target_link_libraries(outside PRIVATE lobatto::lobatto)
    """)
    return ["cmake", "-S", WORK / name, "-B", WORK / name / "build", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
            "-DCMAKE_CXX_FLAGS=", "-DCMAKE_BUILD_TYPE=", f"-DCMAKE_PREFIX_PATH={PREFIX}", *ONLY_HANA]


def build_and_run(name, how, *options):
    """What that project's program prints."""
    run(*consumer(name, how), *options)
    run("cmake", "--build", WORK / name / "build")
    return run(WORK / name / "build/outside")


def install():
    """Installs the library, and then moves it to PREFIX."""
    run("cmake", "-S", ROOT, "-B", WORK / "library", "-DBUILD_TESTING=OFF", *ONLY_HANA)
    run("cmake", "--install", WORK / "library", "--prefix", WORK / "installed")
    (WORK / "installed").rename(PREFIX)
    shutil.rmtree(WORK / "library")
