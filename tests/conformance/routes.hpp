#pragma once

// Which plans and sweeps have run, and which of them this target can take. It comes before the library's headers.

#include <cstdint>
#include <type_traits>

namespace conformance {

/// Bit k stands for the enumerator k.
template <class Kind>
inline std::uint32_t reached = 0;

template <class Kind>
constexpr void reach(Kind kind) {
  if (!std::is_constant_evaluated()) {
    reached<Kind> |= std::uint32_t{1} << static_cast<unsigned>(kind);
  }
}

} // namespace conformance

#define LOBATTO_ON_ROUTE(kind) ::conformance::reach(kind)

#include "report.hpp"

namespace conformance {

using lobatto::detail::batch_plan;
using lobatto::detail::block_kind;
using lobatto::detail::gathers_for_shuffles;
using lobatto::detail::is_large_core;
using lobatto::detail::lines_kind;
using lobatto::detail::sweep_kind;

inline constexpr bool has_packs = width > 1;
inline constexpr bool shuffles = has_packs && !gathers_for_shuffles;

struct route {
  const char* name = nullptr;
  bool is_open = true; ///< to this target, in float
};

// These have no default, so that a new enumerator stops the build until it is listed.

constexpr route route_of(batch_plan plan) {
  switch (plan) {
  case batch_plan::one_by_one:
    return {"one_by_one"};
  case batch_plan::across_lanes:
    return {"across_lanes", has_packs};
  case batch_plan::looking_ahead:
    return {"looking_ahead", is_large_core};
  case batch_plan::swept:
    return {"swept"};
  case batch_plan::aligned:
    return {"aligned", is_large_core};
  case batch_plan::past_cache:
    return {"past_cache", lobatto::detail::has_non_temporal_stores};
  }
  return {};
}

constexpr route route_of(block_kind kind) {
  switch (kind) {
  case block_kind::each_element:
    return {"each_element"};
  case block_kind::structures:
    return {"structures", lobatto::detail::has_structure_moves};
  case block_kind::short_elements:
    return {"short_elements", shuffles};
  case block_kind::storage_order:
    return {"storage_order", has_packs};
  case block_kind::transposed:
    return {"transposed", has_packs};
  }
  return {};
}

constexpr route route_of(sweep_kind kind) {
  switch (kind) {
  case sweep_kind::contiguous:
    return {"contiguous"};
  case sweep_kind::unrolled_plane:
    return {"unrolled_plane"};
  case sweep_kind::skipped:
    return {"skipped"};
  case sweep_kind::strided:
    return {"strided"};
  case sweep_kind::as_scale:
    return {"as_scale"};
  case sweep_kind::rank_one_cube:
    return {"rank_one_cube", has_packs};
  case sweep_kind::lower_first:
    return {"lower_first"};
  }
  return {};
}

constexpr route route_of(lines_kind kind) {
  switch (kind) {
  case lines_kind::whole:
    return {"whole"};
  case lines_kind::line_in_each_lane:
    return {"line_in_each_lane", shuffles};
  case lines_kind::short_lines:
    return {"short_lines", shuffles};
  case lines_kind::short_layers:
    return {"short_layers", has_packs};
  case lines_kind::side_by_side:
    return {"side_by_side"};
  case lines_kind::diagonal_in_packs:
    return {"diagonal_in_packs", has_packs};
  case lines_kind::columns_in_packs:
    return {"columns_in_packs", has_packs};
  }
  return {};
}

} // namespace conformance
