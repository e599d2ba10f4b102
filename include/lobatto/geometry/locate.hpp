// Defines locate.
#pragma once

#include <lobatto/detail/geometry/point_search.hpp>

#include <array>
#include <cstddef>
#include <optional>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// The reference coordinates r in [-1, 1]^Dim of a point in space. x is the element's Dim fields of coordinates, the
/// whole x first. The result is empty if the point lies outside by more than rounding, or if the iteration fails from
/// the nearest node and from near each corner.
template <Basis B, class In, std::size_t Dim>
[[nodiscard]] constexpr std::optional<std::array<typename B::value_type, Dim>>
locate(const In& x, const std::array<typename B::value_type, Dim>& point) {
  using T = typename B::value_type;
  if constexpr (detail::check_space<Dim>() && detail::check_input<In, Dim * nodes_in<B, Dim>, T>()) {
    static_assert(std::is_same_v<detail::element_of<In>, T>,
                  "lobatto: locate takes one element, with its coordinates in the basis's T.");
    detail::point_search<B, Dim> search;
    if (search.prepare(detail::first_of(x), point)) {
      for (std::size_t start = 0; start <= std::size_t{1} << Dim; ++start) {
        constexpr T near_corner = T{7} / 8;
        const auto corner = detail::generate<T, Dim, std::array>(
            [&](std::size_t a) { return (start >> a) % 2 == 0 ? -near_corner : near_corner; });
        if (const auto found = search.from(start == 0 ? search.nearest_node() : corner)) {
          return found;
        }
      }
    }
  }
  return std::nullopt;
}

} // namespace lobatto::inline LOBATTO_ISA
