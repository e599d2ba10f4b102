// Defines laplacian_modes.
#pragma once

#include <lobatto/detail/modes/mode_problem.hpp>

#include <array>
#include <cstddef>
#include <ratio>

namespace lobatto::inline LOBATTO_ISA {

namespace detail {

template <class B, ends Ends, class Share, std::size_t Size = unknown_nodes<B, Ends>::count>
struct from_modes_formula : formula_shape<typename B::value_type, Size, Size> {
  static LOBATTO_CONSTEVAL wide_of<B> entry(std::size_t i, std::size_t k) {
    return mode_problem<B, Ends, Share>::modes.at[k].vector[unknown_nodes<B, Ends>::first + i];
  }
};

/// Row k is M s_k.
template <class B, ends Ends, class Share, std::size_t Size = unknown_nodes<B, Ends>::count>
struct to_modes_formula : formula_shape<typename B::value_type, Size, Size> {
  static LOBATTO_CONSTEVAL void fill_row(std::size_t k, wide_of<B>* row) {
    using mass = mass_vectors<B>;
    const wide_of<B>* const mode = mode_problem<B, Ends, Share>::modes.at[k].vector;
    cancelling_sum<wide_of<B>> along;
    for (std::size_t i = 0; i < B::size; ++i) {
      along.add(mass::right(i) * mode[i]);
    }
    const wide_of<B> amount = blend<B, Share>::alpha * along.value();
    for (std::size_t j = 0, i = unknown_nodes<B, Ends>::first; j < Size; ++j, ++i) {
      row[j] = sum_or_zero(mass::diagonal(i) * mode[i], amount * mass::right(i));
    }
  }
};

template <class B, ends Ends, class Share>
struct mode_tables {
  std::array<typename B::value_type, unknown_nodes<B, Ends>::count> eigenvalues;
  LOBATTO_NO_UNIQUE_ADDRESS dense<from_modes_formula<B, Ends, Share>> from_modes;
  LOBATTO_NO_UNIQUE_ADDRESS dense<to_modes_formula<B, Ends, Share>> to_modes;
};

template <class B, ends Ends, class Share>
LOBATTO_CONSTEVAL auto make_mode_tables() {
  using unknowns = unknown_nodes<B, Ends>;
  constexpr bool ends_are_nodes =
      (B::rule_type::has_left_end || unknowns::has_first) && (B::rule_type::has_right_end || unknowns::has_last);
  static_assert(B::degree <= max_mode_degree,
                "lobatto: the modes are past the limit, max_mode_degree = 32. Use a lower degree.");
  static_assert(Ends != ends::periodic, "lobatto: laplacian_modes takes free or fixed ends, not periodic ones.");
  static_assert(ends_are_nodes,
                "lobatto: a fixed end must be a node. Use a Lobatto rule, or the Radau rule with that end.");
  static_assert(unknowns::count != 0 || !ends_are_nodes,
                "lobatto: the fixed ends leave no unknown. Use a higher degree.");
  if constexpr (B::degree <= max_mode_degree && Ends != ends::periodic && ends_are_nodes && unknowns::count != 0 &&
                blend<B, Share>::is_definite) {
    mode_tables<B, Ends, Share> tables{};
    for (std::size_t k = 0; k < unknowns::count; ++k) {
      tables.eigenvalues[k] = round_to<typename B::value_type>(mode_problem<B, Ends, Share>::modes.at[k].value);
    }
    return tables;
  } else {
    return mode_tables<gll<1, typename B::value_type>, ends::free, std::ratio<0>>{}; // so that the message comes alone
  }
}

} // namespace detail

/// The solutions of K s = lambda M s, for K = `laplacian<B>` and M = `blended_mass<B, Share>`; a fixed end is no
/// unknown. `eigenvalues` ascend. `from_modes` is S, with the modes as columns and S^T M S = I, and `to_modes` is its
/// inverse S^T M. Each mode is positive at the last node where it is not zero.
template <Basis B, ends Ends = ends::free, class Share = std::ratio<0>>
LOBATTO_OPERATOR auto laplacian_modes = detail::make_mode_tables<B, Ends, Share>();

} // namespace lobatto::inline LOBATTO_ISA
