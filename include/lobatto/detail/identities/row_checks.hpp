#pragma once

// Each identity, checked row by row in numbers that carry a bound on their error.

#include <lobatto/detail/identities/uncertain_tables.hpp>
#include <lobatto/laplacian_modes.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Tables>
constexpr auto kronecker_delta(std::size_t i, std::size_t j, typename Tables::number value = {1}) {
  return i == j ? value : typename Tables::number{};
}

template <class B, class Tables = uncertain_tables<B>>
struct quadrature_check {
  static constexpr bool holds(std::size_t row) {
    bool ok = true;
    for (std::size_t k = row; k <= Tables::exactness; k += B::size) {
      ok = ok &&
           agree(Tables::dot(Tables::weights, Tables::p.value[k]), kronecker_delta<Tables>(k, 0, Tables::norms.at[0]));
    }
    return ok;
  }
};

template <class B, class Tables = uncertain_tables<B>>
struct orthogonality_check {
  static constexpr bool holds(std::size_t j) {
    const auto weighted = Tables::times(Tables::weights, j == B::degree ? Tables::p_n : Tables::p.value[j]);
    bool ok = agree(Tables::p_n.at[j], Tables::p.value[B::degree].at[j]) &&
              agree(Tables::number::stored(B::h_n), Tables::norms.at[B::degree]);
    for (std::size_t k = 0; k <= j; ++k) {
      ok = ok && agree(Tables::dot(weighted, Tables::p.value[k]), kronecker_delta<Tables>(j, k, Tables::gamma(k)));
    }
    return ok;
  }
};

template <class B, class Tables = uncertain_tables<B>>
struct cardinal_expansion_check {
  static constexpr bool holds(std::size_t j) {
    typename Tables::at_nodes coefficients{};
    for (std::size_t k = 0; k < B::size; ++k) {
      coefficients.at[k] = Tables::weights.at[j] * Tables::p.value[k].at[j] / Tables::gamma(k);
    }
    bool ok = true;
    for (std::size_t i = 0; i < B::size; ++i) {
      typename Tables::at_nodes modes{};
      for (std::size_t k = 0; k < B::size; ++k) {
        modes.at[k] = Tables::p.value[k].at[i];
      }
      ok = ok && agree(Tables::dot(coefficients, modes), kronecker_delta<Tables>(i, j));
    }
    return ok;
  }
};

/// On each p_k, and so on every polynomial: M gives the exact norm, and M^-1 undoes M.
template <class B, class Tables = uncertain_tables<B>>
struct mass_inverse_check {
  static constexpr bool holds(std::size_t k) {
    using number = typename Tables::number;
    const auto& mode = Tables::p.value[k];
    const number alpha_part = number::stored(B::alpha) * Tables::dot(Tables::lambda, mode);
    typename Tables::at_nodes image{};
    for (std::size_t i = 0; i < B::size; ++i) {
      image.at[i] = Tables::weights.at[i] * mode.at[i] + alpha_part * Tables::lambda.at[i];
    }
    const number beta_part = number::stored(B::beta) * Tables::dot(Tables::p_n, image);
    const number h = number::stored(B::h_n);
    const number gamma = number::stored(B::gamma_n);
    bool ok = agree(Tables::dot(mode, image), Tables::norms.at[k]) &&
              agree(number::stored(B::alpha) * gamma * gamma, h - gamma) &&
              agree(number::stored(B::beta) * gamma * h, gamma - h) &&
              agree(Tables::p_n.at[k], Tables::p.value[B::degree].at[k]);
    for (std::size_t i = 0; i < B::size; ++i) {
      ok = ok && agree(image.at[i] / Tables::weights.at[i] + beta_part * Tables::p_n.at[i], mode.at[i]);
    }
    return ok;
  }
};

