#pragma once

// How a view holds a range: a named one by reference, and a temporary one by value.

#include <lobatto/detail/data/fixed_size.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// An `Eigen::Ref<const Matrix>` that was made from an expression holds its values, but its copies only point at them.
/// Eigen documents no way to tell that from a Ref to named storage, which must not be copied; hence `m_object`.
template <class Ref>
struct kept_ref : Ref {
  kept_ref(const Ref& other) : Ref(other) { // NOLINT: it stands for a Ref
    if (const auto& held = other.*&kept_ref::m_object; held.data() == other.data()) {
      this->m_object = held;
      Ref::Base::construct(this->m_object);
    }
  }
  kept_ref(const kept_ref& other) : kept_ref(static_cast<const Ref&>(other)) {}
};

template <class Range>
struct kept_range : std::type_identity<Range> {};

/// A Map has the same parameters, but is not made from a matrix.
template <template <class, int, class> class Ref, EigenStorage Matrix, int Options, class Stride>
  requires std::is_convertible_v<Matrix, Ref<const Matrix, Options, Stride>>
struct kept_range<Ref<const Matrix, Options, Stride>>
    : std::type_identity<kept_ref<Ref<const Matrix, Options, Stride>>> {};

template <class Range>
struct kept_range<const Range> : std::add_const<typename kept_range<Range>::type> {};

} // namespace lobatto::inline LOBATTO_ISA::detail
