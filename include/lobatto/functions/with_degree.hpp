// Defines with_degree.
#pragma once

#include <lobatto/basis/basis.hpp>
#include <lobatto/core/status.hpp>
#include <lobatto/detail/platform/hana.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <std::size_t Min, std::size_t Max, class Integer, class Function>
constexpr bool call_with_degree(Integer n, Function& f) {
  static_assert(Min <= Max, "lobatto: the range of degrees is empty. Write with_degree<Min, Max> with Min <= Max.");
  static_assert(Max <= max_degree,
                "lobatto: the degree is past the limit, max_degree = 256. Give with_degree a lower Max.");
  if constexpr (Min <= Max && Max <= max_degree) {
    const auto call_if_chosen = [&]<std::size_t Degree>(std::integral_constant<std::size_t, Degree> degree) {
      // A negative n converts to a number past every degree.
      return detail::as_unsigned(n) == Degree && (static_cast<void>(f(degree)), true);
    };
    return boost::hana::unpack_t{}(boost::hana::range<std::size_t, Min, Max + 1>{}, [&](auto... degrees) {
      bool called = false;
      [[maybe_unused]] const bool in_order[] = {(called = called || call_if_chosen(degrees))...};
      return called;
    });
  } else {
    return false;
  }
}

template <class Function, std::size_t Min, std::size_t Max>
concept DropsStatus =
    Min <= Max && Max <= max_degree && requires(Function& f, std::integral_constant<std::size_t, Min> degree) {
      requires std::is_same_v<std::remove_cvref_t<decltype(f(degree))>, status>;
    };

} // namespace detail

/// Calls `f` with the run-time degree n as a `std::integral_constant<std::size_t, n>`, so that `gll<degree>` names
/// its basis. Returns false, without a call, if n is outside [Min, Max]. Every degree in the range is compiled.
template <std::size_t Min, std::size_t Max, class Integer, class Function>
  requires(std::is_integral_v<Integer> && !detail::DropsStatus<Function, Min, Max>)
constexpr bool with_degree(Integer n, Function&& f) {
  return detail::call_with_degree<Min, Max>(n, f);
}

/// `with_degree` for an f that returns a `status`, which is lost.
template <std::size_t Min, std::size_t Max, class Integer, class Function>
  requires(std::is_integral_v<Integer> && detail::DropsStatus<Function, Min, Max>)
[[deprecated(
    "lobatto: with_degree drops the status that f returns, and says only whether the degree is in range. Let f assign it to a variable that it captures.")]]
constexpr bool with_degree(Integer n, Function&& f) {
  return detail::call_with_degree<Min, Max>(n, f);
}

} // namespace lobatto::inline LOBATTO_ISA
