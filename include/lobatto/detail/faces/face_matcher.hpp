#pragma once

// Finds the faces that have the same vertices. The links are the only room that it needs, so until the end their
// members hold other things.

#include <lobatto/core/status.hpp>
#include <lobatto/detail/faces/corner_table.hpp>
#include <lobatto/detail/simd/prefetch.hpp>

#include <cstddef>
#include <limits>
#include <span>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Dim, class Corner, class Link>
class face_matcher {
  using table = corner_table<Dim, Corner>;
  static constexpr int none = -1;
  static constexpr int ahead = 16; ///< by how many links it asks early for corners

  table corners_;
  std::span<Link> links_;
  int count_ = static_cast<int>(detail::value_count(links_));

public:
  constexpr face_matcher(std::span<Corner> corners, std::span<Link> links) : corners_(corners), links_(links) {}

  /// After a fault every link is out of range, so that none is taken for a result.
  [[nodiscard]] constexpr status link_all() const {
    if (!repeats_a_vertex() && !shares_a_diagonal() && pair_faces() && find_turns()) {
      return status::ok;
    }
    for (int k = 0; k < count_; ++k) {
      link(k) = {count_, -1, -1};
    }
    return status::invalid_mesh;
  }

private:
  [[nodiscard]] constexpr face_link& link(int k) const {
    return *detail::value_at(links_, static_cast<std::size_t>(k));
  }

