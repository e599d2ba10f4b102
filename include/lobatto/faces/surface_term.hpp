// Defines surface_term, no_flux.
#pragma once

#include <lobatto/core/share.hpp>
#include <lobatto/detail/faces/face_checks.hpp>
#include <lobatto/detail/faces/surface_kernel.hpp>
#include <lobatto/operators/blended_mass.hpp>

#include <cstddef>
#include <cstdint>
#include <ratio>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B, std::size_t Dim, std::size_t Fields, class InverseMass, class Flux, class Outside>
class surface_operator : surface_kernel<B, Dim, Fields, InverseMass, Flux, Outside> {
  using kernel = surface_kernel<B, Dim, Fields, InverseMass, Flux, Outside>;
  using T = typename B::value_type;

  static constexpr std::size_t nodes = nodes_in<B, Dim>;
  static constexpr std::size_t size = Fields * nodes;

public:
  using kernel::kernel;

  /// out += scale times the lifted fluxes through the faces of element e. `u` is the whole mesh, `links` has 2 Dim
  /// entries for each element up to e at least, and `metric` is e's `metric_terms`. Nothing is written unless it
  /// returns `ok`.
  template <class Mesh, class Links, Index Number, class Out, class Metric, class Scale = unscaled>
  [[nodiscard]] LOBATTO_INLINE status apply_add(const Mesh& u, const Links& links, Number e, Out&& out,
                                                const Metric& metric, const Scale& scale = {}) const {
    if constexpr (check_mesh<const Mesh, T, size>() && check_links<const Links, Dim, const face_link>()) {
      using V = std::remove_const_t<value_in<const Mesh>>;
      constexpr std::size_t outputs = count_outputs<V, Metric>();
      if constexpr (outputs == 0) {
      } else if constexpr (check_output<std::remove_reference_t<Out>, outputs * nodes, V[1]>()) {
        const std::size_t count = detail::value_count(detail::span_of(u)) / size;
        const std::size_t linked = detail::value_count(detail::span_of(links)) / (2 * Dim);
        if (!detail::holds_elements(u, count, size) || !detail::holds(links, linked * 2 * Dim)) {
          return status::size_mismatch;
        }
        return add_checked<outputs>(detail::span_of(u), detail::span_of(links), detail::as_unsigned(e),
                                    detail::first_of(out), detail::first_of(metric),
                                    detail::checked_factor<true, V, T>(scale));
      }
    }
    return status::size_mismatch;
  }

private:
  /// How many values the flux returns; 0 after a message.
  template <class V, class Metric>
  static constexpr std::size_t count_outputs() {
    if constexpr (check_element_data<Metric, Dim * Dim * nodes, V, T>()) {
      using result = decltype(std::declval<const kernel&>().template flux_at<segment<V, 1>, V, element_of<Metric>>(
          nullptr, nullptr, nullptr));
      static_assert(
          FixedSize<result>,
          "lobatto: surface_term's flux must take (own, other, normal), as two const std::arrays of F values and one of Dim, and return a std::array in the type of the values it gets.");
      if constexpr (FixedSize<result>) {
        return size_of<result>;
      }
    }
    return 0;
  }

  template <std::size_t Outputs, class Stored, class Link, class V, class D, class Factor>
  [[nodiscard]] LOBATTO_INLINE status add_checked(std::span<Stored> u, std::span<Link> links, std::uintmax_t number,
                                                  V* out, const D* metric, const Factor& factor) const {
    const std::size_t count = detail::value_count(u) / size;
    const std::size_t linked = detail::value_count(links) / (2 * Dim);
    const auto e = static_cast<std::size_t>(number);
    if (number >= count || number >= linked ||
        !detail::are_in_range<Dim>(detail::value_at(links, 2 * Dim * e), count)) {
      return status::index_out_of_range;
    }
    for (std::size_t face = 0; std::is_same_v<Outside, no_outside> && face < 2 * Dim; ++face) {
      if (detail::value_at(links, 2 * Dim * e)[face].element < 0) {
        return status::missing_boundary;
      }
    }
    const std::span written(out, Outputs * nodes);
    if (detail::overlaps(u, written) || detail::overlaps(std::span(metric, Dim * Dim * nodes), written)) {
      return status::overlap;
    }

    const bool looks_ahead = count >= least_bytes_in_memory / (size * sizeof(V) + Dim * Dim * nodes * sizeof(D)) &&
                             e + 1 < linked && !std::is_constant_evaluated();
    const linked_element<Stored> element{u, e, detail::value_at(links, 2 * Dim * e),
                                         looks_ahead ? detail::value_at(links, 2 * Dim * (e + 1)) : nullptr};
    detail::keeping_other_members<Outputs * nodes>(out, [&](V* to) LOBATTO_INLINE_LAMBDA {
      if (width_for<V, T> > 1 && !std::is_constant_evaluated()) {
        return this->template add<width_for<V, T>, Outputs>(element, to, metric, factor);
      }
      this->template add<1, Outputs>(element, to, metric, factor);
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
  static_assert(detail::is_lobatto<typename B::rule_type>,
                "lobatto: surface_term needs nodes on the faces. Use gll<N>, or take face_trace and face_lift.");
  static_assert(detail::check_space<Dim>() && Fields >= 1, "lobatto: surface_term needs at least one field.");
  return detail::surface_operator<
      B, Dim, Fields, typename detail::blend<B, std::conditional_t<std::is_void_v<Share>, share::exact, Share>>::back,
      Flux, Outside>(flux, outside);
}

} // namespace lobatto::inline LOBATTO_ISA
