// Each kind of kernel for one element, against plain loops. It needs no library, so that bare metal can run it.
// docs/conformance.md says how.

#include "at_nodes.hpp"
#include "faces.hpp"
#include "linear.hpp"
#include "long_lines.hpp"
#include "static_rooms.hpp"

bool board::run() {
  conformance::check_linear();
  conformance::check_at_nodes();
  conformance::check_faces();
  conformance::check_long_lines();
  return conformance::conclude();
}
