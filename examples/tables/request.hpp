#pragma once

// What the command line asks for. Every word is checked here, since some of them become C++.

#include "../support/arguments.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdio>
#include <string>
#include <vector>

namespace tables {

inline constexpr const char* usage = R"(usage: tables DEGREE [OPTIONS]

Prints the DEGREE + 1 nodes on [-1, 1] with their weights and p_N, and (except in CSV) the constants h_n, gamma_n, alpha
and beta. Each number has the digits that read back to the same bits. The first value of an option is its default.

  --format text|csv|json|c|fortran
  --type double|float|long-double
  --rule lobatto|gauss|radau|radau-right
  --family legendre|chebyshev|jacobi:A,B   A and B are integers or half-integers from -1/2 to 8, such as jacobi:1,-0.5
  --matrix NAME[,NAME...]                  also these matrices; CSV has them alone
  --ends free|fixed|fixed-left|fixed-right for the modes
  --name NAME                              the prefix in C, or the module in Fortran, instead of one such as gll4

DEGREE is up to 256 for the tables and these matrices:
  mass inverse_mass lumped_mass inverse_lumped_mass blended_mass inverse_blended_mass identity
up to 64 for:
  derivative antiderivative stiffness laplacian weak_derivative lumped_weak_derivative trace lift lumped_lift
  to_nodal to_modal exponential_filter:STRENGTH,ORDER[,CUTOFF]
up to 32 for the modes of the Laplacian with the exact mass matrix, all three members or one:
  laplacian_modes eigenvalues from_modes to_modes
and up to 31 for the Runge-Kutta methods:
  butcher_tableau (or tableau) lobatto_iiib lobatto_iiic radau_ia

All but the Legendre-Lobatto tables to degree 32 are compiled for the request, which takes some seconds.
)";

/// The pieces between commas of what follows the colon.
inline std::vector<std::string> parameters_of(const std::string& value) {
  std::vector<std::string> pieces;
  for (std::size_t mark = value.find(':'); mark != std::string::npos;) {
    const std::size_t next = value.find(',', mark + 1);
    pieces.push_back(value.substr(mark + 1, next - mark - 1));
    mark = next;
  }
  return pieces;
}

/// The items between commas. A piece that does not start with a letter is a parameter of the item before it.
inline std::vector<std::string> items_of(const std::string& list) {
  std::vector<std::string> items;
  for (const std::string& piece : parameters_of(":" + list)) {
    if (items.empty() || (!piece.empty() && std::isalpha(static_cast<unsigned char>(piece[0])) != 0)) {
      items.push_back(piece);
    } else {
      items.back() += "," + piece;
    }
  }
  return items;
}

struct matrix_request {
  std::string name;
  std::string expression; ///< in C++, for the basis B
};

struct request {
  std::string format;
  std::string type; ///< as in C
  std::string rule;
  std::string family;
  std::vector<int> twice_exponents; ///< of a Jacobi family
  std::vector<matrix_request> matrices;
  std::string ends;
  std::string name; ///< empty for the default
  std::size_t degree = 0;

  explicit request(example::arguments given) {
    format = given.option("--format", {"text", "csv", "json", "c", "fortran"});
    type = given.option("--type", {"double", "float", "long-double"});
    std::ranges::replace(type, '-', ' ');
    rule = given.option("--rule", {"lobatto", "gauss", "radau", "radau-right"});
    std::ranges::replace(rule, '-', '_');
    read_family(given);
    read_name(given);
    const auto asked_ends = given.value("--ends");
    ends = given.checked("--ends", asked_ends.value_or("free"), {"free", "fixed", "fixed_left", "fixed_right"});
    std::size_t most = lobatto::max_degree;
    if (const auto list = given.value("--matrix")) {
      for (const std::string& item : items_of(*list)) {
        most = std::min(most, read_matrix(given, item));
      }
    }
    if (asked_ends && std::ranges::none_of(matrices, is_of_modes, &matrix_request::name)) {
      given.refuse("--ends needs --matrix laplacian_modes, or one of its members");
    }
    if (ends != "free" && rule != "lobatto" &&
        ends != (rule == "radau"         ? "fixed_left"
                 : rule == "radau_right" ? "fixed_right"
                                         : "")) {
      given.refuse("--ends " + ends + " needs a rule that has each fixed end as a node");
    }
    // At least one unknown is left.
    degree = given.number("DEGREE", ends == "fixed" ? 2 : (rule == "lobatto" || ends != "free" ? 1 : 0), most);
    given.finish();
  }

  [[nodiscard]] bool is_legendre_lobatto() const { return family == "legendre" && rule == "lobatto"; }

  /// As in 1,-0.5.
  [[nodiscard]] std::string exponents() const {
    return halved(twice_exponents.at(0)) + "," + halved(twice_exponents.at(1));
  }

