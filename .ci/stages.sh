# shellcheck shell=bash disable=SC2154
# Shared by the scripts of CI.

# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/common.sh"
cd "$root" || exit
unset CXX

stage() {
  printf '\n== %s (at %d s)\n' "$1" "$SECONDS"
}

# suites NAME SUITES SIMD_TARGET CLAIM [CMAKE OPTIONS]. The claim is in the words of tests/support/claims.hpp.
suites() {
  stage "$1: $2"
  local build=$builds/ci-$1
  configure "$root" "$build" -DLOBATTO_SUITES="$2" -DLOBATTO_SIMD_TARGET="$3" -DLOBATTO_CLAIM="$4" "${@:5}"
  quietly cmake --build "$build" --parallel "$jobs"
  ctest --test-dir "$build" --parallel "$jobs" --output-on-failure --no-tests=error
}

# Every build for this processor and libstdc++ links the oracle and the harnesses that tests/run has built.
# shellcheck disable=SC2034
support=-DLOBATTO_TEST_SUPPORT=$(build_directory tests)/tests/libtest_support.a

# shellcheck source=tests/conformance/targets.sh
source "$root/tests/conformance/targets.sh"
