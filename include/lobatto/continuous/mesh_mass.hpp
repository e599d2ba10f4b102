// Defines mesh_mass.
#pragma once

#include <lobatto/core/status.hpp>
#include <lobatto/detail/continuous/element.hpp>
#include <lobatto/detail/continuous/long_lines.hpp>
#include <lobatto/detail/data/ranges.hpp>

#include <cstddef>
#include <limits>
#include <ratio>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// The mass matrix of any number of continuous elements of any widths, blended by `Share` as in `blended_mass`. It is
/// factorised once, into storage that the caller keeps for as long as the object is used.
template <Basis B, ends Ends = ends::free, class Share = std::ratio<0>>
class mesh_mass {
  using T = typename B::value_type;
  using chain = detail::chain<B::degree, Ends>;

  /// The storage holds a link for each element and one more, and then a Jacobian for each element.
  static constexpr std::size_t link_size = chain::is_periodic ? 4 : 3;

  std::span<const T> storage_;
  std::size_t elements_ = 0;
  status status_ = status::size_mismatch;

public:
  /// How many values of storage the constructor needs for this many elements.
  [[nodiscard]] static constexpr std::size_t storage_size(std::size_t elements) {
    return (link_size + 1) * elements + link_size;
  }

  /// Factorises the matrix of elements with these widths into `storage`, of at least `storage_size(widths.size())`
  /// values. Ask `check()` whether that worked.
  template <class Widths, class Storage>
  constexpr mesh_mass(const Widths& widths, Storage&& storage) {
    constexpr bool fits = requires {
      requires std::is_same_v<std::remove_const_t<detail::stored_in<const Widths>>, T>;
      requires std::is_same_v<detail::stored_in<Storage>, T>;
      requires std::is_lvalue_reference_v<Storage> || std::ranges::enable_borrowed_range<std::remove_cv_t<Storage>>;
    };
    static_assert(
        fits,
        "lobatto: mesh_mass needs contiguous ranges of the basis's T: the widths, and writable storage that outlives it.");
    if constexpr (fits) {
      if (detail::is_dense(widths) && detail::is_dense(storage)) {
        status_ = factorise(detail::span_of(widths), detail::span_of(storage));
      }
    }
  }

  /// `ok`, or why the widths or the storage were refused.
  [[nodiscard]] constexpr status check() const { return status_; }

  /// The number of unknowns; 0 unless `check()` is `ok`.
  [[nodiscard]] constexpr std::size_t size() const { return elements_ == 0 ? 0 : chain::size(elements_); }

  /// out = M in on every line of `u[k + inner * (i + size() * block)]`. `out` may be `in`.
  template <class In, class Out, class Stride = std::size_t>
  [[nodiscard]] constexpr status apply(const In& in, Out&& out, Stride inner = 1) const {
    return on_lines(in, out, inner, [jacobians = storage_.last(elements_)](const auto& u) {
      LOBATTO_TABLE element = detail::continuous_element<B, Share>;
      chain::multiply(element, jacobians.size(), [&](std::size_t e) { return jacobians[e]; }, u);
    });
  }

  /// u = M^-1 u on every line of `u[k + inner * (i + size() * block)]`, where i runs along the mesh.
  template <class Values, class Stride = std::size_t>
  [[nodiscard]] constexpr status solve(Values&& u, Stride inner = 1) const {
    return on_lines(u, u, inner, [links = storage_.data(), elements = elements_](const auto& line) {
      LOBATTO_TABLE element = detail::continuous_element<B, Share>;
      chain::solve(
          element, elements,
          [&](std::size_t v) {
            const T* const link = links + v * link_size;
            return detail::chain_link<T>{link[0], link[1], chain::is_periodic ? link[link_size - 1] : 0, link[2]};
          },
          line);
    });
  }

private:
  /// Whether a range has an array for each node, whose values would be taken for neighbours on a line. Arrays of whole
  /// lines or elements, and arrays that `inner` steps over, are what they seem.
  template <class Range>
  [[nodiscard]] constexpr bool holds_fields(const Range& range, std::size_t inner) const {
    constexpr std::size_t length = detail::entry_shape<detail::stored_in<const Range>>::size;
    const std::size_t block = inner * size();
    const bool holds_elements = length == inner * B::degree && size() % B::degree == 0;
    return block != 0 && detail::span_of(range).size() % block == 0 && !detail::span_of(range).empty() &&
           length % block != 0 && inner % length != 0 && !holds_elements;
  }

