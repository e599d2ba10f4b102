#pragma once

// The parts of Boost.Hana that the library uses, header by header: the whole of it takes seven times as long to parse.

#if !__has_include(<boost/hana/basic_tuple.hpp>)
#error                                                                                                                 \
    "lobatto: Boost.Hana was not found. Install it (libboost-dev on Debian and Ubuntu), or add the directory that holds boost/hana.hpp with -I."
#endif

#include <boost/hana/accessors.hpp>
#include <boost/hana/basic_tuple.hpp>
