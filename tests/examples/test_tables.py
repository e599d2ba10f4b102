"""The generator of tables, read back by Python, C and Fortran."""

import ctypes
import hashlib
import json
import re
import struct
import subprocess
import unittest

from examples.test_output import EXAMPLES, rows_of
from support.toolchain import WORK, attempt, build, for_each, run, write

TABLES = EXAMPLES / "tables"
# Of all that release 1.0.0 printed.
VERSION_1 = "0e5a70acd3a9f87df70e30b0683dc242e3ee52d38a4eb23501e81035333c8b44"


class Tables(unittest.TestCase):
    def test_degree_4_in_every_format(self):
        nodes = [-1, -0.6546536707079772, 0, 0.6546536707079772, 1]  # sqrt(3/7)
        weights = [1 / 10, 49 / 90, 32 / 45, 49 / 90, 1 / 10]
        table = json.loads(run(TABLES, 4, "--format", "json"))
        self.assertEqual((table["nodes"], table["weights"], table["beta"]), (nodes, weights, 2.5))
        self.assertEqual([float(row["weight"]) for row in rows_of(TABLES, "--format=csv", 4)], weights)
        self.assertEqual([float(line.split()[1]) for line in run(TABLES, 4).splitlines() if line[0] != "#"], nodes)
        single = json.loads(run(TABLES, 4, "--type", "float", "--format", "json"))["weights"]
        self.assertEqual([ctypes.c_float(w).value for w in single], [ctypes.c_float(w).value for w in weights])

    def test_every_degree(self):
        for degree in range(1, 33):
            weights = json.loads(run(TABLES, degree, "--format", "json"))["weights"]
            self.assertEqual((len(weights), weights[0]), (degree + 1, 2 / (degree * (degree + 1))))

    def test_c_output_reads_back_to_the_same_bits(self):
        for kind in ("float", "double"):
            source = "#include <lobatto/lobatto.hpp>\n" + run(TABLES, 32, "--format", "c", "--type", kind) + f"""
                using B = lobatto::gll<32, {kind}>;
                int main() {{
                  return std::to_array(gll32_nodes) != B::nodes || std::to_array(gll32_weights) != B::weights ||
                         std::to_array(gll32_p_n) != B::p_n || gll32_h_n != B::h_n || gll32_gamma_n != B::gamma_n ||
                         gll32_alpha != B::alpha || gll32_beta != B::beta;
                }}"""
            run(build(kind, write(kind + ".cpp", source)))

    def test_help(self):
        self.assertIn("usage: tables DEGREE", run(TABLES, "--help"))

    def test_bad_arguments(self):
        cases = {"": "DEGREE is missing", "0": "1 to 256", "257": "1 to 256", "-1": "1 to 256", "4x": "'4x'",
                 "4.0": "'4.0'", "4 --type": "--type must", "9" * 30: "1 to 256", "4 5": "unexpected",
                 "4 --format": "--format must", "4 --format xml": "'xml'", "4 --type int": "'int'",
                 "4 5 --colour red": "unknown option '--colour'", "4 --type float --type=c": "repeated option '--type'",
                 "65 --matrix derivative": "1 to 64", "32 --rule gauss --matrix tableau": "0 to 31",
                 "4 --matrix mass;ls": "'mass;ls'", "4 --matrix mass:1": "'mass:1'", "4 --family jacobi": "jacobi:A,B",
                 "4 --family jacobi:1,9": "'jacobi:1,9'", "4 --family jacobi:0.3,1": "half-integers",
                 "4 --matrix exponential_filter:36,0": "ORDER must", "4 --rule gauss --matrix lobatto_iiib": "needs",
                 "4 --ends fixed": "--ends needs", "1 --matrix eigenvalues --ends fixed": "2 to 32",
                 "4 --rule radau --matrix to_modes --ends fixed-right": "as a node", "4 --ends periodic": "'periodic'",
                 "4 --matrix radau_ia": "Radau rule", "4 --matrix mass,mass": "twice", "4 --matrix mass,": "'mass,'",
                 "65 --matrix mass,lift": "1 to 64", "4 --name 4th": "'4th'", "4 --name a;b": "'a;b'",
                 "4 --name Nodes --format fortran": "is taken"}
        for words, message in cases.items():
            done = attempt(TABLES, *words.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), words)
            self.assertIn(message, done.stderr.splitlines()[0], words)

    def test_version_1_output_keeps_its_bytes(self):
        text = "".join(run(TABLES, degree, "--format", form, "--type", kind) for degree in range(1, 33)
                       for form in ("text", "csv", "json", "c") for kind in ("float", "double"))
        self.assertEqual(hashlib.sha256(text.encode()).hexdigest(), VERSION_1)


def flat(values):
    return [x for part in values for x in flat(part)] if isinstance(values, list) else [values]


