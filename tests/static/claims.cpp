// Stops a build that is not what its LOBATTO_CLAIM says.

#include <support/claims.hpp>
