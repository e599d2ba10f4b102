#pragma once

// Where the nodes of a face lie in an element. A face's own axes are the element's other ones, in their order.

#include <lobatto/detail/platform/compiler.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Dim>
inline constexpr std::size_t turn_count = Dim == 3 ? 8 : Dim;

/// The turn of the link that leads back. After a swap, the other axis is the reversed one.
constexpr int inverse_turn(int turn) {
  return turn == 5 || turn == 6 ? 11 - turn : turn;
}

/// A face of an element with `Size` nodes on a line, in the order of a neighbour whose link has this turn.
template <std::size_t Size>
class face_walk {
  static constexpr int n = static_cast<int>(Size);

  int origin_;
  int along_i_;
  int along_j_;

public:
  LOBATTO_INLINE explicit face_walk(int face, int turn = 0) {
    const int axis = face / 2;
    const int normal = axis == 0 ? 1 : (axis == 1 ? n : n * n);
    const int first = axis == 0 ? n : 1;
    const int second = axis == 2 ? n : n * n;
    const bool reverses_first = turn % 2 == 1;
    const bool reverses_second = turn % 4 >= 2;
    const int along_first = reverses_first ? -first : first;
    const int along_second = reverses_second ? -second : second;
    origin_ = (n - 1) * (face % 2 * normal + (reverses_first ? first : 0) + (reverses_second ? second : 0));
    along_i_ = turn < 4 ? along_first : along_second;
    along_j_ = turn < 4 ? along_second : along_first;
  }

  [[nodiscard]] LOBATTO_INLINE std::size_t node(std::size_t i, std::size_t j) const {
    return static_cast<std::size_t>(std::ptrdiff_t{origin_} + static_cast<std::ptrdiff_t>(i) * along_i_ +
                                    static_cast<std::ptrdiff_t>(j) * along_j_);
  }

  /// For face node number q = i + n j.
  [[nodiscard]] LOBATTO_INLINE std::size_t node(std::size_t q) const { return node(q % Size, q / Size); }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
