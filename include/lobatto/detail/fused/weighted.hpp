#pragma once

// The mass matrix of a curved element, or its inverse: a function at the Gauss nodes, and a check on the Jacobian j.

#include <lobatto/detail/fused/sandwich.hpp>
#include <lobatto/detail/numeric/real.hpp>
#include <lobatto/detail/simd/quotient.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// An empty operator with data, whose function at the nodes is known to make it linear and symmetric.
template <class Op, bool TakesGaussData = false>
struct symmetric : operator_interface<symmetric<Op, TakesGaussData>, typename Op::value_type, Op::rows, Op::rows> {
  static constexpr std::size_t data_size = Op::data_size;
  static constexpr std::size_t stack_values = Op::stack_values;
  static constexpr bool is_symmetric = true;
  static constexpr bool takes_gauss_data = TakesGaussData;

  template <class V, class Factor>
  static LOBATTO_INLINE void run(const V* in, V* out, Factor factor, auto... data) {
    Op{}.run(in, out, factor, data...);
  }
};

struct times_datum : arithmetic_only {
  template <class V, class D>
  LOBATTO_INLINE std::array<V, 1> operator()(const std::array<V, 1>& u, const std::array<D, 1>& d) const {
    return {detail::times(u[0], d[0])};
  }
};

template <bool IsNormal>
struct over_datum : arithmetic_only {
  template <class V, class D>
  LOBATTO_INLINE std::array<V, 1> operator()(const std::array<V, 1>& u, const std::array<D, 1>& d) const {
    if constexpr (!std::is_same_v<V, D>) {
      return {detail::times(u[0], 1 / d[0])}; // other values need have no division
    } else {
      return {IsNormal ? detail::quotient(u[0], d[0]) : u[0] / d[0]};
    }
  }
};

/// to[q] = entry(q, j[q]) in each lane, or NaN where j is not sound.
template <class Rule, class J, class Entry>
constexpr status sound_entries(const J* j, J* to, Entry entry) {
  status found = status::ok;
  for (std::size_t q = 0; q < Rule::size; ++q) {
    to[q] = detail::each_lane(
        [&](lane_type<J> value) {
          const bool sound = Rule::is_sound(q, value);
          found = sound ? found : status::invalid_jacobian;
          return sound ? entry(q, value) : +not_a_number<lane_type<J>>;
        },
        j[q]);
  }
  return found;
}

/// Whether `count` values lie from `Rule::least` to `Rule::most`, where j is sound at every node.
template <class Rule, class J>
constexpr bool plainly_sound(const J* j, std::size_t count) {
  using T = lane_type<J>;
  bool sound = true;
  std::size_t k = 0;
  if constexpr (lane_count<T> > 1) {
    if (!std::is_constant_evaluated()) {
      // With b the bits of j, one of these differences has its top bit set unless least <= b <= most.
      using words = pack<bits_type<T>, lane_count<T>>;
      constexpr std::size_t step = lane_count<T> / lanes_in<J>;
      const words least = detail::literal_pack(detail::filled<words>(detail::bits_of(+Rule::least)));
      const words most = detail::literal_pack(detail::filled<words>(detail::bits_of(+Rule::most)));
      words outside{};
      for (; k != count - count % (4 * step); k += 4 * step) {
        words four{};
        unroll<4>([&](std::size_t c) LOBATTO_INLINE_LAMBDA {
          const auto bits = detail::load<words>(j + k + c * step);
          four |= (bits - least) | (most - bits);
        });
        outside |= four;
      }
      for (std::size_t lane = 0; lane < lane_count<T>; ++lane) {
        sound &= outside[lane] >> (8 * sizeof(T) - 1) == 0;
      }
    }
  }
  for (k *= lanes_in<J>; k < count * lanes_in<J>; ++k) {
    const T value = detail::lane_at(j[k / lanes_in<J>], k % lanes_in<J>);
    sound &= detail::is_positive_and_finite(value) && value >= Rule::least && value <= Rule::most;
  }
  return sound;
}

