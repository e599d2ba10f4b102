set(LOBATTO_BENCH_DEGREES "3;4;7;10;15" CACHE STRING "Degrees to measure")
set(LOBATTO_BENCH_SUITE operators CACHE STRING "One or more of operators, calls, kernels, fused, euler, memory, math and meshes")
set(LOBATTO_BENCH_SECOND_COMPILER "" CACHE STRING "Also builds each entry, whose better time counts")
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
# Plain loops are fastest in the widest registers, which compilers avoid unless told.
if(LOBATTO_BENCH_SUITE MATCHES "kernels|fused|euler|memory" AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(bench_settings INTERFACE -mprefer-vector-width=512)
endif()

add_executable(bench main.cpp)
target_link_libraries(bench PRIVATE bench_settings benchmark::benchmark ${LOBATTO_XSMM} ${LOBATTO_XSMM_NO_BLAS}
                                    Threads::Threads ${CMAKE_DL_LIBS})

set(companion_of_operators ours.cpp)
set(companion_of_euler euler_peers.cpp)
set(companion_of_memory memory_euler.cpp memory_peers.cpp)
foreach(suite IN LISTS LOBATTO_BENCH_SUITE)
  list(APPEND sources ${suite}.cpp ${companion_of_${suite}})
endforeach()

foreach(source euler_peers.cpp memory_peers.cpp)
  set(options_of_${source} -ffast-math -fopenmp-simd)
  set(second_options_of_${source} -fveclib=libmvec)
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS "${options_of_${source}}")
endforeach()
# GCC 12 reports the placeholder operands inside its own AVX-512 intrinsics, which Eigen and xsimd use.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_source_files_properties(operators.cpp meshes.cpp math.cpp
                              PROPERTIES COMPILE_OPTIONS "-Wno-maybe-uninitialized;-Wno-uninitialized")
endif()

# Other names for the namespaces keep the linker from merging the two compilers' code.
function(add_second_build source degree)
  set(object ${CMAKE_CURRENT_BINARY_DIR}/second_${source}_${degree}.o)
  add_custom_command(
    OUTPUT ${object} DEPFILE ${object}.d COMMAND_EXPAND_LISTS
    COMMAND ${LOBATTO_BENCH_SECOND_COMPILER} -std=c++20 -fPIE $<TARGET_PROPERTY:bench_settings,INTERFACE_COMPILE_OPTIONS>
            ${options_of_${source}} ${second_options_of_${source}} -I ${PROJECT_SOURCE_DIR}/include
            -idirafter ${LOBATTO_HANA_INCLUDE_DIR} -DNDEBUG -DLOBATTO_BENCH_REAL=${LOBATTO_BENCH_REAL}
            -DLOBATTO_BENCH_DEGREE=${degree} -Dlobatto=second_lobatto -Dplain=second_plain -Deuler=second_euler
            -Dacoustics_3d=second_acoustics_3d -Dxsimd=second_xsimd
            -MD -MF ${object}.d -c ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${object})
  target_sources(bench PRIVATE ${object})
endfunction()

foreach(degree IN LISTS LOBATTO_BENCH_DEGREES)
  add_library(bench_degree_${degree} OBJECT ${sources})
  target_link_libraries(bench_degree_${degree} PRIVATE bench_settings)
  target_compile_definitions(bench_degree_${degree} PRIVATE LOBATTO_BENCH_DEGREE=${degree})
  target_link_libraries(bench PRIVATE bench_degree_${degree})
  if(LOBATTO_BENCH_SECOND_COMPILER)
    foreach(source IN LISTS sources)
      add_second_build(${source} ${degree})
    endforeach()
  endif()
endforeach()
