#pragma once

// The same mesh with each element rotated at random, as a mesh generator leaves them.

#include "stage.hpp"

#include <array>
#include <random>
#include <utility>

namespace bench::stage {

class turned_mesh {
  std::vector<std::array<unsigned, 3>> quarter_turns_; ///< of each element, about each axis

  /// The number that node q of element e had, with n nodes on a line.
  [[nodiscard]] std::size_t former_node(std::size_t e, std::size_t n, std::size_t q) const {
    std::array place{q % n, q / n % n, q / n / n};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (unsigned k = 0; k < quarter_turns_[e][axis]; ++k) {
        place[(axis + 1) % 3] = n - 1 - std::exchange(place[(axis + 2) % 3], place[(axis + 1) % 3]);
      }
    }
    return place[0] + n * (place[1] + n * place[2]);
  }

public:
  mesh cells;

  explicit turned_mesh(const mesh& plain) : quarter_turns_(plain.corners.size() / 8), cells(plain) {
    std::minstd_rand random(1); // NOLINT(cert-msc51-cpp,bugprone-random-generator-seed): every run takes the same mesh
    for (auto& turns : quarter_turns_) {
      for (unsigned& count : turns) {
        count = static_cast<unsigned>(random() >> 8U) % 4;
      }
    }
    for (std::size_t k = 0; k < cells.corners.size(); ++k) {
      cells.corners[k] = plain.corners[k - k % 8 + former_node(k / 8, 2, k % 8)];
    }
  }

  /// Where value k of the four fields lies on the plain mesh.
  [[nodiscard]] std::size_t former_place(std::size_t n, std::size_t k) const {
    const std::size_t nodes = n * n * n;
    return k - k % nodes + former_node(k / nodes / 4, n, k % nodes);
  }
};

} // namespace bench::stage
