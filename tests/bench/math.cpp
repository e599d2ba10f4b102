// exp and log of packs against xsimd's.

#include "checked.hpp"

#include <xsimd/xsimd.hpp>

namespace bench {

namespace {

using pack = lobatto::lanes<real>;
// GCC cannot compile the logarithm of xsimd 8.1 for AVX-512BW.
using architecture = std::conditional_t<XSIMD_WITH_AVX512BW != 0, xsimd::avx512dq, xsimd::default_arch>;
using batch_type = xsimd::batch<real, architecture>;

static_assert(sizeof(pack) == sizeof(batch_type));

/// f on values from 1 to 3.
template <class V, class F>
routine each_pack(F f) {
  return [f](const real* /*in*/, real* out, std::size_t count) {
    const auto* const from = reinterpret_cast<const V*>(geometry);
    for (std::size_t k = 0; k < count; ++k) {
      reinterpret_cast<V*>(out)[k] = f(from[k]);
    }
  };
}

void add_contests() {
  enter({"kernel/exp_lanes",
         0,
         batch_type::size,
         {{"lobatto", each_pack<pack>([](pack x) { return lobatto::math::exp(x); })},
          {"xsimd", each_pack<batch_type>([](batch_type x) { return xsimd::exp(x); })}}});
  enter({"kernel/log_lanes",
         0,
         batch_type::size,
         {{"lobatto", each_pack<pack>([](pack x) { return lobatto::math::log(x); })},
          {"xsimd", each_pack<batch_type>([](batch_type x) { return xsimd::log(x); })}}});
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace

} // namespace bench
