#pragma once

// What an operator that is made of others inherits from them.

#include <lobatto/detail/kernel/operator.hpp>
#include <lobatto/detail/platform/hana.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Index, class... Types>
using type_at =
    std::remove_cvref_t<decltype(boost::hana::at_c<Index>(std::declval<boost::hana::basic_tuple<Types...>&>()))>;

template <class Number>
constexpr Number largest_of(Number first, auto... others) {
  ((first = others > first ? others : first), ...);
  return first;
}

enum class fold { sum, product };

/// Of the first `count` sizes.
constexpr std::size_t fold_first(fold kind, std::size_t count, auto... sizes) {
  const std::size_t all[] = {sizes...};
  std::size_t result = kind == fold::sum ? 0 : 1;
  for (std::size_t k = 0; k < count && k < sizeof...(sizes); ++k) {
    result = kind == fold::sum ? result + all[k] : result * all[k];
  }
  return result;
}

template <class... Parts>
struct part_store {
  boost::hana::basic_tuple<Parts...> stored;

  constexpr explicit part_store(const Parts&... parts) : stored(parts...) {}

  template <std::size_t Index>
  [[nodiscard]] LOBATTO_INLINE const auto& part() const {
    return boost::hana::at_c<Index>(stored);
  }

  [[nodiscard]] constexpr auto with_parts(auto visit) const {
    return boost::hana::unpack_impl<boost::hana::basic_tuple_tag>::apply(stored, visit);
  }
};

/// Parts without state are made when they are needed, so that the whole is empty too.
template <Stateless... Parts>
struct part_store<Parts...> {
  constexpr part_store() = default;
  constexpr explicit part_store(const Parts&... /*parts*/) {}

  template <std::size_t Index>
  [[nodiscard]] LOBATTO_INLINE type_at<Index, Parts...> part() const {
    return {};
  }

  [[nodiscard]] constexpr auto with_parts(auto visit) const { return visit(Parts{}...); }
};

/// The base of a product or a sum of `Ops`. At most one of them takes data. If one may, `Derived::made_of<Others...>`
/// is the same product or sum of other parts.
template <class Derived, std::size_t Rows, std::size_t Cols, class... Ops>
struct compound : operator_interface<Derived, typename type_at<0, Ops...>::value_type, Rows, Cols>, part_store<Ops...> {
  using part_store<Ops...>::part_store;

  static constexpr std::size_t data_size = (Ops::data_size + ...);
  static constexpr std::size_t stack_values = detail::largest_of(Ops::stack_values...);
  static constexpr bool is_linear = (Ops::is_linear && ...);
  static constexpr bool checks_data = (Ops::checks_data || ...);
  static constexpr bool takes_gauss_data = (Ops::takes_gauss_data || ...);
  static constexpr bool checks_input = (Ops::checks_input || ...);
  static constexpr bool needs_lumped_faces = (Ops::needs_lumped_faces || ...);

  /// `Formula` if all the parts have one.
  template <class Formula>
  using if_static = std::conditional_t<(StaticOperator<Ops> && ...), Formula, void>;

  /// `ok`, or the fault of a Jacobian that one of its parts holds.
  [[nodiscard]] constexpr status check() const {
    return this->with_parts([](const Ops&... ops) { return detail::first_fault(ops.check()...); });
  }

  template <class D>
  [[nodiscard]] static constexpr status check_data(const D* data, std::size_t count) {
    return detail::first_fault(Ops::check_data(data, count)...);
  }

  /// This operator without its check on the Jacobians, for those that have passed once.
  [[nodiscard]] constexpr auto unchecked() const
    requires checks_data
  {
    return this->with_parts([](const Ops&... ops) {
      return typename Derived::template made_of<decltype(detail::without_check(ops))...>(detail::without_check(ops)...);
    });
  }

  template <std::size_t Index, class V>
  [[nodiscard]] constexpr bool part_accepts([[maybe_unused]] const V* in, [[maybe_unused]] const auto*... data) const {
    if constexpr (type_at<Index, Ops...>::checks_input) {
      return this->template part<Index>().accepts(in, data...);
    } else {
      return true;
    }
  }

  /// Runs a part, with the data and their lookahead if it is the one that takes them.
  template <std::size_t Index, class V, class Factor>
  LOBATTO_INLINE void run_part(const V* in, V* out, const Factor& factor, [[maybe_unused]] auto... data) const {
    if constexpr (type_at<Index, Ops...>::data_size == 0) {
      this->template part<Index>().run(in, out, factor);
    } else {
      this->template part<Index>().run(in, out, factor, data...);
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
