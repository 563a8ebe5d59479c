#!/usr/bin/env bash
# Builds the vector code for aarch64, runs it under QEMU, and compares its bytes with this machine's.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
cross=$root/build-aarch64
sysroot=$cache/arm64-sysroot

# Unpacks Debian's arm64 packages, with all that they depend on, into $sysroot. Apt gets lists and a
# cache of its own, and runs no hooks, so the machine's packages and architectures stay as they are.
unpack_arm64_packages() {
  [[ -f $sysroot/packages && $(<"$sysroot/packages") == "$*" ]] && return
  local apt=$sysroot/apt package
  rm -rf "$cross" "$sysroot"
  mkdir -p "$apt/lists/partial" "$apt/archives/partial" "$sysroot"
  touch "$apt/status"
  cat >"$apt/apt.conf" <<END
#clear APT::Update;
APT::Architecture "arm64";
APT::Sandbox::User "$(id -un)";
Debug::NoLocking "true";
Dir::Cache "$apt";
Dir::State "$apt";
Dir::State::status "$apt/status";
END
  apt-get -qq -c "$apt/apt.conf" -o APT::Architectures=arm64 update
  apt-get -qq -c "$apt/apt.conf" -o APT::Architectures=arm64 install --download-only --no-install-recommends "$@"
  for package in "$apt"/archives/*.deb; do dpkg-deb --extract "$package" "$sysroot"; done
  rm -rf "$apt"
  # CLP needs these where only the packages' own scripts would link them.
  (cd "$sysroot/usr/lib/aarch64-linux-gnu" && ln -sf blas/libblas.so.3 lapack/liblapack.so.3 .)
  echo "$*" >"$sysroot/packages"
}

install_packages "${packages_to_run[@]}" g++-aarch64-linux-gnu qemu-user
unpack_arm64_packages "${libraries[@]}"
build digests -DSRMAB_TESTS=ON
build_folder=$cross build digests -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
  -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
  -DCMAKE_SYSROOT="$sysroot" -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY \
  -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY -DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY

"$root/build/tests/digests/digests" >"$cross/native.txt"
qemu-aarch64 -cpu cortex-a72 -L "$sysroot" "$cross/tests/digests/digests" >"$cross/aarch64.txt"
diff --unified "$cross/native.txt" "$cross/aarch64.txt"
echo "aarch64 and $(uname -m) agree on all $(wc -l <"$cross/native.txt") digests."
