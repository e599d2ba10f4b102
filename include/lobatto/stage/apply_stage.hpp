// Defines apply_stage.
#pragma once

#include <lobatto/detail/batch/checked_batch.hpp>
#include <lobatto/detail/stage/stage_loop.hpp>
#include <lobatto/faces/surface_term.hpp>
#include <lobatto/stage/dg_mesh.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

namespace detail {

template <class Range, class V>
concept RangeOf = std::is_same_v<std::remove_const_t<value_in<Range>>, V>;

template <class Volume, class Faces, class V, class D>
constexpr bool check_terms_of_stage() {
  constexpr std::size_t terms = Faces::dimension * Faces::dimension;
  constexpr bool takes_metric = Volume::data_size == terms || Volume::data_size == terms * Faces::nodes;
  constexpr bool same_element =
      Volume::cols == Faces::size && std::is_same_v<typename Volume::value_type, typename Faces::value_type>;
  static_assert(
      takes_metric,
      "lobatto: the volume term's data must be the metric terms. Write pointwise<Dim * Dim>, or pointwise<0, Dim * Dim> on an affine mesh.");
  static_assert(same_element,
                "lobatto: the volume term and the faces take different elements. Give both the same basis, Dim and F.");
  static_assert(!Volume::needs_lumped_faces || Faces::is_lumped,
                "lobatto: split_form needs lumped faces. Write surface_term<B, Dim, F, share::lumped>.");
  constexpr std::size_t outputs = Faces::template count_outputs<V, D>();
  constexpr bool same_result = outputs * Faces::nodes == Volume::rows && Volume::rows <= Faces::size;
  static_assert(same_result || outputs == 0,
                "lobatto: the volume term and the flux must give equally many fields, and at most F.");
  return takes_metric && same_element && same_result;
}

template <class V, std::size_t Size, class Update, class... Others>
constexpr bool check_update() {
  constexpr bool are_alike = (RangeOf<Others, V> && ...);
  static_assert(
      are_alike,
      "lobatto: what follows the update must be contiguous ranges with the values of `next`. Let it capture numbers.");
  if constexpr (are_alike) {
    constexpr bool fits = UpdatesWith<Update, V, value_in<Others>...>;
    static_assert(
        fits,
        "lobatto: the update must take (rate, u, others...), with one value for each range that follows it, and return the value of `next`.");
    return fits && (check_arrays<Others, Size>() && ...);
  }
  return false;
}

/// Whether arrays that are written share memory with any other. `next` may be a const one of the others, since each
/// value of that is read just before it is written.
template <class Next, class... Others>
constexpr bool stage_overlaps(auto each_input, std::span<Next> next, std::span<Others>... others) {
  const auto meets_input = [&](auto written) {
    return each_input([&](auto read) { return detail::overlaps(read, written); });
  };
  [[maybe_unused]] const auto is_clash = [&]<class Other>(std::span<Other> other) {
    if constexpr (std::is_const_v<Other>) {
      return detail::overlaps(other, next) && detail::value_at(other, 0) != detail::value_at(next, 0);
    } else {
      const int meetings = (int{detail::overlaps(others, other)} + ... + 0); // with itself too
      return meetings > 1 || meets_input(other) || detail::overlaps(other, next);
    }
  };
  return (meets_input(next) || ... || is_clash(others));
}

} // namespace detail

/// One stage of a DG scheme. For each element of a `dg_mesh` it finds rate = (volume + faces) / J, and sets each value
/// of `next` to `update(rate, u, others...)`. `volume` is an operator whose data is the metric terms, and `faces` is a
/// `surface_term`. The update gets one value of each range, as numbers or as packs; those of `others` that are not
/// const come by reference, and may be changed. Nothing is written unless it returns `ok`.
template <Operator Volume, class Kernel, class... Parts, class In, class Next, class Update, class... Others>
[[nodiscard]] constexpr status apply_stage(const Volume& volume, const detail::surface_operator<Kernel>& faces,
                                           const dg_mesh<Parts...>& mesh, const In& u, Next&& next,
                                           const Update& update, Others&&... others) {
  using T = typename Kernel::value_type;
  using Metric = std::remove_cvref_t<decltype(mesh.metric)>;
  using Jacobian = std::remove_cvref_t<decltype(mesh.jacobian)>;
  constexpr std::size_t dim = Kernel::dimension;
  constexpr std::size_t size = Kernel::size;
  if constexpr (detail::check_mesh<const In, T, size>() &&
                detail::check_mesh<std::remove_reference_t<Next>, T, size>() &&
                detail::check_links<const std::remove_cvref_t<decltype(mesh.links)>, dim, const face_link>() &&
                detail::check_hanging<std::remove_cvref_t<decltype(mesh.hanging)>, dim>()) {
    using V = std::remove_const_t<detail::value_in<const In>>;
    using D = std::remove_const_t<detail::value_in<const Metric>>;
    constexpr bool has_jacobians = detail::RangeOf<const Jacobian, D>;
    static_assert(has_jacobians, "lobatto: the Jacobians must be a contiguous range, in the type of the metric terms.");
    if constexpr (has_jacobians && detail::check_ranges<T, const In, std::remove_reference_t<Next>>() &&
                  detail::check_terms_of_stage<Volume, Kernel, V, D>() &&
                  detail::check_batch_data<Volume, V, const Metric>() &&
                  detail::check_update<V, size, Update, std::remove_reference_t<Others>...>()) {
      const auto table = detail::link_table_of<dim>(mesh.links, mesh.hanging);
      using loop =
          detail::stage_loop<Volume, Kernel, std::remove_const_t<decltype(table)>, Update, detail::stored_in<const In>,
                             detail::stored_in<const Metric>, detail::stored_in<const Jacobian>>;
      const loop stage{volume,
                       kernel_of(faces),
                       update,
                       table,
                       detail::span_of(u),
                       detail::span_of(mesh.metric),
                       detail::span_of(mesh.jacobian)};

      const std::size_t count = detail::value_count(stage.jacobian) / loop::jacobians;
      const std::size_t with_ghosts = detail::value_count(stage.u) / size;
      const std::size_t written = detail::value_count(detail::span_of(next)) / size;
      if (!detail::holds_elements(mesh.jacobian, count, loop::jacobians) ||
          !detail::holds_elements(mesh.metric, count, Volume::data_size) || !detail::holds_whole(mesh.links, 2 * dim) ||
          !detail::holds_whole(u, size) || table.linked() < count || with_ghosts < count ||
          (written != count && written != with_ghosts) || !detail::holds_elements(next, written, size) ||
          !(detail::holds_elements(others, written, size) && ...)) {
        return status::size_mismatch;
      }
      const auto each_input = [&](auto test) { return test(stage.u) || test(stage.metric) || test(stage.jacobian); };
      if (detail::stage_overlaps(each_input, detail::span_of(next), detail::span_of(others)...)) {
        return status::overlap;
      }
      const std::size_t last = mesh.last == detail::to_the_end ? count : mesh.last;
      status found = mesh.first <= last && last <= count ? volume.check() : status::index_out_of_range;
      for (std::size_t e = mesh.first; found == status::ok && e < last; ++e) {
        found = table.fault_of(e, with_ghosts, Kernel::on_boundary);
      }
      if (found == status::ok) {
        stage.run(mesh.first, last, detail::span_of(next), detail::span_of(others)...);
      }
      return found;
    }
  }
  return status::size_mismatch;
}

} // namespace lobatto::inline LOBATTO_ISA
