# The PETSc examples, as a project of their own. The programs for degree N are the targets poisson_N and waves_N.
cmake_minimum_required(VERSION 3.21)
project(petsc_poisson LANGUAGES CXX)
set(POISSON_PROBLEM ${PROJECT_SOURCE_DIR}/problem.hpp CACHE FILEPATH "The problem to solve")

if(EXISTS ${PROJECT_SOURCE_DIR}/../../include/cmake/lobattoConfig.cmake)
  add_subdirectory(../.. lobatto)
else() # a copy of this folder
  find_package(lobatto REQUIRED)
endif()
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc>=3.18)

include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native HAS_MARCH_NATIVE)
add_compile_options($<$<CONFIG:>:-O2>) # unless a build type says otherwise
add_compile_options($<$<BOOL:${HAS_MARCH_NATIVE}>:-march=native> -Wall -Wextra -Wpedantic -Wconversion -Wshadow)

# These are the same for every degree.
add_library(mesh STATIC plex_reader.cpp plex_mesh.cpp cracks.cpp)
target_link_libraries(mesh PUBLIC lobatto::lobatto PkgConfig::PETSC MPI::MPI_CXX)
add_library(host OBJECT main.cpp problem.cpp)
set_source_files_properties(problem.cpp PROPERTIES COMPILE_DEFINITIONS "POISSON_PROBLEM=\"${POISSON_PROBLEM}\"")
target_link_libraries(host PUBLIC mesh)

foreach(degree RANGE 1 8)
  add_executable(poisson_${degree} EXCLUDE_FROM_ALL levels.cpp solution.cpp)
  target_compile_definitions(poisson_${degree} PRIVATE LOBATTO_DEGREE=${degree})
  target_link_libraries(poisson_${degree} PRIVATE host)
  add_executable(waves_${degree} EXCLUDE_FROM_ALL waves.cpp)
  target_compile_definitions(waves_${degree} PRIVATE LOBATTO_DEGREE=${degree})
  target_link_libraries(waves_${degree} PRIVATE mesh)
endforeach()
set_target_properties(poisson_4 PROPERTIES EXCLUDE_FROM_ALL OFF)
