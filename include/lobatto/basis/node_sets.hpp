// Defines equispaced, nodes_in.
#pragma once

#include <lobatto/basis/basis.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto {
inline namespace LOBATTO_ISA {
namespace detail {

template <class Wide, std::size_t N>
LOBATTO_CONSTEVAL sequence<Wide, N + 1> make_equal_steps() {
  sequence<Wide, N + 1> nodes{};
  for (std::size_t i = 0; i <= N; ++i) {
    nodes.at[i] = fraction<Wide>(2 * static_cast<int>(i) - static_cast<int>(N), N == 0 ? 1 : N);
  }
  return nodes;
}

template <class B>
inline constexpr auto equal_steps = make_equal_steps<wide_of<B>, B::degree>();

} // namespace detail
} // namespace LOBATTO_ISA

/// N + 1 points at equal steps on [-1, 1], as Gmsh and VTK store curved elements; 0 for N = 0. Its static members are
/// `degree`, `size` and `nodes`. They have no weights, so this is no `Basis`, but it may stand on either side of
/// `interpolation`.
template <std::size_t N, class T = double>
struct equispaced {
  using value_type = typename gauss<N, T>::value_type;

  static constexpr std::size_t degree = gauss<N, T>::degree;
  static constexpr std::size_t size = degree + 1;
  static constexpr std::array<value_type, size> nodes =
      detail::round_each<value_type>(detail::equal_steps<equispaced>.at, std::make_index_sequence<size>{});
};

inline namespace LOBATTO_ISA {
namespace detail {

template <class B>
concept NodeSet = Basis<B> || std::is_base_of_v<equispaced<B::degree, typename B::value_type>, B>;

} // namespace detail

/// How many nodes an element of B has in Dim directions: (N + 1)^Dim.
template <detail::NodeSet B, std::size_t Dim>
inline constexpr std::size_t nodes_in = B::size * nodes_in<B, Dim - 1>;

/// An element with no direction is one node.
template <detail::NodeSet B>
inline constexpr std::size_t nodes_in<B, 0> = 1;

} // namespace LOBATTO_ISA
} // namespace lobatto
