// Prints any table or matrix of one basis, for use from C, Fortran or Python.

#include "formats.hpp"
#include "numbers.hpp"
#include "request.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

namespace {

using tables::request;

/// For the shell.
std::string in_quotes(const std::string& word) {
  std::string text = "'";
  for (const char letter : word) {
    text += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return text + "'";
}

/// The library computes at compile time, so this builds and runs a program for the request. Empty if that fails.
std::string compiled(const request& asked) {
  std::error_code error;
  std::string directory = (std::filesystem::temp_directory_path(error) / "lobatto-XXXXXX").string();
  if (mkdtemp(directory.data()) == nullptr) {
    return {};
  }
  std::string matrices;
  for (const tables::matrix_request& matrix : asked.matrices) {
    matrices += " + tables::of_matrix(\"" + matrix.name + "\", " + matrix.expression + ")";
  }
  std::ofstream(directory + "/numbers.cpp")
      << "#include <tables/numbers.hpp>\n#include <cstdio>\nusing namespace lobatto;\nusing B = " << asked.basis()
      << ";\nint main() { return std::fputs((tables::of_basis<B>()" << matrices
      << ").c_str(), stdout) < 0 || std::fflush(stdout) != 0; }\n";
  const std::string command = "cd " + in_quotes(directory) + " && " + in_quotes(LOBATTO_TABLES_COMPILER) +
                              " " LOBATTO_TABLES_ARGUMENTS " -std=c++20 -I " +
                              in_quotes(LOBATTO_TABLES_SOURCES "/include") + " -I " +
                              in_quotes(LOBATTO_TABLES_SOURCES "/examples") + " -idirafter " +
                              in_quotes(LOBATTO_TABLES_HANA) + " numbers.cpp -o numbers >&2 && ./numbers >lines";
  std::ostringstream lines;
  // NOLINTNEXTLINE(bugprone-command-processor): the words are checked or quoted
  if (std::system(command.c_str()) == 0) {
    lines << std::ifstream(directory + "/lines").rdbuf();
  }
  std::filesystem::remove_all(directory, error);
  return lines.str();
}

std::string numbers_for(const request& asked) {
  std::string lines;
  const bool built_in = asked.is_legendre_lobatto() && asked.matrices.empty() && asked.type != "long double" &&
                        lobatto::with_degree<1, 32>(asked.degree, [&](auto degree) {
                          lines = asked.type == "float" ? tables::of_basis<lobatto::gll<degree, float>>()
                                                        : tables::of_basis<lobatto::gll<degree>>();
                        });
  return built_in ? lines : compiled(asked);
}

} // namespace

int main(int argc, char** argv) {
  const request asked({argc, argv, tables::usage});
  const std::string lines = numbers_for(asked);
  if (lines.empty()) {
    std::fprintf(stderr, "tables: could not build a program for this request with %s\n", LOBATTO_TABLES_COMPILER);
    return 1;
  }
  const tables::table t(asked, lines);
  if (asked.format == "fortran" && t.uses_name(asked.name)) {
    std::fprintf(stderr, "error: --name %s is taken by something inside the module\n", asked.name.c_str());
    return 2;
  }
  if (asked.format == "text") {
    print_text(t);
  } else if (asked.format == "csv") {
    print_csv(t);
  } else if (asked.format == "json") {
    print_json(t);
  } else if (asked.format == "c") {
    print_c(t);
  } else {
    print_fortran(t);
  }
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    std::perror("tables: cannot write the output");
    return 1;
  }
}
