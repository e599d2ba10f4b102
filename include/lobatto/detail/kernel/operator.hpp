#pragma once

// The contract between an operator and everything that calls or contains one.

#include <lobatto/core/status.hpp>
#include <lobatto/detail/data/checks.hpp>
#include <lobatto/detail/data/gauss_mark.hpp>
#include <lobatto/detail/data/other_members.hpp>
#include <lobatto/detail/formula/formula.hpp>
#include <lobatto/detail/kernel/line.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {

/// Through this base, argument-dependent lookup finds the library's functions for every operator.
template <class Op>
struct isa_lookup {};

namespace detail {

template <class... Others>
constexpr status first_fault(status found, Others... others) {
  ((found = found == status::ok ? others : found), ...);
  return found;
}

/// A function that fills one must name it as its return type: with `auto`, Clang builds a second on the stack.
template <class T, std::size_t Rows, std::size_t Cols>
using matrix_of = std::array<std::array<T, Cols>, Rows>;

/// A matrix that is known at compile time. Its operator is empty.
template <class Op>
concept StaticOperator = !std::is_void_v<typename Op::formula>;

template <class Part>
concept Stateless = std::is_empty_v<Part> && std::is_default_constructible_v<Part>;

/// An operator derives from this, and supplies
///
///     run(const V* in, V* out, factor)                             if data_size is 0,
///     run(const V* in, V* out, factor, const D* data, ahead...)    otherwise, where D is V or T
///
/// for one element, in place too if it is square. `factor` says how results are written; see scale.hpp. A batch in main
/// memory adds a `lookahead`. The operator declares anew each property below that does not fit it. Nothing else is
/// asked.
template <class Derived, class T, std::size_t Rows, std::size_t Cols>
struct operator_interface : isa_lookup<Derived> {
  using operator_tag = void;
  using value_type = T;

  /// How many values it writes for one element.
  static constexpr std::size_t rows = Rows;
  /// How many values it reads for one element.
  static constexpr std::size_t cols = Cols;

  /// How many values of data each element comes with.
  static constexpr std::size_t data_size = 0;
  /// How many values it keeps on the stack while it works on one element in plain C++, a few lines aside.
  static constexpr std::size_t stack_values = 0;
  /// How many fields of equal size the input and the output hold; 0 if their sizes differ.
  static constexpr std::size_t in_components = 1;
  static constexpr std::size_t out_components = 1;
  /// In the input. Only then has it a transpose, and may a batch take a struct's members one by one.
  static constexpr bool is_linear = true;
  /// Otherwise a linear operator supplies `adjoint()`.
  static constexpr bool is_symmetric = false;
  /// Whether it supplies `on_line(in, out)`, an unrolled kernel for the views of line.hpp, and if sweeps may inline it.
  static constexpr bool has_line_kernel = false;
  static constexpr bool is_inlined = false;
  /// Whether `run` checks its data. It then supplies `unchecked()`: the same operator, for data that have passed.
  static constexpr bool checks_data = false;
  /// Whether its data must be marked as lying at the Gauss nodes, and whether `op(u)` marks its result so.
  static constexpr bool takes_gauss_data = false;
  static constexpr bool gives_gauss_data = false;

  /// Whether it is a volume term that is right only beside faces with the lumped mass.
  static constexpr bool needs_lumped_faces = false;

  /// Whether it refuses some inputs, as geometry does a folded element. It then supplies `accepts(in, data...)`, which
  /// a batch asks of each element before it writes.
  static constexpr bool checks_input = false;

  /// Whether it supplies `run_across_lanes<Width>(in, out, scale, data, ahead)`, which takes `Width` elements of T.
  template <std::size_t Width>
  static constexpr bool fills_own_lanes = false;
  /// Whether it supplies `run_batch<Width>(in, out, count, scale)`, which takes many elements without data faster than
  /// `run` would one by one. A line kernel needs none.
  template <std::size_t Width, class V, bool Adds>
  static constexpr bool sweeps_batches = false;
  /// Its matrix in extended precision, if that is known at compile time.
  using formula = void;

  /// `ok`, or the fault of the run-time data that it holds.
  [[nodiscard]] constexpr status check() const { return status::ok; }

  /// `ok`, or the fault of the data of `count` elements. A batch asks before it writes.
  template <class D>
  [[nodiscard]] static constexpr status check_data(const D* /*data*/, std::size_t /*count*/) {
    return status::ok;
  }

  /// set(i, j, entry), at least for the entries that are not zero.
  template <class Set>
  constexpr void each_entry(Set set) const {
    if constexpr (StaticOperator<Derived>) {
      for (std::size_t i = 0; i < Rows; ++i) {
        for (std::size_t j = 0; j < Cols; ++j) {
          set(i, j, evaluated<typename Derived::formula>::rounded[i][j]);
        }
      }
    } else {
      each_entry_by_columns(set);
    }
  }

