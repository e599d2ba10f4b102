// Defines ends.
#pragma once

namespace lobatto {

/// The ends of a 1-D mesh. A fixed end's node is no unknown, and `periodic` drops the last node.
enum class ends { free, fixed, fixed_left, fixed_right, periodic };

} // namespace lobatto
