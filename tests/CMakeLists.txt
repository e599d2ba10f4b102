set(LOBATTO_SUITES "unit;batch;examples" CACHE STRING "Test suites to build; docs/contributing.md lists them")
set(LOBATTO_SIMD_TARGETS "native" CACHE STRING "Instruction sets of the batch suite: default, native, plain, avx2")
set(LOBATTO_PUBLISHED "" CACHE PATH "Other projects' numbers to compare with, if you have them")

find_package(Catch2 QUIET)
find_package(Eigen3 3.3 QUIET NO_MODULE)
find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(NOT Catch2_FOUND OR NOT Python3_FOUND OR NOT Eigen3_FOUND)
  message(FATAL_ERROR "lobatto: the tests need Catch2, Eigen and Python 3 (catch2, libeigen3-dev and python3 on Debian "
                      "and Ubuntu; tests/run installs them). For the library alone, pass -DBUILD_TESTING=OFF.")
endif()
find_package(Threads REQUIRED)

link_libraries(lobatto::lobatto lobatto_warnings)
include_directories(.)

# What the test programs share is compiled once.
add_library(test_support STATIC EXCLUDE_FROM_ALL
            support/checks.cpp oracle/matrix.cpp oracle/polynomials.cpp batch/harness.cpp)
set_source_files_properties(oracle/matrix.cpp oracle/polynomials.cpp batch/harness.cpp PROPERTIES COMPILE_OPTIONS -O2)
if(Catch2_VERSION VERSION_LESS 3)
  target_sources(test_support PRIVATE support/main.cpp)
  target_link_libraries(test_support PUBLIC Catch2::Catch2 Threads::Threads)
else()
  target_link_libraries(test_support PUBLIC Catch2::Catch2WithMain Threads::Threads)
endif()

# add_catch_test(NAME SOURCE [COMPILE OPTIONS])
function(add_catch_test name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  target_compile_options(${name} PRIVATE ${ARGN})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# add_python_test(MODULE [VARIABLE=VALUE...])
function(add_python_test module)
  add_test(NAME ${module} COMMAND Python3::Interpreter -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(environment CXX=${CMAKE_CXX_COMPILER} LOBATTO_HANA=${LOBATTO_HANA_INCLUDE_DIR}
                  LOBATTO_EIGEN=${EIGEN3_INCLUDE_DIR} ${ARGN})
  set_tests_properties(${module} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

if(unit IN_LIST LOBATTO_SUITES)
  add_library(static_tests OBJECT static/constant_evaluation.cpp static/firmware_macros.cpp static/identities.cpp
                                  static/known_values.cpp static/note.cpp)
  foreach(path basis/tables basis/tableau basis/utilities
               operators/mass operators/blended operators/calculus operators/modal operators/transfer operators/algebra
               operators/axes operators/curved operators/continuous operators/cost
               functions/evaluate functions/integrate functions/flux_difference
               data/data_types data/expressions data/users_data data/batch_status)
    cmake_path(GET path FILENAME name)
    add_catch_test(unit.${name} unit/${path}.cpp)
  endforeach()
  target_link_libraries(unit.expressions PRIVATE Eigen3::Eigen)
  target_link_libraries(unit.users_data PRIVATE Eigen3::Eigen)
  if(NOT CMAKE_CROSSCOMPILING) # slow in an emulator, and the same on every target
    add_catch_test(unit.newton unit/basis/newton.cpp -O2 -ffp-contract=off) # fusing would spoil the double words
  endif()
endif()

if(batch IN_LIST LOBATTO_SUITES)
  set(flags_for_plain -DLOBATTO_NO_SIMD)
  set(flags_for_avx2 -march=x86-64-v3)
  if(LOBATTO_HAS_MARCH_NATIVE)
    set(flags_for_native -march=native)
  endif()
  set(names line tensor add fused continuous fields large)
  if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize") # sanitizers change the frames
    list(APPEND names footprint)
  endif()
  foreach(target IN LISTS LOBATTO_SIMD_TARGETS)
    foreach(name IN LISTS names)
      add_catch_test(batch.${name}.${target} batch/${name}.cpp -O2 ${flags_for_${target}})
    endforeach()
  endforeach()
endif()

if(toolchain IN_LIST LOBATTO_SUITES)
  foreach(module compile_fail.test_messages codegen.test_symbols cross.test_flags package.test_headers
                 package.test_consumers package.test_docs)
    add_python_test(${module})
  endforeach()
endif()

if(sweep IN_LIST LOBATTO_SUITES)
  add_python_test(codegen.test_straight_line LOBATTO_SWEEP=1)
elseif(toolchain IN_LIST LOBATTO_SUITES)
  add_python_test(codegen.test_straight_line)
endif()

if(examples IN_LIST LOBATTO_SUITES)
  foreach(name quick_start burgers continuous poisson acoustics_3d pipe_on_host)
    add_test(NAME examples.${name} COMMAND ${name})
  endforeach()
  foreach(module test_output test_tables)
    add_python_test(examples.${module} LOBATTO_EXAMPLES=${PROJECT_BINARY_DIR}/examples)
  endforeach()
else()
  set_property(DIRECTORY ../examples PROPERTY EXCLUDE_FROM_ALL ON)
endif()

if(studies IN_LIST LOBATTO_SUITES)
  add_custom_target(studies ALL DEPENDS dispersion efficiency round_off vibrating_string)
  add_python_test(examples.test_studies LOBATTO_EXAMPLES=${PROJECT_BINARY_DIR}/examples)
elseif(NOT LOBATTO_BUILD_EXAMPLES)
  set_target_properties(dispersion efficiency round_off vibrating_string PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(sweep IN_LIST LOBATTO_SUITES)
  set(groups 65,100,127 128,181 255 256)
  foreach(first RANGE 1 8)
    set(group ${first})
    foreach(step RANGE 8 56 8)
      math(EXPR degree "${first} + ${step}")
      string(APPEND group ,${degree})
    endforeach()
    list(APPEND groups ${group})
  endforeach()
  foreach(group IN LISTS groups)
    string(REGEX MATCH "[0-9]+" first ${group})
    add_catch_test(sweep.from_${first} unit/basis/sweep.cpp -DLOBATTO_SWEEP=${group})
  endforeach()
endif()

if(limits IN_LIST LOBATTO_SUITES)
  add_catch_test(limits.calculus unit/operators/dense_limit.cpp -DLOBATTO_PART=1)
  add_catch_test(limits.transfer unit/operators/dense_limit.cpp -DLOBATTO_PART=2)
endif()

if(targets IN_LIST LOBATTO_SUITES)
  add_python_test(cross.test_targets)
  add_python_test(cross.test_portability)
  find_program(LOBATTO_NVCC nvcc PATHS /usr/local/cuda/bin)
  if(LOBATTO_NVCC)
    add_python_test(codegen.test_ptx NVCC=${LOBATTO_NVCC})
  else()
    message(STATUS "lobatto: nvcc was not found, so device code is not compiled")
  endif()
endif()

if(LOBATTO_PUBLISHED)
  add_catch_test(unit.published unit/basis/published.cpp)
  set_tests_properties(unit.published PROPERTIES ENVIRONMENT LOBATTO_PUBLISHED=${LOBATTO_PUBLISHED})
endif()
