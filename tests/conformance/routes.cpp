// One case for each plan and sweep. It fails if a case misses its route, or if a route that this target can take has no
// case. It needs no library, so that bare metal can run it. docs/conformance.md says how.

#include "routes.hpp"

namespace conformance {

inline constexpr std::size_t array_bytes = is_large_core ? 2 * in_memory.bytes : 32UL << 10U;
inline constexpr std::size_t model_bytes = 256UL << 10U;

} // namespace conformance

#include "static_rooms.hpp"

namespace conformance {
namespace {

static_assert(std::is_same_v<real, float>, "every target that has packs has them for float");

template <std::size_t N>
using B = lobatto::gll<N, real>;
template <std::size_t N>
constexpr auto slope = lobatto::derivative<B<N>>;
template <std::size_t N>
constexpr auto skip = lobatto::identity<B<N>>;
template <std::size_t N>
constexpr auto lumped = lobatto::lumped_mass<B<N>>;

/// The routes that have had their case.
template <class Kind>
std::uint32_t pinned = 0;

template <auto Kind, by Way, class V = real>
void pin(const auto& tested, effort tried = quick) {
  if constexpr (constexpr route wanted = route_of(Kind); wanted.is_open) {
    using kind = decltype(Kind);
    constexpr std::uint32_t bit = std::uint32_t{1} << static_cast<unsigned>(Kind);
    const auto before = std::exchange(reached<kind>, 0);
    check_on<V, real, Way>(wanted.name, tested, tried);
    record((reached<kind> & bit) != 0, wanted.name, "its case takes another route", 0);
    reached<kind> |= before;
    pinned<kind> |= bit;
  }
}

template <class Kind>
void check_that_all_are_pinned() {
  for (unsigned k = 0; route_of(static_cast<Kind>(k)).name != nullptr; ++k) {
    const route one = route_of(static_cast<Kind>(k));
    const std::uint32_t bit = std::uint32_t{1} << k;
    if (one.is_open) {
      record((pinned<Kind> & bit) != 0, one.name, "it has no case", 0);
    } else {
      record((reached<Kind> & bit) == 0, one.name, "it ran, but is listed as closed to this target", 0);
    }
  }
}

void pin_plans() {
  using enum batch_plan;
  constexpr auto as_it_is = [](const auto& u) { return u; };
  constexpr auto flux = [](const auto& a, const auto& b, const auto& normal) {
    return std::array{(a[0] + b[0]) * normal[1]};
  };
  pin<one_by_one, by::batch, pack>(weighted_laplacian<B<2>, 1>());
  if constexpr (is_large_core) {
    pin<across_lanes, by::batch>(split_form<B<3>, 2, 1>(as_it_is, flux));
  } else {
    pin<across_lanes, by::batch>(weighted_laplacian<B<2>, 1>());
  }
  pin<looking_ahead, by::batch>(weighted_laplacian<B<7>, 1>(), {false, lobatto::detail::least_bytes_in_memory / 2});
  pin<swept, by::batch>(leaf(lumped<4>));
  pin<aligned, by::batch>(leaf(lumped<4>));
  pin<past_cache, by::batch>(leaf(lumped<4>), in_memory);
  check_that_all_are_pinned<batch_plan>();
}

void pin_blocks() {
  using enum block_kind;
  pin<each_element, by::batch, pack>(leaf(slope<2>));
  pin<structures, by::batch>(leaf(slope<2>));
  pin<short_elements, by::batch>(leaf(slope<1>));
  pin<storage_order, by::batch>(leaf(lumped<4>));
  pin<transposed, by::batch>(leaf(slope<4>));
  check_that_all_are_pinned<block_kind>();
}

void pin_sweeps() {
  using enum sweep_kind;
  constexpr auto inverse = lobatto::inverse_mass<B<1>>;
  pin<contiguous, by::batch>(product(slope<4>, skip<1>));
  pin<unrolled_plane, by::batch>(product(slope<2>, slope<1>));
  pin<skipped, by::batch>(product(slope<4>, skip<1>));
  pin<strided, by::batch>(product(skip<4>, slope<2>));
  pin<as_scale, by::batch>(product(lumped<4>, lumped<5>));
  pin<rank_one_cube, by::batch, pack>(product(inverse, inverse, inverse));
  pin<lower_first, by::batch>(product(slope<4>, lumped<5>));
  check_that_all_are_pinned<sweep_kind>();
}

void pin_lines() {
  using enum lines_kind;
  pin<whole, by::add>(product(lobatto::inverse_assembled_mass<B<1>, 2>, skip<1>));
  pin<line_in_each_lane, by::add>(product(slope<4>, skip<width>));
  pin<short_lines, by::add>(product(slope<1>, skip<2 * width - 1>));
  pin<short_layers, by::add>(product(skip<2>, slope<2>));
  pin<side_by_side, by::add>(product(skip<width>, slope<2>));
  pin<diagonal_in_packs, by::add>(product(lumped<4>, skip<1>));
  pin<columns_in_packs, by::add>(product(slope<4>, skip<1>));
  check_that_all_are_pinned<lines_kind>();
}

} // namespace
} // namespace conformance

bool board::run() {
  conformance::pin_plans();
  conformance::pin_blocks();
  conformance::pin_sweeps();
  conformance::pin_lines();
  return conformance::conclude();
}
