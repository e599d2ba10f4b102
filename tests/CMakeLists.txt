set(LOBATTO_SUITES "static;unit;routes;examples" CACHE STRING "Test suites to build; docs/contributing.md lists them")
set(LOBATTO_SIMD_TARGET native CACHE STRING "The tests' instruction set: default, native, plain or avx2")
set(LOBATTO_OPTIMISATION -O0 CACHE STRING "The tests' level of optimisation")
set(LOBATTO_CLAIM true CACHE STRING "What this build must be, in the words of support/claims.hpp")
set(LOBATTO_PUBLISHED "" CACHE PATH "Other projects' numbers to compare with, if you have them")
set(LOBATTO_TEST_SUPPORT "" CACHE FILEPATH "Another build's libtest_support.a, for the same target and standard library")
option(LOBATTO_EVERY_VALUE "Take every route on every kind of value, not on one for each operator" OFF)

find_package(Catch2 QUIET)
find_package(Eigen3 QUIET NO_MODULE)
find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(NOT Catch2_FOUND OR NOT Python3_FOUND OR NOT Eigen3_FOUND)
  message(FATAL_ERROR "lobatto: the tests need Catch2, Eigen and Python 3 (catch2, libeigen3-dev and python3 on Debian "
                      "and Ubuntu; tests/run installs them). For the library alone, pass -DBUILD_TESTING=OFF.")
endif()
find_package(Threads)
get_target_property(eigen_directory Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)

link_libraries(lobatto::lobatto lobatto_warnings)
include_directories(.)

# What the test programs share is compiled once, before any options are set, so that other builds can link it.
add_library(test_libraries INTERFACE)
if(LOBATTO_TEST_SUPPORT)
  target_link_libraries(test_libraries INTERFACE ${LOBATTO_TEST_SUPPORT})
else()
  add_library(test_support STATIC EXCLUDE_FROM_ALL oracle/matrix.cpp oracle/polynomials.cpp support/checks.cpp
                                                   harness/catch.cpp harness/driver.cpp harness/fenced.cpp harness/model.cpp)
  set_source_files_properties(oracle/matrix.cpp oracle/polynomials.cpp harness/driver.cpp harness/model.cpp
                              PROPERTIES COMPILE_OPTIONS -O1)
  target_link_libraries(test_support PUBLIC Catch2::Catch2)
  target_link_libraries(test_libraries INTERFACE test_support)
endif()
# A packaged main suits only the system's own target and standard library.
if(TARGET Catch2::Catch2WithMain AND (Catch2_VERSION VERSION_GREATER_EQUAL 3 OR
                                      NOT (CMAKE_CROSSCOMPILING OR CMAKE_CXX_FLAGS MATCHES "stdlib=")))
  target_link_libraries(test_libraries INTERFACE Catch2::Catch2WithMain)
elseif(NOT LOBATTO_TEST_SUPPORT)
  target_sources(test_support PRIVATE support/main.cpp)
endif()
target_link_libraries(test_libraries INTERFACE Catch2::Catch2 $<TARGET_NAME_IF_EXISTS:Threads::Threads>)

set(flags_for_plain -DLOBATTO_NO_SIMD)
set(flags_for_avx2 -march=x86-64-v3)
if(LOBATTO_HAS_MARCH_NATIVE)
  set(flags_for_native -march=native)
endif()
add_compile_options(${LOBATTO_OPTIMISATION} ${flags_for_${LOBATTO_SIMD_TARGET}})

add_library(claims OBJECT static/claims.cpp)
target_compile_options(claims PRIVATE "-DLOBATTO_CLAIM=${LOBATTO_CLAIM}")

set(CMAKE_PCH_PROLOGUE "") # it would make system headers of the library's, and so hide their warnings
add_executable(precompiled EXCLUDE_FROM_ALL support/precompiled.cpp)
target_link_libraries(precompiled PRIVATE test_libraries)
target_precompile_headers(precompiled PRIVATE harness/host.hpp)

