# The firmware images, as a project of their own. Configure it with --toolchain cortex-m4f.cmake.
cmake_minimum_required(VERSION 3.21)
project(firmware LANGUAGES CXX)

add_subdirectory(../.. lobatto)

function(add_image name source)
  add_executable(${name}.elf ${source} mps2.cpp)
  target_link_libraries(${name}.elf PRIVATE lobatto::lobatto)
  target_compile_options(${name}.elf PRIVATE -O2 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wdouble-promotion ${ARGN})
  target_link_options(${name}.elf PRIVATE -T ${PROJECT_SOURCE_DIR}/mps2.ld)
endfunction()

set(BATTERY_DEGREE 8 CACHE STRING "The degree of the battery's particle")

# Without fused multiply-adds the samples equal the host's bit for bit.
add_image(pipe main.cpp -ffp-contract=off)
add_image(battery ../battery/main.cpp -ffp-contract=off -DBATTERY_DEGREE=${BATTERY_DEGREE})
add_image(battery_baseline ../battery/baseline.cpp -ffp-contract=off)

set(LOBATTO_EIGEN "" CACHE PATH "The directory that holds Eigen/Core, for the image that compares with it")
if(LOBATTO_EIGEN)
  add_image(kernels kernels.cpp -DNDEBUG -fhosted) # Eigen's headers are not freestanding
  target_include_directories(kernels.elf SYSTEM PRIVATE ${LOBATTO_EIGEN})
endif()
