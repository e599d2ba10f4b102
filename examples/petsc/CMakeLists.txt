# The PETSc example, as a project of its own. The program for degree N is the target poisson_N.
cmake_minimum_required(VERSION 3.21)
project(petsc_poisson LANGUAGES CXX)

add_subdirectory(../.. lobatto)

find_package(MPI REQUIRED COMPONENTS CXX)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PETSC REQUIRED IMPORTED_TARGET PETSc>=3.18)

include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-march=native HAS_MARCH_NATIVE)
add_compile_options(-O2 $<$<BOOL:${HAS_MARCH_NATIVE}>:-march=native> -Wall -Wextra -Wpedantic -Wconversion -Wshadow)

# PETSc's side is the same for every degree.
add_library(host OBJECT main.cpp)
target_compile_features(host PUBLIC cxx_std_20)
target_link_libraries(host PUBLIC PkgConfig::PETSC MPI::MPI_CXX)

foreach(degree RANGE 1 8)
  add_executable(poisson_${degree} EXCLUDE_FROM_ALL levels.cpp solution.cpp)
  target_compile_definitions(poisson_${degree} PRIVATE LOBATTO_DEGREE=${degree})
  target_link_libraries(poisson_${degree} PRIVATE host lobatto::lobatto)
endforeach()
