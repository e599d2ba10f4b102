#pragma once

// Sum factorisation on one element, x first. Only the last direction touches the output, so it can also add to it.

#include <lobatto/detail/sweep/lines.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Tensor, std::size_t Width>
constexpr bool x_fits_one_pack() {
  using x = typename Tensor::template direction_type<0>;
  using y = typename Tensor::template direction_type<1>;
  return y::is_inlined && x::rows <= Width && choose_lines<x, Width, 1, y::cols>() == lines_kind::columns_in_packs;
}

/// Applies directions 0 to `Axis` to `Count` adjacent pieces that have just those directions.
template <std::size_t Axis, std::size_t Width, std::size_t Count, class Tensor, class V, class Factor>
LOBATTO_INLINE void apply_directions(const Tensor& tensor, const V* in, V* out, const Factor& factor) {
  using op = typename Tensor::template direction_type<Axis>;
  constexpr std::size_t layer_in = Tensor::template cols_below<Axis>;
  constexpr std::size_t layer_out = Tensor::template rows_below<Axis>;
  if constexpr (Tensor::template is_identity_below<Axis> && (Axis == 0 || !is_identity<op>)) {
    detail::sweep_lines<Width, layer_in, Count>(tensor.template part<Axis>(), in, out, factor);
  } else if constexpr (is_identity<op>) {
    detail::apply_directions<Axis - 1, Width, Count * op::rows>(tensor, in, out, factor);
  } else if constexpr (Axis == 1 && x_fits_one_pack<Tensor, Width>()) {
    // The lines that x makes are the packs that y takes, so they need not pass through memory.
    using x = typename Tensor::template direction_type<0>;
    in = detail::unforwarded(in);
    repeat_steps<Count, 1, false>([&](std::size_t piece) LOBATTO_INLINE_LAMBDA {
      const auto lines =
          generate<typename segment<V, layer_out>::data, op::cols>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
            return sum_of_columns<x, segment<V, layer_out>, 0>(in + (piece * op::cols + j) * layer_in);
          });
      op::on_line(detail::adjacent(lines.at),
                  detail::strided<layer_out, layer_out>(out + piece * op::rows * layer_out, factor));
    });
  } else {
    constexpr std::size_t group = pieces_together<Width, Count, layer_out * op::cols>;
    aligned_scratch<V, Width, group * layer_out * op::cols> between(*in);
    repeat_steps<Count / group, group, false>([&](std::size_t first) LOBATTO_INLINE_LAMBDA {
      detail::apply_directions<Axis - 1, Width, group * op::cols>(tensor, in + first * layer_in * op::cols,
                                                                  between.values.at, unscaled{});
      detail::sweep_lines<Width, layer_out, group, op, V>(tensor.template part<Axis>(), between.values.at,
                                                          out + first * layer_out * op::rows, factor);
    });
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
