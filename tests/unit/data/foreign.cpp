// Other libraries' numbers, crossed with math, pointwise, split_form and evaluate. Each lane must get what a double
// does, and each slope what a central difference of doubles gives.

#include <support/checks.hpp>

#include <Eigen/Core>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <boost/numeric/interval.hpp>
#include <ceres/jet.h>
#include <unsupported/Eigen/AutoDiff>
#include <xsimd/xsimd.hpp>

#include <complex>
#include <experimental/simd>
#include <tuple>
#include <valarray>

using namespace lobatto;

namespace {

using B = gll<3>;
using line = std::array<double, 4>;

// A kind of number: `make(a, b)`, and `parts(v)` to read a and b back. b is another lane, or a's slope.

enum class second { lane, slope, nothing };

template <class V, second Second, bool IsOrdered = true>
struct kind {
  using type = V;
  static constexpr second meaning = Second;
  static constexpr bool is_ordered = IsOrdered;
};

struct jet : kind<ceres::Jet<double, 1>, second::slope> {
  static type make(double a, double b) { return {a, Eigen::Matrix<double, 1, 1>(b)}; }
  static std::array<double, 2> parts(const type& v) { return {v.a, v.v[0]}; }
};

template <class Slopes>
struct auto_diff : kind<Eigen::AutoDiffScalar<Slopes>, second::slope> {
  static Eigen::AutoDiffScalar<Slopes> make(double a, double b) { return {a, Slopes(Eigen::Vector2d{b, 0})}; }
  static std::array<double, 2> parts(const Eigen::AutoDiffScalar<Slopes>& v) {
    return {v.value(), v.derivatives().sum()};
  }
};

struct many_digits
    : kind<boost::multiprecision::number<boost::multiprecision::cpp_bin_float<50>, boost::multiprecision::et_on>,
           second::nothing> {
  static type make(double a, double /*b*/) { return a; }
  static std::array<double, 2> parts(const type& v) { return {v.convert_to<double>(), 0}; }
};

// GCC cannot compile the logarithm of xsimd 8.1 for AVX-512BW.
using architecture = std::conditional_t<XSIMD_WITH_AVX512BW != 0, xsimd::avx512dq, xsimd::default_arch>;

struct batch : kind<xsimd::batch<double, architecture>, second::lane> {
  static type make(double a, double b) {
    std::array<double, type::size> values{};
    values.fill(b);
    values[0] = a;
    return type::load_unaligned(values.data());
  }
  static std::array<double, 2> parts(const type& v) { return {v.get(0), v.get(type::size - 1)}; }
};

struct standard_simd : kind<std::experimental::native_simd<double>, second::lane> {
  static type make(double a, double b) {
    return type([=](auto k) { return k == 0 ? a : b; });
  }
  static std::array<double, 2> parts(const type& v) { return {v[0], v[type::size() - 1]}; }
};

template <class V>
struct with_length : kind<V, second::lane, false> {
  static V make(double a, double b) {
    V v(3);
    v[0] = v[1] = a;
    v[2] = b;
    return v;
  }
  static std::array<double, 2> parts(const V& v) {
    REQUIRE(v.size() == 3);
    return {v[0], v[2]};
  }
};

template <class Kind>
void check_kernel(const char* name, auto kernel) {
  INFO(name);
  constexpr line a{-1, 0.25, 2, -0.5};
  constexpr line b{2, -1, 0.5, 1.5};
  const auto found = kernel(
      std::array{Kind::make(a[0], b[0]), Kind::make(a[1], b[1]), Kind::make(a[2], b[2]), Kind::make(a[3], b[3])});
  const auto moved = [&](double step) {
    return kernel(line{a[0] + step * b[0], a[1] + step * b[1], a[2] + step * b[2], a[3] + step * b[3]});
  };
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [first, other] = Kind::parts(found[i]);
    CHECK(max_difference(first, kernel(a)[i]) < 1e-12);
    if constexpr (Kind::meaning == second::lane) {
      CHECK(max_difference(other, kernel(b)[i]) < 1e-12);
    } else if constexpr (Kind::meaning == second::slope) {
      CHECK(max_difference(other, (moved(1e-5)[i] - moved(-1e-5)[i]) / 2e-5) < 1e-6);
    }
  }
}

