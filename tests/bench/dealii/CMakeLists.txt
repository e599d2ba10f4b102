# The race against deal.II, as a project of its own.
cmake_minimum_required(VERSION 3.21)
project(dealii_race LANGUAGES C CXX)
set(CMAKE_BUILD_TYPE Release)

add_subdirectory(../../.. lobatto)
include(../../../include/cmake/warnings.cmake)

set(DEGREES 2,3,4,5,7 CACHE STRING "The degrees of the stage")
set(LAPLACIAN_DEGREES 2,7 CACHE STRING "The least and the highest degree of the Laplacian")
add_compile_definitions(STAGE_DEGREES=${DEGREES} LAPLACIAN_DEGREES=${LAPLACIAN_DEGREES})
set(FLAGS -march=native CACHE STRING "The instruction set of every entry")
foreach(target ours stage_ours stage_loops alone)
  add_library(${target}_object OBJECT ${target}.cpp)
  target_link_libraries(${target}_object PRIVATE lobatto::lobatto lobatto_warnings)
  target_compile_options(${target}_object PRIVATE -O3 ${FLAGS})
endforeach()
set(stage_objects $<TARGET_OBJECTS:stage_ours_object> $<TARGET_OBJECTS:stage_loops_object>)

option(ALONE "Build only the library's side, which needs no deal.II" OFF)
if(ALONE)
  add_executable(alone $<TARGET_OBJECTS:alone_object> $<TARGET_OBJECTS:ours_object> ${stage_objects})
  return()
endif()

find_package(deal.II REQUIRED)
if(NOT DEAL_II_PACKAGE_VERSION MATCHES "^9\\.4\\.")
  message(FATAL_ERROR "lobatto: this suite compiles internals of deal.II 9.4, as Debian 12 has it, not ${DEAL_II_PACKAGE_VERSION}.")
endif()

# A copy of deal.II's configuration comes first on the include path, with the processor's own width of registers.
find_file(configuration deal.II/base/config.h HINTS ${DEAL_II_INCLUDE_DIRS} REQUIRED)
file(READ ${configuration} text)
string(REGEX REPLACE "#define DEAL_II_VECTORIZATION_WIDTH_IN_BITS [0-9]+" [[
#if defined(__AVX512F__)
#define DEAL_II_VECTORIZATION_WIDTH_IN_BITS 512
#elif defined(__AVX__)
#define DEAL_II_VECTORIZATION_WIDTH_IN_BITS 256
#else
#define DEAL_II_VECTORIZATION_WIDTH_IN_BITS 128
#endif]] text "${text}")
file(WRITE ${PROJECT_BINARY_DIR}/config.h "${text}")
configure_file(${PROJECT_BINARY_DIR}/config.h wide/deal.II/base/config.h COPYONLY)

add_library(wide OBJECT wide.cpp)
add_executable(dealii main.cpp $<TARGET_OBJECTS:wide> $<TARGET_OBJECTS:ours_object>)
add_executable(stage stage_main.cpp $<TARGET_OBJECTS:wide> ${stage_objects})
foreach(target wide dealii stage)
  deal_ii_setup_target(${target} RELEASE)
  target_include_directories(${target} SYSTEM BEFORE PRIVATE ${PROJECT_BINARY_DIR}/wide)
  target_compile_options(${target} PRIVATE -O3 ${FLAGS} -std=c++20 -g0)
endforeach()
