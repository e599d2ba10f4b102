#include "entries.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#ifdef BOOST_NO_EXCEPTIONS
void boost::throw_exception(const std::exception& error) {
  oracle::fail(error.what());
}

void boost::throw_exception(const std::exception& error, const source_location& /*where*/) {
  oracle::fail(error.what());
}
#endif

namespace oracle {
namespace {

void require(bool condition, const char* message) {
  if (!condition) {
    fail(message);
  }
}

/// The nearest number with this many binary digits, ties to even.
number with_digits(const number& x, int digits) {
  int exponent = 0;
  const number scaled = ldexp(frexp(x, &exponent), digits);
  const number below = floor(scaled);
  const number rest = scaled - below;
  const bool up = rest > 0.5 || (rest == 0.5 && floor(below / 2) * 2 != below);
  return ldexp(up ? below + 1 : below, exponent - digits);
}

/// The series at x / 2^24, squared 24 times.
number exponential(const number& x) {
  const number small = ldexp(x, -24);
  number sum = 1;
  for (unsigned k = 20; k > 0; --k) {
    sum = 1 + sum * small / k;
  }
  for (int k = 0; k < 24; ++k) {
    sum *= sum;
  }
  return sum;
}

} // namespace

matrix::matrix(entries values) : entries_(std::make_shared<const entries>(std::move(values))) {}

matrix::matrix(std::size_t row_count, std::size_t col_count, const std::vector<long double>& values)
    : matrix(entries{row_count, col_count, {values.begin(), values.end()}}) {
  require(values.size() == row_count * col_count, "oracle: wrong number of entries");
  require(std::ranges::all_of(values, [](long double x) { return std::isfinite(x); }),
          "oracle: an entry is not finite");
}

std::size_t matrix::rows() const {
  return entries_->rows;
}
std::size_t matrix::cols() const {
  return entries_->cols;
}

template <class T>
std::vector<T> matrix::rounded() const {
  std::vector<T> result;
  for (const number& x : entries_->values) {
    // The oracle's own noise goes first, so that true zeros and true ties are seen as such.
    const bool zero = abs(x) < 1e-80;
    result.push_back(zero ? 0 : static_cast<T>(with_digits(with_digits(x, 200), std::numeric_limits<T>::digits)));
  }
  return result;
}
template std::vector<float> matrix::rounded() const;
template std::vector<double> matrix::rounded() const;
template std::vector<long double> matrix::rounded() const;

long double matrix::largest() const {
  number most = 0;
  for (const number& x : entries_->values) {
    most = std::max(most, abs(x));
  }
  return static_cast<long double>(most);
}

long double matrix::norm() const {
  entries sums{rows(), 1};
  for (std::size_t k = 0; k < entries_->values.size(); ++k) {
    sums.values[k / cols()] += abs(entries_->values[k]);
  }
  return matrix(std::move(sums)).largest();
}

matrix operator*(const matrix& a, const matrix& b) {
  require(a.cols() == b.rows(), "oracle: shapes do not fit a product");
  return tabulate(a.rows(), b.cols(), [&](std::size_t i, std::size_t j) {
    number sum = 0;
    for (std::size_t k = 0; k < a.cols(); ++k) {
      if (!(*a)(i, k).is_zero() && !(*b)(k, j).is_zero()) {
        sum += (*a)(i, k) * (*b)(k, j);
      }
    }
    return sum;
  });
}

matrix operator*(long double factor, const matrix& a) {
  const number exact = factor;
  return tabulate(a.rows(), a.cols(), [&](std::size_t i, std::size_t j) { return exact * (*a)(i, j); });
}

matrix operator-(const matrix& a, const matrix& b) {
  require(a.rows() == b.rows() && a.cols() == b.cols(), "oracle: shapes differ");
  return tabulate(a.rows(), a.cols(), [&](std::size_t i, std::size_t j) { return (*a)(i, j) - (*b)(i, j); });
}

matrix operator+(const matrix& a, const matrix& b) {
  return a - -1 * b;
}

matrix entrywise(const matrix& a, const matrix& b) {
  require(a.rows() == b.rows() && a.cols() == b.cols(), "oracle: shapes differ");
  return tabulate(a.rows(), a.cols(), [&](std::size_t i, std::size_t j) { return (*a)(i, j) * (*b)(i, j); });
}

matrix along(const matrix& a, const matrix& values, std::size_t layer) {
  return tabulate(values.rows(), 1, [&](std::size_t k, std::size_t /*j*/) {
    const std::size_t i = k / layer % a.rows();
    number sum = 0;
    for (std::size_t j = 0; j < a.cols(); ++j) {
      sum += (*a)(i, j) * (*values)(k - i * layer + j * layer, 0);
    }
    return sum;
  });
}

matrix transpose(const matrix& a) {
  return tabulate(a.cols(), a.rows(), [&](std::size_t i, std::size_t j) { return (*a)(j, i); });
}

matrix inverse(const matrix& a) {
  require(a.rows() == a.cols(), "oracle: only a square matrix has an inverse");
  // In place and without pivoting: the matrices here are positive definite or triangular.
  matrix::entries b = *a;
  for (std::size_t k = 0; k < b.rows; ++k) {
    require(!b(k, k).is_zero(), "oracle: zero pivot");
    const number reciprocal = 1 / b(k, k);
    b(k, k) = 1;
    for (std::size_t j = 0; j < b.cols; ++j) {
      b(k, j) *= reciprocal;
    }
    for (std::size_t i = 0; i < b.rows; ++i) {
      if (i != k && !b(i, k).is_zero()) {
        const number factor = std::exchange(b(i, k), 0);
        for (std::size_t j = 0; j < b.cols; ++j) {
          b(i, j) -= factor * b(k, j);
        }
      }
    }
  }
  return matrix(std::move(b));
}

matrix diagonal(const matrix& values) {
  return tabulate(values.rows(), values.rows(),
                  [&](std::size_t i, std::size_t j) { return i == j ? (*values)(i, 0) : number(); });
}

matrix unit(std::size_t size) {
  return diagonal(column(std::vector<long double>(size, 1)));
}

matrix exp(const matrix& a) {
  return tabulate(a.rows(), a.cols(), [&](std::size_t i, std::size_t j) { return exponential((*a)(i, j)); });
}

matrix log(const matrix& a) {
  return tabulate(a.rows(), a.cols(), [&](std::size_t i, std::size_t j) {
    // Halley's iteration triples the digits.
    const number& x = (*a)(i, j);
    number y = std::log(static_cast<long double>(x));
    for (int step = 0; step < 2; ++step) {
      const number power = exponential(y);
      y += 2 * (x - power) / (x + power);
    }
    return y;
  });
}

template <class T>
std::vector<long double> ulps(const matrix& found, const matrix& truth) {
  using limits = std::numeric_limits<T>;
  std::vector<long double> errors;
  for (std::size_t k = 0; k < (*truth).values.size(); ++k) {
    int exponent = 0;
    frexp((*truth).values[k], &exponent);
    const number error = abs((*found).values[k] - (*truth).values[k]);
    errors.push_back(
        static_cast<long double>(ldexp(error, limits::digits - std::max(exponent, +limits::min_exponent))));
  }
  return errors;
}

template std::vector<long double> ulps<float>(const matrix&, const matrix&);
template std::vector<long double> ulps<double>(const matrix&, const matrix&);
template std::vector<long double> ulps<long double>(const matrix&, const matrix&);

eigen_solution eigenpairs(const matrix& k, const matrix& m) {
  const std::size_t n = k.rows();
  matrix::entries lower{n, n};
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = j; i < n; ++i) {
      number rest = (*m)(i, j);
      for (std::size_t l = 0; l < j; ++l) {
        rest -= lower(i, l) * lower(j, l);
      }
      lower(i, j) = i == j ? sqrt(rest) : rest / lower(j, j);
    }
  }
  const matrix back = transpose(inverse(matrix(std::move(lower))));
  matrix::entries a = *(transpose(back) * k * back);
  matrix::entries s = *back;
  const auto turn = [](number& x, number& y, const number& cosine, const number& sine) {
    x = cosine * x - sine * std::exchange(y, sine * x + cosine * y);
  };
  for (bool turned = true; std::exchange(turned, false);) {
    for (std::size_t pair = 0; pair < n * n; ++pair) {
      const std::size_t p = pair / n;
      const std::size_t q = pair % n;
      if (p < q && abs(a(p, q)) > 1e-90) {
        const number cotangent = (a(q, q) - a(p, p)) / (2 * a(p, q));
        const number tangent = (cotangent < 0 ? -1 : 1) / (abs(cotangent) + sqrt(1 + cotangent * cotangent));
        const number cosine = 1 / sqrt(1 + tangent * tangent);
        const number sine = tangent * cosine;
        for (std::size_t i = 0; i < n; ++i) {
          turn(a(i, p), a(i, q), cosine, sine);
          turn(s(i, p), s(i, q), cosine, sine);
        }
        for (std::size_t j = 0; j < n; ++j) {
          turn(a(p, j), a(q, j), cosine, sine);
        }
        turned = true;
      }
    }
  }
  std::vector<std::size_t> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t i, std::size_t j) { return a(i, i) < a(j, j); });
  return {tabulate(n, 1, [&](std::size_t i, std::size_t /*j*/) { return a(order[i], order[i]); }),
          tabulate(n, n, [&](std::size_t i, std::size_t j) {
            std::size_t last = n - 1;
            while (abs(s(last, order[j])) < 1e-70) {
              --last;
            }
            return s(last, order[j]) < 0 ? -s(i, order[j]) : s(i, order[j]);
          })};
}

matrix kronecker(const matrix& fast, const matrix& slow) {
  return tabulate(fast.rows() * slow.rows(), fast.cols() * slow.cols(), [&](std::size_t i, std::size_t j) {
    return (*fast)(i % fast.rows(), j % fast.cols()) * (*slow)(i / fast.rows(), j / fast.cols());
  });
}

} // namespace oracle