  constexpr status factorise(std::span<const T> widths, std::span<T> storage) {
    LOBATTO_TABLE element = detail::continuous_element<B, Share>;
    if (widths.empty() || storage.size() < storage_size(widths.size())) {
      return status::size_mismatch;
    }
    storage = storage.first(storage_size(widths.size()));
    if (detail::overlaps(widths, storage)) {
      return status::overlap;
    }
    // With this margin no pivot or reciprocal leaves the range of T.
    constexpr T margin = 16 * B::size * B::size;
    for (const T width : widths) {
      if (!detail::is_positive_and_finite(width) || width < (std::numeric_limits<T>::min)() * margin ||
          width > (std::numeric_limits<T>::max)() / margin) {
        return status::invalid_jacobian;
      }
    }
    elements_ = widths.size();
    storage_ = storage;
    const std::span<T> jacobians = storage.last(elements_);
    chain::factorise(
        element, elements_, [&](std::size_t e) { return jacobians[e] = widths[e] / 2; },
        [](T spike) { return detail::magnitude(spike) < detail::epsilon<T> * detail::epsilon<T>; },
        [&](std::size_t v, const detail::chain_link<T>& link) {
          const T values[] = {link.inverse_pivot, link.multiplier, link.inverse_jacobian, link.spike};
          for (std::size_t k = 0; k < link_size; ++k) {
            storage[v * link_size + k] = values[k];
          }
        });
    return status::ok;
  }

  /// Whether the lines run along an axis of a matrix. A lone line may also have an element in each column.
  template <class Range>
  [[nodiscard]] constexpr bool has_lines(const Range& range, std::size_t inner) const {
    const bool is_lone = inner == 1 && detail::value_count(detail::span_of(range)) == size();
    return detail::is_dense(range) && !holds_fields(range, inner) && detail::is_divided_into(range, inner) &&
           detail::is_divided_into(range, is_lone ? B::degree : inner * size());
  }

  template <class In, class Out, class Stride, class Work>
  [[nodiscard]] constexpr status on_lines(const In& input, Out& output, Stride stride, Work work) const {
    static_assert(
        !std::is_floating_point_v<Stride>,
        "lobatto: the last argument of mesh_mass's apply and solve is the stride `inner`, not a factor. Pass an integer, and scale the result yourself.");
    const auto inner = static_cast<std::size_t>(stride);
    if constexpr (detail::check_ranges<T, const In, Out>()) {
      using V = detail::value_in<Out>;
      const std::span in(detail::value_at(detail::span_of(input), 0), detail::value_count(detail::span_of(input)));
      const std::span out(detail::value_at(detail::span_of(output), 0), detail::value_count(detail::span_of(output)));
      if (status_ != status::ok) {
        return status_;
      }
      const std::size_t blocks = inner == 0 || size() == 0 ? 0 : out.size() / inner / size();
      if (inner == 0 || in.size() != out.size() || out.size() != blocks * inner * size() ||
          !detail::orders_agree(input, output) || !has_lines(input, inner) || !has_lines(output, inner)) {
        return status::size_mismatch;
      }
      const bool in_place = in.data() == out.data();
      if ((!in_place && detail::overlaps(in, out)) || detail::overlaps(storage_, out)) {
        return status::overlap;
      }
      for (std::size_t k = 0; !in_place && k < out.size(); ++k) {
        detail::assign(out[k], in[k]);
      }
      if constexpr (constexpr std::size_t fields = detail::field_count<V, T>; fields > 1) {
        if (!std::is_constant_evaluated()) {
          detail::each_long_line<T>(reinterpret_cast<T*>(out.data()), size(), fields * inner, blocks, work);
          return status::ok;
        }
      }
      detail::each_long_line<T>(out.data(), size(), inner, blocks, work);
    }
    return status::ok;
  }
};

} // namespace lobatto::inline LOBATTO_ISA