  // The rest follows from the above.

  /// `run`, on native packs if the values are packs.
  template <class V, class... Rest>
  LOBATTO_INLINE void run_on_packs(const V* in, V* out, const Rest&... rest) const {
    if constexpr (Unwraps<V, T>) {
      if (!std::is_constant_evaluated()) {
        return self().run(detail::as_native(in), detail::as_native(out), detail::as_native(rest)...);
      }
    }
    self().run(in, out, rest...);
  }

  template <class V, class Factor, class... D>
  LOBATTO_INLINE void run_on_users_values(const V* in, V* out, const Factor& factor, const D*... data) const {
    detail::keeping_other_members<Rows>(out,
                                        [&](V* to) LOBATTO_INLINE_LAMBDA { run_on_packs(in, to, factor, data...); });
  }

  template <class V, class Scale, class... D>
  LOBATTO_INLINE void run_each(const V* in, V* out, std::size_t count, Scale scale, const D*... data) const {
    LOBATTO_KEEP_LOOP
    for (std::size_t e = 0; e < count; ++e, in += Cols, out += Rows) {
      self().run(in, out, scale[e], (data + e * Derived::data_size)...);
    }
  }

  /// The dense matrix, as a `std::array` of `rows` rows of `cols` entries.
  template <class Self = Derived>
    requires(!StaticOperator<Self> && Self::is_linear && Self::data_size == 0)
  [[nodiscard]] constexpr matrix_of<T, Rows, Cols> matrix() const {
    matrix_of<T, Rows, Cols> result{};
    self().each_entry([&](std::size_t i, std::size_t j, T entry) { result[i][j] = entry; });
    return result;
  }

  /// The dense matrix for one element's `data_size` values of data, as a `std::array` of rows.
  template <class Data, class Self = Derived>
    requires(Self::is_linear && Self::data_size != 0)
  [[nodiscard]] constexpr matrix_of<T, Rows, Cols> matrix(const Data& data) const {
    matrix_of<T, Rows, Cols> result{};
    each_entry_by_columns([&](std::size_t i, std::size_t j, T entry) { result[i][j] = entry; }, data);
    return result;
  }

  /// The dense matrix, as a `std::array` of `rows` rows of `cols` entries.
  template <StaticOperator Self = Derived>
  [[nodiscard]] static constexpr matrix_of<T, Rows, Cols> matrix() {
    matrix_of<T, Rows, Cols> result{};
    Self{}.each_entry([&](std::size_t i, std::size_t j, T entry) { result[i][j] = entry; });
    return result;
  }

  /// Returns A u as a `std::array` of `rows` values, for one element u of `cols` values, and its data if it takes any.
  template <class In = braced_list<T, Cols>, class... Data, class Self = Derived>
    requires(sizeof...(Data) == 0 || (sizeof...(Data) == 1 && (Self::data_size != 0 || (FixedSize<Data> && ...))))
  [[nodiscard]] LOBATTO_INLINE auto operator()(const In& u, const Data&... data) const {
    if constexpr (check_input<In, Cols, T>()) {
      if constexpr (Self::gives_gauss_data) {
        return gauss_array<element_of<In>, Rows>{result_of(u, data...)};
      } else {
        return result_of(u, data...);
      }
    }
  }

  // An empty operator's `apply` is static: GCC 12 lets no OpenMP target region refer to an object that has static
  // members.

  /// out = factor A in, from one element's `cols` values to `rows`. `extra` is the element's data, if the operator
  /// takes any, and then the factor, if there is one. A square operator may be given the same array twice; otherwise
  /// the arrays do not overlap.
  template <class In, class Out, class... Extra, Stateless Self = Derived>
  static LOBATTO_INLINE void apply(const In& in, Out&& out, const Extra&... extra) {
    static_cast<const operator_interface&>(Self{}).write<false>(in, out, extra...);
  }

  /// out = factor A in, from one element's `cols` values to `rows`, for an operator that holds a Jacobian or captures.
  /// `extra` is the element's data, if the operator takes any, and then the factor, if there is one.
  template <class In, class Out, class... Extra, class Self = Derived>
    requires(!Stateless<Self>)
  LOBATTO_INLINE void apply(const In& in, Out&& out, const Extra&... extra) const {
    write<false>(in, out, extra...);
  }

  /// out += factor A in, from one element's `cols` values to `rows`, which do not overlap. `extra` is the element's
  /// data, if the operator takes any, and then the factor, if there is one.
  template <class In, class Out, class... Extra, Stateless Self = Derived>
  static LOBATTO_INLINE void apply_add(const In& in, Out&& out, const Extra&... extra) {
    static_cast<const operator_interface&>(Self{}).write<true>(in, out, extra...);
  }

