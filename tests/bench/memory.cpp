// Whole kernels on a mesh in main memory, for the degree LOBATTO_BENCH_DEGREE.

#include "checked.hpp"
#include "memory_size.hpp"
#include "peers/even_odd.hpp"
#include "peers/nek.hpp"
#include "peers/streaming.hpp"
#include "physics.hpp"

#include <vector>

namespace bench {
namespace {

using namespace lobatto;

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
using B = gll<degree>;
constexpr std::size_t nodes = nodes_in<B, 3>;
constexpr std::size_t width = lane_count<real>;
constexpr std::size_t per_side = side_in_memory(degree);
constexpr std::size_t per_line = per_side * degree + 1;

/// A box of continuous elements, with its nodes numbered along x, then y, then z.
const std::vector<int>& numbers() {
  static const std::vector<int> all = [] {
    std::vector<int> found(power(per_side, 3) * nodes);
    for (std::size_t k = 0; k < found.size(); ++k) {
      for (std::size_t axis = 0, e = k / nodes, q = k % nodes; axis < 3; ++axis, e /= per_side, q /= B::size) {
        found[k] += static_cast<int>((e % per_side * degree + q % B::size) * power(per_line, axis));
      }
    }
    return found;
  }();
  return all;
}

template <class Op>
routine through_indices(Op op) {
  return [op](const real* in, real* out, std::size_t count) {
    constexpr std::size_t size = power(per_line, 3);
    require_ok(apply_batch_add(op, indexed(std::span(in, size), numbers()), indexed(std::span(out, size), numbers()),
                               std::span(geometry, count * Op::data_size)));
  };
}

/// An entry that takes its arrays for packs.
entry in_lanes(const char* name, const routine& run, const routine& reference) {
  const auto on_packs = [](const routine& own) {
    return [own](const real* in, real* out, std::size_t count) { own(in, out, count / width); };
  };
  return {name, on_packs(run), on_packs(reference)};
}

entry floor_of(const routine& run) {
  return {.name = "floor", .run = run, .is_checked = false};
}

void add_separate_elements() {
  constexpr auto G = gradient<B, 3>;
  constexpr auto laplace = pointwise<6>(transpose(G), diffusion{}, G);
  const routine ours = batch<lobatto::lanes<real>>(laplace);
  const routine theirs = each_element<pack, nodes, 6 * nodes>(
      even_odd_laplace<decltype(derivative<B>), decltype(transpose(derivative<B>))>);
  const xsmm_stiffness<B, 1, diffusion, 6> stiffness_peer;
  enter(memory_contest<degree, 1, 6>(
      "memory/laplace",
      {{"lobatto", batch<real>(laplace)},
       {"libxsmm", each_element<real, nodes, 6 * nodes>(stiffness_peer)},
       {"libxsmm", each_element<real, nodes, 6 * nodes>(asking_ahead<nodes, 6 * nodes, 6>(stiffness_peer))},
       in_lanes("lobatto_lanes", ours, theirs),
       in_lanes("even_odd_lanes", theirs, ours),
       floor_of(streaming<nodes, 1, 6>)}));

  const xsmm_stiffness<B, 3, elasticity, 10> elastic_peer;
  enter(memory_contest<degree, 3, 10>(
      "memory/elasticity",
      {{"lobatto", batch<real>(pointwise<10>(transpose(each_field<3>(G)), elasticity{}, each_field<3>(G)))},
       {"libxsmm", each_element<real, 3 * nodes, 10 * nodes>(elastic_peer)},
       {"libxsmm", each_element<real, 3 * nodes, 10 * nodes>(asking_ahead<3 * nodes, 10 * nodes, 18>(elastic_peer))},
       floor_of(streaming<nodes, 3, 10>)}));

  constexpr auto curved = inverse_weighted_mass<B, 3>();
  constexpr auto back = interpolation<gauss<degree>, B>;
  using forth = decltype(compose(inverse_mass<gauss<degree>>, transpose(back)));
  enter(memory_contest<degree, 1, 1, width>(
      "memory/curved_lanes", {{"lobatto", batch<lobatto::lanes<real>>(curved)},
                              {"lobatto_unchecked", batch<lobatto::lanes<real>>(curved.unchecked())},
                              {"even_odd", each_element<pack, nodes, nodes>(even_odd_curved<forth, decltype(back)>)},
                              floor_of(streaming<nodes * width, 1, 1>)}));
}

/// The peer's loops with and without hints, around `kernel(u, e, v)`.
template <bool Ahead>
routine between_gather_and_scatter(auto kernel) {
  return [kernel](const real* in, real* out, std::size_t count) {
    gather_and_scatter<nodes, Ahead>(in, out, numbers().data(), count, kernel);
  };
}

void add_shared_nodes() {
  const xsmm_stiffness<B, 1, diffusion, 6> peer;
  const auto plain = [peer](const real* u, std::size_t e, real* v) { peer(u, geometry + e * 6 * nodes, v); };
  const auto ahead = [own = asking_ahead<0, 6 * nodes, 6>(peer)](const real* u, std::size_t e, real* v) {
    own(u, geometry + e * 6 * nodes, v);
  };
  contest curved =
      memory_contest<degree, 1, 6>("memory/laplace_indexed", {{"lobatto", through_indices(weighted_laplacian<B, 3>())},
                                                              {"libxsmm", between_gather_and_scatter<false>(plain)},
                                                              {"libxsmm", between_gather_and_scatter<true>(ahead)}});
  curved.adds = true;
  enter(curved);

  using Q = gauss<degree>;
  const auto on_gauss_points =
      xsmm_between(interpolation<B, Q>, [inner = xsmm_stiffness<Q, 1, affine_diffusion, 1>{}](auto& u, const real* c) {
        inner.with_pauses(u.at[0], tensor_weights<Q, 3>.data(), u.at[0],
                          affine_diffusion{{c[0], c[1], c[2], c[3], c[4], c[5]}}, [](std::size_t /*product*/) {});
      });
  const auto exact = [on_gauss_points](const real* u, std::size_t e, real* v) {
    on_gauss_points(u, geometry + e * 6, v);
  };
  contest affine =
      memory_contest<degree, 1, 1>("memory/affine_indexed", {{"lobatto", through_indices(affine_laplacian<B, 3>())},
                                                             {"libxsmm", between_gather_and_scatter<false>(exact)},
                                                             {"libxsmm", between_gather_and_scatter<true>(exact)}});
  affine.adds = true;
  enter(affine);
}

[[maybe_unused]] const bool registered =
    (builders().insert(builders().end(), {add_separate_elements, add_shared_nodes}), true);

} // namespace
} // namespace bench
