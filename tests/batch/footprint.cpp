// The stack that apply_batch takes does not grow with the batch.

#include "../../examples/euler/physics.hpp"

#include <support/catch.hpp>

#include <lobatto/lobatto.hpp>

#include <pthread.h>

#include <algorithm>
#include <functional>
#include <vector>

using namespace lobatto;

namespace {

/// Runs `work` on a painted stack, and finds how deep the paint was disturbed.
std::size_t stack_bytes(std::function<void()> work) {
  constexpr char paint = 0x5A;
  alignas(4096) static std::array<char, std::size_t{1} << 20U> stack;
  stack.fill(paint);
  pthread_attr_t attributes;
  pthread_t thread{};
  pthread_attr_init(&attributes);
  REQUIRE(pthread_attr_setstack(&attributes, stack.data(), stack.size()) == 0);
  const auto start = [](void* function) -> void* {
    return (*static_cast<std::function<void()>*>(function))(), nullptr;
  };
  REQUIRE(pthread_create(&thread, &attributes, start, &work) == 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
  return static_cast<std::size_t>(stack.end() - std::ranges::find_if(stack, [](char c) { return c != paint; }));
}

template <class V, class Op>
void check_stack(const Op& op, std::size_t extra_values = 0, std::size_t element = std::max(Op::rows, Op::cols)) {
  const std::size_t past_cache = std::max<std::size_t>(detail::past_cache_bytes / (Op::rows * sizeof(V)) + 1, 835);
  // Every count starts at the same addresses, since their alignment chooses among the paths.
  const std::vector<V> in(past_cache * Op::cols);
  std::vector<V> out(past_cache * Op::rows);
  const auto used = [&](std::size_t count) {
    status result{};
    const std::function<void()> work = [&] {
      result = apply_batch(op, std::span(in).first(count * Op::cols), std::span(out).first(count * Op::rows));
    };
    work(); // the dynamic linker's first visit takes stack too
    const std::size_t bytes = stack_bytes(work);
    CHECK(result == status::ok);
    return bytes;
  };
  const std::size_t bound = stack_bytes([] {}) + (2 * element + extra_values) * sizeof(lanes<double>) + 8192;
  CAPTURE(Op::rows, Op::cols, sizeof(V));
  for (const std::size_t count : {std::size_t{19}, std::size_t{515}, past_cache}) {
    CHECK(used(count) <= bound);
  }
  CHECK(used(515) == used(515 + 16 * 20));
}

} // namespace

TEST_CASE("batch: the stack holds at most two elements for each lane, and 8 KiB") {
  check_stack<double>(inverse_mass<gll<10>>);
  check_stack<double>(tensor_power<3>(inverse_mass<gll<4>>));
  check_stack<double>(tensor_power<3>(inverse_mass<gll<7>>));
  check_stack<lanes<double>>(tensor_power<3>(inverse_mass<gll<7>>));
  check_stack<double>(tensor_power<3>(interpolation<gll<5>, gauss<6>>));
  check_stack<lanes<double>>(tensor_power<3>(interpolation<gll<5>, gauss<6>>));
  check_stack<lanes<double>>(pointwise(divergence<gll<7>, 3>, [](const auto& d) { return d; }, gradient<gll<7>, 3>));
}

TEST_CASE("batch: a product adds its half-way values, and several fields a copy each") {
  const auto g = each_field<2>(compose(gradient<gauss<5>, 3>, tensor_power<3>(interpolation<gll<4>, gauss<5>>)));
  constexpr std::size_t points = 216;
  check_stack<lanes<double>>(pointwise(transpose(g), [](const auto& d) { return d; }, g), (2 * 2 + 6) * points);
}

TEST_CASE("batch: fields take their turns on one stack") {
  using B = gll<7>;
  const auto first = [](const auto& d) { return std::array{d[0]}; };
  const auto in_turn = pointwise(tensor_power<3>(mass<B>), first, compose(gradient<B, 3>, tensor_power<3>(mass<B>)));
  check_stack<lanes<double>>(each_field<5>(compose(in_turn, in_turn, in_turn)), 0, in_turn.cols * 4);
}

TEST_CASE("batch: the split form adds one field of states, and one line of them for each lane") {
  using gas = euler::gas<3>;
  const auto check = []<class B>(B /*unused*/) {
    constexpr auto op = split_form<B, 3, gas::fields>(gas::prepare{}, gas::ranocha{});
    std::vector<double> u(19 * op.cols, 1);
    const std::vector<double> metric(19 * op.data_size);
    const std::function<void()> work = [&] { static_cast<void>(apply_batch(op, u, u, metric)); };
    work();
    constexpr std::size_t parts = gas::state<double>{}.size();
    CHECK(stack_bytes(work) <= stack_bytes([] {}) + (2 * op.cols + parts * B::size) * sizeof(lanes<double>) +
                                   parts * nodes_in<B, 3> * sizeof(double) + 8192);
  };
  check(gll<2>{});
  check(gll<6>{});
}

TEST_CASE("batch: indices add one input and one output for each lane, and no more") {
  constexpr auto op = gauss_jacobian<gll<4, float>, 3>;
  constexpr auto to_nodes = each_field<3>(tensor_power<3>(interpolation<gll<1, float>, gll<4, float>>));
  const auto x = to_nodes({0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1});
  std::vector<std::size_t> numbers(19 * op.cols);
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    numbers[k] = k % op.cols;
  }
  std::vector<float> j(19 * op.rows);
  const std::function<void()> work = [&] { static_cast<void>(apply_batch(op, indexed(x, numbers), j)); };
  work();
  CHECK(max_difference(j.back(), 0.125F) < 1e-5F);
  CHECK(stack_bytes(work) <= stack_bytes([] {}) + (2 * op.cols + op.cols + op.rows) * sizeof(lanes<float>) +
                                 12 * op.rows * sizeof(float) + 8192);
}

