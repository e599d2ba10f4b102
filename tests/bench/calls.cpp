// The library against itself, for the degree LOBATTO_BENCH_DEGREE: what it costs to call `inverse_mass` in other ways
// than on a long, aligned batch of scalars.

#include "checked.hpp"

#include <boost/hana/define_struct.hpp>

#include <string>

namespace bench {
namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;

struct five_fields {
  BOOST_HANA_DEFINE_STRUCT(five_fields, (real, density), (std::array<real, 3>, momentum), (real, energy));
};

/// Keeps the compiler from merging calls, or from knowing a size.
std::size_t unknown(std::size_t value) {
  asm volatile("" : "+r"(value));
  return value;
}

template <class Op>
void one_by_one(const real* in, real* out, std::size_t count) {
  for (std::size_t e = 0; e < count; e = unknown(e + 1)) {
    Op{}.apply(std::span<const real, Op::cols>(in + e * Op::cols, Op::cols),
               std::span<real, Op::rows>(out + e * Op::rows, Op::rows));
  }
}

template <class Op>
routine in_batches_of(std::size_t few) {
  return [few](const real* in, real* out, std::size_t count) {
    for (std::size_t first = 0; first < count * Op::cols; first += few * Op::cols) {
      const std::size_t size = unknown(few * Op::cols);
      require_ok(lobatto::apply_batch(Op{}, std::span(in + first, size), std::span(out + first, size)));
    }
  };
}

template <std::size_t Dim>
void add_contests() {
  using op = decltype(lobatto::tensor_power<Dim>(lobatto::inverse_mass<lobatto::gll<degree, real>>));
  const std::string dim = std::to_string(Dim) + "d";
  const routine scalars = [run = batch<real>(op{})](const real* in, real* out, std::size_t count) {
    run(in, out, 5 * count);
  };
  enter({"apply/" + dim, degree, op::cols, {{"lobatto", one_by_one<op>}, {"batch", batch<real>(op{})}}});
  enter(
      {"unaligned/" + dim, degree, op::cols, {{"lobatto", batch<real>(op{}), {}, 16}, {"aligned", batch<real>(op{})}}});
  enter({"five_fields/" + dim,
         degree,
         5 * op::cols,
         {{"lobatto", batch<five_fields>(op{})}, {"scalars", scalars, scalars}}});
  for (const std::size_t few : {1U, 7U}) {
    enter({"batch_of_" + std::to_string(few) + "/" + dim,
           degree,
           op::cols,
           {{"lobatto", in_batches_of<op>(few)}, {"apply", one_by_one<op>}},
           [](std::size_t elements) { return (elements + 6) / 7 * 7; }});
  }
}

[[maybe_unused]] const bool registered = (builders().push_back([] {
  add_contests<1>();
  add_contests<2>();
  add_contests<3>();
}),
                                          true);

} // namespace
} // namespace bench
