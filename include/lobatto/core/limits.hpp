// Defines max_degree, max_dense_degree, max_mode_degree, max_identity_degree, max_stages, max_assembled_elements.
#pragma once

#include <cstddef>

namespace lobatto {

/// The highest degree of a basis, and of the mass operators.
inline constexpr std::size_t max_degree = 256;
/// The highest degree of a dense operator.
inline constexpr std::size_t max_dense_degree = 64;
/// The highest degree of `laplacian_modes`.
inline constexpr std::size_t max_mode_degree = 32;
/// The highest degree that `identities` check.
inline constexpr std::size_t max_identity_degree = 32;

/// The most stages of a Butcher tableau.
inline constexpr std::size_t max_stages = 32;
/// The most elements of an `assembled_mass`.
inline constexpr std::size_t max_assembled_elements = 64;

} // namespace lobatto