class Requests(unittest.TestCase):
    def test_radau_iia(self):
        words = [1, "--rule", "Radau-Right", "--matrix", "BUTCHER_TABLEAU"]
        method = json.loads(run(TABLES, *words, "--format", "JSON"))["butcher_tableau"]
        self.assertEqual(method, {"a": [[5 / 12, -1 / 12], [0.75, 0.25]], "b": [0.75, 0.25], "c": [1 / 3, 1]})

    def test_several_matrices_and_several_files_go_together(self):
        words = [1, "--rule", "radau", "--matrix", "exponential_filter:36,2,1,radau_ia,identity"]
        table = json.loads(run(TABLES, *words, "--format", "json"))
        self.assertEqual(table["radau_ia"]["a"], [[0.25, -0.25], [0.25, 5 / 12]])
        self.assertEqual((table["exponential_filter"], table["identity"]), ([[1, 0], [0, 1]],) * 2)
        source = run(TABLES, 4, "--format", "c") + run(TABLES, 4, "--format", "c", "--name", "other")
        run(build("named", write("named.cpp", source + "int main() { return gll4_beta != other_beta; }")))
        source = run(TABLES, *words, "--format", "fortran", "--name", "own") + """
            program both
              use own
              if (radau_ia_a(1, 2) /= -0.25 .or. identity(2, 2) /= 1) error stop
            end program"""
        run("gfortran", "-std=f2008", write("own.f90", source), "-o", "own_f", cwd=WORK)
        run(WORK / "own_f")

    def test_a_fortran_name_compiles_or_is_refused(self):
        for request in ("2", "2 --matrix mass"):
            text = run(TABLES, *request.split(), "--format", "fortran", "--name", "own")
            for name in set(re.findall(r"\b[a-z]\w*", text[text.index("module"):])) | {"row_1", "reshape", "c_float"}:
                done = attempt(TABLES, *request.split(), "--format", "fortran", "--name", name)
                source = write("name.f90", re.sub(r"module own$", "module " + name, text, flags=re.M))
                compiles = attempt("gfortran", "-std=f2008", "-fsyntax-only", source, cwd=WORK).returncode == 0
                self.assertEqual(done.returncode == 0, compiles, (request, name))

    def test_modes(self):
        words = [2, "--matrix", "laplacian_modes,eigenvalues", "--ends", "fixed", "--format", "json"]
        table = json.loads(run(TABLES, *words))
        self.assertEqual((table["eigenvalues"], table["laplacian_modes"]["eigenvalues"]), ([2.5], [2.5]))
        self.assertAlmostEqual(table["laplacian_modes"]["from_modes"][0][0], (15 / 16) ** 0.5, delta=2e-16)
        self.assertAlmostEqual(table["laplacian_modes"]["to_modes"][0][0], (16 / 15) ** 0.5, delta=3e-16)

    def test_rows_are_rows(self):
        rows = rows_of(TABLES, 1, "--matrix", "derivative", "--format", "csv")
        self.assertEqual([float(row["value"]) for row in rows if row["row"] == "0"], [-0.5, 0.5])
        self.assertEqual(run(TABLES, 1, "--matrix", "derivative").splitlines()[-2].split(), ["-0.5", "0.5"])

    def test_every_language_reads_back_the_same_bits(self):
        def check(case):
            words, kind, basis, prefix, name = case
            words = [*words.split(), "--type", kind, "--matrix", name]
            expected = subprocess.check_output(build(prefix, write(prefix + ".cpp", f"""
                #include <lobatto/lobatto.hpp>
                #include <cstdio>
                using namespace lobatto;
                using B = {basis};
                void put(const auto& values) {{ std::fwrite(&values, sizeof values, 1, stdout); }}
                int main() {{ put(B::nodes), put(B::weights), put(B::beta), put({name}<B>.matrix()); }}""")))
            names = ["nodes", "weights", "beta", name]

            table = json.loads(run(TABLES, *words, "--format", "json"))
            numbers = flat([table[key] for key in names])
            self.assertEqual(struct.pack(f"{len(numbers)}{kind[0]}", *numbers), expected)

            source = run(TABLES, *words, "--format", "c") + "#include <stdio.h>\nint main(void) {" + "".join(
                f"fwrite(&{prefix}_{key}, sizeof {prefix}_{key}, 1, stdout);" for key in names) + "return 0; }\n"
            run("cc", "-std=c99", "-pedantic", "-Werror", write(prefix + ".c", source), "-o", WORK / f"{prefix}_c")
            self.assertEqual(subprocess.check_output(WORK / f"{prefix}_c"), expected)

            source = run(TABLES, *words, "--format", "fortran") + f"""
                program read_back
                  use {prefix}
                  open(10, file='{prefix}.bits', access='stream', form='unformatted')
                  write(10) nodes, weights, beta, transpose({name})
                end program"""
            run("gfortran", "-std=f2008", "-pedantic", "-Werror", write(prefix + ".f90", source), "-o", prefix + "_f",
                cwd=WORK)
            run(WORK / f"{prefix}_f", cwd=WORK)
            self.assertEqual((WORK / f"{prefix}.bits").read_bytes(), expected)

        for_each(self, check, [
            ("33", "double", "gll<33>", "gll33", "lift"),
            ("5 --rule gauss --family jacobi:1,-1/2", "float",
             "basis<jacobi<std::ratio<1>, std::ratio<-1, 2>>, rule::gauss, 5, float>", "jacobi_1_m0p5_gauss5",
             "derivative")])
