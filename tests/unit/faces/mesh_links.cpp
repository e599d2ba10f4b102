// `link_periodic`, `link_hanging` and `check_faces`.

#include <support/checks.hpp>
#include <support/refined_box.hpp>

using namespace lobatto;
using namespace test;

namespace {

template <std::size_t Dim>
void check_periodic(std::array<std::size_t, Dim> across) {
  for (unsigned seed = 1; seed <= 8; ++seed) {
    const refined_box<Dim> mesh(across, {}, seed);
    for (std::size_t k = 0; k < mesh.links.size(); ++k) {
      CHECK(mesh.links[k] == mesh.link_by_place(k / (2 * Dim), k % (2 * Dim)));
    }
  }
}

bool is_at(face_check found, int place) {
  return found.outcome == status::invalid_mesh && found.element * 6 + found.face == place;
}

} // namespace

TEST_CASE("link_periodic: one, two and three elements across, in every orientation") {
  check_periodic<2>({1, 1});
  check_periodic<2>({2, 3});
  check_periodic<3>({1, 1, 1});
  check_periodic<3>({2, 1, 3});
  check_periodic<3>({2, 2, 2});
}

TEST_CASE("link_periodic: a line, in a constant expression") {
  constexpr auto ring = [] {
    constexpr std::array corners{0, 1, 2, 1};
    std::array<face_link, 4> links{};
    const bool done = link_faces<1>(corners, links) == status::ok &&
                      link_periodic<1>(corners, std::array{-1, -1, 0}, links) == status::ok;
    return done ? links : decltype(links){};
  }();
  STATIC_REQUIRE(ring == std::array<face_link, 4>{{{1, 0, 0}, {1, 1, 0}, {0, 0, 0}, {0, 1, 0}}});
}

TEST_CASE("link_periodic: a fault leaves the links and their tags as they were") {
  constexpr std::array corners{0, 1, 3, 4, 1, 2, 4, 5};
  std::vector<face_link> links(8);
  REQUIRE(link_faces<2>(corners, links) == status::ok);
  links[2].element = -7;
  const std::vector<face_link> before = links;
  const auto outcome = [&](const std::vector<int>& image) { return link_periodic<2>(corners, image, links); };
  CHECK(outcome({-1, -1, 1, -1, -1, 4}) == status::invalid_mesh); // an inner face
  CHECK(outcome({-1, -1, 0, -1, -1, 4}) == status::invalid_mesh); // no face
  CHECK(outcome({-1, -1, 2, -1, -1, 5}) == status::invalid_mesh); // itself
  CHECK(outcome({-1, -1, 0, -1, -1, 6}) == status::index_out_of_range);
  CHECK(outcome({-1, -1, 0}) == status::index_out_of_range);
  CHECK(link_periodic<2>(corners, std::vector(6, -1), std::span(links).first(4)) == status::size_mismatch);
  CHECK(links == before);
  CHECK(outcome({-1, -1, 0, -1, -1, 3}) == status::ok);
  CHECK((links[0] == face_link{1, 1, 0} && links[5] == face_link{0, 0, 0} && links[2].element == -7));
}

TEST_CASE("link_hanging: a fault leaves the links as they were") {
  refined_box<2> mesh({3, 1}, {1}, 1);
  CHECK(link_hanging<2>(mesh.hanging, mesh.links) == status::invalid_mesh); // a second time
  REQUIRE(link_faces<2>(mesh.corners(), mesh.links) == status::ok);
  const std::vector<face_link> before = mesh.links;
  CHECK(link_hanging<2>(std::array{mesh.hanging[0], mesh.hanging[0]}, mesh.links) == status::invalid_mesh);
  mesh.hanging[1].parts[1].face ^= 1; // towards another small element
  CHECK(link_hanging<2>(mesh.hanging, mesh.links) == status::invalid_mesh);
  mesh.hanging[1].parts[1].turn = 2;
  CHECK(link_hanging<2>(mesh.hanging, mesh.links) == status::index_out_of_range);
  CHECK(mesh.links == before);
}

TEST_CASE("check_faces: names the first face that is wrong") {
  using B = gll<2>;
  refined_box<3> mesh({2, 2, 3}, {}, 1);
  std::vector<double> x = mesh.bent<B, B>(0.1);
  CHECK(check_faces<B, 3>(x, mesh.links).outcome == status::ok);
  CHECK(check_faces<B, 3>(std::span(x).first(81), mesh.links).outcome == status::size_mismatch);
  CHECK(check_faces<B, 3>(x, std::span(mesh.links).first(12)).outcome == status::ok); // the rest are ghosts

  face_link& link = mesh.links[3];
  face_link& back =
      element_span<6>(mesh.links, static_cast<std::size_t>(link.element))[static_cast<std::size_t>(link.face)];
  SECTION("a link that is not returned") {
    back.element = -1;
  }
  SECTION("a wrong turn that both sides agree on") {
    link.turn = back.turn = link.turn == 0 ? 1 : 0;
  }
  SECTION("a node that has moved") {
    x[1 + 3 * 2 + 9] += 1e-9;
  }
  CHECK(is_at(check_faces<B, 3>(x, mesh.links), 3));
}

TEST_CASE("check_faces: hanging faces, and the degree that their geometry may have in 3-D") {
  using B = gll<2>;
  refined_box<3> mesh({2, 3, 3}, {7}, 1);
  const std::vector<double> x = mesh.bent<B, gll<1>>(0.1);
  CHECK(check_faces<B, 3>(x, mesh.links, mesh.hanging).outcome == status::ok);
  CHECK(check_faces<B, 3>(x, mesh.links).outcome == status::invalid_mesh);
  CHECK(check_faces<B, 3>(mesh.bent<B, B>(0.1), mesh.links, mesh.hanging).outcome == status::invalid_mesh);
  hanging_face<3>& whole = mesh.hanging[0];
  whole.parts[2].turn ^= 1;
  CHECK(is_at(check_faces<B, 3>(x, mesh.links, mesh.hanging), 6 * whole.element + whole.face));
}

TEST_CASE("check_faces: on Gauss nodes the normals of a curved face agree too") {
  using B = gauss<3>;
  const refined_box<3> mesh({2, 2, 2}, {}, 1);
  CHECK(check_faces<B, 3>(mesh.bent<B, gll<3>>(0.1), mesh.links).outcome == status::ok);
}
