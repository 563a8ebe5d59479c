#!/usr/bin/env bash
# Builds a wheel that holds every library it needs and their licences, in build/wheels or the
# folder given. It is for python3, or for the interpreter that PYTHON names.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
wheels=${1:-$root/build/wheels}
install_packages "${packages_to_run[@]}"
make_venv

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${PYTHON:-python3}" -m venv "$scratch/venv"
# The build takes the nanobind whose licence is in $venv. Older pips read only the first variable.
grep '^nanobind==' "$root/tests/requirements.txt" >"$scratch/pin"
PIP_CONSTRAINT=$scratch/pin PIP_BUILD_CONSTRAINT=$scratch/pin \
  "$scratch/venv/bin/pip" wheel --no-deps --wheel-dir "$scratch" "$root"

# auditwheel renames what it grafts in. Plugins, users' too, ask for the index library by name and
# get the copy that the package has loaded, so that one stays as it is.
PATH=$venv/bin:$PATH auditwheel repair --exclude libsrmab_index.so.1 \
  --wheel-dir "$scratch/grafted" "$scratch"/*.whl

"$venv/bin/wheel" unpack --dest "$scratch/unpacked" "$scratch"/grafted/*.whl >/dev/null
"$venv/bin/python" "$root/tools/wheel_licences.py" "$scratch"/unpacked/*
mkdir -p "$wheels"
"$venv/bin/wheel" pack --dest-dir "$wheels" "$scratch"/unpacked/*  # this writes RECORD anew
