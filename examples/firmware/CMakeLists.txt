# The firmware image, as a project of its own. Configure it with --toolchain cortex-m4f.cmake.
cmake_minimum_required(VERSION 3.21)
project(pipe LANGUAGES CXX)

add_subdirectory(../.. lobatto)

add_executable(pipe.elf main.cpp mps2.cpp)
target_link_libraries(pipe.elf PRIVATE lobatto::lobatto)
# Without fused multiply-adds the samples equal the host's bit for bit.
target_compile_options(pipe.elf PRIVATE -O2 -ffp-contract=off -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                                        -Wdouble-promotion)
target_link_options(pipe.elf PRIVATE -T ${PROJECT_SOURCE_DIR}/mps2.ld)