/// M^-1 S = W^-1 S = D comes down to (w p)^T D = 0: the rank-one terms drop out.
template <class B, class Tables = uncertain_tables<B>>
struct differentiation_check {
  static constexpr bool holds(std::size_t i) {
    bool ok = agree(Tables::dot(Tables::lambda, Tables::derivative_column(i)), typename Tables::number{});
    for (std::size_t k = 0; k < B::size; ++k) {
      ok = ok && agree(Tables::dot(Tables::derivative.at[i], Tables::p.value[k]), Tables::p.slope[k].at[i]);
    }
    return ok;
  }
};

template <class B, class Tables = uncertain_tables<B>>
struct summation_by_parts_check {
  static constexpr bool holds(std::size_t i) {
    bool ok = true;
    for (std::size_t j = 0; j <= i; ++j) {
      ok = ok && agree(Tables::weights.at[i] * Tables::derivative.at[i].at[j] +
                           Tables::weights.at[j] * Tables::derivative.at[j].at[i],
                       Tables::right_trace.at[i] * Tables::right_trace.at[j] -
                           Tables::left_trace.at[i] * Tables::left_trace.at[j]);
    }
    return ok;
  }
};

/// For mode k: K s = lambda M s, M s is row k of `to_modes`, and it is orthonormal to the modes before it.
template <class B, ends Ends, class Share, class Tables = uncertain_tables<B>>
struct diagonalisation_check {
  using number = typename Tables::number;
  using unknowns = unknown_nodes<B, Ends>;

  static constexpr auto eigenvalues = laplacian_modes<B, Ends, Share>.eigenvalues;
  static constexpr auto from_modes = decltype(laplacian_modes<B, Ends, Share>.from_modes)::matrix();
  static constexpr auto to_modes = decltype(laplacian_modes<B, Ends, Share>.to_modes)::matrix();

  static constexpr typename Tables::at_nodes mode(std::size_t k) {
    typename Tables::at_nodes values{};
    for (std::size_t i = 0; i < unknowns::count; ++i) {
      values.at[unknowns::first + i] = number::stored(from_modes[i][k]);
    }
    return values;
  }

  static constexpr bool holds(std::size_t k) {
    if (k >= unknowns::count) {
      return true;
    }
    const auto s = mode(k);
    const number share = number::rounded(static_cast<typename Tables::word>(Share::num), 0) /
                         number::rounded(static_cast<typename Tables::word>(Share::den), 0);
    const number along = (number{1} - share) * number::stored(B::alpha) * Tables::dot(Tables::lambda, s);
    typename Tables::at_nodes weighted_slopes{};
    typename Tables::at_nodes load{};
    for (std::size_t i = 0; i < B::size; ++i) {
      weighted_slopes.at[i] = Tables::weights.at[i] * Tables::dot(Tables::derivative.at[i], s);
      load.at[i] = Tables::weights.at[i] * s.at[i] + along * Tables::lambda.at[i];
    }
    bool ok = true;
    for (std::size_t j = 0, i = unknowns::first; j < unknowns::count; ++j, ++i) {
      ok = ok &&
           agree(Tables::dot(Tables::derivative_column(i), weighted_slopes),
                 number::stored(eigenvalues[k]) * load.at[i]) &&
           agree(number::stored(to_modes[k][j]), load.at[i]) &&
           (j > k || agree(Tables::dot(mode(j), load), kronecker_delta<Tables>(j, k)));
    }
    return ok;
  }
};

/// A variable for each row, because constexpr limits count per evaluation.
template <class Check, std::size_t Row>
inline constexpr bool row_holds = Check::holds(Row);

template <class B, class Check>
constexpr bool holds_in_every_row() {
  static_assert(
      B::degree <= max_identity_degree,
      "lobatto: identities are checked up to max_identity_degree = 32. Assert them on a basis of lower degree.");
  if constexpr (B::degree > max_identity_degree) {
    return true; // the message above is the only error
  } else if constexpr (!uncertain_tables<B>::is_regular()) {
    return false;
  } else {
    return []<std::size_t... Row>(std::index_sequence<Row...>) {
      return (row_holds<Check, Row> && ...);
    }(std::make_index_sequence<B::size>{});
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