/// `Op`, a symmetric sandwich, with each element's Jacobian as its data. `Rule` says where that is sound.
template <class Op, class Rule>
struct curved_mass : operator_interface<curved_mass<Op, Rule>, typename Op::value_type, Op::rows, Op::rows> {
  static constexpr std::size_t data_size = Op::data_size;
  static constexpr std::size_t stack_values = Op::stack_values;
  static constexpr bool is_symmetric = true;
  static constexpr bool takes_gauss_data = Rule::needs_mark;
  static constexpr bool checks_data = true;

  /// This operator without its check on the Jacobians, for those that have passed once.
  [[nodiscard]] static constexpr symmetric<Op, takes_gauss_data> unchecked() { return {}; }

  template <class J>
  [[nodiscard]] static constexpr status check_data(const J* jacobian, std::size_t count) {
    using T = typename Op::value_type;
    static_assert(std::is_same_v<J, T> || std::is_same_v<wrapped<J>, lanes<T>>,
                  "lobatto: the Jacobian has the wrong type. Pass values of the basis's T, or of lanes<T>.");
    bool sound = true;
    if (!detail::plainly_sound<Rule>(jacobian, count * data_size)) {
      for (std::size_t k = 0; sound && k < count * data_size * lanes_in<J>; ++k) {
        sound =
            Rule::is_sound(k / lanes_in<J> % data_size, detail::lane_at(jacobian[k / lanes_in<J>], k % lanes_in<J>));
      }
    }
    return sound ? status::ok : status::invalid_jacobian;
  }

  /// One element has no status to return, so a bad value makes it NaN.
  template <class V, class Factor, class J>
  static constexpr void run(const V* in, V* out, Factor factor, const J* jacobian, auto... ahead) {
    if (check_data(jacobian, 1) == status::ok) {
      Op{}.run(in, out, factor, jacobian, ahead...);
    } else {
      run_with_nan(in, out, factor, jacobian);
    }
  }

private:
  template <class V, class Factor, class J>
  static LOBATTO_OUT_OF_LINE void run_with_nan(const V* in, V* out, Factor factor, const J* jacobian) {
    J marked[data_size];
    detail::sound_entries<Rule>(jacobian, marked, [](std::size_t /*q*/, lane_type<J> j) { return j; });
    Op{}.run(in, out, factor, static_cast<const J*>(marked));
  }
};

/// The same with data of its own: scalars, or packs with one element's value in each lane.
template <class Op, class J>
class weighted : public operator_interface<weighted<Op, J>, typename Op::value_type, Op::rows, Op::rows> {
  std::array<J, Op::rows> diagonal_;
  status status_;

public:
  static constexpr std::size_t stack_values = Op::stack_values;
  static constexpr bool is_symmetric = true;

  template <class Rule, class Entry>
  constexpr weighted(Rule /*unused*/, const J* jacobian, Entry entry) {
    status_ = detail::sound_entries<Rule>(jacobian, diagonal_.data(), entry);
  }

  /// `ok`, or `invalid_jacobian`.
  [[nodiscard]] constexpr status check() const { return status_; }
  /// Whether the Jacobian that it holds is positive and finite at every node.
  [[nodiscard]] constexpr bool valid() const { return status_ == status::ok; }

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor) const {
    static_assert(
        Real<J> || std::is_same_v<wrapped<V>, J>,
        "lobatto: a Jacobian in lanes<T> needs data in lanes<T>. For scalar data pass a Jacobian of scalars.");
    if constexpr (NativePack<V>) {
      Op{}.run(in, out, factor, detail::as_native(diagonal_.data()));
    } else {
      Op{}.run(in, out, factor, diagonal_.data());
    }
  }

  /// The dense matrix, as a `std::array` of rows; with a Jacobian in lanes, one matrix in each lane.
  [[nodiscard]] constexpr matrix_of<J, Op::rows, Op::rows> matrix() const {
    matrix_of<J, Op::rows, Op::rows> result{};
    for (std::size_t i = 0; i < Op::rows; ++i) {
      result[i][i] = detail::filled<J>(1);
      this->apply(result[i], result[i]);
    }
    return result;
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
