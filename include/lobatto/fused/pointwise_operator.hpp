#pragma once

#include <lobatto/fused/sandwich.hpp>
#include <lobatto/kernel/status.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <class Op, bool IsBefore>
inline constexpr std::size_t component_count = sandwich_side<Op, IsBefore, true>::count;

template <class Before>
inline constexpr std::size_t node_count = Before::rows / component_count<Before, true>;

/// after(f(before(u), data)), with `Data` values of data at each node.
template <std::size_t Data, class After, class F, class Before>
class pointwise_operator
    : public operator_interface<pointwise_operator<Data, After, F, Before>, typename Before::value_type, After::rows,
                                Before::cols, Data * node_count<Before>> {
  using function = node_function<F, component_count<Before, true>, Data, component_count<After, false>>;

  [[no_unique_address]] After after_;
  [[no_unique_address]] function function_;
  [[no_unique_address]] Before before_;

public:
  static constexpr bool is_inlined = false;

  constexpr pointwise_operator(const After& after, const F& f, const Before& before)
      : after_(after), function_{f}, before_(before) {}

  /// `ok`, or the fault of a side that holds run-time data.
  [[nodiscard]] constexpr status check() const { return kernel::status_of(before_, after_); }

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor) const {
    const sandwich<After, function, Before> whole{after_, function_, before_};
    if constexpr (Data == 0) {
      whole.run(in, out, in, factor);
    } else {
      whole.run(in, out, adding_if<false>(factor).values, adding_if<adds<Factor>>(unscaled{}));
    }
  }
};

template <class Op>
inline constexpr bool is_pointwise = false;

template <std::size_t Data, class After, class F, class Before>
inline constexpr bool is_pointwise<pointwise_operator<Data, After, F, Before>> = true;

} // namespace lobatto::inline LOBATTO_ISA::kernel
