#pragma once

#include "matrix.hpp"

#include <boost/config.hpp>
#ifndef BOOST_NO_CXX98_FUNCTION_BASE // Boost 1.74 would use std::unary_function, which libc++ has dropped
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif
#include <boost/multiprecision/cpp_bin_float.hpp>

#include <cstdio>
#include <cstdlib>

namespace oracle {

/// It throws nothing, since WebAssembly's standard library cannot.
[[noreturn]] inline void fail(const char* message) {
  std::fprintf(stderr, "%s\n", message);
  std::abort();
}

/// Monomials at degree 256 cancel 200 of these digits.
using number = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<300>, boost::multiprecision::et_off>;

struct matrix::entries {
  std::size_t rows;
  std::size_t cols;
  std::vector<number> values = std::vector<number>(rows * cols);

  number& operator()(std::size_t i, std::size_t j) { return values[i * cols + j]; }
  const number& operator()(std::size_t i, std::size_t j) const { return values[i * cols + j]; }
};

template <class Entry>
matrix tabulate(std::size_t rows, std::size_t cols, Entry entry) {
  matrix::entries result{rows, cols};
  for (std::size_t k = 0; k < rows * cols; ++k) {
    result.values[k] = entry(k / cols, k % cols);
  }
  return matrix(std::move(result));
}

} // namespace oracle
