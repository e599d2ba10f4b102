// Defines dg_mesh.
#pragma once

#include <lobatto/detail/faces/face_checks.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

namespace detail {

/// A span is copied, and any other range is referred to.
template <class Range, class Plain = std::remove_cvref_t<Range>>
using referred = std::conditional_t<std::ranges::enable_borrowed_range<Plain> || std::is_same_v<Plain, no_hanging>,
                                    Plain, std::conditional_t<std::is_lvalue_reference_v<Range>, const Plain&, void>>;

inline constexpr std::size_t to_the_end = ~std::size_t{0};

} // namespace detail

/// What `apply_stage` needs of a mesh: `dg_mesh{links, metric, jacobian}`, and the hanging faces as a fourth range if
/// it has any. For each element, `metric` has its `metric_terms` and `jacobian` its `jacobian_determinant`; on an
/// affine mesh, Dim^2 constants and one. It refers to these ranges, which must outlive it.
template <class Links, class Metric, class Jacobian, class Hanging = detail::no_hanging>
struct dg_mesh {
  static_assert(!std::is_void_v<Links> && !std::is_void_v<Metric> && !std::is_void_v<Jacobian> &&
                    !std::is_void_v<Hanging>,
                "lobatto: dg_mesh refers to its ranges, and a temporary one would not last. Name it first.");

  Links links;
  Metric metric;
  Jacobian jacobian;
  Hanging hanging{};
  /// The run of elements that a stage takes.
  std::size_t first = 0;
  std::size_t last = detail::to_the_end;

  /// The same mesh, of which a stage takes only the elements from `from` to before `to`: one thread's run.
  [[nodiscard]] constexpr dg_mesh elements(std::size_t from, std::size_t to) const {
    return {links, metric, jacobian, hanging, from, to};
  }
};

/// From the three or four ranges.
template <class Links, class Metric, class Jacobian, class... Hanging>
dg_mesh(Links&&, Metric&&, Jacobian&&, Hanging&&...)
    -> dg_mesh<detail::referred<Links>, detail::referred<Metric>, detail::referred<Jacobian>,
               detail::referred<Hanging>...>;

} // namespace lobatto::inline LOBATTO_ISA
