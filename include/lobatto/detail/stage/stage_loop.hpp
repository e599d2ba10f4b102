#pragma once

// A stage's loop over its elements, after every check. It sees all the arrays, and so in main memory can ask for each
// while it works on the others.

#include <lobatto/detail/faces/surface_kernel.hpp>
#include <lobatto/detail/stage/node_update.hpp>
#include <lobatto/detail/sweep/past_cache.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// `U`, `Metric` and `Jacobian` are the entries of those ranges.
template <class Volume, class Faces, class Table, class Update, class U, class Metric, class Jacobian>
struct stage_loop {
  using T = typename Faces::value_type;
  using V = std::remove_const_t<typename entry_shape<U>::value>;
  static constexpr bool is_affine = Volume::data_size == Faces::dimension * Faces::dimension;
  static constexpr std::size_t nodes = Faces::nodes;
  static constexpr std::size_t jacobians = is_affine ? 1 : nodes;
  /// Of `u` and of `next`, as `write_past_cache` asks.
  static constexpr std::size_t cols = Faces::size;
  static constexpr std::size_t rows = Faces::size;

  const Volume& volume;
  const Faces& faces;
  const Update& update;
  Table table;
  std::span<U> u;
  std::span<Metric> metric;
  std::span<Jacobian> jacobian;

  template <class Next, class... Others>
  constexpr void run(std::size_t first, std::size_t last, std::span<Next> next, std::span<Others>... others) const {
    const std::size_t bytes =
        (u.size_bytes() + metric.size_bytes() + next.size_bytes()) + (others.size_bytes() + ... + 0);
    if constexpr (can_look_ahead<V>) {
      if (!std::is_constant_evaluated() && bytes >= least_bytes_in_memory) {
        return run_from_memory(first, last, next, others...);
      }
    }
    for (std::size_t e = first; e < last; ++e) {
      on_element<false>(e, false, detail::value_at(next, e * rows), detail::value_at(others, e * rows)...);
    }
  }

private:
  template <class Next, class... Others>
  void run_from_memory(std::size_t first, std::size_t last, std::span<Next> next, std::span<Others>... others) const {
    const auto on_run = [&](std::size_t start, std::size_t taken, V* to) {
      for (std::size_t e = first + start; e < first + start + taken; ++e, to += rows) {
        on_element<true>(e, e + 1 < last, to, detail::value_at(others, e * rows)...);
      }
    };
    V* const out = detail::value_at(next, first * rows);
    if constexpr (can_pass_cache<stage_loop, V> && !has_other_members<V>) {
      if (next.size_bytes() >= past_cache_bytes) {
        return detail::write_past_cache<stage_loop, 1>(detail::value_at(u, first * cols), out, last - first, on_run);
      }
    }
    on_run(0, last - first, out);
  }

  template <bool InMemory, class... Others>
  LOBATTO_INLINE void on_element(std::size_t e, bool looks_ahead, V* next, Others*... others) const {
    const V* const own = detail::value_at(u, e * cols);
    const auto* const terms = detail::value_at(metric, e * Volume::data_size);
    const auto* const j = detail::value_at(jacobian, e * jacobians);
    aligned_scratch<V, width_for<V, T>, Volume::rows> room(*own);
    V* const rate = room.values.at;

    // Memory must be kept busy all the time, so each term asks for about half of the bytes. The faces of the next
    // element read the one after it.
    const auto values = detail::stream_after<cols>(own + cols);
    const auto geometry =
        detail::together(detail::stream_after<Volume::data_size>(terms), detail::stream_after<jacobians>(j));
    const auto either = []([[maybe_unused]] auto affine, [[maybe_unused]] auto curved) LOBATTO_INLINE_LAMBDA {
      if constexpr (is_affine) {
        return affine;
      } else {
        return curved;
      }
    };
    if constexpr (InMemory) {
      volume.run_on_packs(
          own, rate, unscaled{}, terms,
          lookahead{either(geometry, values), detail::together(detail::stream_after<rows>(others)...), no_stream{}});
    } else {
      volume.run_on_packs(own, rate, unscaled{}, terms);
    }
    faces.template add<Volume::rows / nodes, is_affine>(linked_element<U, Table>{u, table, e, looks_ahead}, rate, terms,
                                                        added<unscaled>{}, either(values, geometry));

    constexpr std::size_t width = update_width<Update, V, width_for<V, T>, Others...>();
    if (width > 1 && !std::is_constant_evaluated()) {
      detail::update_nodes<width, Volume::rows / nodes, nodes, is_affine, V>(update, rate, j, own, next, others...);
    } else {
      detail::update_nodes<1, Volume::rows / nodes, nodes, is_affine, V>(update, rate, j, own, next, others...);
    }
    for (std::size_t k = Volume::rows; k < rows; ++k) {
      detail::assign(next[k], own[k]);
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
