// Each kind of kernel on packs of float, against the same operator on one element of long double, which takes no packs.
// It needs no library, so that bare metal can run it.

#include "../../examples/firmware/board.hpp"

#include <lobatto/lobatto.hpp>

namespace {

using namespace lobatto;

static_assert(lane_count<float> >= 4, "without packs there is nothing to test");

template <std::size_t N>
using B = gll<N, float>;

constexpr std::size_t count = 11; // two whole packs and a rest
constexpr std::size_t room = count * 200;
std::array<float, room> in, out, data;
std::array<int, room> backwards;
bool all_right = true;

void check(const char* name, float found, long double expected) {
  if (!(max_difference(static_cast<long double>(found), expected) <= 1e-4L * (4 + math::abs(expected)))) {
    all_right = false;
    board::write(name);
    board::write(" is wrong\n");
  }
}

template <class Op>
auto expected(const Op& op, std::size_t e) {
  std::array<long double, Op::cols> u{};
  for (std::size_t q = 0; q < Op::cols; ++q) {
    u[q] = static_cast<long double>(in[e * Op::cols + q]);
  }
  if constexpr (Op::data_size == 0) {
    return op(u);
  } else {
    return op(u, element_span<Op::data_size>(data, e));
  }
}

/// out = A in, and then out += scale A in, perhaps through indices.
template <bool Indexed = false, class Op>
void check_batch(const char* name, const Op& op) {
  const std::span from = std::span(in).first(count * Op::cols);
  const std::span to = std::span(out).subspan(1, count * Op::rows);
  const std::span scale = std::span(data).last(count);
  const auto run = [&](const auto& target, const auto&... own_data) {
    return apply_batch(op, from, target, own_data...) == status::ok &&
           apply_batch_add(op, from, target, own_data..., scale) == status::ok;
  };
  const auto with_data = [&](const auto& target) {
    if constexpr (Op::data_size == 0) {
      return run(target);
    } else {
      return run(target, std::span(data).first(count * Op::data_size));
    }
  };
  out[0] = out[to.size() + 1] = 7;
  if constexpr (Indexed) {
    all_right = with_data(indexed(to, std::span(backwards).last(to.size()))) && all_right;
  } else {
    all_right = with_data(to) && all_right;
  }
  check(name, out[0] * out[to.size() + 1], 49);
  for (std::size_t e = 0; e < count; ++e) {
    const auto truth = expected(op, e);
    for (std::size_t q = 0, k = e * Op::rows; q < Op::rows; ++q, ++k) {
      check(name, to[Indexed ? to.size() - 1 - k : k], static_cast<long double>(1 + scale[e]) * truth[q]);
    }
  }
}

template <std::size_t N>
void check_sum() {
  std::array<float, N + 1> sum{};
  apply_sum(sum, 2, weak_derivative<B<N>>, element_span<N + 1>(in, 0), lift<B<N>>, element_span<2>(in, 1));
  for (std::size_t q = 0; q <= N; ++q) {
    check("apply_sum", sum[q], 2 * (expected(weak_derivative<B<N>>, 0)[q] + expected(lift<B<N>>, 1)[q]));
  }
}

void check_lanes() {
  std::array<lanes<float>, std::size_t{3} * 6> packs{};
  const std::span values = std::span(in).first(count * 6);
  all_right = to_lanes<6>(values, packs) == status::ok && apply_batch(mass<B<5>>, packs, packs) == status::ok &&
              from_lanes<6>(packs, std::span(out).first(count * 6)) == status::ok && all_right;
  for (std::size_t k = 0; k < values.size(); ++k) {
    check("lanes", out[k], expected(mass<B<5>>, k / 6)[k % 6]);
  }
}

} // namespace

bool board::run() {
  for (std::size_t k = 0; k < room; ++k) {
    in[k] = static_cast<float>(k * k % 37) / 37 - 0.5F;
    data[k] = static_cast<float>(k % 13) / 13 + 0.5F;
    backwards[k] = static_cast<int>(room - 1 - k);
  }
  check_batch("a diagonal", lumped_mass<B<4>>);
  check_batch("a short rank-one line", inverse_mass<B<3>>);
  check_batch("a long rank-one line", mass<B<17>>);
  check_batch("a dense line", interpolation<B<4>, gauss<5, float>>);
  check_batch("a tensor product", tensor(derivative<B<4>>, mass<B<2>>, trace<B<1>>));
  check_batch("a Laplacian across lanes", weighted_laplacian<B<4>, 2>());
  check_batch("a Laplacian element by element", weighted_laplacian<B<3>, 2>());
  check_batch("a curved mass", inverse_weighted_mass<B<2>, 1>());
  check_batch<true>("indexed", affine_laplacian<B<2>, 2>());
  const auto smooth = [](const auto& u) {
    return std::array{math::log(1 + math::exp(u[0])) + math::sqrt(math::max(u[0], 0))};
  };
  check_batch("math", pointwise(identity<B<6>>, smooth, derivative<B<6>>));
  const auto flux = [](const auto& a, const auto& b, const auto& normal) {
    return std::array{a[0] * b[0] * normal[1]};
  };
  check_batch("split_form", split_form<B<3>, 2, 1>([](const auto& u) { return u; }, flux));
  check_sum<4>();
  check_sum<6>();
  check_lanes();
  return all_right;
}
