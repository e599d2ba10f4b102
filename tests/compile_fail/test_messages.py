"""Each misuse gives, as its first error, the message that says what to do."""

import platform
import unittest

from support.toolchain import CXX, EIGEN, INCLUDES, attempt, for_each, run, write

PRELUDE = """
using namespace lobatto;
using B = gll<2>;
using F = gll<2, float>;
using S = share::exact;
using C = basis<chebyshev, rule::lobatto, 2>;
template <int Num, int Den = 1> using J = basis<jacobi<std::ratio<Num, Den>, std::ratio<0>>, rule::lobatto, 2>;
enum colour { red };
struct mask { operator unsigned char() const; };
struct sized { sized(std::size_t); };
template <class Q> struct sums { Q operator+(Q) const; Q operator-(Q) const; };
struct by_int : sums<by_int> { by_int operator*(int) const; };
struct by_long : sums<by_long> { friend by_long operator*(by_long a, long) { return a; } };
struct from_int : sums<from_int> { from_int(int = 0); from_int operator*(from_int) const; };
struct by_any : sums<by_any> { by_any operator*(int) const; by_any operator*(std::floating_point auto) const; };
#ifdef BOOST_HANA_DEFINE_STRUCT
struct painted_struct { BOOST_HANA_DEFINE_STRUCT(painted_struct, (double, u), (colour, c)); };
struct fixed_struct { BOOST_HANA_DEFINE_STRUCT(fixed_struct, (by_int, u)); };
#endif
#ifdef BOOST_HANA_ADAPT_ADT
struct hidden_adt { double u; };
BOOST_HANA_ADAPT_ADT(hidden_adt, (u, [](const hidden_adt& h) { return h.u; }));
#endif
constexpr face_link links[2] = {};
constexpr auto own = [](const auto& values, const auto&...) { return values; };
void use(const auto&...) {}
void misuse(std::array<double, 3> u, std::array<double, 4> four, std::array<int, 3> integers, std::vector<double> v) {
"""

WITH_A_LIST = ["derivative<B>(%s)", "derivative<B>({%s})", "evaluate<B>(%s, 0.5)", "evaluate_derivative<B>(%s, 0.5)",
               "inner_product<B>(u, %s)", "flux_difference<B>(%s, [](double a, double b) { return a + b; })"]
STAGE = "use(apply_stage(%s, surface_term<B, 1, 1, S>(own), dg_mesh{links, v, %s}, v, v, %s))"
PORTS = "volatile double port[3] = {}; volatile std::array<double, 3> whole{}; "
VOLUME = "pointwise<1>(mass<B>, own, mass<B>)"

