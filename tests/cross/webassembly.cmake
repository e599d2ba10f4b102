# CMake toolchain file: WebAssembly with SIMD, run by Node. Its standard library has no exceptions, signals or threads.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR wasm32)
set(CMAKE_CXX_COMPILER clang++-22)
set(CMAKE_CXX_COMPILER_TARGET wasm32-wasi)
string(JOIN " " CMAKE_CXX_FLAGS_INIT -msimd128 -Wno-deprecated -fno-exceptions
       -DCATCH_CONFIG_NO_POSIX_SIGNALS -D_WASI_EMULATED_SIGNAL
       -DBOOST_DISABLE_THREADS -DBOOST_SMART_PTR_DETAIL_LIGHTWEIGHT_MUTEX_HPP_INCLUDED)
set(CMAKE_EXE_LINKER_FLAGS_INIT "-Wl,-z,stack-size=8388608 -lc-printscan-long-double")
set(CMAKE_PREFIX_PATH /usr) # for the libraries that are only headers
set(CMAKE_CROSSCOMPILING_EMULATOR node --no-warnings ${CMAKE_CURRENT_LIST_DIR}/wasi.mjs)
