// Defines share.
#pragma once

#include <ratio>

/// Names for the share of lumping in a mass matrix. Any other `std::ratio` blends the two.
namespace lobatto::share {

/// No lumping: the exact mass matrix, which goes with `weak_divergence`.
using exact = std::ratio<0>;

/// The lumped mass matrix, which goes with `lumped_weak_divergence` and `split_form`.
using lumped = std::ratio<1>;

} // namespace lobatto::share
