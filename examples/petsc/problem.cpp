// The one place that includes the problem's file. So its functions need not be inline, and nothing else is built again.

#include "elements.hpp"

#include POISSON_PROBLEM

// clang-format off
namespace poisson::given_problem {
double conductivity(int volume, const point& x) { return poisson::conductivity(volume, x); }
double source(int volume, const point& x) { return poisson::source(volume, x); }
bool is_fixed(int surface) { return poisson::is_fixed(surface); }
double boundary_value(const point& x) { return poisson::boundary_value(x); }
std::optional<double> exact_solution(const point& x) { return poisson::exact_solution(x); }
} // namespace poisson::given_problem
