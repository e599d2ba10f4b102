#include <support/checks.hpp>
#include <support/turned_cubes.hpp>

#include <Eigen/Core>

#include <cstdint>

using namespace lobatto;
using namespace test;

namespace {

using links = std::vector<face_link>;

template <std::size_t Dim>
status outcome(const std::vector<int>& corners) {
  links found(corners.size() / (1U << Dim) * 2 * Dim);
  return link_faces<Dim>(corners, found);
}

/// The sum of a face's corners, which names its place.
std::array<double, 3> centre(const turned_cubes<3>& mesh, std::size_t e, std::size_t face) {
  std::array<double, 3> sum{};
  for (std::size_t corner = 0; corner < 8; ++corner) {
    for (std::size_t d = 0; (corner >> face / 2) % 2 == face % 2 && d < 3; ++d) {
      sum[d] += mesh.position<gll<1>>(e, corner)[d];
    }
  }
  return sum;
}

} // namespace

TEST_CASE("links: two squares, one of them upside down") {
  links found(8);
  REQUIRE(link_faces<2>(std::array{0, 1, 3, 4, 5, 4, 2, 1}, found) == status::ok);
  CHECK(found == links{{}, {1, 1, 1}, {}, {}, {}, {0, 1, 1}, {}, {}});
}

TEST_CASE("links: in a constant expression") {
  constexpr auto chain = [] {
    std::array<std::array<face_link, 2>, 2> found{};
    return link_faces<1>(std::array{7, 3, 5, 3}, found) == status::ok ? found[1][1] : face_link{};
  }();
  STATIC_REQUIRE(chain == face_link{0, 1, 0});
}

TEST_CASE("links: the turn is as the reference states it") {
  // Face 5 of the first is 4 5 6 7, and meets face 4 of the second.
  const auto turn = [](int a, int b, int c, int d) {
    std::array<face_link, 12> found{};
    REQUIRE(link_faces<3>(std::array{0, 1, 2, 3, 4, 5, 6, 7, a, b, c, d, 8, 9, 10, 11}, found) == status::ok);
    return found[5].turn;
  };
  CHECK(std::array{turn(4, 5, 6, 7), turn(5, 4, 7, 6), turn(6, 7, 4, 5), turn(4, 6, 5, 7), turn(6, 4, 7, 5)} ==
        std::array{0, 1, 2, 4, 5});
}

TEST_CASE("links: a block of turned cubes, against the places of its faces") {
  turned_cubes<3> mesh;
  for (std::size_t k = 0; k < 120; ++k) {
    const std::size_t e = k * 7 % 120;
    const std::array<std::size_t, 3> at{e % 4, e / 4 % 5, e / 20};
    mesh.cubes.push_back(
        {{static_cast<double>(at[0]), static_cast<double>(at[1]), static_cast<double>(at[2])}, k * k * 5 % 47});
  }
  std::map<std::array<double, 3>, std::vector<int>> faces_at;
  for (std::size_t k = 0; k < 720; ++k) {
    faces_at[centre(mesh, k / 6, k % 6)].push_back(static_cast<int>(k));
  }
  links found(720);
  REQUIRE(link_faces<3>(mesh.corners(), found) == status::ok);
  for (const auto& [place, faces] : faces_at) {
    for (std::size_t side = 0; side < faces.size(); ++side) {
      const face_link link = found[static_cast<std::size_t>(faces[side])];
      CHECK(6 * link.element + link.face == (faces.size() == 1 ? -6 : faces[1 - side]));
    }
  }

  SECTION("with sparse numbers that all fall into one bucket, and negative ones") {
    std::vector<std::int64_t> sparse;
    for (const int vertex : mesh.corners()) {
      sparse.push_back((vertex - 50) * (std::int64_t{720} << 32U));
    }
    links again(720);
    CHECK(link_faces<3>(sparse, again) == status::ok);
    CHECK(again == found);
  }
}

TEST_CASE("links: a fan of many elements about one vertex") {
  constexpr int count = 20000; // a search that is quadratic in them would take minutes
  std::vector<int> corners;
  for (int e = 0; e < count; ++e) {
    corners.insert(corners.end(), {0, 1 + e, 1 + (e + 1) % count, 1 + count + e});
  }
  links found(corners.size());
  REQUIRE(link_faces<2>(corners, found) == status::ok);
  CHECK(found[0] == face_link{1, 2, 0});
  CHECK(found[2] == face_link{count - 1, 0, 0});
  CHECK(std::ranges::count(found, face_link{}) == std::ptrdiff_t{2} * count);
}

