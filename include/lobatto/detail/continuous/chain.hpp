#pragma once

// The mass matrix of a chain of continuous elements, each J (diag(w) + alpha q q^T) with q = w p.
//
// With c = alpha q . u, an inner node has u_i = b_i / (J w_i) - p_i c. Putting that back into c gives
//
//     c = kappa (q_0 u_0 + q_N u_N + t / J),    t = sum_inner p_i b_i,    kappa = alpha / (1 + alpha sum_inner q_i p_i)
//
// which leaves a tridiagonal system on the vertices, factorised as L D L^T. Each step of an elimination waits for the
// one before, so two run side by side, from the ends to a middle vertex. A periodic chain has one, from its first
// vertex to its last, which is the same and adds a row to L, the spike. A line has `get(i)` and `set(i, value)`, and
// holds the work values too.

#include <lobatto/core/ends.hpp>
#include <lobatto/detail/kernel/dot.hpp>
#include <lobatto/detail/kernel/scale.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Number, std::size_t N>
struct chain_element {
  Number w[N + 1];
  Number inverse_w[N + 1];
  Number p[N + 1];
  Number q[N + 1];
  Number alpha;
  Number kappa;
  Number kappa_q[2];  ///< at the two vertices
  Number diagonal[2]; ///< of the condensed 2 x 2 matrix
  Number coupling;
};

/// An element, and its vertex that is further from the middle. After all those comes the middle vertex.
template <class Number>
struct chain_link {
  Number inverse_pivot;
  Number multiplier;
  Number spike;
  Number inverse_jacobian;
};

template <std::size_t N, ends Ends>
struct chain {
  static constexpr bool is_periodic = Ends == ends::periodic;
  static constexpr bool has_first = line_ends<Ends>::has_first;
  static constexpr bool has_last = line_ends<Ends>::has_last;

  static constexpr std::size_t size(std::size_t elements) { return elements * N + 1 - line_ends<Ends>::dropped; }

  /// Calls store(k, link) for k from 0 to `elements`. `is_negligible` cuts the spike off before it underflows.
  template <class Number, class Jacobian, class Negligible, class Store>
  static constexpr void factorise(const chain_element<Number, N>& element, std::size_t elements, Jacobian jacobian,
                                  Negligible is_negligible, Store store) {
    const Number one{1};
    const std::size_t middle = middle_of(elements);
    Number pivots[2] = {};
    Number fill{};
    Number corner = element.diagonal[0] * jacobian(0);
    for (std::size_t k = 0; k < elements; ++k) {
      const std::size_t side = k < middle ? 0 : 1;
      const std::size_t e = k < middle ? k : elements - 1 - (k - middle);
      const Number j = jacobian(e);
      const Number coupling = element.coupling * j;
      chain_link<Number> link{{}, {}, {}, one / j};
      if (k == 0 && is_periodic) {
        link.spike = -one;
        fill = coupling;
      } else if (is_unknown(e + side, elements)) {
        link.inverse_pivot = one / (pivots[side] + element.diagonal[side] * j);
        link.multiplier = coupling * link.inverse_pivot;
        link.spike = fill * link.inverse_pivot;
        corner = corner - link.spike * fill;
        // It lies in this row and in the last, and must be small in both.
        const bool is_lost = is_negligible(link.spike) && is_negligible(fill / corner);
        fill = is_lost ? Number{} : -(link.multiplier * fill);
      }
      pivots[side] = element.diagonal[1 - side] * j - link.multiplier * coupling;
      store(e, link);
    }
    const Number pivot = is_periodic ? pivots[0] + corner + fill + fill : pivots[0] + pivots[1];
    store(elements,
          chain_link<Number>{is_periodic || is_unknown(middle, elements) ? one / pivot : Number{}, {}, {}, {}});
  }

