#pragma once

// Finds the faces that have the same vertices. The links are the only room that it needs, so until the end their
// members hold other things.

#include <lobatto/core/status.hpp>
#include <lobatto/detail/faces/corner_table.hpp>

#include <cstddef>
#include <limits>
#include <span>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Dim, class Corner, class Link>
class face_matcher {
  using table = corner_table<Dim, Corner>;
  static constexpr int none = -1;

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

  [[nodiscard]] constexpr bool repeats_a_vertex() const {
    bool repeats = false;
    for (int e = 0; e < count_ / table::faces; ++e) {
      const auto* const own = corners_.of_element(e);
      for (std::size_t a = 1; a < table::corners; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
          repeats |= own[a] == own[b];
        }
      }
    }
    return repeats;
  }

  /// The links as a hash table of pairs of vertices. `element` starts a bucket's chain of entries, `turn` is the entry
  /// after this one, and the bits of `face` rule out most pairs without a look at the chain.
  struct bucket {
    face_link& own;
    int bit;
  };

  [[nodiscard]] constexpr bucket bucket_of(int hash_a, int hash_b) const {
    return {link((hash_a ^ hash_b) % count_), 1 << (hash_a / 2 + hash_b / 2) % std::numeric_limits<int>::digits};
  }

  /// Whether two opposite corners of an element belong to another one too. So they do if an element stands twice, in
  /// any order, or if its corners go round a face.
  [[nodiscard]] constexpr bool shares_a_diagonal() const {
    constexpr int diagonals = table::corners / 2;
    const auto end_of = [&](int d, bool is_second) {
      return corners_.of_element(d / diagonals)[is_second ? 2 * diagonals - 1 - d % diagonals : d % diagonals];
    };
    for (int k = 0; k < count_; ++k) {
      link(k) = {none, 0, none};
    }
    for (int d = 0; d < count_ / table::faces * diagonals; ++d) {
      const bucket place = bucket_of(detail::scrambled(end_of(d, false)), detail::scrambled(end_of(d, true)));
      link(d).turn = std::exchange(place.own.element, d);
      place.own.face |= place.bit;
    }

    for (int e = 0; e < count_ / table::faces; ++e) {
      const auto* const own = corners_.of_element(e);
      const auto hashes = generate<int, table::corners>([&](std::size_t c) { return detail::scrambled(own[c]); });
      for (std::size_t a = 1; a < table::corners; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
          const bucket place = bucket_of(hashes.at[a], hashes.at[b]);
          for (int d = (place.own.face & place.bit) == 0 ? none : place.own.element; d != none; d = link(d).turn) {
            const auto is_end = [&](auto vertex) { return vertex == end_of(d, false) || vertex == end_of(d, true); };
            if (d / diagonals != e && is_end(own[a]) && is_end(own[b])) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /// Sorts the links from `first` to before `last` by a member, whose values are spread evenly from `least` to `most`.
  constexpr void sort(int face_link::* key, int first, int last, int least, int most) const {
    constexpr int few = 12;
    while (last - first > few && least < most) {
      const int middle = least + (most - least) / 2;
      int split = first;
      for (int k = first; k < last; ++k) { // without a branch, which could not be foreseen
        std::swap(link(k), link(split));
        split += int{link(split).*key <= middle};
      }
      sort(key, first, split, least, middle);
      first = split;
      least = middle + 1;
    }
    for (int k = first + 1; k < last; ++k) {
      for (int place = k; place != first && link(place).*key < link(place - 1).*key; --place) {
        std::swap(link(place), link(place - 1));
      }
    }
  }

  /// Leaves each face's partner in `face`. Meanwhile `element` is the hash of its vertices, and `turn` its own number.
  [[nodiscard]] constexpr bool pair_faces() const {
    for (int k = 0; k < count_; ++k) {
      link(k) = {table::hash(corners_.of_face(k)), none, k};
    }
    sort(&face_link::element, 0, count_, 0, (std::numeric_limits<int>::max)());
    for (int a = 0; a < count_; ++a) {
      for (int b = a + 1; b < count_ && link(b).element == link(a).element; ++b) {
        if (corners_.has_vertices(link(a).turn, corners_.of_face(link(b).turn))) {
          if (link(a).face != none) {
            return false; // three elements share a face
          }
          link(a).face = link(b).turn;
          link(b).face = link(a).turn;
        }
      }
    }
    sort(&face_link::turn, 0, count_, 0, count_ - 1);
    return true;
  }

  [[nodiscard]] constexpr bool find_turns() const {
    bool fits = true;
    for (int k = 0; k < count_; ++k) {
      link(k) = link(k).face == none ? face_link{} : corners_.link_to(link(k).face, corners_.of_face(k));
      fits &= link(k).turn < int{turn_count<Dim>};
    }
    return fits;
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
