#pragma once

// Fixed matrices: on a line, as tensor products and in sums.

#include "plain.hpp"
#include "routes.hpp"

namespace conformance {

template <way... Ways, class Op>
void check_power(const char* name, const Op& op) {
  check<Ways...>(name, lobatto::tensor_power<dim>(op), [](const real* in, const real* /*data*/, real* out) {
    plain::add_power(plain::matrix_of(Op{}), in, out);
  });
}

template <std::size_t Axis, way... Ways, class Op>
void check_along(const char* name, const Op& op) {
  check<Ways...>(name, lobatto::along<B, dim, Axis>(op), [](const real* in, const real* /*data*/, real* out) {
    plain::add_along(plain::matrix_of(Op{}), stride(Axis), nodes / n * Op::cols, in, out);
  });
}

/// A derivative and a lift. The lift's input is the element's data.
template <std::size_t Axis>
void check_sum() {
  using namespace lobatto;
  constexpr std::size_t on_faces = 2 * nodes / n;
  const auto by_loops = [](const real* in, const real* data, real* out) {
    plain::add_along(plain::matrix_of(weak_derivative<B>), stride(Axis), nodes, in, out);
    plain::add_along(plain::matrix_of(lift<B>), stride(Axis), on_faces, data, out);
  };
  const auto run = [](const arguments& given) {
    for (std::size_t e = 0; e < given.scale.size(); ++e) {
      std::array<real, nodes> u{};
      for (std::size_t q = 0; q < nodes; ++q) {
        u[q] = given.in[e * nodes + q]; // the output may be the input
      }
      apply_sum(element_span<nodes>(given.out, e), given.scale[e], along<B, dim, Axis>(weak_derivative<B>), u,
                along<B, dim, Axis>(lift<B>), element_span<on_faces>(given.data, e));
    }
    return true;
  };
  check({"apply_sum", nodes, nodes, on_faces, by_loops}, {{"one element", run, false, true}});
}

template <std::size_t Dim = dim>
void check_linear() {
  using namespace lobatto;
  check_power<way::scaled>("a diagonal", lumped_mass<B>);
  check_power<way::batch, way::added, way::in_lanes>("the inverse mass", inverse_mass<B>);
  check_power<way::scaled>("a derivative", derivative<B>);
  check_power<way::batch>("an interpolation", interpolation<B, gauss<n, real>>);
  check_sum<0>();
  if constexpr (Dim == 1) {
    check_power<way::scaled, way::indexed, way::in_pairs>("the mass", mass<B>);
    check_power<way::added>("a matrix without symmetry", derivative<radau<degree, real>>);
    check_along<0, way::batch>("a trace", trace<B>);
  } else {
    check_along<0, way::batch>("a derivative along x", derivative<B>);
    check_along<Dim - 1, way::batch>("a lift along the last axis", lift<B>);
    check_sum<Dim - 1>();
  }
}

} // namespace conformance
