#pragma once

// The kernel of `split_form`: one flux for each pair of nodes on each line.

#include <lobatto/detail/fused/node_function.hpp>
#include <lobatto/detail/kernel/compound.hpp>
#include <lobatto/detail/sweep/element_per_lane.hpp>
#include <lobatto/detail/sweep/line_bundle.hpp>
#include <lobatto/detail/sweep/lines.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// One message for a flux, however many kinds of pack meet it.
template <class Flux, bool IsCallable>
constexpr void refuse_flux() {
  static_assert(
      IsCallable,
      "lobatto: split_form cannot call the flux. It gets two of `prepare`'s results and a std::array of Dim values, all const.");
  static_assert(!IsCallable,
                "lobatto: the flux must return a std::array of F values, in the type of the states it gets.");
}

/// `Derivative` is the formula of D.
template <class Derivative, std::size_t Dim, std::size_t Fields, class Prepare, class Flux,
          std::size_t Nodes =
              detail::fold_first(fold::product, Dim, Derivative::rows, Derivative::rows, Derivative::rows)>
class split_operator : public operator_interface<split_operator<Derivative, Dim, Fields, Prepare, Flux>,
                                                 typename Derivative::value_type, Fields * Nodes, Fields * Nodes>,
                       part_store<Prepare, Flux> {
  using T = typename Derivative::value_type;
  static constexpr std::size_t n = Derivative::rows;
  static constexpr std::size_t lines = Nodes / n;
  static constexpr std::size_t pairs = n * (n - 1) / 2;

  /// A batch may give each element a lane only if both functions take packs.
  template <class P>
  static constexpr bool can_take_lanes() {
    // With fewer lines a flux meets no pack in `run`, and so may not compile for one.
    if constexpr (lanes_in<P> > 1 && lines >= least_lanes<T> && Takes<Prepare, P, Fields>) {
      using state =
          decltype(detail::call_at_nodes<segment<P, 1>>(std::declval<const Prepare&>(), std::array<P, Fields>{}));
      if constexpr (FixedSize<state>) {
        constexpr std::size_t parts = size_of<state>;
        return Takes<Flux, P, parts, parts, Dim> &&
               detail::split_is_safe_in_lanes(Nodes, Dim, Fields, parts, sizeof(T), lanes_in<P>);
      }
    }
    return false;
  }

  static constexpr std::size_t count_parts() {
    using state =
        decltype(detail::call_at_nodes<segment<T, 1>>(std::declval<const Prepare&>(), std::array<T, Fields>{}));
    if constexpr (FixedSize<state>) {
      return size_of<state>;
    }
    return 0;
  }

public:
  using part_store<Prepare, Flux>::part_store;

  static constexpr std::size_t data_size = Dim * Dim * Nodes;
  static constexpr std::size_t stack_values = count_parts() * (Nodes + 1);
  static constexpr std::size_t in_components = Fields;
  static constexpr std::size_t out_components = Fields;
  static constexpr bool is_linear = false;
  static constexpr bool needs_lumped_faces = true;
  template <std::size_t Width>
  static constexpr bool fills_own_lanes = n <= split_pays_in_lanes_up_to && can_take_lanes<pack<T, Width>>();

  template <class V, class Factor, class D, class Ahead = lookahead<>>
  constexpr void run(const V* in, V* out, Factor factor, const D* metric, Ahead next = {}) const {
    constexpr std::size_t width = width_for<V, T>;
    using state = decltype(prepared<segment<V, width>>(in));
    if constexpr (!FixedSize<state>) {
      static_assert(!std::is_same_v<state, cannot_call>,
                    "lobatto: split_form cannot call `prepare`. It gets a const std::array of a node's F values.");
      static_assert(!std::is_void_v<state>,
                    "lobatto: `prepare` must return a std::array, in the type of the values it gets.");
    } else if (width > 1 && !std::is_constant_evaluated()) {
      run_in_lanes<width>(in, out, factor, metric, next);
    } else {
      run_in_lanes<1>(in, out, factor, metric, next);
    }
  }

  /// `Width` elements, one in each lane. Their output holds the sums meanwhile, since the stack has no room for them.
  template <std::size_t Width, class Scale, class P = pack<T, Width>>
  LOBATTO_OUT_OF_LINE void run_across_lanes(const T* in, T* out, Scale scale, const T* metric, auto next) const {
    const auto factor = detail::factor_in_lanes<P>(scale);
    constexpr std::size_t size = Fields * Nodes;
    constexpr std::size_t parts = size_of<decltype(prepared<segment<T, Width>>(in))>;
    constexpr std::size_t pitch = (Nodes + 1) * Width;
    alignas(P) T room[(parts + Dim) * pitch];
    if constexpr (adds<Scale>) {
      detail::into_lanes<Width, size>(out, +room);
      copy_bytes(out, room, size * sizeof(P));
    }
    for (std::size_t c = 0; c < Fields; ++c) {
      detail::into_lanes<Width, size, Nodes>(in + c * Nodes, room + c * pitch);
    }
    prepare_all<Width, Nodes * Width, pitch, pitch>(+room, +room);
    auto ahead = next.template over<Dim * lines * pairs>();
    detail::unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) {
      detail::into_lanes<Width, data_size, Dim * Nodes>(metric + Axis * Dim * Nodes, room + parts * pitch);
      along<Axis, Width, parts, pitch, Width>(+room, room + parts * pitch, out, factor, ahead);
    });
    copy_bytes(+room, out, size * sizeof(P));
    detail::out_of_lanes<Width, size>(+room, out);
  }

