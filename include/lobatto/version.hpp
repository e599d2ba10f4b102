// Defines LOBATTO_VERSION.
#pragma once

// CMakeLists.txt reads the version from these three lines.
/// The major number of the version.
#define LOBATTO_VERSION_MAJOR 2
/// The minor number of the version.
#define LOBATTO_VERSION_MINOR 0
/// The patch number of the version.
#define LOBATTO_VERSION_PATCH 0

/// One number for `#if`: 10203 is version 1.2.3.
#define LOBATTO_VERSION (LOBATTO_VERSION_MAJOR * 10000 + LOBATTO_VERSION_MINOR * 100 + LOBATTO_VERSION_PATCH)
