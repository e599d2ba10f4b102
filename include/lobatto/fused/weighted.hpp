#pragma once

#include <lobatto/fused/sandwich.hpp>
#include <lobatto/kernel/status.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::kernel {

struct times_datum {
  template <class V, class D>
  LOBATTO_INLINE std::array<V, 1> operator()(const std::array<V, 1>& u, const std::array<D, 1>& d) const {
    return {kernel::times(u[0], d[0])};
  }
};

/// Back diag(d) Forth, where Back is the transpose of the square operator Forth and d is known at run time only.
/// An entry of d is a scalar, or a pack with one element's value in each lane.
template <class Forth, class Back, class Weight>
class weighted
    : public operator_interface<weighted<Forth, Back, Weight>, typename Forth::value_type, Forth::rows, Forth::rows> {
  static constexpr std::size_t size = Forth::rows;

  std::array<Weight, size> diagonal_;
  status status_;

public:
  static constexpr bool is_inlined = false;

  /// `fill(d)` writes the diagonal in place, and says whether it is sound.
  template <class Fill>
    requires(!Operator<Fill>)
  constexpr explicit weighted(Fill fill) {
    status_ = fill(diagonal_);
  }

  /// `ok`, or `invalid_jacobian`.
  [[nodiscard]] constexpr status check() const { return status_; }
  [[nodiscard]] constexpr bool valid() const { return status_ == status::ok; }

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor) const {
    static_assert(
        Real<Weight> || std::is_same_v<V, Weight>,
        "lobatto: a Jacobian in lanes<T> needs data in lanes<T>. For scalar data pass a Jacobian of scalars.");
    using function = node_function<times_datum, 1, 1, 1>;
    sandwich<Back, function, Forth>{{}, {}, {}}.run(in, out, diagonal_.data(), factor);
  }

  /// The operator applied to each unit vector; it is symmetric, so columns serve as rows.
  [[nodiscard]] constexpr matrix_of<Weight, size, size> matrix() const {
    matrix_of<Weight, size, size> result{};
    for (std::size_t i = 0; i < size; ++i) {
      result[i][i] = Weight{} + typename Forth::value_type{1};
      this->apply(result[i], result[i]);
    }
    return result;
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
