#pragma once

// Finds the faces that have the same vertices, by sorting them. The links are the only room that it needs: `element`
// counts the buckets of the sort, and `turn` holds its order, until both get their results.

#include <lobatto/core/face_link.hpp>
#include <lobatto/core/status.hpp>
#include <lobatto/detail/data/ranges.hpp>
#include <lobatto/detail/faces/face_walk.hpp>
#include <lobatto/detail/numeric/real.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Sorts entry(0), ..., entry(count - 1) in place, in O(count log count) at worst.
constexpr void heap_sort(std::size_t count, auto entry, auto is_less) {
  const auto sink = [&](std::size_t parent, std::size_t end) {
    for (std::size_t child = 2 * parent + 1; child < end; parent = child, child = 2 * child + 1) {
      child += child + 1 < end && is_less(entry(child), entry(child + 1)) ? 1U : 0U;
      if (!is_less(entry(parent), entry(child))) {
        return;
      }
      std::swap(entry(parent), entry(child));
    }
  };
  for (std::size_t parent = count / 2; parent-- != 0;) {
    sink(parent, count);
  }
  for (std::size_t end = count; end-- > 1;) {
    std::swap(entry(0), entry(end));
    sink(0, end);
  }
}

/// A face of the mesh has the number of its link.
template <std::size_t Dim, class Corner, class Link>
class face_matcher {
  static constexpr int faces = 2 * Dim;
  static constexpr int turns = turn_count<Dim>;
  static constexpr std::size_t corners = std::size_t{1} << Dim;

  using vertex = std::remove_const_t<typename entry_shape<Corner>::value>;
  using vertices = std::array<vertex, corners / 2>;

  std::span<Corner> corners_;
  std::span<Link> links_;
  int count_ = static_cast<int>(detail::value_count(links_));

public:
  constexpr face_matcher(std::span<Corner> all_corners, std::span<Link> links) : corners_(all_corners), links_(links) {}

  [[nodiscard]] constexpr bool repeats_a_vertex() const {
    bool repeats = false;
    for (std::size_t k = 0; k < detail::value_count(corners_); ++k) {
      for (std::size_t other = k - k % corners; other < k; ++other) {
        repeats = repeats || *detail::value_at(corners_, other) == *detail::value_at(corners_, k);
      }
    }
    return repeats;
  }

  /// After a fault every link is out of range, so that none is taken for a result.
  [[nodiscard]] constexpr status link_all() const {
    sort_faces();
    status found = pair_faces();
    for (int k = 0; found == status::ok && k < count_; ++k) {
      found = find_turn(k);
    }
    for (int k = 0; found != status::ok && k < count_; ++k) {
      link(k) = {count_, -1, -1};
    }
    return found;
  }

private:
  /// Below, at or above 0. The comparisons of std::array call memcmp, which device code lacks.
  static constexpr int compare(const vertices& a, const vertices& b) {
    std::size_t q = 0;
    while (q + 1 < a.size() && a[q] == b[q]) {
      ++q;
    }
    return a[q] < b[q] ? -1 : int{a[q] != b[q]};
  }

  [[nodiscard]] constexpr face_link& link(int k) const {
    return *detail::value_at(links_, static_cast<std::size_t>(k));
  }

  [[nodiscard]] constexpr int& order(int place) const { return link(place).turn; }

  [[nodiscard]] constexpr vertices vertices_of(int k, int turn = 0) const {
    const auto* const own = detail::value_at(corners_, static_cast<std::size_t>(k / faces) * corners);
    const face_walk<2> walk(k % faces, turn);
    return detail::generate<vertex, corners / 2, std::array>([&](std::size_t q) { return own[walk.node(q)]; });
  }

  /// The vertices in ascending order, which is the same from both sides.
  [[nodiscard]] constexpr vertices key(int k) const {
    vertices sorted = vertices_of(k);
    for (std::size_t last = 1; last < sorted.size(); ++last) {
      for (std::size_t q = last; q != 0 && sorted[q] < sorted[q - 1]; --q) {
        std::swap(sorted[q], sorted[q - 1]);
      }
    }
    return sorted;
  }

  /// Into buckets by their least vertex, which leaves a few faces in each on most meshes; and then each bucket.
  constexpr void sort_faces() const {
    const auto end_of_bucket = [&](int k) -> int& {
      return link(static_cast<int>(detail::as_unsigned(key(k)[0]) % detail::as_unsigned(count_))).element;
    };
    for (int k = 0; k < count_; ++k) {
      link(k).element = 0;
    }
    for (int k = 0; k < count_; ++k) {
      ++end_of_bucket(k);
    }
    for (int bucket = 0, start = 0; bucket < count_; ++bucket) {
      start += std::exchange(link(bucket).element, start);
    }
    for (int k = 0; k < count_; ++k) {
      order(end_of_bucket(k)++) = k;
    }
    for (int bucket = 0, start = 0; bucket < count_; start = link(bucket++).element) {
      detail::heap_sort(
          static_cast<std::size_t>(link(bucket).element - start),
          [&](std::size_t place) -> int& { return order(start + static_cast<int>(place)); },
          [&](int a, int b) { return compare(key(a), key(b)) < 0; });
    }
  }

  [[nodiscard]] constexpr status pair_faces() const {
    const auto meets_next = [&](int place) {
      return place + 1 < count_ && compare(key(order(place)), key(order(place + 1))) == 0;
    };
    const auto point = [&](int from, int to) {
      link(from).element = to / faces;
      link(from).face = to % faces;
    };
    for (int place = 0; place < count_; ++place) {
      if (!meets_next(place)) {
        point(order(place), -faces);
      } else if (meets_next(++place)) {
        return status::overlap;
      } else {
        point(order(place - 1), order(place));
        point(order(place), order(place - 1));
      }
    }
    return status::ok;
  }

  [[nodiscard]] constexpr status find_turn(int k) const {
    face_link& own = link(k);
    own.turn = 0;
    if (own.element < 0) {
      return status::ok;
    }
    // Opposite faces have all the vertices: the element stands twice, or a periodic mesh is only two across.
    if (Dim > 1 && k % 2 == 0 && link(k + 1).element == own.element) {
      return status::overlap;
    }
    while (own.turn < turns && compare(vertices_of(own.element * faces + own.face, own.turn), vertices_of(k)) != 0) {
      ++own.turn;
    }
    return own.turn < turns ? status::ok : status::invalid_jacobian; // one side's face is twisted
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