  [[nodiscard]] std::string basis() const {
    std::string arguments;
    for (const int twice : twice_exponents) {
      arguments += (arguments.empty() ? "<std::ratio<" : ", std::ratio<") + std::to_string(twice) + ", 2>";
    }
    return "basis<" + family + arguments + (arguments.empty() ? "" : ">") + ", rule::" + rule + ", " +
           std::to_string(degree) + ", " + type + ">";
  }

private:
  static bool is_of_modes(const std::string& matrix) { return matrix == "eigenvalues" || matrix.ends_with("_modes"); }

  static std::string halved(int twice) {
    return twice == -1 ? "-0.5" : std::to_string(twice / 2) + (twice % 2 == 0 ? "" : ".5");
  }

  void read_family(example::arguments& given) {
    const std::string value = given.value("--family").value_or("legendre");
    family = given.checked("--family", value.substr(0, value.find(':')), {"legendre", "chebyshev", "jacobi"});
    const std::vector<std::string> words = parameters_of(value);
    for (const std::string& word : words) {
      for (int twice = -1; twice <= 16; ++twice) {
        if (word == halved(twice) || (twice % 2 == 0 && word == halved(twice) + ".0") ||
            word == std::to_string(twice) + "/2") {
          twice_exponents.push_back(twice);
        }
      }
    }
    if (words.size() != (family == "jacobi" ? 2 : 0) || twice_exponents.size() != words.size()) {
      given.refuse(
          "--family must be legendre, chebyshev or jacobi:A,B, with integers or half-integers from -1/2 to 8; got '" +
          value + "'");
    }
  }

  void read_name(example::arguments& given) {
    const auto value = given.value("--name");
    name = value.value_or("");
    const auto is_allowed = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    if (value && (name.empty() || name.size() > 63 || std::isalpha(static_cast<unsigned char>(name[0])) == 0 ||
                  !std::ranges::all_of(name, is_allowed))) {
      given.refuse("--name must be a letter and up to 62 more letters, digits or underscores; got '" + name + "'");
    }
  }

  /// Returns the highest degree that it allows.
  std::size_t read_matrix(example::arguments& given, const std::string& value) {
    const std::string matrix(given.checked("--matrix", value.substr(0, value.find(':')),
                                           {"mass",
                                            "inverse_mass",
                                            "lumped_mass",
                                            "inverse_lumped_mass",
                                            "blended_mass",
                                            "inverse_blended_mass",
                                            "identity",
                                            "derivative",
                                            "antiderivative",
                                            "stiffness",
                                            "laplacian",
                                            "weak_derivative",
                                            "lumped_weak_derivative",
                                            "trace",
                                            "lift",
                                            "lumped_lift",
                                            "to_nodal",
                                            "to_modal",
                                            "exponential_filter",
                                            "butcher_tableau",
                                            "tableau",
                                            "lobatto_iiib",
                                            "lobatto_iiic",
                                            "radau_ia",
                                            "laplacian_modes",
                                            "eigenvalues",
                                            "from_modes",
                                            "to_modes"}));
    if (std::ranges::count(matrices, matrix, &matrix_request::name) != 0) {
      given.refuse("--matrix names " + matrix + " twice");
    }
    const std::vector<std::string> words = parameters_of(value);
    if (matrix == "exponential_filter" ? words.size() != 2 && words.size() != 3 : !words.empty()) {
      given.refuse(
          "--matrix takes numbers only as exponential_filter:STRENGTH,ORDER[,CUTOFF], which needs them; got '" + value +
          "'");
    }
    std::string expression = (matrix == "tableau" ? "butcher_tableau" : matrix) + "<B";
    for (std::size_t k = 0; k < words.size(); ++k) {
      const char* const parameter = std::array{"STRENGTH", "ORDER", "CUTOFF"}.at(k);
      expression += ", " + std::to_string(given.whole_number(parameter, words[k], k == 1 ? 1 : 0, 1000));
    }
    expression += ">";
    if (is_of_modes(matrix)) {
      const std::string modes = "laplacian_modes<B, ends::" + ends + ">";
      matrices.push_back({matrix, matrix == "laplacian_modes" ? modes : modes + "." + matrix});
      return lobatto::max_mode_degree;
    }
    const bool has_own_nodes = matrix.starts_with("lobatto_") || matrix == "radau_ia";
    if (has_own_nodes) {
      if (family != "legendre" || !matrix.starts_with(rule + "_")) {
        given.refuse("--matrix " + matrix + " needs the Legendre family and the " +
                     (matrix == "radau_ia" ? "Radau" : "Lobatto") + " rule");
      }
      expression = matrix + "<B::degree, B::value_type>";
    }
    matrices.push_back({matrix, expression});
    if (has_own_nodes || matrix.ends_with("tableau")) {
      return lobatto::max_stages - 1;
    }
    return matrix.ends_with("mass") || matrix == "identity" ? lobatto::max_degree : lobatto::max_dense_degree;
  }
};

} // namespace tables
