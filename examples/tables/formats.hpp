#pragma once

#include "request.hpp"

#include <cstdio>
#include <span>
#include <sstream>
#include <string>
#include <vector>

namespace tables {

/// gfortran allows no larger constant.
inline constexpr std::size_t most_in_parameter = 65535;

struct entry {
  std::string name; ///< a member, such as a tableau's, follows a point
  std::size_t rows = 0;
  std::size_t cols = 0;
  std::vector<std::string> values;

  [[nodiscard]] std::span<const std::string> row(std::size_t i) const {
    return std::span(values).subspan(i * cols, cols);
  }
  [[nodiscard]] std::string identifier() const {
    std::string text = name;
    std::ranges::replace(text, '.', '_');
    return text;
  }
};

/// The lines that numbers.hpp writes.
class table {
  std::vector<entry> entries_;

public:
  request asked;

  table(request given, const std::string& lines) : asked(std::move(given)) {
    std::istringstream text(lines);
    for (entry next; text >> next.name >> next.rows >> next.cols; entries_.push_back(next)) {
      next.values.resize(std::max<std::size_t>(next.rows, 1) * std::max<std::size_t>(next.cols, 1));
      for (std::string& value : next.values) {
        text >> value;
      }
    }
  }

  [[nodiscard]] std::span<const entry> all() const { return entries_; }
  [[nodiscard]] std::span<const entry> arrays() const { return all().first(3); }
  [[nodiscard]] std::span<const entry> scalars() const { return all().subspan(3, 4); }
  [[nodiscard]] std::span<const entry> matrices() const { return all().subspan(7); }

  [[nodiscard]] std::string fortran_kind() const {
    return asked.type == "long double" ? "c_long_double" : "c_" + asked.type;
  }

  /// In the Fortran module, which ignores the case of letters.
  [[nodiscard]] bool uses_name(std::string name) const {
    std::ranges::transform(name, name.begin(),
                           [](unsigned char letter) { return static_cast<char>(std::tolower(letter)); });
    std::vector<std::string> used{fortran_kind()};
    std::size_t rows_so_far = 0;
    for (const entry& numbers : entries_) {
      used.push_back(numbers.identifier());
      for (std::size_t i = 0; numbers.cols != 0 && numbers.values.size() <= most_in_parameter && i < numbers.rows;
           ++i) {
        used.insert(used.end(), {"reshape", "row_" + std::to_string(++rows_so_far)});
      }
    }
    return std::ranges::count(used, name) != 0;
  }

  [[nodiscard]] std::string title() const {
    const std::string family = asked.family == "jacobi" ? "Jacobi(" + asked.exponents() + ")"
                                                        : (asked.family == "legendre" ? "Legendre" : "Chebyshev");
    const std::string rule = asked.rule == "lobatto" ? "-Lobatto" : (asked.rule == "gauss" ? "" : "-Radau");
    return family + "-Gauss" + rule + (asked.rule == "radau_right" ? " with +1" : "") + ", degree " +
           std::to_string(asked.degree) + (asked.ends == "free" ? "" : ", ends " + asked.ends);
  }

