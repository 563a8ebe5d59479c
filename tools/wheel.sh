#!/usr/bin/env bash
# Builds a wheel that holds every library it needs, in build/wheels or the folder given.
# It is for python3, or for the interpreter that PYTHON names.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
wheels=${1:-$root/build/wheels}
install_packages "${packages_to_run[@]}"
make_venv

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${PYTHON:-python3}" -m venv "$scratch/venv"
"$scratch/venv/bin/pip" wheel --no-deps --wheel-dir "$scratch" "$root"

# auditwheel renames what it grafts in. Plugins, users' too, ask for the index library by name and
# get the copy that the package has loaded, so that one stays as it is.
PATH=$venv/bin:$PATH auditwheel repair --exclude libsrmab_index.so.1 --wheel-dir "$wheels" "$scratch"/*.whl