template <class Kind>
void check_kind() {
  const auto at_nodes = [](const char* name, auto f) {
    check_kernel<Kind>(name, pointwise(identity<B>, f, identity<B>));
  };
  at_nodes("functions of an expression", []<class V>(const std::array<V, 1>& u) {
    return std::array<V, 1>{math::sqrt(math::abs(u[0] * 2.0)) + math::exp(u[0] * 0.5) * math::log(u[0] + 2.0)};
  });
  at_nodes("a number alone", [](const auto& /*u*/) { return std::array{3}; });
  check_kernel<Kind>(
      "a number in a tuple",
      pointwise(each_field<2>(identity<B>), [](const auto& u) { return std::tuple{u[0], 3.0}; }, identity<B>));
  check_kernel<Kind>("evaluate", [](const auto& u) {
    return std::array{evaluate<B>(u, 0.3), evaluate<B>(u, 1.0), evaluate_derivative<B>(u, -0.5)};
  });
  check_kernel<Kind>("a factor", [](const auto& u) {
    auto out = u;
    derivative<B>.apply(u, out, u[1]);
    return out;
  });
  if constexpr (Kind::is_ordered) {
    check_kernel<Kind>("a position", []<class V>(const std::array<V, 4>& u) {
      const auto square = [](const V& t) -> V { return t * t; };
      return std::array<V, 4>{evaluate<B>(u, u[0]), evaluate_derivative<B>(line{1, 3, 2, 4}, u[1]),
                              cardinal_values<B>(u[3])[1], integrate<B>(square, 0.0, u[2])};
    });
  }
  check_kernel<Kind>("split_form", [](const auto& u) {
    const auto prepare = [](const auto& own) { return std::tuple{own[0], 2.0}; };
    const auto flux = []<class V>(const std::array<V, 2>& s, const std::array<V, 2>& t, const auto& normal) {
      return std::array<V, 1>{(s[0] * t[0] + s[1] * t[1]) * normal[0]};
    };
    return split_form<B, 1, 1>(prepare, flux)(u, line{1, 2, 3, 4});
  });
  check_kernel<Kind>("surface_term", []<class V>(const std::array<V, 4>& u) {
    const auto flux = []<class P>(const std::array<P, 1>& own, const std::array<P, 1>& other, const auto& normal) {
      return std::array<P, 1>{own[0] * other[0] * normal[0]};
    };
    const auto outside = [](const auto& /*own*/, const auto& /*normal*/, int tag, std::size_t /*node*/) {
      return std::array{tag};
    };
    const std::array<face_link, 2> links{{{0, 1, 0}, {-2, 0, 0}}};
    std::array out = u;
    REQUIRE(surface_term<B, 1, 1, share::exact>(flux, outside).apply_add(u, links, 0, out, line{1, 2, 3, 4}, 0.25) ==
            status::ok);
    REQUIRE(surface_term<B, 1, 1, share::lumped>(flux, no_flux).apply_add(u, links, 0, out, line{1, 2, 3, 4}) ==
            status::ok);
    return out;
  });
  if constexpr (Kind::is_ordered) {
    at_nodes("a result that is kept", [](const auto& u) { return std::array{math::log(u[0] + 2.0)}; });
    at_nodes("a rejected NaN",
             [](const auto& u) { return std::array{math::select(u[0] > 0.0, math::sqrt(u[0]), 0.0)}; });
    at_nodes("a rejected infinity", [](const auto& u) { return std::array{math::max(math::log(u[0] * 0.0), -700.0)}; });
    at_nodes("a choice of expressions",
             [](const auto& u) { return std::array{math::select(u[0] > 0.0, u[0] * 2.0, u[0] + u[0] * u[0])}; });
    at_nodes("max", [](const auto& u) { return std::array{math::max(u[0], 0.0)}; });
    at_nodes("min of expressions", [](const auto& u) { return std::array{math::min(u[0] * 3.0, u[0] + 1.5)}; });
    at_nodes("constant", [](const auto& u) { return std::array{math::constant(math::sqrt(u[0]) * 2.0, 0.5)}; });
    CHECK(math::any(Kind::make(-1, 2) > 0.0) == (Kind::meaning == second::lane));
    CHECK_FALSE(math::any(Kind::make(-1, -2) > 0.0));
  }
}

} // namespace

TEST_CASE("dual numbers") {
  check_kind<jet>();
  check_kind<auto_diff<Eigen::Vector2d>>();
  check_kind<auto_diff<Eigen::VectorXd>>();
}

TEST_CASE("many digits") {
  check_kind<many_digits>();
}

TEST_CASE("other libraries' lanes") {
  check_kind<batch>();
  check_kind<standard_simd>();
}

TEST_CASE("values with a length") {
  check_kind<with_length<std::valarray<double>>>();
  check_kind<with_length<Eigen::ArrayXd>>();
}

TEST_CASE("an interval keeps its width") {
  using interval = boost::numeric::interval<double>;
  const std::array u{interval(1, 2), interval(5, 7)};
  CHECK(equal(evaluate<gll<1>>(u, -1.0), interval(1, 2)));
  CHECK(equal(math::select(false, u[0], 3.0), interval(3)));
  CHECK(equal(face_lift<gll<1>, 1, 0, side::lower>(std::array{u[0]})[0], interval(2, 4)));
  CHECK(equal(lumped_face_lift<gll<1>, 1, 0, side::lower>(std::array{u[0]})[1], interval(0)));
}

#ifdef __FLT16_MAX__
TEST_CASE("a half-precision number is no pack") {
  __extension__ using half = _Float16;
  std::vector<half> u(40, static_cast<half>(1));
  CHECK(apply_batch(pointwise(
                        inverse_mass<gll<1, float>>, [](const auto& v) { return std::array{math::constant(v[0], 3)}; },
                        identity<gll<1, float>>),
                    u, u) == status::ok);
  CHECK(static_cast<float>(u.back()) == 3);
}
#endif
