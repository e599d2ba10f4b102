// The whole of lobatto: compile-time tables and unrolled operators for spectral-element and DG codes.
#pragma once

#include <lobatto/detail/platform/language.hpp>

#ifdef LOBATTO_HAS_CXX20

#include <lobatto/detail/platform/hide_macros.hpp>

// When GCC instantiates a template it compares the local names with the user's globals, such as `u`.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#endif

#include <lobatto/basis/basis.hpp>
#include <lobatto/batch/apply_batch.hpp>
#include <lobatto/batch/indexed.hpp>
#include <lobatto/butcher_tableau.hpp>
#include <lobatto/continuous/assembled_mass.hpp>
#include <lobatto/continuous/mesh_mass.hpp>
#include <lobatto/core/share.hpp>
#include <lobatto/data/at_gauss_nodes.hpp>
#include <lobatto/data/element_span.hpp>
#include <lobatto/data/memberwise.hpp>
#include <lobatto/data/to_lanes.hpp>
#include <lobatto/detail/misuse.hpp>
#include <lobatto/detail/unqualified.hpp>
#include <lobatto/faces/check_faces.hpp>
#include <lobatto/faces/link_faces.hpp>
#include <lobatto/faces/link_hanging.hpp>
#include <lobatto/faces/link_periodic.hpp>
#include <lobatto/faces/surface_term.hpp>
#include <lobatto/functions/evaluate.hpp>
#include <lobatto/functions/flux_difference.hpp>
#include <lobatto/functions/integrate.hpp>
#include <lobatto/functions/max_difference.hpp>
#include <lobatto/functions/with_degree.hpp>
#include <lobatto/geometry/laplace_diagonal.hpp>
#include <lobatto/geometry/laplacians.hpp>
#include <lobatto/geometry/locate.hpp>
#include <lobatto/geometry/metric.hpp>
#include <lobatto/geometry/tensor_weights.hpp>
#include <lobatto/identities.hpp>
#include <lobatto/laplacian_modes.hpp>
#include <lobatto/math/exp_log.hpp>
#include <lobatto/math/sqrt.hpp>
#include <lobatto/operators/algebra.hpp>
#include <lobatto/operators/axes.hpp>
#include <lobatto/operators/blended_mass.hpp>
#include <lobatto/operators/boundary.hpp>
#include <lobatto/operators/calculus.hpp>
#include <lobatto/operators/curved.hpp>
#include <lobatto/operators/make_operator.hpp>
#include <lobatto/operators/mass.hpp>
#include <lobatto/operators/modal.hpp>
#include <lobatto/operators/mortar.hpp>
#include <lobatto/operators/transfer.hpp>
#include <lobatto/stage/apply_stage.hpp>
#include <lobatto/version.hpp>
#include <lobatto/whole_kernels/apply_sum.hpp>
#include <lobatto/whole_kernels/pointwise.hpp>
#include <lobatto/whole_kernels/split_form.hpp>

#include <ratio> // to name a Jacobi family

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#include <lobatto/detail/platform/restore_macros.hpp>

#endif