private:
  template <class Segment, std::size_t Pitch = Nodes, class V>
  [[nodiscard]] LOBATTO_INLINE auto prepared(const V* in) const {
    return detail::call_at_nodes<Segment>(
        this->template part<0>(), detail::gather<Fields, std::array>(detail::strided<Pitch, Segment::count>(in)));
  }

  /// From `Count` values of each field to those of each part of the state, in place too.
  template <std::size_t Width, std::size_t Count, std::size_t InPitch, std::size_t Pitch, class V>
  LOBATTO_INLINE void prepare_all(const V* in, V* states) const {
    detail::each_segment<V, Width, Count, false>([&]<class Segment>(Segment, std::size_t q) LOBATTO_INLINE_LAMBDA {
      const auto s = prepared<Segment, InPitch>(in + q);
      detail::unroll<size_of<decltype(s)>>([&](std::size_t c)
                                               LOBATTO_INLINE_LAMBDA { Segment::store(states + c * Pitch + q, s[c]); });
    });
  }

  template <std::size_t Width, class V, class Factor, class D>
  constexpr void run_in_lanes(const V* in, V* out, Factor factor, const D* metric, auto next) const {
    constexpr std::size_t parts = size_of<decltype(prepared<segment<V, Width>>(in))>;
    // A cache line between the parts keeps them from competing for the same few sets.
    constexpr std::size_t pitch =
        Width == 1 ? Nodes + 1 : (Nodes + Width - 1) / Width * Width + cache_line_bytes / sizeof(V);
    aligned_scratch<V, Width, parts * pitch> states(*in);
    prepare_all<Width, Nodes, Nodes, pitch>(in, +states.values.at);
    // A flux that takes no packs would gain nothing from bundles, and see some pairs twice.
    constexpr std::size_t widest = detail::widest_within(lines, Width);
    constexpr std::size_t width = [] {
      if constexpr (widest > 1 && widest >= least_lanes<T>) {
        return Takes<Flux, pack<V, widest>, parts, parts, Dim> ? widest : 1;
      }
      return std::size_t{1};
    }();
    constexpr std::size_t work = Dim * ((lines + width - 1) / width) * pairs;
    auto ahead = next.template over<work>();
    detail::unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) {
      along<Axis, width, parts, pitch>(states.values.at, metric + Axis * Dim * Nodes, out, factor, ahead);
    });
  }

  /// What a bundle of lines holds at one place.
  template <class P, class N, std::size_t Parts>
  struct node_of_bundle {
    std::array<wrapped<P>, Parts> state; ///< as the flux takes it, since a copy would crowd the registers
    std::array<N, Dim> half_normal;
    std::array<P, Fields> sum;
  };

  /// `Elements` lie interleaved, as one more, fastest, axis.
  template <std::size_t Axis, std::size_t Width, std::size_t Parts, std::size_t Pitch, std::size_t Elements = 1,
            class V, class D, class Factor>
  constexpr void along(const V* states, const D* normals, V* out, Factor factor, auto& ahead) const {
    using P = pack<V, Width>;
    using N = pack<D, Width>;
    constexpr std::size_t layer = detail::fold_first(fold::product, Axis, n, n) * Elements;
    const P zero = detail::zero_like(detail::load<P>(states));
    scratch<node_of_bundle<P, N, Parts>, n> line(
        {same<Parts>(wrapped<P>(zero)), same<Dim>(detail::load<N>(normals)), same<Fields>(zero)});
    auto* const at = line.values.at;
    for (std::size_t first = 0; first < lines * Elements; first += Width) {
      const line_bundle<V, Width, n, layer, lines * Elements> bundle(first);
      LOBATTO_KEEP_LOOP
      for (std::size_t c = 0; c < Parts; ++c) {
        bundle.read(states + c * Pitch,
                    [&](std::size_t i, const P& s) LOBATTO_INLINE_LAMBDA { at[i].state[c] = wrapped<P>(s); });
      }
      LOBATTO_KEEP_LOOP
      for (std::size_t d = 0; d < Dim; ++d) {
        line_bundle<D, Width, n, layer, lines * Elements>(first).read(
            normals + d * Nodes * Elements,
            [&](std::size_t i, const N& m) LOBATTO_INLINE_LAMBDA { at[i].half_normal[d] = detail::times(m, T{0.5}); });
      }
      sum_pairs(at, zero, ahead);
      LOBATTO_KEEP_LOOP
      for (std::size_t c = 0; c < Fields; ++c) {
        bundle.write(
            out + c * Nodes * Elements, [&](std::size_t i) LOBATTO_INLINE_LAMBDA { return at[i].sum[c]; },
            detail::adding_if<(adds<Factor> || Axis != 0)>(factor));
      }
    }
  }

  template <std::size_t Count, class P>
  static LOBATTO_INLINE std::array<P, Count> same(const P& value) {
    return detail::repeat<std::array<P, Count>>(value, std::make_index_sequence<Count>{});
  }

  /// The one place that calls the flux, for every axis.
  template <class P, class N, std::size_t Parts>
  LOBATTO_FLATTEN LOBATTO_OUT_OF_LINE void sum_pairs(node_of_bundle<P, N, Parts>* at, const P& zero,
                                                     auto& ahead) const {
    LOBATTO_TABLE twice_d = evaluated<scaled<Derivative, 2, 1>>::matrix;
    detail::unroll<n>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { at[i].sum = same<Fields>(zero); });
    LOBATTO_KEEP_LOOP
    for (std::size_t distance = 1; distance < n; ++distance) {
      LOBATTO_KEEP_LOOP
      for (std::size_t i = 0, j = distance; j < n; ++i, ++j) {
        ahead.in.template step<1>();
        ahead.data.template step<1>();
        ahead.out.template step<1>();
        const auto normal = detail::generate<wrapped<N>, Dim, std::array>(
            [&](std::size_t d) LOBATTO_INLINE_LAMBDA { return at[i].half_normal[d] + at[j].half_normal[d]; });
        const auto call = [&]() LOBATTO_INLINE_LAMBDA {
          return detail::call_at_nodes<segment<P, 1>>(this->template part<1>(), at[i].state, at[j].state, normal);
        };
        if constexpr (std::is_same_v<decltype(call()), std::array<wrapped<P>, Fields>>) {
          const std::array<P, Fields> flux = detail::recast<P>(call());
          const T forth = twice_d[i][j];
          const T back = twice_d[j][i];
          detail::unroll<Fields>([&](std::size_t c) LOBATTO_INLINE_LAMBDA {
            at[i].sum[c] = detail::multiply_add(flux[c], forth, at[i].sum[c]);
            at[j].sum[c] = detail::multiply_add(flux[c], back, at[j].sum[c]);
          });
        } else {
          refuse_flux<Flux, !std::is_same_v<decltype(call()), cannot_call>>();
        }
      }
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
