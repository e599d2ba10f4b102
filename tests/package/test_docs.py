"""Every C++ block in the docs is a whole program that builds and succeeds, or is cut from an example; every CMake block
works; every link leads somewhere."""

import os
import platform
import re
import unittest
from pathlib import Path

from package.outside import EXPECTED, build_and_run, install
from support.toolchain import CXX, EIGEN, HANA, ROOT, build, for_each, run, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RECIPES = ROOT / "docs/recipes.md"


def blocks(language):
    return [(f"{page.stem}_{k}", code) for page in PAGES
            for k, code in enumerate(re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S))]


def follow_recipe(heading, number):
    """Runs that block of commands on the recipe's first program, and returns their directory."""
    text = RECIPES.read_text().partition("## " + heading)[2]
    directory = write(f"{heading}{number}/solve.cpp".replace(" ", "_"), re.search(r"```cpp\n([^`]*)", text)[1]).parent
    (directory / "lobatto").symlink_to(ROOT)
    commands = re.findall(r"```sh\n([^`]*)", text)[number]
    run("sh", "-ec", re.sub(r"^c\+\+ ", f"{os.environ['CXX']} -idirafter {HANA} ", commands, flags=re.M), cwd=directory)
    return directory


class Docs(unittest.TestCase):
    def test_every_block_names_its_language(self):
        for page in PAGES:
            self.assertLessEqual(set(re.findall(r"^ *```(.*)", page.read_text(), re.M)[::2]), {"cpp", "cmake", "sh"})

    def test_cpp_blocks(self):
        def check(block):
            name, code = block
            has_main = "int main" in code and "CHOOSE" not in code
            source = write(name + ".cpp", code if has_main else code + "int main() {}\n")
            # Clang's OpenMP is another package, so there the loop runs on one thread.
            threads = "-fopenmp" if "#pragma omp" in code and "clang" not in run(CXX, "--version") else "-pthread"
            run(build(name, source, threads, "-isystem", EIGEN))

        for_each(self, check, [block for block in blocks("cpp") if not block[0].startswith("tutorial")])

    def test_the_tutorial_is_cut_from_the_examples(self):
        """Each block stands in the last file that the text before it has linked."""
        pieces = re.split(r"^```cpp\n(.*?)^```", (ROOT / "docs/tutorial.md").read_text(), flags=re.M | re.S)
        self.assertGreater(len(pieces), 12)
        for k in range(1, len(pieces), 2):
            source = re.findall(r"\]\(\.\./(examples/[^)]*)\)", "".join(pieces[:k]))[-1]
            self.assertIn(" ".join(pieces[k].split()), " ".join((ROOT / source).read_text().split()), source)

    @unittest.skipUnless(platform.machine() == "x86_64", "the recipe names x86 extensions")
    def test_the_dispatch_recipe(self):
        run(follow_recipe("Choosing the code by CPU", 0) / "solve")

    def test_the_recipe_for_python(self):
        follow_recipe("A C function", 0)

    @unittest.skipUnless(Path("/usr/include/wasm32-wasi").exists(), "the packages for WebAssembly are not installed")
    def test_the_recipe_for_webassembly(self):
        follow_recipe("A C function", 1)

    def test_cmake_blocks(self):
        install()

        def check(block):
            name, code = block
            code = code.replace("target_link_libraries(your_program PRIVATE lobatto::lobatto)", "")
            code = code.replace("add_subdirectory(lobatto)", f'add_subdirectory("{ROOT}" lobatto)')
            output = build_and_run("cmake_" + name, code, f"-DFETCHCONTENT_SOURCE_DIR_LOBATTO={ROOT}")
            self.assertEqual(output, EXPECTED)

        for_each(self, check, blocks("cmake"))

    def test_links(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.S)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), (page.name, path))
                if anchor:
                    headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                    self.assertIn(anchor, [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings])
