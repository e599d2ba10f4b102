// Defines assembled_mass, inverse_assembled_mass.
#pragma once

// The mass matrix of a uniform mesh of continuous elements, factorised at compile time.

#include <lobatto/detail/continuous/element.hpp>
#include <lobatto/detail/continuous/long_lines.hpp>

#include <cstddef>
#include <ratio>

namespace lobatto::inline LOBATTO_ISA {

namespace detail {

template <class B, std::size_t Elements, ends Ends, class Share, bool Inverse>
struct assembly {
  using T = typename B::value_type;
  using chain = detail::chain<B::degree, Ends>;

  static constexpr bool is_in_range = Elements >= 1 && Elements <= max_assembled_elements;
  static_assert(is_in_range,
                "lobatto: assembled_mass takes 1 to max_assembled_elements = 64 elements. For more use mesh_mass.");
  static constexpr std::size_t elements = is_in_range ? Elements : 2;
  static constexpr std::size_t size = chain::size(elements);
  static_assert(size != 0, "lobatto: one element of degree 1 with fixed ends has no unknown. Use more elements.");

  template <class Number>
  static LOBATTO_CONSTEVAL auto make_links() {
    sequence<chain_link<Number>, elements + 1> links{};
    chain::factorise(
        continuous_element<B, Share, wide_of<B>>, elements, [](std::size_t /*e*/) { return wide_of<B>{1}; },
        [](wide_of<B> spike) {
          return magnitude(spike.hi) < static_cast<typename wide_of<B>::word>(epsilon<T> * epsilon<T>);
        },
        [&](std::size_t v, const chain_link<wide_of<B>>& link) {
          links.at[v] = {kept_as<Number>(link.inverse_pivot), kept_as<Number>(link.multiplier),
                         kept_as<Number>(link.spike), Number{1}};
        });
    return links;
  }

  template <class Number>
  static constexpr auto links = make_links<Number>();

  template <class Number, class Line>
  static constexpr void on(const Line& u) {
    LOBATTO_TABLE element = continuous_element<B, Share, Number>;
    if constexpr (Inverse) {
      // Each link is made anew so that its Jacobian is a literal 1, whose products the compiler drops.
      LOBATTO_TABLE table = links<Number>;
      chain::solve(
          element, elements,
          [&](std::size_t v) {
            return chain_link<Number>{table.at[v].inverse_pivot, table.at[v].multiplier, table.at[v].spike, Number{1}};
          },
          u);
    } else {
      chain::multiply(element, elements, [](std::size_t /*e*/) { return Number{1}; }, u);
    }
  }

  /// The matrix is symmetric, so its row i is what it makes of the unit vector i. What is lost in rounding noise beside
  /// the diagonal becomes zero.
  struct formula : formula_shape<T, size, size> {
    static LOBATTO_CONSTEVAL void fill_row(std::size_t i, wide_of<B>* row) {
      row[i] = {1};
      on<wide_of<B>>(long_line<wide_of<B>, 1, std::size_t>{row, 1});
      for (std::size_t j = 0; j < size; ++j) {
        row[j] = magnitude(row[j].hi) < row[i].hi * noise_level<typename wide_of<B>::word> ? wide_of<B>{} : row[j];
      }
    }
  };
};

template <class Assembly, class T = typename Assembly::T, std::size_t Size = Assembly::size>
struct assembled_operator : operator_interface<assembled_operator<Assembly>, T, Size, Size> {
  using formula = typename Assembly::formula;

  static constexpr bool is_symmetric = true;

  template <class V, class Factor>
  static constexpr void run(const V* in, V* out, Factor factor) {
    // The solve works in place, so a sum needs room of its own.
    scratch<V, (adds<Factor> ? Size : 1)> spare(*in);
    V* const u = adds<Factor> ? spare.values.at : out;
    for (std::size_t i = 0; u != in && i < Size; ++i) {
      u[i] = in[i];
    }
    Assembly::template on<T>(long_line<V, 1, index_constant<1>>{u, {}});
    for (std::size_t i = 0; (adds<Factor> || is_scaled<Factor>) && i < Size; ++i) {
      detail::adjacent(out, factor).set(i, u[i]);
    }
  }

  template <std::size_t Width, class V, bool Adds>
  static constexpr bool sweeps_batches = Width > 1 && !Adds;

  template <std::size_t Width, class V, class Scale>
  constexpr void run_batch(const V* in, V* out, std::size_t count, Scale scale) const {
    for (std::size_t e = 0; e < count; e += Width, in += Width * Size, out += Width * Size) {
      const std::size_t taken = count - e < Width ? count - e : Width;
      for (std::size_t k = 0; k < taken; ++k) {
        for (std::size_t i = k * Size; i < (k + 1) * Size; ++i) {
          out[i] = detail::times(in[i], scale[e + k]);
        }
      }
      detail::each_line_in_lanes<Width>(out, Size, 1, taken, [](const auto& u) { Assembly::template on<T>(u); });
    }
  }
};

} // namespace detail

/// The mass matrix of `Elements` continuous elements of width 2, blended by `Share` as in `blended_mass`. With free
/// ends it takes `Elements` N + 1 values; a fixed or periodic end drops one.
template <Basis B, std::size_t Elements, ends Ends = ends::free, class Share = std::ratio<0>>
LOBATTO_OPERATOR detail::assembled_operator<detail::assembly<B, Elements, Ends, Share, false>> assembled_mass{};

/// The exact inverse of `assembled_mass`, for `Elements` continuous elements of width 2, in time linear in the
/// unknowns. With free ends those are `Elements` N + 1 values.
template <Basis B, std::size_t Elements, ends Ends = ends::free, class Share = std::ratio<0>>
LOBATTO_OPERATOR detail::assembled_operator<detail::assembly<B, Elements, Ends, Share, true>> inverse_assembled_mass{};

} // namespace lobatto::inline LOBATTO_ISA
