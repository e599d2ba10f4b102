// Defines memberwise.
#pragma once

#include <lobatto/detail/data/member_operators.hpp>

namespace lobatto::inline LOBATTO_ISA {

/// `using namespace lobatto::memberwise;` gives your own formulas +, -, += and -= between structs that are adapted with
/// Boost.Hana, and *, / and *= with a number. Each acts on every adapted member.
namespace memberwise = detail::member_operators; // NOLINT(misc-unused-alias-decls)

} // namespace lobatto::inline LOBATTO_ISA
