// `pointwise` against LIBXSMM's products, for the degree LOBATTO_BENCH_DEGREE.

#include "checked.hpp"
#include "peers/nek.hpp"
#include "physics.hpp"

namespace bench {

namespace {

using namespace lobatto;

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
using B = gll<degree>;
using Q = gauss<degree + 1>;

template <class Op, class Peer>
void enter_against(const char* job, const Op& op, const Peer& peer) {
  enter({job,
         degree,
         Op::cols,
         {{"lobatto", batch<real>(op)}, {"libxsmm", each_element<real, Op::cols, Op::data_size>(peer)}},
         with_data<Op::cols, Op::data_size>});
}

void add_contests() {
  constexpr auto G = gradient<B, 3>;
  enter_against("kernel/laplace", pointwise<6>(transpose(G), diffusion{}, G), xsmm_stiffness<B, 1, diffusion, 6>{});

  enter_against("kernel/elasticity", pointwise<10>(transpose(each_field<3>(G)), elasticity{}, each_field<3>(G)),
                xsmm_stiffness<B, 3, elasticity, 10>{});

  constexpr auto fine = compose(gradient<Q, 3>, tensor_power<3>(interpolation<B, Q>));
  enter_against("kernel/laplace_gauss", pointwise<6>(transpose(fine), diffusion{}, fine),
                xsmm_between(interpolation<B, Q>, [inner = xsmm_stiffness<Q, 1, diffusion, 6>{}](
                                                      auto& u, const real* data) { inner(u.at[0], data, u.at[0]); }));

  constexpr auto S = laplacian_modes<B>.from_modes;
  enter_against("kernel/diagonalised", pointwise<1>(tensor_power<3>(S), scaling{}, tensor_power<3>(transpose(S))),
                xsmm_between(transpose(S), [](auto& u, const real* data) { u.template transform<scaling, 1>(data); }));
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace

} // namespace bench
