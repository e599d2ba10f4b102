#pragma once

#include <lobatto/detail/platform/target.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A bare array. In constant evaluation `at[i]` is several times cheaper than std::array's operator[].
template <class V, std::size_t Size>
struct sequence {
  V at[Size];
};

} // namespace lobatto::inline LOBATTO_ISA::detail