CASES = {
    "the list is shorter": [f"use({call})" % "{1.0, 2.0}" for call in WITH_A_LIST],
    "the last argument of mesh_mass's": ["use(mesh_mass<B>(u, v).apply(v, v, 2.0))"],
    "the values are volatile": [PORTS + call for call in (
        "mass<B>.apply(port, u)", "mass<B>.apply(u, port)", "use(mass<B>(port))", "mass<B>.apply(std::span(port), u)",
        "use(mass<B>(whole))", "use(apply_batch(mass<B>, port, v))", "use(apply_batch(mass<B>, v, port))",
        "use(apply_batch(mass<B>, std::span<volatile double>(port), v))", "use(evaluate<B>(port, 0.5))",
        "use(integrate<B>(port))", "use(inner_product<B>(u, port))", "apply_sum(u, 1, mass<B>, port)",
        "weighted_laplacian<B, 1>().apply(u, u, port)", "use(apply_batch(weighted_laplacian<B, 1>(), v, v, port))",
        "use(apply_batch(mass<B>, v, v, port))", "use(mesh_mass<B>(u, v).solve(port))",
        "mass<B>.apply(element_span<3>(port, 0), u)")],
    "with_degree would drop": ["use(with_degree<1, 2>(1, [](auto) { return 0.5; }))"],
    "apply_batch would keep only one": ["use(apply_batch(mass<B>, v, indexed(v, integers)))"],
    "apply_batch_add sums": ["use(apply_batch_add(mass<B>, v, overwriting(v, integers)))"],
    "surface_term must be told": ["use(surface_term<B, 1, 1>(own))"],
    "a curved mass matrix needs the Jacobian at the Gauss nodes": [
        "use(weighted_mass<B>(jacobian_determinant<B, 1>(u)))",
        "use(inverse_weighted_mass<B>()(u, jacobian_determinant<B, 1>(u)))",
        "use(apply_batch(each_field<2>(compose(mass<B>, weighted_mass<B>())).unchecked(), v, v, v))",
    ],
    "geometry needs the sign": [
        "struct dual : sums<dual> { dual operator*(double) const; dual operator*(dual) const; }; "
        "use(jacobian_determinant<B, 1>(std::array<dual, 3>{}))",
    ],
    "geometry cannot be a direction": ["use(tensor(metric_terms<B, 1>, mass<B>))"],
    "a Lobatto rule needs degree >= 1": ["use(gll<0>::nodes)", "use(inverse_mass<gll<0>>)"],
    "the degree is past the limit": [
        "use(gll<257>::nodes)",
        "use(gll<100000000>::nodes)",
        "mass<gauss<100000000>>.apply(u, u)",
        "use(derivative<gll<100000000>>)",
        "with_degree<1, 100000000>(2, [](auto) {})",
    ],
    "this is a function that makes an operator": [
        "use(apply_batch(weighted_laplacian<B, 1>, v, v, v))",
        "constexpr auto op = affine_laplacian<B, 2>; use(apply_batch_add(op, v, v, v))",
        "use(compose(mass<B>, weighted_laplacian<B, 1>))",
    ],
    "unsupported scalar type": ["use(gll<2, int>::nodes)", "use(mass<gll<2, std::complex<double>>>)"],
    "a degree stands where a basis belongs": ["use(evaluate<2>(u, 0.0))", "use(weighted_mass<2, 1>(u))"],
    "the function's result V needs": ["use(integrate<B>([c = std::valarray<double>(2)](double t) { return c * t; }))"],
    "unknown polynomial family": ["use(basis<int, rule::gauss, 2>::nodes)"],
    "unknown rule": ["use(basis<legendre, legendre, 2>::nodes)"],
    "a Jacobi exponent must be": ["use(J<-1>::nodes)", "use(J<17, 2>::nodes)", "use(mass<J<1, 3>>)"],
    "Newton's iteration did not converge": [
        "use(detail::roots_of<legendre, rule::gauss, 4, detail::wide<double>, 0>::all)",
    ],
    "the input has the wrong length": [
        "mass<B>.apply(four, u)",
        "use(derivative<B>(four))",
        "use(tensor_power<2>(mass<B>)(u))",
        "use(evaluate<B>(four, 0.0))",
        "use(evaluate_derivative<B>(four, 0.0))",
        "use(inner_product<B>(u, four))",
        "use(integrate<B>(four))",
        "use(flux_difference<B>(four, [](double a, double b) { return a + b; }))",
    ],
    "the output has the wrong length": ["mass<B>.apply(u, four)", "trace<B>.apply(u, u)"],
    "the input's length must be known": ["mass<B>.apply(v, u)", "use(mass<B>(std::span(v)))", "use(mass<B>(u.data()))"],
    "the output's length must be known": ["mass<B>.apply(u, v)"],
    "the output must be writable": [
        "mass<B>.apply(u, std::as_const(u))",
        "mass<B>.apply(u, integers)",
        "use(apply_batch(mass<B>, v, std::as_const(v)))",
    ],
    "the data type's product with a number takes an integer": [
        "use(mass<F>(std::array<by_int, 3>{}))",
        "std::vector<by_long> w; use(apply_batch(mass<B>, w, w))",
        "use(evaluate<B>(std::array<from_int, 3>{}, 0.0))",
        "use(mass<F>(std::array<fixed_struct, 3>{}))",
        "use(integrate<B>([](double) { return by_int{}; }))",
    ],
    "integer data would be truncated": [
        "use(mass<B>(integers))",
        "use(mass<B>(std::array<colour, 3>{}))",
        "use(mass<B>(std::array<painted_struct, 3>{}))",
        "mass<B>.apply(integers, integers)",
        "use(apply_batch(mass<B>, integers, integers))",
        "use(evaluate<B>(integers, 0.0))",
        "use(flux_difference<B>(integers, [](int a, int b) { return a + b; }))",
    ],
    "the data type V needs": [
        "use(mass<B>(std::array<std::complex<float>, 3>{}))",
        "std::vector<std::complex<float>> z; use(apply_batch(mass<B>, z, z))",
    ],
    "apply_batch needs contiguous ranges": [
        "use(apply_batch(mass<B>, std::list<double>{}, v))",
        "Eigen::VectorXd w; use(apply_batch(mass<B>, w(Eigen::seq(0, 4, 2)), v))",
    ],
    "a member of the struct cannot be written": ["use(mass<B>(std::array<hidden_adt, 3>{}))"],
    "the arrays are indexed alike": [
        "tensor_power<2>(mass<B>).apply(Eigen::Matrix3d{}, Eigen::Matrix<double, 3, 3, Eigen::RowMajor>{})",
    ],
    "there are too many arguments": ["mass<B>.apply(u, u, u, 2.0)", "use(apply_batch(mass<B>, v, v, v, 2.0))"],
    "the scale must be a contiguous range": ["use(apply_batch(mass<B>, v, v, &v))"],
    "the factor has the wrong type": ["mass<B>.apply_add(u, u, u)"],
    "the axis is past the dimension": ["use(along<B, 2, 2>(mass<B>))", "use(face_trace<B, 3, 3, side::lower>)"],
    "this operator needs each element's data": ["use(apply_batch(weighted_mass<B, 1>(), v, v))"],
    "the element's data has the wrong length": ["weighted_mass<B, 1>().apply(u, u, four)"],
    "the data has the wrong type": ["use(apply_batch(weighted_mass<B, 1>(), v, v, 2.0))"],
    "an operator that takes data cannot": [
        "use(tensor(weighted_mass<B, 1>(), mass<B>))",
        "use(compose(weighted_mass<B>(), weighted_mass<B>()))",
        "use(pointwise<1>(mass<B>, 0, weighted_mass<B>()))",
    ],
    "pointwise cannot call the function": ["use(pointwise<0>(mass<B>, [](auto d, auto) { return d; }, mass<B>)(u))"],
    "the function of pointwise returns": [
        "use(pointwise<0>(mass<B>, [](auto d) { return d[0]; }, mass<B>)(u))",
        "auto G = compose(gradient<gauss<2>, 2>, tensor_power<2>(interpolation<gll<1>, gauss<2>>)); "
        "use(pointwise(transpose(G), [](auto d) { return std::array{d[0] * d[0]}; }, G)(four))",
    ],
    "pointwise need not be linear": ["use(transpose(pointwise<0>(mass<B>, [](auto d) { return d; }, mass<B>)))"],
    "apply_sum takes the output": ["apply_sum(u, 1, mass<B>, u, mass<B>)"],
    "the scale has the wrong type": ["use(apply_batch(mass<B>, v, v, integers))"],
    "a dense operator is past the limit": [
        "use(derivative<gll<65>>)",
        "use(laplacian<gll<65>>.rows)",
        "use(interpolation<B, gll<65>>)",
    ],
    "identities are checked up to": ["static_assert(identities::all<gll<33>>)"],
    "the mortar is coarser than its element": [
        "use(to_mortar<gll<3>, B>)",
        "use(from_mortar<gll<3>, B, part::lower>)",
        "use(lumped_from_mortar<gll<3>, B>)",
    ],
    "mortars need the Legendre family": ["use(to_mortar<B, C>)"],
    "projection needs both bases in one family": ["use(projection<B, C>)"],
    "the scalar types differ": [
        "use(interpolation<B, F>)",
        "use(projection<B, F>)",
        "use(to_mortar<B, F>)",
        "use(tensor(mass<B>, mass<F>))",
        "use(compose(mass<B>, mass<F>))",
    ],
    "the shapes do not fit": [
        "use(compose(mass<B>, trace<B>))",
        "use(pointwise<0>(mass<B>, 0, trace<B>))",
        "use(pointwise<0>(mass<B>, 0, stacked(mass<B>, trace<B>)))",
        "use(stacked(mass<B>, lift<B>))",
    ],
    "an element in space has one to three": [
        "use(metric_terms<B, 4>)",
        "use(laplace_diagonal<B, 0>)",
        "use(split_form<B, 4, 1>(0, 0))",
    ],
    "locate takes one element": ["use(locate<F>(u, std::array{0.0F}))"],
    "the split form needs summation by parts": ["use(split_form<gauss<2>, 1, 1>(0, 0))"],
    "the values must be plain numbers, or have the position's": [
        "use(evaluate<B>(std::array<std::complex<double>, 3>{}, broadcast(0.5)))",
    ],
    "these nodes do not meet on a reversed face": [
        "use(surface_term<basis<legendre, rule::radau, 2>, 1, 1, S>(0))",
        "use(check_faces<basis<legendre, rule::radau, 2>, 1>(v, links))",
    ],
    "the images must be": ["face_link found[2]; use(link_periodic<1>(integers, std::array{0U, 1U}, found))"],
    "the hanging faces must be": ["face_link found[4]; use(link_hanging<2>(std::array<hanging_face<3>, 1>{}, found))"],
    "faces hang in 2-D": ["use(hanging_face<1>{})"],
    "check_faces takes coordinates": ["use(check_faces<B, 1>(std::array<lanes<double>, 3>{}, links))"],
    "dg_mesh refers to its ranges": ["use(dg_mesh{links, std::array{1.0}, v})"],
    "the volume term's data must be": [STAGE % ("weighted_laplacian<B, 2>()", "v", "own")],
    "the volume term and the faces take different": [
        STAGE % ("pointwise<0, 1>(mass<gll<3>>, own, mass<gll<3>>)", "v", "own")],
    "split_form needs lumped faces": [STAGE % ("split_form<B, 1, 1>(own, own)", "v", "own")],
    "the volume term and the flux must give": [
        STAGE % ("pointwise<1>(stacked(mass<B>, mass<B>), own, mass<B>)", "v", "own")],
    "the Jacobians must be": [STAGE % (VOLUME, "integers", "own")],
    "what follows the update must be": [STAGE % (VOLUME, "v", "own, 0.1")],
    "the update must take": [STAGE % (VOLUME, "v", "[](auto rate) { return rate; }"),
                             STAGE % (VOLUME, "v", "[](auto rate, auto) { return rate; }, v")],
    "surface_term needs at least": ["use(surface_term<B, 1, 0, S>(0))"],
    "the whole mesh's values must be": ["use(surface_term<B, 1, 1, S>(own).apply_add(&u, links, 0, u, u))"],
    "surface_term's flux must take": [
        "use(surface_term<B, 1, 1, S>([](auto a, auto) { return a; }).apply_add(v, links, 0, u, u))",
        "use(surface_term<B, 1, 1, S>([](auto a, auto, auto) { return a[0]; }).apply_add(v, links, 0, u, u))",
    ],
    "surface_term's `outside` must take": [
        "use(surface_term<B, 1, 1, S>(own, [](auto a) { return a; }).apply_add(v, links, 0, u, u))",
        "use(surface_term<B, 1, 1, S>(own, [](auto...) { return std::array{1, 2}; }).apply_add(v, links, 0, u, u))",
    ],
    "the links must be a contiguous range of face_link": [
        "use(link_faces<1>(integers, links))",
        "use(surface_term<B, 1, 1, S>(own).apply_add(v, integers, 0, u, u))",
    ],
    "the corners must be": ["face_link found[2]; use(link_faces<1>(v, found))"],
    "split_form needs at least": ["use(split_form<B, 1, 0>(0, 0))"],
    "split_form cannot call `prepare`": ["use(split_form<B, 1, 1>(0, 0)(u, u))"],
    "`prepare` must return": ["use(split_form<B, 1, 1>([](auto s) { return s[0]; }, 0)(u, u))"],
    "split_form cannot call the flux": ["use(split_form<B, 1, 1>([](auto s) { return s; }, 0)(u, u))"],
    "the flux must return": [
        "use(split_form<B, 1, 1>([](auto s) { return s; }, [](auto a, auto, auto) { return a[0]; })(u, u))",
    ],
    "this type is no number or pack": [
        "use(math::exp(v))",
        "use(math::any(mask{}))",
        "use(math::select(mask{}, 1.0, 0.0))",
        "use(math::max(std::valarray<double>(2), std::valarray<double>(2)))",
    ],
    "these values have no order": ["use(math::max(std::complex<double>{}, std::complex<double>{}))"],
    "the two values have no type in common": ["use(math::select(true, u, v))"],
    "a number cannot stand for this type": [
        "use(math::constant(sized(2), 3.0))",
        "struct dual { dual(double, double); dual operator*(double) const; dual operator+(double) const; "
        "dual operator-(dual) const; }; use(math::constant(dual(1, 1), 2))",
    ],
    "indexed needs a contiguous range of values": ["use(indexed(std::array{u, u}, integers))"],
    "the indices must be a contiguous range": ["use(indexed(u, u))"],
    "element_span needs a contiguous range": ["use(element_span<2>(u.data(), 0))"],
    "the modes are past the limit": ["use(laplacian_modes<gll<33>>)"],
    "laplacian_modes takes free or fixed ends": ["use(laplacian_modes<B, ends::periodic>)"],
    "a fixed end must be a node": ["use(laplacian_modes<radau<2>, ends::fixed_right>)"],
    "the fixed ends leave no unknown": ["use(laplacian_modes<gll<1>, ends::fixed>)"],
    "the iteration for the modes did not": ["use(detail::mode_problem<B, ends::free, std::ratio<0>, 0>::modes)"],
    "each_field needs at least": ["use(each_field<0>(mass<B>))"],
    "a tensor product has one to four directions": [
        "use(tensor_power<0>(mass<B>))",
        "use(gradient<B, 0>)",
        "use(tensor_power<5>(mass<B>))",
        "use(tensor(mass<B>, mass<B>, mass<B>, mass<B>, mass<B>))",
    ],
    "a pack takes one number for all": ["use(lanes<double>{1, 2, 3})", "use(lanes<long double>{1, 2})"],
    "a filter must damp": ["use(exponential_filter<B, -1, 2>)", "use(exponential_filter<B, 36, 0>)"],
    "the Jacobian has the wrong length": ["use(weighted_mass<B, 2>(u))"],
    "the Jacobian has the wrong type": ["use(inverse_weighted_mass<B, 1>(integers))"],
    "the share of lumping must be": ["use(blended_mass<B, double>)", "use(assembled_mass<B, 1, ends::free, int>(u))"],
    "the blended mass is not positive definite": ["use(inverse_blended_mass<B, std::ratio<-2, 3>>)"],
    "assembled_mass takes 1 to": ["use(assembled_mass<B, 65>)", "use(inverse_assembled_mass<B, 0>)"],
    "continuous elements share their end nodes": ["use(mesh_mass<gauss<2>>(u, v))"],
    "mesh_mass needs contiguous ranges": ["use(mesh_mass<B>(u, std::vector<double>(99)))"],
    "in a range of arrays, each holds": ["std::vector<std::array<double, 4>> w; use(apply_batch(mass<B>, w, w))"],
    "to_lanes and from_lanes need": ["use(to_lanes<3>(v, v))"],
    "make_operator takes a lambda": ["use(make_operator([&] { return std::array{u, u}; }))"],
    "the matrix holds an infinity": ["use(make_operator([] { return decltype(lift<B>.matrix()){__builtin_inf()}; }))"],
    "a tableau is past the limit": ["use(butcher_tableau<gauss<32>>)"],
    "the range of degrees is empty": ["with_degree<3, 2>(2, [](auto) {})"],
    "max_difference needs arrays of the same length": ["use(max_difference(u, four))"],
    "max_difference compares real scalars": ["use(max_difference(u, 1.0))"],
}


