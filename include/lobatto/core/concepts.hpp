// Defines Real, Operator.
#pragma once

#include <lobatto/detail/platform/target.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// The scalar types that tables are made in.
template <class T>
concept Real = std::is_same_v<T, float> || std::is_same_v<T, double> || std::is_same_v<T, long double>;

/// Any operator of this library.
template <class Op>
concept Operator = requires { typename Op::operator_tag; };

} // namespace lobatto::inline LOBATTO_ISA
