#pragma once

#include <cstddef>
#include <memory>
#include <vector>

namespace oracle {

/// A matrix of 300-digit numbers. Boost.Multiprecision stays behind this class, so that it is compiled only once.
class matrix {
public:
  struct entries;

  explicit matrix(entries values);
  /// Exactly these values, row by row.
  matrix(std::size_t row_count, std::size_t col_count, const std::vector<long double>& values);

  [[nodiscard]] const entries& operator*() const { return *entries_; }
  [[nodiscard]] std::size_t rows() const;
  [[nodiscard]] std::size_t cols() const;
  /// Row by row, each entry rounded to the nearest T, ties to even.
  template <class T>
  [[nodiscard]] std::vector<T> rounded() const;
  /// The largest magnitude of an entry.
  [[nodiscard]] long double largest() const;
  /// The largest sum of magnitudes in a row.
  [[nodiscard]] long double norm() const;

private:
  std::shared_ptr<const entries> entries_;
};

inline matrix column(const std::vector<long double>& values) {
  return {values.size(), 1, values};
}

matrix operator*(const matrix& a, const matrix& b);
matrix operator*(long double factor, const matrix& a);
matrix operator-(const matrix& a, const matrix& b);
matrix operator+(const matrix& a, const matrix& b);
/// The product of each entry with its like.
matrix entrywise(const matrix& a, const matrix& b);
/// The square matrix a on each line of a column, whose neighbours on a line are `layer` apart.
matrix along(const matrix& a, const matrix& values, std::size_t layer);
matrix transpose(const matrix& a);
/// By Gauss-Jordan elimination.
matrix inverse(const matrix& a);
/// The square matrix with this column on its diagonal.
matrix diagonal(const matrix& values);
matrix unit(std::size_t size);
/// Of each entry, to 60 digits.
matrix exp(const matrix& a);
matrix log(const matrix& a);
/// |found - truth| for each entry, in units of the last digit of a T as large as the truth.
template <class T>
std::vector<long double> ulps(const matrix& found, const matrix& truth);
struct eigen_solution;
/// K s = lambda M s by Cholesky's factors and Jacobi's rotations, to 80 digits.
eigen_solution eigenpairs(const matrix& k, const matrix& m);
/// The Kronecker product in which `fast` acts on the fastest index.
matrix kronecker(const matrix& fast, const matrix& slow);

struct eigen_solution {
  matrix values;  ///< an ascending column
  matrix vectors; ///< columns with s^T M s = 1, each positive at its last entry that is not zero
};

} // namespace oracle
