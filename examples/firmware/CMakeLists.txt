# The firmware images, as a project of their own. Configure it with --toolchain cortex-m4f.cmake, or core.cmake.
cmake_minimum_required(VERSION 3.21)
project(firmware LANGUAGES CXX)

add_subdirectory(../.. lobatto)
link_libraries(lobatto::lobatto)
add_compile_options(-O2 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wdouble-promotion)

set(boards ${PROJECT_SOURCE_DIR}/../../tools/board)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^a[0-9]")
  set(board ${boards}/virt.cpp)
  add_link_options(-Wl,-Ttext-segment=0x40000000,-e,reset)
else()
  set(board ${boards}/mps2.cpp)
  add_link_options(-T ${boards}/mps2.ld)
endif()
set_source_files_properties(${board} PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize) # it runs before the FPU is on

function(add_image name source)
  add_executable(${name}.elf ${source} ${board})
  target_compile_options(${name}.elf PRIVATE ${ARGN})
endfunction()

set(BATTERY_DEGREE 8 CACHE STRING "The degree of the battery's particle")

# Without fused multiply-adds the samples equal the host's bit for bit.
add_image(pipe main.cpp -ffp-contract=off)
add_image(battery ../battery/main.cpp -ffp-contract=off -DBATTERY_DEGREE=${BATTERY_DEGREE})
add_image(battery_baseline ../battery/baseline.cpp -ffp-contract=off)
add_image(moving_point moving_point.cpp)

if(CMAKE_SYSTEM_PROCESSOR STREQUAL m0)
  add_image(no_fpu no_fpu.cpp)
  target_link_libraries(no_fpu.elf PRIVATE m c gcc -Wl,--gc-sections)
endif()

set(LOBATTO_EIGEN "" CACHE PATH "The directory that holds Eigen/Core, for the image that compares with it")
if(LOBATTO_EIGEN)
  add_image(kernels kernels/main.cpp)
  target_link_libraries(kernels.elf PRIVATE $<$<NOT:$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},a53>>:c> gcc) # for memcpy

  # An entry of the contest. Each function has a section of its own, so that its flash can be measured.
  function(add_entry name source)
    add_library(${name}_entry OBJECT kernels/${source})
    target_compile_options(${name}_entry PRIVATE -ffunction-sections -fdata-sections ${ARGN})
    target_link_libraries(kernels.elf PRIVATE ${name}_entry)
  endfunction()
  set(LEVEL -O2 CACHE STRING "The optimisation of the library's entry")
  add_entry(lobatto ours.cpp -DLOBATTO_SIMD ${LEVEL})
  if(CORE STREQUAL m55 AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 14)
    set(no_literal_pools -mslow-flash-data) # GCC 14 puts the plain loops' constants out of their reach
  endif()
  add_entry(plain plain.cpp -O3 ${no_literal_pools})
  add_entry(plain_fast_math plain.cpp -O3 -ffast-math ${no_literal_pools})
  # Eigen's headers are not freestanding.
  add_entry(eigen eigen.cpp -O3 -DNDEBUG $<$<CXX_COMPILER_ID:GNU>:-fno-freestanding> -isystem ${LOBATTO_EIGEN})
endif()
