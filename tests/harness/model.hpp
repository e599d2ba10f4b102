#pragma once

// Operators as plain loops in long double: the one reference that every kernel must agree with. It shares only the
// entries of 1-D matrices with the library, and the unit tests compare those with the oracle.

#include <cstddef>
#include <initializer_list>
#include <new>
#include <span>

namespace harness {

/// a + b i, where i^2 is `square`: -1 for complex numbers and 0 for dual ones. Real numbers have b = 0.
struct number {
  long double a = 0;
  long double b = 0;
  signed char square = 0;

  friend number operator+(number x, number y) { return {x.a + y.a, x.b + y.b, x.square < 0 ? x.square : y.square}; }
  friend number operator-(number x, number y) { return x + y * -1; }
  friend number operator*(number x, long double c) { return {x.a * c, x.b * c, x.square}; }
  friend number operator*(number x, number y) {
    const signed char i2 = (x + y).square;
    return {x.a * y.a + i2 * x.b * y.b, x.a * y.b + x.b * y.a, i2};
  }
  number& operator+=(number y) { return *this = *this + y; }
};

using values = std::span<const number>;

/// Memory that is never given back.
void* take(std::size_t bytes);

template <class T>
const T* keep(const T& value) {
  return new (take(sizeof(T))) T(value);
}

/// Zeros on the harness's own stack, until the end of a scope.
struct field : std::span<number> {
  explicit field(std::size_t size);
  field(const field&) = delete;
  field& operator=(const field&) = delete;
  ~field();
};

struct model {
  std::size_t rows;
  std::size_t cols;
  /// How many operators a value passes through. The rounding error may grow with each.
  std::size_t stages;
  const void* state;
  void (*call)(const void* state, values u, values data, number* out);
  /// If it is not null, value q of element e must lie near around(e, q), as the coordinates of a sound element do.
  long double (*around)(std::size_t e, std::size_t q) = nullptr;

  /// Adds the result for one element to `out`.
  void add(values u, values data, number* out) const { call(state, u, data, out); }
};

/// add(u, data, out) adds one element's result.
template <class Add>
model make_model(std::size_t rows, std::size_t cols, std::size_t stages, const Add& add) {
  return {rows, cols, stages, keep(add), [](const void* state, values u, values data, number* out) {
            (*static_cast<const Add*>(state))(u, data, out);
          }};
}

/// The entries are by rows.
template <class T>
model matrix_model(std::size_t rows, std::size_t cols, const T* entries) {
  return make_model(rows, cols, 1, [=](values u, values /*data*/, number* out) {
    for (std::size_t k = 0; k < rows * cols; ++k) {
      out[k / cols] += u[k % cols] * static_cast<long double>(entries[k]);
    }
  });
}

using model_list = std::initializer_list<model>;

model identity_model(std::size_t size);
/// Of a linear model, by applying it to unit vectors.
model transposed_model(const model& a);
/// `a` on each line of u[k + inner * (i + a.cols * block)].
model lines_model(const model& a, std::size_t inner, std::size_t blocks);
/// x first.
model tensor_model(model_list directions);
/// The last first.
model composed_model(model_list stages);

/// Whether several models share their input, or their output, which is then their sum, or neither.
enum class sharing { input, output, nothing };

model joined_model(sharing shared, std::span<const model> parts);

inline model joined_model(sharing shared, model_list parts) {
  return joined_model(shared, std::span(parts));
}

/// `f` at each node, with the data at that node and then the last `constants` of the data.
model node_model(std::size_t nodes, const model& f, std::size_t constants = 0);

/// The sum of 2 D_ij flux(s_i, s_j) over the other nodes of each line, with s = prepare(u). The flux takes both states,
/// and the mean of their metric terms as its data.
model split_model(const model& derivative, std::size_t dim, const model& prepare, const model& flux);

} // namespace harness
