#pragma once

// The mass matrix of a chain of continuous elements, each J (diag(w) + alpha q q^T) with q = w p.
//
// With c = alpha q . u, an inner node has u_i = b_i / (J w_i) - p_i c. Putting that back into c gives
//
//     c = kappa (q_0 u_0 + q_N u_N + t / J),    t = sum_inner p_i b_i,    kappa = alpha / (1 + alpha sum_inner q_i p_i)
//
// which leaves a tridiagonal system on the vertices, factorised as L D L^T. A periodic chain's last vertex is also its
// first, and adds one row to L, the spike. A line has `get(i)` and `set(i, value)`, and holds the work values too.

#include <lobatto/continuous/ends.hpp>
#include <lobatto/kernel/dot.hpp>
#include <lobatto/simd/unroll.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::kernel {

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

/// A vertex, and the element to its right.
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
  static constexpr bool has_first = Ends != ends::fixed && Ends != ends::fixed_left;
  static constexpr bool has_last = Ends == ends::free || Ends == ends::fixed_left;

  static constexpr std::size_t size(std::size_t elements) {
    return elements * N + (has_first ? 1 : 0) - (has_last ? 0 : 1);
  }

  /// Calls store(v, link) for the vertices 0 to `elements`. `is_negligible` cuts the spike off before it underflows.
  template <class Number, class Jacobian, class Negligible, class Store>
  static constexpr void factorise(const chain_element<Number, N>& element, std::size_t elements, Jacobian jacobian,
                                  Negligible is_negligible, Store store) {
    const Number one{1};
    Number pivot{};
    Number fill{};
    Number corner = element.diagonal[0] * jacobian(0);
    for (std::size_t v = 0; v < elements; ++v) {
      const Number j = jacobian(v);
      const Number coupling = element.coupling * j;
      chain_link<Number> link{{}, {}, {}, one / j};
      if (v == 0 && is_periodic) {
        link.spike = -one;
        fill = coupling;
      } else if (v != 0 || has_first) {
        link.inverse_pivot = one / (pivot + element.diagonal[0] * j);
        link.multiplier = coupling * link.inverse_pivot;
        link.spike = fill * link.inverse_pivot;
        corner = corner - link.spike * fill;
        fill = is_negligible(link.spike) ? Number{} : -(link.multiplier * fill);
      }
      pivot = element.diagonal[1] * j - link.multiplier * coupling;
      store(v, link);
    }
    pivot = is_periodic ? pivot + corner + fill + fill : pivot;
    store(elements, chain_link<Number>{has_last || is_periodic ? one / pivot : Number{}, {}, {}, {}});
  }

  /// u = M^-1 u, for at least one unknown.
  template <class Number, class Links, class Line>
  static LOBATTO_INLINE void solve(const chain_element<Number, N>& element, std::size_t elements, Links links,
                                   const Line& u) {
    using V = typename Line::data;
    const V zero = zero_like(u.get(0));
    V pending = has_first ? u.get(0) : zero;
    V y = zero;
    V border = zero;
    Number multiplier{};
    for (std::size_t e = 0; e < elements; ++e) {
      const V t = inner_dot(element.p, e, u, zero);
      y = static_cast<V>(static_cast<V>(pending - t * element.kappa_q[0]) - y * multiplier);
      set_vertex(u, e, y);
      if constexpr (is_periodic) {
        border = static_cast<V>(border - y * links(e).spike);
      }
      pending = static_cast<V>((has_last || e + 1 < elements ? u.get(node(e + 1, 0)) : zero) - t * element.kappa_q[1]);
      multiplier = links(e).multiplier;
    }

    const auto last = static_cast<V>(static_cast<V>(static_cast<V>(pending + border) - y * multiplier) *
                                     links(elements).inverse_pivot);
    if constexpr (has_last) {
      u.set(node(elements, 0), last);
    }
    V right = last;
    for (std::size_t e = elements; e-- != 0;) {
      const chain_link<Number> link = links(e);
      auto left = static_cast<V>((has_first || e != 0 ? u.get(node(e, 0)) : zero) * link.inverse_pivot);
      if constexpr (is_periodic) {
        left = static_cast<V>(left - last * link.spike);
      }
      left = static_cast<V>(left - right * link.multiplier);
      set_vertex(u, e, left);
      const auto c = static_cast<V>(inner_dot(element.p, e, u, zero) * (element.kappa * link.inverse_jacobian) +
                                    left * element.kappa_q[0] + right * element.kappa_q[1]);
      unroll<N - 1>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
        u.set(node(e, k + 1),
              static_cast<V>(u.get(node(e, k + 1)) * (element.inverse_w[k + 1] * link.inverse_jacobian) -
                             c * element.p[k + 1]));
      });
      right = left;
    }
  }

  /// u = M u
  template <class Number, class Jacobian, class Line>
  static LOBATTO_INLINE void multiply(const chain_element<Number, N>& element, std::size_t elements, Jacobian jacobian,
                                      const Line& u) {
    using V = typename Line::data;
    const V zero = zero_like(u.get(0));
    const V first = has_first ? u.get(0) : zero;
    V left = first;
    V pending = zero;
    for (std::size_t e = 0; e < elements; ++e) {
      const Number j = jacobian(e);
      const V right = has_last || e + 1 < elements ? u.get(node(e + 1, 0)) : (is_periodic ? first : zero);
      const auto c =
          static_cast<V>(static_cast<V>(inner_dot(element.q, e, u, zero) + left * element.q[0] + right * element.q[N]) *
                         element.alpha);
      const auto row = [&](std::size_t i, const V& value) LOBATTO_INLINE_LAMBDA {
        return static_cast<V>(static_cast<V>(value * element.w[i] + c * element.q[i]) * j);
      };
      set_vertex(u, e, static_cast<V>(row(0, left) + pending));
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

  template <class Line>
  static LOBATTO_INLINE void set_vertex(const Line& u, std::size_t e, const typename Line::data& value) {
    if (has_first || e != 0) {
      u.set(node(e, 0), value);
    }
  }

  /// The sum of coefficients[i] u_i over `Count` inner nodes of element e, as a tree.
  template <std::size_t First = 1, std::size_t Count = N - 1, class Number, class Line, class V>
  static LOBATTO_INLINE V inner_dot(const Number* coefficients, std::size_t e, const Line& u, const V& zero) {
    if constexpr (Count == 0) {
      return zero;
    } else if constexpr (Count == 1) {
      return static_cast<V>(u.get(node(e, First)) * coefficients[First]);
    } else if constexpr (Count <= lone_chain_length) {
      return static_cast<V>(u.get(node(e, First)) * coefficients[First] +
                            inner_dot<First + 1, Count - 1>(coefficients, e, u, zero));
    } else {
      return static_cast<V>(inner_dot<First, Count / 2>(coefficients, e, u, zero) +
                            inner_dot<First + Count / 2, Count - Count / 2>(coefficients, e, u, zero));
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
