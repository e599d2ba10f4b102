# The examples print times, so they are always optimised, and tuned for this processor where the compiler can.
include(CheckCXXCompilerFlag)
if(NOT CMAKE_CROSSCOMPILING)
  check_cxx_compiler_flag(-march=native LOBATTO_HAS_MARCH_NATIVE)
endif()

function(add_example name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE lobatto::lobatto lobatto_warnings)
  target_compile_options(${name} PRIVATE -O2 $<$<BOOL:${LOBATTO_HAS_MARCH_NATIVE}>:-march=native>)
endfunction()

foreach(name quick_start advection burgers continuous poisson minimal_surface efficiency vibrating_string)
  add_example(${name} ${name}.cpp)
endforeach()
target_compile_options(efficiency PRIVATE -O3) # vectorises its own loops
add_example(tables tables/main.cpp)
target_compile_options(tables PRIVATE -O0) # it only prints
target_compile_definitions(tables PRIVATE LOBATTO_TABLES_COMPILER="${CMAKE_CXX_COMPILER}"
                           LOBATTO_TABLES_ARGUMENTS="${CMAKE_CXX_COMPILER_ARG1}" # the rest of CXX, as in "ccache g++"
                           LOBATTO_TABLES_SOURCES="${PROJECT_SOURCE_DIR}" LOBATTO_TABLES_HANA="${LOBATTO_HANA_INCLUDE_DIR}")
add_example(acoustics acoustics/main.cpp)
add_example(acoustics_3d acoustics_3d/main.cpp)
add_example(elastic_waves elastic_waves/main.cpp)
add_example(euler euler/main.cpp)
add_example(pipe_on_host firmware/main.cpp ../tools/board/host.cpp)
target_compile_options(pipe_on_host PRIVATE -ffp-contract=off)
add_example(battery_on_host battery/main.cpp ../tools/board/host.cpp)

find_package(Eigen3 QUIET NO_MODULE) # Eigen 5 would turn down a request for 3.3 or later
if(Eigen3_FOUND)
  foreach(name dispersion round_off)
    add_example(${name} ${name}.cpp)
    target_link_libraries(${name} PRIVATE Eigen3::Eigen)
    # Neither measures time, and both build faster so.
    target_compile_definitions(${name} PRIVATE EIGEN_DONT_VECTORIZE)
    target_compile_options(${name} PRIVATE -O1)
  endforeach()
else()
  message(STATUS "lobatto: Eigen (libeigen3-dev) was not found, so the dispersion and round_off examples are left out")
endif()
