# shellcheck shell=bash disable=SC2034 # those who source this use its variables
# Sourced by the scripts beside it: the Debian packages that each job needs, and the build.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

libraries=(
  coinor-libclp-dev libboost-dev libboost-program-options-dev libeigen3-dev libfmt-dev libhwy-dev
  libsqlite3-dev libtbb-dev libxxhash-dev libyaml-cpp-dev nlohmann-json3-dev zlib1g-dev)
packages_to_run=(g++ cmake make ninja-build gnuplot-nox fonts-dejavu-core "${libraries[@]}")

# Installs those of the packages that are missing. Only this asks for root.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. You need the likes of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -x installed >/dev/null ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Makes the virtual environment $venv, with the pinned tools and test dependencies.
venv=$root/build/venv
make_venv() {
  install_packages python3-dev python3-venv
  local pins=$root/tests/requirements.txt
  cmp -s "$pins" "$venv/requirements.txt" && return
  echo "Installing tests/requirements.txt in $venv" >&2
  python3 -m venv --clear "$venv"
  "$venv/bin/pip" install --quiet --disable-pip-version-check --requirement "$pins"
  cp "$pins" "$venv"
}

# What is kept between checkouts. ccache keeps compiles in a folder of its own.
cache=${XDG_CACHE_HOME:-~/.cache}/srmab

# From here on a compile is looked up by its content, whichever checkout made it.
use_compile_cache() {
  install_packages ccache
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$root CCACHE_NOHASHDIR=1
}

# configure [CMAKE-OPTION...], in build/ or $build_folder.
configure() {
  local generator=${CMAKE_GENERATOR:-}
  [[ $generator ]] || ! command -v ninja >/dev/null || generator=Ninja
  # CMake itself reads these variables only the first time that it configures a folder.
  CMAKE_GENERATOR=$generator cmake -S "$root" -B "${build_folder:-$root/build}" -DSRMAB_EDITED= \
    ${CXXFLAGS+"-DCMAKE_CXX_FLAGS=$CXXFLAGS"} ${CFLAGS+"-DCMAKE_C_FLAGS=$CFLAGS"} \
    ${CMAKE_CXX_COMPILER_LAUNCHER+"-DCMAKE_CXX_COMPILER_LAUNCHER=$CMAKE_CXX_COMPILER_LAUNCHER"} \
    "$@" >/dev/null
}

# build TARGET [CMAKE-OPTION...], likewise.
build() {
  configure "${@:2}"
  cmake --build "${build_folder:-$root/build}" --parallel "$(nproc)" --target "$1" >&2
}

# Installs what the tests need, and sets the options that build them.
prepare_tests() {
  install_packages "${packages_to_run[@]}" catch2 clang dpkg-dev file time
  make_venv
  test_options=(-DSRMAB_TESTS=ON -DSRMAB_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python")
}

# run_tests FOLDER [CTEST-OPTION...]
run_tests() {
  ctest --test-dir "$root/$1" --output-on-failure --no-tests=error --parallel "$(nproc)" "${@:2}"
}

build_program() {
  install_packages "${packages_to_run[@]}"
  build srmab
}

# sanitized COMMAND [ARGUMENT...] runs configure or build in build-sanitized/. That uses Clang and
# goes file by file, so that between them the two builds cover both of each.
sanitized() {
  build_folder=$root/build-sanitized "$@" -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG="-O1 -gline-tables-only" -DCMAKE_UNITY_BUILD=OFF \
    -DSRMAB_TESTS=ON -DSRMAB_SANITIZE=ON -DSRMAB_FUZZ=ON -DSRMAB_WERROR=ON
}
