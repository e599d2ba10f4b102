cmake_minimum_required(VERSION 3.21)

file(STRINGS include/lobatto/version.hpp lobatto_version REGEX "^#define LOBATTO_VERSION_")
string(REGEX MATCHALL "[0-9]+" lobatto_version "${lobatto_version}")
list(JOIN lobatto_version . lobatto_version)
project(lobatto VERSION ${lobatto_version} LANGUAGES CXX
        DESCRIPTION "Compile-time tables and unrolled operators for spectral-element and DG codes")

include(include/cmake/lobattoHana.cmake)
if(NOT TARGET lobatto::hana)
  message(FATAL_ERROR "${lobatto_hana_advice}")
endif()

add_library(lobatto INTERFACE)
add_library(lobatto::lobatto ALIAS lobatto)
target_include_directories(lobatto INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(lobatto INTERFACE cxx_std_20)
target_link_libraries(lobatto INTERFACE lobatto::hana)

# If CMake says that your target requires "lobatto", which is not in any export set: turn this on before you add lobatto.
option(LOBATTO_INSTALL "Add lobatto's install rules, as the export of a target that links it needs" ${PROJECT_IS_TOP_LEVEL})
if(LOBATTO_INSTALL)
  include(include/cmake/install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests, and the examples with them" ON)
  option(LOBATTO_BUILD_EXAMPLES "Build the examples even without the tests" OFF)
  option(LOBATTO_BUILD_BENCHMARK "Build the benchmark" OFF)
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON) # for editors
  include(include/cmake/warnings.cmake)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=524288>) # GCC collects its garbage less often

  if(BUILD_TESTING OR LOBATTO_BUILD_EXAMPLES)
    add_subdirectory(examples)
  endif()
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(LOBATTO_BUILD_BENCHMARK)
    add_subdirectory(tests/bench)
  endif()
endif()