  /// visit(a, b) for all pairs of an element's corners, with b < a.
  static LOBATTO_INLINE void each_pair(auto visit) {
    for (std::size_t a = 1; a < table::corners; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        visit(a, b);
      }
    }
  }

  /// Asks for the corners of a face, if there is such a face.
  LOBATTO_INLINE void ask_for(int k) const {
    constexpr std::size_t bytes = table::corners * sizeof(typename table::vertex);
    detail::prefetch(corners_.of_element(0), static_cast<std::size_t>(k / table::faces) * bytes);
    detail::prefetch(corners_.of_element(0), static_cast<std::size_t>(k / table::faces) * bytes + bytes - 1);
  }

  [[nodiscard]] constexpr bool repeats_a_vertex() const {
    bool repeats = false;
    for (int e = 0; e < count_ / table::faces; ++e) {
      const auto* const own = corners_.of_element(e);
      each_pair([&](std::size_t a, std::size_t b) { repeats |= own[a] == own[b]; });
    }
    return repeats;
  }

  /// The links as a hash table of pairs of vertices. `element` starts a bucket's chain of entries, `turn` is the entry
  /// after this one, and two bits of `face` rule out nearly all pairs without a look at the chain.
  struct bucket {
    face_link& own;
    int bits;

    [[nodiscard]] constexpr bool may_hold() const { return (own.face & bits) == bits; }
  };

  [[nodiscard]] constexpr bucket bucket_of(int hash_a, int hash_b) const {
    constexpr int digits = std::numeric_limits<int>::digits;
    const int sum = hash_a / 2 + hash_b / 2;
    return {link((hash_a ^ hash_b) % count_), 1 << sum % digits | 1 << sum / digits % digits};
  }

  /// Whether two opposite corners of an element belong to another one too. So they do if an element stands twice, in
  /// any order, or if its corners go round a face.
  [[nodiscard]] constexpr bool shares_a_diagonal() const {
    for (int k = 0; k < count_; ++k) {
      link(k) = {none, 0, none};
    }
    return enter_or_find<true>() || enter_or_find<false>();
  }

  /// visit(a, b, their bucket) for the diagonals of an element, or for its other pairs of corners.
  template <bool Diagonals>
  LOBATTO_INLINE void each_bucket(int e, auto visit) const {
    const auto* const own = corners_.of_element(e);
    const auto hashes = generate<int, table::corners>([&](std::size_t c) { return detail::scrambled(own[c]); });
    each_pair([&](std::size_t a, std::size_t b) LOBATTO_INLINE_LAMBDA {
      if ((a + b == table::corners - 1) == Diagonals) {
        visit(a, b, bucket_of(hashes.at[a], hashes.at[b]));
      }
    });
  }

  /// Whether the table has one of those pairs. Diagonals are then entered.
  template <bool Diagonals>
  [[nodiscard]] constexpr bool enter_or_find() const {
    constexpr int diagonals = table::corners / 2;
    const int elements = count_ / table::faces;
    bool found = false;
    for (int e = 0; !found && e < elements; ++e) {
      each_bucket<Diagonals>((e + 2) % elements, [](std::size_t /*a*/, std::size_t /*b*/, bucket later)
                                                     LOBATTO_INLINE_LAMBDA { detail::prefetch(&later.own.face, 0); });
      const auto* const own = corners_.of_element(e);
      each_bucket<Diagonals>(e, [&](std::size_t a, std::size_t b, bucket place) {
        for (int d = place.may_hold() ? place.own.element : none; d != none; d = link(d).turn) {
          const auto* const other = corners_.of_element(d / diagonals);
          const auto is_end = [&](auto vertex) {
            return vertex == other[d % diagonals] || vertex == other[2 * diagonals - 1 - d % diagonals];
          };
          found = found || (is_end(own[a]) && is_end(own[b]));
        }
        if constexpr (Diagonals) {
          const int d = e * diagonals + static_cast<int>(b);
          link(d).turn = std::exchange(place.own.element, d);
          place.own.face |= place.bits;
        }
      });
    }
    return found;
  }

  /// Sorts the links from `first` to before `last` by `element`, whose values are spread evenly from `least` to `most`.
  constexpr void sort(int first, int last, int least, int most) const {
    constexpr int few = 12;
    const auto exchange = [&](int a, int b) {
      std::swap(link(a).element, link(b).element);
      std::swap(link(a).face, link(b).face);
    };
    while (last - first > few && least < most) {
      const int middle = least + (most - least) / 2;
      int split = first;
      for (int k = first; k < last; ++k) { // without a branch, which could not be foreseen
        const bool is_lower = link(k).element <= middle;
        exchange(k, split);
        split += int{is_lower};
      }
      sort(first, split, least, middle);
      first = split;
      least = middle + 1;
    }
    for (int k = first + 1; k < last; ++k) {
      for (int place = k; place != first && link(place).element < link(place - 1).element; --place) {
        exchange(place, place - 1);
      }
    }
  }

  /// Leaves each face's partner in `turn`. The other members become a list of the faces, sorted by a hash of their
  /// vertices.
  [[nodiscard]] constexpr bool pair_faces() const {
    for (int k = 0; k < count_; ++k) {
      link(k) = {table::hash(corners_.of_face(k)), k, none};
    }
    sort(0, count_, 0, (std::numeric_limits<int>::max)());
    bool only_pairs = true;
    for (int a = 0; a < count_; ++a) {
      const int later = link(a < count_ - ahead ? a + ahead : a).face;
      ask_for(later);
      detail::prefetch(&link(later).turn, 0);
      for (int b = a + 1; b < count_ && link(b).element == link(a).element; ++b) {
        if (corners_.has_vertices(link(a).face, corners_.of_face(link(b).face))) {
          only_pairs &= std::exchange(link(link(a).face).turn, link(b).face) == none;
          link(link(b).face).turn = link(a).face;
        }
      }
    }
    return only_pairs;
  }

  [[nodiscard]] constexpr bool find_turns() const {
    bool fits = true;
    for (int k = 0; k < count_; ++k) {
      ask_for(link(k < count_ - ahead ? k + ahead : k).turn);
      link(k) = link(k).turn == none ? face_link{} : corners_.link_to(link(k).turn, corners_.of_face(k));
      fits &= link(k).turn < int{turn_count<Dim>};
    }
    return fits;
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
