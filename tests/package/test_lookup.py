"""No call inside the library looks into the namespace of a user's type, whatever is declared there."""

import re
import unittest

from support.toolchain import ROOT, build, run, write

ASKED_FOR = {"abs", "min", "max", "sqrt", "exp", "log", "select", "any", "operator", "decltype", "sizeof"}
USES = """
namespace trap {
struct number { double x; };
constexpr number operator+(number a, number b) { return {a.x + b.x}; }
constexpr number operator-(number a, number b) { return {a.x - b.x}; }
constexpr number operator*(number a, number b) { return {a.x * b.x}; }
constexpr number operator/(number a, number b) { return {a.x / b.x}; }
constexpr number operator*(number a, double b) { return {a.x * b}; }
constexpr number operator/(double a, number b) { return {a / b.x}; }
constexpr bool operator<(number a, number b) { return a.x < b.x; }
struct same { constexpr auto operator()(const auto& u, const auto&...) const { return u; } };
}

template <class V, class B>
int faults() {
  namespace l = lobatto;
  std::vector<V> u(18 * l::nodes_in<B, 3>), v = u, data = u;
  const auto batch = [&]<class Op>(Op op) {
    const auto in = std::span(u).first(Op::cols);
    const auto out = std::span(v).first(Op::rows);
    if constexpr (Op::data_size == 0) {
      return (l::apply_batch(op, in, out) != l::status::ok) + (l::apply_batch_add(op, in, out, 2.0) != l::status::ok);
    } else {
      return +(l::apply_batch(op, in, out, std::span(data).first(Op::data_size)) != l::status::ok);
    }
  };
  constexpr auto G = l::gradient<B, 2>;
  const auto line = l::element_span<B::size>(u, 0);
  l::apply_sum(l::element_span<B::size>(v, 0), 1, l::derivative<B>, line, l::stiffness<B>, line);
  v[0] = l::evaluate<B>(line, 0.5) + l::integrate<B>(line) + l::inner_product<B>(line, line);
  v[0] = l::flux_difference<B>(line, trap::same{})[0];
  std::array<double, 7> storage;
  const std::array<int, B::size> numbers{};
  static_cast<void>(l::apply_batch_add(l::affine_laplacian<B, 1>(), l::indexed(u, numbers), l::indexed(v, numbers),
                                       std::span(data).first(1)));
  const std::array<l::face_link, 4> links{{{0, 1, 0}, {0, 0, 1}}};
  const auto add_faces = [&](auto faces) {
    static_cast<void>(faces.apply_add(std::span(u).first(25), links, 0, l::element_span<25>(v, 0),
                                      l::element_span<100>(data, 0), 2.0));
  };
  add_faces(l::surface_term<B, 2, 1, l::share::exact>(trap::same{}, trap::same{}));
  add_faces(l::surface_term<B, 2, 1, l::share::lumped>(trap::same{}, l::no_flux));
  const std::array<l::hanging_face<2>, 0> hanging{};
  static_cast<void>(l::apply_stage(l::pointwise<4>(l::tensor_power<2>(l::mass<B>), [](auto w, auto) { return w; },
                                                   l::tensor_power<2>(l::mass<B>)),
                                   l::surface_term<l::gauss<4>, 2, 1, l::share::exact>(trap::same{}, l::no_flux),
                                   l::dg_mesh{links, std::span(data).first(100), std::span(data).first(25), hanging},
                                   std::span(u).first(25), std::span(v).first(25), trap::same{}));
  return batch(l::derivative<B>) + batch(l::tensor_power<3>(l::inverse_mass<B>)) +
         (batch(l::metric_terms<B, 3>) != 2) + // its nodes all lie at 0
         batch(l::tensor_power<2>(l::lumped_mass<B>)) + batch(l::pointwise<1>(l::transpose(G), trap::same{}, G)) +
         batch(l::tensor(l::derivative<B>, l::pointwise(l::mass<B>, trap::same{}, l::mass<B>))) +
         batch(l::split_form<B, 2, 1>(trap::same{}, trap::same{})) + batch(l::inverse_assembled_mass<B, 2>) +
         (l::mesh_mass<B>(std::array{1.0}, storage).solve(u) != l::status::ok);
}

int main() { return faults<trap::number, lobatto::gll<4>>() + faults<double, lobatto::gll<4>>(); }
"""


class Lookup(unittest.TestCase):
    def test_functions_of_the_same_names_are_never_considered(self):
        code = "".join(path.read_text() for path in (ROOT / "include").rglob("*.hpp"))
        names = set(re.findall(r"^(?:\[\[\w+\]\] )?(?:constexpr|LOBATTO_[A-Z_]+) [^=(\n]*?\b([a-z_]+)\(", code, re.M))
        self.assertGreater(len(names), 150)
        traps = "".join(f"template <{first} class... A> auto {name}(A&&...) -> typename sprung<A...>::type;\n"
                        for name in names - ASKED_FOR for first in ("", "auto, auto...,", "class, auto...,"))
        source = ("#include <lobatto/lobatto.hpp>\n#include <vector>\nnamespace trap {\n"
                  "template <class... A> struct sprung { static_assert(sizeof...(A) == 99); };\n" + traps + "}" + USES)
        run(build("lookup", "-march=native", write("lookup.cpp", source)))
