// The library's side of every contest, for the degree LOBATTO_BENCH_DEGREE.

#include "ours.hpp"

#include "checked.hpp"

namespace bench {
namespace {

template <class V, class Op>
routine batch_power(Op op, std::size_t dim) {
  if (dim == 1) {
    return batch<V>(op);
  }
  return dim == 2 ? batch<V>(lobatto::tensor_power<2>(op)) : batch<V>(lobatto::tensor_power<3>(op));
}

} // namespace

template <std::size_t Degree>
routine ours(job what, std::size_t dim, bool across_lanes) {
  using basis = lobatto::gll<Degree, real>;
  constexpr auto d = lobatto::derivative<basis>;
  constexpr auto one = lobatto::identity<basis>;
  switch (what) {
  case job::inverse_mass:
    return across_lanes ? batch_power<lobatto::lanes<real>>(lobatto::inverse_mass<basis>, dim)
                        : batch_power<real>(lobatto::inverse_mass<basis>, dim);
  case job::mass:
    return batch_power<real>(lobatto::mass<basis>, dim);
  case job::lumped:
    return across_lanes ? batch_power<lobatto::lanes<real>>(lobatto::inverse_lumped_mass<basis>, dim)
                        : batch_power<real>(lobatto::inverse_lumped_mass<basis>, dim);
  case job::derivative_x:
    return dim == 1 ? batch<real>(d) : batch<real>(lobatto::tensor(d, one, one));
  case job::derivative_y:
    return batch<real>(lobatto::tensor(one, d, one));
  default:
    return batch<real>(lobatto::tensor(one, one, d));
  }
}

template routine ours<LOBATTO_BENCH_DEGREE>(job, std::size_t, bool);

} // namespace bench
