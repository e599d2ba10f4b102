// Defines with_degree.
#pragma once

#include <lobatto/basis/basis.hpp>
#include <lobatto/core/status.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
/// Calls `f` with the run-time degree n as a `std::integral_constant<std::size_t, n>`, so that `gll<degree>` names its
/// basis. Every degree from Min to Max is compiled. If `f` returns nothing, the result says whether n is in that range;
/// if it returns a `status`, the result is that, or `degree_out_of_range`.
template <std::size_t Min, std::size_t Max, class Integer, class Function>
  requires std::is_integral_v<Integer>
[[nodiscard]] constexpr auto with_degree(Integer n, Function&& f) {
  static_assert(Min <= Max, "lobatto: the range of degrees is empty. Write with_degree<Min, Max> with Min <= Max.");
  static_assert(Max <= max_degree,
                "lobatto: the degree is past the limit, max_degree = 256. Give with_degree a lower Max.");
  if constexpr (Min <= Max && Max <= max_degree) {
    using returned = std::remove_cvref_t<decltype(f(std::integral_constant<std::size_t, Min>{}))>;
    constexpr bool gives_status = std::is_same_v<returned, status>;
    status found = status::degree_out_of_range;
    const auto call_if_chosen = [&]<std::size_t Degree>(std::integral_constant<std::size_t, Degree> degree) {
      constexpr bool is_kept =
          std::is_same_v<std::remove_cvref_t<decltype(f(degree))>, std::conditional_t<gives_status, status, void>>;
      static_assert(
          is_kept,
          "lobatto: with_degree would drop what f returns. Let it return nothing or a status, and assign any other result to a variable that it captures.");
      if (detail::as_unsigned(n) != Degree) { // a negative n converts to a number past every degree
        return;
      }
      if constexpr (gives_status && is_kept) {
        found = f(degree);
      } else {
        f(degree);
        found = status::ok;
      }
    };
    detail::unroll<Max - Min + 1>([&](auto k) { call_if_chosen(detail::index_constant<Min + decltype(k)::value>{}); });
    if constexpr (gives_status) {
      return found;
    } else {
      return found == status::ok;
    }
  } else {
    return false;
  }
}

} // namespace lobatto::inline LOBATTO_ISA
