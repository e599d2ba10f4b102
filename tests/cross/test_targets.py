"""Small cores and AArch64, under QEMU, against the host."""

import re
import shutil
import unittest

from support.toolchain import HANA, INCLUDES, ROOT, WARNINGS, WORK, attempt, build, for_each, run, write

FIRMWARE = ROOT / "examples/firmware"
BOARD = ROOT / "tools/board"
TABLE_BITS = ROOT / "tests/cross/table_bits.cpp"
CORTEX_M4F = re.search(r'"(-mcpu.*)"', (FIRMWARE / "cortex-m4f.cmake").read_text())[1].split() + ["-Wdouble-promotion"]
# A nonlinear flux on 16 elements, for a board.
FLUX = f'#include "{BOARD}/board.hpp"' + """
    #include <lobatto/lobatto.hpp>
    using namespace lobatto;
    constexpr auto G = gradient<gll<3, float>, 2>;
    constexpr auto op = pointwise<1>(transpose(G), [](const auto& d, const auto& k) {
      const auto scale = k[0] * (1 + d[0] * d[0] + d[1] * d[1]);
      return std::array{scale * d[0], scale * d[1]};
    }, G);
    std::array<float, 256> u, k, out;"""
CORTEX_M55 = ["-mcpu=cortex-m55", "-mthumb", "-mfloat-abi=hard", "-fno-exceptions", "-O2"]


def cortex_m(output, *arguments):
    return build(output, *CORTEX_M4F, *arguments, compiler="arm-none-eabi-g++")


def float_kernel(name, body, level="-Os", degree=7):
    source = f"#include <lobatto/lobatto.hpp>\nusing namespace lobatto;\nusing B = gll<{degree}, float>;\n"
    source += "using line = std::array<float, B::size>;\n" + body
    return cortex_m(name + ".o", level, "-c", write(name + ".cpp", source))


def newlib_for_clang():
    """GCC's standard library for bare metal, whose headers serve any target."""
    search = attempt("arm-none-eabi-g++", "-xc++", "-fsyntax-only", "-v", "/dev/null").stderr
    return ["-nostdlibinc", *(f"-isystem{path}" for path in re.findall(r"^ (/\S+)$", search, re.M)
                              if "newlib" in path or "arm-none-eabi/include" in path)]


def emulate(image):
    lines = run(BOARD / "emulate", image).splitlines(keepends=True)
    return "".join(line for line in lines if not line.startswith("emulator:"))


def figure(unit, image, name=""):
    return int(re.search(rf"{name} (\d+) {unit}", run(BOARD / "emulate", image), re.M)[1])


def run_on_m55(name, *parts):
    image = build(name, *CORTEX_M55, "-nostdlib", "-T", BOARD / "mps2.ld", *parts, BOARD / "mps2.cpp", "-lc", "-lgcc",
                  compiler="arm-none-eabi-g++")
    return run(BOARD / "emulate", image, "m55")


