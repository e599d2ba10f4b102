#pragma once

// Operators as plain loops at run time: the one reference that every route must agree with.

#include <cstddef>
#include <functional>
#include <vector>

namespace test {

/// a + b i, where i^2 is `square`: -1 for complex numbers and 0 for dual ones. Real numbers have b = 0.
struct number {
  long double a = 0;
  long double b = 0;
  long double square = 0;

  friend number operator+(number x, number y) { return {x.a + y.a, x.b + y.b, x.square < 0 ? x.square : y.square}; }
  friend number operator-(number x, number y) { return x + y * -1; }
  friend number operator*(number x, long double c) { return {x.a * c, x.b * c, x.square}; }
  friend number operator*(number x, number y) {
    const long double i2 = (x + y).square;
    return {x.a * y.a + i2 * x.b * y.b, x.a * y.b + x.b * y.a, i2};
  }
};

using field = std::vector<number>;

struct model {
  std::size_t rows;
  std::size_t cols;
  std::function<field(const field& u, const field& data)> apply;
};

/// The entries are by rows.
model matrix_model(std::size_t rows, std::size_t cols, std::vector<long double> entries);
/// Of a linear model, by applying it to unit vectors.
model transposed_model(const model& a);
/// x first.
model tensor_model(const std::vector<model>& directions);
model stacked_model(const std::vector<model>& parts);
model diagonal_model(const std::vector<model>& parts);
model fields_model(std::size_t fields, const model& a);
/// The last first.
model composed_model(const std::vector<model>& stages);
/// f(values at a node, data at that node and then the last `constants` of the data).
model node_model(std::size_t nodes, std::size_t outputs, std::size_t inputs,
                 std::function<field(const field&, const field&)> f, std::size_t constants = 0);

} // namespace test