TEST_CASE("links: periodic meshes") {
  std::array<std::array<face_link, 2>, 3> ring{};
  REQUIRE(link_faces<1>(std::array<std::array<unsigned char, 2>, 3>{{{0, 1}, {1, 2}, {2, 0}}}, ring) == status::ok);
  CHECK(ring[0] == std::array{face_link{2, 1, 0}, face_link{1, 0, 0}});
  CHECK(outcome<2>({0, 1, 3, 4, 1, 2, 4, 5, 2, 0, 5, 3}) == status::ok);
  CHECK(outcome<2>({0, 1, 2, 3, 1, 0, 3, 2}) == status::invalid_mesh); // two across
  CHECK(outcome<2>({0, 0, 1, 1}) == status::invalid_mesh);             // one across
}

TEST_CASE("links: faults") {
  CHECK(outcome<3>({}) == status::ok);
  CHECK(outcome<1>({0, 1, 2}) == status::size_mismatch);
  CHECK(outcome<3>({0, 1, 2, 3, 4, 5, 6, 0}) == status::invalid_mesh);
  CHECK(outcome<3>({0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 7, 6, 8, 9, 10, 11}) == status::invalid_mesh); // twisted
  CHECK(outcome<2>({0, 1, 2, 3, 0, 1, 2, 3}) == status::invalid_mesh);

  links found(6, {7, 7, 7});
  CHECK(link_faces<1>(std::array{0, 1, 1, 2}, found) == status::size_mismatch);
  CHECK(found == links(6, {7, 7, 7}));
  CHECK(link_faces<1>(std::array{0, 1, 1, 1, 2, 3}, found) == status::invalid_mesh);

  CHECK(link_faces<1>(std::array{0, 1, 1, 2, 1, 3}, found) == status::invalid_mesh); // a face of three
  const auto faces =
      surface_term<gll<1>, 1, 1, share::exact>([](const auto& own, const auto&, const auto&) { return own; });
  std::array<double, 2> out{};
  for (int e = 0; e < 3; ++e) {
    CHECK(faces.apply_add(std::array<double, 6>{}, found, e, out, std::array{1.0, 1.0}) == status::index_out_of_range);
  }
}

TEST_CASE("links: corners in Gmsh's order are refused, however the cells are turned") {
  for (const std::size_t step : {0U, 1U, 7U, 13U}) {
    turned_cubes<3> mesh;
    for (std::size_t e = 0; e < 27; ++e) {
      const std::array place{e % 3, e / 3 % 3, e / 9};
      mesh.cubes.push_back(
          {{static_cast<double>(place[0]), static_cast<double>(place[1]), static_cast<double>(place[2])},
           e * step % 48});
    }
    std::vector<int> corners = mesh.corners();
    CHECK(outcome<3>(corners) == status::ok);
    for (std::size_t k = 2; k < corners.size(); k += 4) {
      std::swap(corners[k], corners[k + 1]);
    }
    CHECK(outcome<3>(corners) == status::invalid_mesh);
  }
  CHECK(outcome<2>({0, 1, 4, 3, 1, 2, 5, 4}) == status::invalid_mesh);
}

TEST_CASE("links: two cells on the same vertices are refused in any order") {
  std::vector corners{0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7};
  std::size_t accepted = 0;
  do {
    accepted += outcome<3>(corners) == status::invalid_mesh ? 0U : 1U;
  } while (std::next_permutation(corners.begin() + 8, corners.end()));
  CHECK(accepted == 0);
  CHECK(outcome<2>({0, 1, 2, 3, 0, 1, 3, 2}) == status::invalid_mesh);
  CHECK(outcome<1>({0, 1, 1, 0}) == status::invalid_mesh);
}

TEST_CASE("links: a matrix must have each element contiguous") {
  for (const int count : {1, 2, 3, 8}) {
    Eigen::MatrixXi corners(4, count);
    for (int e = 0; e < count; ++e) {
      corners.col(e) << 2 * e, 2 * e + 2, 2 * e + 1, 2 * e + 3;
    }
    links found(static_cast<std::size_t>(4 * count));
    CHECK(link_faces<2>(corners, found) == status::ok);
    CHECK(link_faces<2>(Eigen::VectorXi(corners.reshaped()), found) == status::ok);
    CHECK(link_faces<2>(Eigen::Matrix<int, -1, -1, Eigen::RowMajor>(corners.transpose()), found) == status::ok);
    CHECK(link_faces<2>(Eigen::MatrixXi(corners.transpose()), found) ==
          (count == 1 ? status::ok : status::size_mismatch));
  }
}
