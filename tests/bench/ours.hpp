#pragma once

#include "contest.hpp"

#include <cstddef>

namespace bench {

enum class job { inverse_mass, mass, lumped, derivative_x, derivative_y, derivative_z };

/// The library's routine for a job. It is compiled apart from the peers, which take far longer to build.
template <std::size_t Degree>
routine ours(job what, std::size_t dim, bool across_lanes);

} // namespace bench