TEST_CASE("surface_term takes its rows of face values, and no more") {
  using B = gll<7>;
  const auto faces = surface_term<B, 3, 4, share::exact>(
      [](const auto& own, const auto& /*other*/, const auto& /*normal*/) { return own; }, no_flux);
  const std::vector<double> u(9 * nodes_in<B, 3>);
  std::vector<double> out(4 * nodes_in<B, 3>);
  status result{};
  const std::function<void()> work = [&] {
    result = faces.apply_add(std::span(u).first(out.size()), std::array<face_link, 6>{}, 0,
                             element_span<4 * nodes_in<B, 3>>(out, 0), element_span<9 * nodes_in<B, 3>>(u, 0));
  };
  work();
  CHECK(stack_bytes(work) <= stack_bytes([] {}) + nodes_in<B, 2> * 6 * (4 + 4 + 3) * sizeof(double) + 8192);
  CHECK(result == status::ok);
}

TEST_CASE("batch: a large dense operator adds at most six lines for each lane") {
  check_stack<double>(derivative<gll<48>>, 6 * gll<48>::size);
}

TEST_CASE("a stage adds its rates, and hanging faces the rows of a mortar") {
  using B = gll<7>;
  constexpr std::size_t nodes = nodes_in<B, 3>;
  constexpr auto own = [](const auto& values, const auto&...) { return values; };
  constexpr auto fields = each_field<4>(tensor_power<3>(identity<B>));
  const std::vector<double> ones(9 * nodes, 1);
  const std::span u = std::span(ones).first(4 * nodes);
  std::vector<double> next(u.size());
  std::array<face_link, 6> links{};
  const std::array hanging{hanging_face<3>{0, 0, {{{0, 1, 0}, {0, 2, 0}, {0, 3, 0}, {0, 4, 0}}}}};
  status result = link_hanging<3>(hanging, links);
  const std::function<void()> work = [&] {
    result = apply_stage(pointwise<9>(fields, own, fields), surface_term<B, 3, 4, share::exact>(own, no_flux),
                         dg_mesh{links, ones, u.first(nodes), hanging}, u, next, own);
  };
  work();
  const std::size_t rows = nodes_in<B, 2> * 6 * (4 + 4 + 3);
  CHECK(stack_bytes(work) <= stack_bytes([] {}) + (3 * rows + 5 * nodes) * sizeof(double) + 8192);
  CHECK(result == status::ok);
}
