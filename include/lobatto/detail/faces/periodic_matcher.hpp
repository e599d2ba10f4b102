#pragma once

// Links each *source*, a boundary face whose vertices all have images, with the face of those images. Meanwhile `face`
// holds a link's turn too, so that `turn` can be a slot of a hash table of the sources.

#include <lobatto/core/status.hpp>
#include <lobatto/detail/faces/corner_table.hpp>

#include <cstddef>
#include <span>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Dim, class Corner, class Image, class Link>
class periodic_matcher {
  using table = corner_table<Dim, Corner>;
  using face_vertices = typename table::face_vertices;
  static constexpr int none = -1;
  static constexpr int turns = turn_count<3>;

  table corners_;
  std::span<Image> image_;
  std::span<Link> links_;
  int count_ = static_cast<int>(detail::value_count(links_));

public:
  constexpr periodic_matcher(std::span<Corner> corners, std::span<Image> image, std::span<Link> links)
      : corners_(corners), image_(image), links_(links) {}

  /// Every vertex must lie within the images, and every turn in range.
  [[nodiscard]] constexpr status link_all() const {
    for (int k = 0; k < count_; ++k) {
      link(k).face = link(k).face * turns + link(k).turn;
      link(k).turn = none;
    }
    int sources = 0;
    for (int k = 0; k < count_; ++k) {
      if (is_source(k)) {
        int slot = table::hash(images_of(k)) % count_;
        while (link(slot).turn != none) {
          slot = (slot + 1) % count_;
        }
        link(slot).turn = k;
        ++sources;
      }
    }

    bool fits = true;
    int last_target = none;
    each_pair([&](int source, int target) {
      const bool leads_on = is_source(target) && !corners_.has_vertices(source, images_of(target));
      fits = fits && source != target && target != last_target && !leads_on &&
             corners_.link_to(target, images_of(source)).turn < int{turn_count<Dim>};
      last_target = target;
      --sources;
    });
    if (fits && sources == 0) {
      each_pair([&](int source, int target) {
        const face_link forth = corners_.link_to(target, images_of(source));
        link(source) = {forth.element, forth.face * turns + forth.turn, link(source).turn};
        link(target) = {source / table::faces, source % table::faces * turns + inverse_turn(forth.turn),
                        link(target).turn};
      });
    }

    for (int k = 0; k < count_; ++k) {
      link(k).turn = (link(k).face % turns + turns) % turns; // a hanging face's mark is negative
      link(k).face = (link(k).face - link(k).turn) / turns;
    }
    return fits && sources == 0 ? status::ok : status::invalid_mesh;
  }

private:
  [[nodiscard]] constexpr face_link& link(int k) const {
    return *detail::value_at(links_, static_cast<std::size_t>(k));
  }

  [[nodiscard]] constexpr auto image_of(auto vertex) const { return image_[static_cast<std::size_t>(vertex)]; }

  [[nodiscard]] constexpr bool is_source(int k) const {
    bool all = link(k).element < 0;
    for (const auto vertex : corners_.of_face(k).at) {
      all = all && image_of(vertex) >= 0;
    }
    return all;
  }

  [[nodiscard]] constexpr face_vertices images_of(int k) const {
    face_vertices face = corners_.of_face(k);
    for (auto& vertex : face.at) {
      vertex = static_cast<typename table::vertex>(image_of(vertex));
    }
    return face;
  }

  /// visit(source, target) for each boundary face that is the image of a source.
  constexpr void each_pair(auto visit) const {
    for (int target = 0; target < count_; ++target) {
      int slot = link(target).element < 0 ? table::hash(corners_.of_face(target)) % count_ : none;
      for (int tried = 0; slot != none && tried < count_ && link(slot).turn != none; ++tried) {
        if (corners_.has_vertices(target, images_of(link(slot).turn))) {
          visit(+link(slot).turn, target);
        }
        slot = (slot + 1) % count_;
      }
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
