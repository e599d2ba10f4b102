#pragma once

// Valid in every C++ standard, so that an older one gets this message and no other.

#if (defined(_MSVC_LANG) ? _MSVC_LANG : __cplusplus) > 201703L
#define LOBATTO_HAS_CXX20
#else
#error "lobatto: the library needs C++20 or later. Compile with -std=c++20, or /std:c++20."
#endif
