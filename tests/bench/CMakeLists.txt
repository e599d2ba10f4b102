set(LOBATTO_BENCH_DEGREES "3;4;7;10;15" CACHE STRING "Degrees to measure")
set(LOBATTO_BENCH_REAL double CACHE STRING "float or double")
set(LOBATTO_BENCH_FLAGS "-march=native" CACHE STRING "Flags that choose the instruction set")

find_package(benchmark REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_library(LOBATTO_XSMM xsmm REQUIRED)
find_library(LOBATTO_XSMM_NO_BLAS xsmmnoblas REQUIRED)

add_library(bench_settings INTERFACE)
target_link_libraries(bench_settings INTERFACE lobatto::lobatto lobatto_warnings Eigen3::Eigen)
target_compile_options(bench_settings INTERFACE -O3 ${LOBATTO_BENCH_FLAGS})
target_compile_definitions(bench_settings INTERFACE NDEBUG LOBATTO_BENCH_REAL=${LOBATTO_BENCH_REAL})

add_executable(bench main.cpp)
target_link_libraries(bench PRIVATE bench_settings benchmark::benchmark ${LOBATTO_XSMM} ${LOBATTO_XSMM_NO_BLAS}
                                    Threads::Threads ${CMAKE_DL_LIBS})

foreach(degree IN LISTS LOBATTO_BENCH_DEGREES)
  add_library(bench_degree_${degree} OBJECT contests.cpp ours.cpp)
  target_link_libraries(bench_degree_${degree} PRIVATE bench_settings)
  target_compile_definitions(bench_degree_${degree} PRIVATE LOBATTO_BENCH_DEGREE=${degree})
  target_link_libraries(bench PRIVATE bench_degree_${degree})
endforeach()

# GCC 12 reports the placeholder operands inside its own AVX-512 intrinsics, which Eigen uses.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_source_files_properties(contests.cpp PROPERTIES COMPILE_OPTIONS "-Wno-maybe-uninitialized;-Wno-uninitialized")
endif()

add_library(bench_dg_kernel OBJECT dg_kernel.cpp)
target_link_libraries(bench_dg_kernel PRIVATE bench_settings)
