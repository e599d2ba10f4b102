# shellcheck shell=bash disable=SC2034
# Shared by the run scripts. Everything here talks on stderr, so that a program's own output can be piped.

root=$(CDPATH='' cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
builds=${LOBATTO_BUILD_DIR:-$root/.build}
[[ $builds == /* ]] || builds=$PWD/$builds
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
cortex_m_packages=(gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-dev qemu-system-arm)
webassembly_packages=(clang-22 lld-22 wasi-libc libc++-22-dev-wasm32 libc++abi-22-dev-wasm32 libclang-rt-22-dev-wasm32 nodejs)
petsc_packages=(pkg-config libpetsc-real-dev openmpi-bin libopenmpi-dev gmsh)

fail() {
  echo "lobatto: $*" >&2
  exit 2
}

# lock FILE: waits until no other run holds it, and holds it until `unlock` or the script's end.
lock() {
  { mkdir -p "$builds" && exec 9>"$1"; } 2>/dev/null ||
    fail "cannot write to $builds. Name another directory for the builds in LOBATTO_BUILD_DIR."
  ! command -v flock >/dev/null || flock 9
}

unlock() {
  exec 9>&-
}

# Installs those of the named Debian packages that are missing. On other systems it names them and goes on.
require_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "lobatto: this needs your system's equivalents of these Debian packages: $*" >&2
    return
  fi
  local missing=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  lock "$builds/packages.lock"
  echo "lobatto: installing missing packages: ${missing[*]}" >&2
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 -o Acquire::Retries=3)
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "there is no sudo. As root, run: apt-get install ${missing[*]}"
    apt=(sudo "${apt[@]}")
  fi
  "${apt[@]}" update >&2 || echo "lobatto: could not refresh every package list; trying with those at hand" >&2
  quietly "${apt[@]}" install -y --no-install-recommends "${missing[@]}" ||
    fail "the installation failed. As root, run: apt-get install ${missing[*]}"
  unlock
}

require_toolchain() {
  require_packages g++ cmake ninja-build libboost-dev "$@"
}

# Runs a command and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 9>&-) || {
    echo "$output" >&2
    return 1
  }
}

# configure SOURCES DIRECTORY [CMAKE OPTIONS]. It leaves the directory locked, for the build.
configure() {
  local sources=$1 directory=$2
  shift 2
  lock "$directory.lock"
  # A build directory that was moved or copied with the sources still points at the old place.
  if [[ -f $directory/CMakeCache.txt ]] && ! grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$sources" "$directory/CMakeCache.txt"; then
    rm -r "$directory"
  fi
  [[ $# == 0 && -f $directory/build.ninja ]] || quietly cmake -S "$sources" -B "$directory" -G Ninja "$@"
}

# The build directory for a purpose; each compiler has its own.
build_directory() {
  echo "$builds/$1-$(basename "${CXX:-c++}" | tr -c 'A-Za-z0-9+.\n-' _)"
}

# draw GNUPLOT_SCRIPT CSV PICTURE
draw() {
  command -v gnuplot >/dev/null || require_packages gnuplot-nox fonts-dejavu-core
  CSV=$2 gnuplot "$root/tools/plot_style.gp" "$1" >"$3"
  echo "lobatto: wrote $2 and $3" >&2
}

# Runs a command that uses MPI. Open MPI's ranks then talk through shared memory alone and may outnumber the cores, and
# version 4 leaves it to the program to say why it failed. Other MPIs ignore these variables.
on_this_machine() {
  export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
  export OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm=isolated OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_orte_execute_quiet=1
  export PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe # from version 5 on
  export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
  ((EUID != 0)) || export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  "$@"
}
