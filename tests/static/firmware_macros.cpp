// The macros of Arduino, CMSIS, termios.h, complex.h, Unreal Engine, Qt and Windows neither break the library nor are
// lost to it.

// NOLINTBEGIN
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define abs(x) ((x) > 0 ? (x) : -(x))
#define round(x) ((x) >= 0 ? (long)((x) + 0.5) : (long)((x) - 0.5))
#define constrain(x, low, high) ((x) < (low) ? (low) : ((x) > (high) ? (high) : (x)))
#define sq(x) ((x) * (x))
#define bit(b) (1UL << (b))
#define word(...) makeWord(__VA_ARGS__)
#define radians(x) ((x) * DEG_TO_RAD)
#define degrees(x) ((x) * RAD_TO_DEG)
#define F(text) (text)
#define I 1.0fi
#define PI 3.1415926535897932384626433832795
#define EULER 2.718281828459045235360287471352
#define B0 0
#define B1 1
#define HIGH 1
#define LOW 0
#define INPUT 0
#define OUTPUT 1
#define DEFAULT 1
#define check(x) static_cast<void>(x)
#define verify(x) static_cast<void>(x)
#define ensure(x) (!!(x))
#define require(x, label)                                                                                              \
  if (!(x))                                                                                                            \
  goto label
#define signals public
#define slots
#define emit
#define near
#define far
#define small char
#define interface struct
// NOLINTEND

#include <lobatto/lobatto.hpp>

static_assert(min(1, 2) == 1 && max(1, 2) == 2 && abs(-3) == 3 && F(4) == 4 && B0 == 0);
static_assert((check(0), (lobatto::mass<lobatto::gll<1>>.check)() == lobatto::status::ok));
static_assert(lobatto::identities::all<lobatto::gll<3, float>>);
static_assert(
    lobatto::inverse_weighted_mass<lobatto::gll<1>, 1>(lobatto::at_gauss_nodes(std::array{1.0, 2.0})).valid());

// Nor do globals with the names of its locals draw a warning.
constexpr std::array u{2.0, 1.0};
constexpr std::array d{3.0, 0.0};
static_assert(lobatto::inverse_mass<lobatto::gll<1>>(u) == d);

#if LOBATTO_VERSION < 10000
#error "the version macro is missing"
#endif
