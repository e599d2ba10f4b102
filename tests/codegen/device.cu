// Every public function inside CUDA kernels. test_ptx.py looks for their arithmetic.

#include <lobatto/lobatto.hpp>

#include <boost/hana/define_struct.hpp>

struct air {
  BOOST_HANA_DEFINE_STRUCT(air, (double, p), (double, v));
};

using basis = lobatto::gll<7>;
using line = std::array<double, 8>;
using cube = std::array<double, 512>;

extern "C" {

__global__ void inverse_mass(line* u) {
  lobatto::inverse_mass<basis>.apply(u[threadIdx.x], u[threadIdx.x]);
}

__global__ void mass_by_value(line* u) {
  u[threadIdx.x] = lobatto::mass<basis>(u[threadIdx.x]);
}

__global__ void lumped_float(float (*u)[8]) {
  lobatto::lumped_mass<lobatto::gll<7, float>>.apply(u[threadIdx.x], u[threadIdx.x]);
}

__global__ void derivative(line* u) {
  lobatto::derivative<basis>.apply(u[threadIdx.x], u[threadIdx.x]);
}

__global__ void derivative_30(std::array<double, 31>* u) {
  lobatto::derivative<lobatto::gll<30>>.apply(u[threadIdx.x], u[threadIdx.x]);
}

__global__ void lift(const std::array<double, 2>* ends, line* u) {
  u[threadIdx.x] = lobatto::lift<basis>(ends[threadIdx.x]);
}

__global__ void tensor(cube* u) {
  lobatto::tensor_power<3>(lobatto::inverse_mass<basis>).apply(u[threadIdx.x], u[threadIdx.x]);
}

__global__ void lumped_tensor(cube* u) {
  lobatto::tensor_power<3>(lobatto::lumped_mass<basis>).apply(u[threadIdx.x], u[threadIdx.x]);
}

__global__ void batch(std::span<double> v, lobatto::status* result) {
  *result = lobatto::apply_batch(lobatto::inverse_mass<lobatto::gll<3>>, v, v);
}

__global__ void batch_add(std::span<const double> u, std::span<double> v, lobatto::status* result) {
  *result = lobatto::apply_batch_add(lobatto::weak_divergence<basis, 2>, u, v, 2.0);
}

__global__ void curved_batch(std::span<const double> j, std::span<double> v, lobatto::status* result) {
  *result = lobatto::apply_batch(lobatto::inverse_weighted_mass<basis, 2>(), v, v, lobatto::at_gauss_nodes(j));
}

__global__ void faces(cube* u) {
  using lobatto::side;
  const auto face = lobatto::face_trace<basis, 3, 1, side::upper>(u[0]);
  lobatto::apply_sum(u[1], 2.0, lobatto::along<basis, 3, 1>(lobatto::derivative<basis>), u[0],
                     lobatto::face_lift<basis, 3, 1, side::lower>, face);
  lobatto::lumped_face_lift<basis, 3, 0, side::lower>.apply_add(face, u[1]);
  lobatto::apply_sum_add(u[1], 2.0, lobatto::face_lift<basis, 3, 2, side::upper>, face);
}

__global__ void pointwise(cube* u) {
  constexpr auto gradient = lobatto::gradient<basis, 3>;
  const auto f = [](const auto& d, const auto& g) { return std::array{d[0] * g[0], d[1], d[2]}; };
  lobatto::pointwise<1>(lobatto::transpose(gradient), f, gradient).apply(u[0], u[1], u[2]);
}

__global__ void coupled(std::array<double, 32>* u, const std::array<double, 25>* data) {
  using B = lobatto::gll<3>;
  using Q = lobatto::gauss<4>;
  constexpr auto both = lobatto::stacked(lobatto::tensor_power<2>(lobatto::identity<Q>), lobatto::gradient<Q, 2>);
  constexpr auto fine =
      lobatto::each_field<2>(lobatto::compose(both, lobatto::tensor_power<2>(lobatto::interpolation<B, Q>)));
  const auto f = [](auto d, const auto& g) { return d[0] = d[4] * g[0], d; };
  lobatto::pointwise<1>(lobatto::transpose(fine), f, fine).apply(u[0], u[1], *data, 2.0);
}

__global__ void math(double* x) {
  using namespace lobatto::math;
  x[0] = lobatto::math::exp(x[0]) * lobatto::math::log(x[1]) * lobatto::math::sqrt(lobatto::math::abs(x[2]));
  x[1] =
      select(lobatto::math::any(x[1] < 0), lobatto::math::min(x[1], constant(x[1], 2)), lobatto::math::max(x[2], 0.0));
  x[2] = per_lane([](double y) { return y * y; }, x[2]);
}

__global__ void geometry(const std::array<double, 81>* x, std::array<double, 243>* metric,
                         std::array<double, 27>* out) {
  using B = lobatto::gll<2>;
  lobatto::metric_terms<B, 3>.apply(*x, *metric);
  lobatto::jacobian_determinant<B, 3>.apply(*x, out[0]);
  lobatto::gauss_jacobian<B, 3>.apply_add(*x, out[0]);
  lobatto::laplace_diagonal<B, 3>.apply(lobatto::laplace_factors<B, 3>(*x), out[1]);
}

__global__ void shared_nodes(std::span<const double> u, std::span<double> v, std::span<const int> numbers,
                             std::span<const double> data, lobatto::status* result) {
  using B = lobatto::gll<3>;
  using lobatto::indexed;
  result[0] =
      lobatto::apply_batch_add(lobatto::weighted_laplacian<B, 2>(), indexed(u, numbers), indexed(v, numbers), data);
  result[1] = lobatto::apply_batch_add(lobatto::affine_laplacian<B, 2>(), indexed(u, numbers), v, data);
  result[3] = lobatto::apply_batch(lobatto::identity<B>, u, lobatto::overwriting(v, numbers));
  result[2] = lobatto::apply_batch(lobatto::weighted_mass<B, 2>().unchecked(), u, v, lobatto::at_gauss_nodes(data));
}

__global__ void small_names(std::span<double> u, int i, lobatto::status outcome, char* letter) {
  const auto own = lobatto::element_span<lobatto::nodes_in<basis, 1>>(u, 1);
  lobatto::interpolation<lobatto::equispaced<7>, basis>.apply(own, own, lobatto::tensor_weights<basis, 2>[i]);
  *letter = lobatto::describe(outcome)[i];
  u[0] = lobatto::weighted_laplacian<basis, 1>().matrix(own)[i][i];
}

__global__ void locate(const std::array<double, 128>* x, std::array<double, 2>* point) {
  *point = lobatto::locate<basis>(*x, *point).value_or(*point);
}

__global__ void split_form(std::array<double, 64>* u, const std::array<double, 256>* metric) {
  const auto flux = [](const auto& a, const auto& b, const auto& normal) {
    return std::array{a[0] * b[0] * normal[0]};
  };
  lobatto::split_form<basis, 2, 1>([](const auto& s) { return s; }, flux).apply(u[0], u[1], *metric);
}

__global__ void surface_term(const int* corners, const std::array<double, 256>* u, std::array<double, 64>* out) {
  const auto flux = [](const auto& own, const auto& other, const auto& normal) {
    return std::array{own[0] * other[0] * normal[0]};
  };
  const auto outside = [](const auto& own, const auto& /*normal*/, int /*tag*/, std::size_t /*node*/) { return own; };
  lobatto::face_link links[16];
  if (lobatto::link_faces<2>(std::span(corners, 16), links) == lobatto::status::ok) {
    static_cast<void>(lobatto::surface_term<basis, 2, 1, lobatto::share::exact>(flux, outside)
                          .apply_add(u[0], links, 1, out[0], u[1]));
    static_cast<void>(lobatto::surface_term<basis, 2, 1, lobatto::share::lumped>(flux, lobatto::no_flux)
                          .apply_add(u[0], links, 2, out[1], u[1]));
  }
}

__global__ void stage(std::span<const int> corners, std::span<lobatto::face_link> links,
                      std::span<const lobatto::hanging_face<2>> hanging, std::span<const double> x,
                      std::span<double> next, lobatto::status* result) {
  using G = lobatto::gauss<2>;
  const auto volume = lobatto::pointwise<0, 4>(
      lobatto::weak_divergence<G, 2>, [](const auto& u, const auto& m) { return std::array{u[0] * m[0], u[0] * m[2]}; },
      lobatto::tensor_power<2>(lobatto::identity<G>));
  const auto flux = [](const auto& /*own*/, const auto& other, const auto& n) { return std::array{other[0] * n[0]}; };
  result[0] = lobatto::link_periodic<2>(corners, corners, links);
  result[1] = lobatto::link_hanging<2>(hanging, links);
  result[2] = lobatto::check_faces<G, 2>(x, links, hanging).outcome;
  result[3] = lobatto::apply_stage(volume, lobatto::surface_term<G, 2, 1, lobatto::share::exact>(flux),
                                   lobatto::dg_mesh{links, x, x, hanging}, x, next,
                                   [](const auto& rate, const auto& u) { return u + rate; });
}

__global__ void block_diagonal(std::array<double, 16>* u) {
  lobatto::block_diagonal(lobatto::derivative<basis>, lobatto::mass<basis>).apply(*u, *u);
}

__global__ void modes(line* u, int i) {
  lobatto::laplacian_modes<basis>.to_modes.apply(u[0], u[1], lobatto::laplacian_modes<basis>.eigenvalues[i]);
  lobatto::laplacian_modes<basis>.from_modes.apply(u[1], u[2], lobatto::radau_ia<7>.b[i]);
}

__global__ void blended(line* u) {
  *u = lobatto::inverse_blended_mass<basis>(lobatto::blended_mass<basis>(*u));
}

__global__ void assembled(std::array<double, 29>* u) {
  *u = lobatto::inverse_assembled_mass<basis, 4>(lobatto::assembled_mass<basis, 4>(*u));
}

__global__ void mesh(std::span<const double> widths, std::span<double> storage, std::span<double> u,
                     lobatto::status* result) {
  using ring = lobatto::mesh_mass<basis, lobatto::ends::periodic>;
  const ring m(widths, storage.first(ring::storage_size(widths.size())));
  result[0] = m.apply(u, u);
  result[1] = m.solve(u);
}

__global__ void probe(const cube* u, std::array<double, 3>* point, line* l) {
  *point = lobatto::evaluate_gradient<basis>(*u, *point);
  *l = lobatto::cardinal_values<basis>(lobatto::evaluate<basis>(*u, *point) +
                                       lobatto::evaluate_derivative<basis>(*l, 0.5));
}

__global__ void fields(std::span<air> u, lobatto::status* result) {
  *result = lobatto::apply_batch(lobatto::inverse_mass<basis>, u, u);
}

__global__ void in_lanes(std::span<double> u, std::span<lobatto::lanes<double>> packs, lobatto::status* result) {
  result[0] = lobatto::to_lanes<8>(u, packs);
  packs[0] *= lobatto::broadcast(u[1]);
  result[1] = lobatto::from_lanes<8>(packs, u);
}

__global__ void own_operator(line* u) {
  constexpr auto own = lobatto::make_operator([] { return lobatto::laplacian<basis>.matrix(); });
  *u = lobatto::compose(own, lobatto::exponential_filter<basis, 36, 4>)(*u);
}

class with_private_values {
  struct state {
    double p;

    friend constexpr state operator+(state a, state b) { return {a.p + b.p}; }
    friend constexpr state operator-(state a, state b) { return {a.p - b.p}; }
    friend constexpr state operator*(state a, double c) { return {a.p * c}; }
  };

public:
  std::array<state, basis::size> u;
};

__global__ void private_type(with_private_values* own) {
  own->u = lobatto::derivative<basis>(own->u);
}

__global__ void tableau(double* x, int i) {
  *x *= lobatto::butcher_tableau<basis>.a[i][i] * lobatto::lobatto_iiib<7>.b[i] * lobatto::lobatto_iiic<7>.c[i];
}

__global__ void any_degree(int degree, line* u) {
  static_cast<void>(lobatto::with_degree<6, 7>(
      degree, [&](auto n) { (*u)[0] = lobatto::max_difference(*u, u[1]) * lobatto::gll<n>::beta; }));
}

__global__ void integrate(double* ends) {
  *ends = lobatto::integrate<basis>([](double x) { return x * x; }, ends[0], ends[1]);
}

__global__ void curved(const line* jacobian, line* u) {
  lobatto::inverse_weighted_mass<basis, 1>(lobatto::at_gauss_nodes(*jacobian)).apply(u[threadIdx.x], u[threadIdx.x]);
  lobatto::weighted_mass<basis, 1>().apply(u[0], u[1], lobatto::at_gauss_nodes(*jacobian));
}

__global__ void evaluate(const line* u, double* x) {
  x[threadIdx.x] = lobatto::evaluate<basis>(*u, x[threadIdx.x]);
}

__global__ void inner_product(const line* u, double* result) {
  *result = lobatto::inner_product<basis>(u[0], u[1]);
}

__global__ void flux_difference(line* u) {
  u[threadIdx.x] = lobatto::flux_difference<basis>(u[threadIdx.x], [](double a, double b) { return a * b; });
}
}