  /// gll7, radau_right2, chebyshev_gauss4, jacobi_1_m0p5_lobatto6
  [[nodiscard]] std::string prefix() const {
    if (!asked.name.empty()) {
      return asked.name;
    }
    std::string text = asked.family == "legendre" ? "" : asked.family + "_";
    if (asked.family == "jacobi") {
      text += asked.exponents() + "_";
      std::ranges::replace(text, ',', '_');
      std::ranges::replace(text, '-', 'm');
      std::ranges::replace(text, '.', 'p');
    }
    return text + (asked.is_legendre_lobatto() ? "gll" : asked.rule) + std::to_string(asked.degree);
  }
};

/// `line_break` stands for `separator` after every `per_line` values.
inline std::string joined(std::span<const std::string> values, const std::string& suffix, const char* separator,
                          std::size_t per_line = 0, const char* line_break = "") {
  std::string text;
  for (std::size_t k = 0; k < values.size(); ++k) {
    text.append(k == 0 ? "" : (per_line != 0 && k % per_line == 0 ? line_break : separator))
        .append(values[k])
        .append(suffix);
  }
  return text;
}

inline std::string joined_rows(const entry& matrix, const std::string& suffix, const char* open, const char* close,
                               const char* separator) {
  std::vector<std::string> rows(matrix.rows);
  for (std::size_t i = 0; i < matrix.rows; ++i) {
    rows[i] = open + joined(matrix.row(i), suffix, ", ") + close;
  }
  return joined(rows, "", separator);
}

inline void print_nodes(const table& t, bool csv) {
  std::printf(csv ? "%s,%s,%s,%s\n" : "#%2s %24s %24s %24s\n", "i", "node", "weight", "p_n");
  for (std::size_t i = 0; i <= t.asked.degree; ++i) {
    std::printf(csv ? "%zu,%s,%s,%s\n" : "%3zu %24s %24s %24s\n", i, t.arrays()[0].values[i].c_str(),
                t.arrays()[1].values[i].c_str(), t.arrays()[2].values[i].c_str());
  }
}

inline void print_text(const table& t) {
  std::printf("# %s, %s\n", t.title().c_str(), t.asked.type.c_str());
  for (const entry& scalar : t.scalars()) {
    std::printf("# %s = %s\n", scalar.name.c_str(), scalar.values[0].c_str());
  }
  print_nodes(t, false);
  for (const entry& matrix : t.matrices()) {
    std::printf("\n# %s%s\n", matrix.name.c_str(), matrix.cols == 0 ? "" : ": each line is a row");
    for (std::size_t k = 0; k < matrix.values.size(); ++k) {
      std::printf(" %24s%s", matrix.values[k].c_str(),
                  (k + 1) % (matrix.cols == 0 ? matrix.rows : matrix.cols) == 0 ? "\n" : "");
    }
  }
}

inline void print_csv(const table& t) {
  t.matrices().empty() ? print_nodes(t, true) : static_cast<void>(std::puts("name,row,column,value"));
  for (const entry& matrix : t.matrices()) {
    const std::size_t cols = std::max<std::size_t>(matrix.cols, 1);
    for (std::size_t k = 0; k < matrix.values.size(); ++k) {
      std::printf("%s,%zu,%zu,%s\n", matrix.name.c_str(), k / cols, k % cols, matrix.values[k].c_str());
    }
  }
}

inline std::string json_of(const entry& numbers) {
  if (numbers.cols != 0) {
    return "[\n    " + joined_rows(numbers, "", "[", "]", ",\n    ") + "\n  ]";
  }
  return numbers.rows == 0 ? numbers.values[0] : "[" + joined(numbers.values, "", ", ") + "]";
}

inline void print_json(const table& t) {
  const auto member = [](const std::string& name, const std::string& value) {
    std::printf(",\n  \"%s\": %s", name.c_str(), value.c_str());
  };
  std::printf("{\n  \"degree\": %zu", t.asked.degree);
  member("type", '"' + t.asked.type + '"');
  if (!t.asked.is_legendre_lobatto()) {
    member("family", '"' + t.asked.family + (t.asked.family == "jacobi" ? ":" + t.asked.exponents() : "") + '"');
    member("rule", '"' + t.asked.rule + '"');
  }
  if (t.asked.ends != "free") {
    member("ends", '"' + t.asked.ends + '"');
  }
  const auto matrices = t.matrices();
  for (const entry& numbers : t.all().first(t.all().size() - matrices.size())) {
    member(numbers.name, json_of(numbers));
  }
  if (!matrices.empty()) {
    member("matrix_index", R"("[row][column]")");
  }
  for (const matrix_request& matrix : t.asked.matrices) {
    std::vector<std::string> parts;
    for (const entry& numbers : matrices) {
      if (numbers.name == matrix.name) {
        member(matrix.name, json_of(numbers));
      } else if (numbers.name.starts_with(matrix.name + ".")) {
        parts.push_back('"' + numbers.name.substr(matrix.name.size() + 1) + "\": " + json_of(numbers));
      }
    }
    if (!parts.empty()) {
      member(matrix.name, "{" + joined(parts, "", ", ") + "}");
    }
  }
  std::printf("\n}\n");
}

inline void print_c(const table& t) {
  const char* const suffix = t.asked.type == "double" ? "" : (t.asked.type == "float" ? "f" : "L");
  std::printf("/* %s */\n", t.title().c_str());
  for (const entry& numbers : t.all()) {
    std::printf("static const %s %s_%s", t.asked.type.c_str(), t.prefix().c_str(), numbers.identifier().c_str());
    if (numbers.cols != 0) {
      std::printf("[%zu][%zu] = { /* [row][column] */\n  %s\n};\n", numbers.rows, numbers.cols,
                  joined_rows(numbers, suffix, "{", "}", ",\n  ").c_str());
    } else if (numbers.rows != 0) {
      std::printf("[%zu] = {\n  %s\n};\n", numbers.rows, joined(numbers.values, suffix, ",\n  ").c_str());
    } else {
      std::printf(" = %s%s;\n", numbers.values[0].c_str(), suffix);
    }
  }
}

/// A statement may have 255 more lines of 132 characters, so a matrix is put together from its rows.
inline void print_fortran(const table& t) {
  const std::string kind = t.fortran_kind();
  const std::string real = "  real(" + kind + "), ";
  const auto list = [&](std::span<const std::string> values) {
    return " &\n    " + joined(values, "_" + kind, ", ", 2, ", &\n    ");
  };
  std::size_t rows_so_far = 0;
  std::ostringstream out;
  out << "! " << t.title() << "\nmodule " << t.prefix() << "\n  use, intrinsic :: iso_c_binding, only: " << kind
      << "\n  implicit none\n  private :: " << kind << '\n';
  for (const entry& numbers : t.all()) {
    const std::string name = numbers.identifier();
    if (numbers.rows == 0) {
      out << real << "parameter :: " << name << " = " << numbers.values[0] << '_' << kind << '\n';
    } else if (numbers.cols == 0) {
      out << real << "parameter :: " << name << '(' << numbers.rows << ") = [" << list(numbers.values) << "]\n";
    } else {
      const std::string shape = std::to_string(numbers.rows) + ", " + std::to_string(numbers.cols);
      out << "  ! " << name << "(row, column)\n";
      if (numbers.values.size() > most_in_parameter) {
        out << real << "protected :: " << name << '(' << shape << ")\n";
        for (std::size_t i = 0; i < numbers.rows; ++i) {
          out << "  data " << name << '(' << i + 1 << ", :) /" << list(numbers.row(i)) << "/\n";
        }
        continue;
      }
      std::vector<std::string> rows;
      for (std::size_t i = 0; i < numbers.rows; ++i) {
        rows.push_back("row_" + std::to_string(++rows_so_far));
        out << real << "parameter, private :: " << rows[i] << '(' << numbers.cols << ") = [" << list(numbers.row(i))
            << "]\n";
      }
      out << real << "parameter :: " << name << '(' << shape << ") = reshape([ &\n    "
          << joined(rows, "", ", ", 10, ", &\n    ") << "], &\n    [" << shape << "], order=[2, 1])\n";
    }
  }
  std::printf("%send module %s\n", out.str().c_str(), t.prefix().c_str());
}

} // namespace tables