  /// u = M^-1 u, for at least one unknown.
  template <class Number, class Links, class Line>
  static LOBATTO_INLINE void solve(const chain_element<Number, N>& element, std::size_t elements, Links links,
                                   const Line& u) {
    using V = typename Line::data;
    const V zero = detail::zero_like(u.get(0));
    const std::size_t middle = middle_of(elements);
    const auto vertex = [&](std::size_t v, bool exists)
                            LOBATTO_INLINE_LAMBDA { return exists ? u.get(node(v, 0)) : zero; };

    // What the last element of each elimination leaves for the next vertex: t, and the y of its other vertex.
    V t[2] = {zero, zero};
    V y[2] = {zero, zero};
    Number multiplier[2] = {};
    V border = zero; // NOLINT(performance-unnecessary-copy-initialization): a periodic chain changes it
    const auto reduced = [&](std::size_t side, const V& b) LOBATTO_INLINE_LAMBDA {
      return detail::multiply_add(y[side], -multiplier[side],
                                  detail::multiply_add(t[side], -element.kappa_q[1 - side], b));
    };
    const auto eliminate = [&](std::size_t side, std::size_t e, bool exists) LOBATTO_INLINE_LAMBDA {
      const chain_link<Number> link = links(e);
      const V own = inner_dot(element.p, e, u, zero);
      y[side] = reduced(side, detail::multiply_add(own, -element.kappa_q[side], vertex(e + side, exists)));
      t[side] = own;
      multiplier[side] = link.multiplier;
      if (exists) {
        u.set(node(e + side, 0), detail::times(y[side], link.inverse_pivot));
      }
      if constexpr (is_periodic) {
        border = detail::multiply_add(y[side], -link.spike, border);
      }
    };
    for (std::size_t k = 0; k < middle; ++k) {
      eliminate(0, k, has_first || k != 0);
      if (k + middle < elements) {
        eliminate(1, elements - 1 - k, has_last || k != 0);
      }
    }

    const bool has_middle = is_unknown(middle, elements);
    const V centre = detail::times(reduced(0, reduced(1, is_periodic ? border : vertex(middle, has_middle))),
                                   links(elements).inverse_pivot);
    if (has_middle) {
      u.set(node(middle, 0), centre);
    }
    V known[2] = {centre, centre};
    const auto substitute = [&](std::size_t side, std::size_t e, bool exists) LOBATTO_INLINE_LAMBDA {
      const chain_link<Number> link = links(e);
      V outer = vertex(e + side, exists);
      if constexpr (is_periodic) {
        outer = detail::multiply_add(centre, -link.spike, outer);
      }
      outer = detail::multiply_add(known[side], -link.multiplier, outer);
      if (exists) {
        u.set(node(e + side, 0), outer);
      }
      const V inner = detail::times(inner_dot(element.p, e, u, zero), element.kappa * link.inverse_jacobian);
      const V c = detail::multiply_add(outer, element.kappa_q[side],
                                       detail::multiply_add(known[side], element.kappa_q[1 - side], inner));
      unroll<N - 1>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
        const V lumped = detail::times(u.get(node(e, k + 1)), element.inverse_w[k + 1] * link.inverse_jacobian);
        u.set(node(e, k + 1), detail::multiply_add(c, -element.p[k + 1], lumped));
      });
      known[side] = outer;
    };
    for (std::size_t k = middle; k-- != 0;) {
      substitute(0, k, has_first || k != 0);
      if (k + middle < elements) {
        substitute(1, elements - 1 - k, has_last || k != 0);
      }
    }
  }

  /// u = M u
  template <class Number, class Jacobian, class Line>
  static LOBATTO_INLINE void multiply(const chain_element<Number, N>& element, std::size_t elements, Jacobian jacobian,
                                      const Line& u) {
    using V = typename Line::data;
    const V zero = detail::zero_like(u.get(0));
    const V first = has_first ? u.get(0) : zero;
    V left = first;
    V pending = zero;
    for (std::size_t e = 0; e < elements; ++e) {
      const Number j = jacobian(e);
      const V right = has_last || e + 1 < elements ? u.get(node(e + 1, 0)) : (is_periodic ? first : zero);
      const V c = detail::times(
          detail::multiply_add(right, element.q[N],
                               detail::multiply_add(left, element.q[0], inner_dot(element.q, e, u, zero))),
          element.alpha);
      const auto row = [&](std::size_t i, const V& value) LOBATTO_INLINE_LAMBDA {
        return detail::times(detail::multiply_add(value, element.w[i], detail::times(c, element.q[i])), j);
      };
      if (has_first || e != 0) {
        u.set(node(e, 0), static_cast<V>(row(0, left) + pending));
      }
      unroll<N - 1>([&](std::size_t k)
                        LOBATTO_INLINE_LAMBDA { u.set(node(e, k + 1), row(k + 1, u.get(node(e, k + 1)))); });
      pending = row(N, right);
      left = right;
    }
    if constexpr (has_last) {
      u.set(node(elements, 0), pending);
    } else if constexpr (is_periodic) {
      u.set(0, static_cast<V>(u.get(0) + pending));
    }
  }

private:
  static constexpr std::size_t node(std::size_t e, std::size_t i) { return e * N + i - (has_first ? 0 : 1); }

  static constexpr std::size_t middle_of(std::size_t elements) { return is_periodic ? elements : (elements + 1) / 2; }
  static constexpr bool is_unknown(std::size_t v, std::size_t elements) {
    return (has_first || v != 0) && (has_last || v != elements);
  }

  /// The sum of coefficients[i] u_i over `Count` inner nodes of element e, as a tree.
  template <std::size_t First = 1, std::size_t Count = N - 1, class Number, class Line, class V>
  static LOBATTO_INLINE V inner_dot(const Number* coefficients, std::size_t e, const Line& u, const V& zero) {
    if constexpr (Count == 0) {
      return zero;
    } else if constexpr (Count == 1) {
      return static_cast<V>(u.get(node(e, First)) * coefficients[First]);
    } else if constexpr (Count <= lone_chain_length) {
      return detail::multiply_add(u.get(node(e, First)), coefficients[First],
                                  inner_dot<First + 1, Count - 1>(coefficients, e, u, zero));
    } else {
      return static_cast<V>(inner_dot<First, Count / 2>(coefficients, e, u, zero) +
                            inner_dot<First + Count / 2, Count - Count / 2>(coefficients, e, u, zero));
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
