#pragma once

// The two products of a rank-one matrix l r^T. If its vectors have mirror symmetry, nodes i and n - 1 - i share one
// multiplication in r . u, and one in l (r . u).

#include <lobatto/detail/kernel/diagonal.hpp>
#include <lobatto/detail/kernel/dot.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// +1 if reversing a table leaves it as it is, -1 if that negates it, 0 otherwise.
template <class T, std::size_t Size>
constexpr int mirror_parity(const sequence<T, Size>& values) {
  bool even = true;
  bool odd = true;
  for (std::size_t i = 0; i < Size; ++i) {
    even = even && values.at[i] == values.at[Size - 1 - i];
    odd = odd && values.at[i] == -values.at[Size - 1 - i];
  }
  return even ? 1 : -static_cast<int>(odd);
}

/// The first `Count` entries of a table, as a row for `dot`.
template <class Table, std::size_t Count>
struct leading_row {
  static constexpr auto make_terms() {
    sparse_row<decltype(+Table::values.at[0]), Count> row;
    for (std::size_t j = 0; j < Count; ++j) {
      row.append(j, Table::values.at[j]);
    }
    return row;
  }

  static constexpr auto terms = make_terms();
};

/// l_i (r . u), not yet computed, as plus or minus the product at node `Image`.
template <class Products, std::size_t Image, bool IsNegated>
struct mirrored_product {
  const Products& all;
};

template <class Vectors, class V>
struct mirrored {
  static constexpr std::size_t n = Vectors::size;
  static constexpr int parity = mirror_parity(right_table<Vectors>::values);
  static constexpr std::size_t pairs = parity == 0 ? 0 : n / 2;
  using left = left_table<Vectors>;

  /// r . u
  static LOBATTO_INLINE V dot_right(const sequence<V, n>& u) {
    const auto folded = generate<V, n - pairs>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
      if (i >= pairs) {
        return u.at[i];
      }
      return parity > 0 ? static_cast<V>(u.at[i] + u.at[n - 1 - i]) : static_cast<V>(u.at[i] - u.at[n - 1 - i]);
    });
    return detail::dot<leading_row<right_table<Vectors>, n - pairs>, lone_chain_length>(folded.at);
  }

  /// l_i `along`, for each i.
  struct times_left {
    static constexpr std::size_t kept = std::is_class_v<V> ? n - pairs : 1;
    using table = left;

    const V& along;
    /// Only a class keeps them. For scalars and packs the compiler does better to fuse each with its sum.
    sequence<V, kept> products;

    LOBATTO_INLINE explicit times_left(const V& dot)
        : along(dot), products(generate<V, kept>([&](auto i) LOBATTO_INLINE_LAMBDA {
            return static_cast<V>(dot * +constant<left, decltype(i)::value>);
          })) {}

    template <std::size_t I>
    LOBATTO_INLINE auto operator[](index_constant<I> /*node*/) const {
      constexpr std::size_t image = I < n - pairs ? I : n - 1 - I;
      return mirrored_product<times_left, image, (I != image && parity < 0)>{*this};
    }
  };
};

/// value c + sum
template <class V, class Number, class Products, std::size_t Image, bool IsNegated>
LOBATTO_INLINE V multiply_add(const V& value, Number c, mirrored_product<Products, Image, IsNegated> sum) {
  [[maybe_unused]] constexpr auto l = constant<typename Products::table, Image>;
  if constexpr (std::is_class_v<V>) {
    return IsNegated ? static_cast<V>(detail::times(value, c) - sum.all.products.at[Image])
                     : detail::multiply_add(value, c, sum.all.products.at[Image]);
  } else if constexpr (multiplies_in_assembly<V>) {
    return detail::multiply_add(sum.all.along, IsNegated ? -l : +l, detail::times(value, c));
  } else {
    return IsNegated ? static_cast<V>(value * c - sum.all.along * +l) : static_cast<V>(value * c + sum.all.along * +l);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
