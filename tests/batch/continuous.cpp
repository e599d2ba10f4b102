// Many lines of a continuous mesh at once, at every SIMD width.

#include <harness/host.hpp>

#include <support/meshes.hpp>

using namespace lobatto;
using namespace harness;
using namespace test;

TEST_CASE("batch: assembled matrices, alone and as a Cartesian mesh") {
  check_contiguous(inverse_assembled_mass<gll<2>, 9, ends::fixed_left>, assembled_mass<gll<1>, 3, ends::periodic>);
  check_contiguous_add(inverse_assembled_mass<gll<2, float>, 2>);
}

TEST_CASE("batch: one solve for each axis solves a tensor-product mesh") {
  using mesh = mesh_mass<gll<2, float>, ends::periodic>;
  for (const std::size_t elements : {2U, 9U}) {
    std::vector<float> widths(elements, 1);
    widths[1] = 3;
    std::vector<float> storage(mesh::storage_size(elements));
    const mesh m(widths, storage);
    const oracle::matrix line =
        inverse(assembled(oracle::mass(rule_of<gll<2>>), {widths.begin(), widths.end()}, ends::periodic));
    for (const std::size_t inner : {1U, 2U, 31U}) {
      CAPTURE(elements, inner);
      const std::size_t blocks = inner == 1 ? 35 : 2;
      const std::size_t block = inner * m.size();
      const numbers values = random_values(blocks * block, 1);
      std::vector<float> u(values.begin(), values.end());
      REQUIRE(m.solve(u, inner) == status::ok);
      for (std::size_t first = 0; first < u.size(); first += block) {
        const oracle::matrix given(m.size(), inner, widen(&values[first], block));
        CHECK(distance(widen(&u[first], block), line * given) <= 8 * epsilon<float> * line.norm());
      }
    }
  }
}
