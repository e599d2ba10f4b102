// Defines rule::lobatto, rule::gauss, rule::radau, rule::radau_right.
#pragma once

#include <lobatto/detail/platform/target.hpp>

#include <type_traits>

namespace lobatto {

/// A rule is which ends of [-1, 1] are nodes. Each such end costs one degree of the 2N + 1 that Gauss integrates.
namespace rule {

/// The rule of a `basis` in which neither end of [-1, 1] is a node. It is exact to degree 2N + 1.
struct gauss {
  static constexpr bool has_left_end = false;
  static constexpr bool has_right_end = false;
};

/// The rule of a `basis` in which -1 is a node and +1 is not. It is exact to degree 2N.
struct radau {
  static constexpr bool has_left_end = true;
  static constexpr bool has_right_end = false;
};

/// The rule of a `basis` in which +1 is a node and -1 is not. It is exact to degree 2N.
struct radau_right {
  static constexpr bool has_left_end = false;
  static constexpr bool has_right_end = true;
};

/// The rule of a `basis` in which both ends of [-1, 1] are nodes. It is exact to degree 2N - 1.
struct lobatto {
  static constexpr bool has_left_end = true;
  static constexpr bool has_right_end = true;
};

} // namespace rule

inline namespace LOBATTO_ISA {
namespace detail {

template <class Candidate>
concept QuadratureRule = std::is_same_v<Candidate, rule::gauss> || std::is_same_v<Candidate, rule::radau> ||
                         std::is_same_v<Candidate, rule::radau_right> || std::is_same_v<Candidate, rule::lobatto>;

} // namespace detail
} // namespace LOBATTO_ISA
} // namespace lobatto
