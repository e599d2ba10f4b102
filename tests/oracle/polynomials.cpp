#include "polynomials.hpp"

#include "entries.hpp"

#include <cmath>
#include <map>
#include <numbers>

namespace oracle {
namespace {

using polynomial = std::vector<number>;

number horner(const polynomial& p, const number& x) {
  number sum = 0;
  for (std::size_t k = p.size(); k-- > 0;) {
    sum = sum * x + p[k];
  }
  return sum;
}

/// p = p (slope x + shift) + constant
void multiply_add(polynomial& p, const number& slope, const number& shift, const number& constant) {
  p.emplace_back(0);
  for (std::size_t k = p.size() - 1; k > 0; --k) {
    p[k] = p[k] * shift + p[k - 1] * slope;
  }
  p[0] = p[0] * shift + constant;
}

matrix as_column(const polynomial& p) {
  return matrix({p.size(), 1, p});
}

polynomial column_of(const matrix& a, std::size_t j) {
  polynomial p(a.rows());
  for (std::size_t k = 0; k < p.size(); ++k) {
    p[k] = (*a)(k, j);
  }
  return p;
}

/// The matrix whose column j is make(j), padded with zeros.
template <class Make>
matrix from_columns(std::size_t rows, std::size_t cols, Make make) {
  matrix::entries result{rows, cols};
  for (std::size_t j = 0; j < cols; ++j) {
    const polynomial p = make(j);
    for (std::size_t k = 0; k < std::min(rows, p.size()); ++k) {
      result(k, j) = p[k];
    }
  }
  return matrix(std::move(result));
}

/// 2F1(-n, n + a + b + 1; a + 1; (1 - x) / 2), the Jacobi polynomial that is 1 at 1.
polynomial hypergeometric(double a, double b, std::size_t degree) {
  const auto n = static_cast<double>(degree);
  polynomial p{1};
  for (std::size_t term = degree; term-- > 0;) {
    const auto k = static_cast<double>(term);
    const number ratio = number((k - n) * (n + a + b + 1 + k)) / number(2 * (a + 1 + k) * (k + 1));
    multiply_add(p, -ratio, ratio, 1);
  }
  return p;
}

/// For a positive integer or half-integer x.
number gamma(double x) {
  if (x <= 1) {
    return x == 1 ? number(1) : sqrt(boost::math::constants::pi<number>());
  }
  return number(x - 1) * gamma(x - 1);
}

number refine(const polynomial& p, const polynomial& slope, number x) {
  for (int steps = 0; steps < 30; ++steps) {
    const number step = horner(p, x) / horner(slope, x);
    x -= step;
    if (abs(step) < 1e-75) {
      return x;
    }
  }
  fail("oracle: a root did not converge");
}

matrix find_nodes(const rule& r) {
  const std::size_t left = r.has_left_end ? 1 : 0;
  const std::size_t right = r.has_right_end ? 1 : 0;
  const polynomial p =
      hypergeometric(r.a + static_cast<double>(right), r.b + static_cast<double>(left), r.size() - left - right);
  const polynomial slope = column_of(differentiate(as_column(p)), 0);

  polynomial found(left, -1);
  const std::size_t samples = 6 * r.degree + 101; // odd, so that no sample is the root 0
  const auto sample = [&](std::size_t k) {
    return number(-std::cos(std::numbers::pi * static_cast<double>(k) / static_cast<double>(samples)));
  };
  number before = horner(p, -1);
  for (std::size_t k = 1; k <= samples; ++k) {
    const number now = horner(p, sample(k));
    if ((now > 0) != (before > 0)) {
      found.push_back(refine(p, slope, (sample(k - 1) * now - sample(k) * before) / (now - before)));
    }
    before = now;
  }
  found.insert(found.end(), right, 1);
  if (found.size() != r.size()) {
    fail("oracle: a root was missed");
  }
  return as_column(found);
}

/// The product of all x - x_k, divided by x - x_j and scaled to 1 there.
matrix find_cardinals(const rule& r) {
  const polynomial x = column_of(nodes(r), 0);
  polynomial all{1};
  for (const number& node : x) {
    multiply_add(all, 1, -node, 0);
  }
  return from_columns(r.size(), r.size(), [&](std::size_t j) {
    polynomial p(all.begin() + 1, all.end());
    for (std::size_t k = r.degree; k-- > 0;) {
      p[k] += p[k + 1] * x[j];
    }
    const number scale = 1 / horner(p, x[j]);
    for (number& term : p) {
      term *= scale;
    }
    return p;
  });
}

template <matrix (*Find)(const rule&)>
matrix remembered(const rule& r) {
  static std::map<rule, matrix> known;
  const auto place = known.find(r);
  return place != known.end() ? place->second : known.emplace(r, Find(r)).first->second;
}

} // namespace

matrix nodes(const rule& r) {
  return remembered<find_nodes>(r);
}
matrix cardinals(const rule& r) {
  return remembered<find_cardinals>(r);
}

matrix mode(const rule& r, std::size_t k) {
  const auto n = static_cast<double>(k);
  const number at_one = r.is_one_at_one ? 1 : gamma(n + r.a + 1) / (gamma(n + 1) * gamma(r.a + 1));
  return as_column(hypergeometric(r.a, r.b, k)) * as_column({at_one});
}

matrix modes(const rule& r) {
  return from_columns(r.size(), r.size(), [&](std::size_t k) { return column_of(mode(r, k), 0); });
}

matrix moments(const rule& r, std::size_t rows, std::size_t cols) {
  // Euler's beta integral, and then by parts: (k + a + b + 2) m_{k+1} = (b - a) m_k + k m_{k-1}.
  polynomial m{pow(sqrt(number(2)), static_cast<int>(2 * (r.a + r.b + 1))) * gamma(r.a + 1) * gamma(r.b + 1) /
               gamma(r.a + r.b + 2)};
  for (std::size_t k = 0; k + 2 < rows + cols; ++k) {
    const auto n = static_cast<double>(k);
    m.push_back((number(r.b - r.a) * m[k] + (k == 0 ? number() : number(n) * m[k - 1])) / number(n + r.a + r.b + 2));
  }
  return tabulate(rows, cols, [&](std::size_t i, std::size_t j) { return m[i + j]; });
}

matrix values(const matrix& polynomials, const matrix& points) {
  return from_columns(points.rows(), polynomials.cols(), [&](std::size_t j) {
    const polynomial p = column_of(polynomials, j);
    polynomial result = column_of(points, 0);
    for (number& x : result) {
      x = horner(p, x);
    }
    return result;
  });
}

matrix differentiate(const matrix& polynomials) {
  return tabulate(polynomials.rows(), polynomials.cols(), [&](std::size_t k, std::size_t j) {
    return k + 1 < polynomials.rows() ? (*polynomials)(k + 1, j) * (k + 1) : number();
  });
}

matrix integrate(const matrix& polynomials) {
  return from_columns(polynomials.rows() + 1, polynomials.cols(), [&](std::size_t j) {
    polynomial p{0};
    for (std::size_t k = 0; k < polynomials.rows(); ++k) {
      p.push_back((*polynomials)(k, j) / (k + 1));
    }
    p[0] = -horner(p, -1);
    return p;
  });
}

matrix on_half(const matrix& polynomials, int half) {
  return from_columns(polynomials.rows(), polynomials.cols(), [&](std::size_t j) {
    polynomial p{0};
    for (std::size_t k = polynomials.rows(); k-- > 0;) {
      multiply_add(p, half == 0 ? 1 : 0.5, 0.5 * half, (*polynomials)(k, j));
    }
    return p;
  });
}

matrix filter_gains(std::size_t degree, int strength, int order, std::size_t cutoff) {
  return tabulate(degree + 1, 1, [&](std::size_t k, std::size_t /*j*/) {
    return k <= cutoff ? number(1) : exp(-strength * pow(number(k - cutoff) / (degree - cutoff), order));
  });
}

} // namespace oracle
