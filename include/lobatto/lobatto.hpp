#pragma once

// lobatto: compile-time tables and unrolled operators for spectral-element and discontinuous Galerkin codes.

#include <lobatto/basis/basis.hpp>
#include <lobatto/dispatch.hpp>
#include <lobatto/identities.hpp>
#include <lobatto/kernel/batch.hpp>
#include <lobatto/kernel/lanes.hpp>
#include <lobatto/numeric/max_difference.hpp>
#include <lobatto/operators/algebra.hpp>
#include <lobatto/operators/boundary.hpp>
#include <lobatto/operators/calculus.hpp>
#include <lobatto/operators/curved.hpp>
#include <lobatto/operators/evaluate.hpp>
#include <lobatto/operators/flux_difference.hpp>
#include <lobatto/operators/integrate.hpp>
#include <lobatto/operators/mass.hpp>
#include <lobatto/operators/modal.hpp>
#include <lobatto/operators/mortar.hpp>
#include <lobatto/operators/transfer.hpp>
#include <lobatto/version.hpp>

#include <ratio> // to name a Jacobi family
