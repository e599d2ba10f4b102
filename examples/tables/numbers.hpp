#pragma once

// The numbers of a table as text: for each entry a line of its name, rows, columns and values. A scalar has 0 rows and
// 0 columns, a vector 0 columns.

#include <lobatto/lobatto.hpp>

#include <array>
#include <charconv>
#include <string>

namespace tables {

/// The shortest digits that read back exactly, with a point, so that every language takes them for a real number.
template <lobatto::Real T>
std::string digits(T value) {
  std::array<char, 64> buffer{};
  const std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr);
  return " " + (text.find_first_of(".e") == std::string::npos ? text + ".0" : text);
}

template <class T, std::size_t Size>
std::string digits(const std::array<T, Size>& values) {
  std::string text;
  for (const T& value : values) {
    text += digits(value);
  }
  return text;
}

template <class Values>
std::string line(const std::string& name, const Values& values) {
  std::array<std::size_t, 2> shape{};
  if constexpr (requires { values[0][0]; }) {
    shape = {values.size(), values[0].size()};
  } else if constexpr (requires { values[0]; }) {
    shape = {values.size(), 0};
  }
  return name + " " + std::to_string(shape[0]) + " " + std::to_string(shape[1]) + digits(values) + "\n";
}

template <class B>
std::string of_basis() {
  return line("nodes", B::nodes) + line("weights", B::weights) + line("p_n", B::p_n) + line("h_n", B::h_n) +
         line("gamma_n", B::gamma_n) + line("alpha", B::alpha) + line("beta", B::beta);
}

/// An operator, an array, the modes, or a tableau.
template <class Matrix>
std::string of_matrix(const std::string& name, const Matrix& matrix) {
  if constexpr (lobatto::Operator<Matrix>) {
    return line(name, matrix.matrix());
  } else if constexpr (requires { matrix[0]; }) {
    return line(name, matrix);
  } else if constexpr (requires { matrix.eigenvalues; }) {
    return line(name + ".eigenvalues", matrix.eigenvalues) + of_matrix(name + ".from_modes", matrix.from_modes) +
           of_matrix(name + ".to_modes", matrix.to_modes);
  } else {
    return line(name + ".a", matrix.a) + line(name + ".b", matrix.b) + line(name + ".c", matrix.c);
  }
}

} // namespace tables