# A header that a case does not name would only slow it down.
HEADERS = {"complex": "complex", "list": "list", "valarray": "valarray", "Eigen/Core": "Eigen",
           "boost/hana/adapt_adt.hpp": "_adt", "boost/hana/define_struct.hpp": "_struct"}
COMPILER = [*CXX, "-std=c++20", *INCLUDES, "-isystem", EIGEN]
LIBRARY = write("library.hpp", "#include <lobatto/lobatto.hpp>\n#include <vector>\n")


def setUpModule():
    run(COMPILER, "-xc++-header", LIBRARY, "-o", f"{LIBRARY}.gch")


def diagnostics(statement):
    includes = "".join(f"#include <{header}>\n" for header, word in HEADERS.items() if word in statement)
    source = f"{includes}{PRELUDE}{statement};}}"
    return attempt(COMPILER, "-include", LIBRARY, "-fsyntax-only", "-xc++", "-", input=source).stderr


def first_error(statement):
    return next((line for line in diagnostics(statement).splitlines() if "error" in line), None)


class Messages(unittest.TestCase):
    def test_the_prelude_is_sound(self):
        self.assertIsNone(first_error("use(mass<B>(u), J<1>::nodes, mass<F>(std::array<by_any, 3>{}))"))

    def test_an_older_language_gets_one_error(self):
        for standard in ("c++98", "c++17"):
            done = attempt(CXX, f"-std={standard}", *INCLUDES, "-xc++", "-", input="#include <lobatto/lobatto.hpp>")
            (error,) = [line for line in done.stderr.splitlines() if "error:" in line]
            self.assertIn("lobatto: the library needs C++20", error)

    def test_shapes_that_do_not_fit_show_their_counts(self):
        self.assertRegex(diagnostics("use(compose(mass<gll<16>>, mass<gll<18>>))"), r"Takes = 17.*Gets = 19|<17\w*, 19")

    def test_a_whole_list_passes(self):
        whole = ", ".join(call % values for call in WITH_A_LIST for values in ("{1.0, 2.0, 3.0}", "{1, 2, 3}", "{}"))
        self.assertEqual(diagnostics(f"use({whole})"), "")

    def test_a_result_that_is_dropped_draws_a_warning(self):
        self.assertIn("nodiscard", diagnostics("with_degree<1, 2>(1, [](auto) {})"))

    @unittest.skipUnless(platform.machine() == "x86_64", "the type is x86's")
    def test_quadruple_precision_is_not_cut_down(self):
        source = "#include <lobatto/lobatto.hpp>\nauto root = lobatto::math::sqrt(__float128{2});"
        done = attempt(COMPILER, "-std=gnu++20", "-fsyntax-only", "-xc++", "-", input=source)
        self.assertIn("lobatto: this type is no", done.stderr)

    def test_an_eigen_expression_gets_no_error_from_eigen(self):
        for call in ("apply_batch(mass<B>, %s, v)", "apply_batch(mass<B>, v, v, %s)", "to_lanes<3>(%s, v)"):
            text = diagnostics("Eigen::VectorXd w; use(%s)" % call % "w(Eigen::seq(0, 4, 2))")
            self.assertIn("lobatto: ", text)
            self.assertNotRegex(text, "Eigen/src.*error")

    def test_a_wrong_function_gets_one_error(self):
        def check(case):
            message, statement = case
            errors = [line for line in diagnostics(statement).splitlines() if "error:" in line]
            self.assertEqual(len(errors), 1, errors)
            self.assertRegex(errors[0], "lobatto: .*" + message)

        cube = "using H = gll<4>; std::array<double, 125> w{}; std::array<double, 1125> m{}; "
        forgot = cube + "auto op = pointwise(divergence<H, 3>, [](auto d, auto) { return d; }, gradient<H, 3>); "
        same, first = "[](auto s, auto...) { return s; }", "[](auto s, auto...) { return s[0]; }"
        cases = [("needs pointwise<C>", forgot + call) for call in (
            "op.apply(w, w, w)", "op.apply_add(w, w, w, 2.0)", "use(op(w, w))", "use(apply_batch(op, v, v, v))",
            "use(apply_batch(op, v, v, v, 2.0))")]
        for message, prepare, flux in [("cannot call `prepare`", 0, same), ("`prepare` must", first, same),
                                       ("call the flux", same, 0), ("flux must return", same, first)]:
            cases.append((message, cube + f"split_form<H, 3, 1>({prepare}, {flux}).apply(w, w, m)"))
        for_each(self, check, cases)

    def test_each_misuse(self):
        def check(case):
            message, statement = case
            self.assertIn(f"lobatto: {message}", first_error(statement) or "it compiled")

        for_each(self, check, [(message, one) for message, statements in CASES.items() for one in statements])
