// Prints the Legendre-Gauss-Lobatto tables of one degree, for use from C, Fortran or Python.

#include "support/arguments.hpp"

#include <lobatto/lobatto.hpp>

#include <array>
#include <charconv>
#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

namespace {

constexpr const char* usage = R"(usage: tables DEGREE [--format text|csv|json|c] [--type float|double]

Prints the DEGREE + 1 Legendre-Gauss-Lobatto nodes on [-1, 1] with their weights and p_N, and (except in CSV) the
constants h_n, gamma_n, alpha and beta. DEGREE is 1 to 32. The defaults are text and double. Each number is correctly
rounded, and has the digits that read back to the same bits.
)";

struct column {
  const char* name;
  std::vector<std::string> values;
};

struct table {
  std::size_t degree;
  std::string type;
  std::vector<column> arrays;
  std::vector<column> scalars;
};

/// The shortest digits that read back exactly, with a point, so that every language takes them for a real number.
template <class T>
std::string digits(T value) {
  std::array<char, 32> buffer{};
  const std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

template <class B>
void fill(table& to) {
  to.arrays = {{"nodes", {}}, {"weights", {}}, {"p_n", {}}};
  for (std::size_t i = 0; i < B::size; ++i) {
    to.arrays[0].values.push_back(digits(B::nodes[i]));
    to.arrays[1].values.push_back(digits(B::weights[i]));
    to.arrays[2].values.push_back(digits(B::p_n[i]));
  }
  to.scalars = {{"h_n", {digits(B::h_n)}},
                {"gamma_n", {digits(B::gamma_n)}},
                {"alpha", {digits(B::alpha)}},
                {"beta", {digits(B::beta)}}};
}

void print_rows(const table& t, bool csv) {
  std::printf(csv ? "%s,%s,%s,%s\n" : "#%2s %24s %24s %24s\n", "i", "node", "weight", "p_n");
  for (std::size_t i = 0; i <= t.degree; ++i) {
    std::printf(csv ? "%zu,%s,%s,%s\n" : "%3zu %24s %24s %24s\n", i, t.arrays[0].values[i].c_str(),
                t.arrays[1].values[i].c_str(), t.arrays[2].values[i].c_str());
  }
}

void print_text(const table& t) {
  std::printf("# Legendre-Gauss-Lobatto, degree %zu, %s\n", t.degree, t.type.c_str());
  for (const column& scalar : t.scalars) {
    std::printf("# %s = %s\n", scalar.name, scalar.values[0].c_str());
  }
  print_rows(t, false);
}

std::string joined(const column& numbers, const char* suffix, const char* separator) {
  std::string text;
  for (const std::string& value : numbers.values) {
    text += (text.empty() ? "" : separator) + value + suffix;
  }
  return text;
}

void print_json(const table& t) {
  std::printf("{\n  \"degree\": %zu,\n  \"type\": \"%s\"", t.degree, t.type.c_str());
  for (const column& array : t.arrays) {
    std::printf(",\n  \"%s\": [%s]", array.name, joined(array, "", ", ").c_str());
  }
  for (const column& scalar : t.scalars) {
    std::printf(",\n  \"%s\": %s", scalar.name, scalar.values[0].c_str());
  }
  std::printf("\n}\n");
}

void print_c(const table& t) {
  const char* suffix = t.type == "float" ? "f" : "";
  std::printf("/* Legendre-Gauss-Lobatto, degree %zu */\n", t.degree);
  for (const column& array : t.arrays) {
    std::printf("static const %s gll%zu_%s[%zu] = {\n  %s\n};\n", t.type.c_str(), t.degree, array.name, t.degree + 1,
                joined(array, suffix, ",\n  ").c_str());
  }
  for (const column& scalar : t.scalars) {
    std::printf("static const %s gll%zu_%s = %s;\n", t.type.c_str(), t.degree, scalar.name,
                joined(scalar, suffix, "").c_str());
  }
}

} // namespace

int main(int argc, char** argv) {
  example::arguments given(argc, argv, usage);
  const std::string_view format = given.option("--format", {"text", "csv", "json", "c"});
  const std::string_view type = given.option("--type", {"double", "float"});
  table t{given.number("DEGREE", 1, 32), std::string(type), {}, {}};
  given.finish();

  lobatto::with_degree<1, 32>(t.degree, [&](auto degree) {
    type == "float" ? fill<lobatto::gll<degree, float>>(t) : fill<lobatto::gll<degree>>(t);
  });
  if (format == "text") {
    print_text(t);
  } else if (format == "csv") {
    print_rows(t, true);
  } else if (format == "json") {
    print_json(t);
  } else {
    print_c(t);
  }
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    std::perror("tables: cannot write the output");
    return 1;
  }
}
