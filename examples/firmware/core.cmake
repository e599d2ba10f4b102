# CMake toolchain file for the cores that `examples/run firmware` counts on. Name one in CORE, such as m55, or
# m55-clang for Clang. cortex-m4f.cmake is a plainer model for your own.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CORE)

set(flags_of_m0 -mcpu=cortex-m0plus -mthumb)
set(flags_of_m4f -mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard)
set(flags_of_m55 -mcpu=cortex-m55 -mthumb -mfloat-abi=hard)
set(flags_of_a7 -mcpu=cortex-a7 -marm -mfpu=neon-vfpv4 -mfloat-abi=hard)
set(flags_of_a53 -mcpu=cortex-a53 -fno-pie -fno-stack-protector -fno-asynchronous-unwind-tables)

string(REPLACE -clang "" processor "${CORE}")
set(CMAKE_SYSTEM_PROCESSOR ${processor})
set(flags ${flags_of_${processor}})
if(processor STREQUAL a53)
  set(triple aarch64-linux-gnu)
else()
  set(triple arm-none-eabi)
endif()

# GCC links in either case.
list(JOIN flags " " CMAKE_CXX_FLAGS_INIT)
set(CMAKE_CXX_LINK_EXECUTABLE
    "${triple}-g++ ${CMAKE_CXX_FLAGS_INIT} -nostdlib -static <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>")
string(APPEND CMAKE_CXX_FLAGS_INIT " -fno-exceptions -fno-rtti")
set(CMAKE_CXX_COMPILER ${triple}-g++)

if(NOT processor STREQUAL CORE)
  set(CMAKE_CXX_COMPILER clang++-22)
  set(CMAKE_CXX_COMPILER_TARGET ${triple})
  if(triple STREQUAL arm-none-eabi) # Clang borrows GCC's standard library
    execute_process(COMMAND ${triple}-g++ ${flags} -xc++ -fsyntax-only -v /dev/null ERROR_VARIABLE search)
    string(REGEX MATCHALL "\n /[^ \n]*arm-none-eabi/include[^ \n]*|\n /[^ \n]*newlib[^ \n]*" directories "${search}")
    string(REGEX REPLACE ";?\n " " -isystem " directories "${directories}")
    string(APPEND CMAKE_CXX_FLAGS_INIT " -fshort-enums -nostdlibinc${directories}")
  endif()
endif()
