#pragma once

// The one place that reads the instruction set. All other code asks the macros below.

#include <lobatto/detail/platform/language.hpp>

#include <cstddef>

// CUDA, HIP and SYCL compile a file for the host and again for the device, and both must see the same types.
#if defined(__CUDACC__) || defined(__CUDA__) || defined(__HIP__) || defined(SYCL_LANGUAGE_VERSION)
#define LOBATTO_GPU_LANGUAGE
#endif

// The builtins and attributes of GCC, which Clang has even where it imitates MSVC.
#if defined(__GNUC__) || defined(__clang__)
#define LOBATTO_GNU_BUILTINS
#endif

// Offloaded code sees the host's macros too.
#if defined(LOBATTO_GNU_BUILTINS) && !defined(LOBATTO_GPU_LANGUAGE) && !defined(__NVPTX__) && !defined(__AMDGCN__)
#define LOBATTO_GNU_VECTORS
#endif

// These versions offer AVX-512's instructions without its registers.
#if (defined(__clang__) && __clang_major__ >= 18 && __clang_major__ <= 21) ||                                          \
    (defined(__GNUC__) && __GNUC__ >= 14 && __GNUC__ <= 15)
#define LOBATTO_NAMES_512_BIT_REGISTERS
#endif

#if defined(__AVX512F__) && (defined(__EVEX512__) || !defined(LOBATTO_NAMES_512_BIT_REGISTERS))
#define LOBATTO_512_BIT_REGISTERS
#endif

// Helium, or NEON. GCC would take NEON's packs apart, since they flush subnormal numbers.
#if defined(__arm__) &&                                                                                                \
    ((defined(__ARM_FEATURE_MVE) && __ARM_FEATURE_MVE >= 2) || (defined(__ARM_NEON) && defined(__clang__)))
#define LOBATTO_ARM_32_VECTORS
#endif

#if !defined(LOBATTO_GNU_VECTORS) || defined(LOBATTO_NO_SIMD)
#define LOBATTO_REGISTER_BYTES 0
#elif defined(LOBATTO_512_BIT_REGISTERS)
#define LOBATTO_REGISTER_BYTES 64
#elif defined(__AVX2__)
#define LOBATTO_REGISTER_BYTES 32
#elif defined(__SSE2__) || (defined(__aarch64__) && defined(__ARM_NEON))
#define LOBATTO_REGISTER_BYTES 16
#elif defined(LOBATTO_SIMD) && (defined(__wasm_simd128__) || defined(__VSX__) || defined(LOBATTO_ARM_32_VECTORS))
#define LOBATTO_REGISTER_BYTES 16
#define LOBATTO_CHOSEN_SIMD
#else
#define LOBATTO_REGISTER_BYTES 0
#endif

// Whose instructions may be named.
#if LOBATTO_REGISTER_BYTES != 0 && defined(__SSE2__)
#define LOBATTO_X86_SIMD
#elif LOBATTO_REGISTER_BYTES != 0 && defined(__aarch64__)
#define LOBATTO_ARM_64_SIMD
#elif LOBATTO_REGISTER_BYTES != 0 && defined(__ARM_FEATURE_MVE)
#define LOBATTO_HELIUM
#endif

#if LOBATTO_REGISTER_BYTES != 0 && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#define LOBATTO_NEON
#endif

// The largest number that the floating-point registers take, and their name in inline assembly.
#if defined(LOBATTO_GNU_VECTORS) && defined(__SSE2_MATH__)
#define LOBATTO_FPU_BYTES 8
#define LOBATTO_FPU_REGISTER "+v"
#elif defined(LOBATTO_GNU_VECTORS) && defined(__ARM_FP)
#define LOBATTO_FPU_BYTES (__ARM_FP & 8 ? 8 : __ARM_FP & 4)
#define LOBATTO_FPU_REGISTER "+w"
#elif defined(LOBATTO_GNU_VECTORS) && defined(__riscv_flen) && defined(__riscv_fsqrt)
#define LOBATTO_FPU_BYTES (__riscv_flen == 32 ? 4 : 8)
#define LOBATTO_FPU_REGISTER "+f"
#define LOBATTO_RISC_V_FPU
#else
#define LOBATTO_FPU_BYTES 0
#define LOBATTO_FPU_REGISTER "+m"
#endif

#if LOBATTO_FPU_BYTES != 0 && defined(__arm__)
#define LOBATTO_ARM_32_FPU
#endif