class Targets(unittest.TestCase):
    def test_tables_are_bitwise_equal(self):
        expected = run(build("host", TABLE_BITS, BOARD / "host.cpp"))
        self.assertGreater(len(expected.split()), 1000)
        arm64 = build("arm64", "-O2", "-static", TABLE_BITS, BOARD / "host.cpp", compiler="aarch64-linux-gnu-g++")
        self.assertEqual(run("qemu-aarch64", arm64), expected)
        image = cortex_m("tables.elf", "-O2", "-nostdlib", "-T", BOARD / "mps2.ld",
                         TABLE_BITS, BOARD / "mps2.cpp")
        self.assertEqual(emulate(image), expected)

    def test_the_pipe_sounds_as_on_the_host_and_as_in_theory(self):
        run("cmake", "-S", FIRMWARE, "-B", WORK / "pipe", "--toolchain", FIRMWARE / "cortex-m4f.cmake",
            "-DCMAKE_CXX_COMPILER=arm-none-eabi-g++", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", "-G", "Ninja")
        self.assertNotIn("warning", run("cmake", "--build", WORK / "pipe"))
        self.assertNotIn("/usr/include", (WORK / "pipe/compile_commands.json").read_text())
        self.assertNotRegex(run("arm-none-eabi-nm", WORK / "pipe/pipe.elf"), "__aeabi|malloc|_Zn|__cxa")

        output = emulate(WORK / "pipe/pipe.elf")
        host = build("pipe_on_host", "-O2", "-ffp-contract=off", FIRMWARE / "main.cpp", BOARD / "host.cpp")
        self.assertEqual(output, run(host))
        self.assertAlmostEqual(float(re.search(r"resonance: (\S+)", output)[1]), 343 / (4 * 0.5), delta=0.02)
        self.assertLessEqual(figure("instructions per step", WORK / "pipe/pipe.elf"), 1900)

    def test_the_pipe_builds_from_the_single_header_alone(self):
        header = write("vendor/lobatto/lobatto.hpp", "")
        run(ROOT / "tools/single_header", header)
        self.assertLess(header.stat().st_size, 1.1e6)
        text = header.read_text()
        self.assertGreaterEqual(text.lower().count("copyright louis dionne"), text.count("// ---- boost/"))
        sources = [FIRMWARE / "main.cpp", "-O2", "-ffp-contract=off"]
        run("arm-none-eabi-g++", "-std=c++20", *WARNINGS, *CORTEX_M4F, "-I", WORK / "vendor", *sources, "-nostdlib",
            BOARD / "mps2.cpp", "-T", BOARD / "mps2.ld", "-o", WORK / "vendored.elf")
        self.assertEqual(emulate(WORK / "vendored.elf"), run(build("unvendored", *sources, BOARD / "host.cpp")))

    def test_the_single_header_beside_a_hana_and_without(self):
        header = WORK / "single.hpp"
        run(ROOT / "tools/single_header", header)
        adapted = f'#include "{header}"\nstruct state {{ BOOST_HANA_DEFINE_STRUCT(state, (float, p)); }};\n'
        run("arm-none-eabi-g++", "-std=c++20", *WARNINGS, "-fsyntax-only", "-xc++", "-", input=adapted)
        # A later version's headers, which need more of each other.
        newer = shutil.copytree(f"{HANA}/boost/hana", WORK / "newer/boost/hana")
        for name, line in (("config.hpp", "#define NEWER 1"), ("sort.hpp", "static_assert(NEWER);")):
            text, _, end = (newer / name).read_text().rpartition("#endif")
            (newer / name).write_text(f"{text}{line}\n#endif{end}")
        run("clang++-22", "-std=c++20", *WARNINGS, "-isystem", WORK / "newer", "-fsyntax-only", "-xc++", "-",
            input=f'{adapted}#include <boost/hana.hpp>\n#include "{header}"\n')

    def test_a_moving_point_costs_little_more_than_the_bare_product(self):
        report = run(ROOT / "examples/run", "firmware", "moving_point")
        counts = re.findall(r"(\d+) instructions for the product\n.* (\d+) instructions for evaluate", report)
        self.assertEqual(len(counts), 9)
        for product, ours in counts:
            self.assertLessEqual(int(ours), 1.6 * int(product))
        path = float_kernel("point", """float at(const line& u, float x) {
            return evaluate<B>(u, x) + evaluate_derivative<B>(u, x) + cardinal_values<B>(x)[2]; }""", "-O2", 16)
        self.assertNotIn("vdiv", run("arm-none-eabi-objdump", "-d", path))

    def test_the_recipe_for_a_debug_build(self):
        (pragma,) = re.findall("^#pragma GCC optimize.*", (ROOT / "docs/embedded.md").read_text(), re.M)

        def check(level):
            image = cortex_m(f"debug{level}.elf", level, "-include", write(f"debug{level}.hpp", pragma), "-nostdlib",
                             "-T", BOARD / "mps2.ld", FIRMWARE / "main.cpp", BOARD / "mps2.cpp")
            self.assertLessEqual(figure("instructions per step", image), 2500)
            self.assertLessEqual(figure("bytes$", image, "stack"), 512)

        for_each(self, check, ["-O0", "-Og"])

    def test_a_core_without_an_fpu(self):
        report = run(ROOT / "examples/run", "firmware", "no_fpu")
        fixed, in_float, our_root, newlibs_root = map(int, re.findall(r"(\d+) instructions", report))
        self.assertLess(3 * fixed, in_float)
        self.assertLessEqual(our_root, newlibs_root)
        source = write("q16.cpp", f"""#include "{FIRMWARE}/q16.hpp"
            #include <lobatto/lobatto.hpp>
            using B = lobatto::gll<7, float>;
            void f(std::array<q16, 8>& u) {{ u = lobatto::inverse_mass<B>(lobatto::derivative<B>(u)); }}""")
        for level in ("-O2", "-Os"):
            path = build("q16.o", level, "-mcpu=cortex-m0plus", "-c", source, compiler="arm-none-eabi-g++")
            self.assertEqual(run("arm-none-eabi-nm", "-u", path).split(), ["U", "__aeabi_lmul"])

    def test_clang_cl_gives_no_warning(self):
        source = write("windows.cpp", f"""#include "{ROOT}/tests/cross/whole_interface.hpp"
            static_assert(_MSC_VER && lobatto::lane_count<double> == 2);
            static_assert(lobatto::laplacian_modes<lobatto::gll<1>>.eigenvalues[0] == 0);
            template bool test::kernels_are_right<double>();""")
        flags = ["--target=x86_64-pc-windows-msvc", "-ffreestanding", "-fno-ms-compatibility", "-fgnuc-version=4.2.1",
                 *newlib_for_clang(), "-fsyntax-only"]
        for_each(self, lambda cxx: run(cxx, "-std=c++20", *WARNINGS, *INCLUDES, *flags, source),
                 ["clang++-19", "clang++-22"])

    def test_a_size_t_of_16_bits(self):
        source = write("narrow.cpp", f"""#include "{ROOT}/tests/cross/whole_interface.hpp"
            static_assert(sizeof(std::size_t) == 2 && lobatto::gll<4, float>::nodes[3] == 0.65465367070797714F);
            template bool test::kernels_are_right<float>();""")
        flags = ["-Os", "-ffreestanding", "-Wno-avr-rtlib-linking-quirks", *newlib_for_clang()]
        for_each(self, lambda target: build(f"{target[0]}.o", *target, *flags, "-c", source, compiler="clang++-22"),
                 [["--target=avr", "-mmcu=atmega2560"], ["--target=msp430"]])

    def test_a_batch_of_fixed_length_ends_where_clang_makes_packs_by_itself(self):
        source = write("ends.cpp", FLUX + """
            [[gnu::noinline]] status work() { return apply_batch(op, u, out, k); }
            bool board::run() {
              constexpr std::array<float, 16> last{0.25F}, ones{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1};
              constexpr auto expected = op(last, ones);
              u[240] = last[0];
              k.fill(1);
              return work() == status::ok && max_difference(element_span<16>(out, 15), expected) < 1e-4F;
            }""")
        kernel = build("ends.o", "--target=arm-none-eabi", "-fshort-enums", *newlib_for_clang(), *CORTEX_M55, "-c",
                       source, compiler="clang++-22")
        run_on_m55("ends.elf", kernel)

    def test_a_users_function_gets_packs_on_the_m55(self):
        source = write("flux.cpp", FLUX + """
            bool board::run() {
              write_cost("the flux", [] { static_cast<void>(apply_batch(op, u, out, k)); });
              return true;
            }""")
        report = run_on_m55("flux.elf", "-DLOBATTO_SIMD", source)
        self.assertLess(int(re.search(r"(\d+) instructions for", report)[1]), 6000)

    def test_a_line_that_fills_a_pack_is_one_load_on_the_a53(self):
        source = write("lines.cpp", """#include <lobatto/lobatto.hpp>
            using namespace lobatto;
            void f(const float (&__restrict u)[16][4], float (&__restrict v)[16][4]) {
              for (int e = 0; e < 16; ++e) {
                const std::array fluxes{u[(e + 15) % 16][3], -u[e][3]};
                apply_sum(v[e], 0.5F, weak_derivative<gll<3, float>>, u[e], lift<gll<3, float>>, fluxes);
              }
            }""")
        for compiler in (["aarch64-linux-gnu-g++"], ["clang++-22", "--target=aarch64-linux-gnu"]):
            code = build("lines.s", "-O2", "-mcpu=cortex-a53", "-S", source, compiler=compiler).read_text()
            elements = code.count("fmul") // 2  # in the body of the loop
            singles = re.findall(r"\t(?:ld\w+|fmov)\t[sd]\d", code)
            self.assertLessEqual(len(singles), 2 * elements, "only the fluxes should come one by one")
        self.assertGreater(elements, 1, "Clang has not unrolled the user's loop")

    def test_packs_are_a_choice(self):
        clang = ["clang++-22", "--target=arm-none-eabi", *newlib_for_clang()]
        gcc = ["arm-none-eabi-g++"]
        neon = ["-mcpu=cortex-a7", "-mfpu=neon-vfpv4"]

        def has_lanes(case):
            command, lanes = case
            run(command, "-mfloat-abi=hard", "-std=c++20", *INCLUDES, "-fsyntax-only", "-xc++", "-",
                input="#include <lobatto/core/lanes.hpp>\n"
                      f"static_assert(lobatto::lane_count<float> == {lanes} && lobatto::lane_count<double> == 1);")
        for_each(self, has_lanes,
                 [([*gcc, "-mcpu=cortex-m55"], 1), ([*clang, *neon], 1), ([*clang, *neon, "-DLOBATTO_SIMD"], 4),
                  ([*gcc, *neon, "-DLOBATTO_SIMD"], 1), ([*gcc, "-mcpu=cortex-m4", "-DLOBATTO_SIMD"], 1),
                  ([*gcc, "-mcpu=cortex-m55", "-DLOBATTO_SIMD", "-DLOBATTO_NO_SIMD"], 1)])

    def test_the_battery_is_small_and_quick_and_gives_what_the_host_does(self):
        sources = [ROOT / "examples/battery/main.cpp", "-O2", "-ffp-contract=off"]
        image = cortex_m("battery.elf", *sources, BOARD / "mps2.cpp", "-nostdlib", "-T", BOARD / "mps2.ld")
        self.assertEqual(emulate(image), run(build("battery_on_host", *sources, BOARD / "host.cpp")))
        report = run(BOARD / "emulate", image)
        self.assertIn("error at the surface: 1.3e-5\n", report)
        self.assertLess(int(re.search(r"flash (\d+)", report)[1]), 3000)
        self.assertLessEqual(int(re.search(r"(\d+) instructions for a step", report)[1]), 150)

    def test_the_inverse_mass_takes_320_bytes_of_flash_and_no_ram(self):
        path = float_kernel("inverse", "void solve(const line& u, line& out) { inverse_mass<B>.apply(u, out); }")
        flash, data, bss = map(int, run("arm-none-eabi-size", path).splitlines()[1].split()[:3])
        self.assertTrue(100 < flash <= 320, flash)
        self.assertEqual((data, bss), (0, 0))

    def test_float_kernels_need_no_symbol(self):
        square = ["mass", "inverse_mass", "lumped_mass", "inverse_lumped_mass", "identity", "derivative",
                  "antiderivative", "stiffness", "laplacian", "weak_derivative", "to_modal", "to_nodal"]
        body = "".join(f"void use_{op}(const line& u, line& out) {{ {op}<B>.apply(u, out); }}\n" for op in square)
        body += """
            void faces(line& u) { u = lumped_lift<B>(trace<B>(lift<B>(trace<B>(u)))); }
            void filter(line& u) { exponential_filter<B, 36, 8>.apply(u, u); }
            void mortar(line& u) { u = from_mortar<B, B, part::lower>(to_mortar<B, B, part::lower>(u)); }
            void cube(float (&u)[B::size * B::size * B::size]) { tensor_power<3>(inverse_mass<B>).apply(u, u); }
            void square(float (&u)[B::size * B::size]) { tensor_power<2>(lumped_mass<B>).apply(u, u); }
            void curved(line& u, const line& j) { inverse_weighted_mass<B, 1>(at_gauss_nodes(j)).apply(u, u); }
            float at(const line& u, float x) { return evaluate<B>(u, x) + evaluate_derivative<B>(u, x); }
            float norm(const line& u) { return inner_product<B>(u, u); }
            float area(float a, float b) { return integrate<B>([](float x) { return x; }, a, b); }
            void split(line& u) { u = flux_difference<B>(u, [](float a, float b) { return a * b; }); }
            using square_of = float[B::size * B::size];
            void diffuse(const square_of& u, const square_of& k, square_of& v) {
              const auto f = [](const auto& d, const auto& g) { return std::array{g[0] * d[0], g[0] * d[1]}; };
              pointwise<1>(weak_divergence<B, 2>, f, gradient<B, 2>).apply_add(u, v, k);
              apply_sum_add(v, 2, along<B, 2, 1>(derivative<B>), u,
                            face_lift<B, 2, 1, side::lower>, face_trace<B, 2, 1, side::upper>(u));
            }
            float physics(float x, float y) {
              const float smooth = math::sqrt(math::abs(x)) + math::exp(x) * math::log(y);
              return math::select(x < y, math::min(smooth, y), math::max(x, 0));
            }
            void relax(line& u) { laplacian_modes<B>.from_modes.apply(laplacian_modes<B>.to_modes(u), u); }
            status bent(std::span<float> u, std::span<const float> j) {
              return apply_batch(inverse_weighted_mass<B, 2>(), u, u, at_gauss_nodes(j));
            }
            void string(float (&u)[3 * B::degree - 1]) {
              inverse_assembled_mass<B, 3, ends::fixed, std::ratio<1, 2>>.apply(u, u);
            }
            status graded(std::span<const float> widths, std::span<float> storage, std::span<float> u) {
              return mesh_mass<B>(widths, storage).solve(u);
            }
            status many(std::span<float> u, std::span<const float> s) { return apply_batch(mass<B>, u, u, s); }
        """
        for case in [("-Os", 7), ("-O2", 7), ("-Os", 18)]:
            self.assertEqual(run("arm-none-eabi-nm", "-u", float_kernel("all", body, *case)), "", case)
        body += """
            using coordinates = float[2 * B::size * B::size];
            bool find(const coordinates& x) { return locate<B>(x, std::array{x[0], x[1]}).has_value(); }
            float bend(const coordinates& x) { return metric_terms<B, 2>(x)[0]; }
        """
        for level in ("-O0", "-Og"):
            self.assertLessEqual(set(run("arm-none-eabi-nm", "-u", float_kernel("all", body, level, 3)).split()),
                                 {"U", "memcpy", "memset"}, level)