# add_catch_test(NAME SOURCE [COMPILE OPTIONS]). It takes the one precompiled header, unless it has an -O of its own.
function(add_catch_test name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_libraries)
  target_compile_options(${name} PRIVATE ${ARGN})
  if(NOT ARGN MATCHES "-O")
    target_precompile_headers(${name} REUSE_FROM precompiled)
  endif()
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# add_suite(SUITE FOLDER NAMES [COMPILE OPTIONS])
function(add_suite suite folder names)
  if(suite IN_LIST LOBATTO_SUITES)
    foreach(name IN LISTS names)
      add_catch_test(${suite}.${name} ${folder}/${name}.cpp ${ARGN})
    endforeach()
  endif()
endfunction()

# add_python_test(MODULE [VARIABLE=VALUE...])
function(add_python_test module)
  add_test(NAME ${module} COMMAND Python3::Interpreter -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(environment CXX=${CMAKE_CXX_COMPILER} "LOBATTO_CXX_ARGUMENTS=${CMAKE_CXX_COMPILER_ARG1}"
                  LOBATTO_HANA=${LOBATTO_HANA_INCLUDE_DIR} LOBATTO_EIGEN=${eigen_directory} ${ARGN})
  set_tests_properties(${module} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

if(static IN_LIST LOBATTO_SUITES)
  add_library(static_tests OBJECT static/constant_evaluation.cpp static/firmware_macros.cpp static/identities.cpp
                                  static/known_values.cpp static/note.cpp)
endif()

if(unit IN_LIST LOBATTO_SUITES)
  foreach(path basis/tables basis/tableau basis/utilities
               operators/mass operators/blended operators/calculus operators/modal operators/transfer operators/algebra
               operators/axes operators/combined operators/geometry
               operators/laplacians operators/modes operators/curved
               operators/continuous operators/cost faces/links faces/mesh_links faces/surface_term
               faces/hanging faces/stage
               functions/evaluate functions/positions functions/integrate functions/flux_difference
               data/packs data/misread data/indices data/batch_status)
    cmake_path(GET path FILENAME name)
    add_catch_test(unit.${name} unit/${path}.cpp)
  endforeach()
  add_catch_test(unit.locate unit/operators/locate.cpp -O1) # its sweep is slow in a sanitizer otherwise
  foreach(name misread indices links)
    target_link_libraries(unit.${name} PRIVATE Eigen3::Eigen)
  endforeach()
  if(NOT CMAKE_CROSSCOMPILING) # slow in an emulator, and the same on every target
    add_catch_test(unit.newton unit/basis/newton.cpp -O2 -ffp-contract=off) # fusing would spoil the double words
  endif()
endif()

if(values IN_LIST LOBATTO_SUITES)
  add_catch_test(values.data_types unit/data/data_types.cpp)
  add_catch_test(values.expressions unit/data/expressions.cpp)
  add_catch_test(values.users_data unit/data/users_data.cpp)
  target_link_libraries(values.expressions PRIVATE Eigen3::Eigen)
  target_link_libraries(values.users_data PRIVATE Eigen3::Eigen)
endif()

add_suite(batch batch "line;fields;math;split_form")
add_suite(shapes batch "add;continuous;tensor;fused;large")
add_suite(stack batch footprint)
if(LOBATTO_EVERY_VALUE)
  set(every_value -DLOBATTO_EVERY_VALUE)
endif()
add_suite(routes routes linear ${every_value})
add_suite(functions routes nonlinear ${every_value})

if(messages IN_LIST LOBATTO_SUITES OR toolchain IN_LIST LOBATTO_SUITES)
  add_python_test(compile_fail.test_messages)
endif()

if(toolchain IN_LIST LOBATTO_SUITES)
  foreach(module codegen.test_symbols cross.test_flags cross.test_edges cross.test_stops
                 package.test_headers package.test_lookup package.test_consumers package.test_docs)
    add_python_test(${module})
  endforeach()
endif()

if(sweep IN_LIST LOBATTO_SUITES)
  add_python_test(codegen.test_straight_line LOBATTO_SWEEP=1)
elseif(toolchain IN_LIST LOBATTO_SUITES)
  add_python_test(codegen.test_straight_line)
endif()

set(examples_place LOBATTO_EXAMPLES=${PROJECT_BINARY_DIR}/examples)
set(solvers poisson minimal_surface euler acoustics_3d elastic_waves)
set(slow_examples ${solvers} advection acoustics dispersion efficiency round_off vibrating_string)
if(examples IN_LIST LOBATTO_SUITES)
  foreach(name quick_start burgers continuous pipe_on_host battery_on_host)
    add_test(NAME examples.${name} COMMAND ${name})
  endforeach()
  add_catch_test(examples.battery examples/battery.cpp)
  add_python_test(examples.test_tables.Tables ${examples_place})
else()
  set_property(DIRECTORY ../examples PROPERTY EXCLUDE_FROM_ALL ON)
endif()

if(studies IN_LIST LOBATTO_SUITES)
  add_custom_target(studies ALL DEPENDS ${slow_examples} tables)
  add_catch_test(examples.quadrature examples/quadrature.cpp -O1)
  add_catch_test(examples.stability examples/stability.cpp -O1)
  add_catch_test(examples.stable_steps examples/stable_steps.cpp -O1)
  foreach(name IN LISTS solvers)
    add_test(NAME examples.${name} COMMAND ${name})
  endforeach()
  foreach(module test_studies test_output test_pictures test_tables.Requests test_commands)
    add_python_test(examples.${module} ${examples_place})
  endforeach()
elseif(NOT LOBATTO_BUILD_EXAMPLES)
  set_target_properties(${slow_examples} PROPERTIES EXCLUDE_FROM_ALL ON)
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

if(xtensor IN_LIST LOBATTO_SUITES)
  add_catch_test(xtensor.views unit/data/xtensor.cpp)
endif()

if(foreign IN_LIST LOBATTO_SUITES)
  # GCC 12 reports the placeholder operands inside its own AVX-512 intrinsics.
  add_catch_test(foreign.numbers unit/data/foreign.cpp -Wno-uninitialized)
  add_catch_test(foreign.armadillo unit/data/armadillo.cpp)
  target_link_libraries(foreign.numbers PRIVATE Eigen3::Eigen)
  target_link_libraries(foreign.armadillo PRIVATE Eigen3::Eigen)
endif()

if(limits IN_LIST LOBATTO_SUITES)
  add_catch_test(limits.calculus unit/operators/dense_limit.cpp -DLOBATTO_PART=1)
  add_catch_test(limits.tables unit/basis/table_limit.cpp)
  add_catch_test(limits.modes unit/operators/mode_limit.cpp)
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

if(petsc IN_LIST LOBATTO_SUITES)
  find_package(MPI REQUIRED COMPONENTS CXX)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc)
  add_executable(petsc_assembled examples/petsc_assembled.cpp)
  target_link_libraries(petsc_assembled PRIVATE PkgConfig::PETSC MPI::MPI_CXX)
  add_python_test(examples.test_petsc.Solutions LOBATTO_PETSC_ASSEMBLED=$<TARGET_FILE:petsc_assembled>)
  add_python_test(examples.test_petsc.Problems)
  add_python_test(examples.test_petsc_meshes)
  add_python_test(examples.test_waves)
  set_tests_properties(examples.test_petsc.Problems PROPERTIES RUN_SERIAL ON) # each change of problem is a new build
endif()

# What depends on the version, at one degree, for a second version of PETSc and of Gmsh.
if(petsc_sample IN_LIST LOBATTO_SUITES)
  foreach(name test_petsc_meshes.Meshes.test_periodic_sides test_petsc_meshes.Meshes.test_files_that_are_refused
               test_petsc.Problems.test_a_face_is_fixed_if_any_of_its_tags_is
               test_petsc.Solutions.test_petscs_refinement_keeps_the_curved_shape
               test_waves.Waves.test_petscs_refinement_in_parallel)
    add_python_test(examples.${name})
  endforeach()
endif()

if(LOBATTO_PUBLISHED)
  add_catch_test(unit.published unit/basis/published.cpp)
  set_tests_properties(unit.published PROPERTIES ENVIRONMENT LOBATTO_PUBLISHED=${LOBATTO_PUBLISHED})
endif()