#if defined(__clang__) && __clang_major__ >= 18
#define LOBATTO_ELEMENTWISE_SQRT
#endif

// For Helium, Clang may drop the exit of a loop around one that it has vectorised with gathers.
#if defined(__clang__) && defined(__ARM_FEATURE_MVE)
#define LOBATTO_UNSAFE_VECTORISER
#endif

// An operating system or a GPU's runtime, and so a mathematics library.
#if defined(__unix__) || defined(__APPLE__) || defined(_WIN32) || defined(LOBATTO_GPU_LANGUAGE)
#define LOBATTO_HAS_SYSTEM
#endif

// Where a message can be printed. GCC compiles the code for an OpenMP device with the host's macros.
#if defined(LOBATTO_HAS_SYSTEM) && __STDC_HOSTED__ && !defined(LOBATTO_GPU_LANGUAGE) && !defined(__NVPTX__) &&         \
    !defined(__AMDGCN__) && (!defined(_OPENMP) || defined(__clang__))
#define LOBATTO_HAS_CONSOLE
#endif

// All code lives in an inline namespace named after the instructions that the compiler may use in it. So the linker
// never merges copies that were built for different processors.
#if defined(LOBATTO_GPU_LANGUAGE)
#define LOBATTO_ISA_LEVEL gpu
#elif defined(__AVX512VBMI__)
#define LOBATTO_ISA_LEVEL avx512vbmi
#elif defined(__AVX512VL__) || defined(__AVX512DQ__) || defined(__AVX512BW__)
#define LOBATTO_ISA_LEVEL avx512
#elif defined(__AVX512F__)
#define LOBATTO_ISA_LEVEL avx512f
#elif defined(__AVX2__)
#define LOBATTO_ISA_LEVEL avx2
#elif defined(__AVX__)
#define LOBATTO_ISA_LEVEL avx
#elif defined(__SSE4_2__)
#define LOBATTO_ISA_LEVEL sse42
#elif defined(__SSE4_1__)
#define LOBATTO_ISA_LEVEL sse41
#elif defined(__SSSE3__)
#define LOBATTO_ISA_LEVEL ssse3
#elif defined(__SSE3__)
#define LOBATTO_ISA_LEVEL sse3
#elif defined(__SSE2__)
#define LOBATTO_ISA_LEVEL sse2
#elif defined(__ARM_FEATURE_SVE2)
#define LOBATTO_ISA_LEVEL svetwo
#elif defined(__ARM_FEATURE_SVE)
#define LOBATTO_ISA_LEVEL sve
#elif defined(__ARM_NEON)
#define LOBATTO_ISA_LEVEL neon
#elif defined(__riscv_vector)
#define LOBATTO_ISA_LEVEL rvv
#elif defined(_ARCH_PWR10)
#define LOBATTO_ISA_LEVEL power10
#elif defined(_ARCH_PWR9)
#define LOBATTO_ISA_LEVEL power9
#elif defined(_ARCH_PWR8)
#define LOBATTO_ISA_LEVEL power8
#else
#define LOBATTO_ISA_LEVEL generic
#endif

// Compilers do not name Arm's minor versions, so these are the features that each brings and that they may use unasked.
#if defined(LOBATTO_GPU_LANGUAGE)
#define LOBATTO_ISA_ARITHMETIC
#elif defined(__FMA__)
#define LOBATTO_ISA_ARITHMETIC _fma
#elif defined(__ARM_FEATURE_MATMUL_INT8)
#define LOBATTO_ISA_ARITHMETIC _v86
#elif defined(__ARM_FEATURE_FRINT)
#define LOBATTO_ISA_ARITHMETIC _v85
#elif defined(__ARM_FEATURE_COMPLEX) && defined(__ARM_FEATURE_DOTPROD)
#define LOBATTO_ISA_ARITHMETIC _v84
#elif defined(__ARM_FEATURE_COMPLEX)
#define LOBATTO_ISA_ARITHMETIC _v83
#elif defined(__ARM_FEATURE_QRDMX)
#define LOBATTO_ISA_ARITHMETIC _v81
#else
#define LOBATTO_ISA_ARITHMETIC
#endif

#if defined(LOBATTO_GPU_LANGUAGE)
#define LOBATTO_ISA_BITS
#elif defined(__BMI2__) || defined(__riscv_zba) || defined(__riscv_zbb)
#define LOBATTO_ISA_BITS _bmi
#else
#define LOBATTO_ISA_BITS
#endif

