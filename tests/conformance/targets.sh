# shellcheck shell=bash disable=SC2034,SC2154
# The targets of the conformance suite.

all_targets=(gcc gcc-sse2 plain clang-14 clang-19 clang-22 narrower small-core a53 a53-clang a7-clang webassembly m55 m55-clang
  m55-plain m55-plain-clang m4f m0 ppc64le i686 riscv64 windows)

# How many floats this processor's registers hold; and the same for the level of x86 below it, with that level's name.
widest=4 narrower=(4 x86-64)
! grep -qsw avx2 /proc/cpuinfo || widest=8
! grep -qsw avx512f /proc/cpuinfo || widest=16 narrower=(8 x86-64-v3)

# Elements as TYPE:DEGREE/DIM. On each width of pack a set has lines that are shorter than a pack, of each remainder
# and of several packs. routes.cpp, which every target runs too, takes every plan and sweep.
without_packs='float:1/3 float:4/2'
four_floats='float:3/1 float:6/1 float:4/2 float:7/2 float:2/3'
two_doubles='double:4/1 double:2/3'
# A second compiler for a width of pack, or a second system.
a_few='float:2/3 float:6/1'

# describe_target NAME [DEGREE] sets: the packages; the commands that compile, link and emulate; the types and the
# covering set; and a claim, in the words of support/claims.hpp.
describe_target() {
  local cxx=() flags=(-O2)
  # The sweeps are the same without the optimiser, which would hide some accesses and take ten times as long.
  local sanitize=(-O0 '-fsanitize=address,undefined' -fno-sanitize-recover=all)
  packages=() emulate=() board=() link=() libraries=() suffix='' types='float double' start_up=host.cpp has_fences=yes

  case $1 in
  own)
    read -ra cxx <<<"${CXX:-c++}" && read -ra flags <<<"${CXXFLAGS:--O2}"
    packages=(g++) claim=true covering="$four_floats $two_doubles"
    ;;
  gcc) # the flags behind the manual's figures
    cxx=(g++) flags=(-O3 -march=native) packages=(g++) claim="gcc && float_lanes == $widest"
    covering='float:1/3 float:3/1 double:10/1 double:5/2 double:7/2 double:3/3'
    ;;
  gcc-13) cxx=(g++-13) flags+=(-march=native) packages=(g++-13) claim="gcc == 13 && float_lanes == $widest" covering=$a_few ;;
  gcc-sse2) cxx=(g++) packages=(g++) claim='gcc && float_lanes == 4' covering='float:1/1 double:2/2' ;;
  plain) cxx=(g++) flags+=(-DLOBATTO_NO_SIMD) packages=(g++) claim='float_lanes == 1' types=double covering=${without_packs//float/double} ;;
  clang-14) cxx=(clang++-14) flags+=(-march="${narrower[1]}") packages=(clang-14) claim="clang == 14 && float_lanes == ${narrower[0]}" covering=$a_few ;;
  clang-19) cxx=(clang++-19) flags+=(-march=native) packages=(clang-19) claim="clang == 19 && float_lanes == $widest" covering='double:4/2 double:26/1' ;;
  clang-22) cxx=(clang++-22) flags+=(-march=native -std=c++26) packages=(clang-22) claim="clang == 22 && standard == 26 && float_lanes == $widest" covering=$a_few ;;
  narrower)
    cxx=(clang++-19) flags=(-march="${narrower[1]}" "${sanitize[@]}") packages=(clang-19 libclang-rt-19-dev)
    claim="sanitizers && float_lanes == ${narrower[0]}" covering='float:2/3 double:5/2'
    ;;
  small-core) # their choices of sweep, on this machine
    cxx=(clang++-19) flags=(-DLOBATTO_CHOSEN_SIMD "${sanitize[@]}") packages=(clang-19 libclang-rt-19-dev)
    claim='sanitizers && !large_core && float_lanes == 4' covering='float:3/1 float:4/2 double:2/3'
    ;;
  a53 | a53-clang)
    cxx=(aarch64-linux-gnu-g++) flags+=(-mcpu=cortex-a53) packages=(g++-aarch64-linux-gnu qemu-user) emulate=(qemu-aarch64)
    link=("${cxx[@]}" -static) claim='gcc && double_lanes == 2' covering="$four_floats $two_doubles"
    [[ $1 == a53 ]] || cxx=(clang++-22 --target=aarch64-linux-gnu) packages+=(clang-22) claim='clang && double_lanes == 2' covering=$a_few
    ;;
  a7-clang)
    cxx=(clang++-22 --target=arm-linux-gnueabihf) flags+=(-mcpu=cortex-a7 -mfpu=neon-vfpv4 -DLOBATTO_SIMD)
    packages=(clang-22 g++-arm-linux-gnueabihf qemu-user) link=("${cxx[@]}" -static) emulate=(qemu-arm)
    claim='float_lanes == 4 && double_lanes == 1' types=float covering='float:3/1 float:4/2 float:2/3'
    ;;
  webassembly)
    cxx=(clang++-22 --target=wasm32-wasi -Wno-deprecated -fno-exceptions) flags+=(-msimd128 -DLOBATTO_SIMD)
    packages=("${webassembly_packages[@]}") link=("${cxx[@]}" '-Wl,-z,stack-size=8388608') has_fences=no
    emulate=(node --no-warnings "$root/tests/cross/wasi.mjs") claim='double_lanes == 2' covering="float:3/1 float:4/2 $two_doubles"
    ;;
  m55 | m55-clang | m55-plain | m55-plain-clang | m4f | m0) describe_cortex_m "$@" ;;
  ppc64le)
    cxx=(powerpc64le-linux-gnu-g++) flags+=(-DLOBATTO_SIMD) packages=(g++-powerpc64le-linux-gnu qemu-user)
    link=("${cxx[@]}" -static) emulate=(qemu-ppc64le) claim='double_lanes == 2' covering='float:4/2 double:3/1'
    ;;
  i686)
    cxx=(i686-linux-gnu-g++) flags+=(-msse2 -mfpmath=sse) packages=(g++-i686-linux-gnu qemu-user)
    link=("${cxx[@]}" -static) emulate=(qemu-i386) claim='double_lanes == 2' covering='double:2/2'
    ;;
  riscv64)
    cxx=(riscv64-linux-gnu-g++) packages=(g++-riscv64-linux-gnu qemu-user) link=("${cxx[@]}" -static) emulate=(qemu-riscv64)
    claim='float_lanes == 1' types=double covering=${without_packs//float/double}
    ;;
  windows)
    cxx=(x86_64-w64-mingw32-g++-posix) packages=(g++-mingw-w64-x86-64-posix wine wine64) suffix=.exe has_fences=no
    link=("${cxx[@]}" -static '-Wl,--stack,8388608') claim='double_lanes == 2' covering='double:2/2'
    emulate=(flock -o "$build/wine.lock" env WINEPREFIX="$build/wine" WINEDEBUG=-all 'WINEDLLOVERRIDES=mscoree,mshtml=' wine)
    ;;
  *) usage >&2 && fail "there is no target named '$1'" ;;
  esac

  compile=("${cxx[@]}" -std=c++20 "${flags[@]}" -I "$root/include" -isystem "${build:-}/hana")
  [[ $1 == own ]] || compile+=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Wno-psabi)
  [[ $1 == own || ${cxx[0]} == clang* ]] || compile+=(--param=ggc-min-heapsize=524288) # as in CMakeLists.txt
  ((${#link[@]} > 0)) || link=("${cxx[@]}" "${flags[@]}")
}

# Bare metal. GCC links, and Clang borrows its standard library.
describe_cortex_m() {
  local core=(-mcpu=cortex-m55 -mfloat-abi=hard)
  claim='float_lanes == 4' covering=$four_floats
  case $1 in
  m55-plain*) claim='float_lanes == 1' covering=$without_packs ;; # the compiler makes packs by itself
  m55-clang) covering='float:3/1 float:7/2 float:2/3' ;;
  m55) covering+=' float:26/1' ;;
  m4f) core=(-mcpu=cortex-m4 -mfpu=fpv4-sp-d16 -mfloat-abi=hard) claim='float_lanes == 1' covering=$without_packs ;;
  m0) core=(-mcpu=cortex-m0plus) flags=(-Os) claim='for_size && float_lanes == 1' covering=$without_packs ;;
  esac
  cxx=(arm-none-eabi-g++) packages=("${cortex_m_packages[@]}") types=float
  flags+=("${core[@]}" -mthumb -fno-exceptions)
  [[ $1 == m55-plain* ]] || flags+=(-DLOBATTO_SIMD)
  # The flag that the manual gives GCC 14 for long kernels, whose literal packs it would put out of reach.
  if [[ $1 == m55 || $1 == m55-plain ]] && ((${2:-0} > 6)) && [[ $(arm-none-eabi-g++ -dumpversion) == 14.* ]]; then
    flags+=(-mslow-flash-data)
  fi
  link=(arm-none-eabi-g++ "${core[@]}" -mthumb -nostdlib -T "$build/roomy.ld")
  start_up=mps2.cpp has_fences=no libraries=(-lc -lgcc) emulate=("$root/tools/board/emulate") board=("$1")
  if [[ $1 == *-clang ]]; then
    cxx=(clang++-22 --target=arm-none-eabi -fshort-enums -nostdlibinc) packages+=(clang-22)
    for path in $(arm-none-eabi-g++ -xc++ -fsyntax-only -v /dev/null 2>&1 | grep -E '^ /\S*(newlib|arm-none-eabi/include)\S*$'); do
      cxx+=(-isystem "$path")
    done
  fi
}

prepare_build() {
  # Boost without the C library that lies beside it, so that cross compilers can use it too.
  mkdir "$build/hana" && ln -s "${LOBATTO_HANA:-/usr/include}/boost" "$build/hana/boost"
  # Both emulated boards have more memory here.
  sed 's/0x20000000, LENGTH = 64K/0x21000000, LENGTH = 4M/' "$root/tools/board/mps2.ld" >"$build/roomy.ld"
}

clean_up() {
  [[ ! -d $build/wine ]] || WINEPREFIX=$build/wine wineserver --kill || true
  rm -rf "$build"
}
