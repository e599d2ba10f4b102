// Defines surface_term, no_flux.
#pragma once

#include <lobatto/core/share.hpp>
#include <lobatto/detail/faces/surface_kernel.hpp>
#include <lobatto/operators/blended_mass.hpp>

#include <cstddef>
#include <cstdint>
#include <ratio>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class Kernel>
class surface_operator : Kernel {
  using T = typename Kernel::value_type;
  static constexpr std::size_t dim = Kernel::dimension;

public:
  using Kernel::Kernel;

  /// out += scale times the lifted fluxes through the faces of element e. `u` is the whole mesh, and `links` has 2 Dim
  /// entries for each element up to e at least. `metric` is e's `metric_terms`, or Dim^2 constants if it is affine.
  /// Nothing is written unless it returns `ok`.
  template <class Mesh, class Links, Index Number, class Out, class Metric, class Scale = unscaled>
  [[nodiscard]] LOBATTO_INLINE status apply_add(const Mesh& u, const Links& links, Number e, Out&& out,
                                                const Metric& metric, const Scale& scale = {}) const {
    return apply_add(u, links, no_hanging{}, e, out, metric, scale);
  }

  /// out += scale times the lifted fluxes through the faces of element e, on a mesh with hanging faces. `hanging` is
  /// the list that `link_hanging` has marked in `links`. `metric` is e's `metric_terms`, or Dim^2 constants if it is
  /// affine. Nothing is written unless it returns `ok`.
  template <class Mesh, class Links, class Hanging, Index Number, class Out, class Metric, class Scale = unscaled>
  [[nodiscard]] LOBATTO_INLINE status apply_add(const Mesh& u, const Links& links, const Hanging& hanging, Number e,
                                                Out&& out, const Metric& metric, const Scale& scale = {}) const {
    if constexpr (check_mesh<const Mesh, T, Kernel::size>() && check_links<const Links, dim, const face_link>() &&
                  check_hanging<Hanging, dim>()) {
      using V = std::remove_const_t<value_in<const Mesh>>;
      constexpr std::size_t outputs = count_outputs<V, Metric>();
      if constexpr (outputs == 0) {
      } else if constexpr (check_output<std::remove_reference_t<Out>, outputs * Kernel::nodes, V[1]>()) {
        if (!detail::holds_whole(u, Kernel::size) || !detail::holds_whole(links, 2 * dim)) {
          return status::size_mismatch;
        }
        return add_checked<outputs, size_of<Metric>>(
            detail::span_of(u), detail::link_table_of<dim>(links, hanging), detail::as_unsigned(e),
            detail::first_of(out), detail::first_of(metric), detail::checked_factor<true, V, T>(scale));
      }
    }
    return status::size_mismatch;
  }

  /// For `apply_stage`, which makes the checks itself.
  friend LOBATTO_INLINE const Kernel& kernel_of(const surface_operator& faces) { return faces; }

private:
  /// How many values the flux returns; 0 after a message.
  template <class V, class Metric>
  static constexpr std::size_t count_outputs() {
    constexpr bool is_affine = requires { requires size_of<Metric> == dim* dim; };
    if constexpr (check_element_data<Metric, dim * dim*(is_affine ? 1 : Kernel::nodes), V, T>()) {
      return Kernel::template count_outputs<V, element_of<Metric>>();
    }
    return 0;
  }

  template <std::size_t Outputs, std::size_t Terms, class Stored, class Table, class V, class D>
  [[nodiscard]] LOBATTO_INLINE status add_checked(std::span<Stored> u, const Table& table, std::uintmax_t number,
                                                  V* out, const D* metric, const auto& factor) const {
    const std::size_t count = detail::value_count(u) / Kernel::size;
    const auto e = static_cast<std::size_t>(number);
    if (number >= count || number >= table.linked()) {
      return status::index_out_of_range;
    }
    if (const status found = table.fault_of(e, count, Kernel::on_boundary); found != status::ok) {
      return found;
    }
    const std::span written(out, Outputs * Kernel::nodes);
    if (detail::overlaps(u, written) || detail::overlaps(std::span(metric, Terms), written)) {
      return status::overlap;
    }
    const bool in_memory = count >= least_bytes_in_memory / (Kernel::size * sizeof(V) + Terms * sizeof(D));
    const linked_element<Stored, Table> element{u, table, e,
                                                in_memory && e + 1 < table.linked() && !std::is_constant_evaluated()};
    detail::keeping_other_members<Outputs * Kernel::nodes>(out, [&](V* to) LOBATTO_INLINE_LAMBDA {
      // The next element's metric terms are likely to follow these.
      this->template add<Outputs, Terms == dim * dim>(
          element, to, metric, factor,
          detail::together(detail::stream_after<Terms, D, 1>(metric),
                           detail::stream_after<Kernel::size>(detail::value_at(u, e * Kernel::size) + Kernel::size)));
    });
    return status::ok;
  }
};

} // namespace detail

/// Stands for the `outside` of `surface_term` where the faces on the boundary are to add nothing.
LOBATTO_OPERATOR detail::zero_flux no_flux{};

/// The faces of a DG scheme with F fields, for `apply_add(u, links, e, out, metric)`. That adds the sum, over the faces
/// of element e, of the lifted `flux(own, other, normal)`. The normal is outward, times the area element. The lift
/// takes `blended_mass<B, Share>`; name the volume term's share, such as `share::exact` or `share::lumped`.
/// `outside(own, normal, tag, node)` gives the values beyond the boundary. A mesh with a boundary needs that, or
/// `no_flux`.
template <Basis B, std::size_t Dim, std::size_t Fields, class Share = void, class Flux,
          class Outside = detail::no_outside>
[[nodiscard]] constexpr auto surface_term(Flux flux, Outside outside = {}) {
  static_assert(
      !std::is_void_v<Share>,
      "lobatto: surface_term must be told the volume term's mass matrix. Write surface_term<B, Dim, F, share::lumped> beside split_form or lumped_weak_divergence, and share::exact beside weak_divergence.");
  static_assert(detail::check_space<Dim>() && Fields >= 1, "lobatto: surface_term needs at least one field.");
  static_assert(detail::check_face_basis<B>());
  using blend = detail::blend<B, std::conditional_t<std::is_void_v<Share>, share::exact, Share>>;
  return detail::surface_operator<detail::surface_kernel<B, Dim, Fields, blend, Flux, Outside>>(flux, outside);
}

} // namespace lobatto::inline LOBATTO_ISA