// The length of scalable vectors, if the code is built for just one.
#if defined(__ARM_FEATURE_SVE_BITS) && !defined(LOBATTO_GPU_LANGUAGE)
#define LOBATTO_ISA_LENGTH __ARM_FEATURE_SVE_BITS
#elif defined(__riscv_v_min_vlen) && !defined(LOBATTO_GPU_LANGUAGE)
#define LOBATTO_ISA_LENGTH __riscv_v_min_vlen
#else
#define LOBATTO_ISA_LENGTH
#endif

#define LOBATTO_PASTE(level, length, arithmetic, bits, bytes) isa_##level##length##arithmetic##bits##_##bytes
#define LOBATTO_ISA_NAME(level, length, arithmetic, bits, bytes) LOBATTO_PASTE(level, length, arithmetic, bits, bytes)
#define LOBATTO_ISA                                                                                                    \
  LOBATTO_ISA_NAME(LOBATTO_ISA_LEVEL, LOBATTO_ISA_LENGTH, LOBATTO_ISA_ARITHMETIC, LOBATTO_ISA_BITS,                    \
                   LOBATTO_REGISTER_BYTES)

namespace lobatto::inline LOBATTO_ISA::detail {

/// The width of a SIMD register; 0 selects plain C++.
inline constexpr std::size_t register_bytes = LOBATTO_REGISTER_BYTES;

// What the choices of sweep ask of the target.

/// The size of the largest number that packs hold.
#ifdef LOBATTO_ARM_32_VECTORS
inline constexpr std::size_t lane_bytes = register_bytes == 0 ? 0 : 4;
#else
inline constexpr std::size_t lane_bytes = register_bytes == 0 ? 0 : 8;
#endif

/// x86 and AArch64: main memory is far away there, and a shuffle is as quick as an addition.
#ifdef LOBATTO_CHOSEN_SIMD
inline constexpr bool is_large_core = false;
#else
inline constexpr bool is_large_core = register_bytes != 0;
#endif

/// Helium shuffles lane by lane, but one instruction loads or stores a pack whose lanes lie apart.
#ifdef LOBATTO_HELIUM
inline constexpr bool gathers_for_shuffles = true;
#else
inline constexpr bool gathers_for_shuffles = false;
#endif

/// Whether comparisons of packs, whose results are *masks*, compile to the right code. For Helium, GCC keeps only
/// the first lane of many masks, and Clang takes a NaN for less than a number, and for equal to itself. Clang also
/// crashes on them if it has AVX-512's mask registers, but no width that goes with those.
#if defined(LOBATTO_HELIUM) ||                                                                                         \
    (defined(__clang__) && defined(__AVX512F__) && !defined(__AVX512VL__) && !defined(LOBATTO_512_BIT_REGISTERS))
inline constexpr bool trusts_masks = false;
#else
inline constexpr bool trusts_masks = true;
#endif

/// AArch64 takes three instructions to fill a pack with a constant, but multiplies by any number that it has loaded.
#ifdef LOBATTO_ARM_64_SIMD
inline constexpr bool loads_coefficients = true;
#else
inline constexpr bool loads_coefficients = false;
#endif

/// GCC turns a loaded pack whose lanes are used one by one back into a load for each lane.
#ifdef __clang__
inline constexpr bool splits_loaded_packs = false;
#else
inline constexpr bool splits_loaded_packs = true;
#endif

#ifdef LOBATTO_NEON
inline constexpr bool has_structure_moves = true;
#else
inline constexpr bool has_structure_moves = false;
#endif

/// How many packs the registers hold.
#if defined(LOBATTO_ARM_64_SIMD) || LOBATTO_REGISTER_BYTES == 64
inline constexpr std::size_t register_count = 32;
#else
inline constexpr std::size_t register_count = gathers_for_shuffles ? 8 : 16;
#endif

inline constexpr std::size_t cache_line_bytes = 64;
inline constexpr unsigned long first_level_cache_bytes = 48UL << 10U; // a size_t may have 16 bits

/// Shuffles inside a block of this many bytes are the cheap ones on every target. No pack is smaller: 32-bit x86 would
/// keep it in an MMX register, which spoils the x87 stack.
inline constexpr std::size_t shuffle_block_bytes = 16;

} // namespace lobatto::inline LOBATTO_ISA::detail