  /// out += factor A in, from one element's `cols` values to `rows`, for an operator that holds a Jacobian or captures.
  /// `extra` is the element's data, if the operator takes any, and then the factor, if there is one.
  template <class In, class Out, class... Extra, class Self = Derived>
    requires(!Stateless<Self>)
  LOBATTO_INLINE void apply_add(const In& in, Out&& out, const Extra&... extra) const {
    write<true>(in, out, extra...);
  }

private:
  [[nodiscard]] LOBATTO_INLINE const Derived& self() const { return static_cast<const Derived&>(*this); }

  constexpr void each_entry_by_columns(auto set, const auto&... data) const {
    for (std::size_t j = 0; j < Cols; ++j) {
      std::array<T, Cols> unit{};
      unit[j] = 1;
      const std::array<T, Rows> column = result_of(unit, data...);
      for (std::size_t i = 0; i < Rows; ++i) {
        set(i, j, column[i] == 0 ? 0 : column[i]);
      }
    }
  }

  template <bool Add, bool MayOverlap = true, class In, class Out, class... Extra>
  LOBATTO_INLINE void write(const In& in, Out& out, const Extra&... extra) const {
    if constexpr (check_input<In, Cols, T>() &&
                  check_extra_arguments<Derived, sizeof...(Extra), (FixedSize<Extra> || ...)>()) {
      using V = element_of<In>;
      if constexpr (check_output<Out, Rows, In>()) {
        if constexpr (MayOverlap && (Add || Rows != Cols)) {
          detail::insist_apart(out, in);
          (detail::insist_apart(out, detail::unmarked(extra)), ...);
        }
        if constexpr (Derived::data_size == 0) {
          run_on_users_values(detail::first_of(in), detail::first_of(out), detail::checked_factor<Add, V, T>(extra...));
        } else {
          write_with_data<Add>(in, out, extra...);
        }
      }
    }
  }

  template <bool Add, class In, class Out, class Data, class... Factor>
  LOBATTO_INLINE void write_with_data(const In& in, Out& out, const Data& data, const Factor&... factor) const {
    using V = element_of<In>;
    using plain = std::remove_const_t<std::remove_reference_t<decltype(detail::unmarked(data))>>;
    if constexpr (!check_element_data<plain, Derived::data_size, V, T>()) {
    } else if constexpr (check_mark<Derived::takes_gauss_data, Data>() && check_orders<In, plain>()) {
      run_on_users_values(detail::first_of(in), detail::first_of(out), detail::checked_factor<Add, V, T>(factor...),
                          detail::first_of(detail::unmarked(data)));
    }
  }

  template <class In, class... Data, class Result = std::array<element_of<In>, Rows>>
    requires(std::is_default_constructible_v<Result> && !has_other_members<element_of<In>>)
  [[nodiscard]] LOBATTO_INLINE Result result_of(const In& u, const Data&... data) const {
    Result result;
    write<false, false>(u, result, data...);
    return result;
  }

  template <class In, class... Data, class Result = std::array<element_of<In>, Rows>>
  [[nodiscard]] constexpr Result result_of(const In& u, const Data&... data) const {
    auto result = detail::repeat<Result>(*detail::first_of(u), std::make_index_sequence<Rows>{});
    if constexpr (Rows == Cols && has_other_members<element_of<In>>) {
      for (std::size_t i = 0; i < Rows; ++i) {
        result[i] = detail::first_of(u)[i];
      }
    }
    write<false, false>(u, result, data...);
    return result;
  }
};

/// An operator that is one formula. `Derived` supplies the unrolled kernel `on_line(in, out)`.
template <class Derived, class Formula>
struct formula_operator : operator_interface<Derived, typename Formula::value_type, Formula::rows, Formula::cols> {
  using formula = Formula;

  static constexpr bool has_line_kernel = true;
  static constexpr bool is_inlined = true;

  template <class V, class Factor>
  static LOBATTO_INLINE void run(const V* in, V* out, const Factor& factor) {
    Derived::on_line(detail::adjacent(in), detail::adjacent(out, factor));
  }

  /// The dense matrix, as a `std::array` of `rows` rows of `cols` entries.
  [[nodiscard]] static constexpr auto matrix() { return evaluated<Formula>::matrix; }
};

template <class Op>
constexpr auto without_check(const Op& op) {
  if constexpr (Op::checks_data) {
    return op.unchecked();
  } else {
    return op;
  }
}

/// A^T
template <class Op>
constexpr auto adjoint_of(const Op& op) {
  if constexpr (Op::is_symmetric) {
    return op;
  } else {
    return op.adjoint();
  }
}

} // namespace detail
} // namespace lobatto::inline LOBATTO_ISA
